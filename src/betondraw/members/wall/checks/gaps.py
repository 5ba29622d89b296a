"""The clear gap between a wall's bars (25.2.1)."""

from __future__ import annotations

from betondraw.common.checks.ledger import Place
from betondraw.common.checks.spacing import Gap
from betondraw.core.rules import Rule
from betondraw.members.wall.model import Wall
from betondraw.sni import spacing


def check_gap(wall: Wall, place: Place, gap: Gap) -> None:
    """Judges one pair of bars."""
    needed = spacing.gap_in_layer(gap.size.diameter, wall.aggregate)
    place.least(Rule.CLEAR_SPACING, "25.2.1", needed, gap.clear, cure="wall-gap")
