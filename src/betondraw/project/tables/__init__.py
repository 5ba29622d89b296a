"""Workbooks and CSV files as the data of a project file."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from betondraw.core.errors import Problem, refusal
from betondraw.core.findings import Finding
from betondraw.input import limits
from betondraw.input.exports.files import grid_tables
from betondraw.input.files.cells import Grid, read_grids
from betondraw.input.located import Items, Table
from betondraw.project.tables.layout import SheetTable, find_tables
from betondraw.project.tables.members import member_entry
from betondraw.project.tables.records import Remarks, members_of, read_records
from betondraw.project.tables.settings import is_named_project, looks_like_project, read_settings
from betondraw.project.tables.spread import rejoined
from betondraw.project.tables.vocabulary import listed, phrases, words

_MOST_ROWS = 3 * limits.MEMBERS
_HOW = "head its columns `name`, `section`, `spans` and so on, as in the workbook that `betondraw init` writes"


def _entries(grid: Grid, table: SheetTable, remarks: Remarks) -> Iterator[Table]:
    """An entry, as in a project file, for each member of the table."""
    for records in members_of(read_records(rejoined(table), remarks, commas=grid.delimiter == ",")):
        yield member_entry(table.kind, records, remarks)


def _is_export(grid: Grid) -> bool:
    top = Grid(grid.file, grid.name, grid.rows[:30])
    titled = any(str(cells[0]).startswith("TABLE:") for cells in top.rows if cells)
    return titled or any(table.kind == "forces" or "design" in str(table.kind) for table in grid_tables(top))


def _filled_sheets(path: Path, sheet: str) -> list[Grid]:
    """Every sheet that has cells, or only the one named `sheet`."""
    grids = [grid for grid in read_grids(path) if grid.rows]
    if not sheet:
        return grids
    named = [grid for grid in grids if grid.name.lower() == sheet.lower()]
    if not named:
        raise refusal(path, f"there is no sheet {sheet!r}; name one of {', '.join(grid.name for grid in grids)}")
    return named


def _sheets(path: Path, remarks: Remarks, sheet: str = "") -> list[Grid]:
    """Those that may hold members or settings. A hidden sheet is read only if it is asked for by name."""
    grids = _filled_sheets(path, sheet)
    passed_over = phrases(listed()["passed_over"])
    usable = [grid for grid in grids if not _is_export(grid) and words(grid.name) not in passed_over]
    if not usable and any(map(_is_export, grids)):
        raise refusal(path, "this is an export of ETABS or SAP2000; make a project of it with `betondraw import`")
    if sum(bool(cells) for grid in usable for cells in grid.rows) > _MOST_ROWS:
        raise refusal(path, f"this has more than {_MOST_ROWS:,} rows of members; split the project")
    to_read = []
    for grid in usable:
        if grid.hidden and not sheet:
            remarks.warn(grid.place(0), "input.sheet-hidden")
        else:
            to_read.append(grid)
    return to_read


def read_table_project(path: Path, problems: list[Problem], warnings: list[Finding]) -> Table:
    """Every sheet of a file. Raises InputError."""
    remarks = Remarks(path, problems, warnings)
    data = Table(str(path))
    lists: dict[str, Items] = {}
    for grid in _sheets(path, remarks):
        tables = [] if is_named_project(grid) else find_tables(grid, [grid.name or path.stem])
        for table in tables:
            for entry in _entries(grid, table, remarks):
                lists.setdefault(table.kind, Items(grid.place(0))).put(entry, entry.place)
        if tables or not grid.name:
            continue
        if is_named_project(grid) or looks_like_project(grid):
            read_settings(grid, data, remarks)
        else:
            remarks.warn(grid.place(0), "input.sheet-unknown")
    if not lists and not problems:
        raise refusal(path, f"no table of members is found here; {_HOW}")
    for kind, entries in lists.items():
        data.put(kind, entries, entries.place)
    return data


def _tables_by_sheet(grids: list[Grid], kind: str) -> list[list[SheetTable]]:
    """The tables of each sheet. A lone sheet is read as this kind, even if it looks more like another."""
    by_sheet = [find_tables(grid, [grid.name or kind]) for grid in grids]
    if len(grids) == 1 and all(table.kind != kind for table in by_sheet[0]):
        return [find_tables(grids[0], [], [kind])]
    return by_sheet


def read_table_members(
    path: Path, sheet: str, kind: str, problems: list[Problem], warnings: list[Finding]
) -> list[Table]:
    """The members of one kind, on one `sheet` or on all. Raises InputError."""
    remarks = Remarks(path, problems, warnings)
    grids = [grid for grid in _sheets(path, remarks, sheet) if sheet or not is_named_project(grid)]
    by_sheet = list(zip(grids, _tables_by_sheet(grids, kind)))
    wanted = [(grid, table) for grid, tables in by_sheet for table in tables if table.kind == kind]
    if not wanted:
        raise refusal(path, f"no table of {kind} is found here; {_HOW}")
    for grid, tables in by_sheet:
        if not tables:
            remarks.warn(grid.place(0), "input.sheet-unknown")
    return [entry for grid, table in wanted for entry in _entries(grid, table, remarks)]
