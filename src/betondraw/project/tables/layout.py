"""Finds the tables on a sheet: where their headings are, how deep, and which way round they lie."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise, zip_longest

from betondraw.core.errors import refusal
from betondraw.input.files.cells import Grid
from betondraw.input.files.workbook import Cell
from betondraw.input.keys.member import MemberKeys
from betondraw.members import KINDS
from betondraw.project.tables.vocabulary import (
    NAME,
    ZONE,
    Heading,
    Vocabulary,
    listed,
    phrases,
    unit_of,
    vocabulary_of,
    words,
    zone_of,
)

MOST_CELLS = 2_000_000
_DEEPEST = 4
_WIDEST = 200
_LABEL = ("forces", "label")


@dataclass(frozen=True)
class View:
    """Cells with a member in each row; `place` knows where they really are."""

    rows: list[list[Cell]]
    place: Callable[[int, int], str]

    def cell(self, row: int, column: int) -> Cell:
        """Empty beyond the end of its row."""
        cells = self.rows[row]
        return cells[column] if column < len(cells) else ""

    def text(self, row: int, column: int) -> str:
        """The cell as one line of text, with single spaces."""
        cell = self.cell(row, column)
        return " ".join((f"{cell:g}" if isinstance(cell, float) else str(cell)).split())

    def turned(self, start: int = 0, end: int | None = None) -> View:
        """The rows from `start` up to `end`, as columns."""
        rows = [list(cells) for cells in zip_longest(*self.rows[start:end], fillvalue="")]
        return View(rows, lambda row, column: self.place(start + column, row))


@dataclass(frozen=True)
class SheetTable:
    """A table whose headings take the rows `first` to `last`, and whose members run up to the row `end`."""

    view: View
    kind: str
    first: int
    last: int
    labels: list[str]
    headings: dict[int, Heading]
    end: int = 0
    titles: list[tuple[str, str]] = field(default_factory=list)  # the place and text of what stands apart

    @property
    def understood(self) -> int:
        """How many different things its headings mean."""
        return len({heading.target for heading in self.headings.values()})

    def body_rows(self) -> list[int]:
        """The rows under the headings, but for empty ones and titles."""
        cells = self.view.rows
        return [row for row in range(self.last + 1, self.end) if cells[row] and not stands_alone(cells[row])]


def view_of(grid: Grid) -> View:
    """A merged cell's value stands in each cell that it covers."""
    width = max(map(len, grid.rows), default=0)
    if width * len(grid.rows) > MOST_CELLS:
        raise refusal(
            grid.place(0), f"this spreads over more than {MOST_CELLS:,} cells; split it, or clear stray cells"
        )
    rows = [list(cells) for cells in grid.rows]
    cells_allowed = MOST_CELLS
    for top, first, bottom, last in grid.merges:
        if top < len(rows) and (value := grid.cell(top, first)) != "":
            last = min(last, width + _DEEPEST)
            for cells in rows[top : bottom + 1]:
                cells += [""] * (last + 1 - len(cells))
                cells[first : last + 1] = [value] * (last + 1 - first)
                cells_allowed -= max(last + 1 - first, 1)
                if cells_allowed < 0:
                    raise refusal(grid.place(top, first), "merged cells overlap here; save the workbook again")
    return View(rows, grid.place)


def stands_alone(cells: Sequence[Cell]) -> bool:
    """Whether a row holds one text only, as a title does, merged or not."""
    return len({cell for cell in cells if cell != ""}) == 1


def _readings(stack: list[str], carried: list[str]) -> list[tuple[list[str], str | None]]:
    """The ways to read a column's headings, as texts and a unit, the likelier first."""
    without_unit = (stack, None)
    unit = unit_of(stack[-1]) if stack and (len(stack) > 1 or carried) else None
    if unit is None:
        return [without_unit]
    with_unit = (stack[:-1], unit)
    # A lone `n` or `t` under a heading may be a part of it, and not newtons or tons.
    if stack[-1].lower() in ("n", "t", "kaki"):
        return [without_unit, with_unit]
    return [with_unit, without_unit]


