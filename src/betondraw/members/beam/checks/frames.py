"""Beams of moment frames: 18.3, 18.4, 18.6 and their part of 18.8."""

from __future__ import annotations

from betondraw.common.checks import restraint
from betondraw.common.checks.ledger import Ledger
from betondraw.common.checks.survey import Survey
from betondraw.core.callouts import site_spacing
from betondraw.core.member import FACES
from betondraw.core.places import WHOLE, span_place, support_place
from betondraw.members.beam.checks import coupling_beams
from betondraw.members.beam.checks.placed_section import BeamSection, least_along, stations
from betondraw.members.beam.model import Beam
from betondraw.sni import beams


def _framed_ends(beam: Beam, span: int) -> dict[str, float]:
    """The ends at which the span can hinge against a column or a wall."""
    clamped = {"left": beam.clamped(span), "right": beam.clamped(span + 1)}
    return {zone: x for zone, x in stations(beam, span).items() if clamped.get(zone)}


def _steel(beam: Beam, survey: Survey, ledger: Ledger, span: int) -> None:
    special, spots = beam.special, stations(beam, span)
    sections = {(zone, face): BeamSection(beam, survey, span, x, face) for zone, x in spots.items() for face in FACES}
    weakest = {face: least_along(beam, survey, span, face) for face in FACES}
    clause = {"SRPMB": "18.3.2", "SRPMM": "18.4.2.1", "SRPMK": "18.6.3.1"}[beam.system]
    for face, section in weakest.items():
        place = ledger.at(span_place(span, face), section.point)
        place.least("continuous-bars", clause, 2, len(section.bars), "")
        if special:
            place.least(
                "least-steel", clause, beams.least_steel(beam.width, section.d, beam.fc, beam.fy), section.area, "mm²"
            )
        elif face == "bottom":
            peak = max(sections[zone, face].area for zone in spots)
            place.least("continuous-steel", clause, peak / 4, section.area, "mm²")
    for (zone, face), section in sections.items() if special else ():
        place = ledger.at(span_place(span, zone, face), section.point)
        place.most(
            "most-steel", clause, 100 * beams.MOST_SPECIAL_RATIO, 100 * section.area / (beam.width * section.d), "%"
        )
    ends = _framed_ends(beam, span)
    if not beam.ductile or not ends:
        return
    clause, (at_face, anywhere) = "18.6.3.2" if special else "18.4.2.2", beams.strength_shares(special)
    moments = {key: section.bending.moment / 1e6 for key, section in sections.items() if key[0] in ends}
    for zone in ends:
        place = ledger.at(span_place(span, zone, "bottom"), sections[zone, "bottom"].point)
        place.least("moment-ratio", clause, at_face * moments[zone, "top"], moments[zone, "bottom"], "kNm")
    for face, section in weakest.items():
        place = ledger.at(span_place(span, face), section.point)
        place.least("moment-ratio", clause, anywhere * max(moments.values()), section.bending.moment / 1e6, "kNm")


def _hinge(beam: Beam, survey: Survey, ledger: Ledger, span: int, zone: str, x: float) -> None:
    sections = [BeamSection(beam, survey, span, x, face) for face in FACES]
    (start, end), length = beam.faces(span), min(beams.hinge_length(sections[0].h), beam.clear(span) / 2)
    low, high, face = (start, start + length, start) if zone == "left" else (end - length, end, end)
    sets = survey.sets_between(low, high)
    if not sets or not sections[0].main:
        return
    d, db = min(section.d for section in sections), min(bar.bars.size.diameter for bar in sections[0].main)
    dt = min(survey.hoop(ties).size.diameter for ties in sets)
    if beam.special:
        clause, limit = "18.6.4.4", beams.special_hoop_spacing(d, db, dt, survey.edition)
    else:
        clause, limit = "18.4.2.4", beams.intermediate_hoop_spacing(d, db, dt)
    gap, at = survey.widest_gap(low, high)
    place = ledger.at(span_place(span, zone), at)
    place.most("hoop-spacing", clause, limit, gap, cure="spacing", spacing=site_spacing(limit))
    place.most("first-hoop", clause, beams.FIRST_HOOP, min(abs(ties.station - face) for ties in sets))
    # Beside a lap a cranked bar leaves its seat.
    seated = [t for t in sets if not any(a - 300 < t.station < b + 300 for a, b in survey.lap_stretches())] or sets
    for ties in (seated[0], seated[-1]) if beam.special else ():
        faces, place = restraint.rows(survey, ties, 1, 0.5), ledger.at(place.where, survey.middle(ties.station))
        restraint.check_rows(place, "18.6.4.2", faces)
        place.most("held-spacing", "18.6.4.2", beams.HELD_BAR_SPACING, restraint.widest_hold(faces), cure="held-bars")


