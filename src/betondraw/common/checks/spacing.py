"""Clear gaps between parallel bars (25.2), laps included (25.5.1.2)."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from betondraw.common.checks.ledger import Ledger, Place
from betondraw.common.checks.survey import Survey
from betondraw.core.callouts import BarSize
from betondraw.core.geometry.vectors import X, Y, Z

_FACES = ("", "top", "bottom")


class Gap(NamedTuple):
    """The `clear` distance between two bars, the thicker of `size`. `layered` bars lie one over the other."""

    size: BarSize
    clear: float
    layered: bool
    at_lap: bool


def _closest_of_each_kind(gaps: np.ndarray, lapped: np.ndarray, traits: list[np.ndarray]) -> list[int]:
    """The indices of the pairs to judge. Of pairs that are alike in all `traits`, only the closest can govern."""
    apart = np.flatnonzero(~lapped)  # the two bars of a lap are meant to touch
    closest_first = apart[np.argsort(gaps[apart], kind="stable")]
    kinds = zip(*(trait[closest_first].tolist() for trait in traits))
    closest: dict[tuple[float, ...], int] = {}
    for kind, index in zip(kinds, closest_first.tolist()):
        closest.setdefault(kind, index)
    return [closest[kind] for kind in sorted(closest)]


def check(survey: Survey, ledger: Ledger, judge: Callable[[Place, Gap], None]) -> None:
    """Finds the closest pairs of bars along the axis, and has the kind's own rule `judge` each."""
    cage = survey.cage
    laps = survey.lap_stretches()
    diameter_of_set = np.array([bars.size.diameter for bars in cage.bars])
    face_of_set = np.array([_FACES.index(bars.face) for bars in cage.bars])
    for pairs in survey.neighbours:
        middles = (pairs.starts + pairs.ends) / 2
        layered = np.abs(pairs.steps[:, Z]) > np.hypot(pairs.steps[:, X], pairs.steps[:, Y])
        stations = middles[:, cage.axis].round()
        diameters = diameter_of_set[pairs.sets].max(axis=1)
        faces = face_of_set[pairs.sets[:, 0]]
        for index in _closest_of_each_kind(pairs.gaps, pairs.lapped, [stations, layered, diameters, faces]):
            first, second = (cage.bars[set_index] for set_index in pairs.sets[index])
            point = tuple(middles[index].tolist())
            at_lap = any(math.isclose((start + end) / 2, point[cage.axis], abs_tol=50) for start, end in laps)
            gap = Gap(max(first.size, second.size), pairs.gaps[index], layered[index], at_lap)
            judge(ledger.at(survey.place(point, first.face), point), gap)
