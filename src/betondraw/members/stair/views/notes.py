"""Callouts of a stair's bars."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

from betondraw.core.cage import BarSet
from betondraw.core.geometry.vectors import Point, Y, shifted
from betondraw.core.style import TextSizes
from betondraw.members.stair.model import Flight, Stair
from betondraw.schedule.marks import Detailed, Mark
from betondraw.sheets import labels
from betondraw.sheets.canvas import Label
from betondraw.sheets.context import Context
from betondraw.sheets.primitives import Poly, Text

Marked = tuple[BarSet, Mark]
_SHOULDER = 2.0


def across(bars: BarSet) -> bool:
    return abs(bars.path.segments[0].exit[Y]) > 0.5


def spanning(bars: BarSet) -> bool:
    return bars.role != "distribution"


def in_flight(item: Detailed, flight: Flight) -> list[Marked]:
    """The sets that a long section of the flight shows."""
    low, high = flight.sides

    def shown(bars: BarSet) -> bool:
        if across(bars):
            return bars.path.start[Y] < (low + high) / 2 < bars.path.end[Y]
        return low < bars.offsets[0][Y] and bars.offsets[-1][Y] < high and len(bars.offsets) > 1

    return [(bars, mark) for bars, mark in zip(item.cage.bars, item.marks) if shown(bars)]


def callout_of(stair: Stair, bars: BarSet, context: Context) -> str:
    """The size and spacing that a set stands for."""
    notation = context.style.notation
    if spanning(bars):
        return f"{len(bars.offsets)}{notation(stair.bars('top' if bars.face == 'top' else 'bottom'))}"
    if not across(bars):
        return notation(stair.steps or bars.size)
    return notation(stair.distribution) if bars.face else context.words("sheet.stair-nosing", size=bars.size)


def callout(marks: Sequence[str], text: str, start: Point, sizes: TextSizes) -> Label:
    """With its words so close to its marks that no leader can pass between them."""
    *bubbles, words = labels.callout(marks, text, start, sizes)
    assert isinstance(words, Text)
    return [*bubbles, replace(words, at=(words.at[0] - 0.3, words.at[1]))]


def leaders(
    marks: Sequence[str], text: str, targets: Sequence[Point], away: Point, context: Context, least: float = 7.0
) -> Iterator[Label]:
    """Places for a callout, with a leader that leaves one of the `targets` going `away`."""
    length = labels.callout_length(marks, text, context.sizes)
    upright = (0.0, math.copysign(1.0, away[1]))
    # Off a slope, words start on the side that is away from it; failing that, the leader stands upright.
    sloping = [(away, (1,) if away[0] > 0 else (-1,))] if abs(away[0]) > 0.1 else []
    for (way, sides), far in product([*sloping, (upright, (1, -1))], range(0, 40, 3)):
        for side, target in product(sides, targets):
            knee = shifted(target, way, least + far)
            end = (knee[0] + side * _SHOULDER, knee[1])
            start = (end[0] + 0.5 if side > 0 else end[0] - length - 0.8, end[1])
            yield [Poly((target, knee, end), "leaders"), *callout(marks, text, start, context.sizes)]
