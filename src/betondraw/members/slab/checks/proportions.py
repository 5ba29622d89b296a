"""A slab's thickness, drop panels, ribs and openings."""

from __future__ import annotations

from itertools import product

from betondraw.common.checks.ledger import Ledger
from betondraw.core.findings import phrase
from betondraw.core.geometry.vectors import round_down, round_up
from betondraw.core.places import WHOLE
from betondraw.core.rules import Rule
from betondraw.members.slab.checks.placed_steel import PlacedMats
from betondraw.members.slab.model import AXES, Rect, Slab, Slot, meet
from betondraw.members.slab.strength.flat import frame_width
from betondraw.members.slab.strength.limits import Limit
from betondraw.members.slab.strength.panels import is_two_way, spanning
from betondraw.sni import beams, one_way, slabs
from betondraw.sni.editions import Edition

_WALL_STIFFNESS = 10.0  # αf that stands for a support which does not sag
_STIFF_EDGE = 0.8  # 8.3.1.2.1


def _stiffness(slab: Slab, axis: int, line: int) -> float:
    """αf of the support on a line, against a solid slab (8.10.2.7)."""
    support = slab.supports[axis][line]
    if support.depth is None:
        return _WALL_STIFFNESS
    flanges = len(slab.spans_at(axis, line))
    width = frame_width(slab, 1 - axis, line)
    return slabs.beam_stiffness_ratio(support.width, support.depth, slab.thickness, flanges, width)


def _sides(index: tuple[int, int]) -> list[tuple[int, int]]:
    """The axis and the line of each of a panel's four sides."""
    return [(axis, index[axis] + end) for axis, end in product(AXES, (0, 1))]


def _drops_count(slab: Slab) -> bool:
    """Whether the drop panels are deep and wide enough to allow a thinner slab (8.2.4)."""
    drop = slab.drop
    if not drop or drop.depth < slab.thickness / 4:
        return False
    return all(drop.size[axis] >= max(slab.spans[axis]) / 3 - 1 for axis in AXES)


def solid_equivalent(slab: Slab) -> float:
    """The thickness of a solid slab that is as stiff."""
    ribs = slab.ribs
    if not ribs:
        return slab.thickness
    web_share = ribs.width / ribs.spacing
    web_depth = slab.thickness - ribs.topping
    # For each mm of width. The centres of the topping and the web lie half the thickness apart.
    topping_area = ribs.topping
    web_area = web_share * web_depth
    about_centres = (ribs.topping**3 + web_share * web_depth**3) / 12
    parallel_axis = topping_area * web_area / (topping_area + web_area) * (slab.thickness / 2) ** 2
    return float((12 * (about_centres + parallel_axis)) ** (1 / 3))


def _one_way_thickness(slab: Slab, index: tuple[int, int], axis: int) -> float:
    """Table 7.3.1.1, or for ribs Table 9.3.1.1."""
    span = index[axis]
    cantilever = slab.overhangs(axis, span)
    length = slab.clear(axis, span) if cantilever else slab.spans[axis][span]
    neighbours = [other for other in (span - 1, span + 1) if 0 <= other < len(slab.spans[axis])]
    continuous_ends = sum(slab.bridges(axis, other) for other in neighbours)
    table = beams.least_depth if slab.ribs else one_way.least_thickness
    return table(length, continuous_ends, cantilever, slab.fy)


def least_thickness(slab: Slab, index: tuple[int, int]) -> Limit:
    """Of a panel. That of a waffle is scaled up from the solid slab of equal stiffness."""
    short, long = sorted(slab.clear(axis, index[axis]) for axis in AXES)
    outer_sides = [(axis, line) for axis, line in _sides(index) if line in (0, len(slab.spans[axis]))]
    scale = slab.thickness / solid_equivalent(slab)
    if slab.column:
        return Limit(scale * slabs.flat_thickness(long, slab.fy, bool(outer_sides), _drops_count(slab)), "8.3.1.1")
    if is_two_way(slab, index):
        weak_edge = any(_stiffness(slab, axis, line) < _STIFF_EDGE for axis, line in outer_sides)
        solid = slabs.panel_thickness(long, long / short, mean_stiffness(slab, index), slab.fy, weak_edge)
        return Limit(scale * solid, "8.3.1.2")
    thickness = max(_one_way_thickness(slab, index, axis) for axis in spanning(slab, index))
    return Limit(thickness, "9.3.1.1" if slab.ribs else "7.3.1.1")


def _rib_factor(slab: Slab) -> float:
    """By how much αf is greater because ribs are less stiff than a solid slab."""
    return (slab.thickness / solid_equivalent(slab)) ** 3


def mean_stiffness(slab: Slab, index: tuple[int, int]) -> float:
    """αfm."""
    return _rib_factor(slab) * sum(_stiffness(slab, axis, line) for axis, line in _sides(index)) / 4


def _least_beam_stiffness(slab: Slab, index: tuple[int, int]) -> float:
    """The least αf l2/l1 of a panel's four beams."""
    spans = [slab.spans[axis][index[axis]] for axis in AXES]
    factor = _rib_factor(slab)
    return min(factor * _stiffness(slab, axis, line) * spans[axis] / spans[1 - axis] for axis, line in _sides(index))


