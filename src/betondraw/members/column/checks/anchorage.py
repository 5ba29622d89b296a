"""The ends and the laps of a column's bars."""

from __future__ import annotations

from functools import cache, partial

from betondraw.common.checks import restraint
from betondraw.common.checks.anchorage import check_ends, check_laps, note_couplers
from betondraw.common.checks.ledger import Ledger
from betondraw.common.checks.survey import Survey
from betondraw.core.geometry.vectors import Z
from betondraw.members.column.model import Column
from betondraw.sni import lengths


def _transverse_index(column: Column, survey: Survey, start: float, end: float) -> float:
    """A face splits off along its bars, against the legs that cross it. The weaker direction counts."""
    at = (start + end) / 2
    storey, sets = column.storeys[column.storey_at(at)], survey.sets_between(start, end)
    if storey.spiral:
        return lengths.ring_transverse_index(storey.ties.ends.size.area, storey.ties.ends.spacing, len(storey.bars))
    if not sets:
        return 0.0
    gap = survey.widest_gap(start, end)[0]
    if storey.section.round:
        return lengths.ring_transverse_index(min(survey.hoop(t).size for t in sets).area, gap, len(storey.bars))
    middle = sets[len(sets) // 2]
    counts = (max(2, *map(len, restraint.rows(survey, middle, direction, 1.5))) for direction in (0, 1))
    return min(lengths.transverse_index(survey.least_leg_area(start, end, k), gap, n) for k, n in enumerate(counts))


def check(column: Column, survey: Survey, ledger: Ledger) -> None:
    """Development (25.4, 18.8.5) and splices (25.5)."""
    check_ends(survey, ledger)
    # All the laps of a storey share one stretch, so it is measured once.
    over_stretch = cache(partial(_transverse_index, column, survey))
    check_laps(survey, ledger, lambda lap: over_stretch(lap.start[Z], lap.end[Z]))
    note_couplers(survey, ledger)
