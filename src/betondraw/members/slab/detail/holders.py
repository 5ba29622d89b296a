"""What holds the top bars in place: distribution bars across them, and chairs under those."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby, product

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from betondraw.core.cage import BarSet
from betondraw.core.callouts import BarSize
from betondraw.core.geometry.path import Path
from betondraw.core.geometry.vectors import Floats, round_up
from betondraw.members.slab.detail.concrete import line_supports
from betondraw.members.slab.detail.lanes import spread, threaded
from betondraw.members.slab.detail.layout import Layout
from betondraw.members.slab.detail.runs import Run, cut_at_openings, point
from betondraw.members.slab.model import AXES, Range, Rect, bounds, oriented
from betondraw.sni import hooks

_OVERLAP = 150.0  # of a distribution bar with the main bars that take over from it
_SLIVER = 100.0  # top bars need no holding over a shorter length
_CHAIR_SPACING, _SEAT, _FOOT = 1000.0, 200.0, 250.0
_SHIFTS = sorted(range(-300, 301, 10), key=abs)


def _union(rects: Sequence[Rect]) -> BaseGeometry:
    return shapely.union_all([shapely.box(*bounds(rect)) for rect in rects])


def _open_floor(layout: Layout) -> BaseGeometry:
    slab = layout.slab
    return _union([slab.extent]).difference(_union([rect for rect, _ in line_supports(slab)]))


def _across(layout: Layout, part: BaseGeometry, axis: int) -> list[Run]:
    """Distribution bars along `axis` through one stretch of top bars that nothing crosses."""
    slab, callout, size = layout.slab, layout.holder, layout.holder.size
    left, bottom, right, top = part.bounds
    (start, end), width = oriented(axis, (left, right), (bottom, top))
    z = layout.level("top", axis, size)
    if axis == layout.outer and layout.third_layer:
        z = layout.inside("top") - size.diameter / 2
    blocked = layout.blocked("top", axis, (start - _OVERLAP - 50, end + _OVERLAP + 50), width, size, cranks=True)
    lanes = threaded(width, callout.spacing, layout.room("top", axis, width, size), blocked, layout.pitch(size))
    inset = slab.cover if slab.supports[axis][0].kind == "free" else layout.edge_inset("top", 1 - axis)
    low, high = slab.extent[axis][0] + inset, slab.extent[axis][1] - inset

    def pieces(lane: float) -> list[Range]:
        line = shapely.LineString([oriented(axis, start, lane), oriented(axis, end, lane)])
        found: list[Range] = []
        for piece in sorted(own.bounds[axis::2] for own in shapely.get_parts(part.intersection(line)) if own.length):
            first = found.pop()[0] if found and piece[0] - _OVERLAP < found[-1][1] + 100 else piece[0] - _OVERLAP
            found.append((max(first, low), min(first + round_up(piece[1] + _OVERLAP - first, 50), high)))
        return found

    groups = ((own, tuple(group)) for own, group in groupby(lanes, pieces))
    return [Run(axis, "top", "distribution", size, group, *piece, z) for own, group in groups for piece in own]


def add_distribution(layout: Layout) -> None:
    floor, zones = _open_floor(layout), [_union(own) for own in layout.zones]
    for axis in AXES:
        bare = zones[1 - axis].difference(zones[axis]).intersection(floor)
        bare = bare.buffer(-_SLIVER, join_style="mitre").buffer(_SLIVER, join_style="mitre")
        for part in sorted((part for part in shapely.get_parts(bare) if part.area), key=lambda part: part.bounds):
            layout.runs += [piece for run in _across(layout, part, axis) for piece in cut_at_openings(layout.slab, run)]


def _chair(layout: Layout) -> tuple[BarSize, Path] | None:
    """Its seat lies under the top mat, and its feet point opposite ways on the bottom mat's outer bars."""
    slab, axis = layout.slab, layout.outer
    bottom, top = slab.cover + layout.thick("bottom", axis) - slab.thickness, layout.inside("top")
    height = top - bottom
    db = next((db for db in ((13,) if height > 200 else ()) + (10, 8, 6) if height >= 6 * db + 1), None)
    if db is None:
        return None
    low, high, half = bottom + db / 2, top - db / 2, _SEAT / 2
    corners = [
        (-half, -_FOOT, low),
        (-half, 0, low),
        (-half, 0, high),
        (half, 0, high),
        (half, 0, low),
        (half, _FOOT, low),
    ]
    path = Path.through([point(axis, *corner) for corner in corners], (hooks.tie_bend_diameter(db) + db) / 2)
    return BarSize(db, layout.holder.size.plain), path


