"""Boundary elements in plan: where their hoops and bars stand."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from betondraw.common.detail.tie_shapes import Box, seat_radius
from betondraw.core.geometry.vectors import X
from betondraw.members.wall.model import Boundary, Leg, Wall
from betondraw.sni import spacing, walls
from betondraw.sni.columns import MOST_HX
from betondraw.sni.editions import Edition

LEAST_WEB = 150.0  # two elements of a leg that are closer than this become one


@dataclass(frozen=True)
class Element:
    """A hoop's inside, and the centres of the bends that hold its bars.

    `stations` lie along the leg, each with a bar at both faces; `rows` lie across it, at the first and last station.
    `shared` are the stations within another leg, and `spare` the others in the order that they end going up.
    """

    leg: Leg
    box: Box
    stations: tuple[float, ...]
    rows: tuple[float, ...]
    shared: tuple[float, ...]
    spare: tuple[float, ...]
    share: float  # its bars over those of the callout

    def lap_side(self, station: float) -> float:
        """The way along the leg in which a lap's second bar stands: inward, so that the first is in a corner."""
        group = self.shared if station in self.shared else self.stations
        return 1.0 if station <= (group[0] + group[-1]) / 2 else -1.0

    def kept(self, fewer: int) -> tuple[float, ...]:
        """The stations of a storey whose callout has `fewer` bars than the lowest storey's."""
        gone = self.spare[: int(fewer / 2 * self.share + 1e-6)]
        return tuple(station for station in self.stations if station not in gone)


def lap_seat(dt: float, db: float) -> tuple[float, float]:
    """The inside radius of a bend that holds two bars side by side, and how far beyond its centre they stand."""
    seat = max(seat_radius(dt, db), math.ceil(1.1 * db))
    return seat, math.sqrt((seat - db / 2) ** 2 - (db / 2) ** 2)


def _filled(fixed: Sequence[float], open_gaps: Sequence[tuple[float, float]], count: int) -> list[float]:
    """`fixed`, and `count` more stations in the open gaps, as evenly spaced as can be."""
    parts = dict.fromkeys(open_gaps, 1)
    for _ in range(count if parts else 0):
        parts[max(parts, key=lambda gap: (gap[1] - gap[0]) / (parts[gap] + 1))] += 1
    return sorted([*fixed, *(round(a + (b - a) * k / n) for (a, b), n in parts.items() for k in range(1, n))])


def _thinning(stations: Sequence[float], fixed: Sequence[float]) -> tuple[float, ...]:
    left, order = list(stations), []
    while free := [k for k, station in enumerate(left) if station not in fixed]:
        order.append(left.pop(min(free, key=lambda k: round(left[k + 1] - left[k - 1], -1))))
    return tuple(order)


class Elements:
    """One layout serves the whole height, so it is made for the thickest bars and hoops.

    Every bend is wide enough for two bars side by side, so that laps stay inside it.
    """

    def __init__(self, wall: Wall, boundaries: Sequence[Boundary], edition: Edition) -> None:
        self._wall, self._edition, self._count = wall, edition, len(boundaries[0].bars)
        self.db = max(boundary.bars.sizes[0].diameter for boundary in boundaries)
        self.dt = max(boundary.ties.size.diameter for boundary in boundaries)
        self.seat, self.outset = lap_seat(self.dt, self.db)
        self.inset = wall.cover + self.dt + self.seat
        self.all = [element for leg in wall.legs for element in self._of(leg)]

    def _across(self, leg: Leg) -> int:
        """Bars across the thickness: as hx needs, and more if the faces would be crowded."""
        wall, width = self._wall, leg.thickness - 2 * self.inset
        pitch = 2 * self.db + spacing.gap_in_column(self.db, wall.aggregate)
        hx = walls.most_hx(leg.thickness, self._edition) if wall.special else MOST_HX
        count, most = math.ceil((width + 2 * self.outset) / hx - 1e-6) + 1, self._count // 2 - bool(wall.flange)
        length = wall.boundary_length + wall.cover - 2 * self.inset
        while length / max(self._count // 2 - count + 1, 1) < pitch <= width / count:
            count += 1
        count = max(2, min(count, most))
        while count > 2 and self._widest(count, length, width) > max(hx, width / (count - 2) + 2 * self.outset):
            count -= 1  # bars too few for both ways are shared out
        return count

    def _widest(self, across: int, length: float, width: float) -> float:
        """The pitch along a face, beyond the corner if there is one."""
        along = self._count // 2 - across + 2
        return (length - width) / max(along - across, 1) if self._wall.flange else length / (along - 1)

    def _rows(self, leg: Leg) -> list[float]:
        half = max(leg.thickness / 2 - self.inset, 1.0)
        return [round(aside, 3) for aside in np.linspace(-half, half, self._across(leg)).tolist()]

    def _stretches(self, leg: Leg) -> list[tuple[float, float, bool]]:
        """The first and last station of each element, and whether it is the whole leg."""
        wall, edge = self._wall, self.inset - self._wall.cover
        first, last, length = leg.start + self.inset, leg.end - self.inset, wall.boundary_length
        found = [(first, leg.start + length - edge), (leg.end - length + edge, last)]
        if wall.shape == "T" and leg.axis != X:
            half = max(length, wall.thickness + 300) / 2 - edge
            found.insert(1, (-half, half))
        crowded = any(b[0] - a[1] < LEAST_WEB + 2 * edge for a, b in pairwise(found))
        if crowded or (wall.flange and leg.axis != X and wall.flange.confined):
            return [(first, last, True)]
        return [(start, end, False) for start, end in found]

    def _of(self, leg: Leg) -> list[Element]:
        rows, found = self._rows(leg), []
        along = self._count // 2 - len(rows) + 2
        pitch = (self._wall.boundary_length + self._wall.cover - 2 * self.inset) / (along - 1)
        crossing = [round(other.centre + aside, 3) for other in self._wall.meeting(leg) for aside in self._rows(other)]
        for first, last, whole in self._stretches(leg):
            shared = [station for station in crossing if first - 1 <= station <= last + 1]
            fixed = sorted({round(first, 3), round(last, 3), *shared})
            gaps = [(a, b) for a, b in pairwise(fixed) if not (a in shared and b in shared)]
            more = sum(math.ceil((b - a) / pitch) - 1 for a, b in gaps) if whole else max(along - len(fixed), 0)
            stations = _filled(fixed, gaps, more)
            box = Box(
                *leg.point(first - self.seat, rows[0] - self.seat), *leg.point(last + self.seat, rows[-1] + self.seat)
            )
            share = max(more / max(along - 2, 1), 1.0) if whole else 1.0
            found.append(
                Element(leg, box, tuple(stations), tuple(rows), tuple(shared), _thinning(stations, fixed), share)
            )
        return found
