"""A building as it is being read: its grid, its types, and the members placed so far."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

from betondraw.building.reading.keys import BuildingKeys, Grid
from betondraw.building.reading.layout import ASTRAY, BeamLine, Stack, WallLine
from betondraw.core.errors import Problem, refusal
from betondraw.core.placement import Placement
from betondraw.core.speaking import say
from betondraw.input import limits
from betondraw.input.located import Data, Items, Table, from_python, place_of

T = TypeVar("T")
_ROOM_FOR_NUMBER = 5  # characters, as in "K1 A/1 (12)"


class FollowingError(ValueError):
    """An entry cannot be placed because of a mistake that is told elsewhere."""


@dataclass
class Types:
    """The entries that the building places, by list and by name, with the defaults applied.

    `unread` are the lists that hold something that could not be read, and so may have types that are not here.
    `told` is the record of `once_for_all`, which the project's other members share.
    """

    by_list: dict[str, dict[str, Table]] = field(default_factory=dict)
    unread: set[str] = field(default_factory=set)
    told: set[tuple[str, str]] = field(default_factory=set)

    def named(self, key: str, name: str) -> Table:
        """The type `name` of the list `key`. Raises ValueError."""
        known = self.by_list.get(key, {})
        if name in known:
            return known[name]
        message = say("error.no-such-type", kind=key)
        if known:
            message += say("error.types-listed", names=", ".join(known))
        raise FollowingError(message) if key in self.unread else ValueError(message)


class Waiting(NamedTuple):
    """A member that is placed but not yet read: its list, its keys and its place."""

    key: str
    table: Table
    placement: Placement


def _written_at(data: Data, place: str) -> Data:
    if isinstance(data, Table):
        data.place = place
        data.places = dict.fromkeys(data, place)
    elif isinstance(data, Items):
        data.place = place
        data.places = [place] * len(data)
    return data


def given(table: Table, place: str, **values: object) -> Table:
    """`table` with values that the building's entry at `place` gives it."""
    from_building = Table(table.place)
    for key, value in values.items():
        data = value if isinstance(value, Items | Table) else _written_at(from_python(value), place)
        from_building.put(key, data, place)
    return from_building.under(table)


def size_of_type(parse: Callable[[object], T], written: Data) -> T:
    """A size that placing needs. A mistake in it is told at its own line, when the type is judged."""
    try:
        return parse(written)
    except ValueError as error:
        raise FollowingError(str(error)) from None


def entry_problem(place: str, key: str, name: str, error: ValueError) -> Problem:
    """The mistake of an entry in the building's list `key`, which places the type `name`."""
    return Problem(place, f"building: {key}: {name}: {error}", follows=isinstance(error, FollowingError))


class Site:
    """`lacking` are the lists of which an entry could not be placed. What would stand on them cannot be judged."""

    def __init__(self, data: Table, keys: BuildingKeys, types: Types, taken: set[str], problems: list[Problem]) -> None:
        self.data = data
        self.keys = keys
        self.types = types
        self.problems = problems
        self.grid = Grid(keys.grid.x, keys.grid.y, keys.levels)
        self.stacks: dict[tuple[str, str], Stack] = {}
        self.lines: dict[str, list[BeamLine]] = {level: [] for level in keys.levels}
        self.walls: list[WallLine] = []
        self.footings: dict[tuple[str, str], Table] = {}
        self.waiting: list[Waiting] = []
        self.lacking: set[str] = set()
        self._names: Counter[str] = Counter(taken)

    @contextmanager
    def entry(self, key: str, index: int, name: str) -> Iterator[str]:
        """Gives the entry's place, and turns a ValueError into a problem there."""
        place = place_of(self.data, (key, index))
        try:
            yield place
        except ValueError as error:
            self.lacking.add(key)
            self.problems.append(entry_problem(place, key, name, error))

    def lacks(self, *keys: str) -> bool:
        """Whether an entry of any of these lists could not be placed."""
        return not self.lacking.isdisjoint(keys)

    def type(self, key: str, name: str) -> Table:
        """The keys of a type in the list `key`. Raises ValueError."""
        return self.types.named(key, name)

    def add(self, key: str, table: Table, placement: Placement) -> None:
        """Notes a member of the list `key`, to be read once all are placed."""
        self.waiting.append(Waiting(key, table, placement))

    def name(self, *parts: str) -> str:
        """A new member's name. One that is taken gets a number."""
        name = " ".join(parts)[: limits.NAME_LENGTH - _ROOM_FOR_NUMBER]
        self._names[name] += 1
        if self._names.total() > limits.MEMBERS:
            raise refusal(self.data.place, say("error.building-too-large", most=limits.MEMBERS))
        return name if self._names[name] == 1 else f"{name} ({self._names[name]})"

    def grid_name(self, along_y: bool, at: float) -> str:
        """Between the lines, that of the one before with a prime."""
        lines = self.grid.y if along_y else self.grid.x
        name = min(lines, key=lambda name: abs(lines[name] - at))
        if abs(lines[name] - at) < ASTRAY:
            return name
        return next((name for name in reversed(lines) if lines[name] < at), name)[:5] + "'"
