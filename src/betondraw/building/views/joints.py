"""Each distinct beam-column joint, in plan and in a section each way, with the steel of all that meet there."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property, partial
from itertools import pairwise

import numpy as np
import shapely

from betondraw.building.joints.alike import distinct_joints
from betondraw.building.joints.model import Joint
from betondraw.building.views.plans import place_list
from betondraw.core.cage import LONGITUDINAL, BarSet, Cage
from betondraw.core.callouts import Bars
from betondraw.core.geometry.path import Path
from betondraw.core.geometry.solid import Prism
from betondraw.core.geometry.vectors import Point, Vec, X, Y, Z, across, sub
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

_BEYOND = 220.0
_PLANES = ((X, Y), (X, Z), (Y, Z))


class Scene:
    """What lies at one joint, with the column's axis at the origin and the floor at z = 0."""

    def __init__(self, joint: Joint, building: Building, items: Mapping[str, Detailed]) -> None:
        self.section, self.depth, self.at_foot = joint.section, joint.depth, joint.at_foot
        centre = building.placements[joint.column].point((0.0, 0.0, joint.floor))
        self.members = [
            (items[name], replace(at := building.placements[name], origin=sub(at.origin, centre)))
            for name in (joint.column, *(name for name, _ in joint.beams))
        ]
        self.types = [self.members[0][1].storey_types[max(joint.storey, 0)], *(at.type for _, at in self.members[1:])]
        half = (self.section.width / 2 + _BEYOND, self.section.depth / 2 + _BEYOND)
        self.low, self.high = np.array([-half[0], -half[1], -self.depth - _BEYOND]), np.array([*half, _BEYOND])

    @cached_property
    def bars(self) -> list[tuple[int, BarSet, str, Path]]:
        return [(k, *bar) for k, (item, at) in enumerate(self.members) for bar in self._bars_of(item, at)]

    def reaching(self, item: Detailed, at: Placement) -> Iterator[tuple[BarSet, str, list[Vec]]]:
        """A member's sets that reach into the box, with their marks and the offsets at which they do."""
        low, high = np.sort(at.to_own(np.array([self.low, self.high])), axis=0).tolist()
        axis = item.cage.axis
        for bars, mark in zip(item.cage.bars, item.marks):
            offsets: Sequence[Vec] = bars.offsets
            for k in (axis, *across(axis)):
                least, most = bars.path.extent(k)
                if not (offsets := [own for own in offsets if low[k] - most < own[k] < high[k] - least]):
                    break
            else:
                yield bars, mark.name, list(offsets)

    def _bars_of(self, item: Detailed, at: Placement) -> Iterator[tuple[BarSet, str, Path]]:
        for bars, mark, offsets in self.reaching(item, at):
            yield from ((bars, mark, placed_path(bars.path.moved(offset), at)) for offset in offsets)

    def prisms(self, item: Detailed, at: Placement) -> tuple[Prism, ...]:
        """A member's own concrete, placed, without what ends before the box or begins after it."""
        low, high = np.sort(at.to_own(np.array([self.low, self.high]))[:, item.cage.axis]).tolist()
        near = tuple(p for p in item.cage.prisms if not p.context and p.start < high + 1 and p.end > low - 1)
        return in_world(Cage(item.member, near), at).prisms


def _concrete(canvas: Canvas, scene: Scene, plane: tuple[int, int], window: Box, scale: int) -> None:
    x, y = scene.section.width / 2 / scale, scene.section.depth / 2 / scale
    half = (x, y)[plane[0]]
    # At a column's foot, the concrete round its starters is the footing's.
    shapes: list[shapely.Geometry] = [
        shapely.box(-x, -y, x, y) if plane == (X, Y) else shapely.box(-half, window.bottom, half, 0)
    ] * scene.at_foot
    for item, at in scene.members:
        for prism in scene.prisms(item, at):
            points = [
                (*point[: prism.axis], end, *point[prism.axis :])
                for point in prism.outline
                for end in (prism.start, prism.end)
            ]
            low, high = np.min(points, axis=0), np.max(points, axis=0)
            cut = -1.0 if plane == (X, Y) else None
            near = (low < scene.high).all() and (high > scene.low).all() and (cut is None or low[Z] < cut < high[Z])
            if near and (cut or at.turned == (plane[0] == Y) or prism.axis == Z):
                shapes.append(
                    shapely.MultiPoint([(p[plane[0]] / scale, p[plane[1]] / scale) for p in points]).convex_hull
                )
    outline = shapely.clip_by_rect(shapely.union_all(shapes).buffer(0.01, join_style="mitre"), *window).simplify(0.03)
    for ring in shapely.get_rings(shapely.get_parts(outline)):
        for a, b in pairwise(map(tuple, shapely.get_coordinates(ring).tolist())):
            gone = any(abs(a[k % 2] - edge) + abs(b[k % 2] - edge) < 0.05 for k, edge in enumerate(window))
            canvas.add(projection.break_line(a, b) if gone else line(a, b, "concrete"))


def _in_window(poly: Poly, window: Box) -> list[Poly]:
    parts = projection.clipped(poly, 0, window.left, window.right)
    return [part for one in parts for part in projection.clipped(one, 1, window.bottom, window.top)]


