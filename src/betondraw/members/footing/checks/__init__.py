"""Footings and pile caps (chapter 13), and the starters that stand in them."""

from __future__ import annotations

import numpy as np
import shapely

from betondraw.common.checks.anchorage import check_ends, note_couplers
from betondraw.common.checks.clashes import SLACK
from betondraw.common.checks.ledger import Ledger
from betondraw.common.checks.survey import Survey
from betondraw.core.findings import phrase
from betondraw.core.geometry.distance import Capsules
from betondraw.core.geometry.vectors import Z
from betondraw.members.footing.checks import forces, ground, mats, piles
from betondraw.members.footing.checks.forces import PlacedFooting
from betondraw.members.footing.model import Footing
from betondraw.sni import columns, footings


def _starters(footing: Footing, survey: Survey, ledger: Ledger) -> None:
    """Their anchorage is checked with their own member; here, that they fit among the footing's steel."""
    where, starters = phrase("place.starters"), survey.cage.borrowed
    if not starters:
        ledger.at(where).say("unchecked", "starters", "16.3.4.1", "note.no-starters")
        return
    theirs = Capsules.joined([bars.capsules() for bars in starters])
    low, high = theirs.boxes[0].min(axis=0) - 60, theirs.boxes[1].max(axis=0) + 60
    for bars in survey.cage.bars:
        depth, at = bars.capsules().within(low, high).deepest(theirs)
        place = ledger.at(where, tuple(at.tolist()) if depth else None)
        place.most(
            "clash",
            "",
            0,
            depth * (depth > SLACK),
            cure="starter-clash",
            bar=phrase(f"bar.{bars.role}", size=bars.size),
        )
    rising = [bars for bars in starters if bars.role in ("main", "dowel")]
    support = shapely.Polygon(footing.support.centred_outline)
    for bars in rising:
        tips = min(bars.path.start, bars.path.end, key=lambda tip: tip[Z]) + bars.shifts
        if len(tips := tips[~shapely.contains_xy(support, *tips[:, :2].T)]):
            away = shapely.distance(footing.polygon.exterior, shapely.points(tips[:, :2]))
            depths = np.where(shapely.contains_xy(footing.polygon, *tips[:, :2].T), away, -away)
            place = ledger.at(where, tuple(tips[depths.argmin()].tolist()))
            place.least("cover", "20.6.1.3.1", footing.cover, round(depths.min()), cure="starter-cover")
    if not footing.wall:
        area, least = (
            sum(b.size.area * len(b.offsets) for b in rising),
            footings.LEAST_DOWEL_RATIO * footing.support.area,
        )
        ledger.at(where, (0.0, 0.0, 0.0)).least("starters", "16.3.4.1", least, area, "mm²")


def _near_an_edge(footing: Footing, survey: Survey, ledger: Ledger) -> None:
    """A special column within half the thickness of an edge keeps its hoops' spacing down to the bends of its feet."""
    if not (footing.special and footing.near_an_edge):
        return
    place, starters = ledger.at(phrase("place.starters"), (0.0, 0.0, -footing.thickness / 2)), survey.cage.borrowed
    hoops = [bars.path.start[Z] + at[Z] for bars in starters if bars.role == "hoop" for at in bars.offsets]
    if footing.wall or not hoops:
        place.say("unchecked", "edge-hoops", "18.13.2.3", "note.edge-hoops")
        return
    rising = [bars for bars in starters if bars.role in ("main", "dowel")]
    db = min(bars.size.diameter for bars in rising)
    bends = max(min(arc.centre[Z] for arc in bars.path.arcs) for bars in rising)
    stations = sorted([bends + 10, *(z for z in hoops if z < 0), footing.room()[1]])
    most = columns.special_hoop_spacing(db, min(footing.support.width, footing.support.depth), 0.0)
    place.most("edge-hoops", "18.13.2.3", most, float(np.diff(stations).max()), severity="warning")


def check(footing: Footing, survey: Survey, ledger: Ledger) -> None:
    check_ends(survey, ledger)  # laps are checked with the mats and the piles
    note_couplers(survey, ledger)
    placed = PlacedFooting(footing, survey)
    for layer in placed.layers.values():
        hogs = layer.face == "top" and layer.axis in footing.bending_axes and placed.bending("top", layer.axis)
        mats.check(layer, survey, ledger, works=bool(hogs))
    forces.check(placed, ledger)
    ground.check(footing, placed.reactions, ledger)
    piles.check(footing, survey, placed.reactions, ledger)
    _starters(footing, survey, ledger)
    _near_an_edge(footing, survey, ledger)
