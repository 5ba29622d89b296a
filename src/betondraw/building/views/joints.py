"""Each distinct beam-column joint, in plan and in a section each way, with the steel of all that meet there."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property, partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from betondraw.building.joints.alike import distinct_joints
from betondraw.building.joints.model import Joint
from betondraw.building.views.plans import place_list
from betondraw.core.cage import LONGITUDINAL, BarSet, Cage
from betondraw.core.callouts import Bars, BarSize
from betondraw.core.geometry.path import Path
from betondraw.core.geometry.solid import Prism
from betondraw.core.geometry.vectors import Point, Vec, X, Y, Z, across, lift, sub
from betondraw.core.parallel import run_all
from betondraw.core.placement import Building, Placement
from betondraw.core.world import in_world, placed_path
from betondraw.schedule.marks import Detailed
from betondraw.sheets import labels, projection
from betondraw.sheets.canvas import Canvas
from betondraw.sheets.context import Context
from betondraw.sheets.primitives import Box, Circle, Drawing, Poly, line
from betondraw.sheets.sections import Pointer, point_out
from betondraw.sheets.sheet import View

_BEYOND = 220.0  # mm that the views go on beyond the joint
_PLAN = (X, Y)
_PLANES = (_PLAN, (X, Z), (Y, Z))


class _Bar(NamedTuple):
    """One bar of `bars`, placed in a scene. `member` counts the scene's members, the column being 0."""

    member: int
    bars: BarSet
    mark: str
    path: Path

    @property
    def in_beam(self) -> bool:
        return self.member > 0

    @property
    def is_tie(self) -> bool:
        return self.bars.role not in LONGITUDINAL


class Scene:
    """What lies at one joint, with the column's axis at the origin and the floor at z = 0.

    `members` are the column and then its beams. `low` and `high` are the corners of the box that is shown.
    """

    def __init__(self, joint: Joint, building: Building, items: Mapping[str, Detailed]) -> None:
        self.section = joint.section
        self.depth = joint.depth
        self.at_foot = joint.at_foot
        centre = building.placements[joint.column].point((0.0, 0.0, joint.floor))
        self.members: list[tuple[Detailed, Placement]] = []
        for name in _member_names(joint):
            at = building.placements[name]
            self.members.append((items[name], replace(at, origin=sub(at.origin, centre))))
        column, *beams = (at for _, at in self.members)
        self.types = [column.storey_types[max(joint.storey, 0)], *(beam.type for beam in beams)]
        half_x = self.section.width / 2 + _BEYOND
        half_y = self.section.depth / 2 + _BEYOND
        self.low = np.array([-half_x, -half_y, -self.depth - _BEYOND])
        self.high = np.array([half_x, half_y, _BEYOND])

    @cached_property
    def bars(self) -> list[_Bar]:
        """Every bar that reaches into the box."""
        placed = []
        for member, (item, at) in enumerate(self.members):
            for bars, mark, offsets in self.reaching(item, at):
                placed += [_Bar(member, bars, mark, placed_path(bars.path.moved(offset), at)) for offset in offsets]
        return placed

    def axis_of(self, member: int) -> int:
        """The axis of the scene along which a member runs."""
        if member == 0:
            return Z
        _, at = self.members[member]
        return Y if at.turned else X

    def reaching(self, item: Detailed, at: Placement) -> Iterator[tuple[BarSet, str, list[Vec]]]:
        """A member's sets that reach into the box, with their marks and the offsets at which they do."""
        low, high = np.sort(at.to_local(np.array([self.low, self.high])), axis=0).tolist()
        axes = (item.cage.axis, *across(item.cage.axis))  # the member's own axis rules out the most
        for bars, mark in zip(item.cage.bars, item.marks):
            offsets: Sequence[Vec] = bars.offsets
            for axis in axes:
                least, most = bars.path.extent(axis)
                offsets = [offset for offset in offsets if low[axis] - most < offset[axis] < high[axis] - least]
                if not offsets:
                    break
            if offsets:
                yield bars, mark.name, list(offsets)

    def prisms(self, item: Detailed, at: Placement) -> tuple[Prism, ...]:
        """A member's own concrete, placed, without what ends before the box or begins after it."""
        low, high = np.sort(at.to_local(np.array([self.low, self.high]))[:, item.cage.axis]).tolist()
        near = [prism for prism in item.cage.prisms if prism.start < high + 1 and prism.end > low - 1]
        return in_world(Cage(item.member, tuple(prism for prism in near if not prism.context)), at).prisms


def _member_names(joint: Joint) -> list[str]:
    return [joint.column, *(name for name, _ in joint.beams)]


