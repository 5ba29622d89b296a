"""The meshes, boundary bars and hoops that a wall can take, lightest first."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from betondraw.common.design.trial import main_sizes, tie_sizes
from betondraw.core.callouts import Bars, BarSize, Tie
from betondraw.members.wall.detail.elements import Elements
from betondraw.members.wall.model import Boundary, Wall
from betondraw.members.wall.strength import yield_height
from betondraw.sni import columns, spacing, walls
from betondraw.sni.editions import Edition

LEAST_CORE = 100.0  # between the covers, for a hoop and its bars
SPACINGS = (300.0, 250.0, 200.0, 150.0, 125.0, 100.0)
_WEB_SIZES = tuple(map(BarSize, (10, 13, 16, 19, 22, 25)))
_HOOP_SPACINGS = (200.0, 150.0, 125.0, 100.0, 90.0, 75.0, 60.0)
_BAR_PITCHES = (200.0, 150.0, 120.0)
_MOST_RATIO = 0.04  # of an element, so that its laps can be concreted
_HANDLING = 25.0  # mm² of steel that one more bar to fix is worth
_USUAL, _THICK = Tie(BarSize(13), 100.0), Tie(BarSize(16), 100.0)


def least_length(wall: Wall) -> float:
    """Of a boundary element: room for four bars, and two more past a corner."""
    return max(leg.thickness for leg in wall.legs) + 200 if wall.flange else 250.0


def cost(tie: Tie) -> float:
    return (tie.size.area + _HANDLING) / tie.spacing


def web_sizes(wall: Wall) -> list[BarSize]:
    """Those that can be bent within the thinnest leg."""
    room = min(leg.thickness for leg in wall.legs) - 2 * wall.cover - 26 * bool(wall.boundary_length)
    return [size for size in _WEB_SIZES if 8 * size.diameter + 2 < room] or [_WEB_SIZES[0]]


def vertical_sizes(wall: Wall, pitch: float) -> list[BarSize]:
    """Those that need no ties (11.7.4.1, 18.10.6.5)."""
    most = walls.untied_edge_ratio(wall.fy) if wall.special and not wall.boundary_length else walls.UNTIED_RATIO
    area = 0.93 * most * pitch * min(leg.thickness for leg in wall.legs) / wall.curtains
    fitting = (size for size in _WEB_SIZES if size.area <= area and pitch - 2 * size.diameter >= 60)
    return list(fitting) or [_WEB_SIZES[0]]


def _elements(wall: Wall, bars: Bars, edition: Edition, hoop: Tie = _USUAL) -> Elements:
    return Elements(wall, [Boundary(bars, hoop)], edition)


def _pitches(own: Elements, fewer: int = 0) -> list[float]:
    """Between the bars along the elements' faces, outside the corners."""
    pairs = ((element, pair) for element in own.all for pair in pairwise(element.kept(fewer)))
    return [b - a for element, (a, b) in pairs if not (a in element.shared and b in element.shared)]


def boundary_sizes(wall: Wall, count: int, edition: Edition) -> list[BarSize]:
    """Those of which `count` fit in an element."""

    def fits(size: BarSize) -> bool:
        own, db = _elements(wall, Bars.of([size] * count), edition, _THICK), size.diameter
        gap = spacing.gap_in_column(db, wall.aggregate) + db * (2 if wall.splice == "lap" else 1)
        width = min(leg.thickness for leg in wall.legs) - 2 * own.inset + 2 * own.outset
        rows = [b - a for element in own.all if len(element.rows) > 2 for a, b in pairwise(element.rows)]
        ratio = count * size.area / (wall.boundary_length * wall.thickness)
        return ratio <= _MOST_RATIO and min((*_pitches(own), *rows)) >= gap + 4 and width >= max(gap, 3 * db + 45)

    preferred = wall.preferred.bars
    sizes = sorted(
        size for size in main_sizes(preferred) if size >= min(preferred, default=BarSize(13 + 3 * wall.special))
    )
    return [size for size in sizes if fits(size)] or sizes[:1]


def thinned(wall: Wall, bars: Bars, edition: Edition) -> Bars:
    """The fewest of these bars that leave none further than 350 mm from the next (18.10.6.5)."""
    own, db = _elements(wall, bars, edition), bars.sizes[0].diameter
    spare = min(len(element.spare) for element in own.all)
    counts = (n for n in range(0, 2 * spare + 1, 2) if max(_pitches(own, n)) + 2 * db <= columns.MOST_HX)
    return Bars(bars.sizes[: max(len(bars) - max(counts, default=0), 6 if wall.flange else 4)])


