"""Every longitudinal bar pulled out beside its long view, in line with its place."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from itertools import groupby, product
from typing import NamedTuple

from betondraw.core.cage import LONGITUDINAL, BarSet
from betondraw.core.geometry.vectors import Point, Vec, add, dot, flat
from betondraw.schedule.marks import Mark
from betondraw.schedule.shapes import legs_and_bends
from betondraw.sheets import labels, projection
from betondraw.sheets.canvas import Canvas
from betondraw.sheets.elevation import Elevation
from betondraw.sheets.primitives import Box, Drawing, Placed, Poly
from betondraw.sheets.sketches import beside, traced

_LEAST_SHOWN = 6.0  # mm on paper; a shorter stub of a bar from the next part is left out
_FACE_ORDER = {"top": 0, "": 1, "bottom": 2}


class _Leg(NamedTuple):
    """A leg's true length in mm, and the ends on paper of what shows of it."""

    length: float
    start: Point
    end: Point


class _Place(NamedTuple):
    """Bars that agree in all of this are pulled out as one."""

    face: int
    start: float
    mark: Mark


def _unfolded(view: Elevation, bars: BarSet, shift: float) -> Poly:
    """The bar laid flat, with its longest leg where that lies along the member."""
    arcs = bars.path.as_made.arcs
    lines = bars.path.as_made.lines
    scale = view.scale
    # A beam's bars are seen from the side; a column's are each turned to face the reader.
    facing: Vec = arcs[0].normal if arcs and view.vertical else (0.0, -1.0, 0.0)
    turns = [math.copysign(math.degrees(arc.turn), dot(arc.normal, facing) + 1e-3) for arc in arcs]
    if view.vertical and sum(turns) > 0 and abs(turns[-1]) > 30:
        turns = [-turn for turn in turns]
    points, bulges = traced([line.length / scale for line in lines], turns, [arc.radius / scale for arc in arcs])
    start = max(lines, key=lambda line: round(line.length / scale, 6)).start[view.cage.axis] + shift
    placed = [(-t, s + start / scale) if view.vertical else (s + start / scale, t) for s, t in points]
    return Poly(tuple(placed), "bars", bulges=tuple(bulges))


def _visible_legs(view: Elevation, whole: Poly, lengths: Sequence[float]) -> list[_Leg]:
    legs = []
    for k, length in enumerate(lengths):
        straight = Poly(whole.points[2 * k : 2 * k + 2], "bars")
        for part in projection.clipped(straight, int(view.vertical), view.low / view.scale, view.high / view.scale):
            legs.append(_Leg(length, part.points[0], part.points[1]))
    return legs


def _callout_text(view: Elevation, bars: BarSet, mark: Mark, count: int) -> str:
    """In a beam, it also says how far the hooks lean out of the upright plane."""
    text = view.context.words("sheet.pull-out", count=count, size=mark.size, length=mark.cut_length)
    leans = {round(math.degrees(math.acos(min(abs(arc.normal[1]), 1)))) for arc in bars.path.arcs} - {0}
    if leans and not view.vertical:
        text += view.context.words("sheet.leaning", angle=max(leans))
    return text


def _add_callout(canvas: Canvas, view: Elevation, leg: _Leg, mark: str, text: str) -> None:
    """Beside the middle of `leg`, and within the view's ends."""
    along = int(view.vertical)
    length = labels.callout_length([mark], text, canvas.sizes)
    away = labels.bubble_radius(mark.rjust(2, "8"), canvas.sizes.small) + 0.7
    centred = (leg.start[along] + leg.end[along] - length) / 2
    first = min(max(centred, view.low / view.scale), view.high / view.scale - length)
    moves = product((away, away + 1.5, -away, -away - 1.5), (0, 4, -4, 10, -10))
    if view.vertical:
        spots = [(leg.start[0] - aside, first + slide) for aside, slide in moves]
    else:
        spots = [(first + slide, leg.start[1] + aside) for aside, slide in moves]
    canvas.label(labels.callout([mark], text, spot, canvas.sizes, not view.vertical) for spot in spots)


def _add_leg_length(canvas: Canvas, leg: _Leg, vertical: bool, bar_middle: float) -> None:
    along = int(vertical)
    sideways = 1 - along
    length, start, end = leg
    lengthwise = abs(end[along] - start[along]) > abs(end[sideways] - start[sideways])
    # A tail's length stands on its outer side.
    rising = (end[sideways] > start[sideways]) != vertical
    at_far_end = start[along] > bar_middle
    side = -1 if lengthwise or rising == at_far_end else 1
    upright = not (vertical and lengthwise)
    canvas.label(beside(f"{length:g}", start, end, side, canvas.sizes.small, upright))


