"""The sideways push of cranked bars, read from their paths."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from betondraw.core.cage import LONGITUDINAL, BarSet
from betondraw.core.geometry.vectors import Z
from betondraw.sni.columns import CRANK_TIE_REACH, crank_tie_area

_LEAST_RISE = 0.7  # of a line's length; a flatter line is a hook's tail
_LEAST_SLOPE = 1e-3  # a line that leans less is plumb
_TOGETHER = CRANK_TIE_REACH / 3  # mm between lower bends that share their ties


@dataclass(frozen=True)
class Crank:
    """Cranks whose lower bends lie together. `ties` is the area of legs that they need along x and along y."""

    bottom: float
    top: float
    slope: float
    ties: tuple[float, float]


class _BarCrank(NamedTuple):
    """The sloping part of one bar. The areas of tie that it needs, in mm², have the sign of its lean."""

    bottom: float
    top: float
    slope: float
    area_x: float
    area_y: float


def _bar_cranks(bars: BarSet, fyt: float) -> Iterator[_BarCrank]:
    for line in bars.path.lines:
        dx, dy, dz = line.exit
        if abs(dz) <= _LEAST_RISE:
            continue
        lean = math.hypot(dx, dy)
        slope = lean / abs(dz)
        if slope <= _LEAST_SLOPE:
            continue
        area_per_lean = crank_tie_area(bars.size.area, slope, bars.fy, fyt) / lean
        low, high = sorted((line.start[Z], line.end[Z]))
        for offset in bars.offsets:
            yield _BarCrank(low + offset[Z], high + offset[Z], slope, area_per_lean * dx, area_per_lean * dy)


def _of_one_face(areas: list[float]) -> float:
    """A leg ties one face to the other, so it carries the push of one face and not of both."""
    forward = sum(max(area, 0) for area in areas)
    backward = sum(max(-area, 0) for area in areas)
    return max(forward, backward)


def _combined(group: list[_BarCrank]) -> Crank:
    along_x = _of_one_face([crank.area_x for crank in group])
    along_y = _of_one_face([crank.area_y for crank in group])
    top = max(crank.top for crank in group)
    return Crank(group[0].bottom, top, max(crank.slope for crank in group), (along_x, along_y))


def cranks(bars: Iterable[BarSet], fyt: float) -> list[Crank]:
    """A column's cranks from the bottom up, with the ties of grade `fyt` that they need (10.7.6.4)."""
    single = [crank for bar_set in bars if bar_set.role in LONGITUDINAL for crank in _bar_cranks(bar_set, fyt)]
    groups: list[list[_BarCrank]] = []
    for crank in sorted(single):
        if not groups or crank.bottom - groups[-1][0].bottom > _TOGETHER:
            groups.append([])
        groups[-1].append(crank)
    return [_combined(group) for group in groups]
