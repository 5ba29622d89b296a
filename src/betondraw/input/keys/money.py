"""Sums of money, as they are typed in Indonesia and elsewhere."""

from __future__ import annotations

import re

from betondraw.core.speaking import say
from betondraw.input.keys.units import number, tidy

_MULTIPLES = {"rb": 1e3, "ribu": 1e3, "jt": 1e6, "juta": 1e6}
_SUM = re.compile(
    r"(?P<rupiah>rp\.?|idr)? ?(?P<digits>\d(?:[\d., ]{0,24}\d)?)(?P<dash>[.,]-{1,2})? ?"
    rf"(?P<multiple>{'|'.join(_MULTIPLES)})? ?(?:(?:/|per) ?(?P<unit>\S+))?"
)
_ONE_GROUP = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")  # 15.500 is fifteen thousand and a half, or fifteen and a half
_UNGROUPED = re.compile(r"\d+(?:[.,]\d+)?")
_GROUPED = re.compile(
    r"(?P<whole>[1-9]\d{0,2}(?P<mark>[., ])\d{3}(?:(?P=mark)\d{3})*)(?P<cents>(?!(?P=mark))[.,]\d\d?)?"
)
_DEAREST = 1e12


def money(value: object, unit: str) -> float:
    """The price of one `unit`, such as "m3". Raises ValueError, also for a figure that can be read in two ways."""
    text = tidy(value)
    found = _SUM.fullmatch(text.lower())
    if not found:
        raise ValueError(say("error.not-a-price", text=text))
    if found["unit"] not in (None, unit):
        raise ValueError(say("error.price-unit", text=text, unit=unit))
    digits = found["digits"]
    in_whole_rupiah = (found["rupiah"] or found["dash"]) and not found["multiple"]
    if _ONE_GROUP.fullmatch(digits) and not in_whole_rupiah:
        large = re.sub("[.,]", "", digits)
        raise ValueError(say("error.price-either-way", text=text, large=large, small=number(digits)))
    if grouped := _GROUPED.fullmatch(digits):
        amount = number(grouped["whole"].replace(grouped["mark"], "") + (grouped["cents"] or ""))
    elif _UNGROUPED.fullmatch(digits) and not re.fullmatch(r"\d{4,}[.,]000", digits):  # 1250.000 lacks a mark
        amount = number(digits)
    else:
        raise ValueError(say("error.not-a-price", text=text))
    amount *= _MULTIPLES.get(found["multiple"], 1)
    if amount > _DEAREST:
        raise ValueError(say("error.not-a-price", text=text))
    return round(amount, 6)
