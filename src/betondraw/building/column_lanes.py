"""Where the bars of a column type stand between its corners, so as to leave lanes for the beams that it carries.

The choice is the same in all the type's places. Bars stay evenly spaced unless that is what stops the beams' bars.
"""

from __future__ import annotations

from collections.abc import Collection, Hashable

import numpy as np

from betondraw.common.detail.holding import Row
from betondraw.common.detail.rounding import STEP
from betondraw.core.geometry.distance import Capsules
from betondraw.core.geometry.path import MOST_EASE
from betondraw.members.beam.detail.passing import Bar, Passage, pushes_through, silhouette
from betondraw.members.column.detail.layout import as_good
from betondraw.members.column.model import Column, Storey

BeamRow = tuple[Bar, ...]  # one layer of a beam, with y measured from the column's centre

_SHIFTS = sorted(range(-60, 61, 5), key=abs)  # mm
_FREE_AT_CORNER = 10.0  # mm of ease that costs a corner bar nothing
_FREE_BETWEEN = 20.0
_CORNER_WEIGHT = 3.0  # an eased corner bar leaves the bend of its stirrups
_NO_WAY = 200.0  # the cost of a layer that does not pass
_UNEVEN = 0.3  # and of each mm that a pair of the column's bars is moved


def like_storeys(column: Column, storey: Storey) -> Hashable:
    """Equal for storeys whose bars must stand in line."""
    return storey.section, len(storey.bars), storey.per_face, column.cover


def _cost(face: Row, beams: Collection[BeamRow], aggregate: float) -> float:
    """Of easing the beams' bars between those of one face."""
    chords = np.array([[(0.0, at, -1e4), (0.0, at, 1e4)] for at, _ in face])
    steel = silhouette(Capsules(chords, np.array([diameter / 2 for _, diameter in face])))
    cost = 0.0
    for row in beams:
        passage = Passage(steel, (row[0].y, row[-1].y) if len(row) > 1 else (-1e4, 1e4), aggregate)
        pushes = pushes_through(row, passage, 1, MOST_EASE)
        if pushes is None:
            cost += _NO_WAY
            continue
        for k, (sideways, _) in enumerate(pushes):
            if k in (0, len(row) - 1):
                cost += _CORNER_WEIGHT * max(abs(sideways) - _FREE_AT_CORNER, 0.0)
            else:
                cost += max(abs(sideways) - _FREE_BETWEEN, 0.0)
    return cost


def _with_pair_at(face: Row, index: int, at: float) -> Row:
    bars = list(face)
    bars[index] = (at, face[index][1])
    bars[-1 - index] = (-at, face[-1 - index][1])
    return tuple(bars)


def lanes_of_face(users: Collection[tuple[Column, Storey, Row]], beams: Collection[BeamRow]) -> tuple[float, ...]:
    """The places of the bars between two corners; empty if they are best left even.

    `users` are the like storeys, each with its even row. Bars are moved in symmetric pairs, one pair at a time.
    """
    column, _, even = max(users, key=lambda user: max(diameter for _, diameter in user[2]))

    def allowed(face: Row) -> bool:
        for user, storey, its_even in users:
            row = (its_even[0], *((at, db) for (at, _), (_, db) in zip(face[1:-1], its_even[1:-1])), its_even[-1])
            if not as_good(user, storey, row, its_even):
                return False
        return True

    def total(face: Row) -> float:
        moved = sum(abs(at - even_at) for (at, _), (even_at, _) in zip(face, even)) / 2
        return _cost(face, beams, column.aggregate) + _UNEVEN * moved

    best = even
    for index in [*range(1, len(even) // 2)] * 2:
        if not _cost(best, beams, column.aggregate):
            break
        rounded = round(even[index][0] / STEP) * STEP
        trials = (_with_pair_at(best, index, rounded + shift) for shift in _SHIFTS)
        best = min([best, *filter(allowed, trials)], key=total)
    return () if best == even else tuple(at for at, _ in best[1:-1])
