"""Bars that one place needs: at the corners of a field, and round openings."""

from __future__ import annotations

import math
from itertools import pairwise, product

import shapely

from betondraw.core.cage import BarSet
from betondraw.core.callouts import BarSize
from betondraw.core.geometry.path import Path
from betondraw.core.geometry.vectors import round_down, round_up
from betondraw.core.member import FACES, Face
from betondraw.members.slab.detail.lanes import packed, threaded
from betondraw.members.slab.detail.layout import End, Layout
from betondraw.members.slab.detail.runs import Run, cut_at_openings, footprints
from betondraw.members.slab.model import AXES, Band, Range, Rect, bounds, meet
from betondraw.members.slab.strength.demands import Corner
from betondraw.members.slab.strength.section import bending, lap_length, straight_length

_LEAST_TRIMMERS = 2  # on each side
_SMALL_OPENING = 300.0  # up to this, an opening gets no diagonals
_SHORTEST_DIAGONAL = 500.0


def _lies_at(run: Run, face: Face, at: float) -> bool:
    if not run.cranks:
        return run.face == face and run.start < at < run.end
    (up, _), (left, _), (right, _), (down, _) = run.cranks
    return left < at < right if face == "bottom" else run.start < at < up or down < at < run.end


def _corner_bars(layout: Layout, corner: Corner, face: Face, axis: int) -> list[Run]:
    """What the mat lacks of the corner's moment (8.7.3.1)."""
    slab, (low, high), width, end = layout.slab, corner.rect[axis], corner.rect[1 - axis], corner.ends[axis]
    size, band = layout.sizes[face, axis], slab.bands[axis][corner.panel[1 - axis]]
    z, area = layout.level(face, axis, size), 0.0
    for run in (run for run in layout.runs if run.axis == axis and _lies_at(run, face, (low + high) / 2)):
        area += run.size.area * sum(width[0] <= lane <= width[1] for lane in run.lanes) / (width[1] - width[0])
    d = slab.thickness + z if face == "top" else -z
    for extra in (0.0, *(size.area / spacing for spacing in (400, 300, 200, 150, 100))):
        if bending(area + extra, d, slab.grade(size), slab.fc, layout.edition).design >= 1.02 * corner.moment:
            break
    if not extra:
        return []
    outer = (layout.top_end if face == "top" else layout.bottom_end)(axis, end, band, size)
    first, last = (End(round_down(low, 50)), outer) if end else (outer, End(round_up(high, 50)))
    blocked, room = layout.blocked(face, axis, (first.at, last.at), width, size), layout.room(face, axis, width, size)
    lanes = threaded(width, size.area / extra, room, blocked, layout.pitch(size))
    return [Run(axis, face, "main", size, tuple(lanes), first.at, last.at, z, (first.hook, last.hook))]


def add_corners(layout: Layout) -> None:
    for corner, face, axis in product(layout.demands.corners if layout.slab.loaded else (), FACES, AXES):
        layout.runs += _corner_bars(layout, corner, face, axis)


def _trimmer_ends(layout: Layout, face: Face, axis: int, band: Band, stretch: Range, size: BarSize) -> list[End]:
    """A lap past the opening, or else anchored as the other bars are."""
    slab, ending = layout.slab, layout.top_end if face == "top" else layout.bottom_end
    past = round_up(lap_length(slab, size, layout.pitch(size) + size.diameter, face, layout.edition), 50)
    start, end = stretch[0] - past, stretch[1] + past
    return [
        End(start) if start > slab.edges(axis, 0)[1] + slab.cover else ending(axis, 0, band, size),
        End(end) if end < slab.edges(axis, -1)[0] - slab.cover else ending(axis, 1, band, size),
    ]


