"""A slab's concrete, as boxes, and the supports round it."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise, product

from betondraw.core.geometry.solid import Prism, rectangle
from betondraw.core.geometry.vectors import Z
from betondraw.core.member import Support
from betondraw.members.slab.model import AXES, Range, Rect, Slab, bounds, meet, oriented

_SHOWN_UNDER = 500.0  # of a wall or a column


def support_depth(slab: Slab, support: Support) -> float:
    """From the top of the slab."""
    return support.depth or slab.thickness + (slab.drop.depth if slab.drop else 0.0) + _SHOWN_UNDER


def without(whole: Range, parts: Sequence[Range]) -> list[Range]:
    left, here = [], whole[0]
    for low, high in sorted(part for part in parts if meet(part, whole)):
        left += [(here, low)] * (low > here + 1e-6)
        here = max(here, high)
    return left + [(here, whole[1])] * (whole[1] > here + 1e-6)


def _pieces(whole: Rect, holes: Sequence[Rect]) -> list[Rect]:
    """What the holes leave, in rectangles that are as tall as they can be."""
    cuts = sorted({*whole[1], *(y for hole in holes for y in hole[1] if whole[1][0] < y < whole[1][1])})
    pieces: list[Rect] = []
    growing: dict[Range, int] = {}
    for low, high in pairwise(cuts):
        before, growing = growing, {}
        for stretch in without(whole[0], [hole[0] for hole in holes if meet(hole[1], (low, high))]):
            index = growing[stretch] = before.get(stretch, len(pieces))
            pieces[index : index + 1] = [(stretch, (pieces[index][1][0] if stretch in before else low, high))]
    return pieces


def line_supports(slab: Slab) -> list[tuple[Rect, Support]]:
    """Beams and walls in plan. They stop where a cantilever starts."""
    found = []
    for axis in () if slab.column else AXES:
        other, (low, high) = 1 - axis, slab.extent[1 - axis]
        start = slab.edges(other, 1)[0] if slab.overhangs(other, 0) and 0 not in slab.held(other) else low
        last = len(slab.spans[other])
        end = (
            slab.edges(other, last - 1)[1] if slab.overhangs(other, last - 1) and last not in slab.held(other) else high
        )
        found += [(oriented(axis, slab.edges(axis, k), (start, end)), slab.supports[axis][k]) for k in slab.held(axis)]
    return found


def heads(slab: Slab) -> list[Rect]:
    return [slab.around(node, slab.drop.size) for node in slab.nodes()] if slab.drop else []


def coffers(slab: Slab) -> list[Rect]:
    """The hollows between ribs. One that would reach into a column's head is left solid."""
    x, y = ([void for span in range(len(slab.spans[k])) for void in slab.voids(k, span)] for k in AXES)
    if not slab.drop:
        return list(product(x, y))
    near_x, near_y = (
        {void for void in own if any(meet(void, (at - side / 2, at + side / 2)) for at in lines)}
        for own, side, lines in zip((x, y), slab.drop.size, slab.lines)
    )
    return [(a, b) for a, b in product(x, y) if a not in near_x or b not in near_y]


def _boxes(rects: Sequence[Rect], bottom: float, top: float, context: bool = False) -> list[Prism]:
    return [Prism(Z, rectangle(*bounds(rect)), bottom, top, context) for rect in rects]


def concrete(slab: Slab) -> tuple[Prism, ...]:
    supports, h = line_supports(slab), slab.thickness
    holes = [*(rect for rect, _ in supports), *slab.openings]
    solid = slab.ribs.topping if slab.ribs else h
    prisms = _boxes(_pieces(slab.extent, holes), -solid, 0.0)
    if slab.ribs:
        prisms += _boxes(_pieces(slab.extent, holes + coffers(slab)), -h, -solid)
    under = h + (slab.drop.depth if slab.drop else 0.0)
    if under > h:
        prisms += _boxes(heads(slab), -under, -h)
    for rect, support in supports:
        prisms += _boxes([rect], -support_depth(slab, support), 0.0, context=True)
    for x, y in product(*slab.lines) if slab.column else ():
        assert slab.column
        outline = tuple((x + u, y + v) for u, v in slab.column.centred_outline)
        prisms.append(Prism(Z, outline, -support_depth(slab, slab.supports[0][0]), -under, context=True))
    return tuple(prisms)
