"""A wall's vertical bars: starters with feet, then one bar a storey, spliced above each floor."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import shapely

from betondraw.common.detail.hooks import BarEnd, Hook, HookFitter, bend_radius, hooked_bar, passing_step
from betondraw.core.cage import BarSet, Coupler, Role
from betondraw.core.callouts import BarSize
from betondraw.core.geometry.solid import Prism, Solid
from betondraw.core.geometry.vectors import Vec, Z, round_down, round_up, turned
from betondraw.members.wall.detail.plan import Line, Plan
from betondraw.members.wall.strength import yield_height
from betondraw.sni import lengths, spacing, walls
from betondraw.sni.editions import Edition

_CRANK_RUN = 10  # diameters, to step aside by one
_COUPLER_HEIGHT = 600.0
_SHORTEST = 200.0
_MAT = 50.0  # left under the feet for the footing's bottom bars
_FOOT_TURNS = (0, 45, -45, 90, -90, 20, -20, 70, -70, 180, 135, -135)


@dataclass(frozen=True)
class _Rod:
    role: Role
    size: BarSize
    corners: tuple[Vec, ...]
    line: Line


class Verticals:
    """Bars in an element are cranked under each lap, so that the next storey's stand in the corners of the hoops.

    Web bars are straight, and change sides from storey to storey.
    """

    def __init__(self, plan: Plan, edition: Edition) -> None:
        self._plan, self._wall, self._edition = plan, plan.wall, edition
        self._gaps = {tied: plan.lap_gap(tied) for tied in (False, True)}
        self._coupled = self._wall.splice == "coupler"
        self._yielding = [z < yield_height(self._wall) for z in self._wall.floors]
        self.couplers: list[Coupler] = []
        self._rods = [rod for line in plan.lines for rod in self._rods_of(line)]

    def _lap(self, line: Line, storey: int) -> float:
        """How far the bar from below rises above a storey's floor."""
        wall, plan = self._wall, self._plan
        if self._coupled and storey < len(line.sizes):
            return _COUPLER_HEIGHT
        sizes = [line.sizes[min(max(k, 0), len(line.sizes) - 1)] for k in (storey - 1, storey)]
        outside = plan.elements.dt if plan.elements and line.tied else 0 if plan.elements else plan.dh
        fy = wall.fy * (walls.OVERSTRENGTH if self._yielding[storey] else 1)
        first, second = (
            walls.bond(
                size.diameter, fy, wall.storeys[storey].fc, wall.cover + outside, self._gaps[line.tied], line.tied
            )
            for size in sizes
        )
        return round_up(lengths.unequal_lap_length(first, second, wall.development, self._edition), 10)

    def _stretches(self, line: Line) -> Iterator[tuple[float, float]]:
        """The line's runs from the footing to its top, between the openings that cut it."""
        wall, reached = self._wall, len(line.sizes)
        top = wall.height - wall.cover
        if reached < len(wall.storeys):
            top = min(top, wall.floors[reached] + self._lap(line, reached))
        start = -wall.footing
        for bottom, over in [
            *((o.bottom - wall.cover, o.top + wall.cover) for o in self._plan.cut_by(line)),
            (top, top),
        ]:
            if bottom - max(start, 0) >= _SHORTEST:
                yield start, bottom
            start = max(start, over)

    def _rods_of(self, line: Line) -> Iterator[_Rod]:
        wall = self._wall
        for start, end in self._stretches(line):
            storey = -1 if start < 0 else wall.storey_at(start)
            for upper in range(storey + 1, len(line.sizes)):
                floor, lap = wall.floors[upper], self._lap(line, upper)
                if floor + lap + _SHORTEST > end:
                    break
                yield self._rod(line, storey, start, floor + lap, floor)
                storey, start = upper, floor + lap * self._coupled
                if self._coupled:
                    self.couplers.append(Coupler(line.sizes[upper], (*line.at, start)))
            yield self._rod(line, storey, start, end, None)

    def _rod(self, line: Line, storey: int, start: float, end: float, lap_from: float | None) -> _Rod:
        size = line.sizes[max(storey, 0)]
        role: Role = "dowel" if storey < 0 else "main"
        second = storey < 0 if line.tied else storey % 2 == 1
        at = line.at if self._coupled else line.slot(size, second)
        if line.tied and storey >= 0 and lap_from is not None and not self._coupled:
            aside, bend = line.slot(size, True), lap_from - 50
            corners = ((*at, start), (*at, bend - _CRANK_RUN * size.diameter), (*aside, bend), (*aside, end))
            return _Rod(role, size, corners, line)
        return _Rod(role, size, ((*at, start), (*at, end)), line)

    def _feet(self, footing: Solid) -> dict[_Rod, Hook]:
        """Feet point away from the wall. Those that would meet turn aside, or stand a step higher."""
        starters = [rod for rod in self._rods if rod.role == "dowel"]
        deepest = -round_down(self._wall.footing - max(spacing.GROUND_COVER, self._wall.cover) - _MAT, 5)
        if seat := self._wall.seat:
            room = shapely.Polygon(seat.outline).buffer(self._wall.cover, join_style="mitre")  # which the fitter keeps
            outline = tuple((x, y) for x, y in room.exterior.coords)
            deepest, footing = seat.mat, Solid([Prism(Z, outline, -self._wall.footing, 0.0)])
        step = passing_step(max(rod.size for rod in starters))
        ends = {
            rod: BarEnd(rod.corners[0][:2], rod.size, -1, 0.0, deepest + 2 * step + 4 * rod.size.diameter)
            for rod in starters
        }
        fitter = HookFitter(ends.values(), (), Z, self._wall.cover)
        for outward in dict.fromkeys(rod.line.outward for rod in starters):
            for tied in (True, False):
                group = [ends[rod] for rod in starters if (rod.line.outward, rod.line.tied) == (outward, tied)]
                choices = [
                    Hook(deepest + k * step, 90, turned(outward, turn)) for turn in _FOOT_TURNS for k in range(3)
                ]
                if not fitter.fit_together(group, [choices[:1]] * len(group), footing):
                    for end in group:
                        fitter.fit([end], [choices], footing, insist=True)
        return {rod: fitter.hooks[end] for rod, end in ends.items()}

    def bars(self, footing: Solid) -> tuple[list[BarSet], float]:
        """The bars, and the level under which the starters bend."""
        feet = self._feet(footing)
        shapes: dict[object, tuple[_Rod, list[Vec]]] = {}
        for rod in self._rods:
            origin = rod.corners[0]
            form = tuple(round(v - o, 2) for corner in rod.corners for v, o in zip(corner, origin))
            first, offsets = shapes.setdefault((rod.role, rod.size, rod.line.tied, form, feet.get(rod)), (rod, []))
            x, y, z = (v - o for v, o in zip(origin, first.corners[0]))
            offsets.append((x, y, z))
        sets = [
            BarSet(
                rod.role,
                rod.size,
                self._wall.fy,
                hooked_bar(rod.corners, rod.size, Z, feet.get(rod), None),
                tuple(offsets),
            )
            for rod, offsets in shapes.values()
        ]
        return sets, max(hook.reach + bend_radius(rod.size) + rod.size.diameter / 2 for rod, hook in feet.items())
