"""The clear gap between a footing's layers (25.2.2). Gaps within a layer are checked with its mat."""

from __future__ import annotations

from betondraw.common.checks.ledger import Place
from betondraw.common.checks.spacing import Gap
from betondraw.core.rules import Rule
from betondraw.members.footing.model import Footing
from betondraw.sni import spacing


def check_gap(footing: Footing, place: Place, gap: Gap) -> None:
    """Judges one pair of bars."""
    if gap.layered:
        place.least(Rule.CLEAR_SPACING, "25.2.2", spacing.LAYER_GAP, gap.clear, cure="layer-depth")
