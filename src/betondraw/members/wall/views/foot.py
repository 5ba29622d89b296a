"""A wall's foot cut upright, with its starters."""

from __future__ import annotations

from betondraw.core.geometry.vectors import Point, X, Y, Z
from betondraw.members.wall.views.level_cuts import fitting_scale
from betondraw.members.wall.views.storeys import UPRIGHT, Storeys
from betondraw.sheets import labels
from betondraw.sheets.canvas import Canvas
from betondraw.sheets.context import Context
from betondraw.sheets.primitives import Box, Circle, Poly, line
from betondraw.sheets.projection import break_line, clipped, moved, projected
from betondraw.sheets.sections import Pointer, point_out
from betondraw.sheets.sheet import View


def foot_view(storeys: Storeys, context: Context) -> list[View]:
    """Across the web, at the web bars nearest to its middle that no opening cuts."""
    wall, web, words, sizes = storeys.wall, storeys.wall.legs[0], context.words, context.sizes
    holes = [o for o in wall.openings if wall.storey_at(o.bottom) == 0]
    starters = [
        p for p in storeys.pieces(-1, web, *UPRIGHT) if not any(o.left - 50 < p.at[X] < o.right + 50 for o in holes)
    ]
    jambs = [edge for o in holes for edge in (o.left, o.right)]
    x = min(
        (p.at for p in starters),
        key=lambda at: (storeys.tied(at), any(abs(at[X] - j) < 150 for j in jambs), abs(at[X])),
    )[X]
    pieces = [p for storey in (-1, 0) for p in storeys.pieces(storey, web, *UPRIGHT) if abs(p.at[X] - x) < 45]
    lap = max(piece.high for piece in pieces if piece.low < 0)
    top, half = min(lap + 450, wall.floors[1]), wall.thickness / 2
    side = max(half + 150, *(abs(end) + 100 for piece in pieces for end in piece.extent(Y)))
    scale, canvas = max(fitting_scale(Box(0, -wall.footing, 2 * side, top), 70, 115), 20), Canvas(sizes)

    def paper(y: float, z: float) -> Point:
        return y / scale, z / scale

    canvas.add(
        line(paper(-side, -wall.footing), paper(side, -wall.footing), "concrete"),
        line(paper(-half, 0), paper(half, 0), "hidden"),
    )
    canvas.add((line if top == wall.height else break_line)(paper(-half, top), paper(half, top), "concrete"))
    for way in (-1, 1):
        canvas.add(Poly((paper(way * side, 0), paper(way * half, 0), paper(way * half, top)), "concrete"))
        canvas.add(break_line(paper(way * side, -wall.footing), paper(way * side, 0)))
    pointers = []
    for piece in pieces:
        poly = moved(projected(piece.bars.path, (Y, Z), scale, "bars", piece.mark), *paper(*piece.offset[Y:]))
        canvas.add(*clipped(poly, 1, -wall.footing / scale, top / scale))
    for own, key, z in (
        ([p for p in pieces if p.low < 0], "sheet.dowel-bars", -wall.footing / 3),
        ([p for p in pieces if p.low >= 0], "sheet.wall-vertical", top - 120),
    ):
        if own:
            text = words(key, bars=own[0].bars.size)
            pointers.append(Pointer((max(piece.at[Y] for piece in own), z), text, {piece.mark for piece in own}))
    dots = [
        ((own.start[Y], piece.low), piece)
        for piece in storeys.horizontals(0, web)
        for own in piece.bars.path.lines
        if piece.low < top - 20 and min(own.start[X], own.end[X]) < x < max(own.start[X], own.end[X])
    ]
    canvas.add(
        *(Circle(paper(*at), piece.bars.radius / scale, "bars", filled=True, mark=piece.mark) for at, piece in dots)
    )
    if dots:
        at, piece = min(dots, key=lambda dot: abs(dot[0][1] - lap / 2) - dot[0][0])
        pointers.append(Pointer(at, words("sheet.wall-horizontal", bars=storeys.horizontal(0, web)), {piece.mark}))
    foot = min(piece.low - piece.bars.radius for piece in pieces)
    for low, high in ((foot, 0.0), (0.0, lap)):
        canvas.dimension(paper(-side, low), paper(-side, high), -side / scale - 6, True, scale)
    canvas.dimension(paper(-half, top), paper(half, top), top / scale + 6, False, scale)
    point_out(canvas, pointers, side / scale, scale)
    title = f"{wall.name} · {words('sheet.wall-foot')}"
    parts = [labels.titled(canvas.finish(), title, words("sheet.scale", scale=scale), sizes.normal, sizes)]
    parts += [labels.paragraph(words("sheet.wall-joints"), 70, sizes.small, "centre")] * wall.special
    return [View(labels.stacked(parts, 1.5, centred=True), scale)]
