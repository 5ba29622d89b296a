"""The rules of walls, storey by storey (chapter 11, 18.10)."""

from __future__ import annotations

import math
from collections.abc import Hashable, Sequence
from dataclasses import replace
from itertools import pairwise

from betondraw.common.checks.ledger import Ledger, Place
from betondraw.common.checks.restraint import RowBar, check_rows
from betondraw.common.checks.survey import Survey
from betondraw.common.strength.section import Steel
from betondraw.core import runs
from betondraw.core.geometry.vectors import Y
from betondraw.core.places import storey_place
from betondraw.members.wall.checks import anchorage, boundaries, webs
from betondraw.members.wall.checks.placed_section import WallSection, forces_under
from betondraw.members.wall.checks.placed_steel import WallSteel
from betondraw.members.wall.checks.webs import Web
from betondraw.members.wall.model import Wall, WallForces
from betondraw.sni import columns, strength, walls
from betondraw.sni.editions import Edition

_STOCKY = 34.0  # lu/r up to which a braced member's slenderness is neglected, with no end moments (6.2.5)
_MOST_SOLVED = 6


def sections(steel: WallSteel, edition: Edition) -> list[list[WallSection]]:
    """For each storey with forces, its sections through each row of openings, or else its whole one."""
    wall, cage = steel.wall, steel.cage
    known: dict[Hashable, WallSection] = {}
    found: list[list[WallSection]] = []
    for index, storey in enumerate(wall.storeys):
        holed = {(o.bottom + o.top) / 2 for o in wall.openings if wall.storey_at(o.bottom) == index}
        found.append([])
        for z in (sorted(holed) or [steel.head(index)]) if storey.forces else ():
            bars = tuple(
                Steel(b.at, b.bars.size.area, b.bars.fy)
                for b in (runs.once_each(cage, z) if holed else steel.cut(index))
            )
            plan = cage.own.section(z)
            if (key := (plan.wkb, bars, storey.fc)) not in known:
                known[key] = WallSection(wall, plan, bars, storey.fc, edition)
            found[-1].append(known[key])
        found[-1].sort(key=lambda section: section.area)
    return found


def governing(section: WallSection, loads: Sequence[WallForces]) -> list[WallForces]:
    """Those that the estimate cannot rule out."""
    usages = {forces: section.usage(forces) for forces in loads}
    ranked = sorted(usages, key=lambda forces: -usages[forces])[:_MOST_SOLVED]
    return [forces for forces in ranked if usages[forces] >= 0.97 * usages[ranked[0]]]


def _bending(wall: Wall, storey: int, section: WallSection, place: Place) -> None:
    own, below = wall.storeys[storey], wall.storeys[max(storey - 1, 0)]
    for forces in governing(section, own.forces):
        surface, moment = section.surface(section.main_axis(forces)), math.hypot(*forces.moments)
        if not surface.holds(forces.axial):
            most = surface.most_compression if forces.axial > 0 else surface.most_tension
            place.least("axial-flexure", "11.5.1.1", abs(forces.axial) / 1e3, most / 1e3, "kN", cure="wall-axial")
        else:
            provided = section.moment(forces) / 1e6
            place.least(
                "axial-flexure",
                "11.5.1.1",
                moment / 1e6,
                provided,
                "kNm",
                cure="wall-bending",
                axial=forces.axial / 1e3,
            )
    if len({(one.vertical.size, one.boundary and one.boundary.bars) for one in (own, below)}) > 1:
        for forces in governing(section, forces_under(wall, storey)):
            place.least(
                "bars-run-on", "18.10.2.3", math.hypot(*forces.moments) / 1e6, section.moment(forces) / 1e6, "kNm"
            )


def _out_of_plane(wall: Wall, storey: int, section: WallSection, place: Place, edition: Edition) -> None:
    own, h = wall.storeys[storey], min(leg.thickness for leg in wall.legs)
    for forces in own.forces if own.height / (0.3 * h) > _STOCKY else ():
        if not wall.flange and forces.moments[Y] > max(forces.axial, 0) * h / 6:
            place.say("unchecked", "wall-slenderness", "11.5.3.1", "note.wall-slenderness")
        else:
            provided = strength.compression_phi(edition) * walls.slender_strength(section.area, h, own.height, own.fc)
            place.least("wall-slenderness", "11.5.3.1", max(forces.axial, 0) / 1e3, provided / 1e3, "kN")
    for forces in (forces for forces in own.forces if forces.shears[Y] and not wall.flange):
        d = h / 2 + max(bar.at[Y] for bar in section.steel)
        vc = strength.concrete_shear(section.area / h, d, own.fc, edition, min(forces.axial / section.area, 0.0))
        where = place.ledger.at(storey_place(storey, "wall-across"), place.point)
        where.least(
            "shear", "11.5.5.1", forces.shears[Y] / 1e3, strength.SHEAR_PHI * vc / 1e3, "kN", cure="wall-shear-size"
        )


