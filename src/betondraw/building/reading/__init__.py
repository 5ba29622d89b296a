"""`building` turned into members: each type, with the sizes that its place gives it, read by its kind's own reader."""

from __future__ import annotations

from betondraw.building.reading import frame, parts
from betondraw.building.reading.keys import BuildingKeys
from betondraw.building.reading.layout import find_supports
from betondraw.building.reading.site import Site, Types
from betondraw.building.reading.standing import unsupported
from betondraw.building.under import with_support
from betondraw.core.errors import Problem
from betondraw.core.member import Member
from betondraw.core.placement import Building
from betondraw.input.exports.library import Library
from betondraw.input.keys.schema import validate
from betondraw.input.located import Items, Table
from betondraw.members.reading import read_member


def placed_types(data: Table) -> set[tuple[str, str]]:
    """The lists and names that the building uses as types; those are not members by themselves."""
    building = data.get("building")
    lists = building.items() if isinstance(building, Table) else ()
    entries = ((key, entry) for key, own in lists for entry in (own if isinstance(own, Items) else [own]))
    return {
        (key, " ".join(str(entry["type"]).split()))
        for key, entry in entries
        if isinstance(entry, Table) and "type" in entry
    }


def _place(site: Site) -> None:
    frame.find_columns(site)
    frame.find_lines(site)
    parts.place_walls(site)
    parts.place_footings(site)
    stacks = list(site.stacks.values())
    ordered = [line for lines in site.lines.values() for line in find_supports(lines, stacks, site.walls)]
    frame.place_columns(site)
    for line in ordered:
        frame.place_line(site, line)
    parts.place_slabs(site)
    parts.place_stairs(site)


def read_building(
    project: Table, types: Types, taken: set[str], library: Library, problems: list[Problem]
) -> tuple[Building | None, list[Member]]:
    """`taken` are the names of the project's other members."""
    if not isinstance(data := project["building"], Table):
        problems.append(Problem(project.places["building"], "building: `key: value` pairs belong here, as in `grid:`"))
        return None, []
    keys = validate(BuildingKeys, data, "building", problems)
    if keys is None:
        return None, []
    _place(site := Site(data, keys, types, taken, problems))
    hanging = unsupported(site)
    if hanging:  # its members would be read with supports that hold nothing up
        problems.extend(hanging)
        return None, []
    members, placements = list[Member](), {}
    said: set[tuple[str, str]] = set()
    for key, table, placement in site.waiting:
        found: list[Problem] = []
        name = str(table["name"])
        if "column" not in table:
            table = with_support(key, table, members, name, found)
        if member := read_member(key, table, Table(table.place), library, name, found):
            members.append(member)
            placements[member.name] = placement
        # A mistake in a type is said once, not for each of its places.
        for problem in found:
            if (mistake := (problem.place, problem.message.removeprefix(name))) not in said:
                said.add(mistake)
                problems.append(problem)
    x, y, levels = (tuple(lines.items()) for lines in (keys.grid.x, keys.grid.y, keys.levels))
    return Building(x, y, levels, placements), members
