"""The bars of one flight, as they are placed."""

from __future__ import annotations

import numpy as np

from betondraw.core.cage import BarSet, Cage
from betondraw.core.geometry.path import Line
from betondraw.core.geometry.vectors import X, Y, Z, dot, flat, sub
from betondraw.core.member import Face
from betondraw.members.stair.model import Flight, Part, Stair
from betondraw.members.stair.strength import METRE, Slab
from betondraw.sni.editions import Edition

_TOLERANCE = 0.01  # mm


def pitch(bars: BarSet) -> float:
    """The widest spacing of main bars."""
    return float(np.diff(np.sort(bars.shifts[:, Y])).max())


class FlightSteel:
    """Measures one flight's bars. `main` has the sets that span it, starters included."""

    def __init__(self, stair: Stair, cage: Cage, flight: Flight, edition: Edition) -> None:
        self.stair = stair
        self.cage = cage
        self.flight = flight
        self.edition = edition
        low, high = flight.sides
        spanning = [bars for bars in cage.bars if bars.role in ("main", "dowel") and len(bars.offsets) > 1]
        self.main = [bars for bars in spanning if low < bars.shifts[:, Y].min() and bars.shifts[:, Y].max() < high]

    def lies_in(self, bars: BarSet, line: Line, part: Part, face: Face) -> bool:
        """Whether one of a bar's straights runs along a part, just inside the cover of a face."""
        insets = (part.inset(flat(point, Y), face) for point in (line.start, line.end))
        return all(abs(inset - bars.radius - self.stair.cover) < _TOLERANCE for inset in insets)

    def working(self, part: Part, face: Face) -> list[tuple[BarSet, Line]]:
        """The bars of a face that lie in a part, each with its straight there; not the ends that are only anchored."""
        sets = [bars for bars in self.main if bars.face == face]
        return [(bars, line) for bars in sets for line in bars.path.lines if self.lies_in(bars, line, part, face)]

    def slab(self, part: Part, face: Face) -> Slab:
        """A metre's width. Bars that stand closer than their callout, only to fill the width evenly, earn nothing."""
        working = self.working(part, face)
        called_per_metre = METRE / self.stair.bars(face).spacing
        placed_per_metre = min(len(bars.offsets) * METRE / self.stair.width for bars, _ in working)
        first, _ = working[0]
        area = min(called_per_metre, placed_per_metre) * first.size.area
        d = part.thickness - max(part.inset(flat(line.start, Y), face) for _, line in working)
        return Slab(part.thickness, round(d, 3), area, first.fy, self.stair.fc, self.edition)

    def lap(self, starter: BarSet) -> float:
        """How far a starter lies beside the bars that take over from it; 0 for a bar that is no starter."""
        if starter.role != "dowel":
            return 0.0
        tail = starter.path.lines[-1]
        in_waist = self.working(self.flight.waist, "top" if starter.face == "top" else "bottom")
        overlaps = [dot(sub(tail.end, line.start), tail.exit) for bars, line in in_waist if bars.role == "main"]
        return max(0.0, *overlaps)

    def distribution_spacing(self, part: Part, face: Face) -> tuple[float, float]:
        """The mean spacing of a face's distribution bars, and the widest. Each is at least that of the callout."""
        middle = sum(self.flight.sides) / 2
        gaps: list[float] = []
        for bars in self.cage.bars:
            if bars.role != "distribution" or bars.face != face or not bars.path.start[Y] < middle < bars.path.end[Y]:
                continue
            points = bars.shifts[:, (X, Z)]
            insets = [part.inset((x, z), face) for x, z in points.tolist()]
            if np.ptp(insets) < _TOLERANCE:  # the set follows this part
                gaps += np.diff(np.sort(points @ part.heading)).tolist()
        called = self.stair.distribution.spacing
        mean = sum(gaps) / len(gaps) if gaps else 0.0
        return max(called, mean), max([called, *gaps])
