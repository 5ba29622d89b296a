"""The trimmers above and below a wall's openings. Those at their sides are lines of the plan."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import islice

import numpy as np

from betondraw.core.cage import BarSet
from betondraw.core.geometry.path import Path
from betondraw.core.geometry.vectors import X, Y, round_down, round_up
from betondraw.members.wall.detail.horizontals import level_bond
from betondraw.members.wall.detail.levels import Levels
from betondraw.members.wall.detail.plan import Plan
from betondraw.members.wall.model import Opening
from betondraw.sni import lengths, spacing
from betondraw.sni.editions import Edition

_FURTHEST = 450  # from the edge that it trims


class Trimmers:
    def __init__(self, plan: Plan, levels: Levels, edition: Edition) -> None:
        self._plan, self._wall, self._web, self._levels, self._edition = (
            plan,
            plan.wall,
            plan.wall.legs[0],
            levels,
            edition,
        )
        self._laid: list[tuple[float, float, float]] = []

    def _asides(self, d: float, gap: float) -> Iterator[float]:
        """From the centre line: against the inner side of all vertical bars, or else inside the horizontal ones.

        A wall too thin for a pair has them one above the other, on the line itself.
        """
        plan, horizontal = self._plan, self._plan.horizontal_layers(self._web)[-1]
        if self._wall.curtains == 1:
            yield -(horizontal + (d - plan.dh) / 2)
            return
        faces = (line for line in plan.lines if line.outward[X] == 0 and self._web.holds(line.at))
        aside = min(abs(line.at[Y]) - max(line.sizes).diameter / 2 for line in faces if line.at[Y]) - d / 2
        yield aside if 2 * aside >= gap + d else 0.0
        if plan.elements and 2 * (inside := horizontal - gap - (d + plan.dh) / 2 - 1) >= gap + d:
            yield inside

    def _free_levels(
        self, opening: Opening, way: int, aside: float, ends: tuple[float, float], gap: float
    ) -> Iterator[float]:
        """Going `way` from an edge, clear of the horizontal bars, the hoops and other trimmers."""
        wall, web, d, dh = self._wall, self._web, opening.trimmers.sizes[0].diameter, self._plan.dh
        shift = aside - self._plan.horizontal_layers(web)[-1]
        beside = math.sqrt(max((gap + (d + dh) / 2) ** 2 - shift**2, 0))
        bars, crossing = (np.array(self._levels.horizontals[axis])[:, None] + (0, dh) for axis in (X, Y))
        # A horizontal bar that an opening cuts is bent across the wall there.
        bent = bars[[len(wall.solid_parts(web, z - dh - wall.cover, z + 2 * dh + wall.cover)) > 1 for z in bars[:, 0]]]
        held = max(wall.boundary_length, wall.flange.thickness if wall.flange else 0.0)
        among_hoops = ends[0] < web.start + held or ends[1] > web.end - held
        across = np.concatenate([bent, crossing] if among_hoops else [bent])
        if min(ends[0] - web.start, web.end - ends[1]) < wall.cover + 12 * dh:
            across = np.concatenate([across, bars])
        taken = [z for left, right, z in self._laid if left < ends[1] and ends[0] < right]
        first = (
            round_up(opening.top + wall.cover + d / 2, 1)
            if way > 0
            else round_down(opening.bottom - wall.cover - d / 2, 1)
        )
        for z in (first + way * step for step in range(_FURTHEST)):
            clear = np.abs(bars - z).min() >= beside and np.abs(across - z).min(initial=1e4) >= (d + dh) / 2
            clear = clear and all(abs(z - other) >= gap + d for other in taken)
            if (
                clear
                and wall.cover < z - d / 2 < wall.height - wall.cover - d
                and self._levels.free(z, d / 2, among_hoops)
            ):
                taken.append(z)
                yield z

    def _at_edge(self, opening: Opening, way: int) -> Iterator[BarSet]:
        """They run a development length past the corners (11.7.5.1), or to the wall's end."""
        wall, web, size = self._wall, self._web, opening.trimmers.sizes[0]
        gap = spacing.gap_in_layer(max(size.diameter, self._plan.dh), wall.aggregate)
        bond = level_bond(self._plan, web, size, spacing.gap_in_layer(size.diameter, wall.aggregate))
        reach = round_up(lengths.development_length(bond, wall.development, self._edition), 10)
        inset = wall.cover + (self._plan.elements.dt if self._plan.elements else 0)
        start, end = max(opening.left - reach, web.start + inset), min(opening.right + reach, web.end - inset)
        options = []
        for aside in self._asides(size.diameter, gap):
            lanes = tuple((0.0, side * aside, 0.0) for side in (1, -1)[: wall.curtains if aside else 1])
            free = self._free_levels(opening, way, aside, (start, end), gap)
            options.append((list(islice(free, math.ceil(len(opening.trimmers) / len(lanes)))), lanes))
        levels, offsets = max(options, key=lambda option: len(option[0]) * len(option[1]))
        for z in levels:
            margin = size.diameter / 2 + wall.cover - 1
            for left, right in wall.solid_parts(web, z - margin, z + margin):
                if left <= opening.left and opening.right <= right:
                    ends = (max(start, left + wall.cover), min(end, right - wall.cover))
                    self._laid.append((*ends, z))
                    yield BarSet("side", size, wall.fy, Path.through([(x, 0.0, z) for x in ends], 1.0), offsets)

    def bars(self) -> Iterator[BarSet]:
        for opening in self._wall.openings:
            for way in (1, -1) if opening.bottom > 0 else (1,):
                yield from self._at_edge(opening, way)
