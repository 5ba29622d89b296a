"""Slabs whose keys are each in order, but do not make a slab together."""

from __future__ import annotations

from betondraw.input import limits
from betondraw.members.slab.model import AXES, Range, Rect, Slab, meet

_LEAST_CLEAR_SPAN = 300.0
_LEAST_WEB = 150.0  # of concrete between two openings
_MOST_PANELS = 400
_MOST_AREA = 10_000  # m²
_MOST_COFFERS = 10_000


class Mistake(Exception):
    """`route` leads to the key that is at fault."""

    def __init__(self, message: str, *route: str | int) -> None:
        super().__init__(message)
        self.route = route


def _size(slab: Slab) -> None:
    area = sum(slab.spans[0]) * sum(slab.spans[1])
    if len(slab.spans[0]) * len(slab.spans[1]) > _MOST_PANELS or area > _MOST_AREA * 1e6:
        raise Mistake(f"it has more than {_MOST_PANELS} panels or {_MOST_AREA:,} m²; split it into smaller fields")
    if slab.ribs and len(slab.ribs.axes) == 2 and area / slab.ribs.spacing**2 > _MOST_COFFERS:
        raise Mistake(f"it has more than {_MOST_COFFERS:,} coffers; split it into smaller fields", "ribs")
    closest = min((tie.spacing or 200 for both in slab.top if both for tie in both.both), default=200)
    if sum(len(slab.lines[k]) * sum(slab.spans[1 - k]) for k in AXES) / closest > limits.BARS_IN_MEMBER:
        raise Mistake(f"it would hold more than {limits.BARS_IN_MEMBER:,} bars; split it into smaller fields")


def _supports(slab: Slab) -> None:
    for axis, way in enumerate("xy"):
        supports = slab.supports[axis]
        if any(support.kind == "free" for support in supports[1:-1]):
            raise Mistake("`free` stands between two spans; it is an edge, so put it first or last", "beams", way)
        if any(support.depth and support.depth < slab.thickness for support in supports):
            raise Mistake("a beam is shallower than the slab; give its width and its whole depth", "beams")
        for span in range(len(slab.spans[axis])):
            if (clear := slab.clear(axis, span)) < _LEAST_CLEAR_SPAN:
                cure = "spans run centre to centre, in mm"
                raise Mistake(f"span {span + 1} is only {clear:g} mm clear, under {_LEAST_CLEAR_SPAN:g}; {cure}", way)
    if sorted(len(slab.held(axis)) for axis in AXES) in ([0, 0], [1, 1]):
        raise Mistake("give it two supports one way, or one support with `free` the other way", "beams")


def _drop(slab: Slab) -> None:
    if not slab.drop:
        return
    if not slab.column:
        raise Mistake("a drop panel lies round a column; give `columns`, or leave it out", "drop")
    if not (slab.drop.depth or slab.ribs):
        raise Mistake("`depth` is missing; add its projection under the slab, as `depth: 75`", "drop")
    for axis in AXES:
        if not slab.supports[axis][0].width < slab.drop.size[axis] < min(slab.spans[axis]):
            raise Mistake("it must be larger than the column, and smaller than the shortest span", "drop", "size")


def _bent_up(slab: Slab) -> None:
    if slab.bent_up and (slab.column or slab.ribs):
        raise Mistake("bars are bent up only in solid slabs on beams or walls; leave it out", "bent_up")


def _ribs(slab: Slab) -> None:
    ribs = slab.ribs
    if not ribs:
        return
    if ribs.topping >= slab.thickness or ribs.width > ribs.spacing - 100:
        cure = "`thickness` includes the topping, and `spacing` runs between the ribs' centres"
        raise Mistake(f"they leave no room for forms; {cure}", "ribs")
    if slab.column and len(ribs.axes) == 1:
        raise Mistake("ribs on columns must run both ways; write `along: both`", "ribs", "along")
    for axis in ribs.axes:
        if not all(slab.rib_centres(axis, band) for band in slab.bands[axis]):
            raise Mistake("a bay or a strip is too narrow to hold a rib; use a closer `spacing`", "ribs", "spacing")
    for axis in AXES:
        if axis in ribs.axes:
            stands = len(slab.held(axis)) > 1 or slab.overhangs(axis, 0)
        else:
            stands = not any(slab.overhangs(axis, span) for span in range(len(slab.spans[axis])))
        if not stands:
            raise Mistake("ribs must run between supports, and along every cantilever", "ribs", "along")


def _bars(slab: Slab) -> None:
    if not slab.loaded and not any(slab.bottom + slab.top):
        raise Mistake("`bottom` is missing; add it, as `bottom: D10-200`, or give `loads` to have it designed")
    for key, given in (("bottom", slab.bottom), ("top", slab.top)):
        in_ribs = bool(slab.ribs) and key == "bottom"
        for both in filter(None, given):
            if bool(both.ends.legs) != in_ribs:
                raise Mistake("give the bars of one rib, as 2D13" if in_ribs else "give a spacing, as D10-150", key)
            if both.ends != both.middle and not slab.column:
                raise Mistake("two spacings are for the column and middle strips of a flat slab; give one", key)


def _overlap(first: Rect, second: Rect, margin: float = 0.0) -> bool:
    return all(meet(first[k], second[k], margin) for k in AXES)


def _within(inner: Range, outer: Range) -> bool:
    return outer[0] <= inner[0] and inner[1] <= outer[1]


def _in_a_panel(slab: Slab, opening: Rect) -> bool:
    """On columns there is no beam to cut, so it may lie anywhere in the slab."""
    panels = [slab.extent] if slab.column else [slab.panel(index) for index in slab.panels()]
    return any(_within(opening[0], x) and _within(opening[1], y) for x, y in panels)


def _cuts_a_column(slab: Slab, opening: Rect) -> bool:
    if not slab.column:
        return False
    size = slab.drop.size if slab.drop else (slab.column.width, slab.column.depth)
    return any(_overlap(opening, slab.around(node, size)) for node in slab.nodes())


def _between_ribs(slab: Slab, opening: Rect) -> bool:
    return all(any(_within(opening[axis], void) for void in slab.all_voids(axis)) for axis in AXES)


def _openings(slab: Slab) -> None:
    for index, opening in enumerate(slab.openings):
        name = f"number {index + 1}"
        if not _in_a_panel(slab, opening):
            cure = "`at` is its corner of least x and y, from the first supports' centres"
            raise Mistake(f"{name} cuts a support or leaves the slab; {cure}", "openings", index)
        if _cuts_a_column(slab, opening):
            raise Mistake(f"{name} cuts a column or its drop panel; move it", "openings", index)
        if slab.ribs and not _between_ribs(slab, opening):
            raise Mistake(f"{name} cuts a rib; keep it between ribs, or frame it with beams", "openings", index)
        if any(_overlap(opening, other, _LEAST_WEB) for other in slab.openings[:index]):
            raise Mistake(f"{name} is within {_LEAST_WEB:g} mm of another; give the two as one", "openings", index)


def check_slab(slab: Slab) -> None:
    """Raises `Mistake` for the first fault."""
    for check in (_size, _supports, _drop, _bent_up, _ribs, _bars, _openings):
        check(slab)
