"""A stair as the engineer gives it, and the outline that follows from it.

x runs up the first flight from its first riser, y across it from the stair's right-hand edge, and z up from the lower
floor. Points are (x, z).
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar, Literal

from betondraw.core.callouts import BarSize, Tie
from betondraw.core.findings import Phrase, joined, phrase
from betondraw.core.geometry.vectors import Point, Vec, Y, lift, shifted
from betondraw.core.member import Face, Member, Section

Turn = Literal["left", "right"]


@dataclass(frozen=True)
class StairLoads:
    """Service loads on plan, in kN/m², without the weight of the waist and the steps."""

    dead: float = 0.0
    live: float = 0.0


@dataclass(frozen=True)
class StairForces:
    """Factored peaks on a metre's width, in N and mm."""

    sagging: float
    hogging: float | None = None
    shear: float | None = None


@dataclass(frozen=True)
class Part:
    """The waist of a flight, or a landing: a slab whose top passes through `origin` and rises along `heading`."""

    name: Literal["flight", "landing"]
    origin: Point
    heading: Point
    thickness: float

    @property
    def cos(self) -> float:
        return abs(self.heading[0])

    @property
    def down(self) -> Point:
        return (math.copysign(self.heading[1], self.heading[0]), -self.cos)

    def at(self, x: float, face: Face, inset: float = 0.0) -> Point:
        """On the line that lies `inset` inside a face."""
        start = shifted(self.origin, self.down, inset if face == "top" else self.thickness - inset)
        return shifted(start, self.heading, (x - start[0]) / self.heading[0])

    def inset(self, point: Point, face: Face) -> float:
        depth = (point[0] - self.origin[0]) * self.down[0] + (point[1] - self.origin[1]) * self.down[1]
        return depth if face == "top" else self.thickness - depth


@dataclass(frozen=True)
class Seat:
    """A beam that carries a flight. It lies beyond x = `face`, going `outward` (±1)."""

    name: Literal["foot", "landing", "head"]
    face: float
    outward: int
    top: float
    section: Section

    @property
    def back(self) -> float:
        return self.face + self.outward * self.section.width

    @property
    def centre(self) -> float:
        return (self.face + self.back) / 2

    @property
    def bottom(self) -> float:
        return self.top - self.section.depth


@dataclass(frozen=True)
class Flight:
    """One flight with its share of the landing. `parts` and `seats` are in the order in which they are climbed."""

    number: int
    risers: int
    sides: tuple[float, float]
    parts: tuple[Part, ...]
    seats: tuple[Seat, Seat]

    @property
    def waist(self) -> Part:
        return next(part for part in self.parts if part.name == "flight")

    @property
    def way(self) -> int:
        """Along x, going up."""
        return self.seats[1].outward

    @property
    def clear(self) -> float:
        return abs(self.seats[1].face - self.seats[0].face)

    @property
    def span(self) -> float:
        return abs(self.seats[1].centre - self.seats[0].centre)

    @property
    def inner(self) -> Face:
        """The face that has the re-entrant corner, where flight and landing meet."""
        return "bottom" if self.parts[0].name == "flight" else "top"

    @property
    def ends(self) -> tuple[tuple[Seat, Part], tuple[Seat, Part]]:
        return (self.seats[0], self.parts[0]), (self.seats[1], self.parts[-1])

    def corner(self, first: Face, second: Face, inset: float = 0.0) -> Point:
        """Where the line inside a face of the first part meets that inside a face of the second."""
        before, after = self.parts
        start, ahead = before.at(0.0, first, inset), before.at(1.0, first, inset)
        short, closer = (inset - after.inset(point, second) for point in (start, ahead))
        return before.at(short / (short - closer), first, inset)

    def reach(self, part: Part, face: Face, inset: float = 0.0) -> tuple[float, float]:
        """The x at which a line inside a part's face starts and ends."""
        stops = [self.seats[0].face, *(self.corner(face, face, inset)[0] for _ in self.parts[1:]), self.seats[1].face]
        index = self.parts.index(part)
        return stops[index], stops[index + 1]

    def in_space(self, point: Point) -> Vec:
        return lift(point, Y, sum(self.sides) / 2)

    def place(self, *details: str) -> Phrase:
        return joined(phrase("place.stair-run", number=self.number), *(phrase(f"place.{d}") for d in details))


