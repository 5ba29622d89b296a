"""Centre lines made of straights and circular arcs."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from betondraw.core.geometry.vectors import Floats, Indices, Vec, add, cross, dot, scaled, square_to, sub, unit

SAGITTA = 0.2  # the furthest that a chord strays from its arc
SPRINGY = 13  # mm; a mat's bar up to this size is sprung over another by hand
MOST_EASE = 50.0  # mm that a bar may be pushed off its line by hand
EASE_SLOPE = 12  # and the least length along it for each mm of that


@dataclass(frozen=True, slots=True)
class Line:
    start: Vec
    end: Vec

    @property
    def length(self) -> float:
        """In mm."""
        return math.dist(self.start, self.end)

    @property
    def exit(self) -> Vec:
        """The unit direction at its end, which is that of the whole line."""
        return unit(sub(self.end, self.start))

    def __reduce__(self) -> tuple[object, ...]:
        return Line, (self.start, self.end)

    def moved(self, by: Vec) -> Line:
        """A copy shifted by a vector."""
        return Line(add(self.start, by), add(self.end, by))

    def reversed(self) -> Line:
        """The same line, walked from its end."""
        return Line(self.end, self.start)

    def points(self) -> list[Vec]:
        """The line as a polyline: its two ends."""
        return [self.start, self.end]


@dataclass(frozen=True, slots=True)
class Arc:
    """Leaves `start` along `entry` and turns `turn` radians about `centre`."""

    start: Vec
    entry: Vec
    centre: Vec
    turn: float

    @staticmethod
    def through(start: Vec, middle: Vec, end: Vec) -> Arc:
        """The arc of the one circle through three points, which must not be in line."""
        a = sub(start, end)
        b = sub(middle, end)
        normal = cross(a, b)
        reach = cross(sub(scaled(b, dot(a, a)), scaled(a, dot(b, b))), normal)
        centre = add(end, reach, 1 / (2 * dot(normal, normal)))
        spoke = unit(sub(start, centre))
        entry = cross(unit(normal), spoke)
        last = sub(end, centre)
        return Arc(start, entry, centre, math.atan2(dot(last, entry), dot(last, spoke)) % math.tau)

    @property
    def radius(self) -> float:
        """Of the centre line, so half a bar more than the inside of the bend."""
        return math.dist(self.start, self.centre)

    @property
    def length(self) -> float:
        """Along the curve, in mm."""
        return self.radius * self.turn

    @property
    def normal(self) -> Vec:
        """The unit axis about which it turns anticlockwise."""
        return unit(cross(sub(self.start, self.centre), self.entry))

    @property
    def middle(self) -> Vec:
        """The point halfway along the curve."""
        return self.at(self.turn / 2)

    @property
    def end(self) -> Vec:
        """The point reached after the whole turn."""
        return self.at(self.turn)

    @property
    def exit(self) -> Vec:
        """The unit direction at its end."""
        ahead = scaled(self.entry, math.cos(self.turn))
        inward = sub(self.centre, self.start)
        return add(ahead, inward, math.sin(self.turn) / self.radius)

    def at(self, angle: float) -> Vec:
        """The point reached after turning `angle` radians. Written out by coordinate, for speed."""
        cx, cy, cz = self.centre
        sx, sy, sz = self.start
        ex, ey, ez = self.entry
        cos = math.cos(angle)
        ahead = math.dist(self.start, self.centre) * math.sin(angle)
        return (cx + (sx - cx) * cos + ex * ahead, cy + (sy - cy) * cos + ey * ahead, cz + (sz - cz) * cos + ez * ahead)

    def __reduce__(self) -> tuple[object, ...]:
        return Arc, (self.start, self.entry, self.centre, self.turn)

    def moved(self, by: Vec) -> Arc:
        """A copy shifted by a vector."""
        return Arc(add(self.start, by), self.entry, add(self.centre, by), self.turn)

    def reversed(self) -> Arc:
        """The same arc, walked from its end."""
        return Arc(self.end, scaled(self.exit, -1), self.centre, self.turn)

    def points(self) -> list[Vec]:
        """The arc as a polyline of equal chords that stay within `SAGITTA` of it."""
        radius = self.radius
        widest_angle = math.sqrt(8 * SAGITTA / radius)
        chords = max(1, math.ceil(self.turn / widest_angle))
        cx, cy, cz = self.centre
        sx, sy, sz = sub(self.start, self.centre)
        ex, ey, ez = scaled(self.entry, radius)
        points = []
        for k in range(chords + 1):
            angle = self.turn * k / chords
            cos = math.cos(angle)
            sin = math.sin(angle)
            points.append((cx + sx * cos + ex * sin, cy + sy * cos + ey * sin, cz + sz * cos + ez * sin))
        return points


Segment = Line | Arc


@lru_cache(maxsize=512)
def _chord_ends(points: int) -> Indices:
    return np.arange(points - 1)[:, None] + np.arange(2)


@dataclass(frozen=True, eq=False)
class Path:
    """Segments, each beginning where the one before it ends. Only an eased bar has `made`; see `as_made`."""

    segments: tuple[Segment, ...]
    made: Path | None = None

    @property
    def as_made(self) -> Path:
        """The bar as the yard cuts and bends it, before a fixer eases it off its line."""
        return self.made or self

    @staticmethod
    def through(corners: Sequence[Vec], radius: float) -> Path:
        """Straights between `corners`, each inner corner rounded to `radius`."""
        segments: list[Segment] = []
        here = corners[0]
        for before, corner, after in zip(corners, corners[1:], corners[2:]):
            entry = unit(sub(corner, before))
            leave = unit(sub(after, corner))
            turn = math.acos(max(-1.0, min(1.0, dot(entry, leave))))
            if turn < 1e-4:  # straight on: no bend
                continue
            start = add(corner, entry, -radius * math.tan(turn / 2))
            if math.dist(here, start) > 1e-6:
                segments.append(Line(here, start))
            bend = Arc(start, entry, add(start, square_to(leave, entry), radius), turn)
            segments.append(bend)
            here = bend.end
        if math.dist(here, corners[-1]) > 1e-6:
            segments.append(Line(here, corners[-1]))
        return Path(tuple(segments))

    @property
    def start(self) -> Vec:
        """The tip at which the first segment begins."""
        return self.segments[0].start

    @property
    def end(self) -> Vec:
        """The tip at which the last segment ends."""
        return self.segments[-1].end

    @cached_property
    def length(self) -> float:
        """Along the centre line, round every bend: a bar's cut length."""
        return math.fsum(s.length for s in self.segments)

    @cached_property
    def arcs(self) -> list[Arc]:
        """The bends, in order from the start."""
        return [s for s in self.segments if isinstance(s, Arc)]

    @cached_property
    def lines(self) -> list[Line]:
        """The straights, in order from the start."""
        return [s for s in self.segments if isinstance(s, Line)]

    def moved(self, by: Vec) -> Path:
        """A copy shifted by a vector."""
        return Path(tuple(s.moved(by) for s in self.segments), self.made and self.made.moved(by))

    def reversed(self) -> Path:
        """The same path, walked from its end."""
        return Path(tuple(s.reversed() for s in self.segments[::-1]), self.made and self.made.reversed())

    def hooked(self, toward: Vec, degrees: float, radius: float, tail: float) -> Path:
        """This path, which is not eased yet, with a bend and a straight tail added at its end."""
        end = self.end
        heading = self.segments[-1].exit
        bend = Arc(end, heading, add(end, square_to(toward, heading), radius), math.radians(degrees))
        root = bend.end
        return Path((*self.segments, bend, Line(root, add(root, bend.exit, tail))))

    @cached_property
    def _sampled(self) -> tuple[Floats, Indices]:
        points = [self.start]
        owners = []
        for index, segment in enumerate(self.segments):
            further = segment.points()[1:]
            points += further
            owners += [index] * len(further)
        return np.array(points, float), np.array(owners, np.intp)

    @property
    def points(self) -> Floats:
        """The path as a polyline, (n, 3)."""
        return self._sampled[0]

    @property
    def chord_segments(self) -> Indices:
        """For each chord of the polyline, the index of its segment."""
        return self._sampled[1]

    @cached_property
    def _extents(self) -> list[tuple[float, float]]:
        return [(min(values), max(values)) for values in self.points.T.tolist()]

    def extent(self, axis: int) -> tuple[float, float]:
        """The least and the greatest coordinate of the centre line along `axis`."""
        return self._extents[axis]

    def rod(self, radius: float) -> Floats:
        """Chords (n, 2, 3) whose capsules of `radius` fill a rod with flat ends: each tip is drawn back."""
        points = self.points.copy()
        for tip, inner in ((0, 1), (-1, -2)):
            end = points[tip].tolist()
            inward = sub(points[inner].tolist(), end)
            points[tip] = add(end, inward, min(0.99, radius / max(math.hypot(*inward), 1e-9)))
        return points.take(_chord_ends(len(points)), axis=0)
