"""The rules of chapter 9. Those that need forces are in `beam_strength`."""

from __future__ import annotations

from itertools import pairwise

from betondraw.common.checks.ledger import Ledger, Place
from betondraw.common.checks.survey import Survey
from betondraw.core.callouts import site_spacing
from betondraw.core.places import span_place, support_place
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
from betondraw.members.beam.checks.placed_section import BeamSection, least_along, stations, tension_face
from betondraw.members.beam.model import ZONES, Beam
from betondraw.members.beam.strength.envelope import envelope
from betondraw.sni import beams, spacing
from betondraw.sni.prestress import stirrup_spacing as prestressed_spacing


def _proportions(beam: Beam, survey: Survey, ledger: Ledger, span: int) -> None:
    h, clear, cantilever = beam.spans[span].section.depth, beam.clear(span), beam.cantilever(span)
    place = ledger.at(span_place(span), survey.middle(sum(beam.faces(span)) / 2))
    if beam.prestress:
        pass  # Table 9.3.1.1 is not for it, and its deflection is checked with its prestress
    elif beam.spans[span].loads:
        deflection.check(beam, survey, place, span)
    else:
        place.least("least-depth", "9.3.1.1", deflection.least_depth(beam, span), h, severity="warning")
    if clear <= 4 * h and not cantilever and not coupling_beams.is_short(beam, span):
        place.say("warning", "deep-beam", "9.9.1.1", "cure.deep-beam")
    if beam.width > h:
        place.say("warning", "section", "", "cure.wider-than-deep", width=beam.width, depth=h)


def _tension_steel(section: BeamSection, place: Place) -> None:
    beam = section.beam
    # A flange in tension that has no other load path cracks with a greater moment (9.6.1.2).
    width = min(beam.flange.width, 2 * beam.width) if beam.flange and beam.cantilever(section.span) else beam.width
    if not beam.prestress:
        least = beams.least_steel(width, section.d, beam.fc, beam.fy)
        place.least("least-steel", "9.6.1.2", least, section.area, "mm²")
    if not section.bars:
        return
    if not beam.prestress:
        limit = beams.least_tension_strain(beam.fy, section.survey.edition)
        place.least("most-steel", "9.3.3.1", limit, section.bending.strain, "", cure="tension-strain")
    covers = {bar: section.h - section.depth(bar.at[1]) - bar.bars.radius for bar in section.bars}
    cover = min(covers.values())
    outer = sorted(bar.at[0] for bar, own in covers.items() if own < cover + spacing.LAYER_GAP)
    widest = max((b - a for a, b in pairwise(outer)), default=beam.width)
    plain = [bar.bars.size for bar in section.bars if bar.bars.size.plain]
    cracks = place.out_of_scope("note.plain-length", size=max(plain)) if plain else place
    cracks.most("crack-control", "24.3.2", spacing.crack_control_spacing(beam.fy, cover), widest)
    if section.h > beams.SKIN_DEPTH:
        _skin(section, place)


def _skin(section: BeamSection, place: Place) -> None:
    half, bars = section.beam.width / 2, section.survey.working(section.x)
    cover = min(half - abs(bar.at[0]) - bar.bars.radius for bar in bars)
    for side in (1, -1):
        near = [bar for bar in bars if half - side * bar.at[0] - bar.bars.radius < cover + spacing.LAYER_GAP]
        depths = sorted((section.depth(bar.at[1]) for bar in near), reverse=True)
        gaps = [a - max(b, section.h / 2) for a, b in pairwise([*depths, 0.0]) if a > section.h / 2]
        place.most(
            "skin-steel",
            "9.7.2.3",
            spacing.crack_control_spacing(section.beam.fy, cover),
            max(gaps, default=section.h / 2),
        )


