"""A slab's bars by themselves: the gaps between them, their laps, and their hold in the outer supports."""

from __future__ import annotations

import math

import numpy as np
import shapely

from betondraw.common.checks.bends import end_hook
from betondraw.common.checks.ledger import Ledger
from betondraw.common.checks.survey import Survey
from betondraw.core.geometry.vectors import Z, round_up
from betondraw.core.member import Face
from betondraw.core.places import WHOLE
from betondraw.members.slab.checks.placed_steel import Steel, direction, set_spacing, tip
from betondraw.members.slab.checks.sections import spot
from betondraw.members.slab.model import Slab, bounds
from betondraw.members.slab.strength.demands import Demands, Moment
from betondraw.members.slab.strength.section import lap_length
from betondraw.sni import lengths, spacing
from betondraw.sni.one_way import LEAST_EMBEDMENT


def _gaps(slab: Slab, survey: Survey, ledger: Ledger) -> None:
    diameters = np.array([bars.size.diameter for bars in survey.cage.bars])
    for pairs in survey.neighbours:
        layered = np.abs(pairs.steps[:, Z]) > np.hypot(pairs.steps[:, 0], pairs.steps[:, 1])
        in_layer = np.maximum(diameters[pairs.sets].max(axis=1), spacing.gap_in_layer(0, slab.aggregate))
        needs = np.where(layered, spacing.LAYER_GAP, in_layer)
        for stacked in (False, True):
            own = np.flatnonzero(~pairs.lapped & (layered == stacked))
            for k in own[[(pairs.gaps[own] - needs[own]).argmin()]] if len(own) else ():
                place = ledger.at(WHOLE, tuple(((pairs.starts[k] + pairs.ends[k]) / 2).tolist()))
                place.least(
                    "clear-spacing", "25.2.2" if stacked else "25.2.1", needs[k], pairs.gaps[k], cure="slab-gap"
                )


def _laps(slab: Slab, survey: Survey, ledger: Ledger) -> None:
    for lap in {(id(lap.first), id(lap.second)): lap for lap in survey.laps}.values():
        bars, axis = max(lap.first, lap.second, key=lambda own: own.size), direction(lap.first) or 0
        face: Face = "top" if bars.face == "top" else "bottom"
        apart = set_spacing(bars, axis) + bars.size.diameter * (bool(slab.ribs) and face == "bottom")
        place, required = ledger.at(WHOLE, lap.middle), lap_length(slab, bars.size, apart, face, survey.edition)
        place.most("lapped-size", "25.5.1.1", lengths.LARGEST_LAPPED, bars.size.diameter, cure="slab-lap")
        place.least("lap-length", "25.5.2.1", required, math.dist(lap.start, lap.end), cure="slab-lap")


def _edge(slab: Slab, steel: Steel, moment: Moment, survey: Survey, ledger: Ledger) -> None:
    """At an outer support. Only a cantilever, or a slab on columns, counts on its top bars there to stand."""
    slot = moment.slot
    axis, end, support = slot.axis, int(slot.line > 0), slab.supports[slot.axis][slot.line]
    point, two_way = spot(axis, moment.at, moment.across), moment.action == "two-way"
    essential = bool(slab.column) or slab.overhangs(axis, slot.line - end)
    for bars, _ in steel.sets("top", axis, moment.at, moment.across):
        at, needs = tip(slab, bars, axis, end, survey.edition)
        ledger.at(moment.where, point).least(
            "anchorage",
            "25.4.3.1" if end_hook(bars.path, end, axis) else "25.4.2.2",
            needs,
            abs(at - moment.at),
            severity="error" if essential else "warning",
            cure="anchorage-support",
            more=round_up(needs - abs(at - moment.at), 10),
            size=bars.size,
        )
    where = slab.place(slot._replace(face="bottom"))
    for bars, _ in (
        steel.sets("bottom", axis, moment.at, moment.across) if not slab.overhangs(axis, slot.line - end) else ()
    ):
        hook = end_hook(bars.path, end, axis)
        embedded = abs(tip(slab, bars, axis, end, survey.edition)[0] - moment.at) + (hook[1].length if hook else 0.0)
        more = round_up(LEAST_EMBEDMENT + slab.cover - support.width, 10)
        clause = "8.7.4.1.1" if two_way else "7.7.3.8.1"
        ledger.at(where, point).least("embedment", clause, LEAST_EMBEDMENT, embedded, more=max(more, 10.0))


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
            place.least("cover", "20.6.1.3.1", slab.cover, gaps.min(), size=bars.size)


def check(slab: Slab, steel: Steel, demands: Demands, survey: Survey, ledger: Ledger) -> None:
    _gaps(slab, survey, ledger)
    _laps(slab, survey, ledger)
    for moment in demands.moments:
        axis, line = moment.slot.axis, moment.slot.line
        if line in (0, len(slab.spans[axis])) and (slab.column or not slab.overhangs(1 - axis, moment.slot.band)):
            _edge(slab, steel, moment, survey, ledger)
    if slab.openings:
        _clear_of_openings(slab, survey, ledger)
