"""A column's elevation and its cross-sections."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from betondraw.core.callouts import Tie
from betondraw.core.geometry.vectors import Z
from betondraw.members.column.model import Column
from betondraw.schedule.marks import Detailed
from betondraw.sheets import sections
from betondraw.sheets.context import Context
from betondraw.sheets.elevation import ROW, Elevation, level_text
from betondraw.sheets.primitives import Poly, Text, line, text_width
from betondraw.sheets.pullouts import pull_out
from betondraw.sheets.sections import Cut


def storey_cuts(item: Detailed, column: Column, storey: int, context: Context) -> list[Cut]:
    """A cut through the upper end zone and, if its ties differ, one through the middle; both clear of the laps."""
    floor, soffit = column.faces(storey)
    hoops = [ties.station for ties in item.cage.tie_sets if floor < ties.station < soffit]
    clear = [z for z in hoops if not any(low - 250 < z < high + 30 for low, high, _ in item.laps)] or hoops
    ties = column.storeys[storey].ties

    def spaced(tie: Tie) -> list[float]:
        return [
            z
            for z in clear
            if (here := sections.tie_at(item.cage, z)) and (here.size, here.spacing) == (tie.size, tie.spacing)
        ]

    head = min(spaced(ties.ends) or clear or [soffit - 250], key=lambda z: abs(z - soffit + 250))
    middle = spaced(ties.middle) if ties.middle != ties.ends else []
    levels = [head, *sorted(middle, key=lambda z: abs(z - (floor + soffit) / 2))[:1]]
    return [sections.cut_at(item, z, column.storeys[storey].section, False, context) for z in levels]


def _shown_cuts(item: Detailed, column: Column, storey: int, context: Context) -> list[Cut]:
    """Ties that differ only in their spacing share a section."""
    ends, *others = storey_cuts(item, column, storey, context)
    for middle in others:
        (same, _, _), (other, _, spacing) = (cut.pointers[-1].text.rpartition("-") for cut in (ends, middle))
        if same == other:
            ends.pointers[-1].text += f"/{spacing}"
            ends.pointers[-1].marks |= middle.pointers[-1].marks
            return [ends]
        ends.uses, middle.uses = [context.words("sheet.column-ends")], [context.words("sheet.column-middle")]
    return [ends, *others]


def cuts(item: Detailed, context: Context) -> list[Cut]:
    column = item.member
    assert isinstance(column, Column)
    return sections.distinct(
        item, (c for storey in range(len(column.storeys)) for c in _shown_cuts(item, column, storey, context))
    )


def joints(column: Column) -> Sequence[float]:
    return column.floors[1:-1]


def title(column: Column, context: Context) -> str:
    sizes = list(dict.fromkeys(context.dimensions(storey.section) for storey in column.storeys))
    return context.words(
        "sheet.column",
        name=column.name,
        section=sizes[0] if len(sizes) == 1 else context.words("sheet.storeys", count=len(column.storeys)),
    )


def _levels(view: Elevation, column: Column, at: float) -> None:
    """Level marks, to the left of t = `at`."""
    sizes = view.context.sizes
    for floor, z in enumerate(column.floors):
        if view.shows(z):
            y, words = z / view.scale, level_text(column.level + column.floors[floor], view.context)
            left = at - 1.5 - text_width(words, sizes.normal)
            marker = ((left + 2, y), (left + 0.6, y + 1.8), (left + 3.4, y + 1.8))
            view.canvas.add(line((left, y), (at, y), "leaders"), Poly(marker, "leaders", closed=True))
            view.canvas.add(Text(words, (left, y + 2.7), sizes.normal))
            if floor < len(column.storeys) and z < view.high and (name := column.storeys[floor].name):
                view.canvas.label([[Text(name, (at - 1.5, y + 4.5 + sizes.normal), sizes.small, "right")]])


def elevation(view: Elevation, column: Column, cuts: Sequence[Cut]) -> tuple[float, float]:
    """Draws one part of the elevation, and gives the least and greatest t of its concrete."""
    scale, words = view.scale, view.context.words
    left, right = view.concrete()
    view.steel()
    ties_at = left - 10.5
    heights_at = ties_at - ROW - 1.5
    widest, splices = 0.0, []
    view.dimension(-column.footing, 0, left - 1, heights_at)
    for index, storey in enumerate(column.storeys):
        (floor, soffit), top, half = column.faces(index), column.floors[index + 1], storey.section.width / 2 / scale
        if top <= view.low or floor >= view.high:
            continue
        widest = max(widest, half)
        for z in (floor, soffit):
            view.add_clipped(line((-half, z / scale), (half, z / scale), "hidden"))
        view.dimension(floor, soffit, ties_at - 3.5, heights_at)
        view.dimension(soffit, top, ties_at - 3.5, heights_at)
        view.dimension(floor, top, heights_at, heights_at - ROW)
        own = [Cut(cut.at, cut.size, [], None, cut.name, [z for z in cut.stations if floor < z < top]) for cut in cuts]
        view.section_marks(own, -half, half)
        laps = sorted((low, high) for low, high, _ in view.item.laps if floor <= (low + high) / 2 < top)
        splices += [(low, high, words("sheet.lap")) for low, high in laps]
        levels = [
            floor,
            *sorted(
                {*(low for low, _ in laps[:1]), *(c.centre[Z] for c in view.cage.couplers if floor < c.centre[Z] < top)}
            ),
        ]
        splices += [(low, high, "") for low, high in pairwise(levels) if high > low]
    for anchor in (anchor for anchor in view.cage.anchors if anchor.into == "span"):
        splices.append((anchor.bar.path.start[Z], anchor.critical, words("sheet.dowels")))
    view.tie_zones(column.floors[:1], left - 1, ties_at)
    view.dimension_rows(splices, widest, widest + 10, 1)
    _levels(view, column, heights_at - ROW - 4.5)
    return left, right


def pull_outs(view: Elevation) -> None:
    pull_out(view, view.extent()[1] + 3)
