"""Places in a member, in words."""

from __future__ import annotations

from functools import cache

from betondraw.core.findings import Phrase, joined, phrase

WHOLE = phrase("place.whole")


@cache
def span_place(span: int, *details: str) -> Phrase:
    return joined(phrase("place.span", number=span + 1), *(phrase(f"place.{detail}") for detail in details if detail))


@cache
def support_place(support: int, *details: str) -> Phrase:
    return joined(phrase("place.support", number=support + 1), *(phrase(f"place.{d}") for d in details if d))


@cache
def storey_place(storey: int, *details: str) -> Phrase:
    return joined(phrase("place.storey", number=storey + 1), *(phrase(f"place.{d}") for d in details if d))
