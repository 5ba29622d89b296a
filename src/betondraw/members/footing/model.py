"""Footings and pile caps as the engineer gives them, in N, mm and MPa."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import ClassVar

import shapely

from betondraw.core.cage import BarSet
from betondraw.core.callouts import Bars, BarSize, Ties
from betondraw.core.findings import Phrase, joined, phrase
from betondraw.core.geometry.path import SPRINGY
from betondraw.core.geometry.vectors import Point, X, Y, round_down, round_up
from betondraw.core.member import Face, Member, Preferred, Section
from betondraw.core.prices import PayItem
from betondraw.core.setting import Band, Chord
from betondraw.sni import spacing

AXES = (X, Y)
OVER_PILE_HEADS = 25.0  # clear, so that concrete passes under the mat
_ROUND = 5.0  # levels and side bars are set out in multiples of this
_ALIKE = 1.005  # forces that differ by less were only rounded differently


@dataclass(frozen=True)
class Layer:
    """The bars of one direction, by `count` or by greatest `spacing`.

    With `outer`, `spacing` holds in the central band and `outer` beside it.
    """

    size: BarSize
    spacing: float = 0.0
    outer: float = 0.0
    count: int = 0

    @property
    def spacings(self) -> str:
        """What follows the size in its callout: `-150`, `-150/250`, or nothing after a count."""
        text = "" if self.count else f"-{self.spacing:g}"
        if self.outer:
            text += f"/{self.outer:g}"
        return text

    def __str__(self) -> str:
        return f"{self.count or ''}{self.size}{self.spacings}"


Mat = tuple[Layer, Layer]  # the bars along x, and along y


@dataclass(frozen=True)
class PileCage:
    """It reaches `length` below the cap. `spiral.ends` is the spiral at the head."""

    bars: Bars
    spiral: Ties
    length: float
    fc: float


@dataclass(frozen=True)
class Piles:
    """`length` is below the cap. `allowable` and `uplift` are one pile's service capacities. Bored piles have a `cage`.

    `efficiency` is the group's: a number, or True to have it computed.
    """

    section: Section
    at: tuple[Point, ...]
    embedment: float
    length: float | None = None
    allowable: float | None = None
    uplift: float | None = None
    efficiency: float | bool = False
    cage: PileCage | None = None


@dataclass(frozen=True)
class Soil:
    """`allowable` is a gross pressure, and `surcharge` the pressure of the soil on top of the footing."""

    allowable: float | None = None
    surcharge: float = 0.0


@dataclass(frozen=True)
class BaseLoad:
    """What a column or a wall puts on the top of its footing; on a strip, over its whole length.

    `moments[k]` and `shears[k]` tip it along axis k: either way, or if `signed`, toward the greater coordinate when
    they are positive. `increase` raises the allowable values. A load that is `taken` is one of the column's or the
    wall's forces, and was not given to the footing.
    """

    axial: float
    moments: tuple[float, float] = (0.0, 0.0)
    shears: tuple[float, float] = (0.0, 0.0)
    name: str = ""
    increase: float = 1.0
    signed: bool = False
    taken: bool = False

    @property
    def tipping(self) -> tuple[float, ...]:
        """The magnitudes of its moments and its shears."""
        return tuple(abs(value) for value in (*self.moments, *self.shears))

    def tips_along(self, axis: int) -> bool:
        """Whether it has a moment or a shear in that direction."""
        return bool(self.moments[axis] or self.shears[axis])

    def _tips_less_than(self, other: BaseLoad, share: float = 1.0) -> bool:
        return all(mine <= _ALIKE * share * theirs for mine, theirs in zip(self.tipping, other.tipping))

    def covered_by(self, others: Sequence[BaseLoad]) -> bool:
        """Whether it can govern nothing: it is a share of another, or lies between two that tip at least as much."""
        for other in others:
            share = self.axial / other.axial if other.axial else 0.0
            if 0 < share <= _ALIKE and self._tips_less_than(other, share):
                return True
        axials = [other.axial for other in others if self._tips_less_than(other)]
        return bool(axials) and min(axials) <= self.axial <= max(axials)


@dataclass(frozen=True)
class Starters:
    """The foot of the column or wall that a footing is `under`: its steel, and its lowest storey's f'c and forces.

    Steel that has the same `form` and `grades` is alike. A `flanged` wall has legs besides the web.
    """

    bars: tuple[BarSet, ...] = field(compare=False)
    form: tuple[Chord, ...]
    grades: frozenset[float]
    fc: float
    forces: tuple[BaseLoad, ...] = ()
    flanged: bool = False


@dataclass(frozen=True, kw_only=True)
class Footing(Member):
    """Its top is at z = 0, and the centre of its `support` on the origin. `outline` is convex and anticlockwise.

    The support is a column or a `wall` along x; on a `strip` it runs from end to end. `under` names it, if it is a
    member of the project. `side` counts its bars on two faces. `designed` is as for a beam.
    """

    kind: ClassVar[str] = "footing"
    pay_items: ClassVar[tuple[PayItem, ...]] = (
        PayItem(1, "footing", ("foundation", "pondasi", "poer")),
        PayItem(0, "pile"),
    )
    may_hinge: ClassVar[bool] = False
    carries_others: ClassVar[bool] = True
    concrete_rank: ClassVar[int | None] = 2

    outline: tuple[Point, ...]
    thickness: float
    support: Section
    bottom: Mat
    top: Mat | None = None
    side: Layer | None = None
    wall: bool = False
    strip: bool = False
    piles: Piles | None = None
    soil: Soil = Soil()
    forces: tuple[BaseLoad, ...] = ()
    service: tuple[BaseLoad, ...] = ()
    under: str = ""
    starters: Starters | None = None
    crossed: tuple[Band, ...] = ()  # the heights at which other members' level bars pass through it
    designed: frozenset[str] = frozenset()
    preferred: Preferred = field(default_factory=Preferred)

    @property
    def left_to_design(self) -> tuple[frozenset[str], ...]:
        """Top and side bars need no callout."""
        return (self.designed & {"bottom"},)

    @property
    def loaded(self) -> bool:
        """Whether any factored or service load is given."""
        return bool(self.forces or self.service)

    @property
    def cast_on_ground(self) -> bool:
        """Always, so its soffit needs no form."""
        return True

    @property
    def lowest_formwork(self) -> float:
        """The z of its soffit, where the side forms start."""
        return -self.thickness

    def pay_item(self, z: float) -> PayItem:
        """What lies under the soffit is a bored pile."""
        footings, piles = self.pay_items
        return piles if z < -self.thickness else footings

    @cached_property
    def polygon(self) -> shapely.Polygon:
        """Its outline in plan."""
        return shapely.Polygon(self.outline)

    def extent(self, axis: int) -> tuple[float, float]:
        """Its least and greatest coordinate along an axis."""
        along = [point[axis] for point in self.outline]
        return min(along), max(along)

    def side_length(self, axis: int) -> float:
        """Its overall size along an axis."""
        low, high = self.extent(axis)
        return high - low

    def reach(self, axis: int, way: int) -> float:
        """From the support's centre to the edge that lies `way` (±1) along an axis."""
        low, high = self.extent(axis)
        return high if way > 0 else -low

    def support_side(self, axis: int) -> float:
        """The size of the column or wall along an axis."""
        return self.support.depth if axis == Y else self.support.width

    @cached_property
    def main_axis(self) -> int:
        """The direction of the longer overhang, whose bars lie lowest."""
        return max(AXES, key=lambda k: round(max(map(abs, self.extent(k))) - self.support_side(k) / 2))

    @property
    def bending_axes(self) -> tuple[int, ...]:
        """The directions of the bars that carry moment. A strip's long bars only distribute."""
        return (Y,) if self.strip else AXES

    @property
    def least_ledge(self) -> float:
        """From the support's face to the nearest edge."""
        if self.strip:
            return min(map(abs, self.extent(Y))) - self.support.depth / 2
        return float(self.polygon.exterior.distance(shapely.Polygon(self.support.centred_outline)))

    @property
    def near_an_edge(self) -> bool:
        """Whether the support stands within half the thickness of one (18.13.2.3)."""
        return self.least_ledge < self.thickness / 2

    @property
    def lifted(self) -> bool:
        """Whether a factored load lifts its special column, or an end of its special wall (18.13.2.4)."""
        if not self.special:
            return False
        if not self.wall:
            return any(load.axial < 0 for load in self.forces)
        kern = self.support.width / 6
        return any(abs(load.moments[X]) > load.axial * kern for load in self.forces)

    def mat(self, face: Face) -> Mat | None:
        """None for a top that has no bars."""
        return self.top if face == "top" else self.bottom

    def clear_level(self, low: float, height: float, *, rising: bool) -> float:
        """The underside of steel that is `height` tall: `low`, or the next level that leaves what is `crossed`."""
        for bottom, top in sorted(self.crossed, reverse=not rising):
            if bottom - height < low < top:
                low = round_up(top, _ROUND) if rising else round_down(bottom, _ROUND) - height
        return low

    def _mat_height(self, face: Face) -> float:
        return sum(layer.size.diameter for layer in self.mat(face) or ())

    def _gives_way(self, face: Face) -> bool:
        return any(layer.size.diameter > SPRINGY for layer in self.mat(face) or ())

    @cached_property
    def underside(self) -> float:
        """The z of the underside of the bottom mat."""
        lowest = max(self.cover, self.piles.embedment + OVER_PILE_HEADS if self.piles else 0.0) - self.thickness
        if not self._gives_way("bottom"):
            return lowest
        return self.clear_level(lowest, self._mat_height("bottom"), rising=True)

    @cached_property
    def top_cover(self) -> float:
        """Over the top mat, which lies under a tie beam's top bars if it cannot be sprung past them."""
        if not self._gives_way("top"):
            return self.cover
        height = self._mat_height("top")
        return -self.clear_level(-self.cover - height, height, rising=False) - height

    def room(self) -> tuple[float, float]:
        """The z of the top of the bottom mat, and of the underside of the top mat or of the top cover."""
        return self.underside + self._mat_height("bottom"), -self.top_cover - self._mat_height("top")

    def level(self, face: Face, axis: int) -> float:
        """The z of a layer's centre. The mats' inner layers cross, so that a chair's seat is square to its feet."""
        mat = self.mat(face)
        assert mat
        radius = mat[axis].size.diameter / 2
        other_layer = mat[1 - axis].size.diameter
        if face == "bottom":
            below = 0 if axis == self.main_axis else other_layer
            return self.underside + below + radius
        above = other_layer if axis == self.main_axis else 0
        return -self.top_cover - above - radius

    @cached_property
    def odd_sided(self) -> bool:
        """Whether it has slanting sides, or one whose length is no round figure."""
        return len(self.outline) > 4 or any(round(self.side_length(axis), 3) % _ROUND for axis in AXES)

    def inset(self, face: Face) -> float:
        """From the concrete's edge to a mat's. Side bars lie outermost, and the top's legs inside the bottom's."""
        to_bottom_mat = self.cover + (self.side.size.diameter if self.side else 0)
        if self.side and self.odd_sided:
            to_bottom_mat += _ROUND / 2  # by which a side bar's legs may close in, to make it round
        if face == "bottom":
            return to_bottom_mat
        thickest = max(layer.size.diameter for layer in self.bottom)
        gap = round_up(spacing.gap_in_layer(thickest, self.aggregate), 5)
        return to_bottom_mat + thickest + gap

    def band(self, axis: int) -> tuple[float, float] | None:
        """Where the central band lies across the bars along `axis`, if they are an oblong pad's short bars."""
        short = self.side_length(axis)
        low, high = self.extent(1 - axis)
        if self.piles or self.wall or high - low < short + 1:
            return None
        start = min(max(-short / 2, low), high - short)
        return start, start + short


def layer_place(face: str, axis: int) -> Phrase:
    """The name in findings of one mat's bars along an axis."""
    return joined(phrase(f"place.{face}"), phrase("place.footing-bars", axis="xy"[axis]))


def strip_place(face: str, axis: int) -> Phrase:
    """The same, for those bars that lie in the most loaded strip under a wall."""
    return joined(layer_place(face, axis), phrase("place.footing-strip"))


def pile_place(index: int) -> Phrase:
    """A pile's name in findings, where piles are counted from 1."""
    return phrase("place.pile", number=index + 1)
