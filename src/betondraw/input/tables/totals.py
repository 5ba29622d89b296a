"""A table's rows of totals, which are no records but verify that all the records were read."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from betondraw.input.tables import measures
from betondraw.input.tables.headings import Block, M, plain_words
from betondraw.input.tables.view import TOTAL, View, is_figure

_MOST_TOTALS = 200  # that are verified in one table
_ROUNDING = 0.005  # of a sum of figures that are shown rounded


class Mismatch(NamedTuple):
    """A total that its column does not add up to. It is `plain` if its row says no more than "total"."""

    place: str
    column: int
    stated: str
    found: float
    plain: bool


def is_labelled_total(view: View, row: int) -> bool:
    """Whether a row's first text is `Total`, `Jumlah` or the like."""
    first = next((cell for cell in view.rows[row] if cell != ""), "")
    return isinstance(first, str) and TOTAL.match(first) is not None


def _adds_up(view: View, rows: Sequence[int], column: int, row: int, total_column: int, times: int | None) -> bool:
    stated = view.cell(row, total_column)
    for found in _sums(view, rows, column, times):
        slack = measures.rounding(stated) + (0 if found.is_integer() else _ROUNDING * abs(found))
        if any(abs(value - found) <= slack for value in measures.possible_values(stated)):
            return True
    return False


def _sums(view: View, rows: Sequence[int], column: int, times: int | None = None) -> tuple[float, ...]:
    """With 1.200 as a little over one, and as over a thousand. Empty if a cell is no figure."""
    least = 0.0
    most = 0.0
    for row in rows:
        cell = view.cell(row, column)
        if cell in ("", "-"):
            continue
        values = measures.possible_values(cell)
        if not values:
            return ()
        factors = () if times is None else measures.possible_values(view.cell(row, times))
        factor = factors[0] if factors else 1.0
        least += values[0] * factor
        most += values[-1] * factor
    return (least, most)


def is_bare_total(view: View, above: Sequence[int], row: int) -> bool:
    """Whether a row with no label holds only the sums of the records `above` it."""
    columns = view.filled_columns([row])
    if len(above) < 2 or not columns or not all(is_figure(view.cell(row, column)) for column in columns):
        return False
    return all(_adds_up(view, above, column, row, column, None) for column in columns)


def _scopes(view: View, records: Sequence[int], previous: int, row: int) -> list[Sequence[int]]:
    """The records that a total may be of: those since the last total, all above it, or those that it names."""
    above = records[: bisect_left(records, row)]
    scopes = [above[bisect_left(above, previous) :], above]
    named = {word for text in view.texts(row) if not is_figure(text) for word in text.lower().split()}
    if len(named) > 1:
        scopes.append([k for k in above if any(text.lower() in named for text in view.texts(k))])
    return [scope for scope in scopes if scope]


def mismatches(
    block: Block[M], records: Sequence[int], totals: Sequence[int], times: int | None = None
) -> Iterator[Mismatch]:
    """The figures in the rows `totals` that are the sum of no column. A sum may be weighted by the column `times`."""
    view = block.view
    previous = 0
    for row in totals[:_MOST_TOTALS]:
        scopes = _scopes(view, records, previous, row)
        previous = row
        words = [word for text in view.texts(row) if not is_figure(text) for word in plain_words(text)]
        for column in block.headings:
            sums = _sums(view, scopes[0], column) if scopes and is_figure(view.cell(row, column)) else ()
            if not sums:
                continue
            # A total is often typed beside its label, under another column than the one that it sums.
            tries = ((scope, other) for other in (column, *range(len(block.labels))) for scope in scopes)
            if not any(_adds_up(view, scope, other, row, column, k) for scope, other in tries for k in (None, times)):
                plain = set(words) <= {"total", "jumlah", "sub", "subtotal", "grand"}
                yield Mismatch(view.place(row, column), column, view.text(row, column), sums[-1], plain)