def _meaning(stack: list[str], carried: list[str], vocabulary: Vocabulary) -> Heading | None:
    """Of a column's headings. `carried` come from the cells to the upper left, which may have been merged over it."""
    groups = {word for phrase in phrases(listed()["groups"]) for word in phrase}
    for texts, unit in _readings(stack, carried):
        tries = [carried[start:] + texts for start in range(len(carried) + 1)]
        if len(texts) > 1 and set(words(texts[0])) <= groups:
            tries.append(texts[1:])
        for attempt in tries:
            if attempt and (heading := vocabulary.meaning(" ".join(attempt))):
                return replace(heading, unit=unit or heading.unit)
    return None


def _stacks(view: View, first: int, last: int) -> Iterator[tuple[list[str], list[str]]]:
    """Each column's own headings from the top down, and those that it may share with the column to its left."""
    before: list[str] = []
    for column in range(min(_WIDEST, max(len(cells) for cells in view.rows[first : last + 1]))):
        texts = [view.text(row, column) for row in range(first, last + 1)]
        stack = list(dict.fromkeys(filter(None, texts)))
        depth = texts.index(stack[0]) if stack else 0
        yield stack, list(dict.fromkeys(filter(None, before[:depth])))
        before = before[:depth] + texts[depth:]


def _headed(view: View, first: int, last: int, kind: str) -> SheetTable:
    """The rows `first` to `last` read as this kind's headings. With no column for the name, a frame's label serves."""
    vocabulary = vocabulary_of(kind)
    labels = []
    headings = {}
    for column, (stack, carried) in enumerate(_stacks(view, first, last)):
        labels.append(" ".join(stack))
        if heading := _meaning(stack, carried, vocabulary):
            headings[column] = heading
    if all(heading.route != NAME for heading in headings.values()):
        headings = {k: Heading(NAME) if h.route == _LABEL else h for k, h in headings.items()}
    return SheetTable(view, kind, first, last, labels, headings)


def _continues(view: View, row: int, name: int, label: str) -> bool:
    """Whether this row is more of the headings above it."""
    texts = [view.text(row, column) for column in range(len(view.rows[row]))]
    if view.text(row, name) not in ("", label) and unit_of(view.text(row, name)) is None:
        return False
    above = (view.text(row - 1, column) for column in range(len(texts)))
    return any(texts) and all(
        text == over or unit_of(text) is not None or not re.search(r"\d", text) for text, over in zip(texts, above)
    )


def _is_name(cell: Cell, kind: str) -> bool:
    heading = vocabulary_of(kind).meaning(cell) if isinstance(cell, str) and cell else None
    return heading is not None and heading.route in (NAME, _LABEL)


def _table_at(view: View, row: int, kind: str) -> SheetTable | None:
    """The table of this kind whose heading for the name is in this row, if there is one."""
    cells = view.rows[row][:_WIDEST]
    name = next((column for column, cell in enumerate(cells) if _is_name(cell, kind)), None)
    if name is None or stands_alone(cells):
        return None
    last = row
    while last + 1 < min(len(view.rows), row + _DEEPEST) and _continues(view, last + 1, name, view.text(row, name)):
        last += 1
    tries = [_headed(view, first, last, kind) for first in range(row, max(row - 3, -1), -1)]
    best = max(tries, key=lambda table: table.understood)
    return best if best.understood > 1 and any(h.route == NAME for h in best.headings.values()) else None


def _hinted(kind: str, hints: Sequence[str]) -> bool:
    return any(vocabulary_of(kind).kind_words & set(words(hint)) for hint in hints)


def _best_at(view: View, row: int, hints: Sequence[str], kinds: Sequence[str]) -> SheetTable | None:
    """The kind whose keys fit best. What the sheet is called counts for more than one heading."""
    tables = [table for kind in kinds if (table := _table_at(view, row, kind))]
    if not tables:
        return None
    titles = [str(cell) for cells in view.rows[max(row - 4, 0) : row] if stands_alone(cells) for cell in cells[:9]]

    def score(table: SheetTable) -> float:
        # In a table of footings, `Kolom` could be the name too, but stands further right.
        name = min(column for column, heading in table.headings.items() if heading.route == NAME)
        hinted = 0.0
        if _hinted(table.kind, hints):
            hinted += 1.5
        if _hinted(table.kind, titles):
            hinted += 0.7
        return table.understood + hinted - name / _WIDEST

    best = max(tables, key=score)
    # A recap also has names and counts.
    telling = any(heading.route[0] not in (*MemberKeys.known(), *ZONE) for heading in best.headings.values())
    return best if telling or len(kinds) == 1 else None


