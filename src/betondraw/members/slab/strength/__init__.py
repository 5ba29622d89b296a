"""From a slab's loads to the moments and shears of its sections."""

from __future__ import annotations

from dataclasses import replace
from functools import lru_cache

from betondraw.members.slab.model import Slab
from betondraw.members.slab.strength.demands import Demands, Moment, load_on
from betondraw.members.slab.strength.flat import add_strips
from betondraw.members.slab.strength.panels import add_panels, spanning
from betondraw.sni.editions import Edition

_CANTILEVER_LEVER = 2.5  # a cantilever bends about as much as a span this many times as long


def _as_given(slab: Slab, moment: Moment) -> Moment:
    """The section with the engineer's moment in place of the computed one, if there is one."""
    slot = moment.slot
    given = slab.moments[slot.axis]
    if not given:
        return moment
    span = sum(moment.at > line for line in slab.lines[slot.axis][1:-1])
    value = given.hogging[slot.line] if slot.face == "top" else given.sagging[span]
    action = "one-way" if value and moment.action == "shrinkage" else moment.action
    return replace(moment, value=value, action=action, working="", clause="")


@lru_cache(maxsize=16)
def _demands(slab: Slab, edition: Edition) -> Demands:
    demands = Demands(load_on(slab, edition))
    if slab.column:
        add_strips(slab, demands)
        return demands
    add_panels(slab, demands, edition)
    demands.moments = [_as_given(slab, moment) for moment in demands.moments]
    if all(slab.moments):
        demands.corners = [
            replace(corner, moment=max(given.sagging[k] for given, k in zip(slab.moments, corner.panel) if given))
            for corner in demands.corners
        ]
    return demands


def demands_on(slab: Slab, edition: Edition) -> Demands:
    """With no loads, those of its own weight, which still say where bars are needed. The result is shared."""
    return _demands(replace(slab, name="", chosen=(), distribution=None), edition)


def outer_axis(slab: Slab) -> int:
    """The direction of the bars that lie nearest the faces: the one that has most bending over the whole field."""
    if slab.column:
        return 1 if max(slab.spans[1]) > max(slab.spans[0]) else 0
    bending = [0.0, 0.0]
    for index in slab.panels():
        axis = min(spanning(slab, index), key=lambda k: slab.clear(k, index[k]))
        lever = slab.clear(axis, index[axis])
        if slab.overhangs(axis, index[axis]):
            lever *= _CANTILEVER_LEVER
        bending[axis] += lever**2 * slab.clear(0, index[0]) * slab.clear(1, index[1])
    return 1 if bending[1] > bending[0] else 0
