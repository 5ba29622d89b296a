"""Tie sets put on a cage, with every hook turned to where it touches no bar."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice, product

import numpy as np

from betondraw.common.detail import tie_shapes
from betondraw.common.detail.hooks import TOUCH
from betondraw.common.detail.tie_shapes import Box, Ring, Turns
from betondraw.core.cage import BarSet, Role
from betondraw.core.callouts import BarSize
from betondraw.core.geometry.distance import Capsules
from betondraw.core.geometry.path import Path
from betondraw.core.geometry.vectors import Floats, Indices, Mask, Point, across, lift, shifted, towards, turned
from betondraw.sni.columns import SEISMIC_TURN

_HOOP_TURNS: tuple[Turns, ...] = ((135, 135), (135, 180), (180, 135), (180, 180), (135, 155), (155, 135))
_SLIDES = (12, -12, 24, -24)
_RING_TURNS: tuple[Turns, ...] = ((135, 135), (90, 90))
_CROSSTIE_TURNS: tuple[Turns, ...] = ((135, 90), (180, 90), (155, 90), *_HOOP_TURNS)
_MOST_PLANES = 3
_ONE_BY_ONE, _HASTY = 2, 2
_HARD = 100.0  # a leg through a bar, or steel in the cover, is far worse than a hook that touches

_Solution = tuple[list[tuple[Role, Path, float]], bool]  # the ties with their planes, and whether all are clear


@dataclass(frozen=True)
class Link:
    """A crosstie to be: the centres of its bends, and the planes it may take, in tie diameters from the hoop."""

    centres: tuple[Point, Point]
    planes: tuple[int, ...]


@dataclass(frozen=True)
class TiePlan:
    """A hoop and its crossties. `corners` are those that may take the hooks, best first, for odd and even sets.

    A `yielding` set lies among the bends of hooks, where it leaves out whatever does not fit. Where it
    is `crowded`, by cranks or by other members' bars, a crosstie may slide a little to clear them. `seismic`
    crossties have a seismic hook at both ends (18.7.5.2(f)).
    """

    size: BarSize
    seat: float
    inside: Box | Ring
    corners: tuple[Sequence[int], Sequence[int]] = ((0, 2, 3, 1), (2, 0, 1, 3))
    links: tuple[Link, ...] = ()
    yielding: bool = False
    crowded: bool = False
    seismic: bool = False


@lru_cache(maxsize=8192)
def _in_plane(path: Path, radius: float, axis: int, plane: float, inside: Box | Ring) -> tuple[Capsules, Mask, float]:
    """A tie's capsules, which of them lie between its hooks, and how far it strays into the cover."""
    chords = path.rod(radius) + lift((0.0, 0.0), axis, plane)
    body = (path.chord_segments >= 2) & (path.chord_segments < len(path.segments) - 2)
    return Capsules.of(chords, radius), body, inside.excess(chords[:, :, across(axis)].reshape(-1, 2)) - radius


@lru_cache(maxsize=256)
def _together(
    options: tuple[tuple[Path, float], ...], radius: float, axis: int, inside: Box | Ring
) -> tuple[Capsules, Indices, Mask, Floats]:
    """As `_in_plane`, for many ties at once; with the index at which each one's capsules start."""
    rods, bodies, outsides = zip(*(_in_plane(path, radius, axis, plane, inside) for path, plane in options))
    counts = np.array([len(rod) for rod in rods])
    return Capsules.joined(rods), np.cumsum(counts) - counts, np.concatenate(bodies), np.array(outsides)