def _in_window(poly: Poly, window: Box) -> list[Poly]:
    parts = projection.clipped(poly, 0, window.left, window.right)
    return [part for one in parts for part in projection.clipped(one, 1, window.bottom, window.top)]


class _JointView:
    """The plan or one section. `plane` has the axes that run right and up on paper; it looks along `toward`."""

    def __init__(self, scene: Scene, plane: tuple[int, int], scale: int, context: Context) -> None:
        self.scene = scene
        self.plane = plane
        self.scale = scale
        self.context = context
        self.canvas = Canvas(context.sizes)
        self.is_plan = plane == _PLAN
        self.toward = next(axis for axis in (X, Y, Z) if axis not in plane)
        self.window = Box(*(float(corner[axis]) / scale for corner in (scene.low, scene.high) for axis in plane))
        self.half_column = (scene.section.width / 2 / scale, scene.section.depth / 2 / scale)
        self._drawn: set[object] = set()

    def _paper(self, point: Sequence[float]) -> Point:
        return (point[self.plane[0]] / self.scale, point[self.plane[1]] / self.scale)

    def _cut_shape(self, prism: Prism, at: Placement) -> shapely.Geometry | None:
        """The plan is cut just under the floor. A section shows the column and the beams that run in its plane."""
        corners = [lift(point, prism.axis, end) for point in prism.outline for end in (prism.start, prism.end)]
        low = np.min(corners, axis=0)
        high = np.max(corners, axis=0)
        in_box = (low < self.scene.high).all() and (high > self.scene.low).all()
        in_plane = prism.axis == Z or at.turned == (self.plane[0] == Y)
        is_cut = low[Z] < -1.0 < high[Z] if self.is_plan else in_plane
        if in_box and is_cut:
            return shapely.MultiPoint([self._paper(corner) for corner in corners]).convex_hull
        return None

    def _footing(self) -> shapely.Geometry:
        """At a column's foot, the concrete round its starters is the footing's."""
        half_x, half_y = self.half_column
        if self.is_plan:
            return shapely.box(-half_x, -half_y, half_x, half_y)
        half = self.half_column[self.plane[0]]
        return shapely.box(-half, self.window.bottom, half, 0)

    def _on_window_edge(self, start: Point, end: Point) -> bool:
        left, bottom, right, top = self.window
        edges = ((0, left), (1, bottom), (0, right), (1, top))
        return any(abs(start[axis] - edge) + abs(end[axis] - edge) < 0.05 for axis, edge in edges)

    def concrete(self) -> None:
        shapes = [self._footing()] if self.scene.at_foot else []
        for item, at in self.scene.members:
            for prism in self.scene.prisms(item, at):
                shape = self._cut_shape(prism, at)
                if shape is not None:
                    shapes.append(shape)
        whole = shapely.union_all(shapes).buffer(0.01, join_style="mitre")
        outline = shapely.clip_by_rect(whole, *self.window).simplify(0.03)
        for ring in shapely.get_rings(shapely.get_parts(outline)):
            for start, end in pairwise(map(tuple, shapely.get_coordinates(ring).tolist())):
                goes_on = self._on_window_edge(start, end)
                self.canvas.add(projection.break_line(start, end) if goes_on else line(start, end, "concrete"))

    def _shown_in_plan(self, bar: _Bar, hoop_level: float) -> bool:
        """The beams' top bars and stirrups; the column's bars and its one set of ties at `hoop_level`."""
        if bar.bars.face == "bottom" or bar.bars.role == "side":
            return False
        if bar.in_beam:
            return bar.bars.role != "crosstie"
        return not bar.is_tie or abs(bar.path.start[Z] - hoop_level) <= 3.2 * bar.bars.size.diameter

    def _shown_in_section(self, bar: _Bar) -> bool:
        """No crossties; and of a beam that is seen end on, only its top and bottom bars."""
        if bar.bars.role == "crosstie":
            return False
        end_on = self.scene.axis_of(bar.member) == self.toward
        return not (end_on and (bar.is_tie or bar.bars.role == "side"))

    def _dot(self, bar: _Bar) -> Point | None:
        """Draws a bar that is seen end on, if it passes the middle of the joint. Gives its place, in real mm."""
        axis = self.toward
        middle = -self.scene.depth / 2 if self.is_plan else 0.0
        for leg in bar.path.lines:
            low, high = sorted((leg.start[axis], leg.end[axis]))
            if abs(leg.exit[axis]) > 0.9 and low <= middle <= high:
                self.canvas.add(Circle(self._paper(leg.start), bar.bars.radius / self.scale, "bars", True, bar.mark))
                return (leg.start[self.plane[0]], leg.start[self.plane[1]])
        return None

    def _line(self, bar: _Bar, end_on: bool) -> None:
        """Draws a bar unless it lies behind one already drawn. A tie that is seen from its side is one stroke."""
        poly = projection.projected(bar.path, self.plane, self.scale, "ties" if bar.is_tie else "bars", bar.mark)
        if bar.is_tie and not end_on:
            poly = Poly((min(poly.points), max(poly.points)), "ties", mark=bar.mark)
        for part in _in_window(poly, self.window):
            look = tuple((round(x, 1), round(y, 1)) for x, y in part.points)
            if look not in self._drawn:
                self._drawn.add(look)
                self.canvas.add(part)

    def steel(self) -> list[Pointer]:
        """Draws the bars, and gives a callout for those that are cut, by member and face."""
        scene = self.scene
        hoop_levels = [bar.path.start[Z] for bar in scene.bars if not bar.in_beam and bar.bars.role == "hoop"]
        middle_hoop = min(hoop_levels, key=lambda z: abs(z + scene.depth / 2), default=0.0)
        cut: dict[tuple[int, str], list[tuple[BarSize, Point]]] = {}
        for bar in scene.bars:
            shown = self._shown_in_plan(bar, middle_hoop) if self.is_plan else self._shown_in_section(bar)
            if not shown:
                continue
            end_on = scene.axis_of(bar.member) == self.toward
            if bar.is_tie or not end_on:
                self._line(bar, end_on)
            elif point := self._dot(bar):
                cut.setdefault((bar.member, bar.bars.face), []).append((bar.bars.size, point))
        return [self._callout(member, dots) for (member, _), dots in cut.items()]

    def _callout(self, member: int, dots: Sequence[tuple[BarSize, Point]]) -> Pointer:
        bars = self.context.style.notation(Bars.of(size for size, _ in dots))
        return Pointer(max(point for _, point in dots), f"{bars} {self.scene.types[member]}", set())

    def dimensions(self) -> None:
        """The column's side below; to the left, its other side in plan, or the joint's depth in section."""
        left = self.window.left
        bottom = self.window.bottom
        half = self.half_column[self.plane[0]]
        self.canvas.dimension((-half, bottom), (half, bottom), bottom - 5.5, False, self.scale)
        high = self.half_column[Y] if self.is_plan else 0.0
        low = -high if self.is_plan else -self.scene.depth / self.scale
        self.canvas.dimension((left, low), (left, high), left - 3.5, True, self.scale)

    def draw(self) -> Drawing:
        self.concrete()
        pointers = self.steel()
        self.canvas.keep_clear(self.window)
        self.dimensions()
        point_out(self.canvas, pointers, self.window.right, self.scale)
        plane_name = "".join("xyz"[axis] for axis in self.plane)
        caption = labels.paragraph(self.context.words(f"joint.{plane_name}"), 60, self.context.sizes.small, "centre")
        bottom = self.canvas.finish().box.bottom
        self.canvas.add(caption.at(-caption.box.width / 2, bottom - 2))
        return self.canvas.finish()


