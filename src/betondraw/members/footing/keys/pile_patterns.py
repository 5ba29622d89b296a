"""The usual groups of piles, and the cap that goes round each."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise

from betondraw.core.geometry.vectors import Point, round_up, turned

_SET_OUT = 5.0  # mm, to which a slanting pattern is rounded up
_ROWS = {1: 1, 2: 1, 4: 2, 6: 2, 9: 3}  # of the counts that stand in a plain grid
_SQUARE = (-90, 0, 90, 180)
_SIDES = {3: (-90, 0, 30, 90, 150, 180), 7: (-90, -30, 30, 90, 150, 210)}  # where each side of the cap faces


def _row(count: int, spacing: float) -> list[float]:
    """Positions at a spacing, centred on zero."""
    return [(k - (count - 1) / 2) * spacing for k in range(count)]


def _grid(count: int, rows: int, spacing: float) -> list[Point]:
    return [(x, y) for y in _row(rows, spacing) for x in _row(count // rows, spacing)]


def pattern(count: int, spacing: float, rows: int | None) -> list[Point]:
    """About their centroid, with the rows along x and each pile `spacing` from its nearest."""
    rows = rows or _ROWS.get(count)
    if rows:
        return _grid(count, rows, spacing)
    if count == 5:
        return [*_grid(4, 2, round_up(spacing * math.sqrt(2), 2 * _SET_OUT)), (0.0, 0.0)]
    rise = round_up(spacing * math.sqrt(3) / 2, _SET_OUT)  # between staggered rows
    if count == 3:
        return [(-spacing / 2, -rise / 3), (spacing / 2, -rise / 3), (0.0, 2 * rise / 3)]
    in_rows = (2, 3, 2) if count == 7 else (3, 2, 3)
    return [(x, y) for y, in_row in zip(_row(3, rise), in_rows) for x in _row(in_row, spacing)]


def cap_outline(piles: Sequence[Point], edge: float, shaped: bool, square: float) -> tuple[Point, ...]:
    """Its sides lie `edge` from the outer piles' centres. A `shaped` cap on three or seven piles has six.

    `square` is the side of square piles, whose corners a slanting side clears as the others do their faces.
    """
    sides = []  # each as the line a x + b y = c
    for angle in _SIDES.get(len(piles), _SQUARE) if shaped else _SQUARE:
        a, b = turned((1.0, 0.0), angle)
        outer_pile = max(a * x + b * y for x, y in piles)
        for_corner = square * (abs(a) + abs(b) - 1) / 2
        sides.append((a, b, outer_pile + edge + for_corner))
    corners = []
    for (a1, b1, c1), (a2, b2, c2) in pairwise([sides[-1], *sides]):
        determinant = a1 * b2 - b1 * a2
        x = (c1 * b2 - b1 * c2) / determinant
        y = (a1 * c2 - c1 * a2) / determinant
        corners.append((float(round(x)), float(round(y))))
    return tuple(corners)
