"""Cover, from every bar to the nearest surface of the concrete in 3D."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Sequence
from itertools import groupby, pairwise

import numpy as np

from betondraw.common.checks.ledger import Ledger
from betondraw.common.checks.survey import Survey
from betondraw.core.cage import BarSet, Cage
from betondraw.core.geometry.vectors import Floats, across
from betondraw.core.places import WHOLE
from betondraw.sni import spacing


def _governing(bars: BarSet, axis: int, levels: Sequence[float]) -> Floats:
    """A set's shifts. Of ties in a row, only the first and last in each slice of concrete can govern."""
    (u, v), shifts = across(axis), bars.offsets
    if len(shifts) <= 2 or any(shift[u] or shift[v] for shift in shifts):
        return bars.shifts
    start = float(bars.rod[0, 0, axis])
    slices = groupby(sorted(shifts), lambda shift: bisect_left(levels, shift[axis] + start))
    rows = [list(row) for _, row in slices]
    return np.array([shift for row in rows for shift in (row[0], *row[1:][-1:])], float)


def _samples(cage: Cage) -> tuple[Floats, list[int]]:
    """The points of the centre lines among which the least cover must be, set by set, and where each set's end."""
    axis, levels = cage.axis, np.array(cage.solid.levels)
    placed = [bars.rod + _governing(bars, axis, cage.solid.levels)[:, None, None] for bars in cage.bars]
    chords = np.concatenate([own.reshape(-1, 2, 3) for own in placed])
    start, end, sets = chords[:, 0], chords[:, 1], np.arange(len(placed))
    chord, level = np.nonzero((start[:, axis, None] - levels) * (end[:, axis, None] - levels) < 0)
    step = end[chord] - start[chord]
    crossings = start[chord] + ((levels[level] - start[chord, axis]) / step[:, axis])[:, None] * step
    points = np.concatenate([start, *(own[:, -1, 1] for own in placed), crossings])
    of_chords = sets.repeat([own.shape[0] * own.shape[1] for own in placed])
    owners = np.concatenate([of_chords, sets.repeat([len(own) for own in placed]), of_chords[chord]])
    return points.take(owners.argsort(kind="stable"), axis=0), np.bincount(owners).cumsum().tolist()


def check(survey: Survey, ledger: Ledger) -> None:
    cage, member = survey.cage, survey.member
    points, ends = _samples(cage)
    depth = cage.solid.depth(points)
    for bars, (first, end) in zip(cage.bars, pairwise([0, *ends])):
        by_code = spacing.cover(member.exposure, bars.size.diameter, slab=member.thin)
        worst = first + int(depth[first:end].argmin())
        ledger.at(WHOLE, tuple(points[worst].tolist())).least(
            "cover",
            "20.6.1.3.1",
            max(by_code, member.cover),
            round(float(depth[worst]) - bars.radius + 0.3),
            cure="cover-given" if member.cover < by_code else "cover",
            size=bars.size,
        )
