"""A slab's sets of bars as a drafter names them."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from betondraw.core.cage import BarSet
from betondraw.core.geometry.vectors import round_up
from betondraw.members.slab.checks.placed_steel import direction
from betondraw.members.slab.model import Range, Slab
from betondraw.schedule.marks import Detailed
from betondraw.sheets.context import Context


@dataclass(frozen=True)
class Shown:
    """Parallel bars along `axis`, with their mark and the words beside it."""

    bars: BarSet
    mark: str
    axis: int
    lanes: tuple[float, ...]
    stretch: Range
    text: str


def _spacing(lanes: tuple[float, ...]) -> int:
    gaps = sorted(b - a for a, b in pairwise(lanes))
    return round(round_up(gaps[int(0.75 * len(gaps))] - 0.5, 5)) if len(lanes) > 2 else 0


def _text(slab: Slab, bars: BarSet, lanes: tuple[float, ...], context: Context) -> str:
    count, gaps = len(lanes), [b - a for a, b in pairwise(lanes)]
    if slab.ribs and bars.face == "bottom":
        ribs = 1 + sum(gap > (slab.ribs.spacing + slab.ribs.width) / 4 for gap in gaps)
        if count % ribs == 0:
            return context.words("sheet.slab-ribs", ribs=ribs, count=count // ribs, size=bars.size)
    if count < 3:
        return context.words("sheet.count", count=count, size=bars.size)
    return context.words("sheet.slab-set", count=count, size=bars.size, spacing=_spacing(lanes))


def shown_sets(item: Detailed, slab: Slab, context: Context) -> list[Shown]:
    found = []
    for bars, mark in zip(item.cage.bars, item.marks):
        if (axis := direction(bars)) is not None:
            body = next(line for line in bars.path.lines if line.exit[axis] > 0.999)
            lanes = tuple(sorted(body.start[1 - axis] + offset[1 - axis] for offset in bars.offsets))
            found.append(Shown(bars, mark.name, axis, lanes, bars.path.extent(axis), _text(slab, bars, lanes, context)))
    return found


def joined(sets: Sequence[Shown], slab: Slab, context: Context) -> list[Shown]:
    """Like sets that only a beam or a strip's edge parts become one, so that a large field has few labels."""
    rows: dict[Hashable, list[Shown]] = {}
    for own in sorted(sets, key=lambda own: own.lanes[0]):
        spacing, ends = _spacing(own.lanes), tuple(map(round, own.stretch))
        row = rows.setdefault((own.mark, own.axis, own.bars.face, own.bars.role, ends, spacing), [])
        gap = (row[-1].lanes[-1], own.lanes[0]) if row else (0.0, 0.0)
        beams = (slab.edges(1 - own.axis, k) for k in slab.held(1 - own.axis) if not slab.column)
        clear = gap[1] - gap[0] - sum(high - low for low, high in beams if gap[0] < low and high < gap[1])
        if 0 < clear <= 1.6 * spacing and not slab.ribs:
            lanes = row[-1].lanes + own.lanes
            text = context.words("sheet.slab-set", count=len(lanes), size=own.bars.size, spacing=spacing)
            row[-1] = replace(row[-1], lanes=lanes, text=text)
        else:
            row.append(own)
    return [own for row in rows.values() for own in row]
