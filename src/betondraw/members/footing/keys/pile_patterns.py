"""The usual groups of piles, and the cap that goes round each."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise

from betondraw.core.geometry.vectors import Point, round_up, turned

_SET_OUT = 5.0  # mm, to which a slanting pattern is rounded up
_ROWS = {1: 1, 2: 1, 4: 2, 6: 2, 9: 3}
_SQUARE = (-90, 0, 90, 180)
_SIDES = {3: (-90, 0, 30, 90, 150, 180), 7: (-90, -30, 30, 90, 150, 210)}  # where each side of the cap faces


def _grid(count: int, rows: int, spacing: float) -> list[Point]:
    each = count // rows
    return [
        ((k - (each - 1) / 2) * spacing, (row - (rows - 1) / 2) * spacing) for row in range(rows) for k in range(each)
    ]


def pattern(count: int, spacing: float, rows: int | None) -> list[Point]:
    """About their centroid, with the rows along x and each pile `spacing` from its nearest."""
    rise, half = round_up(spacing * math.sqrt(3) / 2, _SET_OUT), spacing / 2
    if rows := rows or _ROWS.get(count):
        return _grid(count, rows, spacing)
    if count == 3:
        return [(-half, -rise / 3), (half, -rise / 3), (0.0, 2 * rise / 3)]
    if count == 5:
        return [*_grid(4, 2, round_up(spacing * math.sqrt(2), 2 * _SET_OUT)), (0.0, 0.0)]
    lengths = (2, 3, 2) if count == 7 else (3, 2, 3)
    return [(x, (row - 1) * rise) for row, each in enumerate(lengths) for x, _ in _grid(each, 1, spacing)]


def cap_outline(piles: Sequence[Point], edge: float, shaped: bool, square: float) -> tuple[Point, ...]:
    """Its sides lie `edge` from the outer piles' centres. A `shaped` cap on three or seven piles has six.

    `square` is the side of square piles, whose corners a slanting side clears as the others do their faces.
    """
    normals = [turned((1.0, 0.0), angle) for angle in (_SIDES.get(len(piles), _SQUARE) if shaped else _SQUARE)]
    sides = [
        (a, b, max(a * x + b * y for x, y in piles) + edge + square * (abs(a) + abs(b) - 1) / 2) for a, b in normals
    ]
    corners = (
        ((c * e - b * f) / (a * e - b * d), (a * f - c * d) / (a * e - b * d))
        for (a, b, c), (d, e, f) in pairwise([sides[-1], *sides])
    )
    return tuple((float(round(x)), float(round(y))) for x, y in corners)
