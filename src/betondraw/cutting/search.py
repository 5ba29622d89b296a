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
    def __init__(self, problem: Problem, effort: Effort) -> None:
        self.problem, self.effort = problem, effort
        self.best, self.bound = first_fit(problem), problem.material_bound()
        self.cost = problem.cost(self.best)

    @property
    def settled(self) -> bool:
        return self.cost <= self.bound * (1 + _GOOD_ENOUGH)

    def offer(self, solution: Solution) -> None:
        if self.problem.cost(solution) < self.cost:
            self.best = trimmed(self.problem, solution)
            self.cost = self.problem.cost(self.best)

    def dive(self, fixed: Solution, relaxed: Relaxed, tries: int, barred: frozenset[Layout] = frozenset()) -> None:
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
            barred |= set(step) if len(step) == 1 else set()

    def finish(self, prices: Prices) -> bool:
        """Any cheaper plan has only layouts that lose little at these prices. If they are few, all are tried."""
        from betondraw.cutting.master import best_of

        layouts = _close_layouts(self.problem, prices, self.cost)
        if layouts is None:
            return False
        found, complete = best_of(self.problem, layouts)
        if found is not None:
            self.offer(found)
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


def _close_layouts(problem: Problem, prices: Prices, cost: int) -> list[Layout] | None:
    """Every full layout that a plan under `cost` could hold; None if they are too many."""
    items = [item for item, count in enumerate(problem.demand) if count]
    widths, values = problem.widths, prices.values
    densest = list(accumulate((values[item] / widths[item] for item in reversed(items)), max, initial=0.0))[::-1]
    step = math.gcd(*(supply.cost for supply in problem.supplies))
    spare = (cost - step - prices.bound) / prices.rate if prices.rate else None
    found, steps = [], 0
    for k, supply in enumerate(problem.supplies):
        worth = supply.cost / prices.rate if supply.cost and prices.rate else prices.best[k]
        least = -1.0 if spare is None else float(worth - spare) - 1
        stack: list[tuple[int, int, int, tuple[tuple[int, int], ...]]] = [(0, supply.capacity, 0, ())]
        while stack and supply.limit != 0:
            start, room, value, held = stack.pop()
            counts = dict(held)
            wanting = next((i for i in reversed(items) if counts.get(i, 0) < problem.demand[i]), None)
            if held and value >= least and (wanting is None or widths[wanting] > room):
                found.append(Layout(k, held))
            for place in range(start, len(items)):
                item = items[place]
                for count in range(1, min(problem.demand[item], room // widths[item]) + 1):
                    left, more = room - count * widths[item], value + count * values[item]
                    if (steps := steps + 1) > _MOST_STEPS:
                        return None
                    if more + densest[place + 1] * left * (left >= widths[items[-1]]) >= least:
                        stack.append((place + 1, left, more, (*held, (item, count))))
            if len(found) > _MOST_LAYOUTS:
                return None
    return found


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
    bound = problem.material_bound()
    if problem.cost(first_fit(problem)) == bound:
        return bound
    from betondraw.cutting.master import relax

    return max(bound, relax(problem, (), effort).bound)
