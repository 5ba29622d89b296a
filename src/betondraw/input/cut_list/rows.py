"""The columns and rows of one bar list, before their figures are understood."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass, field

from betondraw.core.callouts import BarSize
from betondraw.core.speaking import say
from betondraw.input import limits
from betondraw.input.cut_list.headings import names_repeats
from betondraw.input.files.workbook import Cell
from betondraw.input.keys.schema import text
from betondraw.input.keys.site import bar_size
from betondraw.input.tables import measures
from betondraw.input.tables.blocks import stray
from betondraw.input.tables.headings import Block, Field
from betondraw.input.tables.remarks import Remarks, quoted
from betondraw.input.tables.totals import Mismatch, is_bare_total, is_labelled_total, mismatches
from betondraw.input.tables.view import DITTO, TOTAL, is_figure, numbers_the_columns, numbers_the_rows

COUNTS = ("count", "bars", "total")
COUNT_WORD = r"bh|buah|btg|batang|pcs|nos|units?|titik|sets?|kali|[x×]"  # that may follow a number
_WHOLE = re.compile(rf"[x×]? ?([0-9]{{1,7}})(?:[.,]0{{1,2}})? ?(?:{COUNT_WORD})?\.?", re.IGNORECASE)
_LETTERS = (("D", r"[ds]|db|ulir|deform(ed)?|bjt[sd].*"), ("P", r"[pøφ∅⌀]|rb|polos|plain|bjtp.*"))


def size(value: str) -> str:
    """A bar size in its one spelling; anything else as it is written."""
    spelt = re.sub(r"(?i)^rb(?=[ -]?\d)", "P", re.sub(r"(?i)^db(?=[ -]?\d)", "D", value))
    spelt = re.sub(r"(?i)^(\D{0,3}\d{1,2})([.,]0+)? ?(mm)?$", r"\1", spelt)
    try:
        return str(bar_size(re.sub(r"^(\D)[-.](?=\d)", r"\1", spelt)))
    except ValueError:
        return spelt if spelt.isdigit() else text(value, limits.NAME_LENGTH)


def kg_per_m(name: str) -> float:
    """Of a size such as D16, or T16 from abroad; 0 for a name that is no bar size."""
    found = re.fullmatch(r"[DPTHYR]?(\d{1,2})", name)
    return BarSize(int(found[1])).kg_per_m if found else 0.0


def bar_letter(word: str) -> str:
    """D or P, for a cell that only says whether a bar is deformed or plain."""
    return next((letter for letter, pattern in _LETTERS if re.fullmatch(pattern, word.lower())), "")


@dataclass
class Listing:
    """One table of pieces: the column of each field, the rows that list pieces, and the size of each."""

    block: Block[Field]
    remarks: Remarks
    columns: dict[str, int] = field(default_factory=dict)
    sizes: dict[int, str] = field(default_factory=dict)  # by row
    mark: str = ""  # the decimal mark

    def cell(self, row: int, name: str) -> Cell:
        """Empty if there is no such column. A dash is empty too."""
        cell = self.block.view.cell(row, self.columns[name]) if name in self.columns else ""
        if isinstance(cell, str) and not cell.isascii():
            cell = unicodedata.normalize("NFKC", cell)  # such as full-width digits
        return "" if cell in ("-", "–") else cell

    def text(self, row: int, name: str) -> str:
        """The cell as a name; empty if there is no such column."""
        return self.block.view.text(row, self.columns[name]) if name in self.columns else ""

    def unit(self, name: str) -> str:
        """The unit in a column's heading, if any."""
        return self.block.headings[self.columns[name]].unit

    def label(self, name: str) -> str:
        """A column's heading, for a message."""
        return self.block.label(self.columns[name])[:40]

    def refuse(self, row: int, name: str, message: object) -> None:
        """Adds a problem at this cell."""
        self.remarks.refuse(self.block.view.place(row, self.columns[name]), self.label(name), str(message))


def _holds_letters(block: Block[Field], column: int) -> bool:
    view = block.view
    words = [view.text(row, column) for row in block.body if any(map(is_figure, view.rows[row]))]
    words = [word for word in words if word and not TOTAL.match(word)]
    return 2 * sum(bool(bar_letter(word)) for word in words) > len(words)


