"""Concrete and formwork, measured on a cage's prisms, and its steel by storey."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry
from shapely.geometry.polygon import orient

from betondraw.core.cage import BarSet, Cage
from betondraw.core.geometry.solid import Solid
from betondraw.core.geometry.vectors import Z
from betondraw.core.member import Member
from betondraw.core.placement import Building
from betondraw.schedule.marks import Detailed, Mark
from betondraw.schedule.shared_concrete import shared_concrete

_STEEPEST_OPEN_FACE = 0.7  # the cosine of the slope: concrete on a top of up to 45° needs no form
_TOUCHING = 1e-3


@dataclass(frozen=True)
class Quantities:
    """Of one member, in m³ and m²."""

    concrete: float
    formwork: float


def _formed_edges(section: BaseGeometry, neighbours: BaseGeometry, lying: bool, on_ground: bool) -> float:
    """The length of a cross-section's perimeter that needs a form, in mm. Only a lying member's has a top."""
    edges = []
    for part in shapely.get_parts(section):
        polygon = orient(part)
        for ring in (polygon.exterior, *polygon.interiors):
            for start, end in pairwise(ring.coords):
                length = np.hypot(end[0] - start[0], end[1] - start[1]) or 1.0
                faces_up = (start[0] - end[0]) / length  # the upward part of the edge's outward normal
                is_top = faces_up > _STEEPEST_OPEN_FACE
                rests_on_ground = on_ground and faces_up < -_STEEPEST_OPEN_FACE
                if not (lying and (is_top or rests_on_ground)):
                    edges.append(shapely.LineString([start, end]))
    return float(shapely.MultiLineString(edges).difference(neighbours.buffer(_TOUCHING)).length)


def quantities(cage: Cage) -> Quantities:
    """Formwork is every face that meets no other concrete, except tops, and undersides that are cast on the ground."""
    prisms = cage.member.counted_prisms(cage.prisms)
    whole = Solid(prisms)
    lying = cage.axis != Z
    on_ground = cage.member.cast_on_ground
    nothing = shapely.Polygon()
    sections_before = [nothing, *whole.sections]
    sections_after = [*whole.sections[1:], nothing]
    volume = 0.0
    area = 0.0
    # Slice by slice along the axis, between the levels at which the section changes.
    for (start, end), before, after in zip(pairwise(whole.levels), sections_before, sections_after):
        here = [prism for prism in prisms if prism.start < (start + end) / 2 < prism.end]
        section = shapely.union_all([prism.polygon for prism in here if not prism.context])
        if section.is_empty:
            continue
        volume += section.area * (end - start)
        if end <= cage.member.lowest_formwork:
            continue
        neighbours = shapely.union_all([prism.polygon for prism in here if prism.context]).difference(section)
        area += _formed_edges(section, neighbours, lying, on_ground) * (end - start)
        if lying:  # both ends of the slice
            area += section.difference(before).area + section.difference(after).area
        elif not on_ground:  # its underside
            area += section.difference(before).area
    return Quantities(volume / 1e9, area / 1e6)


def net_quantities(items: Sequence[Detailed], building: Building | None) -> dict[str, Quantities]:
    """Of one of each member, by name, with concrete that members share counted once."""
    measured: dict[object, Quantities] = {}
    net = {}
    for item in items:
        key = (item.cage.prisms, item.member.kind, item.member.exposure)
        if key not in measured:
            measured[key] = quantities(item.cage)
        net[item.member.name] = measured[key]
    for name, _, volume in shared_concrete(items, building):
        net[name] = replace(net[name], concrete=net[name].concrete - volume)
    return net


class Floor(NamedTuple):
    """A storey, by the level that it stands on. Members that do not say their storey have no level."""

    level: float | None
    name: str = ""


@lru_cache(maxsize=4096)
def _storey_under(building: Building, z: float) -> Floor:
    """In a building, a level has the slabs and beams at it, and the columns and walls under it."""
    name, level = next((level for level in building.levels if level[1] >= z - 1), building.levels[-1])
    return Floor(level, name)


def _floors(member: Member, bars: BarSet, building: Building | None) -> Counter[Floor]:
    """How many of a set's bars each storey has. In an upright member, a bar goes by the level of its middle."""
    if building and (at := building.placements.get(member.name)):
        if not member.upright:
            return Counter({Floor(dict(building.levels)[at.level], at.level): len(bars.offsets)})
        middles = at.origin[Z] + sum(bars.path.extent(Z)) / 2 + bars.shifts[:, Z]
        return Counter(map(partial(_storey_under, building), middles.tolist()))
    if not member.upright:
        return Counter({Floor(None): len(bars.offsets)})
    heights = bars.path.points[:, Z]
    middles = (heights.min() + heights.max()) / 2 + bars.shifts[:, Z]
    floors = map(member.floor_under, middles.tolist())
    return Counter(Floor(*floor) if floor else Floor(None) for floor in floors)


def _same_storey(floor: Floor, other: Floor) -> bool:
    return other.name == floor.name if floor.name else other.level == floor.level


def bars_by_storey(items: Iterable[Detailed], building: Building | None = None) -> dict[Floor, Counter[Mark]]:
    """From the ground up. Storeys of one name are one, and a storey with no name joins a named one on its level."""
    counts: dict[Floor, Counter[Mark]] = {}
    for item in items:
        for bars, mark in zip(item.cage.bars, item.marks):
            for floor, count in _floors(item.member, bars, building).items():
                counts.setdefault(floor, Counter())[mark] += count * item.member.count
    merged: dict[Floor, Counter[Mark]] = {}
    for floor in sorted(counts, key=lambda floor: (floor.level is None, floor.level, not floor.name, floor.name)):
        storey = next((other for other in merged if _same_storey(floor, other)), floor)
        merged.setdefault(storey, Counter()).update(counts[floor])
    return merged


def _concrete_by_level(placed: Sequence[Detailed], building: Building) -> dict[str, float]:
    """In m³, for every level."""
    members = {item.member.name: item.member for item in placed}

    def level_of(name: str, z: float) -> str:
        return _storey_under(building, z).name if members[name].upright else building.placements[name].level

    volumes = {name: 0.0 for name, _ in building.levels}
    for item in placed:
        base = building.placements[item.member.name].origin[Z]
        solid = item.cage.own_concrete
        for (start, end), section in zip(pairwise(solid.levels), solid.sections):
            volumes[level_of(item.member.name, base + (start + end) / 2)] += section.area * (end - start) / 1e9
    for share in shared_concrete(placed, building):
        volumes[level_of(share.member, share.z)] -= share.volume
    return volumes


def by_level(items: Sequence[Detailed], building: Building) -> dict[str, tuple[float, float]]:
    """The concrete in m³ and the steel in kg of each level that has any. A joint is its column's, and counts once."""
    placed = [item for item in items if item.member.name in building.placements]
    bars = {floor.name: counts for floor, counts in bars_by_storey(placed, building).items()}
    totals = {}
    for level, volume in _concrete_by_level(placed, building).items():
        mass = sum(mark.mass * count for mark, count in bars.get(level, {}).items())
        if volume or mass:
            totals[level] = (volume, mass)
    return totals
