"""The main bars: bottom bars from end to end, and top bars over the supports."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import NamedTuple

from betondraw.core.cage import Role
from betondraw.core.callouts import Tie
from betondraw.core.geometry.vectors import round_up
from betondraw.core.member import Face
from betondraw.members.slab.detail.lanes import spread, threaded
from betondraw.members.slab.detail.layout import BEAM_BARS, End, Layout
from betondraw.members.slab.detail.runs import Hook, Run
from betondraw.members.slab.model import Band, Slot, oriented
from betondraw.members.slab.strength.limits import column_core
from betondraw.members.slab.strength.section import straight_length
from betondraw.sni import slabs

_LEAST_BREAK = 300.0  # top bars whose tips would be closer than this run through


class TopZone(NamedTuple):
    """The top bars over one line, or over several where they run through."""

    slots: tuple[Slot, ...]
    start: float
    end: float


def laid(layout: Layout, face: Face, axis: int, band: Band, callout: Tie, ends: tuple[End, End], role: Role) -> Run:
    """Bars at the callout's spacing across a band, clear of those that are there."""
    (start, first), (end, last), size = *ends, callout.size
    blocked = layout.blocked(face, axis, (start, end), band[:2], size)
    lanes = threaded(band[:2], callout.spacing, layout.room(face, axis, band[:2], size), blocked, layout.pitch(size))
    return Run(axis, face, role, size, tuple(lanes), start, end, layout.level(face, axis, size), (first, last))


def _in_ribs(layout: Layout, run: Run, band: Band, count: int) -> Run:
    slab, db = layout.slab, run.size.diameter
    assert slab.ribs
    widest = max(slab.ribs.width - 2 * slab.cover - db, (count - 1) * db)
    steps = [widest * (k / (count - 1) - 0.5) for k in range(count)] if count > 1 else [0.0]
    centres = [at for at in slab.rib_centres(run.axis, band) if not slab.column or at not in slab.lines[1 - run.axis]]
    return replace(run, lanes=tuple(at + step for at in centres for step in steps))


def _column_strip(layout: Layout, run: Run, band: Band, callout: Tie) -> list[Run]:
    """Bars pass inside each column's cage, and are hooked down into an outer one that is too short (8.7.4.2.2)."""
    slab, axis, db = layout.slab, run.axis, run.size.diameter
    centre, room = slab.lines[1 - axis][band.number], layout.room("bottom", axis, band[:2], run.size)
    half = min(column_core(slab, axis) - 1.5 * db, centre - room[0], room[1] - centre)
    count = max(callout.legs or 0, slabs.INTEGRITY_BARS)
    half = max(half if slab.ribs else min(half, callout.spacing / 2), (count - 1) * layout.pitch(run.size) / 2)
    through = replace(run, lanes=tuple(centre + half * (2 * k / (count - 1) - 1) for k in range(count)))
    if not slab.ribs:
        clear, step = half + layout.pitch(run.size), half + callout.spacing / 2
        sides = [
            ((band.low, centre - step), (room[0], centre - clear)),
            ((centre + step, band.high), (centre + clear, room[1])),
        ]
        (narrow, its_room), ((low, high), other_room) = sorted(sides, key=lambda side: side[0][1] - side[0][0])
        lanes = spread(narrow, callout.spacing, its_room)
        # At the slab's edge, what one side has no room for goes to the other.
        left = math.ceil((band.high - band.low) / callout.spacing - 1e-6) - count - len(lanes)
        lanes += spread((low, high), min(callout.spacing, max(high - low, 50.0) / max(left, 1)), other_room)
        run = replace(run, lanes=tuple(sorted(lanes)))
    whole = replace(run, lanes=tuple(sorted(run.lanes + through.lanes)))
    if slab.edges(axis, 0)[1] - run.start < straight_length(slab, run.size, whole.spacing, "bottom", layout.edition):
        inset = max(BEAM_BARS, slab.cover)
        start, end = slab.edges(axis, 0)[0] + inset, slab.edges(axis, -1)[1] - inset
        return [run, replace(through, start=start, end=end, hooks=(Hook(90), Hook(90)))]
    return [whole]


