"""A footing that names the column or the wall that it is `under`."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from betondraw.core.errors import Problem
from betondraw.core.member import Member
from betondraw.core.speaking import say
from betondraw.input.located import Table
from betondraw.members.column.model import Column
from betondraw.members.wall.model import Wall

SUPPORTING = ("columns", "walls")  # the lists whose members a footing may be under


def with_support(
    kind: str,
    data: Table,
    members: Iterable[Member],
    label: str,
    problems: list[Problem],
    unread: Callable[[str], bool],
) -> Table:
    """A footing's entry, with the size of the column or wall that it is `under`.

    `unread` tells whether a column or a wall of that name may be missing from `members` for a mistake of its own.
    """
    name = data.get("under")
    if kind != "footings" or not isinstance(name, str):
        return data
    place = data.places["under"]
    name = " ".join(name.split())
    supports = (member for member in members if isinstance(member, Column | Wall))
    carried = next((member for member in supports if member.name == name), None)
    sized = data.without("column", "wall")
    if carried is None:
        message = f"{label}: under: {say('error.no-such-support', name=name[:60])}"
        problems.append(Problem(place, message, follows=unread(name)))
        return sized.with_unreadable("column")
    if isinstance(carried, Column):
        sized.put("column", str(carried.storeys[0].section), place)
    else:
        sized.put("wall", f"{carried.length:g}x{carried.thickness:g}", place)
    return sized
