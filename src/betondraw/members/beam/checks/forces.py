"""The rules for beams that need forces: 9.5, 9.6, 9.7.3, 9.7.5, 9.7.6, and the capacity shear of chapter 18."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby, pairwise

from betondraw.common.checks import restraint
from betondraw.common.checks.ledger import Ledger, Place
from betondraw.common.checks.survey import Survey
from betondraw.common.strength.profile import bending
from betondraw.core.callouts import site_spacing
from betondraw.core.findings import Status
from betondraw.core.member import FACES, Face, opposite
from betondraw.core.places import WHOLE, span_place, support_place
from betondraw.members.beam.checks.development import Development
from betondraw.members.beam.checks.placed_section import stations, tension_face
from betondraw.members.beam.checks.placed_span import Flexure, Gap, PlacedSpan
from betondraw.members.beam.model import Beam
from betondraw.members.beam.strength.envelope import envelope
from betondraw.members.beam.strength.hinges import framed
from betondraw.sni import beams, columns

KN, KNM = 1e3, 1e6


def placed_spans(beam: Beam, survey: Survey) -> Iterator[PlacedSpan]:
    development = Development(survey)
    for span in range(len(beam.spans)):
        if demands := envelope(beam, span, survey.edition):
            yield PlacedSpan(beam, development, span, demands)


def _place(span: PlacedSpan, ledger: Ledger, x: float, face: str = "") -> Place:
    return ledger.at(span_place(span.span, span.zone(x), face), span.point(x))


def _compression_bars(span: PlacedSpan, ledger: Ledger, point: Flexure) -> None:
    """Bars that the section cannot do without are tied like a column's (9.7.6.4)."""
    section, survey, face = point.section, span.survey, opposite(point.section.tension)
    least_strain = beams.least_tension_strain(span.beam.fy, survey.edition)
    alone = bending(section.profile, point.pulled, section.tension, 0.0, section.tendons())
    least_strain *= not span.beam.prestress
    if point.usage > 1 or not point.pressed or (alone.design >= point.demand and alone.strain >= least_strain):
        return
    place, gap = _place(span, ledger, section.x, face), span.gap_at(section.x)
    seated = [t for t in span.sets if not any(a - 300 < t.station < b + 300 for a, b in survey.lap_stretches())]
    near = [ties for ties in seated if span.zone(ties.station) == span.zone(section.x)]
    diameters = [bar.bars.size.diameter for bar in section.main if bar.bars.face == face]
    dt = min(survey.hoop(ties).size.diameter for ties in span.sets)
    limit = columns.tie_spacing(min(diameters), dt, min(span.beam.width, section.h))
    place.most("stirrup-spacing", "9.7.6.4", limit, gap.spacing, cure="spacing", spacing=site_spacing(limit))
    place.least("tie-size", "9.7.6.4", columns.least_tie_size(max(diameters)), dt)
    if ties := min(near, key=lambda ties: abs(ties.station - section.x), default=None):
        restraint.check_rows(place, "9.7.6.4", [restraint.rows(survey, ties, 1, 0.5)[face == "top"]])


def _flexure(span: PlacedSpan, ledger: Ledger, face: Face) -> None:
    beam = span.beam
    for zone, points in groupby(span.flexure[face], lambda point: span.zone(point.section.x)):
        point = max(points, key=lambda point: point.usage)
        place = ledger.at(span_place(span.span, zone, face), point.section.point)
        clause = "9.5.4.3" if point.for_torsion else "9.5.1.1"
        place.least("flexure", clause, point.demand / KNM, point.strength / KNM, "kNm")
        if not point.pulled:
            continue
        unusual = face != tension_face(beam, span.span, zone) or (face == "bottom" and zone != "midspan")
        if unusual and not beam.prestress:
            # The rules that need no forces did not look here. A third more than is needed will do (9.6.1.3).
            section = point.section
            if point.usage > 3 / 4:
                least = beams.least_steel(beam.width, section.d, beam.fc, beam.fy)
                place.least("least-steel", "9.6.1.2", least, section.area, "mm²")
            limit = beams.least_tension_strain(beam.fy, span.survey.edition)
            place.least("most-steel", "9.3.3.1", limit, section.bending.strain, "", cure="tension-strain")
        if span.gaps:
            _compression_bars(span, ledger, point)


