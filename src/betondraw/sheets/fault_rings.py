"""The rings that show where a member fails, in any view."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator

from betondraw.core.geometry.vectors import Point, shifted
from betondraw.sheets.canvas import Canvas, Label
from betondraw.sheets.primitives import Circle, Text, line

_RADIUS = 4.0  # mm of paper
_MOST_RINGS = 40
_WAYS = ((0.6, 0.8), (-0.6, 0.8), (0.6, -0.8), (-0.6, -0.8), (0.9, 0.44), (-0.9, 0.44), (0.9, -0.44), (-0.9, -0.44))


def _label_places(centre: Point, text: str, height: float) -> Iterator[Label]:
    """On ever longer leaders, which slant so as not to be taken for bars."""
    for reach in range(6, 40, 2):
        for way in _WAYS:
            x, y = shifted(centre, way, reach)
            at = (x + math.copysign(0.7, way[0]), y + 0.5 if way[1] > 0 else y - 0.5 - height)
            words = Text(text, at, height, "left" if way[0] > 0 else "right", layer="faults")
            yield [line(shifted(centre, way, _RADIUS), (x, y), "faults"), words]


def ring_faults(canvas: Canvas, faults: Iterable[tuple[int, Point]]) -> None:
    """Each fault is its number and its place on paper. One that lies in another's ring shares it."""
    rings: dict[Point, set[int]] = {}
    for number, spot in faults:
        centre = next((centre for centre in rings if math.dist(centre, spot) < _RADIUS), spot)
        if centre in rings or len(rings) < _MOST_RINGS:
            rings.setdefault(centre, set()).add(number)
    for centre, numbers in rings.items():
        canvas.add(Circle(centre, _RADIUS, "faults"))
        text = ",".join(f"E{number}" for number in sorted(numbers))
        canvas.label(_label_places(centre, text, canvas.sizes.normal))
