"""A storey's ties, by estimate on the layout that its bars will have."""

from __future__ import annotations

import math
from itertools import pairwise

from betondraw.common.design.trial import LEAST_SPACING
from betondraw.common.detail import holding
from betondraw.core.callouts import BarSize, Tie, Ties, site_spacing
from betondraw.members.column.detail.layout import Layout
from betondraw.members.column.strength.storey import StoreyStrength
from betondraw.sni import beams, columns

_WIDEST = 300.0


def widest_pitch(layout: Layout) -> float:
    """Between neighbouring bars of a rectangle: hx with every bar held."""
    return max(b[0] - a[0] for direction in (0, 1) for row in layout.rows(direction) for a, b in pairwise(row))


def _for_shear(section: StoreyStrength, along: int, ends: bool) -> tuple[float, float]:
    """Av/s, and the greatest spacing."""
    loads = [(load.shears[along], section.shear(along, load.axial)) for load in section.storey.forces]
    if loads and section.hinges(along):
        loads.append((1.02 * section.hinge_shear(along), section.hinge_web(along, ends)))
    bound = [(vu, web) for vu, web in loads if vu and web.needs_stirrups(vu)]
    rate = max((max(web.rate_for(vu), web.least_rate) for vu, web in bound), default=0.0)
    rate = max(rate, section.storey.steel.ties[along] if section.storey.steel else 0.0)
    return rate, min((web.spacing_for(vu) for vu, web in bound), default=math.inf)


def _for_confinement(section: StoreyStrength, along: int, size: BarSize) -> float:
    """Ash/s of the legs in one direction; for a ring, of its two sides."""
    column, storey, edition = section.column, section.storey, section.edition
    core, ag = [side - 2 * column.cover for side in section.sides], storey.section.area
    ach, ring = core[0] * core[1] * (math.pi / 4 if storey.section.round else 1), storey.section.round
    high = 0.0
    if columns.high_axial(storey.most_axial, ag, storey.fc, edition):
        high = columns.high_axial_ratio(
            storey.most_axial, ach, storey.fc, column.fyt, None if ring else len(storey.bars)
        )
    if ring:
        return max(columns.spiral_ratio(ag, ach, storey.fc, column.fyt, special=True), high) * core[0] / 2
    usual = columns.confinement_area(core[1 - along], ag, ach, storey.fc, column.fyt, size.diameter, edition)
    return max(usual, high * core[1 - along])


def _limit(section: StoreyStrength, layout: Layout, size: BarSize, ends: bool) -> float:
    column, storey = section.column, section.storey
    db, side = storey.bars.sizes[-1].diameter, min(section.sides)
    limits = [_WIDEST, columns.tie_spacing(db, size.diameter, side)]
    if column.special:
        hx = 0.0 if storey.section.round else widest_pitch(layout)
        limits.append(columns.special_hoop_spacing(db, side, hx) if ends else columns.special_middle_spacing(db))
    elif column.ductile:
        so, d = columns.intermediate_hoop_spacing(db, size.diameter, side), min(section.shear(k, 0.0).d for k in (0, 1))
        limits.append(so if ends else columns.intermediate_middle_spacing(so, d, section.edition))
    return min(limits)


def _tie(section: StoreyStrength, layout: Layout, size: BarSize, ends: bool, closer: float) -> Tie:
    """With its legs open, unless shear needs more than the detailer would give."""
    ring, confining = section.storey.section.round, ends and section.column.special
    most = [2 if ring else max(map(len, layout.rows(along))) for along in (0, 1)]
    fewest = [2 if ring else holding.legs_needed(layout.rows(along), math.inf) for along in (0, 1)]
    options = []
    for legs in (None, *range(max(3, max(most) if confining else max(fewest)), max(most) + 1)):
        limits = [_limit(section, layout, size, ends)]
        for along in (0, 1):
            rate, widest = _for_shear(section, along, ends)
            if ends:  # they go on through the joint (15.4.2)
                rate = max(rate, beams.least_web_steel(section.sides[1 - along], section.storey.fc, section.column.fyt))
            confinement = _for_confinement(section, along, size) if confining else 0.0
            limits += [widest, (legs or most[along]) * size.area / (confinement or 1e-9)]
            if rate > confinement:  # else the legs that confine are enough for shear too
                limits.append((legs or fewest[along]) * size.area / rate)
        options.append(Tie(size, max(site_spacing(min(limits) * closer), LEAST_SPACING), legs))
    return max(options, key=lambda tie: min(tie.spacing, 100))


def ties(section: StoreyStrength, layout: Layout, size: BarSize, closer: float) -> Ties:
    """`closer` scales the spacing that the estimate allows."""
    ends, middle = (_tie(section, layout, size, at_ends, closer) for at_ends in (True, False))
    if middle.spacing < ends.spacing:
        ends = Tie(size, middle.spacing, ends.legs)
    if middle.legs and not ends.legs:
        ends = Tie(size, ends.spacing, max(len(row) for along in (0, 1) for row in layout.rows(along)))
    return Ties(ends, middle)