def _panels(slab: Slab, ledger: Ledger) -> None:
    for index in slab.panels():
        (left, right), (bottom, top) = slab.panel(index)
        place = ledger.at(slab.panel_place(index), ((left + right) / 2, (bottom + top) / 2, 0.0))
        least, clause = least_thickness(slab, index)
        advised = round_up(least, 5)
        if not place.least(Rule.SLAB_THICKNESS, clause, least, slab.thickness, severity="warning", thickness=advised):
            ledger.at(WHOLE).say("unchecked", Rule.DEFLECTION, "24.2.2", "note.slab-deflection")
        if clause == "8.3.1.2" and slab.loads:
            # The panel's coefficients take its edges as not sagging, which 8.10.8.1 grants from αf l2/l1 = 1.
            place.least(Rule.BEAM_STIFFNESS, "", 1.0, _least_beam_stiffness(slab, index), "", severity="warning")
        if all(slab.overhangs(axis, index[axis]) for axis in AXES):
            place.say("unchecked", Rule.FLEXURE, "7.5.1.1", "note.slab-corner-cantilever")


def _ribs(slab: Slab, mats: PlacedMats, edition: Edition, ledger: Ledger) -> None:
    """The proportions of two-way (8.8) or one-way (9.8) joists, and the mesh of their topping."""
    ribs = slab.ribs
    assert ribs
    whole = ledger.at(WHOLE)
    two_way = len(ribs.axes) == 2
    gap = ribs.spacing - ribs.width
    depth = slab.thickness - ribs.topping
    whole.least(Rule.RIB_WIDTH, "8.8.1.2" if two_way else "9.8.1.2", slabs.LEAST_RIB_WIDTH, ribs.width)
    whole.most(Rule.RIB_DEPTH, "8.8.1.3" if two_way else "9.8.1.3", slabs.MOST_RIB_ASPECT * ribs.width, depth)
    whole.most(Rule.RIB_GAP, "8.8.1.4" if two_way else "9.8.1.4", slabs.MOST_RIB_GAP, gap)
    whole.least(Rule.TOPPING, "8.8.3.1" if two_way else "9.8.3.1", slabs.least_topping(gap), ribs.topping)
    widest = one_way.shrinkage_spacing(ribs.topping)
    for axis in AXES:
        midspan = sum(slab.faces(axis, 0)) / 2
        for band in slab.bands[axis]:
            across = (band.low, band.high)
            cut = mats.cut("top", axis, midspan, across, holders=True)
            if not any(meet(opening[1 - axis], across) for opening in slab.openings):
                least = one_way.least_steel(ribs.topping, cut.fy, edition)
                whole.least(Rule.TOPPING_STEEL, "8.8.1.7" if two_way else "9.8.1.7", least, cut.area * 1e3, "mm²/m")
            whole.most(Rule.BAR_SPACING, "24.4.3.3", widest, cut.widest, cure="spacing", spacing=round_down(widest, 5))


def _small_enough(slab: Slab, opening: Rect) -> bool:
    """8.5.4.2: any size where two middle strips cross, a quarter of a strip where one does, and else an eighth."""
    index = slab.panel_at((sum(opening[0]) / 2, sum(opening[1]) / 2))
    strip_width = min(slab.spans[axis][index[axis]] for axis in AXES) / 2
    middle_strips = 0
    for axis, (low, high) in enumerate(opening):
        start = slab.lines[axis][index[axis]] + strip_width / 2
        end = slab.lines[axis][index[axis] + 1] - strip_width / 2
        if start <= low and high <= end:
            middle_strips += 1
    if middle_strips == 2 and (slab.column or is_two_way(slab, index)):
        return True
    largest = strip_width / 4 if middle_strips else strip_width / 8
    return max(high - low for low, high in opening) <= largest


def _opening(slab: Slab, mats: PlacedMats, number: int, opening: Rect, ledger: Ledger) -> None:
    """Its size, and that each bay keeps all its bottom steel beside it (8.5.4.2)."""
    centre = (sum(opening[0]) / 2, sum(opening[1]) / 2)
    place = ledger.at(phrase("place.slab-opening", number=number), (*centre, 0.0))
    if not _small_enough(slab, opening):
        place.say("warning", Rule.OPENING, "8.5.4.2", "cure.slab-opening")
        place.say("unchecked", Rule.FLEXURE, "8.5.4.2", "note.slab-opening")
    for axis in AXES:
        for bay, band in enumerate(slab.bands[axis]):
            callout = slab.callout(Slot("bottom", axis, bay))
            across = (band.low, band.high)
            if callout and band.kind == "bay" and meet(opening[1 - axis], across):
                cut = mats.cut("bottom", axis, centre[axis], across, band.high - band.low)
                required = callout.size.area / callout.spacing
                place.least(Rule.OPENING, "8.5.4.2", required * 1e3, cut.area * 1e3, "mm²/m")


def check(slab: Slab, mats: PlacedMats, edition: Edition, ledger: Ledger) -> None:
    """An opening in a ribbed slab needs no check, since it can only lie between ribs."""
    _panels(slab, ledger)
    if slab.ribs:
        _ribs(slab, mats, edition, ledger)
        return
    for number, opening in enumerate(slab.openings, 1):
        _opening(slab, mats, number, opening, ledger)
    if slab.drop and not _drops_count(slab):
        ledger.at(WHOLE).say("note", Rule.DROP_PANEL, "8.2.4", "note.slab-shear-cap")
