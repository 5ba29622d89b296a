"""All views of a wall."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from betondraw.core.cage import TIES
from betondraw.core.findings import Finding
from betondraw.members.wall.views import level_cuts
from betondraw.members.wall.views.elevation import FOOTING, bounds, elevation
from betondraw.members.wall.views.foot import foot_view
from betondraw.members.wall.views.level_cuts import Level
from betondraw.members.wall.views.storeys import Storeys, numbers_text
from betondraw.schedule.marks import Detailed
from betondraw.sheets import labels, member_panels, packing
from betondraw.sheets.context import NOTE_SCALE, Context
from betondraw.sheets.elevation import level_text
from betondraw.sheets.primitives import Drawing, Text
from betondraw.sheets.sheet import View
from betondraw.sheets.sketches import sketch
from betondraw.sheets.tables import Cells, Table

_BESIDE, _UNDER = 125.0, 48.0  # paper that an elevation needs beyond its concrete
_SHAPES_ROW, _SHAPES_ROWS = 150.0, 5


def _parts(storeys: Storeys, most: float) -> list[list[list[int]]]:
    """The runs of like storeys, in as few parts of about equal height as a sheet allows."""

    def divided(limit: float) -> list[list[list[int]]]:
        parts, height = [[FOOTING]], storeys.wall.footing
        for run in storeys.alike:
            own = storeys.wall.storeys[run[0]].height
            if height + own > limit and parts[-1] != [FOOTING]:
                parts, height = [*parts, []], 0.0
            parts[-1].append(run)
            height += own
        return parts

    fewest = divided(most)
    return next((parts for share in (0.6, 0.7, 0.8, 0.9) if len(parts := divided(most * share)) == len(fewest)), fewest)


def _elevation_scale(storeys: Storeys, context: Context) -> int:
    """A large scale only if it shows the whole wall; else the largest from 1:50 down at which each storey fits."""
    wall, area, scales = storeys.wall, context.area, context.style.elevation_scales
    heights = [high - low for run in (FOOTING, *storeys.alike) for low, high in [bounds(wall, run[0])]]
    for scale in sorted({*scales, 100, 200}):
        whole = scale < scales[-1]
        width, height = sum(leg.length / scale + _BESIDE for leg in storeys.legs), sum(heights)
        if not whole:
            width, height = (
                max(leg.length for leg in wall.legs) / scale + _BESIDE,
                max(heights[0] + heights[1], *heights),
            )
        if width <= area.width * (0.8 if whole else 1) and height / scale + _UNDER <= area.height:
            return scale
    return 500


def _elevations(
    storeys: Storeys, levels: Sequence[Level], faults: Sequence[tuple[int, Finding]], context: Context
) -> list[View]:
    wall, words, scale = storeys.wall, context.words, _elevation_scale(storeys, context)
    parts, views = _parts(storeys, (context.area.height - _UNDER) * scale), []
    caption = member_panels.member_caption(storeys.item, scale, context)
    for leg in storeys.legs:
        title = words("sheet.wall", name=wall.name)
        if wall.flange:
            name = leg.name if len(storeys.legs) == len(wall.legs) or leg.name == "web" else "flanges"
            title = words("sheet.wall-leg", name=wall.name, leg=words(f"place.wall-{name}").upper())
        title += f" ({leg.length:g} × {leg.thickness:g})"
        own = [(number, f) for number, f in faults if leg.name == "web" or (f.at and leg.holds(f.at[:2]))]
        for number, runs in enumerate(parts, 1):
            drawing = elevation(storeys, leg, runs, [level.cut for level in levels], own, scale, context)
            named = words("sheet.part", title=title, number=number, parts=len(parts)) if len(parts) > 1 else title
            views.append(View(labels.titled(drawing, named, caption, context.sizes.title, context.sizes), scale))
    return views


def _storey_table(storeys: Storeys, levels: Sequence[Level], context: Context) -> list[View]:
    """From the roof down."""
    wall, words, notation = storeys.wall, context.words, context.style.notation
    sections = {storey: level.cut.name for level in levels for storey in level.storeys}

    def steel(storey: int) -> list[str]:
        own = wall.storeys[storey]
        element = [notation(own.boundary.bars), notation(storeys.hoops(storey))] if own.boundary else []
        web = map(notation, (storeys.vertical(storey), storeys.horizontal(storey, wall.legs[0])))
        return [words.number(round(own.fc, 1)), *web, *element, sections[storey]]

    keys = ["vertical", "horizontal", *(["boundary", "hoops"] if storeys.steel.hoops else [])]
    head = [
        words("table.wall-storey"),
        words("table.wall-levels"),
        "f'c",
        *(words(f"table.wall-{key}") for key in keys),
    ]
    rows: list[Cells] = []
    for cells, group in groupby(range(len(wall.storeys)), steel):
        run = list(group)
        span = " … ".join(level_text(wall.level + wall.floors[floor], context) for floor in (run[0], run[-1] + 1))
        rows.insert(0, [numbers_text(run), span, *cells])
    parts = Table([[*head, words("table.section")], *rows], context.sizes.small).parts(context.area.height - 20)
    title = words("table.wall", name=wall.name)
    return [View(labels.headed(part, title, context.sizes), NOTE_SCALE, False) for part, _ in parts if len(rows) > 1]


def _shapes(item: Detailed, context: Context) -> list[View]:
    sizes, words = context.sizes, context.words
    rows: list[list[Drawing]] = [[]]
    for row in (row for row in item.rows if row.mark.shape.bends):
        mark = row.mark
        name = Drawing.of(
            labels.callout([mark.name], words("sheet.count", count=row.each, size=mark.size), (0, 0), sizes)
        )
        length = Drawing.of([Text(words("sheet.length", length=mark.cut_length), (0, 0), sizes.small)])
        part = labels.stacked(
            [sketch(mark, "ties" if row.role in TIES else "bars", context), name, length], 1.2, centred=True
        )
        if rows[-1] and sum(one.box.width + 6 for one in rows[-1]) + part.box.width > _SHAPES_ROW:
            rows.append([])
        rows[-1].append(part)
    lines = [labels.in_a_row(row, 6.0) for row in rows if row]
    panels = (
        labels.stacked(lines[k : k + _SHAPES_ROWS], 5.0, centred=True) for k in range(0, len(lines), _SHAPES_ROWS)
    )
    title, under = words("sheet.wall-shapes", name=item.member.name), words("sheet.no-scale")
    return [View(labels.titled(panel, title, under, sizes.normal, sizes), NOTE_SCALE, False) for panel in panels]


def wall_blocks(item: Detailed, context: Context) -> list[packing.Block]:
    faults = member_panels.numbered_faults(item)
    leading, others = [], member_panels.fault_views(faults, context)
    if item.cage.bars:
        storeys = Storeys(item)
        levels = level_cuts.levels(storeys)
        leading = _elevations(storeys, levels, faults, context)
        others += _storey_table(storeys, levels, context)
        others += foot_view(storeys, context)
        others += [*member_panels.bar_list(item, context), *_shapes(item, context)]
        others += (view for level in levels for view in level_cuts.plan_views(storeys, level, context))
    first, rest = ([replace(view, members=(item.member.name,)) for view in views] for views in (leading, others))
    return packing.reordered_blocks(first, rest, context.area)
