"""Clear gaps between parallel bars (25.2), laps included (25.5.1.2)."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from betondraw.common.checks.ledger import Ledger, Place
from betondraw.common.checks.survey import Survey
from betondraw.core.callouts import BarSize
from betondraw.core.geometry.vectors import Z


class Gap(NamedTuple):
    """The `clear` distance between two bars, the thicker of `size`. `layered` bars lie one over the other."""

    size: BarSize
    clear: float
    layered: bool
    at_lap: bool


def check(survey: Survey, ledger: Ledger, judge: Callable[[Place, Gap], None]) -> None:
    """Finds the closest pairs of bars along the axis, and has the kind's own rule `judge` each."""
    cage = survey.cage
    laps = survey.lap_stretches()
    for pairs in survey.neighbours:
        middles = (pairs.starts + pairs.ends) / 2
        layered = np.abs(pairs.steps[:, Z]) > np.hypot(pairs.steps[:, 0], pairs.steps[:, 1])
        diameters = np.array([bars.size.diameter for bars in cage.bars])[pairs.sets].max(axis=1)
        faces = np.array([("", "top", "bottom").index(bars.face) for bars in cage.bars])[pairs.sets[:, 0]]
        # Of pairs that are alike in all but their gap, only the closest can govern.
        order = np.flatnonzero(~pairs.lapped)[np.argsort(pairs.gaps[~pairs.lapped], kind="stable")]
        kinds = (own[order].tolist() for own in (middles[:, cage.axis].round(), layered, diameters, faces))
        closest = dict(reversed(list(zip(zip(*kinds), order.tolist()))))
        for _, k in sorted(closest.items()):
            first, second = (cage.bars[index] for index in pairs.sets[k])
            size, at = max(first.size, second.size), tuple(middles[k].tolist())
            at_lap = any(math.isclose(start + end, 2 * at[cage.axis], abs_tol=100) for start, end in laps)
            judge(ledger.at(survey.place(at, first.face), at), Gap(size, pairs.gaps[k], layered[k], at_lap))
