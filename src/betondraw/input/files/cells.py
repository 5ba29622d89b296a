"""A workbook or a delimited text file as rows of cells, each of which can say where it is."""

from __future__ import annotations

import csv
import gc
import io
import os
import re
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from decimal import Decimal
from itertools import islice
from pathlib import Path

from betondraw.core.errors import InputError, refusal
from betondraw.core.speaking import say
from betondraw.input.files.text_file import read_bytes, read_text
from betondraw.input.files.workbook import Cell, Merge, Workbook
from betondraw.input.notices import place_in

FILE_BYTES = 64_000_000
UNPACKED_BYTES = 300_000_000
PARTS = 5_000
ROWS = 500_000
CELLS = 10_000_000

_ZIP = b"PK\x03\x04"
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_DELIMITERS = "\t;,|"


@dataclass(frozen=True)
class Grid:
    """One sheet, or a whole text file. Blank rows are kept, so that `rows[k]` is the user's row k + 1.

    `name` is empty for a text file, and `delimiter` for a sheet.
    """

    file: Path
    name: str
    rows: list[list[Cell]]
    delimiter: str = ""
    hidden: bool = False
    merges: tuple[Merge, ...] = ()

    def cell(self, row: int, column: int) -> Cell:
        """Counted from 0. Empty beyond the end of its row."""
        cells = self.rows[row]
        return cells[column] if column < len(cells) else ""

    def place(self, row: int, column: int | None = None) -> str:
        """A row or a cell, counted from 0, as the user's editor or spreadsheet names it."""
        if column is None:
            key = "file.row" if self.name else "file.line"
            return place_in(self.file, key, sheet=self.name, row=row + 1)
        key = "file.cell" if self.name else "file.line-column"
        return place_in(self.file, key, sheet=self.name, row=row + 1, column=_letters(column))


def _letters(column: int) -> str:
    return (_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def cell_text(cell: Cell) -> str:
    """A cell as the parsers of `keys.units` take it; they read decimal commas. Raises ValueError for a date."""
    if isinstance(cell, str):
        return cell
    if not isinstance(cell, float):
        raise ValueError(say("error.made-a-date", text=cell))
    digits = format(Decimal(f"{cell:.12g}"), "f")
    # A trailing zero keeps 1.125 from reading as a thousand and some.
    return f"{digits}0" if len(digits.partition(".")[2]) == 3 else digits


@contextmanager
def uncollected() -> Iterator[None]:
    """Rows hold no cycles, and searching millions of them for some would double the time."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


def _too_many(path: Path) -> InputError:
    return refusal(path, say("error.too-many-cells", rows=ROWS, cells=CELLS))


class _Allowance:
    """Counts a file's rows and cells over all its sheets."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.rows = 0
        self.cells = 0

    def take(self, rows: Iterable[list[Cell]]) -> list[list[Cell]]:
        taken: list[list[Cell]] = []
        blanks = 0  # a sheet that is formatted to its last row holds a million of them
        for cells in rows:
            self.cells += len(cells) or 1
            while cells and cells[-1] == "":
                cells.pop()
            if cells:
                self.rows += 1
            if self.rows > ROWS or self.cells > CELLS:
                raise _too_many(self.path)
            if cells:
                taken += [[] for _ in range(blanks)]
                taken.append(cells)
                blanks = 0
            else:
                blanks += 1
        return taken


def _delimiter(text: str) -> str:
    """The one that splits the most rows. A comma loses a tie, since it may be a decimal comma."""

    def agreement(delimiter: str) -> int:
        rows = islice(csv.reader(io.StringIO(text[:100_000]), delimiter=delimiter), 200)
        return sum(len(row) > 1 for row in rows)

    return max(_DELIMITERS, key=agreement)


def _text_grid(path: Path) -> Grid:
    text = read_text(path, FILE_BYTES)
    if stated := re.match(r'"?sep=(.)"?(?=\n)', text, re.IGNORECASE):
        text = text[stated.end() :]
    # A sheet that is formatted to its last row is saved with a million blank lines.
    if text.count("\n") > 2.2 * ROWS or max(map(text.count, _DELIMITERS)) > CELLS:
        raise _too_many(path)
    if "\x00" in text:
        raise refusal(path, say("error.not-a-table"))
    delimiter = stated[1] if stated else _delimiter(text)
    rows = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    try:
        return Grid(path, "", _Allowance(path).take(list(map(str.strip, row)) for row in rows), delimiter)
    except csv.Error:
        raise refusal(f"{path}:{rows.line_num}", say("error.open-quote")) from None


def _refuse_hostile(path: Path, archive: zipfile.ZipFile) -> None:
    """The stated sizes can be trusted: zipfile reads no more than a part declares."""
    parts = archive.infolist()
    if len(parts) > PARTS or sum(part.file_size for part in parts) > UNPACKED_BYTES:
        raise refusal(path, say("error.unpacks-too-large", size=UNPACKED_BYTES // 1_000_000, parts=PARTS))
    for part in parts:
        if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise refusal(path, say("error.oddly-packed"))
        with archive.open(part) as file:
            tail = b""
            while chunk := file.read(1 << 20):
                if b"<!ENTITY" in (tail := tail[-8:] + chunk.replace(b"\x00", b"")):
                    raise refusal(path, say("error.workbook-entities"))


def _workbook_grids(path: Path, raw: bytes) -> list[Grid]:
    allowance = _Allowance(path)
    grids = []
    try:
        with zipfile.ZipFile(io.BytesIO(raw)) as archive:
            _refuse_hostile(path, archive)
            book = Workbook(archive)
            for sheet in book.sheets:
                rows = allowance.take(book.rows(sheet))
                grids.append(Grid(path, sheet.name, rows, hidden=sheet.hidden, merges=tuple(sheet.merges)))
    except InputError:
        raise
    except Exception as error:  # a damaged file fails in the zip, XML and workbook readers in many ways
        raise refusal(path, say("error.damaged-workbook", reason=type(error).__name__)) from None
    return grids


def is_workbook(path: Path) -> bool:
    """Whether the file begins as a workbook does, new or old, whatever its name."""
    try:
        with path.open("rb") as file:
            return file.read(4) in (_ZIP, _OLD_EXCEL)
    except (OSError, ValueError):
        return False  # reading it says why


@uncollected()
def read_grids(path: Path) -> list[Grid]:
    """Told apart by content, not by name. A formula gives its stored value. Raises InputError."""
    raw = read_bytes(path, FILE_BYTES)
    if raw.startswith(_OLD_EXCEL):
        raise refusal(path, say("error.old-workbook"))
    return _workbook_grids(path, raw) if raw.startswith(_ZIP) else [_text_grid(path)]


def file_and_sheet(path: Path) -> tuple[Path, str]:
    """Parts `book.xlsx#Sheet`. The sheet is empty if none is named, or if a file has that whole name."""
    named = re.fullmatch(r"(?s)(.+?\.\w{3,4})\s*#(.+)", path.name)
    if not named or os.path.lexists(path):
        return path, ""
    return path.with_name(named[1]), named[2].strip()
