"""Where a slab meets its columns: punching, the moment that they take, and the bars that pass through them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product

import shapely

from betondraw.common.checks.ledger import Ledger
from betondraw.core.findings import Phrase, joined, phrase
from betondraw.members.slab.checks.placed_steel import Steel, tip
from betondraw.members.slab.model import AXES, Rect, Slab, bounds, oriented
from betondraw.members.slab.strength import limits
from betondraw.members.slab.strength.demands import Connection, Demands
from betondraw.members.slab.strength.flat import transfer_need
from betondraw.members.slab.strength.limits import column_core
from betondraw.members.slab.strength.section import bending
from betondraw.sni import punching, slabs, strength
from betondraw.sni.editions import Edition
from betondraw.sni.punching import CriticalSection

_NEAR_OPENING = 10  # slab thicknesses (22.6.4.3)
Node = tuple[int, int]


@dataclass(frozen=True)
class Punching:
    """`moments` are those that gave the greatest stress. Stresses are in MPa."""

    where: Phrase
    section: CriticalSection
    shear: float
    moments: tuple[float, float]
    stress: float
    strength: float


def _column(slab: Slab, node: Node) -> Rect:
    return slab.edges(0, node[0]), slab.edges(1, node[1])


def _outward(slab: Slab, node: Node, axis: int) -> int:
    """Which way the slab's edge lies from a column that stands on it; 0 for an inner one."""
    return -1 if node[axis] == 0 else int(node[axis] == len(slab.spans[axis]))


def _inner_face(slab: Slab, node: Node, axis: int) -> float:
    return slab.edges(axis, node[axis])[node[axis] == 0]


def _shadowed(slab: Slab, node: Node, section: CriticalSection) -> CriticalSection:
    """Without the parts that lie between the column's centre and an opening near it or in its strips (22.6.4.3)."""
    centre, column = (slab.lines[0][node[0]], slab.lines[1][node[1]]), shapely.box(*bounds(_column(slab, node)))
    x, y = (slab.bands[1 - k][2 * node[k]] for k in AXES)
    crossing = shapely.box(x.low, y.low, x.high, y.high)
    holes = (shapely.box(*bounds(opening)) for opening in slab.openings)
    near = [
        hole for hole in holes if hole.distance(column) < _NEAR_OPENING * slab.thickness or hole.intersects(crossing)
    ]
    if not near:
        return section
    rays = ([centre, *(centre + 1000 * (shapely.get_coordinates(hole) - centre))] for hole in near)
    shadow = shapely.union_all([shapely.MultiPoint(points).convex_hull for points in rays])
    left = shapely.get_parts(shapely.MultiLineString(section.sides).difference(shadow))
    ends = (shapely.get_coordinates(part).tolist() for part in left if part.length > 1)
    return replace(section, sides=tuple((tuple(points[0]), tuple(points[-1])) for points in ends))


def _worst_stress(
    slab: Slab, joint: Connection, section: CriticalSection, shear: float
) -> tuple[float, tuple[float, float]]:
    """An edge's moment always acts. That of patterned live load acts either way, along one axis at a time."""
    edges = [-_outward(slab, joint.node, axis) * joint.moments[axis] for axis in AXES]
    cases = [(edges[0], edges[1])]
    for axis, sign in product(AXES, (1, -1)):
        cases += [oriented(axis, sign * joint.moments[axis], edges[1 - axis])] * (not edges[axis])
    return max((section.stress(shear, moments), moments) for moments in cases)


def _solid_share(slab: Slab, section: CriticalSection) -> float:
    hollow = 0.0
    for start, end in section.sides:
        axis = int(abs(end[1] - start[1]) > abs(end[0] - start[0]))
        low, high = sorted((start[axis], end[axis]))
        voids = (void for span in range(len(slab.spans[axis])) for void in slab.voids(axis, span))
        hollow += sum(max(min(b, high) - max(a, low), 0.0) for a, b in voids)
    return 1 - hollow / section.perimeter


