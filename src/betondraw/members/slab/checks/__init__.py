"""A slab's own rules, measured on its cage."""

from __future__ import annotations

from betondraw.common.checks.ledger import Ledger
from betondraw.common.checks.survey import Survey
from betondraw.core.findings import phrase
from betondraw.core.places import WHOLE
from betondraw.core.rules import Rule
from betondraw.members.slab.checks import bars, columns, proportions, sections
from betondraw.members.slab.checks.placed_steel import PlacedMats
from betondraw.members.slab.model import Slab
from betondraw.members.slab.strength import demands_on
from betondraw.members.slab.strength.demands import Demands

_METHODS = {"6.5.2": "coefficients", "6.6.1": "analysis", "8.2.1": "panels", "8.10.4": "direct"}
_BREACHES = {"8.10.2.1": "spans", "8.10.2.2": "unequal", "8.10.2.3": "long", "8.10.2.6": "live"}


def _say_methods(slab: Slab, demands: Demands, ledger: Ledger) -> None:
    """Says where the moments come from."""
    whole = ledger.at(WHOLE)
    breaches = sections.breaches(slab)
    for clause in breaches:
        whole.say(
            "error", Rule.DIRECT_DESIGN, clause, "cure.direct-design", why=phrase(f"note.slab-{_BREACHES[clause]}")
        )
    if any(slab.moments):
        whole.say("note", Rule.ENVELOPE, "", "note.slab-given")
    if slab.loads and not breaches and not all(slab.moments):
        for clause in sorted(demands.methods):
            method = "grillage" if slab.ribs and clause == "8.2.1" else _METHODS[clause]
            whole.say("note", Rule.ENVELOPE, clause, f"note.slab-{method}")


def _say_unchecked(slab: Slab, demands: Demands, ledger: Ledger) -> None:
    """Says what could not be checked for want of loads or moments."""
    whole = ledger.at(WHOLE)
    breaches = sections.breaches(slab)
    reason = "note.slab-no-moments" if breaches else "note.slab-no-loads"
    if not all(sections.known(slab, moment) for moment in demands.moments if moment.action != "shrinkage"):
        whole.say("unchecked", Rule.FLEXURE, "8.5.1.1", reason)
    if not slab.loads:
        whole.say("unchecked", Rule.SHEAR, "22.5.5.1", reason)
    if demands.corners and not (slab.loads or all(slab.moments)):
        whole.say("unchecked", Rule.CORNER_STEEL, "8.7.3.1", reason)
    if slab.column:
        if breaches or not slab.loads:
            whole.say("unchecked", Rule.PUNCHING, "22.6.5.2", reason)
        whole.say("unchecked", Rule.LATERAL_LOAD, "18.14.5.1", "note.slab-drift")


def check(slab: Slab, survey: Survey, ledger: Ledger) -> None:
    """Writes a line in the ledger for every rule that applies to the slab."""
    edition = survey.edition
    mats = PlacedMats(slab, survey.cage, edition)
    demands = demands_on(slab, edition)
    bars.check(slab, mats, demands, survey, ledger)
    proportions.check(slab, mats, edition, ledger)
    sections.check(slab, mats, demands, edition, ledger)
    columns.check(slab, mats, demands, edition, ledger, loaded=bool(slab.loads) and not sections.breaches(slab))
    _say_methods(slab, demands, ledger)
    _say_unchecked(slab, demands, ledger)
