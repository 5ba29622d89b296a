"""Any list of pieces to cut, from a CSV file or a workbook."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from betondraw.core.errors import InputError, Problem, refusal
from betondraw.core.speaking import say
from betondraw.input import limits
from betondraw.input.cut_list.by_size import by_size_at, one_size_a_row
from betondraw.input.cut_list.figures import LONGEST, choose_reading, length, read_rows
from betondraw.input.cut_list.headings import LEXICON, missing
from betondraw.input.cut_list.rows import Listing, kg_per_m, read_listing, unused_columns, warn_of_unused
from betondraw.input.files.cells import Grid, cell_text, file_and_sheet, read_grids
from betondraw.input.keys.schema import text
from betondraw.input.keys.units import STRESS, bounded, whole
from betondraw.input.notices import as_problem
from betondraw.input.storey_names import storey_in
from betondraw.input.tables.blocks import find_blocks, may_head
from betondraw.input.tables.headings import headings_at, table_at, unit_of
from betondraw.input.tables.remarks import UNIT_IN_NOTE, Remarks, Usage, chosen_sheets, quoted
from betondraw.input.tables.view import view_of

__all__ = ["LONGEST", "CutList", "Entry", "kg_per_m", "length", "read_cut_list"]

MOST_LENGTHS = 2_000  # of one size

_HEADING_ROWS = 50  # that are searched for headings that are nearly right
_RECAP = re.compile(
    r"rekap|recap|summary|ringkasan|resume|total|gabungan|^marks$|\b(per|by) (nomor|mark|tanda|diameter|size)",
    re.IGNORECASE,
)
_OTHER_FIELDS: dict[str, Callable[[str], object]] = {
    "fy": lambda value: bounded(value, STRESS, 1, 3000),
    "phase": lambda value: whole(value, 1, 1000),
}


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


class _Sheet(NamedTuple):
    grid: Grid
    pieces: Counter[Entry]

    @property
    def lengths(self) -> Counter[tuple[str, int]]:
        """The number of pieces of each size and length, whatever their marks."""
        counts = Counter[tuple[str, int]]()
        for entry, count in self.pieces.items():
            counts[entry.size, entry.length] += count
        return counts


def _labels(listing: Listing, row: int, position: int) -> dict[str, Any]:
    """A row's mark, grade and phase. With no mark, its `position` in the list serves."""
    values: dict[str, Any] = {"mark": str(position)}
    for name in ("mark", *_OTHER_FIELDS):
        try:
            if name == "mark" and listing.text(row, name):
                values[name] = text(listing.text(row, name), limits.NAME_LENGTH)
            elif name != "mark" and (value := cell_text(listing.cell(row, name))):
                values[name] = _OTHER_FIELDS[name](value)
        except ValueError as error:
            listing.refuse(row, name, error)
    return values


def _has_column_of_units(listing: Listing) -> bool:
    view = listing.block.view
    texts = {view.text(row, column) for column in unused_columns(listing) for row in listing.sizes}
    return any(unit_of(word) in ("m", "cm") for word in texts)


def _pieces(listing: Listing, stock: int, longest: int, unit_in_note: bool) -> Counter[Entry]:
    pieces = Counter[Entry]()
    rows = read_rows(listing)
    if not rows:
        return pieces
    reading = choose_reading(listing, rows, stock, unit_in_note or _has_column_of_units(listing))
    warn_of_unused(listing)
    for position, row in enumerate(rows, 1):
        exact = row.millimetres(reading)
        if exact > longest:
            listing.refuse(row.number, "length", say("error.cut-too-long", length=f"{exact:.12g}", stock=longest))
        elif row.pieces(reading) and exact % 1:
            place = listing.block.view.place(row.number, listing.columns["length"])
            listing.remarks.warn(place, "input.rounded-up", exact=f"{exact:g}", rounded=math.ceil(exact))
        entry = Entry(listing.sizes[row.number], math.ceil(exact), **_labels(listing, row.number, position))
        pieces[entry] += row.pieces(reading)
    return +pieces


def _nearly_a_list(grid: Grid) -> tuple[int, Problem] | None:
    """Of the row that comes nearest to heading a list: how many columns it lacks, and a problem that names them."""
    view = view_of(grid)
    rows = (row for row in range(min(len(view.rows), _HEADING_ROWS)) if may_head(view.rows[row]))
    blocks = [block for row in rows if (block := headings_at(view, row, LEXICON))]
    if not blocks:
        return None
    best = min(blocks, key=lambda block: len(missing(block.headings)))
    lacking = missing(best.headings)
    unknown = [label for column, label in enumerate(best.labels) if label and column not in best.headings]
    message = say("error.cut-column-missing", names=", ".join(say(f"input.cut-{name}") for name in lacking))
    if unknown:
        message += say("error.cut-unknown-headings", names=quoted(unknown))
    return len(lacking), Problem(view.place(best.first, None), message)


