"""A slab's bars by themselves: the gaps between them, their laps, and their hold in the outer supports."""

from __future__ import annotations

import math

import numpy as np
import shapely

from betondraw.common.checks.ends import end_hook
from betondraw.common.checks.ledger import Ledger
from betondraw.common.checks.survey import Survey
from betondraw.core.geometry.vectors import Z, round_up
from betondraw.core.places import WHOLE
from betondraw.core.rules import Rule
from betondraw.members.slab.checks.placed_steel import PlacedMats, direction, mat_face, set_spacing, tip
from betondraw.members.slab.checks.sections import spot
from betondraw.members.slab.model import Slab, bounds
from betondraw.members.slab.strength.demands import Demands, Moment
from betondraw.members.slab.strength.lengths import lap_length
from betondraw.sni import lengths, spacing
from betondraw.sni.one_way import LEAST_EMBEDMENT


def _gaps(slab: Slab, survey: Survey, ledger: Ledger) -> None:
    """The tightest pair of bars in a layer (25.2.1), and the tightest between layers (25.2.2)."""
    diameters = np.array([bars.size.diameter for bars in survey.cage.bars])
    for pairs in survey.neighbours:
        layered = np.abs(pairs.steps[:, Z]) > np.hypot(pairs.steps[:, 0], pairs.steps[:, 1])
        in_layer = np.maximum(diameters[pairs.sets].max(axis=1), spacing.gap_in_layer(0, slab.aggregate))
        required = np.where(layered, spacing.LAYER_GAP, in_layer)
        for clause, governed in (("25.2.1", ~layered), ("25.2.2", layered)):
            indices = np.flatnonzero(governed & ~pairs.lapped)
            if not len(indices):
                continue
            worst = indices[(pairs.gaps[indices] - required[indices]).argmin()]
            middle = (pairs.starts[worst] + pairs.ends[worst]) / 2
            place = ledger.at(WHOLE, tuple(middle.tolist()))
            place.least(Rule.CLEAR_SPACING, clause, required[worst], pairs.gaps[worst], cure="slab-gap")


def _laps(slab: Slab, survey: Survey, ledger: Ledger) -> None:
    one_for_each_pair_of_sets = {(id(lap.first), id(lap.second)): lap for lap in survey.laps}
    for lap in one_for_each_pair_of_sets.values():
        thicker = max(lap.first, lap.second, key=lambda bars: bars.size)
        face = mat_face(thicker)
        apart = set_spacing(thicker, direction(lap.first) or 0)
        if slab.ribs and face == "bottom":  # a rib's bars lap one over the other, which leaves their gap as it is
            apart += thicker.size.diameter
        required = lap_length(slab, thicker.size, apart, face, survey.edition)
        place = ledger.at(WHOLE, lap.middle)
        place.most(Rule.LAPPED_SIZE, "25.5.1.1", lengths.LARGEST_LAPPED, thicker.size.diameter, cure="slab-lap")
        place.least(Rule.LAP_LENGTH, "25.5.2.1", required, math.dist(lap.start, lap.end), cure="slab-lap")


def _outer_support(slab: Slab, mats: PlacedMats, moment: Moment, survey: Survey, ledger: Ledger) -> None:
    """The anchorage of the top bars in an outer support, and the embedment of the bottom bars."""
    slot = moment.slot
    axis = slot.axis
    end = 1 if slot.line > 0 else 0
    point = spot(axis, moment.at, moment.across)
    cantilever = slab.overhangs(axis, slot.line - end)
    for bars in mats.sets("top", axis, moment.at, moment.across):
        at, required = tip(slab, bars, axis, end, survey.edition)
        provided = abs(at - moment.at)
        ledger.at(moment.where, point).least(
            Rule.ANCHORAGE,
            "25.4.3.1" if end_hook(bars.path, end, axis) else "25.4.2.2",
            required,
            provided,
            # Only a cantilever, or a slab on columns, counts on these bars to stand.
            severity="error" if slab.column or cantilever else "warning",
            cure="anchorage-support",
            more=round_up(required - provided, 10),
            size=bars.size,
        )
    if cantilever:
        return
    where = slab.place(slot._replace(face="bottom"))
    clause = "8.7.4.1.1" if moment.action == "two-way" else "7.7.3.8.1"
    wider = max(round_up(LEAST_EMBEDMENT + slab.cover - slab.supports[axis][slot.line].width, 10), 10.0)
    for bars in mats.sets("bottom", axis, moment.at, moment.across):
        embedded = abs(tip(slab, bars, axis, end, survey.edition).at - moment.at)
        if hook := end_hook(bars.path, end, axis):
            _, tail = hook
            embedded += tail.length
        ledger.at(where, point).least(Rule.EMBEDMENT, clause, LEAST_EMBEDMENT, embedded, more=wider)


def _clear_of_openings(slab: Slab, survey: Survey, ledger: Ledger) -> None:
    """The rule for cover looks at a bar's corners, and so would miss a straight bar that passes over a hole."""
    holes = shapely.union_all([shapely.box(*bounds(opening)) for opening in slab.openings])
    shapely.prepare(holes)
    for bars in survey.cage.bars:
        lines = shapely.linestrings((bars.path.points[None] + bars.shifts[:, None])[..., :2])
        gaps = np.asarray(shapely.distance(holes, lines))
        nearest = shapely.get_coordinates(shapely.shortest_line(holes, np.asarray(lines)[gaps.argmin()]))[0]
        # An end is flat, so it has the whole of its distance as cover.
        if gaps.min() < slab.cover - 0.5:
            place = ledger.at(WHOLE, (float(nearest[0]), float(nearest[1]), 0.0))
            place.least(Rule.COVER, "20.6.1.3.1", slab.cover, gaps.min(), size=bars.size)


def check(slab: Slab, mats: PlacedMats, demands: Demands, survey: Survey, ledger: Ledger) -> None:
    """The rules that hold whatever the loads are."""
    _gaps(slab, survey, ledger)
    _laps(slab, survey, ledger)
    for moment in demands.moments:
        slot = moment.slot
        on_outer_line = slot.line in (0, len(slab.spans[slot.axis]))
        if on_outer_line and (slab.column or not slab.overhangs(1 - slot.axis, slot.band)):
            _outer_support(slab, mats, moment, survey, ledger)
    if slab.openings:
        _clear_of_openings(slab, survey, ledger)
