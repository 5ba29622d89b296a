"""Steel that no design drawing calls for, but that a fixer needs to hold the rest in place."""

from __future__ import annotations

from collections.abc import Iterable

from betondraw.schedule.marks import Detailed, Row


def site_rows(items: Iterable[Detailed]) -> list[Row]:
    """A row for each set of such bars. They are among the members' own rows too."""
    return [
        Row(item.member, mark, bars.role, len(bars.offsets))
        for item in items
        for bars, mark in zip(item.cage.bars, item.marks)
        if item.member.is_site_steel(bars.role, bars.face)
    ]


def site_mass(items: Iterable[Detailed]) -> float:
    """In kg."""
    return sum(row.mass for row in site_rows(items))
