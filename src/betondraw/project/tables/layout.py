"""Finds the tables of members on a sheet: of which kind they are, and which way round they lie."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache
from itertools import pairwise

from betondraw.core.errors import refusal
from betondraw.core.speaking import say
from betondraw.input.files.cells import Grid
from betondraw.input.files.workbook import Cell
from betondraw.input.keys.member import MemberKeys
from betondraw.input.storey_names import storey_in
from betondraw.input.tables.blocks import Layout, find_blocks, stray
from betondraw.input.tables.headings import WIDEST, Block, Lexicon, table_at
from betondraw.input.tables.view import View, stands_alone, view_of
from betondraw.members import KINDS
from betondraw.project.tables.vocabulary import NAME, ZONE, Heading, listed, phrases, vocabulary_of, words, zone_of

SheetTable = Block[Heading]

MOST_CELLS = 2_000_000
_LABEL = ("forces", "label")
_LABEL_COLUMNS = 3  # that may hold the headings of a transposed table


def small_view(grid: Grid) -> View:
    """The view of a sheet that is small enough to be turned. Raises InputError."""
    if max(map(len, grid.rows), default=0) * len(grid.rows) > MOST_CELLS:
        raise refusal(grid.place(0), say("error.sheet-too-wide", most=MOST_CELLS))
    return view_of(grid)


def body_rows(table: SheetTable) -> list[int]:
    """The rows under the headings, but for empty ones and titles."""
    cells = table.view.rows
    return [row for row in table.body if cells[row] and not stands_alone(cells[row])]


def _names(heading: Heading) -> bool:
    return heading.route in (NAME, _LABEL)


def _is_group(text: str) -> bool:
    return set(words(text)) <= {word for phrase in phrases(listed()["groups"]) for word in phrase}


@cache
def _lexicon(kind: str) -> Lexicon[Heading]:
    def kind_of(headings: Mapping[int, Heading]) -> str:
        is_table = any(map(_names, headings.values())) and len({heading.target for heading in headings.values()}) > 1
        return kind if is_table else ""

    return Lexicon(vocabulary_of(kind).meaning, kind_of, _names, _is_group)


def _named(table: SheetTable) -> SheetTable:
    """With no column for the name, a frame's label serves."""
    if any(heading.route == NAME for heading in table.headings.values()):
        return table
    return replace(table, headings={k: Heading(NAME) if h.route == _LABEL else h for k, h in table.headings.items()})


def _is_name(cell: Cell, kinds: Sequence[str]) -> bool:
    headings = (vocabulary_of(kind).meaning(cell) for kind in kinds if isinstance(cell, str) and cell)
    return any(heading and _names(heading) for heading in headings)


def _hinted(kind: str, hints: Sequence[str]) -> bool:
    return any(vocabulary_of(kind).kind_words & set(words(hint)) for hint in hints)


def _best_at(view: View, row: int, hints: Sequence[str], kinds: Sequence[str]) -> SheetTable | None:
    """The kind whose keys fit best. What the sheet is called counts for more than one heading."""
    tables = [_named(table) for kind in kinds if (table := table_at(view, row, _lexicon(kind)))]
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
        return len(table.targets) + hinted - name / WIDEST

    best = max(tables, key=score)
    # A recap also has names and counts.
    telling = any(heading.route[0] not in (*MemberKeys.known(), *ZONE) for heading in best.headings.values())
    return best if telling or len(kinds) == 1 else None


def _upright(view: View, hints: Sequence[str], kinds: Sequence[str]) -> Layout[Heading]:
    """The tables that have a member in each row."""
    return find_blocks(view, lambda part, row: _best_at(part, row, hints, kinds))


def _labels_of(cells: Sequence[Cell]) -> list[list[str]]:
    """The first cells of a row, without the storey that they may name."""
    return [[word for word in words(str(cell)) if word != "storey"] for cell in cells[:1] if not storey_in(str(cell))]


