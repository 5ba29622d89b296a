"""A wall's curtains, ratios, spacing and shear (11.5.4, 11.6, 11.7, 18.10.2, 18.10.4)."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from betondraw.common.checks.ledger import Ledger, Place
from betondraw.common.checks.restraint import RowBar, check_rows
from betondraw.core.geometry.vectors import round_down
from betondraw.core.rules import Rule
from betondraw.members.wall.checks.placed_section import WallSection
from betondraw.members.wall.checks.placed_steel import Mesh, WallSteel
from betondraw.members.wall.model import Leg, Wall, WallForces
from betondraw.sni import columns, strength, walls
from betondraw.sni.editions import Edition

_HIGH_SHEAR_RATIO = 0.0025  # the least ρt of an ordinary wall whose Vu exceeds φVc/2 (11.6.2)
_MOST_RATIO_TRIED = 0.05
_HALVINGS = 14  # which find ρt to within 0.000003


class ShearStrength(NamedTuple):
    design: float  # φVn, in N
    capped: bool  # whether the section's size limits it, so that more steel would not help


@dataclass(frozen=True)
class Web:
    """One leg in one storey. Legs that are parallel share the shear equally."""

    wall: Wall
    storey: int
    leg: Leg
    section: WallSection | None
    edition: Edition

    @property
    def forces(self) -> tuple[WallForces, ...]:
        """The storey's combinations, on the whole wall."""
        return self.wall.storeys[self.storey].forces

    @property
    def fc(self) -> float:
        """The storey's f'c, in MPa."""
        return self.wall.storeys[self.storey].fc

    @cached_property
    def _piers(self) -> list[float]:
        low, high = self.wall.floors[self.storey : self.storey + 2]
        return [end - start for start, end in self.wall.solid_parts(self.leg, low, high)]

    @property
    def length(self) -> float:
        """lw without the openings, in mm."""
        return sum(self._piers)

    @property
    def area(self) -> float:
        """Acv, in mm²."""
        return self.length * self.leg.thickness

    @property
    def aspect(self) -> float:
        """hw/lw of the whole leg."""
        return self.wall.height / self.leg.length

    @property
    def shear_aspect(self) -> float:
        """A pier between openings counts as slender (18.10.4.2)."""
        return self.aspect if len(self._piers) == 1 else max(self.aspect, 2.0)

    def shear(self, forces: WallForces) -> float:
        """This leg's share of Vu, in N."""
        return forces.shears[self.leg.axis] / len(self.wall.along(self.leg.axis))

    @property
    def most_shear(self) -> float:
        """Its greatest Vu, or 0 with no forces."""
        return max(map(self.shear, self.forces), default=0.0)

    def concrete_shear(self, forces: WallForces) -> float:
        """Vc of an ordinary wall, in N (11.5.4.6). The detailed method needs one solid section, which takes all Nu."""
        h = self.leg.thickness
        mu = forces.moments[self.leg.axis]
        vu = forces.shears[self.leg.axis]
        gross = sum(leg.length * leg.thickness for leg in self.wall.legs)
        openings = (self.leg.length - self.length) * h
        stress = forces.axial / (gross - openings)
        simple = walls.simple_concrete_shear(self.length, h, self.fc, stress, self.edition)
        if len(self._piers) > 1 or not mu:
            return simple
        detailed = walls.concrete_shear(self.length, h, self.fc, stress * self.area, mu, vu)
        return max(simple, detailed)

    def strength(self, forces: WallForces, rho_t: float) -> ShearStrength:
        """With the ratio `rho_t` of horizontal steel."""
        return self._special_strength(forces, rho_t) if self.wall.special else self._ordinary_strength(forces, rho_t)

    def _ordinary_strength(self, forces: WallForces, rho_t: float) -> ShearStrength:
        """Vn = Vc + Vs (11.5.4)."""
        h = self.leg.thickness
        vn = self.concrete_shear(forces) + walls.steel_shear(self.length, h, rho_t, self.wall.fy, self.edition)
        most = walls.most_shear(self.length, h, self.fc)
        return ShearStrength(strength.SHEAR_PHI * min(vn, most), capped=vn >= most)

    def _special_strength(self, forces: WallForces, rho_t: float) -> ShearStrength:
        """Vn of 18.10.4.1, with a lower φ if it is less than the shear that goes with Mn (21.2.4.1)."""
        assert self.section
        axis = self.leg.axis
        uncapped = walls.special_shear(self.area, self.shear_aspect, self.fc, rho_t, self.wall.fy, self.edition)
        most = walls.most_special_shear(self.area, self.fc)
        vn = min(uncapped, most)
        mn = max(self.section.bending(axis, way, forces.axial).moment for way in (1, -1))
        shear_at_mn = self.shear(forces) * mn / max(forces.moments[axis], 1.0)
        phi = walls.special_shear_phi(vn, shear_at_mn, self.edition)
        return ShearStrength(phi * vn, capped=uncapped >= most)

    @cached_property
    def needed_ratio(self) -> float:
        """The least ρt with which the shear is carried."""

        def carried(ratio: float) -> bool:
            return all(self.strength(forces, ratio).design >= self.shear(forces) for forces in self.forces)

        if not self.most_shear or carried(0.0):
            return 0.0
        too_little = 0.0
        enough = _MOST_RATIO_TRIED
        for _ in range(_HALVINGS):
            middle = (too_little + enough) / 2
            if carried(middle):
                enough = middle
            else:
                too_little = middle
        return enough

    @property
    def lightly_sheared(self) -> bool:
        """Whether Vu is known to be low enough to ease a special wall's rules (18.10.2.1, 18.10.6.5)."""
        return bool(self.forces) and walls.lightly_sheared(self.most_shear, self.area, self.fc)

    @property
    def heavily_sheared(self) -> bool:
        """Whether the least ratios are 0.0025. With no forces, a special wall is taken to be."""
        if self.wall.special and not self.lightly_sheared:
            return True
        return any(self.shear(forces) > strength.SHEAR_PHI * self.concrete_shear(forces) / 2 for forces in self.forces)


