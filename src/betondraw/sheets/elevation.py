"""What the long views of beams and columns share. `s` runs along the member in model mm, `t` across it on paper."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import pairwise, product

import shapely

from betondraw.core.cage import LONGITUDINAL, TIES
from betondraw.core.findings import Finding
from betondraw.core.geometry.vectors import Point, X, Z, across
from betondraw.core.style import Layer
from betondraw.schedule.marks import Detailed
from betondraw.sheets import projection
from betondraw.sheets.canvas import Canvas, Label
from betondraw.sheets.context import Context
from betondraw.sheets.primitives import Box, Circle, Poly, Text, frame, line, text_width
from betondraw.sheets.sections import Cut, tie_text

ROW = 6.5  # between lines of dimensions
_RING = 4.5


def stretches(joints: Sequence[float], start: float, end: float, most: float) -> list[tuple[float, float]]:
    """A member's length in about equal parts of at most `most`, divided at `joints` wherever they allow."""
    stops = [start]
    for low, high in pairwise([start, *joints, end]):
        pieces = math.ceil((high - low) / most)
        stops += [round(low + (high - low) * k / pieces) for k in range(1, pieces)] + [high]

    def divided(limit: float) -> list[float]:
        cuts = [start]
        for before, stop in pairwise(stops):
            if stop - cuts[-1] > limit and before > cuts[-1]:
                cuts.append(before)
        return [*cuts, end]

    fewest = divided(most)
    even = (cuts for share in (0.6, 0.7, 0.8, 0.9) if len(cuts := divided(most * share)) == len(fewest))
    return list(pairwise(next(even, fewest)))


@lru_cache(maxsize=256)
def _outline(boxes: tuple[tuple[int, int, int, int], ...]) -> list[tuple[tuple[int, int], tuple[int, int]]]:
    """The edges of their union. `s` is only a rank here, so that members of every length share the answer."""
    union = shapely.union_all([shapely.box(*box) for box in boxes]).simplify(0)
    rings = (shapely.get_coordinates(ring).tolist() for ring in shapely.get_rings(shapely.get_parts(union)))
    return [edge for ring in rings for edge in pairwise((round(s), round(t)) for s, t in ring)]