@dataclass(frozen=True, kw_only=True)
class Stair(Member):
    """`risers` has one count for a straight stair and two for a dog-leg.

    `beams` are those at the foot, at the landing's far edge and at a dog-leg's head; detailing assumes them if there
    are none. `designed` names the callouts that are the product's to choose, and `rise` is the height to be climbed.
    With `top_mat`, the top bars run from end to end.
    """

    kind: ClassVar[str] = "stair"
    thin: ClassVar[bool] = True

    risers: tuple[int, ...]
    riser: float
    tread: float
    width: float
    waist: float
    landing: float
    landing_thickness: float
    well: float = 0.0
    turn: Turn = "left"
    rise: float | None = None
    beams: tuple[Section, ...] = ()
    main: Tie
    main_top: Tie | None = None
    top_mat: bool = False
    distribution: Tie
    steps: Tie | None = None
    loads: StairLoads | None = None
    forces: StairForces | None = None
    designed: frozenset[str] = frozenset()
    preferred: tuple[BarSize, ...] = ()

    @property
    def loaded(self) -> bool:
        return bool(self.loads or self.forces)

    @property
    def dogleg(self) -> bool:
        return len(self.risers) == 2

    @property
    def slope(self) -> float:
        return math.atan2(self.riser, self.tread)

    @property
    def going(self) -> float:
        """From the first flight's first riser to its last, where the landing starts."""
        return (self.risers[0] - 1) * self.tread

    @property
    def breadth(self) -> float:
        return 2 * self.width + self.well if self.dogleg else self.width

    def bars(self, face: Face) -> Tie:
        return self.main_top or self.main if face == "top" else self.main

    def grade(self, size: BarSize) -> float:
        """Plain bars among deformed main bars have the grade of ties."""
        return self.fyt if size.plain and not self.main.size.plain else self.fy

    @cached_property
    def flights(self) -> tuple[Flight, ...]:
        cos, sin, level = math.cos(self.slope), math.sin(self.slope), self.risers[0] * self.riser
        sides = [(0.0, self.width), (self.breadth - self.width, self.breadth)][:: 1 if self.turn == "left" else -1]
        far = Seat("landing" if self.landing else "head", self.going + self.landing, 1, level, self.beams[1])
        waist = Part("flight", (0.0, 0.0), (cos, sin), self.waist)
        out, back = (Part("landing", (self.going, level), (way, 0.0), self.landing_thickness) for way in (1.0, -1.0))
        foot = Seat("foot", 0.0, -1, 0.0, self.beams[0])
        first = Flight(1, self.risers[0], sides[0], (waist, out) if self.landing else (waist,), (foot, far))
        if not self.dogleg:
            return (first,)
        last_riser = self.going - (self.risers[1] - 1) * self.tread
        head = Seat("head", last_riser, -1, sum(self.risers) * self.riser, self.beams[2])
        upper = Part("flight", (self.going, level), (-cos, sin), self.waist)
        return first, Flight(2, self.risers[1], sides[1], (back, upper), (far, head))

    def nosings(self, flight: Flight) -> list[Point]:
        """The top of each riser."""
        x, z = flight.waist.origin
        return [(x + flight.way * k * self.tread, z + (k + 1) * self.riser) for k in range(flight.risers)]

    def profile(self, flight: Flight) -> tuple[Point, ...]:
        """The outline between the faces of its beams."""
        (start, first), (end, last) = flight.ends
        top = [point for x, z in self.nosings(flight) for point in ((x, z - self.riser), (x, z))]
        if first.name == "landing":
            top.insert(0, first.at(start.face, "top"))
        # A flight's last riser is the side of the beam that it ends on.
        top = [*top, last.at(end.face, "top")] if last.name == "landing" else top[:-1]
        kink = [flight.corner("bottom", "bottom") for _ in flight.parts[1:]]
        outline = (first.at(start.face, "bottom"), *kink, last.at(end.face, "bottom"), *top[::-1])
        return outline[:: flight.way]
