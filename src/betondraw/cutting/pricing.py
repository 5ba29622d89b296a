"""The most valuable ways to cut one bar, at given prices for the pieces: a bounded knapsack in whole numbers."""

from __future__ import annotations

import math
from collections import Counter
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from betondraw.cutting.problem import Layout, Problem

_TABLE_CELLS = 30_000_000
_FULL_BAR = 2**30  # what the dearest conceivable bar is worth, in the whole numbers that prices become


@dataclass
class Effort:
    """Work is counted, never timed, so that a slow machine gives the same plan. One unit is about a microsecond."""

    left: float

    def spend(self, units: float) -> None:
        """Counts work that has been done. What is left may fall below zero."""
        self.left -= units

    @property
    def spent(self) -> bool:
        """Whether the search should stop."""
        return self.left <= 0


@dataclass(frozen=True)
class Prices:
    """No bar of supply k holds more than `best[k]` of `values`. It follows that no plan costs less than `bound`."""

    values: list[int]
    best: list[int]
    rate: Fraction  # cost for each unit of value
    bound: Fraction


class _Start(NamedTuple):
    """A bar to be filled: the items on it, and its `room` at the outset, in the table's cells."""

    supply: int
    items: Counter[int]
    room: int


class Knapsack:
    """When a table by the millimetre would be too large, widths round up for layouts and down for the bound."""

    def __init__(self, problem: Problem, effort: Effort) -> None:
        self._problem = problem
        self._effort = effort
        self._longest = max(supply.capacity for supply in problem.supplies)
        self._stages = []  # a count is split into powers of two, each taken or left
        for item, width in enumerate(problem.widths):
            left = min(problem.demand[item], self._longest // width)
            power = 1
            while left:
                count = min(power, left)
                self._stages.append((item, count))
                left -= count
                power *= 2
        exact = math.gcd(*(problem.widths[item] for item, _ in self._stages))
        self._step = max(exact, math.ceil(self._longest * len(self._stages) / _TABLE_CELLS))
        self._coarse = self._step != exact

    def _cells(self, item: int, count: int, up: bool = True) -> int:
        """The table's cells that `count` of an item take, rounded `up` or down."""
        width = self._problem.widths[item] * count
        if up:
            width += self._step - 1
        return width // self._step

    def _fill(self, values: list[int], up: bool) -> tuple[NDArray[np.int32], list[tuple[int, int, NDArray[np.bool_]]]]:
        """The best value for each length of bar; and for each stage, the lengths at which it is taken."""
        size = self._longest // self._step + 1
        best = np.zeros(size, np.int32)
        taken = []
        for item, count in self._stages:
            if values[item] and (cells := self._cells(item, count, up)) < size:
                with_it = best[: size - cells] + np.int32(values[item] * count)
                takes = np.zeros(size, np.bool_)
                np.greater(with_it, best[cells:], out=takes[cells:])
                np.maximum(with_it, best[cells:], out=best[cells:])
                taken.append((item, count, takes))
        self._effort.spend(len(taken) * (12 + size / 1500))
        return best, taken

    def _whole(self, duals: list[float]) -> list[int]:
        """The prices as whole numbers, as large as the table can hold."""
        problem = self._problem
        duals = [max(dual, 0.0) if count else 0.0 for dual, count in zip(duals, problem.demand)]
        densest = max(dual / width for dual, width in zip(duals, problem.widths))
        scale = _FULL_BAR / (densest * (self._longest + self._step * len(self._stages))) if densest else 0.0
        return [int(dual * scale) for dual in duals]

    def _prices(self, values: list[int], table: NDArray[np.int32]) -> Prices:
        supplies = self._problem.supplies
        best = [int(table[supply.capacity // self._step]) for supply in supplies]
        rate = min((Fraction(s.cost, most) for s, most in zip(supplies, best) if s.cost and most), default=Fraction())
        needed = sum(value * count for value, count in zip(values, self._problem.demand))
        on_hand = sum(most * (supply.limit or 0) for supply, most in zip(supplies, best))
        return Prices(values, best, rate, (needed - on_hand) * rate)

    def _starts(self, values: list[int]) -> list[_Start]:
        """An empty bar of each supply, and each bought bar with one piece of each item already on it."""
        starts = []
        for index, supply in enumerate(self._problem.supplies):
            room = supply.capacity // self._step
            if supply.limit != 0:
                starts.append(_Start(index, Counter(), room))
            if not supply.cost:
                continue
            for item, count in enumerate(self._problem.demand):
                if count and values[item] and self._cells(item, 1) <= room:
                    starts.append(_Start(index, Counter({item: 1}), room - self._cells(item, 1)))
        return starts

    def price(self, duals: list[float]) -> tuple[Prices, list[Layout]]:
        """The bound that these prices prove; each supply's best layout, and the best bought bar with each item."""
        demand = self._problem.demand
        values = self._whole(duals)
        table, taken = self._fill(values, up=True)
        starts = self._starts(values)
        rooms = np.array([start.room for start in starts])
        for item, count, takes in reversed(taken):  # walk back through the table, filling every start at once
            takers = np.flatnonzero(takes[rooms])
            if len(takers):
                rooms[takers] -= self._cells(item, count)
                for taker in takers.tolist():
                    starts[taker].items[item] += count
        self._effort.spend(25 * len(starts))
        layouts = []
        for start in starts:
            if start.items:
                items = tuple((item, min(count, demand[item])) for item, count in sorted(start.items.items()))
                layouts.append(Layout(start.supply, items))
        if self._coarse:
            table, _ = self._fill(values, up=False)
        return self._prices(values, table), layouts
