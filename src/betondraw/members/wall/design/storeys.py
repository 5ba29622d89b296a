"""Bar sizes for each storey of a wall whose lines of bars are fixed."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import replace
from functools import cached_property

import shapely

from betondraw.common.strength.section import Steel
from betondraw.core.callouts import Bars, BarSize, Tie
from betondraw.core.geometry.vectors import X
from betondraw.members.wall.checks.placed_section import WallSection, forces_under
from betondraw.members.wall.checks.placed_steel import Mesh
from betondraw.members.wall.checks.webs import Web, least_ratio
from betondraw.members.wall.design import bars as wall_bars
from betondraw.members.wall.detail.concrete import outlines
from betondraw.members.wall.detail.plan import Plan
from betondraw.members.wall.model import Wall, WallStorey
from betondraw.sni import walls
from betondraw.sni.editions import Edition

_HANDY = BarSize(25)
_CONFINED = BarSize(19)  # thinner bars need hoops closer than 100 mm (18.10.6.4(e))
Sections = list[WallSection | None]


class Chooser:
    """It judges by the layout in plan, without placing any bar. No storey gets lighter bars than the one above it."""

    def __init__(self, wall: Wall, margin: float, edition: Edition) -> None:
        self.wall, self._margin, self._edition = wall, margin, edition
        self._sections: dict[Hashable, WallSection] = {}

    @cached_property
    def _boundary_bars(self) -> list[Bars]:
        """The thinned layout first."""
        wall, base = self.wall, self.wall.storeys[0]
        if not (base.boundary and "bars" in base.designed):
            return []
        count = len(base.boundary.bars)
        full = [Bars.of([size] * count) for size in wall_bars.boundary_sizes(wall, count, self._edition)]
        return [wall_bars.thinned(wall, full[0], self._edition), *full]

    def _options(self, index: int, special: bool = False, thin: bool = False) -> list[WallStorey]:
        """Boundary bars grow before the web's, since they do more."""
        storey, meshes = self.wall.storeys[index], [self.wall.storeys[index].vertical]
        if "vertical" in storey.designed:
            meshes = [replace(meshes[0], size=size) for size in wall_bars.vertical_sizes(self.wall, meshes[0].spacing)]
        boundaries = [storey.boundary]
        if storey.boundary and self._boundary_bars:
            bars = self._boundary_bars[special or not (thin and index) :]
            bars = [own for own in bars if not special or own.sizes[0] >= _CONFINED] or bars
            boundaries = [replace(storey.boundary, bars=own) for own in bars]
        return [replace(storey, vertical=mesh, boundary=boundary) for mesh in meshes for boundary in boundaries]

    def _section(self, index: int, storey: WallStorey) -> WallSection:
        wall = self.wall
        holes = [(o.left, o.right) for o in wall.openings if wall.storey_at(o.bottom) == index]
        if (key := (storey.vertical, storey.boundary, storey.fc, *holes)) not in self._sections:
            plan = Plan(replace(wall, storeys=(wall.storeys[0], storey), openings=()), self._edition)
            lines = [line for line in plan.lines if not any(a - 50 < line.at[X] < b + 50 for a, b in holes)]
            steel = [Steel(line.at, line.sizes[1].area, wall.fy) for line in lines if len(line.sizes) > 1]
            concrete = shapely.union_all(
                [shapely.Polygon(ring) for ring in outlines(wall, *wall.floors[index : index + 2])]
            )
            self._sections[key] = WallSection(wall, concrete, steel, storey.fc, self._edition)
        return self._sections[key]

    def _webs(self, index: int, section: WallSection | None) -> list[Web]:
        return [Web(self.wall, index, leg, section, self._edition) for leg in self.wall.legs]

    def _is_enough(self, web: Web, tie: Tie, vertical: bool) -> bool:
        mesh = Mesh(self.wall.curtains, tie.size, tie.spacing)
        least = max(least_ratio(web, mesh, vertical)[0], 0.0 if vertical else web.needed_ratio * self._margin)
        return mesh.ratio(web.leg) >= least

    def _suits(self, index: int, storey: WallStorey) -> bool:
        """Whether the web has the least vertical steel."""
        if "vertical" not in storey.designed:
            return True
        return all(
            self._is_enough(web, storey.vertical, True) for web in self._webs(index, self._section(index, storey))
        )

    def _carries(self, index: int, storey: WallStorey) -> bool:
        loads = dict.fromkeys((*storey.forces, *forces_under(self.wall, index))) if storey.forces else {}
        bent = (self._section(index, storey).usage(forces) * self._margin <= 1 for forces in loads)
        return all(bent) and self._suits(index, storey)

    def could_carry(self, sparing: bool) -> bool:
        """With the heaviest bars; or if `sparing`, with a light web and boundary bars that are easy to lap."""
        wall = self.wall
        largest = max((*wall.preferred.bars, _HANDY))
        for index in range(len(wall.storeys)):
            options = self._options(index)
            if sparing and options[0].boundary:
                meshes = (own.vertical for own in options if self._suits(index, own))
                light = next(meshes, options[-1].vertical)
                handy = (own for own in options if own.boundary and own.boundary.bars.sizes[0] <= largest)
                options = [own for own in handy if own.vertical == light] or options
            if not self._carries(index, options[-1]):
                return False
        return True

    def verticals(self, special: Sequence[bool], thin: bool) -> tuple[Wall, Sections]:
        """If `thin`, elements that are not `special` may lose bars going up."""
        chosen: list[WallStorey] = []
        for index in reversed(range(len(special))):
            options = self._options(index, special[index], thin)
            options = [own for own in options if not chosen or _no_lighter(own, chosen[0])] or options[-1:]
            chosen.insert(0, next((own for own in options if self._carries(index, own)), options[-1]))
        sections = [self._section(k, storey) if storey.forces else None for k, storey in enumerate(chosen)]
        return replace(self.wall, storeys=tuple(chosen)), sections

    def _horizontal(self, wall: Wall, webs: Sequence[Web], step: float | None) -> Tie:
        """At a multiple of the hoops' spacing, so that the two keep in step."""
        most = min(
            walls.most_spacing(w.leg.thickness, w.leg.length, False, not wall.special and w.needed_ratio > 0)
            for w in webs
        )
        spacings = (
            [step * k for k in (4, 3, 2, 1)[: 4 - bool(wall.flange and step <= 125)]]
            if step
            else list(wall_bars.SPACINGS)
        )
        spacings = [s for s in spacings if s <= min(most, wall_bars.SPACINGS[0])] or spacings[-1:]
        options = [Tie(size, s) for size in wall_bars.web_sizes(wall) for s in spacings]
        enough = (tie for tie in options if all(self._is_enough(web, tie, False) for web in webs))
        return min(enough, key=wall_bars.cost, default=options[-1])

    def tied(self, wall: Wall, sections: Sections, special: Sequence[bool]) -> Wall:
        """With its hoops and horizontal bars."""
        storeys = []
        for index, storey in enumerate(wall.storeys):
            boundary, horizontal = storey.boundary, storey.horizontal
            if boundary and "ties" in storey.designed:
                boundary = replace(boundary, ties=wall_bars.hoops(wall, index, special[index], self._edition))
            if "horizontal" in storey.designed:
                step = boundary.ties.spacing if boundary else None
                horizontal = self._horizontal(wall, self._webs(index, sections[index]), step)
            storeys.append(replace(storey, boundary=boundary, horizontal=horizontal))
        return replace(wall, storeys=tuple(storeys))


def _no_lighter(lower: WallStorey, upper: WallStorey) -> bool:
    if "vertical" in lower.designed and lower.vertical.size < upper.vertical.size:
        return False
    if not (lower.boundary and upper.boundary and "bars" in lower.designed):
        return True
    own, above = lower.boundary.bars, upper.boundary.bars
    return len(own) >= len(above) and own.sizes[0] >= above.sizes[0]
