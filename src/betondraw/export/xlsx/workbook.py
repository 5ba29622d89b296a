"""Printable sheets of typed cells. Only a `Formula` is ever a formula, and each carries its value."""

from __future__ import annotations

import io
import math
from collections.abc import Iterable, Sequence
from datetime import datetime
from pathlib import Path
from typing import Any, NamedTuple

import xlsxwriter
from xlsxwriter.utility import xl_col_to_name

from betondraw.core.words import Words
from betondraw.sheets.labels import wrapped

# How a column's cells look: as words, or in one of Excel's formats for numbers.
TEXT = "text"
CENTRED = "centred"
WHOLE = "0"
TENTHS = "#,##0.0"
HUNDREDTHS = "#,##0.00"
THOUSANDTHS = "#,##0.000"
PICTURE = (180, 84)  # a cell that holds a sketch, in the screen's pixels
PIXELS_A_MM = 96 / 25.4
_LINE_PIXELS = 17
_LETTER_MM = 2.55  # the height of a capital in the font below
_INDENT_PIXELS = 9
_TALLEST_ROW = 540  # pixels; about the most that Excel allows
_FONT: dict[str, object] = {"font_name": "Arial", "font_size": 10}


class Formula(NamedTuple):
    text: str
    value: float


class Entry(NamedTuple):
    """A cell for the reader to fill in or to change."""

    value: float | None = None


Value = str | float | Formula | Entry | None


class Field(NamedTuple):
    """A column. `pixels` is its width, and `look` one of the constants above."""

    key: str
    heading: str
    pixels: int
    look: str = WHOLE


def _lines(text: str, pixels: int) -> int:
    return max(sum(len(wrapped(part, (pixels - 8) / PIXELS_A_MM, _LETTER_MM)) for part in text.split("\n")), 1)


class Book:
    def __init__(self, path: Path, words: Words, project: str, warning: str) -> None:
        self.words = words
        self.project = project
        self.warning = warning
        self.file = xlsxwriter.Workbook(str(path), {"in_memory": True, "default_format_properties": _FONT})
        self.file.set_properties({"title": project, "created": datetime(2000, 1, 1)})  # the clock is never read
        self._formats: dict[tuple[tuple[str, object], ...], Any] = {}

    def format(self, **properties: object) -> Any:
        """XlsxWriter's format with these properties, made only once."""
        key = tuple(properties.items())
        if key not in self._formats:
            self._formats[key] = self.file.add_format(_FONT | {"valign": "vcenter"} | properties)
        return self._formats[key]

    def cell_format(self, look: str, strong: bool, entry: bool = False) -> Any:
        """For a cell of a table. `look` is its column's, a total is `strong`, and an `entry` is the reader's."""
        shade: dict[str, object] = {"bold": True, "bg_color": "#EEEEEE"} if strong else {}
        if entry:
            shade = {"bg_color": "#FFF7CC"}
        if look == TEXT:
            return self.format(border=1, num_format="@", text_wrap=True, align="left", indent=1, **shade)
        if look == CENTRED:
            return self.format(border=1, num_format="@", text_wrap=True, align="center", indent=0, **shade)
        return self.format(border=1, num_format=f"{look}_)", **shade)  # _) keeps a figure off the border

    def heading_format(self) -> Any:
        """For the heading of a table's column."""
        return self.format(border=1, bold=True, bg_color="#D9D9D9", align="center", text_wrap=True, font_size=9)

    def close(self) -> None:
        """Writes the file. If it cannot be made, this raises the OSError that XlsxWriter wraps."""
        try:
            self.file.close()
        except xlsxwriter.exceptions.FileCreateError as error:
            raise error.args[0] from error


