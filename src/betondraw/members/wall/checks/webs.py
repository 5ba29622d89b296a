"""A wall's curtains, ratios, spacing and web ties (11.6, 11.7, 18.10.2, 18.10.4.3)."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from betondraw.common.checks.ledger import Ledger, Place
from betondraw.common.checks.restraint import RowBar, check_rows
from betondraw.core.cage import CutBar
from betondraw.core.geometry.vectors import X, round_down
from betondraw.core.rules import Rule
from betondraw.members.wall.checks.placed_curtains import Mesh
from betondraw.members.wall.checks.placed_steel import BarAtLevel, WallSteel
from betondraw.members.wall.checks.shear import Web, check_shear
from betondraw.members.wall.model import CLOSEST_MESH
from betondraw.sni import columns, walls


def _check_curtains(web: Web, curtains: int, place: Place) -> None:
    if web.leg.thickness > walls.ONE_CURTAIN_THICKNESS:
        place.least(Rule.CURTAINS, "11.7.2.3", 2, curtains, "", cure="curtains-thick")
    if not web.wall.special:
        return
    limit = walls.one_curtain_shear(web.area, web.fc)
    if walls.slender(web.aspect, web.edition):
        place.least(Rule.CURTAINS, "18.10.2.2", 2, curtains, "", cure="curtains-slender")
    elif web.most_shear > limit:
        place.least(Rule.CURTAINS, "18.10.2.2", 2, curtains, "", cure="curtains-shear", limit=limit / 1e3)
    elif web.has_shear or curtains > 1:
        place.say("ok", Rule.CURTAINS, "18.10.2.2")
    else:
        place.say("unchecked", Rule.CURTAINS, "18.10.2.2", "note.no-forces")


def least_ratio(web: Web, mesh: Mesh, vertical: bool) -> tuple[float, str]:
    """The least ρl if `vertical`, or else the least ρt; and the clause that asks for it."""
    if not web.heavily_sheared:
        return walls.low_shear_ratio(vertical, mesh.size.diameter, mesh.fy), "11.6.1"
    if not web.wall.special:
        if vertical:
            return walls.high_shear_vertical_ratio(web.aspect, web.needed_ratio), "11.6.2"
        return walls.HIGH_SHEAR_RATIO, "11.6.2"
    return walls.SPECIAL_RATIO, "18.10.2.1"


def most_spacing(web: Web, vertical: bool) -> float:
    """Of web bars, in mm. It is less where an ordinary wall needs steel for shear (11.7.2.1, 11.7.3.1)."""
    needs_shear_steel = not web.wall.special and web.needed_ratio > 0
    return walls.most_spacing(web.leg.thickness, web.leg.length, vertical, needs_shear_steel)


def _check_mesh(web: Web, mesh: Mesh, place: Place, *, vertical: bool) -> None:
    ratio_rule = Rule.VERTICAL_RATIO if vertical else Rule.HORIZONTAL_RATIO
    spacing_rule = Rule.VERTICAL_SPACING if vertical else Rule.HORIZONTAL_SPACING
    ratio = mesh.ratio(web.leg)
    least, clause = least_ratio(web, mesh, vertical)
    closer = round_down(mesh.spacing * ratio / least, 10)
    place.least(
        ratio_rule, clause, 100 * least, 100 * ratio, "%", cure="wall-ratio", spacing=closer, closest=CLOSEST_MESH
    )
    if not web.has_shear and not web.wall.special and ratio < walls.HIGH_SHEAR_RATIO:
        place.say("unchecked", ratio_rule, "11.6.2", "note.wall-ratio-needs-shear")
    most = most_spacing(web, vertical)
    clause = "11.7.2.1" if vertical else "11.7.3.1"
    place.most(spacing_rule, clause, most, mesh.spacing, cure="spacing", spacing=round_down(most, 10))


def is_squat(web: Web) -> bool:
    """Whether the leg needs as much vertical steel as it has horizontal (18.10.4.3)."""
    return web.wall.special and web.aspect <= walls.SQUAT


def _check_squat(web: Web, vertical: Mesh, horizontal: Mesh, place: Place) -> None:
    """Like callouts pass, though the side of its lap on which a bar stands may widen one gap a little."""
    given = web.wall.storeys[web.storey].vertical.spacing
    if vertical.spacing <= given + 2 * vertical.size.diameter:
        vertical = replace(vertical, spacing=given)
    rho_l = vertical.ratio(web.leg)
    rho_t = horizontal.ratio(web.leg)
    closer = round_down(vertical.spacing * rho_l / rho_t, 10)
    place.least(
        Rule.VERTICAL_RATIO,
        "18.10.4.3",
        100 * rho_t,
        100 * rho_l,
        "%",
        cure="wall-squat",
        spacing=closer,
        closest=CLOSEST_MESH,
    )


def _uncut_bars(steel: WallSteel, web: Web, low: float, high: float) -> list[CutBar]:
    """A leg's vertical bars, less those that an opening between two levels cuts."""
    bars = [bar for bar in steel.cut(web.storey) if web.leg.holds(bar.at)]
    openings = web.wall.openings if web.leg.axis == X else ()
    for opening in openings:
        if opening.bottom < high and opening.top > low:
            beside = steel.cut_at((opening.bottom + opening.top) / 2)
            bars = [bar for bar in bars if any(math.dist(bar.at, other.at) < 3 * bar.bars.radius for other in beside)]
    return bars


