"""The units and numbers of tables. Everything becomes N and mm."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from betondraw.core.speaking import say
from betondraw.input.files.workbook import Cell
from betondraw.input.keys.units import FORCE, LENGTH

Powers = tuple[int, int]  # of force and of length
Base = tuple[float, float]  # a model's units of force and of length

_POUND = 4.4482216152605
_FORCES = {name: kn * 1000 for name, kn in FORCE.factors.items()} | {"mn": 1e6, "lb": _POUND, "kip": 1000 * _POUND}
_LENGTHS = LENGTH.factors | {"in": 25.4, "ft": 304.8}
_NAMED = {"mpa": "n/mm2", "kpa": "kn/m2", "pa": "n/m2", "psi": "lb/in2", "ksi": "kip/in2"}
_UNIT = re.compile(rf"({'|'.join(_FORCES)})??[-. *·]?(?:({'|'.join(_LENGTHS)})(\d?))?(?:/({'|'.join(_LENGTHS)})(\d?))?")
_SWAPPED = str.maketrans(".,", ",.")
_GROUPED = {mark: re.compile(rf"[+-]?[1-9]\d{{0,2}}([{by} ']\d{{3}})+([{mark}]\d*)?") for mark, by in (".,", ",.")}
_TELLING = re.compile(r"(?![+-]?[1-9]\d{0,2}[.,]\d{3}$)[+-]?(?:\d+[.,](?=\d{3}[.,]))?\d*([.,])\d+(?:[eE][+-]?\d+)?")


def unit(text: str) -> tuple[float, Powers] | None:
    """What one `kN-m` or `mm²/m` is worth, and what it measures."""
    plain = unicodedata.normalize("NFKC", text[:30]).lower().strip("()[] ").replace("^", "")
    match = _UNIT.fullmatch(_NAMED.get(plain, plain))
    if not match or not any(match.groups()):
        return None
    force, upper, upper_digit, lower, lower_digit = match.groups()  # the lengths are above and below the slash
    upper_power = int(upper_digit or 1) if upper else 0
    lower_power = int(lower_digit or 1) if lower else 0
    worth = _FORCES.get(force, 1) * _LENGTHS.get(upper, 1) ** upper_power / _LENGTHS.get(lower, 1) ** lower_power
    return worth, (1 if force else 0, upper_power - lower_power)


def base_units(text: str) -> Base:
    """As the programs state them: `KN, m, C`."""
    words = [*re.findall("[a-z]+", text.lower()), "", ""]
    if words[0] not in _FORCES or words[1] not in _LENGTHS:
        raise ValueError(say("error.base-units", text=text[:30]))
    return _FORCES[words[0]], _LENGTHS[words[1]]


def decimal_mark(cells: Iterable[Cell]) -> str:
    """The one that the numbers show; empty where they show neither, or both."""
    marks = {match[1] for cell in cells if isinstance(cell, str) and (match := _TELLING.fullmatch(cell[:40]))}
    return marks.pop() if len(marks) == 1 else ""


def plain_numbers(cells: list[Any], mark: str) -> list[float]:
    """Raises ValueError or TypeError unless all are numbers, or all are text with `mark` and no other separator."""
    if mark == ",":
        cells = [str.translate(cell, _SWAPPED) for cell in cells]
    values = list(map(float, cells)) if mark else cells
    if not math.isfinite(sum(values)):
        raise ValueError(cells)
    return values


def number(cell: Cell, mark: str) -> float:
    """Raises ValueError. With no decimal `mark`, a number that needs one to be understood is refused."""
    if isinstance(cell, str):
        text = cell.replace("\u2212", "-")
        if mark and _GROUPED[mark].fullmatch(text):
            text = re.sub(rf"[^\d{mark}+-]", "", text)
        elif mark and ".,".replace(mark, "") in text:
            raise ValueError(say("error.other-decimal-mark", text=cell[:30]))
        elif not mark and re.fullmatch(r"[+-]?[1-9]\d{0,2}[.,]\d{3}", text):
            raise ValueError(say("error.mark-or-thousands", text=cell))
        try:
            cell = float(text.replace(",", "."))
        except ValueError:
            raise ValueError(say("error.exported-not-number", text=text[:30])) from None
    if not isinstance(cell, float) or not math.isfinite(cell):
        raise ValueError(say("error.exported-date", text=cell))
    return cell


def possible_values(cell: Cell, mark: str = "") -> tuple[float, ...]:
    """All that a cell may mean, the smaller first: two values for 1.200, unless the decimal `mark` is known.

    It is empty if the cell is no number.
    """
    values = set()
    for tried in (".", ","):
        with suppress(ValueError):
            values.add(number(cell, tried))
    if len(values) > 1 and mark:
        return (number(cell, mark),)
    return tuple(sorted(values, key=abs))


def rounding(cell: Cell) -> float:
    """Half of the last digit that a figure shows."""
    decimals = re.search(r"[.,](\d+)$", f"{cell:.12g}" if isinstance(cell, float) else str(cell))
    return 0.5 / 10.0 ** len(decimals[1][:20]) if decimals else 0.5
