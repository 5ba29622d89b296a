"""The clear gaps between a beam's bars, in a layer and between layers (25.2.1, 25.2.2)."""

from __future__ import annotations

from betondraw.common.checks.ledger import Place
from betondraw.common.checks.spacing import Gap
from betondraw.core.geometry.vectors import round_up
from betondraw.core.rules import Rule
from betondraw.members.beam.model import Beam
from betondraw.sni import spacing


def check_gap(beam: Beam, place: Place, gap: Gap) -> None:
    """Judges one pair of bars. The cure says how many fit in a layer, and what width would take them all."""
    if gap.layered:
        place.least(Rule.CLEAR_SPACING, "25.2.2", spacing.LAYER_GAP, gap.clear, cure="layer-depth")
        return
    needed = spacing.gap_in_layer(gap.size.diameter, beam.aggregate)
    stirrup = max(span.stirrups.diameter for span in beam.spans)
    bw = beam.width_of(beam.span_at(place.point[0])) if place.point else beam.widest
    inside = bw - 2 * (beam.cover + stirrup)
    fit = max(0, int((inside - 8 + needed) / (gap.size.diameter + needed)))
    # Bars that overlap are pushed askew, so their gap alone understates the lack.
    for_two_bars = bw - inside + 8 + 2 * gap.size.diameter + needed
    width = round_up(max(bw + needed - gap.clear, for_two_bars), 10)
    place.least(
        Rule.CLEAR_SPACING, "25.2.1", needed, gap.clear, cure="layer-width", fit=fit, size=gap.size, width=width
    )
