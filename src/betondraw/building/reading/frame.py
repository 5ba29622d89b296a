"""A building's column stacks and beam lines: found on the grid, and then given their storeys and spans."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import pairwise, product

from betondraw.building.reading.layout import ASTRAY, BeamLine, Seat, Stack
from betondraw.building.reading.site import Site, given, size_of_type
from betondraw.core.errors import Problem
from betondraw.core.member import Section
from betondraw.core.placement import Placement
from betondraw.core.speaking import say
from betondraw.input.keys import callouts
from betondraw.input.keys.units import LENGTH, quantity
from betondraw.input.located import Items, Table

_OF_A_STOREY = frozenset(("section", "bars", "ties", "spiral", "per_face", "fc", "forces", "k", "Ve"))
_SHALLOWEST_JOINT = 150.0


def _sections(kind: Table) -> list[Section]:
    written = kind.get("section")
    if not written:
        raise ValueError(say("error.type-no-section", name=kind["name"]))
    return [size_of_type(callouts.section, one) for one in (written if isinstance(written, Items) else [written])]


def _settle_stack(site: Site, stack: Stack) -> Problem | None:
    """Puts its storeys in order from the bottom up, and names it after the lowest. A gap in it is a problem."""
    names = list(site.grid.levels)
    stack.storeys = {level: stack.storeys[level] for level in names if level in stack.storeys}
    first = names.index(next(iter(stack.storeys)))
    lowest_type, _ = stack.storeys[names[first]]
    stack.base = names[first - 1]
    stack.name = site.name(str(lowest_type["name"]), stack.place)
    gaps = [level for level in names[first : first + len(stack.storeys)] if level not in stack.storeys]
    if not gaps:
        return None
    message = say("error.column-gap", place=stack.place, level=gaps[0])
    return Problem(stack.source, message, follows=site.lacks("columns"))


def find_columns(site: Site) -> None:
    """Gathers the storeys at each point of the grid into a stack. A later entry overrides an earlier."""
    for index, entry in enumerate(site.keys.columns):
        with site.entry("columns", index, entry.type) as source:
            levels = site.grid.storeys(entry.start, entry.to)
            points = site.grid.points(entry.at)
            kind = site.type("columns", entry.type)
            section = _sections(kind)[0]
            for x, y in points:
                stack = site.stacks.setdefault((x, y), Stack("", f"{x}/{y}", (site.grid.x[x], site.grid.y[y]), source))
                stack.storeys |= dict.fromkeys(levels[1:], (kind, section))
    gaps = [gap for stack in site.stacks.values() if (gap := _settle_stack(site, stack))]
    if gaps:
        site.problems += gaps
        site.lacking.add("columns")


def find_lines(site: Site) -> None:
    """Lays a beam line along each grid line that an entry names, at each of its levels."""
    grid = site.grid
    for index, entry in enumerate(site.keys.beams):
        with site.entry("beams", index, entry.type) as source:
            floors = grid.floors(entry.levels)
            ends = {line: grid.ends(line, entry.start, entry.to) for line in grid.lines(entry.along)}
            kind = site.type("beams", entry.type)
            sections = _sections(kind)
            offset = f"{entry.offset:+g}" if entry.offset else ""
            for (line, (first, last)), level in product(ends.items(), floors):
                place = f"{line}{offset}/{first}-{last}"
                new = BeamLine(
                    name=site.name(entry.type, place, level),
                    place=place,
                    type=kind,
                    source=source,
                    level=level,
                    turned=line in grid.x,
                    across=grid.position(line) + entry.offset,
                    start=grid.position(first),
                    end=grid.position(last),
                    cantilevers=(entry.cantilevers[0], entry.cantilevers[1]),
                    width=sections[0].width,
                    depth=max(section.depth for section in sections),
                )
                _refuse_overlap(site, new)
                site.lines[level].append(new)


def _refuse_overlap(site: Site, new: BeamLine) -> None:
    for old in site.lines[new.level]:
        beside = old.turned == new.turned and abs(old.across - new.across) < (old.width + new.width) / 2
        if beside and min(old.reach[1], new.reach[1]) > max(old.reach[0], new.reach[0]):
            raise ValueError(say("error.beams-overlap", name=new.name, other=old.name))


def _slab_depths(site: Site) -> dict[tuple[str, str, str], float]:
    """By level and point of the grid. Mistakes are said when the slabs themselves are placed."""
    depths = {}
    for entry in site.keys.slabs:
        with suppress(ValueError):
            depth = quantity(site.type("slabs", entry.type).get("thickness", ""), LENGTH)
            for level, (x, y) in product(site.grid.floors(entry.levels), site.grid.points(entry.panels)):
                depths[level, x, y] = max(depth, _SHALLOWEST_JOINT)
    return depths


def _storeys(
    site: Site, point: tuple[str, str], stack: Stack, slabs: Mapping[tuple[str, str, str], float]
) -> Iterator[tuple[Table, Table]]:
    """Each one's type and keys. A column that passes a floor untouched, as in a void, is one tall storey."""
    under = stack.base
    types = [kind for kind, _ in stack.storeys.values()]
    for level, kind, above in zip(stack.storeys, types, [*types[1:], None]):
        beams = (line.depth for line in site.lines[level] if any(s.carrier == stack.name for s in line.supports))
        joint = max(beams, default=slabs.get((level, *point)))
        if joint or not (above is kind and site.lines[level]):
            height = site.grid.levels[level] - site.grid.levels[under]
            keys = kind.only(*_OF_A_STOREY)
            yield kind, given(keys, stack.source, name=under, height=height, joint=joint or _SHALLOWEST_JOINT)
            under = level


