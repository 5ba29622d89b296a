"""Tendons in a beam's long section, and its anchorages close up."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from betondraw.core.cage import BarSet
from betondraw.core.geometry.vectors import X, Y, Z, across, round_up
from betondraw.core.tendons import Duct
from betondraw.members.beam.model import Beam
from betondraw.schedule.marks import Detailed
from betondraw.sheets import labels, projection, sections
from betondraw.sheets.canvas import Canvas, Label
from betondraw.sheets.context import Context
from betondraw.sheets.elevation import ROW, Elevation
from betondraw.sheets.primitives import Box, Circle, Drawing, Poly, Text, frame, line
from betondraw.sheets.sections import Pointer
from betondraw.sheets.sheet import View

_PAST_HOOPS = 150.0


def _duct(view: Elevation, duct: Duct) -> None:
    x, z = duct.points[:, X], duct.points[:, Z]
    slopes = duct.curve.slopes(x)
    for way in (1, -1):
        levels = z + way * duct.radius * np.hypot(1, slopes)
        view.add_clipped(Poly(tuple(zip((x / view.scale).tolist(), (levels / view.scale).tolist())), "tendons"))
    for side in (0, 1):
        low, high = (duct.plate(side) / view.scale).tolist()
        if view.shows(x[-side]):
            view.canvas.add(frame(Box(low[X], low[Z], high[X], high[Z]), "tendons"))
            if abs(end := view.cage.solid.levels[-side] / view.scale - x[-side] / view.scale) > 0.01:
                face = float(x[-side]) / view.scale
                view.canvas.add(*(line((face, t), (face + end, t), "hidden") for t in (low[Z], high[Z])))


def _name_places(view: Elevation, beam: Beam, duct: Duct, words: str) -> Iterator[Label]:
    """Over the beam, on a leader from the duct."""
    start, end = max(view.low, beam.faces(0)[0]), min(view.high, beam.faces(len(beam.spans) - 1)[1])
    height, top = view.context.sizes.normal, beam.top / view.scale
    for rise in (2.2, 5.6, 9.0):
        for share in sorted(np.linspace(0.06, 0.94, 45).tolist(), key=lambda share: abs(share - 0.36)):
            x = start + share * (end - start)
            foot = (x / view.scale, (duct.curve.level(x) + duct.radius) / view.scale)
            yield [
                line(foot, (foot[0], top + rise), "leaders"),
                Text(words, (foot[0], top + rise + 0.8), height, "centre"),
            ]


def in_elevation(view: Elevation, beam: Beam) -> None:
    for duct in view.cage.ducts:
        tendon = duct.tendon
        _duct(view, duct)
        words = view.context.words("tendon.callout", name=tendon.name, strands=tendon.strands, strand=tendon.strand)
        view.canvas.label(_name_places(view, beam, duct, words), optional=True)


def _hoops(item: Detailed, side: int) -> tuple[BarSet, str, list[float]] | None:
    """An end's bursting hoops, their mark, and their stations from the end inward."""
    ends = item.cage.ducts[0].curve
    for bars, mark in zip(item.cage.bars, item.marks):
        if bars.role == "bursting" and (2 * bars.offsets[0][X] > ends.start + ends.end) == side:
            return bars, mark.name, sorted((at for at, _, _ in bars.offsets), reverse=bool(side))
    return None


def _hoop_text(bars: BarSet, stations: list[float], context: Context) -> str:
    gaps = sorted(round(gap) for gap in np.abs(np.diff(stations)).tolist())
    spacing = "…".join(map(str, dict.fromkeys(gaps[:1] + gaps[-1:])))  # other steel may make it uneven
    return f"{len(stations)}{context.style.notation(bars.size)}" + f"-{spacing}" * bool(gaps)


