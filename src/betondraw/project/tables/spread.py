"""A callout or a section that is typed across several cells under one heading, as `4 | D | 19` or `30 | x | 60`."""

from __future__ import annotations

import re
from dataclasses import replace

from betondraw.input.files.workbook import Cell
from betondraw.input.tables.view import View
from betondraw.project.tables.layout import SheetTable, body_rows
from betondraw.project.tables.vocabulary import vocabulary_of

_SIGN = re.compile(r"[dspøφϕ∅⌀ǿx×@/+–-]|%%c", re.IGNORECASE)
_SECTIONS = (("section",), ("size",), ("column",), ("columns",), ("beams",))


def _run(table: SheetTable, first: int) -> range:
    """The columns from `first` on that have its heading, merged over them, or none."""
    heading = table.headings[first]
    end = first + 1
    widest = max(map(len, table.view.rows[table.first : table.end]))
    while end < min(widest, first + 9) and (table.headings.get(end) == heading or not any(table.labels[end : end + 1])):
        end += 1
    return range(first, end)


def _holds_signs(view: View, rows: list[int], column: int) -> bool:
    texts = {view.text(row, column) for row in rows} - {""}
    return bool(texts - {"-", "–"}) and all(map(_SIGN.fullmatch, texts))


def _joined_row(view: View, row: int, run: range, cells: list[Cell]) -> list[Cell]:
    """The row's `cells`, with the texts of the run together in its first column."""
    texts = [text for column in run if (text := view.text(row, column))]
    whole = texts[0] if len(set(texts)) == 1 else " ".join(texts)
    if not any(map(str.isdigit, whole)):
        whole = ""  # a form has its signs printed in the rows that are not filled in, too
    joined = [*cells, *[""] * (run.stop - len(cells))]
    joined[run.start : run.stop] = [whole, *[""] * (len(run) - 1)]
    return joined


def rejoined(table: SheetTable) -> SheetTable:
    """With each such callout in the first of its cells. A column of nothing but signs gives it away."""
    view = table.view
    vocabulary = vocabulary_of(table.kind)
    rows = body_rows(table)
    cells = list(view.rows)
    headings = dict(table.headings)
    labels = list(table.labels)
    for first, heading in table.headings.items():
        if first not in headings or heading.part:
            continue
        if not vocabulary.is_callout(heading.route) and heading.route not in _SECTIONS:
            continue
        run = _run(table, first)
        if len(run) < 2 or not any(_holds_signs(view, rows, column) for column in run):
            continue
        for row in rows:
            cells[row] = _joined_row(view, row, run, cells[row])
        for column in run[1:]:
            headings.pop(column, None)
        labels[first + 1 : run.stop] = [""] * (len(run) - 1)
    return replace(table, view=View(cells, view.place), headings=headings, labels=labels)
