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
from betondraw.members.stair.checks import anchorage
from betondraw.members.stair.checks.placed_steel import FlightSteel, pitch
from betondraw.members.stair.model import Part, Stair
from betondraw.members.stair.strength import METRE, Span
from betondraw.sni import beams, one_way, spacing

_RISE_TOLERANCE = 5.0


def _place(steel: FlightSteel, part: Part, face: Face, ledger: Ledger, *details: str) -> Place:
    middle = part.at(sum(steel.flight.reach(part, face)) / 2, face, steel.stair.cover)
    return ledger.at(steel.flight.place(f"stair-{part.name}", *details), steel.flight.in_space(middle))


def _gaps(stair: Stair, survey: Survey, ledger: Ledger) -> None:
    """Bars touch side by side where they lap or are anchored."""
    diameters = np.array([bars.size.diameter for bars in survey.cage.bars])
    for pairs in survey.neighbours:
        layered = np.abs(pairs.steps[:, Z]) > np.hypot(pairs.steps[:, X], pairs.steps[:, Y])
        in_layer = np.array([spacing.gap_in_layer(db, stair.aggregate) for db in diameters])[pairs.sets].max(axis=1)
        needs = np.where(layered, spacing.LAYER_GAP, in_layer)
        for clause, among in (("25.2.1", ~layered), ("25.2.2", layered)):
            if len(apart := np.flatnonzero(among & (layered | (pairs.gaps > runs.CONTACT)))):
                k = apart[(pairs.gaps - needs)[apart].argmin()]
                place = ledger.at(WHOLE, tuple(((pairs.starts[k] + pairs.ends[k]) / 2).tolist()))
                cure = "stair-layers" if layered[k] else "stair-gap"
                place.least("clear-spacing", clause, needs[k], pairs.gaps[k], cure=cure)


def _cover_at_corners(steel: FlightSteel, ledger: Ledger) -> None:
    """A straight bar comes nearest to the surface where it passes a re-entrant corner, and not at its ends."""
    stair, flight = steel.stair, steel.flight
    risers = [(x, z - stair.riser) for x, z in stair.nosings(flight)]
    corners = shapely.MultiPoint([*risers, *(flight.corner("bottom", "bottom") for _ in flight.parts[1:])])
    for bars in steel.main:
        nearest = shapely.shortest_line(corners, shapely.LineString(bars.path.points[:, (X, Z)]))
        x, z = nearest.coords[0]
        provided = round(nearest.length - bars.radius + 0.3)
        place = ledger.at(WHOLE, flight.in_space((x, z)))
        place.least("cover", "20.6.1.3.1", stair.cover, provided, size=bars.size)


def _main_steel(steel: FlightSteel, part: Part, face: Face, place: Place) -> None:
    stair, edition, slab = steel.stair, steel.edition, steel.slab(part, face)
    least, area = one_way.least_steel(slab.h, slab.fy, edition), stair.bars(face).size.area
    closer = round_down(METRE * area / least, 10)
    place.least("least-steel", "7.6.1.1", least, slab.area, "mm²/m", cure="spacing", spacing=closer)
    widest = max(stair.bars(face).spacing, *(pitch(bars) for bars, _ in steel.working(part, face)))
    most = one_way.main_spacing(slab.h, edition)
    place.most("stair-spacing", "7.7.2.3", most, widest, cure="spacing", spacing=round_down(most, 10))
    most = spacing.crack_control_spacing(slab.fy, stair.cover)
    place.most("crack-control", "24.3.2", most, widest, cure="spacing", spacing=round_down(most, 10))
    strain = beams.least_tension_strain(slab.fy, edition)
    place.least("most-steel", "7.3.3.1", strain, slab.bending.strain, "", cure="stair-strain")


def _distribution(steel: FlightSteel, part: Part, place: Place) -> None:
    """Those at the top count only where the top has a mat of its own from end to end."""
    stair, size = steel.stair, steel.stair.distribution.size
    faces: tuple[Face, ...] = FACES if stair.top_mat else ("bottom",)
    provided = sum(METRE * size.area / steel.distribution_spacing(part, face)[0] for face in faces)
    least = one_way.least_steel(part.thickness, stair.grade(size), steel.edition)
    closer = round_down(len(faces) * METRE * size.area / least, 10)
    place.least("stair-distribution", "24.4.3.2", least, provided, "mm²/m", cure="spacing", spacing=closer)
    most, widest = one_way.shrinkage_spacing(part.thickness), steel.distribution_spacing(part, "bottom")[1]
    place.most("stair-spacing", "24.4.3.3", most, widest, cure="spacing", spacing=round_down(most, 10))


