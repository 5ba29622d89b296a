"""Joins collinear beams into lines, and finds what carries each."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections import defaultdict, deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import shapely

from betondraw.building.importing.notes import Assumed, Notes
from betondraw.building.importing.structure import Piece, Point, Structure

_STRAIGHT = math.cos(math.radians(1))
_TOUCH = 30.0
_APART = 700.0  # supports nearer than this leave no span between them
_USUAL_SUPPORT = 400


class Laid(NamedTuple):
    """A frame that covers `low` to `high` of its line. If `reversed`, its I end is the high one."""

    piece: Piece
    low: float
    high: float
    reversed: bool


@dataclass(eq=False)
class Line:
    """`supports` are written as in a project file, by their place along the line."""

    frames: list[Laid]
    start: Point = (0, 0, 0)
    end: Point = (0, 0, 0)
    supports: dict[float, object] = field(default_factory=dict)
    meetings: list[tuple[float, Line, float]] = field(default_factory=list)  # where on it, the other, where on that
    rank: float = math.inf  # how many beams lie between it and a column

    @property
    def length(self) -> float:
        return self.frames[-1].high

    def frame_at(self, at: float) -> Laid:
        return self.frames[min(bisect_left(self.frames, at, key=lambda laid: laid.high), len(self.frames) - 1)]


def _way(piece: Piece, start: Point) -> tuple[Point, float, float]:
    """The frame's other end, and its direction from `start`."""
    assert piece.ends
    end = piece.ends[piece.ends[0] == start]
    return end, (end[0] - start[0]) / piece.length, (end[1] - start[1]) / piece.length


def _chains(beams: Sequence[Piece]) -> Iterator[Line]:
    at: dict[Point, list[Piece]] = defaultdict(list)
    for piece in beams:
        for point in piece.ends or ():
            at[point].append(piece)
    taken: set[Piece] = set()

    def onward(piece: Piece, point: Point) -> Iterator[tuple[Piece, Point]]:
        """The frames that go straight on from `point`, each with its far end."""
        _, x, y = _way(piece, point)
        while True:
            ways = ((other, _way(other, point)) for other in at[point][:50] if other not in taken)
            if not (found := next(((p, w[0]) for p, w in ways if -(w[1] * x + w[2] * y) > _STRAIGHT), None)):
                return
            taken.add(found[0])
            point = found[1]
            yield found

    for piece in beams:
        if piece in taken or not piece.ends:
            continue
        taken.add(piece)
        low, high = sorted(piece.ends)
        before, after = list(onward(piece, low))[::-1], list(onward(piece, high))
        points = [*(point for _, point in before), low, high, *(point for _, point in after)]
        frames, x = [], 0.0
        for own, point in zip([*(p for p, _ in before), piece, *(p for p, _ in after)], points):
            frames.append(Laid(own, x, x := x + own.length, bool(own.ends and own.ends[0] != point)))
        yield Line(frames, points[0], points[-1])


def _column_support(line: Line, column: Piece) -> object:
    """The depth of a column that is not turned lies along x."""
    size, turn = column.size, math.atan2(line.end[1] - line.start[1], line.end[0] - line.start[0])
    cos, sin = (abs(part(turn - math.radians(column.angle))) for part in (math.cos, math.sin))
    along, across = (size.depth, size.width) if cos >= sin else (size.width, size.depth)
    # A circle holds a beam's bars as the square of the same area does.
    written = round(0.886 * along, -1) if size.round else f"{along:g}x{across:g}"
    return Assumed(written) if column.profile.guessed else written


def _bearers(structure: Structure, levels: list[float]) -> dict[float, list[tuple[Point, Piece | None]]]:
    """On each level, what can carry a beam. A column that only stands on it is a load, unless it is a lowest one."""
    columns = [(piece, sorted(piece.ends, key=lambda p: p[2])) for piece in structure.pieces if piece.ends]
    columns = [(piece, ends) for piece, ends in columns if piece.role == "column"]
    lowest = min((ends[0][2] for _, ends in columns), default=0.0)
    found: dict[float, list[tuple[Point, Piece | None]]] = defaultdict(list)
    for piece, (foot, head) in columns:
        reach = -_TOUCH if foot in structure.held or foot[2] < lowest + _TOUCH else _TOUCH
        for level in levels[bisect_left(levels, foot[2] + reach) : bisect_right(levels, head[2] + _TOUCH)]:
            found[level].append((head, piece))
    for point in sorted(structure.held):
        found[point[2]].append((point, None))
    return found


