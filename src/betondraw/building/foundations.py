"""Footings, and the columns and walls that stand on them.

A starter belongs to its column or wall, which places and counts it. The footing is detailed first, so that the feet
can be set on its mat; and again last, with the starters borrowed, so that its top mat and chairs clear them.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace

import shapely

from betondraw.common.design.trial import Checked, Work
from betondraw.core.cage import Cage
from betondraw.core.findings import Finding, phrase
from betondraw.core.geometry.distance import Capsules
from betondraw.core.geometry.vectors import Z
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


def _linked(members: Mapping[str, Member]) -> list[Footing]:
    """One that is under a special column or wall is special too (18.13.1.1)."""
    found = (member for member in members.values() if isinstance(member, Footing) and member.under in members)
    return [replace(own, system="SRPMK") if members[own.under].special else own for own in found]


def _unnamed(footings: list[Footing]) -> list[Member]:
    """Footings that differ only in what they are under are detailed once."""
    return [replace(footing, under="") for footing in footings]


def seated(members: Mapping[str, Member], work: Work) -> dict[str, Member]:
    """The members, with each column and wall told what it stands on."""
    footings = _linked(members)
    others = {**members, **{footing.name: footing for footing in _unnamed(footings)}}
    seats: dict[str, list[Footing]] = {}
    for footing, (cage, _) in zip(footings, work(_unnamed(footings))):
        assert isinstance(cage.member, Footing)
        seats.setdefault(footing.under, []).append(cage.member)
    for name, own in seats.items():
        # One column may stand on several kinds of footing, and must fit the least of them.
        seat = Seat(
            max(footing.room()[0] for footing in own),
            (min(footing.room()[1] for footing in own), -min(footing.cover for footing in own)),
            min((inside_of(footing) for footing in own), key=lambda outline: shapely.Polygon(outline).area),
            any(footing.near_an_edge for footing in own),
            min(footing.fc for footing in own),
        )
        carried = others[name]
        assert isinstance(carried, Column | Wall)
        others[name] = replace(carried, seat=seat, footing=min(footing.thickness for footing in own))
    return others


def _starters(cage: Cage) -> Starters:
    found = []
    for bars in cage.bars:
        low, rising = bars.path.extent(Z)[0], bars.role in ("main", "dowel")
        if offsets := tuple(at for at in bars.offsets if low + at[Z] < (0.0 if rising else _ABOVE)):
            found.append(replace(bars, offsets=offsets))
    return Starters(tuple(found), chords_of(Capsules.joined([bars.capsules() for bars in found])))


def with_starters(members: Mapping[str, Member], done: Mapping[str, Checked], work: Work) -> dict[str, Checked]:
    """The footings whose column or wall is in the project, detailed again round its starters."""
    footings = [replace(own, starters=_starters(done[own.under][0])) for own in _linked(members)]
    return {footing.name: checked for footing, checked in zip(footings, work(_unnamed(footings)))}


def overlapping(building: Building, members: Mapping[str, Member]) -> Iterator[tuple[str, Finding]]:
    """Footings of a building that run into each other, whose mats would clash and whose ground would count twice."""
    placed = [(own, at) for name, at in building.placements.items() if isinstance(own := members[name], Footing)]
    plans = [shapely.Polygon([at.point((x, y, 0.0))[:2] for x, y in own.outline]).buffer(-1) for own, at in placed]
    for i, j in shapely.STRtree(plans).query(plans, "intersects").T.tolist() if plans else ():
        (one, at), (other, there) = placed[i], placed[j]
        if i != j and -one.thickness < there.origin[Z] - at.origin[Z] < other.thickness:
            remark = phrase("cure.footing-overlap", other=other.name)
            yield one.name, Finding(Rule.FOOTING_OVERLAP, "", "error", WHOLE, remark=remark)
