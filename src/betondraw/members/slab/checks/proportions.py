"""A slab's thickness, drop panels, ribs and openings."""

from __future__ import annotations

from itertools import product

from betondraw.common.checks.ledger import Ledger
from betondraw.core.findings import phrase
from betondraw.core.geometry.vectors import round_down, round_up
from betondraw.core.places import WHOLE
from betondraw.members.slab.checks.placed_steel import Steel
from betondraw.members.slab.model import AXES, Rect, Slab, Slot, meet
from betondraw.members.slab.strength.flat import frame_width
from betondraw.members.slab.strength.limits import Limit
from betondraw.members.slab.strength.panels import four_sided, spanning
from betondraw.sni import beams, one_way, slabs
from betondraw.sni.editions import Edition

_WALL_STIFFNESS = 10.0  # αf that stands for a support which does not sag
_STIFF_EDGE = 0.8  # 8.3.1.2.1


def _stiffness(slab: Slab, axis: int, line: int) -> float:
    support = slab.supports[axis][line]
    if support.depth is None:
        return _WALL_STIFFNESS
    flanges = 1 if line in (0, len(slab.spans[axis])) else 2
    return slabs.beam_stiffness_ratio(
        support.width, support.depth, slab.thickness, flanges, frame_width(slab, 1 - axis, line)
    )


def _drops_count(slab: Slab) -> bool:
    """8.2.4."""
    drop = slab.drop
    return bool(
        drop and drop.depth >= slab.thickness / 4 and all(drop.size[k] >= max(slab.spans[k]) / 3 - 1 for k in AXES)
    )


def solid_equivalent(slab: Slab) -> float:
    """The thickness of a solid slab that is as stiff."""
    if not (ribs := slab.ribs):
        return slab.thickness
    share, web = ribs.width / ribs.spacing, slab.thickness - ribs.topping
    areas = (ribs.topping, share * web)
    inertia = (ribs.topping**3 + share * web**3) / 12 + areas[0] * areas[1] / sum(areas) * (slab.thickness / 2) ** 2
    return float((12 * inertia) ** (1 / 3))


def least_thickness(slab: Slab, index: tuple[int, int]) -> Limit:
    """Of a panel. That of a waffle is scaled up from the solid slab of equal stiffness."""
    sides, ways = [slab.clear(k, index[k]) for k in AXES], spanning(slab, index)
    lines = [(k, index[k] + end) for k, end in product(AXES, (0, 1))]
    outer = [(k, line) for k, line in lines if line in (0, len(slab.spans[k]))]
    scale = slab.thickness / solid_equivalent(slab)
    if slab.column:
        return Limit(scale * slabs.flat_thickness(max(sides), slab.fy, bool(outer), _drops_count(slab)), "8.3.1.1")
    if len(ways) == 2 and four_sided(slab, index):
        mean, weak = mean_stiffness(slab, index), any(_stiffness(slab, *line) < _STIFF_EDGE for line in outer)
        return Limit(scale * slabs.panel_thickness(max(sides), max(sides) / min(sides), mean, slab.fy, weak), "8.3.1.2")
    rule, needs = beams.least_depth if slab.ribs else one_way.least_thickness, []
    for axis in ways:
        span, overhung = index[axis], slab.overhangs(axis, index[axis])
        ends = sum(0 <= other < len(slab.spans[axis]) and slab.bridges(axis, other) for other in (span - 1, span + 1))
        needs.append(rule(sides[axis] if overhung else slab.spans[axis][span], ends, overhung, slab.fy))
    return Limit(max(needs), "9.3.1.1" if slab.ribs else "7.3.1.1")


def mean_stiffness(slab: Slab, index: tuple[int, int]) -> float:
    """αfm."""
    cubed = (slab.thickness / solid_equivalent(slab)) ** 3
    return cubed * sum(_stiffness(slab, k, index[k] + end) for k, end in product(AXES, (0, 1))) / 4


def _panels(slab: Slab, ledger: Ledger) -> None:
    for index in slab.panels():
        (left, right), (bottom, top) = slab.panel(index)
        place = ledger.at(slab.panel_place(index), ((left + right) / 2, (bottom + top) / 2, 0.0))
        least = least_thickness(slab, index)
        more = round_up(least.value, 5)
        if not place.least(
            "slab-thickness",
            least.clause,
            least.value,
            slab.thickness,
            severity="warning",
            thickness=more,
        ):
            ledger.at(WHOLE).say("unchecked", "deflection", "24.2.2", "note.slab-deflection")
        if least.clause == "8.3.1.2" and slab.loads:
            # The panel's coefficients take its edges as not sagging, which 8.10.8.1 grants from αf l2/l1 = 1.
            cubed = (slab.thickness / solid_equivalent(slab)) ** 3
            ratio = min(
                cubed * _stiffness(slab, k, index[k] + end) * slab.spans[k][index[k]] / slab.spans[1 - k][index[1 - k]]
                for k, end in product(AXES, (0, 1))
            )
            place.least("beam-stiffness", "", 1.0, ratio, "", severity="warning")
        if all(slab.overhangs(axis, index[axis]) for axis in AXES):
            place.say("unchecked", "flexure", "7.5.1.1", "note.slab-corner-cantilever")


