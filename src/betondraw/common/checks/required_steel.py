"""What is said of any steel that is checked against the areas of an analysis program."""

from __future__ import annotations

from betondraw.common.checks.ledger import Place
from betondraw.core.demands import SpanSteel, StoreySteel
from betondraw.core.places import WHOLE
from betondraw.core.rules import Rule


def say_basis(place: Place, steel: SpanSteel | StoreySteel) -> None:
    """Notes that the areas are the program's, and leaves unchecked those that its export lacks."""
    place.ledger.at(WHOLE).say("note", Rule.REQUIRED_STEEL, "", "note.required-steel")
    for rule, known in ((Rule.REQUIRED_STEEL, steel.has_bars), (Rule.REQUIRED_STIRRUPS, steel.has_ties)):
        if not known:
            place.say("unchecked", rule, "", "note.not-in-export")
