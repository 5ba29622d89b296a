"""Things on a drawing, found by their boxes."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain, product
from typing import Generic, TypeVar

T = TypeVar("T")
_CELL = 12.0  # mm on paper
_MOST_CELLS = 400  # a thing that covers more is always looked at
# With fewer things or searches than these, going through the whole list is quicker than making the grid.
_FEW_THINGS = 250
_FEW_SEARCHES = 100


def _cells(left: float, bottom: float, right: float, top: float) -> Iterator[tuple[int, int]]:
    return product(
        range(int(left // _CELL), int(right // _CELL) + 1), range(int(bottom // _CELL), int(top // _CELL) + 1)
    )


def _large(left: float, bottom: float, right: float, top: float) -> bool:
    """Whether a box covers too many cells to list them. One that is inside out or not finite counts as large."""
    return not (
        left <= right and bottom <= top and (right - left + _CELL) * (top - bottom + _CELL) < _MOST_CELLS * _CELL**2
    )


class BoxIndex(Generic[T]):
    """A plain list, which is sorted into the cells of a grid once it has been searched enough to repay that."""

    def __init__(self) -> None:
        self.entries: list[tuple[float, float, float, float, T]] = []  # only ever added to
        self._cells: defaultdict[tuple[int, int] | None, list[tuple[float, float, float, float, T]]] = defaultdict(list)
        self._searches = self._sorted = 0

    def _candidates(self, *box: float) -> Iterable[tuple[float, float, float, float, T]]:
        for entry in self.entries[self._sorted :]:
            if _large(*entry[:4]):
                self._cells[None].append(entry)
                continue
            for cell in _cells(*entry[:4]):
                self._cells[cell].append(entry)
        self._sorted = len(self.entries)
        if _large(*box):
            return self.entries
        return chain(self._cells[None], *map(self._cells.__getitem__, _cells(*box)))

    def crossing_legs(self, left: float, bottom: float, right: float, top: float) -> list[T]:
        """The things whose boxes overlap this one. A thing may be given more than once."""
        near: Iterable[tuple[float, float, float, float, T]] = self.entries
        if len(self.entries) > _FEW_THINGS:
            self._searches += 1
            if self._searches >= _FEW_SEARCHES:
                near = self._candidates(left, bottom, right, top)
        return [thing for a, b, c, d, thing in near if a < right and c > left and b < top and d > bottom]
