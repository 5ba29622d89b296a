"""Whether a flight's bars are anchored in its beams, past the corner where they cross, and on its starters."""

from __future__ import annotations

import math

import numpy as np
import shapely

from betondraw.common.checks.ends import end_hook
from betondraw.common.checks.ledger import Ledger
from betondraw.core.cage import BarSet
from betondraw.core.geometry.path import Line, Path
from betondraw.core.geometry.vectors import X, Y, Z, add, flat, round_up, sub
from betondraw.core.member import FACES, Face
from betondraw.core.rules import Rule
from betondraw.members.stair.checks.placed_steel import FlightSteel
from betondraw.members.stair.strength import Span, bond
from betondraw.sni import beams, lengths, one_way

_CLAUSES = {"simplified": "25.4.2.2", "general": "25.4.2.3"}


def _bond(steel: FlightSteel, face: Face) -> lengths.Bond:
    # A trace is added so that a spacing which is just at its limit meets it.
    closest = min(float(np.diff(np.sort(bars.shifts[:, Y])).min()) for bars in steel.main)
    return bond(steel.stair, face, closest + 1e-6)


def _straight_length(steel: FlightSteel, face: Face) -> tuple[float, str]:
    """ld of a face's bars in mm, and the clause of its method."""
    method = steel.stair.development
    return lengths.development_length(_bond(steel, face), method, steel.edition), _CLAUSES[method]


def _hook_length(steel: FlightSteel, bars: BarSet, path: Path) -> float:
    """ldh of the hook that ends `path`, shortened if every bar of the set has the cover of Table 25.4.3.2."""
    bend = path.arcs[-1]
    tail = path.lines[-1]
    # These points lie in the concrete if the hook has that cover: at its sides, and behind a 90° hook's tail.
    side_cover = lengths.HOOK_SIDE_COVER + bars.radius
    probes = [add(bend.middle, (0.0, side, 0.0)) for side in (side_cover, -side_cover)]
    if bend.turn < math.radians(170):
        outward = (lengths.HOOK_TAIL_COVER + bars.radius) / bend.radius
        probes += [add(point, sub(bend.end, bend.centre), outward) for point in (tail.start, tail.end)]
    at_outer_bars = (np.array(probes)[None] + bars.shifts[[0, -1], None]).reshape(-1, 3)
    covered = bool((steel.cage.solid.depth(at_outer_bars) > -0.05).all())
    return lengths.hook_development_length(bars.size.diameter, bars.fy, steel.stair.fc, steel.edition, covered=covered)


def _in_beam(steel: FlightSteel, end: int, face: Face, span: Span | None, ledger: Ledger) -> None:
    """The bars of a face in the lower beam (`end` 0) or the upper one (1)."""
    flight = steel.flight
    seat, part = flight.ends[end]

    def reach(working: tuple[BarSet, Line]) -> float:
        _, line = working
        return seat.outward * (line.end if end else line.start)[X]

    bars, line = max(steel.working(part, face), key=reach)
    path = bars.path if end else bars.path.reversed()  # so that it ends in the beam
    bend = path.arcs[-1]
    place = ledger.at(flight.place(f"stair-{seat.name}-beam", face), flight.in_space(flat(bend.middle, Y)))
    embedded = (bend.start[X] - seat.face) / bend.entry[X] + bend.radius + bars.radius
    if face == "top":
        required = _hook_length(steel, bars, path)
        clause = "25.4.3.1"
    else:
        required = one_way.LEAST_EMBEDMENT
        clause = "7.7.3.8.1"
    more = round_up(required - embedded, 10)
    place.least(Rule.ANCHORAGE, clause, required, embedded, cure="stair-anchorage", more=more, size=bars.size)

    if face == "bottom":
        # A hook past the support's centre waives the limit on the bar's size at a simple support.
        past_face = max(seat.outward * x for x in path.extent(X)) + bars.radius - seat.outward * seat.face
        place.least(Rule.STAIR_HOOK, "7.7.3.8.3", seat.section.width / 2, past_face, severity="warning")
    elif len(path.arcs) == 1 and not steel.lap(bars):  # a top bar that stops in the span
        projecting = line.length - (embedded - bend.radius - bars.radius)
        required, clause = _straight_length(steel, face)
        place.least(Rule.STAIR_TOP_LENGTH, clause, required, projecting)
        if span:
            to_inflection = (span.hogged(end) - seat.section.width / 2) / part.cos
            beyond = beams.past_inflection(steel.slab(part, face).d, bars.size.diameter, flight.clear)
            place.least(Rule.STAIR_TOP_LENGTH, "7.7.3.8.4", to_inflection + beyond, projecting)


def _laps(steel: FlightSteel, face: Face, ledger: Ledger) -> None:
    """Bottom starters must lap the flight's bars. A top starter that laps none is itself the top bar there."""
    for starter in steel.main:
        if starter.role != "dowel" or starter.face != face:
            continue
        provided = steel.lap(starter)
        if face == "top" and not provided:
            continue
        size = starter.size
        place = ledger.at(steel.flight.place("stair-starters", face), steel.flight.in_space(flat(starter.path.end, Y)))
        required = lengths.lap_length(_bond(steel, face), steel.stair.development, steel.edition)
        place.least(Rule.LAP_LENGTH, "25.5.2.1", required, provided, cure="stair-thinner", size=size)
        place.most(Rule.LAPPED_SIZE, "25.5.1.1", lengths.LARGEST_LAPPED, size.diameter, cure="stair-thinner", size=size)


def _crossing(steel: FlightSteel, ledger: Ledger) -> None:
    """Each bar of the re-entrant face must pass the corner straight, and be developed beyond it."""
    flight = steel.flight
    face = flight.inner
    corner = flight.corner(face, face, steel.stair.cover + steel.stair.bars(face).size.diameter / 2)
    place = ledger.at(flight.place("stair-corner", face), flight.in_space(corner))
    corner_point = shapely.Point(corner)
    lower, upper = flight.parts
    for part, other in ((lower, upper), (upper, lower)):
        profiles = {bars: shapely.LineString(bars.path.points[:, (X, Z)]) for bars, _ in steel.working(part, face)}
        bars = min(profiles, key=lambda bars: profiles[bars].distance(corner_point))
        to_corner = profiles[bars].project(corner_point)
        # Bars are drawn going up, so the upper part's bar is anchored by its start.
        path = bars.path if part is lower else bars.path.reversed()
        provided = profiles[bars].length - to_corner if part is lower else to_corner
        required, clause = _straight_length(steel, face)
        if hook := end_hook(path, 1):
            bend, tail = hook
            provided += bend.radius + bars.radius - bend.length - tail.length  # to the outside of the hook
            required = _hook_length(steel, bars, path)
            clause = "25.4.3.1"
        bends_round_corner = any(steel.lies_in(bars, line, other, face) for line in path.lines)
        if bends_round_corner:
            provided = 0.0
        place.least(Rule.STAIR_CROSSING, clause, required, provided, cure="stair-thinner", size=bars.size)


def check(steel: FlightSteel, span: Span | None, ledger: Ledger) -> None:
    """`span` is None where the moment diagram, and so the points of inflection, are not known."""
    for end in (0, 1):
        for face in FACES:
            _in_beam(steel, end, face, span, ledger)
    for face in FACES:
        _laps(steel, face, ledger)
    if len(steel.flight.parts) == 2:
        _crossing(steel, ledger)
