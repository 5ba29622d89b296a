"""Single bars gathered into sets."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from dataclasses import replace

from betondraw.core.cage import BarSet
from betondraw.core.geometry.vectors import Vec, add, sub


def gathered(bars: Iterable[BarSet]) -> tuple[BarSet, ...]:
    """Bars that differ only in where they stand become one set."""
    sets: dict[Hashable, tuple[BarSet, list[Vec]]] = {}
    for bar in bars:
        start = bar.path.start
        form = tuple(round(v, 2) for segment in bar.path.segments for v in sub(segment.end, start))
        first, offsets = sets.setdefault((bar.role, bar.size, bar.fy, bar.face, form), (bar, []))
        shift = sub(start, first.path.start)
        offsets += (add(shift, offset) for offset in bar.offsets)
    return tuple(replace(first, offsets=tuple(offsets)) for first, offsets in sets.values())
