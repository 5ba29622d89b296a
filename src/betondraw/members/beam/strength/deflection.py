"""Deflection of a beam line under service loads (24.2), in N and mm."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from betondraw.common.strength.section import Array
from betondraw.common.strength.stiffness import Deflection, Stiffness
from betondraw.members.beam.model import Beam
from betondraw.members.beam.strength.analysis import analysed
from betondraw.sni import beams, strength

SHARES = np.linspace(0, 1, 101)


Sections = Sequence[Mapping[int, Stiffness]]  # for each span: hogging at its left (0) and right (2), sagging at 1


def _inertia(sections: Mapping[int, Stiffness], moments: Array) -> float:
    """The mean of Ie at midspan and at the ends that hog (24.2.3.6). A cantilever has only its root."""
    ends = [sections[k].effective(-m) for k, m in ((0, moments[0]), (2, moments[-1])) if k in sections and m < -1e3]
    if 1 not in sections:
        return ends[0] if ends else min(section.gross for section in sections.values())
    middle = sections[1].effective(float(moments.max()))
    return (middle + sum(ends) / len(ends)) / 2 if ends else middle


def _from_tangent(curvature: Array, length: float) -> tuple[Array, float]:
    """Downward from the tangent at the first point, and the slope at the last."""
    step = length / (len(curvature) - 1)
    slope = -np.append(0, np.cumsum(curvature[1:] + curvature[:-1])) * step / 2
    return np.append(0, np.cumsum(slope[1:] + slope[:-1])) * step / 2, float(slope[-1])


def deflected(beam: Beam, span: int, curvatures: Mapping[int, Array]) -> Array:
    """A cantilever's runs from its root, and turns with the span behind it."""
    length = beam.spans[span].length
    if not beam.cantilever(span):
        drop = _from_tangent(curvatures[span], length)[0]
        return np.asarray(drop - drop[-1] * SHARES)
    outward, turn = (-1 if beam.supports[span].kind == "free" else 1), 0.0
    if (behind := span - outward) in curvatures and not beam.cantilever(behind):
        drop, slope = _from_tangent(curvatures[behind][::outward], beam.spans[behind].length)
        turn = slope - drop[-1] / beam.spans[behind].length
    return np.asarray(_from_tangent(curvatures[span][::outward], length)[0] + turn * length * SHARES)


def deflection(beam: Beam, span: int, sections: Sections) -> Deflection:
    """With the live load on the spans where it bends this one down."""
    line, modulus = analysed(beam), strength.elastic_modulus(beam.fc)
    near = [k for k in (span - 1, span, span + 1) if k == span or (beam.cantilever(span) and 0 <= k < len(beam.spans))]
    cases = {k: line.effects(k, SHARES * beam.spans[k].length)[0] for k in near}
    probe = -1 if beam.cantilever(span) else len(SHARES) // 2
    each = [
        deflected(beam, span, {k: cases[k][case] / beam.spans[k].section.depth ** 3 for k in near})
        for case in range(1, len(line.cases))
    ]
    pattern = np.array([shape[probe] > 0 for shape in each])

    def moments(k: int, live: float) -> Array:
        return np.asarray(cases[k][0] + live * pattern @ cases[k][1:])

    def sag(live: float, cracked_by: float) -> float:
        rigidities = {k: modulus * _inertia(sections[k], moments(k, cracked_by)) for k in near}
        return float(deflected(beam, span, {k: moments(k, live) / rigidities[k] for k in near}).max())

    section, full, dead = sections[span].get(1) or next(iter(sections[span].values())), moments(span, 1), sag(0, 0)
    moment = float(-full.min() if beam.cantilever(span) else full.max())
    live, creep = max(sag(1, 1) - dead, 0), beams.creep_factor(section.compression_ratio)
    return Deflection(section, moment, _inertia(sections[span], full), dead, live, sag(beam.sustained, 1), creep)
