"""Slabs on beams or walls: which way each panel spans, and the moments and shears that follow."""

from __future__ import annotations

import math
from dataclasses import replace

from betondraw.members.slab.model import AXES, Slab, Slot, oriented
from betondraw.members.slab.strength.demands import Action, Corner, Demands, Load, Moment, Shear
from betondraw.members.slab.strength.strips import SpanEffects, Worked, cantilever_effects, strip_effects
from betondraw.sni import slabs
from betondraw.sni.editions import Edition

Index = tuple[int, int]
Fixity = tuple[tuple[bool, bool], tuple[bool, bool]]  # of the start and the end along each axis
_EDGE_REACH, _INNER_REACH = 0.25, 0.3  # of the clear span: the customary lengths of top bars
_BACK_SPAN = 1.5  # how many of its lengths a cantilever's bars run back into a two-way panel
_HOLDING = 0.7  # a neighbour whose own edge moment is under this share of a panel's may let the edge turn
_NOTHING = SpanEffects((0.0, ""), ((0.0, ""), (0.0, "")), (0.0, 0.0), "")


def four_sided(slab: Slab, index: Index) -> bool:
    return all(slab.bridges(axis, index[axis]) for axis in AXES)


def spanning(slab: Slab, index: Index) -> tuple[int, ...]:
    """The axes along which a panel carries its load."""
    if overhung := tuple(axis for axis in AXES if slab.overhangs(axis, index[axis])):
        return overhung
    bridged = tuple(
        axis for axis in AXES if slab.bridges(axis, index[axis]) and (not slab.ribs or axis in slab.ribs.axes)
    )
    short = min(slab.clear(axis, index[axis]) for axis in bridged)
    return tuple(axis for axis in bridged if slab.clear(axis, index[axis]) <= slabs.TWO_WAY_RATIO * short)


def _beside(slab: Slab, index: Index, axis: int, end: int) -> Index | None:
    span = index[axis] + 2 * end - 1
    return oriented(axis, span, index[1 - axis]) if 0 <= span < len(slab.spans[axis]) else None


def _continuous(slab: Slab, index: Index) -> Fixity:
    def goes_on(axis: int, end: int) -> bool:
        return (other := _beside(slab, index, axis, end)) is not None and four_sided(slab, other)

    return (goes_on(0, 0), goes_on(0, 1)), (goes_on(1, 0), goes_on(1, 1))


def _from_table(slab: Slab, index: Index, axis: int, fixed: Fixity, load: Load) -> tuple[Worked, Worked]:
    """The sagging moment of the bars along `axis`, and their hogging moment at an edge that is fixed."""
    sides = [slab.clear(k, index[k]) for k in AXES]
    short, lx = sides.index(min(sides)), min(sides)
    table = slabs.panel_coefficients(max(sides) / lx, sum(fixed[short]), sum(fixed[1 - short]))
    span, edge = table.span[axis != short], table.edge[axis != short]
    if load.live > slabs.PATTERNED_LIVE * load.dead:
        # On alternate panels, half of the live load acts as if no edge were fixed.
        share = 0.8 * load.live / load.factored
        span += share * max(slabs.panel_coefficients(max(sides) / lx, 0, 0).span[axis != short] - span, 0)

    def worked(x: float) -> Worked:
        working = f"0.001 × {load.factored * 1e3:.2f} × {lx / 1e3:.3f}² × {x:.1f} ({table.case})"
        return 0.001 * load.factored * lx**2 * x, working

    return worked(span), worked(edge)


def _from_grillage(slab: Slab, index: Index, axis: int, fixed: Fixity, load: Load) -> tuple[Worked, Worked]:
    """The same for ribs, which have no stiffness in torsion: the two middle ribs share the load and sag alike."""
    sags = [(5, 2.08, 1)[sum(fixed[k])] * slab.clear(k, index[k]) ** 4 for k in AXES]
    share, ln, ends = sags[1 - axis] / sum(sags), slab.clear(axis, index[axis]), sum(fixed[axis])

    def worked(divisor: float) -> Worked:
        working = f"{share:.2f} × {load.factored * 1e3:.2f} × {ln / 1e3:.3f}² / {divisor:g}"
        return share * load.factored * ln**2 / divisor, working

    return worked((8, 11, 16)[ends]), worked((math.inf, 8, 11)[ends])


def _panel_effects(slab: Slab, index: Index, axis: int, load: Load) -> SpanEffects:
    """The worse of two cases: every continuous edge fixed, and those beside much lighter panels free to turn."""
    solve, fixed = _from_grillage if slab.ribs else _from_table, _continuous(slab, index)

    def holds(way: int, end: int) -> bool:
        if not fixed[way][end] or not (other := _beside(slab, index, way, end)):
            return False
        theirs, own = (solve(slab, panel, way, _continuous(slab, panel), load)[1][0] for panel in (other, index))
        return theirs >= _HOLDING * own

    eased = (holds(0, 0), holds(0, 1)), (holds(1, 0), holds(1, 1))
    cases = [(case, *solve(slab, index, axis, case, load)) for case in (fixed, eased)]
    sagging = max(span for _, span, _ in cases)
    unintended = (sagging[0] / 2, f"0.5 × {sagging[0] / 1e3:.2f}")
    first, last = (max([unintended, *(edge for case, _, edge in cases if case[axis][end])]) for end in (0, 1))
    shear = load.factored * min(slab.clear(k, index[k]) for k in AXES) / 2
    # An edge that is fixed draws load from one that is not.
    shears = [shear * (1.15 if fixed[axis][end] else 1.0) for end in (0, 1)]
    return SpanEffects(sagging, (first, last), (shears[0], shears[1]), "8.2.1")


