"""The zone behind the plates at one end of a beam, by the simplified equations of 25.9.4.3."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from betondraw.core.geometry.vectors import X, Y, Z
from betondraw.core.tendons import Duct
from betondraw.members.beam.model import Beam
from betondraw.sni import prestress as rules

_MOST_FY = 420.0  # that bursting hoops are counted at


@dataclass(frozen=True)
class EndZone:
    """`plates` is the height and the width of the plates together, and `x` their outer face."""

    x: float
    inward: int  # +1 at the left end and −1 at the right
    force: float  # Ppu
    h: float
    b: float
    plates: tuple[float, float]
    eccentricity: float  # of the force above mid-depth
    fy: float
    simple: bool  # whether it is within the limits of 25.9.4.3.2

    @staticmethod
    def of(beam: Beam, ducts: Sequence[Duct], side: int) -> EndZone:
        """The zone at the left (`side` 0) or the right (1) end."""
        at_left = side == 0
        span = 0 if at_left else len(beam.spans) - 1
        h = beam.spans[span].section.depth
        mid_depth = (beam.top + beam.soffit(span)) / 2
        forces = [duct.tendon.force for duct in ducts]

        corners = np.array([duct.plate(side) for duct in ducts])  # by plate, least or most corner, and axis
        spread = corners[:, 1].max(axis=0) - corners[:, 0].min(axis=0)
        # Plates that stand far apart do not act as one large plate, so the gaps between them are left out.
        width = float(min(spread[Y], _covered(corners[:, :, Y])))
        height = float(min(spread[Z], _covered(corners[:, :, Z])))
        closely_spaced = spread[Y] <= 1.5 * width and spread[Z] <= 1.5 * height

        centres = corners.mean(axis=1)
        to_top_or_soffit = h / 2 - np.abs(centres[:, Z] - mid_depth)
        to_side = beam.widest / 2 - np.abs(centres[:, Y])
        plate_sizes = np.array([duct.tendon.plate for duct in ducts])
        clear_of_edges = (np.minimum(to_top_or_soffit, to_side) >= 1.5 * plate_sizes).all()
        return EndZone(
            x=float(ducts[0].points[0 if at_left else -1, X]),
            inward=1 if at_left else -1,
            force=rules.ANCHORAGE_FACTOR * sum(forces),
            h=h,
            b=beam.widest,
            plates=(height, width),
            eccentricity=float(np.average(centres[:, Z], weights=forces)) - mid_depth,
            fy=min(beam.fy, _MOST_FY),
            simple=bool(closely_spaced and clear_of_edges and not beam.flange),
        )

    @property
    def bursting(self) -> tuple[float, float]:
        """Tburst up the depth and across the width. A hoop has two legs each way."""
        tall, wide = self.plates
        return rules.bursting_force(self.force, tall, self.h), rules.bursting_force(self.force, wide, self.b)

    @property
    def depth(self) -> float:
        """dburst: how far behind the plates the bursting force acts."""
        return rules.bursting_depth(self.h, self.eccentricity)

    @property
    def reach(self) -> float:
        """How far from the plates the hoops count."""
        return min(2.5 * self.depth, 1.5 * self.h)

    @property
    def reach_across(self) -> float:
        """How far from the plates the hoops count for bursting across the width, whose dburst is b/2."""
        return 2.5 * rules.bursting_depth(self.b, 0.0)

    def strength(self, bar_area: float) -> float:
        """φTn in N of hoops, each with two legs, whose bars have `bar_area` together."""
        return rules.ANCHORAGE_PHI * 2 * bar_area * self.fy


def _covered(bands: np.ndarray) -> float:
    """The length that these intervals cover, counting overlaps once."""
    total = 0.0
    reached = -np.inf
    for low, high in sorted(bands.tolist()):
        total += max(high - max(low, reached), 0)
        reached = max(reached, high)
    return total
