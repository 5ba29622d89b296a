"""Linear analysis of a beam line on rigid supports, in N and mm. Sagging moments and downward loads are positive."""

from __future__ import annotations

from functools import lru_cache

from betondraw.common.strength.line import Line, LineSpan, Loading, dead_and_live_cases
from betondraw.core.demands import SpanLoads
from betondraw.members.beam.model import Beam
from betondraw.sni.strength import CONCRETE_WEIGHT


def self_weight(beam: Beam, span: int) -> float:
    """The weight in N/mm of the web and of the flange as it is drawn."""
    overhangs = (beam.flange.width - beam.widest) * beam.flange.thickness if beam.flange else 0.0
    area = beam.spans[span].section.area + overhangs
    return area * CONCRETE_WEIGHT * 1e-6  # kN/m³ to N/mm³


def loadings(beam: Beam, span: int) -> tuple[Loading, Loading]:
    """A span's dead load, with its own weight, and its live load."""
    loads = beam.spans[span].loads or SpanLoads()
    dead_points = tuple((point.at, point.dead) for point in loads.points)
    live_points = tuple((point.at, point.live) for point in loads.points)
    return (loads.dead + self_weight(beam, span), dead_points), (loads.live, live_points)


def loads_known(beam: Beam) -> bool:
    """Whether the line's reactions follow from its `loads`: it has some, and no span has only forces in their place."""
    return any(span.loads for span in beam.spans) and all(span.loads or not span.forces for span in beam.spans)


def line_under(beam: Beam, cases: list[list[Loading]]) -> Line:
    """The beam analysed for `cases`, on the gross stiffness of its web."""
    free = [support.kind == "free" for support in beam.supports]
    stiffness = [span.section.depth**3 * (span.section.width / beam.widest) for span in beam.spans]
    spans = [LineSpan(span.length, stiffness[k], (free[k], free[k + 1])) for k, span in enumerate(beam.spans)]
    first = beam.fixity if beam.clamped(0) else 0.0
    last = beam.fixity if beam.clamped(len(spans)) else 0.0
    return Line(spans, cases, (first, last))


@lru_cache(maxsize=32)
def analysed(beam: Beam) -> Line:
    """Case 0 is the dead load on every span, and case n the live load on span n − 1."""
    dead, live = zip(*(loadings(beam, span) for span in range(len(beam.spans))))
    return line_under(beam, dead_and_live_cases(dead, live))
