"""A project's bars as orders to cut, and their plans."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from functools import lru_cache

from betondraw.core.callouts import BarSize
from betondraw.core.project import Project
from betondraw.cutting.plan import Order, Piece, Plan
from betondraw.cutting.planner import plan
from betondraw.schedule.marks import Row, rows_by_mark

# The search that a build gives each size. It grows with the steel at stake.
_LEAST_EFFORT = 1.5e5
_EFFORT_A_BAR = 500.0
_MOST_EFFORT = 3e6


def _pieces(rows: Iterable[Row]) -> dict[tuple[BarSize, float], list[Piece]]:
    """By size and grade: how many of each mark each phase needs."""
    pieces: dict[tuple[BarSize, float], list[Piece]] = {}
    for mark, uses in rows_by_mark(rows).items():
        phases: Counter[int] = Counter()
        for row in uses:
            phases[row.member.phase] += row.total
        for phase, count in sorted(phases.items()):
            pieces.setdefault((mark.size, mark.fy), []).append(Piece(mark.name, mark.cut_length, count, phase))
    return pieces


def orders(rows: Iterable[Row], project: Project) -> dict[tuple[BarSize, float], Order]:
    """One for each size and grade. An offcut that gives no grade is taken to be of its size's lowest."""
    settings = project.cutting
    pieces = _pieces(rows)
    stock = settings.stock or tuple(sorted({int(member.stock) for member in project.members}))
    by_steel = {}
    for size, fy in sorted(pieces):
        lowest_grade = min(grade for other, grade in pieces if other == size)
        offcuts = tuple(
            (offcut.length, offcut.count)
            for offcut in settings.offcuts
            if offcut.size == size and (offcut.fy or lowest_grade) == fy
        )
        kg_per_m = project.unit_masses.get(size, size.kg_per_m)
        wanted = tuple(pieces[size, fy])
        by_steel[size, fy] = Order(str(size), fy, wanted, stock, settings.kerf, settings.reusable, offcuts, kg_per_m)
    return by_steel


@lru_cache(maxsize=128)
def _planned(order: Order) -> Plan:
    bars = sum(piece.length * piece.pieces for piece in order.pieces) / max(order.stock)
    return plan(order, min(_LEAST_EFFORT + _EFFORT_A_BAR * bars, _MOST_EFFORT))


def cutting_plans(rows: Iterable[Row], project: Project) -> list[Plan]:
    """By size and grade. Writers that ask for the same rows share one solve."""
    return [_planned(order) for order in orders(rows, project).values()]
