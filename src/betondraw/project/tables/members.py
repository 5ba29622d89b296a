"""The rows of one member as the entry that a project file would have for it."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import pairwise

from betondraw.core.speaking import say
from betondraw.input.exports.source_keys import SourceKeys
from betondraw.input.located import UNREADABLE, Items, Table
from betondraw.input.storey_names import bottom_up
from betondraw.input.tables.remarks import Remarks
from betondraw.project.slots import Slot, slots
from betondraw.project.tables.callouts import bar_name, joined
from betondraw.project.tables.records import Record, Value
from betondraw.project.tables.values import listing, put_at, put_unreadable
from betondraw.project.tables.vocabulary import COUNTED, NAME, REPEAT, SPAN, STOREY, ZONE, Route, vocabulary_of
from betondraw.project.tables.zones import zoned_cells

_RANGE = re.compile(r"\d\s*(-|–|s/?d|to|sampai)\.?\s*\D{0,8}\d", re.IGNORECASE)


class _Member:
    def __init__(self, kind: str, records: Sequence[Record], remarks: Remarks) -> None:
        self.slots = vocabulary_of(kind).slots
        self.records = records
        self.remarks = remarks
        self.label = records[0].text(NAME)[:60]
        self.place = records[0].place

    def _refuse(self, place: str, route: Route, message: object) -> None:
        self.remarks.refuse(place, self.label, " ".join(route).lstrip("#"), str(message))

    def _put_key(self, table: Table, route: Route, cells: dict[Route, list[Value]], empty: list[Value]) -> None:
        """Joins the cells of one key, and puts their value in the table. Raises ValueError."""
        is_callout = route[-1] in (*COUNTED, "stirrups", "ties")
        size_route = ("bar",) if route[-1] in COUNTED else ("tie",)
        size = cells[size_route][0] if is_callout and size_route in cells else None
        blanks = [value for value in empty if value.heading.route == route]
        value = joined(route, cells[route], blanks, size, self.remarks)
        if value is None and is_callout and size_route[0] not in table:
            value = cells[route][0]  # a size alone is the one to design with
            route = size_route
        if value is None or (route == size_route and route[0] in table):
            return
        if route in (("bar",), ("tie",)):
            value = bar_name(value, self.remarks)
        put_at(table, route, value.data, value.place)

    def _table(self, records: Sequence[Record]) -> Table:
        """Of one row, or of a row for each zone."""
        cells: dict[Route, list[Value]] = {}
        filled, empty = zoned_cells(records, self.remarks)
        for cell in filled:
            cells.setdefault(cell.heading.route, []).append(cell)
        table = Table(records[0].place)
        for route, values in cells.items():
            if route in (ZONE, SPAN):
                continue
            if any(value.data == UNREADABLE for value in values):
                put_unreadable(table, route, values[0].place)
                continue
            try:
                self._put_key(table, route, cells, empty)
            except ValueError as error:
                self._refuse(values[0].place, route, error)
                put_unreadable(table, route, values[0].place)
        return _with_steel(table)

    def _merged(self, tables: Sequence[Table], repeatable: bool = True) -> Table:
        """Rows add to a list of tables, such as a column's combinations. Elsewhere they must agree."""
        merged = Table(tables[0].place)
        for key in dict.fromkeys(key for table in tables for key in table):
            given = [(table[key], table.places[key]) for table in tables if key in table]
            slot = self.slots.get((key,), Slot())
            first, place = given[0]
            if repeatable and slot.many and slot.keys and len(given) > 1:
                first = listing(given, place)
            elif differing := [(value, at) for value, at in given if value != first]:
                other, other_place = differing[0]
                self._refuse(other_place, (key,), say("error.rows-differ", text=other, first=first, place=place))
            merged.put(key, first, place)
        return merged

    def _part(self, records: Sequence[Record]) -> Table:
        zoned = any(record.get(ZONE) for record in records)
        return self._merged([self._table(records)] if zoned else [self._table([record]) for record in records])

    def _parts(self, route: Route) -> list[Table]:
        """A table for each span or storey. What one leaves blank, it takes from the one above it in the sheet."""
        groups: dict[str, list[Record]] = {}
        name = ""
        for record in self.records:
            name = record.text(route) or name
            groups.setdefault(name, []).append(record)
        parts = [self._part(records) for records in groups.values()]
        for above, part in pairwise(parts):
            skipped = {"forces", "steel", "loads", "#repeat", "#storey", "supports"}
            if part.keys() & {"ties", "spiral"}:
                skipped |= {"ties", "spiral"}
            for key in above.keys() - part.keys() - skipped:
                part.put(key, above[key], above.places[key])
        return [parts[k] for k in bottom_up(list(groups))]

    def _stack(self) -> Table:
        """A member with a row for each storey."""
        keys = self.slots["storeys",].keys
        storey_keys = set(slots(keys)) - {"name"} | {"steel", "heights"} if keys else set()
        parts = self._parts(STOREY)
        storeys = Items(self.place)
        shared: list[Table] = []  # what each row says of the whole member
        for part in parts:
            storey = Table(part.place).under(part, frozenset(storey_keys)).without("heights")
            if "heights" in part:
                storey.put("height", part["heights"], part.places["heights"])
            rest = part.without(*storey_keys, *STOREY, *REPEAT)
            shared.append(rest)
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
            self._refuse(entry.places["storeys"], ("storeys",), say("error.storeys-twice"))
        entry.put("storeys", storeys, self.place)
        return entry

    def _line(self) -> Table:
        """A member with a row for each span."""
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
    forces = table.get("forces")
    steel = table.get("steel")
    if not isinstance(forces, Table) or not isinstance(steel, Table):
        return table
    table["steel"] = steel.under(forces, SourceKeys.known() - {"file", "combinations"})
    return table.without("forces") if "file" not in forces and forces.keys() <= SourceKeys.known() else table


def member_entry(kind: str, records: Sequence[Record], remarks: Remarks) -> Table:
    """The keys of the member that these rows describe. What cannot be read is refused through `remarks`."""
    return _Member(kind, records, remarks).entry()
