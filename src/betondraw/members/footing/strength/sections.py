"""The moments and shears at a footing's critical sections (13.2.7), each under its worst load."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import shapely

from betondraw.core.geometry.vectors import Point
from betondraw.members.footing.model import BaseLoad, Footing
from betondraw.members.footing.strength.reactions import Reaction, beyond
from betondraw.sni import footings, punching, strength
from betondraw.sni.editions import Edition

_SHORTEST_OVERHANG = 200.0  # a pad's shorter ledge is no cantilever: the support bears straight on it
_STATIONS = 4  # on a cap, whose width and bars may fall off before its moment does


@dataclass(frozen=True)
class Cut:
    """A section across the whole footing, `at` along `axis`. The overhang lies `way` (±1) from it."""

    axis: int
    way: int
    at: float
    span: tuple[float, float]

    @property
    def width(self) -> float:
        return self.span[1] - self.span[0]

    def point(self, across: float) -> Point:
        return (across, self.at) if self.axis else (self.at, across)


@dataclass(frozen=True)
class Bent:
    """`moment` is a magnitude. The cut is `at_face` of the support, or further out."""

    cut: Cut
    moment: float
    load: BaseLoad
    at_face: bool


@dataclass(frozen=True)
class Sheared:
    """A `deep` section is the one at the support's face, where piles stand within d of it."""

    cut: Cut
    d: float
    shear: float
    strength: float
    load: BaseLoad
    deep: bool = False

    @property
    def usage(self) -> float:
        return self.shear / self.strength


def half_support(footing: Footing, axis: int) -> float:
    """A round column stands as the square of equal area (13.2.7.3)."""
    side = footing.support_side(axis)
    return (punching.square_of_circle(side) if footing.support.round else side) / 2


def cut_at(footing: Footing, axis: int, way: int, distance: float) -> Cut | None:
    """None if the footing ends before it."""
    at, far = way * distance, 1e6
    if way * footing.extent(axis)[way > 0] <= distance + 1:
        return None
    line = shapely.LineString([(-far, at), (far, at)] if axis else [(at, -far), (at, far)])
    bounds = footing.polygon.intersection(line).bounds
    return Cut(axis, way, at, (bounds[1 - axis], bounds[3 - axis]))


def faces(footing: Footing, axis: int) -> Iterator[Cut]:
    """The sections at the support's faces that have a cantilever beyond them."""
    for way in (-1, 1):
        cut = cut_at(footing, axis, way, half_support(footing, axis))
        if cut and (footing.piles or way * (footing.extent(axis)[way > 0] - cut.at) > _SHORTEST_OVERHANG):
            yield cut


def _arms(footing: Footing, cut: Cut) -> list[float]:
    """How far each pile stands beyond a section."""
    return [cut.way * (at[cut.axis] - cut.at) for at in (footing.piles.at if footing.piles else ())]


def _moments(footing: Footing, cut: Cut, reactions: Sequence[Reaction]) -> Iterator[tuple[float, BaseLoad]]:
    region, arms = beyond(footing.outline, cut.axis, cut.way, cut.at), _arms(footing, cut)
    for reaction in reactions:
        net = reaction.spread(region)
        of_piles = sum(force * arm for force, arm in zip(reaction.piles, arms) if arm > 0)
        yield float(cut.way * (net[1 + cut.axis] - cut.at * net[0])) + of_piles, reaction.load


def bending(footing: Footing, reactions: Sequence[Reaction], axis: int, sagging: bool) -> list[Bent]:
    """Sections that have no moment of this sign are left out."""
    found, sign = [], 1 if sagging else -1
    for face in faces(footing, axis):
        reach = max([0.0, *_arms(footing, face)])
        for step in range(_STATIONS if reach else 1):
            if cut := cut_at(footing, axis, face.way, abs(face.at) + reach * step / _STATIONS):
                moment, load = max(_moments(footing, cut, reactions), key=lambda own: sign * own[0])
                found += [Bent(cut, sign * moment, load, not step)] * (sign * moment > 1e3)
    return found


def _shear(footing: Footing, cut: Cut, reactions: Sequence[Reaction]) -> tuple[float, BaseLoad]:
    region = beyond(footing.outline, cut.axis, cut.way, cut.at)
    shares = [footings.pile_share(arm, footing.piles.section.width) for arm in _arms(footing, cut) if footing.piles]
    shears = (
        (abs(float(own.spread(region)[0]) + sum(force * share for force, share in zip(own.piles, shares))), own.load)
        for own in reactions
    )
    return max(shears, key=lambda own: own[0])


def one_way_shear(
    footing: Footing, reactions: Sequence[Reaction], axis: int, d: float, edition: Edition
) -> list[Sheared]:
    """At d from each face (13.2.7.2). Where the overhang is pulled down, nothing shortens it: at the face."""
    found = []
    for face in faces(footing, axis):
        pulled = [
            own
            for own in reactions
            if own.load.axial < 0 or any(force < 0 and arm > 0 for force, arm in zip(own.piles, _arms(footing, face)))
        ]
        pulled = [own for own, (moment, _) in zip(pulled, _moments(footing, face, pulled)) if moment < 0]
        for cut, acting in ((cut_at(footing, axis, face.way, abs(face.at) + d), reactions), (face, pulled)):
            if cut and acting:
                shear, load = _shear(footing, cut, acting)
                carried = strength.concrete_shear(cut.width, d, footing.fc, edition)
                found.append(Sheared(cut, d, shear, strength.SHEAR_PHI * carried, load))
        if footing.piles and any(0 < arm < d + footing.piles.section.width / 2 for arm in _arms(footing, face)):
            shear, load = _shear(footing, face, reactions)
            most = footings.most_deep_shear(face.width, d, footing.fc, edition)
            found.append(Sheared(face, d, shear, strength.SHEAR_PHI * most, load, deep=True))
    return found
