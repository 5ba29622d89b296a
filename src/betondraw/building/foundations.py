"""Footings, and the columns and walls that stand on them.

A starter belongs to its column or wall, which places and counts it. The footing is detailed first, so that the feet
can be set on its mat; and again last, with the starters borrowed, so that its top mat and chairs clear them.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import shapely

from betondraw.building.base_loads import Standing, base_loads, with_forces_taken
from betondraw.common.design.trial import Checked, Work
from betondraw.core.cage import Cage
from betondraw.core.findings import Finding, phrase
from betondraw.core.geometry.distance import Capsules
from betondraw.core.geometry.vectors import Point, Z
from betondraw.core.member import Member
from betondraw.core.placement import Building
from betondraw.core.places import WHOLE
from betondraw.core.rules import Rule
from betondraw.core.setting import Seat, chords_of
from betondraw.members.column.model import Column
from betondraw.members.footing.detail.mats import inside_of
from betondraw.members.footing.model import Footing, Starters
from betondraw.members.wall.model import Wall

_ABOVE = 300.0  # hoops up to here are shown with the starters


def _support(members: Mapping[str, Member], footing: Footing) -> Column | Wall:
    support = members[footing.under]
    assert isinstance(support, Column | Wall)
    return support


def _type_name(name: str, building: Building | None) -> str:
    return building.placements[name].type if building and name in building.placements else name


def linked(members: Mapping[str, Member], building: Building | None) -> list[Footing]:
    """The footings that are `under` a member, with its forces. One under a special member is special (18.13.1.1)."""
    footings = [member for member in members.values() if isinstance(member, Footing) and member.under in members]
    standing = []
    for footing in footings:
        support = _support(members, footing)
        forces = base_loads(support, _type_name(support.name, building))
        standing.append(Standing(footing, _type_name(footing.name, building), forces))
    loaded = with_forces_taken(standing)
    return [replace(footing, system="SRPMK") if members[footing.under].special else footing for footing in loaded]


def _unnamed(footings: Sequence[Footing]) -> list[Member]:
    """Footings that differ only in what they are under are detailed once."""
    return [replace(footing, under="") for footing in footings]


def _seat(footings: Sequence[Footing]) -> Seat:
    """One column may stand on several kinds of footing, and must fit the least of them."""
    rooms = [footing.room() for footing in footings]
    return Seat(
        mat=max(floor for floor, _ in rooms),
        top_mat=(min(ceiling for _, ceiling in rooms), -min(footing.top_cover for footing in footings)),
        outline=_common_part([inside_of(footing) for footing in footings]),
        near_an_edge=any(footing.near_an_edge for footing in footings),
        fc=min(footing.fc for footing in footings),
    )


def _common_part(outlines: Sequence[tuple[Point, ...]]) -> tuple[Point, ...]:
    """Of convex outlines; or the first, if they are all alike or have nothing in common."""
    common = shapely.intersection_all([shapely.Polygon(outline) for outline in outlines])
    if len(set(outlines)) == 1 or not common.area:
        return outlines[0]
    return tuple((x, y) for x, y in shapely.get_coordinates(common)[:-1].tolist())


def seated(members: Mapping[str, Member], footings: Sequence[Footing], work: Work) -> dict[str, Member]:
    """The members, with each column and wall told which of the `linked` footings it stands on."""
    unnamed = _unnamed(footings)
    seated_members = {**members, **{footing.name: footing for footing in unnamed}}
    under: dict[str, list[Footing]] = {}
    for footing, (cage, _) in zip(footings, work(unnamed)):
        assert isinstance(cage.member, Footing)
        under.setdefault(footing.under, []).append(cage.member)
    for name, designed in under.items():
        support = members[name]
        assert isinstance(support, Column | Wall)
        thickness = min(footing.thickness for footing in designed)
        seated_members[name] = replace(support, seat=_seat(designed), footing=thickness)
    return seated_members


def _starters(cage: Cage, support: Column | Wall, type_name: str) -> Starters:
    found = []
    for bars in cage.bars:
        lowest, _ = bars.path.extent(Z)
        shown_under = 0.0 if bars.role in ("main", "dowel") else _ABOVE
        if offsets := tuple(at for at in bars.offsets if lowest + at[Z] < shown_under):
            found.append(replace(bars, offsets=offsets))
    return Starters(
        bars=tuple(found),
        form=chords_of(Capsules.joined([bars.capsules() for bars in found])),
        grades=frozenset(bars.fy for bars in found),
        fc=support.storeys[0].fc,
        forces=base_loads(support, type_name),
        flanged=isinstance(support, Wall) and support.flange is not None,
    )


def with_starters(
    members: Mapping[str, Member],
    footings: Sequence[Footing],
    building: Building | None,
    done: Mapping[str, Checked],
    work: Work,
) -> dict[str, Checked]:
    """The `linked` footings, detailed again round the starters of the members that are `done`."""
    started = []
    for footing in footings:
        cage, _ = done[footing.under]
        starters = _starters(cage, _support(members, footing), _type_name(footing.under, building))
        started.append(replace(footing, starters=starters))
    return {footing.name: checked for footing, checked in zip(started, work(_unnamed(started)))}


def overlapping(building: Building, members: Mapping[str, Member]) -> Iterator[tuple[str, Finding]]:
    """Footings of a building that run into each other, whose mats would clash and whose ground would count twice."""
    placed = []
    plans = []
    for name, placement in building.placements.items():
        footing = members[name]
        if isinstance(footing, Footing):
            placed.append((footing, placement.origin[Z]))
            plans.append(shapely.Polygon([placement.point((x, y, 0.0))[:2] for x, y in footing.outline]).buffer(-1))
    if not plans:
        return
    for i, j in shapely.STRtree(plans).query(plans, "intersects").T.tolist():
        footing, top = placed[i]
        other, other_top = placed[j]
        if i != j and -footing.thickness < other_top - top < other.thickness:
            remark = phrase("cure.footing-overlap", other=other.name)
            yield footing.name, Finding(Rule.FOOTING_OVERLAP, "", "error", WHOLE, remark=remark)
