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


def _formed_edges(own: BaseGeometry, neighbours: BaseGeometry, lying: bool, on_ground: bool) -> float:
    edges = []
    for part in shapely.get_parts(own):
        polygon = orient(part)
        for ring in (polygon.exterior, *polygon.interiors):
            for start, end in pairwise(ring.coords):
                up = (start[0] - end[0]) / (np.hypot(end[0] - start[0], end[1] - start[1]) or 1.0)
                if not (lying and (up > _STEEPEST_OPEN_FACE or (on_ground and up < -_STEEPEST_OPEN_FACE))):
                    edges.append(shapely.LineString([start, end]))
    return float(shapely.MultiLineString(edges).difference(neighbours.buffer(_TOUCHING)).length)


def quantities(cage: Cage) -> Quantities:
    """Formwork is every face that meets no other concrete, except tops, and undersides that are cast on the ground."""
    prisms = cage.member.counted_prisms(cage.prisms)
    whole, lying = Solid(prisms), cage.axis != Z
    on_ground = cage.member.cast_on_ground
    nothing = shapely.Polygon()
    sections = [nothing, *whole.sections, nothing]
    volume = area = 0.0
    for k, (start, end) in enumerate(pairwise(whole.levels)):
        here = [prism for prism in prisms if prism.start < (start + end) / 2 < prism.end]
        own, others = (shapely.union_all([p.polygon for p in here if p.context == side]) for side in (False, True))
        if own.is_empty:
            continue
        volume += own.area * (end - start)
        if end <= cage.member.lowest_formwork:
            continue
        area += _formed_edges(own, others.difference(own), lying, on_ground) * (end - start)
        ends = [sections[k], sections[k + 2]] if lying else [] if on_ground else [sections[k]]
        area += sum(own.difference(beyond).area for beyond in ends)
    return Quantities(volume / 1e9, area / 1e6)


def net_quantities(items: Sequence[Detailed], building: Building | None) -> dict[str, Quantities]:
    """Of one of each member, by name, with concrete that members share counted once."""
    measured: dict[object, Quantities] = {}
    found = {}
    for item in items:
        if (key := (item.cage.prisms, item.member.kind, item.member.exposure)) not in measured:
            measured[key] = quantities(item.cage)
        found[item.member.name] = measured[key]
    for name, _, volume in shared_concrete(items, building):
        found[name] = replace(found[name], concrete=found[name].concrete - volume)
    return found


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


def bars_by_storey(items: Iterable[Detailed], building: Building | None = None) -> dict[Floor, Counter[Mark]]:
    """From the ground up. Storeys of one name are one, and a storey with no name joins a named one on its level."""
    found: dict[Floor, Counter[Mark]] = {}
    for item in items:
        for bars, mark in zip(item.cage.bars, item.marks):
            for floor, count in _floors(item.member, bars, building).items():
                found.setdefault(floor, Counter())[mark] += count * item.member.count
    merged: dict[Floor, Counter[Mark]] = {}
    for floor in sorted(found, key=lambda floor: (floor.level is None, floor.level, not floor.name, floor.name)):
        same = (other for other in merged if (other.name == floor.name if floor.name else other.level == floor.level))
        merged.setdefault(next(same, floor), Counter()).update(found[floor])
    return merged


def by_level(items: Sequence[Detailed], building: Building) -> dict[str, tuple[float, float]]:
    """The concrete in m³ and the steel in kg of each level that has any. A joint is its column's, and counts once."""
    placed = [
        (item, building.placements[item.member.name]) for item in items if item.member.name in building.placements
    ]
    members = {item.member.name: item.member for item, _ in placed}
    volumes = dict.fromkeys((name for name, _ in building.levels), 0.0)
    for item, at in placed:
        own = item.cage.own
        for (start, end), section in zip(pairwise(own.levels), own.sections):
            upright = item.member.upright
            level = _storey_under(building, at.origin[Z] + (start + end) / 2).name if upright else at.level
            volumes[level] += section.area * (end - start) / 1e9
    for share in shared_concrete(items, building):
        at = building.placements[share.member]
        volumes[_storey_under(building, share.z).name if members[share.member].upright else at.level] -= share.volume
    steel = {floor.name: marks for floor, marks in bars_by_storey((item for item, _ in placed), building).items()}
    masses = {name: sum(mark.mass * count for mark, count in steel.get(name, {}).items()) for name in volumes}
    return {name: (volume, masses[name]) for name, volume in volumes.items() if volume or masses[name]}
