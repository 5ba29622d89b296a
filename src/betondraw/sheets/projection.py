"""Paths and concrete of a cage, projected onto paper."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

from betondraw.core.geometry.path import Arc, Path
from betondraw.core.geometry.vectors import Point, Vec, shifted, towards, turned
from betondraw.core.style import Layer
from betondraw.sheets.primitives import Poly

Plane = tuple[int, int]  # the coordinates that run right and up on paper


def projected(path: Path, plane: Plane, scale: float, layer: Layer, mark: str = "") -> Poly:
    """A path on paper, seen square to `plane`. Arcs that lie in the plane stay arcs; others become chords."""
    right, up = plane

    def seen(point: Vec) -> Point:
        return (point[right] / scale, point[up] / scale)

    points = [seen(path.start)]
    bulges = []
    towards_reader = 3 - right - up  # the third axis
    handed = 1 if (up - right) % 3 == 1 else -1
    for segment in path.segments:
        facing = segment.normal[towards_reader] if isinstance(segment, Arc) else 0.0
        if isinstance(segment, Arc) and abs(facing) > 0.999:
            steps = [(seen(segment.end), math.copysign(math.tan(segment.turn / 4), facing * handed))]
        else:
            inner = segment.points()[1:-1]
            steps = [(seen(point), 0.0) for point in (*inner[1::2], segment.end)]
        for point, bulge in steps:
            if math.dist(point, points[-1]) > 1e-4:
                points.append(point)
                bulges.append(bulge)
    return Poly(tuple(points), layer, bulges=(*bulges, 0.0) if any(bulges) else (), mark=mark)


def moved(poly: Poly, dx: float, dy: float) -> Poly:
    """A copy, shifted by mm on paper."""
    return Poly(tuple([(x + dx, y + dy) for x, y in poly.points]), poly.layer, poly.closed, poly.bulges, poly.mark)


def thickened(poly: Poly, half: float) -> Poly:
    """The closed outline of a smooth line that is twice `half` thick."""
    segments = list(poly.segments())
    # An arc leaves its chord at half its sweep, and meets it again at the same angle.
    normals = [turned(towards(a, b), 90 - math.degrees(2 * math.atan(bulge))) for a, b, bulge in segments]
    before, last, last_bulge = segments[-1]
    normals.append(turned(towards(before, last), 90 + math.degrees(2 * math.atan(last_bulge))))
    left = [shifted(point, normal, half) for point, normal in zip(poly.points, normals)]
    right = [shifted(point, normal, -half) for point, normal in zip(poly.points, normals)]
    out = poly.bulges or (0.0,) * len(left)
    back = [-bulge for bulge in reversed(out[:-1])]
    return replace(poly, points=(*left, *reversed(right)), closed=True, bulges=(*out, *back, 0.0))


def _clamped(start: Point, end: Point, along: int, low: float, high: float) -> list[Point]:
    """The ends of a straight segment, each slid along it until one coordinate lies between `low` and `high`."""
    ends = []
    for point in (start, end):
        share = (min(max(point[along], low), high) - start[along]) / (end[along] - start[along])
        ends.append((start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share))
    return ends


def clipped(poly: Poly, along: int, low: float, high: float) -> list[Poly]:
    """The parts of an open line between two values of one coordinate. An arc is kept or dropped whole."""
    outside = [point for point in poly.points if not low <= point[along] <= high]
    if not outside:
        return [poly]
    parts: list[tuple[list[Point], list[float]]] = []
    points: list[Point] = []
    bulges: list[float] = []
    for start, end, bulge in poly.segments():
        if max(start[along], end[along]) < low or min(start[along], end[along]) > high:
            continue
        if not bulge and start[along] != end[along]:
            start, end = _clamped(start, end, along, low, high)
        if math.dist(start, end) < 1e-6:
            continue
        if not points or math.dist(points[-1], start) > 1e-6:
            points = [start]
            bulges = []
            parts.append((points, bulges))
        points.append(end)
        bulges.append(bulge)
    return [
        replace(poly, points=tuple(points), bulges=(*bulges, 0.0) if any(bulges) else ()) for points, bulges in parts
    ]


def break_line(start: Point, end: Point, layer: Layer = "leaders") -> Poly:
    """The zigzag that says a thing goes on."""
    heading = towards(start, end)
    half = math.dist(start, end) / 2
    size = min(1.3, half / 2.5)
    normal = turned(heading, 90)
    kinks: Sequence[Point] = (
        (-1.2 - half, 0),
        (-size, 0),
        (-size / 2, size),
        (size / 2, -size),
        (size, 0),
        (half + 1.2, 0),
    )
    return Poly(tuple(shifted(shifted(start, heading, half + a), normal, b) for a, b in kinks), layer)
