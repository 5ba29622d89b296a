"""From fractions of bars to whole ones: diving with a few second tries, then an exact finish where one is in reach."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator
from itertools import accumulate
from typing import TYPE_CHECKING

from betondraw.cutting.pricing import Effort, Prices
from betondraw.cutting.problem import Layout, Problem, Solution, first_fit, trimmed

if TYPE_CHECKING:
    from betondraw.cutting.master import Relaxed

_GOOD_ENOUGH = 2e-4  # of the bound; under 5,000 bars that is the bound itself
_ONE_BY_ONE = 60  # layouts in use, up to which a dive fixes one bar at a time
_SECOND_TRIES = 2
_MOST_LAYOUTS = 1200
_MOST_STEPS = 60_000


class _Search:
    """The best plan so far with its `cost`, and the `bound` that no plan can be under."""

    def __init__(self, problem: Problem, effort: Effort) -> None:
        self.problem = problem
        self.effort = effort
        self.best = first_fit(problem)
        self.bound = problem.material_bound()
        self.cost = problem.cost(self.best)

    @property
    def settled(self) -> bool:
        return self.cost <= self.bound * (1 + _GOOD_ENOUGH)

    def offer(self, solution: Solution) -> None:
        if self.problem.cost(solution) < self.cost:
            self.best = trimmed(self.problem, solution)
            self.cost = self.problem.cost(self.best)

    def dive(self, fixed: Solution, relaxed: Relaxed, tries: int, barred: frozenset[Layout] = frozenset()) -> None:
        """Fixes whole bars beyond those `fixed` and solves the rest again, with up to `tries` second choices."""
        from betondraw.cutting.master import relax

        for tried, step in zip(range(tries + 1), _steps(self.problem.after(fixed), relaxed, barred)):
            taken = fixed + step
            rest = self.problem.after(taken)
            self.offer(taken + first_fit(rest))
            if self.settled or self.effort.spent:
                return
            paid = self.problem.cost(taken)
            if any(rest.demand) and paid + rest.material_bound() < self.cost:
                below = relax(rest, relaxed.pool, self.effort)
                if paid + below.bound < self.cost:
                    self.dive(taken, below, tries - tried, barred)
            if self.settled or self.effort.spent:
                return
            if len(step) == 1:
                barred |= set(step)

    def finish(self, prices: Prices) -> bool:
        """Any cheaper plan has only layouts that lose little at these prices. If they are few, all are tried."""
        from betondraw.cutting.master import best_of

        layouts = _close_layouts(self.problem, prices, self.cost)
        if layouts is None:
            return False
        solution, complete = best_of(self.problem, layouts)
        if solution is not None:
            self.offer(solution)
        if complete:
            self.bound = self.cost
        return complete


def _steps(problem: Problem, relaxed: Relaxed, barred: frozenset[Layout]) -> Iterator[Solution]:
    """What to fix next, the most likely first."""
    uses = [(layout, use) for layout, use in relaxed.uses if layout not in barred]
    if whole := +Counter({layout: int(use + 1e-6) for layout, use in uses}):
        yield trimmed(problem, whole)
        if spare := +Counter({layout: repeat - 1 for layout, repeat in whole.items()}):
            yield trimmed(problem, spare)
        return
    if len(uses) > _ONE_BY_ONE:
        several: Solution = Counter()
        for layout, _ in uses[: len(uses) // 8]:
            wanted = all(problem.demand[item] >= count for item, count in layout.items)
            if wanted and problem.supplies[layout.supply].limit != 0:
                several[layout] = 1
                problem = problem.after(Counter([layout]))
        yield several
    yield from (Counter([layout]) for layout, _ in uses)


def _least_value(problem: Problem, prices: Prices, cost: int, source: int) -> float:
    """What the pieces on a bar of this supply must be worth, for it to be part of a plan under `cost`."""
    if not prices.rate:
        return -1.0
    step = math.gcd(*(supply.cost for supply in problem.supplies))
    spare = (cost - step - prices.bound) / prices.rate
    bar_cost = problem.supplies[source].cost
    worth = bar_cost / prices.rate if bar_cost else prices.best[source]
    return float(worth - spare) - 1


def _is_full(problem: Problem, items: list[int], held: tuple[tuple[int, int], ...], room: int) -> bool:
    """Whether even the narrowest item that is still wanted would not fit in the `room`."""
    counts = dict(held)
    for item in reversed(items):
        if counts.get(item, 0) < problem.demand[item]:
            return problem.widths[item] > room
    return True


def _best_densities(problem: Problem, values: list[int], items: list[int]) -> list[float]:
    """For each place in `items`, and one past the last, the most value for each mm of any item from there on."""
    from_the_end = (values[item] / problem.widths[item] for item in reversed(items))
    return list(accumulate(from_the_end, max, initial=0.0))[::-1]


def _close_layouts(problem: Problem, prices: Prices, cost: int) -> list[Layout] | None:
    """Every full layout that a plan under `cost` could hold; None if they are too many."""
    items = [item for item, count in enumerate(problem.demand) if count]
    widths = problem.widths
    values = prices.values
    densest = _best_densities(problem, values, items)
    layouts = []
    steps = 0
    for source, supply in enumerate(problem.supplies):
        least = _least_value(problem, prices, cost, source)
        # Bars partly filled: the first place in `items` still open, the room left, the value, and the items held.
        stack: list[tuple[int, int, int, tuple[tuple[int, int], ...]]] = [(0, supply.capacity, 0, ())]
        while stack and supply.limit != 0:
            start, room, value, held = stack.pop()
            if held and value >= least and _is_full(problem, items, held, room):
                layouts.append(Layout(source, held))
            for place in range(start, len(items)):
                item = items[place]
                for count in range(1, min(problem.demand[item], room // widths[item]) + 1):
                    steps += 1
                    if steps > _MOST_STEPS:
                        return None
                    new_room = room - count * widths[item]
                    new_value = value + count * values[item]
                    usable_room = new_room if new_room >= widths[items[-1]] else 0
                    if new_value + densest[place + 1] * usable_room >= least:
                        stack.append((place + 1, new_room, new_value, (*held, (item, count))))
            if len(layouts) > _MOST_LAYOUTS:
                return None
    return layouts


def solve(problem: Problem, effort: Effort) -> tuple[Solution, int]:
    """A plan that cuts exactly the demand, and a cost that no plan can be under."""
    search = _Search(problem, effort)
    if search.settled:
        return search.best, search.bound
    from betondraw.cutting.master import relax

    share = Effort(0.6 * effort.left)
    root = relax(problem, (), share)
    effort.left = 0.4 * effort.left + max(share.left, 0)
    search.bound = max(search.bound, root.bound)
    if not search.settled:
        search.dive(Counter(), root, 0)
    if not search.settled and not search.finish(root.prices):
        effort.left /= 3  # by now a bar or two is all that is left to gain
        search.dive(Counter(), root, _SECOND_TRIES)
    return search.best, search.bound


def lower_bound(problem: Problem, effort: Effort) -> int:
    """A cost that no plan can be under, solution without looking for a plan."""
    bound = problem.material_bound()
    if problem.cost(first_fit(problem)) == bound:
        return bound
    from betondraw.cutting.master import relax

    return max(bound, relax(problem, (), effort).bound)