def punchings(slab: Slab, steel: Steel, joint: Connection, demands: Demands, edition: Edition) -> Iterator[Punching]:
    """Round the column, and round its drop panel or solid head."""
    node, where = joint.node, slab.column_place(joint.node)
    cuts = [steel.cut("top", k, _inner_face(slab, node, k), slab.bands[k][2 * node[1 - k]][:2]) for k in AXES]
    d = sum(cut.d or slab.thickness / 2 for cut in cuts) / 2
    loaded = [(_column(slab, node), d + (slab.drop.depth if slab.drop else 0.0), False)]
    loaded += [(slab.head(node), d, True)] if slab.drop else []
    for rect, depth, outer in loaded:
        whole = punching.critical_section(bounds(rect), depth, bounds(slab.extent))
        section, sides = _shadowed(slab, node, whole), [high - low for low, high in rect]
        shear = max(joint.shear - demands.load.factored * whole.enclosed, 0.0)
        here = joined(where, phrase("place.slab-head")) if outer else where
        if not section.sides:
            yield Punching(here, whole, shear, (0.0, 0.0), shear / whole.area, 0.0)
            continue
        stress, moments = _worst_stress(slab, joint, section, shear)
        vc = punching.concrete_stress(
            slab.fc, max(sides) / min(sides), section.perimeter, depth, section.alpha_s, edition
        )
        if outer and slab.ribs:  # only the ribs cross this section, each as a beam
            vc = slabs.JOIST_SHEAR * strength.concrete_shear(_solid_share(slab, section), 1, slab.fc, edition)
        yield Punching(here, section, shear, moments, stress, strength.SHEAR_PHI * vc)


def _transfer(slab: Slab, steel: Steel, joint: Connection, axis: int, edition: Edition, ledger: Ledger) -> None:
    node = joint.node
    required, across = transfer_need(slab, joint, axis)
    cut = steel.cut("top", axis, _inner_face(slab, node, axis), across)
    provided = bending(cut.working, cut.d + limits.drop_depth(slab, axis), cut.fy, slab.fc, edition).design
    where = joined(slab.column_place(node), phrase("place.slab-top", way="xy"[axis]))
    place = ledger.at(where, (slab.lines[0][node[0]], slab.lines[1][node[1]], 0.0))
    place.least("moment-transfer", "8.4.2.3.3", required / 1e3, provided / 1e3, "kNm/m", cure="slab-transfer")


def _integrity(slab: Slab, steel: Steel, node: Node, axis: int, edition: Edition, ledger: Ledger) -> None:
    centre, core = slab.lines[1 - axis][node[1 - axis]], column_core(slab, axis)
    across, face = (centre - core, centre + core), _inner_face(slab, node, axis)
    where = joined(slab.column_place(node), phrase("place.slab-bottom", way="xy"[axis]))
    place = ledger.at(where, (slab.lines[0][node[0]], slab.lines[1][node[1]], 0.0))
    count = steel.cut("bottom", axis, face, across).count
    place.least("integrity", "8.7.4.2.2", slabs.INTEGRITY_BARS, count, "", cure="slab-integrity")
    if outward := _outward(slab, node, axis):
        ends = [
            tip(slab, bars, axis, int(outward > 0), edition) for bars, _ in steel.sets("bottom", axis, face, across)
        ]
        for at, needs in sorted(ends, key=lambda end: abs(end[0] - face) / end[1])[-1:]:
            place.least("anchorage", "8.7.4.2.2", needs, abs(at - face), cure="slab-integrity")


def check(slab: Slab, steel: Steel, demands: Demands, edition: Edition, ledger: Ledger, *, loaded: bool) -> None:
    """`loaded`: the shears and moments of the connections can be trusted."""
    for joint in demands.connections:
        at = (slab.lines[0][joint.node[0]], slab.lines[1][joint.node[1]], 0.0)
        for found in punchings(slab, steel, joint, demands, edition) if loaded else ():
            place = ledger.at(found.where, at)
            place.least("punching", "22.6.5.2", found.stress, found.strength, "MPa", cure="slab-punching")
        for axis in AXES:
            if loaded:
                _transfer(slab, steel, joint, axis, edition, ledger)
            _integrity(slab, steel, joint.node, axis, edition, ledger)
