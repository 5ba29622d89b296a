"""The force that tendons leave in a beam line after their losses, and its moments. Compression is positive."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

import numpy as np

from betondraw.common.strength.line import Line
from betondraw.common.strength.profile import Profile
from betondraw.common.strength.section import Array
from betondraw.core.demands import SpanLoads
from betondraw.members.beam.model import Beam
from betondraw.members.beam.strength.analysis import analysed, line_under, self_weight
from betondraw.members.beam.strength.profile import profile_of
from betondraw.members.beam.strength.tendon_curves import curve, prestress_of
from betondraw.members.beam.strength.tendon_stressing import stressing
from betondraw.sni import prestress as rules
from betondraw.sni.editions import Edition
from betondraw.sni.strength import elastic_modulus

Stage = Literal["transfer", "service"]


@dataclass(frozen=True)
class Gross:
    """A span's uncracked section. The force spreads over the whole flange, but only its effective width bends."""

    profile: Profile
    soffit: float
    area: float
    centroid: float  # its z
    inertia: float
    volume_to_surface: float

    @staticmethod
    def of(beam: Beam, span: int, edition: Edition) -> Gross:
        p, soffit = profile_of(beam, span, edition), beam.soffit(span)
        parts = [(p.bw * p.h, p.h / 2, p.h), ((p.bf - p.bw) * p.hf, p.h - p.hf / 2, p.hf)]
        centre = sum(area * z for area, z, _ in parts) / sum(area for area, _, _ in parts)
        inertia = sum(area * (depth**2 / 12 + (z - centre) ** 2) for area, z, depth in parts)
        width = beam.flange.width if beam.flange else p.bw
        area = p.bw * p.h + (width - p.bw) * p.hf
        return Gross(p, soffit, area, soffit + centre, inertia, area / (2 * (width + p.h)))

    def stress(self, force: Array | float, moment: Array | float, z: Array | float) -> Array:
        return np.asarray(force / self.area + moment * (z - self.centroid) / self.inertia)


def _at_transfer(beam: Beam, share: float) -> Line:
    """The line with `share` of its added dead load."""
    cases = []
    for span, own in enumerate(beam.spans):
        loads = own.loads or SpanLoads()
        points = tuple((point.at, share * point.dead) for point in loads.points)
        cases.append((share * loads.dead + self_weight(beam, span), points))
    return line_under(beam, [cases])