def _tied_rows(steel: WallSteel, web: Web, level: list[BarAtLevel]) -> Iterator[list[RowBar]]:
    """The bars that one level of ties has to hold, in a row for each curtain of each part between openings."""
    wall = web.wall
    leg = web.leg
    dt = level[0].bars.size.diameter
    z = level[0].z + dt / 2  # the ties lie just under and just over it
    low = z - dt - wall.cover
    high = z + dt + wall.cover
    in_web = {bar.at for bar in steel.web_bars(web.storey, leg)}
    bars = _uncut_bars(steel, web, low, high)
    bends = [(arc.centre[:2], arc.radius - tie.radius) for _, tie in level for arc in tie.path.arcs]
    for start, end in wall.solid_parts(leg, low, high):
        curtains: dict[bool, list[RowBar]] = {False: [], True: []}
        for bar in bars:
            held = any(math.dist(bar.at, centre) <= radius for centre, radius in bends)
            if start < bar.at[leg.axis] < end and (held or bar.at in in_web):  # a tied bar may stand just in a corner
                curtains[leg.aside(bar.at) > 0].append(RowBar(bar.at[leg.axis], bar.bars.size.diameter, held))
        yield from map(sorted, curtains.values())


def _check_web_ties(steel: WallSteel, web: Web, place: Place) -> None:
    """A web with much vertical steel needs ties, which are checked as a column's are (11.7.4.1, 25.7.2)."""
    leg = web.leg
    percent = 100 * steel.web_ratio(web.storey, leg)
    levels = steel.web_tie_levels(web.storey, leg)
    if not levels:
        place.most(Rule.UNTIED_RATIO, "11.7.4.1", 100 * walls.UNTIED_RATIO, percent, "%")
        return
    place.say("note", Rule.UNTIED_RATIO, "11.7.4.1", "note.wall-web-ties", ratio=percent)

    bars = steel.web_bars(web.storey, leg)
    diameters = [bar.bars.size.diameter for bar in bars]
    dt = min(tie.bars.size.diameter for level in levels for tie in level)
    place.least(Rule.TIE_SIZE, "25.7.2.2", columns.least_tie_size(max(diameters)), dt)

    floor, ceiling = web.wall.floors[web.storey : web.storey + 2]
    heights = [floor, *(level[0].z for level in levels), ceiling]
    widest = max(upper - lower for lower, upper in pairwise(heights))
    most = columns.tie_spacing(min(diameters), dt, leg.thickness)
    place.most(Rule.TIE_SPACING, "25.7.2.1", most, widest, cure="wall-web-ties")

    # Levels with the same ties, beside the same openings, are alike.
    different = {}
    for level in levels:
        parts = web.wall.solid_parts(leg, level[0].z - dt / 2 - web.wall.cover, level[0].z + 1.5 * dt + web.wall.cover)
        different[frozenset(tie.bars for tie in level), tuple(parts)] = level
    check_rows(place, "25.7.2.3", [row for level in different.values() for row in _tied_rows(steel, web, level)])


def check_web(steel: WallSteel, web: Web, ledger: Ledger) -> None:
    """All rules for one leg of one storey, outside its boundary elements."""
    wall = web.wall
    leg = web.leg
    middle = (*leg.point((leg.start + leg.end) / 2), steel.head(web.storey) - 200)
    place = ledger.at(wall.place(web.storey, leg), middle)
    least = walls.least_thickness(wall.storeys[web.storey].height, leg.length)
    place.least(Rule.WALL_THICKNESS, "11.3.1.1", least, leg.thickness, severity="warning")

    horizontal = steel.horizontal(web.storey, leg)
    _check_curtains(web, horizontal.curtains, place)
    _check_mesh(web, horizontal, place, vertical=False)
    check_shear(web, horizontal.ratio(leg), place)

    vertical = steel.vertical(web.storey, leg)
    if not vertical:
        return
    _check_mesh(web, vertical, place, vertical=True)
    if is_squat(web):
        _check_squat(web, vertical, horizontal, place)
    _check_web_ties(steel, web, place)
    as_placed = steel.placed_vertical(web.storey, leg)
    if as_placed and wall.special and not steel.hoops:  # its web steel is then its edge steel, at 2Ab/(hs)
        most = walls.untied_edge_ratio(as_placed.fy)
        place.most(Rule.EDGE_RATIO, "18.10.6.5", 100 * most, 100 * as_placed.ratio(leg), "%")
