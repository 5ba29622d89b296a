"""The rows of one member as the entry that a project file would have for it."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from betondraw.input.exports.source_keys import SourceKeys
from betondraw.input.located import Items, Table
from betondraw.input.storey_names import bottom_up
from betondraw.project.slots import Slot, slots
from betondraw.project.tables.callouts import bar_name, joined
from betondraw.project.tables.records import Record, Remarks, Value
from betondraw.project.tables.values import listing, put_at
from betondraw.project.tables.vocabulary import COUNTED, NAME, REPEAT, SPAN, STOREY, ZONE, Route, vocabulary_of, zone_of

_RANGE = re.compile(r"\d\s*(-|–|s/?d|to|sampai)\.?\s*\D{0,8}\d", re.IGNORECASE)


class _Member:
    def __init__(self, kind: str, records: Sequence[Record], remarks: Remarks) -> None:
        self.slots, self.records, self.remarks = vocabulary_of(kind).slots, records, remarks
        self.label, self.place = records[0].text(NAME)[:60], records[0].place

    def _refuse(self, place: str, route: Route, message: object) -> None:
        self.remarks.refuse(place, self.label, " ".join(route).lstrip("#"), str(message))

    def _zoned(self, record: Record, values: Sequence[Value]) -> list[Value]:
        """A row that names a zone gives it to its cells."""
        if not (given := record.get(ZONE)):
            return list(values)
        if not (zone := zone_of(str(given.data))):
            self._refuse(given.place, ZONE, f"{given.data!r} is not a zone; write tumpuan or lapangan")
        return [replace(value, heading=replace(value.heading, zone=value.heading.zone or zone)) for value in values]

    def _table(self, records: Sequence[Record]) -> Table:
        """Of one row, or of a row for each zone."""
        cells: dict[Route, list[Value]] = {}
        for record in records:
            for cell in self._zoned(record, record.values):
                cells.setdefault(cell.heading.route, []).append(cell)
        empty = [value for record in records for value in self._zoned(record, record.empty)]
        table = Table(records[0].place)
        for route, values in cells.items():
            preferred = ("bar",) if route[-1] in COUNTED else ("tie",)
            size = cells[preferred][0] if preferred in cells and route[-1] in (*COUNTED, "stirrups", "ties") else None
            try:
                blanks = [value for value in empty if value.heading.route == route]
                value = None if route in (ZONE, SPAN) else joined(route, values, blanks, size, self.remarks)
                if value is None and route[-1] in (*COUNTED, "stirrups", "ties") and preferred[0] not in table:
                    route, value = preferred, values[0]  # a size alone is the one to design with
                if value and not (route == preferred and route[0] in table):
                    value = bar_name(value, self.remarks) if route in (("bar",), ("tie",)) else value
                    put_at(table, route, value.data, value.place)
            except ValueError as error:
                self._refuse(values[0].place, route, error)
        return _with_steel(table)

    def _merged(self, tables: Sequence[Table], repeatable: bool = True) -> Table:
        """Rows add to a list of tables, such as a column's combinations. Elsewhere they must agree."""
        merged = Table(tables[0].place)
        for key in dict.fromkeys(key for table in tables for key in table):
            given = [(table[key], table.places[key]) for table in tables if key in table]
            slot, (first, place) = self.slots.get((key,), Slot()), given[0]
            if repeatable and slot.many and slot.keys and len(given) > 1:
                first = listing(given, place)
            elif other := next((own for own in given if own[0] != first), None):
                self._refuse(other[1], (key,), f"{other[0]!r} differs from {first!r} at {place}; give the member one")
            merged.put(key, first, place)
        return merged

    def _part(self, records: Sequence[Record]) -> Table:
        zoned = any(record.get(ZONE) for record in records)
        return self._merged([self._table(records)] if zoned else [self._table([record]) for record in records])

    def _parts(self, route: Route) -> list[Table]:
        """A table for each span or storey."""
        groups: dict[str, list[Record]] = {}
        name = ""
        for record in self.records:
            groups.setdefault(name := record.text(route) or name, []).append(record)
        parts = [self._part(records) for records in groups.values()]
        for above, part in pairwise(parts):
            skipped = {"forces", "steel", "loads", "#repeat", "#storey", "supports"}
            skipped |= {"ties", "spiral"} if part.keys() & {"ties", "spiral"} else set()
            for key in above.keys() - part.keys() - skipped:
                part.put(key, above[key], above.places[key])
        return [parts[k] for k in bottom_up(list(groups))]

    def _stack(self) -> Table:
        keys = self.slots["storeys",].keys
        own = set(slots(keys)) - {"name"} | {"steel", "heights"} if keys else set()
        parts, storeys, shared = self._parts(STOREY), Items(self.place), list[Table]()
        for part in parts:
            storey = Table(part.place).under(part, frozenset(own)).without("heights")
            if "heights" in part:
                storey.put("height", part["heights"], part.places["heights"])
            shared.append(rest := part.without(*own, *STOREY, *REPEAT))
            if isinstance(boundary := storey.get("boundary"), Table) and "length" in boundary:
                # Its length is the whole wall's, and its steel the storey's.
                rest.put("boundary", boundary.without(*boundary.keys() - {"length"}), boundary.place)
                storey["boundary"] = boundary.without("length")
            for key, route in (("name", STOREY), ("repeat", REPEAT)):
                if route[0] in part:
                    storey.put(key, part[route[0]], part.places[route[0]])
            if _RANGE.search(name := str(storey.get("name", ""))) and "repeat" not in storey:
                self.remarks.warn(storey.places["name"], "input.storey-range", name=name)
            storeys.put(storey, part.place)
        entry = self._merged(shared, repeatable=False)
        entry = entry.under(parts[0], frozenset({"fc"}))
        if "storeys" in entry:
            self._refuse(entry.places["storeys"], ("storeys",), "they are given both here and by rows; keep one")
        entry.put("storeys", storeys, self.place)
        return entry

    def _line(self) -> Table:
        parts = self._parts(SPAN)
        lists = {key for part in parts for key in part if self.slots[key,].many} - {"bar", "tie"}
        entry = self._merged([part.without(*lists) for part in parts])
        for key in sorted(lists):
            given = [(part[key], part.places[key]) for part in parts if key in part]
            if key in ("supports", "grid"):
                if len({str(value) for value, _ in given}) == 1:
                    entry.put(key, *given[0])
                    continue
                given = [(v, place) for value, place in given for v in (value if isinstance(value, Items) else [value])]
            entry.put(key, listing(given, given[0][1]), given[0][1])
        return entry

    def entry(self) -> Table:
        if any(record.get(STOREY) or record.get(REPEAT) for record in self.records):
            return self._stack()
        return self._line() if any(record.get(SPAN) for record in self.records) else self._part(self.records)


def _with_steel(table: Table) -> Table:
    """The columns that name a frame serve `steel` too, where the row has a file for it."""
    forces, steel = table.get("forces"), table.get("steel")
    if not isinstance(forces, Table) or not isinstance(steel, Table):
        return table
    table["steel"] = steel.under(forces, SourceKeys.known() - {"file", "combinations"})
    return table.without("forces") if "file" not in forces and forces.keys() <= SourceKeys.known() else table


def member_entry(kind: str, records: Sequence[Record], remarks: Remarks) -> Table:
    return _Member(kind, records, remarks).entry()
