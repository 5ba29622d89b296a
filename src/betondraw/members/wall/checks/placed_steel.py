"""A wall's steel as it is placed in one storey: its curtains, and the hoops of its boundary elements."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections import defaultdict
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from betondraw.core.cage import BarSet, Cage, CutBar
from betondraw.core.callouts import BarSize
from betondraw.core.geometry.path import Line
from betondraw.core.geometry.vectors import Floats, Point, Z
from betondraw.core.runs import CONTACT
from betondraw.members.wall.model import FIRST_LEVEL, Leg, Wall


@dataclass(frozen=True)
class Mesh:
    """The web bars of a leg in one direction: the curtains, the thinnest bar, and the widest spacing."""

    curtains: int
    size: BarSize
    spacing: float

    def ratio(self, leg: Leg) -> float:
        return self.curtains * self.size.area / (leg.thickness * self.spacing)


@dataclass(frozen=True)
class Hoops:
    """The hoops of one element over the wall's height, from `start` to `end` along the leg to their centre lines."""

    leg: Leg
    start: float
    end: float
    half: float
    levels: list[float]
    sets: list[BarSet]

    def holds(self, bar: CutBar) -> bool:
        return self.start < bar.at[self.leg.axis] < self.end and abs(self.leg.aside(bar.at)) < self.half

    def between(self, low: float, high: float) -> range:
        return range(bisect_left(self.levels, low), bisect_right(self.levels, high))


def body(bars: BarSet) -> Line:
    return max(bars.path.lines, key=lambda line: line.length)


def levels_of(bars: BarSet) -> list[float]:
    return [bars.path.start[Z] + offset[Z] for offset in bars.offsets]


def widest_gap(levels: list[float], low: float, high: float) -> float:
    """Of the gaps that start between two levels."""
    near = levels[bisect_left(levels, low) : bisect_left(levels, high) + 1]
    return max((b - a for a, b in pairwise(near)), default=high - low)


