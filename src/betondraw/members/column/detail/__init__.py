"""Column stacks: each storey's layout, the splices between them, the ends of the bars, then the ties."""

from __future__ import annotations

from betondraw.common.detail.grouping import gathered
from betondraw.common.detail.room import require_core
from betondraw.core.cage import BarSet, Cage
from betondraw.core.errors import UnbuildableError
from betondraw.core.findings import phrase
from betondraw.core.geometry.distance import Capsules
from betondraw.members.column.detail import ends
from betondraw.members.column.detail.concrete import concrete
from betondraw.members.column.detail.layout import layouts
from betondraw.members.column.detail.splices import Stacker
from betondraw.members.column.detail.ties import Ties
from betondraw.members.column.model import Column
from betondraw.sni.editions import Edition


def upright_steel(column: Column, edition: Edition) -> Capsules:
    """The bars with their feet, but without their top hooks, which give way to the beams."""
    rods = Stacker(column, layouts(column), edition).build().rods
    feet = ends.feet(column, [rod for rod in rods if rod.footed])
    return Capsules.joined([rod.capsules(feet.get(rod)) for rod in rods])


def _require_straight_bars(column: Column, cage: Cage) -> None:
    """Raises UnbuildableError where a joint is so shallow that every bar has begun its hook below the beams."""
    for index, storey in enumerate(column.storeys):
        soffit = column.faces(index)[1]
        if not any(bar.bars.role == "main" for bar in cage.cut(soffit - 1)):
            raise UnbuildableError(phrase("cure.shallow-joint", number=index + 1, joint=storey.joint))


def detail_column(column: Column, edition: Edition) -> Cage:
    """The column's concrete and steel, fitted to its setting if it has one."""
    for given in column.storeys:
        require_core(given.section, column.cover, given.ties.diameter, given.bars.sizes[0].diameter, column.aggregate)
    prisms = concrete(column)
    plans = layouts(column)
    stack = Stacker(column, plans, edition).build()
    feet = ends.feet(column, [rod for rod in stack.rods if rod.footed])
    tops = {}
    for storey in sorted({rod.stops for rod in stack.rods if rod.stops is not None}):
        stopping = [rod for rod in stack.rods if rod.stops == storey]
        others = [rod for rod in stack.rods if rod.stops != storey]
        tops[storey] = ends.tops(column, storey, stopping, others, prisms, edition)
    bars = []
    for rod in stack.rods:
        top = None if rod.stops is None else tops[rod.stops][rod]
        bars.append(BarSet(rod.role, rod.spot.size, column.grade(rod.spot.size), rod.path(feet.get(rod), top)))
    ties = Ties(column, plans, stack, bars, edition)
    ties.place(feet, tops)
    steel = (*gathered(bars), *ties.placer.bars(), *ties.spirals)
    notes = tuple(dict.fromkeys(stack.notes))
    cage = Cage(column, prisms, steel, tuple(ties.zones), couplers=tuple(stack.couplers), notes=notes)
    _require_straight_bars(column, cage)
    return cage
