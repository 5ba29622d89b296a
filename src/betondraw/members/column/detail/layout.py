"""Where a storey's bars stand in its section."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

from betondraw.common.detail.holding import Row
from betondraw.common.detail.tie_shapes import Box, Ring, corner_inset, seat_radius
from betondraw.core.callouts import BarSize
from betondraw.core.geometry.vectors import Point, shifted, turned
from betondraw.members.column.model import Column, Storey
from betondraw.sni import spacing


@dataclass(frozen=True)
class Spot:
    """A bar's place. `inward` is square to its face, and on the diagonal at a corner."""

    at: Point
    size: BarSize
    inward: Point
    corner: bool = False


@dataclass(frozen=True)
class Layout:
    inside: Box | Ring
    spots: tuple[Spot, ...]

    def rows(self, direction: int) -> tuple[Row, Row]:
        """The two faces that crossties in `direction` join, the near one first."""
        near, far = (
            tuple(
                sorted((s.at[1 - direction], s.size.diameter) for s in self.spots if sign * s.inward[direction] > 0.5)
            )
            for sign in (1, -1)
        )
        return near, far


class _Lap(NamedTuple):
    """The thickest bar in a storey's laps, and the least distance between their centres (25.2.3)."""

    diameter: int
    pitch: float


def _round(storey: Storey, inset: float, seat: float) -> Layout:
    count = len(storey.bars)
    radius = max(storey.section.width / 2 - inset, 2 * seat)
    # Mixed sizes are dealt round the circle, each size as evenly as its number allows.
    dealt = sorted(((k + 0.5) / n, size) for size, n in storey.bars.counts.items() for k in range(n))
    spots = []
    for index, (_, size) in enumerate(dealt):
        inward = turned((-1.0, 0.0), 360 * index / count)
        spots.append(Spot(shifted((0.0, 0.0), inward, size.diameter / 2 - radius), size, inward))
    return Layout(Ring(radius, count, 0.0), tuple(spots))


def _between_corners(storey: Storey, sides: Point) -> list[int]:
    """How many bars stand between the corners of the left, bottom, right and top faces: as evenly as can be."""
    if storey.per_face:
        along_width, along_depth = (count - 2 for count in storey.per_face)
        return [along_depth, along_width] * 2
    pairs, odd = divmod(max(len(storey.bars) - 4, 0), 2)
    along_width = min(
        range(pairs + 1), key=lambda n: round(max(sides[0] / (n + 1), sides[1] / (pairs - n + 1)), 3) - n / 1e6
    )
    counts = [pairs - along_width, along_width] * 2
    counts[max((0, 1), key=lambda face: sides[1 - face] / (counts[face] + 1))] += odd
    return counts


def _shares(count: int, length: float, lap: _Lap | None) -> list[float]:
    """Where `count` bars stand between two corners: evenly, unless the bar that laps a corner's needs more room."""
    first = length / (count + 1)
    if lap and count > 1:
        wanted = lap.pitch + math.sqrt(0.5) * lap.diameter + 1  # it lies on the diagonal
        first = max(first, min(wanted, (length - (count - 1) * lap.pitch) / 2))
    return [(first + k * (length - 2 * first) / max(count - 1, 1)) / length for k in range(count)]


def _rectangular(storey: Storey, inset: float, seat: float, lap: _Lap | None) -> Layout:
    half_width, half_depth = storey.section.width / 2, storey.section.depth / 2
    box = Box.within(-half_width, -half_depth, half_width, half_depth, inset, seat)
    sizes = storey.bars.sizes
    spots = []
    for corner, size in zip((0, 2, 1, 3), sizes):
        inward = turned((math.sqrt(0.5), -math.sqrt(0.5)), 90 * corner)
        spots.append(Spot(box.corners(corner_inset(seat, size.diameter))[corner], size, inward, corner=True))
    ends = box.corners(corner_inset(seat, sizes[0].diameter))
    counts = _between_corners(storey, (ends[3][0] - ends[0][0], ends[0][1] - ends[1][1]))
    lengths = [max(math.dist(ends[face], ends[(face + 1) % 4]), 1.0) for face in range(4)]
    places = [(face, share) for face, count in enumerate(counts) for share in _shares(count, lengths[face], lap)]
    # Thicker bars go nearest the corners, in opposite pairs.
    places.sort(key=lambda place: (-round(abs(place[1] - 0.5), 6), place[0] % 2, round(place[1], 6)))
    for (face, share), size in zip(places, sizes[4:]):
        inward = ((1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0))[face]
        start, end = ends[face], ends[(face + 1) % 4]
        on_line = (start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share)
        spots.append(
            Spot(shifted(on_line, inward, size.diameter / 2 - corner_inset(seat, sizes[0].diameter)), size, inward)
        )
    return Layout(box, tuple(spots))


def _thickest_spliced(column: Column, storey: Storey) -> int:
    """At the foot of this storey, or of any like it."""
    alike = (k for k, own in enumerate(column.storeys) if (own.section, own.bars) == (storey.section, storey.bars))
    return max(own.bars.sizes[0].diameter for k in alike for own in column.storeys[max(k - 1, 0) : k + 1])


def layouts(column: Column) -> list[Layout]:
    """One for each storey. All lie inside the stack's thickest tie, so that like storeys' bars stand in line."""
    dt = max(storey.ties.diameter for storey in column.storeys)
    found = []
    for storey in column.storeys:
        db, spliced = storey.bars.sizes[0].diameter, _thickest_spliced(column, storey)
        inset, seat = column.cover + dt, seat_radius(dt, db)
        lap = (
            None
            if column.splice == "coupler"
            else _Lap(spliced, spliced + spacing.gap_in_column(spliced, column.aggregate) + 0.1)
        )
        found.append(_round(storey, inset, seat) if storey.section.round else _rectangular(storey, inset, seat, lap))
    return found
