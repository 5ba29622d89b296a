"""Side bars: rings round the mats' legs, each a U on every other side and straight bars between."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np
import shapely
from shapely.geometry.polygon import orient

from betondraw.common.detail.hooks import bend_radius
from betondraw.core.cage import BarSet
from betondraw.core.geometry.path import Path
from betondraw.core.geometry.vectors import Point, Z, lift, round_down, round_up, shifted, towards
from betondraw.members.footing.detail.lapping import lap_of, pieces
from betondraw.members.footing.model import Footing, Layer
from betondraw.sni import hooks, spacing
from betondraw.sni.editions import Edition


def _levels(footing: Footing, side: Layer) -> list[float]:
    """Evenly between the mats. With no top mat, the last ring ties the legs' tips."""
    floor, ceiling = footing.room()
    db = side.size.diameter
    ceiling -= 3 * db * (not footing.top)
    gaps = side.count // 2 + bool(footing.top) if side.count else math.ceil((ceiling - floor) / side.spacing - 1e-6)
    levels = np.linspace(floor, ceiling, max(gaps, 1 + bool(footing.top)) + 1)[1 : -1 if footing.top else None]
    return [float(round(level - db / 2)) for level in levels]


def _bars(footing: Footing, side: Layer, corners: list[Point], edition: Edition) -> Iterator[Path]:
    """One ring, from z = 0 up. A U's legs lap under the straight bars."""
    db, radius = side.size.diameter, bend_radius(side.size)
    lap = lap_of(footing, side.size, 1e3, True, footing.fc, edition)
    for k, start in enumerate(corners):
        before, end, after = corners[k - 1], corners[(k + 1) % len(corners)], corners[(k + 2) % len(corners)]
        heading, length = towards(start, end), math.dist(start, end)
        if k % 2:
            straight = round_down(length - 2 * radius, 10)
            parts = pieces((length - straight) / 2, (length + straight) / 2, footing.stock, lap, (0, 0))
            for n, ends in enumerate(parts):
                yield Path.through([lift(shifted(start, heading, at), Z, db * (1 + n % 2)) for at in ends], radius)
            continue
        # Each leg is a lap long where the side allows, and the U still lies along its own side.
        gap = spacing.gap_in_layer(db, footing.aggregate)
        room = min(length - radius - 10, *((math.dist(a, b) - gap) / 2 for a, b in ((before, start), (end, after))))
        leg = max(round_down(min(lap + radius, room) + db / 2, 10), round_up(hooks.bar_tail(db, 90) + radius + db, 10))
        leg -= db / 2
        parts = pieces(0, length, footing.stock, lap, (leg, leg))
        for n, (low, high) in enumerate(parts):
            points = [shifted(start, towards(start, before), leg)] * (n == 0)
            points += [shifted(start, heading, low), shifted(start, heading, high)]
            points += [shifted(end, towards(end, after), leg)] * (n == len(parts) - 1)
            yield Path.through([lift(point, Z, -db * (n % 2)) for point in points], radius)


def side_bars(footing: Footing, edition: Edition) -> list[BarSet]:
    if not (side := footing.side):
        return []
    ring = orient(footing.polygon.buffer(-footing.cover - side.size.diameter / 2, join_style="mitre"))
    corners: list[Point] = [(x, y) for x, y in shapely.get_coordinates(ring)[:-1].tolist()]
    # The Us go on the shorter sides, so that their legs have the longer ones to lie along.
    sides = [math.dist(a, b) for a, b in zip(corners, [*corners[1:], corners[0]])]
    if min(sides[::2]) > min(sides[1::2]) + 1:
        corners = [*corners[1:], corners[0]]
    offsets = tuple((0.0, 0.0, level) for level in _levels(footing, side))
    return [BarSet("side", side.size, footing.fy, path, offsets) for path in _bars(footing, side, corners, edition)]
