"""What tendons add to a section's strength in bending and in shear."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from betondraw.common.strength.section import Array, Steel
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
    return beam.top - z if tension == "bottom" else z - beam.soffit(span)


def tendon_steel(
    beam: Beam, span: int, x: float, tension: Face, bar_force: float, edition: Edition, probable: bool = False
) -> tuple[Steel, ...]:
    """The tendons at a section whose tension bars yield at `bar_force`. For Mpr they may reach their full strength.

    A bonded one follows the concrete's strain up to fpy, or up to the fps of 20.3.2.3.1 where that applies and is more.
    """
    given, state = prestress_of(beam), prestressed(beam, edition)
    profile, found = state.sections[span].profile, state.tendons_at(x)
    width, depths = (
        profile.bf if tension == "bottom" else profile.bw,
        [_depth(beam, span, tension, z) for z, _, _ in found],
    )
    dp = max(float(np.average(depths, weights=state.areas)), 1.0)
    index = (given.area * given.fpu + bar_force) / (width * dp * beam.fc)
    made = []
    for (z, area, fse), depth in zip(found, depths):
        at, rises = (0.0, round(z - beam.soffit(span), 1)), fse >= given.fpu / 2 and depth >= profile.h / 2
        if given.bonded:
            most = rules.bonded_stress(given.fpu, given.fpy, beam.fc, index, edition) if rises else 0.0
            fps, prestrain = max(most, given.fpy), max(fse, 1.0) / given.modulus
            made.append(Steel(at, area, given.fpu if probable else fps, prestrain, given.modulus))
        else:
            slenderness = beam.clear(span) / profile.h
            most = rules.unbonded_stress(fse, given.fpy, beam.fc, given.area / (width * dp), slenderness)
            fps = given.fpy if probable else most if rises else fse
            made.append(Steel(at, area, fps, _ALWAYS_STRETCHED, given.modulus))
    return tuple(made)


def cracking_moment(beam: Beam, span: int, x: float, tension: Face, edition: Edition) -> float:
    """Mcr, with the precompression that P and P e give the face."""
    state = prestressed(beam, edition)
    section, z = state.sections[span], beam.top if tension == "top" else beam.soffit(span)
    pressed = float(section.stress(state.force("service", x), state.primary("service", span, x), z))
    return (strength.rupture_modulus(beam.fc, edition) + pressed) * section.inertia / abs(z - section.centroid)


def left_to_bars(beam: Beam, span: int, demands: Envelope, edition: Edition) -> Envelope:
    """The moments less an estimate of what the tendons carry. A face that is in tension stays so."""
    given, state = prestress_of(beam), prestressed(beam, edition)
    profile = state.sections[span].profile
    z = np.interp(demands.x, state.x, state.areas @ state.z / given.area)
    force = given.area * given.fpy if given.bonded else state.force("service", demands.x)

    def rest(moments: Array, dp: Array, width: float) -> Array:
        carried = _MARGIN * edition.tension_phi * force * (dp - force / (1.7 * beam.fc * width))
        return np.where(moments > 0, np.maximum(moments - carried, 1.0), 0.0)

    hogging = rest(demands.hogging, z - beam.soffit(span), profile.bw)
    return replace(demands, hogging=hogging, sagging=rest(demands.sagging, beam.top - z, profile.bf))


def with_prestress(
    web: Shear, beam: Beam, span: int, x: float, tension: Face, bar_area: float, shear_over_moment: float
) -> Shear:
    """The web by Table 22.5.8.2; or as it is, where the prestress is too slight for that table."""
    given, state = prestress_of(beam), prestressed(beam, web.edition)
    if not rules.counts_in_shear(float(state.force("service", x)), given.area * given.fpu + bar_area * beam.fy):
        return web
    h = beam.spans[span].section.depth
    dp = sum(area * _depth(beam, span, tension, z) for z, area, _ in state.tendons_at(x)) / given.area
    d = max((given.area * dp + bar_area * web.d) / (given.area + bar_area), 0.8 * h)  # 22.5.2.1
    return PrestressedShear(web.bw, d, web.fc, web.fyt, web.edition, h=h, span_ratio=dp * shear_over_moment)
