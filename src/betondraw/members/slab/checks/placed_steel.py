"""The bars that cross a section of a slab, measured on its cage."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from betondraw.common.checks.bends import end_hook
from betondraw.core.cage import LONGITUDINAL, BarSet, Cage
from betondraw.core.callouts import BarSize
from betondraw.core.geometry.vectors import Z
from betondraw.core.member import Face
from betondraw.core.runs import CONTACT
from betondraw.members.slab.model import AXES, Range, Slab, meet
from betondraw.members.slab.strength.section import hook_length, straight_length
from betondraw.sni import lengths
from betondraw.sni.editions import Edition

_LANE, _START, _END, _DEPTH, _AREA, _FY, _DB, _TIPS, _NEEDS, _SET = 0, 1, 2, 3, 4, 5, 6, 7, 9, 11


@dataclass(frozen=True)
class Cut:
    """`area` is in mm² for each mm of width, and `working` is the part of it that is developed."""

    count: int = 0
    area: float = 0.0
    working: float = 0.0
    d: float = 0.0
    fy: float = 420.0
    widest: float = 0.0
    size: BarSize | None = None


def direction(bars: BarSet) -> int | None:
    """The axis that a set of the mats runs along."""
    if bars.role not in LONGITUDINAL:
        return None
    heading = max(bars.path.lines, key=lambda line: line.length).exit
    return next((axis for axis in AXES if abs(heading[axis]) > 0.999), None)


def set_spacing(bars: BarSet, axis: int) -> float:
    return min((abs(b[1 - axis] - a[1 - axis]) for a, b in pairwise(bars.offsets)), default=1000.0)


def tip(slab: Slab, bars: BarSet, axis: int, end: int, edition: Edition) -> tuple[float, float]:
    """Where a set ends along its axis, to the outside of any hook, and the length in which that end is developed."""
    at = bars.path.extent(axis)[end]
    if not (hook := end_hook(bars.path, end, axis)):
        face: Face = "top" if bars.face == "top" else "bottom"
        return at, straight_length(slab, bars.size, set_spacing(bars, axis), face, edition)
    at += bars.radius * (2 * end - 1)
    upright, folded = abs(hook[0].normal[Z]) < 1e-3, hook[0].turn > 3
    covered = upright and (folded or abs(slab.extent[axis][end] - at) >= lengths.HOOK_TAIL_COVER - 0.5)
    return at, hook_length(slab, bars.size, covered, edition)


class Steel:
    def __init__(self, slab: Slab, cage: Cage, edition: Edition) -> None:
        self.slab, self.cage = slab, cage
        rows: dict[tuple[Face, int, bool], list[tuple[float, ...]]] = {}
        middle = -(slab.ribs.topping if slab.ribs else slab.thickness / 2)
        for index, bars in enumerate(cage.bars):
            if (axis := direction(bars)) is None:
                continue
            (start, first), (end, last) = (tip(slab, bars, axis, k, edition) for k in (0, 1))
            level = [line for line in bars.path.lines if line.exit[axis] > 0.999]
            for line in level:
                z = line.start[Z]
                face: Face = "top" if (z > middle if len(level) > 1 else bars.face == "top") else "bottom"
                stretch = (
                    start if line is level[0] else line.start[axis],
                    end if line is level[-1] else line.end[axis],
                )
                facts = (
                    *stretch,
                    slab.thickness + z if face == "top" else -z,
                    bars.size.area,
                    bars.fy,
                    2 * bars.radius,
                )
                holds = face == "top" and bars.role == "distribution"
                rows.setdefault((face, axis, holds), []).extend(
                    (line.start[1 - axis] + offset[1 - axis], *facts, start, end, first, last, index)
                    for offset in bars.offsets
                )
        self._rows = {key: np.array(sorted(own)) for key, own in rows.items()}

    def crossing(self, face: Face, axis: int, at: float, across: Range, holders: bool = False) -> np.ndarray:
        rows = self._rows.get((face, axis, holders), np.empty((0, _SET + 1)))
        rows = rows[slice(*np.searchsorted(rows[:, _LANE], (across[0] - 1e-6, across[1] + 1e-6)))]
        return np.asarray(rows[(rows[:, _START] <= at) & (at <= rows[:, _END])])

    def sets(self, face: Face, axis: int, at: float, across: Range) -> list[tuple[BarSet, int]]:
        """Those that cross, each with its number of bars."""
        indices, counts = np.unique(self.crossing(face, axis, at, across)[:, _SET], return_counts=True)
        return [(self.cage.bars[int(index)], int(count)) for index, count in zip(indices, counts)]

    def cut(self, face: Face, axis: int, at: float, across: Range, shared: float = 0.0, holders: bool = False) -> Cut:
        """The bars are averaged over the width `shared`; or else taken at their usual spacing, if that gives less.

        Bars that lie closer in a part of the width do not then make up for the rest.
        """
        rows = self.crossing(face, axis, at, across, holders)
        if not len(rows):
            return Cut(widest=across[1] - across[0])
        held = np.minimum((at - rows[:, _TIPS]) / rows[:, _NEEDS], (rows[:, _TIPS + 1] - at) / rows[:, _NEEDS + 1])
        # Two bars that touch are a lap, and count as one.
        firsts = np.flatnonzero(np.diff(rows[:, _LANE], prepend=-1e9) > rows[:, _DB] + CONTACT)
        shares, bars = np.add.reduceat(held.clip(0, 1), firsts).clip(0, 1), rows[firsts]
        areas, lanes = bars[:, _AREA], bars[:, _LANE]
        holes = [own[1 - axis] for own in self.slab.openings if meet(own[axis], (at, at), 300)]
        gaps = sorted(b - a for a, b in pairwise(lanes.tolist()) if not any(meet((a, b), hole) for hole in holes))
        usual = gaps[int(0.75 * len(gaps))] if gaps else 0.0
        width = shared or max(across[1] - across[0], usual * len(lanes))
        size = max(self.cage.bars[int(index)].size for index in set(bars[:, _SET].tolist()))
        depths = np.minimum.reduceat(rows[:, _DEPTH], firsts)
        sums = (areas.sum() / width, areas @ shares / width, areas @ depths / areas.sum())
        area, working, d = (round(float(value), 7) for value in sums)  # so that like sections are solved once
        return Cut(len(lanes), area, working, d, float(bars[:, _FY].min()), gaps[-1] if gaps else 0.0, size)
