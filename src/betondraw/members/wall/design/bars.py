"""The meshes, boundary bars and hoops that a wall can take, lightest first."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from betondraw.common.design.trial import main_sizes, tie_sizes
from betondraw.core.callouts import Bars, BarSize, Tie
from betondraw.members.wall.detail.elements import Elements
from betondraw.members.wall.model import Boundary, Wall
from betondraw.members.wall.strength import is_one_pier, yield_height
from betondraw.sni import columns, spacing, walls
from betondraw.sni.editions import Edition

LEAST_CORE = 100.0  # between the covers, for a hoop and its bars
SPACINGS = (300.0, 250.0, 200.0, 150.0, 125.0, 100.0)
_WEB_SIZES = tuple(map(BarSize, (10, 13, 16, 19, 22, 25)))
_HOOP_SPACINGS = (200.0, 150.0, 125.0, 100.0, 90.0, 75.0, 60.0)
_BAR_PITCHES = (200.0, 150.0, 120.0)
_MOST_RATIO = 0.04  # of an element, so that its laps can be concreted
_HANDLING = 25.0  # mm² of steel that one more bar to fix is worth
# Bars are laid out inside these before the hoops are chosen.
_USUAL_HOOP = Tie(BarSize(13), 100.0)
_THICK_HOOP = Tie(BarSize(16), 100.0)
_MOST_BARS = 200  # in an element
_LEAST_LAP_GAP = 60  # mm, clear between the lapped pairs of a curtain
_ORDINARY_RATIO = 0.0015  # the least ρl that holds for every size of bar (Table 11.6.1)
_HX_ALLOWANCE = 25  # mm kept in hand on a special element's hx


def least_length(wall: Wall) -> float:
    """Of a boundary element, in mm: room for four bars, and two more past a corner."""
    return max(leg.thickness for leg in wall.legs) + 200 if wall.flange else 250.0


def _fewest_bars(wall: Wall) -> int:
    return 6 if wall.flange else 4


def _thinnest(wall: Wall) -> float:
    return min(leg.thickness for leg in wall.legs)


def cost(tie: Tie) -> float:
    """The steel and the work in a millimetre's run of these bars, by which callouts are compared."""
    return (tie.size.area + _HANDLING) / tie.spacing


def web_sizes(wall: Wall) -> list[BarSize]:
    """The sizes of horizontal bar that can be bent to a U, 8 db wide, within the thinnest leg."""
    room = _thinnest(wall) - 2 * wall.cover
    if wall.boundary_length:
        room -= 2 * _USUAL_HOOP.size.diameter
    return [size for size in _WEB_SIZES if 8 * size.diameter + 2 < room] or [_WEB_SIZES[0]]


def vertical_sizes(wall: Wall, pitch: float) -> list[BarSize]:
    """The sizes of vertical web bar that need no ties at a spacing of `pitch` (11.7.4.1, 18.10.6.5)."""
    most_ratio = walls.untied_edge_ratio(wall.fy) if wall.special and not wall.boundary_length else walls.UNTIED_RATIO
    # Bars are closed up to fill a leg evenly, so 7 % is kept in hand, and more in a short leg.
    between_ends = min(leg.length for leg in wall.legs) - 2 * wall.cover
    closed_up = min(0.93, between_ends / (between_ends + pitch))
    most_area = closed_up * most_ratio * pitch * _thinnest(wall) / wall.curtains
    sizes = [size for size in _WEB_SIZES if size.area <= most_area and pitch - 2 * size.diameter >= _LEAST_LAP_GAP]
    return sizes or [_WEB_SIZES[0]]


def _elements(wall: Wall, bars: Bars, edition: Edition, hoop: Tie = _USUAL_HOOP) -> Elements:
    return Elements(wall, [Boundary(bars, hoop)], edition)


def _face_pitches(elements: Elements, fewer: int = 0) -> list[float]:
    """Between the bars along the elements' faces, outside the corners, with `fewer` bars left out."""
    pitches = []
    for element in elements.all:
        for station, following in pairwise(element.kept(fewer)):
            if station not in element.shared or following not in element.shared:
                pitches.append(following - station)
    return pitches


