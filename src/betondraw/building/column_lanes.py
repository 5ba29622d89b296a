"""Where the bars of a column type stand between its corners, so as to leave lanes for the beams that it carries.

The choice is the same in all the type's places. Bars stay evenly spaced unless that is what stops the beams' bars.
"""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from betondraw.common.detail.holding import Row
from betondraw.common.detail.rounding import STEP
from betondraw.core.geometry.distance import Capsules
from betondraw.core.geometry.path import MOST_EASE
from betondraw.core.setting import Lanes
from betondraw.members.beam.detail.passing import Bar, Passage, pushes_through, silhouette
from betondraw.members.column.detail.layout import Layout, as_good, layouts, thickest_tie
from betondraw.members.column.model import Column, Storey

BeamRow = tuple[Bar, ...]  # one layer of a beam, with y measured from the column's centre

_SHIFTS = sorted(range(-60, 61, 5), key=abs)  # mm
_FREE_AT_CORNER = 10.0  # mm of ease that costs a corner bar nothing
_FREE_BETWEEN = 20.0
_CORNER_WEIGHT = 3.0  # an eased corner bar leaves the bend of its stirrups
_NO_WAY = 200.0  # the cost of a layer that does not pass
_UNEVEN = 0.3  # and of each mm that a pair of the column's bars is moved


class Passing(NamedTuple):
    """A beam's layers in the joint on top of a storey. They pass between bars that stand `along` x (0) or y (1)."""

    column: Column
    storey: int
    along: int
    rows: list[BeamRow]


class _Demand(NamedTuple):
    """A layer that must pass a face, and the bars of the joint's other storey that cannot give way to it."""

    row: BeamRow
    fixed: Row


def like_storeys(column: Column, storey: Storey) -> Hashable:
    """Equal for storeys whose bars must stand in line."""
    return storey.section, len(storey.bars), storey.per_face, column.cover


@lru_cache(maxsize=1024)
def _upright(bars: Row) -> bytes:
    chords = np.array([[(0.0, at, -1e4), (0.0, at, 1e4)] for at, _ in bars])
    return silhouette(Capsules(chords, np.array([diameter / 2 for _, diameter in bars])))


def _cost(face: Row, beams: Collection[_Demand], aggregate: float) -> float:
    """Of easing the beams' bars between those of one face."""
    cost = 0.0
    for row, fixed in beams:
        passage = Passage(_upright((*face, *fixed)), (row[0].y, row[-1].y) if len(row) > 1 else (-1e4, 1e4), aggregate)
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


def _lanes_of_face(users: Collection[tuple[Column, Storey, Row]], beams: Collection[_Demand]) -> tuple[float, ...]:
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


def _fixed(row: Row) -> Row:
    """The corner bars, and the one at the centre if there is one."""
    middle = (row[len(row) // 2],) if len(row) % 2 else ()
    return (row[0], *middle, row[-1])


def lanes_by_storey(passing: Iterable[Passing]) -> dict[Hashable, Lanes]:
    """By `like_storeys`. A joint's beams pass the bars of the storeys under and over it."""
    even: dict[str, list[Layout]] = {}
    users: dict[tuple[Hashable, int], dict[Hashable, tuple[Column, Storey, Row]]] = {}
    demands: dict[tuple[Hashable, int], set[_Demand]] = {}
    for column, below, along, rows in passing:
        if column.name not in even:
            even[column.name] = layouts(column)
        indices = range(max(below, 0), min(below + 2, len(column.storeys)))
        faces = {index: even[column.name][index].rows(1 - along) for index in indices}
        for index, (near, far) in faces.items():
            storey = column.storeys[index]
            if storey.section.round or len(near) != len(far):
                continue
            kind = like_storeys(column, storey)
            like = (storey.bars, storey.ties, bool(storey.forces), column.system, thickest_tie(column))
            users.setdefault((kind, along), {}).setdefault(like, (column, storey, near))
            others = [faces[k][0] for k in indices if like_storeys(column, column.storeys[k]) != kind]
            fixed = _fixed(others[0]) if others and others[0] else ()
            demands.setdefault((kind, along), set()).update(_Demand(row, fixed) for row in rows)
    chosen = {key: _lanes_of_face(like.values(), sorted(demands[key])) for key, like in users.items()}
    return {kind: (chosen.get((kind, 0), ()), chosen.get((kind, 1), ())) for kind, _ in chosen}
