"""A callout or a section that is typed across several cells under one heading, as `4 | D | 19` or `30 | x | 60`."""

from __future__ import annotations

import re
from dataclasses import replace

from betondraw.project.tables.layout import Found, View, stands_alone
from betondraw.project.tables.vocabulary import vocabulary_of

_SIGN = re.compile(r"[dspøφϕ∅⌀ǿx×@/+–-]|%%c", re.IGNORECASE)
_SECTIONS = (("section",), ("size",), ("column",), ("columns",), ("beams",))


def _run(found: Found, first: int) -> range:
    """The columns from `first` on that have its heading, merged over them, or none."""
    heading, end = found.headings[first], first + 1
    widest = max(map(len, found.view.rows[found.first : found.end]))
    while end < min(widest, first + 9) and (found.headings.get(end) == heading or not any(found.labels[end : end + 1])):
        end += 1
    return range(first, end)


def _holds_signs(view: View, rows: list[int], column: int) -> bool:
    texts = {view.text(row, column) for row in rows} - {""}
    return bool(texts - {"-", "–"}) and all(map(_SIGN.fullmatch, texts))


def rejoined(found: Found) -> Found:
    """With each such callout in the first of its cells. A column of nothing but signs gives it away."""
    view, vocabulary = found.view, vocabulary_of(found.kind)
    rows = [row for row in range(found.last + 1, found.end) if view.rows[row] and not stands_alone(view.rows[row])]
    cells, headings, labels = list(view.rows), dict(found.headings), list(found.labels)
    for first, heading in found.headings.items():
        if first not in headings or heading.part:
            continue
        if not vocabulary.is_callout(heading.route) and heading.route not in _SECTIONS:
            continue
        run = _run(found, first)
        if len(run) < 2 or not any(_holds_signs(view, rows, column) for column in run):
            continue
        for row in rows:
            texts = [text for column in run if (text := view.text(row, column))]
            whole = " ".join(texts[:1] if len(set(texts)) == 1 else texts)
            cells[row] = [*cells[row], *[""] * (run.stop - len(cells[row]))]
            # A form has its signs printed in the rows that are not filled in, too.
            cells[row][first : run.stop] = [whole * any(map(str.isdigit, whole)), *[""] * (len(run) - 1)]
        for column in run[1:]:
            headings.pop(column, None)
        labels[first + 1 : run.stop] = [""] * (len(run) - 1)
    return replace(found, view=View(cells, view.place), headings=headings, labels=labels)
