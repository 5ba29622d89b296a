"""The horizontal bars of one leg as they are placed: their curtains, and the widest gap between them."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from betondraw.core.cage import BarSet
from betondraw.core.callouts import BarSize
from betondraw.core.geometry.vectors import X, Z
from betondraw.members.wall.model import FIRST_LEVEL, Leg, Wall

_END_ROOM = 180.0  # mm by which a bar may stop short of a face, with its hook
_EDGE_ROOM = 100.0  # mm inside the cover, at the wall's foot and top and at an opening, that need no bar


@dataclass(frozen=True)
class Mesh:
    """The web bars of a leg in one direction: the curtains, the thinnest bar, the widest spacing, the lowest grade."""

    curtains: int
    size: BarSize
    spacing: float
    fy: float

    @property
    def area(self) -> float:
        """Of all curtains, in mm² for each mm."""
        return self.curtains * self.size.area / self.spacing

    def ratio(self, leg: Leg) -> float:
        """ρ of all curtains, on the leg's gross section."""
        return self.area / leg.thickness


class _Level(NamedTuple):
    z: float
    db: float


class _Strip(NamedTuple):
    """The bars of one curtain that an upright line crosses, and the stretches of that line that need none."""

    levels: list[_Level]
    spared: list[tuple[float, float]]

    def _bare(self, low: float, high: float) -> float:
        """The longest part of a stretch that is not spared."""
        longest = 0.0
        for bottom, top in self.spared:
            if bottom < high and top > low:
                longest = max(longest, bottom - low)
                low = top
        return max(longest, high - low)

    def widest_gap(self, low: float, high: float) -> float:
        """Of those that begin between two levels; and from `low` up, if no bar lies under it."""
        first = bisect_left(self.levels, low, key=lambda level: level.z)
        last = bisect_left(self.levels, high, key=lambda level: level.z)
        gaps = []
        if first in (0, last):
            gaps.append(self._bare(low, self.levels[first].z))
        for lower, upper in pairwise(self.levels[first : last + 1]):
            # A bar that is thicker or thinner than the one under it lies a little higher or lower.
            gaps.append(self._bare(lower.z, upper.z) - abs(upper.db - lower.db))
        return max(gaps)


def levels_of(bars: BarSet) -> list[float]:
    """The z of each bar in a set of level bars."""
    return [bars.path.start[Z] + offset[Z] for offset in bars.offsets]


def sides(leg: Leg, bars: BarSet) -> set[bool]:
    """The curtains that a horizontal bar runs in. True is the one at greater x or y."""
    lines = [line for line in bars.path.lines if abs(line.exit[leg.axis]) > 0.999]
    longest = max((line.length for line in lines), default=0.0)
    return {leg.aside(line.start[:2]) > 0 for line in lines if line.length > longest - 1}


def _laps_once(levels: list[_Level]) -> list[_Level]:
    """Leaves out each bar that touches the one under it."""
    return levels[:1] + [upper for lower, upper in pairwise(levels) if upper.z - lower.z > upper.db + 1]


class Curtains:
    """They are measured on an upright line through each part of the leg: beside each opening, and over it."""

    def __init__(self, wall: Wall, leg: Leg, sets: Sequence[BarSet]) -> None:
        self._wall = wall
        self._leg = leg
        self._levels = {bars: levels_of(bars) for bars in sets}
        self._sides = {bars: sides(leg, bars) for bars in sets}
        self._openings = wall.openings if leg.axis == X else ()

    def _strip(self, side: bool, station: float) -> _Strip:
        wall = self._wall
        levels = set()
        for bars, heights in self._levels.items():
            start, end = bars.path.extent(self._leg.axis)
            if side in self._sides[bars] and start - _END_ROOM <= station <= end + _END_ROOM:
                levels |= {_Level(z, bars.size.diameter) for z in heights}
        room = wall.cover + _EDGE_ROOM
        spared = [(-math.inf, room), (wall.height - room, math.inf)]
        spared += [(hole.bottom - room, hole.top + room) for hole in self._openings if hole.left < station < hole.right]
        # The top of the wall closes the last gap.
        return _Strip([*_laps_once(sorted(levels)), _Level(wall.height + FIRST_LEVEL, 0.0)], sorted(spared))

    @cached_property
    def _strips(self) -> dict[bool, list[_Strip]]:
        jambs = {x for hole in self._openings for x in (hole.left, hole.right)}
        stations = [(start + end) / 2 for start, end in pairwise(sorted({self._leg.start, self._leg.end, *jambs}))]
        return {side: [self._strip(side, station) for station in stations] for side in (False, True)}

    def sets_in(self, storey: int) -> list[BarSet]:
        """A storey's bars start with the first above its first hoop; one under that closes the storey below."""
        floor, ceiling = self._wall.floors[storey : storey + 2]
        low = floor + FIRST_LEVEL
        return [bars for bars, levels in self._levels.items() if any(low <= z < ceiling for z in levels)]

    def mesh(self, storey: int) -> Mesh:
        """Of a storey that has some bars."""
        sets = self.sets_in(storey)
        curtains = {side for bars in sets for side in self._sides[bars]}
        low, high = (floor + FIRST_LEVEL for floor in self._wall.floors[storey : storey + 2])
        gaps = [strip.widest_gap(low, high) for side in curtains for strip in self._strips[side]]
        spacing = max(gaps, default=0.0)
        if spacing <= 0:
            spacing = high - low
        return Mesh(len(curtains), min(bars.size for bars in sets), spacing, min(bars.fy for bars in sets))