def _members_among_counts(block: Block[Field]) -> list[int]:
    """`Jumlah (unit)` alone counts pieces, but beside another count it counts members."""
    counts = [column for column, heading in block.headings.items() if heading.name == "count"]
    if any(heading.name == "members" for heading in block.headings.values()):
        return []
    members = [column for column in counts if names_repeats(block.label(column))]
    return members if len(members) < len(counts) else []


def _field_of_column(block: Block[Field], column: int) -> str:
    """What its heading says, unless its cells or its neighbours say otherwise."""
    name = block.headings[column].name
    if name == "count" and column in _members_among_counts(block):
        return "members"
    return "letter" if name in ("size", "type") and _holds_letters(block, column) else name


def _choose_columns(listing: Listing) -> None:
    """The most telling column of each field. Two that are as telling are a question."""
    block = listing.block
    columns = listing.columns
    for column, heading in sorted(block.headings.items(), key=lambda item: item[1].rank):
        name = _field_of_column(block, column)
        if name == "total_length" and not any(other.name == "length" for other in block.headings.values()):
            name = "total_length" if "length" in columns else "length"  # the total of a bar's legs
        first = columns.setdefault(name, column)
        is_merged = all(block.view.cell(row, column) in ("", block.view.cell(row, first)) for row in block.body)
        if name in ("size", "length", "members", *COUNTS) and not is_merged and block.headings[first] == heading:
            message = say("error.same-meaning", first=block.label(first), second=block.label(column), name=name)
            listing.remarks.refuse(block.view.place(block.first, column), message)
    if "size" not in columns:
        # Under one heading, the letter and the diameter may take a cell each.
        columns["size"] = columns.pop("type") if "type" in columns else columns["letter"] + 1
    columns.pop("type", None)
    if columns.keys().isdisjoint(COUNTS):
        columns["total"] = columns.pop("sum")


def _size_of(listing: Listing, row: int, above: tuple[str, str]) -> tuple[str, str]:
    """The letter and size that hold for a row. A group of rows may give them on its first only."""
    letter, name = above
    if given := listing.text(row, "letter"):
        letter = letter if given.lower() in DITTO else bar_letter(given) or given
    given = listing.text(row, "size")
    return letter, (name if not given or given.lower() in DITTO else given)


def _full_size(letter: str, name: str) -> str:
    """Raises ValueError."""
    if not name:
        raise ValueError(say("error.cut-empty"))
    plain = size(name)
    if letter and plain.isdigit():
        return size(f"{letter}{plain}")
    if letter and kg_per_m(plain) and plain[0] != letter and plain[0] in "DP":
        # Ø is also written for any diameter, but D never for a plain bar.
        if name[0] in "PpDdSs":
            raise ValueError(say("error.cut-plain-or-deformed", size=name))
        return size(f"{letter}{plain[1:]}")
    return plain


def _is_total(listing: Listing, row: int) -> bool:
    view = listing.block.view
    named = listing.text(row, "size")
    if is_labelled_total(view, row):
        return not named or bool(TOTAL.match(named)) or not is_figure(listing.cell(row, "length"))
    ends_a_group = row + 1 == listing.block.end or len(view.texts(row + 1)) < 2
    if named or listing.text(row, "mark") or not ends_a_group or not is_bare_total(view, list(listing.sizes), row):
        return False
    listing.remarks.warn(view.place(row, None), "input.taken-as-total")
    return True


def _lists_pieces(listing: Listing, row: int) -> bool:
    """Whether a row has a length or a count. A title that is merged over them is neither."""
    cells = [listing.cell(row, name) for name in ("length", *COUNTS)]
    if len(listing.block.view.texts(row)) == 1:
        return any(map(is_figure, cells))
    return any(re.search(r"\d|^[#=]", str(cell)) for cell in cells) or bool(cells[0] and listing.text(row, "size"))


def _size_in_title(listing: Listing, row: int) -> str:
    """The bar size that a row with no pieces names, as in "Besi D16"; empty if it names none."""
    words = [word for text in listing.block.view.texts(row) for word in (text, *text.split()) if not is_figure(word)]
    candidates = (word[:20] for word in (listing.text(row, "size"), *words) if word and word.isprintable())
    return next((word for word in candidates if kg_per_m(size(word))), "")


