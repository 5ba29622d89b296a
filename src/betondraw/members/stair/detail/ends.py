"""How a stair's main bars are anchored: their bond, and their hooks in the beams."""

from __future__ import annotations

import math
from itertools import product

import numpy as np

from betondraw.core.callouts import BarSize
from betondraw.core.geometry.path import Line, Path
from betondraw.core.geometry.vectors import Point, X, Y, Z, add, lift, round_down, shifted
from betondraw.members.stair.detail.concrete import hook_cover
from betondraw.members.stair.model import Seat, Stair
from betondraw.sni import hooks, lengths
from betondraw.sni.editions import Edition


def bend_radius(size: BarSize) -> float:
    return (hooks.bar_bend_diameter(size.diameter) + size.diameter) / 2


def hook_in(stair: Stair, seat: Seat, entry: Point, heading: Point, size: BarSize, edition: Edition) -> Path:
    """The hook of a bar that enters a beam at `entry`, as deep as it can go.

    A square hook is tried first, then one with an upright tail, then a 180° one; each downward, then upward.
    """
    db, radius, cover = size.diameter, bend_radius(size), hook_cover(stair) + size.diameter / 2
    left, right = sorted((seat.face + seat.outward * (stair.cover + db / 2), seat.back - seat.outward * cover))
    low = np.array([left, seat.bottom + cover])
    # Where it must, a bar passes over the beam's own top bars, as a slab's does.
    highs = [np.array([right, seat.top - down]) for down in (cover, stair.cover + db / 2)][0 if heading[1] else 1 :]
    slope = math.degrees(math.asin(heading[1]))
    upright = [(-math.copysign(1, slope), 90 + abs(slope))] if slope else []
    needed = lengths.hook_development_length(db, stair.grade(size), stair.fc, edition, covered=True)
    start = lift(entry, Y)
    lead = Path((Line(add(start, lift(heading, Y), -1.0), start),))
    trials = []
    for high, (way, degrees) in product(highs, ((-1.0, 90.0), (1.0, 90.0), *upright, (-1.0, 180.0), (1.0, 180.0))):
        hook = Path(lead.hooked((0.0, 0.0, way), degrees, radius, hooks.bar_tail(db, degrees)).segments[1:])
        points = hook.points[:, (X, Z)]
        room = [((high if heading[k] > 0 else low)[k] - points[:, k]) / heading[k] for k in (0, 1) if heading[k]]
        advance = max(round_down(float(np.min(room)), 1), 0.0)
        points = points + np.multiply(heading, advance)
        outside = max(0.0, float((low - points[1:]).max()), float((points[1:] - high).max()))
        lacking = max(0.0, needed - advance - radius - db / 2)
        trials.append((round(outside), lacking, hook.moved(lift(shifted((0.0, 0.0), heading, advance), Y))))
    return min(trials, key=lambda trial: trial[:2])[2]
