"""The bars that span a stair from beam to beam.

Where flight and landing meet, the bars of the outer face go round the corner. Those of the re-entrant face would burst
the cover if they did, so each goes straight on to the other face and is anchored along it.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import accumulate, pairwise

import numpy as np

from betondraw.common.detail.hooks import bend_radius
from betondraw.common.detail.rounding import FAMILY, STEP, last_leg, set_back, with_round_end
from betondraw.core.cage import BarSet, Role
from betondraw.core.geometry.path import Arc, Path
from betondraw.core.geometry.vectors import Point, X, Y, flat, lift, round_down, round_up, scaled, shifted
from betondraw.core.member import FACES, Face, opposite
from betondraw.members.stair.detail.ends import hook_in
from betondraw.members.stair.model import Flight, Stair
from betondraw.members.stair.strength import bond
from betondraw.sni import lengths, spacing
from betondraw.sni.editions import Edition

_TOP_SHARE = 0.25  # of the clear span, over which top bars reach out from a support or a corner
_LEAST_BARE = 600.0  # top bars that would leave less than this between them run through
_LEAST_LEG = 150.0
_ROOMY = 200.0  # a tip that is this far from a beam may go on, to make its bar like others
# As distances along a route, these ask for a hook in the beam.
_IN_FIRST_BEAM = -math.inf
_IN_SECOND_BEAM = math.inf


class Lanes:
    """Where the bars lie across a flight. Both faces share lanes, or bars that cross between them would collide."""

    def __init__(self, stair: Stair) -> None:
        self.stair = stair
        diameters = [stair.bars(face).size.diameter for face in FACES]
        self.touching = sum(diameters) / 2  # between the axes of a top and a bottom bar that lie side by side
        self.thickest = max(diameters)
        self.half_width = 1.5 * self.thickest  # a lane holds three bars side by side
        self.closest_spacing = min(stair.bars(face).spacing for face in FACES)
        room = stair.width - 2 * (stair.cover + self.half_width)
        self.gaps = math.ceil(room / self.closest_spacing - 1e-9)
        self.pitch = room / self.gaps

    def _lanes_per_bar(self, face: Face) -> int:
        return int(self.stair.bars(face).spacing / self.pitch + 1e-9)

    def spacing(self, face: Face) -> float:
        """Of a face's bars as they are placed."""
        return self.pitch * self._lanes_per_bar(face)

    def of(self, flight: Flight, face: Face | None = None) -> list[float]:
        """The y of a face's lanes, or of all."""
        step = self._lanes_per_bar(face) if face else 1
        first = flight.sides[0] + self.stair.cover + self.half_width
        return [first + k * self.pitch for k in (*range(0, self.gaps, step), self.gaps)]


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
        """The distance to each of its points."""
        return list(accumulate((math.dist(a, b) for a, b in pairwise(self.points)), initial=0.0))

    def _at(self, distance: float) -> Point:
        x, z = (float(np.interp(distance, self.stations, values)) for values in zip(*self.points))
        return x, z

    def _hook(self, beam: int, entry: Point, way: int) -> Path:
        """In the flight's first beam (0), which the route enters backward (-1), or in its second (1)."""
        seat, part = self.flight.ends[beam]
        dx, dz = part.heading
        return hook_in(self.stair, seat, entry, (way * dx, way * dz), self.stair.bars(self.face).size, self.edition)

    def _joined(self, first: Path | Point, corners: list[Point], last: Path | Point) -> Path:
        """Each end is a hook, or a free tip."""
        first_hook = first.reversed().segments if isinstance(first, Path) else ()
        last_hook = last.segments if isinstance(last, Path) else ()
        start, end = (flat(tip.start, Y) if isinstance(tip, Path) else tip for tip in (first, last))
        radius = bend_radius(self.stair.bars(self.face).size)
        body = Path.through([lift(point, Y) for point in (start, *corners, end)], radius)
        return Path((*first_hook, *body.segments, *last_hook))

    def _rounded(self, end: Path | Point, toward: Path, room: float) -> Path | Point:
        """The `end` at which the bar `toward` stops, moved to make its leg round. A tip has `room` to go on."""
        db = self.stair.bars(self.face).size.diameter
        if not isinstance(end, Path):
            return flat(with_round_end(toward, db, FAMILY if room >= _ROOMY else STEP).end, Y)
        *before, bend, _ = toward.segments
        assert isinstance(bend, Arc)
        leg = last_leg(Path(tuple(before)), db) + set_back(bend.radius, db, math.degrees(bend.turn))
        return end.moved(scaled(bend.entry, round_down(leg, STEP) - leg))

    def path(self, start: float, end: float) -> Path:
        """An end that lies beyond a beam's face is hooked in that beam. Every leg is a round figure."""
        stations = self.stations
        first = self._hook(0, self.points[0], -1) if start < 0 else self._at(start)
        last = self._hook(1, self.points[-1], 1) if end > stations[-1] else self._at(end)
        corners = [point for point, at in zip(self.points[1:-1], stations[1:]) if start < at < end]
        # With no corner the two ends share a leg, which a free tip should round rather than a hook.
        if corners or (isinstance(last, Path) and start >= 0):
            first = self._rounded(first, self._joined(first, corners, last).reversed(), start)
        last = self._rounded(last, self._joined(first, corners, last), stations[-1] - end)
        return self._joined(first, corners, last)


