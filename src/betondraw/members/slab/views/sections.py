"""A section each way through a slab, as far as it takes to show how its bars lie."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from typing import NamedTuple

import shapely

from betondraw.core.geometry.vectors import Point, Z
from betondraw.members.slab.model import AXES, Range, Slab, meet
from betondraw.members.slab.views.sets import Shown
from betondraw.schedule.marks import Detailed
from betondraw.sheets import labels, projection
from betondraw.sheets.canvas import Canvas, Label
from betondraw.sheets.context import Context
from betondraw.sheets.primitives import Circle, Drawing, Poly, line

_AROUND = 24.0
_LEAST_DOT = 0.22


class Cutting(NamedTuple):
    """A plane along `axis`, `at` a place across it."""

    axis: int
    at: float
    name: str


def _cut_place(slab: Slab, axis: int) -> float:
    other = 1 - axis
    if slab.column:
        return slab.lines[other][1]
    spans = [span for span in range(len(slab.spans[other])) if not slab.overhangs(other, span)] or [0]
    pierced = [span for span in spans if any(meet(hole[other], slab.faces(other, span)) for hole in slab.openings)]
    span = max(spans, key=lambda own: (own not in pierced, slab.clear(other, own)))
    if not slab.ribs:
        holes = [hole[other] for hole in slab.openings if meet(hole[other], slab.faces(other, span))]
        return sum(holes[0] if holes else slab.faces(other, span)) / 2
    if slab.ribs.axes == (axis,):
        ribs = slab.rib_centres(axis, slab.bands[axis][span])
        return ribs[len(ribs) // 2]
    voids = slab.voids(other, span) or [slab.faces(other, span)]
    return sum(voids[len(voids) // 2]) / 2


def cuttings(slab: Slab) -> list[Cutting]:
    return [Cutting(axis, _cut_place(slab, axis), ("I", "II")[axis]) for axis in AXES]


def stretches(slab: Slab, axis: int, context: Context) -> tuple[int, list[Range]]:
    """The scale, and what is shown: up to the middle of the second whole span, and any cantilever at the far end."""
    (low, high), room, spans = slab.extent[axis], context.area.width - _AROUND, len(slab.spans[axis])
    scales = [*context.style.elevation_scales, 100, 200]
    if (high - low) / scales[0] <= room:
        return scales[0], [(low, high)]
    middles = [sum(slab.faces(axis, span)) / 2 for span in range(spans) if not slab.overhangs(axis, span)]
    tip = slab.overhangs(axis, spans - 1)
    if (high - low) / scales[1] <= room or not middles:
        shown = [(low, high)]
    elif len(middles) > 1 and (middles[1] - low) / scales[1] <= room:
        shown = [(low, middles[1]), *[(middles[-1], high)] * tip]
    else:
        mirrored = spans == 1 and slab.supports[axis][0] == slab.supports[axis][1] and not slab.openings
        shown = [*pairwise([low, *middles[:2]]), *[(middles[-1], high)] * (tip or (len(middles) == 1 and not mirrored))]
    scale = next((own for own in scales if max(b - a for a, b in shown) / own <= room), scales[-1])
    if (high - low) / scale <= room:
        return scale, [(low, high)]
    if len(shown) > 1 and shown[0][1] == shown[1][0] and (shown[1][1] - low) / scale <= room:
        shown[:2] = [(low, shown[1][1])]
    return scale, shown


class Section:
    def __init__(
        self, item: Detailed, slab: Slab, cutting: Cutting, scale: int, stretch: Range, context: Context
    ) -> None:
        self.item, self.slab, self.scale, self.stretch, self.context = item, slab, scale, stretch, context
        self.axis, self.at, self.canvas = cutting.axis, cutting.at, Canvas(context.sizes)
        self.low, self.high = stretch[0] / scale, stretch[1] / scale
        self._named: set[tuple[str, str]] = set()

    def _add_clipped(self, poly: Poly) -> list[Poly]:
        parts = projection.clipped(poly, 0, self.low - 0.01, self.high + 0.01)
        self.canvas.add(*parts)
        return parts

    def _concrete(self) -> float:
        """Gives its lowest point."""
        boxes, axis, scale, slab = [], self.axis, self.scale, self.slab
        for prism in self.item.cage.prisms:
            along, across = ([point[k] for point in prism.outline] for k in (axis, 1 - axis))
            if min(across) <= self.at < max(across) and meet((min(along), max(along)), self.stretch):
                boxes.append(
                    shapely.box(min(along) / scale, prism.start / scale, max(along) / scale, prism.end / scale)
                )
        solid = shapely.union_all(boxes)
        for ring in shapely.get_parts(solid.simplify(0.001).boundary):
            self._add_clipped(Poly(tuple(map(tuple, shapely.get_coordinates(ring).tolist())), "concrete"))
        soffit = -slab.thickness / scale
        if slab.ribs and len(slab.ribs.axes) == 2:
            self._add_clipped(
                line((slab.extent[axis][0] / scale, soffit), (slab.extent[axis][1] / scale, soffit), "hidden")
            )
        for end, at in enumerate((self.low, self.high)):
            if self.stretch[end] != slab.extent[axis][end] and shapely.intersects_xy(solid, at, -1 / scale):
                self.canvas.add(projection.break_line((at, soffit), (at, 0.0)))
        return float(solid.bounds[1])

    def _places(self, shown: Shown, targets: Sequence[Point], up: bool) -> Iterator[Label]:
        sizes, text = self.context.sizes, shown.text
        length, edge = (
            labels.callout_length([shown.mark], text, sizes),
            0.0 if up else -self.slab.thickness / self.scale,
        )
        radius = labels.bubble_radius(shown.mark.rjust(2, "8"), sizes.small)
        for tier, (x, y) in product(range(3), targets):
            level = edge + (1 if up else -1) * ((9.5 if up else 6) + 5.5 * tier)
            if x - radius + length <= self.high + 8:
                leader = line((x, y), (x, level + (-radius if up else radius)), "leaders")
                yield [leader, *labels.callout([shown.mark], text, (x - radius, level), sizes)]

    def _name(self, shown: Shown, targets: Sequence[Point]) -> None:
        if targets and (key := (shown.mark, shown.text)) not in self._named:
            self._named.add(key)
            self.canvas.label(self._places(shown, targets, shown.bars.face == "top"), optional=True)

    def _along(self, shown: Shown) -> None:
        reach = max((b - a for a, b in pairwise(shown.lanes)), default=100.0)
        if not shown.lanes[0] - reach <= self.at <= shown.lanes[-1] + reach:
            return
        if any(
            meet(hole[1 - self.axis], (self.at, self.at)) and meet(hole[self.axis], shown.stretch)
            for hole in self.slab.openings
        ):
            return
        parts = self._add_clipped(projection.projected(shown.bars.path, (self.axis, Z), self.scale, "bars", shown.mark))
        if parts:
            start, end, _ = max(
                (own for part in parts for own in part.segments()), key=lambda own: abs(own[1][0] - own[0][0])
            )
            self._name(
                shown,
                [(start[0] + (end[0] - start[0]) * share, start[1]) for share in (0.3, 0.8, 0.15, 0.6, 0.45, 0.9)],
            )

    def _across(self, shown: Shown) -> None:
        level = [own for own in shown.bars.path.lines if own.exit[shown.axis] > 0.999]
        z = next((own.start[Z] for own in level if own.start[shown.axis] <= self.at <= own.end[shown.axis]), None)
        if z is None:
            return
        dots = [(lane / self.scale, z / self.scale) for lane in shown.lanes if self.stretch[0] < lane < self.stretch[1]]
        radius = max(shown.bars.radius / self.scale, _LEAST_DOT)
        self.canvas.add(*(Circle(dot, radius, "bars", True, shown.mark) for dot in dots))
        self._name(shown, sorted(dots, key=lambda dot: abs(dot[0] - dots[len(dots) // 2][0]))[:12])

    def _chairs(self) -> None:
        for bars, mark in zip(self.item.cage.bars, self.item.marks):
            if bars.role == "chair":
                shape = projection.projected(bars.path, (self.axis, Z), self.scale, "ties", mark.name)
                for offset in (own for own in bars.offsets if -500 <= own[1 - self.axis] - self.at < 500):
                    self._add_clipped(projection.moved(shape, offset[self.axis] / self.scale, 0.0))

    def _dimensions(self, sets: Sequence[Shown], lowest: float) -> None:
        slab, axis, scale, sizes = self.slab, self.axis, self.scale, self.context.sizes
        faces = {at for k in slab.held(axis) for at in slab.edges(axis, k)} | set(slab.extent[axis])
        chain = sorted(at for at in faces if self.stretch[0] <= at <= self.stretch[1])
        under = min(lowest - 5, -slab.thickness / scale - 17)
        for a, b in pairwise(chain):
            self.canvas.dimension((a / scale, lowest), (b / scale, lowest), under, False, scale)
        near = [own for own in sets if own.axis == axis and own.lanes[0] - 400 <= self.at <= own.lanes[-1] + 400]
        tops = [
            own.stretch
            for own in near
            if own.bars.role == "main" and (own.bars.face == "top" or len(own.bars.path.arcs) > 3)
        ]
        for k in slab.held(axis):
            low, high = slab.edges(axis, k)
            over = [own for own in tops if own[0] < slab.lines[axis][k] + (high - low) / 2 and low < own[1]]
            for a, b in (
                (min((own[0] for own in over), default=low), low),
                (high, max((own[1] for own in over), default=high)),
            ):
                within = not any(a + 1 < face < b - 1 for face in faces)
                if b - a > 200 and within and self.stretch[0] <= a and b <= self.stretch[1]:
                    self.canvas.dimension((a / scale, 0.0), (b / scale, 0.0), 3.0, False, scale, sizes.small)
            if self.stretch[0] <= (at := slab.lines[axis][k]) <= self.stretch[1]:
                radius = labels.bubble_radius(slab.grid[axis][k].rjust(2, "8"), sizes.normal)
                self.canvas.add(line((at / scale, under - 2.5), (at / scale, under - 4.5), "grid"))
                self.canvas.add(*labels.bubble(slab.grid[axis][k], (at / scale, under - 4.5 - radius), sizes.normal))
        self.canvas.dimension((self.low, -slab.thickness / scale), (self.low, 0.0), self.low - 5, True, scale)
        if slab.ribs:
            self.canvas.dimension((self.high, -slab.ribs.topping / scale), (self.high, 0.0), self.high + 6, True, scale)
            every = (own for span in range(len(slab.spans[axis])) for own in slab.voids(axis, span))
            voids = [own for own in every if self.stretch[0] <= own[0] and own[1] <= self.stretch[1]][:2]
            for a, b in pairwise([at for void in voids for at in void][:3] if 1 - axis in slab.ribs.axes else ()):
                root = -slab.thickness / scale
                self.canvas.dimension((a / scale, root), (b / scale, root), root - 4, False, scale, sizes.small)

    def draw(self, sets: Sequence[Shown]) -> Drawing:
        lowest = self._concrete()
        self._chairs()
        self._dimensions(sets, lowest)
        for shown in sets:
            (self._along if shown.axis == self.axis else self._across)(shown)
        return self.canvas.finish()
