"""How each storey's bars are joined to the steel under them: the laps, the cranks, and the dowels."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import combinations

from betondraw.common.detail import holding
from betondraw.core.cage import Coupler, Role
from betondraw.core.callouts import BarSize
from betondraw.core.findings import Finding, note, phrase
from betondraw.core.geometry.vectors import Point, Vec, round_down, round_up, shifted, towards, turned
from betondraw.core.member import LengthMethod
from betondraw.core.places import storey_place
from betondraw.core.rules import Rule
from betondraw.members.column.detail.layout import Layout, Spot
from betondraw.members.column.model import Column
from betondraw.members.column.strength.demands import lap_class
from betondraw.sni import lengths, spacing
from betondraw.sni.columns import CRANK_SLOPE, DOWEL_STEP
from betondraw.sni.editions import Edition

_CRANK_TO_LAP = 20.0
_LEAST_CRANK = 40.0  # room for its two bends
_CRANK_BELOW_JOINT = 150.0  # how far under the soffit a crank may begin before a dowel is better
_LOW_LAP = 250.0  # a lap that starts this near the floor leaves no room for a crank under it
_IN_LINE = 4.0  # a bar this near its next place stays where it is
_COUPLER_HEIGHT, _COUPLER_STAGGER = 600.0, 600.0
_HOOK_ALLOWANCE = 15
_DIAGONAL = math.sqrt(0.5)


@dataclass(eq=False)
class Rod:
    """A bar to be, by its corners from the bottom up. `stops` is the storey in whose joint it ends, if any."""

    role: Role
    spot: Spot
    corners: list[Vec]
    footed: bool = False
    stops: int | None = None

    @property
    def at(self) -> Point:
        return self.corners[-1][:2]

    def crank(self, to: Point, top: float) -> None:
        """Steps over to `to` at 1 in 6, arriving at the level `top`."""
        if (offset := math.dist(self.at, to)) > 0.5:
            self.corners += [(*self.at, top - max(round_up(CRANK_SLOPE * offset, 5), _LEAST_CRANK)), (*to, top)]

    def rise(self, top: float) -> None:
        self.corners.append((*self.at, top))


@dataclass
class Stack:
    rods: list[Rod] = field(default_factory=list)
    laps: list[tuple[float, float]] = field(default_factory=list)
    couplers: list[Coupler] = field(default_factory=list)
    notes: list[Finding] = field(default_factory=list)


class Stacker:
    def __init__(self, column: Column, layouts: Sequence[Layout], edition: Edition) -> None:
        self.column, self.layouts, self.edition = column, layouts, edition
        self.coupled = column.splice == "coupler"
        self.stack = Stack()

    def _partners(self, storey: int, below: Sequence[Rod]) -> dict[Spot, Rod]:
        """The bars below that can be cranked up to this storey's: the nearest, on faces that hardly step (10.7.4)."""
        column = self.column
        lower, upper = column.storeys[storey - 1], column.storeys[storey]
        steps = ((lower.section.width - upper.section.width) / 2, (lower.section.depth - upper.section.depth) / 2)
        room = lower.joint - column.cover + _CRANK_BELOW_JOINT

        def crankable(rod: Rod, spot: Spot) -> bool:
            offset = math.dist(rod.at, spot.at)
            step = max(by for by, part in zip(steps, rod.spot.inward) if abs(part) > 0.5)
            step = step if lower.section.round == upper.section.round else offset
            alike = math.dist(rod.spot.inward, spot.inward) < 0.8  # on one face, of which a corner has two
            lapped_above_floor = not (column.special or self.coupled or column.setting)
            fits = offset < _IN_LINE or (offset + spot.size.diameter * lapped_above_floor) * CRANK_SLOPE <= room
            return step < DOWEL_STEP and fits and (alike or lower.section.round != upper.section.round)

        pairs = [(rod, spot) for spot in self.layouts[storey].spots for rod in below if crankable(rod, spot)]
        partners: dict[Spot, Rod] = {}
        pairs.sort(
            key=lambda pair: (not (pair[0].spot.corner and pair[1].corner), round(math.dist(pair[0].at, pair[1].at), 3))
        )
        for rod, spot in pairs:
            if spot not in partners and rod not in partners.values():
                partners[spot] = rod
        return partners

    def _beside(self, spot: Spot, size: BarSize, coming_from: Point | None) -> Point:
        """Where a bar of `size` lies when it laps the bar at `spot`: inside it, touching."""
        if self.coupled:  # a thicker bar must stay inside the ties
            return shifted(spot.at, spot.inward, max(size.diameter - spot.size.diameter, 0) * _DIAGONAL)
        inward = spot.inward
        if (self.column.special or self.column.setting) and coming_from and math.dist(coming_from, spot.at) >= _IN_LINE:
            # Both of its cranks stay in one plane if the second goes on as the first did.
            onward = towards(coming_from, spot.at)
            inward = onward if math.dist(onward, inward) < (0.1 if spot.corner else 0.5) else inward
        return shifted(spot.at, inward, (size.diameter + spot.size.diameter) / 2)

    def _ktr(self, storey: int) -> float:
        """What the ties over a lap will give at the least (25.4.2.3)."""
        here, layout = self.column.storeys[storey], self.layouts[storey]
        ties = here.ties.both
        area = min(tie.size for tie in ties).area
        gap = here.ties.ends.spacing if self.column.special or here.spiral else max(tie.spacing for tie in ties)
        if here.section.round:
            return lengths.ring_transverse_index(area, gap, len(here.bars))
        faces = [layout.rows(direction) for direction in (0, 1)]
        legs = [min(tie.legs or holding.legs_needed(rows, math.inf) for tie in ties) for rows in faces]
        return min(lengths.transverse_index(n * area, gap, max(map(len, rows))) for n, rows in zip(legs, faces))

    def _lap(
        self,
        pairs: Sequence[tuple[Spot, BarSize, Point]],
        method: LengthMethod,
        fc: float,
        ktr: float = 0.0,
        kind: lengths.LapClass = "B",
    ) -> float:
        """One length for the whole storey, the longest that any pair needs."""
        column = self.column
        cover = column.cover + max(s.ties.diameter for s in column.storeys)
        places = [(spot.at, beside) for spot, _, beside in pairs]
        pitch = min(math.dist(a, b) for one, other in combinations(places, 2) for a in one for b in other)
        sizes = {(spot.size, size) for spot, size, _ in pairs}
        bonds = [
            [lengths.Bond(size.diameter, column.grade(size), fc, cover, pitch, ktr=ktr) for size in pair]
            for pair in sizes
        ]
        return round_up(max(lengths.unequal_lap_length(a, b, method, self.edition, kind) for a, b in bonds), 10)

    def _lap_zone(self, storey: int, pairs: Sequence[tuple[Spot, BarSize, Point]]) -> tuple[float, float]:
        column, here = self.column, self.column.storeys[storey]
        floor, soffit = column.faces(storey)
        room = here.clear / 2 if column.special else here.clear
        lap = self._lap(pairs, column.development, here.fc)
        if lap > room or column.development != "simplified":
            lap = min(lap, self._lap(pairs, "general", here.fc, self._ktr(storey)))
        in_compression = self._lap(pairs, column.development, here.fc, kind="compression")
        if lap_class(column, here, self.edition) == "compression":
            lap = in_compression
        lap = max(lap, min(in_compression, round_down(room, 10)))  # every lap works in compression too
        lap = min(lap, round_down(here.clear - 300, 10))
        if column.special:
            start = floor + round_down((here.clear - lap) / 2, 10 if room - lap >= 20 else 0.5)
            return start, start + lap
        # In a very tall storey the lap moves up until the bar above it can be cut from stock.
        beyond = _HOOK_ALLOWANCE * here.bars.sizes[0].diameter if storey + 1 == len(column.storeys) else 1.5 * lap
        # In a frame the crank lies above the floor, which leaves the joint's lanes to the beams' bars.
        lowest = _LOW_LAP + 50 if column.setting and storey else 0.0
        start = min(floor + round_up(max(here.height + beyond - column.stock, lowest), 50), soffit - lap)
        return start, start + lap

    def _coupler_level(self, storey: int, spot: Spot) -> float:
        column, here = self.column, self.column.storeys[storey]
        order = sorted(self.layouts[storey].spots, key=lambda s: math.atan2(s.at[1], s.at[0]))
        stagger = min(_COUPLER_STAGGER, round_down(here.clear / 3, 50))
        lowest = round_down((here.clear - stagger) / 2, 50) if column.special else min(_COUPLER_HEIGHT, stagger)
        return column.floors[storey] + lowest + stagger * (order.index(spot) % 2)

    def _dowel(
        self, storey: int, spot: Spot, beside: Point, start: float, taken: Sequence[tuple[Point, BarSize]], lap: float
    ) -> Rod:
        """A starter from the footing, or a dowel that laps the bars of the storey under it, clear of those `taken`."""
        column, floor, db = self.column, self.column.floors[storey], spot.size.diameter
        # Under a lap that is high in the storey it stands in the ties' bends.
        wanted = spot.at if start - floor > _LOW_LAP else beside
        if not storey:
            return Rod("dowel", spot, [(*wanted, -column.footing)], footed=True)

        def clear(at: Point) -> bool:
            return all(
                math.dist(at, other) - (db + size.diameter) / 2
                >= spacing.gap_in_column(max(db, size.diameter), column.aggregate)
                for other, size in taken
            )

        # Where the bars below leave it no room, it starts further in and is cranked out in the joint.
        retreats = (shifted(wanted, turned(spot.inward, by), far) for far in range(0, 150, 5) for by in (0, 30, -30))
        bottom = max(floor - column.cover - lap, column.floors[storey - 1])
        rod = Rod("dowel", spot, [(*next(filter(clear, retreats), wanted), bottom)])
        rod.crank(wanted, floor - column.cover)
        if len(rod.corners) > 1:
            rod.corners[0] = (*rod.corners[0][:2], min(bottom, rod.corners[1][2] - 100))
        return rod

    def _join(self, storey: int, below: list[Rod]) -> list[Rod]:
        column, stack, floor = self.column, self.stack, self.column.floors[storey]
        partners = self._partners(storey, below) if storey else {}
        pairs = []
        for spot in self.layouts[storey].spots:
            rod = partners.get(spot)
            size = rod.spot.size if rod else spot.size
            pairs.append((spot, size, self._beside(spot, size, rod.at if rod else None)))
        lap_start, lap_end = self._lap_zone(storey, pairs)
        if not self.coupled:
            stack.laps.append((lap_start, lap_end))
        embedment = self._lap(pairs, column.development, column.joint_fc(max(storey - 1, 0)))
        above, taken = [], [(rod.spot.at, rod.spot.size) for rod in below]
        for spot, size, beside in pairs:
            start, end = (self._coupler_level(storey, spot),) * 2 if self.coupled else (lap_start, lap_end)
            if rod := partners.get(spot):
                if start - floor <= _LOW_LAP or self.coupled:
                    rod.crank(beside, floor - column.cover)
                elif math.dist(rod.at, spot.at) >= _IN_LINE:
                    thicker = max(size.diameter - spot.size.diameter, 0) / 2
                    rod.crank(shifted(spot.at, spot.inward, thicker), floor - column.cover)
            else:
                rod = self._dowel(storey, spot, beside, start, taken, embedment)
                taken.append((rod.corners[0][:2], spot.size))
                stack.rods.append(rod)
            rod.crank(beside, start - _CRANK_TO_LAP)
            rod.rise(end)
            if self.coupled:
                stack.couplers.append(Coupler(max(size, spot.size), (*beside, start)))
            above.append(Rod("main", spot, [(*(beside if self.coupled else spot.at), start)]))
        self._stop(storey - 1, [rod for rod in below if rod not in partners.values()])
        if storey and len(partners) < len(pairs):
            remark = phrase("note.dowels", count=len(pairs) - len(partners))
            stack.notes.append(note(Rule.DOWELS, "10.7.4.2", storey_place(storey), remark))
        stack.rods += above
        return above

    def _stop(self, storey: int, rods: Sequence[Rod]) -> None:
        for rod in rods:
            rod.rise(self.column.floors[storey + 1] - self.column.cover)
            rod.stops = storey

    def build(self) -> Stack:
        rods: list[Rod] = []
        for storey in range(len(self.column.storeys)):
            rods = self._join(storey, rods)
        self._stop(len(self.column.storeys) - 1, rods)
        return self.stack
