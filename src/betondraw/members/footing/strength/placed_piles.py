"""The cages of bored piles, measured pile by pile."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations, takewhile
from typing import NamedTuple

from betondraw.common.checks.ends import end_hook
from betondraw.core.cage import BarSet, Cage
from betondraw.core.geometry.vectors import Point, Vec, Z, add
from betondraw.core.runs import CONTACT

_FAR_APART = 1e3  # mm: the spacing of a bar that has no neighbour


class Upright(NamedTuple):
    """One piece of a pile's bar. `high` is over the outside of any hook, and its straight part ends at `straight`."""

    bars: BarSet
    at: Point
    low: float
    straight: float
    high: float
    hooked: bool


class Coil(NamedTuple):
    """One piece of spiral. `close_turns` are wound against each other, at its bottom and at its top."""

    bars: BarSet
    low: float
    high: float
    pitch: float
    diameter: float  # outside
    close_turns: tuple[float, float]


@dataclass(frozen=True)
class PlacedPile:
    """Each of its `bars` is the pieces that lap, from the top down. Its `coils` are in order from the bottom up."""

    centre: Point
    bars: list[list[Upright]]
    coils: list[Coil]

    def spacing(self, pieces: int | None = None) -> float:
        """The least between the centres of two bars; among so many `pieces` from the top, or among all."""
        apart = [_FAR_APART]
        for bar, other in combinations(self.bars, 2):
            apart += (math.dist(piece.at, beside.at) for piece in bar[:pieces] for beside in other[:pieces])
        return min(apart)

    @property
    def area(self) -> float:
        """Ast, in mm²."""
        return sum(min(piece.bars.size.area for piece in bar) for bar in self.bars)

    @property
    def yield_force(self) -> float:
        """fy Ast, in N."""
        return sum(min(piece.bars.size.area * piece.bars.fy for piece in bar) for bar in self.bars)


def _upright(bars: BarSet, offset: Vec) -> Upright:
    body = max(bars.path.lines, key=lambda line: line.length)
    low, high = (z + offset[Z] for z in bars.path.extent(Z))
    hook = end_hook(bars.path, 1)
    hooked = hook is not None and hook.tail is not body
    if hooked:
        high += bars.radius
    x, y, straight = add(max(body.start, body.end, key=lambda point: point[Z]), offset)
    return Upright(bars, (x, y), low, straight, high, hooked)


def _chained(pieces: Sequence[Upright]) -> list[list[Upright]]:
    """Pieces that touch in plan are one bar."""
    bars: list[list[Upright]] = []
    for piece in sorted(pieces, key=lambda piece: -piece.high):
        touching = 2 * piece.bars.radius + CONTACT
        for bar in bars:
            if math.dist(bar[0].at, piece.at) <= touching and piece.high < bar[-1].high:
                bar.append(piece)
                break
        else:
            bars.append([piece])
    return bars


def _coil(bars: BarSet, offset: Vec, centre: Point) -> Coil:
    dt = bars.size.diameter
    radius = math.dist(add(bars.path.start, offset)[:2], centre)
    steps = []  # the share of a turn that each arc makes, and its pitch
    for arc in bars.path.arcs:
        share = math.asin(min(math.dist(arc.start[:2], arc.end[:2]) / (2 * radius), 1.0)) / math.pi
        steps.append((share, abs(arc.end[Z] - arc.start[Z]) / share))
    bottom, top = (
        sum(share for share, _ in takewhile(lambda step: step[1] < dt + CONTACT, from_end))
        for from_end in (steps, steps[::-1])
    )
    low, high = (tip[Z] + offset[Z] for tip in (bars.path.start, bars.path.end))
    return Coil(bars, low, high, max(pitch for _, pitch in steps), 2 * radius + dt, (bottom, top))


def placed_piles(cage: Cage, centres: Sequence[Point]) -> list[PlacedPile]:
    """One of each kind of cage that stands at the `centres`. Its bars are the main ones that belong to neither mat."""
    steel: dict[Point, list[tuple[BarSet, Vec]]] = {centre: [] for centre in centres}
    for bars in cage.bars:
        if bars.role == "spiral" or (bars.role == "main" and not bars.face):
            for offset in bars.offsets:
                start = add(bars.path.start, offset)[:2]
                nearest = offset[:2] if offset[:2] in steel else min(centres, key=lambda at: math.dist(at, start))
                steel[nearest].append((bars, offset))

    piles: dict[tuple[tuple[BarSet, Vec], ...], PlacedPile] = {}
    for centre, placed in steel.items():
        form = tuple((bars, add(offset, (*centre, 0.0), -1)) for bars, offset in placed)
        if form not in piles:
            uprights = [_upright(bars, offset) for bars, offset in placed if bars.role == "main"]
            coils = [_coil(bars, offset, centre) for bars, offset in placed if bars.role == "spiral"]
            piles[form] = PlacedPile(centre, _chained(uprights), sorted(coils, key=lambda coil: coil.low))
    return list(piles.values())
