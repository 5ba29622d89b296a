"""Distribution bars, and the bars of the steps."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
import shapely

from betondraw.common.detail.grouping import gathered
from betondraw.core.cage import BarSet
from betondraw.core.geometry.path import Line, Path
from betondraw.core.geometry.solid import Prism
from betondraw.core.geometry.vectors import Floats, Point, X, Y, Z, lift, round_down, round_up
from betondraw.core.member import FACES, Face
from betondraw.members.stair.detail.ends import bend_radius
from betondraw.members.stair.detail.main_bars import Lanes
from betondraw.members.stair.model import Flight, Part, Stair
from betondraw.sni import hooks, spacing

_FROM_BEAM = 50.0  # to the first distribution bar
_PAST_RISER = 40.0  # a step's bar passes the leg of the next one, to be tied to it
_PROBE = 2.0  # between the places that are tried for a bar


def spread(free: Floats, most: float, least: float) -> list[float]:
    """From the first of the `free` places to the last, as evenly as they allow, and no more than `most` apart."""
    found = free[:1].tolist()
    while len(found) and (left := free[-1] - found[-1]) >= least:
        ahead = free[(free >= found[-1] + least) & ((free <= free[-1] - least) | (free == free[-1]))]
        near = ahead[ahead <= found[-1] + most]
        aim = found[-1] + left / math.ceil(left / most - 1e-9)
        found.append(float(near[np.abs(near - aim).argmin()] if len(near) else ahead[0]))
    return list(found)


def _across(stair: Stair, sides: tuple[float, float], points: Sequence[Point], face: str) -> BarSet:
    size, length = stair.distribution.size, round_down(sides[1] - sides[0] - 2 * stair.cover, 5)
    start = (sides[0] + sides[1] - length) / 2
    path = Path((Line((0.0, start, 0.0), (0.0, start + length, 0.0)),))
    return BarSet("distribution", size, stair.grade(size), path, tuple(lift(point, Y) for point in points), face)


def step_bars(stair: Stair, flight: Flight, lanes: Lanes, main: Sequence[BarSet]) -> list[BarSet]:
    """An L under each tread and behind its riser, and a bar along the nosing inside their bends."""
    if not stair.steps:
        return []
    size, way, cover = stair.steps.size, flight.way, stair.cover
    inset, radius, gap = cover + size.diameter / 2, bend_radius(size), spacing.gap_in_layer(0, stair.aggregate)
    ys = np.arange(flight.sides[0] + cover + size.diameter, flight.sides[1] - cover - size.diameter, 1.0)
    apart = np.abs(ys[:, None] - lanes.of(flight)).min(axis=1)
    clear = min(lanes.half + gap + size.diameter, lanes.pitch / 2 - 1)
    places = spread(ys[apart >= clear], stair.steps.spacing, 2 * size.diameter + gap)
    nosings = stair.nosings(flight)[: -1 if flight.parts[-1].name == "flight" else None]
    over_mat = cover + stair.main.size.diameter + stair.distribution.size.diameter + size.diameter / 2
    corner = inset + radius - (radius - (size.diameter + stair.distribution.size.diameter) / 2) / math.sqrt(2)
    lines = (line for one in main for line in one.path.lines if abs(line.exit[Z]) < 1e-6)
    level, bars = [min(line.start, line.end, key=lambda point: way * point[X]) for line in lines], []
    for k, (x, z) in enumerate(nosings):
        x, z = x + way * inset, z - inset
        parts = flight.parts if flight.inner == "top" else [flight.waist]
        down = round_down(z - max(part.at(x, "bottom", over_mat)[1] for part in parts) + size.diameter / 2, 10)
        down = max(down, round_up(radius + size.diameter / 2 + hooks.bar_tail(size.diameter, 90), 10))
        soffit = (flight.waist.inset((x, z), "bottom") - inset) / math.sin(stair.slope)
        # It stops short of a landing's bars that it would crowd.
        ahead = (way * (start[X] - x) for start in level if abs(start[Z] - z) < gap + lanes.half + size.diameter)
        along = round_down(min([stair.tread + _PAST_RISER, soffit, *(far for far in ahead if far > 0)]), 10)
        legs = [leg - size.diameter / 2 for leg in (down, along)]
        path = Path.through([lift(p, Y) for p in ((x, z - legs[0]), (x, z), (x + way * legs[1], z))], radius)
        offsets = tuple((0.0, y + (k % 2 - 0.5) * size.diameter, 0.0) for y in places)
        bars.append(BarSet("distribution", size, stair.grade(size), path, offsets))
    inside = [(x + way * corner, z - corner) for x, z in nosings]
    return [*gathered(bars), _across(stair, flight.sides, inside, "")]


class _Room:
    """What a bar that lies across the stair, between two values of y, must keep clear of."""

    def __init__(self, stair: Stair, prisms: Sequence[Prism], bars: Sequence[BarSet], sides: tuple[float, float]):
        self.stair, self.radius = stair, stair.distribution.size.diameter / 2
        self.gap = spacing.gap_in_layer(2 * self.radius, stair.aggregate)
        own = (p for p in prisms if not p.context and p.start < sides[1] and p.end > sides[0])
        self.concrete = shapely.intersection_all([prism.polygon for prism in own])
        self.steel: list[tuple[shapely.Geometry, float]] = []
        for one in bars:
            placed = one.path.points[None] + one.shifts[:, None]
            placed = placed[(placed[:, :, Y].max(axis=1) > sides[0]) & (placed[:, :, Y].min(axis=1) < sides[1])]
            seen = np.unique(placed[:, :, (X, Z)], axis=0)
            if len(seen) and abs(one.path.segments[0].exit[Y]) > 0.5:
                self.steel.append((shapely.MultiPoint(seen[:, 0]), one.radius + self.gap))
            elif len(seen):
                self.steel.append((shapely.MultiLineString(list(seen)), one.radius - 0.25))

    def points(self, part: Part, face: Face, inset: float, start: float, end: float) -> list[Point]:
        """Bars along the line `inset` inside a face, between two values of x."""
        first = np.array(part.at(start, face, inset))
        distances = np.arange(0, (end - start) / part.heading[0] + 1e-6, _PROBE)
        spots = np.asarray(shapely.points(first + distances[:, None] * part.heading))
        free = shapely.contains(self.concrete, spots)
        free &= shapely.distance(spots, self.concrete.boundary) >= self.stair.cover + self.radius - 0.01
        for steel, reach in self.steel:
            free &= shapely.distance(spots, steel) >= reach + self.radius
        chosen = spread(distances[free], self.stair.distribution.spacing, 2 * self.radius + self.gap)
        return [(x, z) for x, z in (first + np.array(chosen)[:, None] * part.heading).tolist()]


def _stretches(flight: Flight, part: Part, face: Face, inset: float, bars: Sequence[BarSet]) -> list[list[float]]:
    """From x to x, going up, where a part has main bars in a face."""
    way, spans = flight.way, []
    start, end = (way * x for x in flight.reach(part, face, inset))
    start += _FROM_BEAM * (part is flight.parts[0])
    end -= _FROM_BEAM * (part is flight.parts[-1])
    for one in bars:
        if one.face == face and flight.sides[0] < one.offsets[0][Y] < flight.sides[1]:
            low, high = sorted(way * x for x in one.path.extent(X))
            spans.append((max(low + 25, start), min(high - 25, end)))
    joined: list[list[float]] = []
    for low, high in sorted(span for span in spans if span[0] < span[1]):
        if joined and low <= joined[-1][1]:
            joined[-1][1] = max(joined[-1][1], high)
        else:
            joined.append([low, high])
    return [[way * x for x in span] for span in joined]


def distribution_bars(stair: Stair, prisms: Sequence[Prism], bars: Sequence[BarSet]) -> list[BarSet]:
    """Inside the main bars of each face. Those of a dog-leg's landing run its whole breadth, and tie its flights."""
    first, found = stair.flights[0], list[BarSet]()
    parts = [(first, part, (0.0, stair.breadth)) for part in first.parts[1:]]
    parts += [(flight, flight.waist, flight.sides) for flight in stair.flights]
    for flight, part, sides in parts:
        for face in ("bottom", "top"):
            # Beside a landing, the bars of each face are anchored along the other.
            under = max(stair.bars(own).size.diameter for own in (FACES if stair.landing else (face,)))
            inset = stair.cover + under + stair.distribution.size.diameter / 2
            stretches = _stretches(flight, part, face, inset, bars)
            if part.name == "landing" and stair.dogleg:
                stretches = [[stair.going, first.seats[1].face - _FROM_BEAM]]
            room = _Room(stair, prisms, [*bars, *found], sides)
            if points := [point for span in stretches for point in room.points(part, face, inset, *span)]:
                found.append(_across(stair, sides, points, face))
    return found
