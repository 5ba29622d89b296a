"""A wall's curtains, ratios, spacing and shear (11.5.4, 11.6, 11.7, 18.10.2, 18.10.4)."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from betondraw.common.checks.ledger import Place
from betondraw.core.geometry.vectors import round_down
from betondraw.members.wall.checks.placed_section import WallSection
from betondraw.members.wall.checks.placed_steel import Mesh
from betondraw.members.wall.model import Leg, Wall, WallForces
from betondraw.sni import strength, walls
from betondraw.sni.editions import Edition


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
        return self.wall.storeys[self.storey].forces

    @property
    def fc(self) -> float:
        return self.wall.storeys[self.storey].fc

    @cached_property
    def _piers(self) -> list[float]:
        low, high = self.wall.floors[self.storey : self.storey + 2]
        return [end - start for start, end in self.wall.solid_parts(self.leg, low, high)]

    @property
    def length(self) -> float:
        """Without its openings."""
        return sum(self._piers)

    @property
    def area(self) -> float:
        return self.length * self.leg.thickness

    @property
    def aspect(self) -> float:
        return self.wall.height / self.leg.length

    @property
    def shear_aspect(self) -> float:
        """A pier between openings counts as slender (18.10.4.2)."""
        return self.aspect if len(self._piers) == 1 else max(self.aspect, 2.0)

    def shear(self, forces: WallForces) -> float:
        return forces.shears[self.leg.axis] / len(self.wall.along(self.leg.axis))

    @property
    def most_shear(self) -> float:
        return max(map(self.shear, self.forces), default=0.0)

    def concrete_shear(self, forces: WallForces) -> float:
        """Vc of an ordinary wall. The detailed method needs one solid section, all of which takes Nu."""
        wall, h, axis = self.wall, self.leg.thickness, self.leg.axis
        gross = sum(leg.length * leg.thickness for leg in wall.legs)
        stress = forces.axial / (gross - (self.leg.length - self.length) * h)
        simple = walls.simple_concrete_shear(self.length, h, self.fc, stress, self.edition)
        if len(self._piers) > 1 or not forces.moments[axis]:
            return simple
        detailed = walls.concrete_shear(
            self.length, h, self.fc, stress * self.area, forces.moments[axis], forces.shears[axis]
        )
        return max(simple, detailed)

    def strength(self, forces: WallForces, rho_t: float) -> tuple[float, bool]:
        """φVn, and whether the section's size limits it."""
        wall, h, axis = self.wall, self.leg.thickness, self.leg.axis
        if not wall.special:
            vn = self.concrete_shear(forces) + walls.steel_shear(self.length, h, rho_t, wall.fy, self.edition)
            most = walls.most_shear(self.length, h, self.fc)
            return strength.SHEAR_PHI * min(vn, most), vn >= most
        vn = walls.special_shear(self.area, self.shear_aspect, self.fc, rho_t, wall.fy, self.edition)
        most = walls.most_special_shear(self.area, self.fc)
        assert self.section
        mn = max(self.section.bending(axis, way, forces.axial).moment for way in (1, -1))
        at_mn = self.shear(forces) * mn / max(forces.moments[axis], 1.0)
        return walls.special_shear_phi(min(vn, most), at_mn, self.edition) * min(vn, most), vn >= most

    @cached_property
    def needed_ratio(self) -> float:
        """The least ρt with which the shear is carried."""

        def carried(ratio: float) -> bool:
            return all(self.strength(forces, ratio)[0] >= self.shear(forces) for forces in self.forces)

        if not self.most_shear or carried(0.0):
            return 0.0
        low, high = 0.0, 0.05
        for _ in range(14):
            middle = (low + high) / 2
            low, high = (low, middle) if carried(middle) else (middle, high)
        return high

    @property
    def heavily_sheared(self) -> bool:
        """Whether the least ratios are 0.0025. With no forces, a special wall is taken to be."""
        if self.wall.special and not (self.forces and walls.lightly_sheared(self.most_shear, self.area, self.fc)):
            return True
        return any(self.shear(f) > strength.SHEAR_PHI * self.concrete_shear(f) / 2 for f in self.forces)


def check_curtains(web: Web, curtains: int, place: Place) -> None:
    if web.leg.thickness > walls.ONE_CURTAIN_THICKNESS:
        place.least("curtains", "11.7.2.3", 2, curtains, "", cure="curtains-thick")
    if web.wall.special:
        if walls.slender(web.aspect, web.edition):
            place.least("curtains", "18.10.2.2", 2, curtains, "", cure="curtains-slender")
        elif web.most_shear > (limit := walls.one_curtain_shear(web.area, web.fc)):
            place.least("curtains", "18.10.2.2", 2, curtains, "", cure="curtains-shear", limit=limit / 1e3)
        elif not web.forces and curtains < 2:
            place.say("unchecked", "curtains", "18.10.2.2", "note.no-forces")


def least_ratio(web: Web, mesh: Mesh, vertical: bool) -> tuple[float, str]:
    if not web.heavily_sheared:
        return walls.low_shear_ratio(vertical, mesh.size.diameter, web.wall.fy), "11.6.1"
    if not web.wall.special:
        return (walls.high_shear_vertical_ratio(web.aspect, web.needed_ratio) if vertical else 0.0025), "11.6.2"
    if vertical and web.aspect <= 2 and web.needed_ratio > walls.SPECIAL_RATIO:
        return web.needed_ratio, "18.10.4.3"
    return walls.SPECIAL_RATIO, "18.10.2.1"


def check_mesh(web: Web, mesh: Mesh, vertical: bool, place: Place) -> None:
    leg, name = web.leg, "vertical" if vertical else "horizontal"
    least, clause = least_ratio(web, mesh, vertical)
    closer = round_down(mesh.spacing * mesh.ratio(leg) / least, 10)
    place.least(f"{name}-ratio", clause, 100 * least, 100 * mesh.ratio(leg), "%", cure="wall-ratio", spacing=closer)
    shear_steel = not web.wall.special and web.needed_ratio > 0
    most = walls.most_spacing(leg.thickness, leg.length, vertical, shear_steel)
    place.most(
        f"{name}-spacing",
        "11.7.2.1" if vertical else "11.7.3.1",
        most,
        mesh.spacing,
        cure="spacing",
        spacing=round_down(most, 10),
    )


def check_shear(web: Web, mesh: Mesh, place: Place) -> None:
    clause = "18.10.4.1" if web.wall.special else "11.5.4"
    if not web.forces:
        place.say("unchecked", "shear", clause, "note.no-forces")
    for forces in web.forces:
        provided, capped = web.strength(forces, mesh.ratio(web.leg))
        hopeless = capped or web.strength(forces, 1.0)[0] < web.shear(forces)
        cure = "wall-shear-size" if hopeless else "wall-shear"
        place.least(
            "shear", clause, web.shear(forces) / 1e3, provided / 1e3, "kN", cure=cure, ratio=100 * web.needed_ratio
        )