def _meet(lines: list[Line], bearers: list[tuple[Point, Piece | None]], notes: Notes) -> None:
    """Of one level: puts the columns under the lines, and finds where lines meet."""
    axes = [shapely.LineString([line.start[:2], line.end[:2]]) for line in lines]
    tree = shapely.STRtree(axes)
    for point, column in bearers:
        spot = shapely.Point(point[:2])
        for index in tree.query(spot, "dwithin", min(column.size.width, column.size.depth) / 2 if column else _TOUCH):
            line, at = lines[index], axes[index].project(spot)
            if all(abs(at - other) > _APART for other in line.supports):
                line.supports[at] = _column_support(line, column) if column else Assumed(_USUAL_SUPPORT)
                if not column:
                    notes.assume(f"a column of {_USUAL_SUPPORT} mm at a restraint", line.frame_at(at).piece)
    for one, other in zip(*tree.query(axes, "dwithin", _TOUCH)):
        if one != other:
            spot = shapely.Point(shapely.shortest_line(axes[one], axes[other]).coords[0])
            lines[one].meetings.append((axes[one].project(spot), lines[other], axes[other].project(spot)))


def _rest_on_beams(lines: list[Line]) -> None:
    """Of two beams that meet, the one that is better held there carries the other."""
    held = {line: (min(line.supports), max(line.supports)) for line in lines if line.supports}
    waiting = deque(held)
    for line in held:
        line.rank = 0
    while waiting:
        line = waiting.popleft()
        for _, other, _ in line.meetings:
            if other.rank == math.inf:
                other.rank = line.rank + 1
                waiting.append(other)

    def standing(line: Line, at: float) -> tuple[bool, float, bool, float]:
        between = line in held and held[line][0] - _TOUCH < at < held[line][1] + _TOUCH
        return between, -line.rank, _TOUCH < at < line.length - _TOUCH, line.frame_at(at).piece.size.depth

    for line in lines:
        for at, other, there in sorted(line.meetings, key=lambda meeting: meeting[0]):
            if standing(other, there) > standing(line, at) and all(abs(at - x) > _APART for x in line.supports):
                carrier = other.frame_at(there).piece
                written = f"beam {carrier.size}"
                line.supports[at] = Assumed(written) if carrier.profile.guessed else written


def _sags(line: Line, low: float, high: float) -> bool:
    """Whether the forces say that this stretch spans, and is no cantilever."""
    sagging = most = 0.0
    for piece, start, end, turned in line.frames:
        for results in piece.forces if end > low + _TOUCH and start < high - _TOUCH else ():
            diagram = results.beam_forces()
            at = diagram.at * (piece.length if diagram.relative else 1)
            at = end - at if turned else start + at
            moments = diagram.values[(low <= at) & (at <= high), :2]
            sagging, most = max(sagging, moments[:, 1].max(initial=0)), max(most, moments.max(initial=0))
    return sagging > most / 4


def _close_ends(line: Line, notes: Notes) -> None:
    """Walls are not among the frames, so an end that no frame carries is a tip only if it acts as one."""
    inner = sorted(line.supports)
    for end, nearest in ((0.0, inner[:1]), (line.length, inner[-1:])):
        if nearest and abs(end - nearest[0]) < _APART:
            if abs(end - nearest[0]) > _APART / 2:
                notes.leave_out(f"an overhang shorter than {_APART:g} mm", line.frame_at(end).piece)
        elif not nearest or _sags(line, *sorted((end, nearest[0]))):
            line.supports[end] = Assumed("wall 200")
            notes.assume("a wall of 200 mm at an end that no frame carries", line.frame_at(end).piece)
        else:
            line.supports[end] = Assumed("free")
            notes.assume("a cantilever at an end that no frame carries", line.frame_at(end).piece)


def _lone(piece: Piece, notes: Notes) -> Line:
    """With no connectivity. Stations begin at the face of a support, where the model has end offsets."""
    first, last = piece.stations or (0.0, 0.0)
    length = piece.length or (last + first if last > first else 6000.0)
    if not piece.length:
        notes.assume("a span from the stations" if last > first else "a span of 6000 mm, since none is exported", piece)
    width = Assumed(round(2 * first, -1) if 100 <= first <= min(600, length / 8) else _USUAL_SUPPORT)
    notes.assume("one span between columns, since the connectivity and the joints are not exported", piece)
    return Line([Laid(piece, 0.0, length, False)], supports={0.0: width, length: width})


def beam_lines(structure: Structure, notes: Notes) -> list[Line]:
    beams = [piece for piece in structure.pieces if piece.role == "beam"]
    lines = sorted(_chains(beams), key=lambda line: (line.start[::-1], line.end))
    levels: dict[float, list[Line]] = defaultdict(list)
    for line in lines:
        levels[line.start[2]].append(line)
    bearers = _bearers(structure, list(levels))
    for level, own in levels.items():
        _meet(own, bearers[level], notes)
        _rest_on_beams(own)
    for line in lines:
        _close_ends(line, notes)
    return lines + [_lone(piece, notes) for piece in beams if not piece.ends]
