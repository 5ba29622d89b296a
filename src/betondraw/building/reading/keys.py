"""The keys of `building`: a grid, levels, and entries that place types on them."""

from __future__ import annotations

import re
from dataclasses import dataclass
from itertools import pairwise
from typing import Annotated

from pydantic import Field, field_validator, model_validator

from betondraw.core.placement import Lines
from betondraw.input import limits
from betondraw.input.keys.schema import Keys, Text, at_most, choice, millimetres, text

_MOST_LINES = 200
_Names = Annotated[list[Text], at_most(2000)]
_Offset = Annotated[float, millimetres(-40_000, 40_000)]
_Position = Annotated[float, millimetres(-1_000_000, 1_000_000)]


def _lines(given: dict[str, float], longest_name: int, least_gap: float) -> Lines:
    lines = tuple(sorted(((text(name, longest_name), at) for name, at in given.items()), key=lambda line: line[1]))
    if not 1 <= len(lines) <= _MOST_LINES:
        raise ValueError(f"there are {len(lines)}; give 1 to {_MOST_LINES}, as {{A: 0, B: 6000}}")
    for (name, at), (other, further) in pairwise(lines):
        if further - at < least_gap:
            raise ValueError(f"{name} and {other} are {further - at:g} mm apart; give positions in mm, or as '6 m'")
    if odd := next((name for name, _ in lines if re.search("[:/]", name) or name.lower() in ("all", "")), None):
        raise ValueError(f"{odd!r} cannot be a name, since `:`, `/` and `all` are used to name places; rename it")
    return lines


class GridKeys(Keys):
    x: dict[str, _Position] = Field(examples=["{A: 0, B: 6000}"])
    y: dict[str, _Position] = Field(examples=["{1: 0, 2: 5000}"])

    @field_validator("x", "y")
    @classmethod
    def _are_lines(cls, given: dict[str, float]) -> dict[str, float]:
        return dict(_lines(given, 6, 100))

    @model_validator(mode="after")
    def _named_apart(self) -> GridKeys:
        if both := sorted(self.x.keys() & self.y.keys()):
            raise ValueError(f"{both[0]} names a line each way; use letters one way and numbers the other")
        return self


class PointKeys(Keys):
    type: Text = Field(examples=["K1"])
    at: _Names = Field(examples=["all"])
    start: Text | None = Field(None, alias="from")
    to: Text | None = None


class StairPointKeys(PointKeys):
    along: Annotated[str, choice(("x", "y"))] = "x"
    offset: Annotated[list[_Offset], at_most(2)] = Field(default_factory=lambda: [0.0, 0.0])

    @field_validator("offset")
    @classmethod
    def _one_each_way(cls, lengths: list[float]) -> list[float]:
        if len(lengths) != 2:
            raise ValueError("give it along x and along y, as [500, 0]")
        return lengths


class FootingPointKeys(Keys):
    type: Text = Field(examples=["F1"])
    at: _Names = Field(default_factory=list)
    under: _Names = Field(default_factory=list)


class BeamLineKeys(Keys):
    type: Text = Field(examples=["G1"])
    along: _Names = Field(examples=["[1, 2]"])
    levels: _Names = Field(examples=["[L2, L3]"])
    start: Text | None = Field(None, alias="from")
    to: Text | None = None
    offset: _Offset = 0.0
    cantilevers: Annotated[list[Annotated[float, millimetres(0, 10_000)]], at_most(2)] = Field(
        default_factory=lambda: [0.0, 0.0]
    )

    @field_validator("cantilevers")
    @classmethod
    def _one_at_each_end(cls, lengths: list[float]) -> list[float]:
        if len(lengths) != 2:
            raise ValueError("give one for each end, as [0, 1500]")
        return lengths


class PanelKeys(Keys):
    type: Text = Field(examples=["S1"])
    panels: _Names = Field(examples=["A/1:C/3"])
    levels: _Names = Field(examples=["[L2, L3]"])


class WallLineKeys(Keys):
    type: Text = Field(examples=["W1"])
    along: _Names = Field(examples=["1"])
    between: Annotated[list[Text], at_most(2)] = Field(examples=["[A, B]"])
    start: Text | None = Field(None, alias="from")
    to: Text | None = None


_MANY = at_most(limits.MEMBERS)


