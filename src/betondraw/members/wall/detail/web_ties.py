"""Crossties between the curtains of a web whose vertical bars exceed 1 % of it (11.7.4.1)."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from betondraw.common.detail import tie_shapes
from betondraw.core.cage import BarSet
from betondraw.core.geometry.path import Path
from betondraw.core.geometry.vectors import Vec, X, Z
from betondraw.members.wall.detail.levels import Levels
from betondraw.members.wall.detail.plan import Plan, WebTie
from betondraw.members.wall.model import Leg
from betondraw.sni.columns import UNHELD_GAP

_ENDS = ((135.0, 90.0), (90.0, 135.0))  # of one level and the next (25.3.5)


class _Tie(NamedTuple):
    """A crosstie in plan. Its tails point `way` along the leg, and `ends` are the degrees of its two hooks."""

    leg: Leg
    station: float
    way: int
    ends: tuple[float, float]


def _held(stations: Sequence[float]) -> list[float]:
    """The first, the last, and every other one where those between are near enough to them (25.7.2.3)."""
    if len(stations) < 2:
        return list(stations)
    held = [stations[0]]
    for before, at, after in zip(stations, stations[1:], stations[2:]):
        if before != held[-1] or max(at - before, after - at) > UNHELD_GAP:
            held.append(at)
    return [*held, stations[-1]]


def _path(plan: Plan, web_tie: WebTie, tie: _Tie) -> Path:
    leg = tie.leg
    half = plan.vertical_layers(leg)[1] - web_tie.outset
    bends = (leg.point(tie.station, -half), leg.point(tie.station, half))
    side = tie.way if leg.axis == X else -tie.way
    return tie_shapes.crosstie(bends, side, tie.ends, web_tie.size.diameter, web_tie.seat, Z)


def _in_storey(plan: Plan, leg: Leg, storey: int, levels: Sequence[float], dt: float) -> Iterator[tuple[_Tie, float]]:
    """Each tie with its z. Neighbours lie in two planes, and tails point away from a pier's ends, so nothing meets."""
    wall = plan.wall
    stations = [station for station, _ in plan.web_stations(leg, storey)]
    for number, z in enumerate(levels):
        for start, end in wall.solid_parts(leg, z - dt - wall.cover, z + dt + wall.cover):
            held = _held([station for station in stations if start + plan.edge - 1 <= station <= end - plan.edge + 1])
            for k, station in enumerate(held):
                way = 1 if 2 * station < held[0] + held[-1] else -1
                lift = dt / 2 if k % 2 else -dt / 2
                yield _Tie(leg, station, way, _ENDS[number % 2]), z + lift


def web_ties(plan: Plan, levels: Levels) -> Iterator[BarSet]:
    """In every leg and storey that needs them: one set for each place and shape."""
    web_tie = plan.web_tie
    if not web_tie:
        return
    offsets_of: dict[_Tie, list[Vec]] = {}
    for leg, (storey, heights) in product(plan.wall.legs, enumerate(levels.web_ties)):
        if plan.is_heavy(leg, storey):
            for tie, z in _in_storey(plan, leg, storey, heights, web_tie.size.diameter):
                offsets_of.setdefault(tie, []).append((0.0, 0.0, z))
    fyt = plan.wall.tie_grade(web_tie.size)
    for tie, offsets in offsets_of.items():
        yield BarSet("crosstie", web_tie.size, fyt, _path(plan, web_tie, tie), tuple(offsets))
