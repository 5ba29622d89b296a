"""Footings and pile caps (chapter 13), and the starters that stand in them."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely

from betondraw.common.checks.anchorage import check_ends, note_couplers
from betondraw.common.checks.clashes import SLACK
from betondraw.common.checks.ledger import Ledger
from betondraw.common.checks.survey import Survey
from betondraw.core.cage import BarSet
from betondraw.core.findings import phrase
from betondraw.core.geometry.distance import Capsules
from betondraw.core.geometry.vectors import Z
from betondraw.core.rules import Rule
from betondraw.members.footing.checks import forces, ground, mats, piles
from betondraw.members.footing.checks.forces import PlacedFooting
from betondraw.members.footing.model import Footing
from betondraw.sni import columns, footings

_STARTERS = phrase("place.starters")


def _rising(starters: Sequence[BarSet]) -> list[BarSet]:
    """The bars that go up into the support, without their hoops."""
    return [bars for bars in starters if bars.role in ("main", "dowel")]


def _starter_clashes(survey: Survey, ledger: Ledger) -> None:
    starters = Capsules.joined([bars.capsules() for bars in survey.cage.borrowed])
    margin = 60  # mm round the starters, within which a bar could touch them
    low = starters.boxes[0].min(axis=0) - margin
    high = starters.boxes[1].max(axis=0) + margin
    for bars in survey.cage.bars:
        depth, at = bars.capsules().within(low, high).deepest(starters)
        place = ledger.at(_STARTERS, tuple(at.tolist()) if depth else None)
        overlap = depth if depth > SLACK else 0.0
        place.most(Rule.CLASH, "", 0, overlap, cure="starter-clash", bar=phrase(f"bar.{bars.role}", size=bars.size))


def _starter_cover(footing: Footing, bars: BarSet, ledger: Ledger) -> None:
    """Of the tips of the feet that point out from under the support."""
    tips = min(bars.path.start, bars.path.end, key=lambda tip: tip[Z]) + bars.shifts
    support = shapely.Polygon(footing.support.centred_outline)
    tips = tips[~shapely.contains_xy(support, tips[:, 0], tips[:, 1])]
    if not len(tips):
        return
    to_edge = shapely.distance(footing.polygon.exterior, shapely.points(tips[:, :2]))
    covers = np.where(shapely.contains_xy(footing.polygon, tips[:, 0], tips[:, 1]), to_edge, -to_edge)
    place = ledger.at(_STARTERS, tuple(tips[covers.argmin()].tolist()))
    place.least(Rule.COVER, "20.6.1.3.1", footing.cover, round(covers.min()), cure="starter-cover")


def _starters(footing: Footing, survey: Survey, ledger: Ledger) -> None:
    """Their anchorage is checked with their own member; here, that they fit among the footing's steel."""
    if not survey.cage.borrowed:
        ledger.at(_STARTERS).say("unchecked", Rule.STARTERS, "16.3.4.1", "note.no-starters")
        return
    _starter_clashes(survey, ledger)
    rising = _rising(survey.cage.borrowed)
    for bars in rising:
        _starter_cover(footing, bars, ledger)
    if not footing.wall:
        area = sum(bars.size.area * len(bars.offsets) for bars in rising)
        least = footings.LEAST_DOWEL_RATIO * footing.support.area
        ledger.at(_STARTERS, (0.0, 0.0, 0.0)).least(Rule.STARTERS, "16.3.4.1", least, area, "mm²")


def _near_an_edge(footing: Footing, survey: Survey, ledger: Ledger) -> None:
    """A special column within half the thickness of an edge keeps its hoops' spacing down to the bends of its feet."""
    if not (footing.special and footing.near_an_edge):
        return
    place = ledger.at(_STARTERS, (0.0, 0.0, -footing.thickness / 2))
    starters = survey.cage.borrowed
    hoops = [bars.path.start[Z] + at[Z] for bars in starters if bars.role == "hoop" for at in bars.offsets]
    if footing.wall or not hoops:
        place.say("unchecked", Rule.EDGE_HOOPS, "18.13.2.3", "note.edge-hoops")
        return
    rising = _rising(starters)
    db = min(bars.size.diameter for bars in rising)
    highest_bend = max(min(arc.centre[Z] for arc in bars.path.arcs) for bars in rising)
    _, ceiling = footing.room()
    levels = sorted([highest_bend + 10, *(z for z in hoops if z < 0), ceiling])
    most = columns.special_hoop_spacing(db, min(footing.support.width, footing.support.depth), 0.0)
    place.most(Rule.EDGE_HOOPS, "18.13.2.3", most, float(np.diff(levels).max()), severity="warning")


def check(footing: Footing, survey: Survey, ledger: Ledger) -> None:
    """Writes a line in the ledger for every rule that applies to the footing."""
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