def _fit(wall: Wall, count: int, size: BarSize, edition: Edition) -> bool:
    """Whether an element has room for these bars and their laps, and for a crosstie across it."""
    elements = _elements(wall, Bars.of([size] * count), edition, _THICK_HOOP)
    db = size.diameter
    side_by_side = 2 if wall.splice == "lap" else 1
    least_pitch = spacing.gap_in_column(db, wall.aggregate) + db * side_by_side
    pitches = _face_pitches(elements)
    for element in elements.all:
        if len(element.rows) > 2:
            pitches += [following - row for row, following in pairwise(element.rows)]
    between_faces = _thinnest(wall) - 2 * elements.inset + 2 * elements.outset
    ratio = count * size.area / (wall.boundary_length * wall.thickness)
    return ratio <= _MOST_RATIO and min(pitches) >= least_pitch + 4 and between_faces >= max(least_pitch, 3 * db + 45)


def boundary_sizes(wall: Wall, count: int, edition: Edition) -> list[BarSize]:
    """The sizes of which `count` bars fit in an element, thinnest first."""
    preferred = wall.preferred.bars
    thinnest = min(preferred, default=BarSize(16 if wall.special else 13))
    sizes = sorted(size for size in main_sizes(preferred) if size >= thinnest)
    return [size for size in sizes if _fit(wall, count, size, edition)] or sizes[:1]


def thinned(wall: Wall, bars: Bars, edition: Edition) -> Bars:
    """The fewest of these bars that leave none further than 350 mm from the next (18.10.6.5)."""
    elements = _elements(wall, bars, edition)
    db = bars.sizes[0].diameter
    spare_pairs = min(len(element.spare) for element in elements.all)
    left_out = 0
    for fewer in range(0, 2 * spare_pairs + 1, 2):
        if max(_face_pitches(elements, fewer)) + 2 * db <= columns.MOST_HX:
            left_out = fewer
    return Bars(bars.sizes[: max(len(bars) - left_out, _fewest_bars(wall))])


def _boundary_counts(wall: Wall, edition: Edition) -> list[int]:
    """The numbers of bars in an element that give each of the usual pitches, and keep within hx."""
    if wall.special:
        most_across = min(walls.most_hx(leg.thickness, edition) for leg in wall.legs)
        most_along = most_across - _HX_ALLOWANCE
    else:
        most_across = most_along = columns.MOST_HX

    def too_few(count: int, pitch: float) -> bool:
        elements = _elements(wall, Bars.of([BarSize(19)] * count), edition)
        between_rows = max(following - row for element in elements.all for row, following in pairwise(element.rows))
        across = between_rows + 2 * elements.outset
        return max(_face_pitches(elements)) > min(pitch, most_along) or across > most_across

    counts = []
    count = _fewest_bars(wall)
    for pitch in _BAR_PITCHES:
        while count < _MOST_BARS and too_few(count, pitch):
            count += 2
        if count not in counts:
            counts.append(count)
    return counts


def _layout(wall: Wall, pitch: float, count: int) -> Wall:
    """With vertical web bars at `pitch`, and `count` bars in each element; a count of 0 leaves the elements alone."""
    storeys = []
    for storey in wall.storeys:
        vertical = replace(storey.vertical, spacing=pitch) if "vertical" in storey.designed else storey.vertical
        boundary = storey.boundary
        if count:
            boundary = Boundary(Bars.of([BarSize(16)] * count), boundary.ties if boundary else _USUAL_HOOP)
        storeys.append(replace(storey, vertical=vertical, boundary=boundary))
    return replace(wall, storeys=tuple(storeys))


def _web_pitches(wall: Wall) -> Sequence[float]:
    """The cheapest for the least steel first, then closer ones, which can hold more."""
    given = [storey.vertical.spacing for storey in wall.storeys if "vertical" not in storey.designed]
    if given:
        return [min(given)]
    widest = min(walls.most_spacing(leg.thickness, leg.length, True, not wall.special) for leg in wall.legs)
    least_ratio = walls.SPECIAL_RATIO if wall.special else _ORDINARY_RATIO
    least_per_mm = least_ratio * max(leg.thickness for leg in wall.legs) / wall.curtains
    meshes = []
    for pitch in SPACINGS:
        if pitch <= widest:
            meshes += [Tie(size, pitch) for size in _WEB_SIZES if size.area >= least_per_mm * pitch]
    cheapest = min(meshes, key=cost).spacing if meshes else SPACINGS[-1]
    return [pitch for pitch in SPACINGS if pitch <= cheapest][:4]