def _counts(wall: Wall, edition: Edition) -> list[int]:
    most = min(walls.most_hx(leg.thickness, edition) for leg in wall.legs) - 25 if wall.special else columns.MOST_HX
    count, found = 6 if wall.flange else 4, []

    def too_few(count: int, pitch: float) -> bool:
        own = _elements(wall, Bars.of([BarSize(19)] * count), edition)
        across = max(b - a for element in own.all for a, b in pairwise(element.rows)) + 2 * own.outset
        return max(_pitches(own)) > min(pitch, most) or across > most + 25 * wall.special

    for pitch in _BAR_PITCHES:
        while count < 200 and too_few(count, pitch):
            count += 2
        found.append(count)
    return list(dict.fromkeys(found))


def _with(wall: Wall, pitch: float, count: int) -> Wall:
    storeys = []
    for storey in wall.storeys:
        vertical = replace(storey.vertical, spacing=pitch) if "vertical" in storey.designed else storey.vertical
        boundary = storey.boundary
        if count:
            boundary = Boundary(Bars.of([BarSize(16)] * count), boundary.ties if boundary else _USUAL)
        storeys.append(replace(storey, vertical=vertical, boundary=boundary))
    return replace(wall, storeys=tuple(storeys))


def _web_pitches(wall: Wall) -> Sequence[float]:
    """The cheapest for the least steel first, then closer ones, which can hold more."""
    if given := [storey.vertical.spacing for storey in wall.storeys if "vertical" not in storey.designed]:
        return [min(given)]
    most = min(walls.most_spacing(leg.thickness, leg.length, True, not wall.special) for leg in wall.legs)
    least = (walls.SPECIAL_RATIO if wall.special else 0.0015) * max(leg.thickness for leg in wall.legs) / wall.curtains
    meshes = [Tie(size, s) for s in SPACINGS if s <= most for size in _WEB_SIZES if size.area >= least * s]
    first = min(meshes, key=cost).spacing if meshes else SPACINGS[-1]
    return [s for s in SPACINGS if s <= first][:4]


def layouts(wall: Wall, edition: Edition) -> Iterator[Wall]:
    """The wall with its lines of bars fixed, ever denser. Only their sizes then change from storey to storey."""
    pitches = _web_pitches(wall)
    counts = _counts(wall, edition) if wall.boundary_length and "bars" in wall.storeys[0].designed else [0]
    yield from (_with(wall, pitches[0], count) for count in counts)
    yield from (_with(wall, pitch, counts[-1]) for pitch in pitches[1:])


def _confines(wall: Wall, own: Elements, tie: Tie, fewer: int, fc: float, edition: Edition) -> bool:
    """With a leg at every bar (18.10.6.4(f))."""
    for element in own.all:
        stations = element.kept(fewer)
        length, width = (
            stations[-1] - stations[0] + 2 * (own.inset - wall.cover),
            element.leg.thickness - 2 * wall.cover,
        )
        gross = (length + 2 * wall.cover) * element.leg.thickness
        for side, legs in ((length, len(stations)), (width, len(element.rows))):
            if (
                legs * tie.size.area
                < walls.confining_area(side, gross, length * width, fc, wall.fyt, edition) * tie.spacing
            ):
                return False
    return True


def hoops(wall: Wall, storey: int, special: bool, edition: Edition) -> Tie:
    boundaries = [own.boundary for own in wall.storeys if own.boundary]
    bars, h = boundaries[storey].bars, min(leg.thickness for leg in wall.legs)
    db, own = bars.sizes[0].diameter, _elements(wall, boundaries[0].bars, edition)
    most = walls.edge_tie_spacing(db, wall.floors[storey] < yield_height(wall), edition)
    if not wall.special or bars.area < 0.95 * walls.untied_edge_ratio(wall.fy) * wall.boundary_length * h:
        most = _HOOP_SPACINGS[0]
    if special:
        most = min(
            most,
            walls.confining_spacing(db, h, max(walls.most_hx(leg.thickness, edition) for leg in wall.legs), edition),
        )
    sizes = [size for size in tie_sizes(wall.preferred.ties) if size.diameter >= columns.least_tie_size(db)]
    options = [
        Tie(size, s)
        for size in sizes
        for s in _HOOP_SPACINGS
        if s <= min(most, columns.tie_spacing(db, size.diameter, h))
    ]
    fewer, fc = len(boundaries[0].bars) - len(bars), wall.storeys[storey].fc
    enough = [tie for tie in options if not special or _confines(wall, own, tie, fewer, fc, edition)]

    def merit(tie: Tie) -> tuple[bool, float]:
        """Horizontal bars must pass between the sets."""
        return tie.spacing < (3 + bool(wall.flange)) * tie.size.diameter + 36, cost(tie)

    return min(enough, key=merit, default=Tie(sizes[-1], 75.0))
