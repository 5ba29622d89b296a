"""A footing in plan, one mat at a time: a typical bar and a range line for each layer."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

from betondraw.core.findings import Finding
from betondraw.core.geometry.vectors import Point, X, Y, Z
from betondraw.core.member import Face, Section
from betondraw.core.style import Layer as Pen
from betondraw.members.footing.model import AXES, Footing, Layer
from betondraw.members.footing.strength.placed_mats import Run, runs_of
from betondraw.schedule.marks import Detailed
from betondraw.sheets import labels
from betondraw.sheets.canvas import Canvas
from betondraw.sheets.context import Context
from betondraw.sheets.primitives import Box, Circle, Drawing, Poly, Text, line, text_width
from betondraw.sheets.projection import moved, projected

_RING = 3.5
_TAIL = 3.0  # the longest that a hook is drawn, folded into the plan
_MOST_BUBBLES = 4


def layer_text(layer: Layer, count: int, context: Context, spacing: float = 0.0) -> str:
    """`spacing` picks one of a banded layer's two."""
    return f"{count}{context.style.notation(layer.size)}{f'-{spacing:g}' if spacing else layer.spacings}"


def marks_of(item: Detailed, runs: Iterable[Run]) -> list[str]:
    marks = {item.marks[piece.set] for run in runs for piece in run.pieces}
    return [mark.name for mark in sorted(marks, key=lambda mark: mark.order)]


def ring_faults(canvas: Canvas, faults: Sequence[tuple[int, Finding]], plane: tuple[int, int], scale: int) -> None:
    rings: dict[tuple[int, int], tuple[Point, set[int]]] = {}
    for number, finding in faults:
        if finding.at:
            x, y = (finding.at[k] / scale for k in plane)
            rings.setdefault((round(x / 4), round(y / 4)), ((x, y), set()))[1].add(number)
    height = canvas.sizes.normal
    for (x, y), numbers in rings.values():
        canvas.add(Circle((x, y), _RING, "faults"))
        words = ",".join(f"E{number}" for number in sorted(numbers))
        half, ways = text_width(words, height) / 2, ((1, 1), (-1, 1), (1, -1), (-1, -1))
        canvas.label(
            [
                [
                    line(
                        (x + a * _RING / math.sqrt(2), y + b * _RING / math.sqrt(2)),
                        (x + a * far, y + b * far),
                        "faults",
                    ),
                    Text(
                        words, (x + a * (far + half + 0.7), y + b * far - height / 2), height, "centre", layer="faults"
                    ),
                ]
                for far in range(4, 40, 2)
                for a, b in ways
            ]
        )


