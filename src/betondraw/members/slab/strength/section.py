"""The strength of a width of slab with one layer of bars, and their bond. In N, mm and MPa."""

from __future__ import annotations

import math
from functools import lru_cache

from betondraw.common.strength.section import Bending
from betondraw.core.callouts import BarSize
from betondraw.core.member import Face
from betondraw.members.slab.model import Slab
from betondraw.sni import lengths, strength
from betondraw.sni.editions import Edition
from betondraw.sni.materials import CRUSHING_STRAIN, STEEL_MODULUS, beta1


@lru_cache(maxsize=4096)
def bending(
    area: float, d: float, fy: float, fc: float, edition: Edition, web: float = 1.0, flange: float = 0.0
) -> Bending:
    """For each mm of width. The compressed side is solid for the depth `flange`, and beyond it only the share `web`.

    A field has hundreds of sections, so this is the closed form of what `CrossSection` solves in general.
    """
    if area <= 0 or d <= 0 or web <= 0:
        return Bending(0.0, 0.0, 1.0, edition.tension_phi)
    stress, factor = 0.85 * fc, beta1(fc, edition)
    web, wings = (1.0, 0.0) if area * fy <= stress * flange else (web, stress * (1 - web) * flange)
    push, pull = stress * web * factor, area * STEEL_MODULUS * CRUSHING_STRAIN
    c = (area * fy - wings) / push
    if pull * (d - c) < area * fy * c:  # the bars do not yield
        c = (math.sqrt((pull + wings) ** 2 + 4 * push * pull * d) - pull - wings) / (2 * push)
    strain = CRUSHING_STRAIN * (d - c) / c
    moment = push * c * (d - factor * c / 2) + wings * (d - flange / 2)
    return Bending(moment, c, strain, strength.flexure_phi(strain, fy, edition))


def bond(slab: Slab, size: BarSize, spacing: float, face: Face) -> lengths.Bond:
    """With no stirrups, the shorter lengths of Table 25.4.2.2 need twice the clear gap, so a diameter is taken off."""
    db = size.diameter
    top = face == "top" and slab.thickness - slab.cover - db > lengths.TOP_BAR_DEPTH
    return lengths.Bond(db, slab.grade(size), slab.fc, slab.cover, spacing - db, top)


def lap_length(slab: Slab, size: BarSize, spacing: float, face: Face, edition: Edition) -> float:
    """Of bars at `spacing`, each with its partner beside it."""
    return lengths.lap_length(bond(slab, size, spacing - size.diameter, face), slab.development, edition)


def straight_length(slab: Slab, size: BarSize, spacing: float, face: Face, edition: Edition) -> float:
    """ld by the member's method, or by the general formula where that is shorter."""
    held = bond(slab, size, spacing, face)
    return min(lengths.development_length(held, method, edition) for method in (slab.development, "general"))


def hook_length(slab: Slab, size: BarSize, covered: bool, edition: Edition) -> float:
    return lengths.hook_development_length(size.diameter, slab.grade(size), slab.fc, edition, covered=covered)
