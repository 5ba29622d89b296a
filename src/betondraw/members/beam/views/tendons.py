"""Tendons in a beam's long section, and its anchorages close up."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from betondraw.core.cage import BarSet
from betondraw.core.geometry.vectors import Floats, X, Y, Z, across, round_up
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

_PAST_HOOPS = 150.0  # mm that an anchorage's detail goes on beyond its last hoop


class _Hoops(NamedTuple):
    """An end's bursting hoops. Their `stations` run from the end inward."""

    bars: BarSet
    mark: str
    stations: list[float]

    def text(self, context: Context) -> str:
        """Other steel may make the spacing uneven; then its least and greatest are given."""
        text = f"{len(self.stations)}{context.style.notation(self.bars.size)}"
        gaps = [round(abs(b - a)) for a, b in pairwise(self.stations)]
        if not gaps:
            return text
        if min(gaps) == max(gaps):
            return f"{text}-{gaps[0]}"
        return f"{text}-{min(gaps)}…{max(gaps)}"


def _end_face(item: Detailed, side: int) -> float:
    """x at the end of the concrete. Here and below, `side` is 0 for the left end and 1 for the right."""
    levels = item.cage.solid.levels
    return levels[-1] if side else levels[0]


def _anchor(duct: Duct, side: int) -> Floats:
    return np.asarray(duct.points[-1] if side else duct.points[0])


def _duct(view: Elevation, duct: Duct) -> None:
    """Both walls of a duct, its plates, and any pockets in front of them."""
    x = duct.points[:, X]
    z = duct.points[:, Z]
    half_depth = duct.radius * np.hypot(1, duct.curve.slopes(x))  # measured upright
    for wall in (z + half_depth, z - half_depth):
        view.add_clipped(Poly(tuple(zip((x / view.scale).tolist(), (wall / view.scale).tolist())), "tendons"))
    for side in (0, 1):
        anchor = float(_anchor(duct, side)[X])
        if not view.shows(anchor):
            continue
        low, high = (duct.plate(side) / view.scale).tolist()
        view.canvas.add(frame(Box(low[X], low[Z], high[X], high[Z]), "tendons"))
        plate = anchor / view.scale
        pocket = _end_face(view.item, side) / view.scale - plate
        if abs(pocket) > 0.01:
            view.canvas.add(*(line((plate, t), (plate + pocket, t), "hidden") for t in (low[Z], high[Z])))


def _name_places(view: Elevation, beam: Beam, duct: Duct, words: str) -> Iterator[Label]:
    """Over the beam, on a leader from the duct."""
    start = max(view.low, beam.faces(0)[0])
    end = min(view.high, beam.faces(len(beam.spans) - 1)[1])
    height = view.context.sizes.normal
    top = beam.top / view.scale
    for rise in (2.2, 5.6, 9.0):
        for share in sorted(np.linspace(0.06, 0.94, 45).tolist(), key=lambda share: abs(share - 0.36)):
            x = start + share * (end - start)
            foot = (x / view.scale, (duct.curve.level(x) + duct.radius) / view.scale)
            yield [
                line(foot, (foot[0], top + rise), "leaders"),
                Text(words, (foot[0], top + rise + 0.8), height, "centre"),
            ]


def in_elevation(view: Elevation, beam: Beam) -> None:
    """Draws and names each duct in a long section."""
    for duct in view.cage.ducts:
        tendon = duct.tendon
        _duct(view, duct)
        words = view.context.words("tendon.callout", name=tendon.name, strands=tendon.strands, strand=tendon.strand)
        view.canvas.label(_name_places(view, beam, duct, words), optional=True)


def _hoops(item: Detailed, side: int) -> _Hoops | None:
    curve = item.cage.ducts[0].curve
    for bars, mark in zip(item.cage.bars, item.marks):
        if bars.role != "bursting":
            continue
        in_right_half = 2 * bars.offsets[0][X] > curve.start + curve.end
        if in_right_half == bool(side):
            return _Hoops(bars, mark.name, sorted((offset[X] for offset in bars.offsets), reverse=bool(side)))
    return None


def _name_hoops(view: Elevation, hoops: _Hoops, highest: float) -> None:
    """Above the innermost hoop."""
    sizes = view.context.sizes
    text = hoops.text(view.context)
    x = hoops.stations[-1] / view.scale
    z = hoops.bars.path.extent(Z)[1] / view.scale - 1
    start = (x - labels.callout_length([hoops.mark], text, sizes) / 2, highest + 5.5)
    view.canvas.add(line((x, z), (x, highest + 2.5), "leaders"), *labels.callout([hoops.mark], text, start, sizes))


