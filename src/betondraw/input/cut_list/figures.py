"""The length and the number of each row's pieces.

A list can often be read in several ways: its lengths in mm or in m, "jumlah batang" as pieces or as bars of stock. Each
way is a `Reading`. The list's redundant figures rule out the wrong ones, and what they leave open is a question.
"""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from betondraw.core.speaking import say
from betondraw.input.cut_list.headings import counts_something, may_multiply
from betondraw.input.cut_list.rows import COUNT_WORD, COUNTS, Listing, kg_per_m, unused_columns, whole_numbers
from betondraw.input.files.cells import cell_text
from betondraw.input.keys.units import LENGTH, bounded, whole
from betondraw.input.tables import measures
from betondraw.input.tables.view import DITTO, is_figure

LONGEST = 10_000_000
MOST_PIECES = 10_000_000  # in one row

_USUAL_STOCK = 12_000
_MOST_METRES = 18  # a bare length up to this is likelier in m than in mm
_SHORTEST_BAR = 20  # mm
_MOST_MEMBERS = 999  # a larger number under a strange heading is a length or a price
_LENGTH_SLACK = 0.01  # of a total length, whose parts are shown rounded
_MASS_SLACK = 0.04  # between tables of unit masses
_MASS_ALLOWANCE = 0.25  # what waste and laps may add to a mass
_PIECES = re.compile(rf"^[x×] ?(?=\d)|(?<=\d) ?({COUNT_WORD})\.?$", re.IGNORECASE)


def length(value: str, least: float = 1) -> float:
    """In mm, from text in any unit. Raises ValueError."""
    return bounded(value, LENGTH, least, LONGEST)


class Reading(NamedTuple):
    """The `unit` of bare lengths, and the columns whose product is the number of pieces."""

    unit: str
    factors: tuple[str, ...]


class Disagreement(NamedTuple):
    """A redundant figure that is not what the reading gives. A `slight` one may be an allowance for waste."""

    row: int
    name: str
    expected: float
    slight: bool = False


@dataclass
class Row:
    """A row's figures. `length` is in mm if its cell or heading has a unit, and is otherwise `bare`."""

    number: int
    length: float
    bare: bool
    counts: dict[str, float]

    def millimetres(self, reading: Reading) -> float:
        """The length of one piece."""
        return round(self.length * LENGTH.factors[reading.unit], 6) if self.bare else self.length

    def pieces(self, reading: Reading) -> int:
        """The number of pieces."""
        return math.ceil(math.prod(self.counts.get(name, 1) for name in reading.factors))


def _length(listing: Listing, row: int) -> tuple[float, bool]:
    """A row's length, and whether it is bare. Raises ValueError."""
    cell = listing.cell(row, "length")
    if cell == "":
        raise ValueError(say("error.cut-empty"))
    written = cell_text(cell).rstrip("'’")
    if not is_figure(written):
        exact = length(written)
        if not written[-1].isalpha():
            raise ValueError(say("error.cut-unit", text=written))
        return exact, False
    unit = listing.unit("length")
    values = measures.possible_values(cell if isinstance(cell, float) else written, listing.mark if unit else "")
    if len(values) > 1 and unit in LENGTH.factors:
        # No bar is 5.900 mm long, nor 5900 m.
        values = tuple(value for value in values if _SHORTEST_BAR <= value * LENGTH.factors[unit] <= 100_000)
    if len(values) == 1:
        written = cell_text(values[0])
    if not unit and len(values) == 1 and 0 < values[0] < 1:
        return values[0], True
    return length(f"{written} {unit}".strip()), not unit


def _count(listing: Listing, row: int, name: str) -> float:
    """Bars of stock may be a fraction. Raises ValueError."""
    cell = listing.cell(row, name)
    written = _PIECES.sub("", cell_text(cell))
    values = measures.possible_values(cell if isinstance(cell, float) else written)
    if name == "bars" and "count" in listing.columns and values:
        return measures.possible_values(written, listing.mark)[-1]
    counts = [value for value in values if value.is_integer()]
    if len(counts) > 1:
        if written[-4] == listing.mark or not listing.mark:
            raise ValueError(say("error.cut-count-unclear", text=written, small=int(counts[0]), large=int(counts[1])))
        counts = counts[1:]
    return whole(str(int(counts[0])) if counts else written, 0, MOST_PIECES)