def _bars(runs: Sequence[Run]) -> Floats:
    """Rows of lane, start, end and radius."""
    rows = [(lane, run.start, run.end, run.size.diameter / 2) for run in runs for lane in run.lanes]
    return np.array(rows, float).reshape(-1, 4)


def _away(bars: Floats, lanes: Floats, at: float, reach: float) -> Floats:
    """From each of `lanes` to the nearest of the bars that come within `reach` of the place `at` along them."""
    near = bars[(bars[:, 1] < at + reach) & (bars[:, 2] > at - reach) & (np.abs(bars[:, 0] - lanes[0]) < 600)]
    return np.asarray((np.abs(lanes[:, None] - near[:, 0]) - near[:, 3]).min(axis=1, initial=1e4))


def _chair_floor(layout: Layout, others: Sequence[BarSet]) -> BaseGeometry:
    """Where a chair's centre may be: under top bars, and clear of edges, supports, openings and sloping bars."""
    slab = layout.slab
    taken = [rect for rect, _ in line_supports(slab)] + list(slab.openings)
    taken += [slab.around(node, (slab.column.width, slab.column.depth)) for node in slab.nodes()] if slab.column else []
    taken += [oriented(axis, own, slab.extent[1 - axis]) for axis in AXES for own in layout.cranks[axis]]
    for bars in others:
        (left, right), (bottom, top) = bars.path.extent(0), bars.path.extent(1)
        taken.append(((left - 50, right + 50), (bottom - 50, top + 50)))
    dx, dy = oriented(layout.outer, _SEAT / 2 + slab.cover + 10, _FOOT + slab.cover + 10)
    ex, ey = (own + layout.edge_inset("top", 1 - axis) for axis, own in enumerate((dx, dy)))
    (left, right), (bottom, top) = slab.extent
    grown = _union([((a - dx, b + dx), (c - dy, d + dy)) for (a, b), (c, d) in taken])
    inside = (
        shapely.box(left + ex, bottom + ey, right - ex, top - ey)
        if right - left > 2 * ex and top - bottom > 2 * ey
        else None
    )
    return _union([*layout.zones[0], *layout.zones[1]]).intersection(inside or shapely.Polygon()).difference(grown)


def _chair_places(layout: Layout, axis: int) -> list[float]:
    """Rows that start a little way from each support, so that every stretch of top bars gets some."""
    slab, found = layout.slab, []
    for span in range(len(slab.spans[axis])):
        start, end = slab.faces(axis, span)
        found += spread((start - 100, end + 100), _CHAIR_SPACING, (start + 350, end - 350)) or [(start + end) / 2]
    return found


def chairs(layout: Layout, runs: Sequence[Run], others: Sequence[BarSet]) -> BarSet | None:
    """None, if the mats are too close together for one. `runs` are all the bars as they lie."""
    if layout.slab.ribs or not (chair := _chair(layout)):
        return None
    (size, path), axis = chair, layout.outer
    floor, shifts, clear = _chair_floor(layout, others), np.array(_SHIFTS, float), size.diameter / 2 + 3
    shapely.prepare(floor)
    crossing = [run for run in runs if run.axis != axis]
    under = _bars([run for run in crossing if run.face == "bottom"])
    over = _bars([run for run in crossing if run.face == "top" or run.cranks])
    level = _bars([run for run in runs if run.axis == axis and run.face == "top" and run.z < layout.inside("top")])
    found = np.empty((0, 2))
    for u, v in product(_chair_places(layout, axis), _chair_places(layout, 1 - axis)):
        if not shapely.dwithin(floor, shapely.Point(oriented(axis, u, v)), shifts.max()):
            continue
        us, vs = round(u) + shifts, round(v) + shifts
        legs = np.minimum(*(_away(under, us + side * _SEAT / 2, v, 300 + _FOOT) for side in (-1, 1)))
        us = us[(legs > clear) & (_away(over, us, v, 0) < _SEAT / 2 - 4 * size.diameter)]
        vs = vs[_away(level, vs, u, 300 + _SEAT) > clear]
        for step, count in ((1, 1), (3, None)):  # the nearest place usually will do
            spots = np.stack(np.meshgrid(us[:count:step], vs[:count:step]), axis=-1).reshape(-1, 2)
            spots = spots[shapely.contains_xy(floor, *oriented(axis, spots[:, 0], spots[:, 1]))]
            if len(spots):
                spot = spots[np.hypot(*(spots - (u, v)).T).argmin()]
                if (np.abs(found - spot).max(axis=1) > 2 * _FOOT + 20).all():
                    found = np.vstack([found, spot])
                break
    offsets = [point(axis, u, v, 0.0) for u, v in found.tolist()]
    return BarSet("chair", size, layout.slab.grade(size), path, tuple(offsets)) if offsets else None
