"""A table's rows as values under their headings, without its notes and totals."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace

from betondraw.core.errors import refusal
from betondraw.core.speaking import say
from betondraw.input import limits
from betondraw.input.files.workbook import Cell
from betondraw.input.located import UNREADABLE, Data
from betondraw.input.storey_names import storey_in
from betondraw.input.tables.blocks import stray
from betondraw.input.tables.remarks import Remarks
from betondraw.input.tables.totals import is_labelled_total, mismatches
from betondraw.input.tables.view import DITTO, TOTAL, View, numbers_the_columns, numbers_the_rows, stands_alone
from betondraw.project.tables.layout import SheetTable
from betondraw.project.tables.values import cell_value, column_mark
from betondraw.project.tables.vocabulary import (
    NAME,
    SPAN,
    STOREY,
    ZONE,
    Heading,
    Route,
    listed,
    phrases,
    vocabulary_of,
    words,
)

_NOTE = re.compile(r"(catatan|notes?|keterangan|ket|nb|sumber|source|dibuat|diperiksa|disetujui)\b|[#*]|//", re.I)
_MARK = re.compile(
    r"(?!(lantai|lt|level|floor|stor[ey]+|zona|zone|tahap|phase|page|hal|rev|revisi|revision)\b)\S{0,8} ?\S*\d\S*", re.I
)
# A name with its section, as "K1 - 400 x 400 mm" or "B1 (30/60)".
_SIZED_NAME = re.compile(
    r"(?P<mark>.*?\w)\s*[-–:=(\s][\s(]*(?P<size>\d{2,4} ?([cm]m)? ?[x×/] ?\d{2,4} ?([cm]m)?|[DØ] ?\d{3,4}( ?mm)?)\)?",
    re.IGNORECASE,
)
_PROSE = re.compile(r"[^\W\d]{3}")
_COUNT_WORDS = frozenset({"count", "total", "titik", "unit", "units", "buah", "bh", "pcs", "nos", "set", "kali"})
_COUNT = re.compile(r"([0-9]{1,5}) ?[a-z.]*", re.IGNORECASE)
_TITLE_ROWS = 3  # above a table, in which its storey may be named


@dataclass(frozen=True)
class Value:
    heading: Heading
    data: Data
    place: str


@dataclass
class Record:
    """`empty` are the cells that hold nothing. `title` is the storey that a title above it names, if any."""

    place: str
    values: list[Value] = field(default_factory=list)
    empty: list[Value] = field(default_factory=list)
    title: str = ""

    def get(self, route: tuple[str, ...]) -> Value | None:
        """The first value under a heading for this key, if any."""
        return next((value for value in self.values if value.heading.route == route), None)

    def text(self, route: tuple[str, ...]) -> str:
        """That value as text; empty if there is none."""
        return str(value.data) if (value := self.get(route)) else ""


def _settled(table: SheetTable, remarks: Remarks) -> dict[int, Heading]:
    """The headings, less those that only seem to mean something in this company."""
    headings = dict(table.headings)
    names = sorted((heading.rank, column) for column, heading in headings.items() if heading.route == NAME)
    for _, column in names[1:]:
        del headings[column]
    if not any(heading.route[-1] in ("label", "unique_name") for heading in headings.values()):
        headings = {k: h for k, h in headings.items() if h.route[-1] not in ("story", "combinations")}
    seen: dict[object, int] = {}
    for column, heading in list(headings.items()):
        first = seen.setdefault(heading.target, column)
        if first != column:
            del headings[column]
            rows = range(table.last + 1, table.end)
            if heading.unit != table.headings[first].unit or any(
                table.view.cell(row, column) not in ("", table.view.cell(row, first)) for row in rows
            ):
                labels = {"first": table.labels[first][:40], "second": table.labels[column][:40]}
                message = say("error.same-meaning", name=" ".join(heading.route).lstrip("#"), **labels)
                remarks.refuse(table.view.place(table.last, column), message)
    return headings


def _looks_like_count(table: SheetTable, column: int, label: str, rows: list[int]) -> bool:
    """Whether a column is headed as a number of things, and holds whole numbers that are not all 1."""
    if _COUNT_WORDS.isdisjoint(words(label)):
        return False
    numbers = [_COUNT.fullmatch(text) for row in rows if (text := table.view.text(row, column)) not in ("", "-")]
    return all(numbers) and any(int(number[1]) > 1 for number in numbers if number)


def _warn_of_column(table: SheetTable, column: int, label: str, rows: list[int], remarks: Remarks) -> None:
    place = table.view.place(table.first, column)
    if not label:
        if not numbers_the_rows(table.view, rows, column):
            remarks.warn(place, "input.no-heading")
    elif _looks_like_count(table, column, label, rows):
        remarks.warn(place, "input.count-unused", heading=label[:60])
    elif column not in table.headings and (nearest := vocabulary_of(table.kind).nearest(label)):
        remarks.warn(place, "input.heading-misspelt", heading=label[:60], nearest=nearest)
    else:
        remarks.warn(place, "input.heading-unknown", heading=label[:60])


def _warn_of_unread(table: SheetTable, headings: dict[int, Heading], rows: list[int], remarks: Remarks) -> None:
    """Warns of each column that has a heading or cells, and is not among the `headings` that are read."""
    targets = {heading.target for heading in headings.values()}
    filled = table.view.filled_columns(rows)
    labelled = {column for column, label in enumerate(table.labels) if label}
    for column in sorted((filled | labelled) - set(headings)):
        label = table.labels[column] if column in labelled else ""
        heading = table.headings.get(column)
        if label == "#" or words(label) in phrases(listed()["ignored"]):
            continue
        if column not in filled and vocabulary_of(table.kind).meaning(label):
            continue  # understood, but of no use in this company, and empty
        if heading and heading.route != NAME and heading.target in targets:
            continue  # one heading merged over two columns
        _warn_of_column(table, column, label, rows, remarks)


def _reads_as_member(name: str, given: dict[Route, str], first_text: str, alone: bool) -> bool:
    """Of a row that is no note or total: whether it has a member's mark, or figures. `alone`: it has one text only."""
    if name and _MARK.fullmatch(name):
        return True
    if alone:
        return not name and bool(given.keys() - {("count",)}) and bool(_MARK.fullmatch(first_text))
    return any(re.search(r"\d", text) for route, text in given.items() if name or route != ("count",))


