"""Which bars of a face get crossties."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations, pairwise

from betondraw.common.detail.tie_placer import Link
from betondraw.common.detail.tie_shapes import Box
from betondraw.sni.columns import UNHELD_GAP

Row = tuple[tuple[float, float], ...]  # a face's bars from corner to corner: position and diameter
_SEARCHED = 12  # in longer rows, evenly spread choices are as good as any
_SQUARE = 4.0  # a crosstie this near to square is made so


def _faults(row: Row, held: Sequence[int], pitch: float) -> int:
    """Against 25.7.2.3, and against the greatest `pitch` of held bars."""
    faults = 0
    for a, b in pairwise(held):
        faults += (row[b][0] - row[a][0] > pitch + 0.01) + max(b - a - 2, 0)
        for free in range(a + 1, b):
            faults += any(abs(row[free][0] - row[k][0]) - (row[free][1] + row[k][1]) / 2 > UNHELD_GAP for k in (a, b))
    return faults


@lru_cache(maxsize=4096)
def held_bars(row: Row, legs: int, pitch: float, barred: frozenset[float] = frozenset()) -> tuple[int, ...]:
    """The best choice of `legs` bars, corners included; all if there are no more. None is at a `barred` position."""
    last = len(row) - 1
    free = [k for k in range(len(row)) if k in (0, last) or row[k][0] not in barred]
    if legs >= len(free):
        return tuple(free)
    if len(row) > _SEARCHED:
        return tuple(free[round(k * (len(free) - 1) / (legs - 1))] for k in range(legs))

    def merit(held: tuple[int, ...]) -> tuple[int, int, int]:
        unevenness = sum((row[b][0] - row[a][0]) ** 2 for a, b in pairwise(held))
        return _faults(row, held, pitch), round(unevenness / 1000), sum(last - k not in held for k in held)

    return min(((0, *inner, last) for inner in combinations(free[1:-1], legs - 2)), key=merit)


def legs_needed(rows: Sequence[Row], pitch: float, barred: frozenset[float] = frozenset()) -> int:
    """The fewest legs that hold two opposite faces as well as their bars allow."""

    def fewest(row: Row) -> int:
        faults = (_faults(row, held_bars(row, n, pitch, barred), pitch) for n in range(2, len(row)))
        floor = _faults(row, held_bars(row, len(row), pitch, barred), pitch)
        return next((n for n, found in enumerate(faults, 2) if found <= floor), len(row))

    return max(2, *map(fewest, rows))


def links(
    box: Box,
    seat: float,
    direction: int,
    rows: tuple[Row, Row],
    legs: int,
    pitch: float,
    planes: tuple[int, ...],
    barred: frozenset[float] = frozenset(),
) -> tuple[Link, ...]:
    """Crossties in `direction` from the near row to the far one, enough to make `legs` with the hoop's two.

    A row with too few bars lends the same bar twice, a corner bar if need be.
    """
    if legs <= 2 or not all(rows):
        return ()
    inner = [[row[k][0] for k in held_bars(row, legs, pitch, barred)[1:-1]] for row in rows]
    rich = max(range(2), key=lambda side: len(inner[side]))
    corners = (rows[rich][0][0], rows[rich][-1][0])
    inner[rich] = sorted(inner[rich] + [corners[k % 2] for k in range(legs - 2 - len(inner[rich]))])
    if len(inner[1 - rich]) < legs - 2:
        own = inner[1 - rich]
        spare = [position for position, _ in rows[1 - rich] if position not in barred] or [corners[0]]
        inner[1 - rich] = [min(spare, key=lambda position: round(abs(position - at))) for at in inner[rich]]
        for position in own:
            inner[1 - rich][min(range(legs - 2), key=lambda k: abs(inner[rich][k] - position))] = position
    found = []
    for near, far in zip(*inner):
        if abs(near - far) <= _SQUARE:
            near = far = (near + far) / 2
        start, end = (box.bend_centre((at, at), direction, is_far, seat) for at, is_far in ((near, False), (far, True)))
        found.append(Link((start, end), planes))
    return tuple(found)