class WallSteel:
    def __init__(self, cage: Cage) -> None:
        assert isinstance(cage.member, Wall)
        self.cage, self.wall = cage, cage.member
        self._cuts: dict[float, list[CutBar]] = {}

    def head(self, storey: int) -> float:
        """A level near a storey's top, above its laps and openings, where only its own bars stand."""
        return self.wall.floors[storey + 1] - self.wall.cover - 20

    def _cut_at(self, z: float) -> list[CutBar]:
        if z not in self._cuts:
            self._cuts[z] = [bar for bar in self.cage.cut(z) if bar.bars.role in ("main", "dowel")]
        return self._cuts[z]

    def cut(self, storey: int) -> list[CutBar]:
        return self._cut_at(self.head(storey))

    def leg_of(self, bars: BarSet) -> Leg:
        """The leg that a horizontal bar or a hoop lies along."""

        def misfit(leg: Leg) -> tuple[bool, float]:
            low, high = bars.path.extent(1 - leg.axis)
            return low < leg.faces[0] or high > leg.faces[1], high - low

        return min(self.wall.legs, key=misfit)

    def _closes_a_pier(self, bars: BarSet) -> bool:
        return bars.role == "hoop" and not self.wall.boundary_length

    @cached_property
    def horizontals(self) -> dict[Leg, list[BarSet]]:
        found: dict[Leg, list[BarSet]] = {leg: [] for leg in self.wall.legs}
        for bars in self.cage.bars:
            if bars.role == "distribution" or self._closes_a_pier(bars):
                found[self.leg_of(bars)].append(bars)
        return found

    def sides(self, leg: Leg, bars: BarSet) -> set[bool]:
        """The curtains that a horizontal bar runs in."""
        lines = [line for line in bars.path.lines if abs(line.exit[leg.axis]) > 0.999]
        longest = max(line.length for line in lines)
        return {leg.aside(line.start[:2]) > 0 for line in lines if line.length > longest - 1}

    @cached_property
    def _curtains(self) -> dict[Leg, list[list[tuple[float, BarSize]]]]:
        """For each curtain, the level and size of its horizontal bars; bars that lap count once."""
        found = {}
        for leg, sets in self.horizontals.items():
            sides: dict[bool, set[tuple[float, BarSize]]] = defaultdict(set)
            for bars in sets:
                for side in self.sides(leg, bars):
                    sides[side].update((z, bars.size) for z in levels_of(bars))
            rows = [sorted(side) for side in sides.values()]
            found[leg] = [
                [b for a, b in pairwise([(-1e9, row[0][1]), *row]) if b[0] - a[0] > b[1].diameter + 1] for row in rows
            ]
        return found

    def horizontal(self, storey: int, leg: Leg) -> Mesh:
        """Bars that are closed up for fixing get no credit for it, so that a callout never passes by chance."""
        mesh = self.placed_horizontal(storey, leg)
        return replace(mesh, spacing=max(mesh.spacing, self.wall.storeys[storey].horizontal.spacing))

    def placed_horizontal(self, storey: int, leg: Leg) -> Mesh:
        low, high = self.wall.floors[storey : storey + 2]
        curtains = self._curtains[leg]
        # A storey's bars start with the first above its first hoop; one under that closes the storey below.
        low, high = low + FIRST_LEVEL, high + FIRST_LEVEL
        size = min(size for row in curtains for z, size in row if low <= z < high - FIRST_LEVEL)
        # A bar that is thicker or thinner than the one under it lies a little higher or lower.
        gaps = (
            b - a - abs(upper.diameter - lower.diameter)
            for row in curtains
            for (a, lower), (b, upper) in pairwise(row[bisect_left(row, (low,)) : bisect_left(row, (high,)) + 1])
        )
        return Mesh(len(curtains), size, max(gaps, default=high - low))

    def web_ratio(self, storey: int, leg: Leg) -> float:
        """Of the vertical bars that no hoops enclose, on the concrete that they stand in."""
        taken = [(h.start, h.end) for h in self.hoops if h.leg == leg] or [
            other.faces for other in self.wall.meeting(leg)
        ]
        length = leg.length - sum(end - start for start, end in taken)
        return sum(bar.bars.size.area for bar in self.web_bars(storey, leg)) / (length * leg.thickness)

    def web_bars(self, storey: int, leg: Leg) -> list[CutBar]:
        """A leg's vertical bars outside its elements and corners."""
        apart = [hoops for hoops in self.hoops if hoops.leg == leg]
        own = (bar for bar in self.cut(storey) if leg.holds(bar.at))
        free = (bar for bar in own if not any(other.holds(bar.at) for other in self.wall.meeting(leg)))
        return [bar for bar in free if not any(hoops.holds(bar) for hoops in apart)]

    def vertical(self, storey: int, leg: Leg) -> Mesh | None:
        """None where hoops take in the whole leg."""
        if not (web := self.web_bars(storey, leg)):
            return None
        everything = [bar for bar in self.cut(storey) if leg.holds(bar.at)]
        places, gaps = {bar.at for bar in web}, []
        sides = {round(leg.aside(bar.at) / 1e3, 3) for bar in web}
        for side in sides:
            # A small corner's one bar stands on the centre line, and serves both curtains.
            own = (
                bar
                for bar in everything
                if leg.aside(bar.at) * side >= 0 or abs(leg.aside(bar.at)) <= 2 * bar.bars.radius
            )
            row = sorted((bar.at[leg.axis], bar.at in places) for bar in own)
            gaps += [b - a for (a, free), (b, next_free) in pairwise(row) if free or next_free]
        return Mesh(
            len(sides), min(bar.bars.size for bar in web), max([*gaps, self.wall.storeys[storey].vertical.spacing])
        )

    @cached_property
    def hoops(self) -> list[Hoops]:
        groups: dict[tuple[Leg, int], list[BarSet]] = defaultdict(list)
        for bars in self.cage.bars:
            if bars.role == "hoop" and not self._closes_a_pier(bars):
                leg = self.leg_of(bars)
                groups[leg, round(sum(bars.path.extent(leg.axis)) / 2)].append(bars)
        found = []
        for (leg, _), sets in groups.items():
            levels = sorted(((z, bars) for bars in sets for z in levels_of(bars)), key=lambda pair: pair[0])
            (start, end), (low, high) = (levels[0][1].path.extent(k) for k in (leg.axis, 1 - leg.axis))
            found.append(Hoops(leg, start, end, (high - low) / 2, [z for z, _ in levels], [b for _, b in levels]))
        return sorted(found, key=lambda hoops: (self.wall.legs.index(hoops.leg), hoops.start))

    @cached_property
    def web_ties(self) -> dict[BarSet, Leg]:
        """The crossties that lie outside the elements."""
        found = {}
        for bars in (bars for bars in self.cage.bars if bars.role == "crosstie"):
            x, y, _ = bars.path.points.mean(axis=0).tolist()
            if not any(h.leg.holds((x, y)) and h.start < (x, y)[h.leg.axis] < h.end for h in self.hoops):
                found[bars] = self.leg_of(bars)
        return found

    def web_tie_levels(self, storey: int, leg: Leg) -> list[list[tuple[float, BarSet]]]:
        """A storey's web ties, level by level."""
        low, high = self.wall.floors[storey : storey + 2]
        every = ((z, bars) for bars, own in self.web_ties.items() if own == leg for z in levels_of(bars))
        found: list[list[tuple[float, BarSet]]] = []
        for z, bars in sorted((pair for pair in every if low <= pair[0] < high), key=lambda pair: pair[0]):
            if not found or z - found[-1][0][0] > 1.5 * bars.size.diameter:
                found.append([])
            found[-1].append((z, bars))
        return found

    @cached_property
    def _ties(self) -> list[tuple[float, int]]:
        sets = [
            (k, b)
            for k, b in enumerate(self.cage.bars)
            if b.role in ("hoop", "crosstie") and not self._closes_a_pier(b) and b not in self.web_ties
        ]
        return sorted((z, index) for index, bars in sets for z in levels_of(bars))

    def ties_at(self, level: float, dt: float) -> list[int]:
        """The sets of all hoops and crossties that lie together at a level of the web's hoops."""
        first, last = (bisect_left(self._ties, (level + k * dt, 0)) for k in (-1.5, 2.5))
        return [index for _, index in self._ties[first:last]]

    def tie_level(self, storey: int) -> tuple[float, float] | None:
        """The level and the bar size of a set of ties near a storey's middle."""
        if not self.hoops:
            return None
        web, middle = self.hoops[0], sum(self.wall.floors[storey : storey + 2]) / 2
        index = min(bisect_left(web.levels, middle), len(web.levels) - 1)
        return web.levels[index], web.sets[index].size.diameter

    def clear_gap(self, storey: int, hoops: Hoops) -> float:
        """The least between an element's bars that do not lap, at the storey's foot, where they are doubled."""
        bars = [bar for bar in self._cut_at(self.wall.floors[storey] + 100) if hoops.holds(bar)]
        places, radii = np.array([bar.at for bar in bars]), np.array([bar.bars.radius for bar in bars])
        gaps = np.linalg.norm(places[:, None] - places, axis=2) - radii[:, None] - radii
        return float(gaps[np.triu(np.abs(gaps) > CONTACT, 1)].min(initial=1e4))

    @cached_property
    def _uprights(self) -> tuple[Floats, Floats]:
        """Every vertical bar's place in plan; and its diameter, foot and head."""
        sets = [bars for bars in self.cage.bars if bars.role in ("main", "dowel")]
        places = np.concatenate([bars.shifts[:, :Z] + bars.path.end[:2] for bars in sets])
        facts = [bars.shifts[:, Z, None] * (0, 1, 1) + (bars.size.diameter, *bars.path.extent(Z)) for bars in sets]
        return places, np.concatenate(facts)

    def spans_at(self, at: Point, db: float) -> list[tuple[float, float]]:
        """From foot to head, the bars of at least `db` that stand in one line, laps included."""
        places, facts = self._uprights
        own = (np.linalg.norm(places - at, axis=1) < 2 * db + 10) & (facts[:, 0] >= db)
        return sorted((low - 0.5, high + 0.5) for low, high in facts[own, 1:].tolist())
