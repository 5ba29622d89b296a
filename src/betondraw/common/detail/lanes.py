"""Where parallel bars lie across a width, clear of what is in their way. A lane is the place of one bar's axis, in mm.

`spacing` is the furthest apart that two lanes should be, and `pitch` the closest that they may be.
"""

from __future__ import annotations

import math
from collections.abc import Iterable

import numpy as np

from betondraw.core.geometry.vectors import Floats, round_down, round_up

Range = tuple[float, float]
UP = 1
DOWN = -1
_DUST = 1e-6
_CLOSEST_SPREAD = 50.0  # rather than close up further than this, a spread loses bars
_ROUND_PITCH = 5
_LEAST_OUTER_GAP = 0.6  # of the others
_ROOMY_GAP = 90.0  # bars that are closer than this may need longer laps, so no gap is closed up to less
_TRIAL_STARTS = 8  # within one spacing
_TRIAL_LANES = 8  # by which a trial start is judged


class Blocked:
    """Stretches in which no lane may lie. Those that overlap are joined."""

    def __init__(self, stretches: Iterable[Range] = ()) -> None:
        self.stretches: list[Range] = []
        for low, high in sorted(stretches):
            if self.stretches and low < self.stretches[-1][1]:
                last_low, last_high = self.stretches[-1]
                self.stretches[-1] = (last_low, max(high, last_high))
            else:
                self.stretches.append((low, high))

    def free(self, at: float, way: int) -> float:
        """The first free place from `at`, going UP or DOWN."""
        for low, high in self.stretches:
            if low + _DUST < at < high - _DUST:
                return high if way == UP else low
        return at

    def nearest_free(self, at: float, aim: float) -> float:
        """Of the first free places below and above `at`, the one nearer to `aim`."""
        below = self.free(at, DOWN)
        above = self.free(at, UP)
        return above if abs(above - aim) < abs(below - aim) else below

    def clearance(self, at: float) -> float:
        """The distance to the nearest stretch; negative inside one."""
        return min(max(low - at, at - high) for low, high in self.stretches)

    def furthest_step(self, at: float, way: int, spacing: float, pitch: float) -> float:
        """The furthest from `at` that the next lane may lie. A stretch wider than the spacing is stepped over."""
        short_of_it = self.free(at + way * spacing, -way)
        if (short_of_it - at) * way >= min(pitch, spacing) - _DUST:
            return short_of_it
        return self.free(at + way * spacing, way)


def count_over(length: float, spacing: float) -> int:
    """How many lanes a length needs when it has one at each end."""
    return max(1, math.ceil(length / spacing - _DUST)) + 1


def evenly(first: float, last: float, count: int, spacing: float) -> list[float]:
    """`count` lanes from `first` to `last`, a round figure apart. The two outer gaps take up what is left over.

    Where that would make them much smaller than the rest, or wider than `spacing`, all the gaps are equal.
    """
    even = (last - first) / max(count - 1, 1)
    for pitch in (round_up(even, _ROUND_PITCH), round_down(even, _ROUND_PITCH)) if count > 3 else ():
        outer = (last - first - (count - 3) * pitch) / 2
        if max(pitch, outer) <= max(spacing, even) and outer >= max(_LEAST_OUTER_GAP * pitch, _ROOMY_GAP):
            return [first, *(first + outer + k * pitch for k in range(count - 2)), last]
    return [first + k * even for k in range(count)]


def spread(width: Range, spacing: float, room: Range) -> list[float]:
    """Enough lanes to serve `width`, centred on it. They are moved, or else closed up, to stay within `room`."""
    low, high = width
    lowest, highest = room
    count = math.ceil((high - low) / spacing - _DUST)
    if count < 1 or highest < lowest:
        return []
    length = min((count - 1) * spacing, highest - lowest)
    count = min(count, 1 + int(length / min(spacing, _CLOSEST_SPREAD) + _DUST))
    first = min(max((low + high - length) / 2, lowest), highest - length)
    return [first + length * k / max(count - 1, 1) for k in range(count)]


def threaded(width: Range, spacing: float, room: Range, blocked: Blocked, pitch: float) -> list[float]:
    """As `spread`, between what is in the way: never further apart if there is room, and never closer than `pitch`."""
    even = spread(width, spacing, room)
    lowest, highest = room
    near = Blocked((low, high) for low, high in blocked.stretches if high > lowest and low < highest)
    if all(near.free(at, UP) == at for at in even):
        return even

    def clearance_from(start: float) -> int:
        return round(min(near.clearance(start + k * spacing) for k in range(min(len(even), _TRIAL_LANES))))

    starts = [lowest + (even[0] - lowest + spacing * k / _TRIAL_STARTS) % spacing for k in range(_TRIAL_STARTS)]
    wanted = min(max(starts, key=clearance_from), highest)
    least = lowest
    lanes: list[float] = []
    while True:
        at = near.free(wanted, DOWN)
        if at < least - _DUST:
            at = near.free(max(wanted, least), UP)
        if at > highest + _DUST:
            return lanes
        lanes.append(at)
        if at + spacing > highest + _DUST and len(lanes) >= len(even):
            return lanes
        wanted = min(at + spacing, highest)
        least = at + pitch


def end_to_end(first: float, last: float, count: int, spacing: float, blocked: Blocked, pitch: float) -> list[float]:
    """Exactly `count` lanes from `first` to `last`, as even as what is in the way allows. Empty if they are too few."""
    # Working back from the last lane gives the lowest place from which each lane still lets the rest get there.
    lowest = [last]
    for _ in range(count - 1):
        lowest.append(blocked.furthest_step(lowest[-1], DOWN, spacing, pitch))
    lowest.reverse()
    if lowest[0] > first + _DUST:
        return []
    even = evenly(first, last, count, spacing)
    lanes = [first]
    for k in range(1, count):
        nearest = blocked.free(max(lowest[k], lanes[-1] + pitch), UP)
        furthest = blocked.furthest_step(lanes[-1], UP, spacing, pitch)
        wanted = min(max(even[k], nearest), max(nearest, furthest))
        lanes.append(blocked.nearest_free(wanted, even[k]))
    return lanes if lanes[-1] <= last + _DUST else []


def packed(start: float, way: int, count: int, limit: float, blocked: Blocked, pitch: float) -> list[float]:
    """Up to `count` lanes from `start` toward `limit`, as close together as they may be."""
    lanes: list[float] = []
    while len(lanes) < count:
        at = blocked.free(start, way)
        if (limit - at) * way < 0:
            break
        lanes.append(at)
        start = at + way * pitch
    return lanes


def chosen_from(free: Floats, spacing: float, pitch: float) -> list[float]:
    """Lanes from the first of the `free` places to the last, as even as those places allow."""
    if not len(free):
        return []
    lanes = [float(free[0])]
    last = free[-1]
    while last - lanes[-1] >= pitch:
        remaining = last - lanes[-1]
        aim = lanes[-1] + remaining / math.ceil(remaining / spacing - 1e-9)
        leaves_room_for_last = (free <= last - pitch) | (free == last)
        ahead = free[(free >= lanes[-1] + pitch) & leaves_room_for_last]
        within_spacing = ahead[ahead <= lanes[-1] + spacing]
        if len(within_spacing):
            lanes.append(float(within_spacing[np.abs(within_spacing - aim).argmin()]))
        else:
            lanes.append(float(ahead[0]))
    return lanes
