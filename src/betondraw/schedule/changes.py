"""What differs between two issued schedules."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from betondraw.input.schedule_file import Listed


@dataclass(frozen=True)
class Change:
    """A row as it was and as it is. One that was added has no `old`, and one that was removed no `new`."""

    old: Listed | None
    new: Listed | None

    @property
    def kind(self) -> Literal["added", "removed", "changed"]:
        """A bar is "changed" if it has a likeness in both schedules."""
        if self.old and self.new:
            return "changed"
        return "added" if self.new else "removed"

    @property
    def member(self) -> str:
        """The member's name, from whichever schedule has the row."""
        return next(row.member for row in (self.new, self.old) if row)

    @property
    def kg(self) -> float:
        """The steel gained; negative if it is less."""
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
        pairs = [(before, after) for before in old for after in alike[likeness(before)]]
        pairs.sort(key=lambda pair: abs(pair[0].length - pair[1].length))  # the nearest in length pair first
        taken: set[int] = set()
        for before, after in pairs:
            if id(before) not in taken and id(after) not in taken:
                taken |= {id(before), id(after)}
                if before != after:
                    yield Change(before, after)
        old = [row for row in old if id(row) not in taken]
        new = [row for row in new if id(row) not in taken]
    yield from (Change(row, None) for row in old)
    yield from (Change(None, row) for row in new)


def _by_member(rows: Sequence[Listed]) -> dict[str, list[Listed]]:
    members: dict[str, list[Listed]] = {}
    for row in rows:
        members.setdefault(row.member, []).append(row)
    return members


def changes(old: Sequence[Listed], new: Sequence[Listed]) -> list[Change]:
    """Member by member, in the new schedule's order."""
    before = _by_member(old)
    after = _by_member(new)
    members = dict.fromkeys([*after, *before])
    return [change for name in members for change in _paired(before.get(name, []), after.get(name, []))]
