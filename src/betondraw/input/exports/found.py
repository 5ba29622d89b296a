"""Questions about all the results that were found for one span or storey."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from betondraw.core.findings import Finding, phrase
from betondraw.core.rules import Rule
from betondraw.core.speaking import say
from betondraw.input.exports.library import some
from betondraw.input.exports.results import Results
from betondraw.input.exports.sources import Source

Found = list[tuple[Source, Results]]


class Need(NamedTuple):
    """A result that one of `fields` must give, and the rule that cannot be checked without it."""

    fields: tuple[str, ...]
    rule: Rule
    clause: str = ""


def all_have(found: Found, *fields: str) -> bool:
    """Whether one table or another gives each frame one of `fields`."""
    having = {results.frame for _, results in found if any(field in results.table for field in fields)}
    return all(results.frame in having for _, results in found)


def require_alike(found: Found, *groups: tuple[str, ...]) -> None:
    """Raises ValueError if some frames have one of a group's fields, and others have none."""
    for fields in groups:
        if not all_have(found, *fields) and any(field in results.table for _, results in found for field in fields):
            raise ValueError(say("error.tables-unlike"))


def warn_of_missing(found: Found, needed: Mapping[str, Need]) -> None:
    """Warns of each result that a frame lacks, and leaves its rule unchecked. `needed` is by the result's symbol.

    A frame that the program failed has gaps in its rows, and is an error already.
    """
    for symbol, need in needed.items():
        having = {results.frame for _, results in found if any(map(results.gives, need.fields))}
        lacking = [(source, results.frame) for source, results in found if results.frame not in having]
        lacking = [(source, frame) for source, frame in lacking if str(frame) not in source.failed_frames]
        if lacking:
            source = lacking[0][0]
            frames = some(frame for _, frame in lacking)
            source.say("warning", "input.result-missing", symbol=symbol, frames=frames, file=source.files)
            reason = phrase("input.result-unchecked", symbol=symbol, file=source.files)
            source.findings.append(Finding(need.rule, need.clause, "unchecked", source.where, remark=reason))


def greatest(found: Found, field: str, sign: int = 0) -> tuple[float, Source, str]:
    """Among element forces; in magnitude, or with one `sign` only."""
    peaks = [(0.0, found[0][0], "")]
    for source, results in found:
        if results.table.kind == "forces":
            values = results.numbers(field, 0.0)
            peaks.append((float((values * sign if sign else abs(values)).max()), source, str(results.frame)))
    return max(peaks, key=lambda peak: peak[0])
