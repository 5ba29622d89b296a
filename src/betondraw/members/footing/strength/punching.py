"""Two-way shear in a footing: round its support, and round its piles (22.6, 13.4.2.5)."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from betondraw.core.geometry.vectors import Point, towards, turned
from betondraw.members.footing.model import AXES, BaseLoad, Footing, Piles
from betondraw.members.footing.strength.reactions import Reaction, beyond
from betondraw.members.footing.strength.sections import half_support
from betondraw.sni import footings, punching
from betondraw.sni.editions import Edition
from betondraw.sni.strength import SHEAR_PHI

_FAR = 1e5
_ARC_STEPS = 24  # in a quarter of a circle


@dataclass(frozen=True)
class Punched:
    """`shear` crosses the section. `stress` is vu, with that of the `moments`, and `vc` what concrete takes.

    `lines` are the section in plan, and `piles` those that it goes round.
    """

    lines: tuple[tuple[Point, ...], ...]
    perimeter: float
    d: float
    beta: float
    alpha_s: int
    vc: float
    shear: float
    stress: float
    load: BaseLoad
    moments: tuple[float, float] = (0.0, 0.0)
    piles: tuple[int, ...] = ()

    @property
    def demand(self) -> float:
        """The force that would give the greatest stress all round."""
        return self.stress * self.perimeter * self.d

    @property
    def strength(self) -> float:
        return SHEAR_PHI * self.vc * self.perimeter * self.d

    @property
    def usage(self) -> float:
        return self.stress / (SHEAR_PHI * self.vc)


def _sections(footing: Footing, d: float) -> Iterator[punching.CriticalSection]:
    """The closed one as far as there is concrete, and one that runs out to the near edges of an offset support."""
    half = [half_support(footing, axis) for axis in AXES]
    support, bounds = (-half[0], -half[1], half[0], half[1]), footing.polygon.bounds
    ledges = [abs(bounds[k]) - half[k % 2] for k in range(4)]
    passed = [ledge <= d / 2 for ledge in ledges]
    near = [passed[k] or ledges[k] < min(2 * d, ledges[(k + 2) % 4] - 1) for k in range(4)]
    slabs = ([bounds[k] if edges[k] else punching.UNBOUNDED[k] for k in range(4)] for edges in (passed, near))
    for section in dict.fromkeys(punching.critical_section(support, d, (x0, y0, x1, y1)) for x0, y0, x1, y1 in slabs):
        parts = (footing.polygon.intersection(shapely.LineString(side)) for side in section.sides)
        ends = (shapely.get_coordinates(part).tolist() for part in parts if part.length > 1)
        sides = tuple(((a[0], a[1]), (b[0], b[1])) for a, *_, b in ends)
        # A section that only runs straight across is one of one-way shear.
        if len({abs(a[0] - b[0]) > 1 for a, b in sides}) == 2:
            yield replace(section, sides=sides)


def _outside(section: punching.CriticalSection, at: Point) -> float:
    """How far a point lies outside a section; negative within it."""
    away = min(shapely.LineString(side).distance(shapely.Point(at)) for side in section.sides)
    return -away if all(section.box[k] <= at[k] <= section.box[k + 2] for k in AXES) else away


def round_support(footing: Footing, reactions: Sequence[Reaction], d: float, edition: Edition) -> Punched | None:
    """The worst case; None on a strip, or where no section lies in the concrete."""
    found = []
    beta = max(map(footing.support_side, AXES)) / min(map(footing.support_side, AXES))
    for section in () if footing.strip else _sections(footing, d):
        inside = footing.outline
        for k in range(4):
            inside = beyond(inside, k % 2, 1 if k < 2 else -1, section.box[k])
        shares = np.zeros((0, 3))
        if piles := footing.piles:
            counted = [footings.pile_share(_outside(section, at), piles.section.width) for at in piles.at]
            shares = np.array([(share, share * x, share * y) for share, (x, y) in zip(counted, piles.at)])
        vc = punching.concrete_stress(footing.fc, beta, section.perimeter, d, section.alpha_s, edition)
        centre = [section.centroid(axis) for axis in AXES]
        for own in reactions:
            shear, *first = (own.spread(footing.outline) - own.spread(inside) + np.array(own.piles) @ shares).tolist()
            moments = (first[0] - shear * centre[0], first[1] - shear * centre[1])
            stress, form = section.stress(shear, moments), (section.perimeter, d, beta, section.alpha_s, vc)
            found.append(Punched(section.sides, *form, abs(shear), stress, own.load, moments))
    return max(found, key=lambda own: round(own.usage, 9), default=None)


def _pile_zones(footing: Footing, piles: Piles, d: float) -> Iterator[tuple[BaseGeometry, int]]:
    """What a pile, or two whose sections overlap, may punch out, and its αs: closed, or run out to the edges."""
    reach = (piles.section.width + d) / 2
    cap = shapely.BufferCapStyle.round if piles.section.round else shapely.BufferCapStyle.square
    discs = [shapely.Point(at).buffer(reach, quad_segs=_ARC_STEPS, cap_style=cap) for at in piles.at]
    pairs = [a.union(b) for a, b in combinations(discs, 2) if a.intersects(b)]
    edges = list(pairwise([*footing.outline, footing.outline[0]]))
    lines, normals = [shapely.LineString(e) for e in edges], [np.array(turned(towards(*e), -90)) * _FAR for e in edges]
    for zone in (*discs, *pairs):
        points = shapely.get_coordinates(zone)
        near = [k for k, line in enumerate(lines) if line.distance(zone) < 2 * reach]
        corners = [(a, b) for a, b in combinations(near, 2) if normals[a] @ normals[b] > -0.9 * _FAR**2]
        for opened in ((), *((k,) for k in near), *corners):
            swept = np.concatenate([points, *(points + normals[k] for k in opened)])
            touched = sum(line.intersects(zone) or k in opened for k, line in enumerate(lines))
            yield shapely.MultiPoint(swept).convex_hull, punching.location_factor(4 - touched)


def round_piles(footing: Footing, reactions: Sequence[Reaction], d: float, edition: Edition) -> Punched | None:
    """The worst case. A pile whose section reaches the support's centre passes its load straight up."""
    if not (piles := footing.piles):
        return None
    found, forces = [], np.array([own.piles for own in reactions])
    support = shapely.Polygon(footing.support.centred_outline)
    free = ~shapely.intersects_xy(support, *np.array(piles.at).T)
    for zone, alpha_s in _pile_zones(footing, piles, d):
        within = np.flatnonzero(shapely.contains_xy(zone, *np.array(piles.at).T) & free)
        section = shapely.line_merge(zone.boundary.intersection(footing.polygon))
        if not len(within) or section.length < 1 or zone.intersects(shapely.Point(0, 0)):
            continue
        shears = np.abs(forces[:, within].sum(axis=1))
        worst, bo = int(shears.argmax()), section.length
        shear, vc = float(shears[worst]), punching.concrete_stress(footing.fc, 1.0, bo, d, alpha_s, edition)
        lines = tuple(tuple(map(tuple, shapely.get_coordinates(part).tolist())) for part in shapely.get_parts(section))
        case = Punched(lines, bo, d, 1.0, alpha_s, vc, shear, shear / (bo * d), reactions[worst].load)
        found.append(replace(case, piles=tuple(within.tolist())))
    return max(found, key=lambda own: round(own.usage, 9), default=None)
