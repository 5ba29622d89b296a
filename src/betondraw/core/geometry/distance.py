"""Distances between rods, each a chain of capsules."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from betondraw.core.geometry.vectors import Floats, Indices, Mask, across

_PAIRS_AT_ONCE = 4000
_NOWHERE = np.zeros(3)

Sides = list[tuple[Floats, Floats]]  # of many boxes: their least and greatest values in each coordinate


def _share(values: Floats) -> Floats:
    return np.minimum(np.maximum(values, 0.0), 1.0)  # `clip` costs more than this on few values


def chord_distances(a: Floats, b: Floats) -> Floats:
    """The least distance between chords a[i] and b[i], both (n, 2, 3)."""
    u, v, r = a[:, 1] - a[:, 0], b[:, 1] - b[:, 0], a[:, 0] - b[:, 0]
    uu, vv, uv, ur, vr = (np.einsum("ij,ij->i", p, q) for p, q in ((u, u), (v, v), (u, v), (u, r), (v, r)))
    uu, vv = uu + 1e-12, vv + 1e-12
    s = _share((uv * vr - ur * vv) / np.maximum(uu * vv - uv * uv, 1e-9))
    t = _share((uv * s + vr) / vv)
    s = _share((uv * t - ur) / uu)
    between = r + s[:, None] * u - t[:, None] * v
    distances: Floats = np.sqrt(np.einsum("ij,ij->i", between, between))
    return distances


@dataclass(frozen=True, eq=False)
class Capsules:
    chords: Floats
    radii: Floats

    @staticmethod
    def of(chords: Floats, radius: float) -> Capsules:
        return Capsules(chords, np.full(len(chords), radius))

    @staticmethod
    def joined(parts: Sequence[Capsules]) -> Capsules:
        if not parts:
            return Capsules(np.empty((0, 2, 3)), np.empty(0))
        return Capsules(np.concatenate([p.chords for p in parts]), np.concatenate([p.radii for p in parts]))

    def __len__(self) -> int:
        return len(self.radii)

    @cached_property
    def boxes(self) -> tuple[Floats, Floats]:
        first, second, margin = self.chords[:, 0], self.chords[:, 1], self.radii[:, None]
        return np.minimum(first, second) - margin, np.maximum(first, second) + margin

    @cached_property
    def _sides(self) -> tuple[Floats, Floats]:
        """The boxes, one coordinate a row, which is much quicker to sift."""
        low, high = self.boxes
        return low.T.copy(), high.T.copy()

    @cached_property
    def _bounds(self) -> tuple[Floats, Floats]:
        low, high = self._sides
        return low.min(axis=1, initial=np.inf), high.max(axis=1, initial=-np.inf)

    def _reaching(self, low: Floats, high: Floats) -> Indices:
        """Those whose boxes meet a box."""
        least, most = self._sides
        return np.flatnonzero(((least <= high[:, None]) & (low[:, None] <= most)).all(axis=0))

    def _pairs(self, other: Capsules) -> tuple[Indices, Indices]:
        """Those whose boxes meet, in order."""
        mine, theirs = self._reaching(*other._bounds), other._reaching(*self._bounds)
        if not len(mine) or not len(theirs):
            return mine[:0], theirs[:0]
        low, high = (side.take(mine, axis=1)[:, :, None] for side in self._sides)
        other_low, other_high = (side.take(theirs, axis=1)[:, None] for side in other._sides)
        meeting = (low < other_high).all(axis=0) & (other_low < high).all(axis=0)
        i, j = np.divmod(meeting.ravel().nonzero()[0], len(theirs))
        return mine.take(i), theirs.take(j)

    def _depths(self, i: Indices, other: Capsules, j: Indices) -> Floats:
        distances = chord_distances(self.chords.take(i, axis=0), other.chords.take(j, axis=0))
        return self.radii.take(i) + other.radii.take(j) - distances

    def within(self, low: Floats, high: Floats) -> Capsules:
        """The parts that lie in a box."""
        near = self._reaching(np.asarray(low), np.asarray(high))
        chords = self.chords.take(near, axis=0)
        start, step = chords[:, 0], chords[:, 1] - chords[:, 0]
        step = np.where(np.abs(step) < 1e-9, 1e-9, step)
        a, b = (low - start) / step, (high - start) / step
        (ex, ey, ez), (lx, ly, lz) = np.minimum(a, b).T, np.maximum(a, b).T
        enter, leave = (
            np.maximum(np.maximum(ex, ey), np.maximum(ez, 0)),
            np.minimum(np.minimum(lx, ly), np.minimum(lz, 1)),
        )
        kept = enter < leave
        shares = np.stack([enter[kept], leave[kept]], axis=1)[:, :, None]
        return Capsules(start[kept, None] + shares * step[kept, None], self.radii[near[kept]])

    def deepest(self, other: Capsules) -> tuple[float, Floats]:
        """How deep the two run into each other at worst, 0 when they are clear, and where."""
        i, j = self._pairs(other)
        if not len(i):
            return 0.0, _NOWHERE
        (low, high), (other_low, other_high), depths = self.boxes, other.boxes, self._depths(i, other, j)
        a, b = i[k := depths.argmax()], j[k]
        return max(0.0, float(depths[k])), (np.maximum(low[a], other_low[b]) + np.minimum(high[a], other_high[b])) / 2

    def depths_in(self, other: Capsules) -> Floats:
        """How deep each capsule runs into the others, 0 where it is clear."""
        depths, (j, i) = np.zeros(len(self)), other._pairs(self)
        np.maximum.at(depths, i, self._depths(i, other, j))
        return depths

    def overlap(self, other: Capsules, among: Mask | None = None) -> float:
        """How deep the two run into each other at worst. `among` masks the pairs."""
        i, j = self._pairs(other)
        if among is not None:
            i, j = i[kept := among[i, j]], j[kept]
        return max(0.0, float(self._depths(i, other, j).max())) if len(i) else 0.0


def mutual_overlap(rods: Sequence[Capsules]) -> float:
    """How deep any two of a few rods run into each other."""
    everything, owner = Capsules.joined(rods), np.repeat(np.arange(len(rods)), [len(rod) for rod in rods])
    return everything.overlap(everything, owner[:, None] < owner)


def _expand(starts: Indices, counts: Indices) -> tuple[Indices, Indices]:
    """Every index of each range, and the range that it came from."""
    source = np.arange(len(counts)).repeat(counts)
    return np.arange(len(source)) + (starts + counts - counts.cumsum()).repeat(counts), source


def _meeting(i: Indices, j: Indices, first: Sides, second: Sides) -> tuple[Indices, Indices]:
    """The pairs whose boxes meet, sifted one coordinate at a time."""
    for (low, high), (other_low, other_high) in zip(first, second):
        near = ((low.take(i) < other_high.take(j)) & (other_low.take(j) < high.take(i))).nonzero()[0]
        i, j = i.take(near), j.take(near)
    return i, j


def penetrations(rods: Capsules, counts: Indices, axis: int, slack: float) -> Iterator[tuple[Indices, Indices, Floats]]:
    """Pairs of capsules of different rods that overlap by more than `slack`, with their depths.

    Rod k is the next counts[k] capsules. Whole rods are paired first, so the work grows with the
    number of rods that are near each other and not with the square of the capsules.
    """
    low, high = rods.boxes
    low, high = low + slack / 2, high - slack / 2
    starts = np.cumsum(counts) - counts
    rod_low, rod_high = np.minimum.reduceat(low, starts), np.maximum.reduceat(high, starts)
    side = across(axis)[1]
    boxes = shapely.box(rod_low[:, axis], rod_low[:, side], rod_high[:, axis], rod_high[:, side])
    first, second = shapely.STRtree(boxes).query(boxes)
    rank = np.argsort(np.argsort(rod_high[:, axis] - rod_low[:, axis], kind="stable"))
    order = (across(axis)[1], across(axis)[0], axis)
    parts, wholes = ([(a[:, k].copy(), b[:, k].copy()) for k in order] for a, b in ((low, high), (rod_low, rod_high)))
    once = rank[first] < rank[second]
    first, second = _meeting(first[once], second[once], wholes, wholes)
    for at in range(0, len(first), _PAIRS_AT_ONCE):
        short, long = first[at : at + _PAIRS_AT_ONCE], second[at : at + _PAIRS_AT_ONCE]
        j, source = _expand(starts[long], counts[long])
        j, short = _meeting(j, short[source], parts[::-1], wholes[::-1])
        i, source = _expand(starts[short], counts[short])
        i, j = _meeting(i, j[source], parts, parts)
        depths = rods._depths(i, rods, j)
        deep = depths > slack
        if deep.any():
            yield i[deep], j[deep], depths[deep]
