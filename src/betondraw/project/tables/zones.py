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


def _in_zone(value: Value, zone: str) -> Value:
    return value if zone == value.heading.zone else replace(value, heading=replace(value.heading, zone=zone))


def _with_row_zone(record: Record, values: Sequence[Value]) -> list[Value]:
    """A row that names a zone gives it to its cells."""
    zone = zone_of(record.text(ZONE))
    if zone in ("", WHOLE_SPAN):
        return list(values)
    return [_in_zone(value, value.heading.zone or zone) for value in values]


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
    """Bars in tension lie on top over a support and below in a span. With no zone, they keep their `stress`."""
    heading = value.heading
    if not heading.stress or not (heading.zone or is_cantilever):
        return value
    hogs = is_cantilever or heading.zone != "midspan"
    on_top = hogs == (heading.stress == "tension")
    return replace(value, heading=replace(heading, route=("top",) if on_top else ("bottom",), stress=""))


def _supports(filled: Sequence[Value]) -> str:
    return " ".join(str(value.data) for value in filled if value.heading.route == ("supports",))


def _ask_of_zones(records: Sequence[Record], filled: Sequence[Value], remarks: Remarks) -> None:
    """Refuses a zone that is not known, and a "free" end of a beam that is held at both."""
    name = records[0].text(NAME)[:60]
    for given in (record.get(ZONE) for record in records):
        if given and not zone_of(str(given.data)):
            remarks.refuse(given.place, name, say("error.not-a-zone", text=given.data))
    tips = [value for value in filled if value.heading.zone == "tip" and value.heading.route != NAME]
    supports = _supports(filled)
    if tips and supports and not _FREE.search(supports):
        remarks.refuse(tips[0].place, name, say("error.tip-or-seat"))


def _settled(values: Sequence[Value], renamed: dict[str, str], is_cantilever: bool) -> list[Value]:
    in_zones = (_in_zone(value, renamed.get(value.heading.zone, value.heading.zone)) for value in values)
    return [_faced(value, is_cantilever) for value in in_zones]


def zoned_cells(records: Sequence[Record], remarks: Remarks) -> tuple[list[Value], list[Value]]:
    """The filled and the empty cells of one row, or of a row for each zone."""
    filled = [value for record in records for value in _with_row_zone(record, record.values)]
    empty = [value for record in records for value in _with_row_zone(record, record.empty)]
    _ask_of_zones(records, filled, remarks)
    tip = _FREE.search(_supports(filled))
    renamed = _cantilever_zones({value.heading.zone for value in filled}, tip_on_left=bool(tip and tip.start() < 3))
    has_several_spans = any(value.heading.route == ("spans",) and not isinstance(value.data, str) for value in filled)
    is_cantilever = bool(renamed or tip) and not has_several_spans
    filled = _settled(filled, renamed, is_cantilever)
    for value in filled:
        if value.heading.stress:
            remarks.refuse(value.place, records[0].text(NAME)[:60], say("error.which-face"))
    return [value for value in filled if not value.heading.stress], _settled(empty, renamed, is_cantilever)