def _pulled_out(view: Elevation, bars: BarSet, mark: Mark, shift: float, count: int) -> Drawing | None:
    """One bar with its callout and the lengths of its legs; None if too little of it lies in this part."""
    along = int(view.vertical)
    whole = _unfolded(view, bars, shift)
    marked = Poly(whole.points, "bars", bulges=whole.bulges, mark=mark.name)
    shown = projection.clipped(marked, along, view.low / view.scale, view.high / view.scale)
    if not shown:
        return None
    reach = [point[along] for part in shown for point in part.points]
    if max(reach) - min(reach) < _LEAST_SHOWN and shown[0].points != whole.points:
        return None
    canvas = Canvas(view.context.sizes)
    canvas.add(*shown)
    lengths = legs_and_bends(bars.path.as_made, bars.size.diameter)[0]
    legs = _visible_legs(view, whole, lengths)
    longest = max(legs, key=lambda leg: abs(leg.end[along] - leg.start[along]))
    _add_callout(canvas, view, longest, mark.name, _callout_text(view, bars, mark, count))
    if len(lengths) > 1:
        middle = (min(reach) + max(reach)) / 2
        for leg in legs:
            _add_leg_length(canvas, leg, view.vertical, middle)
    return canvas.finish()


def _lane(bars: BarSet, offset: Vec, axis: int) -> tuple[int, ...]:
    """Where a bar lies in the section; bars that are spliced end to end share it."""
    longest = max(bars.path.lines, key=lambda line: line.length)
    return tuple(round(part) for part in flat(add(longest.start, offset), axis))


def _in_order(view: Elevation) -> list[tuple[BarSet, Mark, float, int]]:
    """Each bar to pull out, with its shift along the member and its count. A beam's go by face, and line by line."""
    axis = view.cage.axis
    counts: Counter[_Place] = Counter()
    first_bar: dict[_Place, tuple[BarSet, float, tuple[int, ...]]] = {}  # its set, shift and lane
    lane_lengths: Counter[tuple[int, ...]] = Counter()
    for bars, mark in zip(view.cage.bars, view.item.marks):
        if bars.role not in LONGITUDINAL:
            continue
        for offset in bars.offsets:
            place = _Place(_FACE_ORDER[bars.face], round(bars.path.extent(axis)[0] + offset[axis], -1), mark)
            counts[place] += 1
            lane = _lane(bars, offset, axis)
            lane_lengths[lane] += mark.cut_length
            first_bar.setdefault(place, (bars, offset[axis], lane))

    def rank(place: _Place) -> tuple[object, ...]:
        _, _, lane = first_bar[place]
        longest_lane_first = () if view.vertical else (-lane_lengths[lane] // 1000, lane)
        return (place.face, longest_lane_first, place.start, len(place.mark.name), place.mark.name)

    ordered = []
    for place in sorted(counts, key=rank):
        bars, shift, _ = first_bar[place]
        ordered.append((bars, place.mark, shift, counts[place]))
    return ordered


def _drawings(view: Elevation) -> list[tuple[str, Drawing]]:
    """The face and the drawing of each bar that shows in this part."""
    drawings: list[tuple[str, Drawing]] = []
    for bars, mark, shift, count in _in_order(view):
        low, high = bars.path.extent(view.cage.axis)
        if high + shift >= view.low and low + shift <= view.high:
            drawing = _pulled_out(view, bars, mark, shift, count)
            if drawing:
                drawings.append((bars.face, drawing))
    return drawings


def _first_free(start: float, end: float, depth: float, least: float, taken: Sequence[Box], gap: float) -> float:
    """The least distance from the edge, from `least` on, at which a pull-out clears those in `taken`."""
    levels = sorted({least, *(box.top + gap for box in taken if box.top >= least)})
    for level in levels[:-1]:
        wanted = Box(start - 2.5, level, end + 2.5, level + depth)
        if not any(map(wanted.meets, taken)):
            return level
    return levels[-1]  # beyond them all


def pull_out(view: Elevation, edge: float) -> None:
    """Under a beam or to the right of a column, from t = `edge`; each bar as near as the others allow."""
    drawings = _drawings(view)
    gap = 4.0 if len(drawings) <= 7 else 2.0
    canvas = view.canvas
    near, far = view.extent()
    used = edge - near if view.vertical else far - edge
    room = view.room - used
    taken: list[Box] = []  # x runs along the member, and y away from the edge
    for _, one_face in groupby(drawings, lambda pair: pair[0]):
        face_start = max((box.top + gap for box in taken), default=0.0)
        for _, drawing in one_face:
            box = drawing.box
            start, end, depth = (box.bottom, box.top, box.width) if view.vertical else (box.left, box.right, box.height)
            at = _first_free(start, end, depth, face_start, taken, gap)
            if at + depth > room:
                canvas = Canvas(view.context.sizes)
                view.spilt.append(canvas)
                taken = []
                at = face_start = 0.0
                room = view.room
            taken.append(Box(start, at, end, at + depth))
            move = (edge + at - box.left, 0.0) if view.vertical else (0.0, edge - at - box.top)
            canvas.add(Placed(drawing, *move))
