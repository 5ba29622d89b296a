"""The ends and the laps of a beam's bars."""

from __future__ import annotations

from betondraw.common.checks.anchorage import check_ends, check_laps, note_couplers
from betondraw.common.checks.ledger import Ledger
from betondraw.common.checks.survey import Survey
from betondraw.core.geometry.vectors import X, Z
from betondraw.core.runs import Lap
from betondraw.sni import lengths


def _transverse_index(survey: Survey, lap: Lap) -> float:
    """Ktr: a layer splits off along its bars, against the stirrups' two outer legs."""
    start = lap.start[X]
    end = lap.end[X]
    sets = survey.sets_between(start, end)
    if not sets:
        return 0.0
    diameter = max(lap.first.size, lap.second.size).diameter
    layer = [
        bar
        for bar in survey.working(lap.middle[X])
        if bar.bars.face == lap.first.face and abs(bar.at[1] - lap.middle[Z]) < diameter + 20
    ]
    legs = 2 * min(survey.hoop(ties).size for ties in sets).area
    spacing, _ = survey.widest_gap(start, end)
    return lengths.transverse_index(legs, spacing, max(len(layer), 1))


def check(survey: Survey, ledger: Ledger) -> None:
    """Development (25.4, 18.8.5) and splices (25.5)."""
    check_ends(survey, ledger)
    check_laps(survey, ledger, lambda lap: _transverse_index(survey, lap))
    note_couplers(survey, ledger)
