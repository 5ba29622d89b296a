"""Members that meet, detailed in the order in which they depend on each other."""

from __future__ import annotations

from collections.abc import Mapping

from betondraw.building.assembly import assemble
from betondraw.building.design import designed_together
from betondraw.building.foundations import linked, overlapping, seated, with_starters
from betondraw.building.framing import told_of_building
from betondraw.common.design.trial import Checked, Work
from betondraw.core.findings import Finding, phrase
from betondraw.core.member import Member
from betondraw.core.placement import Building
from betondraw.core.places import WHOLE
from betondraw.core.rules import Rule
from betondraw.sni.editions import Edition

_NOT_IN_FRAME = Finding(Rule.NEIGHBOURS, "", "unchecked", WHOLE, remark=phrase("note.neighbours"))


def _add(checked: dict[str, Checked], name: str, finding: Finding) -> None:
    cage, findings = checked[name]
    checked[name] = (cage, (*findings, finding))


def _frame(members: Mapping[str, Member], building: Building, edition: Edition, work: Work) -> dict[str, Checked]:
    framed = {name for name, placement in building.placements.items() if placement.framed}
    told = told_of_building(building, members)
    return designed_together(told, framed, edition, lambda asked: assemble(building, asked, edition, work), work)


def detailed_together(
    given: dict[str, Member], building: Building | None, edition: Edition, work: Work
) -> dict[str, Checked]:
    """Every member by name. Footings give a seat to what stands on them, and then take its starters."""
    footings = linked(given, building)
    members = seated(given, footings, work) if footings else given
    checked = _frame(members, building, edition, work) if building else {}
    alone = [name for name in members if name not in checked]
    checked |= zip(alone, work([members[name] for name in alone]))
    if footings:
        checked |= with_starters(given, footings, building, checked, work)
    if building:
        for name, finding in overlapping(building, given):
            _add(checked, name, finding)
        for name in alone:
            if name in building.placements:
                _add(checked, name, _NOT_IN_FRAME)
    return checked
