"""An opening enlarged, with the trimmers and diagonals that a plan has no room to name."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, product

from betondraw.core.callouts import BarSize
from betondraw.core.geometry.vectors import Point, add
from betondraw.members.slab.model import AXES, Range, Rect, Slab, bounds, oriented
from betondraw.members.slab.views.sets import Shown
from betondraw.members.slab.views.typical import outline, pointing
from betondraw.schedule.marks import Detailed
from betondraw.sheets import labels
from betondraw.sheets.canvas import Canvas, Label
from betondraw.sheets.context import Context
from betondraw.sheets.primitives import Box, Drawing, frame, line
from betondraw.sheets.sheet import View

_BESIDE, _PAST = 600.0, 1600.0  # the furthest that trimmers lie from an opening's side, and run past its corners
_SCALES, _LARGEST = (20, 25, 50, 100), 110.0  # mm of paper across a detail


@dataclass
class Trimmed:
    """An opening and its own bars. Those that one detail serves share a `number`."""

    rect: Rect
    trimmers: list[Shown] = field(default_factory=list)
    diagonals: list[tuple[str, BarSize, Point, Point]] = field(default_factory=list)
    number: int = 0

    def look(self) -> Hashable:
        corner = (x, y) = self.rect[0][0], self.rect[1][0]
        places = (
            (own.mark, own.bars.face, len(own.lanes), self.side(own), round(own.stretch[0] - corner[own.axis]))
            for own in self.trimmers
        )
        slanting = ((mark, round(a - x), round(b - y)) for mark, _, (a, b), _ in self.diagonals)
        return self.rect[0][1] - x, self.rect[1][1] - y, frozenset(places), frozenset(slanting)

    def side(self, trimmers: Shown) -> tuple[int, bool]:
        return trimmers.axis, trimmers.lanes[0] > self.rect[1 - trimmers.axis][0]


def _distance(at: float, stretch: Range) -> float:
    return max(stretch[0] - at, at - stretch[1], 0.0)


def _trims(shown: Shown, rect: Rect) -> bool:
    (low, high), lanes = rect[shown.axis], shown.lanes
    beside = all(0 < _distance(lane, rect[1 - shown.axis]) <= _BESIDE for lane in lanes)
    past = 0 < low - shown.stretch[0] <= _PAST and 0 < shown.stretch[1] - high <= _PAST
    return shown.bars.role == "main" and beside and past


def trimmed(item: Detailed, slab: Slab, sets: Sequence[Shown]) -> list[Trimmed]:
    """Every opening; one that has no bars of its own has no number."""
    found, numbers = [Trimmed(rect) for rect in slab.openings], dict[Hashable, int]()
    for shown in sets:
        if own := next((own for own in found if _trims(shown, own.rect)), None):
            own.trimmers.append(shown)
    for bars, mark in zip(item.cage.bars, item.marks):
        for offset in bars.offsets if bars.role == "distribution" and not bars.face else ():
            start, end = (add(end, offset)[:2] for end in (bars.path.start, bars.path.end))
            own = min(found, key=lambda own: sum(_distance((start[k] + end[k]) / 2, own.rect[k]) for k in AXES))
            own.diagonals.append((mark.name, bars.size, start, end))
    for own in (own for own in found if own.trimmers or own.diagonals):
        own.number = numbers.setdefault(own.look(), len(numbers) + 1)
    return found


def _level_first(mark: str, text: str, targets: Sequence[Point], context: Context) -> Iterator[Label]:
    return chain(*(pointing(mark, text, targets, context.sizes, (upright,)) for upright in (True, False)))


def _name_trimmers(canvas: Canvas, opening: Trimmed, scale: int, context: Context) -> None:
    """Top bars that are like the bottom ones are drawn and named with them."""
    alike: dict[Hashable, list[Shown]] = {}
    for own in opening.trimmers:
        alike.setdefault((opening.side(own), own.mark, len(own.lanes), own.stretch), []).append(own)
    for group in alike.values():
        own, faces = group[0], {one.bars.face for one in group}
        stretch, lanes = (own.stretch[0] / scale, own.stretch[1] / scale), [lane / scale for lane in own.lanes]
        canvas.add(*(outline(own, stretch, lane, scale) for lane in lanes))
        key = "sheet.slab-trimmers-" + ("both" if len(faces) > 1 else own.bars.face)
        text = context.words(key, count=len(lanes) * len(group) // len(faces), size=own.bars.size)
        along = (stretch[0] + share * (stretch[1] - stretch[0]) for share in (0.5, 0.03, 0.97, 0.35, 0.65))
        targets = [oriented(own.axis, at, lane) for at, lane in product(along, (lanes[0], lanes[-1]))]
        canvas.label(_level_first(own.mark, text, targets, context))


def _detail(opening: Trimmed, scale: int, context: Context) -> Drawing:
    canvas, hole = Canvas(context.sizes), Box(*(at / scale for at in bounds(opening.rect)))
    canvas.add(frame(hole, "concrete"))
    inside = min(hole.width, hole.height) >= 16
    corner, off = (hole.left, hole.bottom), 5.0 if inside else -_BESIDE / scale - 5
    canvas.dimension(corner, (hole.right, hole.bottom), hole.bottom + off, False, scale, context.sizes.small)
    canvas.dimension(corner, (hole.left, hole.top), hole.left + off + 2, True, scale, context.sizes.small)
    _name_trimmers(canvas, opening, scale, context)
    for mark, size in dict.fromkeys(own[:2] for own in opening.diagonals):
        ends = [[(x / scale, y / scale) for x, y in own[2:]] for own in opening.diagonals if own[0] == mark]
        canvas.add(*(line(start, end, "bars", mark) for start, end in ends))
        text = context.words("sheet.slab-diagonals", count=len(ends), size=size)
        canvas.label(_level_first(mark, text, [end for pair in ends for end in pair], context))
    return canvas.finish()


def opening_views(slab: Slab, openings: Sequence[Trimmed], context: Context) -> Iterator[View]:
    words, sizes = context.words, context.sizes
    for number, own in {own.number: own for own in openings if own.number}.items():
        across = max(high - low for low, high in (*own.rect, *(one.stretch for one in own.trimmers)))
        scale = next((scale for scale in _SCALES if across / scale <= _LARGEST), 200)
        title, under = words("sheet.slab-opening", name=slab.name, number=number), words("sheet.scale", scale=scale)
        yield View(labels.titled(_detail(own, scale, context), title, under, sizes.normal, sizes), scale)
