"""A loaded span's stirrups, under Vu (9.5.1.1, 9.6.3, 9.7.6.2) and under the capacity shear Ve of chapter 18."""

from __future__ import annotations

from itertools import groupby

from betondraw.common.checks.ledger import Ledger
from betondraw.core.places import span_place
from betondraw.core.rules import Rule
from betondraw.members.beam.checks.measures import KN, check_spacing
from betondraw.members.beam.checks.placed_span import Gap, PlacedSpan


def _stirrups(span: PlacedSpan, ledger: Ledger, gaps: list[Gap], rule: Rule, clause: str) -> None:
    """The strength, the spacing and the least area in each zone, at the gap that is worst for each."""
    for _, group in groupby(gaps, lambda gap: span.zone(gap.middle)):
        in_zone = list(group)
        worst = max(in_zone, key=lambda gap: gap.usage)
        place = span.place(ledger, worst.middle)
        cure = "web" if worst.shear > worst.web.most else "shear"  # no stirrups can save a web that is too small
        cited = "9.5.4.3" if worst.for_torsion and rule is Rule.SHEAR else clause
        place.least(rule, cited, worst.shear / KN, worst.strength / KN, "kN", cure=cure)

        widest = max(in_zone, key=lambda gap: gap.spacing / gap.web.spacing_for(gap.shear))
        check_spacing(place, Rule.STIRRUP_SPACING, "9.7.6.2.2", widest.web.spacing_for(widest.shear), widest.spacing)

        rates = [gap.legs / gap.spacing for gap in in_zone if gap.web.needs_stirrups(gap.shear)]
        if rates:
            place.least(Rule.LEAST_STIRRUPS, "9.6.3.3", worst.web.least_rate, min(rates), "mm²/mm", cure="shear")


def check(span: PlacedSpan, ledger: Ledger) -> None:
    """φVn ≥ Vu along the span; unchecked if no shear was given."""
    if span.demands.shear.any() and span.gaps:
        _stirrups(span, ledger, span.gaps, Rule.SHEAR, "9.5.1.1")
    else:
        ledger.at(span_place(span.span)).say("unchecked", Rule.SHEAR, "9.5.1.1", "note.not-given", keys="Vu")


def check_capacity(span: PlacedSpan, ledger: Ledger) -> None:
    """φVn ≥ Ve in a frame's beam; unchecked if the answer depends on a gravity shear that was not given."""
    clause = "18.6.5" if span.beam.special else "18.4.2.3"
    if span.deciding_case:
        _stirrups(span, ledger, span.deciding_case, Rule.CAPACITY_SHEAR, clause)
    else:
        ledger.at(span_place(span.span)).say("unchecked", Rule.CAPACITY_SHEAR, clause, "note.needs-gravity-shear")
