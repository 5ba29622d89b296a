"""Makes a plan easier to cut at no cost: fewer layouts, and its waste gathered into lengths worth keeping."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from itertools import combinations

from betondraw.cutting.problem import Layout, Problem, Solution, first_fit

_MOST_GROUPS = 1500
_MOST_SPLITS = 12
_MOST_ON_A_BAR = 100
_MOST_WAYS = 60

# Ways to fill two bars. The key is the length used in each; the value has, for each item so far, its count in each.
_Ways = dict[tuple[int, int], tuple[tuple[int, int], ...]]


def _pieces(solution: Solution) -> Counter[int]:
    """How many of each item a solution cuts."""
    pieces: Counter[int] = Counter()
    for layout, repeat in solution.items():
        for item, count in layout.items:
            pieces[item] += count * repeat
    return pieces


def _repacked(problem: Problem, solution: Solution, layouts: set[Layout]) -> Solution:
    """The solution with the pieces of these layouts packed again by first fit."""
    kept = Counter({layout: repeat for layout, repeat in solution.items() if layout not in layouts})
    return kept + first_fit(problem.after(kept))


def _with_item(ways: _Ways, width: int, shares: list[tuple[int, int]], capacity: int) -> _Ways:
    """The first few ways that still fit when one more item is added in any of its `shares`."""
    fitting = []
    for (first_used, second_used), counts in ways.items():
        for in_first, in_second in shares:
            used = (first_used + in_first * width, second_used + in_second * width)
            if max(used) <= capacity:
                fitting.append((used, (*counts, (in_first, in_second))))
                if len(fitting) == _MOST_WAYS:
                    return dict(fitting)
    return dict(fitting)


def _as_two(problem: Problem, group: Solution, first: int) -> Solution | None:
    """The group's pieces on as many bars, `first` of them cut one way and the rest another."""
    second = group.total() - first
    supply = next(iter(group)).supply
    capacity = problem.supplies[supply].capacity
    pieces = sorted(_pieces(group).items())
    ways: _Ways = {(0, 0): ()}
    for item, total in pieces:
        width = problem.widths[item]
        most = min(total // first, capacity // width, _MOST_ON_A_BAR)
        shares = []
        for in_first in range(most + 1):
            rest = total - in_first * first
            if rest % second == 0:
                shares.append((in_first, rest // second))
        ways = _with_item(ways, width, shares, capacity)
        if not ways:
            return None
    counts = ways[max(ways, key=max)]  # the fullest bar leaves the longest offcut on the other
    two: Solution = Counter()
    for side, repeat in enumerate((first, second)):
        items = tuple((item, pair[side]) for (item, _), pair in zip(pieces, counts) if pair[side])
        if items:
            two[Layout(supply, items)] += repeat
    return two


def _fewer(problem: Problem, group: Solution) -> Solution | None:
    """The group's pieces on as many bars, in one layout or else in two; None if neither is found."""
    bars = group.total()
    pieces = _pieces(group)
    if all(total % bars == 0 for total in pieces.values()):
        items = tuple((item, total // bars) for item, total in sorted(pieces.items()))
        return Counter({Layout(next(iter(group)).supply, items): bars})
    if len(group) < 3:
        return None
    rarest = min(pieces.values())  # one of the two ways has to hold it
    firsts = [first for first in range(1, min(bars - 1, rarest, 200) + 1) if rarest % first == 0]
    for first in firsts[:_MOST_SPLITS]:
        if two := _as_two(problem, group, first):
            return two
    return None


def _groups(solution: Solution) -> Iterator[tuple[Layout, ...]]:
    """Twos and threes from one supply, the least repeated first."""
    layouts = sorted(solution, key=lambda layout: (solution[layout], layout))
    for last, newest in enumerate(layouts):
        before = [layout for layout in layouts[:last] if layout.supply == newest.supply]
        yield from ((*others, newest) for size in (1, 2) for others in combinations(before, size))


def merged(problem: Problem, solution: Solution) -> Solution:
    """The solution with small groups of layouts replaced by fewer, for as long as that succeeds."""
    seen: set[tuple[tuple[Layout, int], ...]] = set()
    while True:
        before = len(solution)
        for layouts in _groups(solution):
            group = tuple((layout, solution[layout]) for layout in layouts)
            if len(seen) >= _MOST_GROUPS:
                return solution
            if group not in seen and all(repeat for _, repeat in group):
                seen.add(group)
                if fewer := _fewer(problem, Counter(dict(group))):
                    solution = solution - Counter(dict(group)) + fewer
        if len(solution) == before:
            return solution


def simplified(problem: Problem, solution: Solution, reusable: int) -> Solution:
    """`reusable` is the least slack that leaves an offcut worth keeping."""

    def merit(plan: Solution) -> tuple[int, int, int]:
        slacks = ((problem.slack(layout), repeat) for layout, repeat in plan.items())
        return problem.cost(plan), len(plan), sum(slack * repeat for slack, repeat in slacks if slack < reusable)

    for loosest in (len(solution), 32, 16, 8, 4, 3, 2):
        layouts = set(sorted(solution, key=problem.slack, reverse=True)[:loosest])
        solution = min(solution, _repacked(problem, solution, layouts), key=merit)
    return merged(problem, solution)
