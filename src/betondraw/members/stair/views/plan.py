"""A stair from above, with one bar and a range line for each set."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from betondraw.core.geometry.vectors import Point, X, Y
from betondraw.members.stair.model import Flight, Stair
from betondraw.members.stair.views.notes import Marked, across, callout, callout_of, in_flight, spanning
from betondraw.members.stair.views.section import letter
from betondraw.schedule.marks import Detailed
from betondraw.sheets import labels
from betondraw.sheets.canvas import Canvas
from betondraw.sheets.context import Context
from betondraw.sheets.elevation import ROW
from betondraw.sheets.primitives import Box, Circle, Drawing, Poly, Text, frame, line

_STAGGER = 1.1  # between the bars of one face, so that their laps show
_DOT, _TICK = 0.5, 0.7
_TIER = 6.0  # between callouts


class _Plan:
    def __init__(self, item: Detailed, stair: Stair, scale: int, context: Context) -> None:
        self.item, self.stair, self.scale, self.context = item, stair, scale, context
        self.canvas = Canvas(context.sizes)
        self.calls: list[tuple[Sequence[Marked], str, Point, int]] = []

    def paper(self, x: float, y: float) -> Point:
        return (x / self.scale, y / self.scale)

    def _box(self, xs: Sequence[float], ys: Sequence[float]) -> Box:
        return Box(*self.paper(min(xs), min(ys)), *self.paper(max(xs), max(ys)))

    def concrete(self) -> None:
        stair, canvas, far = self.stair, self.canvas, self.stair.flights[0].seats[1]
        for flight in stair.flights:
            risers = [x for x, _ in stair.nosings(flight)]
            canvas.add(frame(self._box(risers, flight.sides), "concrete"))
            canvas.add(*(Poly(tuple(self.paper(x, y) for y in flight.sides), "leaders") for x in risers[1:-1]))
            seat = flight.seats[flight.number - 1]
            canvas.add(frame(self._box((seat.face, seat.back), flight.sides), "hidden"))
        if stair.landing:
            canvas.add(frame(self._box((stair.going, far.face), (0, stair.breadth)), "concrete"))
        canvas.add(frame(self._box((far.face, far.back), (0, stair.breadth)), "hidden"))

    def way_up(self, flight: Flight) -> None:
        """The arrow is also the line of the flight's section."""
        risers, y, way = self.stair.nosings(flight), sum(flight.sides) / 2 / self.scale, flight.way
        start, end = risers[0][0] / self.scale, risers[-1][0] / self.scale
        self.canvas.add(Circle((start, y), 0.6, "leaders"), line((start, y), (end, y), "leaders"))
        self.canvas.add(Poly(((end - 2.2 * way, y + 0.9), (end, y), (end - 2.2 * way, y - 0.9)), "leaders"))
        height = self.context.sizes.normal
        for seat in flight.seats:
            x = seat.back / self.scale + seat.outward
            self.canvas.add(Poly(((x, y), (x + 3.5 * seat.outward, y), (x + 3.5 * seat.outward, y + 2.5)), "frame"))
            self.canvas.label([[Text(letter(flight), (x + 3.5 * seat.outward, y + 3.4), height, "centre")]])

    def _outward(self, flight: Flight) -> int:
        return 1 if flight.sides[0] else -1

    def call(self, sets: Sequence[Marked], text: str, start: Point, way: int) -> None:
        """On a leader that goes straight out of the plan."""
        sizes, marks = self.context.sizes, list(dict.fromkeys(mark.name for _, mark in sets))
        edge, length = self.stair.breadth / self.scale * (way > 0), labels.callout_length(marks, text, sizes)
        sides = (1, -1) if start[0] >= max(at[0] for *_, at, own in self.calls if own == way) else (-1,)
        self.canvas.label(
            [
                Poly((start, (start[0], y), (start[0] + 1.2 * side, y)), "leaders"),
                *callout(marks, text, (start[0] + 1.7 if side > 0 else start[0] - length - 2, y), sizes),
            ]
            for y in (edge + way * (4.5 + tier * _TIER) for tier in range(5))
            for side in sides
        )

    def _range(self, start: Point, end: Point) -> None:
        self.canvas.add(line(start, end, "dimensions"))
        self.canvas.add(*(line((x - _TICK, y - _TICK), (x + _TICK, y + _TICK), "dimensions") for x, y in (start, end)))

    def main_bars(self, flight: Flight, face: str, share: float, x: float) -> None:
        """Top bars are dashed. The range line stands at `x`, or as near to it as the face has bars."""
        sets = [own for own in in_flight(self.item, flight) if spanning(own[0]) and own[0].face == face]
        middle, dots = (flight.sides[0] + share * self.stair.width) / self.scale, []
        for k, (bars, mark) in enumerate(sorted(sets, key=lambda own: own[0].path.extent(X))):
            (low, high), y = (end / self.scale for end in bars.path.extent(X)), middle + (k % 2 - 0.5) * _STAGGER
            self.canvas.add(line((low, y), (high, y), "bars" if face == "bottom" else "hidden", mark.name))
            dots.append((min(max(x / self.scale, low + 1), high - 1), y))
        if not sets:
            return
        dot, bars, way = min(dots, key=lambda at: abs(at[0] - x / self.scale)), sets[0][0], self._outward(flight)
        ends = [(dot[0], bars.offsets[k][Y] / self.scale) for k in (0, -1)]
        self._range(*ends)
        self.canvas.add(Circle(dot, _DOT, "bars", True))
        text = self.context.words(f"sheet.stair-{face}", bars=callout_of(self.stair, bars, self.context))
        self.calls.append((sets, text, ends[way > 0], way))

    def distribution(self, flight: Flight, marked: Marked, x: float, y: float) -> None:
        bars, mark = marked
        xs = [offset[X] for offset in bars.offsets]
        ends = [self.paper(x, point[Y]) for point in (bars.path.start, bars.path.end)]
        self.canvas.add(line(ends[0], ends[1], "bars", mark.name), Circle(self.paper(x, y), _DOT, "bars", True))
        self._range(self.paper(min(xs), y), self.paper(max(xs), y))
        way = self._outward(flight)
        self.calls.append(([marked], callout_of(self.stair, bars, self.context), ends[way > 0], way))

    def steel(self, flight: Flight) -> None:
        stair, risers = self.stair, sorted(x for x, _ in self.stair.nosings(flight))

        def on_tread(share: float, offset: float) -> float:
            return risers[int(share * (len(risers) - 1))] + offset * stair.tread

        self.main_bars(flight, "bottom", 0.2, on_tread(0.5, 0.3))
        self.main_bars(flight, "top", 0.8, on_tread(0.95, 0.7))
        for bars, mark in in_flight(self.item, flight):
            if across(bars) and bars.face == "bottom":
                level = len({round(offset[2]) for offset in bars.offsets}) == 1
                if not level or flight.number == 1:
                    x = stair.going + 0.7 * stair.landing if level else on_tread(0.15, 0.5)
                    self.distribution(
                        flight, (bars, mark), x, flight.sides[0] + (0.62 if level else 0.35) * stair.width
                    )

    def well(self) -> None:
        """No section cuts the bars between the flights, so they are all drawn here."""
        shown = {id(bars) for flight in self.stair.flights for bars, _ in in_flight(self.item, flight)}
        sets = [own for own in zip(self.item.cage.bars, self.item.marks) if id(own[0]) not in shown]
        for bars, mark in sets:
            for _, y, _ in bars.offsets:
                ends = [self.paper(x, y) for x in bars.path.extent(X)]
                self.canvas.add(line(ends[0], ends[1], "bars" if bars.face == "bottom" else "hidden", mark.name))
        if sets:
            bars = sets[0][0]
            text = self.context.words("sheet.stair-well", count=len(bars.offsets), size=bars.size)
            if len({mark.size for _, mark in sets}) > 1:
                text = " + ".join(f"{len(own.offsets)}{self.context.style.notation(own.size)}" for own, _ in sets)
            self.calls.append(
                (sets, text, self.paper(self.stair.going + 0.4 * self.stair.landing, bars.offsets[-1][Y]), 1)
            )

    def dimensions(self) -> None:
        stair, canvas, far = self.stair, self.canvas, self.stair.flights[0].seats[1]
        box = canvas.finish().box
        xs = sorted(
            {stair.nosings(stair.flights[0 if stair.turn == "right" else -1])[k][0] for k in (0, -1)} | {far.face}
        )
        for start, end in pairwise(xs):
            ends = ((x / self.scale, box.top) for x in (start, end))
            canvas.dimension(next(ends), next(ends), box.top + 3, False, self.scale)
        x = far.back / self.scale
        for start, end in pairwise(sorted({side for flight in stair.flights for side in flight.sides})):
            canvas.dimension((x, start / self.scale), (x, end / self.scale), x + ROW + 5, True, self.scale)


def plan(item: Detailed, stair: Stair, scale: int, context: Context) -> Drawing:
    view = _Plan(item, stair, scale, context)
    view.concrete()
    for flight in stair.flights:
        view.way_up(flight)
        view.steel(flight)
    view.well()
    # From the left, so that no leader has to cross the words of another.
    for call in sorted(view.calls, key=lambda call: call[2]):
        view.call(*call)
    view.dimensions()
    return view.canvas.finish()
