"""Bending of a plate with one layer of bars (22.2), for each mm of its width. In N, mm and MPa.

This is the closed form of what `CrossSection` solves by search. Slabs and footings use it, since one field of slab
has hundreds of sections.
"""

from __future__ import annotations

import math
from functools import lru_cache

from betondraw.common.strength.section import Bending
from betondraw.sni import strength
from betondraw.sni.editions import Edition
from betondraw.sni.materials import CRUSHING_STRAIN, STEEL_MODULUS, beta1


@lru_cache(maxsize=4096)
def plate_bending(
    area: float, d: float, fy: float, fc: float, edition: Edition, web: float = 1.0, flange: float = 0.0
) -> Bending:
    """The strength that `area` (mm² for each mm of width) gives at the depth `d`.

    The compressed side is solid for the depth `flange`. Beyond it, only the share `web` of the width is concrete.
    """
    if area <= 0 or d <= 0 or web <= 0:
        return Bending(0.0, 0.0, 1.0, edition.tension_phi)
    block_stress = 0.85 * fc  # 22.2.2.4.1
    block_ratio = beta1(fc, edition)
    if area * fy <= block_stress * flange:  # the block lies within the flange
        web = 1.0
        flange_force = 0.0
    else:
        flange_force = block_stress * (1 - web) * flange

    # The web pushes with `push` × c. Elastic bars pull with `pull` × (d − c) / c.
    push = block_stress * web * block_ratio
    pull = area * STEEL_MODULUS * CRUSHING_STRAIN
    c = (area * fy - flange_force) / push
    if pull * (d - c) < area * fy * c:  # the bars do not yield, so equilibrium is a quadratic in c
        c = (math.sqrt((pull + flange_force) ** 2 + 4 * push * pull * d) - pull - flange_force) / (2 * push)

    strain = CRUSHING_STRAIN * (d - c) / c
    moment = push * c * (d - block_ratio * c / 2) + flange_force * (d - flange / 2)
    return Bending(moment, c, strain, strength.flexure_phi(strain, fy, edition))


def area_for_moment(moment: float, width: float, d: float, fy: float, fc: float, phi: float) -> float:
    """The yielding steel, in mm², that a solid `width` needs for a factored `moment`.

    If the concrete cannot balance the moment, it is the steel of a stress block as deep as d.
    """
    force_per_depth = 0.85 * fc * width
    block = d - math.sqrt(max(d**2 - 2 * moment / (phi * force_per_depth), 0.0))
    return force_per_depth * block / fy


def area_for_strain(strain: float, width: float, d: float, fy: float, fc: float, edition: Edition) -> float:
    """The yielding steel, in mm², that reaches `strain` as the concrete of a solid `width` crushes."""
    block = beta1(fc, edition) * d / (1 + strain / CRUSHING_STRAIN)
    return 0.85 * fc * width * block / fy
