"""Puts together a value that a table spreads over several cells: its zones, and a callout's pieces."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from betondraw.core.speaking import say
from betondraw.input.located import Data, Items
from betondraw.input.tables.remarks import Remarks
from betondraw.project.tables.records import Value
from betondraw.project.tables.values import listing
from betondraw.project.tables.vocabulary import COUNTED, Route

_ZONED = frozenset({"top", "bottom", "stirrups", "ties", "Mu_neg", "Mu_pos", "Vu", "Tu"})
_MEANT_ALONE = {"Mu_neg": "support", "Mu_pos": "midspan", "Vu": "support"}  # where a lone value acts
_NUMBER = re.compile(r"[\d.,]+( ?[cm]?m)?")


def _places(values: Sequence[Value]) -> str:
    """`beams.csv:4, column I and J`."""
    first, *others = dict.fromkeys(value.place for value in values)
    if not others:
        return first
    beside = [place.rpartition(" ")[2] for place in others if place.rpartition(" ")[0] == first.rpartition(" ")[0]]
    elsewhere = [place.rpartition(":")[2] for place in others if place.rpartition(" ")[2] not in beside]
    return f" {say('file.and')} ".join([first, *beside, *elsewhere])


def bar_name(value: Value, remarks: Remarks) -> Value:
    """A bare diameter, such as 16, as the deformed bar D16, with one warning for the file."""
    if not isinstance(value.data, str) or not _NUMBER.fullmatch(value.data):
        return value
    if "input.taken-as-deformed" not in remarks.said:
        remarks.warn(value.place, "input.taken-as-deformed")
    return replace(value, data=f"D{value.data}")


def _section(parts: dict[str, Value]) -> Value:
    if parts.keys() != {"width", "depth"}:
        raise ValueError(say("error.section-halved"))
    width = parts["width"]
    depth = parts["depth"]
    return Value(width.heading, f"{width.data} x {depth.data}", _places([width, depth]))


def _part_played(route: Route, cell: Value, parts: dict[str, Value]) -> str:
    """Which piece of the callout a cell holds, when its heading names only the key."""
    if not _NUMBER.fullmatch(str(cell.data)):
        part = "size"
    elif route[-1] in COUNTED:
        part = "count"
    elif "spacing" in parts and "size" not in parts:
        part = "size"  # a number beside a spacing is the diameter
    else:
        part = "spacing"
    if part in parts:
        raise ValueError(say(f"error.{part}-twice"))
    return part


def _callout_text(parts: dict[str, Value], size: Value, remarks: Remarks) -> str:
    count = str(parts["count"].data) if "count" in parts else ""
    spacing = str(parts["spacing"].data) if "spacing" in parts else ""
    if count == "0":
        return "-"
    bars = f"{count}{bar_name(size, remarks).data}"
    return f"{bars}-{spacing}" if spacing else bars


def _from_parts(route: Route, parts: dict[str, Value], size: Value | None, remarks: Remarks) -> Value | None:
    """`size` is the row's preferred one, which serves a count or spacing that has none. A size alone gives None."""
    whole = parts.get("")
    if whole and parts.keys() == {""} and not (size and _NUMBER.fullmatch(str(whole.data))):
        return whole
    if "width" in parts or "depth" in parts:
        return _section(parts)
    if whole:
        parts = parts | {_part_played(route, whole, parts): whole}
    if "count" not in parts and "spacing" not in parts:
        return None
    size = parts.get("size") or size
    if not size:
        raise ValueError(say("error.size-missing"))
    return Value(size.heading, _callout_text(parts, size, remarks), _places(list(parts.values())))


def _slashed(values: Sequence[Value], place: str) -> Data:
    """Each zone may hold a list, with an entry for each span."""
    lengths = {len(value.data) for value in values if isinstance(value.data, Items)}
    if len(lengths) > 1:
        raise ValueError(say("error.spans-differ"))
    if not lengths:
        return " / ".join(str(value.data) for value in values)
    columns = [value.data if isinstance(value.data, Items) else [value.data] * max(lengths) for value in values]
    return listing(((" / ".join(map(str, zones)), place) for zones in zip(*columns)), place)


def _left_and_right(zones: dict[str, Value]) -> Value:
    """A span's two supports or grid lines, as a list."""
    if zones.keys() != {"left", "right"}:
        raise ValueError(say("error.left-and-right"))
    first = next(iter(zones.values()))
    pair = [(zones[side].data, zones[side].place) for side in ("left", "right")]
    return replace(first, data=listing(pair, first.place))


