"""A flight's main bars pulled out under its section, each on its true slope and in line with its place."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np

from betondraw.core.cage import BarSet
from betondraw.core.geometry.path import Arc
from betondraw.core.geometry.vectors import Point, X, Y, Z, flat, shifted, towards
from betondraw.schedule.marks import Mark
from betondraw.schedule.shapes import legs_and_bends
from betondraw.sheets import labels, projection
from betondraw.sheets.canvas import Canvas, Label
from betondraw.sheets.context import Context
from betondraw.sheets.primitives import Drawing, Placed, Poly, Text, frame, text_width
from betondraw.sheets.sketches import beside

_GAP = 3.5  # mm of paper between a pulled-out bar and what is above it

_Leg = tuple[Point, Point]


class Pulled(NamedTuple):
    """A set to pull out, with its lap in mm; 0 if it has none."""

    bars: BarSet
    mark: Mark
    lap: float


def _at_bend(bend: Arc, scale: int, context: Context) -> Iterator[Label]:
    """Places for the angle through which the bar is bent, outside the bend."""
    text = f"{context.words.number(round(math.degrees(bend.turn), 1))}°"
    height = context.sizes.small
    middle = flat(bend.middle, Y)
    way = towards(flat(bend.centre, Y), middle)
    clear = abs(way[0]) * text_width(text, height) / 2 + abs(way[1]) * height / 2
    for far in (1.0, 1.8, 2.6, -1.5, -2.5, -3.5):
        x, y = shifted((middle[0] / scale, middle[1] / scale), way, far + math.copysign(clear, far))
        yield [Text(text, (x, y - height / 2), height, "centre")]


def _length_side(start: Point, end: Point, centre: float) -> int:
    """1 for the left of a leg, -1 for its right. A tail's length is on its outer side, and any other above its leg."""
    is_tail = abs(end[1] - start[1]) > abs(end[0] - start[0])
    if is_tail:
        rises = end[1] > start[1]
        at_left_end = start[0] < centre
        return 1 if rises == at_left_end else -1
    return 1 if end[0] > start[0] else -1


def _callout_starts(legs: Sequence[_Leg], length: float, radius: float) -> Iterator[Point]:
    """Under the longest level leg that can take a callout of this `length`, or else under the longest of all."""
    level = [
        (start, end) for start, end in legs if abs(start[1] - end[1]) < 1e-6 and math.dist(start, end) > length - 8
    ]
    (x1, y1), (x2, y2) = max(level or legs, key=lambda leg: math.dist(*leg))
    rises_to_the_right = (y2 > y1) == (x2 > x1)
    for lower, share in product((0.0, 1.5, 3.0, 5.0), (0.5, 0.7, 0.3, 0.9)):
        x = x1 + (x2 - x1) * share
        y = y1 + (y2 - y1) * share - radius - 0.8 - lower
        if level:
            yield x - length / 2, y
        elif rises_to_the_right:  # under a slope, words start at the bar and run toward its higher end
            yield x + 1, y
        else:
            yield x - length - 1, y


def _pulled_out(pulled: Pulled, scale: int, context: Context) -> Drawing:
    """One bar, with the length of each leg, its odd angles, and its callout."""
    bars, mark, lap = pulled
    path = bars.path
    sizes = context.sizes
    canvas = Canvas(sizes)
    canvas.add(projection.projected(path, (X, Z), scale, "bars", mark.name))
    legs = [
        ((leg.start[X] / scale, leg.start[Z] / scale), (leg.end[X] / scale, leg.end[Z] / scale)) for leg in path.lines
    ]
    lengths, _ = legs_and_bends(path, bars.size.diameter)
    centre = sum(path.extent(X)) / 2 / scale
    if len(lengths) > 1:
        for length, (start, end) in zip(lengths, legs):
            canvas.label(beside(f"{length:g}", start, end, _length_side(start, end, centre), sizes.small))
    for bend in path.arcs:
        if round(math.degrees(bend.turn), 1) not in (90, 180):
            canvas.label(_at_bend(bend, scale, context))
    text = context.words("sheet.pull-out", count=len(bars.offsets), size=mark.size, length=mark.cut_length)
    if bars.role == "dowel":
        text = context.words("sheet.stair-lapped" if lap else "sheet.stair-starter", bars=text, lap=lap)
    text_length = labels.callout_length([mark.name], text, sizes)
    starts = _callout_starts(legs, text_length, labels.bubble_radius("88", sizes.small))
    canvas.label(labels.callout([mark.name], text, start, sizes) for start in starts)
    return canvas.finish()


def _ink(drawing: Drawing) -> dict[int, tuple[float, float]]:
    """The lowest and highest ink in each millimetre of x."""
    ink: dict[int, tuple[float, float]] = {}
    for item, dx, dy in drawing.strokes():
        outline = item.outline() if isinstance(item, Poly) else frame(item.box, "text").outline()
        for (x1, y1), (x2, y2) in pairwise(outline):
            for share in np.linspace(0, 1, int(abs(x2 - x1) * 1.5) + 2).tolist():
                x = round(dx + x1 + (x2 - x1) * share)
                y = dy + y1 + (y2 - y1) * share
                low, high = ink.get(x, (y, y))
                ink[x] = (min(low, y), max(high, y))
    return ink


def under(section: Drawing, sets: Sequence[Pulled], scale: int, context: Context) -> Drawing:
    """The section with its bars under it. Top bars are first, and each hangs as close under the last as it can."""
    underside = {x: low for x, (low, _) in _ink(section).items()}
    placed = [Placed(section)]
    for pulled in sorted(sets, key=lambda pulled: (pulled.bars.face != "top", pulled.bars.role == "dowel")):
        drawing = _pulled_out(pulled, scale, context)
        ink = _ink(drawing)
        drops: list[float] = []
        for x, (_, high) in ink.items():
            drops += [high + _GAP - underside[near] for near in range(x - 2, x + 3) if near in underside]
        drop = max(drops, default=0.0)
        placed.append(Placed(drawing, 0.0, -drop))
        underside |= {x: low - drop for x, (low, _) in ink.items()}
    return Drawing.of(placed)
