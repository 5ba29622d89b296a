"""Any list of pieces to cut, from a CSV file or a workbook."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from betondraw.core.callouts import BarSize
from betondraw.core.errors import InputError, Problem, refusal
from betondraw.input import limits
from betondraw.input.files.cells import Grid, cell_text, read_grids
from betondraw.input.keys.schema import text
from betondraw.input.keys.site import bar_size
from betondraw.input.keys.units import LENGTH, STRESS, bounded, tidy, whole

LONGEST = 10_000_000
MOST_LENGTHS = 2_000  # of one size
MOST_PIECES = 10_000_000  # in one row
_HEADER_ROWS = 30

# Each column's names, the most telling first: in a schedule, `total bars` outranks `count`.
_NAMES = {
    "mark": ("mark", "barmark", "tanda", "kode", "nomor", "no"),
    "size": ("size", "ukuran", "diameter", "dia"),
    "length": ("cutlength", "panjangpotong", "length", "panjang"),
    "count": ("totalbars", "jumlahbatang", "count", "jumlah", "quantity", "qty", "jml"),
    "fy": ("fy",),
    "phase": ("phase", "tahap"),
}
_NEEDED = ("size", "length", "count")
_HEADING = re.compile(r"(.*?)(?:[\s_,(\[]+(mm|cm|m|mpa|pcs|bh|buah)[)\]]?)?")
_TOTAL = re.compile(r"(sub ?|grand )?total\b|jumlah\b", re.IGNORECASE)


class Entry(NamedTuple):
    size: str
    length: int
    mark: str = ""
    fy: float | None = None
    phase: int = 1


@dataclass(frozen=True)
class CutList:
    """`notes` say what was passed over or rounded."""

    pieces: Counter[Entry]
    notes: list[Problem]


def length(value: str, least: float = 1) -> float:
    """In mm, from text in any unit. Raises ValueError."""
    return bounded(value, LENGTH, least, LONGEST)


def size(value: str) -> str:
    """A bar size in its one spelling; anything else as it is written."""
    try:
        return str(bar_size(value))
    except ValueError:
        return text(value, limits.NAME_LENGTH)


def kg_per_m(name: str) -> float:
    """Of a size such as D16; 0 for a name that is no bar size."""
    found = re.fullmatch(r"[DP]?(\d{1,2})", name)
    return BarSize(int(found[1])).kg_per_m if found else 0.0


def _columns(grid: Grid, row: int) -> dict[str, tuple[int, str]]:
    """Each known column's place, and the unit in its heading."""
    headings: dict[str, list[tuple[int, str]]] = {}
    for column, cell in enumerate(grid.rows[row]):
        if isinstance(cell, str) and (found := _HEADING.fullmatch(" ".join(cell[:60].lower().split()))):
            headings.setdefault(re.sub(r"[\W_]", "", found[1]), []).append((column, found[2] or ""))
    places = {key: next((headings[name] for name in names if name in headings), []) for key, names in _NAMES.items()}
    if all(places[key] for key in _NEEDED) and (twice := next((k for k in places if len(places[k]) > 1), None)):
        raise refusal(grid.place(row, places[twice][1][0]), f"this is a second `{twice}` column; rename or remove one")
    return {key: found[0] for key, found in places.items() if found}


def _tables(grids: list[Grid]) -> Iterator[tuple[Grid, int, dict[str, tuple[int, str]]]]:
    for grid in grids:
        if grid.hidden:
            continue
        for row in range(min(len(grid.rows), _HEADER_ROWS)):
            columns = _columns(grid, row)
            if all(key in columns for key in _NEEDED):
                yield grid, row, columns
                break


