"""Top bars over the beams and walls that lie under a panel, and are none of the field's lines."""

from __future__ import annotations

from betondraw.core.geometry.vectors import round_up
from betondraw.members.slab.detail.layout import Layout
from betondraw.members.slab.detail.mats import LEAST_BREAK
from betondraw.members.slab.detail.runs import End
from betondraw.members.slab.model import oriented
from betondraw.members.slab.strength.lengths import straight_length
from betondraw.members.slab.strength.part_way import hogged_bearers


def add_over_bearers(layout: Layout, axis: int) -> None:
    """Lays the top bars along `axis`. Those that come near the slab's edge run on to it."""
    slab = layout.slab
    for slot, bearer, reach, _ in hogged_bearers(slab):
        callout = slab.callout(slot)
        if slot.axis != axis or not callout:
            continue
        size = callout.size
        past_face = round_up(max(reach, straight_length(slab, size, 100, "top", layout.edition)), 50)
        first = End.free(bearer.faces[0] - past_face)
        last = End.free(bearer.faces[1] + past_face)
        band = slab.bands[axis][slot.band]
        if first.at < slab.edges(axis, 0)[1] + LEAST_BREAK:
            first = layout.edge_end("top", axis, 0, band, size)
        if last.at > slab.edges(axis, -1)[0] - LEAST_BREAK:
            last = layout.edge_end("top", axis, 1, band, size)
        run = layout.threaded_run("top", axis, "main", size, callout.spacing, bearer.stretch, (first, last))
        layout.zones[axis].append(oriented(axis, run.stretch, bearer.stretch))
        layout.runs.append(run)
