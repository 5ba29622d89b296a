"""Walls whose keys are each in order, but do not make a wall together."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations, pairwise
from typing import TYPE_CHECKING

from betondraw.core.speaking import say
from betondraw.input.keys.agreement import Mistake
from betondraw.input.keys.member import refuse_crowd
from betondraw.members.wall.model import Wall

if TYPE_CHECKING:
    from betondraw.members.wall.keys import OpeningKeys

_LEAST_PIER = 300.0  # mm of concrete beside or above an opening, or beyond a junction
_PAST_ELEMENT = 200.0  # mm from a boundary element to an opening
_PAST_JUNCTION = 200.0  # mm by which a boundary element must pass a corner
_ROOM_FOR_HOOPS = 100  # mm between the covers
_ROOM_FOR_CURTAIN = 30  # likewise, for each curtain
_MOST_OPENINGS = 400
_EXAMPLES = {
    "vertical": "vertical: D16-200",
    "horizontal": "horizontal: D13-200",
    "bars": "boundary: {length: 700, bars: 12D22}",
    "ties": "boundary: {length: 700, ties: D13-100}",
}


def _leg_faults(wall: Wall) -> Iterator[Mistake]:
    for leg in wall.legs:
        is_web = leg.name == "web"
        outstands = 2 if wall.shape == "T" and not is_web else 1
        junctions = sum(other.thickness for other in wall.crossing_legs(leg))
        least = max(junctions + _LEAST_PIER * outstands, 2 * leg.thickness)
        if leg.length < least:
            key = "length" if is_web else "flange"
            yield Mistake(say("error.wall.too-short", least=least), key)
        room = leg.thickness - 2 * wall.cover
        if wall.boundary_length:
            least_room = _ROOM_FOR_HOOPS
            cure = say("error.wall.thicken")
        else:
            least_room = _ROOM_FOR_CURTAIN * wall.curtains
            cure = say("error.wall.thicken-or-one-curtain")
        if room < least_room:
            key = "thickness" if is_web else "flange"
            yield Mistake(say("error.wall.no-room", room=room, cure=cure), key)


def _boundary_faults(wall: Wall) -> Iterator[Mistake]:
    if wall.boundary_length > wall.length / 2:
        yield Mistake(say("error.wall.boundary-long", most=wall.length / 2), "boundary", "length")
    if not wall.flange:
        return
    if wall.boundary_length:
        least = max(wall.thickness, wall.flange.thickness) + _PAST_JUNCTION
        if wall.boundary_length < least:
            yield Mistake(say("error.wall.boundary-short", least=least), "boundary", "length")
        if any(storey.boundary and len(storey.boundary.bars) < 6 for storey in wall.storeys):
            yield Mistake(say("error.wall.corner-bars"), "boundary", "bars")
    elif wall.flange.confined and "boundary" not in wall.storeys[0].designed:
        yield Mistake(say("error.wall.confined"), "flange", "confined")


def _missing_steel(wall: Wall) -> Iterator[Mistake]:
    """The first callout that is neither given nor has forces to be designed from."""
    for number, storey in enumerate(wall.storeys, 1):
        lacking = [key for key in _EXAMPLES if key in storey.designed]
        if lacking and not storey.forces:
            key = "error.wall.missing-in-storey" if number > 1 else "error.wall.missing"
            yield Mistake(say(key, name=lacking[0], number=number, example=_EXAMPLES[lacking[0]]))
            return


def _rough_bar_count(wall: Wall) -> float:
    length = sum(leg.length for leg in wall.legs)
    ties = []
    web_bars = []
    for storey in wall.storeys:
        if storey.boundary:
            ties.append(storey.height / storey.boundary.ties.spacing * len(storey.boundary.bars) * len(wall.legs))
        web_bars.append(2 * length / storey.vertical.spacing + 4 * storey.height / storey.horizontal.spacing)
    return (sum(ties) + sum(web_bars)) / 2


def _storey_faults(wall: Wall) -> Iterator[Mistake]:
    counts = [len(storey.boundary.bars) for storey in wall.storeys if storey.boundary]
    if len({"bars" in storey.designed for storey in wall.storeys}) > 1:
        yield Mistake(say("error.wall.some-boundaries"), "storeys")
    elif any(upper > lower for lower, upper in pairwise(counts)):
        yield Mistake(say("error.wall.boundary-grows"), "storeys")
    try:
        refuse_crowd(_rough_bar_count(wall))
    except ValueError as error:
        yield Mistake(str(error))


def _clear_of_ends(wall: Wall) -> tuple[float, float]:
    """The stretch of the web that openings may lie in, from its left end."""
    left_flange = wall.flange.thickness if wall.flange else 0.0
    right_flange = left_flange if wall.shape == "C" else 0.0
    past_element = wall.boundary_length + _PAST_ELEMENT
    left = max(left_flange + _LEAST_PIER, past_element)
    right = max(right_flange + _LEAST_PIER, past_element)
    return left, wall.length - right


def opening_mistakes(wall: Wall, given: list[OpeningKeys]) -> Iterator[Mistake]:
    """Of each opening as it was `given`, and of those that lie too near each other."""
    first, last = _clear_of_ends(wall)
    for index, keys in enumerate(given):
        storeys = keys.storey or range(len(wall.storeys))
        if storeys.stop > len(wall.storeys):
            yield Mistake(say("error.wall.opening-storey", count=len(wall.storeys)), "openings", index, "storey")
        else:
            most = min(wall.storeys[storey].height for storey in storeys) - _LEAST_PIER
            if keys.sill + keys.height > most:
                yield Mistake(say("error.wall.no-lintel", most=most), "openings", index, "height")
        if keys.x < first or keys.x + keys.width > last:
            yield Mistake(say("error.wall.opening-at-end", first=first, last=last), "openings", index, "x")
    if len(wall.openings) > _MOST_OPENINGS:
        yield Mistake(say("error.wall.openings", count=len(wall.openings), most=_MOST_OPENINGS), "openings")
        return
    for one, other in combinations(wall.openings, 2):
        beside = max(other.left - one.right, one.left - other.right)
        above = max(other.bottom - one.top, one.bottom - other.top)
        if max(beside, above) < _LEAST_PIER:
            yield Mistake(say("error.wall.openings-near", least=_LEAST_PIER), "openings")
            return


def steel_mistakes(wall: Wall) -> Iterator[Mistake]:
    """Of its legs, its boundary elements and its storeys."""
    yield from _leg_faults(wall)
    yield from _boundary_faults(wall)
    yield from _missing_steel(wall)
    yield from _storey_faults(wall)
