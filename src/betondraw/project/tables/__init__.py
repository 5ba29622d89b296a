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
from betondraw.project.tables.layout import Found, find_tables
from betondraw.project.tables.members import member_entry
from betondraw.project.tables.records import Remarks, members_of, read_records
from betondraw.project.tables.settings import is_named_project, looks_like_project, read_settings
from betondraw.project.tables.spread import rejoined
from betondraw.project.tables.vocabulary import listed, phrases, words

_MOST_ROWS = 3 * limits.MEMBERS
_HOW = "head its columns `name`, `section`, `spans` and so on, as in the workbook that `betondraw init` writes"


def _entries(grid: Grid, found: Found, remarks: Remarks) -> Iterator[Table]:
    for records in members_of(read_records(rejoined(found), remarks, commas=grid.delimiter == ",")):
        yield member_entry(found.kind, records, remarks)


def _is_export(grid: Grid) -> bool:
    top = Grid(grid.file, grid.name, grid.rows[:30])
    titled = any(str(cells[0]).startswith("TABLE:") for cells in top.rows if cells)
    return titled or any(table.kind == "forces" or "design" in str(table.kind) for table in grid_tables(top))


def _sheets(path: Path, remarks: Remarks, sheet: str = "") -> list[Grid]:
    """Those that may hold members or settings."""
    grids = [grid for grid in read_grids(path) if grid.rows]
    if sheet:
        if not (named := [grid for grid in grids if grid.name.lower() == sheet.lower()]):
            raise refusal(path, f"there is no sheet {sheet!r}; name one of {', '.join(grid.name for grid in grids)}")
        grids = named
    own = [grid for grid in grids if not _is_export(grid) and words(grid.name) not in phrases(listed()["passed_over"])]
    if not own and any(map(_is_export, grids)):
        raise refusal(path, "this is an export of ETABS or SAP2000; make a project of it with `betondraw import`")
    if sum(bool(cells) for grid in own for cells in grid.rows) > _MOST_ROWS:
        raise refusal(path, f"this has more than {_MOST_ROWS:,} rows of members; split the project")
    for grid in own:
        if grid.hidden and not sheet:
            remarks.warn(grid.place(0), "input.sheet-hidden")
    return [grid for grid in own if sheet or not grid.hidden]


def read_table_project(path: Path, problems: list[Problem], warnings: list[Finding]) -> Table:
    """Every sheet of a file. Raises InputError."""
    remarks, data = Remarks(path, problems, warnings), Table(str(path))
    lists: dict[str, Items] = {}
    for grid in _sheets(path, remarks):
        tables = [] if is_named_project(grid) else find_tables(grid, [grid.name or path.stem])
        for found in tables:
            for entry in _entries(grid, found, remarks):
                lists.setdefault(found.kind, Items(grid.place(0))).put(entry, entry.place)
        if not tables and grid.name and (is_named_project(grid) or looks_like_project(grid)):
            read_settings(grid, data, remarks)
        elif not tables and grid.name:
            remarks.warn(grid.place(0), "input.sheet-unknown")
    if not lists and not problems:
        raise refusal(path, f"no table of members is found here; {_HOW}")
    for kind, entries in lists.items():
        data.put(kind, entries, entries.place)
    return data


def read_table_members(
    path: Path, sheet: str, kind: str, problems: list[Problem], warnings: list[Finding]
) -> list[Table]:
    """The members of one kind, on one `sheet` or on all. Raises InputError."""
    remarks = Remarks(path, problems, warnings)
    grids = [grid for grid in _sheets(path, remarks, sheet) if sheet or not is_named_project(grid)]
    each = [(grid, find_tables(grid, [grid.name or kind])) for grid in grids]
    if len(grids) == 1 and all(found.kind != kind for found in each[0][1]):
        each = [(grids[0], find_tables(grids[0], [], [kind]))]
    tables = [(grid, found) for grid, own in each for found in own if found.kind == kind]
    if not tables:
        raise refusal(path, f"no table of {kind} is found here; {_HOW}")
    for grid, own in each:
        if not own:
            remarks.warn(grid.place(0), "input.sheet-unknown")
    return [entry for grid, found in tables for entry in _entries(grid, found, remarks)]
