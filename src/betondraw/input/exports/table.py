"""One exported table, with its columns known by what they mean."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import cached_property
from operator import itemgetter
from typing import NamedTuple

from betondraw.core.errors import refusal
from betondraw.input.exports import measures
from betondraw.input.exports.layouts import POWERS, field_of, kind_of
from betondraw.input.files.workbook import Cell

Place = Callable[[int, int | None], str]
_SAMPLE = 3000


class Frame(NamedTuple):
    """SAP2000 has one name for a frame, which stands as both `label` and `unique`."""

    story: str
    label: str
    unique: str

    def __str__(self) -> str:
        return f"{self.story} {self.label}".strip() if self.label else self.unique


def name_text(cell: Cell) -> str:
    """A spreadsheet makes numbers of names such as 13."""
    return f"{cell:.15g}" if isinstance(cell, float) else " ".join(str(cell).split())


def headed(cells: Sequence[Cell]) -> dict[str, tuple[int, str]]:
    """The column of each field in a row of headings, and the unit that follows its name."""
    columns: dict[str, tuple[int, str]] = {}
    for column, cell in enumerate(cells):
        if not isinstance(cell, str) or not cell:
            continue
        field = field_of(cell)
        unit = ""
        if not field and (with_unit := re.fullmatch(r"(?s)(.+?)[\s,(\[]+([^\s()\[\]]+)[)\]]?", cell[:60])):
            name, unit = with_unit.groups()
            field = field_of(name) if measures.unit(unit) else None
        # SAP2000 lists a joint's local coordinates before its global ones.
        if field and (field not in columns or cell.lower().startswith("global")):
            columns[field] = (column, unit)
    return columns


class ExportTable:
    """`rows` are those of `cells` that hold its data. `base` serves the columns that state no unit."""

    def __init__(
        self, title: str, headings: Sequence[Cell], cells: list[list[Cell]], rows: Sequence[int], place: Place
    ) -> None:
        self.title = title
        self.headings = headings
        self.cells = cells
        self.rows = rows
        self.place = place
        fields = headed(headings)
        self.columns = {field: column for field, (column, _) in fields.items()}
        self.units = {field: unit for field, (_, unit) in fields.items()}
        self.kind = kind_of(fields)
        self.base: measures.Base | None = None

    def __contains__(self, field: str) -> bool:
        return field in self.columns

    def take_units(self, row: Sequence[Cell]) -> None:
        """Takes the columns' units from the row of units under the headings."""
        self.units |= {field: str(row[k]) for field, k in self.columns.items() if k < len(row) and row[k] != ""}

    def cell(self, row: int, field: str) -> Cell:
        """Empty where the table has no such column, or the row stops short of it."""
        cells = self.cells[row]
        column = self.columns.get(field)
        return "" if column is None or column >= len(cells) else cells[column]

    def text(self, row: int, field: str) -> str:
        """The cell as a name, on one line."""
        return name_text(self.cell(row, field))

    def alike(self, rows: Sequence[int], *fields: str) -> Iterable[list[int]]:
        """`rows` in groups that agree in `fields`."""
        columns = [self.columns[field] for field in fields if field in self]
        pick = itemgetter(*columns)
        last = max(columns)
        groups = defaultdict[object, list[int]](list)
        for row in rows:
            cells = self.cells[row]
            groups[pick(cells if len(cells) > last else cells + [""] * (last + 1))].append(row)
        return groups.values()

    @cached_property
    def member(self) -> str:
        """ "beam", "column" or "brace", where the table is of one sort."""
        words = [str(self.kind), str(self.headings[self.columns["label"]]) if "label" in self else "", self.title]
        sort = re.search("beam|column|brace", " ".join(words).lower())
        return sort[0] if sort else ""

    @cached_property
    def mark(self) -> str:
        """The decimal mark that a sample of its rows shows; empty if it cannot be told."""
        sample = self.rows[:: len(self.rows) // _SAMPLE + 1]
        return measures.decimal_mark(
            self.cell(row, field) for field in self.columns if field in POWERS for row in sample
        )

    def _factor(self, field: str, base: measures.Base | None) -> float:
        powers = POWERS[field]
        stated = self.units[field]
        heading = self.headings[self.columns[field]]
        place = self.place(self.rows[0], self.columns[field])
        if stated:
            unit = measures.unit(stated)
            if not unit or unit[1] != powers:
                raise refusal(place, f"{heading}: {stated[:20]!r} is not a unit that fits; mend the row of units")
            return unit[0]
        if not (base := self.base or base):
            cure = "keep the row of units under the headings, or state the model's, as in `units: kN m`"
            raise refusal(place, f"{heading}: the file gives no unit; {cure}")
        return float(base[0] ** powers[0] * base[1] ** powers[1])

    def numbers(
        self, rows: Sequence[int], field: str, base: measures.Base | None = None, blank: float | None = None
    ) -> list[float]:
        """In N and mm. `blank` stands for an empty cell or a missing column; without it they are refused."""
        if field not in self:
            if blank is None:
                raise refusal(self.place(rows[0], None), f"this table has no `{field}` column; export all its columns")
            return [blank] * len(rows)
        factor = self._factor(field, base) if field in POWERS else 1.0
        values = []
        column = self.columns[field]
        cells = self.cells
        with suppress(IndexError, TypeError, ValueError):  # all at once, unless a cell needs a closer look
            return [value * factor for value in measures.plain_numbers([cells[r][column] for r in rows], self.mark)]
        for row in rows:
            cell = self.cell(row, field)
            try:
                values.append(blank if cell == "" and blank is not None else measures.number(cell, self.mark) * factor)
            except ValueError as error:
                raise refusal(self.place(row, column), f"{self.headings[column]}: {error}") from None
        return values

    @cached_property
    def frames(self) -> dict[Frame, list[int]]:
        """The rows of each frame."""
        frames: dict[Frame, list[int]] = {}
        for rows in self.alike(self.rows, "story", "label", "unique"):
            story, label, unique = (self.text(rows[0], field) for field in ("story", "label", "unique"))
            if not (label or unique):
                raise refusal(self.place(rows[0], None), "this row names no frame; fill in its label, or remove it")
            if not unique and "story" not in self:
                unique = label  # as in SAP2000
            frames.setdefault(Frame(story, label, unique), []).extend(rows)
        return frames
