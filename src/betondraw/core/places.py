"""Places in a member, in words."""

from __future__ import annotations

from functools import cache

from betondraw.core.findings import Phrase, joined, phrase

WHOLE = phrase("place.whole")


def _numbered_place(part: str, index: int, details: tuple[str, ...]) -> Phrase:
    further = [phrase(f"place.{detail}") for detail in details if detail]
    return joined(phrase(part, number=index + 1), *further)


@cache
def span_place(span: int, *details: str) -> Phrase:
    """A span, counted from 0. Each detail that is not empty adds the catalogue's `place.DETAIL`."""
    return _numbered_place("place.span", span, details)


@cache
def support_place(support: int, *details: str) -> Phrase:
    """A support, counted from 0, with details as in `span_place`."""
    return _numbered_place("place.support", support, details)


@cache
def storey_place(storey: int, *details: str) -> Phrase:
    """A storey, counted from 0, with details as in `span_place`."""
    return _numbered_place("place.storey", storey, details)
