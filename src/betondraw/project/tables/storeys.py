"""Storeys that a table gives in its headings or its titles, and not in a column."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from betondraw.project.tables.records import Record, Value
from betondraw.project.tables.vocabulary import NAME, STOREY, Heading

_OF_ONE_STOREY = frozenset({"forces", "steel", "spiral", "#repeat"})


def _on_storey(record: Record, storey: str, values: list[Value], empty: list[Value]) -> Record:
    return Record(record.place, [*values, Value(Heading(STOREY), storey, record.place)], empty)


def _split(record: Record) -> Iterator[Record]:
    """A record for each storey that has values in this one."""
    storeys_of = defaultdict[object, set[str]](set)
    for value in (*record.values, *record.empty):
        storeys_of[value.heading.route].add(value.heading.storey)

    def is_shared(value: Value) -> bool:
        # What stands once, after the last block, only seems to be under that block's storey.
        route = value.heading.route
        return not value.heading.storey or (len(storeys_of[route]) == 1 and route[0] not in _OF_ONE_STOREY)

    shared = [value for value in record.values if is_shared(value)]
    storeys = dict.fromkeys(value.heading.storey for value in record.values if not is_shared(value))
    storeys = storeys or dict.fromkeys(value.heading.storey for value in shared if value.heading.storey)
    if not storeys:
        yield record
    for storey in storeys:
        values = [value for value in record.values if value.heading.storey == storey and not is_shared(value)]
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
