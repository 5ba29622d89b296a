"""What the forces on a wall ask of its detailing."""

from __future__ import annotations

from betondraw.members.wall.model import Wall
from betondraw.sni.walls import hinge_height


def yield_height(wall: Wall) -> float:
    """The height up to which a special wall's bars are taken to yield, and are developed for 1.25 fy (18.10.2.3)."""
    if not wall.special:
        return 0.0
    height = max(leg.length for leg in wall.legs)
    for leg in wall.legs:
        for forces in wall.storeys[0].forces:
            height = max(height, hinge_height(leg.length, forces.moments[leg.axis], forces.shears[leg.axis]))
    return height
