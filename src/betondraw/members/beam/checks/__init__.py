"""A beam's checks in their order, and the rules of chapter 9 that need no forces. The others are in `forces`."""

from __future__ import annotations

from itertools import pairwise

from betondraw.common.checks.ledger import Ledger, Place
from betondraw.common.checks.survey import Survey
from betondraw.core.geometry.vectors import X
from betondraw.core.places import span_place, support_place
from betondraw.core.rules import Rule
from betondraw.members.beam.checks import (
    anchorage,
    coupling_beams,
    deflection,
    forces,
    frames,
    prestress,
    required_steel,
    supports,
    tie_beams,
)
from betondraw.members.beam.checks.measures import check_spacing, widest_step
from betondraw.members.beam.checks.placed_section import BeamSection, least_along, stations, tension_face
from betondraw.members.beam.model import ZONES, Beam
from betondraw.members.beam.strength.envelope import envelope
from betondraw.sni import beams, spacing
from betondraw.sni.prestress import stirrup_spacing as prestressed_spacing

_MOST_FYT = 420  # that the least area of stirrups may count on (Table 20.2.2.4a)


def _proportions(beam: Beam, survey: Survey, ledger: Ledger, span: int) -> None:
    """Depth or deflection, and shapes that the rules for beams do not cover."""
    h = beam.spans[span].section.depth
    place = ledger.at(span_place(span), survey.middle(sum(beam.faces(span)) / 2))
    if beam.prestress:
        pass  # Table 9.3.1.1 is not for it, and its deflection is checked with its prestress
    elif beam.spans[span].loads:
        deflection.check(beam, survey, place, span)
    else:
        place.least(Rule.LEAST_DEPTH, "9.3.1.1", deflection.least_depth(beam, span), h, severity="warning")
    if beam.clear(span) <= 4 * h and not beam.cantilever(span) and not coupling_beams.is_short(beam, span):
        place.say("warning", Rule.DEEP_BEAM, "9.9.1.1", "cure.deep-beam")
    if beam.width_of(span) > h:
        place.say("warning", Rule.SECTION, "", "cure.wider-than-deep", width=beam.width_of(span), depth=h)


def _tension_steel(section: BeamSection, place: Place) -> None:
    """The least and the most steel at a tension face, and the control of its cracks."""
    beam = section.beam
    if not beam.prestress:
        width = beam.width_of(section.span)
        if beam.flange and beam.cantilever(section.span):
            # A flange in tension that has no other load path cracks with a greater moment (9.6.1.2).
            width = min(beam.flange.width, 2 * width)
        least = beams.least_steel(width, section.d, beam.fc, beam.fy)
        place.least(Rule.LEAST_STEEL, "9.6.1.2", least, section.area, "mm²")
    if not section.bars:
        return
    if not beam.prestress:
        limit = beams.least_tension_strain(beam.fy, section.survey.edition)
        place.least(Rule.MOST_STEEL, "9.3.3.1", limit, section.bending.strain, "", cure="tension-strain")
    _crack_control(section, place)
    if section.h > beams.SKIN_DEPTH:
        _skin(section, place)


def _crack_control(section: BeamSection, place: Place) -> None:
    """The spacing of the layer nearest the tension face (24.3.2). For a lone bar it is the beam's width."""
    covers = {bar: section.h - section.depth(bar.at[1]) - bar.bars.radius for bar in section.bars}
    least_cover = min(covers.values())
    outer_layer = [bar for bar, cover in covers.items() if cover < least_cover + spacing.LAYER_GAP]
    widest = widest_step((bar.at[0] for bar in outer_layer), default=section.beam.width_of(section.span))
    plain_sizes = [bar.bars.size for bar in section.bars if bar.bars.size.plain]
    if plain_sizes:
        place = place.out_of_scope("note.plain-length", size=max(plain_sizes))
    place.most(Rule.CRACK_CONTROL, "24.3.2", spacing.crack_control_spacing(section.beam.fy, least_cover), widest)


def _skin(section: BeamSection, place: Place) -> None:
    """The spacing of the bars along each side, over the half of the depth that is in tension (9.7.2.3)."""
    half_width = section.beam.width_of(section.span) / 2
    mid_depth = section.h / 2
    bars = section.survey.working(section.x)
    cover = min(half_width - abs(bar.at[0]) - bar.bars.radius for bar in bars)
    limit = spacing.crack_control_spacing(section.beam.fy, cover)
    for side in (1, -1):
        on_side = [bar for bar in bars if half_width - side * bar.at[0] - bar.bars.radius < cover + spacing.LAYER_GAP]
        depths = sorted((section.depth(bar.at[1]) for bar in on_side), reverse=True)
        gaps = []
        for deeper, shallower in pairwise([*depths, 0.0]):
            if deeper > mid_depth:
                gaps.append(deeper - max(shallower, mid_depth))
        place.most(Rule.SKIN_STEEL, "9.7.2.3", limit, max(gaps, default=mid_depth))


def _stirrups(section: BeamSection, ledger: Ledger, zone: str) -> None:
    """The greatest spacing in a zone and, where its shear is not known, the least area."""
    beam = section.beam
    survey = section.survey
    start, end = beam.zone(section.span, ZONES.index(zone))
    gap, at = survey.widest_gap(start, end)
    place = ledger.at(span_place(section.span, zone), at)
    limit = prestressed_spacing(section.h) if beam.prestress else beams.stirrup_spacing(section.d)
    check_spacing(place, Rule.STIRRUP_SPACING, "9.7.6.2.2", limit, gap)

    demands = envelope(beam, section.span, survey.edition)
    if demands and demands.shear.any():
        return
    area = survey.least_leg_area(start, end, 1)
    if area:
        # It binds only where Vu is over half of φVc, which is nearly everywhere but is not known here.
        least = beams.least_web_steel(beam.width_of(section.span), beam.fc, min(beam.fyt, _MOST_FYT))
        place.least(Rule.LEAST_STIRRUPS, "9.6.3.3", least, area / gap, "mm²/mm", severity="warning")


