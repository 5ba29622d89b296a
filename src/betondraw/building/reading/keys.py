"""The keys of `building`: a grid, levels, and entries that place types on them."""

from __future__ import annotations

import re
from dataclasses import dataclass
from itertools import pairwise, product
from typing import Annotated, get_args

from pydantic import Field, field_validator

from betondraw.core.placement import Lines
from betondraw.core.speaking import say
from betondraw.input import limits
from betondraw.input.keys.agreement import between_keys
from betondraw.input.keys.schema import Keys, Text, at_most, choice, millimetres, text

_MOST_LINES = 200
_Names = Annotated[list[Text], at_most(2000)]
_Offset = Annotated[float, millimetres(-40_000, 40_000)]
_Position = Annotated[float, millimetres(-1_000_000, 1_000_000)]


def _lines(given: dict[str, float], longest_name: int, least_gap: float) -> Lines:
    lines = tuple(sorted(((text(name, longest_name), at) for name, at in given.items()), key=lambda line: line[1]))
    if not 1 <= len(lines) <= _MOST_LINES:
        raise ValueError(say("error.lines-count", count=len(lines), most=_MOST_LINES))
    for (name, at), (other, further) in pairwise(lines):
        if further - at < least_gap:
            raise ValueError(say("error.lines-near", first=name, second=other, gap=further - at))
    for name, _ in lines:
        if re.search("[:/]", name) or name.lower() == "all":
            raise ValueError(say("error.line-name", name=name))
    return lines


class GridKeys(Keys):
    x: dict[str, _Position] = Field(examples=["{A: 0, B: 6000}"])
    y: dict[str, _Position] = Field(examples=["{1: 0, 2: 5000}"])

    @field_validator("x", "y")
    @classmethod
    def _are_lines(cls, given: dict[str, float]) -> dict[str, float]:
        return dict(_lines(given, 6, 100))

    @between_keys
    def _named_apart(self) -> None:
        if both := sorted(self.x.keys() & self.y.keys()):
            raise ValueError(say("error.line-both-ways", name=both[0]))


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
            raise ValueError(say("error.offset-both-ways"))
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
            raise ValueError(say("error.cantilever-ends"))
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

    @classmethod
    def of_entry(cls, key: str) -> type[Keys]:
        """The keys of one entry in the list `key`, such as "beams"."""
        keys: type[Keys] = get_args(cls.model_fields[key].annotation)[0]
        return keys

    @field_validator("levels")
    @classmethod
    def _are_levels(cls, given: dict[str, float]) -> dict[str, float]:
        if len(given) < 2:
            raise ValueError(say("error.two-levels"))
        return dict(_lines(given, 16, 600))


@dataclass(frozen=True)
class Grid:
    """Finds places by their names. Each method raises ValueError with the cure."""

    x: dict[str, float]
    y: dict[str, float]
    levels: dict[str, float]

    def _range(self, written: str, lines: dict[str, float], complaint: str) -> list[str]:
        """`all`, one name, or `first:last`. `complaint` is the catalogue's key for a name that is not known."""
        names = list(lines)
        if written.lower() == "all":
            return names
        ends = []
        for part in written.split(":"):
            name = part.strip()
            if name not in lines:
                raise ValueError(say(complaint, name=name, names=", ".join(lines)))
            ends.append(names.index(name))
        return names[min(ends) : max(ends) + 1]

    def level(self, name: str) -> str:
        """The name, if a level has it."""
        if name not in self.levels:
            raise ValueError(say("error.not-a-level", name=name, names=", ".join(self.levels)))
        return name

    def floors(self, written: list[str]) -> list[str]:
        """Here `all` leaves out the lowest level, which is the ground."""
        floors = []
        for one in written:
            names = self._range(one, self.levels, "error.not-a-level")
            floors += names[1:] if one.lower() == "all" else names
        return list(dict.fromkeys(floors))

    def storeys(self, start: str | None, end: str | None) -> list[str]:
        """The levels from one to another, both included; by default from the lowest to the highest."""
        names = list(self.levels)
        first = names.index(self.level(start or names[0]))
        last = names.index(self.level(end or names[-1]))
        if first >= last:
            raise ValueError(say("error.levels-order", upper=names[last], lower=names[first]))
        return names[first : last + 1]

    def lines(self, written: list[str]) -> list[str]:
        """The grid lines that names and ranges stand for, each once. `all` is every line, both ways."""
        named = [one for one in written if one.lower() != "all"]
        lines = [*self.y, *self.x] if len(named) < len(written) else []
        for one in named:
            first = one.split(":")[0].strip()
            lines += self._range(one, self.x if first in self.x else self.y, "error.not-a-line")
        return list(dict.fromkeys(lines))

    def position(self, line: str) -> float:
        """A grid line's x or y, in mm."""
        return self.x[line] if line in self.x else self.y[line]

    def ends(self, line: str, start: str | None, end: str | None) -> tuple[str, str]:
        """Two lines that cross `line`, in their order along it; by default the first and the last."""
        crossing = list(self.y if line in self.x else self.x)
        named = (start or crossing[0], end or crossing[-1])
        for name in named:
            if name not in crossing:
                raise ValueError(say("error.not-crossing", name=name, line=line, names=", ".join(crossing)))
        first, last = sorted(named, key=self.position)
        return first, last

    def _point(self, written: str) -> tuple[str, str]:
        squeezed = re.sub(r"[\s/-]", "", written)
        pairs = []
        for x, y in product(self.x, self.y):
            if squeezed in (re.sub(r"[\s-]", "", x + y), re.sub(r"[\s-]", "", y + x)):
                pairs.append((x, y))
        if len(pairs) != 1:
            raise ValueError(say("error.not-a-grid-point", text=written, x=next(iter(self.x)), y=next(iter(self.y))))
        return pairs[0]

    def block(self, written: str) -> tuple[list[str], list[str]]:
        """The lines each way of `all`, one point, or `corner:corner`."""
        if written.lower() == "all":
            return list(self.x), list(self.y)
        xs, ys = zip(*(self._point(part) for part in written.split(":")))
        along_x = self._range(":".join(xs), self.x, "error.not-a-line")
        along_y = self._range(":".join(ys), self.y, "error.not-a-line")
        return along_x, along_y

    def points(self, written: list[str]) -> list[tuple[str, str]]:
        """The two lines of each point in these blocks, row by row and each once."""
        points = []
        for xs, ys in map(self.block, written):
            points += [(x, y) for y in ys for x in xs]
        return list(dict.fromkeys(points))
