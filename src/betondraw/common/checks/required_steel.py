"""What is said of any steel that is checked against the areas of an analysis program."""

from __future__ import annotations

from betondraw.common.checks.ledger import Place
from betondraw.core.demands import SpanSteel, StoreySteel
from betondraw.core.places import WHOLE


def say_basis(place: Place, steel: SpanSteel | StoreySteel) -> None:
    """Notes that the areas are the program's, and leaves unchecked those that its export lacks."""
    place.ledger.at(WHOLE).say("note", "required-steel", "", "note.required-steel")
    for rule, known in (("required-steel", steel.has_bars), ("required-stirrups", steel.has_ties)):
        if not known:
            place.say("unchecked", rule, "", "note.not-in-export")