@dataclass
class _Search:
    """For one tie set among other steel. `failed` tells whether steel has had to pass through steel."""

    axis: int
    failed: bool

    def _best(self, options: Iterable[tuple[Path, float]], plan: TiePlan, steel: Capsules) -> tuple[Path, float, float]:
        """The first option that touches nothing, or else the least bad; with its plane and its misfit."""
        radius, options = plan.size.diameter / 2, iter(options)
        first = tuple(islice(options, _ONE_BY_ONE))
        for path, plane in first:
            whole, _, outside = _in_plane(path, radius, self.axis, plane, plan.inside)
            if outside < TOUCH and whole.overlap(steel) < TOUCH:
                return path, plane, 0.0
        # Once steel has had to pass through steel the member has failed, and a long search is wasted on it.
        every = (*first, *islice(options, _HASTY if self.failed else None))
        rods, owners, body, outsides = _together(every, radius, self.axis, plan.inside)
        depths = rods.depths_in(steel)
        contact, hard = (np.maximum.reduceat(part, owners) for part in (depths, depths * body))
        hard = np.maximum(hard, outsides)
        misfits = np.where(hard >= TOUCH, contact + _HARD * (1 + hard), contact * (contact >= TOUCH))
        best = int(misfits.round(1).argmin())
        self.failed |= bool(misfits[best] >= _HARD) and not plan.yielding
        return *every[best], float(misfits[best])

    def _hoops(self, plan: TiePlan, phase: int) -> Iterator[tuple[Path, float]]:
        inside, made = plan.inside, (plan.size.diameter, plan.seat, self.axis)
        if isinstance(inside, Ring):
            for turns, step in product(_RING_TURNS, range(min(inside.bars, 4))):
                yield tie_shapes.ring(inside, phase * (inside.bars // 2) + step, turns, *made), 0.0
        else:
            for turns, corner in product(_HOOP_TURNS, plan.corners[phase]):
                yield tie_shapes.hoop(inside, corner, turns, *made), 0.0

    def _crossties(self, plan: TiePlan, link: Link, swapped: bool, planes: range) -> Iterator[tuple[Path, float]]:
        dt = plan.size.diameter
        for turns, plane, side in product(_CROSSTIE_TURNS, (p for p in link.planes if p in planes), (1, -1)):
            ends = (turns[1], turns[0]) if swapped else turns
            yield tie_shapes.crosstie(link.centres, side, ends, dt, plan.seat, self.axis), float(plane * dt)
        for slide, side in product(_SLIDES * plan.crowded, (1, -1)):
            sideways = turned(towards(*link.centres), 90)
            centres = (shifted(link.centres[0], sideways, slide), shifted(link.centres[1], sideways, slide))
            path = tie_shapes.crosstie(centres, side, (90, 135) if swapped else (135, 90), dt, plan.seat, self.axis)
            yield from ((path, float(plane * dt)) for plane in link.planes if plane in planes)

    def solve(self, plan: TiePlan, phase: int, steel: Capsules, planes: range) -> _Solution:
        path, _, misfit = self._best(self._hoops(plan, phase), plan, steel)
        if plan.yielding and misfit >= _HARD:
            return [], True
        ties: list[tuple[Role, Path, float]] = [("hoop", path, 0.0)]
        clean = not misfit
        for number, link in enumerate(plan.links):
            # 90° ends alternate along the member (25.3.5), and from one crosstie to its neighbour.
            options = self._crossties(plan, link, (phase + number) % 2 == 1, planes)
            if plan.seismic:
                options = (own for own in options if all(arc.turn > SEISMIC_TURN for arc in own[0].arcs))
            path, plane, misfit = self._best(options, plan, steel)
            if not (plan.yielding and misfit):
                ties.append(("crosstie", path, plane))
                clean &= not misfit
                steel = Capsules.joined(
                    [steel, _in_plane(path, plan.size.diameter / 2, self.axis, plane, plan.inside)[0]]
                )
        return ties, clean


@lru_cache(maxsize=4096)
def _solved(plan: TiePlan, phase: int, steel: bytes, planes: range, axis: int, failed: bool) -> tuple[_Solution, bool]:
    """Like members share the search. `steel` is the chords of the surroundings, and then their radii."""
    search, values = _Search(axis, failed), np.frombuffer(steel)
    chords, radii = np.split(values, [len(values) // 7 * 6])
    return search.solve(plan, phase, Capsules(chords.reshape(-1, 2, 3), radii), planes), search.failed


class TiePlacer:
    """Stations whose surroundings are alike share one search."""

    def __init__(
        self,
        bars: Iterable[BarSet],
        axis: int,
        grade: float | Callable[[BarSize], float],
        others: Iterable[Capsules] = (),
    ) -> None:
        self._axis = axis
        self._grade = grade if callable(grade) else lambda size: grade
        self._bars = Capsules.joined([*(bar.capsules() for bar in bars), *others])
        low, high = self._bars.boxes
        self._low, self._high = low[:, axis].copy(), high[:, axis].copy()
        (u, v), steps = across(axis), np.abs(self._bars.chords[:, 1] - self._bars.chords[:, 0])
        self._parallel = np.maximum(steps[:, u], steps[:, v]) < 1e-6
        self._ends = sorted(set(self._bars.chords[:, :, axis].ravel().tolist()))
        self._thickest = float(self._bars.radii.max(initial=0.0))
        self._plain: dict[tuple[int, float], bytes] = {}
        self._solved: dict[Hashable, _Solution] = {}
        self._paths: dict[Hashable, Path] = {}
        self._stations: dict[tuple[Role, BarSize, Path], list[float]] = {}
        self._sets, self._failed = 0, False
        self.misfits: list[float] = []  # stations at which something touches

    def _surroundings(self, station: float, reach: float) -> bytes:
        """Far from the end of any chord, and among bars that all lie parallel, they are those of the last station."""
        stretch = bisect_left(self._ends, station - 2 * reach - self._thickest)
        plain = stretch == bisect_left(self._ends, station + 2 * reach + self._thickest)
        if plain and (stretch, reach) in self._plain:
            return self._plain[stretch, reach]
        near = np.flatnonzero((self._low < station + reach) & (self._high > station - reach))
        chords = self._bars.chords.take(near, axis=0)
        along = chords[:, :, self._axis] - station
        chords[:, :, self._axis] = np.where(
            self._parallel[near, None], np.minimum(np.maximum(along, -2 * reach), 2 * reach), along
        )
        found: bytes = chords.round(2).tobytes() + self._bars.radii[near].astype(float).tobytes()
        if plain and self._parallel[near].all():
            self._plain[stretch, reach] = found
        return found

    def _place(self, plan: TiePlan, station: float, planes: range) -> list[float]:
        """Gives the planes that the set's ties took."""
        deepest = max(-planes.start, planes.stop - 1) if plan.links else 0
        steel = self._surroundings(station, (deepest + 0.5) * plan.size.diameter)
        key = (plan, self._sets % 2, steel, planes)
        if (solution := self._solved.get(key)) is None:
            (ties, clean), self._failed = _solved(*key, self._axis, self._failed)
            # Equal paths make one set, whether or not they were remembered from another member.
            ties = [(role, self._paths.setdefault(path.segments, path), plane) for role, path, plane in ties]
            solution = self._solved[key] = ties, clean
        ties, clean = solution
        for role, path, plane in ties:
            self._stations.setdefault((role, plan.size, path), []).append(station + plane)
        self._sets += bool(ties)
        self.misfits += [station] * (not clean)
        return [plane for _, _, plane in ties]

    def place(self, sets: Sequence[tuple[TiePlan, float]]) -> list[bool]:
        """Adds a row of sets, each at its station. A yielding one for which there is no room gives False.

        Crossties stay nearer to their own hoop than to the next, and within one plane of the row's ends.
        """
        placed, last_planes = [], [0.0]
        for k, (plan, station) in enumerate(sets):
            if not plan.links:
                last_planes = self._place(plan, station, range(0))
                placed.append(bool(last_planes))
                continue
            dt = plan.size.diameter
            gaps = [abs(sets[n][1] - station) if 0 <= n < len(sets) else 0.0 for n in (k - 1, k + 1)]
            before = max(last_planes, default=0.0)
            room = (min(gaps[0] / 2 - 0.5, gaps[0] - before - dt), min(gaps[1] / 2 - 0.5, gaps[1] - 2 * dt))
            below, above = (min(max(int(free / dt), 0), _MOST_PLANES) if gap else 1 for free, gap in zip(room, gaps))
            above = above if above or below else 1
            last_planes = self._place(plan, station, range(-below, above + 1))
            placed.append(bool(last_planes))
        return placed

    def bars(self) -> list[BarSet]:
        placed = sorted(self._stations.items(), key=lambda item: item[0][0] != "hoop")
        return [
            BarSet(role, size, self._grade(size), path, tuple(lift((0.0, 0.0), self._axis, at) for at in stations))
            for (role, size, path), stations in placed
        ]
