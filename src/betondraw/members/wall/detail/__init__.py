"""Walls: one layout in plan, then the vertical bars, the hoops, and the horizontal bars that pass between them."""

from __future__ import annotations

from betondraw.core.cage import Cage
from betondraw.core.findings import note, phrase
from betondraw.core.geometry.solid import Solid
from betondraw.core.places import WHOLE
from betondraw.members.wall.detail import ties
from betondraw.members.wall.detail.concrete import concrete
from betondraw.members.wall.detail.horizontals import Horizontals
from betondraw.members.wall.detail.levels import Levels
from betondraw.members.wall.detail.plan import Plan
from betondraw.members.wall.detail.trimmers import Trimmers
from betondraw.members.wall.detail.verticals import Verticals
from betondraw.members.wall.detail.web_ties import web_ties
from betondraw.members.wall.model import Wall
from betondraw.sni.editions import Edition


def detail_wall(wall: Wall, edition: Edition) -> Cage:
    prisms, plan = concrete(wall), Plan(wall, edition)
    if any(plan.is_heavy(leg, storey) for leg in wall.legs for storey in range(len(wall.storeys))):
        plan = Plan(wall, edition, web_ties=True)
    verticals = Verticals(plan, edition)
    upright, bends = verticals.bars(Solid(prisms[:1]))
    patterns = []
    if plan.elements:
        known = ties.Patterns(plan, plan.elements, edition)
        patterns = [known.of(storey) for storey in range(len(wall.storeys))]
    levels = Levels(plan, patterns, bends)
    level = (*Horizontals(plan, levels, edition).bars(), *Trimmers(plan, levels, edition).bars())
    steel = (*upright, *level, *ties.placed(levels.ties), *web_ties(plan, levels))
    notes = levels.notes()
    if any(storey.vertical.spacing != plan.pitch for storey in wall.storeys):
        notes.append(note("wall-spacing", "", WHOLE, phrase("note.wall-one-spacing", spacing=plan.pitch)))
    return Cage(wall, prisms, steel, tuple(levels.zones()), couplers=tuple(verticals.couplers), notes=tuple(notes))
