"""What a span's callouts will carry once they are placed, without the cost of placing them."""

from __future__ import annotations

from betondraw.common.detail.room import require_core
from betondraw.common.detail.tie_shapes import corner_inset
from betondraw.common.strength.profile import Layers, bending
from betondraw.common.strength.section import Array, Bending
from betondraw.common.strength.web import Shear, Torsion
from betondraw.core.callouts import Bars, BarSize, Tie
from betondraw.core.member import Face, opposite
from betondraw.members.beam.detail.concrete import Web
from betondraw.members.beam.strength.envelope import envelope
from betondraw.members.beam.strength.hinges import less_torsion_steel
from betondraw.members.beam.strength.prestress_strength import left_to_bars
from betondraw.members.beam.strength.profile import profile_of
from betondraw.members.beam.strength.required import required
from betondraw.sni import beams, spacing
from betondraw.sni.editions import Edition

_NONE = Bars()


def row_width(web: Web, size: BarSize) -> float:
    """Between the centres of the corner bars."""
    return 2 * (web.boxes[0].right - corner_inset(web.seat, size.diameter))


def per_layer(web: Web, size: BarSize) -> int:
    pitch = size.diameter + spacing.gap_in_layer(size.diameter, web.beam.aggregate)
    return max(2, int(row_width(web, size) / pitch + 1e-6) + 1)


def in_layers(web: Web, bars: Bars) -> list[tuple[BarSize, ...]]:
    """From the face inward. As in the cage, no bar is left alone in the last layer."""
    fit = per_layer(web, bars.sizes[0])
    fit -= len(bars) > fit > 2 and len(bars) % fit == 1
    return [bars.sizes[first : first + fit] for first in range(0, len(bars), fit)]


class Estimate:
    def __init__(self, web: Web, span: int, edition: Edition) -> None:
        beam = web.beam
        require_core(beam.spans[span].section, beam.cover, web.dt, web.db, beam.aggregate)
        self.web, self.beam, self.span, self.edition = web, beam, span, edition
        self.profile, self.demands = profile_of(beam, span, edition), envelope(beam, span, edition)
        if beam.prestress and self.demands:
            self.demands = left_to_bars(beam, span, self.demands, edition)
        sides = (side - 2 * beam.cover - web.dt for side in (beam.widest, self.profile.h))
        grades = [beam.grade(size) for size in (*beam.spans[span].main_sizes, *beam.spans[span].side.sizes)]
        self.highest_fy = max(grades)
        self.fyt = min(beam.tie_grade(tie.size) for tie in beam.spans[span].stirrups.both)
        self.axial_stress = -beam.tie_force / beam.spans[span].section.area
        self.torsion = Torsion(
            beam.widest,
            self.profile.h,
            next(sides),
            next(sides),
            beam.fc,
            min(grades),
            self.fyt,
            edition,
            self.axial_stress,
        )
        self.twist = float(self.demands.torsion.max()) if self.demands else 0.0
        self.twisted = self.torsion.counts(self.twist)
        self.torsion_share = self.torsion.face_share(self.twist, beam.spans[span].side.area)
        self.required = required(beam, span)

    def required_area(self, face: Face) -> Array:
        """At each x of `required`."""
        assert self.required
        return self.required.face(face, self.torsion, self.beam.spans[self.span].side.area)

    def layers(self, bars: Bars, face: Face, stress: float = 1.0) -> Layers:
        web, db = self.web, bars.sizes[0].diameter
        lapped = self.beam.splice == "lap" and self.beam.centres[-1] - self.beam.centres[0] > self.beam.stock - 1500
        outer, pitch = web.inset + corner_inset(web.seat, db), db + spacing.LAYER_GAP
        found = []
        for layer, sizes in enumerate(in_layers(web, bars)):
            inset = outer + layer * pitch + db * (lapped and layer > 0)
            height = inset if face == "bottom" else self.profile.h - inset
            area = sum(size.area for size in sizes)
            force = sum(size.area * self.beam.grade(size) for size in sizes)
            found.append((height, area, round(force / area, 6) * stress))
        return tuple(found)

    def depth(self, bars: Bars) -> float:
        return self.profile.h - sum(z * area for z, area, _ in self.layers(bars, "bottom")) / bars.area

    def least_steel(self, bars: Bars) -> float:
        """As,min at the depth of these bars (9.6.1.2), with a little to spare."""
        width = self.profile.bw
        if self.beam.flange and self.beam.cantilever(self.span):
            width = min(self.beam.flange.width, 2 * width)
        fy = min(map(self.beam.grade, bars.sizes))
        return 1.005 * beams.least_steel(width, self.depth(bars), self.beam.fc, fy)

    def bending(self, face: Face, bars: Bars, across: Bars, *, stress: float = 1.0, twisted: bool = False) -> Bending:
        """With `bars` in tension and those `across` from them compressed; if `twisted`, less what torsion takes."""
        pulled = less_torsion_steel(self.layers(bars, face, stress), self.torsion_share * twisted)
        return bending(self.profile, pulled + (self.layers(across, opposite(face), stress) if across else ()), face)

    def strength(self, face: Face, bars: Bars, across: Bars = _NONE) -> float:
        """φMn, less what a tie force on the axis takes of it."""
        found = self.bending(face, bars, across, twisted=True)
        return found.design - self.beam.tie_force * (self.profile.h - found.neutral_axis / 2) / 2

    def ductile(self, face: Face, bars: Bars, across: Bars = _NONE, margin: float = 1.0) -> bool:
        return self.bending(face, bars, across).strain >= margin * beams.least_tension_strain(
            self.highest_fy, self.edition
        )

    def stands_alone(self, face: Face, bars: Bars, moment: float) -> bool:
        """Whether tension bars surely need no help from bars in compression."""
        alone = self.bending(face, bars, _NONE, twisted=True).design  # a tie force only relieves those bars
        return alone >= 1.005 * moment and self.ductile(face, bars, margin=1.05)

    def leans_on_compression(self, face: Face, part: int) -> bool:
        """Whether a zone may need the bars across from `face`, which must then be held (9.7.6.4)."""
        bars = self.beam.spans[self.span].bars(face).zones[part]
        moment = self.demands.peak(self.demands.moments(face), *self.beam.zone(self.span, part)) if self.demands else 0
        return moment > 0 and not self.stands_alone(face, bars, moment)

    def shear(self, concrete_counts: bool = True) -> Shear:
        """With the least d in the span."""
        own = self.beam.spans[self.span]
        d = min(self.depth(bars) for bars in (*own.top.zones, *own.bottom.zones))
        return Shear(self.beam.widest, d, self.beam.fc, self.fyt, self.edition, self.axial_stress, concrete_counts)

    def shear_strength(self, tie: Tie) -> float:
        """φVn."""
        return self.shear().design(
            (tie.legs or 2) * tie.size.area / tie.spacing - 2 * self.torsion.rate_for(self.twist)
        )
