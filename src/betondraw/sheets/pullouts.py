"""Every longitudinal bar pulled out beside its long view, in line with its place."""

from __future__ import annotations

import math
from collections import Counter
from itertools import groupby, product

from betondraw.core.cage import LONGITUDINAL, BarSet
from betondraw.core.geometry.vectors import Vec, add, dot, flat
from betondraw.schedule.marks import Mark
from betondraw.schedule.shapes import legs_and_bends
from betondraw.sheets import labels, projection
from betondraw.sheets.canvas import Canvas
from betondraw.sheets.elevation import Elevation
from betondraw.sheets.primitives import Box, Drawing, Placed, Poly
from betondraw.sheets.sketches import beside, traced

_LEAST_SHOWN = 6.0
_FACE_ORDER = {"top": 0, "": 1, "bottom": 2}


def _unfolded(view: Elevation, bars: BarSet, shift: float) -> Poly:
    """The bar laid flat, with its longest leg where that lies along the member."""
    arcs, lines, scale = bars.path.arcs, bars.path.lines, view.scale
    # A beam's bars are seen from the side; a column's are each turned to face the reader.
    facing: Vec = arcs[0].normal if arcs and view.vertical else (0.0, -1.0, 0.0)
    turns = [math.copysign(math.degrees(arc.turn), dot(arc.normal, facing) + 1e-3) for arc in arcs]
    if view.vertical and sum(turns) > 0 and abs(turns[-1]) > 30:
        turns = [-turn for turn in turns]
    points, bulges = traced([line.length / scale for line in lines], turns, [arc.radius / scale for arc in arcs])
    start = max(lines, key=lambda line: round(line.length / scale, 6)).start[view.cage.axis] + shift
    placed = [(-t, s + start / scale) if view.vertical else (s + start / scale, t) for s, t in points]
    return Poly(tuple(placed), "bars", bulges=tuple(bulges))


def _pulled_out(view: Elevation, bars: BarSet, mark: Mark, shift: float, count: int) -> Drawing | None:
    sizes, along, upright = view.context.sizes, int(view.vertical), not view.vertical
    low, high = view.low / view.scale, view.high / view.scale
    whole = _unfolded(view, bars, shift)
    shown = projection.clipped(Poly(whole.points, "bars", bulges=whole.bulges, mark=mark.name), along, low, high)
    reach = [point[along] for part in shown for point in part.points]
    if not shown or (max(reach) - min(reach) < _LEAST_SHOWN and shown[0].points != whole.points):
        return None
    canvas = Canvas(sizes)
    canvas.add(*shown)
    legs = legs_and_bends(bars.path, bars.size.diameter)[0]
    visible = [
        (leg, part.points[0], part.points[1])
        for k, leg in enumerate(legs)
        for part in projection.clipped(Poly(whole.points[2 * k : 2 * k + 2], "bars"), along, low, high)
    ]
    _, start, end = max(visible, key=lambda leg: abs(leg[2][along] - leg[1][along]))
    words = view.context.words("sheet.pull-out", count=count, size=mark.size, length=mark.cut_length)
    leans = {round(math.degrees(math.acos(min(abs(arc.normal[1]), 1)))) for arc in bars.path.arcs} - {0}
    if leans and upright:
        words += view.context.words("sheet.leaning", angle=max(leans))
    length = labels.callout_length([mark.name], words, sizes)
    away = labels.bubble_radius(mark.name.rjust(2, "8"), sizes.small) + 0.7
    first = min(max((start[along] + end[along] - length) / 2, low), high - length)
    moves = product((away, away + 1.5, -away, -away - 1.5), (0, 4, -4, 10, -10))
    spots = [(start[0] - by, first + slide) if view.vertical else (first + slide, start[1] + by) for by, slide in moves]
    canvas.label(labels.callout([mark.name], words, spot, sizes, upright) for spot in spots)
    for leg, start, end in visible if len(legs) > 1 else ():
        lengthwise = abs(end[along] - start[along]) > abs(end[1 - along] - start[1 - along])
        middle = (min(reach) + max(reach)) / 2
        # A tail's length stands on its outer side.
        rising = (end[1 - along] > start[1 - along]) != view.vertical
        side = -1 if lengthwise or rising == (start[along] > middle) else 1
        canvas.label(beside(f"{leg:g}", start, end, side, sizes.small, upright or not lengthwise))
    return canvas.finish()


def _lane(bars: BarSet, offset: Vec, axis: int) -> tuple[int, ...]:
    """Where a bar lies in the section; bars that are spliced end to end share it."""
    return tuple(
        round(part) for part in flat(add(max(bars.path.lines, key=lambda line: line.length).start, offset), axis)
    )


def _in_order(view: Elevation) -> list[tuple[BarSet, Mark, float, int]]:
    """Each bar to pull out, with its shift along the member and its count. A beam's go by face, and line by line."""
    axis, counts = view.cage.axis, Counter[tuple[int, float, Mark]]()
    models: dict[tuple[int, float, Mark], tuple[BarSet, float, tuple[int, ...]]] = {}
    lanes: Counter[tuple[int, ...]] = Counter()
    for bars, mark in zip(view.cage.bars, view.item.marks):
        for offset in bars.offsets if bars.role in LONGITUDINAL else ():
            key = (_FACE_ORDER[bars.face], round(bars.path.extent(axis)[0] + offset[axis], -1), mark)
            counts[key] += 1
            lane = _lane(bars, offset, axis)
            lanes[lane] += mark.cut_length
            models.setdefault(key, (bars, offset[axis], lane))

    def rank(key: tuple[int, float, Mark]) -> tuple[object, ...]:
        lane = models[key][2]
        return (key[0], () if view.vertical else (-lanes[lane] // 1000, lane), key[1], len(key[2].name), key[2].name)

    return [(models[key][0], key[2], models[key][1], counts[key]) for key in sorted(counts, key=rank)]


def pull_out(view: Elevation, edge: float) -> None:
    """Under a beam or to the right of a column, from t = `edge`; each bar as near as the others allow."""
    taken: list[Box] = []
    pulled = []
    for bars, mark, shift, count in _in_order(view):
        low, high = (end + shift for end in bars.path.extent(view.cage.axis))
        if high >= view.low and low <= view.high and (drawing := _pulled_out(view, bars, mark, shift, count)):
            pulled.append((bars.face, drawing))
    gap, canvas, (near, far) = 4.0 if len(pulled) <= 7 else 2.0, view.canvas, view.extent()
    room = view.room - (edge - near if view.vertical else far - edge)
    for _, group in groupby(pulled, lambda one: one[0]):
        reached = max((box.top + gap for box in taken), default=0.0)
        for _, drawing in group:
            box = drawing.box
            start, end, depth = (box.bottom, box.top, box.width) if view.vertical else (box.left, box.right, box.height)
            levels = sorted({reached, *(other.top + gap for other in taken if other.top >= reached)})
            at = next(a for a in levels if not any(map(Box(start - 2.5, a, end + 2.5, a + depth).meets, taken)))
            if at + depth > room:
                view.spilt.append(canvas := Canvas(view.context.sizes))
                taken, at, reached, room = [], 0.0, 0.0, view.room
            taken.append(Box(start, at, end, at + depth))
            move = (edge + at - box.left, 0.0) if view.vertical else (0.0, edge - at - box.top)
            canvas.add(Placed(drawing, *move))
