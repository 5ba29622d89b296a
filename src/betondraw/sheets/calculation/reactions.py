"""The table of a member's reactions."""

from __future__ import annotations

from collections.abc import Mapping

from betondraw.common.checks.uplift import Reaction
from betondraw.core.findings import Phrase
from betondraw.sheets.calculation.page import Page


def reaction_table(page: Page, reactions: Mapping[Phrase, Reaction], unit: str, scale: float) -> None:
    """A row for each support. A force divided by `scale` is in `unit`."""
    words = page.words
    widths = (2, -1, -1, -1)
    page.heading(words("calc.reactions"), major=True)
    page.row([words("calc.place"), *(f"{name}, {unit}" for name in ("R(D)", "Ru min", "Ru max"))], widths, head=True)
    for where, reaction in reactions.items():
        page.row([words.say(where), *(words.number(force / scale, ".1f") for force in reaction)], widths)
    page.paragraph(words("calc.reactions-method"))
