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
from betondraw.core.geometry.vectors import Vec, X, Z
from betondraw.members.wall.detail.elements import Element, Elements
from betondraw.members.wall.detail.plan import Plan
from betondraw.sni import walls
from betondraw.sni.columns import MOST_HX, UNHELD_GAP
from betondraw.sni.editions import Edition

_SEARCHED = 10  # the most bars in a row for which the best crossties are searched
_APART = 1000.0  # between the trial sets
_CONFINING = 150.0  # hoops further apart than this confine nothing (18.7.5.3)


class Pattern(NamedTuple):
    """The ties of all elements at one level, each at its height above that level; and the band that they fill."""

    phases: tuple[list[tuple[BarSet, float]], ...]
    low: float
    high: float


def _every_other(row: Row, stations: Sequence[float], shared: Sequence[float], legs: int, hx: float) -> list[float]:
    """The inner stations to hold: every other one where that is enough (25.7.2.3), and more until there are `legs`."""
    may_skip: list[int] = []
    for k in range(1, len(row) - 1):
        (before, _), (at, db), (after, _) = row[k - 1 : k + 2]
        near_neighbours = max(after - at, at - before) - db <= UNHELD_GAP
        keeps_hx = after - before <= hx - db
        if near_neighbours and keeps_hx and k - 1 not in may_skip and stations[k] not in shared:
            may_skip.append(k)
    count = max(min(len(row) - legs, len(may_skip)), 0)
    skipped = [may_skip[k * len(may_skip) // count] for k in range(count)]
    return [station for k, station in enumerate(stations[1:-1], 1) if k not in skipped and station not in shared]


class _PatternMaker:
    """Finds a storey's pattern by placing a few trial sets round the elements' bars."""

    def __init__(self, plan: Plan, elements: Elements, edition: Edition) -> None:
        self._plan = plan
        self._elements = elements
        self._edition = edition

    def _confining_legs(self, element: Element, storey: int) -> int:
        """The legs across the wall that give Ash (18.10.6.4)."""
        wall = self._plan.wall
        leg = element.leg
        tie = self._plan.boundaries[storey].ties
        stations = self._plan.kept(element, storey)
        core_length = stations[-1] - stations[0] + 2 * (self._elements.seat + self._elements.dt)
        core_area = core_length * (leg.thickness - 2 * wall.cover)
        covered_ends = 2 if len(self._plan.elements_of(leg)) == 1 else 1
        gross_area = (core_length + wall.cover * covered_ends) * leg.thickness
        fc = wall.storeys[storey].fc
        fyt = wall.tie_grade(tie.size)
        ash_per_mm = walls.confining_area(core_length, gross_area, core_area, fc, fyt, self._edition)
        return math.ceil(ash_per_mm * tie.spacing / tie.size.area)

    def _held(self, element: Element, storey: int) -> list[float]:
        """The stations that get a crosstie: as many as are given, or as holding and confinement need."""
        wall = self._plan.wall
        boundary = self._plan.boundaries[storey]
        stations = self._plan.kept(element, storey)
        confining = wall.special and boundary.ties.spacing <= _CONFINING
        hx = walls.most_hx(element.leg.thickness, self._edition) if confining else MOST_HX
        db = boundary.bars.sizes[0].diameter
        off_centre = db / 2 if wall.splice == "lap" else 0.0  # a bar stands to one side of its bend's centre
        row = tuple((station - element.lap_side(station) * off_centre, float(db)) for station in stations)
        if boundary.ties.legs:
            legs = math.ceil(boundary.ties.legs * element.share)
        elif wall.as_drawn:
            return []
        else:
            least = self._confining_legs(element, storey) if confining else 0
            if element.shared or len(row) > _SEARCHED:
                # The other leg's ties take the shared stations, and a long row is not searched.
                return _every_other(row, stations, element.shared, max(2, least), hx)
            legs = max(legs_needed([row], hx), least)
        return [stations[k] for k in held_bars(row, legs, hx)[1:-1] if stations[k] not in element.shared]

    def _tie_plan(self, element: Element, storey: int) -> TiePlan:
        leg = element.leg
        first, *_, last = element.stations
        near, *inner_rows, far = element.rows
        # The planes above (+) or under (−) the hoop in which a crosstie may lie, best first.
        across_planes = (1, -1) if leg.axis == X else (-1, -2, 1)
        along_planes = (-1, 1) if leg.axis == X else (1, 2)
        links = [Link((leg.point(first, aside), leg.point(last, aside)), along_planes) for aside in inner_rows]
        tie = self._plan.boundaries[storey].ties
        if self._plan.wall.as_drawn and not tie.legs:
            links = []
        links += [Link((leg.point(at, near), leg.point(at, far)), across_planes) for at in self._held(element, storey)]
        # A hoop that is thinner than another storey's has the same outside, and so round legs.
        thinner = self._elements.dt - tie.size.diameter
        seat = self._elements.seat + thinner
        return TiePlan(tie.size, seat, element.box.grown(thinner), links=tuple(links), details=self._plan.wall.details)

    def _upright_bars(self) -> list[BarSet]:
        """Every line with its lap, at its thickest, through all the trial sets."""
        bars = []
        for line in self._plan.lines:
            if line.tied:
                size = max(line.sizes)
                for at in (line.slot(size, second=False), line.slot(size, second=True)):
                    bars.append(BarSet("main", size, 0.0, Path((Line((*at, -_APART), (*at, 4 * _APART)),))))
        return bars

    def _trial_sets(self, plans: Sequence[TiePlan], lift: float, steel: Sequence[BarSet]) -> list[BarSet]:
        """Four sets of each plan, of which the inner two have room above and below."""
        ties = []
        for plan in plans:
            placer = TiePlacer(steel, Z, self._plan.wall.tie_grade(plan.size))
            placer.place([(plan, k * _APART + lift) for k in range(4)])
            ties += placer.bars()
        return ties

    def pattern(self, storey: int) -> Pattern:
        dt = self._plan.boundaries[storey].ties.size.diameter
        upright = self._upright_bars()
        in_web = [self._tie_plan(element, storey) for element in self._elements.all if element.leg.axis == X]
        in_flanges = [self._tie_plan(element, storey) for element in self._elements.all if element.leg.axis != X]
        # A flange's hoops lie on top of the web's, whose crossties must know of them.
        flange_hoops = self._trial_sets([replace(plan, links=()) for plan in in_flanges], dt, upright)
        web_ties = self._trial_sets(in_web, 0.0, upright + flange_hoops)
        ties = web_ties + self._trial_sets(in_flanges, dt, upright + web_ties)
        phases = (_set_at(2 * _APART, ties), _set_at(_APART, ties))
        heights = [height for phase in phases for _, height in phase]
        return Pattern(phases, min(heights) - dt / 2, max(heights) + dt / 2)


def _set_at(level: float, ties: Sequence[BarSet]) -> list[tuple[BarSet, float]]:
    """The ties of one trial set, each with its height above the set's level."""
    return [(tie, z - level) for tie in ties for _, _, z in tie.offsets if abs(z - level) < _APART / 2]


def patterns(plan: Plan, edition: Edition) -> list[Pattern]:
    """One for each storey, which like storeys share; none if the wall has no boundary elements."""
    if not plan.elements:
        return []
    maker = _PatternMaker(plan, plan.elements, edition)
    known: dict[object, Pattern] = {}
    by_storey = []
    for index, storey in enumerate(plan.wall.storeys):
        boundary = plan.boundaries[index]
        key = (len(boundary.bars), boundary.ties, storey.fc)
        if key not in known:
            known[key] = maker.pattern(index)
        by_storey.append(known[key])
    return by_storey


def placed(sets: Sequence[tuple[float, Pattern]]) -> list[BarSet]:
    """The ties of a pattern at each level, odd and even in turn. Hoops come first."""
    alike: dict[object, tuple[BarSet, list[Vec]]] = {}
    for number, (level, pattern) in enumerate(sets):
        for tie, height in pattern.phases[number % 2]:
            _, offsets = alike.setdefault((tie.role, tie.size, tie.path.segments), (tie, []))
            offsets.append((0.0, 0.0, level + height))
    ties = [replace(tie, offsets=tuple(offsets)) for tie, offsets in alike.values()]
    return sorted(ties, key=lambda tie: tie.role != "hoop")
