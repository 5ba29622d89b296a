"""The feet of starters, and the hooks of bars that end in a joint."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import product

import shapely

from betondraw.common.detail.hooks import BarEnd, Hook, HookFitter, bend_radius, end_cover, hooked_bar, passing_step
from betondraw.core.geometry.distance import Capsules
from betondraw.core.geometry.path import Path
from betondraw.core.geometry.solid import Prism, Solid
from betondraw.core.geometry.vectors import Point, Z, round_up, turned
from betondraw.core.setting import Seat
from betondraw.members.column.detail import joints
from betondraw.members.column.detail.splices import Rod
from betondraw.members.column.model import Column
from betondraw.sni import lengths
from betondraw.sni.editions import Edition
from betondraw.sni.spacing import GROUND_COVER

FOOTING_MAT = 35.0  # two layers of bars, on which the feet stand
_SKEWS = (0, 6, 10, 15, 22, 30, 45, 60, 72, -6, -10, -15, -22, -30, -45, -60, -72)
_CORNER_SKEWS = (0, 45, 38, 30, 20, 10, -45, -38, -30, -20, -10, 5, -5, 15, -15, 25, -25)  # 45 lies along a face
_MOST_LEVELS = 5


@dataclass(frozen=True)
class Ends:
    """The hook of each bar that ends in one footing or joint."""

    hooks: dict[Rod, Hook]


def _groups(ends: dict[Rod, BarEnd]) -> list[list[Rod]]:
    """Bars whose tails can share a level: the corners and each pair of opposite faces, or opposite bars."""
    rods = list(ends)
    if not any(rod.spot.corner for rod in rods):
        half = len(rods) // 2
        return [rods[k::half] for k in range(half)] if half else [rods]
    faces = [[rod for rod in rods if not rod.spot.corner and abs(rod.spot.inward[k]) > 0.5] for k in (0, 1)]
    return [[rod for rod in rods if rod.spot.corner], *sorted(faces, key=len, reverse=True)]


def _choices(rod: Rod, reaches: Sequence[float], turns: Sequence[float]) -> list[Hook]:
    skews = _CORNER_SKEWS if rod.spot.corner else _SKEWS
    ways = [turned(rod.spot.inward, skew) for skew in skews]
    if rod.footed and reaches[0] < 0:  # a foot that is skewed far enough leads away from the centre (18.13.2.2)
        x, y = rod.spot.at
        ways = [way for way in ways if way[0] * x + way[1] * y < 0]
    return [Hook(reach, turn, way) for turn, reach, way in product(turns, reaches, ways)]


def _any_way(rod: Rod, reaches: Sequence[float]) -> list[Hook]:
    """Inward first, and outward last."""
    outward = [Hook(at, 90, turned(_outward(rod, True), by)) for at in reaches for by in (0, 15, -15)]
    return _choices(rod, reaches, (90, 180)) + outward


def _pinwheel(
    column: Column,
    ends: dict[Rod, BarEnd],
    passing: Sequence[Capsules],
    reaches: Sequence[float],
    room: Solid,
    turn: float,
) -> dict[Rod, Hook] | None:
    """A ring of tails all turned alike, on each level in turn, which makes one mark a level."""
    if any(rod.spot.corner for rod in ends):
        return None
    rods = sorted(ends, key=lambda rod: math.atan2(*rod.spot.inward))
    ways = list(product(range(1, len(reaches) + 1), (skew for skew in _SKEWS if skew >= 0)))
    choices = [
        [Hook(reaches[k % levels], turn, turned(rod.spot.inward, skew)) for levels, skew in ways]
        for k, rod in enumerate(rods)
    ]
    fitter = HookFitter(ends.values(), passing, Z, column.cover)
    fitted = fitter.fit_together([ends[rod] for rod in rods], choices, room)
    return {rod: fitter.hooks[end] for rod, end in ends.items()} if fitted else None


def _marks(hooks: dict[Rod, Hook]) -> int:
    """Roughly how many. A tail's direction makes another mark only on a bar that is cranked too."""
    skews = {rod: round(math.dist(hook.toward, rod.spot.inward), 2) for rod, hook in hooks.items()}
    return len({(hook.reach, hook.degrees, skews[rod] * (len(rod.corners) > 2)) for rod, hook in hooks.items()})


def _inward(
    column: Column,
    ends: dict[Rod, BarEnd],
    passing: Sequence[Capsules],
    reaches: Sequence[float],
    room: Solid,
    turns: Sequence[float] = (90,),
) -> dict[Rod, Hook] | None:
    """Tails toward the inside, on as few levels as will do, since each level is one more mark."""
    groups, found = _groups(ends), [_pinwheel(column, ends, passing, reaches, room, turns[0])]
    for levels, order in product(sorted({2, len(reaches)}), (groups, [*groups[1:], groups[0]])):
        fitter = HookFitter(ends.values(), passing, Z, column.cover)
        choices = ([_choices(rod, reaches[:levels], turns) for rod in group] for group in order)
        if all(fitter.fit([ends[rod] for rod in group], own, room, False) for group, own in zip(order, choices)):
            found.append({rod: fitter.hooks[end] for rod, end in ends.items()})
            break
    return min(filter(None, found), key=_marks, default=None)


def _outward(rod: Rod, along_beams: bool) -> Point:
    x, y = rod.spot.inward
    if not along_beams:
        return (-x, -y)
    return (-1.0 if x > 0 else 1.0, 0.0) if abs(x) > abs(y) - 1e-6 else (0.0, -1.0 if y > 0 else 1.0)