def _row(scene: Scene, context: Context) -> tuple[Drawing, int]:
    """The plan and both sections, and their scale."""
    size = float(max(scene.high - scene.low))
    scale = context.section_scale(size, size, most=min(context.area.width / 3 - 38, 80))
    drawings = [_JointView(scene, plane, scale, context).draw() for plane in _PLANES]
    return labels.in_a_row(drawings, 5.0).packed(), scale


def _where(joints: Sequence[Joint], building: Building, context: Context) -> str:
    """The places and levels of joints that are alike, and at which of them the detail is drawn."""
    placed = []
    for joint in joints:
        first_beam, _ = joint.beams[0]
        placed.append((building.placements[joint.column].place, building.placements[first_beam].level))
    text = place_list(placed, building)
    places = [place for place, _ in placed]
    return context.words("joint.as-at", places=text, first=places[0]) if len(set(places)) > 1 else text


def joint_views(
    building: Building, items: Sequence[Detailed], names: Mapping[str, str], context: Context
) -> list[View]:
    """One view for each group of like joints. `names` gives the name under which each member is drawn."""
    by_name = {item.member.name: item for item in items}
    groups = distinct_joints(building, by_name)
    tasks = [partial(_row, Scene(joints[0], building, by_name), context) for joints in groups]
    rows = run_all(tasks, 0.05 * len(tasks))
    views = []
    for number, (joints, (row, scale)) in enumerate(zip(groups, rows), 1):
        title = context.words("joint.title", number=number)
        caption = f"{context.words('sheet.scale', scale=scale)} · {_where(joints, building, context)}"
        drawing = labels.titled(row, title, caption, context.sizes.title, context.sizes)
        members = dict.fromkeys(names[name] for joint in joints for name in _member_names(joint))
        views.append(View(drawing, scale, members=tuple(members), joint=number))
    return views