def _row_effects(slab: Slab, axis: int, bay: int, load: Load, edition: Edition) -> list[SpanEffects]:
    panels = [oriented(axis, span, bay) for span in range(len(slab.spans[axis]))]
    if all(spanning(slab, index) == (axis,) for index in panels):
        return strip_effects(slab, axis, load, edition)
    found = []
    for index in panels:
        carries = axis in spanning(slab, index)
        if slab.overhangs(axis, index[axis]):
            found.append(cantilever_effects(slab, axis, index[axis], load))
        elif four_sided(slab, index) and (not slab.ribs or len(slab.ribs.axes) == 2):
            effects = _panel_effects(slab, index, axis, load)
            found.append(effects if carries or slab.ribs else replace(effects, sagging=(0.0, "")))
        else:
            found.append(_NOTHING)
    return found


def _action(slab: Slab, index: Index, axis: int) -> Action:
    ways = spanning(slab, index)
    return "shrinkage" if axis not in ways else "two-way" if len(ways) == 2 and four_sided(slab, index) else "one-way"


def _reach(slab: Slab, slot: Slot, beside: dict[int, SpanEffects]) -> tuple[float, float]:
    axis, line = slot.axis, slot.line
    panels = {span: oriented(axis, span, slot.band) for span in beside}
    bridged = [span for span in beside if not slab.overhangs(axis, span)]
    governing = (min(slab.clear(k, panels[span][k]) for k in spanning(slab, panels[span])) for span in bridged)
    usual = max(governing, default=0.0) * (_INNER_REACH if len(beside) == 2 else _EDGE_REACH)
    tip = max((slab.clear(axis, span) for span in beside if span not in bridged), default=0.0)

    def into(span: int) -> float:
        if span not in beside:
            return 0.0
        ln, hogs = slab.clear(axis, span), beside[span].hogs[span < line]
        past = hogs + max(slab.thickness, ln / 16) if hogs else _BACK_SPAN * tip
        return ln if span not in bridged else min(max(usual, past), ln)

    return into(line - 1), into(line)


def _add_row(slab: Slab, axis: int, bay: int, demands: Demands, edition: Edition) -> None:
    effects, across = _row_effects(slab, axis, bay, demands.load, edition), slab.faces(1 - axis, bay)
    demands.methods |= {own.clause for own in effects if own.sagging[0] or own.hogs[0]}
    slot = Slot("bottom", axis, bay)
    for span, own in enumerate(effects):
        at = slab.faces(axis, span)[0] + own.peak * slab.clear(axis, span)
        action = _action(slab, oriented(axis, span, bay), axis) if slab.bridges(axis, span) else "shrinkage"
        if not slab.ribs or axis in slab.ribs.axes:
            moment = Moment(
                slot, at, across, own.sagging[0], action, slab.place(slot, span), own.sagging[1], own.clause
            )
            demands.moments.append(moment)
    for line in slab.held(axis):
        slot = Slot("top", axis, bay, line)
        beside = {span: effects[span] for span in (line - 1, line) if 0 <= span < len(effects)}
        if slab.overhangs(1 - axis, bay) and not any(slab.overhangs(axis, span) for span in beside):
            continue
        demands.reach[slot] = _reach(slab, slot, beside)
        (value, working), clause = max((own.hogging[span < line], own.clause) for span, own in beside.items())
        actions = [_action(slab, oriented(axis, span, bay), axis) for span in beside]
        action = "two-way" if "two-way" in actions else "one-way"
        for span, own in beside.items():
            face, where = slab.edges(axis, line)[span == line], slab.place(slot)
            demands.moments.append(Moment(slot, face, slab.top_width(slot), value, action, where, working, clause))
            if shear := own.shears[span < line]:
                demands.shears.append(Shear(slot, face, across, shear, where))


def _add_corners(slab: Slab, demands: Demands) -> None:
    for ends in ((0, 0), (1, 0), (0, 1), (1, 1)):
        x, y = (ends[k] * (len(slab.spans[k]) - 1) for k in AXES)
        index = (x, y)
        if slab.ribs or _action(slab, index, 0) != "two-way":
            continue
        side, panel = slabs.CORNER_REACH * max(slab.spans[k][index[k]] for k in AXES), slab.panel(index)
        first, second = (
            (max(high - side, low), high) if end else (low, min(low + side, high))
            for end, (low, high) in zip(ends, panel)
        )
        moment = max(_panel_effects(slab, index, axis, demands.load).sagging[0] for axis in AXES)
        demands.corners.append(Corner(index, ends, (first, second), moment))
        for axis in AXES:
            slot = Slot("top", axis, index[1 - axis], index[axis] + ends[axis])
            back, forward = demands.reach[slot]
            demands.reach[slot] = (max(back, side), 0.0) if ends[axis] else (0.0, max(forward, side))


def add_panels(slab: Slab, demands: Demands, edition: Edition) -> None:
    for axis in AXES:
        for bay in range(len(slab.spans[1 - axis])):
            _add_row(slab, axis, bay, demands, edition)
    _add_corners(slab, demands)
