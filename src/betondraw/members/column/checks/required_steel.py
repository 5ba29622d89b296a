"""A storey's placed steel against the areas that an analysis program asks for."""

from __future__ import annotations

from betondraw.common.checks.required_steel import say_basis
from betondraw.core.rules import Rule
from betondraw.members.column.checks.forces import tie_stretches
from betondraw.members.column.checks.placed_storey import DIRECTIONS, PlacedStorey


def check_storey(storey: PlacedStorey) -> None:
    """The bars at the foot and the head, and every stretch of ties each way, if the storey has `steel`."""
    required = storey.given.steel
    if not required:
        return
    say_basis(storey.place(), required)
    if required.area:
        for level in (storey.foot, storey.head):
            area = sum(bar.bars.size.area for bar in storey.survey.working(level))
            storey.place(at=level).least(Rule.REQUIRED_STEEL, "", required.area, area, "mm²")
    for along, rate in enumerate(required.ties):
        if not required.has_ties and not rate:
            continue
        for ties in tie_stretches(storey, along):
            place = storey.place(DIRECTIONS[along], ties.at)
            place.least(Rule.REQUIRED_STIRRUPS, "", rate, ties.rate, "mm²/mm", cure="shear")
