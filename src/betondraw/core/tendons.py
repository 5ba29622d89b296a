"""Post-tensioning as the engineer gives it, and its ducts as they are placed. In N, mm and MPa."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from betondraw.core.geometry.distance import Capsules
from betondraw.core.geometry.vectors import Floats

Jack = Literal["left", "right", "both"]
PLATE_THICKNESS = 30.0  # typical; the supplier's drawing governs
_DUCT_RIBS = 7.0  # what a corrugated duct's outside diameter adds to its bore
_TAILS = {True: 750.0, False: 150.0}  # strand beyond a plate: for the jack to grip, and at a dead end
_DENSITY = 7850e-9  # kg/mm³
_SAG = 0.2  # of a duct's chords from its curve
_LONGEST_CHORD = 250.0


@dataclass(frozen=True)
class Tendon:
    """`levels` are the z of its centre at both plates, at each inner support, and midway between supports.

    `duct` is an outside diameter, `force` that at the jack, and `offset` the y that the engineer fixed, if any.
    """

    name: str
    strands: int
    strand: float
    strand_area: float
    duct: float
    force: float
    plate: float
    levels: tuple[float, ...]
    jack: Jack = "left"
    offset: float | None = None

    @property
    def area(self) -> float:
        """Aps of all its strands, in mm²."""
        return self.strands * self.strand_area

    @property
    def bore(self) -> float:
        """The duct's inside diameter."""
        return self.duct - _DUCT_RIBS

    @property
    def live(self) -> tuple[bool, bool]:
        """Whether it is stressed at its left end, and at its right."""
        return self.jack != "right", self.jack != "left"


@dataclass(frozen=True, kw_only=True)
class Prestress:
    """A beam's tendons and what they share. `wobble` is for each mm, and `bursting` counts the hoops at one end.

    `transfer_dead` is the share of the added dead load that acts at stressing, and `inflection` the share of a span
    from an inner support to where the curve reverses.
    """

    tendons: tuple[Tendon, ...]
    bonded: bool
    fci: float
    fpu: float
    fpy: float
    modulus: float
    friction: float
    wobble: float
    anchor_set: float
    humidity: float
    transfer_dead: float
    inflection: float
    recess: float
    duct_gap: float
    bursting: tuple[int, int] | None = None  # how many, and their diameter

    @property
    def area(self) -> float:
        """Aps of all the tendons, in mm²."""
        return sum(tendon.area for tendon in self.tendons)


class Parabola(NamedTuple):
    """From `start` on, z = level + slope t + bend t², with t measured from `origin`."""

    start: float
    origin: float
    level: float
    slope: float
    bend: float


@dataclass(frozen=True)
class Curve:
    """A tendon's centre line in elevation, from plate to plate."""

    pieces: tuple[Parabola, ...]
    end: float

    @property
    def start(self) -> float:
        """The x of the left plate."""
        return self.pieces[0].start

    def _terms(self, x: ArrayLike) -> tuple[Floats, Floats, Floats, Floats]:
        """The t, level, slope and bend of the parabola that holds each x."""
        table = np.array(self.pieces)  # a row for each Parabola, a column for each of its fields
        at = np.clip(x, self.start, self.end)
        rows = table[np.searchsorted(table[:, 0], at, side="right") - 1]
        return at - rows[..., 1], rows[..., 2], rows[..., 3], rows[..., 4]

    def levels(self, x: ArrayLike) -> Floats:
        """The z at each x. Beyond a plate it stays at that plate's."""
        t, level, slope, bend = self._terms(x)
        return level + t * (slope + bend * t)

    def level(self, x: float) -> float:
        """The z at one x."""
        return float(self.levels(x))

    def slopes(self, x: ArrayLike) -> Floats:
        """The slope dz/dx at each x."""
        t, _, slope, bend = self._terms(x)
        return slope + 2 * bend * t

    @cached_property
    def stations(self) -> Floats:
        """Close enough for straight chords to stand for the curve."""
        ends = [*(piece.start for piece in self.pieces[1:]), self.end]
        parts = []
        for piece, end in zip(self.pieces, ends):
            step = min(_LONGEST_CHORD, math.sqrt(4 * _SAG / (abs(piece.bend) + 1e-12)))
            chords = math.ceil((end - piece.start) / step)
            parts.append(np.linspace(piece.start, end, chords + 1))
        return np.unique(np.concatenate(parts))

    @property
    def length(self) -> float:
        """Along the curve, from plate to plate."""
        return float(np.hypot(np.diff(self.stations), np.diff(self.levels(self.stations))).sum())


@dataclass(frozen=True)
class Duct:
    """A tendon in its place. It is straight in plan."""

    tendon: Tendon
    curve: Curve
    y: float
    grouted: bool

    @property
    def radius(self) -> float:
        """Of the duct's outside."""
        return self.tendon.duct / 2

    @cached_property
    def points(self) -> Floats:
        """The centre line as a polyline from left to right, (n, 3)."""
        x = self.curve.stations
        return np.column_stack([x, np.full(len(x), self.y), self.curve.levels(x)])

    def capsules(self) -> Capsules:
        """The duct in its place, for measuring clashes."""
        return Capsules.of(np.stack([self.points[:-1], self.points[1:]], axis=1), self.radius)

    def plate(self, side: int) -> Floats:
        """The least and greatest corners of the left (0) or right (1) plate."""
        centre = self.points[-1] if side else self.points[0]
        inward = -1 if side else 1
        half = self.tendon.plate / 2
        return np.sort(centre + np.array([(0, -half, -half), (inward * PLATE_THICKNESS, half, half)]), axis=0)

    @property
    def length(self) -> float:
        """To the next 10 mm."""
        return 10.0 * math.ceil(self.curve.length / 10 - 1e-6)

    @property
    def strand_length(self) -> float:
        """The length to cut: the duct's, and a tail at each end."""
        return self.length + sum(_TAILS[live] for live in self.tendon.live)

    @property
    def strand_kg_per_m(self) -> float:
        """Of one strand."""
        return self.tendon.strand_area * _DENSITY * 1000

    @property
    def strand_mass(self) -> float:
        """Of all its strands with their tails, in kg."""
        return self.tendon.strands * self.strand_length / 1000 * self.strand_kg_per_m

    @property
    def void(self) -> float:
        """The litres that grout must fill."""
        return max(math.pi * self.tendon.bore**2 / 4 - self.tendon.area, 0) * self.length / 1e6