def bottom_runs(layout: Layout, slot: Slot, callout: Tie) -> list[Run]:
    slab, axis = layout.slab, slot.axis
    band = slab.bands[axis][slot.band]
    first, last = (layout.bottom_end(axis, end, band, callout.size) for end in (0, 1))
    working = any(own.slot == slot and own.action != "shrinkage" for own in layout.demands.moments)
    run = laid(layout, "bottom", axis, band, callout, (first, last), "main" if working else "distribution")
    if slab.ribs:
        run = _in_ribs(layout, run, band, callout.legs or 1)
    return _column_strip(layout, run, band, callout) if band.kind == "column" else [run]


def top_zones(layout: Layout, axis: int, number: int) -> list[TopZone]:
    slab, zones = layout.slab, list[TopZone]()
    size = layout.sizes.get(("top", axis), layout.holder.size)
    least = straight_length(slab, size, 100, "top", layout.edition)
    for line in slab.held(axis):
        if (slot := Slot("top", axis, number, line)) in layout.demands.reach:
            back, forward = (round_up(max(own, least), 50) if own else 0.0 for own in layout.demands.reach[slot])
            zone = TopZone((slot,), slab.edges(axis, line)[0] - back, slab.edges(axis, line)[1] + forward)
            if zones and zone.start - zones[-1].end < _LEAST_BREAK:
                before = zones.pop()
                zone = TopZone((*before.slots, slot), min(before.start, zone.start), max(before.end, zone.end))
            zones.append(zone)
    return zones


def zone_ends(layout: Layout, zone: TopZone, callout: Tie) -> tuple[End, End]:
    """Bars that come near the slab's edge run on to it."""
    slab, axis = layout.slab, zone.slots[0].axis
    band, (low, high) = slab.bands[axis][zone.slots[0].band], slab.extent[axis]
    first, last = (layout.top_end(axis, end, band, callout.size) for end in (0, 1))
    at_start = zone.slots[0].line == 0 or zone.start < low + _LEAST_BREAK
    at_end = zone.slots[-1].line == len(slab.spans[axis]) or zone.end > high - _LEAST_BREAK
    return first if at_start else End(zone.start), last if at_end else End(zone.end)


def _curtailed(layout: Layout, run: Run, slot: Slot) -> list[Run]:
    """Every other bar of a column strip stops sooner (Fig. 8.7.4.1.3a)."""
    slab, axis = layout.slab, slot.axis
    reach = max(layout.demands.reach[slot]) * slabs.SHORT_BAR_REACH / slabs.column_strip_reach(bool(slab.drop))
    head = (slab.drop.size[axis] - slab.supports[axis][0].width) / 2 if slab.drop else 0.0
    least = straight_length(slab, run.size, run.spacing, "top", layout.edition)
    reach, (low, high) = round_up(max(reach, least + head, 5 * slab.thickness), 50), slab.edges(axis, slot.line)
    start, end = max(run.start, low - reach), min(run.end, high + reach)
    if (start, end) == run.stretch:
        return [run]
    return [replace(run, lanes=run.lanes[::2]), replace(run, lanes=run.lanes[1::2], start=start, end=end)]


def add_top(layout: Layout, zone: TopZone) -> None:
    slab, slot = layout.slab, zone.slots[0]
    low, high = min(map(slab.top_width, zone.slots))
    axis, band = slot.axis, slab.bands[slot.axis][slot.band]._replace(low=low, high=high)
    layout.zones[axis].append(oriented(axis, (zone.start, zone.end), band[:2]))
    if callouts := [callout for own in zone.slots if (callout := slab.callout(own))]:
        callout = max(callouts, key=lambda own: (own.size.area / own.spacing, -own.spacing))
        callout = replace(callout, spacing=min(own.spacing for own in callouts))
        run = laid(layout, "top", axis, band, callout, zone_ends(layout, zone, callout), "main")
        curtail = band.kind == "column" and len(zone.slots) == 1 and not slab.moments[axis]
        layout.runs += _curtailed(layout, run, slot) if curtail else [run]


def add_mesh(layout: Layout, axis: int) -> None:
    """In the topping of a ribbed slab (9.8.1.7). It stops short of the hooks at the edges."""
    for band in layout.slab.bands[axis]:
        first, last = (End(layout.bottom_end(axis, end, band, layout.holder.size).at) for end in (0, 1))
        layout.runs.append(laid(layout, "top", axis, band, layout.holder, (first, last), "distribution"))
