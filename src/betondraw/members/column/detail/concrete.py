"""A column's concrete, with the footing under it and stubs of the beams at each joint."""

from __future__ import annotations

from betondraw.core.geometry.solid import Prism, rectangle
from betondraw.core.geometry.vectors import Z, round_up
from betondraw.members.column.model import Column


def concrete(column: Column) -> tuple[Prism, ...]:
    db = max(storey.bars.sizes[0].diameter for storey in column.storeys)
    stub = round_up(max(300, 17 * db + column.cover), 50)  # room for a tail that leaves the column
    base = column.storeys[0].section
    wide, deep = base.width / 2 + stub + 100, base.depth / 2 + stub + 100
    prisms = [Prism(Z, rectangle(-wide, -deep, wide, deep), -column.footing, 0.0, context=True, goes_on=True)]
    for index, storey in enumerate(column.storeys):
        (floor, soffit), top = column.faces(index), column.floors[index + 1]
        joint = column.storeys[column.jointed_as(index)].section
        prisms.append(Prism(Z, storey.section.centred_outline, floor, soffit))
        prisms.append(Prism(Z, joint.centred_outline, soffit, top))
        wide, deep = joint.width / 2, joint.depth / 2
        stubs = (rectangle(-wide - stub, -deep, wide + stub, deep), rectangle(-wide, -deep - stub, wide, deep + stub))
        prisms += (
            Prism(Z, outline, soffit, top, context=True, goes_on=True) for outline in stubs * (not column.setting)
        )
    return (*prisms, *(column.setting.concrete if column.setting else ()))
