"""Closed hoops behind the anchor plates. They stand inside the beam's cage, between whatever steel is there."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from betondraw.common.detail import tie_shapes
from betondraw.common.detail.hooks import TOUCH
from betondraw.common.detail.tie_shapes import Box, seat_radius
from betondraw.core.cage import TIES, BarSet, Cage
from betondraw.core.callouts import BarSize
from betondraw.core.geometry.distance import Capsules, chord_distances
from betondraw.core.geometry.vectors import Floats, X, round_down
from betondraw.core.tendons import PLATE_THICKNESS
from betondraw.members.beam.detail.concrete import Web
from betondraw.members.beam.strength.tendon_anchorage import EndZone
from betondraw.members.beam.strength.tendon_curves import prestress_of

_SIZES = (10, 13, 16, 19, 22, 25)
_HANDY_COUNT = 8
_GAP = 25.0  # clear of the next hoop, for the concrete to pass (25.2.1)
_STEP = 5.0


def _room(cage: Cage, web: Web, zone: EndZone) -> Box:
    """Inside the stirrups, the side bars, and the innermost layers."""
    box = web.boxes[0 if zone.inward > 0 else -1]
    bars = [bar for depth in np.linspace(0, zone.reach, 9).tolist() for bar in cage.cut(zone.x + zone.inward * depth)]
    side = max((2 * bar.bars.radius for bar in bars if bar.bars.role == "side"), default=0.0)
    bottom = max((bar.at[1] + bar.bars.radius for bar in bars if bar.bars.face == "bottom"), default=box.bottom)
    top = min((bar.at[1] - bar.bars.radius for bar in bars if bar.bars.face == "top"), default=box.top)
    wide = round_down(box.right - box.left - 2 * side, 5) / 2
    tall = round_down(top - bottom - 1, 5) / 2
    y = box.centre[0]
    z = (top + bottom) / 2
    return Box(y - wide, z - tall, y + wide, z + tall)


def _free(rod: Floats, radius: float, steel: Capsules, zone: EndZone, depths: list[float]) -> list[float]:
    """The depths at which a hoop touches nothing. Only steel that crosses its outline, seen along the beam, can."""
    flat = Capsules(steel.chords * (0, 1, 1), steel.radii)
    low, high = Capsules.of(rod, radius).boxes
    their_low, their_high = flat.boxes
    i, j = np.nonzero(((low[:, None] < their_high) & (their_low < high[:, None])).all(axis=2))
    near = chord_distances(rod[i], flat.chords[j]) < radius + steel.radii[j] - TOUCH
    i = i[near]
    j = j[near]
    x = zone.x + zone.inward * np.array(depths)
    start, end = (corner[j, X] for corner in steel.boxes)
    depth, pair = np.nonzero((x[:, None] > start - radius) & (x[:, None] < end + radius))
    gaps = chord_distances(rod[i[pair]] + x[depth, None, None] * (1, 0, 0), steel.chords[j[pair]])
    blocked = set(depth[gaps < radius + steel.radii[j[pair]] - TOUCH].tolist())
    return [at for k, at in enumerate(depths) if k not in blocked]


def _spread(free: list[float], count: int, pitch: float, centre: float) -> list[float]:
    """Of the free depths, `count` that are `pitch` apart and most nearly centred; or as many as there are."""
    rows = []
    for first, start in enumerate(free):
        row = [start]
        for depth in free[first:]:
            if len(row) < count and depth >= row[-1] + pitch:
                row.append(depth)
        rows.append(row)
    return min(rows, key=lambda row: (-len(row), abs(sum(row) / len(row) - centre)), default=[])


def _options(cage: Cage, web: Web, zone: EndZone, size: BarSize, count: int) -> Iterator[BarSet]:
    """With the hooks in each corner in turn."""
    dt = size.diameter
    room = _room(cage, web, zone)
    seat = seat_radius(dt, 0)
    ends = sorted((zone.x - zone.inward * 50, zone.x + zone.inward * (zone.reach + 50)))
    box = Box.within(room.left, room.bottom, room.right, room.top, 0.0, dt, seat)
    others = [web.beam.setting.capsules] if web.beam.setting else []
    everything = Capsules.joined([*(bars.capsules() for bars in cage.bars), *others, web.duct_steel])
    steel = everything.within(np.array([ends[0], -1e6, -1e6]), np.array([ends[1], 1e6, 1e6]))
    ties = [(b.path.start[X] + at[X], b.radius) for b in cage.bars if b.role in TIES for at in b.offsets]
    ties = [(at, radius) for at, radius in ties if ends[0] < at < ends[1]]
    nearest = max(PLATE_THICKNESS + _GAP, web.beam.cover) + dt / 2
    depths = [
        depth
        for depth in np.arange(_STEP * math.ceil(nearest / _STEP), zone.reach, _STEP).tolist()
        if all(abs(zone.x + zone.inward * depth - at) >= radius + dt / 2 + _GAP for at, radius in ties)
    ]
    for corner in (0, 3, 1, 2):
        path = tie_shapes.hoop(box, corner, (135, 135), dt, seat, X, web.beam.details)
        free = _free(path.rod(dt / 2), dt / 2, steel, zone, depths)
        even = round_down(min(2 * (zone.depth - min(free, default=0)) / max(count - 1, 1), 100), 25)
        rows = [_spread(free, count, pitch, zone.depth) for pitch in (max(even, 50, dt + _GAP), dt + _GAP)]
        stations = sorted(zone.x + zone.inward * depth for depth in max(rows, key=len))
        yield BarSet("bursting", size, web.beam.fy, path, tuple((at, 0.0, 0.0) for at in stations))


def _hoops(cage: Cage, web: Web, zone: EndZone) -> BarSet:
    """The thinnest of which a handy number will do and has room; failing that, the strongest that has room."""
    given = prestress_of(web.beam).bursting
    counts = {size: max(math.ceil(max(zone.bursting) / zone.strength(size.area)), 2) for size in map(BarSize, _SIZES)}
    handy = {size: count for size, count in counts.items() if count <= _HANDY_COUNT or size == max(counts)}
    tried = []
    for size, count in {BarSize(given[1]): given[0]}.items() if given else handy.items():
        for hoops in _options(cage, web, zone, size, count):
            if len(hoops.offsets) == count:
                return hoops
            tried.append(hoops)
    return max(tried, key=lambda hoops: len(hoops.offsets) * hoops.size.area)


def with_tendons(cage: Cage, web: Web) -> Cage:
    """The cage with its ducts, and the bursting hoops at both ends."""
    for side in (0, 1):
        hoops = _hoops(cage, web, EndZone.of(web.beam, web.ducts, side))
        cage = replace(cage, bars=(*cage.bars, hoops) if hoops.offsets else cage.bars, ducts=web.ducts)
    return cage
