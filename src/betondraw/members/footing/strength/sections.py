"""The moments and shears at a footing's critical sections (13.2.7), each under its worst load."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import shapely

from betondraw.core.geometry.vectors import Point, X, Y
from betondraw.members.footing.model import BaseLoad, Footing, Piles
from betondraw.members.footing.strength.reactions import Reaction, Region, beyond
from betondraw.sni import footings, punching, strength
from betondraw.sni.editions import Edition

_SHORTEST_OVERHANG = 200.0  # a pad's shorter ledge is no cantilever: the support bears straight on it
_STATIONS = 4  # on a cap, whose width and bars may fall off before its moment does
_LEAST_MOMENT = 1e3  # Nmm: less is only rounding
_FAR = 1e6  # mm: beyond the edge of any footing


@dataclass(frozen=True)
class Cut:
    """A section `at` along `axis`, across the whole footing or one `strip`. The overhang lies `way` (±1) from it."""

    axis: int
    way: int
    at: float
    span: tuple[float, float]
    strip: bool = False

    @property
    def width(self) -> float:
        """b: the length of the section in plan."""
        return self.span[1] - self.span[0]

    def takes_in(self, across: float) -> bool:
        """Whether a bar or a pile that lies at `across` is in its width."""
        return not self.strip or self.span[0] <= across < self.span[1]

    def point(self, across: float) -> Point:
        """The point of the section that lies at `across`, as x and y."""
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
        """Vu / φVn."""
        return self.shear / self.strength


def half_support(footing: Footing, axis: int) -> float:
    """A round column stands as the square of equal area (13.2.7.3)."""
    side = footing.support_side(axis)
    return (punching.square_of_circle(side) if footing.support.round else side) / 2


def cut_at(footing: Footing, axis: int, way: int, distance: float) -> Cut | None:
    """The section at a `distance` from the support's centre. None if the footing ends before it."""
    if footing.reach(axis, way) <= distance + 1:
        return None
    at = way * distance
    line = shapely.LineString([(-_FAR, at), (_FAR, at)] if axis else [(at, -_FAR), (at, _FAR)])
    x0, y0, x1, y1 = footing.polygon.intersection(line).bounds
    return Cut(axis, way, at, (x0, x1) if axis else (y0, y1))


def faces(footing: Footing, axis: int) -> Iterator[Cut]:
    """The sections at the support's faces that have a cantilever beyond them."""
    distance = half_support(footing, axis)
    for way in (-1, 1):
        cut = cut_at(footing, axis, way, distance)
        if cut and (footing.piles or footing.reach(axis, way) - distance > _SHORTEST_OVERHANG):
            yield cut


def _arms(footing: Footing, cut: Cut) -> list[float]:
    """How far each pile stands beyond a section. Those of other strips are taken to stand far behind it."""
    if not footing.piles:
        return []
    return [cut.way * (at[cut.axis] - cut.at) if cut.takes_in(at[1 - cut.axis]) else -_FAR for at in footing.piles.at]


def is_cantilever(footing: Footing, face: Cut) -> bool:
    """Whether soil, or a pile's centre, lies beyond a face."""
    return not footing.piles or max(_arms(footing, face)) > 0


def _pile_strips(footing: Footing, piles: Piles, face: Cut) -> list[tuple[float, float]]:
    """One for each row of piles that runs out from the wall, reaching halfway to the next rows."""
    xs = sorted(x for (x, _), arm in zip(piles.at, _arms(footing, face)) if arm > 0)
    borders = [(left + right) / 2 for left, right in pairwise(xs) if right - left >= piles.section.width]
    if not borders:
        return []
    return list(pairwise([face.span[0], *borders, face.span[1]]))


def _end_strips(footing: Footing, face: Cut) -> list[tuple[float, float]]:
    """On soil the pressure is greatest at an end, where it spreads over twice the overhang."""
    width = 2 * (footing.reach(Y, face.way) - abs(face.at))
    if width >= face.width:
        return []
    start, end = face.span
    return [(start, start + width), (end - width, end)]


def _roots(footing: Footing, axis: int) -> Iterator[Cut]:
    """The faces. Moments in a wall's plane gather at its ends, so its long faces are then taken in strips too."""
    in_strips = footing.wall and axis == Y and any(load.tips_along(X) for load in footing.forces)
    for face in faces(footing, axis):
        yield face
        if in_strips:
            spans = _pile_strips(footing, footing.piles, face) if footing.piles else _end_strips(footing, face)
            yield from (replace(face, span=span, strip=True) for span in spans)


