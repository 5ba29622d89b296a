"""The rules of stairs, which are those of one-way slabs (chapter 7)."""

from __future__ import annotations

import numpy as np
import shapely

from betondraw.common.checks.ledger import Ledger, Place
from betondraw.common.checks.survey import Survey
from betondraw.core import runs
from betondraw.core.findings import Status
from betondraw.core.geometry.vectors import X, Y, Z, round_down, round_up
from betondraw.core.member import FACES, Face
from betondraw.core.places import WHOLE
from betondraw.core.rules import Rule
from betondraw.members.stair.checks import anchorage
from betondraw.members.stair.checks.placed_steel import FlightSteel, pitch
from betondraw.members.stair.model import Part, Stair
from betondraw.members.stair.strength import METRE, Span, least_thickness
from betondraw.sni import beams, one_way, spacing

_RISE_TOLERANCE = 5.0  # mm by which the risers may miss the height to be climbed


def _place(steel: FlightSteel, part: Part, face: Face, ledger: Ledger, *details: str) -> Place:
    middle = part.at(sum(steel.flight.reach(part, face)) / 2, face, steel.stair.cover)
    return ledger.at(steel.flight.place(f"stair-{part.name}", *details), steel.flight.in_space(middle))


def _gaps(stair: Stair, survey: Survey, ledger: Ledger) -> None:
    """The worst gap in a layer (25.2.1) and between layers (25.2.2). Bars may touch side by side, as at laps."""
    least_in_layer = np.array([spacing.gap_in_layer(bars.size.diameter, stair.aggregate) for bars in survey.cage.bars])
    for pairs in survey.neighbours:
        layered = np.abs(pairs.steps[:, Z]) > np.hypot(pairs.steps[:, X], pairs.steps[:, Y])
        side_by_side = ~layered & (pairs.gaps > runs.CONTACT)
        required = np.where(layered, spacing.LAYER_GAP, least_in_layer[pairs.sets].max(axis=1))
        spare = pairs.gaps - required
        for clause, cure, among in (("25.2.1", "stair-gap", side_by_side), ("25.2.2", "stair-layers", layered)):
            if among.any():
                worst = np.flatnonzero(among)[spare[among].argmin()]
                middle = (pairs.starts[worst] + pairs.ends[worst]) / 2
                place = ledger.at(WHOLE, tuple(middle.tolist()))
                place.least(Rule.CLEAR_SPACING, clause, required[worst], pairs.gaps[worst], cure=cure)


def _cover_at_corners(steel: FlightSteel, ledger: Ledger) -> None:
    """A straight bar comes nearest to the surface where it passes a re-entrant corner, and not at its ends."""
    stair = steel.stair
    flight = steel.flight
    riser_feet = [(x, z - stair.riser) for x, z in stair.nosings(flight)]
    corners = shapely.MultiPoint([*riser_feet, *flight.kinks("bottom")])
    for bars in steel.main:
        nearest = shapely.shortest_line(corners, shapely.LineString(bars.path.points[:, (X, Z)]))
        x, z = nearest.coords[0]
        provided = round(nearest.length - bars.radius + 0.3)
        place = ledger.at(WHOLE, flight.in_space((x, z)))
        place.least(Rule.COVER, "20.6.1.3.1", stair.cover, provided, size=bars.size)


def _main_steel(steel: FlightSteel, part: Part, face: Face, place: Place) -> None:
    """The least steel, its spacing and its strain."""
    edition = steel.edition
    callout = steel.stair.bars(face)
    slab = steel.slab(part, face)
    least = one_way.least_steel(slab.h, slab.fy, edition)
    closer = round_down(METRE * callout.size.area / least, 10)
    place.least(Rule.LEAST_STEEL, "7.6.1.1", least, slab.area, "mm²/m", cure="spacing", spacing=closer)

    widest = max(callout.spacing, *(pitch(bars) for bars, _ in steel.working(part, face)))
    most = one_way.main_spacing(slab.h, edition)
    place.most(Rule.STAIR_SPACING, "7.7.2.3", most, widest, cure="spacing", spacing=round_down(most, 10))
    most = spacing.crack_control_spacing(slab.fy, steel.stair.cover)
    place.most(Rule.CRACK_CONTROL, "24.3.2", most, widest, cure="spacing", spacing=round_down(most, 10))

    least_strain = beams.least_tension_strain(slab.fy, edition)
    place.least(Rule.MOST_STEEL, "7.3.3.1", least_strain, slab.bending.strain, "", cure="stair-strain")


def _distribution(steel: FlightSteel, part: Part, place: Place) -> None:
    """Those at the top count only where the top has a mat of its own from end to end."""
    stair = steel.stair
    size = stair.distribution.size
    faces: tuple[Face, ...] = FACES if stair.top_mat else ("bottom",)
    spacings = {face: steel.distribution_spacing(part, face) for face in faces}
    provided = sum(METRE * size.area / mean for mean, _ in spacings.values())
    least = one_way.least_steel(part.thickness, stair.grade(size), steel.edition)
    closer = round_down(len(faces) * METRE * size.area / least, 10)
    place.least(Rule.STAIR_DISTRIBUTION, "24.4.3.2", least, provided, "mm²/m", cure="spacing", spacing=closer)
    _, widest = spacings["bottom"]
    most = one_way.shrinkage_spacing(part.thickness)
    place.most(Rule.STAIR_SPACING, "24.4.3.3", most, widest, cure="spacing", spacing=round_down(most, 10))


