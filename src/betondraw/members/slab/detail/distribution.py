"""Distribution bars, which hold the top bars together wherever no other top bars cross them."""

from __future__ import annotations

from dataclasses import replace
from itertools import groupby

import shapely
from shapely.geometry.base import BaseGeometry

from betondraw.common.detail.lanes import threaded
from betondraw.core.callouts import BarSize
from betondraw.core.geometry.vectors import round_down, round_up
from betondraw.members.slab.detail.concrete import line_supports, plan_of
from betondraw.members.slab.detail.layout import Layout
from betondraw.members.slab.detail.runs import Run, cut_at_openings
from betondraw.members.slab.model import AXES, Range, oriented

_OVERLAP = 150.0  # of a distribution bar with the main bars that take over from it
_SHORT_OF = -90.0  # in place of that, where the main bars leave no lane between them
_SLIVER = 100.0  # top bars need no holding over a shorter length
_LEAST_BREAK = 100  # bars whose tips would be closer than this run through
_LEAST_SHORTENED = 600.0  # an area that is shorter than this keeps its overlaps
_TWIN = 20  # bars whose lengths differ by no more cannot be told apart in a bundle
_ROUNDING = 50  # of a bar's length


def _extents(area: BaseGeometry, axis: int) -> tuple[Range, Range]:
    """Along `axis`, and across it."""
    left, bottom, right, top = area.bounds
    return oriented(axis, (left, right), (bottom, top))


def _bars_in_lane(area: BaseGeometry, axis: int, lane: float, limits: Range, overlap: float) -> list[Range]:
    """The start and end of each bar that takes one lane through an area."""
    along, _ = _extents(area, axis)
    line = shapely.LineString([oriented(axis, at, lane) for at in along])
    crossings = [_extents(part, axis)[0] for part in shapely.get_parts(area.intersection(line)) if part.length]
    bars: list[Range] = []
    for enters, leaves in sorted(crossings):
        start = enters - overlap
        if bars and start < bars[-1][1] + _LEAST_BREAK:
            start, _ = bars.pop()
        end = start + round_up(leaves + overlap - start, _ROUNDING)
        bars.append((max(start, limits[0]), min(end, limits[1])))
    return [_shortened(bar, limits) for bar in bars]


def _shortened(bar: Range, limits: Range) -> Range:
    """A bar that the slab's edge has cut, drawn back from there to a round length."""
    start, end = bar
    length = round_down(end - start, _ROUNDING)
    return (end - length, end) if start == limits[0] else (start, start + length)


def _runs_through(layout: Layout, area: BaseGeometry, axis: int) -> list[Run]:
    """Distribution bars along `axis` through one area of top bars that nothing crosses."""
    slab = layout.slab
    size = layout.distribution.size
    (start, end), width = _extents(area, axis)
    if axis == layout.outer and layout.third_layer:
        z = layout.inside("top") - size.diameter / 2
    else:
        z = layout.level("top", axis, size)
    room = layout.room("top", axis, width, size)
    spacing = layout.distribution.spacing

    def lanes_with(overlap: float) -> list[float]:
        longest = (start - overlap - _ROUNDING, end + overlap + _ROUNDING)
        blocked = layout.blocked("top", axis, longest, width, size, cranks=True)
        return threaded(width, spacing, room, blocked, layout.pitch(size))

    overlap = _OVERLAP
    lanes = lanes_with(overlap)
    too_few = 2 * len(lanes) < (width[1] - width[0]) / spacing
    if too_few and end - start > _LEAST_SHORTENED and len(lanes_with(_SHORT_OF)) > len(lanes):
        overlap = _SHORT_OF
        lanes = lanes_with(overlap)
    inset = slab.cover if slab.supports[axis][0].kind == "free" else layout.edge_inset("top", 1 - axis)
    limits = (slab.extent[axis][0] + inset, slab.extent[axis][1] - inset)
    runs: list[Run] = []
    for bars, group in groupby(lanes, lambda lane: _bars_in_lane(area, axis, lane, limits, overlap)):
        like_lanes = tuple(group)
        runs += (Run(axis, "top", "distribution", size, like_lanes, first, last, z) for first, last in bars)
    return runs


def _without_twins(run: Run, lengths: set[tuple[BarSize, float]]) -> Run:
    """A little shorter, if it could be mistaken for a straight bar that has one of the `lengths`."""
    length = round(run.end - run.start, 3)
    near = [other for size, other in lengths if size == run.size and abs(other - length) <= _TWIN]
    if not near or length in near:
        return run
    new_length = min(near) if min(near) < length else length - _ROUNDING
    return replace(run, start=run.start + (length - new_length) / 2, end=run.end - (length - new_length) / 2)


def add_distribution(layout: Layout) -> None:
    """Lays them across every area, outside the supports, that has top bars one way only."""
    slab = layout.slab
    between_supports = plan_of([slab.extent]).difference(plan_of([rect for rect, _ in line_supports(slab)]))
    top_bars = [plan_of(zones) for zones in layout.zones]
    straight = {(run.size, round(run.end - run.start, 3)) for run in layout.runs if not any(run.hooks)}
    for axis in AXES:
        uncrossed = top_bars[1 - axis].difference(top_bars[axis]).intersection(between_supports)
        uncrossed = uncrossed.buffer(-_SLIVER, join_style="mitre").buffer(_SLIVER, join_style="mitre")
        areas = [area for area in shapely.get_parts(uncrossed) if area.area]
        for area in sorted(areas, key=lambda area: area.bounds):
            for run in _runs_through(layout, area, axis):
                layout.runs += (_without_twins(piece, straight) for piece in cut_at_openings(slab, run))
