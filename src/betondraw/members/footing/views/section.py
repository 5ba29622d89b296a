"""A footing cut through the centre of its support, with the piles and starters that lie behind the cut."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from betondraw.core.cage import LONGITUDINAL, BarSet
from betondraw.core.callouts import Bars
from betondraw.core.geometry.vectors import Point, Vec, Z
from betondraw.core.member import FACES
from betondraw.core.style import Layer
from betondraw.members.footing.model import Footing
from betondraw.members.footing.strength.placed_mats import runs_of
from betondraw.members.footing.strength.sections import cut_at
from betondraw.members.footing.views.plan import layer_text, marks_of
from betondraw.schedule.marks import Detailed, Mark
from betondraw.sheets import labels
from betondraw.sheets.canvas import Canvas
from betondraw.sheets.context import Context
from betondraw.sheets.primitives import Circle, Drawing, Poly, line
from betondraw.sheets.projection import break_line, clipped, moved, projected
from betondraw.sheets.sections import Pointer, point_out

_STUB, _PILE_STUB = 450.0, 450.0
_MOST_BUBBLES = 3


class _Section:
    """It runs along `axis`."""

    def __init__(self, item: Detailed, footing: Footing, axis: int, scale: int, context: Context) -> None:
        self.item, self.footing, self.axis, self.scale, self.context = item, footing, axis, scale, context
        self.canvas, self.pointers = Canvas(context.sizes), list[Pointer]()
        cut = cut_at(footing, 1 - axis, 1, 0.0)
        self.left, self.right = cut.span if cut else footing.extent(axis)
        self.ends, self.soffit = footing.extent(axis), -footing.thickness
        self.lowest, self._drawn = self.soffit - _PILE_STUB * bool(footing.piles), set[object]()

    def _paper(self, along: float, z: float) -> Point:
        return (along / self.scale, z / self.scale)

    def _line(self, points: Sequence[Point], layer: Layer) -> None:
        self.canvas.add(Poly(tuple(self._paper(*point) for point in points), layer))

    def concrete(self) -> None:
        footing, half = self.footing, self.footing.support_side(self.axis) / 2
        left, right, soffit = self.left, self.right, self.soffit
        outline = [(-half, 0.0), (left, 0.0), (left, soffit), (right, soffit), (right, 0.0), (half, 0.0)]
        self._line(list(dict.fromkeys([(-half, _STUB), *outline, (half, _STUB)])), "concrete")
        self._line([(-half, 0), (half, 0)], "hidden")
        self.canvas.add(break_line(self._paper(-half, _STUB), self._paper(half, _STUB)))
        for inner, outer in zip((left, right), self.ends):
            if abs(outer - inner) > 1:
                self._line([(inner, 0), (outer, 0), (outer, soffit), (inner, soffit)], "leaders")
        if piles := footing.piles:
            half, head = piles.section.width / 2, soffit + piles.embedment
            for at in self._piles():
                sides = [(at - half, self.lowest), (at - half, head), (at + half, head), (at + half, self.lowest)]
                self._line(sides, "concrete")
                self.canvas.add(break_line(self._paper(*sides[0]), self._paper(*sides[-1])))

    def _piles(self) -> dict[float, Point]:
        """Those nearest the cut, by where they stand along it; one that would hide behind another is left out."""
        shown: dict[float, Point] = {}
        piles = self.footing.piles
        for at in sorted(piles.at if piles else (), key=lambda at: abs(at[1 - self.axis])):
            assert piles
            if all(abs(at[self.axis] - other) >= piles.section.width for other in shown):
                shown[at[self.axis]] = at
        return shown

    def _bar(self, bars: BarSet, offset: Vec, mark: Mark, layer: Layer) -> None:
        low, high = (z + offset[Z] for z in bars.path.extent(Z))
        if high < self.lowest or low > _STUB:
            return
        shape = projected(bars.path, (self.axis, Z), self.scale, layer, mark.name)
        shape = moved(shape, *self._paper(offset[self.axis], offset[Z]))
        look = tuple((round(x, 1), round(y, 1)) for x, y in shape.points)
        if len(look) > 1 and look not in self._drawn:
            self._drawn.add(look)
            self.canvas.add(*clipped(shape, 1, self.lowest / self.scale, _STUB / self.scale))

    def _dot(self, along: float, z: float, bars: BarSet, mark: Mark) -> None:
        self.canvas.add(Circle(self._paper(along, z), max(bars.radius / self.scale, 0.25), "bars", True, mark.name))

    def _point(self, at: Point, text: str, marks: Sequence[str]) -> None:
        """Many marks are left to the plan."""
        self.pointers.append(Pointer(at, text, set(marks) if len(marks) <= _MOST_BUBBLES else set()))

    def mats(self) -> None:
        item, cage = self.item, self.item.cage
        for face in FACES:
            for axis, layer in enumerate(self.footing.mat(face) or ()):
                if not (runs := runs_of(cage, face, axis)):
                    continue
                if axis == self.axis:
                    run = min(runs, key=lambda run: abs(run.across))
                    for piece in run.pieces:
                        self._bar(cage.bars[piece.set], piece.offset, item.marks[piece.set], "bars")
                    last = cage.bars[run.pieces[-1].set]
                    low, high = last.path.extent(Z)
                    # A hooked bar is pointed to on its leg, well apart from the layer that crosses it.
                    rise = min(0.6 * (high - low), 8 * run.size.diameter) * (1 if face == "bottom" else -1)
                    target = (run.end(1) - last.radius, run.level + rise)
                else:
                    crossing = [run for run in runs if run.crosses(0.0)] or runs
                    for run in crossing:
                        self._dot(run.across, run.level, cage.bars[run.pieces[0].set], item.marks[run.pieces[0].set])
                    target = (crossing[-1].across, crossing[-1].level)
                self._point(target, layer_text(layer, len(runs), self.context), marks_of(item, runs))

    def others(self) -> None:
        sets = list(zip(self.item.cage.bars, self.item.marks))
        if (sides := [(bars, mark) for bars, mark in sets if bars.role == "side"]) and (side := self.footing.side):
            dots = [
                (line.start[self.axis] + share * (line.end[self.axis] - line.start[self.axis]), line.start[Z] + z, *own)
                for own in sides
                for line in own[0].path.lines
                if (a := line.start[1 - self.axis]) * (b := line.end[1 - self.axis]) <= 0 and abs(a - b) > 1
                for share in [a / (a - b)]
                for _, _, z in own[0].offsets
            ]
            for dot in dots:
                self._dot(*dot)
            levels = sorted(z for _, _, z in sides[0][0].offsets)
            for z in levels:
                self._line([(self.left + self.footing.cover, z), (self.right - self.footing.cover, z)], "ties")
            text = self.context.words("sheet.side-rings", count=len(levels), size=side.size)
            target = (self.right - self.footing.cover - side.size.diameter / 2, levels[len(levels) // 2])
            self.pointers.append(Pointer(target, text, {mark.name for _, mark in sides}))
        for bars, mark in (own for own in sets if own[0].role == "chair"):
            row = min(abs(offset[1 - self.axis]) for offset in bars.offsets)
            shown = {round(o[self.axis] / 600): o for o in bars.offsets if abs(o[1 - self.axis]) < row + 350}
            for offset in shown.values():
                self._bar(bars, offset, mark, "ties")
            leg = max((own for own in bars.path.lines if abs(own.exit[Z]) > 0.9), key=lambda own: own.start[self.axis])
            low, high = bars.path.extent(Z)
            target = (leg.start[self.axis] + max(o[self.axis] for o in shown.values()), 0.62 * low + 0.38 * high)
            text = self.context.words("sheet.footing-chairs", count=len(bars.offsets), size=bars.size)
            self._point(target, text, [mark.name])

    def piles(self) -> None:
        if not (piles := self.footing.piles):
            return
        shown = self._piles()
        for bars, mark in zip(self.item.cage.bars, self.item.marks):
            for offset in bars.offsets if bars.role in ("main", "spiral") and not bars.face else ():
                if offset[:2] in shown.values():
                    self._bar(bars, offset, mark, "ties" if bars.helix else "bars")
        size = self.context.dimensions(piles.section)
        text = self.context.words(f"sheet.{'bored' if piles.cage else 'driven'}-piles", count=len(piles.at), size=size)
        self._point((max(shown) + piles.section.width / 2, self.soffit - 0.7 * _PILE_STUB), text, [])
        if piles.embedment:
            x, head = min(shown) - piles.section.width / 2, self.soffit + piles.embedment
            self._dimension((x, self.soffit), (x, head), 1)

    def starters(self) -> None:
        sets, words = list(zip(self.item.cage.borrowed, self.item.borrowed_marks)), self.context.words
        support = self.footing.support
        for bars, mark in sets:
            for offset in bars.offsets:
                self._bar(bars, offset, mark, "bars" if bars.role in LONGITUDINAL else "ties")
        rising = [(bars, mark) for bars, mark in sets if bars.role in ("main", "dowel")]
        text = (
            words("sheet.footing-wall", thickness=support.depth)
            if self.footing.wall
            else words("sheet.footing-column", size=self.context.dimensions(support))
        )
        if rising:
            text = words("sheet.starters", bars=Bars.of(bars.size for bars, _ in rising for _ in bars.offsets))
        marks = {mark.name for _, mark in rising}
        half = self.footing.support_side(self.axis) / 2
        self.pointers.append(
            Pointer((half - 55 * bool(rising), 0.75 * _STUB), text, marks if len(marks) <= 4 else set())
        )

    def _dimension(self, first: Point, second: Point, row: int) -> None:
        at = self.ends[0] / self.scale - 6 - 6 * row
        self.canvas.dimension(self._paper(*first), self._paper(*second), at, True, self.scale)

    def dimensions(self) -> None:
        footing, (left, right), cover = self.footing, self.ends, self.footing.cover
        self._dimension((left, self.soffit), (left, footing.underside), 0)
        if footing.top:
            self._dimension((left, -cover), (left, 0), 0)
        self._dimension((left, self.soffit), (left, 0), 2 if footing.piles and footing.piles.embedment else 1)
        stops = sorted({left, *self._piles(), right})
        rows = [stops] * (len(stops) > 2) + [[left, right]]
        for row, chain in enumerate(rows):
            for a, b in pairwise(chain):
                level = self.lowest / self.scale - 6 * row - 1
                self.canvas.dimension((a / self.scale, level), (b / self.scale, level), level - 6, False, self.scale)
        self.canvas.dimension(self._paper(self.left, 0), self._paper(self.left + cover, 0), 4.5, False, self.scale)
        self.canvas.add(
            line(self._paper(0, _STUB + 2.5 * self.scale), self._paper(0, self.soffit - 2 * self.scale), "grid")
        )


def section(item: Detailed, footing: Footing, axis: int, scale: int, context: Context) -> Drawing:
    view = _Section(item, footing, axis, scale, context)
    for part in (view.concrete, view.mats, view.others, view.piles, view.starters, view.dimensions):
        part()
    point_out(view.canvas, view.pointers, view.ends[1] / scale + 1, scale)
    name, words = "AB"[axis], context.words
    title, under = (
        words("sheet.section", name=f"{name}-{name}"),
        f"{footing.name} · {words('sheet.scale', scale=scale)}",
    )
    return labels.titled(
        view.canvas.finish(), title, under, context.sizes.normal, context.sizes, sum(view.ends) / 2 / scale
    )
