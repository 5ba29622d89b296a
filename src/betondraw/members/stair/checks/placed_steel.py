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


def pitch(bars: BarSet) -> float:
    """The widest spacing of main bars."""
    return float(np.diff(np.sort(bars.shifts[:, Y])).max())


class FlightSteel:
    def __init__(self, stair: Stair, cage: Cage, flight: Flight, edition: Edition) -> None:
        self.stair, self.cage, self.flight, self.edition = stair, cage, flight, edition
        low, high = flight.sides
        spanning = (bars for bars in cage.bars if bars.role in ("main", "dowel") and len(bars.offsets) > 1)
        self.main = [bars for bars in spanning if low < bars.shifts[:, Y].min() and bars.shifts[:, Y].max() < high]

    def lies_in(self, bars: BarSet, line: Line, part: Part, face: Face) -> bool:
        """Whether one of a bar's straights runs along a part, just inside the cover of a face."""
        insets = (part.inset(flat(point, Y), face) for point in (line.start, line.end))
        return all(abs(inset - bars.radius - self.stair.cover) < 0.01 for inset in insets)

    def working(self, part: Part, face: Face) -> list[tuple[BarSet, Line]]:
        """The bars of a face that lie in a part, without the ends that are only anchored there."""
        own = (bars for bars in self.main if bars.face == face)
        return [(bars, line) for bars in own for line in bars.path.lines if self.lies_in(bars, line, part, face)]

    def slab(self, part: Part, face: Face) -> Slab:
        """Bars that stand closer than their callout, only to fill the width evenly, earn nothing."""
        found = self.working(part, face)
        count = min(
            METRE / self.stair.bars(face).spacing, *(len(b.offsets) * METRE / self.stair.width for b, _ in found)
        )
        d = part.thickness - max(part.inset(flat(line.start, Y), face) for _, line in found)
        bars = found[0][0]
        return Slab(part.thickness, round(d, 3), count * bars.size.area, bars.fy, self.stair.fc, self.edition)

    def lap(self, starter: BarSet) -> float:
        """How far a starter lies beside the bars that take over from it."""
        line, own = (
            starter.path.lines[-1],
            self.working(self.flight.waist, "top" if starter.face == "top" else "bottom"),
        )
        beside = (dot(sub(line.end, other.start), line.exit) for bars, other in own if bars.role == "main")
        return max(0.0, *beside) if starter.role == "dowel" else 0.0

    def distribution_spacing(self, part: Part, face: Face) -> tuple[float, float]:
        """The mean gap and the widest. Each is at least that of the callout."""
        middle, gaps = sum(self.flight.sides) / 2, list[float]()
        for bars in self.cage.bars:
            if bars.role == "distribution" and bars.face == face and bars.path.start[Y] < middle < bars.path.end[Y]:
                points = bars.shifts[:, (X, Z)]
                if np.ptp([part.inset((x, z), face) for x, z in points.tolist()]) < 0.01:
                    gaps += np.diff(np.sort(points @ part.heading)).tolist()
        called = self.stair.distribution.spacing
        return max(called, sum(gaps) / max(len(gaps), 1)), max([called, *gaps])
