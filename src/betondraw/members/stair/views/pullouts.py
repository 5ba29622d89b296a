"""A flight's main bars pulled out under its section, each on its true slope and in line with its place."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from betondraw.core.cage import BarSet
from betondraw.core.geometry.path import Arc
from betondraw.core.geometry.vectors import X, Y, Z, flat, shifted, towards
from betondraw.schedule.marks import Mark
from betondraw.schedule.shapes import legs_and_bends
from betondraw.sheets import labels, projection
from betondraw.sheets.canvas import Canvas, Label
from betondraw.sheets.context import Context
from betondraw.sheets.primitives import Drawing, Placed, Poly, Text, frame, text_width
from betondraw.sheets.sketches import beside

_GAP = 3.5


def _at_bend(bend: Arc, scale: int, context: Context) -> Iterator[Label]:
    """Places for the angle through which the bar is bent, outside the bend."""
    text, height = f"{context.words.number(round(math.degrees(bend.turn), 1))}°", context.sizes.small
    middle = flat(bend.middle, Y)
    way = towards(flat(bend.centre, Y), middle)
    clear = abs(way[0]) * text_width(text, height) / 2 + abs(way[1]) * height / 2
    for far in (1.0, 1.8, 2.6, -1.5, -2.5, -3.5):
        x, y = shifted((middle[0] / scale, middle[1] / scale), way, far + math.copysign(clear, far))
        yield [Text(text, (x, y - height / 2), height, "centre")]


def _pulled_out(bars: BarSet, mark: Mark, lap: float, scale: int, context: Context) -> Drawing:
    sizes, canvas, path = context.sizes, Canvas(context.sizes), bars.path
    canvas.add(projection.projected(path, (X, Z), scale, "bars", mark.name))
    runs = [[(x / scale, z / scale) for x, _, z in (own.start, own.end)] for own in path.lines]
    legs = legs_and_bends(path, bars.size.diameter)[0]
    centre = sum(path.extent(X)) / 2 / scale
    for leg, (start, end) in zip(legs if len(legs) > 1 else (), runs):
        # A tail's length stands on its outer side, and any other above its leg.
        steep = abs(end[1] - start[1]) > abs(end[0] - start[0])
        side = 1 if ((end[1] > start[1]) == (start[0] < centre) if steep else end[0] > start[0]) else -1
        canvas.label(beside(f"{leg:g}", start, end, side, sizes.small))
    for bend in path.arcs:
        if round(math.degrees(bend.turn), 1) not in (90, 180):
            canvas.label(_at_bend(bend, scale, context))
    words = context.words("sheet.pull-out", count=len(bars.offsets), size=mark.size, length=mark.cut_length)
    if bars.role == "dowel":
        words = context.words("sheet.stair-lapped" if lap else "sheet.stair-starter", bars=words, lap=lap)
    length, radius = labels.callout_length([mark.name], words, sizes), labels.bubble_radius("88", sizes.small)
    level = [run for run in runs if abs(run[0][1] - run[1][1]) < 1e-6 and math.dist(*run) > length - 8]
    (x1, y1), (x2, y2) = max(level or runs, key=lambda run: math.dist(*run))
    spots = []
    for extra in (0.0, 1.5, 3.0, 5.0):
        for share in (0.5, 0.7, 0.3, 0.9):
            x, y = x1 + (x2 - x1) * share, y1 + (y2 - y1) * share - radius - 0.8 - extra
            # Under a slope, words start at the bar and run toward its higher end.
            spots.append((x - length / 2 if level else x + 1 if (y2 > y1) == (x2 > x1) else x - length - 1, y))
    canvas.label(labels.callout([mark.name], words, spot, sizes) for spot in spots)
    return canvas.finish()


def _columns(drawing: Drawing) -> dict[int, tuple[float, float]]:
    """The lowest and highest ink in each millimetre of x."""
    found: dict[int, tuple[float, float]] = {}
    for item, dx, dy in drawing.strokes():
        outline = item.outline() if isinstance(item, Poly) else frame(item.box, "text").outline()
        for (x1, y1), (x2, y2) in pairwise(outline):
            for share in np.linspace(0, 1, int(abs(x2 - x1) * 1.5) + 2).tolist():
                x, y = round(dx + x1 + (x2 - x1) * share), dy + y1 + (y2 - y1) * share
                low, high = found.get(x, (y, y))
                found[x] = (min(low, y), max(high, y))
    return found


def under(section: Drawing, sets: Sequence[tuple[BarSet, Mark, float]], scale: int, context: Context) -> Drawing:
    """Each set comes with its lap. Top bars are first, and each hangs as close under what is above it as it can."""
    floor = {x: low for x, (low, _) in _columns(section).items()}
    placed = [Placed(section)]
    for bars, mark, lap in sorted(sets, key=lambda own: (own[0].face != "top", own[0].role == "dowel")):
        drawing = _pulled_out(bars, mark, lap, scale, context)
        own = _columns(drawing)
        drops = (high + _GAP - floor[x + k] for x, (_, high) in own.items() for k in range(-2, 3) if x + k in floor)
        drop = max(drops, default=0.0)
        placed.append(Placed(drawing, 0.0, -drop))
        floor |= {x: low - drop for x, (low, _) in own.items()}
    return Drawing.of(placed)