def _levels(furthest: float, outward: int, critical: float, rods: Sequence[Rod], needed: float) -> list[float]:
    """As many as still anchor the bars; two at the least, since tails must cross."""
    step = passing_step(max(rod.spot.size for rod in rods))
    count = int(((furthest - critical) * outward - needed) // step) + 1
    return [furthest - outward * step * level for level in range(min(max(count, 2), _MOST_LEVELS))]


def _needed(column: Column, rods: Sequence[Rod], fc: float, edition: Edition, in_joint: bool) -> float:
    size = max(rod.spot.size for rod in rods)
    db = size.diameter
    if column.special and in_joint:
        return lengths.joint_hook_development_length(db, column.grade(size), fc)
    return lengths.hook_development_length(db, column.grade(size), fc, edition, covered=not in_joint)


def _within(seat: Seat, hooks: dict[Rod, Hook]) -> bool:
    """Whether the tails end inside the footing's cage."""
    tips = [hooked_bar(rod.corners, rod.spot.size, Z, hook, None).start[:2] for rod, hook in hooks.items()]
    return bool(shapely.Polygon(seat.outline).covers(shapely.MultiPoint(tips)))


def feet(column: Column, rods: Sequence[Rod], solid: Solid, edition: Edition) -> Ends:
    """Outward, where they stand firm; in SRPMK toward the column's centre (18.13.2.2) if they can be."""
    furthest = min(-column.footing + GROUND_COVER + FOOTING_MAT, -min(column.footing - column.cover, 150.0))
    if seat := column.seat:
        furthest = seat.mat
    outward = {rod: Hook(furthest, 90, _outward(rod, along_beams=False)) for rod in rods}
    if column.special or (seat and not _within(seat, outward)):
        ends = {rod: BarEnd(rod.corners[0][:2], rod.spot.size, -1, 100.0, furthest / 3) for rod in rods}
        fc = column.footing_fc(column.storeys[0].fc)
        reaches = _levels(furthest, -1, 0.0, rods, _needed(column, rods, fc, edition, in_joint=False))
        if hooks := _inward(column, ends, (), reaches, solid):
            return Ends(hooks)
    return Ends(outward)


def tops(
    column: Column, storey: int, rods: Sequence[Rod], others: Sequence[Rod], prisms: Sequence[Prism], edition: Edition
) -> Ends:
    """Straight if the joint is deep enough. Else hooked inward: within the column, or on into the beams beyond."""
    here, soffit, top = column.storeys[storey], column.faces(storey)[1], column.floors[storey + 1]
    roof = storey + 1 == len(column.storeys)
    db = max(rod.spot.size for rod in rods).diameter
    fy = max(column.grade(rod.spot.size) for rod in rods)
    fc = column.joint_fc(storey)
    # Under a floor a last hoop goes above them.
    furthest = top - (end_cover(column, db) if roof else column.cover + round_up(here.ties.diameter + 2, 5))
    bond = lengths.Bond(db, fy, fc, column.cover + here.ties.diameter, 2 * db)
    if not column.special and furthest - soffit >= lengths.development_length(bond, "simplified", edition):
        return Ends(dict.fromkeys(rods, Hook(furthest)))
    furthest = min(furthest, joints.headroom(column, storey)) if column.setting else furthest
    reaches = _levels(furthest, 1, soffit, rods, _needed(column, rods, fc, edition, in_joint=True))
    claim = reaches[-1] - bend_radius(max(rod.spot.size for rod in rods)) - db
    ends = {rod: BarEnd(rod.at, rod.spot.size, 1, min(soffit, claim) - 100, claim) for rod in rods}
    passing = [
        Capsules.of(Path.through(rod.corners, bend_radius(rod.spot.size)).rod(radius), radius)
        for rod in others
        for radius in [rod.spot.size.diameter / 2]
        if rod.corners[0][2] < top and rod.corners[-1][2] > soffit
    ]
    passing.append(joints.beam_steel(column, storey))
    near = [prism for prism in prisms if prism.start <= top and prism.end >= soffit]
    core, among_beams = _core(column, storey), Solid(near)
    # A tail that leaves the core needs the ordinary ldh, so the deepest levels are the last resort.
    ordinary = lengths.hook_development_length(db, fy, fc, edition)
    outer = _levels(furthest, 1, soffit, rods, ordinary)
    tries = [(core, (90,), reaches), (core, (180, 90), reaches), (among_beams, (90,), outer)]
    for room, turns, levels in tries + [(among_beams, (90,), reaches)] * (outer != reaches):
        if hooks := _inward(column, ends, passing, levels, room, turns):
            return Ends(hooks)
    fitter = HookFitter(ends.values(), passing, Z, column.cover)
    if fitter.untangle({ends[rod]: _any_way(rod, reaches) for rod in rods}, among_beams):
        return Ends({rod: fitter.hooks[end] for rod, end in ends.items()})
    choices = [[Hook(at, 90, turned(_outward(rod, True), by)) for at in reaches for by in (0, 15, -15)] for rod in rods]
    if column.setting:  # its beams are known, and a side may have none
        choices = [own + _choices(rod, reaches, (180,)) for rod, own in zip(rods, choices)]
    fitter.fit(list(ends.values()), choices, among_beams, insist=True)
    return Ends({rod: fitter.hooks[end] for rod, end in ends.items()})


def _core(column: Column, storey: int) -> Solid:
    """The joint, less the thickness of its hoops: tails that stay in the column stay inside those too."""
    here = column.storeys[column.jointed_as(storey)]
    less = 2 * here.ties.diameter
    section = replace(here.section, width=here.section.width - less, depth=here.section.depth - less)
    return Solid([Prism(Z, section.centred_outline, column.floors[storey] - 1000, column.floors[storey + 1])])
