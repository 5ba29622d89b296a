"""Crossties between the curtains of a web whose vertical bars exceed 1 % of it (11.7.4.1)."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import product

from betondraw.common.detail import tie_shapes
from betondraw.core.cage import BarSet
from betondraw.core.geometry.path import Path
from betondraw.core.geometry.vectors import Vec, X, Z
from betondraw.members.wall.detail.levels import Levels
from betondraw.members.wall.detail.plan import Plan, WebTie
from betondraw.members.wall.model import Leg
from betondraw.sni.columns import UNHELD_GAP

_ENDS = ((135.0, 90.0), (90.0, 135.0))  # of one level and the next (25.3.5)


def _held(stations: Sequence[float]) -> list[float]:
    """The first, the last, and every other one where those between are near enough to them (25.7.2.3)."""
    held = list(stations[:1])
    for before, at, after in zip(stations, stations[1:], stations[2:]):
        if before != held[-1] or max(at - before, after - at) > UNHELD_GAP:
            held.append(at)
    return held + list(stations[1:][-1:])


def _crosstie(plan: Plan, tie: WebTie, leg: Leg, at: float, way: int, ends: tuple[float, float]) -> Path:
    """Its tails point `way` along the leg."""
    half, side = plan.vertical_layers(leg)[1] - tie.outset, way if leg.axis == X else -way
    return tie_shapes.crosstie((leg.point(at, -half), leg.point(at, half)), side, ends, tie.size.diameter, tie.seat, Z)


def web_ties(plan: Plan, levels: Levels) -> Iterator[BarSet]:
    """Neighbours lie in two planes, and tails point away from the ends of a pier, so that nothing meets."""
    wall, tie = plan.wall, plan.web_tie
    if not tie:
        return
    dt = tie.size.diameter
    found: dict[tuple[Leg, float, int, int], list[Vec]] = {}
    for leg, (storey, heights) in product(wall.legs, enumerate(levels.web_ties)):
        stations = [at for at, _ in plan.web_stations(leg, storey)]
        for number, z in enumerate(heights if plan.is_heavy(leg, storey) else ()):
            for start, end in wall.solid_parts(leg, z - dt - wall.cover, z + dt + wall.cover):
                held = _held([at for at in stations if start + plan.edge - 1 <= at <= end - plan.edge + 1])
                for k, at in enumerate(held):
                    way = 1 if 2 * at < held[0] + held[-1] else -1
                    found.setdefault((leg, at, way, number % 2), []).append((0.0, 0.0, z + dt * (k % 2 - 0.5)))
    for (leg, at, way, phase), offsets in found.items():
        yield BarSet("crosstie", tie.size, wall.fyt, _crosstie(plan, tie, leg, at, way, _ENDS[phase]), tuple(offsets))
