"""How the soil or the piles answer a load on a rigid footing. In N and mm."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise, product

import numpy as np

from betondraw.core.geometry.vectors import Floats, Point
from betondraw.members.footing.model import BaseLoad, Footing
from betondraw.sni.strength import CONCRETE_WEIGHT

Region = tuple[Point, ...]  # convex and anticlockwise
Plane = tuple[float, float, float]  # a + b x + c y
_ROUNDS = 60
# A cap's own weight may rest on the ground, on which it was cast, or on the piles.
_WEIGHT_FACTORS = {False: (0.9, 1.2), True: (0.0, 1.2)}


def where_positive(region: Region, plane: Plane) -> Region:
    a, b, c = plane
    kept: list[Point] = []
    for start, end in pairwise([*region, *region[:1]]):
        first, second = a + b * start[0] + c * start[1], a + b * end[0] + c * end[1]
        if first >= 0:
            kept.append(start)
        if first * second < 0:
            share = first / (first - second)
            kept.append((start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share))
    return tuple(kept)


def beyond(region: Region, axis: int, way: int, at: float) -> Region:
    """The part that lies past `at`, going `way` (±1) along `axis`."""
    return where_positive(region, (-way * at, way * (axis == 0), way * (axis == 1)))


@lru_cache(maxsize=4096)
def _moments(region: Region) -> Floats:
    """The integrals over a region of (1, x, y) times (1, x, y)."""
    area = sx = sy = xx = xy = yy = 0.0
    for (x0, y0), (x1, y1) in pairwise([*region, *region[:1]]):
        cross = x0 * y1 - x1 * y0
        area, sx, sy = area + cross / 2, sx + (x0 + x1) * cross / 6, sy + (y0 + y1) * cross / 6
        xx += (x0 * x0 + x0 * x1 + x1 * x1) * cross / 12
        yy += (y0 * y0 + y0 * y1 + y1 * y1) * cross / 12
        xy += (x0 * y1 + 2 * x0 * y0 + 2 * x1 * y1 + x1 * y0) * cross / 24
    return np.array([[area, sx, sy], [sx, xx, xy], [sy, xy, yy]])


@dataclass(frozen=True)
class Reaction:
    """`weight` presses down evenly. The soil's `pressure` acts where it is positive; it is None if nothing stands.

    `piles` are their reactions, and `left_over` is the moment that piles in one line cannot take.
    """

    load: BaseLoad
    weight: float
    pressure: Plane | None = None
    piles: tuple[float, ...] = ()
    left_over: float = 0.0

    @property
    def stands(self) -> bool:
        return bool(self.pressure or self.piles)

    def spread(self, region: Region) -> Floats:
        """The net upward force of the soil and the weight on a region, and its first moments in x and y."""
        down: Floats = _moments(region)[0] * self.weight
        return _moments(where_positive(region, self.pressure)) @ self.pressure - down if self.pressure else -down

    def pressures(self, outline: Region) -> list[float]:
        a, b, c = self.pressure or (0.0, 0.0, 0.0)
        return [max(a + b * x + c * y, 0.0) for x, y in outline]

    def contact(self, outline: Region) -> float:
        """The share of the base that bears on the soil."""
        bearing = where_positive(outline, self.pressure) if self.pressure else ()
        return float(_moments(bearing)[0, 0] / _moments(outline)[0, 0])


def _pressure(outline: Region, total: Floats) -> Plane | None:
    """Soil takes no tension: the plane is fitted again on the part that bears, until that part stays as it is."""
    if total[0] <= 0:
        return None
    x, y = total[1:] / total[0]
    if any((bx - ax) * (y - ay) - (by - ay) * (x - ax) <= 0 for (ax, ay), (bx, by) in pairwise([*outline, outline[0]])):
        return None
    bearing = outline
    for _ in range(_ROUNDS):
        before = _moments(bearing)
        if before[0, 0] < 1e-4 * _moments(outline)[0, 0]:
            break
        a, b, c = np.linalg.solve(before, total).tolist()
        bearing = where_positive(outline, (a, b, c))
        if abs(_moments(bearing)[0, 0] - before[0, 0]) <= 1e-7 * before[0, 0]:
            return (a, b, c)
    return None


def _on_piles(load: BaseLoad, weight: float, at: Floats, total: Floats) -> Reaction:
    centre = at.mean(axis=0)
    arms, moments = at - centre, total[1:] - total[0] * centre
    extra = arms @ np.linalg.pinv(arms.T @ arms, rcond=1e-6) @ moments
    left_over = float(np.linalg.norm(moments - extra @ arms))
    return Reaction(load, weight, None, tuple((total[0] / len(at) + extra).tolist()), left_over)


def own_weight(footing: Footing) -> float:
    """With the soil on it, as a pressure."""
    return CONCRETE_WEIGHT / 1e6 * footing.thickness + footing.soil.surcharge


def _reactions(footing: Footing, loads: Iterable[BaseLoad], factors: Iterable[float]) -> list[Reaction]:
    found = []
    for load, factor in product(loads, factors):
        weight = factor * own_weight(footing)
        tipping = [moment + shear * footing.thickness for moment, shear in zip(load.moments, load.shears)]
        for along_x, along_y in product(*(dict.fromkeys((moment, -moment)) for moment in tipping)):
            total = _moments(footing.outline)[0] * weight + (load.axial, along_x, along_y)
            if footing.piles:
                found.append(_on_piles(load, weight, np.array(footing.piles.at), total))
            else:
                found.append(Reaction(load, weight, _pressure(footing.outline, total)))
    return found


def factored(footing: Footing) -> list[Reaction]:
    """To each of its forces, with the moments either way and its weight at the least and the most."""
    return _reactions(footing, footing.forces, _WEIGHT_FACTORS[bool(footing.piles)])


def in_service(footing: Footing) -> list[Reaction]:
    return _reactions(footing, footing.service, [1.0])