class Worksheet:
    """One worksheet, written from the top down, on A4 and one page wide."""

    def __init__(self, book: Book, name: str) -> None:
        self.book = book
        self.name = name
        self.sheet = book.file.add_worksheet(name)
        self.row = 0  # the next to be written
        self.fields: dict[str, tuple[int, Field]] = {}  # the current table's, each with its column
        self._first = self._last = 0  # the rows of that table's first and last lines
        self._widths: list[int] = []
        self.sheet.set_landscape()
        self.sheet.set_paper(9)  # A4
        self.sheet.fit_to_pages(1, 0)
        self.sheet.set_margins(0.4, 0.4, 0.5, 0.6)
        self.sheet.hide_gridlines(2)
        self.sheet.set_footer(f"&L&8&A&R&8{book.words('site.page', page='&P', pages='&N')}", {"margin": 0.3})

    def begin(self, title: str, widths: Iterable[int], notes: Iterable[str] = ()) -> None:
        """Sets the columns' widths, in pixels, and writes the title, the project, any warning and the notes."""
        self._widths = list(widths)
        for column, pixels in enumerate(self._widths):
            self.sheet.set_column_pixels(column, column, pixels)
        self.note(title, bold=True, font_size=13)
        self.note(self.book.project)
        self.note(self.book.warning, bold=True, font_color="#C00000")
        for note in notes:
            self.note(note, italic=True)

    def note(self, text: str, **look: object) -> None:
        """A line across all columns, unless the text is empty. `look` holds XlsxWriter's format properties."""
        if text:
            style = self.book.format(text_wrap=True, **look)
            self.sheet.merge_range(self.row, 0, self.row, len(self._widths) - 1, "", style)
            self.sheet.write_string(self.row, 0, text, style)
            height = _LINE_PIXELS * _lines(text, sum(self._widths)) + (10 if "font_size" in look else 2)
            self.sheet.set_row_pixels(self.row, height)
            self.row += 1

    def live_warning(self, text: str, count: Formula) -> None:
        """A line across all columns: `text` and a count, for as long as that count is not 0."""
        style = self.book.format(text_wrap=True, bold=True, font_color="#C00000")
        counted = count.text.removeprefix("=")
        formula = f'=IF({counted}=0,"","{text}"&{counted})'
        shown = f"{text}{count.value:g}" if count.value else ""
        self.sheet.merge_range(self.row, 0, self.row, len(self._widths) - 1, "", style)
        self.sheet.write_formula(self.row, 0, formula, style, shown)
        self.sheet.set_row_pixels(self.row, 2 * _LINE_PIXELS + 2)
        self.row += 1

    def table(self, fields: Sequence[Field], title: str = "") -> None:
        """Starts a table. One with no title is the sheet's only one, and heads every printed page."""
        if title:
            self.row += 1
            self.note(title, bold=True, font_size=10)
        self.fields = {field.key: (column, field) for column, field in enumerate(fields)}
        style = self.book.heading_format()
        for column, field in enumerate(fields):
            self.sheet.write_string(self.row, column, field.heading, style)
        self.sheet.set_row_pixels(self.row, 6 + _LINE_PIXELS * max(_lines(f.heading, f.pixels + 4) for f in fields))
        if not title:
            self.sheet.repeat_rows(0, self.row)
            self.sheet.freeze_panes(self.row + 1, 0)
        self.row += 1
        self._first = self._last = self.row

    def at(self, key: str, row: int | None = None) -> str:
        """A cell of the line that is about to be written, or of another row."""
        return f"{xl_col_to_name(self.fields[key][0])}{(self.row if row is None else row) + 1}"

    def above(self, key: str, first: int | None = None) -> str:
        """A column's range from the row `first`, or from the table's first line, to the last row written."""
        return f"{self.at(key, self._first if first is None else first)}:{self.at(key, self.row - 1)}"

    def column(self, key: str) -> str:
        """The table's lines in a column, as another sheet refers to them."""
        letters = xl_col_to_name(self.fields[key][0])
        return f"'{self.name}'!${letters}${self._first + 1}:${letters}${self._last + 1}"

    def cell(self, key: str, row: int | None = None) -> str:
        """As `at`, but as another sheet refers to it."""
        return f"'{self.name}'!{self.at(key, row)}"

    def _only_numbers(self, column: int) -> None:
        """A spreadsheet in another locale would keep 1.250.000 as text, which sums pass over."""
        self.sheet.data_validation(
            self.row, column, self.row, column, {"validate": "decimal", "criteria": ">=", "value": 0}
        )

    def line(self, values: dict[str, Value], picture: tuple[bytes, float] | None = None, strong: bool = False) -> None:
        """`picture` goes in the column `sketch`; it is a PNG, and how many of its pixels make one of the screen's."""
        height = PICTURE[1] if picture else 0
        for key, (column, field) in self.fields.items():
            value = values.get(key)
            style = self.book.cell_format(field.look, strong, isinstance(value, Entry))
            if isinstance(value, Entry):
                self._only_numbers(column)
                value = value.value
            if isinstance(value, Formula):
                self.sheet.write_formula(self.row, column, value.text, style, value.value)
            elif isinstance(value, str) and value:
                self.sheet.write_string(self.row, column, value, style)
                room = field.pixels - _INDENT_PIXELS if field.look == TEXT else field.pixels
                height = max(height, 3 + _LINE_PIXELS * _lines(value, room))
            elif isinstance(value, int | float):
                self.sheet.write_number(self.row, column, value, style)
            else:
                self.sheet.write_blank(self.row, column, None, style)
        if picture:
            png, fineness = picture
            place = {"x_offset": 4, "y_offset": 4, "x_scale": 1 / fineness, "y_scale": 1 / fineness}
            options = {"image_data": io.BytesIO(png), "object_position": 1, "decorative": True} | place
            self.sheet.insert_image(self.row, self.fields["sketch"][0], "sketch.png", options)
        self.sheet.set_row_pixels(self.row, min(max(height, 3 + _LINE_PIXELS), _TALLEST_ROW))
        self._last = self.row
        self.row += 1

    def heading(self, number: str, title: str, strong: bool) -> None:
        """A numbered title within a table, across all columns but the first. A `strong` one is shaded."""
        shade = {"bg_color": "#D9D9D9", "font_size": 11} if strong else {}
        style = self.book.format(border=1, bold=True, align="left", indent=1, **shade)
        self.sheet.write_string(self.row, 0, number, self.book.format(border=1, bold=True, align="center", **shade))
        self.sheet.merge_range(self.row, 1, self.row, len(self.fields) - 1, "", style)
        self.sheet.write_string(self.row, 1, title, style)
        self.sheet.set_row_pixels(self.row, 5 + _LINE_PIXELS)
        self.row += 1

    def join(self, first: str, last: str, text: str, style: Any) -> None:
        """In the row last written, makes the columns from `first` to `last` one cell that holds `text`."""
        column = self.fields[first][0]
        self.sheet.merge_range(self.row - 1, column, self.row - 1, self.fields[last][0], "", style)
        self.sheet.write_string(self.row - 1, column, text, style)

    def subtotals(self, sums: dict[str, float], first: int | None = None) -> dict[str, Value]:
        """The cells that add up the lines since `first`, or the whole table; totals among them are passed over."""
        empty = self.row == (self._first if first is None else first)
        return {key: 0 if empty else Formula(f"=SUBTOTAL(9,{self.above(key, first)})", v) for key, v in sums.items()}

    def total(self, label: str, sums: dict[str, float], first: int | None = None, span: int = 1, **more: Value) -> None:
        """A line of `subtotals`, with a label across the first `span` columns."""
        last = self._last
        self.line({**self.subtotals(sums, first), **more}, strong=True)
        self._last = last
        style = self.book.cell_format(TEXT, True)
        if span > 1:
            self.sheet.merge_range(self.row - 1, 0, self.row - 1, span - 1, "", style)
        self.sheet.write_string(self.row - 1, 0, label, style)


def ratio(over: str, under: str, top: float, bottom: float) -> Formula:
    """The cell `over` divided by the cell `under`, or 0 if that is 0. `top` and `bottom` are their values."""
    return Formula(f"=IF({under}=0,0,{over}/{under})", top / bottom if not math.isclose(bottom, 0) else 0.0)
