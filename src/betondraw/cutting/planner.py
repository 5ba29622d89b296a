"""An order's plan: phase by phase, with the offcuts of each passed on to those after it."""

from __future__ import annotations

import math
from collections import Counter, deque
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache

from betondraw.cutting.few_layouts import with_fewer_layouts
from betondraw.cutting.plan import Order, Pattern, Piece, Plan, bought
from betondraw.cutting.pricing import Effort
from betondraw.cutting.problem import Problem, Solution, Supply, first_fit
from betondraw.cutting.search import lower_bound, solve
from betondraw.cutting.simplify import merged, simplified

THOROUGH = 7e6  # in the units of Effort
_FOR_FEWER_PATTERNS = 0.005  # of the least length found; less than this may be added to save patterns
_FEW_ENOUGH = 4  # layouts


def _problem(order: Order, pieces: Sequence[Piece], on_hand: Counter[int]) -> Problem:
    """A kerf added to every piece and to the bar leaves the last piece free of one, so a full length always fits."""
    demand: Counter[int] = Counter()
    for piece in pieces:
        demand[piece.length + order.kerf] += piece.pieces
    widths = sorted(demand, reverse=True)
    supplies = [Supply(length + order.kerf, length) for length in set(order.stock)]
    for length, count in on_hand.items():
        if length + order.kerf >= widths[-1]:
            supplies.append(Supply(length + order.kerf, cost=0, limit=count))
    supplies.sort(key=lambda supply: (supply.capacity, supply.cost))
    return Problem(tuple(widths), tuple(demand[width] for width in widths), tuple(supplies))


def _take(queue: deque[Piece], count: int, repeat: int) -> list[Piece]:
    """`count` pieces for each of `repeat` bars; more than one bar only if the first mark has enough for them all."""
    taken = []
    while count:
        share = min(count, queue[0].pieces)
        taken.append(queue[0]._replace(pieces=share))
        queue[0] = queue[0]._replace(pieces=queue[0].pieces - share * repeat)
        count -= share
        if not queue[0].pieces:
            queue.popleft()
    return taken


def _marked(order: Order, pieces: Sequence[Piece], problem: Problem, solution: Solution) -> Iterator[Pattern]:
    """Shares each length's places out among its marks."""
    queues: dict[int, deque[Piece]] = {}
    for piece in sorted(pieces, key=lambda piece: -piece.pieces):
        queues.setdefault(piece.length + order.kerf, deque()).append(piece)
    on_hand_first = sorted(solution, key=lambda layout: (problem.supplies[layout.supply].cost > 0, layout.items))
    for layout in on_hand_first:
        left = solution[layout]
        supply = problem.supplies[layout.supply]
        stock = supply.capacity - order.kerf
        offcut = max(problem.slack(layout) - order.kerf, 0)
        kept = offcut >= max(order.reusable, 1)
        places = [(queues[problem.widths[item]], count) for item, count in layout.items]
        while left:
            repeat = max(min(left, *(queue[0].pieces // count for queue, count in places)), 1)
            cut = tuple(piece for queue, count in places for piece in _take(queue, count, repeat))
            yield Pattern(cut[0].phase, "stock" if supply.cost else "offcut", stock, repeat, cut, offcut, kept)
            left -= repeat


def _on_hand(order: Order) -> Counter[int]:
    on_hand: Counter[int] = Counter()
    for length, count in order.offcuts:
        on_hand[length] += count
    return on_hand


def _in_phases(order: Order, method: Callable[[Problem], Solution]) -> tuple[list[Pattern], Counter[int]]:
    """The patterns, and the offcuts that are left."""
    patterns = []
    on_hand = _on_hand(order)
    for phase in sorted({piece.phase for piece in order.pieces}):
        pieces = [piece for piece in order.pieces if piece.phase == phase]
        problem = _problem(order, pieces, +on_hand)
        for pattern in _marked(order, pieces, problem, method(problem)):
            patterns.append(pattern)
            if pattern.source == "offcut":
                on_hand[pattern.stock] -= pattern.repeat
            if pattern.kept:
                on_hand[pattern.offcut] += pattern.repeat
    return patterns, +on_hand


def _most_to_buy(least: int, by_first_fit: int) -> int:
    """What a plan with fewer patterns may buy, where the best that was found buys `least`."""
    return max(least, min(math.ceil(least * (1 + _FOR_FEWER_PATTERNS)) - 1, by_first_fit))


def plan(order: Order, effort: float = THOROUGH) -> Plan:
    """Buys as little as it can, or under 0.5 % more to save patterns; never more than first-fit-decreasing does."""
    longest = max(order.stock)
    usual = replace(order, pieces=tuple(piece for piece in order.pieces if piece.length <= longest))
    special = [
        Pattern(piece.phase, "special", piece.length, piece.pieces, (piece._replace(pieces=1),), 0, False)
        for piece in order.pieces
        if piece.length > longest
    ]
    phases = len({piece.phase for piece in usual.pieces})
    bounds = [0]  # on the length to buy; the last one holds for the whole order

    @cache
    def optimised(problem: Problem) -> Solution:
        solution, bound = solve(problem, Effort(effort / phases))
        bounds.append(bound)
        return simplified(problem, solution, order.reusable + order.kerf)

    def easier(problem: Problem) -> Solution:
        solution = optimised(problem)
        if len(solution) <= _FEW_ENOUGH:
            return solution
        limit = _most_to_buy(problem.cost(solution), problem.cost(first_fit(problem)))
        fewer = with_fewer_layouts(problem, solution, limit, Effort(effort / phases))
        return solution if fewer is solution else merged(problem, fewer)

    first_fit_patterns, first_fit_left = _in_phases(usual, first_fit)
    patterns, left = _in_phases(usual, optimised)
    if bought(first_fit_patterns) < bought(patterns):
        patterns = first_fit_patterns
        left = first_fit_left
    # Other patterns leave other offcuts to later phases, so the price is judged for the whole order.
    easier_patterns, easier_left = _in_phases(usual, easier)
    affordable = bought(easier_patterns) <= _most_to_buy(bought(patterns), bought(first_fit_patterns))
    if affordable and len(easier_patterns) < len(patterns):
        patterns = easier_patterns
        left = easier_left
    if phases > 1:  # whatever is cut in phases could be cut at once, so that bound holds here too
        bounds.append(lower_bound(_problem(usual, usual.pieces, _on_hand(usual)), Effort(effort / 2)))
    return Plan(
        order,
        tuple(sorted([*patterns, *special], key=lambda pattern: pattern.phase)),
        least_length=bounds[-1] + bought(special),
        least_bars=-(-bounds[-1] // longest) + sum(pattern.repeat for pattern in special),
        first_fit=(*first_fit_patterns, *special),
        left=tuple(sorted(left.items(), reverse=True)),
    )
