"""The table of column types."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby, zip_longest

from betondraw.core.callouts import Bars
from betondraw.members.column.model import Column
from betondraw.members.column.views import elevation as column_views
from betondraw.schedule.marks import Detailed
from betondraw.sheets import sections
from betondraw.sheets.context import Context
from betondraw.sheets.primitives import Drawing, text_width
from betondraw.sheets.sections import Cut
from betondraw.sheets.sheet import View
from betondraw.sheets.tables import PAD, Cell, Cells, Table
from betondraw.sheets.type_tables import CAPTION, HEADINGS_WIDTH, LEAST_CELL, chunks, table_scale, table_view


def _storey_cells(item: Detailed, column: Column, context: Context) -> list[tuple[Cut, tuple[str, ...]]]:
    cells: list[tuple[Cut, tuple[str, ...]]] = []
    for index, storey in enumerate(column.storeys):
        cuts = column_views.storey_cuts(item, column, index, context)
        bars = context.style.notation(Bars.of(b.bars.size for b in item.working(cuts[0].at) if b.bars.role == "main"))
        ends, middle = (sections.tie_text(item.cage, cut.at, context) for cut in (cuts[0], cuts[-1]))
        cells.append((cuts[0], (context.dimensions(storey.section), bars, ends, middle, f"{column.cover:g}")))
    return cells


def _is_low(kind: tuple[Detailed, list[tuple[Cut, tuple[str, ...]]]]) -> bool:
    return len(list(groupby(facts for _, facts in kind[1]))) <= 2


def column_tables(items: Sequence[Detailed], context: Context) -> list[View]:
    types = [(item, _storey_cells(item, item.member, context)) for item in items if isinstance(item.member, Column)]
    if not types:
        return []
    words, height = context.words, context.sizes.normal
    scale = table_scale(
        list({(id(item), facts): cut for item, cells in types for cut, facts in cells}.values()), context
    )

    def width(kind: tuple[Detailed, list[tuple[Cut, tuple[str, ...]]]]) -> float:
        return max(
            LEAST_CELL + 6,
            *(
                max(cut.size.width / scale + 4 * PAD, *(text_width(t, height) + 2 * PAD for t in facts))
                for cut, facts in kind[1]
            ),
        )

    views = []
    # A tall stack's table runs on, and low ones beside it would leave their columns empty there.
    by_height = (list(own) for _, own in groupby(sorted(types, key=_is_low), _is_low))
    for chunk in (c for own in by_height for c in chunks(own, width, context.area.width - HEADINGS_WIDTH - 12)):
        rows: list[Cells] = [
            [
                Cell(words("table.type"), align="left"),
                *(Cell(kind[0].member.name, wrap=width(kind) - 2 * PAD) for kind in chunk),
            ]
        ]
        storeys = list(zip_longest(*([facts for _, facts in cells] for _, cells in chunk)))
        for _, alike in groupby(range(len(storeys)), storeys.__getitem__):
            first, *others = alike
            name = (
                words("table.storeys", first=first + 1, last=others[-1] + 1)
                if others
                else words("table.storey", number=first + 1)
            )
            here = [(item, *cells[first]) if first < len(cells) else None for item, cells in chunk]
            drawings = [sections.bare_section(one[0], one[1], scale, context) if one else None for one in here]
            rows.append(
                [Cell(name, align="left"), *(Drawing(d.items, d.box.grown(PAD)) if d else "-" for d in drawings)]
            )
            for k, key in enumerate(("dimensions", "bars", "end-ties", "middle-ties", "cover")):
                heading = Cell(words(f"table.{key}"), align="left", wrap=HEADINGS_WIDTH + 12 - 2 * PAD)
                rows.append([heading, *(Cell(one[2][k], wrap=500) if one else "-" for one in here)])
        table = Table(rows, height, [HEADINGS_WIDTH + 12, *map(width, chunk)])
        for part, _ in table.parts(context.area.height - CAPTION - 4, together=6):
            views.append(table_view(part, "table.columns", scale, [item for item, _ in chunk], context))
    return views
