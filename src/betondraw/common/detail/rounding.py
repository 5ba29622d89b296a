"""Legs that a bender can set, and bars that can be told apart. Lengths are in mm.

A leg is measured outside, as the schedule gives it, and is a multiple of `STEP` in the placed steel itself. A leg that
ends freely or in a lap is lengthened to a multiple of `FAMILY`, so that bars which nearly agree become one mark.
"""

from __future__ import annotations

import math
from collections.abc import Sequence

from betondraw.core.geometry.path import Arc, Line, Path
from betondraw.core.geometry.vectors import Vec, add, lift, round_down, round_up

STEP = 5.0
FAMILY = 50.0


def absorbed(length: float, spare: float = FAMILY) -> float:
    """A leg lengthened to a multiple of `FAMILY` if that adds no more than `spare`, and else to one of `STEP`."""
    generous = round_up(length, FAMILY)
    return generous if generous - length <= spare else round_up(length, STEP)


def set_back(radius: float, diameter: float, degrees: float) -> float:
    """What a bend, whose centre line has `radius`, adds to the outside dimension of each leg beside it."""
    return (radius + diameter / 2) * math.tan(math.radians(min(degrees, 90)) / 2)


def round_tail(least: float, radius: float, diameter: float, degrees: float) -> float:
    """The straight of a hook: `least` or a little more, so that its leg is a multiple of `STEP`."""
    bend = set_back(radius, diameter, degrees)
    return round_up(least + bend, STEP) - bend


def last_leg(path: Path, diameter: float) -> float:
    """The outside dimension of the leg at the end of a path that is not eased."""
    leg = path.segments[-1].length
    if len(path.segments) > 1 and isinstance(bend := path.segments[-2], Arc):
        leg += set_back(bend.radius, diameter, math.degrees(bend.turn))
    return leg


def lengthened(path: Path, by: float) -> Path:
    """The path with its last straight longer, or shorter if `by` is negative."""
    last = path.segments[-1]
    return Path((*path.segments[:-1], Line(last.start, add(last.end, last.exit, by))))


def with_round_end(path: Path, diameter: float, spare: float = FAMILY) -> Path:
    """The path with its last leg `absorbed`. For its first leg, reverse it. Round a bar first, and then ease it."""
    leg = last_leg(path, diameter)
    return lengthened(path, absorbed(leg, spare) - leg)


def crank_corner(offset: float, run: float, diameter: float) -> float:
    """By how much the outside of a leg is longer than its centre line, at one corner of a crank."""
    return diameter / 2 * math.tan(math.atan2(offset, run) / 2)


def crank_run(offset: float, least_run: float, diameter: float) -> float:
    """The length along the bar of a crank by `offset`: `least_run` or a little more, so that its leg is round."""
    leg = round_up(math.hypot(offset, least_run) + 2 * crank_corner(offset, least_run, diameter), STEP)
    run = least_run
    for _ in range(4):  # the corners change very little with the run
        run = math.sqrt((leg - 2 * crank_corner(offset, run, diameter)) ** 2 - offset**2)
    return run


def with_round_cranks(corners: Sequence[Vec], axis: int, diameter: float, step: float = STEP) -> list[Vec]:
    """Each crank moved back toward the first corner, until the leg before it is a multiple of `step`.

    The first and last corners are the bar's tips, or the outsides of its hooks. Each pair between them is a crank.
    """
    points = list(corners)
    behind = 0.0  # what the crank before adds to this leg
    for k in range(1, len(points) - 2, 2):
        run = points[k + 1][axis] - points[k][axis]
        offset = math.sqrt(max(math.dist(points[k], points[k + 1]) ** 2 - run**2, 0.0))
        ahead = crank_corner(offset, abs(run), diameter)
        leg = behind + abs(points[k][axis] - points[k - 1][axis]) + ahead
        back = lift((0.0, 0.0), axis, -math.copysign(leg - round_down(leg, step), run))
        points[k] = add(points[k], back)
        points[k + 1] = add(points[k + 1], back)
        behind = ahead
    return points
