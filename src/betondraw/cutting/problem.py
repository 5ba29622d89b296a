"""The bare problem, in whole numbers. The kerf is already in every width and every capacity."""

from __future__ import annotations

import math
from collections import Counter
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple


class Supply(NamedTuple):
    """Bars of one length: bought, with no limit, or on hand, with no cost."""

    capacity: int
    cost: int
    limit: int | None = None


class Layout(NamedTuple):
    """One way to cut a bar: its supply, and (item, how many) in the order of the items."""

    supply: int
    items: tuple[tuple[int, int], ...]


Solution = Counter[Layout]


@dataclass(frozen=True)
class Problem:
    """`widths` fall, and each fits a bought bar. `supplies` rise in capacity."""

    widths: tuple[int, ...]
    demand: tuple[int, ...]
    supplies: tuple[Supply, ...]

    def cost(self, solution: Solution) -> int:
        """Of all the bars that a solution buys."""
        return sum(self.supplies[layout.supply].cost * repeat for layout, repeat in solution.items())

    def slack(self, layout: Layout) -> int:
        """What a layout leaves of its bar."""
        return self.supplies[layout.supply].capacity - sum(self.widths[item] * count for item, count in layout.items)

    def after(self, solution: Solution) -> Problem:
        """What is left to cut, and to cut it from."""
        demand = list(self.demand)
        supplies = list(self.supplies)
        for layout, repeat in solution.items():
            for item, count in layout.items:
                demand[item] = max(demand[item] - count * repeat, 0)
            supply = supplies[layout.supply]
            if supply.limit is not None:
                supplies[layout.supply] = supply._replace(limit=supply.limit - repeat)
        return replace(self, demand=tuple(demand), supplies=tuple(supplies))

    def payable(self, cost: Fraction | float) -> int:
        """The least that whole bars can cost, if they cost `cost` or more."""
        prices = sorted({supply.cost for supply in self.supplies if supply.cost})
        step = math.gcd(*prices)
        least = max(math.ceil(cost / step), 0)
        if len(prices) == 1 or least > 1_000_000:
            return least * step
        sums = 1  # a set of bits: bit k is set if some bars cost k steps together
        mask = (1 << (least + prices[0] // step + 1)) - 1  # the answer is within one cheapest bar of `least`
        for price in prices:
            shift = price // step
            while shift <= mask.bit_length():
                sums = (sums | sums << shift) & mask
                shift *= 2
        sums >>= least
        lowest_set_bit = (sums & -sums).bit_length() - 1
        return (least + lowest_set_bit) * step

    def material_bound(self) -> int:
        """The cost if nothing were wasted."""
        needed = sum(width * count for width, count in zip(self.widths, self.demand))
        on_hand = sum(supply.capacity * (supply.limit or 0) for supply in self.supplies)
        rate = min(Fraction(supply.cost, supply.capacity) for supply in self.supplies if supply.cost)
        return self.payable((needed - on_hand) * rate)


def trimmed(problem: Problem, solution: Solution) -> Solution:
    """Without the pieces that are more than the demand."""
    left = list(problem.demand)
    exact: Solution = Counter()
    for layout, repeat in solution.most_common():
        while repeat:
            items = tuple((item, min(count, left[item])) for item, count in layout.items if left[item])
            if not items:
                break
            times = min(repeat, *(left[item] // count for item, count in items))
            for item, count in items:
                left[item] -= count * times
            exact[Layout(layout.supply, items)] += times
            repeat -= times
    return exact


def _fill_one_bar(widths: tuple[int, ...], left: dict[int, int], room: int) -> tuple[list[tuple[int, int]], int]:
    """As many as fit of each item that is `left`, the widest first; and the room that remains."""
    items = []
    for item, wanted in left.items():
        if widths[item] <= room:
            count = min(wanted, room // widths[item])
            items.append((item, count))
            room -= count * widths[item]
    return items, room


def _strike_off(left: dict[int, int], items: list[tuple[int, int]], repeat: int) -> None:
    for item, count in items:
        left[item] -= count * repeat
        if not left[item]:
            del left[item]


def first_fit(problem: Problem) -> Solution:
    """First-fit-decreasing: bars on hand first, shortest first; then the longest stock, or a shorter that will do."""
    left = {item: count for item, count in enumerate(problem.demand) if count}
    on_hand = [index for index, supply in enumerate(problem.supplies) if supply.limit]
    bought = [index for index, supply in enumerate(problem.supplies) if supply.limit is None]
    solution: Solution = Counter()
    for source in [*on_hand, bought[-1]]:
        capacity, _, limit = problem.supplies[source]
        while left and limit != 0:
            items, room = _fill_one_bar(problem.widths, left, capacity)
            if not items:
                break
            repeat = min(left[item] // count for item, count in items)
            if limit is None:
                supply = next(index for index in bought if problem.supplies[index].capacity >= capacity - room)
            else:
                supply = source
                repeat = min(repeat, limit)
                limit -= repeat
            solution[Layout(supply, tuple(items))] += repeat
            _strike_off(left, items, repeat)
    return solution
