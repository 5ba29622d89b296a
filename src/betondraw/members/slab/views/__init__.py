"""All views of a slab."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from betondraw.members.slab.model import AXES, Slab
from betondraw.members.slab.strength import outer_axis
from betondraw.members.slab.views import openings, plans, sections
from betondraw.members.slab.views.sets import Shown, joined, shown_sets
from betondraw.schedule.marks import Detailed
from betondraw.sheets import labels, member_panels, packing
from betondraw.sheets.context import NOTE_SCALE, Context
from betondraw.sheets.primitives import Drawing
from betondraw.sheets.sheet import View
from betondraw.sheets.sketches import sketch

_SCALES = (25, 50, 100)
_PAPER_FOR_A_SET = (700.0, 750.0)  # mm², with large text and with small
_FEW_SETS, _WIDE = 14, 6500.0
_NOTE_WIDTH = 84.0


def _plan_scale(slab: Slab, sets: int, context: Context) -> int:
    """A slab that is small, or has few sets of bars, is drawn no larger than lets two of its plans share a sheet."""
    width, height = (high - low for low, high in slab.extent)
    sparse = sets <= _FEW_SETS and min(width, height) >= _WIDE and not slab.openings
    for scale, side_by_side in zip(_SCALES, (2, 1 + sparse, 1)):
        wide, tall = width / scale + plans.AROUND[0], height / scale + plans.AROUND[1]
        if side_by_side * (wide + packing.GAP) <= context.area.width and tall * side_by_side <= context.area.height:
            return scale
    return 100 if max(map(max, slab.spans)) <= 16_000 else 200


def _layers(slab: Slab, sets: Sequence[Shown], scale: int) -> Iterator[tuple[str, str, list[Shown]]]:
    """Each plan's subject, its way if it has only one, and its sets. A plan that would be crowded is split."""
    paper = (slab.extent[0][1] - slab.extent[0][0]) * (slab.extent[1][1] - slab.extent[1][0]) / scale**2
    most = max(paper / _PAPER_FOR_A_SET[scale > 50], 9)
    holders = [own for own in sets if own.bars.face == "top" and own.bars.role == "distribution"]
    top = [own for own in sets if own.bars.face == "top" and own.bars.role != "distribution"]
    layers = {"bottom": [own for own in sets if own.bars.face == "bottom"], "top": top + holders}
    if len(layers["top"]) > max(most / 2, 8) and holders:
        layers |= {"top": top, "mesh" if slab.ribs else "holders": holders}
    for subject, own in layers.items():
        if len(own) > most * (2 if subject == "holders" else 1.3) and len({one.axis for one in own}) > 1:
            yield from ((subject, "xy"[axis], [one for one in own if one.axis == axis]) for axis in AXES)
        else:
            yield subject, "", own


