"""A metre's width of a flight, spanning on plan between the centres of its beams. In N and mm."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from betondraw.common.strength.profile import Layers, Profile, bending
from betondraw.common.strength.section import Array, Bending
from betondraw.common.strength.stiffness import Deflection, stiffness
from betondraw.core.member import Face
from betondraw.members.stair.model import Flight, Part, Stair, StairLoads
from betondraw.sni import beams, lengths, strength
from betondraw.sni.editions import Edition

METRE = 1000.0
END_SHARE = 1 / 3  # of the free moment that a beam's restraint causes: wl²/24 against wl²/8 (Table 6.5.2)
_SLICES = 400


@dataclass(frozen=True)
class Slab:
    """A metre of a part, with the bars of the face that is in tension: `area` in mm², at the depth `d`."""

    h: float
    d: float
    area: float
    fy: float
    fc: float
    edition: Edition

    @property
    def profile(self) -> Profile:
        return Profile(METRE, self.h, METRE, 0.0, self.fc, self.edition)

    @property
    def layers(self) -> Layers:
        return ((self.h - self.d, self.area, self.fy),)

    @property
    def bending(self) -> Bending:
        return bending(self.profile, self.layers, "bottom")

    @property
    def shear(self) -> float:
        """φVc."""
        return strength.SHEAR_PHI * strength.concrete_shear(METRE, self.d, self.fc, self.edition)


def own_weight(stair: Stair, part: Part) -> float:
    """In kN/m² of plan: a waist is longer than its plan, and its steps average half a riser."""
    depth = part.thickness / part.cos + stair.riser / 2 * (part.name == "flight")
    return strength.CONCRETE_WEIGHT * depth / METRE


def load_share(stair: Stair, part: Part) -> float:
    """Each flight of a dog-leg also carries half the landing's strip between them."""
    return 1 + stair.well / 2 / stair.width * (part.name == "landing")


