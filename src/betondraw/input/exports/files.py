"""The tables in an exported file: a workbook, delimited text, XML or SAP2000's .s2k."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from xml.etree.ElementTree import ParseError

from betondraw.core.errors import refusal
from betondraw.input.exports import measures
from betondraw.input.exports.layouts import POWERS, kind_of
from betondraw.input.exports.table import ExportTable, headed
from betondraw.input.files.cells import CELLS, FILE_BYTES, ROWS, TOTAL, Grid, is_workbook, read_grids, uncollected
from betondraw.input.files.text_file import read_text
from betondraw.input.files.workbook import CHUNK, Cell, stream, tag

_TEXT_BYTES = 200_000_000  # XML spends 400 bytes on a row
_MOST_COLUMNS = 200
_TITLE = re.compile(r'TABLE:\s*"?([^"]*)', re.IGNORECASE)
_PAIR = re.compile(r'(?<!\S)(\w{1,60})=(?:"([^"]*)"|(\S*))')
_NO_UNIT = ("text", "unitless", "yes/no", "degrees", "deg")


def _is_units(cells: list[Cell]) -> bool:
    words = [cell for cell in cells if cell != ""]
    named = [word for word in words if isinstance(word, str) and (word.lower() in _NO_UNIT or measures.unit(word))]
    return 2 * len(named) > len(words)


def _is_note(table: ExportTable, row: int) -> bool:
    cells = [cell for cell in table.cells[row] if cell != ""]
    if isinstance(cells[0], str) and TOTAL.match(cells[0]):
        return True
    measured = [field for field in table.columns if field in POWERS]
    return len(cells) < 3 and (len(cells) < 2 or (bool(measured) and all(table.cell(row, f) == "" for f in measured)))


def _is_wordy(cells: list[Cell], first: Cell, among_results: bool) -> bool:
    """Whether a row may be a title, headings, units or a note. Among results, most rows are quickly ruled out."""
    return isinstance(first, str) and (not among_results or len(cells) < 3 or _may_head(cells))


def _units_follow(grid: Grid, row: int) -> bool:
    return row + 1 < len(grid.rows) and _is_units(grid.rows[row + 1])


def _take_row(grid: Grid, row: int, wordy: bool, table: ExportTable, rows: list[int]) -> None:
    """A row under the table's headings: its units, a note to pass over, or one more of its `rows` of results."""
    cells = grid.rows[row]
    if wordy and _is_units(cells):
        if not rows:
            table.take_units(cells)
        return
    if (wordy or "" in cells[:3]) and _is_note(table, row):
        return
    if grid.delimiter == "," and len(cells) > len(table.headings):
        raise refusal(grid.place(row), "this has more cells than the headings; save it with semicolons")
    rows.append(row)


def _table_begun(grid: Grid, row: int, title: str, current: ExportTable | None) -> str | None:
    """The title of the table that this row of headings begins; None if it only repeats the `current` headings."""
    if not current or grid.rows[row] != current.headings:
        return title
    if current.rows and _units_follow(grid, row):
        return current.title  # pasted on from another export, whose units may differ
    return None


def grid_tables(grid: Grid) -> Iterator[ExportTable]:
    """Tables may follow one another, with or without their titles. Each is given before its rows are filled in."""
    title = ""
    table = None
    rows: list[int] = []
    for row, cells in enumerate(grid.rows):
        if not cells:
            continue
        first = cells[0] or next(cell for cell in cells if cell != "")
        wordy = _is_wordy(cells, first, among_results=bool(table and rows))
        if wordy and (titled := _TITLE.match(str(first))):
            title = titled[1].strip()
            table = None
        elif wordy and kind_of(headed(cells[:_MOST_COLUMNS])):
            new_title = _table_begun(grid, row, title, table)
            if new_title is not None:
                rows = []
                table = ExportTable(new_title, cells, grid.rows, rows, grid.place)
                title = ""
                yield table
        elif table:
            _take_row(grid, row, wordy, table, rows)


