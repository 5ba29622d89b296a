"""A wall's steel as it is placed in one storey: its curtains, and the hoops of its boundary elements."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections import defaultdict
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from betondraw.core.cage import BarSet, Cage, CutBar
from betondraw.core.callouts import BarSize
from betondraw.core.geometry.path import Line
from betondraw.core.geometry.vectors import Floats, Point, Z
from betondraw.core.runs import CONTACT
from betondraw.members.wall.model import FIRST_LEVEL, Leg, Wall

UPRIGHT = ("main", "dowel")  # the roles of vertical bars
NO_NEIGHBOUR = 1e4  # the gap, in mm, of a bar that has no other beside it
# A hoop's crossties, and the hoops that cross it, lie within these many tie diameters of its level.
TIES_BELOW = -1.5
TIES_ABOVE = 2.5


@dataclass(frozen=True)
class Mesh:
    """The web bars of a leg in one direction: the curtains, the thinnest bar, and the widest spacing."""

    curtains: int
    size: BarSize
    spacing: float

    def ratio(self, leg: Leg) -> float:
        """ρ of all curtains, on the leg's gross section."""
        return self.curtains * self.size.area / (leg.thickness * self.spacing)


@dataclass(frozen=True)
class Hoops:
    """The hoops of one element over the wall's height, from `start` to `end` along the leg to their centre lines.

    `half` is half their width. `levels` rise, and `sets` has the set of bars at each of them.
    """

    leg: Leg
    start: float
    end: float
    half: float
    levels: list[float]
    sets: list[BarSet]

    def holds(self, bar: CutBar) -> bool:
        """Whether a vertical bar stands inside the hoops."""
        return self.start < bar.at[self.leg.axis] < self.end and abs(self.leg.aside(bar.at)) < self.half

    def between(self, low: float, high: float) -> range:
        """The indices of the hoops from one level to another, both included."""
        return range(bisect_left(self.levels, low), bisect_right(self.levels, high))


class BarAtLevel(NamedTuple):
    z: float
    bars: BarSet


class _CurtainBar(NamedTuple):
    z: float
    size: BarSize


def body(bars: BarSet) -> Line:
    """A bar's longest straight."""
    return max(bars.path.lines, key=lambda line: line.length)


def levels_of(bars: BarSet) -> list[float]:
    """The z of each bar in a set of level bars."""
    return [bars.path.start[Z] + offset[Z] for offset in bars.offsets]


def widest_gap(levels: list[float], low: float, high: float) -> float:
    """The widest gap between rising `levels`, of those that start between `low` and `high`."""
    near = levels[bisect_left(levels, low) : bisect_left(levels, high) + 1]
    return max((upper - lower for lower, upper in pairwise(near)), default=high - low)


def _from_the_bottom(sets: list[BarSet]) -> list[BarAtLevel]:
    return sorted((BarAtLevel(z, bars) for bars in sets for z in levels_of(bars)), key=lambda bar: bar.z)


def _laps_once(curtain: list[_CurtainBar]) -> list[_CurtainBar]:
    """Leaves out each bar that touches the one under it."""
    return curtain[:1] + [upper for lower, upper in pairwise(curtain) if upper.z - lower.z > upper.size.diameter + 1]


