"""Where a special wall needs boundary elements, and whether those that are placed will do (18.10.6)."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product

from betondraw.common.checks.ledger import Ledger, Place
from betondraw.common.checks.restraint import RowBar, check_rows, widest_hold
from betondraw.core.cage import BarSet, CutBar
from betondraw.core.findings import Status
from betondraw.core.geometry.vectors import round_down, round_up
from betondraw.core.places import WHOLE
from betondraw.members.wall.checks.placed_section import WallSection
from betondraw.members.wall.checks.placed_steel import Hoops, WallSteel, widest_gap
from betondraw.members.wall.model import Leg, Wall
from betondraw.members.wall.strength import yield_height
from betondraw.sni import columns, spacing, walls
from betondraw.sni.editions import Edition


@dataclass(frozen=True)
class Edge:
    """An end of the plan in one storey: whether and why it needs a special element, and the neutral axis's depth."""

    axis: int
    way: int
    clause: str
    value: float
    limit: float
    needed: bool
    depth: float
    height: float = 0.0  # of the hinge, by the displacement method

    def face(self, leg: Leg) -> float:
        return leg.end if self.way > 0 else leg.start

    def flanges(self, wall: Wall) -> list[Leg]:
        """The legs that lie along this edge."""
        leg = wall.along(self.axis)[0]
        return [other for other in wall.meeting(leg) if self.face(leg) in other.faces]

    def length(self, wall: Wall) -> float:
        """How far a special element must reach from the edge (18.10.6.4(a), (d))."""
        past = [flange.thickness + walls.INTO_WEB for flange in self.flanges(wall)]
        return max([walls.boundary_length(self.depth, wall.along(self.axis)[0].length), *past])


def _by_displacement(wall: Wall, base: WallSection, axis: int, way: int, edition: Edition) -> Iterator[Edge]:
    lw, loads = wall.along(axis)[0].length, wall.storeys[0].forces
    depth = max(base.bending(axis, way, forces.axial).neutral_axis for forces in loads)
    limit = walls.confining_depth(lw, wall.height, wall.displacements[axis] or 0.0, edition)
    height = max(walls.hinge_height(lw, forces.moments[axis], forces.shears[axis]) for forces in loads)
    for floor in wall.floors[:-1]:
        yield Edge(axis, way, "18.10.6.2", depth, limit, depth >= limit and floor < height, min(depth, lw), height)


def _by_stress(wall: Wall, sections: Sequence[WallSection | None], axis: int, way: int) -> Iterator[Edge | None]:
    needed = False
    for storey, section in zip(wall.storeys, sections):
        if not section:
            yield None
            continue
        stress = max(section.stress(axis, way, forces) for forces in storey.forces)
        limit = storey.fc * (walls.CONFINE_UNTIL if needed else walls.CONFINE_FROM)
        needed = stress > limit
        depth = max(section.bending(axis, way, f.axial).neutral_axis for f in storey.forces) if needed else 0.0
        yield Edge(axis, way, "18.10.6.3", stress, limit, needed, min(depth, wall.along(axis)[0].length))


def edges(wall: Wall, sections: Sequence[WallSection | None], edition: Edition) -> list[list[Edge]]:
    """For each storey, its edges; none where there are no forces to judge by. `sections` are the storeys' own."""
    found: list[list[Edge]] = [[] for _ in wall.storeys]
    for axis, way in product(wall.axes, (-1, 1)) if wall.special else ():
        slender = wall.height >= 2 * wall.along(axis)[0].length and not wall.openings
        each: Iterator[Edge | None] = _by_stress(wall, sections, axis, way)
        if slender and sections[0] and wall.displacements[axis] is not None:
            each = _by_displacement(wall, sections[0], axis, way, edition)
        for own, edge in zip(found, each):
            own += [edge] if edge else []
    return found


def say_height(wall: Wall, found: Sequence[Sequence[Edge]], ledger: Ledger) -> None:
    needed = [(storey, edge) for storey, own in enumerate(found) for edge in own if edge.needed]
    if needed:
        storey, edge = needed[-1]
        length = max(edge.length(wall) for _, edge in needed)
        values = {"length": length, "storey": storey + 1, "height": wall.floors[storey + 1]}
        ledger.at(WHOLE).say("note", "boundary-need", edge.clause, "note.wall-extent", **values)


def _at(steel: WallSteel, leg: Leg, face: float) -> Hoops | None:
    own = [hoops for hoops in steel.hoops if hoops.leg == leg]
    return (own[0] if face == leg.start else own[-1]) if own else None


