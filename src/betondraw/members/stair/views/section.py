"""The long section of a flight, and a few of its steps at a larger scale."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise

import shapely

from betondraw.core.findings import Finding
from betondraw.core.geometry.vectors import Point, X, Y, Z, add, flat, shifted
from betondraw.members.stair.checks.placed_steel import FlightSteel
from betondraw.members.stair.model import Flight, Part, Stair
from betondraw.members.stair.views import pullouts
from betondraw.members.stair.views.notes import Marked, across, callout_of, in_flight, leaders, spanning
from betondraw.schedule.marks import Detailed
from betondraw.sheets import projection
from betondraw.sheets.canvas import Canvas, Label
from betondraw.sheets.context import Context
from betondraw.sheets.elevation import ROW
from betondraw.sheets.primitives import Circle, Drawing, Poly, Text, line

_RING = 4.5
_LEAST_DOT = 0.35
_FLOOR_SHOWN = 14.0


def letter(flight: Flight) -> str:
    return "AB"[flight.number - 1]


def _from_middle(points: Sequence[Point]) -> list[Point]:
    return [points[k] for k in sorted(range(len(points)), key=lambda k: abs(2 * k - len(points)))]


class LongSection:
    def __init__(self, item: Detailed, stair: Stair, flight: Flight, scale: int, context: Context) -> None:
        self.item, self.stair, self.flight, self.scale, self.context = item, stair, flight, scale, context
        self.canvas, self.sets = Canvas(context.sizes), in_flight(item, flight)

    def paper(self, point: Point) -> Point:
        return (point[0] / self.scale, point[1] / self.scale)

    def _outline(self) -> Poly:
        beams = (shapely.box(seat.face, seat.bottom, seat.back, seat.top) for seat in self.flight.seats)
        whole = shapely.union_all([shapely.Polygon(self.stair.profile(self.flight)), *beams], grid_size=0.001)
        return Poly(tuple(self.paper((x, z)) for x, z in shapely.get_coordinates(whole).tolist()), "concrete")

    def _draw(self, low: float = -1e9, high: float = 1e9) -> None:
        """Concrete and steel between two values of x on paper."""
        self.canvas.add(*projection.clipped(self._outline(), 0, low, high))
        for bars, mark in self.sets:
            places = sorted({flat(offset, Y) for offset in bars.offsets})
            if across(bars):
                radius = max(bars.radius / self.scale, _LEAST_DOT)
                dots = (self.paper(place) for place in places)
                self.canvas.add(*(Circle(at, radius, "bars", True, mark.name) for at in dots if low < at[0] < high))
                continue
            shape = projection.projected(bars.path, (X, Z), self.scale, "bars" if spanning(bars) else "ties", mark.name)
            for place in places:
                self.canvas.add(*projection.clipped(projection.moved(shape, *self.paper(place)), 0, low, high))

    def _away(self, part: Part, face: str) -> Point:
        return part.down if face == "bottom" else (-part.down[0], -part.down[1])

    def _part_of(self, point: Point) -> Part:
        """The part whose slab holds a point; where both do, the landing."""
        held = (part for part in self.flight.parts if 0 < part.inset(point, "top") < part.thickness)
        return max(held, key=lambda part: part.name == "landing", default=self.flight.waist)

    def _name(self, marked: Marked, low: float = -1e9, high: float = 1e9) -> None:
        bars, mark = marked
        if spanning(bars):
            run = max(bars.path.lines, key=lambda own: own.length)
            shares = (0.5, 0.6, 0.4, 0.7, 0.3, 0.8, 0.2) if bars.role == "main" else (0.8, 0.7, 0.9, 0.6)
            spots = [flat(add(run.start, run.exit, run.length * share), Y) for share in shares]
        else:
            leg = max(bars.path.lines, key=lambda own: abs(own.exit[X]))
            on_bar = (0.0, 0.0, 0.0) if across(bars) else add(leg.start, leg.exit, leg.length / 2)
            spots = _from_middle(sorted({flat(add(on_bar, offset), Y) for offset in bars.offsets}))
        if spots := [spot for spot in spots if low + 1 < spot[0] / self.scale < high - 1]:
            part = self._part_of(spots[0]) if bars.face else self.flight.waist
            targets, away = [self.paper(spot) for spot in spots[:7]], self._away(part, bars.face)
            depth = self.stair.riser * part.cos * (part.name == "flight") * (bars.face == "top") + self.stair.cover
            text = callout_of(self.stair, bars, self.context)
            self.canvas.label(leaders([mark.name], text, targets, away, self.context, depth / self.scale + 5))

    def _waist(self) -> None:
        part = self.flight.waist
        start, end = self.flight.reach(part, "bottom")
        spots = [self.paper(part.at(start + (end - start) * share, "bottom")) for share in (0.75, 0.85, 0.25, 0.6)]
        text = self.context.words("sheet.stair-waist", thickness=part.thickness)
        self.canvas.label(leaders([], text, spots, part.down, self.context, 5.0))

    def _dimensions(self) -> None:
        stair, flight, canvas, scale = self.stair, self.flight, self.canvas, self.scale
        (first, last), nosings = flight.seats, stair.nosings(flight)
        stops = {seat_x: seat.top for seat in flight.seats for seat_x in (seat.back, seat.face)}
        stops |= dict((nosings[0], nosings[-1]))
        row = last.top / scale + 3 * ROW
        for (x1, z1), (x2, z2) in pairwise(sorted(stops.items())):
            canvas.dimension(self.paper((x1, z1)), self.paper((x2, z2)), row, False, scale)
        middle, height = (nosings[0][0] + nosings[-1][0]) / 2 / scale, self.context.sizes.small
        treads = self.context.words("sheet.stair-treads", count=flight.risers - 1, tread=stair.tread)
        canvas.label([[Text(treads, (middle, row - height - 1.2), height, "centre")]])
        # The rise is given beside the lower beam, from the levels of both floors.
        side = first.back / scale + first.outward * _FLOOR_SHOWN
        canvas.dimension(self.paper((first.back, first.top)), self.paper((first.back, last.top)), side, True, scale)
        risers = self.context.words("sheet.stair-risers", count=flight.risers, riser=round(stair.riser, 1))
        at = (side + height + 1.2, (first.top + last.top) / 2 / scale)
        canvas.label([[Text(risers, at, height, "centre", False)]])
        for seat, part in flight.ends:
            self._level(seat.back / scale, seat.top, seat.outward)
            if part.name == "landing":
                faces = [self.paper((seat.back, seat.top - depth)) for depth in (0, part.thickness)]
                canvas.dimension(faces[0], faces[1], seat.back / scale + 5, True, scale)
            text = self.context.words("sheet.stair-beam", section=self.context.dimensions(seat.section))
            x, z = self.paper((seat.centre, seat.bottom))
            canvas.label([[Text(text, (x + dx, z - height - 1.5), height, "centre")] for dx in (0, 3, -3, 6, -6)])

    def _level(self, x: float, z: float, way: int) -> None:
        """Over the stair's foot."""
        y, height, tip = z / self.scale, self.context.sizes.small, x + way * 5
        self.canvas.add(line((x + way, y), (x + way * 9, y), "leaders"))
        self.canvas.add(Poly(((tip, y), (tip - 1.1, y + 1.6), (tip + 1.1, y + 1.6)), "leaders", True))
        text = self.context.words.number(z / 1000, "+.3f") if z else f"±{self.context.words.number(0, '.3f')}"
        self.canvas.label([Text(text, (tip + way * dx, y + 2.4), height, "centre")] for dx in (1.5, 0.5, 3))

    def _ring(self, centre: Point, numbers: set[int]) -> None:
        text, height = ",".join(f"E{number}" for number in sorted(numbers)), self.context.sizes.normal
        self.canvas.add(Circle(centre, _RING, "faults"))

        def place(far: float, way: Point) -> Label:
            x, y = shifted(centre, way, far)
            at = (x + way[0], y + 0.6 if way[1] > 0 else y - height - 0.6)
            words = Text(text, at, height, "left" if way[0] > 0 else "right", layer="faults")
            return [line(shifted(centre, way, _RING), (x, y), "faults"), words]

        ways = [(0.6 * side * self.flight.way, up) for up in (-0.8, 0.8) for side in (1, -1)]
        self.canvas.label(place(far, way) for far in range(7, 40, 2) for way in ways)

    def _faults(self, faults: Sequence[tuple[int, Finding]]) -> None:
        rings: dict[Point, set[int]] = {}
        for number, at in ((number, finding.at) for number, finding in faults if finding.at):
            if self.flight == min(self.stair.flights, key=lambda flight: abs(sum(flight.sides) / 2 - at[Y])):
                spot = self.paper(flat(at, Y))
                near = next((centre for centre in rings if math.dist(centre, spot) < _RING), spot)
                rings.setdefault(near, set()).add(number)
        for centre, numbers in rings.items():
            self._ring(centre, numbers)

    def whole(self, faults: Sequence[tuple[int, Finding]]) -> Drawing:
        self._draw()
        self._faults(faults)
        self._dimensions()
        named = set()
        for bars, mark in sorted(self.sets, key=lambda own: not spanning(own[0])):
            if (mark, bars.face) not in named:
                named.add((mark, bars.face))
                self._name((bars, mark))
        self._waist()
        steel = FlightSteel(self.stair, self.item.cage, self.flight, self.context.edition)
        pulled = [(bars, mark, steel.lap(bars)) for bars, mark in self.sets if spanning(bars)]
        return pullouts.under(self.canvas.finish(), pulled, self.scale, self.context)

    def step(self) -> Drawing:
        """Two steps from the middle of the flight."""
        stair, waist, canvas, scale = self.stair, self.flight.waist, self.canvas, self.scale
        x, z = stair.nosings(self.flight)[(self.flight.risers - 2) // 2]
        ends = (x - 60 * (x > 0), x + 2 * stair.tread + 60 * (self.flight.risers > 4))
        low, high = (end / scale for end in ends)
        self._draw(low, high)
        for end, top in zip(ends, (z - stair.riser, z + 2 * stair.riser)):
            canvas.add(projection.break_line(self.paper(waist.at(end, "bottom")), self.paper((end, top))))
        nosing, next_one = (self.paper((x + k * stair.tread, z + k * stair.riser)) for k in (1, 2))
        canvas.dimension(nosing, next_one, next_one[1] + ROW, False, scale)
        canvas.dimension((next_one[0], nosing[1]), next_one, next_one[0] - ROW, True, scale)
        named = set()
        for bars, mark in sorted(self.sets, key=lambda own: not across(own[0])):
            if not spanning(bars) and bars.face != "top" and (mark, bars.face) not in named:
                named.add((mark, bars.face))
                self._name((bars, mark), low, nosing[0])
        return canvas.finish()