class _FlightBars:
    """The main bars of one flight with its landing."""

    def __init__(self, stair: Stair, flight: Flight, lanes: Lanes, edition: Edition) -> None:
        self.stair = stair
        self.flight = flight
        self.lanes = lanes
        self.edition = edition
        self.ld: dict[Face, float] = {}
        self.lap: dict[Face, float] = {}
        for face in FACES:
            face_bond = bond(stair, stair.bars(face).size, lanes.pitch)
            self.ld[face] = round_up(lengths.development_length(face_bond, stair.development, edition), 10)
            by_code = round_up(lengths.lap_length(face_bond, stair.development, edition), 10)
            self.lap[face] = stair.details.length_of_lap(face_bond.db, by_code)
        self.top_reach = round_up(
            max(_TOP_SHARE * flight.clear / flight.waist.cos, self.lap["top"], self.ld["top"]), 50
        )
        if share := stair.details.support_bars:
            self.top_reach = round_up(max(share * flight.clear / flight.waist.cos, self.ld["top"]), 10)

    def _inset(self, face: Face) -> float:
        return self.stair.cover + self.stair.bars(face).size.diameter / 2

    def _route(self, face: Face, first: Face, second: Face) -> _Route:
        """Of a bar of `face` that lies in the face `first` of the first part, and in `second` of the second."""
        inset = self._inset(face)
        (first_seat, first_part), (last_seat, last_part) = self.flight.ends
        points = [first_part.at(first_seat.face, first, inset)]
        if len(self.flight.parts) > 1:
            points.append(self.flight.corner(first, second, inset))
        points.append(last_part.at(last_seat.face, second, inset))
        return _Route(self.stair, self.flight, self.edition, face, tuple(points))

    def _along(self, face: Face) -> _Route:
        return self._route(face, face, face)

    def _bars(self, route: _Route, start: float, end: float, aside: float, role: Role = "main") -> BarSet:
        """One in each lane of the route's face, `aside` from the lane's centre."""
        size = self.stair.bars(route.face).size
        offsets = tuple((0.0, y + aside, 0.0) for y in self.lanes.of(self.flight, route.face))
        return BarSet(role, size, self.stair.grade(size), route.path(start, end), offsets, route.face)

    def _past_crossing(self, route: _Route) -> float:
        """From where the bars of the re-entrant face cross one another to where the route bends."""
        inner = self.flight.inner
        return math.dist(route.points[1], self.flight.corner(inner, inner, self._inset(inner)))

    def _anchor_leg(self, route: _Route) -> float:
        """How far past its bend a bar goes along the other face, to be developed from the crossing."""
        return round_up(max(self.ld[route.face] - self._past_crossing(route) + 5, _LEAST_LEG), 10)

    def _crossing_onward(self) -> tuple[_Route, float]:
        """The route of the first part's bars in the re-entrant face, and where they end."""
        inner = self.flight.inner
        route = self._route(inner, inner, opposite(inner))
        return route, route.stations[1] + self._anchor_leg(route)

    def _crossing_back(self) -> tuple[_Route, float]:
        """The route of the second part's bars in the re-entrant face, and where they start."""
        inner = self.flight.inner
        route = self._route(inner, opposite(inner), inner)
        return route, route.stations[1] - self._anchor_leg(route)

    def _top_runs_through(self, bare: float) -> bool:
        """`bare` is the length that would have no top bars. Given forces may hog anywhere."""
        return bare < _LEAST_BARE or self.stair.top_mat or self.stair.forces is not None

    def first_flight(self) -> list[BarSet]:
        """Its foot is cast before it, so starters stand out of that beam wherever their laps fit in the flight."""
        beside = self.lanes.touching
        top = self._along("top")
        if len(self.flight.parts) == 2:
            bottom, bottom_end = self._crossing_onward()
            landing, landing_start = self._crossing_back()
            landing_bars = [self._bars(landing, landing_start, _IN_SECOND_BEAM, beside)]
            room_for_laps = landing_start
        else:
            bottom = self._along("bottom")
            bottom_end = _IN_SECOND_BEAM
            landing_bars = []
            room_for_laps = top.stations[1]
        # A bar's square end leans, so it starts a little further from the beam than the cover.
        lap_start = round_up((self.stair.cover + self.lanes.half_width) / self.flight.waist.cos + STEP, 10)
        if lap_start + max(self.lap.values()) + 2 * FAMILY > room_for_laps:
            return [
                self._bars(bottom, _IN_FIRST_BEAM, bottom_end, -beside),
                *landing_bars,
                self._bars(top, _IN_FIRST_BEAM, _IN_SECOND_BEAM, 0),
            ]
        top_start = top.stations[1] - self.top_reach
        top_starter_end = self.top_reach
        if self._top_runs_through(min(top_start, room_for_laps) - top_starter_end):
            top_start = lap_start
            top_starter_end = lap_start + self.lap["top"]
        bottom_db = self.stair.bars("bottom").size.diameter
        top_db = self.stair.bars("top").size.diameter
        return [
            self._bars(bottom, _IN_FIRST_BEAM, lap_start + self.lap["bottom"], bottom_db - beside, "dowel"),
            self._bars(bottom, lap_start, bottom_end, -beside),
            *landing_bars,
            self._bars(top, _IN_FIRST_BEAM, top_starter_end, -top_db, "dowel"),
            self._bars(top, top_start, _IN_SECOND_BEAM, 0),
        ]

    def second_flight(self) -> list[BarSet]:
        """It starts with the landing, so its top bars cross at the corner and its bottom bars go round."""
        beside = self.lanes.touching
        landing_top, landing_end = self._crossing_onward()
        flight_top, flight_start = self._crossing_back()
        bars = [
            self._bars(self._along("bottom"), _IN_FIRST_BEAM, _IN_SECOND_BEAM, 0),
            self._bars(landing_top, _IN_FIRST_BEAM, landing_end, beside),
        ]
        corner_bars_end = flight_top.stations[1] + round_up(self._past_crossing(flight_top) + self.top_reach, 10)
        head_bars_start = flight_top.stations[-1] - self.top_reach
        if self._top_runs_through(head_bars_start - corner_bars_end):
            bars.append(self._bars(flight_top, flight_start, _IN_SECOND_BEAM, -beside))
        else:
            bars.append(self._bars(flight_top, flight_start, corner_bars_end, -beside))
            bars.append(self._bars(flight_top, head_bars_start, _IN_SECOND_BEAM, -beside))
        return bars


