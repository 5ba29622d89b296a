"""A storey of a column under its load combinations: slenderness, interaction and hinge shear. In N and mm."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import product

import numpy as np

from betondraw.common.strength.interaction import Surface
from betondraw.common.strength.section import CrossSection, Steel
from betondraw.common.strength.web import Shear
from betondraw.core.demands import Combination
from betondraw.core.member import Section
from betondraw.members.column.model import Column, Storey
from betondraw.sni import columns, strength
from betondraw.sni.editions import Edition
from betondraw.sni.materials import STEEL_MODULUS

_NET_ERROR = 0.03  # loads this near to the worst by estimate are solved exactly


@lru_cache(maxsize=64)
def surface(section: Section, steel: tuple[Steel, ...], fc: float, spiral: bool, edition: Edition) -> Surface:
    return Surface(CrossSection([section.centred_outline], steel, fc, edition, spiral=spiral))


@dataclass(frozen=True)
class Magnified:
    """Bending about one axis (6.6.4.5). `least` is M2,min; it and δ apply only if `slenderness` is over `limit`."""

    first_order: float
    slenderness: float
    limit: float
    buckling: float
    gradient: float = 1.0
    factor: float = 1.0
    least: float = 0.0
    least_factor: float = 1.0


@dataclass(frozen=True)
class Loaded:
    """A combination's magnified moments, and φMn in their direction at its axial force."""

    combination: Combination
    axes: tuple[Magnified, Magnified]
    about_x: float
    about_y: float
    strength: float

    @property
    def moment(self) -> float:
        return math.hypot(self.about_x, self.about_y)

    @property
    def direction(self) -> float:
        return math.atan2(self.about_x, self.about_y)

    @property
    def magnifier(self) -> float:
        """The greatest δ that it was given."""
        return max(max(a.factor, a.least_factor * (a.least > a.first_order)) for a in self.axes)

    @property
    def usage(self) -> float:
        return self.moment / self.strength if self.strength else math.inf


class StoreyStrength:
    def __init__(self, column: Column, storey: Storey, steel: tuple[Steel, ...], edition: Edition) -> None:
        self.column, self.storey, self.steel, self.edition = column, storey, steel, edition
        self.surface = surface(storey.section, steel, storey.fc, storey.spiral, edition)
        self.sides = (storey.section.width, storey.section.depth)

    def _magnified(self, axial: float, ends: tuple[float, float], along: int) -> Magnified:
        storey, h, ring = self.storey, self.sides[along], self.storey.section.round
        smaller, larger = sorted(ends, key=abs)
        ratio, length = smaller / larger if larger else 1.0, storey.k * storey.clear
        gross = storey.section.area * h**2 / (16 if ring else 12)
        bars = STEEL_MODULUS * sum(bar.area * bar.at[along] ** 2 for bar in self.steel)
        pc = math.pi**2 * columns.buckling_stiffness(strength.elastic_modulus(storey.fc), gross, bars) / length**2
        slenderness, limit = length / (h * (0.25 if ring else 0.3)), columns.slenderness_limit(ratio, storey.k <= 1)
        if slenderness <= limit or axial <= 0:
            return Magnified(abs(larger), slenderness, limit, pc)
        cm, least = columns.moment_gradient(ratio), columns.least_moment(axial, h)
        factors = columns.magnifier(cm, axial, pc), columns.magnifier(1, axial, pc)
        return Magnified(abs(larger), slenderness, limit, pc, cm, factors[0], least, factors[1])

    def _signs(self) -> list[tuple[int, ...]]:
        """Nobody knows which way round a lopsided cage will be set."""
        places = {(round(bar.at[0]), round(bar.at[1]), bar.area) for bar in self.steel}
        mirrored = all({(-x, y, area), (x, -y, area)} <= places for x, y, area in places)
        return [(1, 1)] if mirrored else list(product((1, -1), repeat=2))

    def _trials(self, load: Combination, signs: list[tuple[int, ...]]) -> Iterator[Loaded]:
        axes = self._magnified(load.axial, load.about_x, 1), self._magnified(load.axial, load.about_y, 0)
        if any(math.isinf(axis.least_factor) for axis in axes):
            yield Loaded(load, axes, axes[0].first_order, axes[1].first_order, 0.0)
            return
        mx, my = (axis.factor * axis.first_order for axis in axes)
        least = [axis.least * axis.least_factor * (axis.least > axis.first_order) for axis in axes]
        # The least moment acts about one axis at a time (6.6.4.5.4).
        for (x, y), (sx, sy) in product(dict.fromkeys([(max(mx, least[0]), my), (mx, max(my, least[1]))]), signs):
            yield Loaded(load, axes, sx * x, sy * y, self.surface.estimate(load.axial, math.atan2(sx * x, sy * y)))

    def loaded(self) -> list[Loaded]:
        """Each combination at its worst."""
        signs = self._signs()
        found = [max(self._trials(load, signs), key=lambda trial: trial.usage) for load in self.storey.forces]
        near = max((load.usage for load in found if load.strength), default=0.0) * (1 - _NET_ERROR)
        return [
            replace(load, strength=self.surface.moment(load.combination.axial, load.direction))
            if load.strength and load.moment and load.usage >= near
            else load
            for load in found
        ]

    def shear(self, along: int, axial: float, concrete_counts: bool = True) -> Shear:
        """Along x (0) or y (1). In a circle, d is 0.8 of the diameter (22.5.2.2)."""
        section, h = self.storey.section, self.sides[along]
        reach = min(max(sign * bar.at[along] for bar in self.steel) for sign in (1, -1))
        d, stress = columns.ROUND_DEPTH * h if section.round else h / 2 + reach, axial / section.area
        return Shear(self.sides[1 - along], d, self.storey.fc, self.column.fyt, self.edition, stress, concrete_counts)

    def hinges(self, along: int) -> bool:
        """Whether the code asks for the shear of hinges at both ends (18.3.3, 18.4.3.1, 18.7.6.1.1)."""
        return self.column.ductile or (self.column.system == "SRPMB" and self.storey.clear <= 5 * self.sides[along])

    def hinge_moment(self, along: int) -> float:
        """The greatest Mn, or Mpr in a special frame, over the range of the axial forces."""
        factor, storey = strength.PROBABLE_STRESS if self.column.special else 1.0, self.storey
        steel = tuple(replace(bar, fy=bar.fy * factor) for bar in self.steel)
        section = surface(storey.section, steel, storey.fc, storey.spiral, self.edition).section
        found = section.states(along * math.pi / 2, section.depths(np.linspace(0, 1, 400)))
        moments, forces = found.about_u if along else found.about_v, [load.axial for load in storey.forces]
        return float(np.interp(np.linspace(min(forces), max(forces), 50), found.axial, moments).max())

    def hinge_shear(self, along: int) -> float:
        """Ve: no more than the beams can deliver, and no less than Vu."""
        own, limit = 2 * self.hinge_moment(along) / self.storey.clear, self.storey.beam_shear or self.storey.sway_bound
        return max(own if limit is None else min(own, limit), *(load.shears[along] for load in self.storey.forces))

    def hinge_web(self, along: int, end_zone: bool) -> Shear:
        """Under the least axial force. If that is slight, a special frame's end zones have no Vc (18.7.6.2.1)."""
        least = min(load.axial for load in self.storey.forces)
        slight = least < self.storey.section.area * self.storey.fc / 20
        return self.shear(along, least, not (self.column.special and end_zone and slight))
