"""Reads a member whose `forces` or `steel` name exported tables.

The member is first read with stand-ins for those entries, since its spans and storeys decide where results belong.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from betondraw.core.errors import InputError, Problem
from betondraw.core.findings import Finding, Phrase
from betondraw.core.places import WHOLE
from betondraw.core.speaking import say
from betondraw.input.exports.library import Library
from betondraw.input.exports.source_keys import SOURCE_KEYS, SourceKeys, is_source
from betondraw.input.exports.sources import Source
from betondraw.input.keys.schema import validate
from betondraw.input.located import Data, Items, Table


def listed(data: Data | None) -> list[Data]:
    """The entries of a key that may have none, one, or a list of them."""
    if data is None:
        return []
    return list(data) if isinstance(data, Items) else [data]


def lends_only(data: Data | None) -> bool:
    """Whether an entry has a source's keys but names no frame, as one in `defaults` may."""
    return isinstance(data, Table) and is_source(data) and not data.keys() & {"label", "unique_name"}


def stand_in(key: str, place: str) -> Table:
    """A table with a token figure under `key`, which holds a source's place in the first reading."""
    table = Table(place)
    table.put(key, "1", place)
    return table


@dataclass
class Sourced:
    """`defaults` may hold the keys that many members' sources share, such as the file."""

    library: Library
    defaults: Table
    label: str
    problems: list[Problem]

    def sources(self, key: str, data: Data | None, where: Phrase, place: str) -> list[Source]:
        """The entries under `key`, which is "forces" or "steel". A faulty one is reported and left out."""
        sources = []
        shared = self.defaults.get(key)
        for entry in listed(data):
            if not isinstance(entry, Table):
                message = f"{self.label}: {key}: {say('error.source-shape')}"
                self.problems.append(Problem(place, message))
                continue
            if isinstance(shared, Table) and lends_only(shared):
                entry = entry.under(shared, SourceKeys.known() - {"label", "unique_name"})
            if keys := validate(SourceKeys, entry, f"{self.label}: {key}", self.problems):
                sources.append(Source(key, keys, entry.places.get("label", entry.place), where))
        return sources

    def judge_alone(self, entry: Table, member: str) -> None:
        """For a faulty member: tells of mistakes in its sources' keys, and of files and frames that are not there."""
        for part in (entry, *listed(entry.get("storeys"))):
            if not isinstance(part, Table):
                continue
            for key in (key for key in SOURCE_KEYS if key in part):
                for data in filter(is_source, listed(part[key])):
                    for source in self.sources(key, data, WHOLE, part.places[key]):
                        with self.reporting([source], []):
                            source.results(self.library, member)

    @contextmanager
    def reporting(self, sources: list[Source], findings: list[Finding]) -> Iterator[None]:
        """Turns the block's errors into problems, and adds what the sources have to say to `findings`."""
        try:
            yield
        except ValueError as error:
            keys = ", ".join(dict.fromkeys(source.key for source in sources))
            self.problems.append(Problem(sources[0].place, f"{self.label}: {keys}: {error}"))
        except InputError as error:
            self.problems.extend(error.problems)
        findings.extend(finding for source in sources for finding in source.findings)
