"""Distribution bars, which lie across a stair inside its main bars."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely

from betondraw.common.detail.lanes import Range, chosen_from
from betondraw.core.cage import BarSet
from betondraw.core.geometry.path import Line, Path
from betondraw.core.geometry.solid import Prism
from betondraw.core.geometry.vectors import Point, X, Y, Z, lift, round_down
from betondraw.core.member import FACES, Face
from betondraw.members.stair.model import Flight, Part, Stair
from betondraw.sni import spacing

_FROM_BEAM = 50.0  # to the first distribution bar
_FROM_TIP = 25  # of a main bar
_PROBE = 2.0  # between the places that are tried for a bar


def bars_across(stair: Stair, sides: Range, points: Sequence[Point], face: str) -> BarSet:
    """Distribution bars from cover to cover between two values of y, one through each point of x and z."""
    size = stair.distribution.size
    length = round_down(sides[1] - sides[0] - 2 * stair.cover, 5)
    start = (sides[0] + sides[1] - length) / 2
    path = Path((Line((0.0, start, 0.0), (0.0, start + length, 0.0)),))
    return BarSet("distribution", size, stair.grade(size), path, tuple(lift(point, Y) for point in points), face)


class _Room:
    """What a bar that lies across the stair, between two values of y, must keep clear of."""

    def __init__(self, stair: Stair, prisms: Sequence[Prism], steel: Sequence[BarSet], sides: Range):
        self.stair = stair
        self.radius = stair.distribution.size.diameter / 2
        self.gap = spacing.gap_in_layer(2 * self.radius, stair.aggregate)
        low, high = sides
        passed = [prism for prism in prisms if not prism.context and prism.start < high and prism.end > low]
        self.concrete = shapely.intersection_all([prism.polygon for prism in passed])
        self.obstacles: list[tuple[shapely.Geometry, float]] = []  # axes in x and z, and how far to keep from them
        for bars in steel:
            placed = bars.path.points[None] + bars.shifts[:, None]
            between_sides = (placed[:, :, Y].max(axis=1) > low) & (placed[:, :, Y].min(axis=1) < high)
            side_views = np.unique(placed[between_sides][:, :, (X, Z)], axis=0)
            if not len(side_views):
                continue
            if abs(bars.path.segments[0].exit[Y]) > 0.5:  # parallel bars need a gap
                self.obstacles.append((shapely.MultiPoint(side_views[:, 0]), bars.radius + self.gap))
            else:  # crossing ones may touch
                self.obstacles.append((shapely.MultiLineString(list(side_views)), bars.radius - 0.25))

    def points(self, part: Part, face: Face, inset: float, start: float, end: float) -> list[Point]:
        """Bars along the line `inset` inside a face, between two values of x."""
        first = np.array(part.at(start, face, inset))
        distances = np.arange(0, (end - start) / part.heading[0] + 1e-6, _PROBE)
        spots = np.asarray(shapely.points(first + distances[:, None] * part.heading))
        free = shapely.contains(self.concrete, spots)
        free &= shapely.distance(spots, self.concrete.boundary) >= self.stair.cover + self.radius - 0.01
        for axes, reach in self.obstacles:
            free &= shapely.distance(spots, axes) >= reach + self.radius
        chosen = chosen_from(distances[free], self.stair.distribution.spacing, 2 * self.radius + self.gap)
        return [(x, z) for x, z in (first + np.array(chosen)[:, None] * part.heading).tolist()]


def _stretches(flight: Flight, part: Part, face: Face, inset: float, steel: Sequence[BarSet]) -> list[Range]:
    """From x to x, going up, where a part has main bars in a face."""
    way = flight.way  # x times this grows up the flight
    start, end = (way * x for x in flight.reach(part, face, inset))
    if part is flight.parts[0]:
        start += _FROM_BEAM
    if part is flight.parts[-1]:
        end -= _FROM_BEAM
    spans = []
    for bars in steel:
        if bars.face == face and flight.sides[0] < bars.offsets[0][Y] < flight.sides[1]:
            low, high = sorted(way * x for x in bars.path.extent(X))
            spans.append((max(low + _FROM_TIP, start), min(high - _FROM_TIP, end)))
    joined: list[Range] = []
    for low, high in sorted(spans):
        if low >= high:
            continue
        if joined and low <= joined[-1][1]:
            joined[-1] = (joined[-1][0], max(joined[-1][1], high))
        else:
            joined.append((low, high))
    return [(way * low, way * high) for low, high in joined]


def _inset(stair: Stair, face: Face) -> float:
    """From a face to its distribution bars. Beside a landing, the main bars of each face are anchored in the other."""
    faces = FACES if stair.landing else (face,)
    main_db = max(stair.bars(main_face).size.diameter for main_face in faces)
    return stair.cover + main_db + stair.distribution.size.diameter / 2


def distribution_bars(stair: Stair, prisms: Sequence[Prism], steel: Sequence[BarSet]) -> list[BarSet]:
    """Inside the main bars of each face. Those of a dog-leg's landing run its whole breadth, and tie its flights."""
    first = stair.flights[0]
    landings = [(first, part, (0.0, stair.breadth)) for part in first.parts[1:]]
    waists = [(flight, flight.waist, flight.sides) for flight in stair.flights]
    placed: list[BarSet] = []
    for flight, part, sides in landings + waists:
        for face in ("bottom", "top"):
            inset = _inset(stair, face)
            if part.name == "landing" and stair.dogleg:
                stretches = [(stair.going, first.seats[1].face - _FROM_BEAM)]
            else:
                stretches = _stretches(flight, part, face, inset, steel)
            room = _Room(stair, prisms, [*steel, *placed], sides)
            points = [point for start, end in stretches for point in room.points(part, face, inset, start, end)]
            if points:
                placed.append(bars_across(stair, sides, points, face))
    return placed
