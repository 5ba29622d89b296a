"""A wall's steel in plan: the lines that vertical bars rise along, and the layers of the horizontal ones."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise, product

import numpy as np

from betondraw.common.detail.tie_shapes import corner_inset
from betondraw.core.callouts import BarSize
from betondraw.core.geometry.vectors import Point, X, Y, shifted
from betondraw.members.wall.detail.elements import Element, Elements, lap_seat
from betondraw.members.wall.model import Leg, Opening, Wall
from betondraw.sni import spacing, walls
from betondraw.sni.columns import least_tie_size
from betondraw.sni.editions import Edition
from betondraw.sni.hooks import bar_bend_diameter


@dataclass(frozen=True)
class Line:
    """Two bars that lap stand on either side of `at`, the second toward `beside`. `sizes` has one for each storey
    that the line reaches, and `outward` is the way to the nearest face."""

    at: Point
    beside: Point
    outward: Point
    sizes: tuple[BarSize, ...]
    tied: bool = False

    def slot(self, size: BarSize, second: bool) -> Point:
        return shifted(self.at, self.beside, size.diameter / (2 if second else -2))


@dataclass(frozen=True)
class WebTie:
    """A crosstie whose bends hold a lap's two bars, which stand `outset` beyond the bends' centres."""

    size: BarSize
    seat: float
    outset: float

    @staticmethod
    def round(db: float) -> WebTie:
        size = BarSize(round(least_tie_size(db)))
        return WebTie(size, *lap_seat(size.diameter, db))

    @property
    def reach(self) -> float:
        """From the bars' centres to its outside."""
        return self.seat + self.size.diameter - self.outset


