"""Concrete that two of a building's members both claim, as where a tie beam runs into a pile cap."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from betondraw.core.geometry.vectors import Z, lift
from betondraw.core.placement import Building
from betondraw.schedule.marks import Detailed


class Share(NamedTuple):
    """`volume`, in m³, about the level `z`, which is not to be counted with `member`."""

    member: str
    z: float
    volume: float


def _blocks(item: Detailed, building: Building) -> Iterator[tuple[shapely.Polygon, float, float]]:
    """Its concrete in the world, as outlines in plan between two levels. Sloping parts are left out."""
    at, own = building.placements[item.member.name], item.cage.own
    for start, end, section in zip(own.levels, own.levels[1:], own.sections):
        for part in () if section.is_empty else shapely.get_parts(section):
            if own.axis == Z:
                plan = shapely.transform(part, lambda xy: at.to_world(np.pad(xy, ((0, 0), (0, 1))))[:, :2])
                yield plan, at.origin[Z] + start, at.origin[Z] + end
            elif part.area > 0.999 * part.envelope.area:
                corners = (
                    at.point(lift(part.bounds[:2], own.axis, start)),
                    at.point(lift(part.bounds[2:], own.axis, end)),
                )
                low, high = np.sort(corners, axis=0).tolist()
                yield shapely.box(*low[:2], *high[:2]), low[Z], high[Z]


def shared_concrete(items: Sequence[Detailed], building: Building | None) -> list[Share]:
    placed = [item for item in items if building and item.member.name in building.placements]
    owned = [
        (item.member, block)
        for item in placed
        if building and item.member.concrete_rank is not None
        for block in _blocks(item, building)
    ]
    if not owned:
        return []
    plans, lows, highs = (np.array(column) for column in zip(*(block for _, block in owned)))
    ranks = np.array([member.concrete_rank for member, _ in owned])
    i, j = shapely.STRtree(plans).query(plans)
    bottoms, tops = np.maximum(lows[i], lows[j]), np.minimum(highs[i], highs[j])
    kept = (ranks[i] > ranks[j]) & (tops > bottoms + 1e-6)
    i, j, bottoms, tops = i[kept], j[kept], bottoms[kept], tops[kept]
    volumes = shapely.area(shapely.intersection(plans[i], plans[j])) * (tops - bottoms) / 1e9
    rows = zip(i.tolist(), ((bottoms + tops) / 2).tolist(), volumes.tolist())
    return [Share(owned[index][0].name, z, volume) for index, z, volume in rows if volume > 1e-6]
