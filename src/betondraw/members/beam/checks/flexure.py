"""A loaded span in bending: its strength (9.5, 9.6.1), where its bars stop (9.7.3), and compression bars (9.7.6.4)."""

from __future__ import annotations

from itertools import groupby

from betondraw.common.checks import restraint
from betondraw.common.checks.ledger import Ledger
from betondraw.common.strength.profile import bending
from betondraw.core.member import FACES, Face, opposite
from betondraw.core.places import span_place
from betondraw.core.rules import Rule
from betondraw.members.beam.checks.measures import KN, KNM, check_spacing, clear_of_laps
from betondraw.members.beam.checks.placed_span import Flexure, PlacedSpan
from betondraw.members.beam.checks.tension_steel import check_most_steel, least_steel_under
from betondraw.members.beam.strength.envelope import missing_moments
from betondraw.sni import beams, columns

_MOMENT_KEYS = {"top": "Mu_neg", "bottom": "Mu_pos"}


def _needs_compression_bars(span: PlacedSpan, point: Flexure) -> bool:
    """Whether a section that passes would be too weak, or not ductile enough, without its compression bars."""
    if point.usage > 1 or not point.pressed:
        return False
    section = point.section
    least_strain = 0.0 if span.beam.prestress else beams.least_tension_strain(section.highest_fy, span.survey.edition)
    without = bending(section.profile, point.pulled, section.tension, 0.0, section.tendons())
    return without.design < point.demand or without.strain < least_strain


def _compression_ties(span: PlacedSpan, ledger: Ledger, point: Flexure) -> None:
    """Compression bars that the section cannot do without are tied like a column's (9.7.6.4)."""
    survey = span.survey
    section = point.section
    face = opposite(section.tension)
    place = span.place(ledger, section.x, face)
    diameters = [bar.bars.size.diameter for bar in section.main if bar.bars.face == face]
    dt = min(survey.hoop(ties).size.diameter for ties in span.sets)
    limit = columns.tie_spacing(min(diameters), dt, min(span.beam.width_of(span.span), section.h))
    check_spacing(place, Rule.STIRRUP_SPACING, "9.7.6.4", limit, span.gap_at(section.x).spacing)
    place.least(Rule.TIE_SIZE, "9.7.6.4", columns.least_tie_size(max(diameters)), dt)

    in_zone = [ties for ties in clear_of_laps(survey, span.sets) if span.zone(ties.station) == span.zone(section.x)]
    if in_zone:
        nearest = min(in_zone, key=lambda ties: abs(ties.station - section.x))
        bottom_row, top_row = restraint.rows(survey, nearest, 1, diameters_deep=0.5)
        restraint.check_rows(place, "9.7.6.4", [top_row if face == "top" else bottom_row])


def _least_steel(span: PlacedSpan, ledger: Ledger, points: list[Flexure]) -> None:
    """At the worst of a zone's sections. The rule holds at every section that needs tension bars (9.6.1.1)."""
    needs = [(least_steel_under(point.section, point.demand, point.for_torsion), point.section) for point in points]
    least, section = max(needs, key=lambda need: need[0].area / max(need[1].area, 1.0))
    place = ledger.at(span_place(span.span, span.zone(section.x), section.tension), section.point)
    place.least(Rule.LEAST_STEEL, least.clause, least.area, section.area, "mm²")


def _strength(span: PlacedSpan, ledger: Ledger, face: Face) -> None:
    """φMn ≥ Mu at the worst section of each zone, with `face` in tension."""
    beam = span.beam
    for zone, points in groupby(span.flexure[face], lambda point: span.zone(point.section.x)):
        in_zone = list(points)
        worst = max(in_zone, key=lambda point: point.usage)
        section = worst.section
        place = ledger.at(span_place(span.span, zone, face), section.point)
        clause = "9.5.4.3" if worst.for_torsion else "9.5.1.1"
        place.least(Rule.FLEXURE, clause, worst.demand / KNM, worst.strength / KNM, "kNm")
        if not worst.pulled:
            continue
        if not beam.prestress:
            _least_steel(span, ledger, in_zone)
            check_most_steel(section, place)
        if span.gaps and _needs_compression_bars(span, worst):
            _compression_ties(span, ledger, worst)


def _cut_offs(span: PlacedSpan, ledger: Ledger, face: Face) -> None:
    """A bar runs past where it is needed (9.7.3.3), and stops in tension only where shear is low (9.7.3.5)."""
    demands = span.demands
    moments = demands.moments(face)
    for cut in span.cut_offs(face):
        place = span.place(ledger, cut.x, face)
        moment = demands.peak(moments, *span.extension(cut, face))
        if moment > 0:
            without_bar = span.flexure_at(cut.just_past, face)
            place.least(Rule.CUT_OFF, "9.7.3.3", moment / KNM, without_bar.strength / KNM, "kNm")
        if demands.at(moments, cut.x) > 0 and demands.shear.any() and span.gaps:
            # More shear is allowed where the bars that go on are twice what is needed (9.7.3.5(b)).
            twice_enough = cut.db <= 36 and span.flexure_at(cut.just_past, face).usage <= 0.5
            share = 3 / 4 if twice_enough else beams.CUT_OFF_SHEAR
            limit = share * span.gap_at(cut.x).strength
            place.most(Rule.CUT_OFF_SHEAR, "9.7.3.5", limit / KN, demands.at(demands.shear, cut.x) / KN, "kN")


def _past_inflection(span: PlacedSpan, ledger: Ledger) -> None:
    """A third of the top steel at a support runs past the point of inflection (9.7.3.8.4)."""
    if span.beam.cantilever(span.span):
        return
    for support_face, inward in ((span.start, 1), (span.end, -1)):
        # Read the envelope from this support toward the other.
        places = span.demands.x[::inward]
        hogging = span.demands.hogging[::inward]
        if hogging[0] <= 0 or hogging.min() > 0:
            continue
        inflection = places[(hogging <= 0).argmax()]
        at_support = span.section(support_face, "top")
        db = max((bar.bars.size.diameter for bar in at_support.bars), default=0)
        reach = beams.past_inflection(at_support.d, db, span.end - span.start)
        beyond = span.section(inflection + inward * (reach - 1), "top")
        place = span.place(ledger, beyond.x, "top")
        place.least(Rule.PAST_INFLECTION, "9.7.3.8.4", at_support.area / 3, beyond.area, "mm²", cure="continuous-steel")


def check(span: PlacedSpan, ledger: Ledger) -> None:
    """Both faces in bending. A moment that was not given is reported as unchecked."""
    for face in FACES:
        _strength(span, ledger, face)
        _cut_offs(span, ledger, face)
    _past_inflection(span, ledger)
    missing = [_MOMENT_KEYS[face] for face in missing_moments(span.beam, span.span, span.demands)]
    if missing:
        place = ledger.at(span_place(span.span))
        place.say("unchecked", Rule.FLEXURE, "9.5.1.1", "note.not-given", keys=", ".join(missing))
