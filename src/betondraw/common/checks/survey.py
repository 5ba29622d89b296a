"""Measurements of a cage that several rules need."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

from betondraw.core import runs
from betondraw.core.cage import BarSet, Cage, CutBar, TieSet
from betondraw.core.findings import Phrase
from betondraw.core.geometry.vectors import Point, Vec, across, flat, lift
from betondraw.sni import lengths
from betondraw.sni.editions import Edition


class Survey:
    def __init__(self, cage: Cage, edition: Edition) -> None:
        self.cage, self.member, self.edition = cage, cage.member, edition
        self.stations = [ties.station for ties in cage.tie_sets]
        self._cuts: dict[float, list[CutBar]] = {}
        self._working: dict[float, list[CutBar]] = {}

    @cached_property
    def neighbours(self) -> list[runs.Neighbours]:
        return list(runs.neighbours(self.cage))

    @cached_property
    def laps(self) -> list[runs.Lap]:
        return runs.laps(self.cage, self.neighbours)

    def lap_stretches(self, face: str | None = None) -> list[tuple[float, float]]:
        axis = self.cage.axis
        return sorted({(lap.start[axis], lap.end[axis]) for lap in self.laps if face in (None, lap.first.face)})

    def place(self, point: Vec, face: str = "") -> Phrase:
        return self.member.place_at(point[self.cage.axis], face)

    def middle(self, at: float) -> Vec:
        """The centre of the member's section."""
        left, bottom, right, top = self.cage.own.bounds(at)
        return lift(((left + right) / 2, (bottom + top) / 2), self.cage.axis, at)

    def fc(self, at: float) -> float:
        return self.member.fc_at(at)

    def cut(self, at: float) -> list[CutBar]:
        if at not in self._cuts:
            self._cuts[at] = self.cage.cut(at)
        return self._cuts[at]

    def working(self, at: float) -> list[CutBar]:
        """The bars at a section, with each lap counted once."""
        if at not in self._working:
            lapped = any(start <= at <= end for start, end in self.lap_stretches())
            self._working[at] = runs.once_each(self.cage, at) if lapped else self.cut(at)
        return self._working[at]

    def sets_between(self, start: float, end: float) -> Sequence[TieSet]:
        return self.cage.tie_sets[bisect_left(self.stations, start) : bisect_right(self.stations, end)]

    def widest_gap(self, start: float, end: float) -> tuple[float, Vec]:
        """The longest stretch from `start` to `end` with no hoop, and its middle."""
        stations = [start, *(ties.station for ties in self.sets_between(start, end)), end]
        low, high = max(pairwise(stations), key=lambda gap: gap[1] - gap[0])
        return high - low, self.middle((low + high) / 2)

    def leg_area(self, ties: TieSet, direction: int) -> float:
        """Of the legs of one set, resolved along the section's first (0) or second (1) direction."""
        area, coordinate = 0.0, across(self.cage.axis)[direction]
        for bars in (self.cage.bars[index] for index in ties.sets):
            legs = bars.path.lines[1:-1]
            area += bars.size.area * (sum(abs(leg.exit[coordinate]) for leg in legs) if legs else 2)  # a ring has two
        return area

    def least_leg_area(self, start: float, end: float, direction: int) -> float:
        kinds = {ties.sets: ties for ties in self.sets_between(start, end)}
        return min((self.leg_area(ties, direction) for ties in kinds.values()), default=0.0)

    def hoop(self, ties: TieSet) -> BarSet:
        return self.cage.bars[ties.sets[0]]

    def bond(self, bar: BarSet, point: Vec, ktr: float = 0.0) -> lengths.Bond:
        """What holds the bar, or the lapped pair, at `point`. In a beam it splits the concrete along its layer."""
        axis, db = self.cage.axis, bar.size.diameter
        at, here = point[axis], flat(point, axis)
        others = [other for other in self.cut(at) if other.bars.face == bar.face]
        # In a lap of unequal bars, `point` may lie on the other one.
        radius = max((o.bars.radius for o in others if math.dist(o.at, here) < o.bars.radius), default=bar.radius)
        touching = (o for o in others if math.dist(o.at, here) <= radius + o.bars.radius + runs.CONTACT)
        pair = {other.at: other.bars.radius for other in touching} or {here: radius}
        rest = [other.at for other in others if other.at not in pair and self._in_plane(other.at, here, db)]
        spacing = min((math.dist(a, b) for a in pair for b in rest), default=1e4)
        cover = min(self.cage.solid.to_edge(at, spot) - own for spot, own in pair.items())
        upright = self.member.bars_in_a_ring
        top = not upright and here[1] - db / 2 - self.cage.own.bounds(at)[1] > lengths.TOP_BAR_DEPTH
        return lengths.Bond(db, bar.fy, self.fc(at), cover + 0.01, spacing + 0.01, top, ktr)

    def _in_plane(self, other: Point, here: Point, db: float) -> bool:
        return self.member.bars_in_a_ring or (abs(other[1] - here[1]) < db + 20 and abs(other[0] - here[0]) > 1)
