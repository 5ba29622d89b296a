"""Reads the headings of a table: how many rows they take, what each column means, and in which unit."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Generic, TypeVar

from betondraw.input.files.workbook import Cell
from betondraw.input.tables import measures
from betondraw.input.tables.view import View, is_wording, stands_alone

WIDEST = 200  # columns that may have a heading
LONGEST = 120  # characters in a heading

_DEEPEST = 4  # rows of headings
_NO_UNIT = re.compile(r"[-%]|bh|buah|pcs|btg|batang|units?|nos|ea|kaki|text|teks|unitless|yes/no|deg(rees)?")
_SPELT_OUT = (("m", r"met(er|re)s?|mtr|m1"), ("cm", r"[cs]entimet(er|re)s?"), ("mm", r"mill?imet(er|re)s?"))


@dataclass(frozen=True, kw_only=True)
class Meaning:
    """What a heading says. Of two headings with one target, the lower `rank` is the more telling."""

    unit: str = ""
    rank: int = 0

    @property
    def target(self) -> Hashable:
        """What the column fills. Two columns with one target say the same thing."""
        return replace(self, unit="", rank=0)


@dataclass(frozen=True)
class Field(Meaning):
    """The meaning of a column that fills one field of a record."""

    name: str


M = TypeVar("M", bound=Meaning)


@dataclass(frozen=True)
class Lexicon(Generic[M]):
    """What one reader knows of headings.

    `kind_of` names the sort of table that has these columns, or gives "" for none. A row of headings has a column
    that `leads`. A heading that `is_group` only gathers those under it, and adds nothing to them.
    """

    meaning: Callable[[str], M | None]
    kind_of: Callable[[Mapping[int, M]], str]
    leads: Callable[[M], bool] = lambda meaning: True
    is_group: Callable[[str], bool] = lambda text: False


@dataclass(frozen=True)
class Block(Generic[M]):
    """A table whose headings take the rows `first` to `last`, and whose records run up to the row `end`."""

    view: View
    lexicon: Lexicon[M]
    kind: str
    first: int
    last: int
    labels: list[str]
    headings: dict[int, M]
    end: int = 0

    @property
    def targets(self) -> set[Hashable]:
        """The different things that its headings mean."""
        return {heading.target for heading in self.headings.values()}

    @property
    def body(self) -> range:
        """The rows under the headings."""
        return range(self.last + 1, self.end)

    def label(self, column: int) -> str:
        """A column's headings as one text; empty if it has none."""
        return self.labels[column] if column < len(self.labels) else ""


def unit_of(text: str) -> str | None:
    """The unit that this is; empty for pieces and the like, and None if it is no unit."""
    plain = unicodedata.normalize("NFKC", text[:30]).strip("()[] ").replace("^", "").rstrip("'’`")
    if _NO_UNIT.fullmatch(plain.lower()):
        return ""
    plain = next((short for short, spelt in _SPELT_OUT if re.fullmatch(spelt, plain.lower())), plain)
    return plain if plain == "K" or measures.unit(plain) else None


def wordings(text: str) -> Iterator[tuple[str, str]]:
    """A heading as words and a unit, in each way that it can be split, the likelier first."""
    for brackets in re.finditer(r"[(\[]([^()\[\]]*)[)\]]", text):
        # A dash in brackets is a sign, as in `Mu (-)`.
        if (unit := unit_of(brackets[1])) is not None and brackets[1].strip() != "-":
            yield text[: brackets.start()] + " " + text[brackets.end() :], unit
            return
    yield text, ""
    last = re.fullmatch(r"(?s)(.+?)(?: in| dalam)?[\s_,]+([^\s_,]+)", text)
    if last and (unit := unit_of(last[2])) is not None:
        yield last[1], unit


def plain_words(text: str) -> list[str]:
    """A heading's words, in lower case and without signs. The sign for a diameter is the word."""
    plain = unicodedata.normalize("NFKC", text[:LONGEST])
    plain = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", plain).casefold()
    plain = re.sub(r"['’‘`´′]", "", re.sub("%%c|[øφ∅⌀]", " diameter ", plain))
    return re.findall(r"[^\W_]+", plain)


def is_units_row(cells: Sequence[Cell]) -> bool:
    """Whether most of what a row holds are units. Dashes alone are not enough."""
    filled = [cell for cell in cells if cell not in ("", "-")]
    units = [cell for cell in filled if isinstance(cell, str) and unit_of(cell) is not None]
    return 2 * len(units) > len(filled)


