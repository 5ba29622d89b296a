"""Where parallel bars lie across a width."""

from __future__ import annotations

import math
from collections.abc import Sequence

from betondraw.members.slab.model import Range

_PHASES = 8


def spread(width: Range, spacing: float, room: Range) -> list[float]:
    """Enough lanes to serve `width`, centred on it. They are moved, or else closed up, to stay within `room`."""
    low, high = width
    count = math.ceil((high - low) / spacing - 1e-6)
    if count < 1 or room[1] < room[0]:
        return []
    length = min((count - 1) * spacing, room[1] - room[0])
    count = min(count, 1 + int(length / min(spacing, 50.0) + 1e-6))
    first = min(max((low + high - length) / 2, room[0]), room[1] - length)
    return [first + length * k / max(count - 1, 1) for k in range(count)]


class Blocked:
    """Stretches in which no lane may lie."""

    def __init__(self, stretches: Sequence[Range] = ()) -> None:
        self.stretches: list[Range] = []
        for low, high in sorted(stretches):
            if self.stretches and low < self.stretches[-1][1]:
                self.stretches[-1] = (self.stretches[-1][0], max(high, self.stretches[-1][1]))
            else:
                self.stretches.append((low, high))

    def free(self, at: float, way: int) -> float:
        """The first free place from `at`, going up (1) or down (-1)."""
        return next((own[way > 0] for own in self.stretches if own[0] + 1e-6 < at < own[1] - 1e-6), at)

    def clearance(self, at: float) -> float:
        return min(max(low - at, at - high) for low, high in self.stretches)


def threaded(width: Range, spacing: float, room: Range, blocked: Blocked, pitch: float) -> list[float]:
    """As `spread`, between what is in the way: never further apart if there is room, and never closer than `pitch`."""
    lanes = spread(width, spacing, room)
    near = Blocked([own for own in blocked.stretches if own[1] > room[0] and own[0] < room[1]])
    if not lanes or all(near.free(at, 1) == at for at in lanes):
        return lanes
    starts = (room[0] + (lanes[0] - room[0] + spacing * k / _PHASES) % spacing for k in range(_PHASES))
    first = max(starts, key=lambda at: round(min(near.clearance(at + k * spacing) for k in range(min(len(lanes), 8)))))
    found, wanted, least = list[float](), min(first, room[1]), room[0]
    while True:
        at = near.free(wanted, -1)
        if at < least - 1e-6:
            at = near.free(max(wanted, least), 1)
        if at > room[1] + 1e-6:
            return found
        found.append(at)
        if at + spacing > room[1] + 1e-6 and len(found) >= len(lanes):
            return found
        wanted, least = min(at + spacing, room[1]), at + pitch


def packed(start: float, way: int, count: int, limit: float, blocked: Blocked, pitch: float) -> list[float]:
    """Up to `count` lanes from `start` toward `limit`, as close together as they may be."""
    found: list[float] = []
    while len(found) < count and (limit - (at := blocked.free(start, way))) * way >= 0:
        found.append(at)
        start = at + way * pitch
    return found
