"""The placed steel against the areas that an analysis program asks for."""

from __future__ import annotations

from itertools import pairwise

import numpy as np

from betondraw.common.checks.ledger import Ledger, Place
from betondraw.common.checks.required_steel import say_basis
from betondraw.common.checks.survey import Survey
from betondraw.core.callouts import site_spacing
from betondraw.core.member import FACES, Face
from betondraw.core.places import span_place
from betondraw.members.beam.checks.development import Development
from betondraw.members.beam.checks.placed_section import stations
from betondraw.members.beam.checks.placed_span import PlacedSpan
from betondraw.members.beam.model import Beam
from betondraw.members.beam.strength.required import Required, required
from betondraw.sni import beams


def _place(span: PlacedSpan, ledger: Ledger, x: float, face: str = "") -> Place:
    return ledger.at(span_place(span.span, span.zone(x), face), span.point(x))


def _face(span: PlacedSpan, needs: Required, ledger: Ledger, face: Face) -> None:
    """A bar counts as far as it is developed, and must run on past where it is needed (9.7.3.3)."""
    inside = needs.x.clip(span.first, span.last).tolist()
    areas = needs.face(face, span.torsion, np.array([span.developed(x, "side") for x in inside]))
    for x in span.places(face):
        at = min(max(x, span.first), span.last)
        if (area := needs.at(areas, x)) > 0:
            _place(span, ledger, at, face).least("required-steel", "", area, span.developed(at, "main", face), "mm²")
    for x, way, db in span.cut_offs(face):
        reach = beams.cut_off_extension(span.section(x - way, face).d, db)
        if (area := needs.peak(areas, *sorted((x, x - way * reach)))) > 0:
            _place(span, ledger, x, face).least(
                "cut-off", "9.7.3.3", area, span.developed(x + way, "main", face), "mm²"
            )


def _stirrups(span: PlacedSpan, needs: Required, ledger: Ledger) -> None:
    for gap in span.gaps:
        low, high = span.start if gap is span.gaps[0] else gap.start, span.end if gap is span.gaps[-1] else gap.end
        place, legs, leg = (
            _place(span, ledger, gap.middle),
            *(needs.peak(v, low, high) for v in (needs.legs, needs.leg)),
        )
        place.least("required-stirrups", "", legs, gap.legs / gap.spacing, "mm²/mm", cure="shear")
        limit = gap.web.spacing_for(gap.web.design(legs - 2 * leg))
        place.most("stirrup-spacing", "9.7.6.2.2", limit, gap.spacing, cure="spacing", spacing=site_spacing(limit))
        if leg:
            place.least("required-hoops", "", leg, gap.leg / gap.spacing, "mm²/mm", cure="required-hoops")
            limit = beams.torsion_spacing(span.torsion.ph)
            place.most("stirrup-spacing", "9.7.6.3.3", limit, gap.spacing, cure="spacing", spacing=site_spacing(limit))


def _torsion_bars(span: PlacedSpan, needs: Required, ledger: Ledger) -> None:
    """They go round the section (9.7.5.1)."""
    for x in stations(span.beam, span.span).values():
        if needs.at(needs.around, x) > 0:
            bars = span.survey.working(x)
            rows = [("", sorted(bar.at[1] for bar in bars))]
            rows += [(face, sorted(bar.at[0] for bar in bars if bar.bars.face == face)) for face in FACES]
            for name, row in rows:
                widest = max((b - a for a, b in pairwise(row)), default=0.0)
                _place(span, ledger, x, name).most("torsion-bar-spacing", "9.7.5.1", beams.TORSION_BAR_SPACING, widest)


def check_beam(beam: Beam, survey: Survey, ledger: Ledger) -> None:
    sourced = [(index, span.steel) for index, span in enumerate(beam.spans) if span.steel]
    development = Development(survey) if sourced else None
    for index, steel in sourced:
        needs = required(beam, index)
        assert needs and development
        span = PlacedSpan(beam, development, index, needs)
        say_basis(ledger.at(span_place(index)), steel)
        for face in FACES:
            _face(span, needs, ledger, face)
        if steel.has_ties or needs.legs.any():
            _stirrups(span, needs, ledger)
        _torsion_bars(span, needs, ledger)
