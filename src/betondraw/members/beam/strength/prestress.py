"""The force that tendons leave in a beam line after their losses, and its moments. Compression is positive."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, NamedTuple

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
_STRIPS = 400  # into which a span is cut to integrate its primary moment


class TendonPoint(NamedTuple):
    """A tendon where it passes a section: its level, its area and its effective stress."""

    z: float
    area: float
    fse: float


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
        """The section of a span, as a web and the overhangs of its flange."""
        profile = profile_of(beam, span, edition)
        soffit = beam.soffit(span)
        web_area = profile.bw * profile.h
        web_level = profile.h / 2
        flange_area = (profile.bf - profile.bw) * profile.hf
        flange_level = profile.h - profile.hf / 2
        yb = (web_area * web_level + flange_area * flange_level) / (web_area + flange_area)
        web_inertia = web_area * (profile.h**2 / 12 + (web_level - yb) ** 2)
        flange_inertia = flange_area * (profile.hf**2 / 12 + (flange_level - yb) ** 2)
        whole_width = beam.flange.width if beam.flange else profile.bw
        area = web_area + (whole_width - profile.bw) * profile.hf
        perimeter = 2 * (whole_width + profile.h)
        return Gross(profile, soffit, area, soffit + yb, web_inertia + flange_inertia, area / perimeter)

    def stress(self, force: Array | float, moment: Array | float, z: Array | float) -> Array:
        """The stress at level `z`, under a compressive `force` at the centroid and a sagging `moment`."""
        return np.asarray(force / self.area + moment * (z - self.centroid) / self.inertia)


def _at_transfer(beam: Beam, share: float) -> Line:
    """The line under its own weight and `share` of its added dead load."""
    dead_loads = []
    for span in range(len(beam.spans)):
        loads = beam.spans[span].loads or SpanLoads()
        points = tuple((point.at, share * point.dead) for point in loads.points)
        dead_loads.append((share * loads.dead + self_weight(beam, span), points))
    return line_under(beam, [dead_loads])


class Prestressed:
    """A beam's tendons after their losses, at transfer and in service. Long-term losses follow Zia and others.

    Levels `z` and stresses have a row for each tendon and a column for each `x`.
    """

    def __init__(self, beam: Beam, edition: Edition) -> None:
        prestress = prestress_of(beam)
        self.beam = beam
        self.sections = [Gross.of(beam, span, edition) for span in range(len(beam.spans))]
        self.curves = [curve(beam, tendon) for tendon in prestress.tendons]
        self.x = np.unique(np.concatenate([path.stations for path in self.curves]).round(3))
        self.z = np.array([path.levels(self.x) for path in self.curves])
        self.areas = np.array([tendon.area for tendon in prestress.tendons])
        self.pulls = [
            stressing(tendon, path, prestress, self.x) for tendon, path in zip(prestress.tendons, self.curves)
        ]
        self.lines: dict[Stage, Line] = {
            "transfer": _at_transfer(beam, prestress.transfer_dead),
            "service": analysed(beam),
        }
        self._span_of_x = np.searchsorted(beam.centres[1:-1], self.x, side="right")
        self._secondary: dict[Stage, Array] = {}

        seated = np.array([pull.seated for pull in self.pulls])
        self.stress: dict[Stage, Array] = {"transfer": seated}  # a first value, from which to find the shortening
        self._take_elastic_shortening(seated)
        self._take_long_term_losses(seated)

    def _take_elastic_shortening(self, seated: Array) -> None:
        """ES. Until they are grouted the tendons slide, so each loses by the mean strain that the later ones cause."""
        prestress = prestress_of(self.beam)
        count = len(self.areas)
        loss_per_mpa = (count - 1) / (2 * count) * prestress.modulus / elastic_modulus(prestress.fci)
        fcir = max(self._mean(self._beside_tendons("transfer")), 0)
        self.shortening = loss_per_mpa * fcir
        self.stress["transfer"] = (seated - self.shortening).clip(0)
        self._secondary.clear()  # those were for the force before this loss

    def _take_long_term_losses(self, seated: Array) -> None:
        """CR, SH and RE."""
        prestress = prestress_of(self.beam)
        self.creep_stress = self._beside_tendons("service").clip(0)  # fcir − fcds
        if not prestress.bonded:
            self.creep_stress = np.full(len(self.x), self._mean(self.creep_stress))
        self.creep = rules.CREEP * prestress.modulus / elastic_modulus(self.beam.fc) * self.creep_stress

        thinnest = min(section.volume_to_surface for section in self.sections)
        self.shrinkage = rules.shrinkage_loss(prestress.modulus, thinnest, prestress.humidity)

        kre, j = rules.relaxation_terms(prestress.fpu, prestress.fpy)
        c = rules.relaxation_factor(seated, prestress.fpu, prestress.fpy)
        other_losses = self.shortening + self.creep + self.shrinkage
        self.relaxation = (kre - j * other_losses).clip(0) * c
        self.stress["service"] = (seated - other_losses - self.relaxation).clip(0)

    def _mean(self, values: Array) -> float:
        """The mean along the beam, by the trapezium rule."""
        return float((values[1:] + values[:-1]) @ np.diff(self.x) / 2 / np.ptp(self.x))

    def _beside_tendons(self, loaded_as: Stage) -> Array:
        """The concrete's stress at the tendons' centroid, under the force at transfer and a stage's dead load."""
        centroid = self.areas @ self.z / self.areas.sum()
        stresses = np.zeros(len(self.x))
        for span, section in enumerate(self.sections):
            in_span = self._span_of_x == span
            x = self.x[in_span]
            dead_moment = self.load_moments(loaded_as, span, x)[0]
            moment = self.moment("transfer", span, x) + dead_moment
            stresses[in_span] = section.stress(self.force("transfer", x), moment, centroid[in_span])
        return stresses

    def load_moments(self, stage: Stage, span: int, x: Array) -> Array:
        """Moments with a row for each case: the dead load, and in service then the live load on each span."""
        local = (x - self.beam.centres[span]).clip(0, self.beam.spans[span].length)
        return self.lines[stage].effects(span, local)[0]

    def force(self, stage: Stage, x: Array | float) -> Array:
        """P in N, of all the tendons together."""
        return np.asarray(np.interp(x, self.x, self.areas @ self.stress[stage]))

    def primary(self, stage: Stage, span: int, x: Array | float) -> Array:
        """P e, sagging where the tendons lie above the centroid."""
        about_datum = np.interp(x, self.x, self.areas @ (self.stress[stage] * self.z))
        return np.asarray(about_datum - self.force(stage, x) * self.sections[span].centroid)

    def _fixed_end_moments(self, stage: Stage, span: int) -> tuple[float, float]:
        """The end moments that keep a span's ends from turning as the primary moment bends it."""
        if self.beam.cantilever(span):
            return 0.0, 0.0
        share = (np.arange(_STRIPS) + 0.5) / _STRIPS
        primary = self.primary(stage, span, self.beam.centres[span] + share * self.beam.spans[span].length)
        left = (primary * (6 * share - 4)).mean()
        right = (primary * (2 - 6 * share)).mean()
        return float(left), float(right)

    def secondary(self, stage: Stage, span: int, x: Array | float) -> Array:
        """The moments of the reactions that the prestress causes (5.3.11)."""
        if stage not in self._secondary:
            held = [self._fixed_end_moments(stage, index) for index in range(len(self.sections))]
            self._secondary[stage] = self.lines[stage].released(np.array([held]))[0]
        return np.asarray(np.interp(x, self.beam.centres[span : span + 2], self._secondary[stage][span]))

    def secondary_shear(self, span: int) -> float:
        """The shear that goes with the secondary moments in service. It is constant along a span."""
        left, right = self.secondary("service", span, np.array(self.beam.centres[span : span + 2]))
        return float(right - left) / self.beam.spans[span].length

    def moment(self, stage: Stage, span: int, x: Array | float) -> Array:
        """The whole moment of the prestress: primary and secondary."""
        return self.primary(stage, span, x) + self.secondary(stage, span, x)

    def tendons_at(self, x: float) -> list[TendonPoint]:
        """Each tendon as it passes `x`, in service."""
        points = []
        for levels, area, stresses in zip(self.z, self.areas.tolist(), self.stress["service"]):
            z = float(np.interp(x, self.x, levels))
            fse = float(np.interp(x, self.x, stresses))
            points.append(TendonPoint(z, area, fse))
        return points


@lru_cache(maxsize=16)
def prestressed(beam: Beam, edition: Edition) -> Prestressed:
    """The beam's losses, worked out once for design, checks and drawings."""
    return Prestressed(beam, edition)
