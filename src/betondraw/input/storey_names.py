"""The order of storeys, as far as their names tell it."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence

_RANKS = ((r"atap|roof|\brf\b|\bdak\b", math.inf), (r"dasar|ground|\bgf\b|\bbase\b", 0.0))


def _rank(storey: str) -> float | None:
    name = storey.lower()
    number = re.search(r"((?<!\w)-)?\d+([.,]\d+)?", name)
    value = float(number[0].replace(",", ".")) if number else None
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
