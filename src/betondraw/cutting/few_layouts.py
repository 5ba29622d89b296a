"""Trades a little steel for fewer layouts, since each one is a new setting of the saw and a row on paper.

Layouts are chosen one at a time, for the widest item that is left. Each is repeated until it uses up as many items as
it can. The linear programme's prices say what a choice loses, and the steel that may be lost is shared out evenly.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from betondraw.cutting.pricing import Effort
from betondraw.cutting.problem import Layout, Problem, Solution, first_fit
from betondraw.cutting.search import solve

_CELLS = 2400  # of the knapsack's table at most; widths round up to them
_MOST_REPEATS = 6  # numbers of bars that are tried for one layout
_STALE = 0.7  # prices are worked out again when the length to cut has fallen to this share
_BOLDNESS = (1.0, 4.0)  # an item that is used up is worth so many even shares of the spare steel
_MOST_STEPS_BACK = 2  # pricings, from which a dive that ends too dear is finished at the least cost instead
_LEAST_EFFORT = 1e5  # for that finish
_TRACE = 1e-6


class _Step(NamedTuple):
    """`repeat` bars cut alike. `merit` is the reward for the items that they use up, less what they lose."""

    merit: float
    layout: Layout
    repeat: int


def _repeats(problem: Problem, widest: int) -> list[int]:
    """Numbers of bars worth trying: those that use up the widest item, then those that use up one beside it."""
    wanted = problem.demand[widest]
    capacity = problem.supplies[-1].capacity
    most = min(capacity // problem.widths[widest], wanted)
    repeats = [wanted // count for count in range(most, max(most - 3, 0), -1)]
    room = capacity - problem.widths[widest]
    beside = {count for width, count in zip(problem.widths, problem.demand) if width <= room and 0 < count < wanted}
    repeats += sorted(beside, reverse=True)[:2]
    repeats += [max(wanted // (2 * most), 1), 1]
    return list(dict.fromkeys(repeats))[:_MOST_REPEATS]


def _best_step(problem: Problem, worth: list[float], reward: float, repeat: int, effort: Effort) -> Iterator[_Step]:
    """For each stock length, the best layout that holds the widest item and can be cut `repeat` times."""
    items = [item for item, wanted in enumerate(problem.demand) if wanted >= repeat]
    widest = items[0]
    longest_room = problem.supplies[-1].capacity - problem.widths[widest]
    cell = max(math.gcd(*(problem.widths[item] for item in items)), math.ceil(longest_room / _CELLS))
    best = np.zeros(longest_room // cell + 1)  # the merit of what stands beside one piece of the widest item
    choices = []
    for item in items:
        placed = 1 if item == widest else 0
        most = min(problem.demand[item] // repeat - placed, longest_room // problem.widths[item])
        if most < 1:
            continue
        counts = np.zeros(len(best), np.int32)
        before = best.copy()
        for count in range(1, most + 1):
            cells = math.ceil(count * problem.widths[item] / cell)
            gain = count * repeat * worth[item]
            if (count + placed) * repeat == problem.demand[item]:
                gain += reward
            with_it = before[: max(len(best) - cells, 0)] + gain
            counts[cells:][with_it > best[cells:]] = count
            np.maximum(with_it, best[cells:], out=best[cells:])
        effort.spend(5 + 10 * most)
        choices.append((item, counts))
    for index, supply in enumerate(problem.supplies):
        room = (supply.capacity - problem.widths[widest]) // cell
        if room < 0:
            continue
        merit = best[room] + repeat * (worth[widest] - supply.cost)
        if repeat == problem.demand[widest]:
            merit += reward
        held = Counter({widest: 1})
        for item, counts in reversed(choices):
            count = int(counts[room])
            held[item] += count
            room -= math.ceil(count * problem.widths[item] / cell)
        yield _Step(float(merit), Layout(index, tuple(sorted((+held).items()))), repeat)


def _length(problem: Problem) -> int:
    return sum(width * wanted for width, wanted in zip(problem.widths, problem.demand))


def _dive(problem: Problem, limit: int, boldness: float, effort: Effort) -> Iterator[Solution]:
    """Plans, of which any may cost over `limit`: the layouts chosen so far, and the rest cut in some other way."""
    from betondraw.cutting.master import relax

    last_bar = problem.supplies[-1].cost / 2  # what the last bar will leave unused, on average
    taken: Solution = Counter()
    affordable: list[Solution] = []  # what was taken at each pricing that still kept the limit within reach
    rest = problem
    pool: list[Layout] = []
    priced_at = math.inf
    worth: list[float] = []
    while any(rest.demand) and not effort.spent:
        if _length(rest) < _STALE * priced_at:
            relaxed = relax(rest, pool, effort)
            if problem.cost(taken) + relaxed.bound > limit:
                break
            affordable.append(taken.copy())
            pool = relaxed.pool
            priced_at = _length(rest)
            # A trace of each width fills bars with pieces that the programme finds free.
            rate = float(relaxed.prices.rate)
            worth = [value * rate + _TRACE * width for value, width in zip(relaxed.prices.values, rest.widths)]
        to_pay = sum(value * wanted for value, wanted in zip(worth, rest.demand))
        spare = max(limit - problem.cost(taken) - to_pay - last_bar, 0)
        open_items = [item for item, wanted in enumerate(rest.demand) if wanted]
        reward = min(boldness / len(open_items), 0.5) * spare + 1
        repeats = _repeats(rest, open_items[0])
        steps = [step for repeat in repeats for step in _best_step(rest, worth, reward, repeat, effort)]
        step = max(steps, key=lambda step: (round(step.merit), step.repeat))
        taken[step.layout] += step.repeat
        rest = problem.after(taken)
    yield taken + first_fit(rest)
    for start in reversed(affordable[1:][-_MOST_STEPS_BACK:]):
        rest = problem.after(start)
        ending, _ = solve(rest, Effort(max(effort.left, _LEAST_EFFORT) / 4))
        yield start + ending


def with_fewer_layouts(problem: Problem, solution: Solution, limit: int, effort: Effort) -> Solution:
    """The plan of fewest layouts that is found at a cost of `limit` at most. Bars on hand are cut as they were."""
    bought = [index for index, supply in enumerate(problem.supplies) if supply.limit is None]
    on_hand = Counter({layout: repeat for layout, repeat in solution.items() if layout.supply not in bought})
    rest = replace(problem.after(on_hand), supplies=tuple(problem.supplies[index] for index in bought))
    limit -= limit % math.gcd(*(supply.cost for supply in rest.supplies))  # only whole bars can be bought
    plans = [solution]
    for boldness in _BOLDNESS:
        if plan := next((plan for plan in _dive(rest, limit, boldness, effort) if rest.cost(plan) <= limit), None):
            plans.append(on_hand + Counter({Layout(bought[supply], items): n for (supply, items), n in plan.items()}))
    return min(plans, key=lambda plan: (len(plan), problem.cost(plan)))
