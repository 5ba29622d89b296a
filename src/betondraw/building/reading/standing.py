"""What each column and wall starts on. One that would load a beam or a slab, or hang in the air, is refused."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from betondraw.building.reading.layout import NEAR, BeamLine, WallLine
from betondraw.building.reading.site import Site
from betondraw.core.errors import Problem
from betondraw.core.speaking import say

_TIE_BEAM_NAMES = ("tiebeam", "sloof")


class _Upright(NamedTuple):
    """A column or a wall: its outline in plan, and the levels at which it starts and ends."""

    name: str
    source: str
    is_wall: bool
    plan: BaseGeometry
    base: str
    top: str
    has_footing: bool


def _strip(turned: bool, across: float, start: float, end: float, width: float) -> BaseGeometry:
    if turned:
        return shapely.box(across - width / 2, start, across + width / 2, end)
    return shapely.box(start, across - width / 2, end, across + width / 2)


def _beam_plan(line: BeamLine) -> BaseGeometry:
    return _strip(line.turned, line.across, *line.reach, line.width)


def _wall_plan(wall: WallLine) -> BaseGeometry:
    return _strip(wall.turned, wall.across, wall.start, wall.end, wall.thickness)


def _uprights(site: Site) -> Iterator[_Upright]:
    for point, stack in site.stacks.items():
        levels = list(stack.storeys)
        _, section = stack.storeys[levels[0]]
        x, y = stack.at
        plan = _strip(False, y, x - section.width / 2, x + section.width / 2, section.depth)
        yield _Upright(stack.name, stack.source, False, plan, stack.base, levels[-1], point in site.footings)
    founded = {str(table.get("under")) for key, table, _ in site.waiting if key == "footings"}
    wall_entries = [table for key, table, _ in site.waiting if key == "walls"]
    for wall, entry in zip(site.walls, wall_entries):
        name = str(entry["name"])
        source = entry.places["name"]
        yield _Upright(name, source, True, _wall_plan(wall), wall.levels[0], wall.levels[-1], name in founded)


def _slab_plans(site: Site, level: str) -> list[BaseGeometry]:
    """Mistakes are said when the slabs themselves are placed."""
    plans: list[BaseGeometry] = []
    for entry in site.keys.slabs:
        with suppress(ValueError):
            if level not in site.grid.floors(entry.levels):
                continue
            for xs, ys in map(site.grid.block, entry.panels):
                corners = (site.grid.x[xs[0]], site.grid.y[ys[0]], site.grid.x[xs[-1]], site.grid.y[ys[-1]])
                plans.append(shapely.box(*corners))
    return plans


def _is_tie_beam(line: BeamLine) -> bool:
    written = str(line.type.get("use", "")).casefold()
    return "".join(filter(str.isalnum, written)) in _TIE_BEAM_NAMES


def _over_a_storey(site: Site, upright: _Upright, others: list[_Upright]) -> bool:
    """Whether it starts inside the outline of what rises from a lower level, where there is no ground to bear on."""
    levels = site.grid.levels
    z = levels[upright.base]
    lower = [other.plan for other in others if levels[other.base] < z]
    lower += [_beam_plan(line) for level, lines in site.lines.items() if levels[level] < z for line in lines]
    outline = shapely.GeometryCollection(lower).convex_hull
    return bool(outline.intersects(upright.plan.buffer(-NEAR)))


def _on_a_wall(wall: _Upright, others: list[_Upright]) -> bool:
    """Whether walls that end at its base lie under its whole length."""
    left, bottom, right, top = wall.plan.bounds
    x = (left + right) / 2
    y = (bottom + top) / 2
    along_x = right - left > top - bottom
    axis = shapely.LineString([(left, y), (right, y)] if along_x else [(x, bottom), (x, top)])
    under = [other.plan.buffer(NEAR) for other in others if other.is_wall and other.top == wall.base]
    return bool(shapely.union_all(under).covers(axis))


def _what_is_under(upright: _Upright, beams: list[BeamLine], on_slab: bool, others: list[_Upright]) -> str:
    if beams:
        return say("standing.on-beam", beam=beams[0].name)
    for other in others:
        if other.is_wall and other.top == upright.base and other.plan.intersects(upright.plan.buffer(-NEAR)):
            return say("standing.on-wall", wall=other.name)
    return say("standing.on-slab" if on_slab else "standing.on-nothing")


def _fault(site: Site, upright: _Upright, others: list[_Upright]) -> str:
    """What is wrong with the start of a member above the lowest level; empty if it stands on a wall or the ground."""
    if upright.is_wall and _on_a_wall(upright, others):
        return ""
    beams = [line for line in site.lines[upright.base] if _beam_plan(line).intersects(upright.plan)]
    floor_beams = [line for line in beams if not _is_tie_beam(line)]
    on_slab = any(plan.intersects(upright.plan) for plan in _slab_plans(site, upright.base))
    on_a_floor = bool(floor_beams) or (on_slab and not beams)
    if upright.has_footing and not on_a_floor and not _over_a_storey(site, upright, others):
        return ""  # on higher ground, beside a basement or up a slope
    under = _what_is_under(upright, floor_beams or beams, on_slab, others)
    lowest = next(iter(site.grid.levels))
    return say("standing.refused", name=upright.name, level=upright.base, under=under, lowest=lowest)


def unsupported(site: Site) -> list[Problem]:
    """A problem for each column or wall whose load would not reach the ground through members that are checked for it.

    A beam takes every column that it meets as a support, so one that stood on the beam would seem to hold it up.
    """
    lowest = next(iter(site.grid.levels))
    uprights = list(_uprights(site))
    problems = []
    for upright in uprights:
        fault = _fault(site, upright, uprights) if upright.base != lowest else ""
        if fault:
            problems.append(Problem(upright.source, fault))
    return problems