def _counts(listing: Listing, row: int, above: Row | None) -> dict[str, float] | None:
    """None if a cell is refused. An empty number of members is left out, to be settled with the reading."""
    counts = {}
    needed = next(name for name in COUNTS if name in listing.columns)
    for name in (name for name in (*COUNTS, "members") if name in listing.columns):
        try:
            if listing.text(row, name).lower() in DITTO and above and name in above.counts:
                counts[name] = above.counts[name]
            elif listing.cell(row, name) != "":
                counts[name] = _count(listing, row, name)
            elif name == needed:
                raise ValueError(say("error.cut-empty"))
        except ValueError as error:
            listing.refuse(row, name, error)
            return None
    return counts


def read_rows(listing: Listing) -> list[Row]:
    """The rows whose length and counts can be read; the others are refused."""
    rows: list[Row] = []
    for row in listing.sizes:
        counts = _counts(listing, row, rows[-1] if rows else None)
        try:
            amount, bare = _length(listing, row)
        except ValueError as error:
            listing.refuse(row, "length", error)
            continue
        if counts is not None:
            rows.append(Row(row, amount, bare, counts))
    return rows


def _agrees(listing: Listing, row: int, name: str, expected: float, slack: float) -> bool:
    cell = listing.cell(row, name)
    allowed = slack * expected + measures.rounding(cell)
    return any(abs(value - expected) <= allowed for value in measures.possible_values(cell))


