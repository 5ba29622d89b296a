"""The sheets of an .xlsx file, streamed. A general library takes three times as long over a large export."""

from __future__ import annotations

import posixpath
import re
import zipfile
from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from betondraw.input.files.plain_rows import PlainRows, column_number

# A text file has only text. A workbook's numbers and dates keep their type, so that neither has to be guessed.
Cell = str | float | date
Merge = tuple[int, int, int, int]  # first row and column, last row and column

CHUNK = 1 << 14
_MOST_CHUNKS = 500  # without the end of a row
_MOST_ELEMENTS = 2_000_000
_LAST_ROW = 1 << 20
_DATE_FORMATS = {*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59)}
_PERCENT_FORMATS = {9, 10}
_DIGITS = "0123456789"


def tag(element: Element) -> str:
    """The element's name without its namespace."""
    return element.tag.rpartition("}")[2]


def stream(chunks: Iterable[bytes | str], depth: int) -> Iterator[Element]:
    """The elements `depth` below the root, each let go of once it is whole."""
    builder = ElementTree.TreeBuilder()
    holder = builder.start("holder", {})
    parser = ElementTree.XMLParser(target=builder)
    waited = count = 0
    for chunk in chunks:
        parser.feed(chunk)
        waited += 1
        for element in _finished(holder, depth, growing=True):
            waited = 0
            count += 1
            yield element
        if waited > _MOST_CHUNKS or count > _MOST_ELEMENTS:
            raise ElementTree.ParseError  # far too many elements, or one far too large
    parser.close()
    yield from _finished(holder, depth, growing=False)


def _finished(parent: Element, depth: int, growing: bool) -> Iterator[Element]:
    """Takes out the elements `depth` below the parent's children. The last child of a `growing` one stays."""
    done = parent[:-1] if growing else parent[:]
    del parent[: len(done)]
    for child in done:
        yield from _finished(child, depth - 1, False) if depth else (child,)
    if depth and len(parent):
        yield from _finished(parent[0], depth - 1, True)


def _words(item: Element) -> str:
    """Plain or in runs, without the phonetic guide."""
    parts = (part for child in item if tag(child) != "rPh" for part in child.iter() if tag(part) == "t")
    return "".join(part.text or "" for part in parts).replace("_x000D_", "").strip()


def _format_kind(code: str) -> str:
    """Whether a custom number format shows a "date" or a "percent"; empty for neither."""
    without_literals = re.sub(r'"[^"]*"|\[[^\]]*\]|[\\_*].', "", code[:255]).lower()
    if re.search("[dmyhs]", without_literals):
        return "date"
    return "percent" if "%" in without_literals else ""


def _merge(reference: str) -> Merge:
    corners = re.findall(r"([A-Z]+)(\d+)", reference)
    return int(corners[0][1]) - 1, column_number(corners[0][0]), int(corners[-1][1]) - 1, column_number(corners[-1][0])


@dataclass
class Sheet:
    """`merges` is filled as `Workbook.rows` runs."""

    name: str
    part: str
    hidden: bool
    merges: list[Merge] = field(default_factory=list)


