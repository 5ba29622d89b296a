"""The elevation of a wall's leg: a typical bar and a range line for each set, with like storeys drawn once."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from betondraw.core.callouts import Bars
from betondraw.core.findings import Finding
from betondraw.core.geometry.vectors import Point, X
from betondraw.members.wall.model import Leg, Wall
from betondraw.members.wall.views.storeys import UPRIGHT, Piece, Storeys, by_level, clusters, numbers_text
from betondraw.sheets import projection
from betondraw.sheets.canvas import Canvas
from betondraw.sheets.context import Context
from betondraw.sheets.elevation import ROW, Elevation, level_text
from betondraw.sheets.primitives import Box, Circle, Drawing, Poly, Text, frame, line, text_width
from betondraw.sheets.sections import Cut, Pointer, point_out

FOOTING = [-1]
_CALLOUT_PITCH = 5.6
_APART = 0.45  # on paper, either side of a line of bars, so that laps show
_ONE_LINE = 45.0
_ONE_RANGE = 470.0


def bounds(wall: Wall, storey: int) -> tuple[float, float]:
    return (-wall.footing, 0.0) if storey < 0 else (wall.floors[storey], wall.floors[storey + 1])


class _Band(Elevation):
    """The first of a run of like storeys, drawn `drop` lower than it stands. `side` is where its bars lie at laps."""

    def __init__(self, storeys: Storeys, leg: Leg, run: list[int], scale: int, context: Context) -> None:
        super().__init__(storeys.item, scale, *bounds(storeys.wall, run[0]), context)
        self.storeys, self.wall, self.leg, self.run, self.storey = storeys, storeys.wall, leg, run, run[0]
        self.sideways, self.drop, self.side = leg.axis, 0.0, 1
        self.left, self.right = leg.start / scale, leg.end / scale
        self.pointers: list[Pointer] = []

    def point(self, s: float, t: float) -> Point:
        return t, (s - self.drop) / self.scale

    def _at(self, along: float, z: float) -> Point:
        return self.point(z, along / self.scale)

    @staticmethod
    def _tick(at: Point) -> Poly:
        return line((at[0] - 0.7, at[1] - 0.7), (at[0] + 0.7, at[1] + 0.7), "leaders")

    def _free_level(self, options: Iterable[float], wanted: float) -> float:
        """The option nearest to `wanted` that leaves room for a callout; or the roomiest."""
        taken = [pointer.target[1] + self.drop for pointer in self.pointers]

        def merit(z: float) -> tuple[float, float]:
            room = min((abs(z - other) / self.scale for other in taken), default=math.inf)
            return -min(room, _CALLOUT_PITCH), abs(z - wanted)

        return min(options, key=merit)

    def _say(self, along: float, z: float, text: str, marks: Iterable[str]) -> None:
        self.pointers.append(Pointer((along, z - self.drop), text, set(marks)))

    def outline(self) -> None:
        leg, wall, canvas = self.leg, self.wall, self.canvas
        if self.storey < 0:
            along = [point[leg.axis] for point in self.cage.prisms[0].outline]
            ends = (min(along), max(along))
            canvas.add(*(projection.break_line(self._at(end, self.low), self._at(end, 0)) for end in ends))
            canvas.add(*(line(self._at(ends[0], z), self._at(ends[1], z), "concrete") for z in (self.low, 0)))
            return
        canvas.add(
            *(line(self._at(end, self.low), self._at(end, self.high), "concrete") for end in (leg.start, leg.end))
        )
        roof = self.run[-1] == len(wall.storeys) - 1
        canvas.add(line(self._at(leg.start, self.high), self._at(leg.end, self.high), "concrete" if roof else "hidden"))
        for face in (face for other in wall.meeting(leg) for face in other.faces if leg.start < face < leg.end):
            canvas.add(line(self._at(face, self.low), self._at(face, self.high), "hidden"))
        for hole in (o for o in wall.openings if leg.axis == X and wall.storey_at(o.bottom) == self.storey):
            box = Box(*self._at(hole.left, hole.bottom), *self._at(hole.right, hole.top))
            canvas.add(frame(box, "concrete"))
            for low, high in ((self.low, hole.bottom), (hole.bottom, hole.top)):
                self.dimension(low, high, box.centre[0] + 1.5, box.centre[0] + 1.5)

    def hoops(self) -> None:
        ties = self.storeys.ties(self.storey, self.leg)
        hoops = [piece for piece in ties if piece.bars.role == "hoop"]
        for piece in hoops:
            ends = (self._at(end, piece.low) for end in piece.extent(self.leg.axis))
            self.canvas.add(Poly(tuple(ends), "ties", mark=piece.mark))
        if levels := sorted({piece.low for piece in hoops}):
            words, z = self.context.words, self._free_level(levels, self.low + 0.9 * (self.high - self.low))
            text = words(
                "sheet.wall-hoops", ties=words("sheet.ties", count=len(levels), tie=self.storeys.hoops(self.storey))
            )
            self._say(max(piece.extent(self.leg.axis)[1] for piece in hoops), z, text, (piece.mark for piece in ties))

    def web_ties(self) -> None:
        if levels := self.storeys.web_ties(self.storey, self.leg):
            axis, every = self.leg.axis, [piece for level in levels for piece in level]
            for piece in every:
                self.canvas.add(
                    Poly(tuple(self._at(end, piece.low) for end in piece.extent(axis)), "ties", mark=piece.mark)
                )
            last = {p.low: p.extent(axis)[1] for level in levels for p in [max(level, key=lambda p: p.at[axis])]}
            z, words = self._free_level(last, self.low + 0.2 * (self.high - self.low)), self.context.words
            ties = words("sheet.ties", count=len(every), tie=self.storeys.web_tie(self.storey, self.leg))
            self._say(last[z], z, words("sheet.wall-web-ties", ties=ties), (piece.mark for piece in every))

    def _upright(self, piece: Piece, side: int, station: float) -> None:
        coupled = self.wall.splice == "coupler"
        t = station / self.scale + side * _APART * (not coupled)
        low, high = max(piece.low, self.low), min(piece.high, self.high)
        self.canvas.add(Poly((self.point(low, t), self.point(high, t)), "bars", mark=piece.mark))
        if piece.low >= self.low and piece.bars.role == "dowel":
            # The foot points at the reader or away; it is turned to be seen, and the vertical section has it true.
            tail = math.copysign(
                piece.bars.path.lines[0].length / self.scale, -(station - (self.leg.start + self.leg.end) / 2)
            )
            self.canvas.add(Poly((self.point(low, t), self.point(low, t + tail)), "bars", mark=piece.mark))
        elif piece.low >= self.low and coupled and piece.low > 0:
            self.canvas.add(frame(Box(*self.point(low, t), *self.point(low, t)).grown(0.8), "bars"))
        if piece.high < self.high and not coupled:
            x, y = self.point(high, t)
            self.canvas.add(Poly(((x, y), (x + side * 0.9, y - 0.9)), "bars", mark=piece.mark))

    def _typical(self, storey: int) -> list[tuple[list[Piece], list[list[float]], list[Piece]]]:
        """For each mark: its bars, the ranges that they fill, and the bars to draw."""
        marks: dict[tuple[str, bool, int], list[Piece]] = {}
        axis, found = self.leg.axis, []
        for piece in self.storeys.pieces(storey, self.leg, *UPRIGHT):
            marks.setdefault((piece.mark, self.storeys.tied(piece.at), round(piece.low)), []).append(piece)
        for (_, tied, _), own in marks.items():
            ranges, drawn = clusters((piece.at[axis] for piece in own), _ONE_RANGE), []
            for stations in ranges:
                wanted = (stations[0], stations[-1]) if tied else (0.6 * stations[0] + 0.4 * stations[-1],)
                drawn += [min(own, key=lambda piece: abs(piece.at[axis] - at)) for at in wanted]
            found.append((own, ranges, list(dict.fromkeys(drawn))))
        return sorted(found, key=lambda one: min(one[0][0].high, self.high) - one[0][0].low)

    def verticals(self) -> None:
        axis, words, storeys = self.leg.axis, self.context.words, self.storeys
        for own, ranges, drawn in self._typical(self.storey):
            for piece in drawn:
                self._upright(piece, self.side, piece.at[axis])
            first, margin = own[0], 2.0 * self.scale
            low, high = max(first.low, self.low) + margin, min(first.high, self.high) - margin
            steps = range(max(int((high - low) / self.scale), 0) + 1)
            z = self._free_level((low + k * self.scale for k in steps), low + 0.62 * (high - low))
            self.canvas.add(
                *(self._tick(self._at(end, z)) for stations in ranges for end in (stations[0], stations[-1]))
            )
            self.canvas.add(*(Circle(self._at(piece.at[axis], z), 0.55, "leaders", filled=True) for piece in drawn))
            bars, web = Bars.of(piece.bars.size for piece in own), storeys.vertical(self.storey)
            spread = (
                not storeys.tied(first.at)
                and first.bars.size == web.size
                and max(len(clusters(r, _ONE_LINE)) for r in ranges) > 2
            )
            text = self.context.style.notation(bars) + f"-{web.spacing:g}" * spread
            self._say(
                ranges[0][0],
                z,
                words("sheet.dowel-bars" if self.storey < 0 else "sheet.wall-vertical", bars=text),
                [first.mark],
            )

    def splices(self, at: float) -> float:
        """The bars from below, and their laps dimensioned from t = `at` leftward; gives the next free t."""
        axis, words = self.leg.axis, self.context.words
        rising = [p for p in self.storeys.pieces(self.storey - 1, self.leg, *UPRIGHT) if p.high > self.low]
        shown = [
            piece for storey in (self.storey - 1, self.storey) for *_, drawn in self._typical(storey) for piece in drawn
        ]
        for station in clusters((piece.at[axis] for piece in shown), _ONE_LINE):
            near = min(rising, key=lambda piece: abs(piece.at[axis] - station[0]), default=None)
            own = [piece for piece in shown if piece.low >= self.low and piece.at[axis] in station]
            if near and abs(near.at[axis] - station[0]) < _ONE_LINE:
                self._upright(near, -self.side, (own or [near])[0].at[axis])
        laps: dict[float, set[str]] = {}
        for piece in rising:
            laps.setdefault(round(piece.high), set()).add(self.context.style.notation(piece.bars.size))
        for top, sizes in sorted(laps.items())[-3:]:
            said = "" if self.wall.splice == "coupler" else f"{words('sheet.lap')} {'/'.join(sorted(sizes))}"
            self.dimension(self.low, top, self.left, at, said, brief=True)
            at -= ROW + 2.5
        return at

    def _level_bar(self, piece: Piece, z: float, lowest: float) -> None:
        y = self.point(z, 0)[1] + _APART * (1 if piece.low > lowest + 1 else -1)
        ends = tuple((end / self.scale, y) for end in piece.extent(self.leg.axis))
        self.canvas.add(Poly(ends, "bars", mark=piece.mark))

    def horizontals(self) -> None:
        axis, words, levels = (
            self.leg.axis,
            self.context.words,
            by_level(self.storeys.horizontals(self.storey, self.leg)),
        )
        kinds: dict[frozenset[tuple[str, float]], list[list[Piece]]] = {}
        for level in levels:
            kinds.setdefault(frozenset((piece.mark, round(piece.extent(axis)[0], -2)) for piece in level), []).append(
                level
            )
        for number, rows in enumerate(kinds.values()):
            heights = {min(piece.low for piece in row): row for row in rows}
            z = self._free_level(heights, 0.6 * min(heights) + 0.4 * max(heights))
            row = list({(piece.mark, round(piece.extent(axis)[0], -2)): piece for piece in heights[z]}.values())
            for piece in row:
                self._level_bar(piece, z, z)
            start, end = max(
                (piece.extent(axis) for piece in row), key=lambda ends: round(ends[1] - ends[0]) + ends[0] * 1e-6
            )
            inner = [at for at in element_ends(self.storeys, self.leg) if start < at < end]
            stretches = [
                (a, b) for a, b in pairwise([start, *inner, end]) if not self.storeys.tied(self.leg.point((a + b) / 2))
            ]
            start, end = max(stretches, key=lambda ends: ends[1] - ends[0], default=(start, end))
            along = start + (0.68 + 0.08 * (number % 3)) * (end - start)
            for run in clusters(heights, _ONE_RANGE + 50):
                ends = (self._at(along, run[0]), self._at(along, run[-1]))
                self.canvas.add(*map(self._tick, set(ends)), *([line(*ends, "leaders")] if len(run) > 1 else []))
            self.canvas.add(Circle(self._at(along, z), 0.55, "leaders", filled=True))
            text = words("sheet.ties", count=len(rows), tie=self.storeys.horizontal(self.storey, self.leg))
            text = words("sheet.wall-faces", bars=text) if self.wall.curtains > 1 else text
            self._say(
                max(p.extent(axis)[1] for p in row), z, words("sheet.wall-horizontal", bars=text), (p.mark for p in row)
            )

    def trimmers(self) -> None:
        for level in by_level(self.storeys.pieces(self.storey, self.leg, "side")):
            for (start, end), mark, z in sorted({(piece.extent(X), piece.mark, piece.low) for piece in level}):
                self.canvas.add(Poly((self._at(start, z), self._at(end, z)), "bars", mark=mark))
            text = self.context.words("sheet.wall-trimmers", bars=Bars.of(piece.bars.size for piece in level))
            self._say(max(piece.extent(X)[1] for piece in level), level[0].low, text, (piece.mark for piece in level))

    def own(self, faults: Sequence[tuple[int, Finding]]) -> Iterator[tuple[int, Finding]]:
        """The faults of all storeys that this one stands for, moved into it."""
        for number, finding in faults:
            if finding.at:
                x, y, z = finding.at
                if (storey := self.wall.storey_at(z) - (z < 0)) in self.run:
                    yield number, replace(finding, at=(x, y, z - bounds(self.wall, storey)[0] + self.low))

    def level_mark(self, floor: int, z: float, at: float) -> None:
        height, words = self.context.sizes.normal, level_text(self.wall.level + self.wall.floors[floor], self.context)
        left, y = self.point(z, at - 1.5 - text_width(words, height))
        marker = ((left + 2, y), (left + 0.6, y + 1.8), (left + 3.4, y + 1.8))
        self.canvas.add(line((left, y), (at, y), "leaders"), Poly(marker, "leaders", closed=True))
        self.canvas.label([[Text(words, (left, y + 2.7), height)]])

    def name(self, at: float) -> None:
        words, sizes, many = self.context.words, self.context.sizes, len(self.run) > 1
        said = (
            words("sheet.wall-storeys", numbers=numbers_text(self.run))
            if many
            else words("sheet.wall-storey", number=self.storey + 1)
        )
        names = list(dict.fromkeys(filter(None, (self.wall.storeys[k].name for k in self.run))))
        lines = [
            said,
            *[words("sheet.wall-alike", count=len(self.run))] * many,
            *[" – ".join(names[:: max(len(names) - 1, 1)])] * bool(names),
        ]
        x, y = self.point((self.low + self.high) / 2, at - 1.5)
        self.canvas.label(
            [
                [
                    Text(text, (x, y - 4.2 * k), sizes.small if k else sizes.normal, "right")
                    for k, text in enumerate(lines)
                ]
            ]
        )


def _lengths(canvas: Canvas, storeys: Storeys, leg: Leg, runs: Sequence[list[int]], root: float, scale: int) -> None:
    wall, shown = storeys.wall, {run[0] for run in runs}
    holes = [o for o in wall.openings if leg.axis == X and wall.storey_at(o.bottom) in shown]
    chains = [element_ends(storeys, leg), [edge for hole in holes for edge in (hole.left, hole.right)]]
    for row, stops in enumerate([*filter(None, chains), []], 1):
        for a, b in pairwise(sorted({leg.start, *stops, leg.end})):
            canvas.dimension((a / scale, root), (b / scale, root), root - ROW * row - 1, False, scale)


def element_ends(storeys: Storeys, leg: Leg) -> list[float]:
    """Where boundary elements meet the web, at the outside of their hoops."""
    own = [hoops for hoops in storeys.steel.hoops if hoops.leg == leg]
    ends = (round(end) for h in own for end in (h.start - h.sets[0].radius, h.end + h.sets[0].radius))
    return [end for end in ends if min(end - leg.start, leg.end - end) > storeys.wall.cover + 25]


def elevation(
    storeys: Storeys,
    leg: Leg,
    runs: Sequence[list[int]],
    cuts: Sequence[Cut],
    faults: Sequence[tuple[int, Finding]],
    scale: int,
    context: Context,
) -> Drawing:
    """Of these runs of like storeys, one on top of another."""
    wall, canvas, bands = storeys.wall, Canvas(context.sizes), []
    reached = bottom = bounds(wall, runs[0][0])[0]
    for number, run in enumerate(runs):
        band = _Band(storeys, leg, run, scale, context)
        band.canvas, band.drop, band.side = canvas, band.low - reached, (-1) ** number
        reached += band.high - band.low
        bands.append(band)
    at = leg.start / scale - 10.5
    for band in bands:
        band.outline()
        band.trimmers()
        band.hoops()
        band.verticals()
        if band.storey >= 0:
            band.horizontals()
            band.web_ties()
            at = min(at, band.splices(band.left - 10.5))
            band.section_marks(cuts, band.left, band.right)
        band.faults(list(band.own(faults)))
    stub = min(point[leg.axis] for point in storeys.item.cage.prisms[0].outline) / scale if runs[0] == FOOTING else 0.0
    at = min(at, stub - 4)
    for band in bands:
        band.dimension(band.low, band.high, at + 3, at)
        if band.storey >= 0:
            band.level_mark(band.storey, band.low, at - 4)
            band.name(at - 4)
    bands[-1].level_mark(runs[-1][-1] + 1, bands[-1].high, at - 4)
    if runs[0] != FOOTING:
        canvas.add(line((leg.start / scale, bottom / scale), (leg.end / scale, bottom / scale), "hidden"))
    _lengths(canvas, storeys, leg, runs, bottom / scale, scale)
    edge = max(leg.end / scale + 5, (leg.start + leg.end) / scale - stub + 1 if stub else 0.0)
    point_out(canvas, [pointer for band in bands for pointer in band.pointers], edge, scale)
    return canvas.finish()
