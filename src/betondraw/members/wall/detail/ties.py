"""The hoops and crossties of boundary elements: one pattern for odd sets and one for even, repeated up the wall."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from betondraw.common.detail.holding import Row, held_bars, legs_needed
from betondraw.common.detail.tie_placer import Link, TiePlacer, TiePlan
from betondraw.core.cage import BarSet
from betondraw.core.geometry.path import Line, Path
from betondraw.core.geometry.vectors import X, Z
from betondraw.members.wall.detail.elements import Element, Elements
from betondraw.members.wall.detail.plan import Plan
from betondraw.members.wall.model import Boundary
from betondraw.sni import walls
from betondraw.sni.columns import MOST_HX, UNHELD_GAP
from betondraw.sni.editions import Edition

_SEARCHED = 10  # bars in a row
_APART = 1000.0  # between the trial sets
_CONFINING = 150.0  # hoops further apart than this confine nothing (18.7.5.3)


class Pattern(NamedTuple):
    """The ties of all elements at one level, each at its height above that level; and the band that they fill."""

    phases: tuple[list[tuple[BarSet, float]], ...]
    low: float
    high: float


def _along_row(row: Row, stations: Sequence[float], shared: Sequence[float], legs: int, pitch: float) -> list[float]:
    """Every other bar where that holds them well enough (25.7.2.3), and more of them until there are `legs`."""
    loose: list[int] = []
    for k in range(1, len(row) - 1):
        near = max(row[k + 1][0] - row[k][0], row[k][0] - row[k - 1][0]) - row[k][1] <= UNHELD_GAP
        if (
            near
            and k - 1 not in loose
            and stations[k] not in shared
            and row[k + 1][0] - row[k - 1][0] <= pitch - row[k][1]
        ):
            loose.append(k)
    spared = max(min(len(row) - legs, len(loose)), 0)
    loose = [loose[k * len(loose) // spared] for k in range(spared)]
    return [at for k, at in enumerate(stations[1:-1], 1) if k not in loose and at not in shared]


class Patterns:
    def __init__(self, plan: Plan, elements: Elements, edition: Edition) -> None:
        self._plan, self._elements, self._edition = plan, elements, edition
        self._known: dict[object, Pattern] = {}

    def _held(self, element: Element, storey: int) -> list[float]:
        """The stations that get a crosstie: as many as are given, or as holding and confinement need."""
        wall, own, boundary = self._plan.wall, self._elements, self._plan.boundaries[storey]
        stations, tie, leg = self._plan.kept(element, storey), boundary.ties, element.leg
        confining = wall.special and tie.spacing <= _CONFINING
        pitch = walls.most_hx(leg.thickness, self._edition) if confining else MOST_HX
        db = boundary.bars.sizes[0].diameter
        aside = db / 2 * (wall.splice == "lap")  # a bar stands to one side of its bend's centre
        row = tuple((station - element.lap_side(station) * aside, float(db)) for station in stations)
        searched = not element.shared and len(row) <= _SEARCHED
        legs = legs_needed([row], pitch) if searched else 2
        if confining:
            length, width = stations[-1] - stations[0] + 2 * (own.seat + own.dt), leg.thickness - 2 * wall.cover
            gross = (length + wall.cover * (1 + (len(self._plan.elements_of(leg)) == 1))) * leg.thickness
            need = walls.confining_area(length, gross, length * width, wall.storeys[storey].fc, wall.fyt, self._edition)
            legs = max(legs, math.ceil(need * tie.spacing / tie.size.area))
        if tie.legs:
            legs = math.ceil(tie.legs * element.share)
        elif not searched:
            # The other leg's ties take the shared stations, and a long row is not searched.
            return _along_row(row, stations, element.shared, legs, pitch)
        return [stations[k] for k in held_bars(row, legs, pitch)[1:-1] if stations[k] not in element.shared]

    def _tie_plan(self, element: Element, storey: int) -> TiePlan:
        leg, rows, (first, *_, last) = element.leg, element.rows, element.stations
        short, long = ((1, -1), (-1, 1)) if leg.axis == X else ((-1, -2, 1), (1, 2))
        links = [Link((leg.point(first, aside), leg.point(last, aside)), long) for aside in rows[1:-1]]
        links += [Link((leg.point(at, rows[0]), leg.point(at, rows[-1])), short) for at in self._held(element, storey)]
        return TiePlan(self._plan.boundaries[storey].ties.size, self._elements.seat, element.box, links=tuple(links))

    def _bars(self) -> list[BarSet]:
        """Every line with its lap, at its thickest, through all the trial sets."""
        found = []
        for line in filter(lambda line: line.tied, self._plan.lines):
            size = max(line.sizes)
            for at in (line.slot(size, False), line.slot(size, True)):
                found.append(BarSet("main", size, 0.0, Path((Line((*at, -_APART), (*at, 4 * _APART)),))))
        return found

    def _tried(self, plan: TiePlan, lift: float, steel: Sequence[BarSet]) -> list[BarSet]:
        """Four sets, of which the inner two have room above and below."""
        placer = TiePlacer(steel, Z, self._plan.wall.fyt)
        placer.place([(plan, k * _APART + lift) for k in range(4)])
        return placer.bars()

    def _solve(self, storey: int, boundary: Boundary) -> Pattern:
        bars, dt = self._bars(), boundary.ties.size.diameter
        plans = [(self._tie_plan(element, storey), element.leg.axis) for element in self._elements.all]
        # A flange's hoops lie on top of the web's, whose crossties must know of them.
        crossing = [tie for plan, axis in plans if axis != X for tie in self._tried(replace(plan, links=()), dt, bars)]
        web = [tie for plan, axis in plans if axis == X for tie in self._tried(plan, 0.0, bars + crossing)]
        ties = web + [tie for plan, axis in plans if axis != X for tie in self._tried(plan, dt, bars + web)]
        phases = tuple(
            [(tie, z - level) for tie in ties for _, _, z in tie.offsets if abs(z - level) < _APART / 2]
            for level in (2 * _APART, _APART)
        )
        heights = [z for phase in phases for _, z in phase]
        return Pattern(phases, min(heights) - dt / 2, max(heights) + dt / 2)

    def of(self, storey: int) -> Pattern:
        boundary = self._plan.boundaries[storey]
        key = (len(boundary.bars), boundary.ties, self._plan.wall.storeys[storey].fc)
        if key not in self._known:
            self._known[key] = self._solve(storey, boundary)
        return self._known[key]


def placed(sets: Sequence[tuple[float, Pattern]]) -> list[BarSet]:
    """The ties of a pattern at each level, odd and even in turn."""
    levels: dict[object, tuple[BarSet, list[float]]] = {}
    for number, (level, pattern) in enumerate(sets):
        for tie, height in pattern.phases[number % 2]:
            levels.setdefault((tie.role, tie.size, tie.path.segments), (tie, []))[1].append(level + height)
    found = [replace(tie, offsets=tuple((0.0, 0.0, z) for z in own)) for tie, own in levels.values()]
    return sorted(found, key=lambda bars: bars.role != "hoop")
