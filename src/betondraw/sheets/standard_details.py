"""The consultant's own rules, in words."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import asdict

from betondraw.core.member import Member
from betondraw.core.words import Words

_SHARES_OF_A_SPAN = ("support_bars", "midspan_bars")


def details_text(members: Sequence[Member], words: Words) -> str:
    """Each rule, with the kinds that follow it unless all do. Empty if the code is followed throughout."""
    by_kind = {member.kind: member.details for member in members}
    kinds_with: dict[tuple[str, float], list[str]] = {}
    for kind, details in by_kind.items():
        for key, value in asdict(details).items():
            if value:
                kinds_with.setdefault((key, value), []).append(words(f"kind.{kind}").lower())
    texts = []
    for (key, value), kinds in kinds_with.items():
        text = words(f"details.{key}", figure=1 / value if key in _SHARES_OF_A_SPAN else value)
        texts.append(text if len(kinds) == len(by_kind) else f"{text} ({', '.join(kinds)})")
    return "; ".join(texts)
