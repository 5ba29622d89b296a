"""The length of a lap in a footing or in its piles."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise, product

from betondraw.common.detail.laps import Piece, staggered
from betondraw.core.callouts import BarSize
from betondraw.core.geometry.vectors import round_up
from betondraw.members.footing.model import Footing
from betondraw.sni import lengths
from betondraw.sni.editions import Edition

_APART = 20.0  # between the laps of neighbouring bars, for the rounding of their lengths


def lap_of(
    footing: Footing,
    size: BarSize,
    spacing: float,
    top: bool,
    fc: float,
    edition: Edition,
    lap_class: lengths.LapClass = "B",
) -> float:
    """In mm, by the footing's method or the general one, whichever is longer (25.5). `top` is for top bars."""
    bond = lengths.Bond(size.diameter, footing.grade(size), fc, footing.cover, spacing - size.diameter, top)
    usual = lengths.lap_length(bond, footing.development, edition, lap_class)
    general = lengths.lap_length(bond, "general", edition, lap_class)
    return footing.details.length_of_lap(size.diameter, round_up(max(usual, general), 50))


def laps_alternate(pieces: Sequence[Piece]) -> bool:
    """Whether a bar has laps, and none lies beside a lap of the same bar laid from the other end."""
    laps = [(second.start, first.end) for first, second in pairwise(pieces)]
    beside = [(second.start, first.end) for first, second in pairwise(staggered(pieces))]
    clear = (max(one[0], other[0]) - min(one[1], other[1]) for one, other in product(laps, beside))
    return min(clear, default=0.0) >= _APART