def _strength(steel: FlightSteel, span: Span, part: Part, ledger: Ledger) -> None:
    loaded = steel.stair.loaded
    for face in FACES:
        place = _place(steel, part, face, ledger, face)
        if loaded and (moment := span.moment(part, face)) is not None:
            provided = steel.slab(part, face).bending.design
            place.least("flexure", "7.5.1.1", moment / 1e6, provided / 1e6, "kNm/m", cure="stair-flexure")
        else:
            place.say(
                "unchecked", "flexure", "7.5.1.1", "note.not-given" if loaded else "note.no-forces", keys="Mu_neg"
            )
    place = _place(steel, part, "bottom", ledger)
    if loaded and (shear := span.shear(part)) is not None:
        provided = min(steel.slab(part, face).shear for face in FACES)
        place.least("shear", "7.5.1.1", shear / 1e3, provided / 1e3, "kN/m", cure="stair-shear")
    else:
        place.say("unchecked", "shear", "7.5.1.1", "note.not-given" if loaded else "note.no-forces", keys="Vu")


def _stiffness(steel: FlightSteel, span: Span, ledger: Ledger) -> None:
    """The code excuses a slab as thick as Table 7.3.1.1 asks from computing its deflection."""
    stair, flight = steel.stair, steel.flight
    least = one_way.least_thickness(flight.span, 0, False, stair.fy)
    thinnest = min(part.thickness for part in flight.parts)
    place = ledger.at(flight.place(), _place(steel, flight.waist, "bottom", ledger).point)
    if thinnest >= least or not stair.loads:
        place.least("stair-thickness", "7.3.1.1", least, thinnest, severity="warning", thickness=round_up(least, 10))
    if stair.loads:
        found = span.deflection({part: steel.slab(part, "bottom") for part in flight.parts})
        severity: Status = "warning" if thinnest >= least else "error"
        for rule, most, sag in zip(
            ("live-deflection", "deflection"), span.deflection_limits(), (found.live, found.later)
        ):
            place.most(rule, "24.2.2", most, sag, severity=severity, cure="stair-deflection")


def _beams(steel: FlightSteel, ledger: Ledger) -> None:
    """The whole section must bear on its beam."""
    for seat, part in steel.flight.ends:
        soffit = part.at(seat.face, "bottom")
        place = ledger.at(steel.flight.place(f"stair-{seat.name}-beam"), steel.flight.in_space(soffit))
        needed = seat.top - soffit[1]
        place.least("stair-beam-depth", "", needed, seat.section.depth, depth=round_up(needed, 50))


def check(stair: Stair, survey: Survey, ledger: Ledger) -> None:
    whole = ledger.at(WHOLE)
    _gaps(stair, survey, ledger)
    for flight in stair.flights:
        steel, span = FlightSteel(stair, survey.cage, flight, survey.edition), Span(stair, flight, survey.edition)
        _cover_at_corners(steel, ledger)
        _beams(steel, ledger)
        for part in flight.parts:
            for face in FACES:
                _main_steel(steel, part, face, _place(steel, part, face, ledger, face))
            _distribution(steel, part, _place(steel, part, "bottom", ledger))
            _strength(steel, span, part, ledger)
        _stiffness(steel, span, ledger)
        anchorage.check(steel, span if stair.loads and not stair.forces else None, ledger)
    if stair.rise:
        climbed, riser = sum(stair.risers) * stair.riser, stair.rise / sum(stair.risers)
        missed = abs(climbed - stair.rise)
        whole.most("stair-rise", "", _RISE_TOLERANCE, missed, severity="warning", climbed=climbed, riser=riser)
    for bars in (stair.main, stair.main_top, stair.distribution, stair.steps):
        if bars and bars.guessed_cm:
            whole.say("note", "units", "", "note.spacing-in-cm", tie=bars)
    whole.say("unchecked", "stair-drift", "", "note.stair-drift")
    whole.say("unchecked", "stair-beam-steel", "", "note.stair-beam-steel")
