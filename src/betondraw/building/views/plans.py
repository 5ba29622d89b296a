"""A building's plans: foundations, columns, beams and slabs, with floors that are alike drawn once."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import shapely

from betondraw.core.geometry.solid import Prism, rectangle
from betondraw.core.geometry.vectors import Point, Z, lift
from betondraw.core.placement import Building, Placement
from betondraw.core.style import Layer
from betondraw.members.beam.model import Beam
from betondraw.members.column.model import Column
from betondraw.members.footing.model import Footing, Piles
from betondraw.schedule.marks import Detailed
from betondraw.sheets import labels
from betondraw.sheets.canvas import Canvas, Label
from betondraw.sheets.context import Context
from betondraw.sheets.primitives import Box, Poly, Text, line, text_width
from betondraw.sheets.sheet import View

_SCALES = (50, 100, 200, 500)
_AROUND = (42.0, 60.0)  # paper for bubbles, dimensions and the title


@dataclass(frozen=True)
class _Figure:
    """A member's outline on a plan, in the world. One with a `name` is labelled: `inside` it, or beside it.

    `set_out` are the values of x, and of y, that a site needs to find it.
    """

    outline: tuple[Point, ...]
    layer: Layer
    name: str = ""
    inside: bool = False
    set_out: tuple[tuple[float, ...], tuple[float, ...]] = ((), ())


def _footprint(prism: Prism, at: Placement) -> tuple[Point, ...]:
    if prism.axis == Z:
        return tuple(at.point(lift(point, Z))[:2] for point in prism.outline)
    xs, ys, _ = zip(
        *(at.point(lift(point, prism.axis, end)) for point in prism.outline for end in (prism.start, prism.end))
    )
    return rectangle(min(xs), min(ys), max(xs), max(ys))


def _whole(item: Detailed, at: Placement) -> tuple[Point, ...]:
    """A slab's edge is at the far side of the beams round it."""
    prisms = (prism for prism in item.cage.prisms if item.member.kind == "slab" or not prism.context)
    parts = (shapely.Polygon(_footprint(prism, at)) for prism in prisms)
    merged = shapely.union_all(list(parts))
    outline = (merged if isinstance(merged, shapely.Polygon) else merged.convex_hull).simplify(0.5)
    return tuple(map(tuple, shapely.get_coordinates(shapely.get_exterior_ring(outline))[:-1].round(1).tolist()))


