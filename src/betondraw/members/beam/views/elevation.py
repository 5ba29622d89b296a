"""A beam's long section and its cross-sections."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import chain

from betondraw.core.callouts import Bars
from betondraw.core.geometry.vectors import X, Z
from betondraw.core.member import FACES, Face
from betondraw.members.beam.checks.placed_section import stations
from betondraw.members.beam.model import Beam
from betondraw.members.beam.views import tendons
from betondraw.schedule.marks import Detailed
from betondraw.sheets import labels, sections
from betondraw.sheets.canvas import Label
from betondraw.sheets.context import Context
from betondraw.sheets.elevation import ROW, Elevation
from betondraw.sheets.primitives import Text, line
from betondraw.sheets.pullouts import pull_out
from betondraw.sheets.sections import Cut

_SLIDES = (*(step * side for step in range(6, 19) for side in (1, -1)), 0)  # of a callout, inward first


def zone_stations(item: Detailed, beam: Beam, span: int) -> dict[str, float]:
    """Where to cut each zone of a span: at a hoop, and clear of laps if it can be."""
    start, end = beam.faces(span)
    hoops = [ties.station for ties in item.cage.tie_sets if start < ties.station < end]
    inside = min(beam.clear(span) / 10, 400)
    found = {}
    for zone, x in stations(beam, span).items():
        wanted = x + inside * {"left": 1, "midspan": 0, "right": -1}[zone]
        reach, count = beam.clear(span) / (6 if zone == "midspan" else 10), len(item.working(x))
        near = sorted((at for at in hoops if abs(at - wanted) <= reach), key=lambda at: abs(at - wanted))
        unlapped = (at for at in near if not any(low - 200 < at < high + 200 for low, high, _ in item.laps))
        found[zone] = next((at for at in chain(unlapped, near) if len(item.working(at)) == count), x)
    return found


def cuts(item: Detailed, context: Context) -> list[Cut]:
    beam = item.member
    assert isinstance(beam, Beam)
    found = []
    for span in range(len(beam.spans)):
        for zone, at in zone_stations(item, beam, span).items():
            found.append(sections.cut_at(item, at, beam.spans[span].section, True, context))
            found[-1].uses.append(context.words("sheet.midspan" if zone == "midspan" else "sheet.support"))
    return sections.distinct(item, found)


def joints(beam: Beam) -> Sequence[float]:
    return beam.centres[1:-1]


def title(beam: Beam, context: Context) -> str:
    sizes = " / ".join(dict.fromkeys(context.dimensions(span.section) for span in beam.spans))
    return context.words("sheet.beam", name=beam.name, section=sizes)


def _callout_places(view: Elevation, words: str, x: float, z: float, t: float, inward: int) -> Iterator[Label]:
    """Words beyond the face at `t`, beside the section's mark, on a leader from the bar at level `z`."""
    height, way = view.context.sizes.normal, 1 if t > z else -1

    def steel(at: float) -> int:
        return sum(bar.bars.face == ("top" if way > 0 else "bottom") for bar in view.item.working(at))

    for rise in (2.2, 5.6):
        for slide in _SLIDES:
            foot, level = x / view.scale + slide * inward, t + way * rise
            if view.shows(foot * view.scale) and steel(foot * view.scale) == steel(x):
                text = Text(words, (foot, level + (0.8 if way > 0 else -0.8 - height)), height, "centre")
                yield [line((foot, z), (foot, level), "leaders"), text]


def _callouts(view: Elevation, beam: Beam, cuts: Sequence[Cut]) -> None:
    """How many bars each face has at each section, laps not counted."""
    for x in (x for cut in cuts for x in cut.stations if view.shows(x)):
        span, bars = beam.span_at(x), view.item.working(x)
        inward = -1 if x > beam.faces(span)[1] - beam.clear(span) / 4 else 1
        for face, t in (("top", beam.top), ("bottom", beam.soffit(span))):
            if own := [bar for bar in bars if bar.bars.face == face]:
                words = view.context.style.notation(Bars.of(bar.bars.size for bar in own))
                z = min((bar.at[1] for bar in own), key=lambda z: abs(z - t)) / view.scale
                view.canvas.label(
                    _callout_places(view, words, x, z, t / view.scale, inward), optional=True
                )  # its section tells it too


