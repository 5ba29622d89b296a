"""A building's beams and columns, detailed as one piece.

Columns keep their bars where they want them. Beams follow, those that carry others first, each finding lanes between
the columns' bars and a level clear of the beams before it. Last, the columns' hooks and hoops fit round the beams.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from betondraw.building.framing import is_special
from betondraw.building.joints.checks import joint_findings
from betondraw.building.joints.judging import frame_findings, with_frame_findings, with_sway_bounds
from betondraw.building.settings import Frame
from betondraw.common.design.trial import Checked, Work
from betondraw.core.member import Member
from betondraw.core.placement import Building
from betondraw.members.beam.model import Beam
from betondraw.members.column.model import Column
from betondraw.sni.editions import Edition


def _settled(member: Member) -> Member:
    """With the bars that it has taken as given."""
    if isinstance(member, Column):
        return replace(member, storeys=tuple(replace(storey, designed=frozenset()) for storey in member.storeys))
    return replace(member, designed=frozenset()) if isinstance(member, Beam) else member


def _waves(building: Building, beams: list[Beam]) -> list[list[Beam]]:
    """Beams in batches that can be detailed side by side: each comes after all earlier beams that it meets."""
    waves: list[list[Beam]] = []
    latest: dict[tuple[str, str], int] = {}
    for beam in beams:
        placement = building.placements[beam.name]
        met = [(placement.level, carrier) for carrier in placement.carriers if carrier]
        wave = max((latest.get(key, -1) for key in met), default=-1) + 1
        # Beams on one carrying beam do not meet each other, so only columns pass the turn on.
        latest |= {key: wave for key in met if not building.placements[key[1]].carriers}
        latest[placement.level, beam.name] = wave
        waves += [[]] * (wave == len(waves))
        waves[wave] = [*waves[wave], beam]
    return waves


def assemble(
    building: Building,
    members: Mapping[str, Member],
    edition: Edition,
    work: Work,
) -> dict[str, Checked]:
    """The framed members by name. `work` designs, details and checks a batch."""
    framed = {name: members[name] for name, placement in building.placements.items() if placement.framed}
    undecided = [member for member in framed.values() if _settled(member) != member]
    chosen_alone = {cage.member.name: _settled(cage.member) for cage, _ in work(undecided)}
    frame = Frame(building, framed | chosen_alone, members, edition)
    done: dict[str, Checked] = {}

    def detail(batch: list[Member]) -> None:
        for member, checked in zip(batch, work(batch)):
            done[member.name], frame.cages[member.name] = checked, checked[0]

    beams = [member for member in framed.values() if isinstance(member, Beam)]
    # Bursting hoops can stand between the bars that cross a joint, so post-tensioned beams come last there.
    beams.sort(key=lambda beam: 2 if frame.is_carried(beam.name) else bool(beam.prestress))
    for wave in _waves(building, beams):
        # A beam's bars are chosen again at the depth that the frame leaves it, unless a carrier counts on their lanes.
        chosen = (frame.members[beam.name] if frame.is_carried(beam.name) else beam for beam in wave)
        detail([replace(beam, setting=frame.beam_setting(beam.name)) for beam in chosen])
    columns = with_sway_bounds(frame, [name for name, member in framed.items() if isinstance(member, Column)])
    for far in (False, True):
        asked = (column for column in columns if not far or frame.tails_leave(column.name))
        detail([replace(column, setting=frame.column_setting(column.name, far)) for column in asked])
    at_joints = joint_findings(frame)
    in_frame = frame_findings(frame, is_special(building, members))
    return {
        name: (cage, (*with_frame_findings(cage.member, findings, in_frame.get(name, [])), *at_joints.get(name, ())))
        for name, (cage, findings) in done.items()
    }
