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
    own = tuple(prism for prism in cage.prisms if not prism.context)
    return (
        own,
        cage.zones,
        cage.ducts,
        frozenset((row.mark.name, row.each) for row in item.rows),
        frozenset(mark.name for mark in item.borrowed_marks),
        frozenset(f.rule for f in item.errors),
    )


def variants(items: Sequence[Detailed], building: Building | None) -> list[Variant]:
    """Where a type comes out in several ways, they are numbered: G1.1, G1.2."""
    groups: dict[tuple[str, Hashable], list[Detailed]] = {}
    for item in items:
        placement = building.placements.get(item.member.name) if building else None
        groups.setdefault((placement.type, _steel(item)) if placement else (item.member.name, None), []).append(item)
    ways, seen = Counter(name for name, _ in groups), Counter[str]()
    found = []
    for (name, steel), (first, *others) in groups.items():
        if steel is not None:
            seen[name] += 1
            member = replace(
                first.member, name=f"{name}.{seen[name]}" if ways[name] > 1 else name, count=1 + len(others)
            )
            shown = replace(first, cage=first.cage.renamed(member))
        found.append(Variant(first if steel is None else shown, tuple(item.member.name for item in (first, *others))))
    return found