def _from_side(item: Detailed, beam: Beam, side: int, scale: int, context: Context) -> Drawing:
    cage, inward, hoops = item.cage, 1 - 2 * side, _hoops(item, side)
    end, plate, stations = cage.solid.levels[-side], cage.ducts[0].points[-side, X], hoops[2] if hoops else []
    cut = end + inward * round_up(max(abs(at - end) for at in (plate + inward * 400, *stations)) + _PAST_HOOPS, 10)
    span = beam.span_at(end)
    low, high = sorted((end - inward * 1e4, cut))
    view = Elevation(item, scale, low, high, context)
    lowest, highest = view.concrete()
    view.steel()
    for duct in cage.ducts:
        _duct(view, duct)
    _, bottom, _, top = cage.solid.section(cut).bounds
    view.canvas.add(projection.break_line((cut / scale, bottom / scale), (cut / scale, top / scale)))
    chain = list(dict.fromkeys([end, float(plate), *stations[:1], *stations[-1:]]))
    for a, b in pairwise(chain):
        view.dimension(min(a, b), max(a, b), lowest, lowest - 5.5)
    levels = sorted({beam.soffit(span), beam.top, *(duct.curve.level(end) for duct in cage.ducts)})
    for a, b in pairwise(levels):
        view.canvas.dimension(
            (end / scale, a / scale), (end / scale, b / scale), end / scale - inward * ROW, True, scale
        )
    if hoops:
        bars, mark, _ = hoops
        x, z = stations[-1] / scale, bars.path.extent(Z)[1] / scale - 1
        start = (
            x - labels.callout_length([mark], text := _hoop_text(bars, stations, context), context.sizes) / 2,
            highest + 5.5,
        )
        view.canvas.add(
            line((x, z), (x, highest + 2.5), "leaders"), *labels.callout([mark], text, start, context.sizes)
        )
    return view.canvas.finish()


def _from_end(item: Detailed, beam: Beam, side: int, scale: int, context: Context) -> Drawing:
    """The plates, with a bursting hoop behind them."""
    canvas, half, pointers = Canvas(context.sizes), beam.width / 2 / scale, []
    web = Box(-half, beam.soffit((len(beam.spans) - 1) * side) / scale, half, beam.top / scale)
    canvas.add(frame(web, "concrete"))
    if hoops := _hoops(item, side):
        bars, mark, stations = hoops
        shape = projection.projected(bars.path, across(X), scale, "ties", mark)
        canvas.add(projection.thickened(shape, bars.radius / scale))
        low, high = bars.path.extent(Z)
        target = (bars.path.extent(Y)[1] + bars.radius, low + (high - low) / 8)
        pointers.append(Pointer(target, _hoop_text(bars, stations, context), {mark}))
    for duct in item.cage.ducts:
        (_, left, bottom), (_, right, top) = duct.plate(side).tolist()
        centre = (duct.y / scale, (bottom + top) / 2 / scale)
        canvas.add(frame(Box(left / scale, bottom / scale, right / scale, top / scale), "tendons"))
        canvas.add(Circle(centre, duct.radius / scale, "tendons"))
        words = context.words("tendon.plate-callout", name=duct.tendon.name, side=duct.tendon.plate)
        pointers.append(Pointer((right, bottom + (top - bottom) * (0.85 if duct.y < 0 else 0.5)), words, set()))
    canvas.keep_clear(web.grown(-1))
    across_by = sorted({-half, half, *(duct.y / scale for duct in item.cage.ducts)})
    for a, b in pairwise(across_by):
        canvas.dimension((a, web.bottom), (b, web.bottom), web.bottom - 5.5, False, scale)
    sections.point_out(canvas, pointers, web.right, scale)
    return canvas.finish()


def _look(item: Detailed, side: int) -> object:
    cage, hoops = item.cage, _hoops(item, side)
    end = cage.solid.levels[-side]
    plates = [np.abs(duct.points[-side] - (end, 0, 0)).round().tolist() for duct in cage.ducts]
    return plates, hoops and (hoops[1], [round(abs(at - end)) for at in hoops[2]])


def anchorages(item: Detailed, scale: int, context: Context) -> list[View]:
    """One pair of views for each end; or for both, if they mirror each other."""
    beam, words, sizes, views = item.member, context.words, context.sizes, []
    if not item.cage.ducts or not isinstance(beam, Beam):
        return []
    names = ["both"] if _look(item, 0) == _look(item, 1) else ["left", "right"]
    for side, name in enumerate(names):
        under = f"{words(f'tendon.{name}')} · {words('sheet.scale', scale=scale)}"
        for title, draw in (("tendon.anchorage", _from_side), ("tendon.plates", _from_end)):
            drawing = draw(item, beam, side, scale, context)
            views.append(View(labels.titled(drawing, words(title), under, sizes.normal, sizes), scale))
    return views