class Workbook:
    """A damaged file fails with whatever the zip and XML readers raise."""

    def __init__(self, archive: zipfile.ZipFile) -> None:
        self.archive = archive
        book = next(part for kind, part in self._links("").values() if kind == "officeDocument")
        links = self._links(book)
        self.sheets: list[Sheet] = []
        for item in self._items(book, 2):
            kind, part = links.get(next((v for k, v in item.items() if k.endswith("}id")), ""), ("", ""))
            if kind == "worksheet":
                self.sheets.append(Sheet(item.attrib["name"], part, item.get("state", "visible") != "visible"))
        parts = dict(links.values())
        self.strings = [_words(item) for item in self._items(parts.get("sharedStrings"), 1)]
        self.shown = self._number_formats(parts.get("styles"))
        from_1904 = any(item.get("date1904") in ("1", "true") for item in self._items(book, 1))
        self.plain = PlainRows(self.strings, self.shown)
        self.epoch = datetime(1904, 1, 1) if from_1904 else datetime(1899, 12, 30)

    def _chunks(self, part: str) -> Iterator[bytes]:
        with self.archive.open(part) as file:
            while chunk := file.read(CHUNK):
                yield chunk

    def _items(self, part: str | None, depth: int) -> Iterator[Element]:
        return stream(self._chunks(part), depth) if part else iter(())

    def _links(self, part: str) -> dict[str, tuple[str, str]]:
        folder, name = posixpath.split(part)
        return {
            link.attrib["Id"]: (
                link.attrib["Type"].rpartition("/")[2],
                posixpath.normpath(posixpath.join(folder, link.attrib["Target"])).lstrip("/"),
            )
            for link in self._items(posixpath.join(folder, "_rels", f"{name}.rels"), 1)
        }

    def _number_formats(self, part: str | None) -> dict[str | None, str]:
        """The styles that show a number as a "date" or a "percent"."""
        kinds = dict.fromkeys(_DATE_FORMATS, "date") | dict.fromkeys(_PERCENT_FORMATS, "percent")
        used: list[int] = []
        for item in self._items(part, 2):
            if tag(item) == "numFmt":
                kinds[int(item.attrib["numFmtId"])] = _format_kind(item.get("formatCode", ""))
            elif tag(item) == "xf":
                used.append(int(item.get("numFmtId", 0)))
        # The cells' own formats follow those of the named styles.
        named = sum(len(group) for group in self._items(part, 1) if tag(group) == "cellStyleXfs")
        return {str(index): kinds[code] for index, code in enumerate(used[named:]) if kinds.get(code)}

    def _unusual(self, cell: Element) -> Cell:
        """Any cell but a plain number or a shared string: inline text, a formula, a flag, a date or a percent."""
        parts = {tag(part): part for part in cell}
        kind = cell.get("t", "n")
        text = parts["v"].text if "v" in parts else None
        if "is" in parts:
            return _words(parts["is"])
        if not text:
            return f"={parts['f'].text or ''}" if "f" in parts and kind != "str" else ""
        if kind == "d":
            return date.fromisoformat(text[:10])
        if kind == "s":
            return self.strings[int(text)]
        if kind == "b":
            return str(text == "1")
        if kind != "n":
            return text.strip()
        return self._number_as_shown(float(text), cell.get("s"))

    def _number_as_shown(self, value: float, style: str | None) -> Cell:
        shown = self.shown.get(style)
        if shown == "date" and 0 <= value < 2e6:
            return (self.epoch + timedelta(value)).date()
        return f"{value * 100:.10g} %" if shown == "percent" else value

    def _cells(self, row: Element) -> list[Cell]:
        cells: list[Cell] = []
        strings = self.strings
        shown = self.shown
        stored = row.tag[:-3] + "v"
        for cell in row:
            if not len(cell):
                if "r" not in cell.attrib:  # with no reference, only its turn says where it is
                    cells.append("")
                continue
            if (name := cell.get("r")) and (gap := column_number(name.rstrip(_DIGITS)) - len(cells)):
                if gap < 0:
                    raise ValueError(name)
                cells += [""] * gap
            kind = cell.get("t")
            text = cell.findtext(stored)
            if text and kind == "s":
                cells.append(strings[int(text)])
            elif text and (kind is None or kind == "n") and not (shown and cell.get("s") in shown):
                cells.append(float(text))
            else:
                cells.append(self._unusual(cell))
        return cells

    def _thinned(self, part: str, taken: deque[list[Cell]]) -> Iterator[bytes]:
        """The sheet's XML with its plain rows moved to `taken`, which spares building their elements."""
        rest = b""
        for chunk in self._chunks(part):
            *rows, rest = (rest + chunk).split(b"</row>")
            for number, row in enumerate(rows):
                if plain_row := self.plain.read(row):
                    taken.append(plain_row[1])
                    rows[number] = b'<row r="%b" taken="1">' % plain_row[0]
            overlong = b""
            if len(rest) >= CHUNK:  # do not hold it back in wait for the end of a row
                overlong = rest
                rest = b""
            yield b"</row>".join([*rows, overlong])
        yield rest

    def rows(self, sheet: Sheet) -> Iterator[list[Cell]]:
        """Blank ones too. A formula gives its stored value, or its own text where none was stored."""
        count = 0
        taken = deque[list[Cell]]()
        for item in stream(self._thinned(sheet.part, taken), 2):
            if (name := tag(item)) == "row":
                if not count < (number := int(item.get("r", count + 1))) <= _LAST_ROW:
                    raise ValueError(number)
                yield from ([] for _ in range(number - count - 1))
                count = number
                yield taken.popleft() if item.get("taken") else self._cells(item)
            elif name == "mergeCell":
                sheet.merges.append(_merge(item.attrib["ref"]))
