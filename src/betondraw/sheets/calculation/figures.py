"""Charts, and the section with its strains and stresses."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

import numpy as np
import shapely

from betondraw.common.strength.section import Bending, CrossSection
from betondraw.core.geometry.vectors import Point
from betondraw.sheets.calculation.page import BLACK, BLUE, GREY, LEFT, PALE, RED, TINT, Colour, Page
from betondraw.sni.materials import CRUSHING_STRAIN, beta1


def _ticks(low: float, high: float, most: int) -> list[float]:
    rough = (high - low) / most
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(power * k for k in (1, 2, 5, 10) if power * k >= rough)
    return [k * step for k in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]


def _range(values: Iterable[float], margin: float) -> Point:
    low, high = min(found := [0.0, *values]), max(found)
    extra = margin * (high - low) if high > low else 1.0
    return low - extra * (low < 0), high + extra


class Chart:
    """Axes in `box` (left, bottom, width, height) that take in the origin and all of `points`."""

    def __init__(
        self,
        page: Page,
        box: Sequence[float],
        points: Sequence[Point],
        titles: tuple[str, str],
        *,
        margin: float = 0.0,
        signed: bool = True,
    ) -> None:
        self.page, self.box = page, box
        self.ranges = _range((x for x, _ in points), margin), _range((y for _, y in points), 0.08)
        (x0, x1), (y0, y1) = self.ranges
        for x in _ticks(x0, x1, int(box[2] / 12)):
            page.line([self.at((x, y0)), self.at((x, y1))], PALE if x else GREY, 0.15)
            page.write((self.at((x, 0))[0], box[1] - 3.2), page.words.number(x), size=0.8, align=0.5)
        for y in _ticks(y0, y1, int(box[3] / 6)):
            page.line([self.at((x0, y)), self.at((x1, y))], PALE if y else GREY, 0.15)
            page.write(
                (box[0] - 1, self.at((0, y))[1] - 0.8), page.words.number(y if signed else abs(y)), size=0.8, align=1
            )
        page.line([self.at(corner) for corner in ((x0, y0), (x1, y0), (x1, y1), (x0, y1), (x0, y0))], GREY)
        page.write((box[0] + box[2] / 2, box[1] - 6.8), titles[0], size=0.85, align=0.5)
        page.write((box[0], box[1] + box[3] + 1.5), titles[1], size=0.85)

    def at(self, point: Point) -> Point:
        x, y = (
            self.box[k] + self.box[k + 2] * (point[k] - low) / (high - low) for k, (low, high) in enumerate(self.ranges)
        )
        return x, y

    def curve(self, points: Sequence[Point], colour: Colour, *, dashed: bool = False) -> None:
        self.page.line([self.at(point) for point in points], colour, 0.25 if dashed else 0.4, dashed=dashed)

    def area(self, points: Sequence[Point]) -> None:
        outline = [(points[0][0], 0.0), *points, (points[-1][0], 0.0)]
        self.page.line([self.at(point) for point in outline], RED, 0.25, fill=TINT)

    def legend(self, *entries: tuple[str, Colour, bool]) -> None:
        """Names with their colour, and whether their line is dashed."""
        x, y = self.box[0] + self.box[2], self.box[1] + self.box[3] + 1.5
        for name, colour, dashed in reversed(entries):
            self.page.write((x, y), name, size=0.85, align=1)
            x -= 1.7 * len(name) + 7
            self.page.line([(x, y + 0.8), (x + 5, y + 0.8)], colour, 0.4, dashed=dashed)
            x -= 3


def draw_section(
    page: Page, outlines: Sequence[Sequence[Point]], bars: Sequence[tuple[Point, float]], centre: Point, scale: float
) -> None:
    """`bars` are places and diameters; the section's origin comes at `centre`."""

    def at(point: Sequence[float]) -> Point:
        return centre[0] + point[0] * scale, centre[1] + point[1] * scale

    whole = shapely.union_all([shapely.Polygon(ring) for ring in outlines])
    page.line([at(point) for point in shapely.get_coordinates(whole).tolist()], BLACK, 0.3, fill=PALE)
    for place, diameter in bars:
        page.dot(at(place), max(diameter * scale / 2, 0.35))


def strain_diagram(
    page: Page, section: CrossSection, bars: Sequence[tuple[Point, float]], found: Bending, sagging: bool, shift: float
) -> None:
    """Of a web that stands on v = 0. An L beam's flange is solved as if centred, and drawn `shift` to its side."""
    corners = np.concatenate(section.outlines)
    h, width = float(corners[:, 1].max()), float(np.ptp(corners[:, 0]))
    scale = min(30 / h, 52 / width)
    base = page.take(h * scale + 6) + 4
    web, *flange = section.outlines
    outlines = [web, *([(u + shift, v) for u, v in ring] for ring in flange)]
    draw_section(page, outlines, bars, (LEFT + 28 - shift * scale, base), scale)

    def level(depth: float) -> float:
        return base + scale * (h - depth if sagging else depth)

    def label(x: float, depth: float, text: str, align: float = 0) -> None:
        page.write((x, level(depth) - 0.9), page.figures(text), size=0.85, align=align)

    depths = [h - bar.at[1] if sagging else bar.at[1] for bar in section.steel]
    c, axis, reach = found.neutral_axis, LEFT + 92, 16 / max(found.strain, CRUSHING_STRAIN)
    top, deepest = axis + reach * CRUSHING_STRAIN, axis - reach * found.strain
    page.line(
        [(axis, level(0)), (top, level(0)), (deepest, level(max(depths))), (axis, level(max(depths)))],
        BLUE,
        0.3,
        fill=PALE,
    )
    page.line([(axis, level(0)), (axis, level(h))])
    page.line([(LEFT + 29 + width * scale / 2, level(c)), (axis, level(c))], GREY, 0.15, dashed=True)
    label(top + 1, 0, "εcu = 0.003")
    label(deepest - 1, max(depths), f"εt = {found.strain:.4f}", 1)
    label(axis + 3, max(c, 3.2 / scale), f"c = {c:.1f} mm")
    a, axis = beta1(section.fc, section.edition) * c, LEFT + 140
    page.line([(axis, level(0)), (axis + 9, level(0)), (axis + 9, level(a)), (axis, level(a))], RED, 0.25, fill=TINT)
    page.line([(axis, level(0)), (axis, level(h))])
    label(axis + 10, a / 2, "0.85 f'c")
    label(axis - 1, a / 2, f"a = {a:.1f} mm", 1)
    pulled = [(d, bar.area) for d, bar in zip(depths, section.steel) if d >= min(h / 2, max(depths))]
    pull = sum(d * area for d, area in pulled) / sum(area for _, area in pulled)
    y = level(pull)
    page.line([(axis, y), (axis + 12, y), (axis + 10, y + 0.7), (axis + 12, y), (axis + 10, y - 0.7)], BLUE, 0.4)
    label(axis + 13.5, pull, "T")
