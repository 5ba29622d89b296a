"""A footing's mats, measured on its cage."""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import groupby

from betondraw.core.cage import BarSet, Cage
from betondraw.core.callouts import BarSize
from betondraw.core.geometry.path import Line
from betondraw.core.geometry.vectors import Vec, Z


@dataclass(frozen=True)
class Piece:
    """One bar: its set's place in the cage, its offset, and where it starts and ends, over the outside of any hook."""

    set: int
    offset: Vec
    across: float
    ends: tuple[float, float]
    hooked: tuple[bool, bool]


@dataclass(frozen=True)
class Run:
    """A line of bars from one edge of a mat to the other: one bar, or several that lap."""

    size: BarSize
    level: float
    pieces: tuple[Piece, ...]

    @property
    def across(self) -> float:
        return self.pieces[0].across

    def end(self, way: int) -> float:
        return self.pieces[-(way > 0)].ends[way > 0]

    def hooked(self, way: int) -> bool:
        return self.pieces[-(way > 0)].hooked[way > 0]

    def crosses(self, at: float) -> bool:
        return self.end(-1) < at < self.end(1)


def _body(bars: BarSet) -> Line:
    return max((line for line in bars.path.lines if abs(line.exit[Z]) < 0.5), key=lambda line: line.length)


def runs_of(cage: Cage, face: str, axis: int) -> list[Run]:
    """One layer, in order across it."""
    found: list[Run] = []
    for index, bars in enumerate(cage.bars):
        if bars.face != face or abs((body := _body(bars)).exit[axis]) < 0.5:
            continue
        hooked = (body is not bars.path.segments[0], body is not bars.path.segments[-1])
        low, high = bars.path.extent(axis)
        for offset in bars.offsets:
            ends = (low + offset[axis] - bars.radius * hooked[0], high + offset[axis] + bars.radius * hooked[1])
            piece = Piece(index, offset, body.start[1 - axis] + offset[1 - axis], ends, hooked)
            found.append(Run(bars.size, body.start[Z] + offset[Z], (piece,)))
    found.sort(key=lambda run: run.across)
    lanes, lane = [], 0
    for before, run in zip([None, *found], found):
        lane += before is None or not _lapping(before, run)
        lanes.append((lane, run))
    groups = ([run for _, run in group] for _, group in groupby(lanes, lambda one: one[0]))
    return [replace(own[0], pieces=tuple(sorted((r.pieces[0] for r in own), key=lambda p: p.ends))) for own in groups]


def _lapping(before: Run, run: Run) -> bool:
    """Whether the two lie in one line, and are not simply alike and crowded."""
    return run.across - before.across < run.size.diameter + 1 and before.pieces[0].ends != run.pieces[0].ends
