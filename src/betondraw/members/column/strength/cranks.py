"""The sideways push of cranked bars, read from their paths."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass

from betondraw.core.cage import LONGITUDINAL, BarSet
from betondraw.core.geometry.vectors import Z
from betondraw.sni.columns import CRANK_TIE_REACH, crank_tie_area


@dataclass(frozen=True)
class Crank:
    """Cranks whose lower bends lie together. `ties` is the area of legs that they need along x and along y."""

    bottom: float
    top: float
    slope: float
    ties: tuple[float, float]


def cranks(bars: Iterable[BarSet], fyt: float) -> list[Crank]:
    found = []
    for bar in bars:
        for line in bar.path.lines if bar.role in LONGITUDINAL else ():
            dx, dy, dz = line.exit
            if abs(dz) > 0.7 and (slope := math.hypot(dx, dy) / abs(dz)) > 1e-3:
                area = crank_tie_area(bar.size.area, slope, bar.fy, fyt) / math.hypot(dx, dy)
                low, high = sorted((line.start[Z], line.end[Z]))
                found += [(low + z, high + z, slope, area * dx, area * dy) for _, _, z in bar.offsets]
    groups: list[list[tuple[float, float, float, float, float]]] = []
    for crank in sorted(found):
        if not groups or crank[0] - groups[-1][0][0] > CRANK_TIE_REACH / 3:
            groups.append([])
        groups[-1].append(crank)
    result = []
    for group in groups:
        # A leg ties one face to the other, so it carries the push of one face and not of both.
        x, y = (max(sum(max(sign * c[k], 0) for c in group) for sign in (1, -1)) for k in (3, 4))
        result.append(Crank(group[0][0], max(c[1] for c in group), max(c[2] for c in group), (x, y)))
    return result
