"""Column stacks: each storey's layout, the splices between them, the ends of the bars, then the ties."""

from __future__ import annotations

from dataclasses import replace

from betondraw.common.detail.grouping import gathered
from betondraw.common.detail.hooks import hooked_bar
from betondraw.common.detail.room import require_core
from betondraw.core.cage import BarSet, Cage
from betondraw.core.errors import UnbuildableError
from betondraw.core.findings import phrase
from betondraw.core.geometry.distance import Capsules
from betondraw.core.geometry.solid import Solid
from betondraw.core.geometry.vectors import Z
from betondraw.members.column.detail import ends
from betondraw.members.column.detail.concrete import concrete
from betondraw.members.column.detail.layout import layouts
from betondraw.members.column.detail.splices import Stacker
from betondraw.members.column.detail.ties import Ties
from betondraw.members.column.model import Column
from betondraw.sni.editions import Edition


def upright_steel(column: Column, edition: Edition, with_feet: bool) -> Capsules:
    """The bars without their top hooks, which give way to the beams. Only a tie beam needs to know of the feet."""
    rods = Stacker(column, layouts(column), edition).build().rods
    footed = [rod for rod in rods if rod.footed]
    feet = ends.feet(column, footed, Solid(concrete(column)[:2]), edition).hooks if with_feet else {}
    paths = (
        (hooked_bar(rod.corners, rod.spot.size, Z, feet.get(rod), None), rod.spot.size.diameter / 2) for rod in rods
    )
    return Capsules.joined([Capsules.of(path.rod(radius), radius) for path, radius in paths])


def _require_straight_bars(column: Column, cage: Cage) -> None:
    """Raises UnbuildableError where a joint is so shallow that every bar has begun its hook below the beams."""
    for index, storey in enumerate(column.storeys):
        soffit = column.faces(index)[1]
        if not any(bar.bars.role == "main" for bar in cage.cut(soffit - 1)):
            raise UnbuildableError(phrase("cure.shallow-joint", number=index + 1, joint=storey.joint))


def detail_column(column: Column, edition: Edition) -> Cage:
    for given in column.storeys:
        require_core(given.section, column.cover, given.ties.diameter, given.bars.sizes[0].diameter, column.aggregate)
    prisms, plans = concrete(column), layouts(column)
    stack = Stacker(column, plans, edition).build()
    feet = ends.feet(column, [rod for rod in stack.rods if rod.footed], Solid(prisms[:2]), edition)
    tops = {}
    for storey in sorted({rod.stops for rod in stack.rods if rod.stops is not None}):
        stopping, others = ([rod for rod in stack.rods if (rod.stops == storey) == wanted] for wanted in (True, False))
        tops[storey] = ends.tops(column, storey, stopping, others, prisms, edition)
    bars = []
    for rod in stack.rods:
        top = None if rod.stops is None else tops[rod.stops].hooks[rod]
        bar = BarSet(
            rod.role,
            rod.spot.size,
            column.grade(rod.spot.size),
            hooked_bar(rod.corners, rod.spot.size, Z, feet.hooks.get(rod), top),
        )
        bars.append(bar)
    ties = Ties(column, plans, stack, bars, edition)
    ties.place(feet, tops)
    graded = (replace(tie, fy=column.tie_grade(tie.size)) for tie in (*ties.placer.bars(), *ties.spirals))
    steel = (*gathered(bars), *graded)
    notes = tuple(dict.fromkeys(stack.notes))
    cage = Cage(column, prisms, steel, tuple(ties.zones), couplers=tuple(stack.couplers), notes=notes)
    _require_straight_bars(column, cage)
    return cage