def place_columns(site: Site) -> None:
    """After the beams have found their supports, since the deepest at each floor gives the joint."""
    slabs = _slab_depths(site)
    for point, stack in site.stacks.items():
        storeys = Items(stack.source)
        types = []
        for kind, keys in _storeys(site, point, stack, slabs):
            storeys.put(keys, stack.source)
            types.append(" ".join(str(kind["name"]).split()))
        lowest, _ = next(iter(stack.storeys.values()))
        z = site.grid.levels[stack.base]
        footing = {"footing": site.footings[point]["thickness"]} if "thickness" in site.footings.get(point, ()) else {}
        shared = lowest.without(*(key for key in _OF_A_STOREY if key != "fc"), "height", "joint")
        table = given(shared, stack.source, name=stack.name, count=1, level=z, storeys=storeys, **footing)
        at = Placement(types[0], stack.place, stack.base, (*stack.at, z), framed=True, storey_types=tuple(types))
        site.add("columns", table, at)


def place_line(site: Site, line: BeamLine) -> None:
    """Gives a beam line its spans and supports. An end with nothing under it is a problem."""
    seats = line.supports
    for end, seat in zip((line.start, line.end), (seats[:1], seats[-1:])):
        if not seat or abs(seat[0].at - end) > ASTRAY:
            where = site.grid_name(line.turned, end)
            message = f"building: beams: {line.name}: {say('error.beam-not-carried', place=where)}"
            site.problems.append(Problem(line.source, message))
            return
    if line.cantilevers[0]:
        seats = [Seat(line.reach[0], "free", None), *seats]
    if line.cantilevers[1]:
        seats = [*seats, Seat(line.reach[1], "free", None)]
    table = given(
        line.type.without("flange"),
        line.source,
        name=line.name,
        count=1,
        spans=[b.at - a.at for a, b in pairwise(seats)],
        supports=[seat.written for seat in seats],
        grid=[site.grid_name(line.turned, seat.at) for seat in seats],
    )
    along = line.supports[0].at
    z = site.grid.levels[line.level] - line.depth
    origin = (line.across, along, z) if line.turned else (along, line.across, z)
    carriers = tuple(seat.carrier for seat in seats)
    placement = Placement(str(line.type["name"]), line.place, line.level, origin, line.turned, any(carriers), carriers)
    site.add("beams", table, placement)
