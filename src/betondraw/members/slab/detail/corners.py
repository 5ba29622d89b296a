"""Bars against the twisting moments at the outer corners of a field (8.7.3.1)."""

from __future__ import annotations

from itertools import product

from betondraw.common.strength.one_layer import plate_bending
from betondraw.core.member import FACES, Face
from betondraw.members.slab.detail.layout import Layout
from betondraw.members.slab.detail.runs import End, Run
from betondraw.members.slab.model import AXES
from betondraw.members.slab.strength.demands import Corner

_SPACINGS = (400, 300, 200, 150, 100)
_MARGIN = 1.02  # on the moment


def _lies_at(run: Run, face: Face, at: float) -> bool:
    """Whether a run's bars are in a face at a place along them."""
    if not run.cranks:
        return run.face == face and run.start < at < run.end
    left_top, left_foot, right_foot, right_top = (along for along, _ in run.cranks)
    if face == "bottom":
        return left_foot < at < right_foot
    return run.start < at < left_top or right_top < at < run.end


def _area_laid(layout: Layout, corner: Corner, face: Face, axis: int) -> float:
    """Of the bars that cross the middle of the corner already, in mm² per mm of width."""
    middle = sum(corner.rect[axis]) / 2
    low, high = corner.rect[1 - axis]
    area = 0.0
    for run in layout.runs:
        if run.axis == axis and _lies_at(run, face, middle):
            count = len([lane for lane in run.lanes if low <= lane <= high])
            area += run.size.area * count / (high - low)
    return area


def _area_lacking(layout: Layout, corner: Corner, face: Face, axis: int) -> float:
    """In mm² per mm, at the widest spacing that carries the corner's moment, or else the closest."""
    slab = layout.slab
    size = layout.sizes[face, axis]
    z = layout.level(face, axis, size)
    d = slab.thickness + z if face == "top" else -z
    laid = _area_laid(layout, corner, face, axis)
    choices = [0.0, *(size.area / spacing for spacing in _SPACINGS)]
    for extra in choices:
        if plate_bending(laid + extra, d, slab.grade(size), slab.fc, layout.edition).design >= _MARGIN * corner.moment:
            return extra
    return choices[-1]


def _corner_run(layout: Layout, corner: Corner, face: Face, axis: int, area: float) -> Run:
    """From the slab's edge to the inner side of the corner."""
    size = layout.sizes[face, axis]
    low, high = corner.rect[axis]
    band = layout.slab.bands[axis][corner.panel[1 - axis]]
    at_edge = layout.edge_end(face, axis, corner.ends[axis], band, size)
    ends = (End.free(low), at_edge) if corner.ends[axis] else (at_edge, End.free(high))
    return layout.threaded_run(face, axis, "main", size, size.area / area, corner.rect[1 - axis], ends)


def add_corners(layout: Layout) -> None:
    """Lays what the mats lack of each corner's moment, both ways in both faces."""
    if not layout.slab.loaded or layout.slab.as_drawn:
        return
    for corner, face, axis in product(layout.demands.corners, FACES, AXES):
        if area := _area_lacking(layout, corner, face, axis):
            layout.runs.append(_corner_run(layout, corner, face, axis, area))
