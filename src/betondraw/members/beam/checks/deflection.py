"""Deflection under service loads, on the bars as placed (24.2)."""

from __future__ import annotations

from betondraw.common.checks.ledger import Place
from betondraw.common.checks.survey import Survey
from betondraw.common.strength.stiffness import Deflection, Stiffness, stiffness
from betondraw.core.findings import Status
from betondraw.members.beam.checks.placed_section import BeamSection, stations
from betondraw.members.beam.model import ZONES, Beam
from betondraw.members.beam.strength.deflection import deflection
from betondraw.sni import beams


def _sections(beam: Beam, survey: Survey, span: int) -> dict[int, Stiffness]:
    found = {}
    for zone, x in stations(beam, span).items():
        if zone != "midspan" or not beam.cantilever(span):
            section = BeamSection(beam, survey, span, x, "bottom" if zone == "midspan" else "top")
            found[ZONES.index(zone)] = stiffness(section.profile, section.layers(section.main), section.tension)
    return found


def measured(beam: Beam, survey: Survey, span: int) -> Deflection:
    near = [abs(other - span) <= beam.cantilever(span) for other in range(len(beam.spans))]
    return deflection(beam, span, [_sections(beam, survey, k) if wanted else {} for k, wanted in enumerate(near)])


def least_depth(beam: Beam, span: int) -> float:
    cantilever = beam.cantilever(span)
    continuous = sum(0 <= other < len(beam.spans) and not beam.cantilever(other) for other in (span - 1, span + 1))
    return beams.least_depth(
        beam.clear(span) if cantilever else beam.spans[span].length, continuous, cantilever, beam.fy
    )


def excused(beam: Beam, span: int) -> bool:
    """The code excuses a beam as deep as Table 9.3.1.1 asks, unless it carries what deflection would damage."""
    return beam.spans[span].section.depth >= least_depth(beam, span) and beam.deflection_limit == Beam.deflection_limit


def check(beam: Beam, survey: Survey, place: Place, span: int) -> None:
    found, length = measured(beam, survey, span), beam.spans[span].length
    severity: Status = "warning" if excused(beam, span) else "error"
    place.most(
        "live-deflection", "24.2.2", length / beams.LIVE_DEFLECTION, found.live, severity=severity, cure="deflection"
    )
    place.most("deflection", "24.2.2", length / beam.deflection_limit, found.later, severity=severity)
