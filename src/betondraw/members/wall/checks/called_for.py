"""What is placed in a wall, against what its callouts ask for."""

from __future__ import annotations

from betondraw.common.checks.ledger import Ledger, Place
from betondraw.core.callouts import Tie
from betondraw.core.findings import joined, phrase
from betondraw.core.rules import Rule
from betondraw.members.wall.checks.confinement import Element, element_place
from betondraw.members.wall.checks.placed_curtains import Mesh
from betondraw.members.wall.checks.placed_steel import Hoops, WallSteel
from betondraw.members.wall.model import Boundary, Leg

_BEYOND_END_BARS = 200  # mm of a leg, at its two ends together
_THINNER_HOOPS = 10  # mm by which an element falls short in a storey whose hoops are not the wall's thickest


def _check_mesh(place: Place, curtains: int, given: Tie, placed: Mesh | None, play: float) -> None:
    """A gap may be wider than its callout by `play`. The steel is compared by the metre."""
    required = curtains * given.size.area / given.spacing
    provided = 0.0
    if placed:
        within_play = given.spacing < placed.spacing <= given.spacing + play
        provided = placed.curtains * placed.size.area / (given.spacing if within_play else placed.spacing)
    place.least(Rule.CALLED_FOR, "", 1e3 * required, 1e3 * provided, "mm²/m", cure="wall-called-for")


def _bare_length(steel: WallSteel, leg: Leg) -> float:
    """The longest stretch of a leg that lies in no element and no other leg."""
    taken = [(hoops.start, hoops.end) for hoops in steel.hoops_in(leg)]
    taken += [other.faces for other in steel.wall.crossing_legs(leg)]
    longest = 0.0
    reached = leg.start + steel.wall.cover
    for start, end in sorted(taken):
        longest = max(longest, start - reached)
        reached = max(reached, end)
    return max(longest, leg.end - steel.wall.cover - reached)


def _check_web(steel: WallSteel, storey: int, leg: Leg, ledger: Ledger) -> bool:
    """Gives whether there are horizontal bars to measure."""
    wall = steel.wall
    given = wall.storeys[storey]
    point = (*leg.point((leg.start + leg.end) / 2), steel.head(storey))
    vertical = steel.placed_vertical(storey, leg)
    if vertical or _bare_length(steel, leg) > given.vertical.spacing:
        place = ledger.at(joined(wall.place(storey, leg), phrase("place.wall-vertical")), point)
        # A bar stands to one side of its lap or the other, which moves it by a diameter.
        thickest = max((bar.bars.size.diameter for bar in steel.cut(storey)), default=0)
        _check_mesh(place, wall.curtains, given.vertical, vertical, play=2 * thickest)
    horizontal = steel.placed_horizontal(storey, leg) if steel.has_horizontals(storey, leg) else None
    place = ledger.at(joined(wall.place(storey, leg), phrase("place.wall-horizontal")), point)
    # A bar lies in the upper plane of its level or in the lower.
    _check_mesh(place, wall.curtains, given.horizontal, horizontal, play=2 * given.horizontal.size.diameter)
    return horizontal is not None and horizontal.curtains > 0


def _check_element(steel: WallSteel, storey: int, hoops: Hoops, given: Boundary, ledger: Ledger) -> bool:
    """Gives whether it has bars to measure."""
    wall = steel.wall
    element = Element(steel, hoops, storey)
    place = element_place(wall, storey, hoops, ledger)
    # A flange that is shorter than the elements takes bars at their pitch, and so fewer.
    share = min((hoops.leg.length - _BEYOND_END_BARS) / wall.boundary_length, 1.0)
    placed = sum(bar.bars.size.area for bar in element.bars)
    place.least(Rule.CALLED_FOR, "", share * given.bars.area, placed, "mm²")
    required = given.ties.size.area / given.ties.spacing
    provided = element.hoop.size.area / element.pitch
    place.least(Rule.CALLED_FOR, "", 1e3 * required, 1e3 * provided, "mm²/m", cure="wall-called-for")
    if given.ties.legs:
        place.least(Rule.CALLED_FOR, "", given.ties.legs, element.legs_across(), "", cure="wall-legs")
    return bool(element.bars)


def _check_element_lengths(steel: WallSteel, leg: Leg, ledger: Ledger) -> None:
    """Each end of a leg has an element, and so has the middle of a T's flange."""
    wall = steel.wall
    for way, face in ((-1, leg.start), (1, leg.end)):
        hoops = steel.hoops_at(leg, face)
        reach = hoops.reach(face) if hoops else 0.0
        required = min(wall.boundary_length, leg.length - wall.cover)
        if required - _THINNER_HOOPS <= reach < required:
            reach = required
        ledger.at(wall.end_place(0, leg, way), (*leg.point(face), 0.0)).least(Rule.CALLED_FOR, "", required, reach)
    if wall.shape == "T" and leg is not wall.legs[0]:
        at_junction = [hoops for hoops in steel.hoops_in(leg) if hoops.start < 0 < hoops.end]
        ledger.at(wall.end_place(0, leg, 0)).least(Rule.CALLED_FOR, "", 1, len(at_junction), "")


def check_called_for(steel: WallSteel, ledger: Ledger) -> bool:
    """Gives whether every part has steel to measure. If one has not, an error has been entered."""
    wall = steel.wall
    measurable = []
    if wall.boundary_length:
        for leg in wall.legs:
            _check_element_lengths(steel, leg, ledger)
    for index, storey in enumerate(wall.storeys):
        measurable.append(bool(steel.cut(index)))
        measurable += [_check_web(steel, index, leg, ledger) for leg in wall.legs]
        if storey.boundary:
            measurable += [_check_element(steel, index, hoops, storey.boundary, ledger) for hoops in steel.hoops]
    return all(measurable)
