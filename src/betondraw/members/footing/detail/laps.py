"""The length of a lap in a footing or in its piles."""

from __future__ import annotations

from betondraw.core.callouts import BarSize
from betondraw.core.geometry.vectors import round_up
from betondraw.members.footing.model import Footing
from betondraw.sni import lengths
from betondraw.sni.editions import Edition


def lap_of(footing: Footing, size: BarSize, spacing: float, top: bool, fc: float, edition: Edition) -> float:
    """In mm, by the footing's method or the general one, whichever is longer (25.5.2). `top` is for top bars."""
    bond = lengths.Bond(size.diameter, footing.fy, fc, footing.cover, spacing - size.diameter, top)
    usual = lengths.lap_length(bond, footing.development, edition)
    general = lengths.lap_length(bond, "general", edition)
    return round_up(max(usual, general), 50)
