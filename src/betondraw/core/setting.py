"""What surrounds a member of a frame."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from betondraw.core.geometry.distance import Capsules
from betondraw.core.geometry.solid import Prism
from betondraw.core.geometry.vectors import Point

Chord = tuple[float, ...]  # two points and a radius: seven numbers
Band = tuple[float, float]  # from the least to the greatest value of one coordinate
Lanes = tuple[tuple[float, ...], tuple[float, ...]]  # where a column's bars stand between its corners, along x and y


@dataclass(frozen=True)
class Crossing:
    """A secondary beam that lands on a member, from `start` to `end` along it; `lanes` are the bands of its bars."""

    start: float
    end: float
    lanes: tuple[Band, ...]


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

    `steel` is that of the neighbours, which the member's own must clear.

    For a beam, `inside` is the band between the outermost bars of all its columns. Its layers keep `layer_gap` apart,
    and its hooks `hook_clearance` from a support's far side. Its tails keep out of the bands along it that are
    `kept_free` for the bars of beams which are yet to be placed.

    For a column, `lanes` has an entry for each storey; an empty row is spaced evenly. `layers` are the levels at which
    beam bars cross the joints of any column like it, so that all of them can have the same hoops and hooks.
    """

    concrete: tuple[Prism, ...] = ()
    steel: tuple[Chord, ...] = ()
    inside: Band = (-1e6, 1e6)
    layer_gap: float = 0.0
    hook_clearance: float = 0.0
    crossings: tuple[Crossing, ...] = ()
    kept_free: tuple[Band, ...] = ()
    lanes: tuple[Lanes, ...] = ()
    layers: tuple[Band, ...] = ()

    @cached_property
    def capsules(self) -> Capsules:
        """The neighbours' `steel`, for measuring clashes."""
        numbers = np.array(self.steel, float).reshape(-1, 7)
        return Capsules(numbers[:, :6].reshape(-1, 2, 3), numbers[:, 6])


def chords_of(capsules: Capsules) -> tuple[Chord, ...]:
    """Capsules as a Setting's `steel`: to 0.1 mm and sorted, so that like surroundings compare equal."""
    numbers = np.column_stack([capsules.chords.reshape(-1, 6), capsules.radii]).round(1) + 0.0
    return tuple(sorted(set(map(tuple, numbers.tolist()))))