def _cut_offs(span: PlacedSpan, ledger: Ledger, face: Face) -> None:
    demands, moments = span.demands, span.demands.moments(face)
    for x, way, db in span.cut_offs(face):
        place, d = _place(span, ledger, x, face), span.section(x - way, face).d
        behind = demands.peak(moments, *sorted((x, x - way * beams.cut_off_extension(d, db))))
        if behind > 0:
            place.least("cut-off", "9.7.3.3", behind / KNM, span.flexure_at(x + way, face).strength / KNM, "kNm")
        if demands.at(moments, x) > 0 and demands.shear.any() and span.gaps:
            twice = db <= 36 and span.flexure_at(x + way, face).usage <= 0.5
            limit = (3 / 4 if twice else beams.CUT_OFF_SHEAR) * span.gap_at(x).strength
            place.most("cut-off-shear", "9.7.3.5", limit / KN, demands.at(demands.shear, x) / KN, "kN")


def _past_inflection(span: PlacedSpan, ledger: Ledger) -> None:
    demands = span.demands
    for face, way in ((span.start, 1), (span.end, -1)):
        places, moments = demands.x[::way], demands.hogging[::way]
        if moments[0] > 0 >= moments.min() and not span.beam.cantilever(span.span):
            root = span.section(face, "top")
            db = max((bar.bars.size.diameter for bar in root.bars), default=0)
            x = places[(moments <= 0).argmax()] + way * (beams.past_inflection(root.d, db, span.end - span.start) - 1)
            place = _place(span, ledger, span.section(x, "top").x, "top")
            place.least(
                "past-inflection",
                "9.7.3.8.4",
                root.area / 3,
                span.section(x, "top").area,
                "mm²",
                cure="continuous-steel",
            )


def _stirrups(span: PlacedSpan, ledger: Ledger, gaps: list[Gap], rule: str, clause: str) -> None:
    for _, group in groupby(gaps, lambda gap: span.zone(gap.middle)):
        own = list(group)
        worst = max(own, key=lambda gap: gap.usage)
        place, cure = _place(span, ledger, worst.middle), "web" if worst.shear > worst.web.most else "shear"
        number = "9.5.4.3" if worst.for_torsion and rule == "shear" else clause
        place.least(rule, number, worst.shear / KN, worst.strength / KN, "kN", cure=cure)
        wide = max(own, key=lambda gap: gap.spacing / gap.web.spacing_for(gap.shear))
        limit = wide.web.spacing_for(wide.shear)
        place.most("stirrup-spacing", "9.7.6.2.2", limit, wide.spacing, cure="spacing", spacing=site_spacing(limit))
        if bound := [gap.legs / gap.spacing for gap in own if gap.web.needs_stirrups(gap.shear)]:
            place.least("least-stirrups", "9.6.3.3", worst.web.least_rate, min(bound), "mm²/mm", cure="shear")


def _torsion_hoops(span: PlacedSpan, ledger: Ledger) -> None:
    torsion = span.torsion
    for gap in (gap for gap in span.gaps if gap.torsion):
        place, limit = _place(span, ledger, gap.middle), beams.torsion_spacing(torsion.ph)
        strength = gap.torsion * gap.leg / gap.spacing / gap.for_torsion
        place.least("torsion", "22.7.6.1", gap.torsion / KNM, strength / KNM, "kNm")
        stress, most = torsion.stress(gap.shear, gap.torsion, gap.web)
        place.most("torsion", "22.7.7.1", most, stress, "MPa", cure="web")
        place.most("stirrup-spacing", "9.7.6.3.3", limit, gap.spacing, cure="spacing", spacing=site_spacing(limit))
        place.least("least-stirrups", "9.6.4.2", gap.web.least_rate, 2 * gap.leg / gap.spacing, "mm²/mm", cure="shear")


