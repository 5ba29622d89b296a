"""Concrete that two of a building's members both claim, as where a tie beam runs into a pile cap."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from betondraw.core.geometry.vectors import Z, lift
from betondraw.core.member import Member
from betondraw.core.placement import Building, Placement
from betondraw.schedule.marks import Detailed


class Share(NamedTuple):
    """`volume`, in m³, about the level `z`, which is not to be counted with `member`."""

    member: str
    z: float
    volume: float


class _Block(NamedTuple):
    """Concrete in the world: an outline in plan, between two levels."""

    member: Member
    plan: shapely.Polygon
    bottom: float
    top: float


def _blocks(item: Detailed, at: Placement) -> Iterator[_Block]:
    """A member's concrete. Sloping parts are left out."""
    solid = item.cage.own_concrete
    for (start, end), section in zip(pairwise(solid.levels), solid.sections):
        if section.is_empty:
            continue
        for part in shapely.get_parts(section):
            if solid.axis == Z:
                plan = shapely.transform(part, lambda xy: at.to_world(np.pad(xy, ((0, 0), (0, 1))))[:, :2])
                yield _Block(item.member, plan, at.origin[Z] + start, at.origin[Z] + end)
            elif part.area > 0.999 * part.envelope.area:  # a rectangle
                corner = at.point(lift(part.bounds[:2], solid.axis, start))
                opposite = at.point(lift(part.bounds[2:], solid.axis, end))
                low, high = np.sort((corner, opposite), axis=0).tolist()
                yield _Block(item.member, shapely.box(*low[:2], *high[:2]), low[Z], high[Z])


def shared_concrete(items: Sequence[Detailed], building: Building | None) -> list[Share]:
    """Where two members overlap, the one with the greater `concrete_rank` gives the volume up."""
    if not building:
        return []
    blocks: list[_Block] = []
    for item in items:
        if item.member.name in building.placements and item.member.concrete_rank is not None:
            blocks += _blocks(item, building.placements[item.member.name])
    if not blocks:
        return []
    plans = np.array([block.plan for block in blocks])
    bottoms = np.array([block.bottom for block in blocks])
    tops = np.array([block.top for block in blocks])
    ranks = np.array([block.member.concrete_rank for block in blocks])
    givers, keepers = shapely.STRtree(plans).query(plans)  # every pair that is near in plan, both ways round
    lows = np.maximum(bottoms[givers], bottoms[keepers])
    highs = np.minimum(tops[givers], tops[keepers])
    overlap = (ranks[givers] > ranks[keepers]) & (highs > lows + 1e-6)
    givers, keepers, lows, highs = (values[overlap] for values in (givers, keepers, lows, highs))
    volumes = shapely.area(shapely.intersection(plans[givers], plans[keepers])) * (highs - lows) / 1e9
    shares = zip(givers.tolist(), ((lows + highs) / 2).tolist(), volumes.tolist())
    return [Share(blocks[giver].member.name, z, volume) for giver, z, volume in shares if volume > 1e-6]
