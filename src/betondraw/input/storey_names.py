"""The order of storeys, as far as their names tell it."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence

_RANKS = ((r"atap|roof|\brf\b|\bdak\b", math.inf), (r"dasar|ground|\bgf\b|\bbase\b", 0.0))
_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii")
_FLOOR = r"(?:lantai|lt|stor(?:e)?y|floor|level|lv|tingkat|basement|basemen)\.?\s*"
_WHICH = rf"(?:\d{{1,3}}[a-z]?|dasar|atap|dak|ground|roof|mez+anine?|basement \d|basement|{'|'.join(_ROMAN)})\b"
_STOREY = re.compile(
    rf"\b(?:{_FLOOR}{_WHICH}(?:\s*(?:-|–|s[/.]?d\.?|to|sampai|&|,)\s*(?:{_FLOOR})?{_WHICH})*"
    r"|(?:ground floor|atap|roof|basement)\b)",
    re.IGNORECASE,
)


def storey_in(text: str) -> str:
    """The part of a heading or a title that names a storey, or a range of them; empty if none does."""
    found = _STOREY.search(text[:200])
    return found[0] if found else ""


def _rank(storey: str) -> float | None:
    name = storey.lower()
    number = re.search(r"((?<!\w)-)?\d+([.,]\d+)?", name)
    value = float(number[0].replace(",", ".")) if number else None
    if (last_word := re.split(r"\W+", name)[-1]) in _ROMAN:
        value = _ROMAN.index(last_word) + 1.0
    if re.search(r"basemen|besmen|^b ?\d", name):
        return -abs(value or 1)
    return next((rank for pattern, rank in _RANKS if re.search(pattern, name)), value)


def bottom_up(names: Sequence[str]) -> list[int]:
    """Their indexes. Drawings list the roof first; names that tell nothing stay as they are."""
    ranks = [_rank(name) for name in names]
    order = list(range(len(names)))
    known = [rank for rank in ranks if rank is not None]
    if len(set(known)) > 1 and known == sorted(known, reverse=True):
        return order[::-1]
    return sorted(order, key=known.__getitem__) if len(known) == len(ranks) else order
