"""Questions about all the results that were found for one span or storey."""

from __future__ import annotations

from betondraw.input.exports.results import Results
from betondraw.input.exports.sources import Source

Found = list[tuple[Source, Results]]


def all_have(found: Found, *fields: str) -> bool:
    """Whether one table or another gives each frame one of `fields`."""
    having = {results.frame for _, results in found if any(field in results.table for field in fields)}
    return all(results.frame in having for _, results in found)


def require_alike(found: Found, *groups: tuple[str, ...]) -> None:
    """Raises ValueError if some frames have one of a group's fields, and others have none."""
    for fields in groups:
        if not all_have(found, *fields) and any(field in results.table for _, results in found for field in fields):
            raise ValueError("some of these frames lack a table that the others have; export the same tables for all")


def greatest(found: Found, field: str, sign: int = 0) -> tuple[float, Source, str]:
    """Among element forces; in magnitude, or with one `sign` only."""
    peaks = [(0.0, found[0][0], "")]
    for source, results in found:
        if results.table.kind == "forces":
            values = results.numbers(field, 0.0)
            peaks.append((float((values * sign if sign else abs(values)).max()), source, str(results.frame)))
    return max(peaks, key=lambda peak: peak[0])
