"""A field of slab panels. An `axis` is 0 for x and 1 for y; the lines of an axis are those that its spans bear on."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise, product
from typing import ClassVar, Literal, NamedTuple, TypeVar

from betondraw.core.callouts import BarSize, Tie, Ties
from betondraw.core.findings import Phrase, joined, phrase
from betondraw.core.geometry.vectors import Point
from betondraw.core.member import Face, Member, Section, Support

T = TypeVar("T")
AXES = (0, 1)
Range = tuple[float, float]
Rect = tuple[Range, Range]  # along x and along y


def oriented(axis: int, along: T, across: T) -> tuple[T, T]:
    """Two things in the order x, y. It is its own inverse."""
    return (across, along) if axis else (along, across)


def bounds(rect: Rect) -> tuple[float, float, float, float]:
    return rect[0][0], rect[1][0], rect[0][1], rect[1][1]


def meet(first: Range, second: Range, margin: float = 0.0) -> bool:
    return first[0] - margin < second[1] and second[0] - margin < first[1]


@dataclass(frozen=True)
class Drop:
    """The solid part round each column. `depth` is its projection under the slab."""

    size: Point
    depth: float


@dataclass(frozen=True)
class Ribs:
    """`axes` are the ways that they run; `spacing` is between centres."""

    width: float
    spacing: float
    topping: float
    axes: tuple[int, ...]


@dataclass(frozen=True)
class AreaLoads:
    """Service loads in N/mm², without the slab's own weight."""

    dead: float = 0.0
    live: float = 0.0


@dataclass(frozen=True)
class Moments:
    """Factored, in Nmm for each mm of a panel's width: at each line, and in each span."""

    hogging: tuple[float, ...]
    sagging: tuple[float, ...]


class Band(NamedTuple):
    """A strip of the whole field, from `low` to `high` across its bars. `number` is its span, or its columns' line."""

    low: float
    high: float
    kind: Literal["bay", "column", "middle"]
    number: int


class Slot(NamedTuple):
    """What one callout serves: a band's bottom bars from end to end, or its top bars over one `line`."""

    face: Face
    axis: int
    band: int
    line: int = -1


