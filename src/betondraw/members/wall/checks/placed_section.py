"""The strength of a wall's section under axial force and bending, with its flanges cut to their effective width."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cache
from itertools import product

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from betondraw.common.strength.interaction import Surface
from betondraw.common.strength.section import Bending, CrossSection, Steel
from betondraw.core.geometry.vectors import Floats, X, Y
from betondraw.members.wall.model import Wall, WallForces
from betondraw.sni import walls
from betondraw.sni.editions import Edition


def _effective(wall: Wall, plan: BaseGeometry, axis: int) -> BaseGeometry:
    """The legs along `axis`, with as much of the others as works with them (18.10.5.2)."""
    reach = walls.FLANGE_REACH * wall.height
    if not wall.flange:
        return plan
    strips = [(leg.faces[0] - reach, leg.faces[1] + reach) for leg in wall.along(axis)]
    boxes = [shapely.box(-1e6, a, 1e6, b) if axis == X else shapely.box(a, -1e6, b, 1e6) for a, b in strips]
    return plan.intersection(shapely.union_all(boxes))


class WallSection:
    """`way` is +1 where the end of greater x or y is compressed, and -1 for the other."""

    def __init__(self, wall: Wall, plan: BaseGeometry, steel: Sequence[Steel], fc: float, edition: Edition) -> None:
        self.wall, self.steel, self.fc = wall, steel, fc
        self._sections = {}
        for axis in (X, Y):
            part = _effective(wall, plan, axis)
            outlines = [list(piece.exterior.coords[:-1]) for piece in shapely.get_parts(part) if piece.area]
            within = [bar for bar in steel if shapely.contains_xy(part, *bar.at)] if part is not plan else steel
            self._sections[axis] = CrossSection(outlines, within, fc, edition)
        self.surface = cache(lambda axis: Surface(self._sections[axis]))
        self.bending = cache(self._bending)
        self.moment = cache(self._moment)
        self.area = plan.area

    def main_axis(self, forces: WallForces) -> int:
        """The direction whose bending asks more of the section, which decides what is a flange."""
        wall = self.wall
        return Y if wall.flange and forces.moments[Y] / wall.flange.length > forces.moments[X] / wall.length else X

    def _directions(self, forces: WallForces) -> list[float]:
        along, across = forces.moments
        ways = (math.atan2(b * across, a * (along or float(not across))) for a, b in product((1, -1), repeat=2))
        return sorted({round(way % math.tau, 9) for way in ways})

    def estimate(self, forces: WallForces) -> float:
        """φMn at Pu within about 1 %, with the signs of Mu that give the least."""
        surface = self.surface(self.main_axis(forces))
        return min(surface.estimate(forces.axial, way) for way in self._directions(forces))

    def usage(self, forces: WallForces) -> float:
        """A quick Mu/φMn, by which combinations are ranked."""
        provided = self.estimate(forces)
        return math.hypot(*forces.moments) / provided if provided else math.inf

    def _moment(self, forces: WallForces) -> float:
        """φMn at Pu in the direction of Mu, with the signs that give the least."""
        surface, rough = self.surface(self.main_axis(forces)), self.estimate(forces)
        ways = [way for way in self._directions(forces) if surface.estimate(forces.axial, way) <= 1.03 * rough]
        return min(surface.moment(forces.axial, way) for way in ways)

    def _bending(self, axis: int, way: int, axial: float) -> Bending:
        """Mn and c at Pn = `axial`, with the neutral axis square to the legs."""
        return self._sections[axis].bending(math.atan2(*(0, way)[:: 1 if axis == X else -1]), axial)

    def stress(self, axis: int, way: int, forces: WallForces) -> float:
        """At the worst corner of an edge of the gross section, taken as elastic (18.10.6.3).

        In a flanged wall the other moment adds to it, unless it stresses that corner more: then it is the other edge's.
        """
        own, other = self._sections[axis], self._sections[1 - axis]
        points = np.concatenate(own.outlines)
        corners = points[way * points[:, axis] > (way * points[:, axis]).max() - 1e-6]
        bent = way * forces.moments[axis] * _unit_stress(own, axis, corners)
        if self.wall.flange:
            theirs = np.concatenate(other.outlines)
            works = ((theirs.min(axis=0) - 1 < corners) & (corners < theirs.max(axis=0) + 1)).all(axis=1)
            across = forces.moments[1 - axis] * np.abs(_unit_stress(other, 1 - axis, corners))
            bent = bent + across * (works & (across <= bent))
        return float(forces.axial / own.area + bent.max())


def _unit_stress(section: CrossSection, axis: int, at: Floats) -> Floats:
    """From a unit moment that compresses the greater end of `axis`. An L bends askew, by its product of inertia."""
    inertia = np.zeros((2, 2))
    for outline in section.outlines:
        a = np.array(outline) - section.centroid
        b = np.roll(a, -1, axis=0)
        cross = a[:, X] * b[:, Y] - b[:, X] * a[:, Y]
        inertia += np.sign(cross.sum()) * sum((cross * own.T) @ own for own in (a, b, a + b)) / 24
    return np.asarray((at - section.centroid) @ np.linalg.inv(inertia)[axis])


def _between(lower: WallForces, upper: WallForces, share: float) -> WallForces:
    def mixed(a: float, b: float) -> float:
        return a + share * (b - a)

    along, across = map(mixed, lower.moments, upper.moments)
    return WallForces(mixed(lower.axial, upper.axial), (along, across), lower.shears)


def forces_under(wall: Wall, storey: int) -> list[WallForces]:
    """What a storey's bars must also carry, if those under it are to run 0.8 lw past their need (18.10.2.3(a)).

    Combinations are matched by their order. Where storeys have unlike numbers of them, the lower one's count in full.
    """
    level = max(wall.floors[storey] - walls.RUN_ON * max(leg.length for leg in wall.legs), 0.0)
    if not (wall.special and storey):
        return []
    lowest = wall.storey_at(level)
    lower, upper = (own.forces for own in wall.storeys[lowest : lowest + 2])
    if len(lower) == len(upper):
        share = (level - wall.floors[lowest]) / wall.storeys[lowest].height
        lower = tuple(_between(a, b, share) for a, b in zip(lower, upper))
    return [*lower, *(forces for own in wall.storeys[lowest + 1 : storey] for forces in own.forces)]
