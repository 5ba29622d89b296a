"""Things on a drawing, found by their boxes."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain, product
from typing import Generic, TypeVar

T = TypeVar("T")
_CELL = 12.0  # mm on paper
_MOST_CELLS = 400  # a thing that covers more is always looked at
_FEW_THINGS, _FEW_SEARCHES = 250, 100


def _cells(left: float, bottom: float, right: float, top: float) -> Iterator[tuple[int, int]]:
    return product(
        range(int(left // _CELL), int(right // _CELL) + 1), range(int(bottom // _CELL), int(top // _CELL) + 1)
    )


def _large(left: float, bottom: float, right: float, top: float) -> bool:
    """Or else inside out, or not finite."""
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
            for cell in (None,) if _large(*entry[:4]) else _cells(*entry[:4]):
                self._cells[cell].append(entry)
        self._sorted = len(self.entries)
        return self.entries if _large(*box) else chain(self._cells[None], *map(self._cells.__getitem__, _cells(*box)))

    def meeting(self, left: float, bottom: float, right: float, top: float) -> list[T]:
        """A thing may be given more than once."""
        near: Iterable[tuple[float, float, float, float, T]] = self.entries
        if len(self.entries) > _FEW_THINGS:
            self._searches += 1
            near = near if self._searches < _FEW_SEARCHES else self._candidates(left, bottom, right, top)
        return [thing for a, b, c, d, thing in near if a < right and c > left and b < top and d > bottom]
