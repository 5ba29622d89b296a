"""Bars that are eased: pushed a little off their line by hand, with no bend.

An eased path has slight kinks between its straights, and remembers the bar as the yard makes it (`Path.as_made`).
Checks, sections and model.json use the path. The shape, the mark and the sketch use the bar as it is made.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from betondraw.core.geometry.path import EASE_SLOPE, Arc, Line, Path, Segment
from betondraw.core.geometry.vectors import Point, Vec, add, lift, round_up, sub

THICKEST_EASED_LAP = 19  # mm; a thicker bar is too stiff to push past another, and is cranked
UNNOTICED = 6.0  # mm of a bar's length that easing may take up, well within the tolerance of cutting
_ALONG = 0.9  # the least cosine between the axis and a straight that runs along it
_U_TURN = math.radians(170)
_DUST = 1e-6


class Push(NamedTuple):
    """At the place `at` along the axis, a bar lies `by` off its line, in the plane across that axis."""

    at: float
    by: Point


def ramp_length(offset: float) -> float:
    """The length along a bar, in mm, over which it can be eased by `offset`."""
    return round_up(EASE_SLOPE * offset, 5)


def push_at(pushes: Sequence[Push], at: float) -> Point:
    """How far a bar is off its line: changing evenly between two pushes, and constant beyond the first and last."""
    if not pushes:
        return (0.0, 0.0)
    if at <= pushes[0].at:
        return pushes[0].by
    for before, after in pairwise(pushes):
        if at < after.at:
            share = (at - before.at) / (after.at - before.at)
            u = before.by[0] + (after.by[0] - before.by[0]) * share
            v = before.by[1] + (after.by[1] - before.by[1]) * share
            return (u, v)
    return pushes[-1].by


def added(first: Sequence[Push], second: Sequence[Push]) -> list[Push]:
    """Two rows of pushes on one bar, as one row."""
    if not first or not second:
        return [*first, *second]
    total = []
    for at in sorted({push.at for push in (*first, *second)}):
        a = push_at(first, at)
        b = push_at(second, at)
        total.append(Push(at, (a[0] + b[0], a[1] + b[1])))
    return total


def length_taken(pushes: Sequence[Push], start: float, end: float) -> float:
    """By how much the eased path between two places is longer than its line, in mm."""
    places = [start, *(push.at for push in pushes if start < push.at < end), end]
    steps = (math.hypot(b - a, math.dist(push_at(pushes, a), push_at(pushes, b))) for a, b in pairwise(places))
    return sum(steps) - (end - start)


def _kinks(pushes: Sequence[Push]) -> list[float]:
    """The places at which the slope changes."""
    kinks = []
    for push in pushes:
        before = push_at(pushes, push.at - 0.5)
        after = push_at(pushes, push.at + 0.5)
        if any(abs(before[k] + after[k] - 2 * push.by[k]) > _DUST for k in (0, 1)):
            kinks.append(push.at)
    return kinks


def _tail_of(path: Path, index: int, axis: int) -> Arc | None:
    """The bend of the hook, if the straight at `index` is a hook's tail."""
    last = len(path.segments) - 1
    if last < 2 or index not in (0, last):
        return None
    line = path.segments[index]
    bend, body = path.segments[1:3] if index == 0 else (path.segments[-2], path.segments[-3])
    if not isinstance(bend, Arc):
        return None
    doubles_back = bend.turn > _U_TURN and line.length < body.length
    return bend if doubles_back or abs(line.exit[axis]) < _ALONG else None


def eased(path: Path, axis: int, pushes: Sequence[Push]) -> Path:
    """The bar of `path`, pushed off its line. `pushes` rise along the axis, and must be constant over each bend."""

    def shift(at: float) -> Vec:
        return lift(push_at(pushes, at), axis)

    low, high = path.extent(axis)
    kinks = [at for at in _kinks(pushes) if low < at < high]
    if not kinks and math.dist(shift(low), shift(high)) < _DUST:
        return path.moved(shift(low)) if any(shift(low)) else path

    def moved_end(point: Vec, neighbour: int) -> Vec:
        """The end of a straight goes with the bend that it meets."""
        bend = path.segments[neighbour] if 0 <= neighbour < len(path.segments) else None
        return add(point, shift(bend.middle[axis] if isinstance(bend, Arc) else point[axis]))

    segments: list[Segment] = []
    for index, segment in enumerate(path.segments):
        bend = segment if isinstance(segment, Arc) else _tail_of(path, index, axis)
        if bend:
            segments.append(segment.moved(shift(bend.middle[axis])))
            continue
        start = segment.start[axis]
        end = segment.end[axis]
        points = [moved_end(segment.start, index - 1)]
        for at in sorted(kinks, reverse=end < start):
            if min(start, end) + 1 < at < max(start, end) - 1:
                on_line = add(segment.start, sub(segment.end, segment.start), (at - start) / (end - start))
                points.append(add(on_line, shift(at)))
        points.append(moved_end(segment.end, index + 1))
        segments += (Line(*ends) for ends in pairwise(points))
    return Path(tuple(segments), made=path.as_made.moved(_middle([shift(at) for at in (low, *kinks, high)])))


def _middle(shifts: Sequence[Vec]) -> Vec:
    """The line of an eased bar lies midway between its furthest pushes."""
    x, y, z = ((min(values) + max(values)) / 2 for values in zip(*shifts))
    return (x, y, z)
