"""Bending of a plate with one layer of bars (22.2), as slabs and footings have. In N, mm and MPa."""

from __future__ import annotations

import math
from dataclasses import replace

from betondraw.common.strength.profile import Profile, bending
from betondraw.common.strength.section import Bending
from betondraw.sni.editions import Edition
from betondraw.sni.materials import CRUSHING_STRAIN, beta1

_STRIP = 1000.0  # the width that is analysed
_BEYOND_BARS = 20.0


def plate_bending(
    area: float, d: float, fy: float, fc: float, edition: Edition, web: float = 1.0, flange: float = 0.0
) -> Bending:
    """The strength that `area` (mm² for each mm of width) gives at the depth `d`.

    The compressed side is solid for the depth `flange`. Beyond it, only the share `web` of the width is concrete.
    """
    if area <= 0 or d <= 0 or web <= 0:
        return Bending(0.0, 0.0, 1.0, edition.tension_phi)
    # Concrete beyond the bars is cracked, so the strip may end anywhere past them.
    h = max(d, flange) + _BEYOND_BARS
    strip = Profile(web * _STRIP, h, _STRIP, flange, fc, edition)
    strength = bending(strip, ((h - d, area * _STRIP, fy),), "bottom")
    return replace(strength, moment=strength.moment / _STRIP)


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
