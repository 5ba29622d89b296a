"""Chairs, which stand on the bottom mat and carry the top one."""

from __future__ import annotations

import math
from itertools import product

import numpy as np
import shapely

from betondraw.common.detail.hooks import TOUCH
from betondraw.core.cage import BarSet
from betondraw.core.callouts import BarSize
from betondraw.core.geometry.distance import Capsules
from betondraw.core.geometry.path import Path
from betondraw.core.geometry.vectors import Vec, X, round_up
from betondraw.members.footing.detail.mats import inset
from betondraw.members.footing.model import AXES, Footing, Mat
from betondraw.sni.hooks import tie_bend_diameter

_APART = 1000.0
_SIZES = ((300.0, 10), (700.0, 13), (1200.0, 16), (2000.0, 19), (math.inf, 25))  # by height; site practice
_NUDGES = sorted(product(range(-300, 301, 60), repeat=2), key=lambda move: math.hypot(*move))


def _bearing(footing: Footing, mat: Mat, axis: int) -> float:
    """A length that crosses two of the bars along `axis`, or nearly."""
    layer = mat[axis]
    spacing = footing.side_length(1 - axis) / layer.count if layer.count else max(layer.spacing, layer.outer)
    return min(max(round_up(1.5 * spacing, 50), 250.0), 450.0)


def _shape(footing: Footing, top: Mat) -> tuple[BarSize, Path] | None:
    """Its feet point opposite ways, so that it stands by itself."""
    floor, ceiling = footing.room()
    size = BarSize(next(db for height, db in _SIZES if ceiling - floor <= height))
    db, main = size.diameter, footing.main_axis
    radius, low, high = (tie_bend_diameter(db) + db) / 2, floor + db / 2, ceiling - db / 2
    if high - low < 2 * radius + 10:
        return None
    foot, half = _bearing(footing, footing.bottom, 1 - main) - db / 2, (_bearing(footing, top, main) - db) / 2
    corners = [
        (-foot, -half, low),
        (0, -half, low),
        (0, -half, high),
        (0, half, high),
        (0, half, low),
        (foot, half, low),
    ]
    return size, Path.through([(a, b, z) if main == X else (b, a, z) for a, b, z in corners], radius)


def chairs(footing: Footing, steel: Capsules) -> list[BarSet]:
    """About a metre apart, each moved as little as will clear `steel` and the chairs before it."""
    if not footing.top or not (shape := _shape(footing, footing.top)):
        return []
    size, path = shape
    radius = size.diameter / 2
    room, rod = footing.polygon.buffer(-inset(footing, "top") - radius, join_style="mitre"), path.rod(radius)
    grid = []
    for axis in AXES:
        low, high = footing.extent(axis)
        count = max(1, round((high - low) / _APART))
        grid.append([low + (high - low) * (k + 0.5) / count for k in range(count)])
    offsets: list[Vec] = []
    reach = np.array([800.0, 800.0, 1e5])
    for x, y in product(*grid):
        placed = [Capsules.of(rod + at, radius) for at in offsets if math.dist(at[:2], (x, y)) < 2 * _APART]
        centre = np.array([x, y, 0.0])
        near = Capsules.joined([steel.within(centre - reach, centre + reach), *placed])
        for dx, dy in _NUDGES:
            at = (float(round(x + dx)), float(round(y + dy)), 0.0)
            inside = shapely.contains_xy(room, *(path.points + at)[:, :2].T).all()
            if inside and Capsules.of(rod + at, radius).overlap(near) < TOUCH:
                offsets.append(at)
                break
    return [BarSet("chair", size, footing.fy, path, tuple(offsets))] if offsets else []