@dataclass(frozen=True, kw_only=True)
class Slab(Member):
    """Its top is at z = 0, and its first supports cross at the origin.

    A callout in `bottom` or `top` is for column strips and for the rest; where there is none, design fills `chosen`.
    In a rib, a callout's legs are its number of bars. `plain_fy` is the grade of any plain bars.
    """

    kind: ClassVar[str] = "slab"
    thin: ClassVar[bool] = True
    concrete_rank: ClassVar[int | None] = 4

    thickness: float
    spans: tuple[tuple[float, ...], tuple[float, ...]]
    supports: tuple[tuple[Support, ...], tuple[Support, ...]]
    grid: tuple[tuple[str, ...], tuple[str, ...]]
    plain_fy: float
    column: Section | None = None
    drop: Drop | None = None
    ribs: Ribs | None = None
    openings: tuple[Rect, ...] = ()
    bottom: tuple[Ties | None, Ties | None] = (None, None)
    top: tuple[Ties | None, Ties | None] = (None, None)
    distribution: Tie | None = None
    bent_up: bool = False
    loads: AreaLoads | None = None
    moments: tuple[Moments | None, Moments | None] = (None, None)
    sizes: tuple[BarSize, ...] = ()
    chosen: tuple[tuple[Slot, Tie], ...] = ()

    @property
    def loaded(self) -> bool:
        return bool(self.loads or any(self.moments))

    def grade(self, size: BarSize) -> float:
        return self.plain_fy if size.plain else self.fy

    def given(self, slot: Slot) -> Tie | None:
        both = (self.top if slot.face == "top" else self.bottom)[slot.axis]
        if both is None:
            return None
        return both.ends if self.bands[slot.axis][slot.band].kind == "column" else both.middle

    @cached_property
    def _chosen(self) -> dict[Slot, Tie]:
        return dict(self.chosen)

    def callout(self, slot: Slot) -> Tie | None:
        return self.given(slot) or self._chosen.get(slot)

    @cached_property
    def lines(self) -> tuple[tuple[float, ...], ...]:
        """The centre of each support, or a free edge."""
        sums = [tuple(accumulate(spans, initial=0.0)) for spans in self.spans]
        return tuple(tuple(at - own[(self.held(k) or [0])[0]] for at in own) for k, own in enumerate(sums))

    def held(self, axis: int) -> list[int]:
        return [line for line, support in enumerate(self.supports[axis]) if support.kind != "free"]

    def edges(self, axis: int, line: int) -> Range:
        centre, half = self.lines[axis][line], self.supports[axis][line].width / 2
        return centre - half, centre + half

    def faces(self, axis: int, span: int) -> Range:
        return self.edges(axis, span)[1], self.edges(axis, span + 1)[0]

    def clear(self, axis: int, span: int) -> float:
        start, end = self.faces(axis, span)
        return end - start

    @cached_property
    def extent(self) -> Rect:
        """The slab ends at the outer faces of its outer supports."""
        past = (self.column.width - self.supports[0][0].width) / 2 if self.column else 0.0  # of a round column
        x, y = ((self.edges(k, 0)[0] - past, self.edges(k, -1)[1] + past) for k in AXES)
        return x, y

    def bridges(self, axis: int, span: int) -> bool:
        """Whether both ends of a span are held."""
        return all(support.kind != "free" for support in self.supports[axis][span : span + 2])

    def overhangs(self, axis: int, span: int) -> bool:
        """Whether a span is a cantilever, under which the other axis's supports do not go on."""
        held = len(self.held(axis))
        return not self.bridges(axis, span) and (held >= 2 or (held == 1 and len(self.held(1 - axis)) < 2))

    def panels(self) -> Iterator[tuple[int, int]]:
        return product(range(len(self.spans[0])), range(len(self.spans[1])))

    def panel(self, index: tuple[int, int]) -> Rect:
        return self.faces(0, index[0]), self.faces(1, index[1])

    def around(self, node: tuple[int, int], size: Point) -> Rect:
        """A rectangle on the crossing of two lines, as far as it lies in the slab."""
        x, y = (
            (max(at - side / 2, low), min(at + side / 2, high))
            for at, side, (low, high) in zip((self.lines[0][node[0]], self.lines[1][node[1]]), size, self.extent)
        )
        return x, y

    def nodes(self) -> Iterator[tuple[int, int]]:
        return product(range(len(self.lines[0])), range(len(self.lines[1])))

    @cached_property
    def bands(self) -> tuple[list[Band], ...]:
        """For the bars along each axis: the bays between supports, or column and middle strips (8.4.1.5, 8.4.1.6)."""
        if not self.column:
            return tuple([Band(*self.faces(1 - k, n), "bay", n) for n in range(len(self.spans[1 - k]))] for k in AXES)
        found = []
        for axis in AXES:
            cuts = [self.extent[1 - axis][0]]
            for low, high in pairwise(self.lines[1 - axis]):
                half = min(high - low, *self.spans[axis]) / 4
                cuts += [low + half, high - half]
            pairs = enumerate(pairwise([*cuts, self.extent[1 - axis][1]]))
            found.append([Band(*pair, "middle" if n % 2 else "column", n // 2) for n, pair in pairs])
        return tuple(found)

    def top_width(self, slot: Slot) -> Range:
        """A band's width; at a cantilever, whose whole length needs bars, also that of the supports beside it."""
        band, other = self.bands[slot.axis][slot.band], 1 - slot.axis
        beside = (span for span in (slot.line - 1, slot.line) if 0 <= span < len(self.spans[slot.axis]))
        if self.column or not any(self.overhangs(slot.axis, span) for span in beside):
            return band.low, band.high
        cuts = (self.extent[other][0], *self.lines[other][1:-1], self.extent[other][1])
        return cuts[slot.band], cuts[slot.band + 1]

    def head(self, node: tuple[int, int]) -> Rect:
        """A column's drop panel. In a waffle it goes on to the first coffers, which are never cut."""
        assert self.drop
        found = list(self.around(node, self.drop.size))
        for axis, (low, high) in enumerate(found) if self.ribs else ():
            voids = [void for span in range(len(self.spans[axis])) for void in self.voids(axis, span)]
            before = max((end for _, end in voids if end <= low), default=low)
            found[axis] = before, min((start for start, _ in voids if start >= high), default=high)
        return found[0], found[1]

    def voids(self, axis: int, span: int) -> list[Range]:
        """Where the forms between ribs lie along a span. They keep their size, and what is left over is solid."""
        assert self.ribs
        (start, end), ribs = self.faces(axis, span), self.ribs
        if 1 - axis not in ribs.axes:
            return [(start, end)]
        count = math.floor((end - start + ribs.width) / ribs.spacing + 1e-9)
        first = (start + end - count * ribs.spacing + ribs.width) / 2
        return [(first + k * ribs.spacing, first + (k + 1) * ribs.spacing - ribs.width) for k in range(count)]

    def rib_centres(self, axis: int, band: Band) -> list[float]:
        """Of the ribs along `axis` in a band. On columns, the solid strip on each line is a rib too."""
        assert self.ribs
        other, half = 1 - axis, self.ribs.width / 2
        found = list(self.lines[other]) if self.column else []
        for span in range(len(self.spans[other])):
            voids, (start, end) = self.voids(other, span), self.faces(other, span)
            centres = [low - half for low, _ in voids] + [high + half for _, high in voids[-1:]]
            found += [at for at in centres or [(start + end) / 2] if start + half <= at <= end - half]
        return sorted(at for at in found if band.low <= at < band.high)

    def span_name(self, axis: int, span: int) -> str:
        return "-".join(self.grid[axis][span : span + 2])

    def panel_place(self, index: tuple[int, int]) -> Phrase:
        return phrase("place.slab-panel", at=f"{self.span_name(0, index[0])}/{self.span_name(1, index[1])}")

    def corner_place(self, index: tuple[int, int]) -> Phrase:
        return joined(self.panel_place(index), phrase("place.slab-corner"))

    def column_place(self, node: tuple[int, int]) -> Phrase:
        return phrase("place.slab-column-at", at=f"{self.grid[0][node[0]]}/{self.grid[1][node[1]]}")

    def place(self, slot: Slot, span: int | None = None) -> Phrase:
        """Of a slot's bars: in a `span`, or else over its line."""
        band, other = self.bands[slot.axis][slot.band], 1 - slot.axis
        along = self.grid[slot.axis][slot.line] if span is None else self.span_name(slot.axis, span)
        across = self.grid[other][band.number] if band.kind == "column" else self.span_name(other, band.number)
        at = "/".join(oriented(slot.axis, along, across))
        return joined(phrase(f"place.slab-{band.kind}", at=at), phrase(f"place.slab-{slot.face}", way="xy"[slot.axis]))

    def place_of(self, point: Point) -> Phrase:
        x, y = (sum(point[k] >= at for at in self.lines[k][1:-1]) for k in AXES)
        return self.panel_place((x, y))