def _bottom_steel_through(survey: Survey, start: float, end: float) -> float:
    """The area of the bottom bars that run all the way from x = `start` to `end`."""
    area = 0.0
    for bars in survey.cage.bars:
        if bars.face != "bottom":
            continue
        low, high = bars.path.extent(X)
        if bars.path.arcs:  # a bent bar reaches to the outside of its bend
            low -= bars.radius
            high += bars.radius
        through = [shift for shift, _, _ in bars.offsets if low - 0.5 <= start - shift and end - shift <= high + 0.5]
        area += bars.size.area * len(through)
    return area


def _greatest_bottom_steel(beam: Beam, survey: Survey, span: int) -> float:
    return max(BeamSection(beam, survey, span, x, "bottom").area for x in stations(beam, span).values())


def _steel_into_supports(beam: Beam, survey: Survey, ledger: Ledger, span: int) -> None:
    """A third of the bottom steel runs into a simple support, and a quarter into any other (9.7.3.8)."""
    greatest = _greatest_bottom_steel(beam, survey, span)
    left_face, right_face = beam.faces(span)
    for support, face, outward in ((span, left_face, -1), (span + 1, right_face, 1)):
        embedded_to = face + outward * min(beams.LEAST_EMBEDMENT, beam.supports[support].width)
        area = _bottom_steel_through(survey, min(face, embedded_to), max(face, embedded_to))
        place = ledger.at(support_place(support, "bottom"), (face, 0.0, beam.soffit(span) + beam.cover))
        if beam.pinned(support):
            place.least(Rule.STEEL_INTO_SUPPORT, "9.7.3.8.1", 1 / 3 * greatest, area, "mm²")
        else:
            place.least(Rule.STEEL_INTO_SUPPORT, "9.7.3.8.2", 1 / 4 * greatest, area, "mm²")


def _integrity(beam: Beam, survey: Survey, ledger: Ledger, span: int) -> None:
    """A perimeter beam keeps a quarter of its bottom steel, and a sixth of its top steel, all the way (9.7.7)."""
    if not beam.perimeter:
        # Closed stirrups over the whole span are integrity enough for an inner beam.
        closed = all(survey.hoop(ties).role == "hoop" for ties in survey.sets_between(*beam.faces(span)))
        ledger.at(span_place(span)).say("ok" if closed else "error", Rule.INTEGRITY, "9.7.7.2")
        return
    x = stations(beam, span)
    over_supports = max(BeamSection(beam, survey, span, x[zone], "top").area for zone in ("left", "right"))
    for section, required in (
        (least_along(beam, survey, span, "bottom"), _greatest_bottom_steel(beam, survey, span) / 4),
        (least_along(beam, survey, span, "top"), over_supports / 6),
    ):
        place = ledger.at(span_place(span, section.tension), section.point)
        place.least(Rule.INTEGRITY, "9.7.7.1", required, section.area, "mm²", cure="continuous-steel")


def _lap_positions(beam: Beam, survey: Survey, ledger: Ledger) -> None:
    """Top bars are lapped near midspan, and bottom bars near supports (9.7.7.5)."""
    for lap in survey.laps:
        x = lap.middle[X]
        span = beam.span_at(x)
        start, end = beam.faces(span)
        from_face = min(x - start, end - x)
        place = ledger.at(survey.place(lap.middle, lap.first.face), lap.middle)
        if lap.first.face == "top":
            place.least(Rule.LAP_POSITION, "9.7.7.5", beam.clear(span) / 4, from_face, severity="warning")
        elif lap.first.face == "bottom" and not beam.cantilever(span):
            place.most(Rule.LAP_POSITION, "9.7.7.5", beam.clear(span) / 3, max(from_face, 0), severity="warning")


def check(beam: Beam, survey: Survey, ledger: Ledger) -> None:
    """Records in `ledger` every rule that applies to the beam, measured on the steel that `survey` found."""
    anchorage.check(survey, ledger)
    for span in range(len(beam.spans)):
        _proportions(beam, survey, ledger, span)
        for zone, x in stations(beam, span).items():
            section = BeamSection(beam, survey, span, x, tension_face(beam, span, zone))
            place = ledger.at(span_place(span, zone, section.tension), section.point)
            if zone == "midspan" or section.tension == "top":
                _tension_steel(section, place)
            _stirrups(section, ledger, zone)
        if not beam.cantilever(span):
            _steel_into_supports(beam, survey, ledger, span)
            _integrity(beam, survey, ledger, span)
    if not beam.special:  # in SRPMK, 18.6.3.3 decides instead
        _lap_positions(beam, survey, ledger)
    supports.check(beam, survey, ledger)
    if beam.system != "none":
        frames.check(beam, survey, ledger)
    if beam.prestress:
        prestress.check(beam, survey, ledger)
    if beam.use == "tie-beam":
        tie_beams.check(beam, survey, ledger)
    if beam.use == "coupling-beam":
        coupling_beams.check(beam, survey, ledger)
    forces.check(beam, survey, ledger)
    required_steel.check_beam(beam, survey, ledger)
