"""A bar list that has no column of sizes, but a column of counts for each size."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import dataclass, replace

from betondraw.input.cut_list.headings import LEXICON, counts_something, is_a_measure
from betondraw.input.cut_list.rows import bar_letter, report_total, size
from betondraw.input.files.workbook import Cell
from betondraw.input.tables.blocks import stray
from betondraw.input.tables.headings import WIDEST, Block, Field, is_units_row, plain_words, read_headings
from betondraw.input.tables.remarks import Remarks
from betondraw.input.tables.totals import is_labelled_total, mismatches
from betondraw.input.tables.view import BAR_SIZE, View, is_figure, stands_alone

_DEEPEST = 3  # rows of headings, down to that of the sizes
_DIAMETERS = range(6, 58)  # mm
_REDUNDANT = ("total", "sum", "total_length", "mass", "unit_mass")


@dataclass(frozen=True)
class _CountOf(Field):
    """The heading of a column that counts the pieces of one size."""

    size: str = ""


def _size_named(text: str, group: str) -> str:
    """The size in a heading, if any. A bare number is one only if the `group` above it speaks of sizes."""
    said = plain_words(group)
    if found := BAR_SIZE.search(text[:60]):
        return size(found[0]) if int(found["diameter"]) in _DIAMETERS else ""
    letter = next(filter(None, map(bar_letter, said)), "")
    if re.fullmatch(r"[0-9]{1,2}", text) and int(text) in _DIAMETERS and (letter or {"diameter", "dia"} & set(said)):
        return size(letter + text)
    return ""


def _sized_columns(view: View, first: int, last: int) -> dict[int, tuple[str, str]]:
    """The size and the whole heading of each column that names a size in the row `last`."""
    columns: dict[int, tuple[str, str]] = {}
    above = [""] * (last - first)
    for column in range(min(len(view.rows[last]), WIDEST)):
        texts = [view.text(row, column) for row in range(first, last)]
        if column - 1 in columns:  # a heading over several sizes may stand in its first cell only
            texts = [text or shared for text, shared in zip(texts, above)]
        above = texts
        if name := _size_named(view.text(last, column), " ".join(above)):
            columns[column] = (name, " ".join(dict.fromkeys(filter(None, [*above, view.text(last, column)]))))
    return columns


def _column_of(headings: dict[int, Field], name: str) -> int | None:
    return next((column for column, heading in headings.items() if heading.name == name), None)


def _is_a_record(view: View, first: int, row: int, sized: Collection[int]) -> bool:
    """Whether the row has a figure under a heading other than that of the sizes."""
    over_sizes = {"", *(view.text(first, column) for column in sized)}
    headed = (column for column in range(len(view.rows[row])) if view.text(first, column) not in over_sizes)
    return row > first and any(is_figure(view.cell(row, column)) for column in headed)


def _headed_by_size(view: View, first: int, sizes_row: int) -> Block[Field] | None:
    sized = _sized_columns(view, first, sizes_row)
    if not sized:
        return None
    has_units = sizes_row + 1 < len(view.rows) and is_units_row(view.rows[sizes_row + 1])
    block = read_headings(view, first, sizes_row + 1 if has_units else sizes_row, LEXICON)
    others = {column: heading for column, heading in block.headings.items() if column not in sized}
    names = {heading.name for heading in others.values()}
    length = _column_of(others, "length")
    if length is None or "size" in names or re.search(r"\d", view.text(sizes_row, length)):
        return None
    if _is_a_record(view, first, sizes_row, sized):
        return None  # a piece whose length was left out, and no row of headings
    return _with_counts(replace(block, headings=others), sized, has_units)


def _with_counts(block: Block[Field], sized: dict[int, tuple[str, str]], has_units: bool) -> Block[Field] | None:
    """The block with those of the `sized` columns that count pieces; None if none does."""
    view = block.view
    others = block.headings
    names = {heading.name for heading in others.values()}
    labels = list(block.labels)
    counts: dict[int, Field] = {}
    for column, (name, label) in sized.items():
        labels[column] = f"{label} {view.text(block.last, column)}".strip() if has_units else label
        # Beside a count, such columns hold each size's length or mass, unless they say otherwise.
        may_count = counts_something(label) or names.isdisjoint({"count", "bars", "total"})
        if may_count and not is_a_measure(labels[column]):
            counts[column] = _CountOf("count", size=name)
    if not counts:
        return None
    # Any other count is left over, and so is asked about.
    others = {column: heading for column, heading in others.items() if heading.name not in ("count", "bars")}
    return replace(block, kind="pieces", labels=labels, headings=others | counts)


def by_size_at(view: View, row: int) -> Block[Field] | None:
    """The list with a count for each size that is headed in this row, if there is one."""
    if stands_alone(view.rows[row]):
        return None
    first = row
    sized = _sized_columns(view, row, row)
    if row and sized and view.filled_columns([row - 1]) and view.filled_columns([row - 1]) <= sized.keys():
        first = row - 1  # a heading over the sizes alone
    blocks = (_headed_by_size(view, first, last) for last in range(row, min(row + _DEEPEST, len(view.rows))))
    return next(filter(None, blocks), None)


def _pieces_and_totals(block: Block[Field], remarks: Remarks) -> tuple[list[int], list[int]]:
    """The rows of each sort. Under a total, those with no length work out masses, and are passed over."""
    view = block.view
    length = next(column for column, heading in block.headings.items() if heading.name == "length")
    pieces: list[int] = []
    totals: list[int] = []
    strays = []
    for row in (row for row in block.body if view.texts(row)):
        is_under_total = bool(totals) and totals[-1] > max(pieces, default=-1)
        is_title = stands_alone(view.rows[row]) and not any(map(is_figure, view.rows[row]))
        is_sum = is_under_total and not re.search(r"\d", view.text(row, length))
        if is_labelled_total(view, row):
            totals.append(row)
        elif is_title or is_sum:
            strays.append(stray(view, row))
        else:
            pieces.append(row)
    remarks.pass_over_strays(strays)
    return pieces, totals


def _spread(block: Block[Field], sizes: dict[int, str], pieces: list[int]) -> View:
    """An empty row, then one for each count. That stands in the first of the columns `sizes`, and its size last."""
    view = block.view
    count_column = min(sizes)
    size_column = len(block.labels)
    redundant = {column for column, heading in block.headings.items() if heading.name in _REDUNDANT}
    rows: list[list[Cell]] = [[]]
    origins = [(block.first, count_column)]  # of each new row's count
    for row in pieces:
        filled = [column for column in sizes if view.text(row, column) not in ("", "-", "–")]
        # The totals of a row with several sizes are of no one of them.
        cleared = sizes.keys() | redundant if len(filled) > 1 else sizes.keys()
        for column in filled or [count_column]:
            cells = ["" if k in cleared else view.cell(row, k) for k in range(size_column)]
            cells[count_column] = view.cell(row, column)
            rows.append([*cells, sizes[column], *view.rows[row][size_column:]])
            origins.append((row, column))

    def place(row: int, column: int | None) -> str:
        sheet_row, counted_in = origins[row]
        if column in (count_column, size_column):
            return view.place(sheet_row, counted_in)
        return view.place(sheet_row, column - 1 if column and column > size_column else column)

    return View(rows, place)


def one_size_a_row(block: Block[Field], remarks: Remarks) -> Block[Field]:
    """The block as a list with a column of sizes and one of counts. Its places still name the cells of the sheet."""
    sizes = {column: heading.size for column, heading in block.headings.items() if isinstance(heading, _CountOf)}
    if not sizes:
        return block
    pieces, totals = _pieces_and_totals(block, remarks)
    for mismatch in mismatches(block, pieces, totals, _column_of(block.headings, "members")):
        report_total(mismatch, mismatch.column in sizes, remarks)
    view = _spread(block, sizes, pieces)
    headings = {column: heading for column, heading in block.headings.items() if column not in sizes}
    headings |= {min(sizes): Field("count"), len(block.labels): Field("size")}
    labels = ["" if column in sizes else label for column, label in enumerate(block.labels)]
    return replace(block, view=view, first=0, last=0, end=len(view.rows), labels=[*labels, ""], headings=headings)
