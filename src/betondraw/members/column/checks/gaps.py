"""The clear gap between a column's bars (25.2.3)."""

from __future__ import annotations

from betondraw.common.checks.ledger import Place
from betondraw.common.checks.spacing import Gap
from betondraw.core.rules import Rule
from betondraw.members.column.model import Column
from betondraw.sni import spacing


def check_gap(column: Column, place: Place, gap: Gap) -> None:
    """Judges one pair of bars."""
    needed = spacing.gap_in_column(gap.size.diameter, column.aggregate)
    place.least(Rule.CLEAR_SPACING, "25.2.3", needed, gap.clear, cure="column-lap-gap" if gap.at_lap else "column-gap")