class Span:
    """Sagging is that of free ends, since the beams may twist; the ends are also given a share of it as hogging."""

    def __init__(self, stair: Stair, flight: Flight, edition: Edition) -> None:
        self.stair, self.flight, self.edition = stair, flight, edition
        self.loads, self.step = stair.loads or StairLoads(), flight.span / _SLICES
        self.at: Array = np.linspace(0.0, flight.span, _SLICES + 1)
        self._x = flight.seats[0].centre + flight.way * self.at

    def within(self, part: Part, *, clear: bool = False) -> np.ndarray:
        """Which stations lie in a part, or next to it. Unless `clear`, the beams count as well."""
        flight = self.flight
        start, end = (flight.way * x for x in flight.reach(part, "bottom"))
        if not clear:
            start -= math.inf if part is flight.parts[0] else 0.0
            end += math.inf if part is flight.parts[-1] else 0.0
        along = flight.way * self._x
        return np.asarray((along > start - self.step) & (along < end + self.step))

    @cached_property
    def _slices(self) -> list[Part]:
        """The part that each slice belongs to. A flight's weight goes on as far as its steps or its soffit do."""
        flight = self.flight
        if len(flight.parts) == 1:
            return [flight.waist] * _SLICES
        edge = max(self.stair.going, flight.corner("bottom", "bottom")[0])
        landing = next(part for part in flight.parts if part.name == "landing")
        return [flight.waist if x < edge else landing for x in ((self._x[1:] + self._x[:-1]) / 2).tolist()]

    def _free(self, line_loads: Array) -> tuple[Array, Array]:
        """The moments and shears of a load on each slice."""
        weights = line_loads * self.step
        reaction = float(weights @ (1 - (self.at[1:] - self.step / 2) / self.flight.span))
        shears = reaction - np.append(0, np.cumsum(weights))
        return np.append(0, np.cumsum(shears[1:] + shears[:-1])) * self.step / 2, shears

    @cached_property
    def _dead(self) -> tuple[Array, Array]:
        stair = self.stair
        each = {
            part: (own_weight(stair, part) + self.loads.dead) * load_share(stair, part) for part in self.flight.parts
        }
        return self._free(np.array([each[part] for part in self._slices]))

    @cached_property
    def _live(self) -> tuple[Array, Array]:
        return self._free(np.array([self.loads.live * load_share(self.stair, part) for part in self._slices]))

    def _factored(self, effect: int) -> Array:
        factors = strength.gravity_combinations(self.edition)
        return np.asarray(np.max([np.abs(d * self._dead[effect] + q * self._live[effect]) for d, q in factors], axis=0))

    @cached_property
    def moments(self) -> Array:
        return self._factored(0)

    @cached_property
    def shears(self) -> Array:
        return self._factored(1)

    def moment(self, part: Part, face: Face) -> float | None:
        """The Mu that stretches a part's face, if it is known. Given forces stand for every section."""
        if forces := self.stair.forces:
            return forces.sagging if face == "bottom" else forces.hogging
        return float(self.moments[self.within(part)].max() if face == "bottom" else END_SHARE * self.moments.max())

    def shear(self, part: Part) -> float | None:
        """At the beam's face. The whole upright force is taken, which leaves a margin for its pull along the slope."""
        forces = self.stair.forces
        return forces.shear if forces else float(self.shears[self.within(part, clear=True)].max())

    def hogged(self, end: int) -> float:
        """How far from a beam's centre the top is stretched, on plan."""
        sagging = self.moments >= END_SHARE * self.moments.max()
        return float(sagging[:: 1 - 2 * end].argmax() * self.step)

    def deflection(self, slabs: Mapping[Part, Slab]) -> Deflection:
        """Upright, with each part as cracked as its worst section (24.2.3.5), and no help from the steps."""
        sections = {part: stiffness(slab.profile, slab.layers, "bottom") for part, slab in slabs.items()}
        modulus = strength.elastic_modulus(self.stair.fc)

        def inertias(live: float) -> dict[Part, float]:
            moments = self._dead[0] + live * self._live[0]
            return {part: own.effective(float(moments[self.within(part)].max())) for part, own in sections.items()}

        def sag(live: float, cracked_by: float) -> float:
            moments, inertia = self._dead[0] + live * self._live[0], inertias(cracked_by)
            # A slice of the flight is longer than its plan, and turns that much more.
            rigidity = np.array([modulus * inertia[part] * part.cos for part in self._slices])
            return float(self._free((moments[1:] + moments[:-1]) / 2 / rigidity)[0].max())

        waist, dead = self.flight.waist, sag(0, 0)
        moment = float((self._dead[0] + self._live[0])[self.within(waist)].max())
        live, creep = sag(1, 1) - dead, beams.creep_factor(0.0)
        return Deflection(sections[waist], moment, inertias(1)[waist], dead, live, sag(beams.SUSTAINED_SHARE, 1), creep)

    def deflection_limits(self) -> tuple[float, float]:
        """Under live load, and after the finishes are fixed (Table 24.2.2)."""
        return self.flight.span / beams.LIVE_DEFLECTION, self.flight.span / beams.LATER_DEFLECTION


def bond(stair: Stair, face: Face, pitch: float) -> lengths.Bond:
    """Of the bars of a face that lie in touching pairs, `pitch` apart.

    With no stirrups, Table 25.4.2.2 wants a clear gap of 2db, so one more diameter is taken off the spacing.
    """
    size, widest = stair.bars(face).size, max(stair.main.size, stair.bars("top").size).diameter
    under = max(stair.waist / math.cos(stair.slope), stair.landing_thickness) - stair.cover - size.diameter
    clear = pitch - size.diameter - widest
    return lengths.Bond(size.diameter, stair.grade(size), stair.fc, stair.cover, clear, under > lengths.TOP_BAR_DEPTH)
