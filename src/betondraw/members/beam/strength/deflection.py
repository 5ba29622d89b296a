"""Deflection of a beam line under service loads (24.2), in N and mm."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from betondraw.common.strength.section import Array
from betondraw.common.strength.stiffness import Deflection, Stiffness
from betondraw.members.beam.model import Beam
from betondraw.members.beam.strength.analysis import analysed
from betondraw.sni import beams, strength

SHARES = np.linspace(0, 1, 101)  # of a span's length: the points at which curvature is integrated
_LEFT, _MIDSPAN, _RIGHT = range(3)
_NO_MOMENT = 1e3  # under 1 Nm is the rounding of a moment that statics makes zero

Sections = Sequence[Mapping[int, Stiffness]]  # for each span: hogging at its left (0) and right (2), sagging at 1


def spans_that_move(beam: Beam, span: int) -> list[int]:
    """The spans whose bending deflects `span`: itself and, for a cantilever, its neighbour."""
    if not beam.cantilever(span):
        return [span]
    return [other for other in (span - 1, span, span + 1) if 0 <= other < len(beam.spans)]


def measuring_point(beam: Beam, span: int) -> int:
    """The index in a deflected shape of midspan, or of a cantilever's tip."""
    return -1 if beam.cantilever(span) else len(SHARES) // 2


def _inertia(sections: Mapping[int, Stiffness], moments: Array) -> float:
    """The mean of Ie at midspan and at the ends that hog (24.2.3.6). A cantilever has only its root."""
    at_ends = []
    for end, moment in ((_LEFT, moments[0]), (_RIGHT, moments[-1])):
        if end in sections and moment < -_NO_MOMENT:
            at_ends.append(sections[end].effective(-moment))
    if _MIDSPAN not in sections:
        return at_ends[0] if at_ends else min(section.gross for section in sections.values())
    at_midspan = sections[_MIDSPAN].effective(float(moments.max()))
    if not at_ends:
        return at_midspan
    return (at_midspan + sum(at_ends) / len(at_ends)) / 2


def _from_tangent(curvature: Array, length: float) -> tuple[Array, float]:
    """The drop below the tangent at the first point, and the slope at the last, by the trapezium rule."""
    step = length / (len(curvature) - 1)
    slope = -np.append(0, np.cumsum(curvature[1:] + curvature[:-1])) * step / 2
    drop = np.append(0, np.cumsum(slope[1:] + slope[:-1])) * step / 2
    return drop, float(slope[-1])


def deflected(beam: Beam, span: int, curvatures: Mapping[int, Array]) -> Array:
    """A span's downward deflection at `SHARES`, from the `curvatures` of the spans that move it.

    A cantilever's shape runs from its root to its tip, and turns with the span behind it.
    """
    length = beam.spans[span].length
    if not beam.cantilever(span):
        drop, _ = _from_tangent(curvatures[span], length)
        return np.asarray(drop - drop[-1] * SHARES)
    outward = -1 if beam.supports[span].kind == "free" else 1
    back_span = span - outward
    root_rotation = 0.0
    if back_span in curvatures and not beam.cantilever(back_span):
        back_length = beam.spans[back_span].length
        drop, slope = _from_tangent(curvatures[back_span][::outward], back_length)
        root_rotation = slope - drop[-1] / back_length
    drop, _ = _from_tangent(curvatures[span][::outward], length)
    return np.asarray(drop + root_rotation * length * SHARES)


def _live_pattern(beam: Beam, span: int, case_moments: Mapping[int, Array]) -> Array:
    """For each span of the line, whether live load there bends `span` down."""
    point = measuring_point(beam, span)
    pattern = []
    for case in range(1, len(beam.spans) + 1):
        # Only the sign matters, so h³ can stand for the stiffness.
        curvatures = {k: moments[case] / beam.spans[k].section.depth ** 3 for k, moments in case_moments.items()}
        pattern.append(deflected(beam, span, curvatures)[point] > 0)
    return np.array(pattern)


def deflection(beam: Beam, span: int, sections: Sections) -> Deflection:
    """A span's deflections, with the live load on the spans where it bends this one down."""
    line = analysed(beam)
    ec = strength.elastic_modulus(beam.fc)
    moving = spans_that_move(beam, span)
    case_moments = {k: line.effects(k, SHARES * beam.spans[k].length)[0] for k in moving}
    pattern = _live_pattern(beam, span, case_moments)

    def moments(k: int, live_share: float) -> Array:
        return np.asarray(case_moments[k][0] + live_share * pattern @ case_moments[k][1:])

    def sag(live_share: float, cracked_by: float) -> float:
        """Under the dead load and `live_share` of the live load, once the share `cracked_by` has cracked the beam."""
        curvatures = {}
        for k in moving:
            rigidity = ec * _inertia(sections[k], moments(k, cracked_by))
            curvatures[k] = moments(k, live_share) / rigidity
        return float(deflected(beam, span, curvatures).max())

    section = sections[span].get(_MIDSPAN) or next(iter(sections[span].values()))  # a cantilever's root
    full_moments = moments(span, 1)
    ma = float(-full_moments.min() if beam.cantilever(span) else full_moments.max())
    dead = sag(0, cracked_by=0)
    live = max(sag(1, cracked_by=1) - dead, 0)
    sustained = sag(beam.sustained, cracked_by=1)
    creep = beams.creep_factor(section.compression_ratio)
    return Deflection(section, ma, _inertia(sections[span], full_moments), dead, live, sustained, creep)
