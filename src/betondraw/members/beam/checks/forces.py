"""The rules for beams that need forces: bending, shear, torsion, and the capacity shear of chapter 18."""

from __future__ import annotations

from collections.abc import Iterator

from betondraw.common.checks.ledger import Ledger
from betondraw.common.checks.survey import Survey
from betondraw.core.places import WHOLE
from betondraw.core.rules import Rule
from betondraw.members.beam.checks import flexure, shear, torsion
from betondraw.members.beam.checks.development import Development
from betondraw.members.beam.checks.placed_span import PlacedSpan
from betondraw.members.beam.model import Beam
from betondraw.members.beam.strength.envelope import envelope
from betondraw.members.beam.strength.hinges import framed


def placed_spans(beam: Beam, survey: Survey) -> Iterator[PlacedSpan]:
    """The spans that have forces or loads, each with its demands."""
    development = Development(survey)
    for span in range(len(beam.spans)):
        demands = envelope(beam, span, survey.edition)
        if demands:
            yield PlacedSpan(beam, development, span, demands)


def check(beam: Beam, survey: Survey, ledger: Ledger) -> None:
    """Checks each loaded span, and notes how its demands were found."""
    whole = ledger.at(WHOLE)
    if not beam.loaded:
        for rule in (Rule.FLEXURE, Rule.SHEAR):
            whole.say("unchecked", rule, "9.5.1.1", "note.no-forces")
        return
    for span in placed_spans(beam, survey):
        flexure.check(span, ledger)
        shear.check(span, ledger)
        torsion.check(span, ledger)
        if framed(beam, span.span) and span.gaps:
            shear.check_capacity(span, ledger)
        if span.demands.source == "peaks":
            whole.say("note", Rule.ENVELOPE, "", "note.peaks")
        elif span.demands.source == "loads":
            whole.say("note", Rule.ENVELOPE, "6.4.2", "note.analysed", fixity=100.0 * beam.fixity)
            if beam.system != "none":
                whole.say("unchecked", Rule.LATERAL_LOAD, "5.3.1", "note.gravity-only")
