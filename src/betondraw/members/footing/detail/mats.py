"""The bottom and top mats: each bar from edge to edge, hooked where the thickness has room."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely

from betondraw.common.detail.hooks import TOUCH, bend_radius
from betondraw.core.cage import BarSet, Role
from betondraw.core.callouts import BarSize
from betondraw.core.geometry.distance import Capsules
from betondraw.core.geometry.path import Line, Path
from betondraw.core.geometry.vectors import Point, Vec, X, Z, round_down, round_up
from betondraw.core.member import Face
from betondraw.members.footing.detail import lanes
from betondraw.members.footing.detail.lapping import lap_of, pieces
from betondraw.members.footing.model import Footing, Layer
from betondraw.sni import hooks, lengths, spacing
from betondraw.sni.editions import Edition

_PLAY = 3.0  # between a mat's bar and an upright one
_SHORTER, _MOST_SHORTENINGS = 20.0, 16
_WORTHWHILE = 150.0  # the shortest straight part of a bar


@dataclass(frozen=True)
class _Hook:
    size: BarSize
    degrees: float = 0.0
    tail: float = 0.0

    @property
    def set_back(self) -> float:
        """From the bar's outside end to where its bend starts."""
        return (bend_radius(self.size) + self.size.diameter / 2) * bool(self.degrees)

    @property
    def extra(self) -> float:
        return bend_radius(self.size) * math.radians(self.degrees) + self.tail - self.set_back

    def on(self, body: Path, toward: Vec) -> Path:
        return body.hooked(toward, self.degrees, bend_radius(self.size), self.tail) if self.degrees else body


def _hook(footing: Footing, face: Face, axis: int, size: BarSize) -> _Hook:
    """90° if it fits, else 180° at the bottom, else none. With side bars, the bottom's legs rise to carry them."""
    db, (floor, ceiling), level = size.diameter, footing.room(), footing.level(face, axis)
    room = (ceiling - level if face == "bottom" else level - floor) + db / 2
    bend = bend_radius(size) + db / 2
    leg = round_up(bend + hooks.bar_tail(db, 90), 10)
    if footing.strip and axis == X and not footing.side:
        return _Hook(size)
    if face == "top" and any(
        _hook(footing, "bottom", k, own.size).degrees > 90 for k, own in enumerate(footing.bottom)
    ):
        return _Hook(size)  # its legs would come down on the bottom's loops
    if leg <= room:
        return _Hook(size, 90, (round_down(room, 10) if footing.side and face == "bottom" else leg) - bend)
    return _Hook(size, 180, hooks.bar_tail(db, 180)) if face == "bottom" and 2 * bend <= room else _Hook(size)


def _tails_meet(footing: Footing) -> bool:
    """Whether both bottom layers end in loops whose tails come back too near one level to cross."""
    own = [_hook(footing, "bottom", axis, layer.size) for axis, layer in enumerate(footing.bottom)]
    x, y = (footing.level("bottom", axis) + 2 * bend_radius(hook.size) for axis, hook in enumerate(own))
    return all(hook.degrees > 90 for hook in own) and abs(x - y) < sum(hook.size.diameter for hook in own) / 2 - 0.01


def inset(footing: Footing, face: Face) -> float:
    """From the concrete's edge to a mat's. The side bars lie outermost, and the top's legs inside the bottom's."""
    thickest = max(layer.size.diameter for layer in footing.bottom)
    within = (thickest + round_up(spacing.gap_in_layer(thickest, footing.aggregate), 5)) * (face == "top")
    return footing.cover + (footing.side.size.diameter if footing.side else 0) + within


def inside_of(footing: Footing) -> tuple[Point, ...]:
    """The plan that lies within the legs of the mats, or within the cover where that is nothing."""
    face: Face = "top" if footing.top else "bottom"
    legs = max(layer.size.diameter for layer in footing.mat(face) or ())
    room = footing.polygon.buffer(-inset(footing, face) - legs, join_style="mitre")
    room = footing.polygon.buffer(-footing.cover, join_style="mitre") if room.is_empty else room
    return tuple((x, y) for x, y in shapely.get_coordinates(room)[:-1].tolist())


