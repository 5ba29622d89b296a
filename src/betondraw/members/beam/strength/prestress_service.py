"""A post-tensioned span under unfactored loads: its stresses (24.5) and its deflection (24.2)."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from betondraw.common.strength.section import Array
from betondraw.core.demands import SpanLoads
from betondraw.core.member import FACES, Face
from betondraw.members.beam.model import Beam
from betondraw.members.beam.strength.deflection import SHARES, deflected
from betondraw.members.beam.strength.prestress import Gross, Prestressed, Stage
from betondraw.members.beam.strength.tendon_curves import prestress_of
from betondraw.sni import beams
from betondraw.sni import prestress as rules
from betondraw.sni.strength import elastic_modulus

Case = Literal["transfer", "sustained", "total"]
CREEP = 2.0  # λ after five years, with no credit for bars in compression (24.2.4.1)


@dataclass(frozen=True, eq=False)
class Stresses:
    """The least and greatest stress of each face at each `x`, over the patterns of live load."""

    x: Array
    least: dict[Face, Array]
    most: dict[Face, Array]

    @property
    def tension(self) -> float:
        return max(float(-values.min()) for values in self.least.values())


def stresses(state: Prestressed, span: int, case: Case) -> Stresses:
    beam, section = state.beam, state.sections[span]
    stage: Stage = "transfer" if case == "transfer" else "service"
    points = [beam.centres[span] + point.at for point in (beam.spans[span].loads or SpanLoads()).points]
    start, end = np.clip(beam.faces(span), state.x[0], state.x[-1])
    x = np.unique([*np.linspace(start, end, 49), *(at for at in points if start < at < end)])
    loads, share = state.load_moments(stage, span, x), beam.sustained if case == "sustained" else 1.0
    fixed = loads[0] + state.moment(stage, span, x)
    moments = np.array([fixed + share * side(loads[1:], 0).sum(axis=0) for side in (np.minimum, np.maximum)])
    found = {f: section.stress(state.force(stage, x), moments, z) for f, z in zip(FACES, (beam.top, section.soffit))}
    return Stresses(x, {f: found[f].min(axis=0) for f in FACES}, {f: found[f].max(axis=0) for f in FACES})


def crack_class(beam: Beam, tension: float) -> str:
    """Table 24.5.2.1."""
    return "UTC"[sum(tension > factor * math.sqrt(beam.fc) for factor in (rules.UNCRACKED, rules.TRANSITION))]


def tension_force(section: Gross, top: float, bottom: float) -> float:
    """Nc: all the tension in an uncracked section whose faces have these stresses."""
    p, share = section.profile, (np.arange(200) + 0.5) / 200
    widths = np.where(share * p.h > p.h - p.hf, p.bf, p.bw)
    return float((-(bottom + (top - bottom) * share)).clip(0) @ widths * p.h / len(share))


@dataclass(frozen=True)
class Camber:
    """Downward is positive. `later` is what follows the fixing of finishes: creep, and the live load."""

    transfer: float
    sustained: float
    live: float
    inertia: float

    @property
    def later(self) -> float:
        return max(abs(CREEP * self.sustained + self.live), abs(CREEP * self.sustained))


def effective_inertia(state: Prestressed, span: int, cracked: dict[Face, float]) -> float:
    """Ig in class U (24.2.3.8). Beyond it, Ie of the most cracked section stands for the span (24.2.3.9)."""
    beam, section, total = state.beam, state.sections[span], stresses(state, span, "total")
    rupture, found = rules.UNCRACKED * math.sqrt(beam.fc), [section.inertia]
    for face, z in zip(FACES, (beam.top, section.soffit)):
        x, tension = total.x[total.least[face].argmin()], -float(total.least[face].min())
        if tension > rupture:
            pressed = max(float(section.stress(state.force("service", x), state.moment("service", span, x), z)), 0)
            found.append(beams.effective_inertia(section.inertia, cracked[face], rupture + pressed, tension + pressed))
    return min(found)


def camber(state: Prestressed, span: int, inertia: float) -> Camber:
    """At midspan or at a tip. Cracking, in `inertia`, softens the span under its loads but adds nothing to its lift."""
    beam = state.beam
    near = [k for k in (span - 1, span, span + 1) if k == span or (beam.cantilever(span) and 0 <= k < len(beam.spans))]
    places = {k: beam.centres[k] + SHARES * beam.spans[k].length for k in near}
    probe, softer = -1 if beam.cantilever(span) else len(SHARES) // 2, state.sections[span].inertia / inertia

    def drop(moments: dict[int, Array], fc: float = beam.fc) -> float:
        curvatures = {k: moments[k] / (elastic_modulus(fc) * state.sections[k].inertia) for k in near}
        return float(deflected(beam, span, curvatures)[probe])

    early = {k: state.load_moments("transfer", k, x)[0] + state.moment("transfer", k, x) for k, x in places.items()}
    loads = {k: state.load_moments("service", k, x) for k, x in places.items()}
    dead, *each = (softer * drop({k: loads[k][case] for k in near}) for case in range(len(beam.spans) + 1))
    lift, live = drop({k: state.moment("service", k, x) for k, x in places.items()}), sum(max(v, 0) for v in each)
    return Camber(drop(early, prestress_of(beam).fci), lift + dead + beam.sustained * live, live, inertia)
