"""A short cut through a sheet's XML, for rows of only numbers and shared strings, as nearly all of an export's are."""

from __future__ import annotations

import re
from collections.abc import Callable, Container, Sequence
from functools import cache
from typing import Any

_MOST_SHAPES = 100
_MOST_COLUMNS = 200
_START = rb'\s*<row r="(\d+)"[^<>/]*>'
_BLANKS = rb'(?:<c r="[A-Z]+\d+"[^<>/]*/>)*'
_CELL = re.compile(rb'<c r="([A-Z]+)\d+"((?: s="(\d+)")?(?: t="([sn])")?)><v>')
_Shape = tuple[re.Pattern[bytes], list[Callable[[bytes], str | float]]]


@cache
def column_number(letters: str) -> int:
    """A is 0, and AA is 26. Raises ValueError."""
    if not re.fullmatch("[A-Z]{1,3}", letters):
        raise ValueError(letters)
    number = 0
    for letter in letters:
        number = 26 * number + ord(letter) - ord("A") + 1
    return number - 1


class PlainRows:
    """Rows that have their values in the same cells share one pattern. `special` styles show a date or a percent."""

    def __init__(self, strings: Sequence[str], special: Container[str | None]) -> None:
        self.strings = strings
        self.special = special
        self.shapes: dict[tuple[tuple[bytes, ...], ...], _Shape | None] = {}
        self.last: _Shape | None = None

    def _shape(self, cells: Sequence[tuple[bytes, ...]]) -> _Shape | None:
        pattern = _START
        readers: list[Callable[[bytes], str | float]] = []
        for letters, attributes, style, kind in cells:
            gap = column_number(letters.decode()) - len(readers)
            if not 0 <= gap < _MOST_COLUMNS - len(readers) or style.decode() in self.special:
                return None
            if gap:  # an empty group stands for each column that is skipped
                pattern += _BLANKS + b"()" * gap
                readers += [bytes.decode] * gap
            pattern += rb'<c r="%b\d+"%b><v>([^<&]+)</v></c>' % (letters, attributes)
            readers.append(self._shared_string if kind == b"s" else float)
        return re.compile(pattern + _BLANKS), readers

    def _shared_string(self, index: bytes) -> str:
        return self.strings[int(index)]

    def read(self, row: bytes) -> tuple[bytes, list[Any]] | None:
        """The number and cells of a row without its end tag; or None, if it needs the XML parser."""
        match = self.last[0].fullmatch(row) if self.last else None
        if not match:
            cells = tuple(_CELL.findall(row))
            if cells not in self.shapes and len(self.shapes) < _MOST_SHAPES:
                self.shapes[cells] = self._shape(cells)
            self.last = self.shapes.get(cells)
            match = self.last[0].fullmatch(row) if self.last else None
        if not match or not self.last:
            return None
        return match[1], [read(value) for read, value in zip(self.last[1], match.groups()[1:])]
