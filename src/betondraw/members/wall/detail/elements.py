"""Boundary elements in plan: where their hoops and bars stand."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from betondraw.common.detail.tie_shapes import Box, seat_radius
from betondraw.core.geometry.vectors import X
from betondraw.members.wall.model import Boundary, Leg, Wall
from betondraw.sni import spacing, walls
from betondraw.sni.columns import MOST_HX
from betondraw.sni.editions import Edition

LEAST_WEB = 150.0  # two elements of a leg that are closer than this become one
_BESIDE_WEB = 300  # the least that an element in a T's flange reaches beyond the web, both sides together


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
    divisions = dict.fromkeys(open_gaps, 1)
    for _ in range(count if divisions else 0):
        roomiest = max(divisions, key=lambda gap: (gap[1] - gap[0]) / (divisions[gap] + 1))
        divisions[roomiest] += 1
    stations = list(fixed)
    for (start, end), parts in divisions.items():
        stations += (round(start + (end - start) * k / parts) for k in range(1, parts))
    return sorted(stations)


def _ending_order(stations: Sequence[float], fixed: Sequence[float]) -> tuple[float, ...]:
    """The stations that may end going up: each time, the one that leaves the smallest gap."""
    remaining = list(stations)
    order: list[float] = []
    while True:
        loose = [k for k, station in enumerate(remaining) if station not in fixed]
        if not loose:
            return tuple(order)
        least_missed = min(loose, key=lambda k: round(remaining[k + 1] - remaining[k - 1], -1))
        order.append(remaining.pop(least_missed))


class _Stretch(NamedTuple):
    """The first and last station of an element."""

    first: float
    last: float
    whole_leg: bool = False


class Elements:
    """One layout serves the whole height, so it is made for the thickest bars (`db`) and hoops (`dt`).

    Every bend is wide enough for two bars side by side, so that laps stay inside it. `seat` and `outset` are as in
    `lap_seat`, and `inset` is from the concrete's face to the bends' centres.
    """

    def __init__(self, wall: Wall, boundaries: Sequence[Boundary], edition: Edition) -> None:
        self._wall = wall
        self._edition = edition
        self._pairs = len(boundaries[0].bars) // 2
        self.db = max(boundary.bars.sizes[0].diameter for boundary in boundaries)
        self.dt = max(boundary.ties.size.diameter for boundary in boundaries)
        self.seat, self.outset = lap_seat(self.dt, self.db)
        self.inset = wall.cover + self.dt + self.seat
        self._length = wall.boundary_length + wall.cover - 2 * self.inset  # from the first station to the last
        self.all = [self._element(leg, stretch) for leg in wall.legs for stretch in self._stretches(leg)]

    def _bars_along(self, across: int) -> int:
        """In each face, corners included, if each end has `across`."""
        return self._pairs - across + 2

    def _pitch_along(self, across: int, width: float) -> float:
        """The pitch along a face, beyond the corner if there is one."""
        along = self._bars_along(across)
        if self._wall.flange:
            return (self._length - width) / max(along - across, 1)
        return self._length / (along - 1)

    def _bars_across(self, leg: Leg) -> int:
        """Across the thickness: as hx needs (18.10.6.4), and more if the faces would be crowded."""
        wall = self._wall
        width = leg.thickness - 2 * self.inset
        least_pitch = 2 * self.db + spacing.gap_in_column(self.db, wall.aggregate)
        hx = walls.most_hx(leg.thickness, self._edition) if wall.special else MOST_HX
        count = math.ceil((width + 2 * self.outset) / hx - 1e-6) + 1
        while self._length / max(self._bars_along(count) - 1, 1) < least_pitch <= width / count:
            count += 1
        most = self._pairs - 1 if wall.flange else self._pairs
        count = max(2, min(count, most))
        while count > 2 and self._pitch_along(count, width) > max(hx, width / (count - 2) + 2 * self.outset):
            count -= 1  # bars too few for both ways are shared out
        return count

    def _rows(self, leg: Leg) -> list[float]:
        half = max(leg.thickness / 2 - self.inset, 1.0)
        return [round(aside, 3) for aside in np.linspace(-half, half, self._bars_across(leg)).tolist()]

    def _stretches(self, leg: Leg) -> list[_Stretch]:
        """One at each end of a leg, and one where a T's flange meets the web; or else one for the whole leg."""
        wall = self._wall
        to_hoop = self.inset - wall.cover  # from a station to the outside of the hoop
        first = leg.start + self.inset
        last = leg.end - self.inset
        stretches = [
            _Stretch(first, leg.start + wall.boundary_length - to_hoop),
            _Stretch(leg.end - wall.boundary_length + to_hoop, last),
        ]
        is_flange = leg.axis != X
        if wall.shape == "T" and is_flange:
            half = max(wall.boundary_length, wall.thickness + _BESIDE_WEB) / 2 - to_hoop
            stretches.insert(1, _Stretch(-half, half))
        crowded = any(after.first - before.last < LEAST_WEB + 2 * to_hoop for before, after in pairwise(stretches))
        if crowded or (is_flange and wall.flange and wall.flange.confined):
            return [_Stretch(first, last, whole_leg=True)]
        return stretches

    def _element(self, leg: Leg, stretch: _Stretch) -> Element:
        first, last, whole_leg = stretch
        rows = self._rows(leg)
        along = self._bars_along(len(rows))
        # Where another leg meets this one, its rows are stations of this one.
        crossing = [
            round(other.centre + aside, 3) for other in self._wall.crossing_legs(leg) for aside in self._rows(other)
        ]
        shared = [station for station in crossing if first - 1 <= station <= last + 1]
        fixed = sorted({round(first, 3), round(last, 3), *shared})
        open_gaps = [(start, end) for start, end in pairwise(fixed) if not (start in shared and end in shared)]
        if whole_leg:  # it takes as many bars as keep the callout's pitch
            pitch = self._length / (along - 1)
            added = sum(math.ceil((end - start) / pitch) - 1 for start, end in open_gaps)
            share = max(added / max(along - 2, 1), 1.0)
        else:
            added = max(along - len(fixed), 0)
            share = 1.0
        stations = _filled(fixed, open_gaps, added)
        low_corner = leg.point(first - self.seat, rows[0] - self.seat)
        high_corner = leg.point(last + self.seat, rows[-1] + self.seat)
        spare = _ending_order(stations, fixed)
        return Element(leg, Box(*low_corner, *high_corner), tuple(stations), tuple(rows), tuple(shared), spare, share)
