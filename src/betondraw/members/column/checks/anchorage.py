"""The ends and the laps of a column's bars."""

from __future__ import annotations

from functools import cache, partial

from betondraw.common.checks import restraint
from betondraw.common.checks.anchorage import check_ends, check_laps, note_couplers
from betondraw.common.checks.ledger import Ledger
from betondraw.common.checks.survey import Survey
from betondraw.core.geometry.vectors import Z
from betondraw.members.column.checks.placed_storey import FACE_DEPTH
from betondraw.members.column.model import Column
from betondraw.sni import lengths


def _transverse_index(column: Column, survey: Survey, start: float, end: float) -> float:
    """Ktr, in mm. A face splits off along its bars, against the legs that cross it. The weaker direction counts."""
    storey = column.storeys[column.storey_at((start + end) / 2)]
    if storey.spiral:
        spiral = storey.ties.ends
        return lengths.ring_transverse_index(spiral.size.area, spiral.spacing, len(storey.bars))
    sets = survey.sets_between(start, end)
    if not sets:
        return 0.0
    gap, _ = survey.widest_gap(start, end)
    if storey.section.round:
        thinnest = min(survey.hoop(ties).size for ties in sets)
        return lengths.ring_transverse_index(thinnest.area, gap, len(storey.bars))
    middle_set = sets[len(sets) // 2]
    indices = []
    for direction in (0, 1):
        near_face, far_face = restraint.rows(survey, middle_set, direction, FACE_DEPTH)
        bar_count = max(2, len(near_face), len(far_face))
        indices.append(lengths.transverse_index(survey.least_leg_area(start, end, direction), gap, bar_count))
    return min(indices)


def check(column: Column, survey: Survey, ledger: Ledger) -> None:
    """Development (25.4, 18.8.5) and splices (25.5)."""
    check_ends(survey, ledger)
    # All the laps of a storey share one stretch, so it is measured once.
    over_stretch = cache(partial(_transverse_index, column, survey))
    check_laps(survey, ledger, lambda lap: over_stretch(lap.start[Z], lap.end[Z]))
    note_couplers(survey, ledger)