def flight_bars(stair: Stair, flight: Flight, lanes: Lanes, edition: Edition) -> list[BarSet]:
    """The top and bottom bars of one flight with its landing, and their starters."""
    bars = _FlightBars(stair, flight, lanes, edition)
    return bars.first_flight() if flight.number == 1 else bars.second_flight()


def well_bars(stair: Stair, lanes: Lanes, edition: Edition) -> list[BarSet]:
    """Across the strip of a dog-leg's landing that lies between its flights."""
    if not stair.dogleg:
        return []
    first, second = stair.flights
    last_lane = stair.width - stair.cover - lanes.half_width  # of the first flight
    width = stair.well + 2 * (stair.cover + lanes.half_width)  # from there to the second flight's first lane
    least_pitch = 2 * lanes.half_width + spacing.gap_in_layer(lanes.thickest, stair.aggregate)
    gaps = min(math.ceil(width / lanes.closest_spacing), int(width / least_pitch))
    if gaps <= 1:
        return []
    start = max(stair.going, second.corner("bottom", "bottom")[X]) + stair.cover + STEP
    seat, landing = first.ends[1]
    bars = []
    for face in ("bottom", "top"):
        size = stair.bars(face).size
        entry = landing.at(seat.face, face, stair.cover + size.diameter / 2)
        route = _Route(stair, first, edition, face, (shifted(entry, (1.0, 0.0), start - seat.face), entry))
        aside = lanes.touching / 2 if face == "top" else -lanes.touching / 2
        offsets = tuple((0.0, last_lane + k * width / gaps + aside, 0.0) for k in range(1, gaps))
        bars.append(BarSet("main", size, stair.grade(size), route.path(0, _IN_SECOND_BEAM), offsets, face))
    return bars