class Elevation:
    """One part of a long view, from `low` to `high` along the member."""

    def __init__(self, item: Detailed, scale: int, low: float, high: float, context: Context) -> None:
        self.item, self.cage, self.scale, self.context = item, item.cage, scale, context
        self.low, self.high = low, high
        self.vertical = self.cage.axis == Z
        self.sideways = X if self.vertical else Z
        self.canvas = Canvas(context.sizes)
        self.room = math.inf  # across the member; pull-outs that go beyond it are `spilt` onto further canvases
        self.spilt: list[Canvas] = []

    def point(self, s: float, t: float) -> Point:
        return (t, s / self.scale) if self.vertical else (s / self.scale, t)

    def shows(self, s: float) -> bool:
        return self.low - 1e-6 <= s <= self.high + 1e-6

    def add_clipped(self, poly: Poly) -> None:
        self.canvas.add(*projection.clipped(poly, self.vertical, self.low / self.scale, self.high / self.scale))

    def extent(self) -> tuple[float, float]:
        """The least and greatest t of all that is drawn so far."""
        box = self.canvas.finish().box
        return (box.left, box.right) if self.vertical else (box.bottom, box.top)

    def concrete(self) -> tuple[float, float]:
        """The outline of all concrete, broken off where a neighbour goes on; gives its least and greatest t."""
        column = across(self.cage.axis).index(self.sideways)
        shown = [(p, [point[column] for point in p.outline]) for p in self.cage.prisms]
        sides = [(p, round(min(ts)), round(max(ts))) for p, ts in shown if p.start < self.high and p.end > self.low]
        stops = sorted({round(s, 6): s for p, _, _ in sides for s in (p.start, p.end)}.items())
        rank = {rounded: k for k, (rounded, _) in enumerate(stops)}
        boxes = tuple((rank[round(p.start, 6)], a, rank[round(p.end, 6)], b) for p, a, b in sides)
        broken = {(first, last, t) for (p, _, _), (first, a, last, b) in zip(sides, boxes) if p.goes_on for t in (a, b)}
        for (k1, t1), (k2, t2) in _outline(boxes):
            a, b = self.point(stops[k1][1], t1 / self.scale), self.point(stops[k2][1], t2 / self.scale)
            cut_short = t1 == t2 and (min(k1, k2), max(k1, k2), t1) in broken
            self.add_clipped(projection.break_line(a, b) if cut_short else line(a, b, "concrete"))
        return min(a for _, a, _ in sides) / self.scale, max(b for _, _, b in sides) / self.scale

    def steel(self) -> None:
        cage, scale, drawn = self.cage, self.scale, set()
        for bars, mark in sorted(zip(cage.bars, self.item.marks), key=lambda pair: pair[0].role in LONGITUDINAL):
            if bars.role == "crosstie":
                continue
            if bars.role in TIES:
                ends = (self.point(bars.path.start[cage.axis], t / scale) for t in bars.path.extent(self.sideways))
                shape = Poly(tuple(ends), "ties", mark=mark.name)
            else:
                layer: Layer = "bars" if bars.role in LONGITUDINAL else "ties"
                shape = projection.projected(bars.path, (X, Z), scale, layer, mark.name)
            for x, z in dict.fromkeys((x, z) for x, _, z in bars.offsets):
                poly = projection.moved(shape, x / scale, z / scale)
                if (look := tuple([(round(a, 1), round(b, 1)) for a, b in poly.points])) not in drawn:
                    drawn.add(look)
                    self.add_clipped(poly)
        for coupler in {(c.centre[cage.axis], round(c.centre[self.sideways])): c for c in cage.couplers}.values():
            if self.shows(s := coupler.centre[cage.axis]):
                along, wide, t = (
                    max(coupler.length / 2, 1.2 * scale),
                    max(coupler.diameter / 2 / scale, 0.7),
                    coupler.centre[self.sideways] / scale,
                )
                self.canvas.add(frame(Box(*self.point(s - along, t - wide), *self.point(s + along, t + wide)), "bars"))

    def dimension(self, start: float, end: float, root: float, at: float, under: str = "", brief: bool = False) -> None:
        """Along the member, with extension lines from t = `root`. What crosses a match line is shown up to it."""
        start, end = max(start, self.low), min(end, self.high)
        if end - start < 1:
            return
        self.canvas.dimension(self.point(start, root), self.point(end, root), at, self.vertical, self.scale)
        if under:
            self.canvas.label(self._under(under, start, end, at, far=not brief), optional=brief)

    def _under(self, words: str, start: float, end: float, at: float, far: bool) -> Iterator[Label]:
        """Places for words on the other side of a dimension's line from its figure; unless `far`, within its ends."""
        sizes, length = self.context.sizes, (end - start) / self.scale
        for tier, height in product(range(3 if far else 1), (sizes.normal, sizes.small)):
            slack = (length - text_width(words, height)) / 2 - 1
            if slack < 0 and height > sizes.small:
                continue
            away = height + 1.0 + tier * (height + 1.4) + 0.9 * (tier > 0)
            for shift in (0, 2, -2, 4, -4, -7, 7, -10, 10, -13):
                if far or abs(shift) <= slack:
                    spot = self.point((start + end) / 2 + shift * self.scale, at + (away if self.vertical else -away))
                    yield [Text(words, spot, height, "centre", not self.vertical)]

    def dimension_rows(self, lengths: Iterable[tuple[float, float, str]], root: float, first: float, way: int) -> float:
        """Whole dimensions on as many lines as keep them apart, from t = `first` going `way`; gives the next free t."""
        rows: list[float] = []
        shown = sorted({one for one in lengths if self.shows(one[0]) and self.shows(one[1])})
        pitch = ROW + 3.0 * any(under for _, _, under in shown)
        for start, end, under in shown:
            row = next((k for k, reached in enumerate(rows) if reached <= start + 1e-6), len(rows))
            rows[row : row + 1] = [end]
            self.dimension(start, end, root, first + way * row * pitch, under, brief=True)
        return first + way * len(rows) * pitch

    def tie_zones(self, faces: Iterable[float], root: float, at: float) -> None:
        """A chain over the zones, and from each of `faces` to the hoop nearest it."""
        words, zones = self.context.words, self.cage.zones
        for zone in zones:
            if zone.count and self.shows(middle := (zone.start + zone.end) / 2):
                tie = tie_text(self.cage, middle, self.context)
                self.dimension(
                    zone.start,
                    zone.end,
                    root,
                    at,
                    tie if zone.spiral else words("sheet.ties", count=zone.count, tie=tie),
                )
        ends = [end for zone in zones for end in (zone.start, zone.end)]
        for face in faces if self.scale < 50 else ():  # at a small scale the caption tells it
            inside = any(zone.start < face < zone.end for zone in zones)
            if ends and not inside and 20 <= abs((nearest := min(ends, key=lambda end: abs(end - face))) - face) < 300:
                self.dimension(min(face, nearest), max(face, nearest), root, at)

    def section_marks(self, cuts: Sequence[Cut], near: float, far: float) -> None:
        """A stroke on each side of the concrete, which lies from t = `near` to `far`, with the section's letter."""
        height = self.context.sizes.normal
        for cut in cuts:
            for s in filter(self.shows, cut.stations):
                for t, way in ((near, -1), (far, 1)):
                    self.canvas.add(line(self.point(s, t + way), self.point(s, t + 5 * way), "frame"))
                    x, y = self.point(s, t + 3.4 * way)
                    aside = 0.9 + (height if self.vertical else text_width(cut.name, height)) / 2
                    spots = [(x, y + k * aside) if self.vertical else (x + k * aside, y) for k in (1, -1)]
                    self.canvas.label([[Text(cut.name, (a, b - height / 2), height, "centre")] for a, b in spots])

    def faults(self, numbered: Sequence[tuple[int, Finding]]) -> None:
        rings: dict[tuple[int, int], tuple[Point, set[int]]] = {}
        for number, finding in numbered:
            if finding.at and self.shows(s := finding.at[self.cage.axis]):
                centre = self.point(s, finding.at[self.sideways] / self.scale)
                rings.setdefault((round(centre[0] / 4), round(centre[1] / 4)), (centre, set()))[1].add(number)
        height = self.context.sizes.normal
        for (x, y), numbers in rings.values():
            self.canvas.add(Circle((x, y), _RING, "faults"))
            words = ",".join(f"E{number}" for number in sorted(numbers))
            half = text_width(words, height) / 2
            ways = (
                [(1, 0.5), (-1, 0.5), (1, -0.5), (-1, -0.5)]
                if self.vertical
                else [(0.5, 1), (0.5, -1), (-0.5, 1), (-0.5, -1)]
            )
            self.canvas.label(
                [
                    [
                        line((x + _RING * a * 0.894, y + _RING * b * 0.894), (x + a * far, y + b * far), "faults"),
                        Text(
                            words,
                            (
                                x + a * far + math.copysign(half + 0.7, a),
                                y + b * far + (0.5 if b > 0 else -0.5 - height),
                            ),
                            height,
                            "centre",
                            layer="faults",
                        ),
                    ]
                    for far in range(6, 40, 2)
                    for a, b in ways
                ]
            )

    def match_lines(self, start: float, end: float, near: float, far: float, number: int) -> None:
        """Where this part, the `number`th, meets the one before it and the one after."""
        height = self.context.sizes.small
        for s, way, joint, inner in (
            (self.low, -1, number - 1, self.low > start),
            (self.high, 1, number, self.high < end),
        ):
            if inner:
                self.canvas.add(line(self.point(s, near), self.point(s, far), "grid"))
                words = self.context.words("sheet.match-line", number=joint)
                gap = (1.0 if (way > 0) == self.vertical else 1.0 + height) * way
                places = [(near + far) / 2 + shift for shift in (0, -8, 8, -16, 16)]
                self.canvas.label(
                    [
                        [
                            Text(
                                words,
                                self.point(s + (gap + way * extra) * self.scale, t),
                                height,
                                "centre",
                                self.vertical,
                            )
                        ]
                        for extra in (0, 2)
                        for t in places
                    ]
                )


def level_text(level: float, context: Context) -> str:
    """A level in mm as drawings write it, in metres with its sign: ±0,000 or +3,500."""
    metres = context.words.number(abs(level / 1000), ".3f")
    if level == 0:
        return f"±{metres}"
    return f"+{metres}" if level > 0 else f"-{metres}"
