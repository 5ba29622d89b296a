"""A building as it is being read: its grid, its types, and the members placed so far."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from betondraw.building.reading.keys import BuildingKeys, Grid
from betondraw.building.reading.layout import ASTRAY, BeamLine, Stack, WallLine
from betondraw.core.errors import Problem, refusal
from betondraw.core.placement import Placement
from betondraw.input import limits
from betondraw.input.located import Data, Items, Table, from_python, place_of

Types = Mapping[str, Mapping[str, Table]]  # by list and by name, with the defaults applied


def given(table: Table, place: str, **values: object) -> Table:
    """`table` with values that the building's entry at `place` gives it."""

    def located(data: Data) -> Data:
        if isinstance(data, Table):
            data.place, data.places = place, dict.fromkeys(data, place)
        elif isinstance(data, Items):
            data.place, data.places = place, [place] * len(data)
        return data

    own = Table(table.place)
    for key, value in values.items():
        own.put(key, value if isinstance(value, Items | Table) else located(from_python(value)), place)
    return own.under(table)


class Site:
    def __init__(self, data: Table, keys: BuildingKeys, types: Types, taken: set[str], problems: list[Problem]) -> None:
        self.data, self.keys, self.types, self.problems = data, keys, types, problems
        self.grid = Grid(keys.grid.x, keys.grid.y, keys.levels)
        self.stacks: dict[tuple[str, str], Stack] = {}
        self.lines: dict[str, list[BeamLine]] = {level: [] for level in keys.levels}
        self.walls: list[WallLine] = []
        self.footings: dict[tuple[str, str], Table] = {}
        self.waiting: list[tuple[str, Table, Placement]] = []
        self._names: Counter[str] = Counter(taken)

    @contextmanager
    def entry(self, key: str, index: int, name: str) -> Iterator[str]:
        """Gives the entry's place, and turns a ValueError into a problem there."""
        place = place_of(self.data, (key, index))
        try:
            yield place
        except ValueError as error:
            self.problems.append(Problem(place, f"building: {key}: {name}: {error}"))

    def type(self, key: str, name: str) -> Table:
        if name not in (known := self.types.get(key, {})):
            raise ValueError(
                f"there is no such type; add it to the list `{key}`" + f", which has {', '.join(known)}" * bool(known)
            )
        return known[name]

    def name(self, *parts: str) -> str:
        name = " ".join(parts)[: limits.NAME_LENGTH - 5]
        self._names[name] += 1
        if self._names.total() > limits.MEMBERS:
            raise refusal(self.data.place, f"the building has more than {limits.MEMBERS:,} members; split it")
        return name if self._names[name] == 1 else f"{name} ({self._names[name]})"

    def grid_name(self, along_y: bool, at: float) -> str:
        """Between the lines, that of the one before with a prime."""
        lines = self.grid.y if along_y else self.grid.x
        name = min(lines, key=lambda name: abs(lines[name] - at))
        if abs(lines[name] - at) < ASTRAY:
            return name
        return next((name for name in reversed(lines) if lines[name] < at), name)[:5] + "'"
