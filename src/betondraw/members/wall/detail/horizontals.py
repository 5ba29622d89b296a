"""A wall's horizontal bars, with their ends."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cached_property

import numpy as np
import shapely

from betondraw.common.detail import tie_shapes
from betondraw.common.detail.hooks import TOUCH, Hook, bend_radius, hooked_bar
from betondraw.core.cage import BarSet, Role
from betondraw.core.callouts import BarSize
from betondraw.core.geometry.path import Path
from betondraw.core.geometry.vectors import Vec, Z, round_up
from betondraw.members.wall.detail.levels import Levels
from betondraw.members.wall.detail.plan import Plan
from betondraw.members.wall.model import Leg
from betondraw.sni import lengths, walls
from betondraw.sni.editions import Edition

Piece = tuple[Role, Path]  # with its lower plane at z = 0
_LAPS_APART = 100.0


def level_bond(plan: Plan, leg: Leg, size: BarSize, gap: float) -> lengths.Bond:
    """Of a horizontal bar, which is a top bar (25.4.2.4) in the weakest concrete."""
    wall, layers = plan.wall, plan.horizontal_layers(leg)
    cover = leg.thickness / 2 - layers[-1] - size.diameter / 2
    gap = min(gap, layers[-1] - layers[0] - size.diameter) if len(layers) > 1 else gap
    return walls.bond(size.diameter, wall.fy, wall.fc, cover, gap, tied=False, top=True)


class Horizontals:
    """Bars that lie inside the vertical ones end in hooks. Those that lie outside are closed by lapped U-bars."""

    def __init__(self, plan: Plan, levels: Levels, edition: Edition) -> None:
        self._plan, self._wall, self._levels, self._edition = plan, plan.wall, levels, edition

    def _lap(self, leg: Leg, size: BarSize) -> float:
        bond = level_bond(self._plan, leg, size, 50.0)
        return round_up(lengths.lap_length(bond, self._wall.development, self._edition), 10)

    @cached_property
    def _verticals(self) -> tuple[np.ndarray, np.ndarray]:
        """Every place that a vertical bar takes in plan, and its radius."""
        slots = [
            (line.slot(size, second), size.diameter / 2)
            for line in self._plan.lines
            for size in [max(line.sizes)]
            for second in (False, True)
        ]
        return np.asarray(shapely.points([at for at, _ in slots])), np.array([radius for _, radius in slots])

    def _hook(self, leg: Leg, size: BarSize, aside: float, face: float, way: int) -> Hook:
        """The hook nearest the `face` that stays in the core and clears the vertical bars; failing that, none."""
        wall, own, (points, radii) = self._wall, self._plan.elements, self._verticals
        inset = wall.cover + (own.dt if own and face in (leg.start, leg.end) else 0)
        toward = (-math.copysign(1, aside), 0.0)
        for degrees in (90, 180):
            for back in range(int(inset), int(walls.HOOK_REACH) + 1, 5):
                hook = Hook(face - way * back, degrees, toward)
                root = (*leg.point(face - way * 400, aside), 0.0)
                path = hook.finish(
                    Path.through([root, (*leg.point(hook.bend_start(size, way), aside), 0.0)], 1), size, leg.axis
                )
                plan = path.points[:, :2]
                if np.abs(plan[:, 1 - leg.axis] - leg.centre).max() + size.diameter / 2 > leg.thickness / 2 - inset:
                    break
                if (shapely.distance(points, shapely.LineString(plan)) - radii).min() > size.diameter / 2 - TOUCH:
                    return hook
        return Hook(face - way * inset)

    def _cut_up(self, start: float, end: float, lap: float, spare: float = 0.0) -> list[tuple[float, float]]:
        """Equal lapped lengths that can be cut from stock, with `spare` left for hooks."""
        count = max(1, math.ceil((end - start - lap) / (self._wall.stock - spare - lap - 20)))
        step = (end - start - lap) / count
        return [
            (start + round(k * step), end if k == count - 1 else start + round((k + 1) * step) + lap)
            for k in range(count)
        ]

    def _hooked(self, leg: Leg, size: BarSize, start: float, end: float) -> Iterator[Piece]:
        d = size.diameter
        for curtain, aside in enumerate(self._plan.horizontal_layers(leg)):
            first, last = (self._hook(leg, size, aside, face, way) for face, way in ((start, -1), (end, 1)))
            if not self._plan.elements or end - start < 2 * walls.HOOK_REACH + 16 * d + 130:
                first, last = Hook(start + self._wall.cover), Hook(end - self._wall.cover)
            parts = self._cut_up(first.reach, last.reach, self._lap(leg, size), 32 * d)
            for k, part in enumerate(parts):
                corners = [(*leg.point(at, aside), float((curtain + k) % 2 * d)) for at in part]
                yield (
                    "distribution",
                    hooked_bar(corners, size, leg.axis, None if k else first, last if k == len(parts) - 1 else None),
                )

    def _u_bar(self, leg: Leg, size: BarSize, back: float, tips: float, z: float) -> Piece:
        near, far = self._plan.horizontal_layers(leg)
        corners = [
            (*leg.point(along, aside), z) for along, aside in ((tips, near), (back, near), (back, far), (tips, far))
        ]
        return "distribution", Path.through(corners, bend_radius(size))

    def _closed(self, leg: Leg, size: BarSize, start: float, end: float) -> Iterator[Piece]:
        """U-bars with straight bars between them; on a short pier two U-bars, or one hoop."""
        d, lap, radius = float(size.diameter), self._lap(leg, size), bend_radius(size)
        inset = self._wall.cover + self._plan.dh / 2
        left, right = start + inset, end - inset
        straight, (near, far) = right - left - 2 * radius, self._plan.horizontal_layers(leg)
        if straight < lap + 20:
            box = tie_shapes.Box(*leg.point(left + d / 2, near + d / 2), *leg.point(right - d / 2, far - d / 2))
            yield "hoop", tie_shapes.hoop(box, 0, (135, 135), d, radius - d / 2, Z)
        elif straight < 2 * lap + _LAPS_APART:
            yield self._u_bar(leg, size, left, (left + right + lap) / 2, 0.0)
            yield self._u_bar(leg, size, right, (left + right - lap) / 2, d)
        else:
            parts = self._cut_up(left + radius + 5, right - radius - 5, lap)
            yield self._u_bar(leg, size, left, parts[0][0] + lap, d)
            for k, part in enumerate(parts):
                for aside in (near, far):
                    yield "distribution", Path.through([(*leg.point(at, aside), k % 2 * d) for at in part], radius)
            yield self._u_bar(leg, size, right, parts[-1][1] - lap, len(parts) % 2 * d)

    def _pieces(self, leg: Leg, size: BarSize, start: float, end: float) -> Iterator[Piece]:
        layers = self._plan.horizontal_layers(leg)
        closable = not self._plan.elements and layers[-1] - layers[0] > 2 * bend_radius(size) + 1
        return (self._closed if closable else self._hooked)(leg, size, start, end)

    def bars(self) -> Iterator[BarSet]:
        wall, dh = self._wall, self._plan.dh
        for leg in wall.legs:
            runs: dict[tuple[BarSize, float, float], list[Vec]] = {}
            for z in self._levels.horizontals[leg.axis]:
                size = wall.storeys[wall.storey_at(z)].horizontal.size
                for start, end in wall.solid_parts(leg, z - dh / 2 - wall.cover, z + 1.5 * dh + wall.cover):
                    runs.setdefault((size, start, end), []).append((0.0, 0.0, z))
            for (size, start, end), offsets in runs.items():
                for role, path in self._pieces(leg, size, start, end):
                    yield BarSet(role, size, wall.fy, path, tuple(offsets))
