"""Two-way shear, and the moment that it carries into a column: 22.6 and 8.4.4.2. In N, mm and MPa."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from betondraw.core.geometry.vectors import Point
from betondraw.sni.editions import Edition
from betondraw.sni.materials import root_fc

Box = tuple[float, float, float, float]  # least x, least y, most x, most y
Side = tuple[Point, Point]
UNBOUNDED: Box = (-math.inf, -math.inf, math.inf, math.inf)


def location_factor(sides: int) -> int:
    """αs for a critical section of four sides (interior), three (edge) or fewer (corner) (22.6.5.3)."""
    return 40 if sides >= 4 else 30 if sides == 3 else 20


def concrete_stress(fc: float, beta: float, bo: float, d: float, alpha_s: float, edition: Edition) -> float:
    """vc without shear steel (Table 22.6.5.2). `beta` is the column's long side over its short one."""
    sixth, third, _ = edition.shear_factors
    twelfth = edition.threshold_torsion  # each edition rounds 1/12 the same way in both rules
    return root_fc(fc) * min(third, sixth * (1 + 2 / beta), twelfth * (2 + alpha_s * d / bo))


def flexure_share(b1: float, b2: float) -> float:
    """γf: the share of an unbalanced moment that bending carries. `b1` lies along the span (8.4.2.3.2)."""
    return 1 / (1 + 2 / 3 * math.sqrt(b1 / b2))


def shear_share(b1: float, b2: float) -> float:
    """γv (8.4.4.2.2)."""
    return 1 - flexure_share(b1, b2)


def square_of_circle(diameter: float) -> float:
    """The side of the square of equal area that stands for a round column (22.6.4.1.2)."""
    return diameter * math.sqrt(math.pi) / 2


@dataclass(frozen=True)
class CriticalSection:
    """Straight `sides` in plan, `d` deep. `box` is the plan that they enclose. An `axis` is 0 for x and 1 for y."""

    sides: tuple[Side, ...]
    d: float
    box: Box
    alpha_s: int = 40

    @cached_property
    def perimeter(self) -> float:
        """bo."""
        return sum(math.dist(*side) for side in self.sides)

    @property
    def area(self) -> float:
        """Ac."""
        return self.perimeter * self.d

    @property
    def enclosed(self) -> float:
        """The area in plan whose load does not cross the section."""
        return self.width(0) * self.width(1)

    def width(self, axis: int) -> float:
        return self.box[axis + 2] - self.box[axis]

    def centroid(self, axis: int) -> float:
        return sum(math.dist(a, b) * (a[axis] + b[axis]) / 2 for a, b in self.sides) / self.perimeter

    def polar_moment(self, axis: int) -> float:
        """Jc about the centroid, for the moment of a span that runs along `axis` (R8.4.4.2.3)."""
        total, centre = 0.0, self.centroid(axis)
        for a, b in self.sides:
            length, run, arm = math.dist(a, b), abs(b[axis] - a[axis]), (a[axis] + b[axis]) / 2 - centre
            total += length * self.d * (arm**2 + run**2 / 12) + run * self.d**3 / 12
        return total

    def shear_share(self, axis: int) -> float:
        return shear_share(self.width(axis), self.width(1 - axis))

    def stress(self, shear: float, moments: tuple[float, float] = (0.0, 0.0)) -> float:
        """The greatest vu (8.4.4.2.3).

        `moments` are unbalanced, about the section's centroid, of the spans along x and along y. Each is positive
        where it adds to the stress on the side of greater x or y.
        """
        slopes = [self.shear_share(k) * moments[k] / self.polar_moment(k) if moments[k] else 0.0 for k in (0, 1)]
        centre = self.centroid(0), self.centroid(1)
        ends = (point for side in self.sides for point in side)
        return max(abs(shear / self.area + sum(slopes[k] * (p[k] - centre[k]) for k in (0, 1))) for p in ends)


def critical_section(column: Box, d: float, slab: Box = UNBOUNDED) -> CriticalSection:
    """The section at d/2 from a column, opened toward each edge of `slab` where that shortens it (22.6.4.1).

    It has no sides where the slab ends within d/2 of the column all round. For a footing, whose pressure acts on
    every side, leave `slab` out unless the section would pass beyond the concrete.
    """
    closed = (column[0] - d / 2, column[1] - d / 2, column[2] + d / 2, column[3] + d / 2)
    beyond = [closed[k] <= slab[k] if k < 2 else closed[k] >= slab[k] for k in range(4)]
    choices = []
    for pattern in range(16):
        opened = [beyond[k] or bool(pattern >> k & 1) for k in range(4)]
        x0, y0, x1, y1 = box = tuple(slab[k] if opened[k] else closed[k] for k in range(4))
        # A section is opened by choice only toward one edge each way; across the whole slab it is one-way shear.
        crossing = any(opened[k] and opened[k + 2] and not (beyond[k] and beyond[k + 2]) for k in (0, 1))
        if all(map(math.isfinite, box)) and not (crossing and pattern):
            edges = pairwise([(x0, y1), (x0, y0), (x1, y0), (x1, y1), (x0, y1)])
            sides = tuple(side for side, absent in zip(edges, opened) if not absent)
            choices.append(CriticalSection(sides, d, (x0, y0, x1, y1), location_factor(len(sides))))
    return min(choices, key=lambda section: section.perimeter)
