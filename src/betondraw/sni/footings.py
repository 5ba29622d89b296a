"""Footings, pile caps and piles: chapter 13 and 18.13. In N, mm and MPa."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import combinations

from betondraw.core.geometry.vectors import Point
from betondraw.sni.editions import Edition

BEARING_PHI = 0.65  # Table 21.2.1
PLAIN_PHI = 0.60
CAST_ON_SOIL = 50.0  # of a plain section's thickness does not count (14.5.1.7)
LEAST_DOWEL_RATIO = 0.005  # 16.3.4.1


def least_depth(on_piles: bool) -> float:
    """Least effective depth of the bottom bars (13.3.1.2, 13.4.2.1)."""
    return 300.0 if on_piles else 150.0


def two_way_spacing(h: float) -> float:
    """Greatest spacing of the bars of a two-way footing (8.7.2.2)."""
    return min(2 * h, 450.0)


def band_share(long_side: float, short_side: float) -> float:
    """γs: the share of an oblong pad's short bars that belongs in the central band (13.3.3.3)."""
    return 2 / (long_side / short_side + 1)


def pile_share(outside: float, diameter: float) -> float:
    """How much of a pile's reaction shears a section that its centre lies `outside` of (13.4.2.5)."""
    return min(1.0, max(0.0, 0.5 + outside / diameter))


def bearing_strength(loaded: float, supporting: float, fc: float) -> float:
    """Bn on the area `loaded`, A1, where A2 is `supporting` (22.8.3.2)."""
    return 0.85 * fc * loaded * min(math.sqrt(supporting / loaded), 2.0)


def plain_moment(b: float, h: float, fc: float) -> float:
    """Mn of a section that has no bars at its tension face (14.5.2.1)."""
    return 0.42 * math.sqrt(fc) * b * h**2 / 6


def most_deep_shear(b: float, d: float, fc: float, edition: Edition) -> float:
    """The most Vn of a deep section, which is Vc and the most Vs together (9.9.2.1)."""
    return (edition.shear_factors[0] + edition.shear_factors[2]) * math.sqrt(fc) * b * d


def confined_length(diameter: float) -> float:
    """How far below its cap a pile of a special frame is confined (18.13.4.3)."""
    return max(5 * diameter, 1800.0)


def group_efficiency(piles: Sequence[Point], diameter: float) -> float:
    """By Converse and Labarre, which is custom and no clause: each pair of neighbours costs the group θ/90 of a pile.

    For m rows of n piles there are (n − 1) m + (m − 1) n such pairs.
    """
    gaps = [math.dist(a, b) for a, b in combinations(piles, 2)]
    nearest = min(gaps, default=0.0)
    lost = sum(math.degrees(math.atan(diameter / gap)) / 90 for gap in gaps if gap < 1.01 * nearest)
    return 1 - lost / len(piles)
