"""Loads that are lawful, but likelier to be a slip."""

from __future__ import annotations

from betondraw.common.checks.ledger import Ledger
from betondraw.core.places import WHOLE
from betondraw.core.rules import Rule

_VERY_HEAVY = 50.0  # kN/m²; also the lightest load that is usually given in kg/m²


def check_area_load(heaviest: float, ledger: Ledger) -> None:
    """Warns of a load, in kN/m², that was probably typed in kg/m² without its unit."""
    if heaviest >= _VERY_HEAVY:
        ledger.at(WHOLE).say("warning", Rule.INPUT, "", "note.heavy-load", load=round(heaviest, 1))
