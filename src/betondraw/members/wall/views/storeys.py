"""A wall's bars sorted by storey and leg, and its storeys sorted into those that are alike."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, pairwise

from betondraw.core.cage import BarSet
from betondraw.core.callouts import Tie
from betondraw.core.geometry.vectors import Point, Vec, Z, add
from betondraw.members.wall.checks.placed_steel import WallSteel
from betondraw.members.wall.model import Leg
from betondraw.schedule.marks import Detailed

UPRIGHT = ("main", "dowel")
_ONE_LEVEL = 45.0  # horizontal bars this close in height are the two planes of one level


@dataclass(frozen=True)
class Piece:
    """One bar. `at` is its lowest straight's place in plan."""

    bars: BarSet
    mark: str
    offset: Vec
    at: Point
    low: float
    high: float

    def extent(self, axis: int) -> tuple[float, float]:
        start, end = self.bars.path.extent(axis)
        return start + self.offset[axis], end + self.offset[axis]


def clusters(values: Iterable[float], gap: float) -> list[list[float]]:
    """In order, parted wherever two are more than `gap` apart."""
    found: list[list[float]] = []
    for value in sorted(set(values)):
        if not found or value - found[-1][-1] > gap:
            found.append([])
        found[-1].append(value)
    return found


def by_level(pieces: Sequence[Piece]) -> list[list[Piece]]:
    levels = clusters((piece.low for piece in pieces), _ONE_LEVEL)
    return [[piece for piece in pieces if level[0] <= piece.low <= level[-1]] for level in levels]


def numbers_text(storeys: Iterable[int]) -> str:
    """As 1, 3–5."""
    runs = clusters(storeys, 1)
    return ", ".join(f"{run[0] + 1}" + f"–{run[-1] + 1}" * (len(run) > 1) for run in runs)


class Storeys:
    def __init__(self, item: Detailed) -> None:
        self.item, self.steel = item, WallSteel(item.cage)
        self.wall = wall = self.steel.wall
        self._pieces: dict[tuple[int, Leg], list[Piece]] = {}
        for bars, mark in zip(item.cage.bars, item.marks):
            upright, (low, high) = bars.role in UPRIGHT, bars.path.extent(Z)
            start = next((line.start for line in bars.path.lines if line.exit[Z] > 0.99), bars.path.points.mean(axis=0))
            own = None if upright or bars.role == "crosstie" else self.steel.leg_of(bars)
            for offset in bars.offsets:
                at = add((start[0], start[1], 0.0), offset)[:2]
                leg = own or next((leg for leg in wall.legs if leg.holds(at)), wall.legs[0])
                storey = -1 if (low if upright else high) + offset[Z] < 0 else wall.storey_at(low + offset[Z])
                piece = Piece(bars, mark.name, offset, at, low + offset[Z], high + offset[Z])
                self._pieces.setdefault((storey, leg), []).append(piece)

    def pieces(self, storey: int, leg: Leg, *roles: str) -> list[Piece]:
        """Those that begin in a storey; the footing is storey -1."""
        return [piece for piece in self._pieces.get((storey, leg), ()) if not roles or piece.bars.role in roles]

    def horizontals(self, storey: int, leg: Leg) -> list[Piece]:
        own = set(self.steel.horizontals[leg])
        return [piece for piece in self.pieces(storey, leg) if piece.bars in own]

    def ties(self, storey: int, leg: Leg) -> list[Piece]:
        """Those of the boundary elements."""
        every = self.pieces(storey, leg, "hoop", "crosstie") if self.steel.hoops else []
        return [piece for piece in every if piece.bars not in self.steel.web_ties]

    def web_ties(self, storey: int, leg: Leg) -> list[list[Piece]]:
        """Level by level."""
        own = [piece for piece in self.pieces(storey, leg, "crosstie") if piece.bars in self.steel.web_ties]
        return [[p for p in own if level[0] <= p.low <= level[-1]] for level in clusters((p.low for p in own), 20)]

    def web_tie(self, storey: int, leg: Leg) -> Tie:
        levels = self.steel.web_tie_levels(storey, leg)
        return Tie(levels[0][0][1].size, round(max((b[0][0] - a[0][0] for a, b in pairwise(levels)), default=0.0)))

    def tied(self, at: Point) -> bool:
        return any(h.leg.holds(at) and h.start < at[h.leg.axis] < h.end for h in self.steel.hoops)

    def vertical(self, storey: int) -> Tie:
        """As it is placed: all storeys keep the closest spacing."""
        storeys = self.wall.storeys
        return Tie(storeys[max(storey, 0)].vertical.size, min(own.vertical.spacing for own in storeys))

    def horizontal(self, storey: int, leg: Leg) -> Tie:
        mesh = self.steel.placed_horizontal(storey, leg)
        return Tie(mesh.size, min(round(mesh.spacing / 5) * 5, self.wall.storeys[storey].horizontal.spacing))

    def hoops(self, storey: int) -> Tie:
        zone = next(zone for zone in self.item.cage.zones if self.wall.storey_at(zone.end) == max(storey, 0))
        return Tie(zone.tie.size, zone.tie.spacing)

    def marks(self, storey: int, leg: Leg) -> Hashable:
        return frozenset(Counter(piece.mark for piece in self.pieces(storey, leg)).items())

    def _look(self, storey: int) -> Hashable:
        wall, floor = self.wall, self.wall.floors[storey]
        rising = [piece for leg in wall.legs for piece in self.pieces(storey - 1, leg, *UPRIGHT)]
        laps = frozenset(round(piece.high - floor) for piece in rising if piece.high > floor)
        holes = [o for o in wall.openings if wall.storey_at(o.bottom) == storey]
        shapes = frozenset((o.left, o.right, o.bottom - floor, o.top - floor) for o in holes)
        own = wall.storeys[storey]
        return own.height, own.fc, laps, shapes, storey == 0, tuple(self.marks(storey, leg) for leg in wall.legs)

    @cached_property
    def alike(self) -> list[list[int]]:
        """Runs of storeys that one drawing serves."""
        return [list(run) for _, run in groupby(range(len(self.wall.storeys)), self._look)]

    @cached_property
    def legs(self) -> list[Leg]:
        """Those that need an elevation: a second flange does not, if its bars are the first's."""
        every = range(-1, len(self.wall.storeys))
        looks = {tuple(self.marks(storey, leg) for storey in every): leg for leg in reversed(self.wall.legs[1:])}
        return [self.wall.legs[0], *(leg for leg in self.wall.legs if leg in looks.values())]
