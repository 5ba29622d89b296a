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
    """Kept between 0 and 1. `clip` costs more than this on few values."""
    return np.minimum(np.maximum(values, 0.0), 1.0)


def _dots(a: Floats, b: Floats) -> Floats:
    """The dot product of each pair of rows."""
    products: Floats = np.einsum("ij,ij->i", a, b)
    return products


def chord_distances(a: Floats, b: Floats) -> Floats:
    """The least distance between chords a[i] and b[i], both (n, 2, 3).

    The nearest points lie a share s along a and a share t along b.
    """
    u = a[:, 1] - a[:, 0]
    v = b[:, 1] - b[:, 0]
    r = a[:, 0] - b[:, 0]
    uu = _dots(u, u) + 1e-12  # never zero, even for a chord with no length
    vv = _dots(v, v) + 1e-12
    uv = _dots(u, v)
    ur = _dots(u, r)
    vr = _dots(v, r)
    # Start where the endless lines are nearest. Then take the point of b nearest to that, and of a nearest to this.
    s = _share((uv * vr - ur * vv) / np.maximum(uu * vv - uv * uv, 1e-9))
    t = _share((uv * s + vr) / vv)
    s = _share((uv * t - ur) / uu)
    between = r + s[:, None] * u - t[:, None] * v
    distances: Floats = np.sqrt(_dots(between, between))
    return distances


@dataclass(frozen=True, eq=False)
class Capsules:
    """Straight rods with round ends: `chords` are their centre lines, (n, 2, 3), and `radii` is (n,)."""

    chords: Floats
    radii: Floats

    @staticmethod
    def of(chords: Floats, radius: float) -> Capsules:
        """Capsules that all have one radius."""
        return Capsules(chords, np.full(len(chords), radius))

    @staticmethod
    def joined(parts: Sequence[Capsules]) -> Capsules:
        """All the parts as one set, in the order given."""
        if not parts:
            return Capsules(np.empty((0, 2, 3)), np.empty(0))
        return Capsules(np.concatenate([p.chords for p in parts]), np.concatenate([p.radii for p in parts]))

    def __len__(self) -> int:
        return len(self.radii)

    @cached_property
    def boxes(self) -> tuple[Floats, Floats]:
        """The least and the greatest corner of the box round each capsule, both (n, 3)."""
        first = self.chords[:, 0]
        second = self.chords[:, 1]
        margin = self.radii[:, None]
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
        """Indices, here and in `other`, of the pairs whose boxes meet, in order."""
        mine = self._reaching(*other._bounds)
        theirs = other._reaching(*self._bounds)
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
        """The parts that lie in the box with these least and greatest corners."""
        near = self._reaching(np.asarray(low), np.asarray(high))
        chords = self.chords.take(near, axis=0)
        start = chords[:, 0]
        step = chords[:, 1] - start
        step = np.where(np.abs(step) < 1e-9, 1e-9, step)
        # The shares of each chord at which it crosses the box's six planes.
        at_low = (low - start) / step
        at_high = (high - start) / step
        enter_x, enter_y, enter_z = np.minimum(at_low, at_high).T
        leave_x, leave_y, leave_z = np.maximum(at_low, at_high).T
        enter = np.maximum(np.maximum(enter_x, enter_y), np.maximum(enter_z, 0))
        leave = np.minimum(np.minimum(leave_x, leave_y), np.minimum(leave_z, 1))
        kept = enter < leave
        shares = np.stack([enter[kept], leave[kept]], axis=1)[:, :, None]
        return Capsules(start[kept, None] + shares * step[kept, None], self.radii[near[kept]])

    def deepest(self, other: Capsules) -> tuple[float, Floats]:
        """How deep the two run into each other at worst, 0 when they are clear, and where."""
        i, j = self._pairs(other)
        if not len(i):
            return 0.0, _NOWHERE
        depths = self._depths(i, other, j)
        worst = depths.argmax()
        low, high = self.boxes
        other_low, other_high = other.boxes
        shared_low = np.maximum(low[i[worst]], other_low[j[worst]])
        shared_high = np.minimum(high[i[worst]], other_high[j[worst]])
        return max(0.0, float(depths[worst])), (shared_low + shared_high) / 2

    def depths_in(self, other: Capsules) -> Floats:
        """How deep each capsule runs into the others, 0 where it is clear."""
        j, i = other._pairs(self)
        depths = np.zeros(len(self))
        np.maximum.at(depths, i, self._depths(i, other, j))
        return depths

    def overlap(self, other: Capsules, among: Mask | None = None) -> float:
        """How deep the two run into each other at worst. `among` masks the pairs."""
        i, j = self._pairs(other)
        if among is not None:
            kept = among[i, j]
            i = i[kept]
            j = j[kept]
        return max(0.0, float(self._depths(i, other, j).max())) if len(i) else 0.0


