"""Prisms, and the solid that prisms along one axis make together."""

from __future__ import annotations

import math
import struct
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from betondraw.core.geometry.vectors import Floats, Mask, Point, across

CIRCLE_SIDES = 96
_REMEMBERED_POINTS = 1000  # more at once are not likely to be asked about again


def rectangle(left: float, bottom: float, right: float, top: float) -> tuple[Point, ...]:
    """An outline, anticlockwise from the bottom left corner."""
    return ((left, bottom), (right, bottom), (right, top), (left, top))


def circle(radius: float) -> tuple[Point, ...]:
    """A polygon whose sides touch the circle, so that it never shows less cover than there is."""
    radius /= math.cos(math.pi / CIRCLE_SIDES)
    angles = [math.tau * (k + 0.5) / CIRCLE_SIDES for k in range(CIRCLE_SIDES)]
    return tuple((radius * math.cos(a), radius * math.sin(a)) for a in angles)


@dataclass(frozen=True)
class Prism:
    """`outline`, in the plane across `axis`, swept from `start` to `end`.

    `context` marks a neighbour that is shown but not counted; `goes_on` marks one that is cut short sideways.
    """

    axis: int
    outline: tuple[Point, ...]
    start: float
    end: float
    context: bool = False
    goes_on: bool = False

    @property
    def polygon(self) -> shapely.Polygon:
        """The outline, for shapely."""
        return shapely.Polygon(self.outline)


class Slice:
    """The union of outlines. A project has few sections and many members of each, which ask the same of them."""

    def __init__(self, outlines: tuple[tuple[Point, ...], ...]) -> None:
        parts = [shapely.Polygon(outline) for outline in outlines]
        self.shape: BaseGeometry = parts[0] if len(parts) == 1 else shapely.union_all(parts)
        self.edge = None if self.shape.is_empty else self.shape.boundary
        self.bounds = self.shape.bounds

    def measure(self, points: bytes) -> tuple[Mask, Floats]:
        """Whether each point is inside, and how far it is from the edge. Points come as bytes, to be a cache key."""
        plane = np.frombuffer(points).reshape(-1, 2)
        inside = shapely.contains_xy(self.shape, plane[:, 0], plane[:, 1])
        return inside, np.asarray(shapely.distance(shapely.points(plane), self.edge))


_section = lru_cache(maxsize=1024)(Slice)
_measured = lru_cache(maxsize=2048)(Slice.measure)


class Solid:
    """The union of prisms that share an axis, as slices of constant section."""

    def __init__(self, prisms: Sequence[Prism]) -> None:
        self.axis = prisms[0].axis
        self.levels = sorted({level for p in prisms for level in (p.start, p.end)})
        self.prisms = prisms
        middles = ((start + end) / 2 for start, end in pairwise(self.levels))
        self._slices = [_section(tuple([p.outline for p in prisms if p.start < at < p.end])) for at in middles]
        self.sections = [part.shape for part in self._slices]

    def __reduce__(self) -> tuple[type[Solid], tuple[Sequence[Prism]]]:
        return Solid, (self.prisms,)

    def slice(self, at: float) -> Slice:
        """The slice that lies `at` along the axis; beyond an end, the slice at that end."""
        index = bisect_right(self.levels, at) - 1
        return self._slices[min(max(index, 0), len(self._slices) - 1)]

    def section(self, at: float) -> BaseGeometry:
        """The shape that a plane `at` along the axis cuts."""
        return self.slice(at).shape

    def bounds(self, at: float) -> tuple[float, float, float, float]:
        """Of the section there: left, bottom, right and top."""
        return self.slice(at).bounds

    def to_edge(self, at: float, point: Point) -> float:
        """From a point of the section there to its outline."""
        _, distances = _measured(self.slice(at), struct.pack("2d", *point))
        return float(distances[0])

    def depth(self, points: Floats, reach: float = 250.0) -> Floats:
        """How far inside the surface each point lies, up to `reach`; negative outside."""
        along = points[:, self.axis]
        plane = points[:, across(self.axis)]
        depth = np.minimum(np.minimum(along - self.levels[0], self.levels[-1] - along), reach)
        for (start, end), section in zip(pairwise(self.levels), self._slices):
            away = np.maximum(np.maximum(start - along, along - end), 0)  # from this slice, along the axis
            near = (away < reach).nonzero()[0]
            if not len(near):
                continue
            away = away[near]
            if section.edge is not None:
                measure = _measured if len(near) <= _REMEMBERED_POINTS else Slice.measure
                inside, to_edge = measure(section, plane.take(near, axis=0).astype(float).tobytes())
                # A point outside this outline either faces the step to this slice, or lies in the open air.
                if_outside = np.where(away > 0, away, -to_edge)
                away = np.where(inside, np.hypot(away, to_edge), if_outside)
            depth[near] = np.minimum(depth[near], away)
        result: Floats = depth
        return result
