"""All views of a footing, at the largest scale at which they share a sheet."""

from __future__ import annotations

from dataclasses import replace

from betondraw.core.geometry.vectors import X, Y
from betondraw.core.member import FACES
from betondraw.members.footing.model import AXES, Footing
from betondraw.members.footing.views.piles import pile_views
from betondraw.members.footing.views.plan import plan
from betondraw.members.footing.views.section import section
from betondraw.schedule.marks import Detailed
from betondraw.sheets import labels, member_panels, packing
from betondraw.sheets.context import NOTE_SCALE, Context
from betondraw.sheets.sheet import View
from betondraw.sheets.sketches import sketch
from betondraw.sheets.tables import Cell, Cells, Table

_SCALES = (20, 25, 50, 100, 200)
_AROUND = (85.0, 60.0)  # paper that a plan needs beyond its concrete
_MOST_SKETCHES = 12
_SMALLEST, _LARGEST = 48.0, 125.0  # mm of paper across a plan


def _heading(footing: Footing, context: Context) -> tuple[str, str]:
    words, kind = context.words, "cap" if footing.piles else "strip" if footing.wall else "pad"
    size = " × ".join(f"{side:g}" for side in (*map(footing.side_length, AXES), footing.thickness))
    system = [] if footing.system == "none" else [footing.system]
    facts = words("sheet.footing-facts", count=footing.count, fc=footing.fc, fy=footing.fy, cover=footing.cover)
    return words(f"sheet.footing-{kind}", name=footing.name), " · ".join([size, *system, facts])


def _bar_table(item: Detailed, context: Context) -> View:
    """With a sketch of each bar."""
    words, keys = context.words, ("list.mark", "list.size", "schedule.sketch", "list.length", "list.count", "list.mass")
    rows: list[Cells] = [[words(key) for key in keys]]
    for row in item.rows:
        figures = (str(row.mark.cut_length), str(row.each), words.number(row.each * row.mark.mass, ".1f"))
        named = (row.mark.name, words.style.notation(row.mark.size), sketch(row.mark, "bars", context))
        rows.append([*named, *(Cell(text, align="right") for text in figures)])
    mass = sum(row.each * row.mark.mass for row in item.rows)
    rows.append([Cell(words("list.one-member"), 5, "left"), Cell(words.number(mass, ".1f"), align="right")])
    table = labels.headed(
        Table(rows, context.sizes.small).drawing(), words("list.title", name=item.member.name), context.sizes
    )
    return View(table, NOTE_SCALE, False)


def _scales(footing: Footing, context: Context) -> list[int]:
    wide, deep = map(footing.side_length, AXES)
    room = (context.area.width - _AROUND[0], context.area.height - _AROUND[1])
    worth = _LARGEST * context.area.height / 270
    fitting = [s for s in _SCALES if wide / s <= room[0] and deep / s <= room[1] and min(wide, deep) / s <= worth]
    least = _SMALLEST * (1.3 if len(footing.outline) > 4 else 1)  # its bars are all drawn
    return [scale for scale in fitting if max(wide, deep) / scale >= least and scale <= 50] or fitting[:1] or [500]


def _measured(item: Detailed, footing: Footing, scale: int, context: Context) -> list[View]:
    faults, sizes = member_panels.numbered_faults(item), context.sizes
    faces = [face for face in FACES[::-1] if footing.mat(face)]
    plans = [plan(item, footing, face, scale, faults * (face == "bottom"), context) for face in faces]
    title, facts = _heading(footing, context)
    heading = [
        labels.paragraph(title, max(plans[0].box.width, 90), sizes.title),
        labels.paragraph(facts, 130, sizes.small),
        labels.paragraph(context.words(f"sheet.starters-of-{'wall' if footing.wall else 'column'}"), 130, sizes.small),
    ]
    plans[0] = labels.stacked([labels.stacked(heading, 2.0), plans[0]], 4.0)
    # A long footing's cross-section is the view that says most, and takes a scale of its own.
    long = footing.side_length(X) > 2.5 * footing.side_length(Y)
    across = min(scale, context.section_scale(footing.side_length(Y), 2 * footing.thickness, 100)) if long else scale
    cuts = [View(section(item, footing, axis, own, context), own) for axis, own in ((X, scale), (Y, across))]
    return [*(View(drawing, scale) for drawing in plans), *cuts]


def footing_blocks(item: Detailed, context: Context) -> list[packing.Block]:
    """Its bars are sketched where there is room. It takes a second sheet rather than a plan too small to read."""
    footing = item.member
    assert isinstance(footing, Footing)
    faults = member_panels.fault_views(member_panels.numbered_faults(item), context)
    others = [*faults, *(pile_views(item, footing, context) if item.cage.bars else ())]
    lists = [member_panels.bar_list(item, context)]
    if (
        len(item.rows) <= _MOST_SKETCHES
        and (table := _bar_table(item, context)).drawing.box.height < context.area.height
    ):
        lists.insert(0, [table])
    trials: list[list[packing.Block]] = []
    for scale in _scales(footing, context):
        measured = _measured(item, footing, scale, context)
        for listed in lists:
            views = [replace(view, members=(footing.name,)) for view in (*measured, *others, *listed)]
            trials.append(packing.blocks(views[:1], views[1:], context.area))
            if len(trials[-1]) == 1:
                return trials[-1]
    return min(trials, key=len)