def _band_starts(rows: list[list[Cell]], kinds: Sequence[str]) -> list[int]:
    """The first row of each band of a transposed table. Every band has its row of names at the same depth."""
    named = {}
    for row, cells in enumerate(rows):
        if heads := [(k, cell) for k, cell in enumerate(cells[:_LABEL_COLUMNS]) if _is_name(cell, kinds)]:
            named[row] = (heads[0][0], words(str(heads[0][1]).replace(storey_in(str(heads[0][1])), "")))
    name_rows = [row for row, head in named.items() if row - 1 not in named and head == named[min(named)]]
    starts = []
    for row in name_rows:
        above = zip(reversed(rows[:row]), reversed(rows[: name_rows[0]]))
        depth = 0
        for cells, in_first_band in above:
            if not cells or not in_first_band or _labels_of(cells) != _labels_of(in_first_band):
                break
            depth += 1
        starts.append(row - depth)
    return starts


def _under_storey(cells: list[Cell], storey: str) -> list[Cell]:
    """A row of a transposed table, with the storey of the title above it in its heading."""
    if not cells or not storey or not isinstance(cells[0], str) or not cells[0]:
        return cells
    return [f"{storey} {cells[0]}", *cells[1:]]


def _transposed(view: View, hints: Sequence[str], kinds: Sequence[str], by_storey: bool) -> Layout[Heading]:
    """A drawing's table has a member in each column, and starts again below when it reaches the sheet's edge.

    If `by_storey`, a title that names a storey holds for the rows under it.
    """
    rows: list[list[Cell]] = []
    layout = Layout[Heading]()
    storey = ""
    for row, cells in enumerate(view.rows):
        if stands_alone(cells) and not _labels(cells, kinds):
            layout.strays.append(stray(view, row))
            rows.append([])
            if by_storey:
                storey = storey_in(layout.strays[-1].text) or storey
        else:
            rows.append(_under_storey(cells, storey))
    starts = _band_starts(rows, kinds)
    layout.strays += [stray(view, row) for row in range(starts[0] if starts else 0) if view.texts(row) and rows[row]]
    for start, end in pairwise([*starts, len(rows)]):
        layout += _upright(View(rows, view.place).band(start, end).turned(), hints, kinds)
    return layout


def _labels(cells: Sequence[Cell], kinds: Sequence[str]) -> bool:
    """Whether a row's one text is a heading whose cells are all empty."""
    text, *again = (str(cell) for cell in cells if cell != "")
    if again or storey_in(text):
        return False
    return any((heading := vocabulary_of(kind).meaning(text)) and heading.route != NAME for kind in kinds)


def _with_zones(table: SheetTable) -> SheetTable:
    """A column of `tumpuan` and `lapangan` is known by its cells, since it often has no heading of its own."""
    view = table.view
    headings = dict(table.headings)
    rows = body_rows(table)
    for column in range(len(table.labels)):
        zones = {zone_of(text) for row in rows[:50] if (text := view.text(row, column))}
        is_supports = column in headings and headings[column].route == ("supports",)  # which may be "bebas" too
        if zones - {""} and ("" not in zones or len(zones) > 2) and not is_supports:
            headings[column] = Heading(ZONE)
        elif column in headings and headings[column].route == ZONE and not zones - {""}:
            del headings[column]
    return replace(table, headings=headings)


def _understood(layout: Layout[Heading]) -> int:
    """How many different things the headings of its first table mean."""
    return len(layout.blocks[0].targets) if layout.blocks else 0


def _turned(view: View, hints: Sequence[str], kinds: Sequence[str]) -> Layout[Heading]:
    layout = _transposed(view, hints, kinds, by_storey=False)
    storeys = {storey_in(row.text) for row in layout.strays} - {""}
    if len(storeys) > 1 and layout.blocks and all(vocabulary_of(table.kind).stacked for table in layout.blocks):
        return _transposed(view, hints, [layout.blocks[0].kind], by_storey=True)
    return layout


def find_tables(grid: Grid, hints: Sequence[str], kinds: Sequence[str] = ()) -> Layout[Heading]:
    """`hints` are names that may tell the kind, which is otherwise any of `kinds`."""
    view = small_view(grid)
    kinds = kinds or list(KINDS)
    layout = _upright(view, hints, kinds)
    if _understood(layout) < 5:
        layout = max(layout, _turned(view, hints, kinds), key=_understood)
    tables = [_with_zones(table) if vocabulary_of(table.kind).zoned else table for table in layout.blocks]
    return Layout(tables, layout.strays)
