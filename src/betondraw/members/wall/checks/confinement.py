"""The hoops and crossties of a boundary element (18.10.6.4, 18.10.6.5, 25.7.2)."""

from __future__ import annotations

import math
from functools import cached_property

from betondraw.common.checks.ledger import Ledger, Place
from betondraw.common.checks.restraint import RowBar, check_rows, widest_hold
from betondraw.core.cage import BarSet
from betondraw.core.findings import Status
from betondraw.core.geometry.vectors import Point, round_down
from betondraw.core.rules import Rule
from betondraw.members.wall.checks.placed_steel import Hoops, WallSteel
from betondraw.members.wall.model import Wall
from betondraw.members.wall.strength import yield_height
from betondraw.sni import columns, spacing, walls
from betondraw.sni.editions import Edition

# The directions of an element's core.
_ALONG = 0
_ACROSS = 1


class Element:
    """The ties and bars of one element in one storey, with its thinnest `hoop` and their widest `pitch`."""

    def __init__(self, steel: WallSteel, hoops: Hoops, storey: int) -> None:
        low, high = steel.wall.floors[storey : storey + 2]
        self.leg = hoops.leg
        self._axes = (self.leg.axis, 1 - self.leg.axis)
        in_storey = [hoops.sets[index] for index in hoops.between(low, high)]
        self.hoop = min(in_storey, key=lambda bars: bars.size, default=hoops.sets[0])
        given = steel.wall.storeys[storey].boundary
        self.pitch = max(hoops.pitch(steel.wall, storey), given.ties.spacing if given else 0.0)
        self.bars = [bar for bar in steel.cut(storey) if hoops.holds(bar)]
        # Where two elements cross, a bar lies in the corner that their hoops' legs make.
        self._crossed = {bar.at for bar in self.bars if sum(other.holds(bar) for other in steel.hoops) > 1}
        self._patterns = steel.tie_patterns(storey) or [[]]
        extents = [self.hoop.path.extent(axis) for axis in self._axes]
        self._core = [(start - self.hoop.radius, end + self.hoop.radius) for start, end in extents]

    def side(self, direction: int) -> float:
        """bc: the core's length or width, to the outside of the hoop."""
        start, end = self._core[direction]
        return end - start

    def leg_area(self, direction: int) -> float:
        """Ash: the area of the legs that run through the whole core in a direction, at the level that has least."""
        return min(self._leg_area(ties, direction) for ties in self._patterns)

    def legs_across(self) -> int:
        """How many legs cross the wall, at the level that has fewest."""
        return round(self.leg_area(_ACROSS) / self.hoop.size.area)

    def _leg_area(self, ties: list[BarSet], direction: int) -> float:
        axis = self._axes[direction]
        low, high = self._core[direction]
        left, right = self._core[1 - direction]
        area = 0.0
        for tie in ties:
            # A leg's straight stops this far short of the core's edge, where its bend begins.
            bend = max((arc.radius for arc in tie.path.arcs), default=0.0) + tie.size.diameter + 5
            for line in tie.path.lines[1:-1]:  # the first and last are the tails of hooks
                if abs(line.exit[axis]) <= 0.99:
                    continue
                start, end = sorted((line.start[axis], line.end[axis]))
                if start <= low + bend and end >= high - bend and left < line.start[1 - axis] < right:
                    area += tie.size.area
        return area

    def _held(self, ties: list[BarSet]) -> set[Point]:
        bends = [(arc.centre[:2], arc.radius - tie.radius) for tie in ties for arc in tie.path.arcs]
        in_bends = {bar.at for bar in self.bars if any(math.dist(bar.at, centre) <= radius for centre, radius in bends)}
        return in_bends | self._crossed

    @cached_property
    def rows(self) -> list[list[RowBar]]:
        """The bars along each of the hoop's four sides, once for each different level of ties."""
        depth = 2 * self.hoop.path.arcs[0].radius + self.hoop.radius - 5  # takes in any bar that lies in a corner
        rows = []
        for held in map(self._held, self._patterns):
            for axis, sides in zip(self._axes, self._core):
                for side in sides:
                    near = [bar for bar in self.bars if abs(bar.at[axis] - side) <= depth]
                    row = [RowBar(bar.at[1 - axis], bar.bars.size.diameter, bar.at in held) for bar in near]
                    rows.append(sorted(row))
        return rows

    def ratio(self, cover: float) -> float:
        """Of its vertical steel, on its gross area."""
        return sum(bar.bars.size.area for bar in self.bars) / self.gross(cover)

    def gross(self, cover: float) -> float:
        """Ag of the element, with the cover at whichever of its ends is a face."""
        start, end = self._core[_ALONG]
        if abs(self.leg.start - start) <= cover + 10:
            start = self.leg.start
        if abs(self.leg.end - end) <= cover + 10:
            end = self.leg.end
        return (end - start) * self.leg.thickness


