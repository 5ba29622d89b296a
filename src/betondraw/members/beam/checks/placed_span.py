"""A loaded span as it is placed: its strength from face to face, beside its demands. In N and mm."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from betondraw.common.checks import restraint
from betondraw.common.strength.profile import Layers, bending
from betondraw.common.strength.section import Bending
from betondraw.common.strength.web import Shear, Torsion
from betondraw.core.member import FACES, Face
from betondraw.members.beam.checks.development import Development
from betondraw.members.beam.checks.placed_section import BeamSection, stations, tension_face
from betondraw.members.beam.model import ZONES, Beam
from betondraw.members.beam.strength.envelope import Envelope
from betondraw.members.beam.strength.hinges import HingeShear, hinge_shears, spared, sway_shear
from betondraw.members.beam.strength.prestress_strength import with_prestress
from betondraw.sni.strength import PROBABLE_STRESS


@dataclass(frozen=True)
class Flexure:
    """`pulled` are the developed tension bars, less the area `for_torsion`; `pressed` those of the other face."""

    section: BeamSection
    demand: float
    pulled: Layers
    pressed: Layers
    for_torsion: float

    @cached_property
    def bending(self) -> Bending:
        return bending(
            self.section.profile,
            self.pulled + self.pressed,
            self.section.tension,
            self.section.beam.tie_force,
            self.section.tendons(),
        )

    @property
    def strength(self) -> float:
        return max(self.bending.design, 0.0) if self.pulled else 0.0

    @property
    def usage(self) -> float:
        return self.demand / max(self.strength, 1.0)


@dataclass(frozen=True)
class Gap:
    """The web between two stirrups, which have the area `legs` in all and `leg` in one side of the hoop."""

    start: float
    end: float
    legs: float
    leg: float
    web: Shear
    shear: float
    torsion: float
    for_torsion: float  # At/s

    @property
    def spacing(self) -> float:
        return self.end - self.start

    @property
    def middle(self) -> float:
        return (self.start + self.end) / 2

    @property
    def rate(self) -> float:
        """The Av/s that torsion leaves."""
        return self.legs / self.spacing - 2 * self.for_torsion

    @property
    def strength(self) -> float:
        return self.web.design(self.rate)

    @property
    def usage(self) -> float:
        return self.shear / max(self.strength, 1.0)


class PlacedSpan:
    def __init__(self, beam: Beam, development: Development, span: int, demands: Envelope) -> None:
        self.beam, self.development, self.span, self.demands = beam, development, span, demands
        self.survey = development.survey
        self.start, self.end = beam.faces(span)
        self.sets = self.survey.sets_between(self.start, self.end)
        # Nothing bends the last of a cantilever, where its bars turn down.
        tip = beam.cover + 8 * max(beam.spans[span].main_sizes).diameter
        left, right = (tip if support.kind == "free" else 1.0 for support in beam.supports[span : span + 2])
        self.first, self.last = self.start + left, self.end - right
        self._axial_stress = -beam.tie_force / beam.spans[span].section.area

    def zone(self, x: float) -> str:
        share = (x - self.start) / (self.end - self.start)
        return ZONES[int(share >= 0.25) + int(share > 0.75)]

    def section(self, x: float, tension: Face) -> BeamSection:
        return BeamSection(self.beam, self.survey, self.span, min(max(x, self.first), self.last), tension)

    @cached_property
    def torsion(self) -> Torsion:
        beam, ties = self.beam, self.survey.cage.tie_set_near((self.start + self.end) / 2)
        assert ties
        dt = self.survey.hoop(ties).size.diameter
        x1, y1 = (high - low - dt for low, high in restraint.hoop_bounds(self.survey, ties))
        h = beam.spans[self.span].section.depth
        return Torsion(beam.width, h, x1, y1, beam.fc, beam.fy, beam.fyt, self.survey.edition, self._axial_stress)

    def twist(self, start: float, end: float) -> float:
        """The torsion to provide for, which is carried on for bt + d past where it acts (9.7.5.3, 9.7.6.3.2)."""
        reach = self.beam.width + self.beam.spans[self.span].section.depth
        return self.demands.peak(self.demands.torsion, start - reach, end + reach) if self.twisted else 0.0

    @cached_property
    def twisted(self) -> bool:
        return bool(self.demands.torsion.any()) and self.torsion.counts(float(self.demands.torsion.max()))

    def developed(self, x: float, role: str, face: str = "") -> float:
        bars = (bar for bar in self.survey.working(x) if (bar.bars.role, bar.bars.face) == (role, face))
        return sum(bar.bars.size.area * self.development.share(bar, x) for bar in bars)

    def flexure_at(self, x: float, tension: Face, demand: float | None = None) -> Flexure:
        section = self.section(x, tension)
        at, others = section.x, [bar for bar in section.main if bar.bars.face != tension]
        pulled, pressed = (
            section.layers(bars, lambda bar: self.development.share(bar, at)) for bars in (section.bars, others)
        )
        taken = self.torsion.face_share(self.twist(at, at), self.developed(at, "side")) if self.twisted else 0.0
        # Torsion takes bars at their full strength, however little of it they have developed.
        gross = taken * section.area / max(self.developed(at, "main", tension), 1.0) if taken else 0.0
        demand = self.demands.at(self.demands.moments(tension), x) if demand is None else demand
        return Flexure(section, demand, spared(pulled, gross), pressed, taken)

    def cut_offs(self, face: Face) -> list[tuple[float, int, int]]:
        """Where bars stop in the span, which way they point, and their diameter."""
        cage = self.survey.cage
        return sorted(
            {
                (tip.x, 2 * end - 1, cage.bars[index].size.diameter)
                for index, pairs in self.development.tips.items()
                for pair in pairs
                for end, tip in enumerate(pair)
                if cage.bars[index].face == face and tip.needs and not tip.hooked and self.first < tip.x < self.last
            }
        )

    def places(self, face: Face) -> list[float]:
        inside = [x for x in self.demands.x.tolist() if self.first - 1.5 <= x <= self.last + 1.5]
        return sorted({*inside, *(x + way for x, way, _ in self.cut_offs(face))})

    @cached_property
    def flexure(self) -> dict[Face, list[Flexure]]:
        """Wherever there is a moment."""
        demands = self.demands
        return {
            face: [self.flexure_at(x, face) for x in self.places(face) if demands.at(demands.moments(face), x) > 0]
            for face in FACES
        }

    @cached_property
    def _webs(self) -> dict[str, Shear]:
        beam, demands, found = self.beam, self.demands, {}
        for part, zone in enumerate(ZONES):
            x = stations(beam, self.span).get(zone, (self.start + self.end) / 2)
            pulled = [f for f in FACES if demands.peak(demands.moments(f), *beam.zone(self.span, part)) > 0]
            d = min(self.section(x, face).d for face in pulled or [tension_face(beam, self.span, zone)])
            found[zone] = Shear(beam.width, d, beam.fc, beam.fyt, self.survey.edition, self._axial_stress)
        return found

    def _prestressed(self, web: Shear, low: float, high: float, vu: float) -> Shear:
        """Given forces are envelopes that may not act together, so their Vu/Mu earns the concrete nothing."""
        moments = {face: self.demands.peak(self.demands.moments(face), low, high) for face in FACES}
        section = self.section((low + high) / 2, max(FACES, key=moments.__getitem__))
        ratio = vu / max(*moments.values(), 1.0) if self.demands.source == "loads" else 0.0
        return with_prestress(web, self.beam, self.span, section.x, section.tension, section.area, ratio)

    @cached_property
    def gaps(self) -> list[Gap]:
        survey, demands, found = self.survey, self.demands, []
        areas = {
            ties.sets: (survey.leg_area(ties, 1), survey.hoop(ties).size.area)
            for ties in {t.sets: t for t in self.sets}.values()
        }
        for before, after in pairwise(self.sets):
            start, end = before.station, after.station
            legs, leg = np.minimum(areas[before.sets], areas[after.sets]).tolist()
            # The first and last gaps answer for the shear up to the faces.
            low, high = self.start if before is self.sets[0] else start, self.end if after is self.sets[-1] else end
            vu, tu = demands.peak(demands.shear, low, high), self.twist(low, high)
            rate = self.torsion.rate_for(tu) if tu else 0.0
            web = self._webs[self.zone((start + end) / 2)]
            web = self._prestressed(web, low, high, vu) if self.beam.prestress else web
            found.append(Gap(start, end, legs, leg, web, vu, tu * bool(rate), rate))
        return found

    def gap_at(self, x: float) -> Gap:
        return min(self.gaps, key=lambda gap: max(gap.start - x, x - gap.end))

    @cached_property
    def hinge_moments(self) -> dict[tuple[int, Face], float]:
        """Mn at each face, or Mpr in a special frame."""
        stress, found = PROBABLE_STRESS if self.beam.special else 1.0, {}
        for side, x in enumerate((self.start, self.end)):
            for face in FACES:
                section = self.section(x, face)
                layers, tendons = section.layers(section.main, lambda _: stress), section.tendons(self.beam.special)
                found[side, face] = bending(section.profile, layers, face, 0.0, tendons).moment
        return found

    @property
    def sway(self) -> float:
        return sway_shear(self.beam, self.span, self.hinge_moments)

    def hinged(self, case: HingeShear) -> list[Gap]:
        """The gaps under Ve."""
        reach, found = 2 * self.beam.spans[self.span].section.depth, []
        for gap in self.gaps:
            in_hinge = min(gap.middle - self.start, self.end - gap.middle) < reach
            low, high = self.start if gap is self.gaps[0] else gap.start, self.end if gap is self.gaps[-1] else gap.end
            web = replace(gap.web, concrete_counts=case.concrete_counts or not in_hinge)
            found.append(replace(gap, shear=self.demands.peak(case.shear, low, high), web=web))
        return found

    @cached_property
    def deciding_case(self) -> list[Gap] | None:
        """Without Vg, a span fails only if it fails with none, and passes only at the worst that Vg can be."""
        cases = [self.hinged(case) for case in hinge_shears(self.beam, self.demands, self.sway)]
        usages = [max(gap.usage for gap in gaps) for gaps in cases]
        if usages[0] > 1:
            return cases[0]
        bounded = self.demands.gravity is not None or self.demands.shear.any()
        return cases[usages.index(max(usages))] if bounded and max(usages) <= 1 else None

    def point(self, x: float) -> tuple[float, float, float]:
        return (x, 0.0, (self.beam.top + self.beam.soffit(self.span)) / 2)
