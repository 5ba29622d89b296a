"""A building's walls, footings and stairs, each given the sizes of its place."""

from __future__ import annotations

from itertools import pairwise, product

from betondraw.building.reading.keys import WallLineKeys
from betondraw.building.reading.layout import WallLine
from betondraw.building.reading.site import FollowingError, Site, given, size_of_type
from betondraw.core.placement import Placement
from betondraw.core.speaking import say
from betondraw.input.keys.units import LENGTH, quantity
from betondraw.input.located import Data, Table

_UNSTATED_THICKNESS = "200"  # of a wall, until its own reader says that `thickness` is missing


def _length(written: Data) -> float:
    return size_of_type(lambda value: quantity(value, LENGTH), written)


def _steps(positions: list[float]) -> list[float]:
    return [further - nearer for nearer, further in pairwise(positions)]


def _clear_of_columns(site: Site, line: str, name: str) -> float:
    """How far a column's face is from the point where two grid lines cross, along the first."""
    turned = line in site.grid.x
    stack = site.stacks.get((line, name) if turned else (name, line))
    sections = [section for _, section in stack.storeys.values()] if stack else []
    return min((section.depth if turned else section.width for section in sections), default=0.0) / 2


def _place_wall(site: Site, entry: WallLineKeys, kind: Table, source: str, line: str) -> None:
    """One wall along a grid line. It fills the way between two columns, unless its type has a length."""
    grid = site.grid
    levels = grid.storeys(entry.start, entry.to)
    elevations = [grid.levels[level] for level in levels]
    turned = line in grid.x
    across = grid.position(line)
    first, last = grid.ends(line, *entry.between)
    start = grid.position(first) + _clear_of_columns(site, line, first)
    end = grid.position(last) - _clear_of_columns(site, line, last)
    middle = (start + end) / 2
    length = _length(kind["length"]) if "length" in kind else end - start
    thickness = _length(kind.get("thickness", _UNSTATED_THICKNESS))
    site.walls.append(WallLine(turned, across, middle - length / 2, middle + length / 2, thickness, tuple(levels)))
    place = f"{line}/{first}-{last}"
    name = site.name(entry.type, place)
    table = given(kind, source, name=name, count=1, length=length, heights=_steps(elevations), level=elevations[0])
    origin = (across, middle, elevations[0]) if turned else (middle, across, elevations[0])
    site.add("walls", table, Placement(entry.type, place, levels[0], origin, turned))


def place_walls(site: Site) -> None:
    """After the columns are found, since a wall runs from the face of one to the face of the next."""
    for index, entry in enumerate(site.keys.walls):
        with site.entry("walls", index, entry.type) as source:
            kind = site.type("walls", entry.type)
            if len(set(entry.between)) != 2:
                raise ValueError(say("error.wall-between"))
            for line in site.grid.lines(entry.along):
                _place_wall(site, entry, kind, source, line)


def _under_walls(site: Site, kind: Table, source: str, wall_type: str) -> None:
    """A footing under each wall of one type."""
    walls = [wall for wall in site.waiting if wall.key == "walls" and wall.placement.type == wall_type]
    if not walls:
        message = say("error.no-wall-placed", name=wall_type)
        raise FollowingError(message) if site.lacks("walls") else ValueError(message)
    type_name = str(kind["name"])
    for _, wall, at in walls:
        if "thickness" in kind:
            wall.put("footing", kind["thickness"], kind.places["thickness"])
        table = given(kind, source, name=site.name(type_name, at.place), count=1, under=wall["name"])
        site.add("footings", table, Placement(type_name, at.place, at.level, at.origin, at.turned))


def _under_column(site: Site, point: tuple[str, str], kind: Table) -> None:
    """A footing at a point of the grid. With no column there, it lies at the lowest level."""
    x, y = point
    place = f"{x}/{y}"
    level = next(iter(site.grid.levels))
    column = {}
    if stack := site.stacks.get(point):
        level = stack.base
        _, section = next(iter(stack.storeys.values()))
        column = {"column": str(section), "under": stack.name}
    type_name = str(kind["name"])
    table = given(kind, kind.places["count"], name=site.name(type_name, place), **column)
    origin = (site.grid.x[x], site.grid.y[y], site.grid.levels[level])
    site.add("footings", table, Placement(type_name, place, level, origin))


def place_footings(site: Site) -> None:
    """After the walls. At a point of the grid, a later entry overrides an earlier."""
    for index, entry in enumerate(site.keys.footings):
        with site.entry("footings", index, entry.type) as source:
            kind = site.type("footings", entry.type)
            if not (entry.at or entry.under):
                raise ValueError(say("error.footing-nowhere"))
            points = [point for point in site.grid.points(entry.at) if point in site.stacks or "column" in kind]
            if entry.at and not points:
                message = say("error.no-column-there")
                raise FollowingError(message) if site.lacks("columns") else ValueError(message)
            site.footings |= dict.fromkeys(points, given(kind, source, count=1))
            for wall_type in entry.under:
                _under_walls(site, kind, source, wall_type)
    for point, kind in site.footings.items():
        _under_column(site, point, kind)


def place_stairs(site: Site) -> None:
    """One stair for each storey, which rises by that storey's height."""
    grid = site.grid
    for index, entry in enumerate(site.keys.stairs):
        with site.entry("stairs", index, entry.type) as source:
            kind = site.type("stairs", entry.type)
            levels = grid.storeys(entry.start, entry.to)
            for (x, y), (lower, upper) in product(grid.points(entry.at), pairwise(levels)):
                place = f"{x}/{y}"
                rise = grid.levels[upper] - grid.levels[lower]
                table = given(kind, source, name=site.name(entry.type, place, upper), count=1, rise=rise)
                origin = (grid.x[x] + entry.offset[0], grid.y[y] + entry.offset[1], grid.levels[lower])
                site.add("stairs", table, Placement(entry.type, place, upper, origin, entry.along == "y"))