def _from_side(item: Detailed, beam: Beam, side: int, scale: int, context: Context) -> Drawing:
    """The end of the long section, as far as the last bursting hoop and at least 400 mm past the plate."""
    cage = item.cage
    inward = -1 if side else 1
    hoops = _hoops(item, side)
    stations = hoops.stations if hoops else []
    end = _end_face(item, side)
    plate = _anchor(cage.ducts[0], side)[X]
    reach = max(abs(at - end) for at in (plate + inward * 400, *stations))
    cut = end + inward * round_up(reach + _PAST_HOOPS, 10)
    low, high = sorted((end - inward * 1e4, cut))
    view = Elevation(item, scale, low, high, context)
    lowest, highest = view.concrete()
    view.steel()
    for duct in cage.ducts:
        _duct(view, duct)
    _, bottom, _, top = cage.solid.section(cut).bounds
    view.canvas.add(projection.break_line((cut / scale, bottom / scale), (cut / scale, top / scale)))
    for stops in pairwise(dict.fromkeys([end, float(plate), *stations[:1], *stations[-1:]])):
        view.dimension(min(stops), max(stops), lowest, lowest - 5.5)
    levels = sorted({beam.soffit(beam.span_at(end)), beam.top, *(duct.curve.level(end) for duct in cage.ducts)})
    x = end / scale
    for lower, upper in pairwise(levels):
        view.canvas.dimension((x, lower / scale), (x, upper / scale), x - inward * ROW, True, scale)
    if hoops:
        _name_hoops(view, hoops, highest)
    return view.canvas.finish()


def _from_end(item: Detailed, beam: Beam, side: int, scale: int, context: Context) -> Drawing:
    """The plates, with a bursting hoop behind them."""
    canvas = Canvas(context.sizes)
    half = beam.widest / 2 / scale
    span = len(beam.spans) - 1 if side else 0
    web = Box(-half, beam.soffit(span) / scale, half, beam.top / scale)
    canvas.add(frame(web, "concrete"))
    pointers = []
    if hoops := _hoops(item, side):
        bars = hoops.bars
        shape = projection.projected(bars.path, across(X), scale, "ties", hoops.mark)
        canvas.add(projection.thickened(shape, bars.radius / scale))
        low, high = bars.path.extent(Z)
        target = (bars.path.extent(Y)[1] + bars.radius, low + (high - low) / 8)
        pointers.append(Pointer(target, hoops.text(context), {hoops.mark}))
    for duct in item.cage.ducts:
        (_, left, bottom), (_, right, top) = duct.plate(side).tolist()
        centre = (duct.y / scale, (bottom + top) / 2 / scale)
        canvas.add(frame(Box(left / scale, bottom / scale, right / scale, top / scale), "tendons"))
        canvas.add(Circle(centre, duct.radius / scale, "tendons"))
        words = context.words("tendon.plate-callout", name=duct.tendon.name, side=duct.tendon.plate)
        share = 0.85 if duct.y < 0 else 0.5  # so that the leaders of plates side by side stay apart
        pointers.append(Pointer((right, bottom + (top - bottom) * share), words, set()))
    canvas.keep_clear(web.grown(-1))
    stops = sorted({-half, half, *(duct.y / scale for duct in item.cage.ducts)})
    for start, end in pairwise(stops):
        canvas.dimension((start, web.bottom), (end, web.bottom), web.bottom - 5.5, False, scale)
    sections.point_out(canvas, pointers, web.right, scale)
    return canvas.finish()


def _look(item: Detailed, side: int) -> object:
    """The plates and hoops, measured from their end: equal for ends that mirror each other."""
    end = _end_face(item, side)
    plates = [np.abs(_anchor(duct, side) - (end, 0, 0)).round().tolist() for duct in item.cage.ducts]
    hoops = _hoops(item, side)
    if not hoops:
        return plates
    return plates, hoops.mark, [round(abs(at - end)) for at in hoops.stations]


def anchorages(item: Detailed, scale: int, context: Context) -> list[View]:
    """One pair of views for each end; or for both, if they mirror each other."""
    beam = item.member
    if not item.cage.ducts or not isinstance(beam, Beam):
        return []
    words = context.words
    sizes = context.sizes
    ends = ["both"] if _look(item, 0) == _look(item, 1) else ["left", "right"]
    views = []
    for side, name in enumerate(ends):
        caption = f"{beam.name} · {words(f'tendon.{name}')} · {words('sheet.scale', scale=scale)}"
        for title, draw in (("tendon.anchorage", _from_side), ("tendon.plates", _from_end)):
            drawing = draw(item, beam, side, scale, context)
            views.append(View(labels.titled(drawing, words(title), caption, sizes.normal, sizes), scale))
    return views