def _along_span(key: str, zones: dict[str, Value], empty: Sequence[Value], remarks: Remarks) -> Value:
    """The zones as "support / midspan" or "left / midspan / right". A missing one takes the ends' value."""
    first = next(iter(zones.values()))
    sided = zones.keys() & {"left", "right"}
    order = ("left", "midspan", "right") if sided else ("support", "midspan")
    ends = zones.get("support") or zones.get("left") or zones.get("right") or first
    missing = [zone for zone in order if zone not in zones and (zone == "midspan" or "support" not in zones)]
    if missing:
        place = next((value.place for value in empty if value.heading.zone == missing[0]), ends.place)
        remarks.warn(place, "input.zone-empty", name=key, value=str(ends.data))
    used = [zones.get(zone, ends) for zone in order]
    return Value(first.heading, _slashed(used, _places(used)), _places(used))


def _from_zones(route: Route, zones: dict[str, Value], empty: Sequence[Value], remarks: Remarks) -> Value:
    """One value from those of the zones. The zone "" is a cell that names none."""
    first = next(iter(zones.values()))
    key = route[-1]
    if key in ("supports", "grid") and zones.keys() & {"left", "right"}:
        return _left_and_right(zones)
    if key not in _ZONED or zones.keys() == {""}:
        if len({"".join(str(value.data).lower().split()) for value in zones.values()}) > 1:
            raise ValueError(say("error.zones-differ"))
        return first
    if zones.keys() == {_MEANT_ALONE.get(key)}:
        return first
    if "" in zones:
        raise ValueError(say("error.whole-and-by-zone"))
    return _along_span(key, zones, empty, remarks)


def _by_zone(route: Route, values: Sequence[Value], size: Value | None, remarks: Remarks) -> dict[str, Value]:
    """The whole value of each zone, from its pieces."""
    by_zone: dict[str, dict[str, Value]] = {}
    for value in values:
        kept = by_zone.setdefault(value.heading.zone, {}).setdefault(value.heading.part, value)
        if kept.data != value.data:
            raise ValueError(say("error.cells-differ", text=value.data, place=value.place, first=kept.data))
    # A size that names no zone serves them all.
    shared = by_zone.pop("") if len(by_zone) > 1 and "" in by_zone and any(map(any, by_zone.values())) else {}
    if len(by_zone) > 1 and "" in by_zone and "" not in by_zone[""]:
        shared = by_zone.pop("")
    made = {zone: _from_parts(route, shared | parts, size, remarks) for zone, parts in by_zone.items()}
    return {zone: value for zone, value in made.items() if value}


def _spread(face: str, share: str, zones: dict[str, Value]) -> dict[str, Value]:
    """The zones in which a share of the bars lies; "" stands for all. Raises ValueError."""
    if any(not isinstance(value.data, str) for value in zones.values()):
        raise ValueError(say("error.shares-listed"))
    if zones.keys() == {""} and "/" in str(zones[""].data):
        callouts = str(zones[""].data).split("/")
        names = ("support", "midspan") if len(callouts) == 2 else ("left", "midspan", "right")
        return {zone: replace(zones[""], data=callout.strip()) for zone, callout in zip(names, callouts)}
    if share == "through" and len(zones) == 1:
        return {"": next(iter(zones.values()))}
    if share == "extra" and zones.keys() == {""}:
        return {"support" if face == "top" else "midspan": zones[""]}
    return zones


def _bars_in(zone: str, zones: dict[str, Value]) -> Value | None:
    """The bars that one share has in a zone, if any."""
    serving = (zone, "support", "") if zone in ("left", "right") else (zone, "")
    value = next((zones[name] for name in serving if name in zones), None)
    return value if value and value.data not in ("-", "–", "—", "0") else None


def _added(face: str, shares: dict[str, dict[str, Value]]) -> dict[str, Value]:
    """Through and extra bars, or the layers of a face, as one callout for each zone. Raises ValueError."""
    if "" in shares and shares.keys() & {"through", "layer 1"}:
        raise ValueError(say("error.whole-and-shares"))
    spread = [_spread(face, share, zones) for share, zones in shares.items()]
    named = {zone for zones in spread for zone in zones} - {""}
    ends = ("left", "right") if named & {"left", "right"} else ("support",)
    totals = {}
    for zone in (*ends, "midspan") if named else ("",):
        values = [value for zones in spread if (value := _bars_in(zone, zones))]
        if values:
            totals[zone] = Value(values[0].heading, "+".join(str(value.data) for value in values), _places(values))
    return totals


def joined(
    route: Route, values: Sequence[Value], empty: Sequence[Value], size: Value | None, remarks: Remarks
) -> Value | None:
    """All the cells of one key as one value. Raises ValueError."""
    names = dict.fromkeys(value.heading.share for value in values)
    # A size that names no share serves them all.
    sizes = [value for value in values if not value.heading.share and value.heading.part == "size"]
    shares = {}
    for share in names:
        cells = [value for value in values if value.heading.share == share]
        if share and not any(value.heading.part == "size" or not _NUMBER.fullmatch(str(value.data)) for value in cells):
            cells += sizes
        if zones := _by_zone(route, cells, size, remarks):
            shares[share] = zones
    zones = _added(route[-1], shares) if shares.keys() - {""} else shares.get("", {})
    return _from_zones(route, zones, empty, remarks) if zones else None