def is_heavy(steel: WallSteel, storey: int, hoops: Hoops) -> bool:
    """Whether an element of a special wall has so much steel that it needs close hoops (18.10.6.5(a))."""
    element = Element(steel, hoops, storey)
    if not steel.wall.special or not element.bars:
        return False
    return element.ratio(steel.wall.cover) > walls.untied_edge_ratio(max(bar.bars.fy for bar in element.bars))


def _check_special(element: Element, wall: Wall, fc: float, place: Place, severity: Status, edition: Edition) -> None:
    """hx, the hoops' spacing and Ash of a special element (18.10.6.4(e), (f))."""

    def cure(name: str) -> str:
        return name if severity == "error" else "wall-if-special"

    h = element.leg.thickness
    s = element.pitch
    hx = widest_hold(element.rows)
    place.most(Rule.HELD_SPACING, "18.10.6.4", walls.most_hx(h, edition), hx, severity=severity, cure=cure("wall-hx"))

    db = min(bar.bars.size.diameter for bar in element.bars)
    least_side = min(h, element.side(_ALONG) + wall.cover)
    most = walls.confining_spacing(db, least_side, hx, edition)
    closer = round_down(most, 5)
    place.most(Rule.HOOP_SPACING, "18.10.6.4", most, s, severity=severity, cure=cure("spacing"), spacing=closer)

    ag = element.gross(wall.cover)
    ach = element.side(_ALONG) * element.side(_ACROSS)
    for direction, name in ((_ALONG, "wall-confinement-along"), (_ACROSS, "wall-confinement-across")):
        bc = element.side(1 - direction)
        ash_per_mm = walls.confining_area(bc, ag, ach, fc, element.hoop.fy, edition)
        required = ash_per_mm * s
        provided = element.leg_area(direction)
        place.least(
            Rule.CONFINEMENT,
            "18.10.6.4",
            required,
            provided,
            "mm²",
            severity=severity,
            cure=cure(name),
            legs=math.ceil(required / element.hoop.size.area),
            size=element.hoop.size,
            spacing=round_down(provided / ash_per_mm, 5),
        )


def _check_ties(element: Element, wall: Wall, heavy: bool, yields: bool, place: Place, edition: Edition) -> None:
    """What every element needs: a column's ties (25.7.2), and closer ones round much steel (18.10.6.5)."""
    diameters = [bar.bars.size.diameter for bar in element.bars]
    dt = element.hoop.size.diameter
    place.least(Rule.TIE_SIZE, "25.7.2.2", columns.least_tie_size(max(diameters)), dt)
    check_rows(place, "25.7.2.3", element.rows)
    ratio = element.ratio(wall.cover)
    place.most(Rule.MOST_STEEL, "", 100 * columns.most_ratio(wall.special), 100 * ratio, "%", severity="warning")
    most = columns.tie_spacing(min(diameters), dt, element.leg.thickness)
    clause = "25.7.2.1"
    if heavy:
        most = min(most, walls.edge_tie_spacing(min(diameters), yields, edition))
        clause = "18.10.6.5"
        place.most(Rule.HELD_SPACING, clause, columns.MOST_HX, widest_hold(element.rows), cure="wall-hx")
    place.most(Rule.TIE_SPACING, clause, most, element.pitch, cure="spacing", spacing=round_down(most, 5))


def element_place(wall: Wall, storey: int, hoops: Hoops, ledger: Ledger) -> Place:
    """An element is named after the nearer end of its leg, unless it lies in the middle twentieth."""
    leg = hoops.leg
    middle = (hoops.start + hoops.end) / 2
    off_centre = 2 * (middle - leg.start) / leg.length - 1  # -1 at the leg's start and 1 at its end
    way = round(off_centre + math.copysign(0.45, off_centre))
    z = wall.floors[storey] + wall.storeys[storey].height / 2
    return ledger.at(wall.end_place(storey, leg, way), (*leg.point(middle), z))


def check_hoops(
    steel: WallSteel, storey: int, hoops: Hoops, special: bool | None, ledger: Ledger, edition: Edition
) -> None:
    """`special` is None where no forces tell; what a special element would lack is then only a warning."""
    wall = steel.wall
    element = Element(steel, hoops, storey)
    place = element_place(wall, storey, hoops, ledger)
    yields = wall.floors[storey] < yield_height(wall)
    heavy = is_heavy(steel, storey, hoops)
    _check_ties(element, wall, heavy, yields, place, edition)
    if heavy and special is None:
        place.say("unchecked", Rule.BOUNDARY_LENGTH, "18.10.6.5", "note.no-forces")
    thickest = max(bar.bars.size.diameter for bar in element.bars)
    least_gap = spacing.gap_in_column(thickest, wall.aggregate)
    place.least(Rule.CLEAR_SPACING, "25.2.3", least_gap, steel.clear_gap(storey, hoops), cure="wall-element-gap")
    if special or (special is None and wall.special and yields):
        severity: Status = "error" if special else "warning"
        _check_special(element, wall, wall.storeys[storey].fc, place, severity, edition)
        if storey == 0:
            place.least(Rule.HOOPS_IN_FOOTING, "18.10.6.4", walls.INTO_FOOTING, -hoops.levels[0], severity=severity)
