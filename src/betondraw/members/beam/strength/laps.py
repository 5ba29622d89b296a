"""Where a beam's laps may be of class A (Table 25.5.2.1). In N and mm."""

from __future__ import annotations

from betondraw.core.member import Face
from betondraw.members.beam.model import Beam
from betondraw.members.beam.strength.envelope import envelope, moments_known
from betondraw.sni import beams
from betondraw.sni.editions import Edition


def _always_class_b(beam: Beam) -> bool:
    """Integrity steel (9.7.7.6), a tie, and bars that must yield or that share their work with tendons."""
    return beam.perimeter or beam.use != "beam" or beam.ductile or beam.prestress is not None


def steel_required(
    beam: Beam, face: Face, stretch: tuple[float, float], d: float, fy: float, edition: Edition
) -> float | None:
    """The most As in mm² that the moments need over a `stretch` of x. None where only class B will do."""
    if beam.development != "shortest" or _always_class_b(beam):
        return None
    start, end = stretch
    areas = []
    for span in range(beam.span_at(start), beam.span_at(end) + 1):
        demands = envelope(beam, span, edition)
        if not demands or not moments_known(beam, span, face, edition):
            return None
        if demands.torsion.any() or beam.spans[span].steel:
            return None  # the bars have more to do than the moments show
        moment = demands.peak(demands.moments(face), start, end)
        areas.append(beams.steel_for_moment(moment, beam.width_of(span), d, beam.fc, fy, edition))
    return max(areas)
