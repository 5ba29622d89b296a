"""The bars that span a stair from beam to beam.

Where flight and landing meet, the bars of the outer face go round the corner. Those of the re-entrant face would burst
the cover if they did, so each goes straight on to the other face and is anchored along it.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import accumulate, pairwise

import numpy as np

from betondraw.core.cage import BarSet, Role
from betondraw.core.geometry.path import Path
from betondraw.core.geometry.vectors import Point, Y, flat, lift, round_up, shifted
from betondraw.core.member import FACES, Face, opposite
from betondraw.members.stair.detail.ends import bend_radius, hook_in
from betondraw.members.stair.model import Flight, Stair
from betondraw.members.stair.strength import bond
from betondraw.sni import lengths, spacing
from betondraw.sni.editions import Edition

_TOP_SHARE = 0.25  # of the clear span, over which top bars reach out from a support or a corner
_LEAST_BARE = 600.0  # top bars that would leave less than this between them run through
_LEAST_LEG = 150.0
_IN_BEAM = math.inf


class Lanes:
    """Where the bars lie across a flight. Both faces share lanes, or bars that cross between them would collide."""

    def __init__(self, stair: Stair) -> None:
        self.stair = stair
        diameters = [stair.bars(face).size.diameter for face in FACES]
        self.beside, self.half = sum(diameters) / 2, 1.5 * max(diameters)
        room = stair.width - 2 * (stair.cover + self.half)
        self.gaps = math.ceil(room / min(stair.bars(face).spacing for face in FACES) - 1e-9)
        self.pitch = room / self.gaps

    def _every(self, face: Face) -> int:
        return int(self.stair.bars(face).spacing / self.pitch + 1e-9)

    def spacing(self, face: Face) -> float:
        return self.pitch * self._every(face)

    def of(self, flight: Flight, face: Face | None = None) -> list[float]:
        """The y of a face's lanes, or of all."""
        taken = sorted({*range(0, self.gaps, self._every(face) if face else 1), self.gaps})
        return [flight.sides[0] + self.stair.cover + self.half + k * self.pitch for k in taken]


@dataclass(frozen=True)
class _Route:
    """The line that a bar of `face` follows from the first beam's face to the second's. Distances run along it."""

    stair: Stair
    flight: Flight
    edition: Edition
    face: Face
    points: tuple[Point, ...]

    @property
    def stations(self) -> list[float]:
        return list(accumulate((math.dist(a, b) for a, b in pairwise(self.points)), initial=0.0))

    def _at(self, distance: float) -> Point:
        x, z = (float(np.interp(distance, self.stations, values)) for values in zip(*self.points))
        return x, z

    def path(self, start: float, end: float) -> Path:
        """An end that lies beyond a beam's face is hooked in that beam."""
        size, stations = self.stair.bars(self.face).size, self.stations
        corners = [point for point, at in zip(self.points[1:-1], stations[1:]) if start < at < end]
        tips, hooks = [self._at(start), self._at(end)], [Path(()), Path(())]
        for k, beyond in enumerate((start < 0, end > stations[-1])):
            if beyond:
                x, z = self.flight.ends[k][1].heading
                entry, heading = self.points[-k], (x, z) if k else (-x, -z)
                hooks[k] = hook_in(self.stair, self.flight.seats[k], entry, heading, size, self.edition)
                tips[k] = flat(hooks[k].start, Y)
        body = Path.through([lift(point, Y) for point in (tips[0], *corners, tips[1])], bend_radius(size))
        return Path((*hooks[0].reversed().segments, *body.segments, *hooks[1].segments))