def _readings(stack: list[str], carried: list[str]) -> list[tuple[list[str], str | None]]:
    """The ways to read a column's headings, as texts and a unit, the likelier first."""
    without_unit = (stack, None)
    unit = unit_of(stack[-1]) if stack and (len(stack) > 1 or carried) else None
    if unit is None:
        return [without_unit]
    with_unit = (stack[:-1], unit)
    # A lone `n` or `t` under a heading may be a part of it, and not newtons or tons.
    if stack[-1].lower() in ("n", "t", "kaki"):
        return [without_unit, with_unit]
    return [with_unit, without_unit]


def _meaning(stack: list[str], carried: list[str], lexicon: Lexicon[M]) -> M | None:
    """Of a column's headings. `carried` come from the cells to the upper left, which may have been merged over it."""
    for texts, unit in _readings(stack, carried):
        tries = [carried[start:] + texts for start in range(len(carried) + 1)]
        if len(texts) > 1 and lexicon.is_group(texts[0]):
            tries.append(texts[1:])
        for attempt in tries:
            if attempt and (heading := lexicon.meaning(" ".join(attempt))):
                return replace(heading, unit=unit or heading.unit)
    return None


def _stacks(view: View, first: int, last: int) -> Iterator[tuple[list[str], list[str]]]:
    """Each column's headings from the top down, and those that it may share with the column to its left."""
    before: list[str] = []
    for column in range(min(WIDEST, max(len(cells) for cells in view.rows[first : last + 1]))):
        texts = [view.text(row, column) for row in range(first, last + 1)]
        stack = list(dict.fromkeys(filter(None, texts)))
        depth = texts.index(stack[0]) if stack else 0
        yield stack, list(dict.fromkeys(filter(None, before[:depth])))
        before = before[:depth] + texts[depth:]


def read_headings(view: View, first: int, last: int, lexicon: Lexicon[M]) -> Block[M]:
    """The rows `first` to `last` as headings. The block's `kind` is empty if they head no table."""
    labels = []
    headings = {}
    for column, (stack, carried) in enumerate(_stacks(view, first, last)):
        labels.append(" ".join(stack))
        if heading := _meaning(stack, carried, lexicon):
            headings[column] = heading
    return Block(view, lexicon, lexicon.kind_of(headings), first, last, labels, headings)


def _continues(view: View, top: int, row: int, lead: int) -> bool:
    """Whether `row` is more of the headings that begin in `top`. Cells to the right of those have no say."""
    width = len(view.rows[top])
    texts = [view.text(row, column) for column in range(width)]
    if not any(view.rows[row]):
        return False
    if is_units_row(texts):
        return True
    if texts[lead] not in ("", view.text(top, lead)) and unit_of(texts[lead]) is None:
        return False
    if stands_alone(view.rows[row]) and unit_of(view.texts(row)[0]) is None and re.search(r"\d", view.texts(row)[0]):
        return False  # the title of a group, such as a storey
    fresh = (text for column, text in enumerate(texts) if text and text != view.text(row - 1, column))
    return all(unit_of(text) is not None or is_wording(text) for text in fresh)


def _leading_column(cells: Sequence[Cell], lexicon: Lexicon[M]) -> int | None:
    for column, cell in enumerate(cells[:WIDEST]):
        if isinstance(cell, str) and cell and (meaning := lexicon.meaning(cell)) and lexicon.leads(meaning):
            return column
    return None


def headings_at(view: View, row: int, lexicon: Lexicon[M]) -> Block[M] | None:
    """The best reading of the headings in this row, with those above and below it, whether or not they head a table."""
    lead = _leading_column(view.rows[row], lexicon)
    if lead is None or stands_alone(view.rows[row]):
        return None
    depths = [row]
    for below in range(row + 1, min(len(view.rows), row + _DEEPEST)):
        if not _continues(view, row, below, lead):
            break
        depths.append(below)
    # A note under the headings spoils them, so the deepest reading wins only if it is as good.
    tries = [
        read_headings(view, first, last, lexicon)
        for first in range(row, max(row - 3, -1), -1)
        for last in reversed(depths)
    ]
    return max(tries, key=lambda block: (bool(block.kind), len(block.targets)))


def table_at(view: View, row: int, lexicon: Lexicon[M]) -> Block[M] | None:
    """The table that is headed in this row, if there is one. Its `end` is not yet known."""
    block = headings_at(view, row, lexicon)
    return block if block and block.kind else None