def _take_pieces(listing: Listing, row: int, held: tuple[str, str], commas: bool) -> None:
    view = listing.block.view
    past_headings = len(listing.block.labels)
    if commas and view.cell(row, past_headings) != "":
        listing.remarks.refuse(view.place(row, past_headings), say("error.more-cells"))
        return
    try:
        listing.sizes[row] = _full_size(*held)
    except ValueError as error:
        listing.refuse(row, "size", error)


def _sort_rows(listing: Listing, commas: bool) -> list[int]:
    """Fills in the rows of pieces, and gives those of totals."""
    view = listing.block.view
    rows = [row for row in listing.block.body if view.texts(row)]
    if rows and len(view.texts(rows[0])) > 3 and numbers_the_columns(view, rows[0]):
        del rows[0]
    totals = []
    strays = []
    held = ("", "")
    for row in rows:
        if _is_total(listing, row):
            totals.append(row)
        elif _lists_pieces(listing, row):
            held = _size_of(listing, row, held)
            _take_pieces(listing, row, held, commas)
        else:
            held = ("", _size_in_title(listing, row))  # a size does not hold past another title
            if not held[1] or len(view.texts(row)) > 1:
                strays.append(stray(view, row)._replace(data=len(view.texts(row)) > 2 or bool(held[1])))
    listing.remarks.pass_over_strays(strays)
    return totals


def report_total(mismatch: Mismatch, of_pieces: bool, remarks: Remarks) -> None:
    """A plain total of pieces must agree. Other totals may hold waste, or be in other units."""
    if mismatch.plain and of_pieces:
        remarks.refuse(mismatch.place, say("error.cut-total", stated=mismatch.stated, found=f"{mismatch.found:.10g}"))
    else:
        remarks.warn_of_total(mismatch)


def _verify_totals(listing: Listing, totals: list[int]) -> None:
    counts = [listing.columns.get(name) for name in ("count", "total")]
    for mismatch in mismatches(listing.block, list(listing.sizes), totals, listing.columns.get("members")):
        report_total(mismatch, mismatch.column in counts, listing.remarks)


def unused_columns(listing: Listing) -> list[int]:
    """Those that hold something beside the pieces, and fill no field."""
    view = listing.block.view
    rows = list(listing.sizes)
    unused = sorted(view.filled_columns(rows) - set(listing.columns.values()))
    return [column for column in unused if listing.block.label(column) or not numbers_the_rows(view, rows, column)]


def whole_numbers(listing: Listing, column: int) -> list[int]:
    """A column's numbers beside the pieces, as in `12`, `12 titik` or `x12`; none unless most of its cells are such."""
    texts = [listing.block.view.text(row, column) for row in listing.sizes]
    filled = [text for text in texts if text.lower() not in ("", "-", "–", *DITTO)]
    numbers = [int(match[1]) for text in filled if (match := _WHOLE.fullmatch(text))]
    return numbers if 2 * len(numbers) > len(filled) else []


def _take_repeats(listing: Listing) -> None:
    """A lone column of numbers under `Titik`, `Unit` or the like is the number of members, unless it runs 1, 2, 3."""
    block = listing.block
    rows = list(listing.sizes)
    named = [column for column in unused_columns(listing) if names_repeats(block.label(column))]
    columns = [column for column in named if whole_numbers(listing, column)]
    has_count = "count" in listing.columns or "bars" in listing.columns
    if len(columns) == 1 and has_count and not numbers_the_rows(block.view, rows, columns[0]):
        listing.columns.setdefault("members", columns[0])


def warn_of_unused(listing: Listing) -> None:
    """Names the columns that the reading has left over."""
    block = listing.block
    unused = unused_columns(listing)
    if headed := [column for column in unused if block.label(column)]:
        names = quoted(map(block.label, headed))
        listing.remarks.warn(block.view.place(block.first, headed[0]), "input.columns-unused", names=names)
    if unheaded := [column for column in unused if column not in headed]:
        listing.remarks.warn(block.view.place(block.first, unheaded[0]), "input.no-heading")


def read_listing(block: Block[Field], remarks: Remarks, commas: bool) -> Listing:
    """In a file with `commas` between its cells, a decimal comma can split a number in two."""
    listing = Listing(block, remarks)
    _choose_columns(listing)
    totals = _sort_rows(listing, commas)
    _take_repeats(listing)
    _verify_totals(listing, totals)
    measured = ("length", "total_length", "sum", "mass", "unit_mass")
    listing.mark = measures.decimal_mark(listing.cell(row, name) for row in listing.sizes for name in measured)
    return listing
