"""Buckling of a wall out of its plane, braced by its floors (6.2.5, 6.6.4.5, 11.5.3)."""

from __future__ import annotations

import math
from dataclasses import replace

from betondraw.common.checks.ledger import Place
from betondraw.core.geometry.vectors import X, Y
from betondraw.core.rules import Rule
from betondraw.members.wall.checks.flexure import governing
from betondraw.members.wall.checks.placed_section import WallSection
from betondraw.members.wall.model import WallForces
from betondraw.members.wall.strength import is_slender, slenderness_and_limit
from betondraw.sni import columns, strength, walls
from betondraw.sni.editions import Edition

_MOST_OF_PC = 0.99  # of 0.75 Pc, at which the magnifier is 100, in an edition that sets it no limit


class Buckling:
    """One slender storey at one section, in N and mm."""

    def __init__(self, section: WallSection, storey: int, edition: Edition) -> None:
        self._wall = section.wall
        given = self._wall.storeys[storey]
        self._loads = given.forces
        self.h = min(leg.thickness for leg in self._wall.legs)
        self.pc = walls.buckling_load(section.area, self.h, given.height, given.fc)
        pn = walls.slender_strength(section.area, self.h, given.height, given.fc)
        self.simple_strength = strength.compression_phi(edition) * pn
        # The axial force at which the magnifier reaches its limit (6.2.6).
        share = 1 - 1 / edition.most_magnifier if edition.most_magnifier else _MOST_OF_PC
        self.most_axial = share * 0.75 * self.pc

    def _is_simple(self, forces: WallForces) -> bool:
        """The simplified method serves a load in the middle third of h; if it fails a bent wall, the other may not."""
        if self._wall.flange or not forces.moments[Y]:
            return True
        return forces.moments[Y] <= forces.axial * self.h / 6 and forces.axial <= self.simple_strength

    @property
    def simple(self) -> list[WallForces]:
        """The combinations that are judged by 11.5.3.1."""
        return [forces for forces in self._loads if self._is_simple(forces)]

    @property
    def bent(self) -> list[WallForces]:
        """The combinations whose moment across is magnified."""
        return [forces for forces in self._loads if not self._is_simple(forces)]

    def magnifier(self, forces: WallForces) -> float:
        """δ with Cm = 1, since the moment at the storey's head is not known (6.6.4.5.2)."""
        return columns.magnifier(1.0, forces.axial, self.pc)

    @property
    def magnified(self) -> list[WallForces]:
        """The `bent` combinations that do not buckle, each with Mc = δ M2 across (6.6.4.5.1, 6.6.4.5.4)."""
        loads = []
        for forces in self.bent:
            if forces.axial <= self.most_axial:
                m2 = max(forces.moments[Y], columns.least_moment(forces.axial, self.h))
                loads.append(replace(forces, moments=(forces.moments[X], self.magnifier(forces) * m2)))
        return loads


def check_slenderness(section: WallSection, storey: int, place: Place, edition: Edition) -> None:
    """A stocky storey passes as such. A slender one is judged by the simplified method, or on magnified moments."""
    rule = Rule.WALL_SLENDERNESS
    if not is_slender(section.wall, storey):
        ratio, limit = slenderness_and_limit(section.wall, storey)
        place.most(rule, "6.2.5", limit, ratio, "")
        return
    buckling = Buckling(section, storey, edition)
    for forces in buckling.simple:
        place.least(rule, "11.5.3.1", max(forces.axial, 0) / 1e3, buckling.simple_strength / 1e3, "kN")
    for forces in buckling.bent:
        place.least(rule, "6.2.6", max(forces.axial, 0) / 1e3, buckling.most_axial / 1e3, "kN")
    for forces in governing(section, buckling.magnified):
        mc = math.hypot(*forces.moments)
        place.least(rule, "6.6.4.5.2", mc / 1e6, section.moment(forces) / 1e6, "kNm", cure="wall-magnified")
