"""Each bar by itself: bend diameters, hook tails and length."""

from __future__ import annotations

import math

from betondraw.common.checks.ledger import Ledger
from betondraw.common.checks.survey import Survey
from betondraw.core.cage import LONGITUDINAL, TIES
from betondraw.core.geometry.path import Arc, Line, Path
from betondraw.core.geometry.vectors import add
from betondraw.core.places import WHOLE
from betondraw.sni import hooks


def end_hook(path: Path, end: int, axis: int | None = None) -> tuple[Arc, Line] | None:
    """The bend and tail at a path's start (0) or end (1), if it has a hook there. A leg up `axis` is no tail."""
    if len(path.segments) < 3:
        return None
    tail, bend = (path.segments[0], path.segments[1]) if end == 0 else (path.segments[-1], path.segments[-2])
    if isinstance(bend, Arc) and isinstance(tail, Line) and bend.turn > math.radians(88):
        return None if axis is not None and tail.exit[axis] > 0.99 else (bend, tail)
    return None


def check(survey: Survey, ledger: Ledger) -> None:
    for bars in survey.cage.bars:
        db, main, path = bars.size.diameter, bars.role in LONGITUDINAL, bars.path
        middle = add(path.segments[len(path.segments) // 2].start, bars.offsets[0])
        place, clause = ledger.at(WHOLE, middle), "25.3.1" if main else "25.3.2"
        place.most("stock-length", "", survey.member.stock, path.length, size=bars.size)
        if path.arcs:
            least = hooks.bar_bend_diameter(db) if main else hooks.tie_bend_diameter(db)
            place.least("bend-diameter", clause, least, 2 * min(arc.radius for arc in path.arcs) - db)
        for end in (0, 1) if main or bars.role in TIES else ():
            if hook := end_hook(path, end):
                degrees = round(math.degrees(hook[0].turn), 3)
                place.least(
                    "hook-tail",
                    f"{clause} tail",
                    (hooks.bar_tail if main else hooks.tie_tail)(db, degrees),
                    hook[1].length,
                )
            elif not main:
                place.least("hook-tail", f"{clause} tail", hooks.tie_tail(db, 135), 0)