def layouts(wall: Wall, edition: Edition) -> Iterator[Wall]:
    """The wall with its lines of bars fixed, ever denser. Only their sizes then change from storey to storey."""
    pitches = _web_pitches(wall)
    counts = _boundary_counts(wall, edition) if wall.boundary_length and "bars" in wall.storeys[0].designed else [0]
    for count in counts:
        yield _layout(wall, pitches[0], count)
    for pitch in pitches[1:]:
        yield _layout(wall, pitch, counts[-1])


def _confines(wall: Wall, elements: Elements, tie: Tie, fewer: int, fc: float, edition: Edition) -> bool:
    """Whether these ties give the Ash of 18.10.6.4(f) both ways, with a leg at every bar."""
    for element in elements.all:
        stations = element.kept(fewer)
        core_length = stations[-1] - stations[0] + 2 * (elements.inset - wall.cover)
        core_width = element.leg.thickness - 2 * wall.cover
        ag = (core_length + 2 * wall.cover) * element.leg.thickness
        ach = core_length * core_width
        for bc, legs in ((core_length, len(stations)), (core_width, len(element.rows))):
            required = walls.confining_area(bc, ag, ach, fc, wall.tie_grade(tie.size), edition) * tie.spacing
            if legs * tie.size.area < required:
                return False
    return True


def is_heavy(wall: Wall, bars: Bars) -> bool:
    """Whether an element of these bars may have enough steel for the close hoops of 18.10.6.5(a)."""
    # 5 % is kept in hand, since the placed element may be a little shorter than its nominal length.
    most_untied = 0.95 * walls.untied_edge_ratio(wall.grade(bars.sizes[0]))
    return wall.special and bars.area >= most_untied * wall.boundary_length * _thinnest(wall)


def _widest_hoops(wall: Wall, storey: int, bars: Bars, special: bool, edition: Edition) -> float:
    """The spacing that is allowed round much steel (18.10.6.5), and in a special element (18.10.6.4(e))."""
    db = bars.sizes[0].diameter
    h = _thinnest(wall)
    widest = _HOOP_SPACINGS[0]
    if is_heavy(wall, bars):
        widest = walls.edge_tie_spacing(db, wall.floors[storey] < yield_height(wall), edition)
    if is_one_pier(wall, edition):
        widest = min(widest, walls.PIER_SPACING)
    if special:
        hx = max(walls.most_hx(leg.thickness, edition) for leg in wall.legs)
        widest = min(widest, walls.confining_spacing(db, h, hx, edition))
    return widest


def hoops(wall: Wall, storey: int, special: bool, edition: Edition) -> Tie:
    """The cheapest hoops for a storey's elements, which must confine them if they are `special`."""
    boundaries = [each.boundary for each in wall.storeys if each.boundary]
    base_bars = boundaries[0].bars
    bars = boundaries[storey].bars
    db = bars.sizes[0].diameter
    widest = _widest_hoops(wall, storey, bars, special, edition)
    sizes = [size for size in tie_sizes(wall.preferred.ties) if size.diameter >= columns.least_tie_size(db)]
    options = []
    for size in sizes:
        most = min(widest, columns.tie_spacing(db, size.diameter, _thinnest(wall)))
        options += [Tie(size, pitch) for pitch in _HOOP_SPACINGS if pitch <= most]
    if special:
        elements = _elements(wall, base_bars, edition)
        fewer = len(base_bars) - len(bars)
        options = [tie for tie in options if _confines(wall, elements, tie, fewer, wall.storeys[storey].fc, edition)]
    stacked = 4 if wall.flange else 3  # ties that lie on one another in a set

    def merit(tie: Tie) -> tuple[bool, float]:
        blocks_horizontal_bars = tie.spacing < stacked * tie.size.diameter + 36
        return blocks_horizontal_bars, cost(tie)

    return min(options, key=merit, default=Tie(sizes[-1], 75.0))
