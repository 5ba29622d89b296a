"""The size and places of a footing's chairs."""

from __future__ import annotations

import math
from itertools import product

import numpy as np
import shapely

from betondraw.common.detail.chairs import CHAIR_SPACING, chair, least_height
from betondraw.common.detail.hooks import TOUCH
from betondraw.core.cage import BarSet
from betondraw.core.callouts import BarSize
from betondraw.core.geometry.distance import Capsules
from betondraw.core.geometry.path import Path
from betondraw.core.geometry.vectors import Vec, X, Y, round_up
from betondraw.members.footing.model import Footing, Mat

_SIZES = ((300.0, 10), (700.0, 13), (1200.0, 16), (2000.0, 19), (math.inf, 25))  # by height; site practice
_LEAST_LEG = 10  # straight, between its bends
_NUDGES = sorted(product(range(-300, 301, 60), repeat=2), key=lambda move: math.hypot(*move))
_REACH = np.array([800.0, 800.0, 1e5])  # of a nudged chair from its grid point


def _bearing(footing: Footing, mat: Mat, axis: int) -> float:
    """A length that crosses two of the bars along `axis`, or nearly."""
    layer = mat[axis]
    spacing = footing.side_length(1 - axis) / layer.count if layer.count else max(layer.spacing, layer.outer)
    return min(max(round_up(1.5 * spacing, 50), 250.0), 450.0)


def _shape(footing: Footing, top: Mat) -> tuple[BarSize, Path] | None:
    """None, if the mats are too close together for a chair."""
    floor, ceiling = footing.room()
    size = BarSize(next(db for height, db in _SIZES if ceiling - floor <= height))
    db = size.diameter
    if ceiling - floor < least_height(db) + _LEAST_LEG:
        return None
    seat_axis = 1 - footing.main_axis
    seat = _bearing(footing, top, footing.main_axis) - db
    foot = _bearing(footing, footing.bottom, seat_axis) - db / 2
    return size, chair(db, seat_axis, seat, foot, floor, ceiling)


def _grid(footing: Footing, axis: int) -> list[float]:
    low, high = footing.extent(axis)
    count = max(1, round((high - low) / CHAIR_SPACING))
    return [low + (high - low) * (k + 0.5) / count for k in range(count)]


def chairs(footing: Footing, steel: Capsules) -> list[BarSet]:
    """About a metre apart, each moved as little as will clear `steel` and the chairs before it."""
    shape = _shape(footing, footing.top) if footing.top else None
    if not shape:
        return []
    size, path = shape
    radius = size.diameter / 2
    rod = path.rod(radius)
    room = footing.polygon.buffer(-footing.inset("top") - radius, join_style="mitre")
    offsets: list[Vec] = []
    for x, y in product(_grid(footing, X), _grid(footing, Y)):
        neighbours = [Capsules.of(rod + at, radius) for at in offsets if math.dist(at[:2], (x, y)) < 2 * CHAIR_SPACING]
        centre = np.array([x, y, 0.0])
        near = Capsules.joined([steel.within(centre - _REACH, centre + _REACH), *neighbours])
        for dx, dy in _NUDGES:
            at = (float(round(x + dx)), float(round(y + dy)), 0.0)
            points = path.points + at
            inside = shapely.contains_xy(room, points[:, X], points[:, Y]).all()
            if inside and Capsules.of(rod + at, radius).overlap(near) < TOUCH:
                offsets.append(at)
                break
    return [BarSet("chair", size, footing.grade(size), path, tuple(offsets))] if offsets else []
