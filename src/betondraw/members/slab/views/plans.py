"""Plans of a slab: its bottom bars, its top bars, and what holds the top bars up."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, product

import shapely
from shapely.geometry.base import BaseGeometry

from betondraw.core.findings import Finding
from betondraw.core.geometry.vectors import Point
from betondraw.core.style import Layer
from betondraw.members.slab.detail.concrete import coffers, heads, line_supports
from betondraw.members.slab.model import AXES, Range, Rect, Slab, bounds, meet, oriented
from betondraw.members.slab.views.openings import Trimmed
from betondraw.members.slab.views.sections import Cutting
from betondraw.members.slab.views.sets import Shown
from betondraw.members.slab.views.typical import Typical, pointing
from betondraw.schedule.marks import Detailed
from betondraw.sheets import labels
from betondraw.sheets.canvas import Canvas, Label
from betondraw.sheets.context import Context
from betondraw.sheets.primitives import Box, Circle, Drawing, Poly, Text, line

AROUND = (30.0, 42.0)  # paper for bubbles, dimensions and the title
_PAST_LINE = 700.0  # how far a part of a plan goes on beyond its last line
_RING, _MOST_RINGS = 3.0, 40


def windows(slab: Slab, scale: int, context: Context) -> list[Rect]:
    """The whole slab, or parts of whole spans that each fit a sheet."""
    parts: list[list[Range]] = []
    for axis, room in enumerate((context.area.width - AROUND[0], context.area.height - AROUND[1])):
        (low, high), lines = slab.extent[axis], slab.lines[axis]
        spans = len(lines) - 1
        for count in range(1, spans + 1):
            cuts = [lines[round(spans * k / count)] for k in range(count + 1)]
            own = [(max(a - _PAST_LINE, low), min(b + _PAST_LINE, high)) for a, b in pairwise(cuts)]
            if all(b - a <= room * scale for a, b in own):
                break
        parts.append(own if count > 1 else [(low, high)])
    return [(x, y) for y in parts[1] for x in parts[0]]


class Plan:
    def __init__(self, item: Detailed, slab: Slab, scale: int, window: Rect, context: Context) -> None:
        self.item, self.slab, self.scale, self.window, self.context = item, slab, scale, window, context
        self.canvas = Canvas(context.sizes)
        sizes = context.sizes if scale <= 50 else replace(context.sizes, normal=context.sizes.small)
        self.typical = Typical(self.canvas, slab, scale, window, sizes)
        self._last: list[Iterator[Label]] = []  # labels on leaders, which can go further than the sets' own
        self._frame = shapely.box(*bounds(window)).buffer(0.5, join_style="mitre")

    def paper(self, point: Sequence[float]) -> Point:
        return point[0] / self.scale, point[1] / self.scale

    def shows(self, point: Sequence[float]) -> bool:
        return all(self.window[k][0] <= point[k] <= self.window[k][1] for k in AXES)

    def _trace(self, lines: BaseGeometry, layer: Layer, taken: bool = True) -> None:
        for part in shapely.get_parts(shapely.line_merge(lines.intersection(self._frame))):
            points = tuple(map(self.paper, shapely.get_coordinates(part.simplify(0.1)).tolist()))
            self.canvas.add(Poly(points, layer))
            for start, end in pairwise(points) if taken else ():
                self.typical.take(start, end)

    def concrete(self, hollows: bool) -> None:
        slab, outline = self.slab, shapely.box(*bounds(self.slab.extent))
        self._trace(outline.boundary, "concrete")
        self._trace(shapely.box(*bounds(self.window)).boundary.difference(outline.boundary), "grid")  # match lines
        under = [shapely.box(*bounds(rect)) for rect in (*(rect for rect, _ in line_supports(slab)), *heads(slab))]
        if under:
            self._trace(shapely.union_all(under).boundary.difference(outline.boundary), "hidden")
        for prism in self.item.cage.prisms if slab.column else ():
            if prism.context:
                self._trace(prism.polygon.boundary, "concrete")
        if hollows:
            self._trace(
                shapely.MultiLineString([shapely.box(*bounds(rect)).exterior for rect in coffers(slab)]),
                "leaders",
                False,
            )
        for opening in slab.openings:
            left, bottom, right, top = bounds(opening)
            self._trace(shapely.box(left, bottom, right, top).boundary, "concrete")
            self._trace(
                shapely.MultiLineString([[(left, bottom), (right, top)], [(left, top), (right, bottom)]]), "leaders"
            )

    def grid(self, cuttings: Sequence[Cutting]) -> None:
        """Bubbles and spans along the top and the left, and each section's mark on the other sides."""
        sizes, scale = self.context.sizes, self.scale
        for axis in AXES:
            way = -1 if axis else 1
            edge = self.window[1 - axis][way > 0] / scale
            low, high = self.window[axis]
            shown = [
                (at / scale, name) for at, name in zip(self.slab.lines[axis], self.slab.grid[axis]) if low <= at <= high
            ]
            for (a, _), (b, _) in pairwise(shown):
                self.canvas.dimension(
                    oriented(axis, a, edge), oriented(axis, b, edge), edge + way * 6, bool(axis), scale
                )
            for at, name in shown:
                radius = labels.bubble_radius(name.rjust(2, "8"), sizes.normal)
                self.canvas.add(line(oriented(axis, at, edge + way * 7), oriented(axis, at, edge + way * 10.5), "grid"))
                self.canvas.add(*labels.bubble(name, oriented(axis, at, edge + way * (10.5 + radius)), sizes.normal))
        for cutting in cuttings:
            axis, way = cutting.axis, -1 if cutting.axis else 1
            if self.window[1 - axis][0] < cutting.at < self.window[1 - axis][1]:
                edge, at = self.window[axis][way > 0] / scale, cutting.at / scale
                self.canvas.add(line(oriented(axis, edge + way * 1.5, at), oriented(axis, edge + way * 6, at), "frame"))
                x, y = oriented(axis, edge + way * 4, at + 2.6)
                self.canvas.label([[Text(cutting.name, (x, y - sizes.normal / 2), sizes.normal, "centre")]])

    def fence(self) -> None:
        """From here on, labels keep off the dimensions round the plan, and so within the sheet."""
        self.canvas.finish()
        left, bottom, right, top = (at / self.scale for at in bounds(self.window))
        inner, outer = Box(left - 5, bottom - 7, right + 7, top + 5), Box(left, bottom, right, top).grown(200)
        for box in (
            outer._replace(right=inner.left),
            outer._replace(left=inner.right),
            outer._replace(top=inner.bottom),
            outer._replace(bottom=inner.top),
        ):
            self.typical.keep_clear(box)

    def opening_sizes(self) -> None:
        for opening in (own for own in self.slab.openings if self.shows((own[0][0], own[1][0]))):
            for axis in AXES:
                (low, high), at = opening[axis], opening[1 - axis][1]
                before = max(own for own in self.slab.lines[axis] if own <= max(low, self.slab.lines[axis][0]))
                for a, b in ((before, low), (low, high)):
                    if b - a > 1:
                        first, second = (self.paper(oriented(axis, own, at)) for own in (a, b))
                        self.canvas.dimension(
                            first, second, at / self.scale + 4, bool(axis), self.scale, self.context.sizes.small
                        )

    def chairs(self) -> None:
        for bars, mark in zip(self.item.cage.bars, self.item.marks):
            spots = [self.paper(offset) for offset in bars.offsets if bars.role == "chair" and self.shows(offset)]
            for x, y in spots:
                self.typical.take((x - 0.5, y), (x + 0.5, y))
                self.canvas.add(
                    Poly(((x - 0.5, y - 0.4), (x + 0.5, y - 0.4), (x, y + 0.5)), "leaders", True, mark=mark.name)
                )
            if spots:
                text = self.context.words("sheet.slab-chairs", count=len(bars.offsets), size=bars.size)
                self._last.append(pointing(mark.name, text, spots[:12], self.typical.sizes))

    def opening_names(self, openings: Sequence[Trimmed]) -> None:
        for own in (own for own in openings if own.number and self.shows((own.rect[0][0], own.rect[1][0]))):
            text = self.context.words("sheet.slab-see-opening", number=own.number)
            corners = [self.paper(corner) for corner in product(*own.rect)]
            self._last.append(pointing("", text, corners, self.typical.sizes))

    def faults(self, numbered: Sequence[tuple[int, Finding]]) -> None:
        rings: dict[Point, set[int]] = {}
        for number, finding in numbered:
            if finding.at and self.shows(finding.at):
                x, y = self.paper(finding.at)
                rings.setdefault((round(x / 2) * 2, round(y / 2) * 2), set()).add(number)
        height = self.context.sizes.small
        for (x, y), numbers in list(rings.items())[:_MOST_RINGS]:
            self.canvas.add(Circle((x, y), _RING + 0.1, "faults"))
            words = ",".join(f"E{number}" for number in sorted(numbers))
            spots = ((x + a * (_RING + 0.8 + far), y + b) for far in (0, 2, 4) for b in (1, -3, 3, -5) for a in (1, -1))
            self.canvas.label(
                [Text(words, at, height, "left" if at[0] > x else "right", layer="faults")] for at in list(spots)
            )

    def draw(self, sets: Sequence[Shown]) -> Drawing:
        for shown in sets:
            along, (low, high) = self.window[shown.axis], self.window[1 - shown.axis]
            # What only reaches into the margin of a part is shown on the part beside it.
            whole = along[0] <= sum(shown.stretch) / 2 <= along[1] or meet(shown.stretch, along, -2.5 * _PAST_LINE)
            seen = sum(low <= lane <= high for lane in shown.lanes)
            if whole and (
                2 * seen >= len(shown.lanes) or meet((shown.lanes[0], shown.lanes[-1]), (low, high), -2 * _PAST_LINE)
            ):
                self.typical.add(shown)
        for places in self._last:
            self.canvas.label(places)
        self.typical.finish()
        return self.canvas.finish()