def _check_curtains(web: Web, curtains: int, place: Place) -> None:
    if web.leg.thickness > walls.ONE_CURTAIN_THICKNESS:
        place.least(Rule.CURTAINS, "11.7.2.3", 2, curtains, "", cure="curtains-thick")
    if not web.wall.special:
        return
    limit = walls.one_curtain_shear(web.area, web.fc)
    if walls.slender(web.aspect, web.edition):
        place.least(Rule.CURTAINS, "18.10.2.2", 2, curtains, "", cure="curtains-slender")
    elif web.most_shear > limit:
        place.least(Rule.CURTAINS, "18.10.2.2", 2, curtains, "", cure="curtains-shear", limit=limit / 1e3)
    elif not web.forces and curtains < 2:
        place.say("unchecked", Rule.CURTAINS, "18.10.2.2", "note.no-forces")


def least_ratio(web: Web, mesh: Mesh, vertical: bool) -> tuple[float, str]:
    """The least ρl if `vertical`, or else the least ρt; and the clause that asks for it."""
    if not web.heavily_sheared:
        return walls.low_shear_ratio(vertical, mesh.size.diameter, web.wall.fy), "11.6.1"
    if not web.wall.special:
        ratio = walls.high_shear_vertical_ratio(web.aspect, web.needed_ratio) if vertical else _HIGH_SHEAR_RATIO
        return ratio, "11.6.2"
    if vertical and web.aspect <= 2 and web.needed_ratio > walls.SPECIAL_RATIO:
        return web.needed_ratio, "18.10.4.3"
    return walls.SPECIAL_RATIO, "18.10.2.1"


def most_spacing(web: Web, vertical: bool) -> float:
    """Of web bars, in mm. It is less where an ordinary wall needs steel for shear (11.7.2.1, 11.7.3.1)."""
    needs_shear_steel = not web.wall.special and web.needed_ratio > 0
    return walls.most_spacing(web.leg.thickness, web.leg.length, vertical, needs_shear_steel)


def _check_mesh(web: Web, mesh: Mesh, place: Place, *, vertical: bool) -> None:
    ratio_rule = Rule.VERTICAL_RATIO if vertical else Rule.HORIZONTAL_RATIO
    spacing_rule = Rule.VERTICAL_SPACING if vertical else Rule.HORIZONTAL_SPACING
    ratio = mesh.ratio(web.leg)
    least, clause = least_ratio(web, mesh, vertical)
    closer = round_down(mesh.spacing * ratio / least, 10)
    place.least(ratio_rule, clause, 100 * least, 100 * ratio, "%", cure="wall-ratio", spacing=closer)
    most = most_spacing(web, vertical)
    clause = "11.7.2.1" if vertical else "11.7.3.1"
    place.most(spacing_rule, clause, most, mesh.spacing, cure="spacing", spacing=round_down(most, 10))


