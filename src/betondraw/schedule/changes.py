"""What differs between two issued schedules."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from betondraw.input.schedule_file import Listed


@dataclass(frozen=True)
class Change:
    old: Listed | None
    new: Listed | None

    @property
    def kind(self) -> Literal["added", "removed", "changed"]:
        return "changed" if self.old and self.new else "added" if self.new else "removed"

    @property
    def member(self) -> str:
        return next(row.member for row in (self.new, self.old) if row)

    @property
    def kg(self) -> float:
        return (self.new.mass if self.new else 0.0) - (self.old.mass if self.old else 0.0)


# Marks are no guide, since without a register they shift. Rows pair up by the bar itself, then by its likeness.
_LIKENESS: tuple[Callable[[Listed], Hashable], ...] = (
    lambda row: row.bar,
    lambda row: (row.role, row.size, row.bends),
    lambda row: (row.role, row.bends),
)


def _paired(old: list[Listed], new: list[Listed]) -> Iterator[Change]:
    for likeness in _LIKENESS:
        alike = defaultdict(list)
        for row in new:
            alike[likeness(row)].append(row)
        pairs = [(a, b) for a in old for b in alike[likeness(a)]]
        taken: set[int] = set()
        for a, b in sorted(pairs, key=lambda pair: abs(pair[0].length - pair[1].length)):
            if id(a) not in taken and id(b) not in taken:
                taken |= {id(a), id(b)}
                if a != b:
                    yield Change(a, b)
        old, new = ([row for row in rows if id(row) not in taken] for rows in (old, new))
    yield from (Change(row, None) for row in old)
    yield from (Change(None, row) for row in new)


def changes(old: Sequence[Listed], new: Sequence[Listed]) -> list[Change]:
    """Member by member, in the new schedule's order."""
    members: dict[str, tuple[list[Listed], list[Listed]]] = {row.member: ([], []) for row in (*new, *old)}
    for side, rows in enumerate((old, new)):
        for row in rows:
            members[row.member][side].append(row)
    return [change for before, after in members.values() for change in _paired(before, after)]
