"""One-way solid slabs, which stairs are too: chapter 7, and 24.4 for shrinkage and temperature steel."""

from __future__ import annotations

from betondraw.sni.editions import Edition

LEAST_EMBEDMENT = 150.0  # of bottom bars in a support (7.7.3.8.1)


def least_thickness(span: float, continuous_ends: int, cantilever: bool, fy: float) -> float:
    """The thickness in mm from which deflection need not be computed (Table 7.3.1.1). Weak steel never lowers it.

    `span` is the span's length, and `continuous_ends` is 0, 1 or 2. A `cantilever` has its own row.
    """
    divisors = {0: 20, 1: 24, 2: 28}
    divisor = 10 if cantilever else divisors[continuous_ends]
    steel_factor = max(1.0, 0.4 + fy / 700)
    return span / divisor * steel_factor


def shrinkage_ratio(fy: float, edition: Edition) -> float:
    """Least area of steel over the gross area, against shrinkage and temperature (Table 24.4.3.2)."""
    if fy < edition.shrinkage_fy:
        return 0.0020
    return max(0.0018 * edition.shrinkage_fy / fy, 0.0014)


def least_steel(h: float, fy: float, edition: Edition) -> float:
    """Least steel in mm²/m of a slab `h` thick, for flexure (Tables 7.6.1.1, 8.6.1.1) and shrinkage (24.4.3.2)."""
    return shrinkage_ratio(fy, edition) * 1000 * h


def main_spacing(h: float, edition: Edition) -> float:
    """Greatest spacing in mm of the flexural bars of a slab `h` thick (7.7.2.3). Crack control (24.3.2) applies too."""
    return min(3 * h, edition.most_slab_spacing)


def shrinkage_spacing(h: float) -> float:
    """Greatest spacing in mm of the shrinkage and temperature bars of a slab `h` thick (24.4.3.3)."""
    return min(5 * h, 450.0)