class Plan:
    def __init__(self, item: Detailed, footing: Footing, scale: int, context: Context) -> None:
        self.item, self.footing, self.scale, self.context = item, footing, scale, context
        self.canvas, self.sizes = Canvas(context.sizes), context.sizes
        self.box = Box(*(bound / scale for bound in footing.polygon.bounds))
        self.canvas.add(Poly(tuple(map(self._paper, footing.outline)), "concrete", closed=True))
        self._shape(footing.support, (0.0, 0.0), "concrete")

    def _paper(self, point: Sequence[float]) -> Point:
        return (point[0] / self.scale, point[1] / self.scale)

    def _point(self, axis: int, along: float, across: float) -> Point:
        return self._paper((along, across) if axis == X else (across, along))

    def _shape(self, section: Section, at: Point, pen: Pen) -> None:
        if section.round:
            self.canvas.add(Circle(self._paper(at), section.width / 2 / self.scale, pen))
        else:
            corners = (self._paper((at[0] + x, at[1] + y)) for x, y in section.centred_outline)
            self.canvas.add(Poly(tuple(corners), pen, closed=True))

    def piles(self, numbered: bool) -> None:
        piles, height = self.footing.piles, self.sizes.small
        for number, at in enumerate(piles.at if piles else (), 1):
            assert piles
            self._shape(piles.section, at, "hidden")
            x, y = self._paper(at)
            self.canvas.add(line((x - 1, y), (x + 1, y), "leaders"), line((x, y - 1), (x, y + 1), "leaders"))
            name = self.context.words("sheet.pile-number", number=number)
            half = text_width(name, height) / 2 + 0.7
            outs = (1.0, 2.2, 3.4)
            spots = [
                (a * (half + out - 1), b * (out + height / 2) - height / 2)
                for out in outs
                for a in (1, -1)
                for b in (1, -1)
            ]
            places = [[Text(name, (x + dx, y + dy), height, "centre")] for dx, dy in spots * numbered]
            self.canvas.label(places, optional=True)

    def starters(self) -> None:
        """With their feet, which lie on the mat."""
        for bars, mark in zip(self.item.cage.borrowed, self.item.borrowed_marks):
            if bars.role in ("main", "dowel") and (
                rising := [own for own in bars.path.lines if abs(own.exit[Z]) > 0.99]
            ):
                stem = min(rising, key=lambda own: min(own.start[Z], own.end[Z])).start
                tip = min(bars.path.start, bars.path.end, key=lambda own: own[Z])
                for x, y, _ in bars.offsets:
                    ends = [self._paper((point[0] + x, point[1] + y)) for point in (stem, tip)]
                    self.canvas.add(Circle(ends[0], max(bars.radius / self.scale, 0.25), "ties", True, mark.name))
                    self.canvas.add(*[line(ends[0], ends[1], "ties", mark.name)] * (math.dist(*ends) > 0.1))

    def sets(self, role: str) -> list[Point]:
        """Draws every bar of a role; gives a point of each."""
        found = []
        for bars, mark in zip(self.item.cage.bars, self.item.marks):
            if bars.role == role:
                shape = projected(bars.path, (X, Y), self.scale, "ties", mark.name)
                for x, y in dict.fromkeys(self._paper(offset) for offset in bars.offsets):
                    self.canvas.add(moved(shape, x, y))
                    found.append(max((px + x, py + y) for px, py in shape.points))
        return found

    def _bar(self, run: Run, axis: int, face: Face) -> None:
        """Its hooks are folded into the plan: up or to the left for the bottom mat, the other way for the top."""
        side = (1 if face == "bottom" else -1) * (1 if axis == X else -1)
        for k, piece in enumerate(run.pieces):
            bars = self.item.cage.bars[piece.set]
            low, high = bars.path.extent(Z)
            tail, across = side * min(high - low, _TAIL * self.scale), run.across - side * (k % 2) * 0.8 * self.scale
            points = [(piece.ends[0], across + tail)] * piece.hooked[0] + [(at, across) for at in piece.ends]
            points += [(piece.ends[1], across + tail)] * piece.hooked[1]
            shown = tuple(self._point(axis, *point) for point in points)
            self.canvas.add(Poly(shown, "bars", mark=self.item.marks[piece.set].name))
        for before, after in pairwise(run.pieces):
            first, second = (self._point(axis, at, run.across) for at in (after.ends[0], before.ends[1]))
            self.canvas.dimension(first, second, (self.box.top, self.box.right)[axis] + 3, axis == Y, self.scale)

    def _range(self, runs: Sequence[Run], typical: Run, axis: int, along: float) -> None:
        first, last = (self._point(axis, along, run.across) for run in (runs[0], runs[-1]))
        self.canvas.add(Circle(self._point(axis, along, typical.across), 0.7, "leaders"))
        for (x, y), way in ((first, 1), (last, -1)) if len(runs) > 1 else ():
            barbs = [(x + aside, y + 1.8 * way) if axis == X else (x + 1.8 * way, y + aside) for aside in (-0.5, 0.5)]
            self.canvas.add(Poly((barbs[0], (x, y), barbs[1]), "leaders"))
        self.canvas.add(*[line(first, last, "leaders")] * (len(runs) > 1))

    def call(self, start: Point, axis: int, marks: Sequence[str], text: str) -> None:
        """A leader from `start` out to the right (X) or the top (Y)."""
        (x, y), box = start, self.box
        leaders: list[tuple[Point, ...]]
        if axis == X:
            shifts = (0, 5, -5, 10, -10, 15, -15)
            leaders = [((x, y), (box.right + 1, y), (box.right + 4, y + s), (box.right + 5, y + s)) for s in shifts]
        else:
            leaders = [((x, y), (x, box.top + up), (x + 2, box.top + up)) for up in range(5, 40, 2)]
        self.canvas.label(
            [Poly(points, "leaders"), *labels.callout(marks, text, points[-1], self.sizes)] for points in leaders
        )

    def _tags(self, runs: Sequence[Run], axis: int) -> float:
        """Where bars differ in length, each is drawn, and tagged at its end. Gives the room that the tags take."""
        radius = max(labels.bubble_radius(mark.rjust(2, "8"), self.sizes.small) for mark in marks_of(self.item, runs))
        gap = min(b.across - a.across for a, b in pairwise(runs)) / self.scale
        rows, edge = math.ceil((2 * radius + 0.4) / gap), (self.box.right, self.box.top)[axis] * self.scale
        for number, run in enumerate(runs):
            out, mark = (
                edge + (3 + radius + number % rows * (2 * radius + 0.6)) * self.scale,
                marks_of(self.item, [run])[0],
            )
            ends = [self._point(axis, at, run.across) for at in (run.end(-1), run.end(1), edge + 3 * self.scale)]
            self.canvas.add(line(ends[0], ends[1], "ties", mark), line(ends[1], ends[2], "hidden"))
            self.canvas.add(*labels.bubble(mark, self._point(axis, out, run.across), self.sizes.small, mark))
        return 3 + rows * (2 * radius + 0.6)

    def _groups(self, layer: Layer, runs: list[Run], axis: int) -> list[tuple[list[Run], float]]:
        if not (layer.outer and (band := self.footing.band(axis))):
            return [(runs, 0.0)]
        groups = (
            ([run for run in runs if run.across < band[0]], layer.outer),
            ([run for run in runs if band[0] <= run.across <= band[1]], layer.spacing),
            ([run for run in runs if run.across > band[1]], layer.outer),
        )
        return [group for group in groups if group[0]]

    def mat(self, face: Face) -> None:
        mat = self.footing.mat(face)
        for axis, layer in enumerate(mat or ()):
            if not (runs := runs_of(self.item.cage, face, axis)):
                continue
            order = 1 + (axis != self.footing.main_axis) + 2 * (face == "top")  # as they are laid
            if len(marks_of(self.item, runs)) > max(len(runs[0].pieces), 1) * 2 - 1 and len(runs) > 1:
                self._varying(layer, runs, axis, face, order)
                continue
            for group, spacing in self._groups(layer, runs, axis)[::-1]:
                typical = group[round((len(group) - 1) * (0.5 if spacing and len(group) < 6 else 0.8))]
                self._bar(typical, axis, face)
                self._range(group, typical, axis, typical.end(-1) * 0.86 + typical.end(1) * 0.14)
                text = self.context.words(
                    "sheet.footing-layer", number=order, bars=layer_text(layer, len(group), self.context, spacing)
                )
                marks = marks_of(self.item, group)[:_MOST_BUBBLES]
                self.call(self._point(axis, typical.end(1), typical.across), axis, marks, text)

    def _varying(self, layer: Layer, runs: list[Run], axis: int, face: Face, order: int) -> None:
        self._bar(max(runs, key=lambda run: run.end(1) - run.end(-1)), axis, face)
        room = self._tags(runs, axis) + 1.5
        text = self.context.words("sheet.footing-layer", number=order, bars=layer_text(layer, len(runs), self.context))
        x, y = self.box.centre
        at = (self.box.right + room + self.sizes.normal, y) if axis == X else (x, self.box.top + room)
        self.canvas.add(Text(text, at, self.sizes.normal, "centre", upright=axis == Y))

    def dimensions(self, detailed: bool) -> None:
        """Below and to the left: through the support's faces, through the piles' centres, and overall."""
        footing = self.footing
        for axis in AXES:
            ends, half = footing.extent(axis), footing.support_side(axis) / 2
            chains = [[-half, half]] if detailed or not footing.piles else []
            chains += [[at[axis] for at in footing.piles.at]] if footing.piles and detailed else []
            chains += [[at[axis] for at in footing.outline]] if not detailed or not footing.piles else []
            stops = [sorted({round(at) for at in (*ends, *chain)}) for chain in (*chains, [])]
            edge = (self.box.bottom, self.box.left)[axis]
            for row, chain in enumerate(dict.fromkeys(map(tuple, stops))):
                for a, b in pairwise(chain):
                    first, second = (self._point(axis, at, (edge - 6.5 * row - 1) * self.scale) for at in (a, b))
                    self.canvas.dimension(first, second, edge - 6.5 * row - 8, axis == Y, self.scale)

    def cutting_planes(self) -> None:
        """Through the support's centre."""
        box, height = self.box, self.sizes.normal
        self.canvas.add(
            line((box.left - 2, 0), (box.right + 2, 0), "grid"), line((0, box.bottom - 2), (0, box.top + 2), "grid")
        )
        for name, spots in (
            ("A", [(box.left - 2.2 - out, up) for out in (0, 1) for up in (0.9, -0.9 - height)]),
            ("B", [(aside, box.bottom - 1.2 - height) for aside in (2, -2, 3.5)]),
        ):
            self.canvas.label([[Text(name, at, height, "centre")] for at in spots])


def plan(
    item: Detailed, footing: Footing, face: Face, scale: int, faults: Sequence[tuple[int, Finding]], context: Context
) -> Drawing:
    view, words = Plan(item, footing, scale, context), context.words
    view.piles(numbered=face == "bottom")
    if face == "bottom":
        view.starters()
        view.cutting_planes()
    view.mat(face)
    if face == "top" and (chairs := view.sets("chair")):
        mark = next(mark for bars, mark in zip(item.cage.bars, item.marks) if bars.role == "chair")
        if len(footing.outline) == 4:
            text = words("sheet.footing-chairs", count=len(chairs), size=mark.size)
            view.call(max(chairs, key=lambda at: (round(at[0] / 20), -at[1])), X, [mark.name], text)
    view.dimensions(detailed=face == "bottom")
    ring_faults(view.canvas, faults, (X, Y), scale)
    title, under = words(f"sheet.footing-{face}", name=footing.name), words("sheet.scale", scale=scale)
    return labels.titled(view.canvas.finish(), title, under, context.sizes.normal, context.sizes, view.box.centre[0])
