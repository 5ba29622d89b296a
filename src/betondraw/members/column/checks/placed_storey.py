"""One storey of a column as it is placed."""

from __future__ import annotations

import math

from betondraw.common.checks import restraint
from betondraw.common.checks.bends import end_hook
from betondraw.common.checks.ledger import Ledger, Place
from betondraw.common.checks.survey import Survey
from betondraw.core.cage import TieSet
from betondraw.core.geometry.vectors import Z
from betondraw.core.places import storey_place
from betondraw.members.column.model import Column
from betondraw.members.column.strength.cranks import Crank
from betondraw.sni import columns


class PlacedStorey:
    def __init__(self, column: Column, survey: Survey, ledger: Ledger, index: int, cranks: list[Crank]) -> None:
        self.column, self.survey, self.ledger, self.index = column, survey, ledger, index
        self.given = column.storeys[index]
        self.floor, self.soffit = column.faces(index)
        self.top = column.floors[index + 1]
        self.least_side = min(self.given.section.width, self.given.section.depth)
        self.high_axial = column.special and columns.high_axial(
            self.given.most_axial, self.given.section.area, self.given.fc, survey.edition
        )
        self.cranks = [crank for crank in cranks if self.floor <= crank.bottom < self.top]
        self.bars = [bar for bar in survey.working(self.soffit - 1) if bar.bars.role == "main"]
        self.diameters = sorted(bar.bars.size.diameter for bar in self.bars)
        self.spirals = [b for b in survey.cage.bars if b.role == "spiral" and self.floor <= b.path.start[Z] < self.top]
        hooks = (end_hook(anchor.bar.path, 1, Z) for anchor in survey.cage.anchors if anchor.critical == self.soffit)
        # Above the first bend of a hook there is no straight bar left for a tie to hold.
        self.tied_to = max(
            min((min(hook[0].start[Z], hook[1].end[Z]) for hook in hooks if hook), default=self.top), self.soffit + 1
        )

    def place(self, detail: str = "", at: float | None = None) -> Place:
        level = (self.floor + self.soffit) / 2 if at is None else at
        return self.ledger.at(storey_place(self.index, detail), (0.0, 0.0, level))

    def kinds_of_set(self, start: float, end: float) -> list[TieSet]:
        """One of each different tie set in a stretch, away from cranks, where bars leave their seats."""
        sets = self.survey.sets_between(start, end)
        clear = (ties for ties in sets if not any(c.bottom - 30 < ties.station < c.top + 30 for c in self.cranks))
        return list({ties.sets: ties for ties in clear}.values())

    def faces(self, ties: TieSet) -> list[restraint.Row]:
        return [row for direction in (0, 1) for row in restraint.rows(self.survey, ties, direction, 1.5)]

    def spiral_pitch(self) -> float:
        """The steepest rise of any turn."""
        arcs = (arc for piece in self.spirals for arc in piece.path.arcs)
        return max(
            (a.end[Z] - a.start[Z])
            * math.tau
            / ((math.atan2(a.end[1], a.end[0]) - math.atan2(a.start[1], a.start[0])) % math.tau)
            for a in arcs
        )

    def spiral_core(self) -> float:
        """The spiral's outside diameter."""
        piece = self.spirals[0]
        return 2 * math.hypot(*piece.path.start[:2]) + piece.size.diameter
