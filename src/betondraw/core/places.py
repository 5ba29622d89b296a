"""Places in a member, in words."""

from __future__ import annotations

from collections.abc import Sequence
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


def with_grid_name(where: Phrase, grid: Sequence[str]) -> Phrase:
    """A place that begins with a support, with the name of that support's grid line after its number."""
    values = dict(where.values)
    first = values.get("first")
    number = values.get("number")
    if isinstance(first, Phrase):
        return phrase(where.key, **(values | {"first": with_grid_name(first, grid)}))
    if where.key == "place.support" and isinstance(number, int):
        return phrase("place.support-on-grid", number=number, grid=grid[number - 1])
    return where


@cache
def storey_place(storey: int, *details: str) -> Phrase:
    """A storey, counted from 0, with details as in `span_place`."""
    return _numbered_place("place.storey", storey, details)
