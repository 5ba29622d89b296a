"""The zone behind the plates at one end of a beam, by the simplified equations of 25.9.4.3."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from betondraw.core.tendons import Duct
from betondraw.members.beam.model import Beam
from betondraw.sni import prestress as rules


@dataclass(frozen=True)
class EndZone:
    """`plates` is the height and the width of the plates together, and `x` their outer face."""

    x: float
    inward: int
    force: float  # Ppu
    h: float
    b: float
    plates: tuple[float, float]
    eccentricity: float
    fy: float
    simple: bool  # whether it is within the limits of 25.9.4.3.2

    @staticmethod
    def of(beam: Beam, ducts: Sequence[Duct], side: int) -> EndZone:
        span, forces = (len(beam.spans) - 1) * side, [duct.tendon.force for duct in ducts]
        h, middle = beam.spans[span].section.depth, (beam.top + beam.soffit(span)) / 2
        corners, sides = np.array([duct.plate(side) for duct in ducts]), [duct.tendon.plate for duct in ducts]
        low, high = corners[:, 0].min(axis=0), corners[:, 1].max(axis=0)
        # Plates that stand far apart do not act as one large plate.
        _, wide, tall = np.minimum(high - low, [_covered(corners[:, :, k]) for k in range(3)]).tolist()
        centres = corners.mean(axis=1)
        edges = np.minimum(h / 2 - np.abs(centres[:, 2] - middle), beam.width / 2 - np.abs(centres[:, 1]))
        close = (high - low)[1] <= 1.5 * wide and (high - low)[2] <= 1.5 * tall
        return EndZone(
            float(ducts[0].points[-side, 0]),
            1 - 2 * side,
            rules.ANCHORAGE_FACTOR * sum(forces),
            h,
            beam.width,
            (tall, wide),
            float(np.average(centres[:, 2], weights=forces)) - middle,
            min(beam.fy, 420.0),
            bool(close and not beam.flange and (edges >= 1.5 * np.array(sides)).all()),
        )

    @property
    def bursting(self) -> tuple[float, float]:
        """Tburst up the depth and across the width. A hoop has two legs each way."""
        tall, wide = self.plates
        return rules.bursting_force(self.force, tall, self.h), rules.bursting_force(self.force, wide, self.b)

    @property
    def depth(self) -> float:
        """dburst."""
        return rules.bursting_depth(self.h, self.eccentricity)

    @property
    def reach(self) -> float:
        """How far from the plates the hoops count."""
        return min(2.5 * self.depth, 1.5 * self.h)

    @property
    def reach_across(self) -> float:
        """The same for bursting across the width, whose dburst is half of it."""
        return 2.5 * rules.bursting_depth(self.b, 0.0)

    def strength(self, bar_area: float) -> float:
        """Of hoops whose bars have this area together."""
        return rules.ANCHORAGE_PHI * 2 * bar_area * self.fy


def _covered(bands: np.ndarray) -> float:
    """The length of the union of intervals."""
    total, reached = 0.0, -np.inf
    for low, high in sorted(bands.tolist()):
        total, reached = total + max(high - max(low, reached), 0), max(reached, high)
    return total