def _reach(hoops: Hoops | None, face: float) -> float:
    """From a face to the far outside of its hoops."""
    return max(abs(hoops.start - face), abs(hoops.end - face)) + hoops.sets[0].radius if hoops else 0.0


def check_extent(steel: WallSteel, storey: int, edge: Edge, ledger: Ledger, edition: Edition) -> list[Hoops]:
    """Gives the hoops that have to confine this edge."""
    wall, special = steel.wall, []
    for leg in wall.along(edge.axis):
        face = edge.face(leg)
        place = ledger.at(wall.end_place(storey, leg, edge.way), (*leg.point(face), wall.floors[storey] + 300))
        said = (
            "needed"
            if edge.needed
            else "above"
            if edge.value >= edge.limit and edge.clause == "18.10.6.2"
            else "spared"
        )
        method = "depth" if edge.clause == "18.10.6.2" else "stress"
        place.say(
            "note", "boundary-need", edge.clause, f"note.wall-{method}-{said}", value=edge.value, limit=edge.limit
        )
        if not edge.needed:
            continue
        hoops, length = _at(steel, leg, face), edge.length(wall)
        place.least(
            "boundary-length", "18.10.6.4", length, _reach(hoops, face), length=round_up(length, 50), depth=edge.depth
        )
        width = walls.boundary_width(
            wall.storeys[storey].height, edge.depth, leg.length, wall.height / leg.length, edition
        )
        if width:
            thickness = max(
                [leg.thickness, *(flange.length for flange in edge.flanges(wall) if edge.depth <= flange.thickness)]
            )
            place.least("boundary-width", "18.10.6.4", width, thickness)
        special += [hoops] if hoops else []
        for flange in edge.flanges(wall):
            own = [hoops for hoops in steel.hoops if hoops.leg == flange]
            confined = flange.length if len(own) == 1 else sum(hoops.end - hoops.start for hoops in own)
            cure = "web-confined" if flange.name == "web" else "flange-confined"
            place.least("flange-confined", "18.10.6.4", flange.length, confined, cure=cure)
            special += own
    return special


class _Element:
    """The ties and bars of one element at one level."""

    def __init__(self, steel: WallSteel, hoops: Hoops, storey: int) -> None:
        self.hoops, self.leg, wall = hoops, hoops.leg, steel.wall
        low, high = wall.floors[storey : storey + 2]
        self.hoop = min(
            (hoops.sets[k] for k in hoops.between(low, high)), key=lambda bars: bars.size, default=hoops.sets[0]
        )
        given = wall.storeys[storey].boundary
        self.pitch = max(widest_gap(hoops.levels, low, high), given.ties.spacing if given else 0.0)
        self.bars: list[CutBar] = [bar for bar in steel.cut(storey) if hoops.holds(bar)]
        # Where two elements cross, a bar lies in the corner that their hoops' legs make.
        self._crossed = {bar.at for bar in self.bars if sum(other.holds(bar) for other in steel.hoops) > 1}
        level = steel.tie_level(storey)
        assert level
        self.ties: list[BarSet] = [steel.cage.bars[index] for index in steel.ties_at(*level)]
        sides = (self.hoop.path.extent(k) for k in (self.leg.axis, 1 - self.leg.axis))
        self.core = [(low - self.hoop.radius, high + self.hoop.radius) for low, high in sides]

    def side(self, k: int) -> float:
        """The core's length (0) or width (1), to the outside of the hoop."""
        return self.core[k][1] - self.core[k][0]

    def leg_area(self, k: int) -> float:
        """Of the legs that cross the whole core lengthwise (0) or across it (1)."""
        axis = (self.leg.axis, 1 - self.leg.axis)[k]
        (low, high), (left, right), area = self.core[k], self.core[1 - k], 0.0
        for bars in self.ties:
            bend = max(arc.radius for arc in bars.path.arcs) + bars.size.diameter + 5
            for line in (line for line in bars.path.lines[1:-1] if abs(line.exit[axis]) > 0.99):
                start, end = sorted((line.start[axis], line.end[axis]))
                area += bars.size.area * (
                    start <= low + bend and end >= high - bend and left < line.start[1 - axis] < right
                )
        return area

    def rows(self) -> list[list[RowBar]]:
        """The bars along each of the hoop's four sides."""
        seats = [(arc.centre[:2], arc.radius - bars.radius) for bars in self.ties for arc in bars.path.arcs]
        depth, found = 2 * self.hoop.path.arcs[0].radius + self.hoop.radius - 5, []
        for k, axis in enumerate((self.leg.axis, 1 - self.leg.axis)):
            for side in self.core[k]:
                own = [bar for bar in self.bars if abs(bar.at[axis] - side) <= depth]
                held = (b.at in self._crossed or any(math.dist(b.at, c) <= radius for c, radius in seats) for b in own)
                found.append(sorted(RowBar(b.at[1 - axis], b.bars.size.diameter, h) for b, h in zip(own, held)))
        return found

    def gross(self, cover: float) -> float:
        """The concrete of the element, with the cover at whichever of its ends is a face."""
        (start, end), leg = self.core[0], self.leg
        start, end = (face if abs(face - at) <= cover + 10 else at for face, at in ((leg.start, start), (leg.end, end)))
        return (end - start) * leg.thickness