def _strength(steel: FlightSteel, span: Span, part: Part, ledger: Ledger) -> None:
    """φMn of each face and φVc, against those of Mu and Vu that are known (7.5.1.1)."""
    loaded = steel.stair.loaded
    why_unchecked = "note.not-given" if loaded else "note.no-forces"
    for face in FACES:
        place = _place(steel, part, face, ledger, face)
        mu = span.moment(part, face) if loaded else None
        if mu is None:
            place.say("unchecked", Rule.FLEXURE, "7.5.1.1", why_unchecked, keys="Mu_neg")
        else:
            provided = steel.slab(part, face).bending.design
            place.least(Rule.FLEXURE, "7.5.1.1", mu / 1e6, provided / 1e6, "kNm/m", cure="stair-flexure")
    place = _place(steel, part, "bottom", ledger)
    vu = span.shear(part) if loaded else None
    if vu is None:
        place.say("unchecked", Rule.SHEAR, "7.5.1.1", why_unchecked, keys="Vu")
    else:
        provided = min(steel.slab(part, face).shear for face in FACES)
        place.least(Rule.SHEAR, "7.5.1.1", vu / 1e3, provided / 1e3, "kN/m", cure="stair-shear")


def _stiffness(steel: FlightSteel, span: Span, ledger: Ledger) -> None:
    """The code excuses a slab as thick as Table 7.3.1.1 asks from computing its deflection."""
    stair = steel.stair
    flight = steel.flight
    least = least_thickness(stair, flight)
    thinnest = min(part.thickness for part in flight.parts)
    excused = thinnest >= least
    place = ledger.at(flight.place(), _place(steel, flight.waist, "bottom", ledger).point)
    if excused or not stair.loads:
        place.least(Rule.STAIR_THICKNESS, "7.3.1.1", least, thinnest, severity="warning", thickness=round_up(least, 10))
    if stair.loads:
        deflection = span.deflection({part: steel.slab(part, "bottom") for part in flight.parts})
        most_live, most_later = span.deflection_limits()
        severity: Status = "warning" if excused else "error"
        place.most(
            Rule.LIVE_DEFLECTION, "24.2.2", most_live, deflection.live, severity=severity, cure="stair-deflection"
        )
        place.most(Rule.DEFLECTION, "24.2.2", most_later, deflection.later, severity=severity, cure="stair-deflection")


def _beams(steel: FlightSteel, ledger: Ledger) -> None:
    """The whole section must bear on its beam."""
    for seat, part in steel.flight.ends:
        soffit = part.at(seat.face, "bottom")
        place = ledger.at(steel.flight.place(f"stair-{seat.name}-beam"), steel.flight.in_space(soffit))
        needed = seat.top - soffit[1]
        place.least(Rule.STAIR_BEAM_DEPTH, "", needed, seat.section.depth, depth=round_up(needed, 50))


def _flight(steel: FlightSteel, ledger: Ledger) -> None:
    stair = steel.stair
    span = Span(stair, steel.flight, steel.edition)
    _cover_at_corners(steel, ledger)
    _beams(steel, ledger)
    for part in steel.flight.parts:
        for face in FACES:
            _main_steel(steel, part, face, _place(steel, part, face, ledger, face))
        _distribution(steel, part, _place(steel, part, "bottom", ledger))
        _strength(steel, span, part, ledger)
    _stiffness(steel, span, ledger)
    anchorage.check(steel, span if stair.loads and not stair.forces else None, ledger)


def check(stair: Stair, survey: Survey, ledger: Ledger) -> None:
    """Enters a finding in the ledger for every rule of stairs."""
    _gaps(stair, survey, ledger)
    for flight in stair.flights:
        _flight(FlightSteel(stair, survey.cage, flight, survey.edition), ledger)
    whole = ledger.at(WHOLE)
    if stair.rise:
        climbed = sum(stair.risers) * stair.riser
        missed = abs(climbed - stair.rise)
        exact_riser = stair.rise / sum(stair.risers)
        whole.most(Rule.STAIR_RISE, "", _RISE_TOLERANCE, missed, severity="warning", climbed=climbed, riser=exact_riser)
    for bars in (stair.main, stair.main_top, stair.distribution, stair.steps):
        if bars and bars.guessed_cm:
            whole.say("note", Rule.UNITS, "", "note.spacing-in-cm", tie=bars)
    whole.say("unchecked", Rule.STAIR_DRIFT, "", "note.stair-drift")
    whole.say("unchecked", Rule.STAIR_BEAM_STEEL, "", "note.stair-beam-steel")
