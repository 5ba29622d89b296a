"""A sheet's cells, or a part of them, and what sort of thing a cell or a row is."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import zip_longest

from betondraw.core.errors import refusal
from betondraw.core.speaking import say
from betondraw.input.files.cells import CELLS, Grid
from betondraw.input.files.workbook import Cell

Locate = Callable[[int, int | None], str]  # names a cell, or with no column a row

DITTO = ('"', "''", "〃", "idem", "sda", "ditto", "s.d.a", "s.d.a.")
BAR_SIZE = re.compile(r"(?<![^\W_])(?:[dr]b|[dpsøφ∅⌀])[ .-]?(?P<diameter>[0-9]{1,2})(?![0-9])", re.IGNORECASE)
TOTAL = re.compile(r"(sub[ -]?|grand )?(total|jumlah)\b", re.IGNORECASE)

_MERGE_OVERHANG = 4  # columns by which a merged heading may reach past the last filled cell
_FIGURE = re.compile(r"[+−-]?[.,]?\d[\d., ]*([eE][+-]?\d+)?")
_WORD = re.compile(r"[^\W\d_]{3}|[^\W\d_]{2}[. ]")


@dataclass(frozen=True)
class View:
    """Cells with a record in each row; `place` knows where they really are."""

    rows: list[list[Cell]]
    place: Locate

    @property
    def width(self) -> int:
        """The number of cells in its longest row."""
        return max(map(len, self.rows), default=0)

    def cell(self, row: int, column: int) -> Cell:
        """Empty beyond the end of its row."""
        cells = self.rows[row]
        return cells[column] if column < len(cells) else ""

    def text(self, row: int, column: int) -> str:
        """The cell as one line of text, with single spaces."""
        return name_text(self.cell(row, column))

    def texts(self, row: int) -> list[str]:
        """The different texts of a row, from the left."""
        return list(dict.fromkeys(name_text(cell) for cell in self.rows[row] if cell != ""))

    def filled_columns(self, rows: Iterable[int]) -> set[int]:
        """The columns that hold anything in these rows."""
        return {column for row in rows for column, cell in enumerate(self.rows[row]) if cell != ""}

    def band(self, start: int, end: int) -> View:
        """The rows from `start` up to `end`."""
        return View(self.rows[start:end], lambda row, column: self.place(start + row, column))

    def pane(self, start: int, end: int | None = None) -> View:
        """The columns from `start` up to `end`."""
        rows = [_trimmed(cells[start:end]) for cells in self.rows]
        return View(rows, lambda row, column: self.place(row, start + (column or 0)))

    def turned(self) -> View:
        """With its rows as columns."""
        rows = [_trimmed(list(cells)) for cells in zip_longest(*self.rows, fillvalue="")]
        return View(rows, lambda row, column: self.place(column or 0, row))


def _trimmed(cells: list[Cell]) -> list[Cell]:
    while cells and cells[-1] == "":
        cells.pop()
    return cells


def view_of(grid: Grid) -> View:
    """A merged cell's value stands in each cell that it covers. Raises InputError."""
    view = View(grid.rows, grid.place)
    if not grid.merges:
        return view
    last_column = view.width + _MERGE_OVERHANG
    rows = [list(cells) for cells in grid.rows]
    cells_allowed = CELLS
    for top, first, bottom, last in grid.merges:
        if top < len(rows) and (value := grid.cell(top, first)) != "":
            last = min(last, last_column)
            for cells in rows[top : bottom + 1]:
                cells_allowed -= max(last + 1 - min(first, len(cells)), 1)
                if cells_allowed < 0:
                    raise refusal(grid.place(top, first), say("error.merges-overlap"))
                cells += [""] * (last + 1 - len(cells))
                cells[first : last + 1] = [value] * (last + 1 - first)
    return View(rows, grid.place)


def name_text(cell: Cell) -> str:
    """A cell as a name, on one line. A spreadsheet makes numbers of names such as 13."""
    return f"{cell:.15g}" if isinstance(cell, float) else " ".join(str(cell).split())


def is_figure(cell: Cell) -> bool:
    """Whether a cell is a bare number, with any separators."""
    return isinstance(cell, float) or (isinstance(cell, str) and _FIGURE.fullmatch(cell) is not None)


def is_wording(cell: Cell) -> bool:
    """Whether a cell reads as a heading does, such as `Bentang`, `Lapis 2` or `M3`, and not as a value."""
    if not isinstance(cell, str) or not cell:
        return False
    digits = sum(map(str.isdigit, cell[:200]))
    if digits == 0 or re.fullmatch(r"[MVt][23]", cell):
        return True
    return digits <= 2 and not cell[0].isdigit() and _WORD.search(cell) is not None


def stands_alone(cells: Sequence[Cell]) -> bool:
    """Whether a row holds one text only, as a title does, merged or not."""
    return len({cell for cell in cells if cell != ""}) == 1


def numbers_the_columns(view: View, row: int) -> bool:
    """Whether a row is (1), (2), (3) and so on."""
    numbers = [text.strip("()-") for text in view.texts(row)]
    return numbers == [str(k + 1) for k in range(max(len(numbers), 3))]


def numbers_the_rows(view: View, rows: Sequence[int], column: int) -> bool:
    """Whether a column only counts the rows, from 0 or from 1."""
    return any(all(view.text(row, column) == str(k) for k, row in enumerate(rows, start)) for start in (0, 1))
