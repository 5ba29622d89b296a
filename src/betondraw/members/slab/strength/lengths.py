"""The lengths that develop and lap a slab's bars. In N, mm and MPa."""

from __future__ import annotations

from betondraw.core.callouts import BarSize
from betondraw.core.member import Face
from betondraw.members.slab.model import Slab
from betondraw.sni import lengths
from betondraw.sni.editions import Edition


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
    """ldh (25.4.3.1). A `covered` hook has the side and tail cover that shorten it (25.4.3.2)."""
    return lengths.hook_development_length(size.diameter, slab.grade(size), slab.fc, edition, covered=covered)
