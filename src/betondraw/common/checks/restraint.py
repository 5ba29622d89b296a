"""Which bars a tie set holds (25.7.2.3)."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from betondraw.common.checks.ledger import Place
from betondraw.common.checks.survey import Survey
from betondraw.core.cage import CutBar, TieSet
from betondraw.core.geometry.vectors import Z, across, flat
from betondraw.sni.columns import UNHELD_GAP


class RowBar(NamedTuple):
    position: float
    diameter: float
    held: bool


Row = list[RowBar]


def hoop_bounds(survey: Survey, ties: TieSet) -> list[tuple[float, float]]:
    """The hoop's outside, from least to most in each of the section's two directions."""
    hoop = survey.hoop(ties)
    extents = (hoop.path.extent(coordinate) for coordinate in across(survey.cage.axis))
    return [(low - hoop.radius, high + hoop.radius) for low, high in extents]


def _is_own(survey: Survey, bar: CutBar, station: float) -> bool:
    """Side bars need no holding, and neither do dowels that only reach down from the storey above."""
    member = survey.member
    if member.bars_in_a_ring and bar.bars.role == "dowel":
        return member.storey_at(bar.bars.path.end[Z] + bar.bars.offsets[0][Z]) == member.storey_at(station)
    return bar.bars.role != "side"


def rows(survey: Survey, ties: TieSet, direction: int, diameters_deep: float) -> tuple[Row, Row]:
    """The bars along the two faces that lie across `direction`, in order."""
    cage, hoop = survey.cage, survey.hoop(ties)
    seats = [
        (flat(arc.centre, cage.axis), arc.radius - cage.bars[index].radius)
        for index in ties.sets
        for arc in cage.bars[index].path.arcs
    ]
    found: tuple[Row, Row] = ([], [])
    for bar in filter(lambda bar: _is_own(survey, bar, ties.station), survey.working(ties.station)):
        for row, edge in zip(found, hoop_bounds(survey, ties)[direction]):
            db = bar.bars.size.diameter
            if abs(bar.at[direction] - edge) <= 1.6 * hoop.size.diameter + diameters_deep * db + 8:
                held = any(math.dist(bar.at, centre) <= radius for centre, radius in seats)
                row.append(RowBar(bar.at[1 - direction], db, held))
    return sorted(found[0]), sorted(found[1])


def widest_hold(faces: Sequence[Row]) -> float:
    """hx: the greatest distance between the centres of neighbouring held bars."""
    return max(
        (b.position - a.position for row in faces for a, b in pairwise(bar for bar in row if bar.held)), default=0.0
    )


def check_rows(place: Place, clause: str, faces: Sequence[Row]) -> None:
    furthest, in_a_row = 0.0, 0
    for row in faces:
        held = [k for k, bar in enumerate(row) if bar.held]
        loose_corner = bool(row) and not (row[0].held and row[-1].held)  # as bad as two loose bars in a row
        in_a_row = max(in_a_row, 2 * loose_corner, *(b - a - 1 for a, b in pairwise(held)))
        for a, b in pairwise(held):
            gaps = (
                abs(f.position - h.position) - (f.diameter + h.diameter) / 2
                for f in row[a + 1 : b]
                for h in (row[a], row[b])
            )
            furthest = max(furthest, *gaps, 0.0)
    place.most("held-bars", clause, UNHELD_GAP, furthest)
    place.most("alternate-bars", clause, 1, in_a_row, "", cure="held-bars")
