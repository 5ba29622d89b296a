"""The placed steel: the one source for checks, schedule and drawings."""

from __future__ import annotations

import copy
import math
from bisect import bisect_right
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np

from betondraw.core.callouts import BarSize, Tie
from betondraw.core.findings import Finding, Phrase
from betondraw.core.geometry.distance import Capsules
from betondraw.core.geometry.path import Path
from betondraw.core.geometry.solid import Prism, Solid
from betondraw.core.geometry.vectors import Floats, Indices, Point, Vec, across
from betondraw.core.member import Member
from betondraw.core.tendons import Duct

Role = Literal["main", "side", "distribution", "dowel", "hoop", "stirrup", "crosstie", "spiral", "chair", "bursting"]
LONGITUDINAL = ("main", "side", "distribution", "dowel")
TIES = ("hoop", "stirrup", "crosstie")
ORIGIN: Vec = (0.0, 0.0, 0.0)


@dataclass(frozen=True)
class Helix:
    """What a yard needs to wind a spiral: its outside diameter, pitch and turns."""

    diameter: float
    pitch: float
    turns: float


@dataclass(frozen=True, eq=False)
class BarSet:
    """One shape that stands at each of its offsets. `face` is "top" or "bottom" where that has a meaning.

    The offsets of a tie lie along the member's axis only.
    """

    role: Role
    size: BarSize
    fy: float
    path: Path
    offsets: tuple[Vec, ...] = (ORIGIN,)
    face: str = ""
    helix: Helix | None = None

    def __getstate__(self) -> dict[str, object]:
        return {name: value for name, value in vars(self).items() if name not in ("shifts", "rod")}

    @cached_property
    def radius(self) -> float:
        return self.size.diameter / 2

    @cached_property
    def shifts(self) -> Floats:
        return np.array(self.offsets, float)

    @cached_property
    def rod(self) -> Floats:
        return self.path.rod(self.radius)

    def capsules(self) -> Capsules:
        return Capsules.of((self.rod + self.shifts[:, None, None]).reshape(-1, 2, 3), self.radius)


@dataclass(frozen=True)
class TieZone:
    """A stretch of like tie sets, from its first station to its last. A station on a border counts in one zone."""

    start: float
    end: float
    count: int
    tie: Tie
    spiral: bool = False


@dataclass(frozen=True)
class Anchor:
    """A bar end that must develop its strength beyond the plane `critical`, going `toward` (±1) along the axis."""

    bar: BarSet
    critical: float
    toward: int
    where: Phrase
    into: Literal["joint", "support", "footing", "span"]
    essential: bool = True


@dataclass(frozen=True)
class Coupler:
    size: BarSize
    centre: Vec

    @property
    def length(self) -> float:
        """A typical parallel-thread sleeve; the maker's sheet governs."""
        return 2.2 * self.size.diameter

    @property
    def diameter(self) -> float:
        return 1.5 * self.size.diameter


class CutBar(NamedTuple):
    """A longitudinal bar where a plane cuts it. `index` is its set's place in the cage."""

    set: int
    bars: BarSet
    at: Point


class TieSet(NamedTuple):
    """A hoop and the crossties beside it, each as its set's index in the cage."""

    station: float
    sets: tuple[int, ...]


def _body(path: Path, axis: int) -> Floats:
    """The chords that run along the axis, rising. A hook that doubles back is not a second bar."""
    chords = list(pairwise(path.points.tolist()))
    way = 1 if max((end[axis] - start[axis] for start, end in chords), key=abs) > 0 else -1
    body = [(a, b)[::way] for a, b in chords if (b[axis] - a[axis]) * way > 0.9 * math.dist(a, b)]
    return np.array(body).reshape(-1, 2, 3)


