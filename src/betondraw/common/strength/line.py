"""Linear analysis of a line of spans on rigid supports, in N and mm. Sagging and downward are positive."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from betondraw.common.strength.section import Array

Loading = tuple[float, tuple[tuple[float, float], ...]]  # a uniform load, and point loads as position and force
NO_LOAD: Loading = (0.0, ())


def simple_span(loading: Loading, length: float, x: Array) -> tuple[Array, Array]:
    """Moments and shears with both ends pinned."""
    uniform, points = loading
    moment = uniform * x * (length - x) / 2
    shear = uniform * (length / 2 - x)
    for at, force in points:
        moment = moment + force * np.minimum(x * (length - at), at * (length - x)) / length
        shear = shear + force * (np.where(x < at, 1.0, 0.0) - at / length)
    return moment, shear


def _fixed_ends(loading: Loading, length: float, free: Sequence[bool]) -> tuple[float, float]:
    """The moments at a span's ends while they are held, but for a tip."""
    uniform, points = loading
    if free[1]:
        return -uniform * length**2 / 2 - sum(force * at for at, force in points), 0.0
    if free[0]:
        return 0.0, -uniform * length**2 / 2 - sum(force * (length - at) for at, force in points)
    shares = [(force * at * (length - at) / length**2, at) for at, force in points]
    even = uniform * length**2 / 12
    return -even - sum(by * (length - at) for by, at in shares), -even - sum(by * at for by, at in shares)


@dataclass(frozen=True)
class LineSpan:
    """`inertia` need only be in proportion to the other spans'. A `free` end is a cantilever's tip."""

    length: float
    inertia: float = 1.0
    free: tuple[bool, bool] = (False, False)


def dead_and_live_cases(dead: Sequence[Loading], live: Sequence[Loading]) -> list[list[Loading]]:
    """Case 0 is the dead load on every span, and case n the live load on span n − 1 alone."""
    cases = [list(dead)]
    for loaded_span in range(len(live)):
        cases.append([load if span == loaded_span else NO_LOAD for span, load in enumerate(live)])
    return cases


class Line:
    """Each of the `cases` has a loading for each span. `fixities` are the shares of full fixity at the line's ends."""

    def __init__(
        self, spans: Sequence[LineSpan], cases: list[list[Loading]], fixities: tuple[float, float] = (0.0, 0.0)
    ) -> None:
        self.spans = spans
        self.cases = cases
        self.fixities = fixities
        held = [[_fixed_ends(load, span.length, span.free) for load, span in zip(case, spans)] for case in cases]
        self.end_moments = self.released(np.array(held))

    def released(self, held: Array) -> Array:
        """End moments once the joints turn, from those while they are `held`. The axes are case, span and end."""
        count = len(self.spans)
        stiffness = np.array([0 if any(span.free) else span.inertia / span.length for span in self.spans])
        matrix = np.zeros((count + 1, count + 1))
        unbalanced = np.zeros((len(held), count + 1))
        for span in range(count):
            matrix[span : span + 2, span : span + 2] += stiffness[span] * np.array([[4, 2], [2, 4]])
            unbalanced[:, span : span + 2] += held[:, span] * (-1, 1)
        for end, fixity in zip((0, count), self.fixities):
            matrix[end, end] /= max(1 - fixity, 1e-9)  # a spring that takes this share of a moment put there
        matrix += np.diag(np.diag(matrix) == 0)  # joints that only cantilevers meet
        turns = np.linalg.solve(matrix, unbalanced.T).T
        left = turns[:, :-1]
        right = turns[:, 1:]
        changes = [stiffness * (4 * left + 2 * right), -stiffness * (2 * left + 4 * right)]
        return np.asarray(held + np.stack(changes, axis=-1))

    def reactions(self) -> Array:
        """The upward forces of the supports, with a row for each case."""
        found = np.zeros((len(self.cases), len(self.spans) + 1))
        for row, case, end_moments in zip(found, self.cases, self.end_moments):
            for index, (span, (uniform, points), (left, right)) in enumerate(zip(self.spans, case, end_moments)):
                whole = uniform * span.length + sum(force for _, force in points)
                about_left = uniform * span.length**2 / 2 + sum(force * at for at, force in points)
                at_right = (about_left + left - right) / span.length
                row[index : index + 2] += (whole - at_right, at_right)
        return found

    def effects(self, span: int, x: Array) -> tuple[Array, Array]:
        """Moments and shears at distances from the span's left end, with a row for each case."""
        length = self.spans[span].length
        left, right = self.end_moments[:, span].T[:, :, None]
        pinned = [simple_span(case[span], length, x) for case in self.cases]
        moments = np.array([moment for moment, _ in pinned])
        shears = np.array([shear for _, shear in pinned])
        return moments + left + (right - left) * x / length, shears + (right - left) / length
