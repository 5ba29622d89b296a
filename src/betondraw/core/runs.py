"""Straight runs of longitudinal bars that lie side by side, and those of them that are laps."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np
import shapely

from betondraw.core.cage import LONGITUDINAL, BarSet, Cage, CutBar
from betondraw.core.geometry.vectors import Floats, Indices, Vec, add, cross, dot, scaled, square_to

CONTACT = 2.0  # bars this close touch
_REACH = 400.0  # further neighbours govern nothing
_SHORTEST_RUN, _LEAST_OVERLAP = 200.0, 20.0


@dataclass(frozen=True)
class Lap:
    """`start` and `end` are the ends of the stretch that two touching bars share, on the first bar."""

    first: BarSet
    second: BarSet
    start: Vec
    end: Vec

    @property
    def middle(self) -> Vec:
        return scaled(add(self.start, self.end), 0.5)


@dataclass(frozen=True)
class Neighbours:
    """Pairs of parallel runs, as arrays: their sets, clear gap, the step between them, and the stretch they share."""

    sets: Indices
    gaps: Floats
    steps: Floats
    starts: Floats
    ends: Floats
    lapped: np.ndarray


def _by_heading(cage: Cage) -> dict[Vec, list[tuple[int, Vec, Vec, bool, bool]]]:
    """Each run as its set, its two ends, and whether each of those is a tip of the bar."""
    runs: dict[Vec, list[tuple[int, Vec, Vec, bool, bool]]] = {}
    for index, bars in enumerate(cage.bars):
        if bars.role not in LONGITUDINAL or not (lines := bars.path.lines):
            continue
        heading = max(lines, key=lambda line: line.length).exit
        x, y, z = (round(part, 9) + 0.0 for part in max(heading, scaled(heading, -1), key=lambda v: round(sum(v), 6)))
        for line in lines:
            if line.length >= _SHORTEST_RUN and abs(along := dot(line.exit, (x, y, z))) > 0.99999:
                tips = [line is bars.path.segments[0], line is bars.path.segments[-1]]
                start, end = (line.start, line.end) if along > 0 else (line.end, line.start)
                first, last = tips if along > 0 else tips[::-1]
                runs.setdefault((x, y, z), []).extend(
                    (index, add(start, o), add(end, o), first, last) for o in bars.offsets
                )
    return runs


def neighbours(cage: Cage) -> Iterator[Neighbours]:
    for heading, runs in _by_heading(cage).items():
        sets, starts, ends, opens, closes = (np.array(column) for column in zip(*runs))
        side = square_to((0.0, 1.0, 0.0) if abs(heading[1]) < 0.9 else (1.0, 0.0, 0.0), heading)
        low, high, sideways = starts @ heading, ends @ heading, starts @ np.array([side, cross(heading, side)]).T
        boxes = shapely.box(low, sideways[:, 0] - _REACH / 2, high, sideways[:, 0] + _REACH / 2)
        i, j = shapely.STRtree(boxes).query(boxes)
        first, last = np.maximum(low[i], low[j]), np.minimum(high[i], high[j])
        keep = (i < j) & (last - first > _LEAST_OVERLAP) & (np.abs(sideways[i, 1] - sideways[j, 1]) < _REACH)
        i, j, first, last = i[keep], j[keep], first[keep], last[keep]
        steps = starts[j] - starts[i] - (low[j] - low[i])[:, None] * heading
        radii = np.array([bars.radius for bars in cage.bars])[sets]
        gaps = np.linalg.norm(steps, axis=1) - radii[i] - radii[j]
        # Touching bars are a lap only if one begins there and the other ends there.
        handing_over = np.zeros(len(i), bool)
        for a, b in ((i, j), (j, i)):
            handing_over |= (
                opens[a] & closes[b] & (low[a] >= low[b]) & (high[b] <= high[a]) & (high[a] - low[b] > last - first + 1)
            )
        ends_of = [starts[i] + (at - low[i])[:, None] * heading for at in (first, last)]
        lapped = handing_over & (np.abs(gaps) <= CONTACT)
        yield Neighbours(np.stack([sets[i], sets[j]], axis=1), gaps, steps, ends_of[0], ends_of[1], lapped)


def laps(cage: Cage, pairs: Iterable[Neighbours] | None = None) -> list[Lap]:
    """Kept with the cage, as a cached property is. `pairs` are its neighbours, if those are at hand."""
    found: list[Lap] | None = vars(cage).get("_laps")
    if found is None:
        found = vars(cage)["_laps"] = [
            Lap(cage.bars[a], cage.bars[b], tuple(start), tuple(end))
            for own in (neighbours(cage) if pairs is None else pairs)
            if own.lapped.any()
            for (a, b), start, end in zip(*(part[own.lapped].tolist() for part in (own.sets, own.starts, own.ends)))
        ]
    return found


def once_each(cage: Cage, at: float) -> list[CutBar]:
    """The bars that cross a plane, with each lap counted once: in its outer bar's place, as its thinner bar."""
    left, bottom, right, top = cage.own.bounds(at)
    centre = ((left + right) / 2, (bottom + top) / 2)
    kept: list[CutBar] = []
    for bar in sorted(cage.cut(at), key=lambda bar: -math.dist(bar.at, centre)):
        touching = (
            k
            for k, other in enumerate(kept)
            if math.dist(bar.at, other.at) <= bar.bars.radius + other.bars.radius + CONTACT
        )
        if (partner := next(touching, None)) is None:
            kept.append(bar)
        elif bar.bars.size < kept[partner].bars.size:
            kept[partner] = bar._replace(at=kept[partner].at)
    return kept
