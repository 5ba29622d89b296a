"""Walls: one layout in plan, then the vertical bars, the hoops, and the horizontal bars that pass between them."""

from __future__ import annotations

from betondraw.core.cage import Cage
from betondraw.core.findings import note, phrase
from betondraw.core.geometry.solid import Solid
from betondraw.core.places import WHOLE
from betondraw.core.rules import Rule
from betondraw.members.wall.detail import ties
from betondraw.members.wall.detail.concrete import concrete
from betondraw.members.wall.detail.horizontals import Horizontals
from betondraw.members.wall.detail.levels import Levels
from betondraw.members.wall.detail.plan import Plan
from betondraw.members.wall.detail.trimmers import Trimmers
from betondraw.members.wall.detail.verticals import Verticals
from betondraw.members.wall.detail.web_ties import web_ties
from betondraw.members.wall.model import Wall
from betondraw.members.wall.strength import is_one_pier
from betondraw.sni.editions import Edition


def _plan_of(wall: Wall, edition: Edition) -> Plan:
    """Whether the web needs crossties (11.7.4.1) is known only once its bars are laid out without them."""
    untied = Plan(wall, edition)
    heavy = any(untied.is_heavy(leg, storey) for leg in wall.legs for storey in range(len(wall.storeys)))
    if heavy and not wall.as_drawn:
        return Plan(wall, edition, web_ties=True)
    return untied


def detail_wall(wall: Wall, edition: Edition) -> Cage:
    """The cage of the wall's whole height, with its starters."""
    prisms = concrete(wall)
    plan = _plan_of(wall, edition)
    verticals = Verticals(plan, edition)
    vertical_bars, top_of_feet = verticals.bars(footing=Solid(prisms[:1]))
    levels = Levels(plan, ties.patterns(plan, edition), top_of_feet, is_one_pier(wall, edition))
    steel = (
        *vertical_bars,
        *Horizontals(plan, levels, edition).bars(),
        *Trimmers(plan, levels, edition).bars(),
        *ties.placed(levels.ties),
        *web_ties(plan, levels),
    )
    notes = levels.notes()
    if any(storey.vertical.spacing != plan.pitch for storey in wall.storeys):
        notes.append(note(Rule.WALL_SPACING, "", WHOLE, phrase("note.wall-one-spacing", spacing=plan.pitch)))
    return Cage(wall, prisms, steel, tuple(levels.zones()), couplers=tuple(verticals.couplers), notes=tuple(notes))
