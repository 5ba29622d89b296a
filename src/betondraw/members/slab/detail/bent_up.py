"""Every other bottom bar bent up over the supports. The bent and the straight bars swap lanes from span to span."""

from __future__ import annotations

import math
from dataclasses import replace
from itertools import pairwise

from betondraw.core.callouts import Tie
from betondraw.core.geometry.vectors import round_down
from betondraw.members.slab.detail.layout import Layout
from betondraw.members.slab.detail.mats import TopZone, zone_ends
from betondraw.members.slab.detail.runs import Run, bend_radius
from betondraw.members.slab.model import Range, Slab, meet, oriented
from betondraw.members.slab.strength.panels import spanning
from betondraw.sni.one_way import LEAST_EMBEDMENT

_AT_EDGE, _INSIDE = 1 / 7, 1 / 5  # of the clear span, from the face to the foot of a crank: the customary points
_SLOPES = (45, 30, 15)


def _feet(slab: Slab, axis: int, span: int) -> Range:
    """The same in every bay, so that the other way's bars can pass between the cranks in straight lines."""
    panels = [oriented(axis, span, bay) for bay in range(len(slab.spans[1 - axis]))]
    clear = min(
        slab.clear(k, index[k]) for index in panels if axis in spanning(slab, index) for k in spanning(slab, index)
    )
    inner = [0 <= other < len(slab.spans[axis]) and slab.bridges(axis, other) for other in (span - 1, span + 1)]
    first, last = (round_down(clear * (_INSIDE if own else _AT_EDGE), 25) for own in inner)
    return slab.faces(axis, span)[0] + first, slab.faces(axis, span)[1] - last


def _run_of_crank(rise: float, db: float) -> float | None:
    for slope in map(math.radians, _SLOPES):
        if rise / math.sin(slope) >= 2 * bend_radius(db) * math.tan(slope / 2) + db:
            return rise / math.tan(slope)
    return None


def _suits(slab: Slab, run: Run, bay: int, zones: list[TopZone]) -> bool:
    """Bars stay straight in a bay that has an opening, or a span that top bars run through or that carries nothing."""
    axis = run.axis
    carrying = all(axis in spanning(slab, oriented(axis, span, bay)) for span in range(len(slab.spans[axis])))
    pierced = any(meet(opening[1 - axis], slab.faces(1 - axis, bay), 1000) for opening in slab.openings)
    apart = all(len(zone.slots) == 1 for zone in zones)
    return carrying and apart and len(zones) > 1 and len(run.lanes) > 1 and not pierced


def bent_up(layout: Layout, run: Run, bay: int, zones: list[TopZone]) -> list[Run] | None:
    """In place of a bay's straight `run`, if it can be done."""
    slab, axis, db = layout.slab, run.axis, run.size.diameter
    top = layout.level("top", axis, run.size)
    slant = _run_of_crank(top - run.z, db)
    if not slant or layout.crowded(axis) or not _suits(slab, run, bay, zones):
        return None
    runs, cranks, callout = [], [], Tie(run.size, run.spacing)
    for before, after in pairwise(zones):
        span = before.slots[0].line
        (low, high), (left, right) = slab.faces(axis, span), _feet(slab, axis, span)
        first, last = zone_ends(layout, before, callout)[0], zone_ends(layout, after, callout)[1]
        if min(left - low, high - right) < slant + 8 * db or last.at - first.at + 40 * db + 2 * slant > slab.stock:
            return None
        corners = ((left - slant, top), (left, run.z), (right, run.z), (right + slant, top))
        bent, straight = run.lanes[span % 2 :: 2], run.lanes[1 - span % 2 :: 2]
        runs.append(
            replace(run, lanes=bent, start=first.at, end=last.at, hooks=(first.hook, last.hook), cranks=corners)
        )
        cranks += [(left - slant - 1.5 * db, left + 1.5 * db), (right - 1.5 * db, right + slant + 1.5 * db)]
        past = [max(slab.supports[axis][line].width, LEAST_EMBEDMENT) for line in (span, span + 1)]
        outer = (before is zones[0], after is zones[-1])
        start, end = run.start if outer[0] else low - past[0], run.end if outer[1] else high + past[1]
        hooks = (run.hooks[0] if outer[0] else None, run.hooks[1] if outer[1] else None)
        runs.append(replace(run, lanes=straight, start=start, end=end, hooks=hooks))
        # Under a cantilever, the lanes of the bent bars get straight ones of their own.
        runs += [replace(run, lanes=bent, end=low, hooks=(None, None))] * (outer[0] and span > 0)
        runs += [replace(run, lanes=bent, start=high, hooks=(None, None))] * (
            outer[1] and span + 1 < len(slab.spans[axis])
        )
    layout.cranks[axis].extend(cranks)
    return runs