@dataclass(frozen=True, eq=False)
class Cage:
    """A member's concrete and steel. All its prisms are swept along one axis.

    `borrowed` bars are another member's: they are shown with this one, and counted with their own.
    """

    member: Member
    prisms: tuple[Prism, ...]
    bars: tuple[BarSet, ...] = ()
    zones: tuple[TieZone, ...] = ()
    anchors: tuple[Anchor, ...] = ()
    couplers: tuple[Coupler, ...] = ()
    notes: tuple[Finding, ...] = ()
    ducts: tuple[Duct, ...] = ()
    borrowed: tuple[BarSet, ...] = ()

    @cached_property
    def axis(self) -> int:
        return self.prisms[0].axis

    def renamed(self, member: Member) -> Cage:
        """For a member that differs only in name, count or phase. What has been measured on it is kept."""
        cage = copy.copy(self)
        vars(cage)["member"] = member
        return cage

    @cached_property
    def solid(self) -> Solid:
        """All concrete that the bars may lie in."""
        return Solid(self.prisms)

    @cached_property
    def own(self) -> Solid:
        return Solid([p for p in self.prisms if not p.context])

    @cached_property
    def _runs(self) -> tuple[Floats, Indices]:
        """Every chord of the longitudinal bars that runs along the axis, rising, and its set."""
        chords, owners = [np.empty((0, 2, 3))], [np.empty(0, np.intp)]
        for index, bars in enumerate(self.bars):
            if bars.role in LONGITUDINAL:
                pairs = _body(bars.path, self.axis)
                chords.append((pairs[None] + bars.shifts[:, None, None]).reshape(-1, 2, 3))
                owners.append(np.full(len(chords[-1]), index))
        return np.concatenate(chords), np.concatenate(owners)

    @cached_property
    def _stretches(self) -> tuple[list[float], dict[int, list[CutBar]]]:
        """Where runs begin or end, and the cuts so far between two such places whose bars all lie parallel."""
        return sorted(set(self._runs[0][:, :, self.axis].ravel().tolist())), {}

    def cut(self, at: float) -> list[CutBar]:
        """The longitudinal bars that cross the plane `at` along the axis."""
        ends, known = self._stretches
        if (stretch := bisect_right(ends, at)) in known:
            return known[stretch].copy()
        chords, owners = self._runs
        hit = (chords[:, 0, self.axis] <= at) & (at < chords[:, 1, self.axis])
        (u, v), found, parallel = across(self.axis), [], True
        for index, (start, end) in zip(owners[hit].tolist(), chords[hit].tolist()):
            share = (at - start[self.axis]) / (end[self.axis] - start[self.axis])
            a, b = end[u] - start[u], end[v] - start[v]
            if abs(a) + abs(b) < 1e-9:
                share = 0.0
            else:
                parallel = False
            found.append(CutBar(index, self.bars[index], (start[u] + a * share, start[v] + b * share)))
        if parallel:
            known[stretch] = found.copy()
        return found

    def _stations(self, roles: tuple[str, ...]) -> list[tuple[float, int]]:
        axis = self.axis
        sets = [(index, bars) for index, bars in enumerate(self.bars) if bars.role in roles]
        return sorted((bars.path.start[axis] + offset[axis], index) for index, bars in sets for offset in bars.offsets)

    @cached_property
    def tie_sets(self) -> list[TieSet]:
        """Every hoop in order along the axis, with the crossties that are nearest to it."""
        hoops = self._stations(("hoop", "stirrup"))
        stations = np.array([station for station, _ in hoops])
        members = [[index] for _, index in hoops]
        if hoops and (crossties := self._stations(("crosstie",))):
            nearest = np.searchsorted((stations[1:] + stations[:-1]) / 2, [station for station, _ in crossties])
            for hoop, (_, index) in zip(nearest.tolist(), crossties):
                members[hoop].append(index)
        return [TieSet(station, tuple(sets)) for (station, _), sets in zip(hoops, members)]

    def tie_set_near(self, at: float) -> TieSet | None:
        after = bisect_right(self.tie_sets, at, key=lambda ties: ties.station)
        return min(self.tie_sets[max(after - 1, 0) : after + 1], key=lambda ties: abs(ties.station - at), default=None)