class Prestressed:
    """Stresses have a row for each tendon and a column for each `x`. Long-term losses follow Zia and others."""

    def __init__(self, beam: Beam, edition: Edition) -> None:
        self.beam, given = beam, prestress_of(beam)
        self.sections = [Gross.of(beam, span, edition) for span in range(len(beam.spans))]
        self.curves = [curve(beam, tendon) for tendon in given.tendons]
        self.x = np.unique(np.concatenate([own.stations for own in self.curves]).round(3))
        self.z = np.array([own.levels(self.x) for own in self.curves])
        self.areas = np.array([tendon.area for tendon in given.tendons])
        self.pulls = [stressing(tendon, own, given, self.x) for tendon, own in zip(given.tendons, self.curves)]
        self.lines: dict[Stage, Line] = {"transfer": _at_transfer(beam, given.transfer_dead), "service": analysed(beam)}
        self._spans = np.searchsorted(beam.centres[1:-1], self.x, side="right")
        self._secondary: dict[Stage, Array] = {}

        seated, count = np.array([pull.seated for pull in self.pulls]), len(self.areas)
        self.stress: dict[Stage, Array] = {"transfer": seated}
        # Until they are grouted the tendons slide, so each loses by the mean strain that the later ones cause.
        ratio = (count - 1) / (2 * count) * given.modulus / elastic_modulus(given.fci)
        self.shortening = ratio * max(self._mean(self._beside_tendons("transfer")), 0)
        self.stress["transfer"] = (seated - self.shortening).clip(0)
        self._secondary.clear()

        self.creep_stress = self._beside_tendons("service").clip(0)
        if not given.bonded:
            self.creep_stress = np.full(len(self.x), self._mean(self.creep_stress))
        self.creep = rules.CREEP * given.modulus / elastic_modulus(beam.fc) * self.creep_stress
        thinnest = min(section.volume_to_surface for section in self.sections)
        self.shrinkage = rules.shrinkage_loss(given.modulus, thinnest, given.humidity)
        base, eased = rules.relaxation_terms(given.fpu, given.fpy)
        others = self.shortening + self.creep + self.shrinkage
        self.relaxation = (base - eased * others).clip(0) * rules.relaxation_factor(seated, given.fpu, given.fpy)
        self.stress["service"] = (seated - others - self.relaxation).clip(0)

    def _mean(self, values: Array) -> float:
        return float((values[1:] + values[:-1]) @ np.diff(self.x) / 2 / np.ptp(self.x))

    def _beside_tendons(self, loaded_as: Stage) -> Array:
        """The concrete's stress at the tendons' centroid, under the force at transfer and a stage's dead load."""
        found, centre = np.zeros(len(self.x)), self.areas @ self.z / self.areas.sum()
        for span, section in enumerate(self.sections):
            x = self.x[own := self._spans == span]
            moment = self.moment("transfer", span, x) + self.load_moments(loaded_as, span, x)[0]
            found[own] = section.stress(self.force("transfer", x), moment, centre[own])
        return found

    def load_moments(self, stage: Stage, span: int, x: Array) -> Array:
        """The dead load's, and in service then those of the live load on each span."""
        local = (x - self.beam.centres[span]).clip(0, self.beam.spans[span].length)
        return self.lines[stage].effects(span, local)[0]

    def force(self, stage: Stage, x: Array | float) -> Array:
        return np.asarray(np.interp(x, self.x, self.areas @ self.stress[stage]))

    def primary(self, stage: Stage, span: int, x: Array | float) -> Array:
        """P e, sagging where the tendons lie above the centroid."""
        about_datum = np.interp(x, self.x, self.areas @ (self.stress[stage] * self.z))
        return np.asarray(about_datum - self.force(stage, x) * self.sections[span].centroid)

    def _held(self, stage: Stage, span: int) -> tuple[float, float]:
        """The end moments that keep a span's ends from turning as the primary moment bends it."""
        if self.beam.cantilever(span):
            return 0.0, 0.0
        share = (np.arange(400) + 0.5) / 400
        primary = self.primary(stage, span, self.beam.centres[span] + share * self.beam.spans[span].length)
        return float((primary * (6 * share - 4)).mean()), float((primary * (2 - 6 * share)).mean())

    def secondary(self, stage: Stage, span: int, x: Array | float) -> Array:
        """The moments of the reactions that the prestress causes (5.3.11)."""
        if stage not in self._secondary:
            held = np.array([[self._held(stage, own) for own in range(len(self.sections))]])
            self._secondary[stage] = self.lines[stage].released(held)[0]
        return np.asarray(np.interp(x, self.beam.centres[span : span + 2], self._secondary[stage][span]))

    def secondary_shear(self, span: int) -> float:
        left, right = self.secondary("service", span, np.array(self.beam.centres[span : span + 2]))
        return float(right - left) / self.beam.spans[span].length

    def moment(self, stage: Stage, span: int, x: Array | float) -> Array:
        return self.primary(stage, span, x) + self.secondary(stage, span, x)

    def tendons_at(self, x: float) -> list[tuple[float, float, float]]:
        """Each tendon's z, area and effective stress."""
        rows = zip(self.z, self.areas.tolist(), self.stress["service"])
        return [(float(np.interp(x, self.x, z)), area, float(np.interp(x, self.x, stress))) for z, area, stress in rows]


@lru_cache(maxsize=16)
def prestressed(beam: Beam, edition: Edition) -> Prestressed:
    return Prestressed(beam, edition)
