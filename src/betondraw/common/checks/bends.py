"""Each bar by itself: bend diameters, hook tails and length."""

from __future__ import annotations

import math

import numpy as np

from betondraw.common.checks.ends import end_hook
from betondraw.common.checks.ledger import Ledger, Place
from betondraw.common.checks.survey import Survey
from betondraw.core.cage import LONGITUDINAL, TIES, BarSet
from betondraw.core.geometry.distance import chord_distances
from betondraw.core.geometry.path import EASE_SLOPE, MOST_EASE, Path
from betondraw.core.geometry.vectors import add, dot
from betondraw.core.places import WHOLE
from betondraw.core.rules import Rule
from betondraw.sni import hooks


def _check_tails(place: Place, bars: BarSet, clause: str) -> None:
    """A main bar may end straight. A tie that does lacks the whole tail of a 135° hook."""
    db = bars.size.diameter
    is_main = bars.role in LONGITUDINAL
    for end in (0, 1):
        hook = end_hook(bars.path, end)
        if hook:
            degrees = round(math.degrees(hook.bend.turn), 3)
            required = hooks.bar_tail(db, degrees) if is_main else hooks.tie_tail(db, degrees)
            place.least(Rule.HOOK_TAIL, clause, required, hook.tail.length)
        elif not is_main:
            place.least(Rule.HOOK_TAIL, clause, hooks.tie_tail(db, 135), 0)


def _check_hook_angles(place: Place, bars: BarSet) -> None:
    """A hoop has a seismic hook at both ends, and a crosstie at one. On a ring, 90° is enough (25.3.4, 25.3.5)."""
    found = (end_hook(bars.path, end) for end in (0, 1))
    angles = [round(math.degrees(hook.bend.turn)) if hook else 0 for hook in found]
    angle = max(angles) if bars.role == "crosstie" else min(angles)
    is_ring = bars.role == "hoop" and len(bars.path.lines) <= 2
    place.least(Rule.SEISMIC_HOOK, "25.3.4", 90 if is_ring else hooks.SEISMIC_HOOK, angle, "°")


def _check_easing(place: Place, path: Path) -> None:
    """How far an eased bar lies from the bar that the yard makes, and how steeply it leaves that line."""
    made = path.as_made.rod(0.0)
    corners = np.array([path.start, *(segment.end for segment in path.segments)])
    spots = np.repeat(corners, 2 * len(made), axis=0).reshape(-1, 2, 3)
    distances = chord_distances(spots, np.tile(made, (len(corners), 1, 1))).reshape(len(corners), -1)
    place.most(Rule.EASING, "", MOST_EASE, round(float(distances.min(axis=1).max())))
    headings = [line.exit for line in path.as_made.lines]
    cosine = min(max(abs(dot(line.exit, heading)) for heading in headings) for line in path.lines)
    place.most(Rule.EASING, "", 100 / EASE_SLOPE, round(100 * math.tan(math.acos(min(cosine, 1.0))), 1), "%")


def check(survey: Survey, ledger: Ledger) -> None:
    """Every bar fits the stock length, and is bent as 25.3.1 asks of main bars and 25.3.2 of ties."""
    for bars in survey.cage.bars:
        db = bars.size.diameter
        path = bars.path
        is_main = bars.role in LONGITUDINAL
        clause = "25.3.1" if is_main else "25.3.2"
        middle = add(path.segments[len(path.segments) // 2].start, bars.offsets[0])
        place = ledger.at(WHOLE, middle)
        place.most(Rule.STOCK_LENGTH, "", survey.member.stock, path.as_made.length, size=bars.size)
        if path.made:
            _check_easing(place, path)
        if path.arcs:
            required = hooks.bar_bend_diameter(db) if is_main else hooks.tie_bend_diameter(db)
            inside_diameter = 2 * min(arc.radius for arc in path.arcs) - db
            place.least(Rule.BEND_DIAMETER, clause, required, inside_diameter)
        if is_main or bars.role in TIES:
            _check_tails(place, bars, f"{clause} tail")
        if bars.role in ("hoop", "crosstie"):
            _check_hook_angles(place, bars)