def _ribs(slab: Slab, steel: Steel, edition: Edition, ledger: Ledger) -> None:
    assert slab.ribs
    ribs, whole = slab.ribs, ledger.at(WHOLE)
    width, aspect, gap, topping, mesh = (
        ("8.8.1.2", "8.8.1.3", "8.8.1.4", "8.8.3.1", "8.8.1.7")
        if len(ribs.axes) == 2
        else ("9.8.1.2", "9.8.1.3", "9.8.1.4", "9.8.3.1", "9.8.1.7")
    )
    whole.least("rib-width", width, slabs.LEAST_RIB_WIDTH, ribs.width)
    whole.most("rib-depth", aspect, slabs.MOST_RIB_ASPECT * ribs.width, slab.thickness - ribs.topping)
    whole.most("rib-gap", gap, slabs.MOST_RIB_GAP, ribs.spacing - ribs.width)
    whole.least("topping", topping, slabs.least_topping(ribs.spacing - ribs.width), ribs.topping)
    for axis in AXES:
        for band in slab.bands[axis]:
            cut = steel.cut("top", axis, sum(slab.faces(axis, 0)) / 2, band[:2], holders=True)
            if not any(meet(opening[1 - axis], band[:2]) for opening in slab.openings):
                least = one_way.least_steel(ribs.topping, cut.fy, edition)
                whole.least("topping-steel", mesh, least, cut.area * 1e3, "mm²/m")
            most = one_way.shrinkage_spacing(ribs.topping)
            whole.most("bar-spacing", "24.4.3.3", most, cut.widest, cure="spacing", spacing=round_down(most, 5))


def _small_enough(slab: Slab, opening: Rect) -> bool:
    """8.5.4.2: any size where two middle strips cross, a quarter of a strip where one does, and else an eighth."""
    index = [sum(sum(opening[k]) / 2 > at for at in slab.lines[k][1:-1]) for k in AXES]
    strip = min(slab.spans[k][index[k]] for k in AXES) / 2
    middles = [(slab.lines[k][index[k]] + strip / 2, slab.lines[k][index[k] + 1] - strip / 2) for k in AXES]
    inside = sum(middles[k][0] <= opening[k][0] and opening[k][1] <= middles[k][1] for k in AXES)
    two_way = slab.column or (len(spanning(slab, (index[0], index[1]))) == 2 and four_sided(slab, (index[0], index[1])))
    return bool(inside == 2 and two_way) or max(high - low for low, high in opening) <= strip / (4 if inside else 8)


def _openings(slab: Slab, steel: Steel, ledger: Ledger) -> None:
    for number, opening in enumerate(slab.openings, 1):
        centre = (sum(opening[0]) / 2, sum(opening[1]) / 2)
        place = ledger.at(phrase("place.slab-opening", number=number), (*centre, 0.0))
        if not slab.ribs and not _small_enough(slab, opening):
            place.say("warning", "opening", "8.5.4.2", "cure.slab-opening")
            place.say("unchecked", "flexure", "8.5.4.2", "note.slab-opening")
        for axis in () if slab.ribs else AXES:
            for number, band in enumerate(slab.bands[axis]):
                callout = slab.callout(Slot("bottom", axis, number))
                if callout and band.kind == "bay" and meet(opening[1 - axis], band[:2]):
                    cut = steel.cut("bottom", axis, centre[axis], band[:2], band.high - band.low)
                    place.least(
                        "opening", "8.5.4.2", callout.size.area / callout.spacing * 1e3, cut.area * 1e3, "mm²/m"
                    )


def check(slab: Slab, steel: Steel, edition: Edition, ledger: Ledger) -> None:
    _panels(slab, ledger)
    _openings(slab, steel, ledger)
    if slab.ribs:
        _ribs(slab, steel, edition, ledger)
    elif slab.drop and not _drops_count(slab):
        ledger.at(WHOLE).say("note", "drop-panel", "8.2.4", "note.slab-shear-cap")
