"""Footings and pile caps (chapter 13), and their joint with what stands on them (16.3)."""

from __future__ import annotations

from betondraw.common.checks.ledger import Ledger
from betondraw.common.checks.survey import Survey
from betondraw.members.footing.checks import called_for, forces, ground, interface, loads, mats, piles, starters
from betondraw.members.footing.checks.forces import PlacedFooting
from betondraw.members.footing.model import Footing


def check(footing: Footing, survey: Survey, ledger: Ledger) -> None:
    """Writes a line in the ledger for every rule that applies to the footing."""
    placed = PlacedFooting(footing, survey)
    for layer in placed.layers.values():
        if len(layer.runs) < 2:
            mats.say_no_room(layer, ledger)
            continue
        hogs = layer.face == "top" and layer.axis in footing.bending_axes and placed.bending("top", layer.axis)
        mats.check(layer, ledger, works=bool(hogs))
        called_for.check_layer(layer, survey, ledger)
    called_for.check_rest(footing, survey, ledger)
    forces.check(placed, ledger)
    ground.check(footing, placed.reactions, ledger)
    loads.check(footing, ledger)
    piles.check(footing, survey, placed.reactions, ledger)
    interface.check(footing, survey, ledger)
    starters.check(footing, survey, ledger)
