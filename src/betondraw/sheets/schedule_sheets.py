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


def _line(mark: Mark, rows: Sequence[Row], context: Context) -> Cells:
    words, shape, small = context.words, mark.shape, context.sizes.small
    names = [row.member.name for row in rows]
    used = ", ".join(names[:_MOST_NAMES]) + (f" +{len(names) - _MOST_NAMES}" if len(names) > _MOST_NAMES else "")
    worked = (
        f"{sum(shape.legs):g} {'-' if shape.deduction >= 0 else '+'} {abs(shape.deduction):g}"
        if shape.deduction
        else "-"
    )
    total = sum(row.total for row in rows)
    return [
        mark.name,
        words.style.notation(mark.size),
        sketch(mark, "bars" if rows[0].role in LONGITUDINAL else "ties", context).packed(),
        Cell(shape.code, height=small),
        Cell(worked, height=small),
        *(
            Cell(text, align="right")
            for text in (str(mark.cut_length), str(total), words.number(total * mark.mass, ".1f"))
        ),
        Cell(used, align="left", wrap=13, height=small),
    ]


def _recap(items: Sequence[Detailed], rows: Sequence[Row], context: Context) -> View:
    words, totals = context.words, totals_by_size(rows)
    stock = min(item.member.stock for item in items) / 1000
    lines: list[Cells] = [
        [words(f"recap.{key}", stock=stock) for key in ("size", "unit-mass", "length", "mass", "stock")]
    ]
    for size, total in totals.items():
        figures = (
            words.number(total.kg_per_m, ".3f"),
            words.number(total.metres, ".1f"),
            words.number(total.mass, ".1f"),
        )
        lines.append(
            [
                words.style.notation(size),
                *(Cell(f, align="right") for f in (*figures, str(math.ceil(total.metres / stock - 1e-9)))),
            ]
        )
    mass = words.number(sum(total.mass for total in totals.values()), ".1f")
    lines.append([Cell(words("recap.total"), 3, "left"), Cell(mass, align="right"), ""])
    for size, count in couplers_by_size(item.cage for item in items).items():
        lines.append([Cell(words("list.couplers", size=size), 3, "left"), Cell(words("recap.pieces", count=count), 2)])
    lines[0] = [Cell(str(heading), wrap=28, height=context.sizes.small) for heading in lines[0]]
    table = Table(lines, context.sizes.normal).stretch(_TABLE_WIDTH).drawing()
    notes = [labels.paragraph(words(f"recap.note-{k}"), table.box.width, context.sizes.small) for k in (1, 2)]
    drawing = labels.headed(labels.stacked([table, *notes], 2.0), words("recap.title"), context.sizes)
    return View(drawing, NOTE_SCALE, False, tuple(item.member.name for item in items))


def schedule_views(items: Sequence[Detailed], context: Context) -> list[View]:
    rows = [row for item in items for row in item.rows]
    by_mark = rows_by_mark(rows)
    keys = ("mark", "size", "sketch", "code", "worked", "length", "count", "mass", "members")
    heading = [
        Cell(context.words(f"schedule.{key}"), wrap=19 if key == "worked" else 15, height=context.sizes.small)
        for key in keys
    ]
    tasks = [partial(_line, mark, own, context) for mark, own in by_mark.items()]
    table = Table([heading, *run_all(tasks, 0.0002 * len(tasks))], context.sizes.normal)
    abreast = max(1, int((context.area.width + GAP) / (sum(table.widths) + GAP)))
    table.stretch(min((context.area.width + GAP) / abreast - GAP - 0.01, 1.3 * sum(table.widths)))
    uses, views = list(by_mark.values()), []
    for part, lines in table.parts(context.area.height - 6):
        members = tuple(dict.fromkeys(row.member.name for line in lines for row in uses[line - 1]))
        views.append(
            View(labels.headed(part, context.words("schedule.title"), context.sizes), NOTE_SCALE, False, members)
        )
    return [*views, _recap(items, rows, context)]
