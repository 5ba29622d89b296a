"""The cages of bored piles: bars from the cage's foot into the cap, and a spiral that is closer at the head."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from betondraw.common.detail.hooks import TOUCH, Hook, bend_radius, hooked_bar
from betondraw.common.detail.spiral import spiral
from betondraw.core.cage import BarSet
from betondraw.core.geometry.distance import Capsules
from betondraw.core.geometry.vectors import Point, Z, round_down, round_up, turned
from betondraw.members.footing.detail.lapping import lap_of, pieces
from betondraw.members.footing.model import Footing, PileCage, Piles
from betondraw.sni import footings, hooks, lengths, spacing
from betondraw.sni.editions import Edition

_SLIDES = 21
_SHORTEST_SHAFT = 600.0  # of spiral that is worth a pitch of its own
_UNDER_TOP_MAT = 10.0


def head(footing: Footing, piles: Piles) -> float:
    return piles.embedment - footing.thickness


def _foot(footing: Footing, piles: Piles, cage: PileCage) -> float:
    return -footing.thickness - min(cage.length, (piles.length or cage.length) - footing.cover)


def _inside_radius(footing: Footing, piles: Piles, cage: PileCage) -> float:
    return max(piles.section.width / 2 - footing.cover - cage.spiral.diameter, 2.0 * cage.bars.sizes[0].diameter)


class _Bars:
    """A pile's bars about the origin, each by its angle on the circle and the way of its hook: 1 out, -1 in, 0 none."""

    def __init__(self, footing: Footing, piles: Piles, cage: PileCage, edition: Edition) -> None:
        self.footing, self.size, self.count = footing, cage.bars.sizes[0], len(cage.bars)
        db, start, chord = self.size.diameter, head(footing, piles), 2 * math.sin(math.pi / self.count)
        self.radius = _inside_radius(footing, piles, cage) - db / 2
        bond = lengths.Bond(db, footing.fy, footing.fc, footing.cover, self.radius * chord)
        room = round_down(footing.room()[1] - _UNDER_TOP_MAT - start, 10)
        usual, general = (lengths.development_length(bond, m, edition) for m in (footing.development, "general"))
        pressed = lengths.compression_development_length(db, footing.fy, footing.fc, edition)
        bend, straight = bend_radius(self.size), max(general, pressed) <= room
        reach = start + (min(round_up(max(usual, general, pressed), 50), room) if straight else room)
        self.ways = (0,) if straight else (-1, 1) if (self.radius - 2 * bend) * chord >= db + 5 else (1,)
        hook = (math.pi * bend + hooks.bar_tail(db, 180) - bend - db / 2) * (not straight)
        lap = lap_of(footing, self.size, self.radius * chord, False, cage.fc, edition)
        # Whole stock bars hang from the top; the next laps beside each, on the circle.
        self.tiers = pieces(-reach, -_foot(footing, piles, cage), footing.stock, lap, (hook, 0))
        self.closest = self.angle_of(db * (1 + (len(self.tiers) > 1)) + spacing.gap_in_column(db, footing.aggregate))

    def angle_of(self, chord: float) -> float:
        return 2 * math.degrees(math.asin(min(chord / 2 / self.radius, 1.0)))

    def line(self, angle: float, way: int) -> Iterator[BarSet]:
        """From the top down."""
        for k, (low, high) in enumerate(self.tiers):
            spoke = turned((1.0, 0.0), angle + self.angle_of(self.size.diameter) * (k % 2))
            x, y = self.radius * spoke[0], self.radius * spoke[1]
            top = Hook(-low, 180, (way * spoke[0], way * spoke[1])) if way and not k else None
            path = hooked_bar([(x, y, -high), (x, y, -low)], self.size, Z, None, top)
            yield BarSet("main", self.size, self.footing.fy, path)

    def fitted(self, at: Point, starters: Capsules) -> tuple[tuple[float, int], ...]:
        """Evenly, and square to the mats. A bar that meets a starter slides round the circle until it is clear."""
        pitch = 360 / self.count
        play = max((pitch - self.closest) / 2, 0.0)
        slides = sorted(np.linspace(-play, play, _SLIDES).round(1).tolist(), key=abs)
        for turn in (0.5, 0.0, 0.25, 0.75):
            chosen, others = [], starters
            for k in range(self.count):
                choices = ((pitch * (k + turn) + slide, way) for way in self.ways for slide in slides)
                rods = ((own, _moved(next(self.line(*own)), [at]).capsules()) for own in choices)
                if not (clear := next((own for own in rods if own[1].overlap(others) < TOUCH), None)):
                    break
                chosen.append(clear[0])
                others = Capsules.joined([others, clear[1]])
            else:
                return tuple(chosen)
        return tuple((pitch * (k + 0.5), self.ways[0]) for k in range(self.count))


def confined_to(footing: Footing, piles: Piles, cage: PileCage) -> float:
    """The z at which the head's spiral ends."""
    foot, end = _foot(footing, piles, cage), -footing.thickness - footings.confined_length(piles.section.width)
    return foot if cage.spiral.ends == cage.spiral.middle or end - foot < _SHORTEST_SHAFT else end


def _spirals(footing: Footing, piles: Piles, cage: PileCage) -> list[BarSet]:
    inside, dt = _inside_radius(footing, piles, cage), cage.spiral.diameter
    foot, change, top = _foot(footing, piles, cage), confined_to(footing, piles, cage), head(footing, piles)
    zones = [(cage.spiral.ends, max(change, foot + dt), top - dt / 2)]
    zones += [(cage.spiral.middle, foot + dt, change - dt)] * (change > foot)
    return [bars for tie, low, high in zones for bars in spiral(tie, footing.fyt, inside, low, high, footing.stock)]


def _moved(bars: BarSet, places: list[Point]) -> BarSet:
    return replace(bars, offsets=tuple((x, y, 0.0) for x, y in places))


def pile_cages(footing: Footing, starters: Capsules, edition: Edition) -> list[BarSet]:
    if not (piles := footing.piles) or not (cage := piles.cage):
        return []
    bars, groups = _Bars(footing, piles, cage, edition), dict[tuple[tuple[float, int], ...], list[Point]]()
    for at in piles.at:
        groups.setdefault(bars.fitted(at, starters), []).append(at)
    upright = [_moved(one, own) for lines, own in groups.items() for line in lines for one in bars.line(*line)]
    return [*upright, *(_moved(one, list(piles.at)) for one in _spirals(footing, piles, cage))]