def _tips(view: Elevation, face: Face) -> set[tuple[float, float, int]]:
    """The straight ends of a face's bars: x, z, and the way in which the bar goes from there."""
    tips: set[tuple[float, float, int]] = set()
    for bars in (bars for bars in view.cage.bars if bars.face == face):
        path = bars.path
        for end, segment, way in ((path.start, path.segments[0], 1), (path.end, path.segments[-1], -1)):
            tips |= {(round(end[X] + x), round(end[Z] + z), way) for x, _, z in bars.offsets if segment.exit[X] > 0.99}
    return tips


def _tick_ends(view: Elevation, face: Face) -> None:
    """Bars lie behind one another, so a tick shows where one stops."""
    for x, z, way in sorted(_tips(view, face)):
        if view.shows(x):
            at = (x / view.scale, z / view.scale)
            view.canvas.add(line(at, (at[0] + way * 1.2, at[1] + (1.2 if face == "bottom" else -1.2)), "bars"))


def _bar_lengths(view: Elevation, beam: Beam, face: Face) -> Iterator[tuple[float, float, str]]:
    """From each cut-off and each splice to the nearest face of a support, and the length of each lap."""
    faces = [
        x
        for span in range(len(beam.spans))
        for k, x in enumerate(beam.faces(span))
        if beam.supports[span + k].kind != "free"
    ]
    laps = [(low, high) for low, high, lapped in view.item.laps if lapped == face]
    for low, high in laps:
        yield low, high, view.context.words("sheet.lap")
    for tip, _, _ in _tips(view, face):
        span = beam.span_at(tip)
        start, end = beam.faces(span)
        nearest = min((x for x in faces if x in (start, end)), key=lambda x: abs(x - tip))
        at_tip = beam.cantilever(span) and abs(tip - nearest) > beam.clear(span) - 250
        far_end_of_lap = any(abs(tip - (high if low + high > 2 * nearest else low)) < 1 for low, high in laps)
        if start < tip < end and not at_tip and not far_end_of_lap:
            yield min(tip, nearest), max(tip, nearest), ""


def _grid(view: Elevation, beam: Beam, root: float, at: float, lowest: float) -> None:
    """Clear spans and supports, then spans, then the grid's bubbles."""
    for span in range(len(beam.spans)):
        view.dimension(*beam.faces(span), root, at)
        view.dimension(beam.centres[span], beam.centres[span + 1], at + ROW - 2.2, at + ROW)
    held = [index for index, support in enumerate(beam.supports) if support.kind != "free"]
    for number, index in enumerate(held, 1):
        (start, end), centre = beam.edges(index), beam.centres[index]
        if view.shows(centre):
            if view.shows(start) and view.shows(end):
                view.dimension(start, end, root, at)
            name, height = beam.grid[index] if beam.grid else str(number), view.context.sizes.title
            marks = labels.bubble(name, (0, 0), height)
            radius, x = marks[0].box.width / 2, centre / view.scale
            view.canvas.add(*labels.bubble(name, (x, at + ROW + 2 + radius), height))
            view.canvas.add(line((x, lowest), (x, at - 1), "grid"), line((x, at + ROW), (x, at + ROW + 2), "grid"))


def elevation(view: Elevation, beam: Beam, cuts: Sequence[Cut]) -> tuple[float, float]:
    """Draws one part of the long section, and gives the least and greatest t of its concrete."""
    scale = view.scale
    lowest, highest = view.concrete()
    view.steel()
    top = beam.top / scale
    for span in range(len(beam.spans)):
        start, end = beam.faces(span)
        if beam.flange:
            under = (beam.top - beam.flange.thickness) / scale
            view.add_clipped(line((start / scale, under), (end / scale, under), "hidden"))
        own = [Cut(cut.at, cut.size, [], None, cut.name, [x for x in cut.stations if start < x < end]) for cut in cuts]
        view.section_marks(own, beam.soffit(span) / scale, top)
    for face in FACES:
        _tick_ends(view, face)
    upper, lower = (list(_bar_lengths(view, beam, face)) for face in FACES)
    laps = 3.0 * any(under for _, _, under in upper)
    above = view.dimension_rows(upper, top, top + 8.5 + laps, 1)
    _grid(view, beam, highest + 1, max(above, highest + 5), lowest - 2)
    below = view.dimension_rows(lower, 0.0, -11.5, -1)
    _callouts(view, beam, cuts)
    tendons.in_elevation(view, beam)
    below = min(below, lowest - 6.5)
    faces = (x for span in range(len(beam.spans)) for x in beam.faces(span))
    view.tie_zones(faces, below + 4.5, below)
    return lowest, highest


def pull_outs(view: Elevation) -> None:
    pull_out(view, view.extent()[0] - 4.5)