class BuildingKeys(Keys):
    grid: GridKeys = Field(examples=["{x: {A: 0, B: 6000}, y: {1: 0, 2: 5000}}"])
    levels: dict[str, _Position] = Field(examples=["{Dasar: 0, L2: 4000}"])
    columns: Annotated[list[PointKeys], _MANY] = Field(default_factory=list)
    beams: Annotated[list[BeamLineKeys], _MANY] = Field(default_factory=list)
    slabs: Annotated[list[PanelKeys], _MANY] = Field(default_factory=list)
    walls: Annotated[list[WallLineKeys], _MANY] = Field(default_factory=list)
    stairs: Annotated[list[StairPointKeys], _MANY] = Field(default_factory=list)
    footings: Annotated[list[FootingPointKeys], _MANY] = Field(default_factory=list)

    @field_validator("levels")
    @classmethod
    def _are_levels(cls, given: dict[str, float]) -> dict[str, float]:
        if len(given) < 2:
            raise ValueError("give at least two, as {Dasar: 0, L2: 4000}")
        return dict(_lines(given, 16, 600))


@dataclass(frozen=True)
class Grid:
    """Finds places by their names. Each method raises ValueError with the cure."""

    x: dict[str, float]
    y: dict[str, float]
    levels: dict[str, float]

    @staticmethod
    def _known(name: str, lines: dict[str, float], what: str) -> str:
        if name not in lines:
            raise ValueError(f"{name!r} is not {what}; there are {', '.join(lines)}")
        return name

    def _range(self, written: str, lines: dict[str, float], what: str) -> list[str]:
        """`all`, one name, or `first:last`."""
        names = list(lines)
        if written.lower() == "all":
            return names
        ends = sorted(names.index(self._known(part.strip(), lines, what)) for part in written.split(":"))
        return names[ends[0] : ends[-1] + 1]

    def level(self, name: str) -> str:
        return self._known(name, self.levels, "a level")

    def floors(self, written: list[str]) -> list[str]:
        """Here `all` leaves out the lowest level, which is the ground."""
        found = (self._range(one, self.levels, "a level")[one.lower() == "all" :] for one in written)
        return list(dict.fromkeys(name for names in found for name in names))

    def storeys(self, start: str | None, end: str | None) -> list[str]:
        """The levels from one to another, both included; by default from the lowest to the highest."""
        names = list(self.levels)
        first, last = names.index(self.level(start or names[0])), names.index(self.level(end or names[-1]))
        if first >= last:
            raise ValueError(f"{names[last]} is not above {names[first]}; `from` is the lower level and `to` the upper")
        return names[first : last + 1]

    def lines(self, written: list[str]) -> list[str]:
        found = (
            self._range(one, self.x if one.split(":")[0].strip() in self.x else self.y, "a grid line of one way")
            for one in written
            if one.lower() != "all"
        )
        everything = [*self.y, *self.x] * any(one.lower() == "all" for one in written)
        return list(dict.fromkeys([*everything, *(name for names in found for name in names)]))

    def crossing(self, line: str, name: str) -> str:
        """A line that crosses `line`."""
        return self._known(name, self.y if line in self.x else self.x, f"a grid line that crosses {line}")

    def _point(self, written: str) -> tuple[str, str]:
        squeezed = re.sub(r"[\s/-]", "", written)
        pairs = [
            (x, y)
            for x in self.x
            for y in self.y
            if squeezed in (re.sub(r"[\s-]", "", a + b) for a, b in ((x, y), (y, x)))
        ]
        if len(pairs) != 1:
            example = f"{next(iter(self.x))}/{next(iter(self.y))}"
            raise ValueError(f"{written!r} is not one point of the grid; write its two lines, as {example}")
        return pairs[0]

    def block(self, written: str) -> tuple[list[str], list[str]]:
        """The lines each way of `all`, one point, or `corner:corner`."""
        if written.lower() == "all":
            return list(self.x), list(self.y)
        xs, ys = zip(*(self._point(part) for part in written.split(":")))
        return self._range(":".join(xs), self.x, ""), self._range(":".join(ys), self.y, "")

    def points(self, written: list[str]) -> list[tuple[str, str]]:
        return list(dict.fromkeys((x, y) for xs, ys in map(self.block, written) for y in ys for x in xs))