def _stirrups(section: BeamSection, place: Place, zone: str) -> None:
    beam, survey = section.beam, section.survey
    low, high = beam.zone(section.span, ZONES.index(zone))
    gap, at = survey.widest_gap(low, high)
    place, limit = place.ledger.at(span_place(section.span, zone), at), beams.stirrup_spacing(section.d)
    limit = prestressed_spacing(section.h) if beam.prestress else limit
    place.most("stirrup-spacing", "9.7.6.2.2", limit, gap, cure="spacing", spacing=site_spacing(limit))
    demands = envelope(beam, section.span, survey.edition)
    if not (demands and demands.shear.any()) and (area := survey.least_leg_area(low, high, 1)):
        # It binds only where Vu is over half of φVc, which is nearly everywhere but is not known here.
        least = beams.least_web_steel(beam.width, beam.fc, min(beam.fyt, 420))
        place.least("least-stirrups", "9.6.3.3", least, area / gap, "mm²/mm", severity="warning")


def _continuity(beam: Beam, survey: Survey, ledger: Ledger, span: int) -> None:
    """Bottom steel carried into the supports (9.7.3.8), and integrity steel (9.7.7)."""
    spots = stations(beam, span)
    peak = max(BeamSection(beam, survey, span, x, "bottom").area for x in spots.values())
    for side, face in enumerate(beam.faces(span)):
        outward, simple = 2 * side - 1, beam.pinned(span + side)
        level, carried = face + outward * min(beams.LEAST_EMBEDMENT, beam.supports[span + side].width), 0.0
        for bars in (bars for bars in survey.cage.bars if bars.face == "bottom"):
            low, high = bars.path.extent(0)
            reach = (low - bars.radius * bool(bars.path.arcs), high + bars.radius * bool(bars.path.arcs))
            carried += bars.size.area * sum(
                reach[0] - 0.5 <= min(level, face) - x and max(level, face) - x <= reach[1] + 0.5
                for x, _, _ in bars.offsets
            )
        place = ledger.at(support_place(span + side, "bottom"), (face, 0.0, beam.soffit(span) + beam.cover))
        share, clause = (1 / 3, "9.7.3.8.1") if simple else (1 / 4, "9.7.3.8.2")
        place.least("steel-into-support", clause, share * peak, carried, "mm²")
    if not beam.perimeter:
        # Closed stirrups over the whole span are integrity enough for an inner beam.
        closed = all(survey.hoop(ties).role == "hoop" for ties in survey.sets_between(*beam.faces(span)))
        ledger.at(span_place(span)).say("ok" if closed else "error", "integrity", "9.7.7.2")
        return
    over_supports = max(BeamSection(beam, survey, span, spots[zone], "top").area for zone in ("left", "right"))
    for section, required in (
        (least_along(beam, survey, span, "bottom"), peak / 4),
        (least_along(beam, survey, span, "top"), over_supports / 6),
    ):
        place = ledger.at(span_place(span, section.tension), section.point)
        place.least("integrity", "9.7.7.1", required, section.area, "mm²", cure="continuous-steel")


def _lap_positions(beam: Beam, survey: Survey, ledger: Ledger) -> None:
    """Top bars near midspan, bottom bars near supports (9.7.7.5). In SRPMK, 18.6.3.3 decides instead."""
    for lap in survey.laps if not beam.special else ():
        span = beam.span_at(lap.middle[0])
        start, end = beam.faces(span)
        from_face = min(lap.middle[0] - start, end - lap.middle[0])
        place = ledger.at(survey.place(lap.middle, lap.first.face), lap.middle)
        if lap.first.face == "top":
            place.least("lap-position", "9.7.7.5", beam.clear(span) / 4, from_face, severity="warning")
        elif lap.first.face == "bottom" and not beam.cantilever(span):
            place.most("lap-position", "9.7.7.5", beam.clear(span) / 3, max(from_face, 0), severity="warning")


def check(beam: Beam, survey: Survey, ledger: Ledger) -> None:
    anchorage.check(survey, ledger)
    for span in range(len(beam.spans)):
        _proportions(beam, survey, ledger, span)
        for zone, x in stations(beam, span).items():
            section = BeamSection(beam, survey, span, x, tension_face(beam, span, zone))
            place = ledger.at(span_place(span, zone, section.tension), section.point)
            if zone == "midspan" or section.tension == "top":
                _tension_steel(section, place)
            _stirrups(section, place, zone)
        if not beam.cantilever(span):
            _continuity(beam, survey, ledger, span)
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
