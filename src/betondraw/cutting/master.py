"""How often to cut each layout: the linear programme with column generation, and its integer form, on HiGHS."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import accumulate

import highspy
import numpy as np

from betondraw.cutting.pricing import Effort, Knapsack, Prices
from betondraw.cutting.problem import Layout, Problem, Solution, first_fit

_DUST = 1e-7
_CLOSE_ENOUGH = 2e-5
_NODES = 300


class _Programme:
    """A row for each item, which must be covered, and one for each supply. The dearest bar costs 1."""

    def __init__(self, problem: Problem, **options: str | float) -> None:
        self.problem = problem
        self.unit = max(supply.cost for supply in problem.supplies)
        self.layouts: dict[Layout, None] = {}
        self.highs = highspy.Highs()  # type: ignore[no-untyped-call, unused-ignore]
        for name, value in ({"output_flag": False, "threads": 1} | options).items():
            self.highs.setOptionValue(name, value)
        lower = np.array([*problem.demand, *(-np.inf for _ in problem.supplies)])
        limits = [np.inf if supply.limit is None else supply.limit for supply in problem.supplies]
        upper = np.array([*(np.inf for _ in problem.demand), *limits], float)
        none = np.empty(0, np.int32)
        self.highs.addRows(len(lower), lower, upper, 0, none, none, np.empty(0))

    def run(self) -> None:
        if self.highs.run() == highspy.HighsStatus.kError:  # the calling program has started HiGHS on more threads
            self.highs.setOptionValue("threads", 0)
            self.highs.run()

    def cost(self, layout: Layout) -> float:
        return self.problem.supplies[layout.supply].cost / self.unit

    def add(self, layouts: Iterable[Layout]) -> int:
        """Adds a column for each layout that is new, and returns how many were."""
        new = [layout for layout in dict.fromkeys(layouts) if layout not in self.layouts]
        if not new:
            return 0
        self.layouts |= dict.fromkeys(new)
        first_supply_row = len(self.problem.demand)
        columns = [(*layout.items, (first_supply_row + layout.supply, 1)) for layout in new]
        rows, counts = zip(*(entry for column in columns for entry in column))
        starts = np.array(list(accumulate(map(len, columns), initial=0))[:-1], np.int32)
        costs = np.array([self.cost(layout) for layout in new])
        zeros = np.zeros(len(new))
        matrix = (len(rows), starts, np.array(rows, np.int32), np.array(counts, float))
        self.highs.addCols(len(new), costs, zeros, zeros + np.inf, *matrix)
        return len(new)

    def gain(self, layout: Layout, duals: list[float]) -> float:
        """How much more a layout's pieces are worth at these prices than its bar costs."""
        worth = sum(duals[item] * count for item, count in layout.items)
        return worth + duals[len(self.problem.demand) + layout.supply] - self.cost(layout)


@dataclass(frozen=True)
class Relaxed:
    """`uses` are fractions of bars, most used first. `pool` holds layouts worth starting from again."""

    bound: int
    uses: list[tuple[Layout, float]]
    pool: list[Layout]
    prices: Prices


def _within(problem: Problem, layouts: Iterable[Layout]) -> Iterable[Layout]:
    """The layouts cut down to the demand, without those whose supply has run out."""
    demand = problem.demand
    for supply, items in layouts:
        kept = tuple((item, min(count, demand[item])) for item, count in items if demand[item])
        if kept and problem.supplies[supply].limit != 0:
            yield Layout(supply, kept)


def _relaxed(programme: _Programme, answer: highspy.HighsSolution, prices: Prices) -> Relaxed:
    problem = programme.problem
    uses = [(layout, use) for layout, use in zip(programme.layouts, answer.col_value) if use > _DUST]
    uses.sort(key=lambda use: -round(use[1], 6))
    promising = sorted(zip(list(answer.col_dual), programme.layouts))[: 3 * len(problem.demand)]
    pool = [layout for layout, _ in uses] + [layout for _, layout in promising]
    return Relaxed(problem.payable(prices.bound), uses, pool, prices)


def relax(problem: Problem, pool: Iterable[Layout], effort: Effort) -> Relaxed:
    """Gilmore and Gomory's column generation, until more of it could not raise the bound by a bar."""
    programme = _Programme(problem, presolve="off", simplex_strategy=4)
    programme.add([*first_fit(problem), *_within(problem, pool)])
    knapsack = Knapsack(problem, effort)
    longest = max(supply.capacity for supply in problem.supplies)
    best_duals = [width / longest for width in problem.widths]
    best_prices, layouts = knapsack.price(best_duals)
    programme.add(layouts)
    while True:
        programme.run()
        answer = programme.highs.getSolution()
        info = programme.highs.getInfo()
        iteration_effort = 10 + len(problem.demand) / 3 + len(programme.layouts) / 25
        effort.spend((info.simplex_iteration_count + 10) * iteration_effort)
        duals = list(answer.row_dual)
        cost = info.objective_function_value * programme.unit
        if effort.spent or problem.payable(best_prices.bound) >= cost * (1 - _CLOSE_ENOUGH):
            break
        # Prices held near the best so far swing less, and need far fewer rounds.
        for share in (0.6, 0.0):
            mixed = [share * held + (1 - share) * dual for held, dual in zip(best_duals, duals)]
            prices, layouts = knapsack.price(mixed)
            if prices.bound > best_prices.bound:
                best_prices = prices
                best_duals = mixed
            if programme.add(layout for layout in layouts if programme.gain(layout, duals) > _DUST):
                break
        else:  # no new layout gains anything
            break
    return _relaxed(programme, answer, best_prices)


def best_of(problem: Problem, layouts: Iterable[Layout]) -> tuple[Solution | None, bool]:
    """The cheapest plan that branch and bound finds among these layouts, and whether its search was complete."""
    programme = _Programme(problem, mip_max_nodes=_NODES, mip_rel_gap=0.0)
    count = programme.add(layouts)
    if not count:
        return None, True
    highs = programme.highs
    highs.changeColsIntegrality(count, np.arange(count, dtype=np.int32), np.ones(count, np.uint8))
    programme.run()
    complete = highs.getModelStatus() in (highspy.HighsModelStatus.kOptimal, highspy.HighsModelStatus.kInfeasible)
    answer = highs.getSolution()
    if not answer.value_valid:
        return None, complete
    solution = +Counter({layout: round(use) for layout, use in zip(programme.layouts, answer.col_value)})
    left = problem.after(solution)
    sound = not any(left.demand) and all((supply.limit or 0) >= 0 for supply in left.supplies)
    return (solution, complete) if sound else (None, False)
