"""Beams that are no part of a special seismic system, but are bent by its drift (18.14.3)."""

from __future__ import annotations

import numpy as np

from betondraw.common.checks.ledger import Ledger
from betondraw.common.checks.survey import Survey
from betondraw.core.callouts import site_spacing
from betondraw.core.member import FACES, Face, Member
from betondraw.core.places import span_place
from betondraw.core.rules import Rule
from betondraw.members.beam.model import Beam
from betondraw.sni import beams

_CLAUSE = "18.14.3.2"
_SECTIONS = 9  # in each span
_CONTINUOUS_BARS = 2


def bent_spans(member: Member) -> list[int]:
    """The spans of a beam with no system that a column or a wall bends as it sways."""
    if not isinstance(member, Beam) or member.system != "none" or member.use != "beam":
        return []
    spans = range(len(member.spans))
    return [
        span for span in spans if not member.cantilever(span) and (member.clamped(span) or member.clamped(span + 1))
    ]


def _check_face(beam: Beam, survey: Survey, ledger: Ledger, span: int, face: Face, x: float) -> float:
    """The limits of 18.6.3.1 at one section. Returns its d, or the whole depth if it has no bars."""
    section = beam.spans[span].section
    bars = [bar for bar in survey.working(x) if bar.bars.role == "main" and bar.bars.face == face]
    place = ledger.at(span_place(span, face), survey.middle(x))
    place.least(Rule.CONTINUOUS_BARS, _CLAUSE, _CONTINUOUS_BARS, len(bars), "", cure="bar-count")
    if not bars:
        return section.depth
    area = sum(bar.bars.size.area for bar in bars)
    level = sum(bar.bars.size.area * bar.at[1] for bar in bars) / area
    d = level - beam.soffit(span) if face == "top" else beam.top - level
    least = beams.least_steel(section.width, d, beam.fc, min(bar.bars.fy for bar in bars))
    # Design chooses a beam's bars for its own forces, and does not know of this.
    place.least(Rule.LEAST_STEEL, _CLAUSE, least, area, "mm²", severity="warning")
    place.most(Rule.MOST_STEEL, _CLAUSE, beams.MOST_SPECIAL_RATIO * section.width * d, area, "mm²")
    return d


def check_beam(survey: Survey, ledger: Ledger) -> None:
    """A special frame's limits on the steel of each face, and stirrups at d/2 throughout (18.14.3.2(a))."""
    beam = survey.member
    assert isinstance(beam, Beam)
    for span in bent_spans(beam):
        start, end = beam.faces(span)
        sections = np.linspace(start + 1, end - 1, _SECTIONS).tolist()
        depths = [_check_face(beam, survey, ledger, span, face, x) for face in FACES for x in sections]
        limit = beams.stirrup_spacing(max(depths))
        gap, middle = survey.widest_gap(start, end)
        place = ledger.at(span_place(span), middle)
        place.most(Rule.STIRRUP_SPACING, _CLAUSE, limit, gap, cure="spacing", spacing=site_spacing(limit))
