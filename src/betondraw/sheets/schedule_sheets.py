"""The bar schedule, by mark, and its totals by size."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import partial

from betondraw.core.cage import LONGITUDINAL
from betondraw.core.parallel import run_all
from betondraw.schedule.marks import Detailed, Mark, Row, rows_by_mark
from betondraw.schedule.table import couplers_by_size, totals_by_size
from betondraw.sheets import labels
from betondraw.sheets.context import NOTE_SCALE, Context
from betondraw.sheets.packing import GAP
from betondraw.sheets.sheet import View
from betondraw.sheets.sketches import sketch
from betondraw.sheets.tables import Cell, Cells, Table

_TABLE_WIDTH = 150.0
_MOST_NAMES = 4
_SECONDS_A_LINE = 0.0002


def _working(mark: Mark) -> str:
    """The sum of the legs and what the bends take off it."""
    shape = mark.shape
    if not shape.deduction:
        return "-"
    sign = "-" if shape.deduction > 0 else "+"
    return f"{sum(shape.legs):g} {sign} {abs(shape.deduction):g}"


def _line(mark: Mark, rows: Sequence[Row], context: Context) -> Cells:
    words = context.words
    small = context.sizes.small
    members = labels.first_few([row.member.name for row in rows], _MOST_NAMES)
    total = sum(row.total for row in rows)
    return [
        mark.name,
        words.style.notation(mark.size),
        sketch(mark, "bars" if rows[0].role in LONGITUDINAL else "ties", context).packed(),
        Cell(mark.shape.code, height=small),
        Cell(_working(mark), height=small),
        Cell(str(mark.cut_length), align="right"),
        Cell(str(total), align="right"),
        Cell(words.number(total * mark.mass, ".1f"), align="right"),
        Cell(members, align="left", wrap=13, height=small),
    ]


def _recap(items: Sequence[Detailed], rows: Sequence[Row], context: Context) -> View:
    words = context.words
    sizes = context.sizes
    totals = totals_by_size(rows)
    stock = min(item.member.stock for item in items) / 1000
    headings = [words(f"recap.{key}", stock=stock) for key in ("size", "unit-mass", "length", "mass", "stock")]
    lines: list[Cells] = [[Cell(heading, wrap=28, height=sizes.small) for heading in headings]]
    for size, total in totals.items():
        stock_bars = math.ceil(total.metres / stock - 1e-9)
        figures = (
            words.number(total.kg_per_m, ".3f"),
            words.number(total.metres, ".1f"),
            words.number(total.mass, ".1f"),
            str(stock_bars),
        )
        lines.append([words.style.notation(size), *(Cell(figure, align="right") for figure in figures)])
    mass = words.number(sum(total.mass for total in totals.values()), ".1f")
    lines.append([Cell(words("recap.total"), 3, "left"), Cell(mass, align="right"), ""])
    for size, count in couplers_by_size(item.cage for item in items).items():
        lines.append([Cell(words("list.couplers", size=size), 3, "left"), Cell(words("recap.pieces", count=count), 2)])
    table = Table(lines, sizes.normal).stretch(_TABLE_WIDTH).drawing()
    notes = [labels.paragraph(words(f"recap.note-{k}"), table.box.width, sizes.small) for k in (1, 2)]
    drawing = labels.headed(labels.stacked([table, *notes], 2.0), words("recap.title"), sizes)
    return View(drawing, NOTE_SCALE, False, tuple(item.member.name for item in items))


def schedule_views(items: Sequence[Detailed], context: Context) -> list[View]:
    """The schedule in parts as tall as a sheet, and then the recap."""
    rows = [row for item in items for row in item.rows]
    by_mark = rows_by_mark(rows)
    keys = ("mark", "size", "sketch", "code", "worked", "length", "count", "mass", "members")
    heading = [
        Cell(context.words(f"schedule.{key}"), wrap=19 if key == "worked" else 15, height=context.sizes.small)
        for key in keys
    ]
    tasks = [partial(_line, mark, its_rows, context) for mark, its_rows in by_mark.items()]
    table = Table([heading, *run_all(tasks, _SECONDS_A_LINE * len(tasks))], context.sizes.normal)
    abreast = max(1, int((context.area.width + GAP) / (sum(table.widths) + GAP)))
    table.stretch(min((context.area.width + GAP) / abreast - GAP - 0.01, 1.3 * sum(table.widths)))
    rows_of_line = list(by_mark.values())
    views = []
    for part, lines in table.parts(context.area.height - 6):
        members = tuple(dict.fromkeys(row.member.name for line in lines for row in rows_of_line[line - 1]))
        views.append(
            View(labels.headed(part, context.words("schedule.title"), context.sizes), NOTE_SCALE, False, members)
        )
    return [*views, _recap(items, rows, context)]
