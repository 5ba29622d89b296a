"""From a slab's loads to the moments and shears of its sections."""

from __future__ import annotations

from dataclasses import replace
from functools import lru_cache

from betondraw.members.slab.model import AXES, Slab
from betondraw.members.slab.strength.demands import Demands, Moment, load_on
from betondraw.members.slab.strength.flat import add_strips
from betondraw.members.slab.strength.panels import add_panels, spanning
from betondraw.sni.editions import Edition


def _as_given(slab: Slab, moment: Moment) -> Moment:
    slot = moment.slot
    if not (given := slab.moments[slot.axis]):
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
    """The way of the bars that lie nearest the faces: the one that works hardest."""
    if slab.column:
        return int(max(slab.spans[1]) > max(slab.spans[0]))
    work = [0.0, 0.0]
    for index in slab.panels():
        axis = min(spanning(slab, index), key=lambda k: slab.clear(k, index[k]))
        lever = slab.clear(axis, index[axis]) * (2.5 if slab.overhangs(axis, index[axis]) else 1)
        work[axis] += lever**2 * slab.clear(0, index[0]) * slab.clear(1, index[1])
    return max(AXES, key=work.__getitem__)
