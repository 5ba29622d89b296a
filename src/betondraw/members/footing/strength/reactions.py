"""How the soil or the piles answer a load on a rigid footing. In N and mm."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise, product

import numpy as np

from betondraw.core.geometry.vectors import Floats, Point, X, Y
from betondraw.members.footing.model import BaseLoad, Footing
from betondraw.sni.strength import CONCRETE_WEIGHT

Region = tuple[Point, ...]  # convex and anticlockwise
Plane = tuple[float, float, float]  # a + b x + c y
NEGLIGIBLE_MOMENT = 1e5  # Nmm
_ROUNDS = 60  # in the search for the part that bears
_WEIGHT_FACTORS = (0.9, 1.2)  # the least and the most on dead load (5.3.1)
# A cap's own weight may rest on the ground, on which it was cast, or on the piles.
_WEIGHT_FACTORS_ON_PILES = (0.0, 1.2)


def where_positive(region: Region, plane: Plane) -> Region:
    """The part of a region on which a + b x + c y is not negative."""
    a, b, c = plane
    kept: list[Point] = []
    for (x0, y0), (x1, y1) in pairwise([*region, *region[:1]]):
        at_start = a + b * x0 + c * y0
        at_end = a + b * x1 + c * y1
        if at_start >= 0:
            kept.append((x0, y0))
        if at_start * at_end < 0:
            share = at_start / (at_start - at_end)
            kept.append((x0 + (x1 - x0) * share, y0 + (y1 - y0) * share))
    return tuple(kept)


def beyond(region: Region, axis: int, way: int, at: float) -> Region:
    """The part that lies past `at`, going `way` (±1) along `axis`."""
    plane = (-way * at, way, 0) if axis == 0 else (-way * at, 0, way)
    return where_positive(region, plane)


@lru_cache(maxsize=4096)
def _moments(region: Region) -> Floats:
    """The integrals over a region of (1, x, y) times (1, x, y)."""
    area = sx = sy = xx = xy = yy = 0.0
    for (x0, y0), (x1, y1) in pairwise([*region, *region[:1]]):
        cross = x0 * y1 - x1 * y0
        area += cross / 2
        sx += (x0 + x1) * cross / 6
        sy += (y0 + y1) * cross / 6
        xx += (x0 * x0 + x0 * x1 + x1 * x1) * cross / 12
        yy += (y0 * y0 + y0 * y1 + y1 * y1) * cross / 12
        xy += (x0 * y1 + 2 * x0 * y0 + 2 * x1 * y1 + x1 * y0) * cross / 24
    return np.array([[area, sx, sy], [sx, xx, xy], [sy, xy, yy]])


def _area(region: Region) -> float:
    return float(_moments(region)[0, 0])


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
        """False if the load tips the footing over, or lifts it off the soil."""
        return bool(self.pressure or self.piles)

    def spread(self, region: Region) -> Floats:
        """The net upward force of the soil and the weight on a region, and its first moments in x and y."""
        down: Floats = _moments(region)[0] * self.weight
        if not self.pressure:
            return -down
        return _moments(where_positive(region, self.pressure)) @ self.pressure - down

    def pressures(self, outline: Region) -> list[float]:
        """The soil's pressure at each corner, in MPa."""
        a, b, c = self.pressure or (0.0, 0.0, 0.0)
        return [max(a + b * x + c * y, 0.0) for x, y in outline]

    def contact(self, outline: Region) -> float:
        """The share of the base that bears on the soil."""
        bearing = where_positive(outline, self.pressure) if self.pressure else ()
        return _area(bearing) / _area(outline)


def _strictly_inside(outline: Region, x: float, y: float) -> bool:
    sides = pairwise([*outline, outline[0]])
    return all((x1 - x0) * (y - y0) - (y1 - y0) * (x - x0) > 0 for (x0, y0), (x1, y1) in sides)


def _pressure(outline: Region, total: Floats) -> Plane | None:
    """What balances `total`: a downward force and its first moments in x and y. None if nothing can.

    Soil takes no tension: the plane is fitted again on the part that bears, until that part stays as it is.
    """
    force, along_x, along_y = total
    if force <= 0 or not _strictly_inside(outline, along_x / force, along_y / force):
        return None
    bearing = outline
    for _ in range(_ROUNDS):
        area = _area(bearing)
        if area < 1e-4 * _area(outline):
            break
        a, b, c = np.linalg.solve(_moments(bearing), total).tolist()
        bearing = where_positive(outline, (a, b, c))
        if abs(_area(bearing) - area) <= 1e-7 * area:
            return (a, b, c)
    return None


def _on_piles(load: BaseLoad, weight: float, at: Floats, total: Floats) -> Reaction:
    """P/n + M x / Σx², about the group's principal axes. The pseudo-inverse allows for piles in one line."""
    force = total[0]
    centre = at.mean(axis=0)
    arms = at - centre
    moments = total[1:] - force * centre
    from_moments = arms @ np.linalg.pinv(arms.T @ arms, rcond=1e-6) @ moments
    left_over = float(np.linalg.norm(moments - from_moments @ arms))
    return Reaction(load, weight, None, tuple((force / len(at) + from_moments).tolist()), left_over)


def own_weight(footing: Footing) -> float:
    """With the soil on it, as a pressure."""
    return CONCRETE_WEIGHT / 1e6 * footing.thickness + footing.soil.surcharge


def at_soffit(footing: Footing, load: BaseLoad, axis: int) -> float:
    """The moment that tips the footing along an axis: the load's, and that of its shear over the thickness."""
    return load.moments[axis] + load.shears[axis] * footing.thickness


def _ways(footing: Footing, load: BaseLoad, axis: int) -> tuple[float, ...]:
    moment = at_soffit(footing, load, axis)
    return (moment,) if load.signed or not moment else (moment, -moment)


def _reactions(footing: Footing, loads: Iterable[BaseLoad], weight_factors: Iterable[float]) -> list[Reaction]:
    reactions = []
    for load, factor in product(loads, weight_factors):
        weight = factor * own_weight(footing)
        for along_x, along_y in product(_ways(footing, load, X), _ways(footing, load, Y)):
            total = _moments(footing.outline)[0] * weight + (load.axial, along_x, along_y)
            if footing.piles:
                reactions.append(_on_piles(load, weight, np.array(footing.piles.at), total))
            else:
                reactions.append(Reaction(load, weight, _pressure(footing.outline, total)))
    return reactions


def factored(footing: Footing) -> list[Reaction]:
    """To each of its forces, with unsigned moments either way, and its weight at the least and the most."""
    return _reactions(footing, footing.forces, _WEIGHT_FACTORS_ON_PILES if footing.piles else _WEIGHT_FACTORS)


def in_service(footing: Footing) -> list[Reaction]:
    """To each of its service loads, with unsigned moments either way."""
    return _reactions(footing, footing.service, [1.0])
