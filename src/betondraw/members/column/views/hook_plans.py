"""Plans of a column's hooks, which show a fixer which way each tail points."""

from __future__ import annotations

from betondraw.common.checks.bends import end_hook
from betondraw.core.cage import LONGITUDINAL
from betondraw.core.geometry.vectors import Point, Z
from betondraw.members.column.model import Column
from betondraw.schedule.marks import Detailed, Mark
from betondraw.sheets import labels
from betondraw.sheets.canvas import Canvas
from betondraw.sheets.context import Context
from betondraw.sheets.elevation import level_text
from betondraw.sheets.primitives import Circle, Poly
from betondraw.sheets.projection import thickened
from betondraw.sheets.sections import Pointer, point_out
from betondraw.sheets.sheet import View

_Tail = tuple[Mark, Point, Point, float]  # its mark, where the bar stands, its tip, and its level


def _tails(item: Detailed, column: Column) -> dict[int, list[_Tail]]:
    """By the floor that they lie under, the footing being floor 0."""
    floors: dict[int, list[_Tail]] = {}
    for bars, mark in zip(item.cage.bars, item.marks):
        for end in (0, 1) if bars.role in LONGITUDINAL else ():
            if hook := end_hook(bars.path, end, Z):
                root, tip = (hook[0].start, hook[1].end) if end else (hook[0].end, hook[1].start)
                for x, y, z in bars.offsets:
                    floor = column.storey_at(tip[Z] + z) + 1 if end else 0
                    floors.setdefault(floor, []).append(
                        (mark, (root[0] + x, root[1] + y), (tip[0] + x, tip[1] + y), tip[Z] + z)
                    )
    return floors


def _plan(column: Column, floor: int, tails: list[_Tail], scale: int, context: Context) -> View:
    words, sizes, canvas = context.words, context.sizes, Canvas(context.sizes)
    section = column.storeys[max(floor - 1, 0)].section
    width, depth = (2 * max(abs(tip[k]) for _, _, tip, _ in tails) for k in (0, 1))
    scale = max(scale, context.section_scale(width, depth, most=60))
    outline = tuple((x / scale, y / scale) for x, y in section.centred_outline)
    canvas.add(
        Circle((0, 0), section.width / 2 / scale, "concrete") if section.round else Poly(outline, "concrete", True)
    )
    for mark, root, tip, _ in tails:
        start, end, radius = (
            (root[0] / scale, root[1] / scale),
            (tip[0] / scale, tip[1] / scale),
            mark.size.diameter / 2 / scale,
        )
        canvas.add(
            thickened(Poly((start, end), "leaders", mark=mark.name), radius),
            Circle(start, radius, "bars", True, mark.name),
        )
    pointers = []
    for mark in dict.fromkeys(mark for mark, *_ in tails):
        own = [(root, level) for other, root, _, level in tails if other == mark]
        root, level = max(own, key=lambda one: (round(one[0][0]), one[0][1]))
        text = words("sheet.tail-level", count=len(own), size=mark.size, depth=column.floors[floor] - level)
        pointers.append(Pointer(root, text, {mark.name}))
    point_out(canvas, pointers, canvas.finish().box.right, scale)
    title = (
        words("sheet.hooks-at", level=level_text(column.level + column.floors[floor], context))
        if floor
        else words("sheet.feet")
    )
    under = f"{words('sheet.tail-depths')} · {words('sheet.scale', scale=scale)}"
    return View(labels.titled(canvas.finish(), title, under, sizes.normal, sizes, 0.0), scale)


def hook_plans(item: Detailed, scale: int, context: Context) -> list[View]:
    """Feet that simply point outward need none."""
    column = item.member
    assert isinstance(column, Column)
    floors = _tails(item, column)
    if all(root[0] * (tip[0] - root[0]) + root[1] * (tip[1] - root[1]) > 0 for _, root, tip, _ in floors.get(0, ())):
        floors.pop(0, None)
    return [_plan(column, floor, tails, scale, context) for floor, tails in sorted(floors.items())]