def _is_member(table: SheetTable, headings: dict[int, Heading], row: int) -> bool:
    view = table.view
    texts = [text for column in range(len(view.rows[row])) if (text := view.text(row, column))]
    given = {heading.route: text for column, heading in headings.items() if (text := view.text(row, column))}
    name = given.pop(NAME, "")
    if not texts or numbers_the_columns(view, row) or TOTAL.match(name):
        return False
    if (TOTAL.match(texts[0]) or _NOTE.match(texts[0])) and name in ("", texts[0]):
        # A member's name may begin as a note does, but then its row is full of values.
        return bool(name) and len(set(given.values())) > 3
    return _reads_as_member(name, given, texts[0], stands_alone(view.rows[row]))


def _member_rows(table: SheetTable, headings: dict[int, Heading], name: int, remarks: Remarks) -> Iterator[int]:
    view = table.view
    in_notes = False
    strays = []
    for row in range(table.last + 1, table.end):
        texts = [text for text in dict.fromkeys(map(str, view.rows[row])) if text]
        # Notes and signatures run on under their first line, in whatever columns they fall.
        runs_on = in_notes and len(texts) < 4 and not view.text(row, name) and any(map(_PROSE.search, texts))
        if not runs_on and _is_member(table, headings, row):
            in_notes = False
            yield row
        elif texts:
            in_notes = in_notes or bool(_NOTE.match(texts[0]))
            if not numbers_the_columns(view, row) and not is_labelled_total(view, row):
                strays.append(stray(view, row))
    remarks.pass_over_strays(strays)


def _verify_totals(table: SheetTable, rows: list[int], name: int, remarks: Remarks) -> None:
    """A total may be of the types, or of all the members that they stand for. `name` is the column of names."""
    members = set(rows)
    totals = [row for row in table.body if row not in members and is_labelled_total(table.view, row)]
    count = next((column for column, heading in table.headings.items() if heading.route == ("count",)), None)
    # A name and a count that are merged over a member's storeys stand in each of its rows.
    first_rows = [row for row in rows if table.view.text(row, name) not in ("", table.view.text(row - 1, name))]
    still_wrong = {mismatch.place for mismatch in mismatches(table, first_rows or rows, totals, count)}
    for mismatch in mismatches(table, rows, totals, count):
        if mismatch.stated != str(len(rows)) and (mismatch.column != count or mismatch.place in still_wrong):
            remarks.warn_of_total(mismatch)


def _storey_titles(table: SheetTable, rows: list[int], sheet: str) -> dict[int, str]:
    """For each row of a member, the storey that the last title above it names, or else the sheet's name."""
    view = table.view
    members = set(rows)
    storey = storey_in(sheet)
    titles = {}
    for row in range(max(table.first - _TITLE_ROWS, 0), table.end):
        if row in members:
            titles[row] = storey
        elif stands_alone(view.rows[row]):
            storey = storey_in(view.texts(row)[0]) or storey
    return titles


