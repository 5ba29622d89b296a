"""What a beam's bars ask of the supports, which its own cage cannot show."""

from __future__ import annotations

from betondraw.common.checks.ledger import Ledger
from betondraw.common.checks.survey import Survey
from betondraw.core.geometry.vectors import Z
from betondraw.core.places import support_place
from betondraw.core.rules import Rule
from betondraw.members.beam.model import Beam


def _pin(beam: Beam, ledger: Ledger, index: int) -> None:
    """Says whether an end that the engineer called pinned is taken so. A bearing or a tip needs no remark."""
    said_pinned = (index == 0 and beam.pins[0]) or (index == len(beam.spans) and beam.pins[1])
    if said_pinned and beam.supports[index].kind not in ("free", "bearing"):
        remark = "note.pinned" if beam.pinned(index) else "note.not-pinned"
        ledger.at(support_place(index)).say("note", Rule.PINNED_END, "", remark)


def _girder_depth(beam: Beam, ledger: Ledger, index: int, depth: float) -> None:
    """A girder is at least as deep as the spans that it carries."""
    h = max(span.section.depth for span in beam.spans[max(index - 1, 0) : index + 1])
    place = ledger.at(support_place(index), (beam.centres[index], 0.0, beam.top - h))
    place.least(Rule.GIRDER_DEPTH, "", h, depth)


def _rising_tails(beam: Beam, survey: Survey, ledger: Ledger) -> None:
    """Warns of a bottom bar whose hook rises out of the beam, and so needs a column above it."""
    for bars in survey.cage.bars:
        if bars.face != "bottom":
            continue
        lowest, _ = bars.path.extent(Z)
        for x, y, z in (bars.path.start, bars.path.end):
            turned_up = lowest < z - 50
            if turned_up and z > beam.top - beam.cover + 1:
                place = ledger.at(survey.place((x, y, z), "bottom"), (x, y, z))
                rise = z - beam.top + beam.cover
                place.say("warning", Rule.HOOK_DIRECTION, "25.4.3.1", "cure.tail-above-beam", rise=rise)


def check(beam: Beam, survey: Survey, ledger: Ledger) -> None:
    """Pinned ends, the depth of girders and, for a beam that is not set among its neighbours, rising hooks."""
    for index, support in enumerate(beam.supports):
        _pin(beam, ledger, index)
        if support.depth:
            _girder_depth(beam, ledger, index, support.depth)
    if not beam.setting:
        _rising_tails(beam, survey, ledger)