def _proportions(beam: Beam, survey: Survey, ledger: Ledger, span: int) -> None:
    section = BeamSection(beam, survey, span, stations(beam, span)["midspan"], "bottom")
    place = ledger.at(span_place(span), survey.middle(section.x))
    place.least("clear-span", "18.6.2.1", 4 * section.d, beam.clear(span))
    place.least("beam-width", "18.6.2.1", beams.special_least_width(section.h, survey.edition), beam.width)


def _joint(beam: Beam, survey: Survey, ledger: Ledger, index: int) -> None:
    support, centre = beam.supports[index], beam.centres[index]
    spans = [span for span in (index - 1, index) if 0 <= span < len(beam.spans)]
    h = max(beam.spans[span].section.depth for span in spans)
    place = ledger.at(support_place(index), (centre, 0.0, beam.top - h / 2))
    if support.across and support.kind == "column":
        place.most(
            "beam-width",
            "18.6.2.1",
            beams.special_most_width(support.width, support.across),
            beam.width,
            cure="beam-too-wide",
        )
    if survey.edition.joint_depth_rule and support.kind == "column":
        place.least("joint-depth", "18.8.2.4", h / 2, support.width, cure="wider-column")
    before, after = ({bar.set: bar for bar in survey.cut(x) if bar.bars.role == "main"} for x in beam.edges(index))
    if through := [before[key].bars.size for key in before.keys() & after.keys()]:
        least, plain = beams.JOINT_DIAMETERS * max(through).diameter, [size for size in through if size.plain]
        place = place.out_of_scope("note.plain-length", size=max(plain)) if plain else place
        place.least("bars-through-joint", "18.8.2.3", least, support.width, cure=f"wider-{support.kind}")


def _laps(beam: Beam, survey: Survey, ledger: Ledger) -> None:
    for lap in survey.laps:
        span, low, high = beam.span_at(lap.middle[0]), lap.start[0], lap.end[0]
        (start, end), h = beam.faces(span), beam.spans[span].section.depth
        place = ledger.at(survey.place(lap.middle, lap.first.face), lap.middle)
        if clearances := [by for by, at in ((low - start, span), (end - high, span + 1)) if beam.clamped(at)]:
            place.least("lap-position", "18.6.3.3", beams.hinge_length(h), min(clearances), cure="lap-in-hinge")
        limit = beams.lap_hoop_spacing(min(BeamSection(beam, survey, span, lap.middle[0], face).d for face in FACES))
        place.most(
            "hoop-spacing",
            "18.6.3.3",
            limit,
            survey.widest_gap(low, high)[0],
            cure="spacing",
            spacing=site_spacing(limit),
        )


def check(beam: Beam, survey: Survey, ledger: Ledger) -> None:
    for span in range(len(beam.spans)):
        if beam.cantilever(span):
            continue  # it is no part of the frame
        _steel(beam, survey, ledger, span)
        for zone, x in _framed_ends(beam, span).items() if beam.ductile else ():
            _hinge(beam, survey, ledger, span, zone, x)
        if beam.special and not coupling_beams.is_short(beam, span):
            _proportions(beam, survey, ledger, span)
    if beam.ductile and not beam.loaded:
        ledger.at(WHOLE).say("unchecked", "capacity-shear", "18.6.5" if beam.special else "18.4.2.3", "note.no-forces")
    if beam.special:
        _laps(beam, survey, ledger)
        for index in filter(beam.clamped, range(len(beam.supports))):
            _joint(beam, survey, ledger, index)
        ledger.at(WHOLE).say("unchecked", "joint-shear", "18.8.4", "note.needs-frame")
