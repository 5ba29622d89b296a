"""What the forces on a wall ask of its detailing."""

from __future__ import annotations

from betondraw.members.wall.model import Wall
from betondraw.sni.walls import hinge_height


def yield_height(wall: Wall) -> float:
    """Up to where a special wall's bars are taken to yield, and are developed for 1.25 fy (18.10.2.3)."""
    loads = wall.storeys[0].forces
    hinges = [hinge_height(leg.length, f.moments[leg.axis], f.shears[leg.axis]) for leg in wall.legs for f in loads]
    return max(*hinges, *(leg.length for leg in wall.legs), 0.0) if wall.special else 0.0
