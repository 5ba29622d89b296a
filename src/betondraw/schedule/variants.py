"""A building's members that come out alike, so that each is drawn once."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace

from betondraw.core.placement import Building
from betondraw.schedule.marks import Detailed


@dataclass(frozen=True)
class Variant:
    """`item` stands for all of `members`, under their type's name and with their number as its count."""

    item: Detailed
    members: tuple[str, ...]


def _steel(item: Detailed) -> Hashable:
    """What a yard and a fixer see of a member; its neighbours are on the joints' sheets."""
    cage = item.cage
    concrete = tuple(prism for prism in cage.prisms if not prism.context)
    return (
        concrete,
        cage.zones,
        cage.ducts,
        frozenset((row.mark.name, row.each) for row in item.rows),
        frozenset(mark.name for mark in item.borrowed_marks),
        frozenset(error.rule for error in item.errors),
    )


def variants(items: Sequence[Detailed], building: Building | None) -> list[Variant]:
    """Where a type comes out in several ways, they are numbered: G1.1, G1.2."""
    groups: dict[tuple[str, Hashable], list[Detailed]] = {}
    for item in items:
        placement = building.placements.get(item.member.name) if building else None
        key = (placement.type, _steel(item)) if placement else (item.member.name, None)
        groups.setdefault(key, []).append(item)
    ways = Counter(name for name, _ in groups)
    numbers: Counter[str] = Counter()
    drawn = []
    for (name, steel), alike in groups.items():
        shown = alike[0]
        if steel is not None:  # a member outside the building keeps its name and count
            numbers[name] += 1
            drawn_as = f"{name}.{numbers[name]}" if ways[name] > 1 else name
            member = replace(shown.member, name=drawn_as, count=len(alike))
            shown = replace(shown, cage=shown.cage.renamed(member))
        drawn.append(Variant(shown, tuple(item.member.name for item in alike)))
    return drawn
