"""A beam's bars among the steel of its frame: between the columns' bars, and under or over those that cross."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from betondraw.common.detail.tie_shapes import Box, corner_inset
from betondraw.core.geometry.distance import Capsules, chord_distances
from betondraw.core.geometry.vectors import Floats, X, Y, Z
from betondraw.core.member import FACES
from betondraw.members.beam.model import Beam

CLEARANCE = 1.0
_NARROWING_STEP = 5.0
_LAYERS = 145.0  # the depth that a face's layers take up inside the cover
_CROSSED = 28.0  # how much further in a layer lies, past one that crosses it


@lru_cache(maxsize=512)
def _levels_free(steel: frozenset[tuple[float, ...]], y: float, zs: tuple[float, ...], db: float) -> NDArray[np.bool_]:
    """`steel` is chords as they look along the beam, each with its radius; typical floors have the same."""
    if not steel:
        return np.ones(len(zs), bool)
    seen, chords = np.array(list(steel)), np.zeros((len(zs), len(steel), 2, 3))
    chords[..., 1:] = seen[:, :4].reshape(-1, 2, 2)
    spots = np.zeros_like(chords)
    spots[..., Y], spots[..., Z] = y, np.array(zs)[:, None, None]
    gaps = chord_distances(chords.reshape(-1, 2, 3), spots.reshape(-1, 2, 3)).reshape(len(zs), -1) - seen[:, 4]
    return np.asarray((gaps > db / 2 - 0.2).all(axis=1))


class Obstacles:
    """The neighbours' steel as it looks along the beam. Upright steel decides the lanes, and the rest the levels."""

    def __init__(self, beam: Beam, one_layer: Mapping[str, tuple[float, float]]) -> None:
        """For a face that has `one_layer`, from where to where inside its surface that lies."""
        self.setting, self._special = beam.setting, beam.special
        self._steel = beam.setting.capsules if beam.setting else Capsules.joined([])
        low, high = self._steel.boxes
        self._along = np.stack([low[:, X], high[:, X]], axis=1)
        # A column's bars may be cranked through the joint, so the lanes at the top are not those at the bottom.
        steps = self._steel.chords[:, 1] - self._steel.chords[:, 0]
        self._upright = np.abs(steps[:, Z]) > 0.85 * np.linalg.norm(steps, axis=1)
        self.cranked = bool((self._upright & (np.abs(steps[:, Y]) > 10)).any())
        depths: dict[str, tuple[float, float]] = dict.fromkeys(FACES, (beam.cover - 15, beam.cover + _LAYERS))
        for face, (near, far) in one_layer.items():
            depths[face] = (near, far + _CROSSED * (not self._upright.all()))
        highest = max(beam.soffit(span) for span in range(len(beam.spans)))
        self._levels = {
            "": (beam.cover - 15, beam.top - beam.cover + 15),
            "top": (beam.top - depths["top"][1], beam.top - depths["top"][0]),
            "bottom": (depths["bottom"][0], highest + depths["bottom"][1]),
        }
        self._bands: dict[str, Floats] = {}

    def _blocked(self, face: str) -> Floats:
        if face not in self._bands:
            bottom, top = self._levels[face]
            steel = Capsules(self._steel.chords[self._upright], self._steel.radii[self._upright])
            low, high = steel.within(np.array([-1e7, -1e7, bottom]), np.array([1e7, 1e7, top])).boxes
            self._bands[face] = np.array(sorted(set(zip(low[:, Y].tolist(), high[:, Y].tolist())))).reshape(-1, 2)
        return self._bands[face]

    def lanes_free(self, ys: Floats, db: float, face: str = "", outside: float = 0.0) -> NDArray[np.bool_]:
        """Near the top or the bottom `face`, or through the whole depth; with room `outside` each upright bar too."""
        bands, reach = self._blocked(face), db / 2 + CLEARANCE
        right = bands.mean(axis=1) > -db
        low, high = bands[:, 0] - reach - outside * ~right, bands[:, 1] + reach + outside * right
        return np.asarray(~((ys[:, None] > low) & (ys[:, None] < high)).any(axis=1))

    def narrowed(self, box: Box, seat: float, db: float) -> Box:
        """The hoop, drawn in until its corner bars pass inside every column's cage and between its bars."""
        if not self.setting:
            return box
        inset, (least, most) = corner_inset(seat, db), self.setting.inside
        moves = np.arange(0, box.right - box.left - 2 * seat, _NARROWING_STEP)
        lefts, rights = box.left + moves, box.right - moves
        for face in FACES:
            lefts = lefts[(lefts + inset > least) & self.lanes_free(lefts + inset, db, face)]
            rights = rights[(rights - inset < most) & self.lanes_free(rights - inset, db, face)]
        if not len(lefts) or not len(rights) or rights[0] - lefts[0] < 2 * inset + 2 * db:
            return box
        return replace(box, left=float(lefts[0]), right=float(rights[0]))

    def in_lanes(
        self, ys: Sequence[float], diameters: Sequence[float], pitches: Sequence[float], face: str, widest: float
    ) -> tuple[list[float] | None, bool]:
        """The nearest positions that are free and `pitches` apart, the outer two staying; None if there are none.

        If they can, they leave a crosstie's leg room beside each bar of a column, and none is over `widest` from the
        next. The second value is whether they lack that room where a special joint needs it.
        """
        if not self.setting:
            return list(ys), False
        tie = self.setting.tie
        roomy = [db + 2 * max(3 * tie - 8, 0) for db in diameters]
        trials = ((roomy, 0.0), (diameters, tie + 3.0), (diameters, 0.0))
        options = [
            (own, self._special and number == 2)
            for number, (sizes, outside) in enumerate(trials)
            if (own := self._nearest(ys, sizes, pitches, face, outside))
        ]
        return min(options, key=lambda one: (max(np.diff(one[0])) > widest, one[1]), default=(None, False))

    def _nearest(
        self, ys: Sequence[float], diameters: Sequence[float], pitches: Sequence[float], face: str, outside: float
    ) -> list[float] | None:
        inner = zip(ys[1:-1], diameters[1:-1])
        if all(self.lanes_free(np.array([y]), db, face, outside)[0] for y, db in inner):
            return list(ys)
        grid = np.linspace(ys[0], ys[-1], int(2 * (ys[-1] - ys[0])) + 1)
        costs = [np.where(np.arange(len(grid)) == 0, 0.0, np.inf)]
        shifts = [int(np.ceil(pitch / (grid[1] - grid[0]))) for pitch in pitches]
        for k, shift in enumerate(shifts, 1):
            reachable = np.concatenate([np.full(shift, np.inf), np.minimum.accumulate(costs[-1])])[: len(grid)]
            free = self.lanes_free(grid, diameters[k], face, outside) | (k == len(shifts))
            costs.append(np.where(free, reachable + (grid - ys[k]) ** 2, np.inf))
        if not np.isfinite(costs[-1][-1]):
            return None
        chosen = [len(grid) - 1]
        for cost, shift in zip(costs[-2::-1], shifts[::-1]):
            chosen.append(int(cost[: chosen[-1] - shift + 1].argmin()))
        return [float(grid[index]) for index in chosen[::-1]]

    def levels_free(self, start: float, end: float, y: float, zs: Floats, db: float) -> NDArray[np.bool_]:
        """At which of the levels a bar can run from `start` to `end`."""
        low, high = self._steel.boxes
        near = (self._along[:, 0] < end) & (self._along[:, 1] > start) & (low[:, Y] < y + db) & (high[:, Y] > y - db)
        near &= (low[:, Z] < zs.max() + db) & (high[:, Z] > zs.min() - db)
        seen = np.column_stack([self._steel.chords[near, :, 1:].reshape(-1, 4), self._steel.radii[near]])
        return _levels_free(frozenset(map(tuple, seen.tolist())), y, tuple(zs.tolist()), db).copy()

    def near(self, start: float, end: float) -> Capsules:
        kept = (self._along[:, 0] < end) & (self._along[:, 1] > start)
        return Capsules(self._steel.chords[kept], self._steel.radii[kept])