class Mats:
    """`upright` is the steel that passes through the mats. `steel` grows with each layer that is placed."""

    def __init__(self, footing: Footing, upright: Capsules, edition: Edition) -> None:
        self.footing, self.upright, self.edition = footing, upright, edition
        self.steel = Capsules.joined([])
        self._legs: list[tuple[float, float, float]] = []  # x, y and radius

    def _taken(self, axis: int, level: float, db: float, lapped: bool) -> list[lanes.Band]:
        far = np.full(3, 1e9)
        low, high = -far, far.copy()
        low[Z], high[Z] = level - db, level + db
        near = self.upright.within(low, high)
        steps = near.chords[:, 1] - near.chords[:, 0]
        rising = np.abs(steps[:, Z]) > 0.9 * np.linalg.norm(steps, axis=1)  # feet lie on the mat, and do not cross it
        across, reach = near.chords[rising][:, :, 1 - axis], near.radii[rising] + db / 2 + _PLAY
        # A lapped run has a piece on either side of its lane.
        margins = (across.min(axis=1) - reach - db * lapped, across.max(axis=1) + reach + db * lapped)
        return lanes.merged(zip(margins[0].tolist(), margins[1].tolist()))

    def _bar(self, face: Face, axis: int, across: float, ends: tuple[float, float], own: tuple[_Hook, _Hook]) -> Path:
        level, toward = self.footing.level(face, axis), (0.0, 0.0, 1.0 if face == "bottom" else -1.0)
        start, end = (
            (at, across, level) if axis == X else (across, at, level)
            for at in (ends[0] + own[0].set_back, ends[1] - own[1].set_back)
        )
        return own[1].on(own[0].on(Path((Line(end, start),)), toward).reversed(), toward)

    def _clear_end(self, face: Face, axis: int, across: float, span: lanes.Band, way: int, hook: _Hook) -> float:
        """On a slanting edge both layers end; a bar stops short of the steel that is there already."""
        radius, plain, end = hook.size.diameter / 2, _Hook(hook.size), span[way > 0]
        gap = spacing.gap_in_layer(hook.size.diameter, self.footing.aggregate) + radius
        for step in range(_MOST_SHORTENINGS if len(self.steel) and len(self.footing.outline) > 4 else 0):
            at = end - way * step * _SHORTER
            reach = min(500.0, way * (at - sum(span) / 2))  # the other half is the other end's to clear
            if reach <= hook.set_back:
                return at
            ends, own = ((at - reach, at), (plain, hook)) if way > 0 else ((at, at + reach), (hook, plain))
            rod = Capsules.of(self._bar(face, axis, across, ends, own).rod(radius), radius)
            leg = (at - way * radius, across)[:: 1 if axis == X else -1]
            if all(math.dist(leg, (x, y)) >= gap + r for x, y, r in self._legs) and rod.overlap(self.steel) < TOUCH:
                return at
        return end

    def _lanes(self, face: Face, axis: int, layer: Layer, room: shapely.Polygon, lapped: bool) -> list[float]:
        """The bars are counted from cover to cover; the outermost lie just inside the bends that cross them."""
        mat, db = self.footing.mat(face), layer.size.diameter
        assert mat
        crossing = _hook(self.footing, face, 1 - axis, mat[1 - axis].size)
        aside = face == "bottom" and axis != self.footing.main_axis and _tails_meet(self.footing)
        margin = crossing.set_back + crossing.tail * aside + db / 2 + db * lapped
        low, high = room.bounds[1 - axis] + margin, room.bounds[3 - axis] - margin
        if high - low < 2 * db:
            low, high = (low + high) / 2 - db, (low + high) / 2 + db
        pitch = db * (1 + lapped) + spacing.gap_in_layer(db, self.footing.aggregate)
        taken = self._taken(axis, self.footing.level(face, axis), db, lapped)
        count = layer.count or lanes.count_over(room.bounds[3 - axis] - room.bounds[1 - axis] - db, layer.spacing)
        if not layer.count and (count - 1) * pitch > high - low:
            count = lanes.count_over(high - low, layer.spacing)
        return lanes.lanes(layer, count, low, high, self.footing.band(axis), taken, pitch)

    def _layer(self, face: Face, axis: int, layer: Layer) -> Iterator[BarSet]:
        footing, size, db = self.footing, layer.size, layer.size.diameter
        room = footing.polygon.buffer(-inset(footing, face), join_style="mitre")
        if room.is_empty:
            return
        hook, plain = _hook(footing, face, axis, size), _Hook(size)
        length = room.bounds[2 + axis] - room.bounds[axis]
        hook = hook if length >= 2 * hook.set_back + _WORTHWHILE else plain
        lapped = length + 2 * hook.extra > footing.stock
        places = self._lanes(face, axis, layer, room, lapped)
        top = footing.level(face, axis) - db / 2 + footing.thickness > lengths.TOP_BAR_DEPTH
        lap = lap_of(footing, size, min(np.diff(places)), top, footing.fc, self.edition)
        role: Role = "main" if axis in footing.bending_axes else "distribution"
        for number, across in enumerate(places):
            if not (span := _span(room, axis, across, db / 2 + db * lapped)):
                continue
            start, end = (self._clear_end(face, axis, across, span, way, hook) for way in (-1, 1))
            if end - start < 2 * hook.set_back + _WORTHWHILE / 2:
                continue
            parts = pieces(start, end, footing.stock, lap, (hook.extra, hook.extra))
            if number % 2:  # neighbours lap at different places
                parts = [(start + end - b, start + end - a) for a, b in parts[::-1]]
            for k, ends in enumerate(parts):
                own = (plain if k else hook, hook if k == len(parts) - 1 else plain)
                yield BarSet(role, size, footing.fy, self._bar(face, axis, across + db * (k % 2), ends, own), face=face)

    def place(self) -> list[BarSet]:
        footing, found = self.footing, []
        faces: tuple[Face, Face] = ("bottom", "top")
        for face in faces:
            for axis in (footing.main_axis, 1 - footing.main_axis) if (mat := footing.mat(face)) else ():
                assert mat
                bars = list(self._layer(face, axis, mat[axis]))
                self.steel = Capsules.joined([self.steel, *(own.capsules() for own in bars)])
                legs = ((line, own) for own in bars for line in own.path.lines if abs(line.exit[Z]) > 0.5)
                self._legs += ((line.start[0], line.start[1], own.radius) for line, own in legs)
                found += bars
        return found


def _span(room: shapely.Polygon, axis: int, across: float, half: float) -> tuple[float, float] | None:
    """Where a bar that is twice `half` wide starts and ends, in a whole number of centimetres."""
    lines = ([(-1e6, at), (1e6, at)] for at in (across - half + 0.01, across + half - 0.01))
    cuts = [room.intersection(shapely.LineString(line if axis == X else [p[::-1] for p in line])) for line in lines]
    if any(cut.is_empty for cut in cuts):
        return None
    start, end = max(cut.bounds[axis] for cut in cuts), min(cut.bounds[2 + axis] for cut in cuts)
    spare = (end - start - round_down(end - start, 10)) / 2
    return start + spare, end - spare
