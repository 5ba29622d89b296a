"""A footing that names the column or the wall that it is `under`."""

from __future__ import annotations

from collections.abc import Iterable

from betondraw.core.errors import Problem
from betondraw.core.member import Member
from betondraw.input.located import Table
from betondraw.members.column.model import Column
from betondraw.members.wall.model import Wall


def with_support(kind: str, data: Table, members: Iterable[Member], label: str, problems: list[Problem]) -> Table:
    """A footing's entry, with the size of the column or wall that it is `under`."""
    name = data.get("under")
    if kind != "footings" or not isinstance(name, str):
        return data
    place = data.places["under"]
    name = " ".join(name.split())
    supports = (member for member in members if isinstance(member, Column | Wall))
    carried = next((member for member in supports if member.name == name), None)
    if carried is None:
        problems.append(Problem(place, f"{label}: under: no sound column or wall is named {name[:60]!r}; name one"))
        return data
    sized = data.without("column", "wall")
    if isinstance(carried, Column):
        sized.put("column", str(carried.storeys[0].section), place)
    else:
        sized.put("wall", f"{carried.length:g}x{carried.thickness:g}", place)
    return sized
