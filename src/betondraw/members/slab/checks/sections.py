"""Flexure, shear, least steel and spacing at each critical section of a slab."""

from __future__ import annotations

from itertools import product

from betondraw.common.checks.ledger import Ledger
from betondraw.core.geometry.vectors import Vec, round_down
from betondraw.core.member import FACES
from betondraw.members.slab.checks.placed_steel import Cut, Steel
from betondraw.members.slab.model import AXES, Range, Slab, meet, oriented
from betondraw.members.slab.strength import limits
from betondraw.members.slab.strength.demands import Demands, Moment, Shear, own_weight
from betondraw.members.slab.strength.section import bending
from betondraw.sni import beams, slabs, strength
from betondraw.sni.editions import Edition


def spot(axis: int, at: float, across: Range) -> Vec:
    return (*oriented(axis, at, sum(across) / 2), 0.0)


def cut_for(slab: Slab, steel: Steel, moment: Moment) -> Cut:
    shared = limits.carried_width(slab, moment) if limits.in_ribs(slab, moment) else 0.0
    return steel.cut(moment.slot.face, moment.slot.axis, moment.at, moment.across, shared)


def known(slab: Slab, moment: Moment) -> bool:
    """Whether its value comes from the user's loads or moments, by a method that holds."""
    if slab.moments[moment.slot.axis]:
        return True
    return bool(slab.loads) and not breaches(slab)


def breaches(slab: Slab) -> list[str]:
    """The limits of the direct design method that a slab on columns is outside."""
    if not slab.column or not slab.loads or all(slab.moments):
        return []
    return slabs.direct_design_breaches(slab.spans, slab.loads.dead + own_weight(slab), slab.loads.live)


def _flexure(slab: Slab, steel: Steel, moment: Moment, edition: Edition, ledger: Ledger) -> None:
    cut, two_way = cut_for(slab, steel, moment), moment.action == "two-way"
    place = ledger.at(moment.where, spot(moment.slot.axis, moment.at, moment.across))
    least = limits.least_steel(slab, moment, cut.d, cut.fy, edition)
    if least.value:
        cure = "slab-rib-steel" if limits.in_ribs(slab, moment) else "slab-steel"
        place.least("least-steel", least.clause, least.value * 1e3, cut.area * 1e3, "mm²/m", cure=cure)
    if not limits.in_ribs(slab, moment):
        most = limits.most_spacing(slab, moment, cut.fy, edition)
        place.most(
            "bar-spacing", most.clause, most.value, cut.widest, cure="spacing", spacing=round_down(most.value, 5)
        )
    if moment.action == "shrinkage" or not least.value:
        return
    strain = limits.resistance(slab, moment, cut.area, cut.d, cut.fy, edition).strain
    clause, needed = "8.3.3.1" if two_way else "7.3.3.1", beams.least_tension_strain(cut.fy, edition)
    place.least("most-steel", clause, needed * 1e3, min(strain, 0.1) * 1e3, "‰", cure="slab-strain")
    if known(slab, moment):
        provided = limits.resistance(slab, moment, cut.working, cut.d, cut.fy, edition).design
        cure = "slab-undeveloped" if cut.working < 0.95 * cut.area else "slab-flexure"
        place.least(
            "flexure", "8.5.1.1" if two_way else "7.5.1.1", moment.value / 1e3, provided / 1e3, "kNm/m", cure=cure
        )


def shear_figures(slab: Slab, steel: Steel, shear: Shear, demands: Demands, edition: Edition) -> tuple[float, ...]:
    """d, and Vu at d from the face with φVc, for each mm of width."""
    axis = shear.slot.axis
    d = steel.cut("top", axis, shear.at, shear.across).d or slab.thickness / 2
    web = limits.web_share(slab, axis)
    joists = slabs.JOIST_SHEAR if slab.ribs else 1.0
    provided = strength.SHEAR_PHI * joists * strength.concrete_shear(web, d, slab.fc, edition)
    pierced = [own[1 - axis] for own in slab.openings if meet(own[axis], (shear.at, shear.at), 2 * d)]
    lost = sum(max(min(high, shear.across[1]) - max(low, shear.across[0]), 0) for low, high in pierced)
    return (
        d,
        max(shear.value - demands.load.factored * d, 0.0),
        provided * max(1 - lost / (shear.across[1] - shear.across[0]), 0),
    )


def _corners(slab: Slab, steel: Steel, demands: Demands, edition: Edition, ledger: Ledger) -> None:
    for corner, face, axis in product(demands.corners, FACES, AXES):
        at, (low, high) = sum(corner.rect[axis]) / 2, corner.rect[1 - axis]
        if not any(all(meet(own[k], corner.rect[k], slab.cover + 50) for k in AXES) for own in slab.openings):
            cut = steel.cut(face, axis, at, (low, high), high - low)
            place = ledger.at(slab.corner_place(corner.panel), spot(axis, at, (low, high)))
            provided = bending(cut.area, cut.d, cut.fy, slab.fc, edition).design
            place.least("corner-steel", "8.7.3.1", corner.moment / 1e3, provided / 1e3, "kNm/m", cure="slab-flexure")


def check(slab: Slab, steel: Steel, demands: Demands, edition: Edition, ledger: Ledger) -> None:
    for moment in demands.moments:
        _flexure(slab, steel, moment, edition, ledger)
    for shear in demands.shears if slab.loads else ():
        _, required, provided = shear_figures(slab, steel, shear, demands, edition)
        clause = "22.5.5.1" if not slab.ribs else "8.8.1.5" if len(slab.ribs.axes) == 2 else "9.8.1.5"
        place = ledger.at(shear.where, spot(shear.slot.axis, shear.at, shear.across))
        place.least("shear", clause, required, provided, "kN/m", cure="slab-rib-shear" if slab.ribs else "slab-shear")
    if slab.loads or all(slab.moments):
        _corners(slab, steel, demands, edition, ledger)