def _torsion_bars(span: PlacedSpan, ledger: Ledger) -> None:
    survey, torsion, half = span.survey, span.torsion, span.beam.width / 2
    for zone, x in stations(span.beam, span.span).items():
        if not torsion.counts(tu := span.twist(x, x)):
            continue
        bars, share = survey.working(x), torsion.face_share(tu, span.developed(x, "side"))
        for face in FACES:
            _place(span, ledger, x, face).least(
                "torsion", "9.6.4.3", share, span.developed(x, "main", face), "mm²", cure="torsion-bars"
            )
        place, edge = _place(span, ledger, x), min(half - abs(bar.at[0]) for bar in bars)
        sides = [sorted(bar.at[1] for bar in bars if half - way * bar.at[0] < edge + 25) for way in (1, -1)]
        rows = [("", side) for side in sides]
        rows += [(face, sorted(bar.at[0] for bar in bars if bar.bars.face == face)) for face in FACES]
        for name, row in rows:
            widest = max((b - a for a, b in pairwise(row)), default=0.0)
            _place(span, ledger, x, name).most("torsion-bar-spacing", "9.7.5.1", beams.TORSION_BAR_SPACING, widest)
        least = beams.least_torsion_bar(span.gap_at(x).spacing)
        place.least("torsion-bar-size", "9.7.5.2", least, min(bar.bars.size.diameter for bar in bars))
        shares = [span.development.share(bar, x) for bar in bars if bar.bars.role == "side"]
        if shares and zone != "midspan":
            root = ledger.at(support_place(span.span + (zone == "right")), span.point(x))
            # Where the main bars alone are close enough round the hoop, side bars are a help but no duty.
            apart = min(b.at[1] for b in bars if b.bars.face == "top") - max(
                b.at[1] for b in bars if b.bars.face == "bottom"
            )
            severity: Status = "error" if apart > beams.TORSION_BAR_SPACING else "warning"
            root.least("torsion-bar-anchorage", "9.7.5.4", 100, 100 * min(shares), "%", severity=severity)


def _capacity_shear(span: PlacedSpan, ledger: Ledger) -> None:
    clause = "18.6.5" if span.beam.special else "18.4.2.3"
    if gaps := span.deciding_case:
        _stirrups(span, ledger, gaps, "capacity-shear", clause)
    else:
        ledger.at(span_place(span.span)).say("unchecked", "capacity-shear", clause, "note.needs-gravity-shear")


def _missing_moments(span: PlacedSpan) -> list[str]:
    """The keys of moments that the span must have, and was not given."""
    beam, forces = span.beam, span.beam.spans[span.span].forces
    if not forces or forces.stations:
        return [] if any(span.flexure.values()) else ["Mu_neg", "Mu_pos"]
    held = not (beam.pinned(span.span) and beam.pinned(span.span + 1))
    wanted = (("Mu_neg", forces.hogging, held), ("Mu_pos", forces.sagging, not beam.cantilever(span.span)))
    return [key for key, given, needed in wanted if needed and not given]


def _span(span: PlacedSpan, ledger: Ledger) -> None:
    demands, place = span.demands, ledger.at(span_place(span.span))
    for face in FACES:
        _flexure(span, ledger, face)
        _cut_offs(span, ledger, face)
    _past_inflection(span, ledger)
    if missing := _missing_moments(span):
        place.say("unchecked", "flexure", "9.5.1.1", "note.not-given", keys=", ".join(missing))
    if demands.shear.any() and span.gaps:
        _stirrups(span, ledger, span.gaps, "shear", "9.5.1.1")
    else:
        place.say("unchecked", "shear", "9.5.1.1", "note.not-given", keys="Vu")
    if span.twisted and span.gaps:
        _torsion_hoops(span, ledger)
        _torsion_bars(span, ledger)
    elif demands.torsion.any():
        place.most("torsion", "22.7.4.1", span.torsion.threshold / KNM, demands.torsion.max() / KNM, "kNm")
    if framed(span.beam, span.span) and span.gaps:
        _capacity_shear(span, ledger)


def check(beam: Beam, survey: Survey, ledger: Ledger) -> None:
    whole = ledger.at(WHOLE)
    if not beam.loaded:
        for rule in ("flexure", "shear"):
            whole.say("unchecked", rule, "9.5.1.1", "note.no-forces")
        return
    for span in placed_spans(beam, survey):
        _span(span, ledger)
        if span.demands.source == "peaks":
            whole.say("note", "envelope", "", "note.peaks")
        elif span.demands.source == "loads":
            whole.say("note", "envelope", "6.4.2", "note.analysed", fixity=100.0 * beam.fixity)
            if beam.system != "none":
                whole.say("unchecked", "lateral-load", "5.3.1", "note.gravity-only")