class WallSteel:
    """Measures a wall's cage. Storeys are counted from 0, and lengths are in mm."""

    def __init__(self, cage: Cage) -> None:
        assert isinstance(cage.member, Wall)
        self.cage = cage
        self.wall = cage.member
        self._cuts: dict[float, list[CutBar]] = {}

    def head(self, storey: int) -> float:
        """A level near a storey's top, above its laps and openings, where only its own bars stand."""
        return self.wall.floors[storey + 1] - self.wall.cover - 20

    def _cut_at(self, z: float) -> list[CutBar]:
        if z not in self._cuts:
            self._cuts[z] = [bar for bar in self.cage.cut(z) if bar.bars.role in UPRIGHT]
        return self._cuts[z]

    def cut(self, storey: int) -> list[CutBar]:
        """The vertical bars at a storey's head."""
        return self._cut_at(self.head(storey))

    def leg_of(self, bars: BarSet) -> Leg:
        """The leg that a horizontal bar or a hoop lies along."""

        def misfit(leg: Leg) -> tuple[bool, float]:
            low, high = bars.path.extent(1 - leg.axis)
            sticks_out = low < leg.faces[0] or high > leg.faces[1]
            return sticks_out, high - low

        return min(self.wall.legs, key=misfit)

    def _closes_a_pier(self, bars: BarSet) -> bool:
        """In a wall without boundary elements, a hoop is the horizontal bar of a short pier."""
        return bars.role == "hoop" and not self.wall.boundary_length

    @cached_property
    def horizontals(self) -> dict[Leg, list[BarSet]]:
        """The horizontal web bars of each leg."""
        by_leg: dict[Leg, list[BarSet]] = {leg: [] for leg in self.wall.legs}
        for bars in self.cage.bars:
            if bars.role == "distribution" or self._closes_a_pier(bars):
                by_leg[self.leg_of(bars)].append(bars)
        return by_leg

    def sides(self, leg: Leg, bars: BarSet) -> set[bool]:
        """The curtains that a horizontal bar runs in. True is the one at greater x or y."""
        lines = [line for line in bars.path.lines if abs(line.exit[leg.axis]) > 0.999]
        longest = max(line.length for line in lines)
        return {leg.aside(line.start[:2]) > 0 for line in lines if line.length > longest - 1}

    @cached_property
    def _curtains(self) -> dict[Leg, list[list[_CurtainBar]]]:
        """For each curtain, its horizontal bars from the bottom up; bars that lap count once."""
        by_leg = {}
        for leg, sets in self.horizontals.items():
            by_side: dict[bool, set[_CurtainBar]] = defaultdict(set)
            for bars in sets:
                for side in self.sides(leg, bars):
                    by_side[side].update(_CurtainBar(z, bars.size) for z in levels_of(bars))
            by_leg[leg] = [_laps_once(sorted(curtain)) for curtain in by_side.values()]
        return by_leg

    def horizontal(self, storey: int, leg: Leg) -> Mesh:
        """Bars that are closed up for fixing get no credit for it, so that a callout never passes by chance."""
        mesh = self.placed_horizontal(storey, leg)
        return replace(mesh, spacing=max(mesh.spacing, self.wall.storeys[storey].horizontal.spacing))

    def placed_horizontal(self, storey: int, leg: Leg) -> Mesh:
        """The horizontal bars as they lie, whatever their callout says."""
        curtains = self._curtains[leg]
        # A storey's bars start with the first above its first hoop; one under that closes the storey below.
        low = self.wall.floors[storey] + FIRST_LEVEL
        high = self.wall.floors[storey + 1] + FIRST_LEVEL
        size = min(bar.size for curtain in curtains for bar in curtain if low <= bar.z < high - FIRST_LEVEL)
        gaps = []
        for curtain in curtains:
            first = bisect_left(curtain, low, key=lambda bar: bar.z)
            last = bisect_left(curtain, high, key=lambda bar: bar.z)
            for lower, upper in pairwise(curtain[first : last + 1]):
                # A bar that is thicker or thinner than the one under it lies a little higher or lower.
                gaps.append(upper.z - lower.z - abs(upper.size.diameter - lower.size.diameter))
        return Mesh(len(curtains), size, max(gaps, default=high - low))

    def web_ratio(self, storey: int, leg: Leg) -> float:
        """ρ of the vertical bars that no hoops enclose, on the concrete that they stand in."""
        outside_web = [(hoops.start, hoops.end) for hoops in self.hoops_in(leg)]
        if not outside_web:
            outside_web = [other.faces for other in self.wall.crossing_legs(leg)]
        length = leg.length - sum(end - start for start, end in outside_web)
        return sum(bar.bars.size.area for bar in self.web_bars(storey, leg)) / (length * leg.thickness)

    def web_bars(self, storey: int, leg: Leg) -> list[CutBar]:
        """A leg's vertical bars outside its elements and corners."""
        bars = [bar for bar in self.cut(storey) if leg.holds(bar.at)]
        for other in self.wall.crossing_legs(leg):
            bars = [bar for bar in bars if not other.holds(bar.at)]
        for hoops in self.hoops_in(leg):
            bars = [bar for bar in bars if not hoops.holds(bar)]
        return bars

    def _curtain_stations(self, storey: int, leg: Leg, side: float) -> list[tuple[float, Point]]:
        """Along the leg and in plan, where each vertical bar stands in the curtain whose sign is that of `side`."""
        stations = []
        for bar in self.cut(storey):
            aside = leg.aside(bar.at)
            # A small corner's one bar stands on the centre line, and serves both curtains.
            if leg.holds(bar.at) and (aside * side >= 0 or abs(aside) <= 2 * bar.bars.radius):
                stations.append((bar.at[leg.axis], bar.at))
        return stations

    def vertical(self, storey: int, leg: Leg) -> Mesh | None:
        """The vertical web bars, no closer than their callout. None where hoops take in the whole leg."""
        web = self.web_bars(storey, leg)
        if not web:
            return None
        web_places = {bar.at for bar in web}
        sides = {round(leg.aside(bar.at) / 1e3, 3) for bar in web}
        gaps = []
        for side in sides:
            row = sorted((along, at in web_places) for along, at in self._curtain_stations(storey, leg, side))
            for (along, in_web), (next_along, next_in_web) in pairwise(row):
                if in_web or next_in_web:
                    gaps.append(next_along - along)
        spacing = max([*gaps, self.wall.storeys[storey].vertical.spacing])
        return Mesh(len(sides), min(bar.bars.size for bar in web), spacing)

    @cached_property
    def hoops(self) -> list[Hoops]:
        """Those of each boundary element, leg by leg and from each leg's start."""
        by_element: dict[tuple[Leg, int], list[BarSet]] = defaultdict(list)
        for bars in self.cage.bars:
            if bars.role == "hoop" and not self._closes_a_pier(bars):
                leg = self.leg_of(bars)
                middle = round(sum(bars.path.extent(leg.axis)) / 2)
                by_element[leg, middle].append(bars)
        elements = []
        for (leg, _), sets in by_element.items():
            stack = _from_the_bottom(sets)
            start, end = stack[0].bars.path.extent(leg.axis)
            near, far = stack[0].bars.path.extent(1 - leg.axis)
            levels = [hoop.z for hoop in stack]
            elements.append(Hoops(leg, start, end, (far - near) / 2, levels, [hoop.bars for hoop in stack]))
        return sorted(elements, key=lambda hoops: (self.wall.legs.index(hoops.leg), hoops.start))

    def hoops_in(self, leg: Leg) -> list[Hoops]:
        """Those of one leg's elements, from its start."""
        return [hoops for hoops in self.hoops if hoops.leg == leg]

    def in_element(self, at: Point) -> bool:
        """Whether a point in plan lies in a boundary element."""
        return any(hoops.leg.holds(at) and hoops.start < at[hoops.leg.axis] < hoops.end for hoops in self.hoops)

    @cached_property
    def web_ties(self) -> dict[BarSet, Leg]:
        """The crossties that lie outside the elements, each with its leg."""
        legs = {}
        for bars in self.cage.bars:
            if bars.role == "crosstie":
                x, y, _ = bars.path.points.mean(axis=0).tolist()
                if not self.in_element((x, y)):
                    legs[bars] = self.leg_of(bars)
        return legs

    def web_tie_levels(self, storey: int, leg: Leg) -> list[list[BarAtLevel]]:
        """A storey's web ties, level by level."""
        low, high = self.wall.floors[storey : storey + 2]
        sets = [bars for bars, tied_leg in self.web_ties.items() if tied_leg == leg]
        levels: list[list[BarAtLevel]] = []
        for tie in _from_the_bottom(sets):
            if not low <= tie.z < high:
                continue
            if not levels or tie.z - levels[-1][0].z > 1.5 * tie.bars.size.diameter:
                levels.append([])
            levels[-1].append(tie)
        return levels

    @cached_property
    def _element_ties(self) -> list[tuple[float, int]]:
        """The level and the set's index of every hoop and crosstie in the elements, from the bottom up."""
        ties = []
        for index, bars in enumerate(self.cage.bars):
            if bars.role in ("hoop", "crosstie") and not self._closes_a_pier(bars) and bars not in self.web_ties:
                ties += [(z, index) for z in levels_of(bars)]
        return sorted(ties)

    def ties_at(self, level: float, dt: float) -> list[int]:
        """The sets of all hoops and crossties that lie together at a level of the web's hoops, of diameter `dt`."""
        first = bisect_left(self._element_ties, (level + TIES_BELOW * dt, 0))
        last = bisect_left(self._element_ties, (level + TIES_ABOVE * dt, 0))
        return [index for _, index in self._element_ties[first:last]]

    def tie_level(self, storey: int) -> tuple[float, float] | None:
        """The level and the diameter of a set of ties near a storey's middle."""
        if not self.hoops:
            return None
        hoops = self.hoops[0]
        middle = sum(self.wall.floors[storey : storey + 2]) / 2
        index = min(bisect_left(hoops.levels, middle), len(hoops.levels) - 1)
        return hoops.levels[index], hoops.sets[index].size.diameter

    def clear_gap(self, storey: int, hoops: Hoops) -> float:
        """The least gap between an element's bars that do not lap, at the storey's foot, where they are doubled."""
        bars = [bar for bar in self._cut_at(self.wall.floors[storey] + 100) if hoops.holds(bar)]
        places = np.array([bar.at for bar in bars])
        radii = np.array([bar.bars.radius for bar in bars])
        gaps = np.linalg.norm(places[:, None] - places, axis=2) - radii[:, None] - radii
        apart = np.triu(np.abs(gaps) > CONTACT, 1)
        return float(gaps[apart].min(initial=NO_NEIGHBOUR))

    @cached_property
    def _uprights(self) -> tuple[Floats, Floats, Floats]:
        """For every vertical bar: its place in plan, its diameter, and the levels of its foot and head."""
        sets = [bars for bars in self.cage.bars if bars.role in UPRIGHT]
        places = np.concatenate([bars.shifts[:, :Z] + bars.path.end[:2] for bars in sets])
        diameters = np.concatenate([np.full(len(bars.shifts), bars.size.diameter) for bars in sets])
        spans = np.concatenate([bars.shifts[:, Z, None] + bars.path.extent(Z) for bars in sets])
        return places, diameters, spans

    def spans_at(self, at: Point, db: float) -> list[tuple[float, float]]:
        """From foot to head, the bars of at least `db` that stand in one line, laps included."""
        places, diameters, spans = self._uprights
        in_line = (np.linalg.norm(places - at, axis=1) < 2 * db + 10) & (diameters >= db)
        # Half a millimetre more at each end makes bars that meet in a coupler overlap.
        return sorted((foot - 0.5, head + 0.5) for foot, head in spans[in_line].tolist())