def _plans(
    item: Detailed, slab: Slab, sets: Sequence[Shown], holes: Sequence[openings.Trimmed], context: Context
) -> Iterator[View]:
    words, sizes, scale = context.words, context.sizes, _plan_scale(slab, len(sets), context)
    windows, faults = plans.windows(slab, scale, context), member_panels.numbered_faults(item)
    enlarged = {id(own) for hole in holes for own in hole.trimmers}
    sets = [own for own in sets if id(own) not in enlarged]
    sets = joined(sets, slab, context) if len(windows) == 1 else sets
    caption = words(
        "sheet.slab-facts",
        scale=scale,
        count=slab.count,
        thickness=slab.thickness,
        fc=slab.fc,
        fy=slab.fy,
        cover=slab.cover,
    )
    layers, waffle = list(_layers(slab, sets, scale)), bool(slab.ribs and len(slab.ribs.axes) == 2)
    layers = [("forms", "", list[Shown]())] * waffle + layers  # coffers would leave no room for labels

    def drawn(subject: str, way: str, own: Sequence[Shown], first: bool, last: bool) -> list[View]:
        """Nothing, if it has both ways and they leave its labels no room."""
        views = []
        for number, window in enumerate(windows, 1):
            plan = plans.Plan(item, slab, scale, window, context)
            plan.concrete(hollows=bool(slab.ribs) and first)
            plan.grid(sections.cuttings(slab))
            plan.fence()
            if first:
                plan.opening_sizes()
                plan.faults(faults)
            if subject in ("bottom", "top"):
                plan.opening_names(holes)
            if last:
                plan.chairs()
            drawing = plan.draw(own)
            if plan.typical.crowded and len({one.axis for one in own}) > 1:
                return []
            title = words(f"sheet.slab-{subject}", name=slab.name)
            title = words("sheet.slab-way", title=title, way=way.upper()) if way else title
            title = words("sheet.part", title=title, number=number, parts=len(windows)) if len(windows) > 1 else title
            views.append(View(labels.titled(drawing, title, caption, sizes.title, sizes), scale))
        return views

    for index, (subject, way, own) in enumerate(layers):
        first, last = index == 0, index == len(layers) - 1
        along_x, along_y = ([one for one in own if one.axis == axis] for axis in AXES)
        yield from drawn(subject, way, own, first, last) or (
            drawn(subject, "x", along_x, first, False) + drawn(subject, "y", along_y, False, last)
        )


def _sections(item: Detailed, slab: Slab, sets: Sequence[Shown], context: Context) -> Iterator[View]:
    words, sizes = context.words, context.sizes
    shown = [sections.stretches(slab, axis, context) for axis in AXES]
    for cutting, (scale, stretches) in zip(sections.cuttings(slab), shown):
        scale = max(scale, *(min(other, 25) for other, _ in shown))  # two that are near in scale share the smaller
        title = words("sheet.slab-section", name=slab.name, letter=cutting.name)
        for stretch in stretches:
            drawing = sections.Section(item, slab, cutting, scale, stretch, context).draw(sets)
            yield View(labels.titled(drawing, title, words("sheet.scale", scale=scale), sizes.normal, sizes), scale)


def _notes(item: Detailed, slab: Slab, context: Context) -> View:
    words, height = context.words, context.sizes.small
    texts = [words("sheet.slab-layers", way="xy"[outer_axis(slab)]), words("sheet.slab-reading")]
    texts += [words.say(own.remark) for own in item.cage.notes if own.remark]
    parts = [labels.paragraph(f"{number}. {text}", _NOTE_WIDTH, height) for number, text in enumerate(texts, 1)]
    for row in (row for row in item.rows if row.role == "chair"):
        name = labels.callout(
            [row.mark.name], words("sheet.slab-chairs", count=row.each, size=row.mark.size), (0, 0), context.sizes
        )
        parts += [Drawing.of(name), sketch(row.mark, "ties", context)]
    notes = labels.boxed(labels.stacked(parts, 2.0))
    return View(labels.headed(notes, words("sheet.slab-notes", name=slab.name), context.sizes), NOTE_SCALE, False)


def slab_blocks(item: Detailed, context: Context) -> list[packing.Block]:
    slab = item.member
    assert isinstance(slab, Slab)
    sets, faults = shown_sets(item, slab, context), member_panels.numbered_faults(item)

    def named(views: Iterable[View]) -> list[View]:
        return [replace(view, members=(slab.name,)) for view in views]

    holes = openings.trimmed(item, slab, sets)
    above = named(_plans(item, slab, sets, holes, context))
    cut = named([*_sections(item, slab, sets, context), *openings.opening_views(slab, holes, context)])
    panels = named([*member_panels.fault_views(faults, context), _notes(item, slab, context)])
    # The sections follow the plans or fill the room under them, whichever takes fewer sheets. The bar list repeats
    # the schedule, and is not worth a sheet of its own.
    orders = [
        order
        for small in (panels + named(member_panels.bar_list(item, context)), panels)
        for order in ((above + cut, small), (above, cut + small), (above, small + cut))
    ]
    return min((packing.reordered_blocks(leading, others, context.area) for leading, others in orders), key=len)
