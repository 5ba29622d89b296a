"""The proportions and the hoops of a special wall's piers (18.10.8.1). Their shear is in `shear`."""

from __future__ import annotations

from betondraw.common.checks.ledger import Ledger, Place
from betondraw.core.cage import BarSet
from betondraw.core.findings import joined, phrase
from betondraw.core.geometry.vectors import X
from betondraw.core.places import storey_place
from betondraw.core.rules import Rule
from betondraw.members.wall.checks.confinement import Element
from betondraw.members.wall.checks.placed_curtains import levels_of
from betondraw.members.wall.checks.placed_steel import WallSteel
from betondraw.members.wall.strength import Pier, is_one_pier, piers
from betondraw.sni import walls
from betondraw.sni.editions import Edition

_CLAUSE = "18.10.8.1"


def _lies_in(bars: BarSet, pier: Pier) -> bool:
    start, end = bars.path.extent(X)
    return start < pier.end and end > pier.start and any(pier.bottom < z < pier.top for z in levels_of(bars))


def _check_hoops(steel: WallSteel, storey: int, pier: Pier, is_whole_wall: bool, place: Place) -> None:
    """They are those of one element that takes in the whole pier, or else its horizontal bars."""
    web = steel.wall.legs[0]
    hoops = steel.hoops_at(web, pier.start)
    if hoops and hoops is steel.hoops_at(web, pier.end):
        closed = True
        spacing = Element(steel, hoops, storey).pitch
        lowest = hoops.levels[0]
    else:
        in_pier = [bars for bars in steel.horizontals[web] if _lies_in(bars, pier)]
        closed = bool(in_pier) and all(bars.role == "hoop" for bars in in_pier)
        spacing = steel.horizontal(storey, web).spacing
        lowest = min(z for bars in steel.horizontals[web] for z in levels_of(bars))
    if closed:
        place.say("ok", Rule.HORIZONTAL_ENDS, _CLAUSE)
    else:
        place.say("error", Rule.HORIZONTAL_ENDS, _CLAUSE, "cure.wall-pier-hoops")
    place.most(Rule.HOOP_SPACING, _CLAUSE, walls.PIER_SPACING, spacing, cure="spacing", spacing=walls.PIER_SPACING)
    if closed and is_whole_wall and storey == 0:
        place.least(Rule.HOOPS_IN_FOOTING, _CLAUSE, walls.PAST_PIER, -lowest)


def check_piers(steel: WallSteel, storey: int, ledger: Ledger, edition: Edition) -> None:
    """A pier that is as stout as a column must be given as one. Any other needs close hoops."""
    wall = steel.wall
    is_whole_wall = is_one_pier(wall, edition)
    for pier in piers(wall, storey, edition):
        where = storey_place(storey)
        if not is_whole_wall:
            where = joined(where, phrase("place.wall-pier", x=pier.start + wall.length / 2))
        place = ledger.at(where, ((pier.start + pier.end) / 2, 0.0, (pier.bottom + pier.top) / 2))
        shortest = walls.COLUMN_PIER * wall.thickness + 1  # it must be longer than that
        place.least(Rule.WALL_PIER, _CLAUSE, shortest, pier.end - pier.start)
        _check_hoops(steel, storey, pier, is_whole_wall, place)
        if is_whole_wall and not wall.storeys[storey].forces:
            place.say("unchecked", Rule.CAPACITY_SHEAR, _CLAUSE, "note.no-forces")
