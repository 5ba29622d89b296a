"""A footing's mats, measured on its cage."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from betondraw.common.checks.ends import end_hook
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
    fy: float
    level: float
    pieces: tuple[Piece, ...]

    @property
    def across(self) -> float:
        """Where it lies across its axis."""
        return self.pieces[0].across

    def end(self, way: int) -> float:
        """Where it starts (`way` is −1) or ends (+1) along its axis."""
        return self.pieces[-1].ends[1] if way > 0 else self.pieces[0].ends[0]

    def hooked(self, way: int) -> bool:
        """Whether its start (`way` is −1) or its end (+1) is turned up."""
        return self.pieces[-1].hooked[1] if way > 0 else self.pieces[0].hooked[0]

    @property
    def laps(self) -> list[tuple[float, float]]:
        """Where each lap starts and ends. It ends before it starts if the pieces do not meet."""
        return [(second.ends[0], first.ends[1]) for first, second in pairwise(self.pieces)]

    def crosses(self, at: float) -> bool:
        """Whether it passes the section `at` along its axis."""
        return self.end(-1) < at < self.end(1)


def _body(bars: BarSet) -> Line | None:
    """A bar's longest level part, if it has any."""
    level = [line for line in bars.path.lines if abs(line.exit[Z]) < 0.5]
    return max(level, key=lambda line: line.length, default=None)


def _hooked(bars: BarSet, body: Line, end: int) -> bool:
    hook = end_hook(bars.path, end)
    return hook is not None and hook.tail is not body


def _single_bars(cage: Cage, face: str, axis: int) -> Iterator[Run]:
    """Each bar of a layer, as a run by itself."""
    for index, bars in enumerate(cage.bars):
        if bars.face != face:
            continue
        body = _body(bars)
        if not body or abs(body.exit[axis]) < 0.5:
            continue
        hooked = (_hooked(bars, body, 0), _hooked(bars, body, 1))
        past_start, past_end = (bars.radius if has_hook else 0.0 for has_hook in hooked)
        low, high = bars.path.extent(axis)
        for offset in bars.offsets:
            ends = (low + offset[axis] - past_start, high + offset[axis] + past_end)
            piece = Piece(index, offset, body.start[1 - axis] + offset[1 - axis], ends, hooked)
            yield Run(bars.size, bars.fy, body.start[Z] + offset[Z], (piece,))


def _lapping(before: Run, run: Run) -> bool:
    """Whether the two lie in one line, and are not simply alike and crowded."""
    return run.across - before.across < run.size.diameter + 1 and before.pieces[0].ends != run.pieces[0].ends


def runs_of(cage: Cage, face: str, axis: int) -> list[Run]:
    """One layer, in order across it."""
    lanes: list[list[Run]] = []
    for bar in sorted(_single_bars(cage, face, axis), key=lambda bar: bar.across):
        if lanes and _lapping(lanes[-1][-1], bar):
            lanes[-1].append(bar)
        else:
            lanes.append([bar])
    runs = []
    for lane in lanes:
        pieces = sorted((bar.pieces[0] for bar in lane), key=lambda piece: piece.ends)
        weakest = min(lane, key=lambda bar: bar.size.area * bar.fy)
        runs.append(replace(weakest, pieces=tuple(pieces)))
    return runs
