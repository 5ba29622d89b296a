"""A bar as a yard bends it: outside legs, bends, shape code and length.

Legs are measured as in BS 8666: to where the outer faces meet for a bend up to 90°, and to the tangent of the outer
curve for a sharper one. Shape codes are that standard's; mandrels and tails are those of SNI 2847.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal

from betondraw.core.cage import BarSet
from betondraw.core.geometry.path import Arc, Path
from betondraw.core.geometry.vectors import cross, dot, round_up


@dataclass(frozen=True, order=True)
class Bend:
    """`twist` is the angle from the plane of the bend before: 0 for the same hand, 180 for the other."""

    degrees: float
    mandrel: int
    twist: int

    def set_back(self, diameter: float) -> float:
        """What it adds to the outside dimension of each leg beside it."""
        return (self.mandrel / 2 + diameter) * math.tan(math.radians(min(self.degrees, 90)) / 2)

    def deduction(self, diameter: float) -> float:
        return 2 * self.set_back(diameter) - (self.mandrel + diameter) / 2 * math.radians(self.degrees)


@dataclass(frozen=True)
class Shape:
    """`legs` are in bending order. A ring's are its diameter, overlap and tail; a helix's diameter, pitch and turns.

    `length` is the centre line, rounded up to a millimetre.
    """

    form: Literal["bent", "ring", "helix"]
    legs: tuple[float, ...]
    bends: tuple[Bend, ...]
    length: int = field(compare=False)

    @property
    def flat(self) -> bool:
        return all(bend.twist in (0, 180) for bend in self.bends)

    @property
    def turns(self) -> tuple[float, ...]:
        """Each bend's angle, negative for the other hand than the first's, as if the bar were flat."""
        hand, turns = 1, []
        for bend in self.bends:
            hand *= -1 if abs(bend.twist) >= 90 else 1
            turns.append(hand * bend.degrees)
        return tuple(turns)

    @property
    def deduction(self) -> float | None:
        """What the bends take from the sum of the legs."""
        return sum(self.legs) - self.length if self.form == "bent" else None

    def developed(self, diameter: float) -> float:
        """The length that the dimensions give before any deduction."""
        if self.form == "bent":
            return sum(self.legs)
        outside, second, third = self.legs
        turn = math.pi * (outside - diameter)
        return turn + second + 2 * third if self.form == "ring" else third * math.hypot(turn, second)

    @property
    def code(self) -> str:
        if self.form != "bent":
            return "77" if self.form == "helix" else "99"
        if len(self.bends) == 1 and 90 < self.bends[0].degrees < 180:
            return "14"
        pattern = tuple(math.copysign(1, turn) if abs(turn) < 90 else turn for turn in self.turns)
        return _CODES.get(pattern, "99") if self.flat else "99"


_CODES: dict[tuple[float, ...], str] = {  # ±1 stands for any bend under 90°
    (): "00",
    (90,): "11",
    (180,): "13",
    (1,): "15",
    (90, 90): "21",
    (90, 180): "22",
    (180, 90): "22",
    (90, -90): "23",
    (1, 1): "25",
    (1, -1): "26",
    (90, 90, 90): "31",
    (90, 90, 90, 90): "41",
    (90, -90, -90, 90): "44",
    (1, -1, -1, 1): "46",
    (180, 90, 90, 180): "47",
    (90, 90, 90, 90, 90): "51",
    (135, 90, 90, 90, 135): "52",
}


def _set_back(bend: Arc, diameter: float) -> float:
    """What a bend adds to the outside dimension of each leg beside it."""
    return (bend.radius + diameter / 2) * math.tan(min(bend.turn, math.pi / 2) / 2)


def _twist(before: Arc, bend: Arc) -> int:
    angle = round(
        math.degrees(math.atan2(dot(cross(before.normal, bend.normal), bend.entry), dot(before.normal, bend.normal)))
    )
    return 180 if angle == -180 else angle


def legs_and_bends(path: Path, diameter: float) -> tuple[tuple[float, ...], tuple[Bend, ...]]:
    """In the path's own order."""
    legs, arcs = [0.0], path.arcs
    for segment in path.segments:
        if isinstance(segment, Arc):
            legs[-1] += _set_back(segment, diameter)
            legs.append(_set_back(segment, diameter))
        else:
            legs[-1] += segment.length
    twists = [0, *(_twist(a, b) for a, b in pairwise(arcs))]
    bends = (
        Bend(round(math.degrees(a.turn), 1), round(2 * a.radius - diameter), twist) for a, twist in zip(arcs, twists)
    )
    return tuple(float(round(round(leg, 3))) for leg in legs), tuple(bends)


def _either_way(legs: tuple[float, ...], bends: tuple[Bend, ...]) -> tuple[tuple[float, ...], tuple[Bend, ...]]:
    """The same description whichever end the bar is read from."""
    twists = [0, *(bend.twist for bend in bends[:0:-1])]
    back = tuple(Bend(bend.degrees, bend.mandrel, twist) for bend, twist in zip(bends[::-1], twists))
    return min((legs, bends), (legs[::-1], back), key=lambda way: (way[0], [-bend.degrees for bend in way[1]], way[1]))


def shape_of(bars: BarSet) -> Shape:
    """Kept with the bars, as a cached property is."""
    shape: Shape = vars(bars).get("_shape") or vars(bars).setdefault("_shape", _measured(bars))
    return shape


def _measured(bars: BarSet) -> Shape:
    path, diameter = bars.path, bars.size.diameter
    length = round(round_up(path.length - 0.02, 1))
    if helix := bars.helix:
        return Shape("helix", (float(round(helix.diameter)), helix.pitch, helix.turns), (), length)
    if bars.role == "hoop" and len(path.lines) == 2:
        hook, *ring, _ = path.arcs
        overlap = (sum(arc.turn for arc in ring) - math.tau) * ring[0].radius
        legs = (2 * ring[0].radius + diameter, overlap, path.lines[0].length + _set_back(hook, diameter))
        bend = Bend(round(math.degrees(hook.turn), 1), round(2 * hook.radius - diameter), 0)
        return Shape("ring", tuple(float(round(leg)) for leg in legs), (bend, bend), length)
    return Shape("bent", *_either_way(*legs_and_bends(path, diameter)), length)
