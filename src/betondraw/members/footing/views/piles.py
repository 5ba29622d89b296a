"""One bored pile: its whole length, and a section."""

from __future__ import annotations

import math
from itertools import pairwise

from betondraw.core.cage import BarSet
from betondraw.core.geometry.vectors import X, Z
from betondraw.members.footing.model import Footing, PileCage, Piles
from betondraw.schedule.marks import Detailed, Mark
from betondraw.sheets import labels
from betondraw.sheets.canvas import Canvas
from betondraw.sheets.context import Context
from betondraw.sheets.primitives import Circle, Drawing, Poly, line
from betondraw.sheets.projection import break_line, projected
from betondraw.sheets.sections import Pointer, point_out
from betondraw.sheets.sheet import View

_AROUND = 24.0  # paper that the elevation needs beyond its concrete


def _one_pile(item: Detailed, piles: Piles) -> list[tuple[BarSet, Mark]]:
    own = ((bars, mark) for bars, mark in zip(item.cage.bars, item.marks) if bars.role in ("main", "spiral"))
    return [(bars, mark) for bars, mark in own if not bars.face and (*piles.at[0], 0.0) in bars.offsets]


def _zigzag(bars: BarSet, mark: Mark, scale: int) -> Poly:
    """A spiral by its turning points, every half turn."""
    points = [arc.start for arc in bars.path.arcs if abs(arc.start[1]) < 1]
    return Poly(tuple((x / scale, z / scale) for x, _, z in (*points, bars.path.end)), "ties", mark=mark.name)


def _elevation(item: Detailed, footing: Footing, piles: Piles, cage: PileCage, scale: int, context: Context) -> Drawing:
    canvas, words, sets = Canvas(context.sizes), context.words, _one_pile(item, piles)
    half, soffit = piles.section.width / 2 / scale, -footing.thickness / scale
    head, toe, wide = soffit + piles.embedment / scale, soffit - (piles.length or 0) / scale, half + 5
    canvas.add(Poly(((-half, toe), (half, toe), (half, head), (-half, head)), "concrete", closed=True))
    canvas.add(*(line((-wide, z), (wide, z), "concrete") for z in (0, soffit)))
    canvas.add(*(break_line((x, soffit), (x, 0)) for x in (-wide, wide)))
    tiers: dict[float, list[tuple[BarSet, Mark]]] = {}
    zones: dict[tuple[object, float], list[tuple[BarSet, Mark]]] = {}
    for bars, mark in sets:
        if bars.helix:
            zones.setdefault((bars.size, bars.helix.pitch), []).append((bars, mark))
            canvas.add(_zigzag(bars, mark, scale))
        else:
            tiers.setdefault(round(bars.path.extent(Z)[0]), []).append((bars, mark))
    pointers, stops = [], {soffit, toe}
    for low, tier in tiers.items():
        outer = [pick(tier, key=lambda own: own[0].path.start[X]) for pick in (min, max)]
        canvas.add(*(projected(bars.path, (X, Z), scale, "bars", mark.name) for bars, mark in outer))
        bars, mark = outer[1]
        text = words("sheet.pull-out", count=len(tier), size=bars.size, length=mark.cut_length)
        pointers.append(Pointer((bars.path.start[X], low + 0.3 * bars.path.length), text, {mark.name}))
    spans = sorted(tier[0][0].path.extent(Z) for tier in tiers.values())
    for (_, top), (bottom, _) in pairwise(spans):
        canvas.dimension((-half, bottom / scale), (-half, top / scale), -wide - 1, True, scale)
        pointers.append(Pointer((half * scale - footing.cover, (top + bottom) / 2), words("sheet.lap"), set()))
    for (size, pitch), zone in zones.items():
        low, high = (pick(z for bars, _ in zone for z in bars.path.extent(Z)) for pick in (min, max))
        text = words("sheet.pile-spiral", size=size, pitch=pitch, count=len(zone))
        pointers.append(
            Pointer((half * scale - footing.cover, 0.3 * low + 0.7 * high), text, {m.name for _, m in zone})
        )
        stops |= {round(low) / scale} if len(zones) > 1 and high > soffit * scale - 200 else set()
    stops |= {soffit - cage.length / scale}
    chain = sorted({0.0, *stops})
    for low, high in pairwise(chain):
        canvas.dimension((-wide - 2, low), (-wide - 2, high), -wide - 7.5, True, scale)
    if len(chain) > 3:
        canvas.dimension((-wide - 8, toe), (-wide - 8, soffit), -wide - 14, True, scale)
    point_out(canvas, pointers, half + 1, scale)
    title = words("sheet.pile", name=footing.name)
    under = words("sheet.pile-facts", scale=scale, count=len(piles.at), fc=cage.fc)
    return labels.titled(canvas.finish(), title, under, context.sizes.normal, context.sizes)


def _section(item: Detailed, footing: Footing, piles: Piles, cage: PileCage, scale: int, context: Context) -> Drawing:
    canvas, words, half = Canvas(context.sizes), context.words, piles.section.width / 2 / scale
    level = piles.embedment - footing.thickness - 200
    sets = [own for own in _one_pile(item, piles) if own[0].path.extent(Z)[0] < level < own[0].path.extent(Z)[1]]
    canvas.add(Circle((0, 0), half, "concrete"))
    rods, pointers = [own for own in sets if not own[0].helix], []
    for bars, mark in rods:
        x, y, _ = bars.path.start
        canvas.add(Circle((x / scale, y / scale), bars.radius / scale, "bars", True, mark.name))
    bars, mark = max(rods, key=lambda own: own[0].path.start[0] + own[0].path.start[1] / 2)
    pointers.append(Pointer(bars.path.start[:2], context.style.notation(cage.bars), {mark.name}))
    for bars, mark in [own for own in sets if own[0].helix][:1]:
        assert bars.helix
        outside = bars.helix.diameter / 2
        canvas.add(*(Circle((0, 0), r / scale, "ties", mark=mark.name) for r in (outside, outside - 2 * bars.radius)))
        at = (outside * math.cos(0.5), -outside * math.sin(0.5))
        pointers.append(Pointer(at, words("sheet.spiral", tie=cage.spiral.ends), {mark.name}))
        canvas.dimension((-half, 0), (-outside / scale, 0), half + 3.5, False, scale)
    canvas.dimension((-half, 0), (half, 0), -half - 6, False, scale)
    point_out(canvas, pointers, half, scale)
    title, under = words("sheet.pile-section"), f"{footing.name} · {words('sheet.scale', scale=scale)}"
    return labels.titled(canvas.finish(), title, under, context.sizes.normal, context.sizes, 0.0)


def pile_views(item: Detailed, footing: Footing, context: Context) -> list[View]:
    if not (piles := footing.piles) or not (cage := piles.cage):
        return []
    height, room = footing.thickness + (piles.length or 0), context.area.height - _AROUND
    scale = next((scale for scale in (25, 50, 100, 200) if height / scale <= room), 500)
    across = context.section_scale(piles.section.width, piles.section.width, 45)
    return [
        View(_elevation(item, footing, piles, cage, scale, context), scale),
        View(_section(item, footing, piles, cage, across, context), across),
    ]
