"""What surrounds a member of a frame."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from betondraw.core.geometry.distance import Capsules
from betondraw.core.geometry.solid import Prism
from betondraw.core.geometry.vectors import Point

Chord = tuple[float, ...]  # two points and a radius: seven numbers


@dataclass(frozen=True)
class Crossing:
    """A secondary beam that lands on a member, from `start` to `end` along it; `lanes` are the bands of its bars."""

    start: float
    end: float
    lanes: tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class Seat:
    """The footing under a column or a wall, in that member's coordinates.

    The feet stand on the z of `mat` and end within `outline`; hoops keep out of `top_mat`, between two z.
    """

    mat: float
    top_mat: tuple[float, float]
    outline: tuple[Point, ...]
    near_an_edge: bool
    fc: float


@dataclass(frozen=True)
class Setting:
    """In the member's own coordinates, so that members whose surroundings are alike are detailed once.

    `steel` is that of the neighbours, which the member's own must clear. A beam's bars keep between the two values
    of `inside`, its layers at least `layer_gap` apart, and its hooks `hook_clearance` from a support's far side.
    `tie` is the size of the columns' crossties, for which it leaves room if it can; its tails also keep out of the
    stretches that are `crossed` by other beams' bars.
    """

    concrete: tuple[Prism, ...] = ()
    steel: tuple[Chord, ...] = ()
    inside: tuple[float, float] = (-1e6, 1e6)
    layer_gap: float = 0.0
    hook_clearance: float = 0.0
    tie: float = 0.0
    crossed: tuple[tuple[float, float], ...] = ()
    crossings: tuple[Crossing, ...] = ()

    @cached_property
    def capsules(self) -> Capsules:
        """The neighbours' `steel`, for measuring clashes."""
        numbers = np.array(self.steel, float).reshape(-1, 7)
        return Capsules(numbers[:, :6].reshape(-1, 2, 3), numbers[:, 6])


def chords_of(capsules: Capsules) -> tuple[Chord, ...]:
    """Capsules as a Setting's `steel`: to 0.1 mm and sorted, so that like surroundings compare equal."""
    numbers = np.column_stack([capsules.chords.reshape(-1, 6), capsules.radii]).round(1) + 0.0
    return tuple(map(tuple, np.unique(numbers, axis=0).tolist()))
