"""A building: its grid and levels, and where each member stands."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from betondraw.core.geometry.vectors import Floats, Vec

GROUP = "frame"  # in model.json, of all a building's members
Lines = tuple[tuple[str, float], ...]  # names and positions, in rising order


@dataclass(frozen=True)
class Placement:
    """A member's own coordinates are `turned` a quarter anticlockwise, if it runs along y, and moved to `origin`.

    `level` is the floor whose quantities it counts in. A beam's `carriers` name the member at each of its supports.
    `framed` members are the beams and columns that are detailed as one piece.
    """

    type: str
    place: str
    level: str
    origin: Vec
    turned: bool = False
    framed: bool = False
    carriers: tuple[str | None, ...] = ()
    storey_types: tuple[str, ...] = ()  # of a column, from the bottom up
    span_types: tuple[str, ...] = ()  # of a beam that was placed in several parts

    def direction(self, vector: Vec) -> Vec:
        """A direction in the member's coordinates, in the building's."""
        return (-vector[1], vector[0], vector[2]) if self.turned else vector

    def point(self, point: Vec) -> Vec:
        """A point in the member's coordinates, in the building's."""
        x, y, z = self.direction(point)
        return (x + self.origin[0], y + self.origin[1], z + self.origin[2])

    def to_world(self, points: Floats) -> Floats:
        """As `point`, for an array whose last axis is x, y and z."""
        turned = points[..., (1, 0, 2)] * (-1, 1, 1) if self.turned else points
        return np.asarray(turned + self.origin)

    def to_local(self, points: Floats) -> Floats:
        """The reverse of `to_world`."""
        moved = points - self.origin
        return np.asarray(moved[..., (1, 0, 2)] * (1, -1, 1) if self.turned else moved)


@dataclass(frozen=True, eq=False)
class Building:
    x: Lines
    y: Lines
    levels: Lines
    placements: Mapping[str, Placement]

    def grid_seen_from(self, at: Placement) -> tuple[Lines, Lines]:
        """The grid lines that cross a member's own x axis, and its y axis, in its own coordinates."""
        along_x = tuple((name, x - at.origin[0]) for name, x in self.x)
        along_y = tuple((name, y - at.origin[1]) for name, y in self.y)
        if at.turned:
            return along_y, tuple((name, -x) for name, x in reversed(along_x))
        return along_x, along_y
