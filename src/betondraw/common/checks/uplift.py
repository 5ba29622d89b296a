"""The reactions of a line of spans, and the supports that must pull it down."""

from __future__ import annotations

from typing import NamedTuple

from betondraw.common.strength.line import Line
from betondraw.sni import strength
from betondraw.sni.editions import Edition


class Reaction(NamedTuple):
    """Of one support, upward on the member. `least` and `most` are factored, over every pattern of live load."""

    dead: float
    least: float
    most: float

    @property
    def pull(self) -> float:
        """The force with which the support must hold the member down; 0 if it never lifts."""
        return max(-self.least, 0.0)

    def plus(self, force: float) -> Reaction:
        """With a force that acts in every combination, unfactored."""
        return Reaction(self.dead, self.least + force, self.most + force)


def reactions(line: Line, edition: Edition) -> list[Reaction]:
    """At each end of each span of a line whose cases are `dead_and_live_cases`. A tip's is zero."""
    combinations = (*strength.gravity_combinations(edition), strength.LIFTING_COMBINATION)
    found = []
    for dead, *live in line.reactions().T.tolist():
        lifting = sum(min(force, 0.0) for force in live)
        pressing = sum(max(force, 0.0) for force in live)
        least = min(on_dead * dead + on_live * lifting for on_dead, on_live in combinations)
        most = max(on_dead * dead + on_live * pressing for on_dead, on_live in combinations)
        found.append(Reaction(dead, least, most))
    return found
