"""A table's rows as values under their headings, without its notes and totals."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from betondraw.core.errors import Problem, refusal
from betondraw.core.findings import Finding
from betondraw.input import limits
from betondraw.input.files.cells import TOTAL
from betondraw.input.files.workbook import Cell
from betondraw.input.located import Data
from betondraw.input.notices import notice
from betondraw.project.tables.layout import Found, stands_alone
from betondraw.project.tables.values import cell_value, column_mark
from betondraw.project.tables.vocabulary import NAME, SPAN, STOREY, ZONE, Heading, listed, phrases, vocabulary_of, words

_NOTE = re.compile(r"(catatan|notes?|keterangan|ket|nb|sumber|source|dibuat|diperiksa|disetujui)\b|[#*]|//", re.I)
_MARK = re.compile(
    r"(?!(lantai|lt|level|floor|stor[ey]+|zona|zone|tahap|phase|page|hal|rev|revisi|revision)\b)\S{0,8} ?\S*\d\S*", re.I
)
# What a title or note may say that would change the members, had it been in a column.
_SETTING = re.compile(
    r"\b(f'?c'?|fy[tsv]?|mutu|selimut|cover)\b[^\d]{0,25}\d|\bK-?\d{3}\b|\bSRPM[BMK]\b"
    r"|\d ?[DPSØ] ?\d\d|[DPØ]\d+ ?[-@] ?\d"
    r"|\b(satuan|units?|dalam|in)\b.{0,20}\b(cm|m|meter|ton|tm|kg|kgm)\b",
    re.IGNORECASE,
)
_PROSE = re.compile(r"[^\W\d]{3}")
_DITTO = ('"', "''", "〃", "idem", "sda", "ditto", "s.d.a", "s.d.a.")


@dataclass
class Remarks:
    """What reading a file has to say."""

    file: Path
    problems: list[Problem]
    warnings: list[Finding]
    said: set[str] = field(default_factory=set)

    def warn(self, place: str, key: str, /, **values: object) -> None:
        self.said.add(key)
        self.warnings.append(notice(self.file, place, key, **values))

    def refuse(self, place: str, *message: str) -> None:
        self.problems.append(Problem(place, ": ".join(filter(None, message))))

    def pass_over(self, place: str, text: str) -> None:
        if _SETTING.search(text[:1000]):
            self.warn(place, "input.note-not-read", text=text[:80])


@dataclass(frozen=True)
class Value:
    heading: Heading
    data: Data
    place: str


@dataclass
class Record:
    """`empty` are the cells that hold nothing."""

    place: str
    values: list[Value] = field(default_factory=list)
    empty: list[Value] = field(default_factory=list)

    def get(self, route: tuple[str, ...]) -> Value | None:
        return next((value for value in self.values if value.heading.route == route), None)

    def text(self, route: tuple[str, ...]) -> str:
        return str(value.data) if (value := self.get(route)) else ""


def _settled(found: Found, remarks: Remarks) -> dict[int, Heading]:
    """The headings, less those that only seem to mean something in this company."""
    headings = dict(found.headings)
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
            rows = range(found.last + 1, found.end)
            if heading.unit != found.headings[first].unit or any(
                found.view.cell(row, column) not in ("", found.view.cell(row, first)) for row in rows
            ):
                both = f"{found.labels[first][:40]!r} and {found.labels[column][:40]!r}"
                message = f"{both} both mean `{' '.join(heading.route).lstrip('#')}`; rename or remove one"
                remarks.refuse(found.view.place(found.last, column), message)
    return headings


def _warn_of_unread(found: Found, headings: dict[int, Heading], rows: list[int], remarks: Remarks) -> None:
    view, targets = found.view, {heading.target for heading in headings.values()}
    filled = {column for row in rows for column, cell in enumerate(view.rows[row]) if cell != ""}
    for column in sorted((filled | {k for k, label in enumerate(found.labels) if label}) - set(headings)):
        label, place = "".join(found.labels[column : column + 1]), view.place(found.first, column)
        heading = found.headings.get(column)
        if label == "#" or words(label) in phrases(listed()["ignored"]):
            continue
        if column not in filled and vocabulary_of(found.kind).meaning(label):
            continue  # understood, but of no use in this company, and empty
        if heading and heading.route != NAME and heading.target in targets:
            continue  # one heading merged over two columns
        if not label:
            if [view.text(row, column) for row in rows] not in ([str(k + n) for k in range(len(rows))] for n in (0, 1)):
                remarks.warn(place, "input.no-heading")
        elif not heading and (nearest := vocabulary_of(found.kind).nearest(label)):
            remarks.warn(place, "input.heading-misspelt", heading=label[:60], nearest=nearest)
        else:
            remarks.warn(place, "input.heading-unknown", heading=label[:60])


def _is_member(found: Found, headings: dict[int, Heading], row: int) -> bool:
    view = found.view
    texts = [text for column in range(len(view.rows[row])) if (text := view.text(row, column))]
    given = {heading.route: text for column, heading in headings.items() if (text := view.text(row, column))}
    name = given.pop(NAME, "")
    if not texts or [text.strip("()-") for text in texts] == [str(k + 1) for k in range(max(len(texts), 3))]:
        return False  # the columns' numbers
    if (TOTAL.match(texts[0]) or _NOTE.match(texts[0])) and (name in ("", texts[0]) or TOTAL.match(name)):
        return bool(name) and not TOTAL.match(name) and len(set(given.values())) > 3
    if TOTAL.match(name):
        return False
    if stands_alone(view.rows[row]):
        return bool(_MARK.fullmatch(name) if name else given.keys() - {("count",)} and _MARK.fullmatch(texts[0]))
    if name and _MARK.fullmatch(name):
        return True
    return any(re.search(r"\d", text) for route, text in given.items() if name or route != ("count",))


def _member_rows(found: Found, headings: dict[int, Heading], name: int, remarks: Remarks) -> Iterator[int]:
    view, in_notes = found.view, False
    for row in range(found.last + 1, found.end):
        texts = [text for text in dict.fromkeys(map(str, view.rows[row])) if text]
        # Notes and signatures run on under their first line, in whatever columns they fall.
        runs_on = in_notes and len(texts) < 4 and not view.text(row, name) and any(map(_PROSE.search, texts))
        if not runs_on and _is_member(found, headings, row):
            in_notes = False
            yield row
        elif texts:
            in_notes = in_notes or bool(_NOTE.match(texts[0]))
            remarks.pass_over(view.place(row, 0), " ".join(texts))


def _warn_of_tension(found: Found, headings: dict[int, Heading], rows: list[int], remarks: Remarks) -> None:
    """Analysis programs have compression negative, and their figures get pasted as they are."""
    for column in (column for column, heading in headings.items() if heading.route[-1] == "Pu"):
        texts = [text for row in rows if re.search(r"[1-9]", text := found.view.text(row, column))]
        if 2 * sum(text[0] in "-−–" for text in texts) > len(texts):
            remarks.warn(found.view.place(found.last, column), "input.mostly-tension")


def _record(
    found: Found,
    headings: dict[int, Heading],
    cells: dict[int, Cell],
    row: int,
    marks: dict[int, str],
    remarks: Remarks,
) -> Record:
    name = next(column for column, heading in headings.items() if heading.route == NAME)
    record, slots = Record(found.view.place(row, name)), vocabulary_of(found.kind).slots
    for column, heading in headings.items():
        place, many = found.view.place(row, column), heading.route in slots and slots[heading.route].many
        try:
            data = cell_value(cells[column], heading, many and not heading.part, place, marks[column])
        except ValueError as error:
            remarks.refuse(place, found.view.text(row, name)[:60], " ".join(heading.route).lstrip("#"), str(error))
            data = "?"
        (record.empty if data is None else record.values).append(Value(heading, data or "", place))
    return record


def read_records(found: Found, remarks: Remarks, commas: bool = False) -> Iterator[Record]:
    """In a file with `commas` between its cells, a decimal comma can split a number in two."""
    view, headings = found.view, _settled(found, remarks)
    name = next(column for column, heading in headings.items() if heading.route == NAME)
    if len({view.cell(row, name) for row in range(found.last + 1, found.end)}) > limits.MEMBERS + 1:
        raise refusal(
            view.place(found.first, name), f"there are more than {limits.MEMBERS:,} members; split the project"
        )
    for place, text in found.titles:
        remarks.pass_over(place, text)
    rows = list(_member_rows(found, headings, name, remarks))
    _warn_of_unread(found, headings, rows, remarks)
    _warn_of_tension(found, headings, rows, remarks)
    marks = {column: column_mark(view.cell(row, column) for row in rows) for column in headings}
    above: dict[int, Cell] = {}
    for row in rows:
        if commas and any(view.rows[row][len(found.labels) :]):
            cure = "put a cell that holds a comma in quotes, or give every column a heading"
            remarks.refuse(view.place(row, len(found.labels)), f"this row has more cells than the headings; {cure}")
            continue
        cells = {k: above.get(k, "?") if view.text(row, k).lower() in _DITTO else view.cell(row, k) for k in headings}
        # A storey that stands left of the names heads all the members down to the next one.
        cells |= {k: above[k] for k in above if k < name and headings[k].route == STOREY and cells[k] == ""}
        yield _record(found, headings, cells, row, marks, remarks)
        above = cells


def members_of(records: Iterator[Record]) -> list[list[Record]]:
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
        last = (named.get(name) if name else last) if adds else None
        if last is None:
            members.append(last := named.setdefault(name, []) if name and name not in named else [])
        last.append(record)
    return members