def _upright(view: View, hints: Sequence[str], kinds: Sequence[str]) -> list[SheetTable]:
    """The tables that have a member in each row."""
    tables: list[SheetTable] = []
    for row, cells in enumerate(view.rows):
        if tables and row <= tables[-1].last:
            continue
        worded = sum(isinstance(cell, str) and not re.search(r"\d", cell) for cell in cells if cell != "")
        if 2 * worded > sum(cell != "" for cell in cells) and (table := _best_at(view, row, hints, kinds)):
            tables.append(table)
    ends = [*(table.first for table in tables[1:]), len(view.rows)]
    return [replace(table, end=end) for table, end in zip(tables, ends)]


def _titles(view: View, rows: range) -> list[tuple[str, str]]:
    texts = ((row, " ".join(dict.fromkeys(str(c) for c in view.rows[row] if c != ""))) for row in rows)
    return [(view.place(row, 0), text) for row, text in texts if text]


def _band_starts(rows: list[list[Cell]], kinds: Sequence[str]) -> list[int]:
    """The first row of each band of a transposed table. Every band has its row of names at the same depth."""
    named = [row for row, cells in enumerate(rows) if any(_is_name(cell, k) for cell in cells[:3] for k in kinds)]
    firsts = sorted(set(named) - {row + 1 for row in named})
    name_rows = [row for row in firsts if rows[row][:1] == rows[named[0]][:1]]
    depth = 0
    while name_rows and name_rows[0] > depth and rows[name_rows[0] - depth - 1]:
        depth += 1
    return [max(row - depth, 0) for row in name_rows]


def _transposed(view: View, hints: Sequence[str], kinds: Sequence[str]) -> list[SheetTable]:
    """A drawing's table has a member in each column, and starts again below when it reaches the sheet's edge."""
    rows = list(view.rows)
    titles = []
    for row, cells in enumerate(view.rows):
        if stands_alone(cells) and not _labels(cells, kinds):
            titles += _titles(view, range(row, row + 1))
            rows[row] = []
    tables = []
    for start, end in pairwise([*_band_starts(rows, kinds), len(rows)]):
        tables += _upright(View(rows, view.place).turned(start, end), hints, kinds)
    if tables:
        tables[0] = replace(tables[0], titles=titles)
    return tables


def _labels(cells: Sequence[Cell], kinds: Sequence[str]) -> bool:
    """Whether a row's one text is a heading whose cells are all empty."""
    text, *again = (str(cell) for cell in cells if cell != "")
    return not again and any((h := vocabulary_of(kind).meaning(text)) and h.route != NAME for kind in kinds)


def _with_zones(table: SheetTable) -> SheetTable:
    """A column of `tumpuan` and `lapangan` is known by its cells, since it often has no heading of its own."""
    view = table.view
    headings = dict(table.headings)
    rows = table.body_rows()
    for column in range(len(table.labels)):
        zones = {zone_of(text) for row in rows[:50] if (text := view.text(row, column))}
        if zones - {""} and ("" not in zones or len(zones) > 2):
            headings[column] = Heading(ZONE)
        elif column in headings and headings[column].route == ZONE and not zones - {""}:
            del headings[column]
    return replace(table, headings=headings)


def find_tables(grid: Grid, hints: Sequence[str], kinds: Sequence[str] = ()) -> list[SheetTable]:
    """`hints` are names that may tell the kind, which is otherwise any of `kinds`."""
    view = view_of(grid)
    kinds = kinds or list(KINDS)
    tables = _upright(view, hints, kinds)
    if tables:
        tables[0] = replace(tables[0], titles=_titles(view, range(tables[0].first)))
    if not tables or tables[0].understood < 5:
        turned = _transposed(view, hints, kinds)
        tables = max(tables, turned, key=lambda reading: reading[0].understood if reading else 0)
    return [_with_zones(table) if vocabulary_of(table.kind).zoned else table for table in tables]
