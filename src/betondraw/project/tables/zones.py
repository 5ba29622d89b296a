"""Gives each cell of a member its zone and its face, where the table names them by what they do."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from betondraw.core.speaking import say
from betondraw.input.tables.remarks import Remarks
from betondraw.project.tables.records import Record, Value
from betondraw.project.tables.vocabulary import NAME, WHOLE_SPAN, ZONE, zone_of

_FREE = re.compile(r"\b(free|bebas)\b", re.IGNORECASE)


def _with_row_zone(record: Record, values: Sequence[Value]) -> list[Value]:
    """A row that names a zone gives it to its cells."""
    zone = zone_of(record.text(ZONE))
    if zone in ("", WHOLE_SPAN):
        return list(values)
    return [replace(value, heading=replace(value.heading, zone=value.heading.zone or zone)) for value in values]


def _cantilever_zones(zones: set[str], tip_on_left: bool) -> dict[str, str]:
    """A project file has a cantilever's bars as support / tip; or, with a zone between those, from left to right."""
    if zones.isdisjoint({"root", "tip"}):
        return {}
    if "tip" not in zones:
        # Beside "pangkal", "ujung" is the tip.
        return {"root": "support", "support": "midspan"} if "midspan" not in zones else {"root": "support"}
    if "midspan" not in zones:
        return {"root": "support", "tip": "midspan"}
    root, tip = ("right", "left") if tip_on_left else ("left", "right")
    return {"root": root, "support": root, "tip": tip}


def _faced(value: Value, is_cantilever: bool) -> Value:
    """Bars in tension lie on top over a support and below in a span. Raises ValueError."""
    heading = value.heading
    if not heading.stress:
        return value
    if not heading.zone and not is_cantilever:
        raise ValueError(say("error.which-face"))
    hogs = is_cantilever or heading.zone != "midspan"
    on_top = hogs == (heading.stress == "tension")
    return replace(value, heading=replace(heading, route=("top",) if on_top else ("bottom",), stress=""))


def zoned_cells(records: Sequence[Record], remarks: Remarks) -> tuple[list[Value], list[Value]]:
    """The filled and the empty cells of one row, or of a row for each zone."""
    name = records[0].text(NAME)[:60]
    for given in (record.get(ZONE) for record in records):
        if given and not zone_of(str(given.data)):
            remarks.refuse(given.place, name, say("error.not-a-zone", text=given.data))
    filled = [value for record in records for value in _with_row_zone(record, record.values)]
    empty = [value for record in records for value in _with_row_zone(record, record.empty)]
    supports = " ".join(str(value.data) for value in filled if value.heading.route == ("supports",))
    zones = {value.heading.zone for value in filled}
    if "tip" in zones and supports and not _FREE.search(supports):
        tip = next(value for value in filled if value.heading.zone == "tip" and value.heading.route != NAME)
        remarks.refuse(tip.place, name, say("error.tip-or-seat"))
    renamed = _cantilever_zones(zones, tip_on_left=bool(re.match(r"\W*(free|bebas)", supports, re.IGNORECASE)))
    spans = next((value.data for value in filled if value.heading.route == ("spans",)), "")
    is_cantilever = bool(renamed) or (bool(_FREE.search(supports)) and isinstance(spans, str))

    def settled(values: list[Value], must_tell: bool) -> list[Value]:
        kept = []
        for value in values:
            zone = renamed.get(value.heading.zone, value.heading.zone)
            try:
                kept.append(_faced(replace(value, heading=replace(value.heading, zone=zone)), is_cantilever))
            except ValueError as error:
                if must_tell:
                    remarks.refuse(value.place, name, str(error))
        return kept

    return settled(filled, must_tell=True), settled(empty, must_tell=False)