class _Fixer:
    def __init__(self, stair: Stair, flight: Flight, lanes: Lanes, edition: Edition) -> None:
        self.stair, self.flight, self.lanes, self.edition = stair, flight, lanes, edition
        bonds = {face: bond(stair, face, lanes.pitch) for face in FACES}
        self.ld, self.lap = (
            {face: round_up(length(bonds[face], stair.development, edition), 10) for face in FACES}
            for length in (lengths.development_length, lengths.lap_length)
        )
        self.top_reach = round_up(max(_TOP_SHARE * flight.clear / flight.waist.cos, self.lap["top"]), 50)

    def inset(self, face: Face) -> float:
        return self.stair.cover + self.stair.bars(face).size.diameter / 2

    def route(self, face: Face, first: Face, second: Face) -> _Route:
        """Of a bar of `face` that lies in the face `first` of the first part, and in `second` of the second."""
        flight, inset = self.flight, self.inset(face)
        (start, before), (end, after) = flight.ends
        corner = [flight.corner(first, second, inset) for _ in flight.parts[1:]]
        points = (before.at(start.face, first, inset), *corner, after.at(end.face, second, inset))
        return _Route(self.stair, flight, self.edition, face, points)

    def bars(self, route: _Route, start: float, end: float, aside: float, role: Role = "main") -> BarSet:
        size = self.stair.bars(route.face).size
        offsets = tuple((0.0, y + aside, 0.0) for y in self.lanes.of(self.flight, route.face))
        return BarSet(role, size, self.stair.grade(size), route.path(start, end), offsets, route.face)

    def crossing(self, onward: bool) -> tuple[_Route, float]:
        """The route of the inner face's bars of the first part, if `onward`, or of the second; and where they stop."""
        inner, outer = self.flight.inner, opposite(self.flight.inner)
        route = self.route(inner, inner, outer) if onward else self.route(inner, outer, inner)
        crossed = math.dist(route.points[1], self.flight.corner(inner, inner, self.inset(inner)))
        leg = round_up(max(self.ld[inner] - crossed + 5, _LEAST_LEG), 10)
        return route, route.stations[1] + (leg if onward else -leg)

    def runs_through(self, bare: float) -> bool:
        """Given forces may hog anywhere."""
        return bare < _LEAST_BARE or self.stair.top_mat or self.stair.forces is not None

    def first_flight(self) -> list[BarSet]:
        """Its foot is cast before it, so starters stand out of that beam wherever their laps fit in the flight."""
        beside, flight, cover = self.lanes.beside, self.flight, self.stair.cover
        top, landing = self.route("top", "top", "top"), len(flight.parts) == 2
        bottom, bottom_end = self.crossing(True) if landing else (self.route("bottom", "bottom", "bottom"), _IN_BEAM)
        # A bar's square end leans, so it starts a little further from the beam than the cover.
        clear = round_up((cover + self.lanes.half) / flight.waist.cos, 10)
        straight, others = top.stations[1], []
        if landing:
            back, stop = self.crossing(False)
            straight, others = stop, [self.bars(back, stop, _IN_BEAM, beside)]
        if clear + max(self.lap.values()) > straight:
            return [self.bars(bottom, -_IN_BEAM, bottom_end, -beside), *others, self.bars(top, -1, _IN_BEAM, 0)]
        top_start, starter = top.stations[1] - self.top_reach, self.top_reach
        if self.runs_through(min(top_start, straight) - starter):
            top_start, starter = clear, clear + self.lap["top"]
        under, over = (self.stair.bars(face).size.diameter for face in ("bottom", "top"))
        return [
            self.bars(bottom, -_IN_BEAM, clear + self.lap["bottom"], under - beside, "dowel"),
            self.bars(bottom, clear, bottom_end, -beside),
            *others,
            self.bars(top, -_IN_BEAM, starter, -over, "dowel"),
            self.bars(top, top_start, _IN_BEAM, 0),
        ]

    def second_flight(self) -> list[BarSet]:
        beside = self.lanes.beside
        (onward, stop), (back, start) = self.crossing(True), self.crossing(False)
        found = [
            self.bars(self.route("bottom", "bottom", "bottom"), -_IN_BEAM, _IN_BEAM, 0),
            self.bars(onward, -_IN_BEAM, stop, beside),
        ]
        corner = math.dist(back.points[1], self.flight.corner("top", "top", self.inset("top")))
        end, head = back.stations[1] + round_up(corner + self.top_reach, 10), back.stations[-1] - self.top_reach
        if self.runs_through(head - end):
            return [*found, self.bars(back, start, _IN_BEAM, -beside)]
        return [*found, self.bars(back, start, end, -beside), self.bars(back, head, _IN_BEAM, -beside)]


def flight_bars(stair: Stair, flight: Flight, lanes: Lanes, edition: Edition) -> list[BarSet]:
    fixer = _Fixer(stair, flight, lanes, edition)
    return fixer.first_flight() if flight.number == 1 else fixer.second_flight()


def well_bars(stair: Stair, lanes: Lanes, edition: Edition) -> list[BarSet]:
    """Across the strip of a dog-leg's landing that lies between its flights."""
    if not stair.dogleg:
        return []
    first, second = stair.flights
    gap, edge = stair.well + 2 * (stair.cover + lanes.half), stair.width - stair.cover - lanes.half
    closest = 2 * lanes.half + spacing.gap_in_layer(lanes.half / 1.5, stair.aggregate)
    gaps = min(math.ceil(gap / min(stair.bars(face).spacing for face in FACES)), int(gap / closest))
    start = max(stair.going, second.corner("bottom", "bottom")[0]) + stair.cover
    found = []
    for face in ("bottom", "top") if gaps > 1 else ():
        size, (seat, landing) = stair.bars(face).size, first.ends[1]
        entry = landing.at(seat.face, face, stair.cover + size.diameter / 2)
        route = _Route(stair, first, edition, face, (shifted(entry, (1.0, 0.0), start - seat.face), entry))
        aside = lanes.beside / 2 * (1 if face == "top" else -1)
        offsets = tuple((0.0, edge + k * gap / gaps + aside, 0.0) for k in range(1, gaps))
        found.append(BarSet("main", size, stair.grade(size), route.path(0, _IN_BEAM), offsets, face))
    return found
