"""The beam-column joints of a building."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from betondraw.core.member import Member, Section
from betondraw.core.placement import Building
from betondraw.members.beam.model import Beam
from betondraw.members.column.model import Column


@dataclass(frozen=True)
class Joint:
    """The top of a column's storey, and each beam that it carries there, with the index of that support.

    Tie beams meet at the column's foot, where `storey` is -1. `floor` is the top of the beams, in the column's own
    coordinates, `depth` that of the deepest, and `section` the column's through them.
    """

    column: str
    storey: int
    beams: tuple[tuple[str, int], ...]
    section: Section
    floor: float
    depth: float

    @property
    def at_foot(self) -> bool:
        return self.storey < 0


def joints_of(building: Building, members: Mapping[str, Member]) -> list[Joint]:
    found: dict[tuple[str, int], tuple[Column, list[tuple[Beam, str, int]]]] = {}
    for name, placement in building.placements.items():
        beam = members[name]
        for support, carrier in enumerate(placement.carriers):
            if carrier and isinstance(column := members[carrier], Column) and isinstance(beam, Beam):
                level = placement.origin[2] + beam.top - building.placements[carrier].origin[2]
                storey = column.storey_at(level - 1) if level > 1 else -1
                found.setdefault((carrier, storey), (column, []))[1].append((beam, name, support))
    return [
        Joint(
            carrier,
            storey,
            tuple((name, support) for _, name, support in beams),
            column.storeys[0 if storey < 0 else column.jointed_as(storey)].section,
            column.floors[storey + 1],
            max(beam.top for beam, _, _ in beams),
        )
        for (carrier, storey), (column, beams) in found.items()
    ]
