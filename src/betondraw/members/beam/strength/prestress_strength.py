"""What tendons add to a section's strength in bending and in shear."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from betondraw.common.strength.section import Array, SectionBar
from betondraw.common.strength.web import PrestressedShear, Shear
from betondraw.core.member import Face
from betondraw.members.beam.model import Beam
from betondraw.members.beam.strength.envelope import Envelope
from betondraw.members.beam.strength.prestress import prestressed
from betondraw.members.beam.strength.tendon_curves import prestress_of
from betondraw.sni import prestress as rules
from betondraw.sni import strength
from betondraw.sni.editions import Edition

_ALWAYS_STRETCHED = 1.0  # a prestrain that keeps an unbonded tendon at its stress, whatever the concrete beside it does
_MARGIN = 0.88  # the bars will deepen the stress block


def _depth(beam: Beam, span: int, tension: Face, z: float) -> float:
    """The depth of level `z` from the compressed face."""
    return beam.top - z if tension == "bottom" else z - beam.soffit(span)


def tendon_steel(
    beam: Beam, span: int, x: float, tension: Face, bar_force: float, edition: Edition, probable: bool = False
) -> tuple[SectionBar, ...]:
    """The tendons at a section whose tension bars yield at `bar_force`.

    A bonded one follows the concrete's strain up to fpy, or up to the fps of 20.3.2.3.1 where that applies and is more.
    For Mpr, which `probable` asks for, they may reach their full strength.
    """
    prestress = prestress_of(beam)
    state = prestressed(beam, edition)
    profile = state.sections[span].profile
    tendons = state.tendons_at(x)
    b = profile.bf if tension == "bottom" else profile.bw  # of the compressed face
    depths = [_depth(beam, span, tension, tendon.z) for tendon in tendons]
    dp = max(float(np.average(depths, weights=state.areas)), 1.0)
    index = (prestress.area * prestress.fpu + bar_force) / (b * dp * beam.fc)
    rho_p = prestress.area / (b * dp)
    steel = []
    for tendon, depth in zip(tendons, depths):
        # The code's equations for fps are for a tendon in the tension zone that keeps half of fpu.
        equation_applies = tendon.fse >= prestress.fpu / 2 and depth >= profile.h / 2
        if prestress.bonded:
            prestrain = max(tendon.fse, 1.0) / prestress.modulus
            if probable:
                fps = prestress.fpu
            elif equation_applies:
                fps = max(rules.bonded_stress(prestress.fpu, prestress.fpy, beam.fc, index, edition), prestress.fpy)
            else:
                fps = prestress.fpy
        else:
            prestrain = _ALWAYS_STRETCHED
            if probable:
                fps = prestress.fpy
            elif equation_applies:
                fps = rules.unbonded_stress(tendon.fse, prestress.fpy, beam.fc, rho_p, beam.clear(span) / profile.h)
            else:
                fps = tendon.fse
        position = (0.0, round(tendon.z - beam.soffit(span), 1))
        steel.append(SectionBar(position, tendon.area, fps, prestrain, prestress.modulus))
    return tuple(steel)


def cracking_moment(beam: Beam, span: int, x: float, tension: Face, edition: Edition) -> float:
    """Mcr in Nmm, with the precompression that P and P e give the face in `tension`."""
    state = prestressed(beam, edition)
    section = state.sections[span]
    z = beam.top if tension == "top" else beam.soffit(span)
    fpe = float(section.stress(state.force("service", x), state.primary("service", span, x), z))
    fr = strength.rupture_modulus(beam.fc, edition)
    return (fr + fpe) * section.inertia / abs(z - section.centroid)


def left_to_bars(beam: Beam, span: int, demands: Envelope, edition: Edition) -> Envelope:
    """The moments less an estimate of what the tendons carry. A face that is in tension stays so."""
    prestress = prestress_of(beam)
    state = prestressed(beam, edition)
    profile = state.sections[span].profile
    z = np.interp(demands.x, state.x, state.areas @ state.z / prestress.area)
    force = prestress.area * prestress.fpy if prestress.bonded else state.force("service", demands.x)

    def remainder(moments: Array, dp: Array, b: float) -> Array:
        lever_arm = dp - force / (1.7 * beam.fc * b)  # dp − a/2
        carried = _MARGIN * edition.tension_phi * force * lever_arm
        return np.where(moments > 0, np.maximum(moments - carried, 1.0), 0.0)

    hogging = remainder(demands.hogging, z - beam.soffit(span), profile.bw)
    sagging = remainder(demands.sagging, beam.top - z, profile.bf)
    return replace(demands, hogging=hogging, sagging=sagging)


def with_prestress(
    web: Shear, beam: Beam, span: int, x: float, tension: Face, bar_area: float, fy: float, shear_over_moment: float
) -> Shear:
    """The web by Table 22.5.8.2; or as it is, where the prestress is too slight for that table.

    `bar_area` is As at the face in `tension` and `fy` its grade, and `shear_over_moment` is Vu/Mu.
    """
    prestress = prestress_of(beam)
    state = prestressed(beam, web.edition)
    aps = prestress.area
    if not rules.counts_in_shear(float(state.force("service", x)), aps * prestress.fpu + bar_area * fy):
        return web
    h = beam.spans[span].section.depth
    dp = sum(tendon.area * _depth(beam, span, tension, tendon.z) for tendon in state.tendons_at(x)) / aps
    d = max((aps * dp + bar_area * web.d) / (aps + bar_area), 0.8 * h)  # 22.5.2.1
    return PrestressedShear(web.bw, d, web.fc, web.fyt, web.edition, h=h, span_ratio=dp * shear_over_moment)
