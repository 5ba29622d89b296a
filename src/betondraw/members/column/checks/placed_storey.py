"""One storey of a column as it is placed."""

from __future__ import annotations

import math

from betondraw.common.checks import restraint
from betondraw.common.checks.ends import end_hook
from betondraw.common.checks.ledger import Ledger, Place
from betondraw.common.checks.survey import Survey
from betondraw.core.cage import TieSet
from betondraw.core.geometry.path import Arc
from betondraw.core.geometry.vectors import X, Y, Z
from betondraw.core.places import storey_place
from betondraw.members.column.model import Column
from betondraw.members.column.strength.cranks import Crank
from betondraw.sni import columns

DIRECTIONS = ("along-width", "along-depth")  # the names of x and y in findings
FACE_DEPTH = 1.5  # bar diameters from the hoop, within which a bar belongs to that face
_NEAR_CRANK = 30  # mm


def _pitch(arc: Arc) -> float:
    """The rise of a whole turn at this arc's slope."""
    turn = (math.atan2(arc.end[Y], arc.end[X]) - math.atan2(arc.start[Y], arc.start[X])) % math.tau
    return (arc.end[Z] - arc.start[Z]) * math.tau / turn


class PlacedStorey:
    """`given` is what the engineer asked for; `bars`, `spirals` and `cranks` are found in the cage.

    From the bottom, its levels are `floor`, `soffit` (of the beams), `tied_to` and `top` (the next floor).
    """

    def __init__(self, column: Column, survey: Survey, ledger: Ledger, index: int, cranks: list[Crank]) -> None:
        self.column = column
        self.survey = survey
        self.ledger = ledger
        self.index = index
        self.given = column.storeys[index]
        self.floor, self.soffit = column.faces(index)
        self.top = column.floors[index + 1]
        self.tied_to = self._highest_tie_level()

        section = self.given.section
        self.least_side = min(section.width, section.depth)
        self.greatest_side = max(section.width, section.depth)
        self.lo = columns.end_zone_length(self.given.clear, self.greatest_side, survey.edition)
        self.high_axial = column.special and columns.high_axial(
            self.given.most_axial, section.area, self.given.fc, survey.edition
        )
        self.cranks = [crank for crank in cranks if self.floor <= crank.bottom < self.top]
        self.bars = [bar for bar in survey.working(self.soffit - 1) if bar.bars.role == "main"]
        self.diameters = sorted(bar.bars.size.diameter for bar in self.bars)
        self.spirals = [
            piece
            for piece in survey.cage.bars
            if piece.role == "spiral" and self.floor <= piece.path.start[Z] < self.top
        ]

    def _highest_tie_level(self) -> float:
        """Above the first bend of a hook there is no straight bar left for a tie to hold."""
        bend_levels = []
        for anchor in self.survey.cage.anchors:
            hook = end_hook(anchor.bar.path, 1, Z) if anchor.critical == self.soffit else None
            if hook:
                bend_levels.append(min(hook.bend.start[Z], hook.tail.end[Z]))
        return max(min(bend_levels, default=self.top), self.soffit + 1)

    def place(self, detail: str = "", at: float | None = None) -> Place:
        """The storey, or a `detail` of it such as its joint, marked at the level `at` or else at mid-height."""
        level = (self.floor + self.soffit) / 2 if at is None else at
        return self.ledger.at(storey_place(self.index, detail), (0.0, 0.0, level))

    def kinds_of_set(self, start: float, end: float) -> list[TieSet]:
        """One of each different tie set in a stretch, away from cranks, where bars leave their seats."""
        kinds = {}
        for ties in self.survey.sets_between(start, end):
            if not any(crank.bottom - _NEAR_CRANK < ties.station < crank.top + _NEAR_CRANK for crank in self.cranks):
                kinds[ties.sets] = ties
        return list(kinds.values())

    def faces(self, ties: TieSet) -> list[restraint.Row]:
        """The bars along each of the hoop's four sides."""
        return [row for direction in (0, 1) for row in restraint.rows(self.survey, ties, direction, FACE_DEPTH)]

    def core(self, ties: TieSet) -> list[float]:
        """The hoop's outside dimensions along x and y: bc."""
        return [high - low for low, high in restraint.hoop_bounds(self.survey, ties)]

    def spiral_pitch(self) -> float:
        """The steepest rise of any turn."""
        return max(_pitch(arc) for piece in self.spirals for arc in piece.path.arcs)

    def spiral_core(self) -> float:
        """The spiral's outside diameter."""
        piece = self.spirals[0]
        return 2 * math.hypot(piece.path.start[X], piece.path.start[Y]) + piece.size.diameter
