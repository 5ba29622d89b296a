"""Side bars: rings round the mats' legs, each a U on every other side and straight bars between."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from shapely.geometry.polygon import orient

from betondraw.common.detail.hooks import bend_radius
from betondraw.common.detail.laps import split
from betondraw.common.detail.rounding import STEP
from betondraw.core.cage import BarSet
from betondraw.core.callouts import BarSize
from betondraw.core.geometry.path import SPRINGY, Path
from betondraw.core.geometry.vectors import Point, Z, lift, round_down, round_up, shifted, towards
from betondraw.members.footing.detail.laps import lap_of
from betondraw.members.footing.model import Footing, Layer
from betondraw.sni import hooks, spacing
from betondraw.sni.editions import Edition

_FAR_APART = 1e3  # a spacing so wide that the cover governs a lap


def _levels(footing: Footing, side: Layer) -> list[float]:
    """Evenly between the mats. With no top mat, the last ring ties the legs' tips."""
    floor, ceiling = footing.room()
    db = side.size.diameter
    if not footing.top:
        ceiling -= 3 * db
    if side.count:
        rings = side.count // 2
    else:
        gaps = math.ceil((ceiling - floor) / side.spacing - 1e-6)
        rings = gaps - 1 if footing.top else gaps
    rings = max(rings, 1)
    gaps = rings + 1 if footing.top else rings
    levels = np.linspace(floor, ceiling, gaps + 1)[1 : rings + 1]
    return [_clear_of_crossing_bars(footing, float(round(level - db / 2)), db) for level in levels]


def _clear_of_crossing_bars(footing: Footing, level: float, db: float) -> float:
    """The nearer of the free levels under and over it. A ring's pieces lie from a diameter under it to two over."""
    low = level - 1.5 * db
    moves = [footing.clear_level(low, 4 * db, rising=rising) - low for rising in (False, True)]
    floor, ceiling = footing.room()
    between_mats = [move for move in moves if floor <= low + move <= ceiling - 4 * db]
    return level + min(between_mats, key=abs, default=0.0) if db > SPRINGY else level


def _straight_bar(footing: Footing, size: BarSize, start: Point, end: Point, lap: float) -> Iterator[Path]:
    """The pieces along one side, between the bends of the Us and on top of their legs."""
    radius = bend_radius(size)
    heading = towards(start, end)
    side = math.dist(start, end)
    length = round_down(side - 2 * radius, 10)
    for k, piece in enumerate(split((side - length) / 2, (side + length) / 2, lap, footing.stock)):
        z = 2 * size.diameter if k % 2 else size.diameter
        yield Path.through([lift(shifted(start, heading, at), Z, z) for at in piece], radius)


def _corner(before: Point, corner: Point, after: Point, db: float) -> float:
    """By how much the outside of each leg at a bend is longer than its centre line."""
    entry = towards(before, corner)
    leave = towards(corner, after)
    turn = math.acos(entry[0] * leave[0] + entry[1] * leave[1])
    return db / 2 * math.tan(turn / 2)


def _u_bar(footing: Footing, size: BarSize, corners: Sequence[Point], lap: float) -> Iterator[Path]:
    """The pieces of a U along the side between the middle two of four `corners`."""
    before, start, end, after = corners
    db = size.diameter
    radius = bend_radius(size)
    heading = towards(start, end)
    side = math.dist(start, end)
    # Each leg is a lap long where the side allows, and the U still lies along its own side.
    gap = spacing.gap_in_layer(db, footing.aggregate)
    room = min(side - radius - 10, (math.dist(before, start) - gap) / 2, (math.dist(end, after) - gap) / 2)
    standard_hook = round_up(footing.details.tail_of_bar(db, 90, hooks.bar_tail(db, 90)) + radius + db, 10)
    leg = max(round_down(min(lap + radius, room) + db / 2, 10), standard_hook)
    first_corner = _corner(before, start, end, db)
    last_corner = _corner(start, end, after, db)
    outside = first_corner + side + last_corner
    closed_in = (outside - round_down(outside, STEP)) / 2
    pieces = split(closed_in, side - closed_in, lap, footing.stock, hooks=(leg, leg))
    for k, piece in enumerate(pieces):
        points = [shifted(start, heading, piece.start), shifted(start, heading, piece.end)]
        if k == 0:
            points.insert(0, shifted(points[0], towards(start, before), leg - first_corner))
        if k == len(pieces) - 1:
            points.append(shifted(points[-1], towards(end, after), leg - last_corner))
        z = -db if k % 2 else 0
        yield Path.through([lift(point, Z, z) for point in points], radius)


def _ring(footing: Footing, size: BarSize, corners: list[Point], edition: Edition) -> Iterator[Path]:
    """One ring, with its Us at z = 0."""
    lap = lap_of(footing, size, _FAR_APART, True, footing.fc, edition)
    for k in range(len(corners)):
        before, start, end, after = (corners[(k + step) % len(corners)] for step in (-1, 0, 1, 2))
        if k % 2:
            yield from _straight_bar(footing, size, start, end, lap)
        else:
            yield from _u_bar(footing, size, (before, start, end, after), lap)


def side_bars(footing: Footing, edition: Edition) -> list[BarSet]:
    """One set for each bar of a ring, repeated at every level; none if the footing has no side bars."""
    side = footing.side
    if not side:
        return []
    outline = orient(footing.polygon.buffer(-footing.cover - side.size.diameter / 2, join_style="mitre"))
    corners: list[Point] = [(x, y) for x, y in shapely.get_coordinates(outline)[:-1].tolist()]
    # The Us go on the shorter sides, so that their legs have the longer ones to lie along.
    next_corners = [*corners[1:], corners[0]]
    lengths = [math.dist(start, end) for start, end in zip(corners, next_corners)]
    if min(lengths[::2]) > min(lengths[1::2]) + 1:
        corners = next_corners
    offsets = tuple((0.0, 0.0, level) for level in _levels(footing, side))
    paths = _ring(footing, side.size, corners, edition)
    return [BarSet("side", side.size, footing.grade(side.size), path, offsets) for path in paths]
