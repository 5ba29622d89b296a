"""Joints that are built alike, or as each other's mirror image, so that each is drawn once."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Mapping
from itertools import product

from betondraw.building.joints.model import Joint, joints_of
from betondraw.core.geometry.vectors import sub
from betondraw.core.placement import Building
from betondraw.members.beam.model import Beam
from betondraw.members.column.model import Column
from betondraw.schedule.marks import Detailed

_Arm = tuple[bool, int, int, Hashable]  # whether it runs along y, to which side, how far off the centre, and its look


class _Looks:
    def __init__(self, building: Building, items: Mapping[str, Detailed]) -> None:
        self._placements, self._items = building.placements, items
        self._cuts: dict[Hashable, Hashable] = {}

    def _bars(self, item: Detailed, x: float) -> Hashable:
        if (key := (id(item.cage.bars), x)) not in self._cuts:
            found = ((round(abs(bar.at[0])), round(bar.at[1]), bar.bars.size) for bar in item.cage.cut(x))
            self._cuts[key] = tuple(sorted(found))
        return self._cuts[key]

    def _arms(self, joint: Joint) -> Iterator[_Arm]:
        for name, support in joint.beams:
            item, at = self._items[name], self._placements[name]
            beam = item.member
            assert isinstance(beam, Beam)
            aside = round(sub(at.origin, self._placements[joint.column].origin)[not at.turned])
            for span, side, face in zip((support - 1, support), (-1, 1), beam.edges(support)):
                if 0 <= span < len(beam.spans):
                    yield at.turned, side, aside, (at.type, beam.spans[span].section, self._bars(item, face + side))

    def of(self, joint: Joint) -> Hashable:
        column = self._items[joint.column].member
        assert isinstance(column, Column)
        own = slice(max(joint.storey, 0), joint.storey + 2)
        storeys = tuple((s.section, s.bars, s.ties, s.joint) for s in column.storeys[own])
        arms = list(self._arms(joint))
        images = frozenset(
            frozenset(
                (turned, side * flip[turned], aside * flip[not turned], look) for turned, side, aside, look in arms
            )
            for flip in product((1, -1), repeat=2)
        )
        return self._placements[joint.column].storey_types[own.start], storeys, joint.at_foot, images


def distinct_joints(building: Building, items: Mapping[str, Detailed]) -> list[list[Joint]]:
    """In the order of their numbers."""
    looks, alike = _Looks(building, items), dict[Hashable, list[Joint]]()
    for joint in joints_of(building, {name: item.member for name, item in items.items()}):
        alike.setdefault(looks.of(joint), []).append(joint)
    return list(alike.values())
