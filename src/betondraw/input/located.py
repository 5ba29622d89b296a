"""Plain data that remembers where each part was written. Every scalar is text."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from numbers import Number

from betondraw.core.errors import refusal
from betondraw.core.speaking import say
from betondraw.input import limits

# Stands for a value whose mistake is told already, so that its key is neither called missing nor judged again.
UNREADABLE = "\N{OBJECT REPLACEMENT CHARACTER}"


class CommaPart(str):
    """A number in `[4,5]`, which is two values but may be meant as one. `written` is both, with their comma."""

    written: str


class Table(dict[str, "Data"]):
    def __init__(self, place: str = "") -> None:
        super().__init__()
        self.place = place
        self.places: dict[str, str] = {}

    def put(self, key: str, value: Data, place: str) -> None:
        """Sets a key, and notes where it was written."""
        self[key] = value
        self.places[key] = place

    def under(self, other: Table, keys: frozenset[str] | None = None) -> Table:
        """This table, with those of `keys` that it lacks taken from `other`."""
        merged = Table(self.place)
        for source, allowed in ((other, keys), (self, None)):
            for key, value in source.items():
                if allowed is None or key in allowed:
                    merged.put(key, value, source.places[key])
        return merged

    def with_unreadable(self, *keys: str) -> Table:
        """A copy in which those of these keys that are absent are `UNREADABLE`."""
        filled = self.without()
        for key in keys:
            if key not in filled:
                filled.put(key, UNREADABLE, self.place)
        return filled

    def only(self, *keys: str) -> Table:
        """A copy that has no other keys than these."""
        return Table(self.place).under(self, frozenset(keys))

    def without(self, *keys: str) -> Table:
        """A copy that lacks these keys."""
        return Table(self.place).under(self, frozenset(self) - set(keys))


class Items(list["Data"]):
    def __init__(self, place: str = "") -> None:
        super().__init__()
        self.place = place
        self.places: list[str] = []

    def put(self, value: Data, place: str) -> None:
        """Appends a value, and notes where it was written."""
        self.append(value)
        self.places.append(place)


Data = str | Table | Items


def place_of(data: Table, route: Sequence[str | int]) -> str:
    """Where the value at `route` was written, or the nearest thing that holds it."""
    place: str = data.place
    here: Data = data
    for step in route:
        if isinstance(here, Table) and step in here:
            place = here.places[str(step)]
            here = here[str(step)]
        elif isinstance(here, Items) and step in range(len(here)):
            place = here.places[int(step)]
            here = here[int(step)]
    return place


def from_python(value: object, place: str = "", depth: int = 0) -> Data:
    """Data built in code; a part's place is the route to it."""
    if depth > limits.NESTING:
        raise refusal(place[:60], say("error.nested-too-deep", most=limits.NESTING))
    if isinstance(value, Mapping):
        table = Table(place)
        for key, item in value.items():
            if item is not None:
                inner = f"{place}.{key}" if place else str(key)
                table.put(str(key), from_python(item, inner, depth + 1), inner)
        return table
    if isinstance(value, list | tuple):
        items = Items(place)
        for index, item in enumerate(value):
            items.put(from_python(item, f"{place}[{index}]", depth + 1), f"{place}[{index}]")
        return items
    if isinstance(value, Number) and not isinstance(value, bool):
        # A trailing zero keeps 1.125 from reading as a thousand and some.
        return f"{value}0" if len(str(value).partition(".")[2]) == 3 else str(value)
    return os.fspath(value) if isinstance(value, os.PathLike) else str(value)


def to_python(data: Data) -> object:
    """As ordinary dicts, lists and text, with the places forgotten."""
    if isinstance(data, Table):
        return {key: to_python(value) for key, value in data.items()}
    return [to_python(item) for item in data] if isinstance(data, Items) else str(data)
