"""The bars round a wall's openings (11.7.5.1)."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from betondraw.common.checks.ledger import Ledger
from betondraw.core.cage import BarSet
from betondraw.core.findings import joined, phrase
from betondraw.core.geometry.vectors import Point, Vec, X, Z, add
from betondraw.core.places import storey_place
from betondraw.core.rules import Rule
from betondraw.members.wall.checks.anchorage import Bonds
from betondraw.members.wall.checks.placed_steel import WallSteel
from betondraw.members.wall.model import Opening
from betondraw.sni import walls

# A bar further than this from an edge, in mm, does not trim it.
_VERTICAL_REACH = 450.0
_HORIZONTAL_REACH = 500.0


class _Trimmer(NamedTuple):
    bars: BarSet
    at: Vec
    past: float  # how far it runs past the nearer of the opening's corners


def _unbroken(spans: list[tuple[float, float]], z: float) -> tuple[float, float]:
    """How far down and up from `z` a line of bars runs without a break. `spans` are in the order of their feet."""
    high = z
    for foot, head in spans:
        if foot <= high:
            high = max(high, head)
    low = z
    for foot, head in sorted(spans, key=lambda span: -span[1]):
        if head >= low:
            low = min(low, foot)
    return low, high


def _vertical_trimmers(steel: WallSteel, opening: Opening, jamb: float, way: int, reach: float) -> Iterator[_Trimmer]:
    """The lines of bars beside the jamb at x = `jamb`, whose concrete lies to the side `way` (±1)."""
    middle = (opening.bottom + opening.top) / 2
    web = steel.wall.legs[0]
    in_web = [bar for bar in steel.cage.cut(middle) if web.holds(bar.at)]
    near = [bar for bar in in_web if 0 < (bar.at[X] - jamb) * way < reach]
    counted: list[Point] = []
    for bar in sorted(near, key=lambda bar: -bar.bars.radius):
        db = bar.bars.size.diameter
        laps_one_counted = any(math.dist(bar.at, other) < 1.5 * db + 20 for other in counted)
        if laps_one_counted or db < walls.TRIMMER_SIZE:
            continue
        counted.append(bar.at)
        low, high = _unbroken(steel.spans_at(bar.at, db), middle)
        below = opening.bottom - low if low > 0 else math.inf  # starters in the footing have their own check
        yield _Trimmer(bar.bars, (*bar.at, middle), min(high - opening.top, below))


def _horizontal_trimmers(steel: WallSteel, opening: Opening, edge: float, way: int) -> Iterator[_Trimmer]:
    """The bars along the head or sill at z = `edge`, whose concrete lies to the side `way` (±1)."""
    for bars in steel.cage.bars:
        if bars.role != "side" or bars.size.diameter < walls.TRIMMER_SIZE:
            continue
        start, end = bars.path.extent(X)
        past = min(opening.left - start, end - opening.right)
        if past > 0 and 0 < (bars.path.start[Z] - edge) * way < _HORIZONTAL_REACH:
            for offset in bars.offsets:
                yield _Trimmer(bars, add(bars.path.start, offset), past)


def check_trimmers(steel: WallSteel, bonds: Bonds, ledger: Ledger) -> None:
    """Each edge of an opening needs a bar for each curtain, developed past the corners."""
    wall = steel.wall
    for opening in wall.openings:
        storey = storey_place(wall.storey_at(opening.bottom))
        where = joined(storey, phrase("place.wall-opening", x=opening.left + wall.length / 2))
        place = ledger.at(where, (opening.left, 0.0, opening.top))
        size = opening.trimmers.sizes[0]
        # Many trimmers take more room: each pair has its laps, and a gap.
        reach = max(_VERTICAL_REACH, 200 + 4 * size.diameter * len(opening.trimmers) / wall.curtains)
        edges = [
            _vertical_trimmers(steel, opening, opening.left, -1, reach),
            _vertical_trimmers(steel, opening, opening.right, 1, reach),
            _horizontal_trimmers(steel, opening, opening.top, 1),
        ]
        if opening.bottom > 0:
            edges.append(_horizontal_trimmers(steel, opening, opening.bottom, -1))
        for trimmers in map(list, edges):
            if size.diameter >= walls.TRIMMER_SIZE and opening in wall.trimmed:
                placed = [trimmer for trimmer in trimmers if trimmer.bars.size.diameter >= size.diameter]
                place.least(Rule.CALLED_FOR, "", len(opening.trimmers), len(placed), "", cure="wall-trimmers")
            longest = sorted(trimmers, key=lambda trimmer: -trimmer.past)[: wall.curtains]
            place.least(Rule.OPENING_BARS, "11.7.5.1", wall.curtains, len(longest), "")
            for bars, at, past in longest:
                place.least(Rule.OPENING_BAR_ANCHORAGE, "11.7.5.1", bonds.development(bars, at), past, size=bars.size)
        if wall.special or wall.loaded:
            place.say("unchecked", Rule.WALL_SEGMENTS, "18.10.8" if wall.special else "11.5.1.1", "note.wall-segments")
