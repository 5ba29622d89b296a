"""All views of a footing, at the largest scale at which they share a sheet."""

from __future__ import annotations

from dataclasses import replace

from betondraw.core.geometry.vectors import X, Y
from betondraw.members.footing.model import AXES, Footing
from betondraw.members.footing.views.piles import pile_views
from betondraw.members.footing.views.plan import plan
from betondraw.members.footing.views.section import section
from betondraw.schedule.marks import Detailed
from betondraw.sheets import labels, member_panels, packing
from betondraw.sheets.context import NOTE_SCALE, Context
from betondraw.sheets.primitives import Drawing
from betondraw.sheets.sheet import View
from betondraw.sheets.sketches import sketch
from betondraw.sheets.tables import Cell, Cells, Table

_SCALES = (20, 25, 50, 100, 200)
_AROUND = (85.0, 60.0)  # paper that a plan needs beyond its concrete
_MOST_SKETCHES = 12
_SMALLEST = 48.0  # mm of paper across a plan
_LARGEST = 125.0  # the same, on a sheet with 270 mm of height to draw in


def _kind(footing: Footing) -> str:
    if footing.piles:
        return "cap"
    return "strip" if footing.wall else "pad"


def _heading(footing: Footing, plan_width: float, context: Context) -> Drawing:
    """The title, the size and materials, and whose the starters are."""
    words = context.words
    sizes = context.sizes
    title = words(f"sheet.footing-{_kind(footing)}", name=footing.name)
    facts = [" × ".join(f"{side:g}" for side in (*map(footing.side_length, AXES), footing.thickness))]
    if footing.system != "none":
        facts.append(footing.system)
    grades = sorted({footing.grade(layer.size) for layer in (*footing.bottom, *(footing.top or ()))}, reverse=True)
    fy = "/".join(f"{grade:g}" for grade in grades)
    facts.append(words("sheet.footing-facts", count=footing.count, fc=footing.fc, fy=fy, cover=footing.cover))
    starters = words(f"sheet.starters-of-{'wall' if footing.wall else 'column'}")
    paragraphs = [
        labels.paragraph(title, max(plan_width, 90), sizes.title),
        labels.paragraph(" · ".join(facts), 130, sizes.small),
        labels.paragraph(starters, 130, sizes.small),
    ]
    return labels.stacked(paragraphs, 2.0)


def _bar_table(item: Detailed, context: Context) -> View:
    """The bar list, with a sketch of each bar."""
    words = context.words
    headings = ("list.mark", "list.size", "schedule.sketch", "list.length", "list.count", "list.mass")
    rows: list[Cells] = [[words(key) for key in headings]]
    for row in item.rows:
        bar = (row.mark.name, words.style.notation(row.mark.size), sketch(row.mark, "bars", context))
        figures = (str(row.mark.cut_length), str(row.each), words.number(row.each * row.mark.mass, ".1f"))
        rows.append([*bar, *(Cell(text, align="right") for text in figures)])
    mass = sum(row.each * row.mark.mass for row in item.rows)
    rows.append([Cell(words("list.one-member"), 5, "left"), Cell(words.number(mass, ".1f"), align="right")])
    table = Table(rows, context.sizes.small).drawing()
    return View(labels.headed(table, words("list.title", name=item.member.name), context.sizes), NOTE_SCALE, False)


def _scales(footing: Footing, context: Context) -> list[int]:
    """The scales worth trying, the largest first."""
    wide, deep = map(footing.side_length, AXES)
    largest = _LARGEST * context.area.height / 270
    smallest = _SMALLEST * (1.3 if len(footing.outline) > 4 else 1)  # a polygon's bars are all drawn
    fitting = []
    for scale in _SCALES:
        fits = wide / scale <= context.area.width - _AROUND[0] and deep / scale <= context.area.height - _AROUND[1]
        if fits and min(wide, deep) / scale <= largest:
            fitting.append(scale)
    legible = [scale for scale in fitting if max(wide, deep) / scale >= smallest and scale <= 50]
    return legible or fitting[:1] or [500]


def _plans_and_sections(item: Detailed, footing: Footing, scale: int, context: Context) -> list[View]:
    faults = member_panels.numbered_faults(item)
    bottom = plan(item, footing, "bottom", scale, faults, context)
    views = [View(labels.stacked([_heading(footing, bottom.box.width, context), bottom], 4.0), scale)]
    if footing.mat("top"):
        views.append(View(plan(item, footing, "top", scale, [], context), scale))
    # A long footing's cross-section is the view that says most, and takes a scale of its own.
    cross_scale = scale
    if footing.side_length(X) > 2.5 * footing.side_length(Y):
        cross_scale = min(scale, context.section_scale(footing.side_length(Y), 2 * footing.thickness, 100))
    views.append(View(section(item, footing, X, scale, context), scale))
    views.append(View(section(item, footing, Y, cross_scale, context), cross_scale))
    return views


def footing_blocks(item: Detailed, context: Context) -> list[packing.Block]:
    """Its bars are sketched where there is room. It takes a second sheet rather than a plan too small to read."""
    footing = item.member
    assert isinstance(footing, Footing)
    others = list(member_panels.fault_views(member_panels.numbered_faults(item), context))
    if item.cage.bars:
        others += pile_views(item, footing, context)
    bar_lists = [member_panels.bar_list(item, context)]
    if len(item.rows) <= _MOST_SKETCHES:
        sketched = _bar_table(item, context)
        if sketched.drawing.box.height < context.area.height:
            bar_lists.insert(0, [sketched])
    trials = []
    for scale in _scales(footing, context):
        scaled = _plans_and_sections(item, footing, scale, context)
        for bar_list in bar_lists:
            views = [replace(view, members=(footing.name,)) for view in (*scaled, *others, *bar_list)]
            blocks = packing.blocks(views[:1], views[1:], context.area)
            if len(blocks) == 1:
                return blocks
            trials.append(blocks)
    return min(trials, key=len)
