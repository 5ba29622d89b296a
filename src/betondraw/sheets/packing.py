"""Views packed onto sheets: a member's views stay together, and spare room is shared out."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from betondraw.sheets.primitives import Box
from betondraw.sheets.sheet import Port, View

GAP = 7.0
NEARLY_EMPTY = 0.12  # of a sheet
_MOST_TO_COMPACT = 24  # views; with more, trying several widths takes too long
_MOST_ON_SHEET = 60  # blocks

Spot = tuple[float, float]  # right of and under the top left corner


def _clear(left: float, bottom: float, right: float, top: float, boxes: Sequence[Box]) -> bool:
    """Whether a box is at least GAP away from all of `boxes`."""
    gap = GAP - 1e-6
    left -= gap
    bottom -= gap
    right += gap
    top += gap
    return not [x1 for x1, y1, x2, y2 in boxes if left < x2 and x1 < right and bottom < y2 and y1 < top]


def _free_box(size: Spot, boxes: Sequence[Box], width: float, height: float) -> Box | None:
    """The next place for `size`. Here y runs down the sheet, so a box's `bottom` is its upper edge."""
    wide, tall = size
    if not boxes:  # the first is placed even if it is too big
        return Box(0.0, 0.0, wide, tall)
    lefts = [x for x in sorted({0.0, *(box.right + GAP for box in boxes)}) if x + wide <= width + 1e-6]
    tops = [y for y in sorted({0.0, *(box.top + GAP for box in boxes)}) if y + tall <= height + 1e-6]
    tops.sort(key=lambda y: y < boxes[-1].bottom)  # places above the last box are tried last
    for y in tops:
        for x in lefts:
            if _clear(x, y, x + wide, y + tall, boxes):
                return Box(x, y, x + wide, y + tall)
    return None


def _fill(sizes: Sequence[Spot], width: float, height: float, leading: int = 0) -> dict[int, Spot]:
    """Places by index, each as high and then as far left as it can be, but never before the one that it follows.

    It stops at the first size that does not fit. After one of the `leading` sizes, it goes on with the others.
    """
    taken: dict[int, Box] = {}
    index = 0
    while index < len(sizes):
        box = _free_box(sizes[index], list(taken.values()), width, height)
        if box:
            taken[index] = box
            index += 1
        elif index < leading:
            index = leading
        else:
            break
    return {index: (box.left, box.bottom) for index, box in taken.items()}


@dataclass(frozen=True)
class Block:
    """Views that go on one sheet together, each with its place in the block."""

    views: tuple[tuple[View, Spot], ...]

    @cached_property
    def size(self) -> Spot:
        """Its width and height, in mm on paper."""
        return (
            max(x + view.drawing.box.width for view, (x, _) in self.views),
            max(y + view.drawing.box.height for view, (_, y) in self.views),
        )


def _sizes(views: Sequence[View]) -> list[Spot]:
    return [(view.drawing.box.width, view.drawing.box.height) for view in views]


def _most_compact(views: Sequence[View], area: Box) -> Block | None:
    """The block of least area among seven widths, if any of them holds all the views on one sheet."""
    sizes = _sizes(views)
    narrowest = min(max(width for width, _ in sizes), area.width)
    fitting = []
    for step in range(7):
        spots = _fill(sizes, narrowest + (area.width - narrowest) * step / 6, area.height)
        if len(spots) == len(views):
            fitting.append(Block(tuple(zip(views, spots.values()))))
    return min(fitting, key=lambda block: block.size[0] * block.size[1], default=None)


def blocks(leading: Sequence[View], others: Sequence[View], area: Box) -> list[Block]:
    """The most compact block of these views. If one sheet cannot hold them, `others` fill up round the `leading`."""
    views = [*leading, *others]
    if len(views) <= _MOST_TO_COMPACT:
        whole = _most_compact(views, area)
        if whole:
            return [whole]
    leading_left = len(leading)
    packed = []
    while views:
        spots = _fill(_sizes(views), area.width, area.height, leading_left)
        packed.append(Block(tuple((views[index], spot) for index, spot in spots.items())))
        leading_left -= sum(index < leading_left for index in spots)
        views = [view for index, view in enumerate(views) if index not in spots]
    return packed


def reordered_blocks(leading: Sequence[View], others: Sequence[View], area: Box, most: float = 1.0) -> list[Block]:
    """As `blocks`, but sorts `others` by size if that saves a last sheet that is filled to at most the share `most`."""
    in_order = blocks(leading, others, area)
    filled = sum(view.drawing.box.width * view.drawing.box.height for view, _ in in_order[-1].views)
    if len(in_order) == 1 or filled > most * area.width * area.height:
        return in_order
    tallest = sorted(others, key=lambda view: -view.drawing.box.height)
    widest = sorted(others, key=lambda view: -view.drawing.box.width)
    by_size = [blocks(leading, order, area) for order in (tallest, widest, tallest[::-1], widest[::-1])]
    return min(in_order, *by_size, key=len)


def _spread(spans: Sequence[tuple[float, float]], room: float, most: float) -> list[float]:
    """New starts for these starts and lengths along one side: drawn apart by at most the factor `most`, and centred."""
    factor = most
    for start, length in spans:
        if start > 0:
            factor = min(factor, (room * 0.96 - length) / start)  # a little of the room is left as a margin
    factor = max(1.0, factor)
    margin = (room - max(start * factor + length for start, length in spans)) / 2
    return [margin + start * factor for start, _ in spans]


def _ports(placed: Iterable[tuple[Block, Spot]], area: Box) -> list[Port]:
    """The views of one sheet's blocks, spread over its area."""
    views = []
    for block, (x, y) in placed:
        views += [(view, x + dx, y + dy) for view, (dx, dy) in block.views]
    lefts = _spread([(x, view.drawing.box.width) for view, x, _ in views], area.width, 1.4)
    tops = _spread([(y, view.drawing.box.height) for view, _, y in views], area.height, 1.2)
    ports = []
    for (view, _, _), left, top in zip(views, lefts, tops):
        box = view.drawing.box
        ports.append(Port(view, area.left + left - box.left, area.top - top - box.top))
    return ports


def pages(waiting: Sequence[Block], area: Box) -> list[list[Port]]:
    """Blocks in their order, as many to a sheet as fit."""
    sheets = []
    first = 0
    while first < len(waiting):
        candidates = waiting[first : first + _MOST_ON_SHEET]
        spots = _fill([block.size for block in candidates], area.width, area.height)
        sheets.append(_ports(zip(candidates, spots.values()), area))
        first += len(spots)
    return sheets
