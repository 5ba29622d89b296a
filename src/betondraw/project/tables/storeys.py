"""Storeys that a table gives in its headings or its titles, and not in a column."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from betondraw.project.tables.records import Record, Value
from betondraw.project.tables.vocabulary import NAME, STOREY, Heading, Route

_OF_ONE_STOREY = frozenset({"forces", "steel", "spiral", "#repeat"})


def _on_storey(record: Record, storey: str, values: list[Value], empty: list[Value]) -> Record:
    return Record(record.place, [*values, Value(Heading(STOREY), storey, record.place)], empty)


def _shared(record: Record) -> list[Value]:
    """The values of all its storeys. What stands once, after the last block, only seems to be that block's."""
    storeys_of = defaultdict[Route, set[str]](set)
    for value in (*record.values, *record.empty):
        storeys_of[value.heading.route].add(value.heading.storey)
    once = {route for route, storeys in storeys_of.items() if len(storeys) == 1 and route[0] not in _OF_ONE_STOREY}
    return [value for value in record.values if not value.heading.storey or value.heading.route in once]


def _split(record: Record) -> Iterator[Record]:
    """A record for each storey that has values in this one."""
    shared = _shared(record)
    apart = [value for value in record.values if value not in shared]
    storeys = dict.fromkeys(filter(None, (value.heading.storey for value in apart or shared)))
    if not storeys:
        yield record
    for storey in storeys:
        values = [value for value in apart if value.heading.storey == storey]
        given = {value.heading.route for value in values}
        empty = [value for value in record.empty if value.heading.storey in ("", storey)]
        yield _on_storey(record, storey, [*(v for v in shared if v.heading.route not in given), *values], empty)


def by_storey(records: list[Record]) -> list[Record]:
    """Each record on one storey. Titles count as storeys only where a name stands under several."""
    records = [part for record in records for part in _split(record)]
    titles = defaultdict[str, set[str]](set)
    for record in records:
        if record.text(NAME) and not record.get(STOREY):
            titles[record.text(NAME)].add(record.title)
    if all(len(named - {""}) < 2 for named in titles.values()):
        return records
    return [
        _on_storey(record, record.title, record.values, record.empty)
        if record.title and not record.get(STOREY)
        else record
        for record in records
    ]
