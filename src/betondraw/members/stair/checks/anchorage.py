"""Whether a flight's bars are anchored in its beams, past the corner where they cross, and on its starters."""

from __future__ import annotations

import math

import numpy as np
import shapely

from betondraw.common.checks.bends import end_hook
from betondraw.common.checks.ledger import Ledger
from betondraw.core.cage import BarSet
from betondraw.core.geometry.path import Path
from betondraw.core.geometry.vectors import X, Y, Z, add, flat, round_up, sub
from betondraw.core.member import FACES, Face
from betondraw.members.stair.checks.placed_steel import FlightSteel
from betondraw.members.stair.strength import Span, bond
from betondraw.sni import beams, lengths, one_way

_CLAUSES = {"simplified": "25.4.2.2", "general": "25.4.2.3"}


def _bond(steel: FlightSteel, face: Face) -> lengths.Bond:
    closest = min(float(np.diff(np.sort(bars.shifts[:, Y])).min()) for bars in steel.main)
    return bond(steel.stair, face, closest + 1e-6)


def _straight_length(steel: FlightSteel, face: Face) -> tuple[float, str]:
    method = steel.stair.development
    return lengths.development_length(_bond(steel, face), method, steel.edition), _CLAUSES[method]


def _hook_length(steel: FlightSteel, bars: BarSet, path: Path) -> float:
    """ldh of the hook that ends `path`, shortened if every bar of the set has the cover of Table 25.4.3.2."""
    bend, tail = path.arcs[-1], path.lines[-1]
    reach = lengths.HOOK_SIDE_COVER + bars.radius
    probes = [add(bend.middle, (0.0, side, 0.0)) for side in (reach, -reach)]
    if bend.turn < math.radians(170):
        outward = (lengths.HOOK_TAIL_COVER + bars.radius) / bend.radius
        probes += [add(point, sub(bend.end, bend.centre), outward) for point in (tail.start, tail.end)]
    placed = (np.array(probes)[None] + bars.shifts[[0, -1], None]).reshape(-1, 3)
    covered = bool((steel.cage.solid.depth(placed) > -0.05).all())
    return lengths.hook_development_length(bars.size.diameter, bars.fy, steel.stair.fc, steel.edition, covered=covered)


def _in_beam(steel: FlightSteel, end: int, face: Face, span: Span | None, ledger: Ledger) -> None:
    flight, (seat, part) = steel.flight, steel.flight.ends[end]
    bars, line = max(steel.working(part, face), key=lambda own: seat.outward * (own[1].end if end else own[1].start)[X])
    path = bars.path if end else bars.path.reversed()
    bend = path.arcs[-1]
    place = ledger.at(flight.place(f"stair-{seat.name}-beam", face), flight.in_space(flat(bend.middle, Y)))
    provided = (bend.start[X] - seat.face) / bend.entry[X] + bend.radius + bars.radius
    required, clause = (
        (_hook_length(steel, bars, path), "25.4.3.1") if face == "top" else (one_way.LEAST_EMBEDMENT, "7.7.3.8.1")
    )
    more = round_up(required - provided, 10)
    place.least("anchorage", clause, required, provided, cure="stair-anchorage", more=more, size=bars.size)
    if face == "bottom":
        # A hook past the support's centre waives the limit on the bar's size at a simple support.
        past = max(seat.outward * x for x in path.extent(X)) + bars.radius - seat.outward * seat.face
        place.least("stair-hook", "7.7.3.8.3", seat.section.width / 2, past, severity="warning")
    elif len(path.arcs) == 1 and not steel.lap(bars):
        out = line.length - (provided - bend.radius - bars.radius)
        required, clause = _straight_length(steel, face)
        place.least("stair-top-length", clause, required, out)
        if span:
            beyond = beams.past_inflection(steel.slab(part, face).d, bars.size.diameter, flight.clear)
            hogged = (span.hogged(end) - seat.section.width / 2) / part.cos
            place.least("stair-top-length", "7.7.3.8.4", hogged + beyond, out)


def _laps(steel: FlightSteel, ledger: Ledger) -> None:
    for face in FACES:
        for starter in (bars for bars in steel.main if bars.role == "dowel" and bars.face == face):
            if (provided := steel.lap(starter)) or face == "bottom":
                at = steel.flight.in_space(flat(starter.path.end, Y))
                place = ledger.at(steel.flight.place("stair-starters", face), at)
                required = lengths.lap_length(_bond(steel, face), steel.stair.development, steel.edition)
                place.least("lap-length", "25.5.2.1", required, provided, cure="stair-thinner", size=starter.size)
                largest = lengths.LARGEST_LAPPED
                place.most(
                    "lapped-size", "25.5.1.1", largest, starter.size.diameter, cure="stair-thinner", size=starter.size
                )


def _crossing(steel: FlightSteel, ledger: Ledger) -> None:
    """Each bar of the re-entrant face must pass the corner straight, and be developed beyond it."""
    flight, face = steel.flight, steel.flight.inner
    corner = flight.corner(face, face, steel.stair.cover + steel.stair.bars(face).size.diameter / 2)
    place = ledger.at(flight.place("stair-corner", face), flight.in_space(corner))
    for onward, (part, other) in ((True, flight.parts), (False, flight.parts[::-1])):
        seen = {bars: shapely.LineString(bars.path.points[:, (X, Z)]) for bars, _ in steel.working(part, face)}
        bars = min(seen, key=lambda own: seen[own].distance(shapely.Point(corner)))
        path, at = bars.path if onward else bars.path.reversed(), seen[bars].project(shapely.Point(corner))
        provided = seen[bars].length - at if onward else at
        required, clause = _straight_length(steel, face)
        if hook := end_hook(path, 1):
            provided += hook[0].radius + bars.radius - hook[0].length - hook[1].length
            required, clause = _hook_length(steel, bars, path), "25.4.3.1"
        if any(steel.lies_in(bars, line, other, face) for line in path.lines):
            provided = 0.0
        place.least("stair-crossing", clause, required, provided, cure="stair-thinner", size=bars.size)


def check(steel: FlightSteel, span: Span | None, ledger: Ledger) -> None:
    for end in (0, 1):
        for face in FACES:
            _in_beam(steel, end, face, span, ledger)
    _laps(steel, ledger)
    if len(steel.flight.parts) == 2:
        _crossing(steel, ledger)