class Plan:
    """Horizontal bars lie outside the vertical ones; with boundary elements inside them, to reach the confined core."""

    def __init__(self, wall: Wall, edition: Edition, web_ties: bool = False) -> None:
        """With `web_ties`, the curtains leave room for crossties round their vertical bars."""
        self.wall = wall
        boundaries = [storey.boundary for storey in wall.storeys if storey.boundary]
        self.boundaries = boundaries
        self.elements = Elements(wall, boundaries, edition) if boundaries else None
        self._web = tuple(storey.vertical.size for storey in wall.storeys)
        self.dv = max((*self._web, *(opening.trimmers.sizes[0] for opening in wall.openings))).diameter
        self.dh = max(storey.horizontal.size.diameter for storey in wall.storeys)
        self.web_tie = WebTie.round(self.dv) if web_ties else None
        self.pitch = min(storey.vertical.spacing for storey in wall.storeys)
        self._least_pitch = 2 * self.dv + max(spacing.gap_in_layer(self.dv, wall.aggregate), 2 * self.dv)
        # The edge bar stands where the bend of a U-bar ends.
        self.edge = wall.cover + self.dh + bar_bend_diameter(self.dh) / 2 + self.dv / 2

    def elements_of(self, leg: Leg) -> list[Element]:
        return [element for element in (self.elements.all if self.elements else ()) if element.leg == leg]

    def kept(self, element: Element, storey: int) -> tuple[float, ...]:
        return element.kept(len(self.boundaries[0].bars) - len(self.boundaries[storey].bars))

    def horizontal_layers(self, leg: Leg) -> tuple[float, ...]:
        """How far each curtain's horizontal bars lie from the leg's centre line."""
        wall, own = self.wall, self.elements
        if wall.curtains == 1:
            # Beside the vertical bars, and beside the laps of those that it passes at right angles.
            in_the_way = [self.dv if leg.axis != X else self.dv / 2]
            in_the_way += [own.db for element in self.elements_of(leg) if own and len(element.rows) % 2]
            return (max(in_the_way) + self.dh / 2,)
        aside = leg.thickness / 2 - wall.cover - self.dh / 2
        if own:
            inner = leg.thickness / 2 - own.inset + (own.outset - own.db / 2 if leg.axis == X else -own.db)
            aside = (
                math.floor(
                    min(inner - self.dh / 2, aside - self.dv, self._outermost(leg) - (self.dh + self.dv) / 2) * 2
                )
                / 2
            )
        return (-aside, aside)

    def vertical_layers(self, leg: Leg) -> tuple[float, ...]:
        if self.wall.curtains == 1:
            return (0.0,)
        aside = self.horizontal_layers(leg)[1] + (self.dh + self.dv) / (2 if self.elements else -2)
        aside = min(aside, self._outermost(leg))
        return (-aside, aside)

    def _outermost(self, leg: Leg) -> float:
        """The furthest from the centre line that a web bar may stand."""
        return math.floor(leg.thickness / 2 - self.wall.cover - self.web_tie.reach) if self.web_tie else math.inf

    def web_stations(self, leg: Leg, storey: int) -> list[tuple[float, BarSize]]:
        """Of the bars of one curtain that stand outside the elements and corners."""
        lines = (line for line in self._web_lines(leg) if leg.aside(line.at) > 0)
        return [(line.at[leg.axis], line.sizes[storey]) for line in lines]

    def is_heavy(self, leg: Leg, storey: int) -> bool:
        """Whether those bars need ties (11.7.4.1)."""
        hoop = 2 * self.elements.seat + self.elements.dt if self.elements else 0.0
        taken = [element.stations[-1] - element.stations[0] + hoop for element in self.elements_of(leg)]
        length = leg.length - sum(taken or (other.thickness for other in self.wall.meeting(leg)))
        area = 2 * sum(size.area for _, size in self.web_stations(leg, storey))
        return area > walls.UNTIED_RATIO * length * leg.thickness

    def _element_lines(self, element: Element, own: Elements) -> Iterator[tuple[Point, Line]]:
        leg, stations, count = element.leg, element.stations, len(self.wall.storeys)
        for station in stations:
            reached = [k for k in range(count) if station in self.kept(element, k)]
            sizes = tuple(self.boundaries[k].bars.sizes[0] for k in reached)
            beside = leg.heading(element.lap_side(station))
            spots = [
                (aside, leg.heading(0.0, math.copysign(1, aside)), beside)
                for aside in element.rows[:: len(element.rows) - 1]
            ]
            if station in (stations[0], stations[-1]):
                outward = leg.heading(-1.0 if station == stations[0] else 1.0)
                spots += [(aside, outward, leg.heading(0.0, 1.0)) for aside in element.rows[1:-1]]
            for aside, outward, toward in spots:
                centre = leg.point(station, aside)
                yield centre, Line(shifted(centre, outward, own.outset), toward, outward, sizes, tied=True)

    def _corner(self, leg: Leg) -> float:
        """From a leg's centre line to the bars that stand in the bends of U-bars where it meets another."""
        inset = corner_inset(bar_bend_diameter(self.dh) / 2, self.dv)
        return 0.0 if self.wall.curtains == 1 else leg.thickness / 2 - self.wall.cover - self.dh - math.ceil(inset)

    def _junction_lines(self) -> Iterator[Line]:
        web, *flanges = self.wall.legs
        gap = spacing.gap_in_layer(self.dv, self.wall.aggregate)
        for flange in flanges:
            # A small corner has room for two bars with their laps, or for one.
            reach = self._corner(flange) - self.dv / 2, self._corner(web)
            xs, ys = ((-1, 1) if 2 * half - width * self.dv >= gap else (0,) for half, width in zip(reach, (2, 1)))
            for x, y in product(xs, ys):
                at = (flange.centre + x * reach[X], y * reach[Y])
                yield Line(at, (-x or 1.0, 0.0), (0.0, y or -1.0), self._web)

    def _free_stretches(self, leg: Leg) -> tuple[list[tuple[float, float]], list[float]]:
        """The stretches that take web bars, each between two bars; and the stations of edge bars among those."""
        if self.elements:
            return [(a.stations[-1], b.stations[0]) for a, b in pairwise(self.elements_of(leg))], []
        taken = [
            (other.centre - self._corner(other), other.centre + self._corner(other)) for other in self.wall.meeting(leg)
        ]
        ends = ((leg.start, leg.start + self.edge), (leg.end, leg.end - self.edge))
        edges = [at for end, at in ends if not any(end in other.faces for other in self.wall.meeting(leg))]
        return [(a[1], b[0]) for a, b in pairwise(sorted([*taken, *((at, at) for at in edges)]))], edges

    def _trimmed(self, opening: Opening) -> range:
        """The storeys whose bars may have to run a development length past the opening's corners."""
        reach = 60 * opening.trimmers.sizes[0].diameter
        return range(self.wall.storey_at(opening.bottom - reach), self.wall.storey_at(opening.top + reach) + 1)

    def _jambs(self) -> dict[float, list[BarSize]]:
        """Trimmers at the sides of openings are lines of the web, thickened where the openings are."""
        found: dict[float, list[BarSize]] = {}
        for opening in self.wall.openings:
            for face, way in ((opening.left, -1), (opening.right, 1)):
                for k in range(math.ceil(len(opening.trimmers) / self.wall.curtains)):
                    wanted = face + way * (self.edge + k * self._least_pitch)
                    near = [at for at in found if abs(at - wanted) < self._least_pitch - 0.5]
                    if near and (near[0] - face) * way < self.edge - 0.5:  # that line is cut by this opening
                        wanted, near = near[0] + way * self._least_pitch, []
                    sizes = found.setdefault(near[0] if near else wanted, list(self._web))
                    for storey in self._trimmed(opening):
                        sizes[storey] = max(sizes[storey], opening.trimmers.sizes[0])
        return found

    def _between(self, start: float, end: float, outer: tuple[bool, bool]) -> list[float]:
        """Even stations. Next to an element or a corner the gap is less, since a bar's side of its lap can widen it."""
        slack = (self.elements.db + self.dv) / 2 if self.elements else 1.5 * self.dv * bool(self.wall.flange)
        first, last = start - slack * outer[0], end + slack * outer[1]
        most = int((end - start) / (2 * self.dv + 30))
        if (count := math.ceil((last - first) / self.pitch - 1e-6)) > most or (
            last - first
        ) / count - slack < 2 * self.dv + 30:
            first, last, count = start, end, max(1, min(count, most))
        return [first + (last - first) * k / count for k in range(1, count)]

    def _web_lines(self, leg: Leg) -> Iterator[Line]:
        stretches, edges = self._free_stretches(leg)
        stations: dict[float, tuple[BarSize, ...]] = dict.fromkeys(edges, self._web)
        jambs = self._jambs() if leg.axis == X else {}
        for start, end in stretches:
            inside = {
                at: tuple(sizes)
                for at, sizes in jambs.items()
                if start + self._least_pitch <= at <= end - self._least_pitch
            }
            for a, b in pairwise(sorted([start, end, *inside])):
                stations |= dict.fromkeys(self._between(a, b, (a == start, b == end)), self._web)
            stations |= inside
        for number, station in enumerate(sorted(stations)):
            for aside in self.vertical_layers(leg):
                outward = leg.heading(0.0, math.copysign(1, aside) if aside else (-1.0) ** number)
                yield Line(leg.point(round(station, 1), aside), leg.heading(1.0), outward, stations[station])

    @cached_property
    def lines(self) -> list[Line]:
        tied: dict[Point, Line] = {}
        for element in self.elements.all if self.elements else ():
            assert self.elements
            for (x, y), line in self._element_lines(element, self.elements):
                tied.setdefault((round(x, 1), round(y, 1)), line)  # where two elements meet they share bars
        corners = [] if self.elements else list(self._junction_lines())
        return [*tied.values(), *corners, *(line for leg in self.wall.legs for line in self._web_lines(leg))]

    def lap_gap(self, tied: bool) -> float:
        """The least clear gap from a lap in an element, or in the web, to its neighbour."""
        centres = np.array([line.at for line in self.lines])
        widths = np.array([max(line.sizes).diameter for line in self.lines])
        gaps = np.linalg.norm(centres[:, None] - centres, axis=2) - widths[:, None] - widths
        np.fill_diagonal(gaps, np.inf)
        return float(gaps[[line.tied == tied for line in self.lines]].min(initial=1e4))

    def cut_by(self, line: Line) -> list[Opening]:
        """The openings that a line runs into, going up."""
        if not self.wall.legs[0].holds(line.at):
            return []
        margin = self.edge - 0.5
        met = (o for o in self.wall.openings if o.left - margin < line.at[X] < o.right + margin)
        return sorted(met, key=lambda opening: opening.bottom)
