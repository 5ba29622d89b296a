"""A storey's placed steel against the areas that an analysis program asks for."""

from __future__ import annotations

from betondraw.common.checks.required_steel import say_basis
from betondraw.members.column.checks.forces import tied
from betondraw.members.column.checks.placed_storey import PlacedStorey


def check_storey(storey: PlacedStorey) -> None:
    if not (steel := storey.given.steel):
        return
    say_basis(storey.place(), steel)
    for level in (storey.floor + 1, storey.soffit - 1) if steel.area else ():
        area = sum(bar.bars.size.area for bar in storey.survey.working(level))
        storey.place(at=level).least("required-steel", "", steel.area, area, "mm²")
    for along, rate in enumerate(steel.ties):
        for ties in tied(storey, along) if steel.has_ties or rate else ():
            place = storey.place(("along-width", "along-depth")[along], ties.at)
            place.least("required-stirrups", "", rate, ties.rate, "mm²/mm", cure="shear")