def _may_head(cells: list[Cell]) -> bool:
    """Quick to say no to a row of results."""
    middle = cells[len(cells) // 2]
    return isinstance(middle, str) and not middle.lstrip("-")[:1].isdigit()


def _keyed_tables(path: Path, records: Iterable[tuple[str, dict[str, str]]]) -> Iterator[ExportTable]:
    """From records that each name their own fields."""
    tables: dict[str, tuple[dict[str, int], list[list[Cell]]]] = {}
    cells = 0
    for count, (title, record) in enumerate(records):
        columns, rows = tables.get(title) or tables.setdefault(title, ({}, []))
        if not record.keys() <= columns.keys():
            columns |= {name: k for k, name in enumerate((n for n in record if n not in columns), len(columns))}
        cells += len(columns)
        if count > ROWS or cells > CELLS:
            raise refusal(path, f"this has more than {ROWS:,} rows or {CELLS:,} cells; export fewer tables")
        rows.append([record.get(name, "") for name in columns])
    for title, (columns, rows) in tables.items():
        name = _unescaped(title)

        def place(row: int, column: int | None, name: str = name) -> str:
            return f"{path}, table {name[:80]}, record {row + 1}"

        table = ExportTable(name, [_unescaped(column) for column in columns], rows, range(len(rows)), place)
        table.mark = table.mark or "."  # these have no thousands separators
        yield table


def _unescaped(name: str) -> str:
    return re.sub("_x([0-9A-Fa-f]{4})_", lambda match: chr(int(match[1], 16)), name)


def _xml_records(path: Path, text: str) -> Iterator[tuple[str, dict[str, str]]]:
    if "<!ENTITY" in text or "<!DOCTYPE" in text:
        raise refusal(path, "this defines XML entities or a document type, which no export does; export it again")
    try:
        for record in stream((text[at : at + CHUNK] for at in range(0, len(text), CHUNK)), 1):
            if tag(record) != "schema":
                yield tag(record), {part.tag.rpartition("}")[2]: (part.text or "").strip() for part in record}
    except (ParseError, ValueError) as error:
        raise refusal(path, f"this is not sound XML ({error}); export it again") from None


def _s2k_records(text: str) -> Iterator[tuple[str, dict[str, str]]]:
    title = ""
    for line in re.finditer(r".+", re.sub(r" _[ \t]*\n", " ", text)):
        if match := _TITLE.match(line[0]):
            title = match[1]
        elif title and (pairs := _PAIR.findall(line[0][:20_000])):
            yield title, {key: quoted or plain for key, quoted, plain in pairs}


def _tables(path: Path) -> Iterable[ExportTable]:
    if not is_workbook(path):
        text = read_text(path, _TEXT_BYTES).lstrip()
        if text.startswith("<"):
            return _keyed_tables(path, _xml_records(path, text))
        if re.search(r'^TABLE: +"[^"\n]+" *\n\s*\w+=', text[:10_000], re.MULTILINE):
            return _keyed_tables(path, _s2k_records(text))
        if re.search(r"^\$ (PROGRAM INFORMATION|STORIES)", text[:10_000], re.MULTILINE):
            raise refusal(path, "an .e2k file is not read; in ETABS, export the tables to Excel")
        if len(text) > FILE_BYTES:
            raise refusal(path, f"this is larger than {FILE_BYTES // 1_000_000} MB; export fewer load cases")
    return (table for grid in read_grids(path) for table in grid_tables(grid))


@uncollected()
def read_export(path: Path) -> list[ExportTable]:
    """The tables that are understood and have rows. Raises InputError."""
    tables = [table for table in list(_tables(path)) if table.kind and table.rows]
    for program in (table for table in tables if table.kind == "program"):
        try:
            base = measures.base_units(program.text(program.rows[0], "units"))
        except ValueError as error:
            raise refusal(program.place(program.rows[0], None), str(error)) from None
        # A workbook's tables have units of their own, whatever the model's are.
        for table in tables:
            table.base = None if any(table.units.values()) or is_workbook(path) else base
    if not tables:
        cure = "export Element Forces or a concrete design table, with its row of headings"
        raise refusal(path, f"no table of ETABS or SAP2000 is recognised here; {cure}")
    return tables
