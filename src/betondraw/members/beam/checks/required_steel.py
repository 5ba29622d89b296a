"""The placed steel against the areas that an analysis program asks for."""

from __future__ import annotations

import numpy as np

from betondraw.common.checks.ledger import Ledger
from betondraw.common.checks.required_steel import say_basis
from betondraw.core.member import FACES, Face
from betondraw.core.places import span_place
from betondraw.core.rules import Rule
from betondraw.members.beam.checks.development import Development
from betondraw.members.beam.checks.measures import check_spacing
from betondraw.members.beam.checks.placed_section import stations
from betondraw.members.beam.checks.placed_span import PlacedSpan
from betondraw.members.beam.checks.torsion import check_bars_round
from betondraw.members.beam.model import Beam
from betondraw.members.beam.strength.required import Required, required
from betondraw.sni import beams


def _face(span: PlacedSpan, needs: Required, ledger: Ledger, face: Face) -> None:
    """A bar counts as far as it is developed, and must run on past where it is needed (9.7.3.3)."""
    side_areas = [span.developed(x, "side") for x in needs.x.clip(span.first, span.last).tolist()]
    areas = needs.face(face, span.torsion, np.array(side_areas))
    for x in span.places(face):
        needed = needs.at(areas, x)
        if needed > 0:
            at = min(max(x, span.first), span.last)
            span.place(ledger, at, face).least(Rule.REQUIRED_STEEL, "", needed, span.developed(at, "main", face), "mm²")
    for cut in span.cut_offs(face):
        needed = needs.peak(areas, *span.extension(cut, face))
        if needed > 0:
            remaining = span.developed(cut.just_past, "main", face)
            span.place(ledger, cut.x, face).least(Rule.CUT_OFF, "9.7.3.3", needed, remaining, "mm²")


def _stirrups(span: PlacedSpan, needs: Required, ledger: Ledger) -> None:
    """Each gap's area of stirrups, and the spacing that the shear and torsion behind that area call for."""
    for gap in span.gaps:
        low, high = span.stretch(gap)
        place = span.place(ledger, gap.middle)
        all_legs = needs.peak(needs.legs, low, high)  # Av/s + 2 At/s
        one_leg = needs.peak(needs.leg, low, high)  # At/s
        place.least(Rule.REQUIRED_STIRRUPS, "", all_legs, gap.legs / gap.spacing, "mm²/mm", cure="shear")
        implied_shear = gap.web.design(all_legs - 2 * one_leg)
        check_spacing(place, Rule.STIRRUP_SPACING, "9.7.6.2.2", gap.web.spacing_for(implied_shear), gap.spacing)
        if one_leg:
            place.least(Rule.REQUIRED_HOOPS, "", one_leg, gap.leg / gap.spacing, "mm²/mm", cure="required-hoops")
            check_spacing(place, Rule.STIRRUP_SPACING, "9.7.6.3.3", beams.torsion_spacing(span.torsion.ph), gap.spacing)


def _torsion_bars(span: PlacedSpan, needs: Required, ledger: Ledger) -> None:
    """Where Al is asked for, bars go round the section (9.7.5.1)."""
    for zone, x in stations(span.beam, span.span).items():
        if needs.at(needs.around, x) > 0:
            check_bars_round(span, ledger, zone, x)


def check_beam(beam: Beam, development: Development, ledger: Ledger) -> None:
    """Checks each span that was given required areas."""
    for index in range(len(beam.spans)):
        steel = beam.spans[index].steel
        needs = required(beam, index)
        if not steel or not needs:
            continue
        span = PlacedSpan(beam, development, index, needs)
        say_basis(ledger.at(span_place(index)), steel)
        for face in FACES:
            _face(span, needs, ledger, face)
        if steel.has_ties or needs.legs.any():
            _stirrups(span, needs, ledger)
        _torsion_bars(span, needs, ledger)
