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
from betondraw.members.beam.strength.deflection import SHARES, deflected, measuring_point, spans_that_move
from betondraw.members.beam.strength.prestress import Gross, Prestressed, Stage
from betondraw.members.beam.strength.tendon_curves import prestress_of
from betondraw.sni import beams
from betondraw.sni import prestress as rules
from betondraw.sni.strength import elastic_modulus

Case = Literal["transfer", "sustained", "total"]
CREEP = 2.0  # λ after five years, with no credit for bars in compression (24.2.4.1)
_DIVISIONS = 48  # of the clear span
_STRIPS = 200  # of the depth, to sum its tension


@dataclass(frozen=True, eq=False)
class Stresses:
    """The least and greatest stress of each face at each `x`, over the patterns of live load."""

    x: Array
    least: dict[Face, Array]
    most: dict[Face, Array]

    @property
    def tension(self) -> float:
        """The greatest tension anywhere in the span. It is negative if all is in compression."""
        return max(float(-values.min()) for values in self.least.values())


def stresses(state: Prestressed, span: int, case: Case) -> Stresses:
    """The stresses of a span's faces on the uncracked section, from face to face. Compression is positive."""
    beam = state.beam
    section = state.sections[span]
    stage: Stage = "transfer" if case == "transfer" else "service"
    loads = beam.spans[span].loads or SpanLoads()
    load_points = [beam.centres[span] + point.at for point in loads.points]
    start, end = np.clip(beam.faces(span), state.x[0], state.x[-1])
    x = np.unique([*np.linspace(start, end, _DIVISIONS + 1), *(at for at in load_points if start < at < end)])

    case_moments = state.load_moments(stage, span, x)
    permanent = case_moments[0] + state.moment(stage, span, x)
    live_share = beam.sustained if case == "sustained" else 1.0
    least_live = np.minimum(case_moments[1:], 0).sum(axis=0)
    most_live = np.maximum(case_moments[1:], 0).sum(axis=0)
    moments = np.array([permanent + live_share * least_live, permanent + live_share * most_live])

    force = state.force(stage, x)
    top = section.stress(force, moments, beam.top)
    bottom = section.stress(force, moments, section.soffit)
    return Stresses(
        x,
        least={"top": top.min(axis=0), "bottom": bottom.min(axis=0)},
        most={"top": top.max(axis=0), "bottom": bottom.max(axis=0)},
    )


def crack_class(beam: Beam, tension: float) -> str:
    """U (uncracked), T (transition) or C (cracked), by the greatest `tension` in service (Table 24.5.2.1)."""
    if tension > rules.TRANSITION * math.sqrt(beam.fc):
        return "C"
    if tension > rules.UNCRACKED * math.sqrt(beam.fc):
        return "T"
    return "U"


def tension_force(section: Gross, top: float, bottom: float) -> float:
    """Nc: all the tension in an uncracked section whose faces have these stresses."""
    profile = section.profile
    share = (np.arange(_STRIPS) + 0.5) / _STRIPS  # of the depth, from the soffit up
    in_flange = share * profile.h > profile.h - profile.hf
    widths = np.where(in_flange, profile.bf, profile.bw)
    stress = bottom + (top - bottom) * share
    tension = (-stress).clip(0)
    return float(tension @ widths * profile.h / _STRIPS)


@dataclass(frozen=True)
class Camber:
    """A span's deflections, downward positive, and the `inertia` that they were found with."""

    transfer: float
    sustained: float
    live: float
    inertia: float

    @property
    def later(self) -> float:
        """The movement after finishes are fixed, up or down: creep, with or without the live load."""
        return max(abs(CREEP * self.sustained + self.live), abs(CREEP * self.sustained))


def effective_inertia(state: Prestressed, span: int, cracked: dict[Face, float]) -> float:
    """Ig in class U (24.2.3.8). Beyond it, Ie of the most cracked section stands for the span (24.2.3.9).

    `cracked` is Icr with each face in tension.
    """
    beam = state.beam
    section = state.sections[span]
    total = stresses(state, span, "total")
    fr = rules.UNCRACKED * math.sqrt(beam.fc)
    inertia = section.inertia
    for face, z in zip(FACES, (beam.top, section.soffit)):
        tension = -float(total.least[face].min())
        if tension > fr:
            x = total.x[total.least[face].argmin()]
            from_prestress = section.stress(state.force("service", x), state.moment("service", span, x), z)
            fpe = max(float(from_prestress), 0)
            # Mcr/Ma is the ratio of the stresses that the two moments cause at this face.
            ie = beams.effective_inertia(section.inertia, cracked[face], fr + fpe, tension + fpe)
            inertia = min(inertia, ie)
    return inertia


def camber(state: Prestressed, span: int, inertia: float) -> Camber:
    """At midspan or at a tip. Cracking, in `inertia`, softens the span under its loads but adds nothing to its lift."""
    beam = state.beam
    places = {k: beam.centres[k] + SHARES * beam.spans[k].length for k in spans_that_move(beam, span)}

    def drop(moments: dict[int, Array], fc: float) -> float:
        """On the gross section, under these moments along each span."""
        curvatures = {k: moments[k] / (elastic_modulus(fc) * state.sections[k].inertia) for k in places}
        return float(deflected(beam, span, curvatures)[measuring_point(beam, span)])

    transfer_moments = {}
    prestress_moments = {}
    case_moments = {}
    for k, x in places.items():
        transfer_moments[k] = state.load_moments("transfer", k, x)[0] + state.moment("transfer", k, x)
        prestress_moments[k] = state.moment("service", k, x)
        case_moments[k] = state.load_moments("service", k, x)

    softening = state.sections[span].inertia / inertia
    case_drops = []
    for case in range(len(beam.spans) + 1):
        case_drops.append(softening * drop({k: case_moments[k][case] for k in places}, beam.fc))
    dead = case_drops[0]
    live = sum(max(value, 0) for value in case_drops[1:])  # on the spans where it bends this one down
    lift = drop(prestress_moments, beam.fc)
    at_transfer = drop(transfer_moments, prestress_of(beam).fci)
    return Camber(at_transfer, lift + dead + beam.sustained * live, live, inertia)