def _part_name_and_section(record: Record, section: Route) -> None:
    """Takes the section out of a name that holds it. A mark with no number needs it, to differ from the others."""
    name = record.get(NAME)
    sized = _SIZED_NAME.fullmatch(" ".join(str(name.data)[:200].split())) if name else None
    if not name or not sized:
        return
    record.values.append(Value(replace(name.heading, route=section, rank=0), sized["size"], name.place))
    if re.search(r"\d", sized["mark"]):
        record.values[record.values.index(name)] = replace(name, data=sized["mark"])


def _warn_of_tension(table: SheetTable, headings: dict[int, Heading], rows: list[int], remarks: Remarks) -> None:
    """Analysis programs have compression negative, and their figures get pasted as they are."""
    for column in (column for column, heading in headings.items() if heading.route[-1] == "Pu"):
        texts = [text for row in rows if re.search(r"[1-9]", text := table.view.text(row, column))]
        if 2 * sum(text[0] in "-−–" for text in texts) > len(texts):
            remarks.warn(table.view.place(table.last, column), "input.mostly-tension")


def _record(
    table: SheetTable,
    headings: dict[int, Heading],
    cells: dict[int, Cell],
    row: int,
    marks: dict[int, str],
    remarks: Remarks,
) -> Record:
    """One row's values. `marks` are the columns' decimal marks."""
    name = next(column for column, heading in headings.items() if heading.route == NAME)
    record = Record(table.view.place(row, name))
    slots = vocabulary_of(table.kind).slots
    for column, heading in headings.items():
        place = table.view.place(row, column)
        many = heading.route in slots and slots[heading.route].many
        try:
            data = cell_value(cells[column], heading, many and not heading.part, place, marks[column])
        except ValueError as error:
            remarks.refuse(place, table.view.text(row, name)[:60], " ".join(heading.route).lstrip("#"), str(error))
            data = UNREADABLE
        if data is None:
            record.empty.append(Value(heading, "", place))
        else:
            record.values.append(Value(heading, data or "", place))
    return record


def _row_cells(
    view: View, row: int, headings: dict[int, Heading], name: int, above: dict[int, Cell]
) -> dict[int, Cell]:
    """The row's cells by column, with what it repeats of the row `above`. `name` is the column of names."""
    cells = {}
    for column, heading in headings.items():
        cell = view.cell(row, column)
        if view.text(row, column).lower() in DITTO:
            cell = above.get(column, "?")
        # A storey that stands left of the names heads all the members down to the next one.
        if cell == "" and column < name and heading.route == STOREY:
            cell = above.get(column, "")
        cells[column] = cell
    return cells


def read_records(table: SheetTable, remarks: Remarks, sheet: str, commas: bool) -> Iterator[Record]:
    """`sheet` is the name of its sheet. With `commas` between cells, a decimal comma can split a number in two."""
    view = table.view
    headings = _settled(table, remarks)
    name = next(column for column, heading in headings.items() if heading.route == NAME)
    if len({view.cell(row, name) for row in range(table.last + 1, table.end)}) > limits.MEMBERS + 1:
        raise refusal(view.place(table.first, name), say("error.too-many-in-table", most=limits.MEMBERS))
    rows = list(_member_rows(table, headings, name, remarks))
    _warn_of_unread(table, headings, rows, remarks)
    _warn_of_tension(table, headings, rows, remarks)
    _verify_totals(table, rows, name, remarks)
    titles = _storey_titles(table, rows, sheet)
    section = next((route for route in (("section",), ("size",)) if route in vocabulary_of(table.kind).slots), None)
    has_section = any(heading.route == section for heading in headings.values())
    marks = {column: column_mark(view.cell(row, column) for row in rows) for column in headings}
    above: dict[int, Cell] = {}
    for row in rows:
        if commas and view.cell(row, len(table.labels)) != "":
            remarks.refuse(view.place(row, len(table.labels)), say("error.more-cells"))
            continue
        cells = _row_cells(view, row, headings, name, above)
        record = _record(table, headings, cells, row, marks, remarks)
        record.title = titles[row]
        if section and not has_section:
            _part_name_and_section(record, section)
        yield record
        above = cells


def members_of(records: Iterable[Record]) -> list[list[Record]]:
    """The rows of each member. A row adds to another only if it says how: by zone, span, storey or combination."""
    members: list[list[Record]] = []
    named: dict[str, list[Record]] = {}
    last: list[Record] | None = None
    for record in records:
        name = record.text(NAME)
        routes = {value.heading.route for value in record.values} - {NAME}
        adds = bool(routes & {ZONE, SPAN, STOREY, ("forces", "name")}) or all(r[0] == "forces" for r in routes)
        if name and name in named and ("forces", "Pu") in routes:
            adds = True
        if not adds:
            last = None
        elif name:
            last = named.get(name)
        if last is None:
            last = []
            members.append(last)
            if name:
                named.setdefault(name, last)
        last.append(record)
    return members
