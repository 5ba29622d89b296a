"""One bar and a range line for each set on a plan, each where it crosses no label and lies on no other line."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import chain, product

import numpy as np

from betondraw.common.checks.bends import end_hook
from betondraw.core.geometry.vectors import Floats, Point
from betondraw.core.style import Layer, TextSizes
from betondraw.members.slab.model import Range, Rect, Slab, oriented
from betondraw.members.slab.views.sets import Shown
from betondraw.sheets import labels
from betondraw.sheets.canvas import Canvas, Label
from betondraw.sheets.primitives import Box, Circle, Poly, Text, line

_HOOK, _ARROW, _DOT = 1.6, 1.3, 0.6
_LANES_TRIED = 9
_NEAR, _FAR = (3, 6, 10, 14), tuple(range(17, 80, 3))  # of leaders
_STATIONS = (0.8, 0.3, 0.88, 0.7, 0.2, 0.12, 0.6, 0.4, 0.5, 0.95, 0.05)


def _box(axis: int, along: Range, across: Range) -> Box:
    (left, right), (bottom, top) = oriented(axis, along, across)
    return Box(left, bottom, right, top)


def _hits(boxes: list[Box], others: Floats) -> Floats:
    own = np.array(boxes)[:, None]
    return np.asarray(((own[..., :2] < others[:, 2:]) & (others[:, :2] < own[..., 2:])).all(axis=2).sum(axis=1))


def pointing(
    mark: str,
    text: str,
    targets: Sequence[Point],
    sizes: TextSizes,
    uprights: Sequence[bool] = (True, False),
    reaches: Sequence[float] = _NEAR + _FAR,
) -> Iterator[Label]:
    """Places for a callout on a leader, the nearest first."""
    marks = [mark] if mark else []
    length = labels.callout_length(marks, text, sizes)
    for far, (x, y), (sx, sy), upright in product(reaches, targets, product((1, -1), repeat=2), uprights):
        knee = (x + sx * far, y + sy * far)
        back = 0.3 if (sx if upright else sy) > 0 else -length - 0.8
        start = (knee[0] + back, knee[1]) if upright else (knee[0], knee[1] + back)
        yield [line((x, y), knee, "leaders"), *labels.callout(marks, text, start, sizes, upright)]


def outline(shown: Shown, stretch: Range, lane: float, scale: int) -> Poly:
    """Hooks and cranks are laid flat, to the side that is up on the bar."""
    path, axis, up = shown.bars.path, shown.axis, -1 if shown.axis else 1
    slopes = [own for own in path.lines if 0.1 < abs(own.exit[2]) < 0.99]
    steps = [
        (p[axis] / scale, up * _HOOK * (k in (0, 3))) for k, p in enumerate(p for s in slopes for p in (s.start, s.end))
    ]
    steps = [(at, off) for at, off in steps if stretch[0] < at < stretch[1]]
    points = [(stretch[0], steps[0][1] if steps else 0.0), *steps, (stretch[1], steps[-1][1] if steps else 0.0)]
    for end, way in ((0, 1), (-1, -1)):
        hook = end_hook(path, -end, axis)
        if hook and math.isclose(stretch[end] * scale, shown.stretch[end], abs_tol=0.01):
            at, off = points[end]
            tail = [(at, off - up * _HOOK), *[(at + way * _HOOK, off - up * _HOOK)] * (hook[0].turn > 3)]
            points = [*tail[::-1], *points] if end == 0 else [*points, *tail]
    layer: Layer = "ties" if shown.bars.role == "distribution" and shown.bars.face == "top" else "bars"
    return Poly(tuple(oriented(axis, at, lane + off) for at, off in points), layer, mark=shown.mark)


class Typical:
    """Works in paper mm. It keeps its own list of what is taken, since lines too must find their places."""

    def __init__(self, canvas: Canvas, slab: Slab, scale: int, window: Rect, sizes: TextSizes) -> None:
        self.canvas, self.slab, self.scale, self.window, self.sizes = canvas, slab, scale, window, sizes
        self._lines: list[Floats] = [np.empty((0, 4)), np.empty((0, 4))]  # along each axis
        self._labels: Floats = np.empty((0, 4))
        self._tips: list[list[Label]] = []
        self.crowded = False  # whether a label had to go far from its bar

    def take(self, start: Point, end: Point) -> None:
        axis = int(abs(end[1] - start[1]) > abs(end[0] - start[0]))
        box = Box(min(start[0], end[0]), min(start[1], end[1]), max(start[0], end[0]), max(start[1], end[1]))
        self._lines[axis] = np.vstack([self._lines[axis], box.grown(0.05)])

    def keep_clear(self, box: Box) -> None:
        self.canvas.keep_clear(box)
        self._labels = np.vstack([self._labels, box])

    def _cost(self, axis: int, stretch: Range, places: list[float]) -> Floats:
        """Of a line along `axis` at each of `places`."""
        boxes = [_box(axis, stretch, (at - 0.8, at + 0.8)) for at in places]
        return np.asarray(100 * _hits(boxes, self._labels) + 12 * _hits(boxes, self._lines[axis]))

    def _range(self, axis: int, at: float, width: Range, lane: float) -> None:
        def point(along: float, across: float) -> Point:
            return oriented(axis, along, across)

        self.canvas.add(
            line(point(at, width[0]), point(at, width[1]), "dimensions"), Circle(point(at, lane), _DOT, "leaders", True)
        )
        for tip, way in zip(width, (1, -1)):
            back = tip + way * _ARROW * (1 if width[1] - width[0] > 3 * _ARROW else -1)
            self.canvas.add(Poly((point(at - 0.4, back), point(at, tip), point(at + 0.4, back)), "dimensions"))
        self.take(point(at, width[0]), point(at, width[1]))

    def _starts(self, axis: int, stretch: Range, length: float) -> list[float]:
        """Where a label may begin along a bar: within a panel, or else beyond the bar's ends."""
        faces = [[at / self.scale for at in self.slab.faces(axis, k)] for k in range(len(self.slab.spans[axis]))]
        parts = [(max(low, stretch[0]), min(high, stretch[1])) for low, high in faces]
        parts = sorted((part for part in parts if part[1] > part[0]), key=lambda part: round(part[0] - part[1]))[:3]
        found = [(low + high - length) / 2 for low, high in parts if high - low > length + 2]
        found += [at for low, high in parts for at in (low + 1.5, high - 1.5 - length)]
        return [*found, (sum(stretch) - length) / 2, stretch[1] + 1.5, stretch[0] - 1.5 - length]

    def _on_a_leader(self, shown: Shown, targets: Sequence[Point]) -> Iterator[Label]:
        yield from pointing(shown.mark, shown.text, targets, self.sizes, reaches=_NEAR)
        self.crowded = True
        yield from pointing(shown.mark, shown.text, targets, self.sizes, reaches=_FAR)

    def add(self, shown: Shown) -> None:
        axis, scale, (low, high) = shown.axis, self.scale, self.window[1 - shown.axis]
        lanes = [lane / scale for lane in shown.lanes if low <= lane <= high]
        stretch = (
            max(shown.stretch[0], self.window[axis][0]) / scale,
            min(shown.stretch[1], self.window[axis][1]) / scale,
        )
        width, length = (lanes[0], lanes[-1]), labels.callout_length([shown.mark], shown.text, self.sizes)
        wanted = width[0] + (width[1] - width[0]) * (0.62 if axis else 0.38)
        tried = sorted(lanes[:: max(1, len(lanes) // (2 * _LANES_TRIED))], key=lambda lane: abs(lane - wanted))[
            :_LANES_TRIED
        ]
        half, up = labels.bubble_radius(shown.mark.rjust(2, "8"), self.sizes.small), -1 if axis else 1
        spots = list(product(range(len(tried)), self._starts(axis, stretch, length), (up, -up)))
        middles = [tried[k] + side * (half + 0.6) for k, _, side in spots]
        boxes = [
            _box(axis, (start, start + length), (at - half, at + half)).grown(0.5)
            for (_, start, _), at in zip(spots, middles)
        ]
        costs = (
            40.0 * _hits(boxes, np.vstack([*self._lines, self._labels]))
            + self._cost(axis, stretch, tried)[[k for k, _, _ in spots]]
        )
        costs += [
            0.3 * k + 0.4 * (max(stretch[0] - start, 0) + max(start + length - stretch[1], 0)) + (side != up)
            for k, start, side in spots
        ]
        order = np.argsort(costs, kind="stable").tolist()
        best, lane = order[0], tried[spots[order[0]][0]]
        self.canvas.add(bar := outline(shown, stretch, lane, scale))
        for start, end, _ in bar.segments():
            self.take(start, end)
        self._labels = np.vstack([self._labels, boxes[best]])
        places = [oriented(axis, spots[k][1], middles[k]) for k in order if spots[k][0] == spots[best][0]]
        beside = (labels.callout([shown.mark], shown.text, at, self.sizes, not axis) for at in places)
        targets = [
            oriented(axis, stretch[0] + (stretch[1] - stretch[0]) * share, lane) for share in (0.3, 0.7, 0.5, 0.1, 0.9)
        ]
        self.canvas.label(chain(beside, self._on_a_leader(shown, targets)))
        if len(lanes) > 2 or width[1] - width[0] > 3 * _ARROW:
            stations = [stretch[0] + (stretch[1] - stretch[0]) * share for share in _STATIONS]
            self._range(axis, stations[int(self._cost(1 - axis, width, stations).argmin())], width, lane)
        if shown.bars.face == "top" and shown.bars.role == "main":
            self._note_reach(shown, stretch, lane)

    def _note_reach(self, shown: Shown, stretch: Range, lane: float) -> None:
        """At each tip that lies in a span: how far it is from the face of the support that the bar comes over."""
        axis, height = shown.axis, self.sizes.small
        for end, tip in enumerate(shown.stretch):
            faces = [self.slab.edges(axis, k)[end] for k in self.slab.held(axis)]
            reach = min((abs(tip - face) for face in faces if shown.stretch[0] < face < shown.stretch[1]), default=0.0)
            inside = self.slab.extent[axis][0] + 300 < tip < self.slab.extent[axis][1] - 300
            if reach > 200 and inside and math.isclose(stretch[end] * self.scale, tip):
                along, words = stretch[end] + (-1 if end else 1) * 3.4, f"{reach:.0f}"
                offs = (height + 0.9, -0.9) if axis else (-height - 0.9, 0.9)
                spots = [oriented(axis, along + slide, lane + off) for off in offs for slide in (0, 1.5, -1.5)]
                self._tips.append([[Text(words, spot, height, "centre", not axis, "dimensions")] for spot in spots])

    def finish(self) -> None:
        for places in self._tips:
            self.canvas.label(places, optional=True)