def _sliding(web: Web, section: WallSection, place: Place) -> None:
    """At the floor's joint. Lasting compression would add to it, but is not known; so a lack is only a warning."""
    wall, area = web.wall, sum(bar.area for bar in section.steel if web.leg.holds(bar.at))
    for forces in web.forces:
        pull = max(-forces.axial, 0.0) * web.area / section.area
        vn = walls.sliding_shear(area, strength.shear_fyt(wall.fy, web.edition), pull, web.area, web.fc)
        place.least(
            "sliding-shear",
            "22.9.4.2",
            web.shear(forces) / 1e3,
            strength.SHEAR_PHI * vn / 1e3,
            "kN",
            severity="warning",
        )


def _web_ties(steel: WallSteel, web: Web, place: Place) -> bool:
    """Whether the web has ties; if so, they are checked as a column's are (11.7.4.1, 25.7.2)."""
    if not (levels := steel.web_tie_levels(web.storey, web.leg)):
        return False
    leg, bars, dt = web.leg, steel.web_bars(web.storey, web.leg), levels[0][0][1].size.diameter
    sizes, floors = [bar.bars.size.diameter for bar in bars], web.wall.floors[web.storey : web.storey + 2]
    heights = [floors[0], *(level[0][0] for level in levels), floors[1]]
    place.say("note", "untied-ratio", "11.7.4.1", "note.wall-web-ties", ratio=100 * steel.web_ratio(web.storey, leg))
    place.least("tie-size", "25.7.2.2", columns.least_tie_size(max(sizes)), dt)
    most = columns.tie_spacing(min(sizes), dt, leg.thickness)
    place.most("tie-spacing", "25.7.2.1", most, max(b - a for a, b in pairwise(heights)))
    seats = [(arc.centre[:2], arc.radius - tie.radius) for _, tie in max(levels, key=len) for arc in tie.path.arcs]
    rows: dict[bool, list[RowBar]] = {}
    for bar in bars:
        held = any(math.dist(bar.at, centre) <= radius for centre, radius in seats)
        rows.setdefault(leg.aside(bar.at) > 0, []).append(RowBar(bar.at[leg.axis], bar.bars.size.diameter, held))
    check_rows(place, "25.7.2.3", [sorted(row) for row in rows.values()])
    return True


def _web(steel: WallSteel, web: Web, ledger: Ledger) -> None:
    wall, leg, storey = steel.wall, web.leg, web.storey
    middle = (*leg.point((leg.start + leg.end) / 2), steel.head(storey) - 200)
    place, horizontal = ledger.at(wall.place(storey, leg), middle), steel.horizontal(storey, leg)
    least = walls.least_thickness(wall.storeys[storey].height, leg.length)
    place.least("wall-thickness", "11.3.1.1", least, leg.thickness, severity="warning")
    webs.check_curtains(web, horizontal.curtains, place)
    webs.check_mesh(web, horizontal, False, place)
    webs.check_shear(web, horizontal, place)
    if wall.special and web.section:
        _sliding(web, web.section, place)
    if vertical := steel.vertical(storey, leg):
        webs.check_mesh(web, vertical, True, place)
        ratio = 100 * steel.web_ratio(storey, leg)
        if not _web_ties(steel, web, place):
            place.most("untied-ratio", "11.7.4.1", 100 * walls.UNTIED_RATIO, ratio, "%")
        if wall.special and not steel.hoops:  # its web steel is then its edge steel, at 2Ab/(hs)
            even = replace(vertical, spacing=min(own.vertical.spacing for own in wall.storeys)).ratio(leg)
            place.most("edge-ratio", "18.10.6.5", 100 * walls.untied_edge_ratio(wall.fy), 100 * even, "%")


def check(wall: Wall, survey: Survey, ledger: Ledger) -> None:
    steel, edition = WallSteel(survey.cage), survey.edition
    bonds, cuts = anchorage.Bonds(survey, steel), sections(steel, edition)
    weakest = [own[0] if own else None for own in cuts]
    everywhere = boundaries.edges(wall, weakest, edition)
    for storey, edges in enumerate(everywhere):
        place = ledger.at(storey_place(storey), (0.0, 0.0, wall.floors[storey] + 300))
        for section in cuts[storey]:
            _bending(wall, storey, section, place)
            _out_of_plane(wall, storey, section, place, edition)
        if not cuts[storey]:
            place.say("unchecked", "axial-flexure", "11.5.1.1", "note.no-forces")
        judged = len(edges) == 2 * len(wall.axes)
        if wall.special and not judged:
            place.say("unchecked", "boundary-need", "18.10.6.1", "note.no-forces")
        confining = [id(h) for edge in edges for h in boundaries.check_extent(steel, storey, edge, ledger, edition)]
        special = {k: id(hoops) in confining or (False if judged else None) for k, hoops in enumerate(steel.hoops)}
        for index, hoops in enumerate(steel.hoops):
            boundaries.check_hoops(steel, storey, hoops, special[index], ledger, edition)
        for leg in wall.legs:
            web = Web(wall, storey, leg, weakest[storey], edition)
            _web(steel, web, ledger)
            anchorage.check_ends(steel, web, special, bonds, ledger)
    boundaries.say_height(wall, everywhere, ledger)
    anchorage.check_laps(survey, wall, bonds, ledger)
    anchorage.check_starters(survey, wall, ledger)
    anchorage.check_trimmers(steel, bonds, ledger)