def mutual_overlap(rods: Sequence[Capsules]) -> float:
    """How deep any two of a few rods run into each other."""
    everything = Capsules.joined(rods)
    owner = np.repeat(np.arange(len(rods)), [len(rod) for rod in rods])
    return everything.overlap(everything, owner[:, None] < owner)


def _expand(starts: Indices, counts: Indices) -> tuple[Indices, Indices]:
    """Every index of each range, and the range that it came from."""
    source = np.arange(len(counts)).repeat(counts)
    return np.arange(len(source)) + (starts + counts - counts.cumsum()).repeat(counts), source


def _meeting(i: Indices, j: Indices, first: Sides, second: Sides) -> tuple[Indices, Indices]:
    """The pairs whose boxes meet, sifted one coordinate at a time."""
    for (low, high), (other_low, other_high) in zip(first, second):
        near = ((low.take(i) < other_high.take(j)) & (other_low.take(j) < high.take(i))).nonzero()[0]
        i = i.take(near)
        j = j.take(near)
    return i, j


def _sides_in_order(low: Floats, high: Floats, coordinates: Sequence[int]) -> Sides:
    return [(low[:, k].copy(), high[:, k].copy()) for k in coordinates]


def _rods_side_by_side(low: Floats, high: Floats, axis: int, side: int) -> tuple[Indices, Indices]:
    """Each pair of boxes that meet in the plane of `axis` and `side`, once: the shorter box, and the longer."""
    boxes = shapely.box(low[:, axis], low[:, side], high[:, axis], high[:, side])
    first, second = shapely.STRtree(boxes).query(boxes)
    rank_by_length = np.argsort(np.argsort(high[:, axis] - low[:, axis], kind="stable"))
    once = rank_by_length[first] < rank_by_length[second]
    return first[once], second[once]


def penetrations(rods: Capsules, counts: Indices, axis: int, slack: float) -> Iterator[tuple[Indices, Indices, Floats]]:
    """Pairs of capsules of different rods that overlap by more than `slack`, with their depths.

    Rod k is the next counts[k] capsules. Whole rods are paired first, so the work grows with the
    number of rods that are near each other and not with the square of the capsules.
    """
    low, high = rods.boxes
    low = low + slack / 2
    high = high - slack / 2
    starts = np.cumsum(counts) - counts
    rod_low = np.minimum.reduceat(low, starts)
    rod_high = np.maximum.reduceat(high, starts)
    first_across, second_across = across(axis)
    sifting_order = (second_across, first_across, axis)
    capsule_boxes = _sides_in_order(low, high, sifting_order)
    rod_boxes = _sides_in_order(rod_low, rod_high, sifting_order)
    shorter, longer = _rods_side_by_side(rod_low, rod_high, axis, second_across)
    shorter, longer = _meeting(shorter, longer, rod_boxes, rod_boxes)
    for at in range(0, len(shorter), _PAIRS_AT_ONCE):
        short = shorter[at : at + _PAIRS_AT_ONCE]
        long = longer[at : at + _PAIRS_AT_ONCE]
        # The long rod's capsules that come near the short rod, then the short rod's that come near those.
        j, source = _expand(starts[long], counts[long])
        j, short = _meeting(j, short[source], capsule_boxes[::-1], rod_boxes[::-1])
        i, source = _expand(starts[short], counts[short])
        i, j = _meeting(i, j[source], capsule_boxes, capsule_boxes)
        depths = rods._depths(i, rods, j)
        deep = depths > slack
        if deep.any():
            yield i[deep], j[deep], depths[deep]