def _check_shear(web: Web, horizontal: Mesh, place: Place) -> None:
    clause = "18.10.4.1" if web.wall.special else "11.5.4"
    if not web.forces:
        place.say("unchecked", Rule.SHEAR, clause, "note.no-forces")
    for forces in web.forces:
        vu = web.shear(forces)
        provided, capped = web.strength(forces, horizontal.ratio(web.leg))
        too_small = capped or web.strength(forces, rho_t=1.0).design < vu
        cure = "wall-shear-size" if too_small else "wall-shear"
        place.least(Rule.SHEAR, clause, vu / 1e3, provided / 1e3, "kN", cure=cure, ratio=100 * web.needed_ratio)


def _check_sliding(web: Web, section: WallSection, place: Place) -> None:
    """At the floor's joint. Lasting compression would add to it, but is not known; so a lack is only a warning."""
    avf = sum(bar.area for bar in section.steel if web.leg.holds(bar.at))
    fy = strength.shear_fyt(web.wall.fy, web.edition)
    for forces in web.forces:
        tension = max(-forces.axial, 0.0) * web.area / section.area
        provided = strength.SHEAR_PHI * walls.sliding_shear(avf, fy, tension, web.area, web.fc)
        place.least(Rule.SLIDING_SHEAR, "22.9.4.2", web.shear(forces) / 1e3, provided / 1e3, "kN", severity="warning")


def _check_web_ties(steel: WallSteel, web: Web, place: Place) -> None:
    """A web with much vertical steel needs ties, which are checked as a column's are (11.7.4.1, 25.7.2)."""
    leg = web.leg
    percent = 100 * steel.web_ratio(web.storey, leg)
    levels = steel.web_tie_levels(web.storey, leg)
    if not levels:
        place.most(Rule.UNTIED_RATIO, "11.7.4.1", 100 * walls.UNTIED_RATIO, percent, "%")
        return
    place.say("note", Rule.UNTIED_RATIO, "11.7.4.1", "note.wall-web-ties", ratio=percent)

    bars = steel.web_bars(web.storey, leg)
    diameters = [bar.bars.size.diameter for bar in bars]
    dt = levels[0][0].bars.size.diameter
    place.least(Rule.TIE_SIZE, "25.7.2.2", columns.least_tie_size(max(diameters)), dt)

    floor, ceiling = web.wall.floors[web.storey : web.storey + 2]
    heights = [floor, *(level[0].z for level in levels), ceiling]
    widest = max(upper - lower for lower, upper in pairwise(heights))
    place.most(Rule.TIE_SPACING, "25.7.2.1", columns.tie_spacing(min(diameters), dt, leg.thickness), widest)

    fullest_level = max(levels, key=len)
    bends = [(arc.centre[:2], arc.radius - tie.radius) for _, tie in fullest_level for arc in tie.path.arcs]
    curtains: dict[bool, list[RowBar]] = {}
    for bar in bars:
        held = any(math.dist(bar.at, centre) <= radius for centre, radius in bends)
        curtains.setdefault(leg.aside(bar.at) > 0, []).append(RowBar(bar.at[leg.axis], bar.bars.size.diameter, held))
    check_rows(place, "25.7.2.3", [sorted(row) for row in curtains.values()])


def check_web(steel: WallSteel, web: Web, ledger: Ledger) -> None:
    """All rules for one leg of one storey, outside its boundary elements."""
    wall = web.wall
    leg = web.leg
    middle = (*leg.point((leg.start + leg.end) / 2), steel.head(web.storey) - 200)
    place = ledger.at(wall.place(web.storey, leg), middle)
    least = walls.least_thickness(wall.storeys[web.storey].height, leg.length)
    place.least(Rule.WALL_THICKNESS, "11.3.1.1", least, leg.thickness, severity="warning")

    horizontal = steel.horizontal(web.storey, leg)
    _check_curtains(web, horizontal.curtains, place)
    _check_mesh(web, horizontal, place, vertical=False)
    _check_shear(web, horizontal, place)
    if wall.special and web.section:
        _check_sliding(web, web.section, place)

    vertical = steel.vertical(web.storey, leg)
    if not vertical:
        return
    _check_mesh(web, vertical, place, vertical=True)
    _check_web_ties(steel, web, place)
    if wall.special and not steel.hoops:  # its web steel is then its edge steel, at 2Ab/(hs)
        closest = min(storey.vertical.spacing for storey in wall.storeys)
        edge_ratio = replace(vertical, spacing=closest).ratio(leg)
        place.most(Rule.EDGE_RATIO, "18.10.6.5", 100 * walls.untied_edge_ratio(wall.fy), 100 * edge_ratio, "%")
