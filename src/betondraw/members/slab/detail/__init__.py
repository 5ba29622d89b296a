"""A slab's cage. The outer bars are laid first; each later bar finds a lane between those before it."""

from __future__ import annotations

from collections.abc import Iterator

from betondraw.core.cage import Cage
from betondraw.core.findings import Finding, note, phrase
from betondraw.core.places import WHOLE
from betondraw.members.slab.detail import extras, holders, mats
from betondraw.members.slab.detail.bent_up import bent_up
from betondraw.members.slab.detail.concrete import concrete
from betondraw.members.slab.detail.layout import BEAM_BARS, Layout
from betondraw.members.slab.detail.runs import bar_set, lapped
from betondraw.members.slab.model import AXES, Slab, Slot
from betondraw.sni.editions import Edition


def _add_bottom(layout: Layout, slot: Slot) -> None:
    if callout := layout.slab.callout(slot):
        runs = mats.bottom_runs(layout, slot, callout)
        zones = mats.top_zones(layout, slot.axis, slot.band)
        layout.runs += (layout.slab.bent_up and bent_up(layout, runs[0], slot.band, zones)) or runs


def bottom_layout(slab: Slab, edition: Edition) -> Layout:
    layout = Layout(slab, edition)
    for axis in layout.axes():
        for band in range(len(slab.bands[axis])):
            _add_bottom(layout, Slot("bottom", axis, band))
    return layout


def _notes(layout: Layout, has_chairs: bool) -> Iterator[Finding]:
    slab, depth = layout.slab, -layout.inside("top")
    kinds = {support.kind for axis in AXES for support in slab.supports[axis]}
    if "beam" in kinds:
        key = "note.slab-beam-bars" if depth <= BEAM_BARS else "note.slab-beam-bars-lower"
        yield note("support-bars", "", WHOLE, phrase(key, depth=depth))
    if "column" in kinds:
        yield note("support-bars", "", WHOLE, phrase("note.slab-column-bars"))
    if not has_chairs:
        yield note("chairs", "", WHOLE, phrase("note.slab-spacers"))
    if slab.bent_up and not all(layout.cranks):
        yield note("bent-up", "", WHOLE, phrase("note.slab-straight"))


def detail_slab(slab: Slab, edition: Edition) -> Cage:
    layout = bottom_layout(slab, edition)
    for axis in layout.axes():
        if slab.ribs:
            mats.add_mesh(layout, axis)
        for band in range(len(slab.bands[axis])):
            for zone in mats.top_zones(layout, axis, band):
                mats.add_top(layout, zone)
    extras.add_corners(layout)
    extras.add_trimmers(layout)
    if not slab.ribs:
        holders.add_distribution(layout)
    runs = [piece for run in layout.runs for piece in lapped(slab, run, edition)]
    diagonals = extras.diagonals(layout) if slab.openings else []
    chairs = holders.chairs(layout, runs, diagonals)
    ordered = sorted(runs, key=lambda run: (run.face == "top", run.role != "main", run.axis))
    bars = (*(bar_set(slab, run) for run in ordered), *diagonals, *filter(None, [chairs]))
    return Cage(slab, concrete(slab), bars, notes=tuple(_notes(layout, chairs is not None)))
