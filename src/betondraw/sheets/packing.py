"""Views packed onto sheets: a member's views stay together, and spare room is shared out."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from betondraw.sheets.primitives import Box
from betondraw.sheets.sheet import Port, View

GAP = 7.0
NEARLY_EMPTY = 0.12  # of a sheet

Spot = tuple[float, float]  # right of and under the top left corner


def _clear(left: float, bottom: float, right: float, top: float, boxes: Sequence[Box]) -> bool:
    gap = GAP - 1e-6
    left, bottom, right, top = left - gap, bottom - gap, right + gap, top + gap
    return not [a for a, b, c, d in boxes if left < c and a < right and bottom < d and b < top]


def _fill(sizes: Sequence[Spot], width: float, height: float, leading: int = 0) -> dict[int, Spot]:
    """Places by index, each as high and then as far left as it can be, but never before the one that it follows.

    It stops at the first size that does not fit. After one of the `leading` sizes, it goes on with the others.
    """
    taken: dict[int, Box] = {}
    index = 0
    while index < len(sizes):
        (wide, tall), boxes = sizes[index], list(taken.values())
        lefts, tops = (
            sorted({0.0, *(box.right + GAP for box in boxes)}),
            sorted({0.0, *(box.top + GAP for box in boxes)}),
        )
        if boxes:
            lefts, tops = [x for x in lefts if x + wide <= width + 1e-6], [y for y in tops if y + tall <= height + 1e-6]
            tops.sort(key=lambda y: y < boxes[-1].bottom)
        free = (Box(x, y, x + wide, y + tall) for y in tops for x in lefts if _clear(x, y, x + wide, y + tall, boxes))
        if spot := next(free, None):
            taken[index] = spot
        elif index >= leading:
            break
        index = index + 1 if spot else leading
    return {index: (box.left, box.bottom) for index, box in taken.items()}


@dataclass(frozen=True)
class Block:
    """Views that go on one sheet together, each with its place in the block."""

    views: tuple[tuple[View, Spot], ...]

    @cached_property
    def size(self) -> Spot:
        return (
            max(x + view.drawing.box.width for view, (x, _) in self.views),
            max(y + view.drawing.box.height for view, (_, y) in self.views),
        )


def blocks(leading: Sequence[View], others: Sequence[View], area: Box) -> list[Block]:
    """The most compact block of these views. If one sheet cannot hold them, `others` fill up round the `leading`."""
    views, count = [*leading, *others], len(leading)
    sizes = [(view.drawing.box.width, view.drawing.box.height) for view in views]
    narrowest = min(max(width for width, _ in sizes), area.width)
    widths = [narrowest + (area.width - narrowest) * k / 6 for k in range(7)] if len(views) <= 24 else []
    trials = (_fill(sizes, width, area.height) for width in widths)
    if whole := [Block(tuple(zip(views, spots.values()))) for spots in trials if len(spots) == len(views)]:
        return [min(whole, key=lambda block: block.size[0] * block.size[1])]
    found = []
    while views:
        spots = _fill(sizes, area.width, area.height, count)
        found.append(Block(tuple((views[index], spot) for index, spot in spots.items())))
        count -= sum(index < count for index in spots)
        views, sizes = (
            [v for k, v in enumerate(views) if k not in spots],
            [s for k, s in enumerate(sizes) if k not in spots],
        )
    return found


def reordered_blocks(leading: Sequence[View], others: Sequence[View], area: Box, most: float = 1.0) -> list[Block]:
    """As `blocks`, but `others` are sorted by their size if that saves a sheet, of which `most` is filled."""
    found = blocks(leading, others, area)
    filled = sum(view.drawing.box.width * view.drawing.box.height for view, _ in found[-1].views)
    if len(found) == 1 or filled > most * area.width * area.height:
        return found
    sizes = {id(view): view.drawing.box for view in others}
    tallest = sorted(others, key=lambda view: -sizes[id(view)].height)
    widest = sorted(others, key=lambda view: -sizes[id(view)].width)
    return min(
        found, *(blocks(leading, order, area) for order in (tallest, widest, tallest[::-1], widest[::-1])), key=len
    )


def _spread(spots: Sequence[tuple[float, float]], room: float, most: float) -> list[float]:
    """Starts and lengths along one side, drawn apart by at most the factor `most`, and centred."""
    factor = max(1.0, min([most, *((room * 0.96 - length) / start for start, length in spots if start > 0)]))
    margin = (room - max(start * factor + length for start, length in spots)) / 2
    return [margin + start * factor for start, _ in spots]


def pages(waiting: Sequence[Block], area: Box) -> list[list[Port]]:
    """Blocks in their order, as many to a sheet as fit."""
    found, first = [], 0
    while first < len(waiting):
        some = waiting[first : first + 60]
        spots = _fill([block.size for block in some], area.width, area.height)
        views = [
            (view, x + dx, y + dy) for block, (x, y) in zip(some, spots.values()) for view, (dx, dy) in block.views
        ]
        lefts = _spread([(x, view.drawing.box.width) for view, x, _ in views], area.width, 1.4)
        tops = _spread([(y, view.drawing.box.height) for view, _, y in views], area.height, 1.2)
        found.append(
            [
                Port(view, area.left + left - view.drawing.box.left, area.top - top - view.drawing.box.top)
                for (view, _, _), left, top in zip(views, lefts, tops)
            ]
        )
        first += len(spots)
    return found