def _steel(
    canvas: Canvas, scene: Scene, plane: tuple[int, int], window: Box, scale: int
) -> dict[tuple[int, str], list[tuple[BarSet, str, Point]]]:
    """Draws the bars, and gives those to call out, by member and face, each with a point on it."""
    toward, drawn = 3 - sum(plane), set()
    called: dict[tuple[int, str], list[tuple[BarSet, str, Point]]] = {}
    hoops = [path.start[Z] for k, bars, _, path in scene.bars if not k and bars.role == "hoop"]
    shown_set = min(hoops, key=lambda z: abs(z + scene.depth / 2), default=0.0)
    for k, bars, mark, path in scene.bars:
        tie, along = bars.role not in LONGITUDINAL, Z if not k else Y if scene.members[k][1].turned else X
        if toward == Z and (
            bars.face == "bottom"
            or bars.role == "side"
            or (tie and not k and abs(path.start[Z] - shown_set) > 3.2 * bars.size.diameter)
        ):
            continue
        if k and bars.role == "crosstie":
            continue
        if toward != Z and (bars.role == "crosstie" or (k and along == toward and (tie or bars.role == "side"))):
            continue
        if along == toward and not tie:
            at = -scene.depth / 2 if toward == Z else 0.0
            crossing = [
                s.start
                for s in path.lines
                if abs(s.exit[along]) > 0.9
                and min(s.start[along], s.end[along]) <= at <= max(s.start[along], s.end[along])
            ]
            for point in crossing[:1]:
                canvas.add(
                    Circle((point[plane[0]] / scale, point[plane[1]] / scale), bars.radius / scale, "bars", True, mark)
                )
                called.setdefault((k, bars.face), []).append((bars, mark, (point[plane[0]], point[plane[1]])))
            continue
        poly = projection.projected(path, plane, scale, "ties" if tie else "bars", mark)
        if tie and along != toward:
            poly = Poly((min(poly.points), max(poly.points)), "ties", mark=mark)
        for part in _in_window(poly, window):
            if (look := tuple((round(x, 1), round(y, 1)) for x, y in part.points)) not in drawn:
                drawn.add(look)
                canvas.add(part)
    return called


def _view(scene: Scene, plane: tuple[int, int], scale: int, context: Context) -> Drawing:
    canvas, words = Canvas(context.sizes), context.words
    window = Box(*(float(corner[k]) / scale for corner in (scene.low, scene.high) for k in plane))
    _concrete(canvas, scene, plane, window, scale)
    pointers = []
    for (k, _), bars in _steel(canvas, scene, plane, window, scale).items():
        callout = context.style.notation(Bars.of(one.size for one, _, _ in bars))
        text = f"{callout} {scene.types[k]}"
        pointers.append(Pointer(max(point for _, _, point in bars), text, set()))
    canvas.keep_clear(window)
    sides = (scene.section.width / 2 / scale, scene.section.depth / 2 / scale)
    canvas.dimension(
        (-sides[plane[0]], window.bottom), (sides[plane[0]], window.bottom), window.bottom - 5.5, False, scale
    )
    low, high = (-sides[Y], sides[Y]) if plane[1] == Y else (-scene.depth / scale, 0.0)
    canvas.dimension((window.left, low), (window.left, high), window.left - 3.5, True, scale)
    point_out(canvas, pointers, window.right, scale)
    caption = labels.paragraph(words(f"joint.{'xyz'[plane[0]]}{'xyz'[plane[1]]}"), 60, context.sizes.small, "centre")
    drawing = canvas.finish()
    canvas.add(caption.at(-caption.box.width / 2, drawing.box.bottom - 2))
    return canvas.finish()


def _row(scene: Scene, context: Context) -> tuple[Drawing, int]:
    """The plan and both sections, and their scale."""
    size = float(max(scene.high - scene.low))
    scale = context.section_scale(size, size, most=min(context.area.width / 3 - 38, 80))
    return labels.in_a_row([_view(scene, plane, scale, context) for plane in _PLANES], 5.0).packed(), scale


def joint_views(
    building: Building, items: Sequence[Detailed], names: Mapping[str, str], context: Context
) -> list[View]:
    by_name, words, sizes = {item.member.name: item for item in items}, context.words, context.sizes
    views = []
    alike = distinct_joints(building, by_name)
    tasks = [partial(_row, Scene(joints[0], building, by_name), context) for joints in alike]
    for number, (joints, (row, scale)) in enumerate(zip(alike, run_all(tasks, 0.05 * len(tasks))), 1):
        own = [(building.placements[j.column].place, building.placements[j.beams[0][0]].level) for j in joints]
        places = place_list(own, building)
        if len({place for place, _ in own}) > 1:
            places = words("joint.as-at", places=places, first=own[0][0])
        drawing = labels.titled(
            row,
            words("joint.title", number=number),
            f"{words('sheet.scale', scale=scale)} · {places}",
            sizes.title,
            sizes,
        )
        shown = dict.fromkeys(
            names[name] for joint in joints for name in (joint.column, *(beam for beam, _ in joint.beams))
        )
        views.append(View(drawing, scale, members=tuple(shown), joint=number))
    return views
