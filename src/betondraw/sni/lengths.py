"""Development and lap lengths of uncoated bars in normal-weight concrete."""

from __future__ import annotations

import math
from dataclasses import dataclass

from betondraw.core.member import LengthMethod
from betondraw.sni.editions import Edition
from betondraw.sni.materials import root_fc

LARGEST_LAPPED = 36  # 25.5.1.1
LARGEST_IN_JOINT = 36  # 18.8.5.1
TOP_BAR_DEPTH = 300.0  # fresh concrete under a bar above which ψt applies (Table 25.4.2.4)
HOOK_SIDE_COVER = 65.0  # Table 25.4.3.2 and 25.4.3.3
HOOK_TAIL_COVER = 50.0


@dataclass(frozen=True)
class Bond:
    """What a straight bar's bond depends on. `cover` is clear, `spacing` between centres, `ktr` in mm."""

    db: float
    fy: float
    fc: float
    cover: float
    spacing: float
    top: bool = False
    ktr: float = 0.0


def _simplified(bond: Bond, edition: Edition) -> float:
    """Table 25.4.2.2, for a member that has at least the code's least ties."""
    cramped = min(bond.cover, bond.spacing - bond.db) < bond.db - 1e-6
    divisor = edition.ld_divisors[2 * cramped + (bond.db > 19)]
    return bond.fy * (1.3 if bond.top else 1.0) * bond.db / (divisor * root_fc(bond.fc))


def _general(bond: Bond, edition: Edition) -> float:
    """25.4.2.3."""
    cb = max(min(bond.cover + bond.db / 2, bond.spacing / 2), bond.db / 2)
    confinement = min((cb + bond.ktr) / bond.db, 2.5)
    factors = (1.3 if bond.top else 1.0) * (0.8 if bond.db <= 19 else 1.0)
    return edition.ld_general * bond.fy * factors * bond.db / (root_fc(bond.fc) * confinement)


_METHODS = {"simplified": _simplified, "general": _general}


def transverse_index(tie_area: float, spacing: float, bars: int) -> float:
    """Ktr: `tie_area` crosses the splitting plane of `bars` bars once in each `spacing` (25.4.2.3)."""
    return 40 * tie_area / (spacing * bars)


def ring_transverse_index(tie_area: float, spacing: float, bars: int) -> float:
    """Ktr in a round column, taking half of its bars as one face that a ring crosses twice."""
    return transverse_index(2 * tie_area, spacing, math.ceil(bars / 2))


def development_length(bond: Bond, method: LengthMethod, edition: Edition) -> float:
    """ld of a straight bar in tension (25.4.2.1)."""
    return max(_METHODS[method](bond, edition), 300.0)


def lap_length(bond: Bond, method: LengthMethod, edition: Edition) -> float:
    """A class B tension lap (Table 25.5.2.1)."""
    return max(1.3 * _METHODS[method](bond, edition), 300.0)


def unequal_lap_length(first: Bond, second: Bond, method: LengthMethod, edition: Edition) -> float:
    """The larger bar's ld or the smaller bar's lap, whichever is longer (25.5.2.2)."""
    small, large = sorted((first, second), key=lambda bond: bond.db)
    return max(development_length(large, method, edition), lap_length(small, method, edition))


def hook_development_length(
    db: float, fy: float, fc: float, edition: Edition, *, covered: bool = False, tied: bool = False
) -> float:
    """ldh, from the critical section to the outside of a standard hook (25.4.3.1).

    `covered`: 65 side cover, and 50 over a 90° tail. `tied`: enclosed by ties at 3db or closer (Table 25.4.3.2).
    """
    factors = (0.7 if covered and db <= 36 else 1.0) * (0.8 if tied and db <= 36 else 1.0)
    return max(edition.ldh_factor * fy * factors * db / root_fc(fc), 8 * db, 150.0)


def hook_tie_spacing(db: float) -> float:
    """Greatest spacing of the ties that enclose a hook (Table 25.4.3.2, 25.4.3.3)."""
    return 3 * db


def joint_hook_development_length(db: float, fy: float, fc: float) -> float:
    """ldh in the confined joint of a special frame (18.8.5.1)."""
    return max(fy * db / (5.4 * root_fc(fc)), 8 * db, 150.0)


def compression_development_length(db: float, fy: float, fc: float, edition: Edition) -> float:
    """ldc, to which a hook adds nothing (25.4.9.2)."""
    by_concrete, by_steel = edition.ldc_factors
    return max(by_concrete * fy * db / root_fc(fc), by_steel * fy * db, 200.0)


def spiral_lap_length(dt: float, plain: bool) -> float:
    """Table 25.7.3.6, for a spiral without hooks."""
    return max((72 if plain else 48) * dt, 300.0)