def _piles(piles: Piles, at: Placement) -> Iterator[_Figure]:
    outline = piles.section.centred_outline
    for x, y in piles.at:
        corners = outline[:: max(len(outline) // 16, 1)]
        yield _Figure(tuple(at.point((x + dx, y + dy, 0.0))[:2] for dx, dy in corners), "hidden")


class _Plans:
    def __init__(
        self, building: Building, items: Sequence[Detailed], names: Mapping[str, str], context: Context
    ) -> None:
        self.building, self.names, self.context = building, names, context
        self.placed = [(item, at) for item in items if (at := building.placements.get(item.member.name))]

    def _uprights(self, z: float, named: bool) -> Iterator[_Figure]:
        """Columns and walls where a level cuts them."""
        for item, at in self.placed:
            member, height = item.member, z - at.origin[Z]
            if member.kind in ("column", "wall") and 0 <= height <= item.cage.own.levels[-1]:
                name = self.names[member.name]
                if isinstance(member, Column):
                    section = member.storeys[member.storey_at(height)].section
                    name += f" ({self.context.dimensions(section).replace(' ', '')})"
                cut = (p for p in item.cage.prisms if not p.context and p.start <= height < p.end)
                yield from (
                    _Figure(_footprint(prism, at), "frame", name * (named and not k)) for k, prism in enumerate(cut)
                )

    def _lying(self, level: str, kinds: Iterable[str], layer: Layer, named: bool) -> Iterator[_Figure]:
        for item, at in self.placed:
            member, name = item.member, self.names[item.member.name] * named
            if member.kind not in kinds or at.level != level:
                continue
            if isinstance(member, Beam):
                spans = [p for p in item.cage.prisms if not p.context][: len(member.spans)]
                tips = (x for x, support in zip(member.centres, member.supports) if support.kind == "free")
                along, across = tuple(at.origin[at.turned] + x for x in tips), (at.origin[not at.turned],)
                set_out = ((), ()) if not named else (across, along) if at.turned else (along, across)
                yield from (_Figure(_footprint(prism, at), layer, name, set_out=set_out) for prism in spans)
            elif isinstance(member, Footing):
                yield _Figure(_whole(item, at), layer, name)
                yield from _piles(member.piles, at) if member.piles else ()
            else:
                thickness = f" (t = {member.thickness:g})" * named if hasattr(member, "thickness") else ""
                yield _Figure(_whole(item, at), layer, name + thickness, inside=True)

    def figures(self, plan: str, level: str, z: float) -> tuple[_Figure, ...]:
        """Nothing, if the level has none of what the plan is for."""
        ground = level == self.building.levels[0][0]
        under = self._uprights(z + (1 if ground else -1), named=False)
        if plan == "foundations":
            own = [
                *self._lying(level, ["footing"], "concrete", True),
                *self._lying(level, ["beam"] * ground, "concrete", True),
            ]
        elif plan == "columns":
            return tuple(self._uprights(z + 1, named=True))
        elif plan == "beams":
            own = list(self._lying(level, ["beam"] * (not ground), "concrete", True))
        else:
            own = list(self._lying(level, ["slab", "stair"], "concrete", True))
            own += self._lying(level, ["beam"] * bool(own), "hidden", False)
        return (*own, *under) if own else ()


def _name_places(figure: _Figure, box: Box, height: float) -> Iterator[Label]:
    (x, y), half = box.centre, text_width(figure.name, height) / 2
    if figure.inside:
        shifts = [
            (a * box.width, b * box.height)
            for a in (0, 0.25, -0.25, 0.37, -0.37)
            for b in (0, 0.25, -0.25, 0.37, -0.37)
        ]
        yield from ([Text(figure.name, (x + dx, y + dy), height, "centre")] for dx, dy in shifts)
    elif box.width > 3 * box.height or box.height > 3 * box.width:
        upright = box.width > box.height
        for slide in (share * max(box.width, box.height) for share in (0, 0.22, -0.22, 0.33, -0.33)):
            spots = (
                ((x + slide, box.top + 0.9), (x + slide, box.bottom - 0.9 - height))
                if upright
                else ((box.left - 0.9, y + slide), (box.right + 0.9 + height, y + slide))
            )
            yield from ([Text(figure.name, spot, height, "centre", upright)] for spot in spots)
    in_line = (box.right - half, box.left + half) * (box.width > 5 * half)
    for across in (*in_line, box.right + 1 + half, box.left - 1 - half):
        yield from (
            [Text(figure.name, (across, up), height, "centre")] for up in (box.top + 0.9, box.bottom - 0.9 - height)
        )


def _grid(canvas: Canvas, building: Building, extent: Box, scale: int) -> None:
    height = canvas.sizes.normal
    for lines, vertical in ((building.x, False), (building.y, True)):
        start, end = (extent.left - 5, extent.right + 3) if vertical else (extent.top + 5, extent.bottom - 3)
        way, reached = -1 if vertical else 1, [-1e9, -1e9]

        def point(along: float, across: float, vertical: bool = vertical) -> Point:
            return (across, along) if vertical else (along, across)

        for name, at in lines:
            radius = labels.bubble_radius(name.rjust(2, "8"), height)
            row = int(at / scale - radius < reached[0] + 0.5)  # close lines stagger their bubbles
            reached[row], far = at / scale + radius, start + way * (14 + 8 * row)
            canvas.add(line(point(at / scale, end), point(at / scale, far), "grid"))
            canvas.add(*labels.bubble(name, point(at / scale, far + way * radius), height))
        for (_, low), (_, high) in pairwise(lines):
            canvas.dimension(
                point(low / scale, start + way * 2),
                point(high / scale, start + way * 2),
                start + way * 3,
                vertical,
                scale,
            )
        if len(lines) > 2:
            ends = [point(lines[k][1] / scale, start + way * 8) for k in (0, -1)]
            canvas.dimension(ends[0], ends[1], start + way * 9, vertical, scale)


def _off_grid(canvas: Canvas, building: Building, figures: Sequence[_Figure], extent: Box, scale: int) -> None:
    """Secondary beams and the tips of cantilevers, from the grid lines beside them, under and right of the plan."""
    for vertical, lines in ((False, building.x), (True, building.y)):
        on = {round(at) for _, at in lines}
        every = sorted(on | {round(at) for figure in figures for at in figure.set_out[vertical]})
        edge = extent.right + 4 if vertical else extent.bottom - 4
        for low, high in ((low, high) for low, high in pairwise(every) if not {low, high} <= on):
            a, b = ((edge, at / scale) if vertical else (at / scale, edge) for at in (low, high))
            canvas.dimension(a, b, edge + (5 if vertical else -5), vertical, scale)


def _plan(
    building: Building, figures: Sequence[_Figure], title: str, members: tuple[str, ...], context: Context
) -> View:
    xs, ys = zip(
        *(point for figure in figures for point in figure.outline),
        *((x, y) for _, x in building.x for _, y in building.y),
    )
    area, sizes = context.area, context.sizes
    fitting = (
        s
        for s in _SCALES
        if (max(xs) - min(xs)) / s <= area.width - _AROUND[0] - 14
        and (max(ys) - min(ys)) / s <= area.height - _AROUND[1]
    )
    scale, canvas = next(fitting, _SCALES[-1]), Canvas(sizes)
    extent = Box(min(xs) / scale, min(ys) / scale, max(xs) / scale, max(ys) / scale)
    _grid(canvas, building, extent, scale)
    _off_grid(canvas, building, figures, extent, scale)
    for figure in figures:
        canvas.add(outline := Poly(tuple((x / scale, y / scale) for x, y in figure.outline), figure.layer, closed=True))
        if figure.name:
            canvas.label(_name_places(figure, outline.box, sizes.normal if scale <= 100 else sizes.small))
    drawing = labels.titled(canvas.finish(), title, context.words("sheet.scale", scale=scale), sizes.title, sizes)
    return View(drawing, scale, members=members, title=title)


def level_list(levels: Sequence[str], building: Building) -> str:
    """Runs of three or more levels are told by their ends."""
    order = [name for name, _ in building.levels]
    runs: list[list[str]] = []
    for level in sorted(set(levels), key=order.index):
        if runs and order.index(level) == order.index(runs[-1][-1]) + 1:
            runs[-1].append(level)
        else:
            runs.append([level])
    return ", ".join(f"{run[0]} – {run[-1]}" if len(run) > 2 else ", ".join(run) for run in runs)


def place_list(placed: Iterable[tuple[str, str]], building: Building) -> str:
    """Places with their levels; those that have the same levels are told together."""
    levels: dict[str, list[str]] = {}
    for place, level in placed:
        levels.setdefault(place, []).append(level)
    places: dict[str, list[str]] = {}
    for place, own in levels.items():
        places.setdefault(level_list(own, building), []).append(place)
    return "; ".join(f"{', '.join(own)} ({level})" for level, own in places.items())


def plan_views(building: Building, items: Sequence[Detailed], names: Mapping[str, str], context: Context) -> list[View]:
    """`names` gives the name under which each member is drawn."""
    plans, views = _Plans(building, items, names, context), []
    for plan in ("foundations", "columns", "beams", "slabs"):
        alike: dict[tuple[_Figure, ...], list[str]] = {}
        for level, z in building.levels:
            if figures := plans.figures(plan, level, z):
                alike.setdefault(figures, []).append(level)
        for figures, levels in alike.items():
            title = context.words(f"plan.{plan}", levels=level_list(levels, building))
            shown = tuple(dict.fromkeys(figure.name.partition(" (")[0] for figure in figures if figure.name))
            views.append(_plan(building, figures, title, shown, context))
    return views