def _as_stock(bars: float, pieces: int, millimetres: float) -> bool:
    """Whether so many 12 m bars are what these pieces take: between no waste at all, and each bar cut alike."""
    from_one_bar = max(_USUAL_STOCK // max(millimetres, 1), 1)
    least = pieces * millimetres / _USUAL_STOCK
    return least * (1 - _LENGTH_SLACK) - 0.5 <= bars <= max(pieces / from_one_bar, least * 1.1) + 1


def _expected(listing: Listing, row: Row, reading: Reading) -> Iterator[tuple[str, list[float], float]]:
    """Each redundant column, the figures that it may hold under this reading, and its slack."""
    pieces = row.pieces(reading)
    metres = pieces * row.millimetres(reading) / 1000
    unit_mass = kg_per_m(listing.sizes[row.number])
    lengths = {"m": metres, "cm": metres * 100, "mm": metres * 1000}
    if "total" in listing.columns and "total" not in reading.factors:
        yield "total", [pieces], 0.0
    if "total_length" in listing.columns:
        unit = listing.unit("total_length")
        yield "total_length", [lengths[unit]] if unit in lengths else list(lengths.values()), _LENGTH_SLACK
    if "sum" in listing.columns:
        yield "sum", [pieces, *lengths.values(), metres * unit_mass], _LENGTH_SLACK
    if "unit_mass" in listing.columns and unit_mass:
        # Of a metre, of a piece, or of a bar of stock.
        yield "unit_mass", [unit_mass * mm / 1000 for mm in (1000, row.millimetres(reading), _USUAL_STOCK)], _MASS_SLACK
    if "mass" in listing.columns and unit_mass:
        mass = metres * unit_mass / (1000 if listing.unit("mass") in ("t", "ton") else 1)
        # It may also be the mass of one piece, of one member's pieces, or of a metre.
        yield "mass", [mass, mass / max(pieces, 1), mass / max(row.counts.get("members", 1), 1), unit_mass], _MASS_SLACK


def _disagreements(listing: Listing, row: Row, reading: Reading) -> Iterator[Disagreement]:
    for name, figures, slack in _expected(listing, row, reading):
        if not is_figure(listing.cell(row.number, name)):
            continue
        if not any(_agrees(listing, row.number, name, figure, slack) for figure in figures):
            slight = name in ("mass", "unit_mass") and _agrees(listing, row.number, name, figures[0], _MASS_ALLOWANCE)
            yield Disagreement(row.number, name, figures[0], slight)


def _confirms(listing: Listing, rows: list[Row], reading: Reading) -> bool:
    """Whether a total, a total length or a total mass bears out the number of pieces in each row."""
    for row in rows:
        checks = (check for check in _expected(listing, row, reading) if check[0] != "unit_mass")
        totals = [(name, figures[:1] if name == "mass" else figures, slack) for name, figures, slack in checks]
        if not any(_agrees(listing, row.number, name, f, slack) for name, figures, slack in totals for f in figures):
            return False
    return True


def _faults(listing: Listing, rows: list[Row], reading: Reading) -> list[Disagreement]:
    return [fault for row in rows for fault in _disagreements(listing, row, reading)]


def _may_be_of_all_members(listing: Listing, rows: list[Row], count: str) -> bool:
    """Whether the count may be multiplied already. Totals that stand left of the members may be those of one member."""
    columns = listing.columns
    if not any(columns.get(name, -1) > columns["members"] for name in ("total", "sum", "total_length", "mass")):
        return False
    shares = [(row.counts[count], row.counts.get("members") or 1) for row in rows]
    return any(members > 1 for _, members in shares) and all(pieces % members == 0 for pieces, members in shares)


def _ways_to_count(listing: Listing, rows: list[Row]) -> list[tuple[str, ...]]:
    """The likelier first."""
    columns = listing.columns
    first = next(name for name in COUNTS if name in columns)
    if first == "total":
        return [("total",)]
    ways: list[tuple[str, ...]] = [(first, "members")]
    if first == "count" and "bars" in columns:
        ways += [("count", "members", "bars"), ("bars", "members")]
    if "members" in columns and _may_be_of_all_members(listing, rows, first):
        ways.append((first,))
    return ways


def _bars_agree(rows: list[Row], reading: Reading) -> bool:
    """Whether "jumlah batang" beside a count is the pieces again, or the stock that they take."""
    given = [(row.counts["bars"], row) for row in rows if "bars" in row.counts]
    return all(bars == row.pieces(reading) for bars, row in given) or all(
        _as_stock(bars, row.pieces(reading), row.millimetres(reading)) for bars, row in given
    )


def _multipliers(listing: Listing, rows: list[Row]) -> Iterator[tuple[int, list[float]]]:
    """The unused columns that hold whole numbers only, not all of them 1, with those numbers. An empty cell is 1."""
    for column in unused_columns(listing):
        cells = [measures.possible_values(listing.block.view.cell(row.number, column) or 1.0) for row in rows]
        factors = [values[-1] for values in cells if values and values[-1] >= 1 and values[-1].is_integer()]
        if len(factors) == len(rows) and max(factors) > 1:
            yield column, factors


def _take_hidden_multiplier(listing: Listing, rows: list[Row]) -> None:
    """A column with a strange heading is the number of members, if the totals agree only when it is."""
    reading = Reading("mm", _ways_to_count(listing, rows)[0])
    if "members" in listing.columns or "members" not in reading.factors or _confirms(listing, rows, reading):
        return
    for column, factors in _multipliers(listing, rows):
        tried = [replace(row, counts=row.counts | {"members": factor}) for row, factor in zip(rows, factors)]
        if _confirms(listing, tried, reading):
            listing.columns["members"] = column
            rows[:] = tried
            return


def _settle_members(listing: Listing, rows: list[Row], unit: str) -> None:
    """An empty number of members is 1, or that of the row above. Where they differ, a total must tell."""
    reading = Reading(unit, _ways_to_count(listing, rows)[0])
    above = 1.0
    for row in rows if "members" in reading.factors else ():
        if "members" not in row.counts and above != 1:
            row.counts["members"] = above
            if not _confirms(listing, [row], reading):
                row.counts["members"] = 1
                if not _confirms(listing, [row], reading):
                    listing.refuse(row.number, "members", say("error.cut-members-empty", above=int(above)))
                    continue
        above = row.counts.get("members", 1)


def _possible_units(listing: Listing, rows: list[Row]) -> list[str]:
    """Bare lengths may be in any unit if a redundant column can tell which; otherwise they are in mm."""
    can_tell = "mass" in listing.columns or ("total_length" in listing.columns and listing.unit("total_length"))
    return ["mm", "m", "cm"] if can_tell and any(row.bare for row in rows) else ["mm"]


def _ask_for_unit(listing: Listing, rows: list[Row], stock: int, unit_in_note: bool) -> None:
    """Bare lengths are in mm, unless they look like metres or a note speaks of another unit."""
    for row in (row for row in rows if row.bare):
        like_metres = row.length <= _MOST_METRES and row.length * 1000 <= 2 * stock
        if like_metres or unit_in_note or (row.length % 1 and row.length < 100):
            listing.refuse(row.number, "length", say("error.cut-unit", text=listing.text(row.number, "length")))
            return
    bars = [row for row in rows if row.bare and kg_per_m(listing.sizes[row.number])]
    if len(bars) == len(rows) and max(row.length for row in bars) * 10 <= min(stock, _USUAL_STOCK):
        view = listing.block.view
        listing.remarks.warn(view.place(listing.block.first, listing.columns["length"]), "input.taken-as-mm")


def _report(listing: Listing, faults: list[Disagreement]) -> None:
    slight = [fault for fault in faults if fault.slight]
    if slight:
        place = listing.block.view.place(slight[0].row, listing.columns[slight[0].name])
        listing.remarks.warn(place, "input.mass-differs", expected=f"{slight[0].expected:.5g}", rows=len(slight))
    for fault in (fault for fault in faults if not fault.slight):
        stated = listing.text(fault.row, fault.name)
        has_members = "members" in listing.columns and fault.name != "unit_mass"
        key = "error.cut-disagrees-with-members" if has_members else "error.cut-disagrees"
        listing.refuse(fault.row, fault.name, say(key, text=stated, expected=f"{fault.expected:.8g}"))


def _ask_of_multipliers(listing: Listing) -> None:
    """Of each unused column of small whole numbers. Were it the number of members, far too little would be ordered."""
    block = listing.block
    unused = unused_columns(listing)
    label = ""
    for column in range(max(unused, default=-1) + 1):
        # A heading over several columns may stand in its first cell only.
        label = "" if column in listing.columns.values() else block.label(column) or label
        numbers = whole_numbers(listing, column) if column in unused else []
        most = max(numbers, default=0)
        if most > 1 and may_multiply(label) and (most <= _MOST_MEMBERS or counts_something(label)):
            if "members" in listing.columns:
                question = say("error.cut-second-multiplier", members=listing.label("members"))
            elif listing.columns.keys().isdisjoint(("count", "bars")):
                question = say("error.cut-multiplies-total", total=listing.label("total"))
            else:
                question = say("error.cut-multiplier")
            listing.remarks.refuse(block.view.place(block.first, column), block.label(column)[:40], question)


def _ask_of_columns(listing: Listing, rows: list[Row], reading: Reading) -> None:
    """Of what the totals have not settled."""
    first = rows[0].number
    if {"count", "bars"} <= listing.columns.keys() and not _bars_agree(rows, reading):
        listing.refuse(first, "bars", say("error.cut-bars-unclear", count=listing.label("count")))
    _ask_of_multipliers(listing)
    is_total_length = listing.block.headings[listing.columns["length"]].name == "total_length"
    if is_total_length and any(row.pieces(reading) > 1 for row in rows):
        listing.refuse(first, "length", say("error.cut-length-unclear"))


def choose_reading(listing: Listing, rows: list[Row], stock: int, unit_in_note: bool) -> Reading:
    """The reading that the list's redundant figures bear out. What they contradict or leave open is refused.

    `stock` is the longest bar in mm. `unit_in_note` tells that a title or a note names a unit other than mm.
    """
    _take_hidden_multiplier(listing, rows)
    units = _possible_units(listing, rows)
    readings = [Reading(unit, factors) for unit in units for factors in _ways_to_count(listing, rows)]

    def doubt(reading: Reading) -> int:
        return sum(not fault.slight for fault in _faults(listing, rows, reading))

    _settle_members(listing, rows, min(readings, key=doubt).unit)
    confirmed = [reading for reading in readings if not doubt(reading) and _confirms(listing, rows, reading)]
    # Only the totals can speak for any way to count but the first.
    usual = [reading for reading in readings if reading.factors == readings[0].factors]
    reading = confirmed[0] if confirmed else min(usual, key=doubt)
    _report(listing, _faults(listing, rows, reading))
    if "members" in listing.columns and reading.factors in (("count",), ("bars",)):
        place = listing.block.view.place(listing.block.first, listing.columns["members"])
        listing.remarks.warn(place, "input.members-counted", heading=listing.label("members"))
    if not confirmed:
        _ask_of_columns(listing, rows, reading)
    if reading.unit == "mm" and not (confirmed and len(units) > 1):
        _ask_for_unit(listing, rows, stock, unit_in_note)
    return reading
