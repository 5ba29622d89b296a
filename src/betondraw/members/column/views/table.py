"""The table of column types."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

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

_FACTS = ("dimensions", "bars", "end-ties", "middle-ties", "cover")
_HEADINGS_WIDTH = HEADINGS_WIDTH + 12  # a column's headings are longer than a beam's


class _Storey(NamedTuple):
    """A storey's section, and its cells in the order of _FACTS."""

    cut: Cut
    facts: tuple[str, ...]


class _ColumnType(NamedTuple):
    item: Detailed
    storeys: list[_Storey]

    def facts(self, storey: int) -> tuple[str, ...] | None:
        """None above the top of the column."""
        return self.storeys[storey].facts if storey < len(self.storeys) else None

    @property
    def is_low(self) -> bool:
        """Whether it changes no more than once on the way up."""
        return len(list(groupby(storey.facts for storey in self.storeys))) <= 2


def _column_type(item: Detailed, column: Column, context: Context) -> _ColumnType:
    storeys = []
    for index, storey in enumerate(column.storeys):
        cuts = column_views.storey_cuts(item, column, index, context)
        main_bars = Bars.of(bar.bars.size for bar in item.working(cuts[0].at) if bar.bars.role == "main")
        facts = (
            context.dimensions(storey.section),
            context.style.notation(main_bars),
            sections.tie_text(item.cage, cuts[0].at, context),
            sections.tie_text(item.cage, cuts[-1].at, context),
            f"{column.cover:g}",
        )
        storeys.append(_Storey(cuts[0], facts))
    return _ColumnType(item, storeys)


def _width(kind: _ColumnType, scale: int, height: float) -> float:
    widths = [LEAST_CELL + 6]
    for cut, facts in kind.storeys:
        widths.append(cut.size.width / scale + 4 * PAD)
        widths += [text_width(fact, height) + 2 * PAD for fact in facts]
    return max(widths)


def _section_cell(kind: _ColumnType, storey: int, scale: int, context: Context) -> Drawing | str:
    if not kind.facts(storey):
        return "-"
    drawing = sections.bare_section(kind.item, kind.storeys[storey].cut, scale, context)
    return Drawing(drawing.items, drawing.box.grown(PAD))


def _storey_rows(types: Sequence[_ColumnType], first: int, last: int, scale: int, context: Context) -> list[Cells]:
    """The sections and facts of storeys `first` to `last`, which are alike."""
    words = context.words
    if last > first:
        name = words("table.storeys", first=first + 1, last=last + 1)
    else:
        name = words("table.storey", number=first + 1)
    rows: list[Cells] = [[Cell(name, align="left"), *(_section_cell(kind, first, scale, context) for kind in types)]]
    columns = [kind.facts(first) for kind in types]
    for index, key in enumerate(_FACTS):
        heading = Cell(words(f"table.{key}"), align="left", wrap=_HEADINGS_WIDTH - 2 * PAD)
        rows.append([heading, *(Cell(facts[index], wrap=500) if facts else "-" for facts in columns)])
    return rows


def _table(types: Sequence[_ColumnType], scale: int, context: Context) -> Table:
    height = context.sizes.normal
    widths = [_width(kind, scale, height) for kind in types]
    names = [Cell(kind.item.member.name, wrap=width - 2 * PAD) for kind, width in zip(types, widths)]
    rows: list[Cells] = [[Cell(context.words("table.type"), align="left"), *names]]
    tallest = max(len(kind.storeys) for kind in types)
    for _, group in groupby(range(tallest), key=lambda storey: [kind.facts(storey) for kind in types]):
        alike = list(group)
        rows += _storey_rows(types, alike[0], alike[-1], scale, context)
    return Table(rows, height, [_HEADINGS_WIDTH, *widths])


def column_tables(items: Sequence[Detailed], context: Context) -> list[View]:
    """The columns among `items`, side by side and storey by storey, in parts that each fit a sheet."""
    types = [_column_type(item, item.member, context) for item in items if isinstance(item.member, Column)]
    if not types:
        return []
    distinct_cuts = {(id(kind.item), facts): cut for kind in types for cut, facts in kind.storeys}
    scale = table_scale(list(distinct_cuts.values()), context)
    room = context.area.width - _HEADINGS_WIDTH
    # A tall stack's table runs on, and low ones beside it would leave their columns empty there.
    tall = [kind for kind in types if not kind.is_low]
    low = [kind for kind in types if kind.is_low]
    views = []
    for group in filter(None, (tall, low)):
        for chunk in chunks(group, lambda kind: _width(kind, scale, context.sizes.normal), room):
            table = _table(chunk, scale, context)
            for part, _ in table.parts(context.area.height - CAPTION - 4, together=1 + len(_FACTS)):
                views.append(table_view(part, "table.columns", scale, [kind.item for kind in chunk], context))
    return views