def _confinement(element: _Element, wall: Wall, storey: int, place: Place, severity: Status, edition: Edition) -> None:
    leg, size, fc = element.leg, element.hoop.size, wall.storeys[storey].fc
    hx, db = widest_hold(element.rows()), min(bar.bars.size.diameter for bar in element.bars)
    cure = "" if severity == "error" else "wall-if-special"
    place.most(
        "held-spacing",
        "18.10.6.4",
        walls.most_hx(leg.thickness, edition),
        hx,
        severity=severity,
        cure=cure or "wall-hx",
    )
    most = walls.confining_spacing(db, min(leg.thickness, element.side(0) + wall.cover), hx, edition)
    place.most(
        "hoop-spacing",
        "18.10.6.4",
        most,
        element.pitch,
        severity=severity,
        cure=cure or "spacing",
        spacing=round_down(most, 5),
    )
    for k in (0, 1):
        core = element.side(0) * element.side(1)
        need = walls.confining_area(element.side(1 - k), element.gross(wall.cover), core, fc, element.hoop.fy, edition)
        values = {
            "legs": math.ceil(need * element.pitch / size.area),
            "size": size,
            "spacing": round_down(element.leg_area(k) / need, 5),
        }
        named = cure or ("wall-confinement-along", "wall-confinement-across")[k]
        place.least(
            "confinement",
            "18.10.6.4",
            need * element.pitch,
            element.leg_area(k),
            "mm²",
            severity=severity,
            cure=named,
            **values,
        )


def check_hoops(
    steel: WallSteel, storey: int, hoops: Hoops, special: bool | None, ledger: Ledger, edition: Edition
) -> None:
    """`special` is None where no forces tell; what a special element would lack is then only a warning."""
    wall, leg, element = steel.wall, hoops.leg, _Element(steel, hoops, storey)
    middle, floor = (hoops.start + hoops.end) / 2, wall.floors[storey]
    way = round(2 * (middle - leg.start) / leg.length - 1 + math.copysign(0.45, 2 * (middle - leg.start) - leg.length))
    place = ledger.at(wall.end_place(storey, leg, way), (*leg.point(middle), floor + wall.storeys[storey].height / 2))
    sizes, dt = [bar.bars.size.diameter for bar in element.bars], element.hoop.size.diameter
    place.least("tie-size", "25.7.2.2", columns.least_tie_size(max(sizes)), dt)
    check_rows(place, "25.7.2.3", element.rows())
    ratio = sum(bar.bars.size.area for bar in element.bars) / element.gross(wall.cover)
    place.most("most-steel", "", 100 * columns.most_ratio(wall.special), 100 * ratio, "%", severity="warning")
    most, clause = columns.tie_spacing(min(sizes), dt, leg.thickness), "25.7.2.1"
    if wall.special and ratio > walls.untied_edge_ratio(wall.fy):
        most, clause = (
            min(most, walls.edge_tie_spacing(min(sizes), floor < yield_height(wall), edition)),
            "18.10.6.5",
        )
        place.most("held-spacing", clause, columns.MOST_HX, widest_hold(element.rows()), cure="wall-hx")
    place.most("tie-spacing", clause, most, element.pitch, cure="spacing", spacing=round_down(most, 5))
    gap = steel.clear_gap(storey, hoops)
    place.least(
        "clear-spacing", "25.2.3", spacing.gap_in_column(max(sizes), wall.aggregate), gap, cure="wall-element-gap"
    )
    if special or (special is None and wall.special and floor < yield_height(wall)):
        severity: Status = "error" if special else "warning"
        _confinement(element, wall, storey, place, severity, edition)
        if storey == 0:
            place.least("hoops-in-footing", "18.10.6.4", walls.INTO_FOOTING, -hoops.levels[0], severity=severity)