def _further_out(footing: Footing, root: Cut, distance: float) -> Cut | None:
    """The section at a `distance` from a face, in the same strip. None if the concrete ends before it."""
    cut = cut_at(footing, root.axis, root.way, abs(root.at) + distance)
    if not (cut and root.strip):
        return cut
    start = max(cut.span[0], root.span[0])
    end = min(cut.span[1], root.span[1])
    return replace(cut, span=(start, end), strip=True) if end > start + 1 else None


def _overhang(footing: Footing, cut: Cut) -> Region:
    region = beyond(footing.outline, cut.axis, cut.way, cut.at)
    if cut.strip:
        region = beyond(region, 1 - cut.axis, 1, cut.span[0])
        region = beyond(region, 1 - cut.axis, -1, cut.span[1])
    return region


def _moments(footing: Footing, cut: Cut, reactions: Sequence[Reaction]) -> list[float]:
    """Under each reaction, of all that acts on the overhang. Sagging is positive."""
    overhang = _overhang(footing, cut)
    arms = _arms(footing, cut)
    moments = []
    for reaction in reactions:
        force, *first_moments = reaction.spread(overhang).tolist()
        of_pressure = cut.way * (first_moments[cut.axis] - cut.at * force)
        of_piles = sum(pile * arm for pile, arm in zip(reaction.piles, arms) if arm > 0)
        moments.append(of_pressure + of_piles)
    return moments


def bending(footing: Footing, reactions: Sequence[Reaction], axis: int, sagging: bool) -> list[Bent]:
    """At each face, and on a cap at stations out to the last pile. Those with no moment of this sign are left out."""
    sign = 1 if sagging else -1
    sections = []
    for face in _roots(footing, axis):
        to_last_pile = max([0.0, *_arms(footing, face)])
        for station in range(_STATIONS if to_last_pile else 1):
            cut = _further_out(footing, face, to_last_pile * station / _STATIONS)
            if not cut:
                continue
            moments = [sign * moment for moment in _moments(footing, cut, reactions)]
            worst = max(moments)
            if worst > _LEAST_MOMENT:
                sections.append(Bent(cut, worst, reactions[moments.index(worst)].load, at_face=station == 0))
    return sections


def _shear(footing: Footing, cut: Cut, reactions: Sequence[Reaction]) -> tuple[float, BaseLoad]:
    """The greatest Vu, and its load. A pile near the section counts in part (13.4.2.5)."""
    overhang = _overhang(footing, cut)
    shares = []
    if footing.piles:
        shares = [footings.pile_share(arm, footing.piles.section.width) for arm in _arms(footing, cut)]
    shears = []
    for reaction in reactions:
        of_pressure = float(reaction.spread(overhang)[0])
        of_piles = sum(pile * share for pile, share in zip(reaction.piles, shares))
        shears.append(abs(of_pressure + of_piles))
    worst = max(shears)
    return worst, reactions[shears.index(worst)].load


def _pulling_down(footing: Footing, face: Cut, reactions: Sequence[Reaction]) -> list[Reaction]:
    """The reactions in which uplift, or a pile in tension, makes an overhang hog."""
    arms = _arms(footing, face)
    pulling = []
    for reaction in reactions:
        pile_pulls = any(pile < 0 and arm > 0 for pile, arm in zip(reaction.piles, arms))
        if reaction.load.axial < 0 or pile_pulls:
            pulling.append(reaction)
    return [reaction for reaction, moment in zip(pulling, _moments(footing, face, pulling)) if moment < 0]


def one_way_shear(
    footing: Footing, reactions: Sequence[Reaction], axis: int, d: float, edition: Edition
) -> list[Sheared]:
    """At d from each face (13.2.7.2). Where the overhang is pulled down, nothing shortens it: at the face."""
    sections = []
    for face in _roots(footing, axis):
        at_d = _further_out(footing, face, d)
        for cut, acting in ((at_d, reactions), (face, _pulling_down(footing, face, reactions))):
            if cut and acting:
                shear, load = _shear(footing, cut, acting)
                vc = strength.concrete_shear(cut.width, d, footing.fc, edition)
                sections.append(Sheared(cut, d, shear, strength.SHEAR_PHI * vc, load))
        if footing.piles and any(0 < arm < d + footing.piles.section.width / 2 for arm in _arms(footing, face)):
            shear, load = _shear(footing, face, reactions)
            most = footings.most_deep_shear(face.width, d, footing.fc, edition)
            sections.append(Sheared(face, d, shear, strength.SHEAR_PHI * most, load, deep=True))
    return sections