def _no_list(path: Path, grids: list[Grid]) -> InputError:
    near = [found for grid in grids if (found := _nearly_a_list(grid))]
    if near:
        return InputError([min(near, key=lambda found: found[0])[1]])
    return refusal(path, say("error.cut-no-headings"))


def _read_sheet(grid: Grid, remarks: Remarks, stock: int, longest: int) -> _Sheet | None:
    """None if it holds no list."""
    layout = find_blocks(view_of(grid), lambda view, row: by_size_at(view, row) or table_at(view, row, LEXICON))
    if not layout.blocks:
        return None
    remarks.pass_over_strays(layout.strays)
    unit_in_note = any(re.search(UNIT_IN_NOTE, row.text[:1000], re.IGNORECASE) for row in layout.strays)
    pieces = Counter[Entry]()
    for block in layout.blocks:
        listing = read_listing(one_size_a_row(block, remarks), remarks, grid.delimiter == ",")
        pieces.update(_pieces(listing, stock, longest, unit_in_note))
    return _Sheet(grid, pieces)


def _without_recaps(sheets: list[_Sheet], remarks: Remarks) -> list[_Sheet]:
    """A sheet that sums up the others must not be ordered again. Two that are alike must be two floors."""
    kept = list(sheets)
    for sheet in reversed(sheets):
        others = [other for other in kept if other is not sheet]
        is_sum = sheet.lengths == sum((other.lengths for other in others), Counter())
        is_named = bool(others and _RECAP.search(sheet.grid.name))
        twin = next((other for other in others if other.lengths == sheet.lengths), None)
        if is_sum and (is_named or len(others) > 1):
            remarks.warn(sheet.grid.place(0), "input.recap")
            kept = others
        elif is_named:
            remarks.refuse(sheet.grid.place(0), say("error.cut-recap", sheet=sheet.grid.name))
        elif twin and sheets.index(twin) < sheets.index(sheet):
            if storey_in(sheet.grid.name) == storey_in(twin.grid.name):
                remarks.refuse(sheet.grid.place(0), say("error.cut-same-list", sheet=twin.grid.name))
            else:
                remarks.warn(sheet.grid.place(0), "input.same-list", sheet=twin.grid.name)
    return kept


def _joined(sheets: list[_Sheet]) -> Counter[Entry]:
    """Each sheet may number its bars from 1, so with several a mark begins with its sheet's name."""
    if len(sheets) == 1:
        return sheets[0].pieces
    pieces = Counter[Entry]()
    for sheet in sheets:
        for entry, count in sheet.pieces.items():
            pieces[entry._replace(mark=f"{sheet.grid.name} {entry.mark}")] += count
    return pieces


def _refuse_too_varied(path: Path, pieces: Counter[Entry]) -> None:
    lengths = Counter(size for size, _, _ in {(entry.size, entry.fy, entry.length) for entry in pieces})
    most_varied, length_count = lengths.most_common(1)[0]
    if length_count > MOST_LENGTHS:
        raise refusal(path, say("error.cut-too-varied", size=most_varied, most=MOST_LENGTHS))


def read_cut_list(named: Path, stock: int, offcuts: bool = False) -> CutList:
    """Every list in a file, or in `book.xlsx#Sheet`. Only `offcuts` may be longer than `stock`. Raises InputError."""
    path, sheet_name = file_and_sheet(named)
    usage = Usage()
    remarks = Remarks(path)
    grids = chosen_sheets(read_grids(path), path, sheet_name, usage)
    sheets = []
    for grid in grids:
        sheet = _read_sheet(grid, remarks, stock, LONGEST if offcuts else stock)
        if sheet is None:
            usage.pass_over_sheet(grid, "input.sheets-unknown")
        else:
            sheets.append(sheet)
    if not sheets:
        raise _no_list(path, grids)
    sheets = [sheet for sheet in sheets if sheet.pieces]
    pieces = Counter[Entry]() if remarks.problems else _joined(_without_recaps(sheets, remarks))
    if remarks.problems or not pieces:
        raise InputError(remarks.problems or [Problem(str(path), say("error.cut-no-pieces"))])
    _refuse_too_varied(path, pieces)
    # A long list may round many lengths, which must not crowd out what was not used.
    notices = sorted([*usage.findings(), *remarks.warnings], key=lambda n: bool(n.remark and "round" in n.remark.key))
    return CutList(pieces, list(map(as_problem, notices)))