class _Reader:
    def __init__(
        self, grid: Grid, header: int, columns: dict[str, tuple[int, str]], longest: int, marked: bool
    ) -> None:
        self.grid = grid
        self.header = header
        self.columns = columns
        self.longest = longest
        self.needed = {"mark", *_NEEDED} if marked else set(_NEEDED)
        self.problems: list[Problem] = []
        self.notes: list[Problem] = []

    def _length(self, value: str, row: int) -> int:
        unit = self.columns["length"][1]
        exact = length(f"{value} {unit}" if unit in LENGTH.factors and not tidy(value)[-1].isalpha() else value)
        if exact > self.longest:
            raise ValueError(f"{exact:.12g} mm is longer than the stock of {self.longest}; splice it, or give --stock")
        if exact % 1:
            if not unit and not value[-1].isalpha() and exact < 100:
                raise ValueError(f"{value!r} would be in mm; if it is in metres, head the column `length (m)`")
            self.notes.append(Problem(self.grid.place(row), f"{exact:g} mm is rounded up to {math.ceil(exact)}"))
        return math.ceil(exact)

    def _row(self, row: int) -> dict[str, Any]:
        parsers: dict[str, Callable[[str], object]] = {
            "mark": lambda value: text(value, limits.NAME_LENGTH),
            "size": size,
            "length": lambda value: self._length(value, row),
            "count": lambda value: whole(value, 0, MOST_PIECES),
            "fy": lambda value: bounded(value, STRESS, 1, 3000),
            "phase": lambda value: whole(value, 1, 1000),
        }
        values: dict[str, Any] = {}
        for key, (column, _) in self.columns.items():
            try:
                if value := cell_text(self.grid.cell(row, column)):
                    values[key] = parsers[key](value)
                elif key in self.needed:
                    raise ValueError("it is empty; fill it in, or remove the row")
            except ValueError as error:
                self.problems.append(Problem(self.grid.place(row, column), f"{key}: {error}"))
        return values

    def pieces(self) -> Counter[Entry]:
        grid = self.grid
        pieces = Counter[Entry]()
        for row in range(self.header + 1, len(grid.rows)):
            cells = grid.rows[row]
            given = {key for key in _NEEDED if grid.cell(row, self.columns[key][0]) != ""}
            first = str(next((cell for cell in cells if cell != ""), ""))
            if not cells or cells == grid.rows[self.header] or (_TOTAL.match(first) and len(given) < len(_NEEDED)):
                continue
            if not given & {"length", "count"} and len(given) < 2:
                self.notes.append(Problem(grid.place(row), f"passed over, having no length or count: {first[:40]!r}"))
            elif grid.delimiter == "," and len(cells) > len(grid.rows[self.header]):
                message = "this has more cells than the heading; put a number with a decimal comma in quotes"
                self.problems.append(Problem(grid.place(row), message))
            elif (values := self._row(row)).keys() >= self.needed:
                count = values.pop("count")
                pieces[Entry(**values)] += count
        return +pieces


def _unused_columns(grid: Grid, header: int, columns: dict[str, tuple[int, str]]) -> list[Problem]:
    read = {column for column, _ in columns.values()}
    unread = [str(cell)[:30] for column, cell in enumerate(grid.rows[header]) if cell != "" and column not in read]
    return [Problem(grid.place(header), f"columns not used: {', '.join(unread)}")] if unread else []


def read_cut_list(path: Path, longest: int = LONGEST, marked: bool = True) -> CutList:
    """The first sheet that has the columns. No piece may be over `longest`. Raises InputError."""
    tables = list(_tables(read_grids(path)))
    if not tables or (marked and "mark" not in tables[0][2]):
        needed = ("mark", *_NEEDED) if marked else _NEEDED
        raise refusal(path, f"no row names all the columns; head the list with {','.join(needed)}")
    grid, header, columns = tables[0]
    reader = _Reader(grid, header, columns, longest, marked)
    pieces = reader.pieces()
    if reader.problems or not pieces:
        raise InputError(reader.problems or [Problem(grid.place(header), "no piece is listed under this heading")])
    lengths = Counter(size for size, _, _ in {(entry.size, entry.fy, entry.length) for entry in pieces})
    most_varied, length_count = lengths.most_common(1)[0]
    if length_count > MOST_LENGTHS:
        raise refusal(path, f"{most_varied} has more than {MOST_LENGTHS:,} lengths; round them, or split the list")
    notes = _unused_columns(grid, header, columns)
    notes += (Problem(other.place(row), "not read: only the first list is") for other, row, _ in tables[1:])
    return CutList(pieces, notes + reader.notes)
