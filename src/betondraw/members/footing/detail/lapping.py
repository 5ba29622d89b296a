"""Straight runs that are longer than the stock, cut into pieces that lap."""

from __future__ import annotations

from betondraw.core.callouts import BarSize
from betondraw.core.geometry.vectors import round_down, round_up
from betondraw.members.footing.model import Footing
from betondraw.sni import lengths
from betondraw.sni.editions import Edition


def lap_of(footing: Footing, size: BarSize, spacing: float, top: bool, fc: float, edition: Edition) -> float:
    bond = lengths.Bond(size.diameter, footing.fy, fc, footing.cover, spacing - size.diameter, top)
    return round_up(max(lengths.lap_length(bond, m, edition) for m in (footing.development, "general")), 50)


def pieces(start: float, end: float, stock: float, lap: float, hooks: tuple[float, float]) -> list[tuple[float, float]]:
    """Whole stock bars from `start`, then the rest. `hooks` is the length that each end takes besides."""
    found, before = [], hooks[0]
    while end - start + before + hooks[1] > stock and stock - before > 2 * lap:
        # The last piece is at least two laps long, so that it is worth lapping.
        stop = min(start + round_down(stock - before - 5, 10), end - lap)
        found.append((start, stop))
        start, before = stop - lap, 0.0
    return [*found, (start, end)]
