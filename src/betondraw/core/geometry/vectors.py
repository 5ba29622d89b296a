"""Small vectors as tuples: for three numbers they are much quicker than arrays."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import NDArray

Point = tuple[float, float]
Vec = tuple[float, float, float]
Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]

X = 0
Y = 1
Z = 2
_ACROSS = ((Y, Z), (X, Z), (X, Y))


def add(a: Vec, b: Vec, times: float = 1.0) -> Vec:
    """a + times × b."""
    return (a[0] + b[0] * times, a[1] + b[1] * times, a[2] + b[2] * times)


def sub(a: Vec, b: Vec) -> Vec:
    """a − b: the step from b to a."""
    return (a[0] - b[0], a[1] - b[1], a[2] - b[2])


def scaled(a: Vec, factor: float) -> Vec:
    """factor × a."""
    return (a[0] * factor, a[1] * factor, a[2] * factor)


def dot(a: Vec, b: Vec) -> float:
    """a · b: for unit vectors, the cosine of the angle between them."""
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def cross(a: Vec, b: Vec) -> Vec:
    """a × b, by the right-hand rule."""
    return (a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0])


def unit(a: Vec) -> Vec:
    """The direction of `a`, which must not be zero, with a length of 1."""
    x, y, z = a
    factor = 1 / math.hypot(x, y, z)
    return (x * factor, y * factor, z * factor)


def square_to(a: Vec, heading: Vec) -> Vec:
    """The unit vector at right angles to `heading` that is nearest to `a`."""
    return unit(add(a, heading, -dot(a, heading)))


def across(axis: int) -> tuple[int, int]:
    """The two coordinates of a plane that cuts `axis`."""
    return _ACROSS[axis]


def lift(point: Point, axis: int, at: float = 0.0) -> Vec:
    """A point of the plane that cuts `axis` at `at`, in space."""
    a, b = point
    return ((at, a, b), (a, at, b), (a, b, at))[axis]


def flat(point: Vec, axis: int) -> Point:
    """A point in space, seen along `axis`. The reverse of `lift`."""
    first, second = across(axis)
    return (point[first], point[second])


def towards(start: Point, end: Point) -> Point:
    """The unit direction from `start` to `end`, which must differ."""
    length = math.dist(start, end)
    return ((end[0] - start[0]) / length, (end[1] - start[1]) / length)


def shifted(point: Point, direction: Point, distance: float) -> Point:
    """The point moved by `distance` along a unit direction."""
    return (point[0] + direction[0] * distance, point[1] + direction[1] * distance)


def turned(direction: Point, degrees: float) -> Point:
    """The direction turned anticlockwise."""
    angle = math.radians(degrees)
    cos = math.cos(angle)
    sin = math.sin(angle)
    return (direction[0] * cos - direction[1] * sin, direction[0] * sin + direction[1] * cos)


def round_up(value: float, step: float) -> float:
    """Up to a multiple of `step`, forgiving floating-point dust."""
    return math.ceil(value / step - 1e-6) * step


def round_down(value: float, step: float) -> float:
    """Down to a multiple of `step`, forgiving floating-point dust."""
    return math.floor(value / step + 1e-6) * step