def _trimmers(layout: Layout, opening: Rect, face: Face, axis: int, mats: list[Run]) -> list[Run]:
    """The steel that an opening cuts is put back at its sides (8.5.4.2)."""
    slab, stretch, width = layout.slab, opening[axis], opening[1 - axis]
    cut = [
        run.size
        for run in mats
        if (run.axis, run.face) == (axis, face) and meet(run.stretch, stretch)
        for own in footprints(slab, run)
        if meet(own, width, slab.cover)
    ]
    small = max(high - low for low, high in opening) <= _SMALL_OPENING
    if not cut and (small or slab.ribs):
        return []
    size = max(cut, default=layout.sizes.get((face, axis), layout.holder.size))
    band = next(band for band in slab.bands[axis] if band.low <= sum(width) / 2 <= band.high)
    first, last = _trimmer_ends(layout, face, axis, band, stretch, size)
    room = layout.room(face, axis, slab.extent[1 - axis] if slab.column else band[:2], size)
    blocked, clear = layout.blocked(face, axis, (first.at, last.at), room, size), slab.cover + 1.5 * size.diameter + 1
    each = max(math.ceil(len(cut) / 2), 1 if small else _LEAST_TRIMMERS)

    def side(way: int, count: int) -> list[float]:
        start = min(width[0] - clear, room[1]) if way < 0 else max(width[1] + clear, room[0])
        return sorted(packed(start, way, count, room[way > 0], blocked, layout.pitch(size)))

    # What one side has no room for goes to the other.
    above = side(1, max(each, len(cut) - len(side(-1, each))))
    sides = (side(-1, max(each, len(cut) - len(above))), above)
    z, hooks = layout.level(face, axis, size), (first.hook, last.hook)
    return [Run(axis, face, "main", size, tuple(lanes), first.at, last.at, z, hooks) for lanes in sides]


def add_trimmers(layout: Layout) -> None:
    slab, mats = layout.slab, list(layout.runs)
    for opening, face, axis in product(slab.openings, FACES[:1] if slab.ribs else FACES, AXES):
        layout.runs += _trimmers(layout, opening, face, axis, mats)
    layout.runs = [piece for run in layout.runs if run.lanes for piece in cut_at_openings(slab, run)]


def diagonals(layout: Layout) -> list[BarSet]:
    """Two across each corner of an opening, between the mats. Those of the two slopes lie one on the other."""
    slab = layout.slab
    top = layout.inside("top") - layout.holder.size.diameter * layout.third_layer
    size = min(layout.sizes.values())
    db, middle = size.diameter, (top + layout.inside("bottom")) / 2
    if slab.ribs or top - layout.inside("bottom") < 2 * db:
        return []
    half = round_up(max(straight_length(slab, size, 100, "bottom", layout.edition), _SHORTEST_DIAGONAL), 50)
    margin, step = slab.cover + db, layout.pitch(size) / math.sqrt(2)
    holes = shapely.union_all([shapely.box(*bounds(own)) for own in slab.openings]).buffer(margin, join_style="mitre")
    inset = max(margin, *(layout.edge_inset("top", axis) + db for axis in AXES))
    free = shapely.box(*bounds(slab.extent)).buffer(-inset).difference(holes)
    found: list[BarSet] = []
    laid: dict[int, list[shapely.Geometry]] = {1: [], -1: []}
    for opening, sx, sy in product(slab.openings, (-1, 1), (-1, 1)):
        if max(high - low for low, high in opening) <= _SMALL_OPENING:
            continue
        room = free if slab.column else free.intersection(shapely.box(*bounds(_bay_of(layout, opening))))
        x, y, reach = (
            opening[0][sx > 0] + sx * 1.3 * margin,
            opening[1][sy > 0] + sy * 1.3 * margin,
            half / math.sqrt(2),
        )
        # Where there is no room for the whole length, the pair is shortened from either end.
        for back, forth in sorted(product((1, 0.7, 0.4), repeat=2), key=sum, reverse=True)[:6]:
            ends = [(x - sx * reach * back, y + sy * reach * back), (x + sx * reach * forth, y - sy * reach * forth)]
            pair = shapely.MultiLineString([ends, [(a + sx * step, b + sy * step) for a, b in ends]])
            if room.covers(pair) and all(pair.distance(other) > layout.pitch(size) for other in laid[sx * sy]):
                laid[sx * sy].append(pair)
                path = Path.through([(*end, middle + sx * sy * db / 2) for end in ends], 0)
                offsets = ((0.0, 0.0, 0.0), (sx * step, sy * step, 0.0))
                found.append(BarSet("distribution", size, slab.grade(size), path, offsets))
                break
    return found


def _bay_of(layout: Layout, opening: Rect) -> Rect:
    """The panel that holds an opening, and half of each support round it."""
    x, y = (
        next(pair for pair in pairwise(lines) if pair[0] <= sum(own) / 2 <= pair[1])
        for lines, own in zip(layout.slab.lines, opening)
    )
    return x, y
