"""Whether the members that meet at a joint agree with each other: in their systems, and in their concrete."""

from __future__ import annotations

from collections.abc import Sequence
from typing import get_args

from betondraw.building.joints.strength import Arm
from betondraw.common.checks.ledger import Place
from betondraw.core.findings import Status
from betondraw.core.member import System
from betondraw.core.rules import Rule
from betondraw.members.column.model import Column
from betondraw.sni import joints

_RISING = get_args(System)  # from the least ductile to the most


def check_systems(place: Place, column: Column, arms: Sequence[Arm]) -> None:
    """A frame is its beams and its columns together (18.6.1.2). A beam with no system may rest on any column."""
    systems = {arm.beam.system for arm in arms if arm.can_hinge} - {"none"}
    for system in sorted(systems, key=_RISING.index):
        names = {"beams": system, "column": column.system}
        if system == column.system:
            place.say("ok", Rule.JOINT_SYSTEM, "18.6.1.2")
        elif _RISING.index(system) < _RISING.index(column.system):
            place.say("warning", Rule.JOINT_SYSTEM, "18.6.1.2", "cure.lesser-beams", **names)
        else:
            # An ordinary frame asks nothing of its columns but the shear of short ones.
            status: Status = "warning" if system == "SRPMB" else "error"
            place.say(status, Rule.JOINT_SYSTEM, "18.6.1.2", "cure.joint-system", **names)


def check_concrete(place: Place, column: Column, storey: int) -> None:
    """The load of the column above passes through the floor's concrete (15.3.1). At a roof there is none to pass."""
    floor = column.storeys[storey].floor
    if floor is None or storey + 1 == len(column.storeys):
        return
    fc = max(given.fc for given in column.storeys[storey : storey + 2])
    most = joints.MOST_FC_OVER_FLOOR * floor.fc
    place.most(Rule.FLOOR_CONCRETE, "15.3.1", most, fc, "MPa", severity="warning", floor=floor.fc, column=fc)
