"""The ends of a cage's bars, found from the bars themselves. Each kind says what an end must do where it lies."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from itertools import product
from typing import Generic, NamedTuple, TypeVar

from betondraw.core.cage import LONGITUDINAL, BarSet, Cage, Coupler
from betondraw.core.geometry.path import Arc, Line, Path
from betondraw.core.geometry.vectors import Vec, add
from betondraw.core.runs import CONTACT, Lap

_LEAST_HOOK_TURN = math.radians(88)  # a right angle, with a tolerance
_CELL = 400.0  # mm; the side of the cubes that laps and couplers are sorted into

T = TypeVar("T")


class Hook(NamedTuple):
    """The last bend of a bar, and the straight length beyond it."""

    bend: Arc
    tail: Line


class BarEnd(NamedTuple):
    """The start (`end` 0) or the end (1) of the one bar of a set that stands at `offset`.

    `tip` is where that bar ends. `hook` is the bend and tail of the set's path, without the offset. `lap` is the lap
    that this tip closes, if it does.
    """

    bars: BarSet
    offset: Vec
    end: int
    tip: Vec
    hook: Hook | None
    lap: Lap | None
    coupled: bool

    @property
    def spliced(self) -> bool:
        """Whether another bar carries on from here."""
        return self.coupled or self.lap is not None

    def toward(self, axis: int) -> int:
        """1 if this is the end that lies further along `axis`, and -1 if the other is."""
        longest = max(self.bars.path.lines, key=lambda line: abs(line.end[axis] - line.start[axis]))
        drawn_forward = longest.exit[axis] > 0
        return 1 if drawn_forward == (self.end == 1) else -1

    @property
    def placed_hook(self) -> Hook | None:
        """The hook where this bar has it, with the offset."""
        if not self.hook:
            return None
        return Hook(self.hook.bend.moved(self.offset), self.hook.tail.moved(self.offset))


def end_hook(path: Path, end: int, axis: int | None = None) -> Hook | None:
    """The hook at a path's start (0) or end (1), if it has one there. A leg up `axis` is no tail."""
    if len(path.segments) < 3:
        return None
    if end == 0:
        tail, bend = path.segments[:2]
    else:
        bend, tail = path.segments[-2:]
    if not (isinstance(bend, Arc) and isinstance(tail, Line) and bend.turn > _LEAST_HOOK_TURN):
        return None
    if axis is not None and tail.exit[axis] > 0.99:
        return None
    return Hook(bend, tail)


def _true_hook(path: Path, end: int) -> Hook | None:
    """Seen from its straight end, the body of an L-bar is no hook's tail."""
    hook = end_hook(path, end)
    if hook and hook.tail is max(path.lines, key=lambda line: line.length):
        return None
    return hook


class _Nearby(Generic[T]):
    """Things by where they lie, so that each of a tall wall's thousands of bar ends need not be tried against all."""

    def __init__(self) -> None:
        self._cells: dict[tuple[int, ...], list[tuple[Vec, float, T]]] = defaultdict(list)

    def add(self, point: Vec, reach: float, thing: T) -> None:
        """The thing is found from anywhere within `reach` of the point."""
        spans = [range(int((at - reach) // _CELL), int((at + reach) // _CELL) + 1) for at in point]
        for cell in product(*spans):
            self._cells[cell].append((point, reach, thing))

    def at(self, tip: Vec) -> list[T]:
        """In the order in which they were added."""
        in_cell = self._cells.get(tuple(int(at // _CELL) for at in tip), ())
        return [thing for point, reach, thing in in_cell if math.dist(tip, point) <= reach]


def bar_ends(cage: Cage, laps: Sequence[Lap]) -> list[BarEnd]:
    """Both ends of every bar that is no tie."""
    lap_ends = _Nearby[Lap]()
    for lap in laps:
        # A lap's ends are given on its first bar, and the tip may be that of the bar beside it.
        reach = lap.first.radius + lap.second.radius + CONTACT + 1
        lap_ends.add(lap.start, reach, lap)
        lap_ends.add(lap.end, reach, lap)
    couplers = _Nearby[Coupler]()
    for coupler in cage.couplers:
        couplers.add(coupler.centre, coupler.diameter / 2, coupler)
    ends = []
    for bars in cage.bars:
        if bars.role not in LONGITUDINAL:
            continue
        for end, point in enumerate((bars.path.start, bars.path.end)):
            hook = _true_hook(bars.path, end)
            for offset in bars.offsets:
                tip = add(point, offset)
                closed = next((lap for lap in lap_ends.at(tip) if bars in (lap.first, lap.second)), None)
                ends.append(BarEnd(bars, offset, end, tip, hook, closed, bool(couplers.at(tip))))
    return ends
