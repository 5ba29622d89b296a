"""Ducts and anchorages as they are placed. These rules need no loads."""

from __future__ import annotations

from itertools import combinations
from typing import NamedTuple

import numpy as np
import shapely

from betondraw.common.checks.clashes import SLACK, hook_chords
from betondraw.common.checks.ledger import Ledger, Place
from betondraw.common.checks.survey import Survey
from betondraw.core.cage import LONGITUDINAL, Cage
from betondraw.core.findings import Phrase, joined, phrase
from betondraw.core.geometry.distance import Capsules
from betondraw.core.geometry.vectors import Floats, X, Y, Z, round_up
from betondraw.core.places import WHOLE, support_place
from betondraw.core.rules import Rule
from betondraw.core.tendons import Duct
from betondraw.members.beam.checks.measures import KN
from betondraw.members.beam.model import Beam
from betondraw.members.beam.strength.tendon_anchorage import EndZone
from betondraw.members.beam.strength.tendon_curves import prestress_of
from betondraw.sni import prestress as rules
from betondraw.sni import spacing

_LOOKED_AT = 60.0  # steel further than this from a duct is of no concern
_LONG_RUN = 300  # a straight length of bar over this runs beside a duct, rather than across it


class _NearbySteel(NamedTuple):
    """Steel that a duct must miss. It may be a `hook`, which can be turned aside, or run `beside` the duct."""

    name: Phrase
    capsules: Capsules
    hook: bool = False
    beside: bool = False


class BurstingHoop(NamedTuple):
    """A hoop's depth behind the plates, and the area of its bar."""

    depth: float
    area: float


def _anchor(duct: Duct, side: int) -> Floats:
    """The centre of the duct's left (0) or right (1) plate."""
    return np.asarray(duct.points[-1] if side else duct.points[0])


def _end_support(beam: Beam, side: int) -> Phrase:
    return support_place(len(beam.spans) if side else 0)


def _place(ledger: Ledger, duct: Duct, point: Floats, *where: Phrase) -> Place:
    x, y, z = point.tolist()
    return ledger.at(joined(phrase("place.tendon", name=duct.tendon.name), *where), (x, y, z))


def _depth_in_section(cage: Cage, points: Floats) -> Floats:
    """Each point's distance from the sides of the concrete, negative outside.

    The beam's ends, which a duct must reach, do not count as sides.
    """
    sections = np.array([cage.solid.section(x) for x in points[:, X].tolist()])
    in_section = shapely.points(points[:, 1:])
    distances = shapely.distance(shapely.boundary(sections), in_section)
    return np.where(shapely.contains(sections, in_section), distances, -distances)


def _duct(beam: Beam, survey: Survey, ledger: Ledger, duct: Duct) -> None:
    """A duct's cover, bore and sharpest curve."""
    prestress = prestress_of(beam)
    tendon = duct.tendon
    covers = _depth_in_section(survey.cage, duct.points) - duct.radius
    worst = duct.points[covers.argmin()]
    needed = max(rules.duct_cover(beam.exposure), beam.cover)
    place = _place(ledger, duct, worst, survey.place(tuple(worst)))
    place.least(
        Rule.COVER,
        "20.6.1.3.2",
        needed,
        covers.min(),
        cure="duct-cover",
        more=round_up(needed - float(covers.min()), 1),
    )
    if prestress.bonded:
        place = _place(ledger, duct, duct.points[len(duct.points) // 2])
        clause = "20.6.4.3" if tendon.strands == 1 else "20.6.4.4"
        place.least(Rule.DUCT_BORE, clause, rules.least_bore(tendon.strands, tendon.strand, tendon.area), tendon.bore)
    sharpest = max(duct.curve.pieces, key=lambda piece: abs(piece.bend))
    if sharpest.bend:
        radius = 1 / abs(2 * sharpest.bend)  # at the parabola's vertex
        least = rules.least_radius(tendon.area * prestress.fpu, tendon.strands)
        place = _place(ledger, duct, np.array([sharpest.origin, duct.y, sharpest.level]))
        place.least(Rule.TENDON_RADIUS, "", least, radius, severity="warning")


def _nearby_steel(beam: Beam, cage: Cage) -> list[_NearbySteel]:
    """The neighbours' steel, and each of the beam's sets of bars parted into hooks, long runs and the rest."""
    parts = []
    if beam.setting:
        parts.append(_NearbySteel(phrase("bar.of-neighbour"), beam.setting.capsules))
    for bars in cage.bars:
        name = phrase(f"bar.{bars.role}", size=bars.size)
        steel = bars.capsules()
        hooks = hook_chords(bars)
        runs = np.abs(steel.chords[:, 1, X] - steel.chords[:, 0, X])
        beside = (runs > _LONG_RUN) & (bars.role in LONGITUDINAL)
        rest = ~hooks & ~beside
        parts.append(_NearbySteel(name, Capsules(steel.chords[hooks], steel.radii[hooks]), hook=True))
        parts.append(_NearbySteel(name, Capsules(steel.chords[beside], steel.radii[beside]), beside=True))
        parts.append(_NearbySteel(name, Capsules(steel.chords[rest], steel.radii[rest])))
    return [part for part in parts if len(part.capsules)]


def _clearance(beam: Beam, survey: Survey, ledger: Ledger, duct: Duct) -> None:
    """No steel may enter a duct, and concrete should pass between it and the bars that run beside it."""
    # How deep a bar enters a duct that is made wider tells how near it comes to the real one.
    widened = Capsules.of(duct.capsules().chords, duct.radius + _LOOKED_AT)
    duct_name = phrase("bar.duct", name=duct.tendon.name)
    clashed = False
    for steel in _nearby_steel(beam, survey.cage):
        depth, nearest = widened.deepest(steel.capsules)
        gap = _LOOKED_AT - depth
        point = np.array([nearest[X], duct.y, duct.curve.level(nearest[X])])
        if gap < -SLACK:
            place = _place(ledger, duct, point, survey.place(tuple(point)))
            if steel.hook:
                place.most(Rule.HOOK_CONTACT, "", 0, -gap, severity="warning", first=steel.name, second=duct_name)
            else:
                place.most(Rule.CLASH, "", 0, -gap, cure="duct-clash", first=steel.name, second=duct_name)
                clashed = True
        elif steel.beside and depth:
            needed = spacing.gap_in_layer(0, beam.aggregate)
            _place(ledger, duct, point).least(Rule.DUCT_CLEARANCE, "25.6.2.1", needed, max(gap, 0), severity="warning")
    if not clashed:
        _place(ledger, duct, duct.points[0]).most(Rule.CLASH, "", 0, 0)


def _pair(beam: Beam, ledger: Ledger, duct: Duct, other: Duct) -> None:
    """The gap between two ducts, and between their plates at each end."""
    other_name = phrase("place.tendon", name=other.tendon.name)
    rise = duct.points[:, Z] - other.curve.levels(duct.points[:, X])
    gaps = np.hypot(rise, duct.y - other.y) - duct.radius - other.radius
    place = _place(ledger, duct, duct.points[gaps.argmin()], other_name)
    place.least(Rule.DUCT_GAP, "25.6.2.1", prestress_of(beam).duct_gap, gaps.min())
    for side in (0, 1):
        between_centres = np.abs(_anchor(duct, side) - _anchor(other, side)).max()
        gap = between_centres - (duct.tendon.plate + other.tendon.plate) / 2
        _place(ledger, duct, _anchor(duct, side), other_name).least(Rule.PLATE_GAP, "", 0, gap)


def _pocket(beam: Beam, cage: Cage, place: Place, duct: Duct, side: int) -> None:
    """The pocket, from the plate to the end of the concrete, must be as free of steel as the plate itself."""
    low, high = duct.plate(side)
    if side:
        high[X] = cage.solid.levels[-1]
    else:
        low[X] = cage.solid.levels[0]
    parts = [bars.capsules() for bars in cage.bars]
    if beam.setting:
        parts.append(beam.setting.capsules)
    steel = Capsules.joined(parts)
    for radius in np.unique(steel.radii).tolist():
        of_one_size = Capsules.of(steel.chords[steel.radii == radius], radius)
        if len(of_one_size.within(low - radius + SLACK, high + radius - SLACK)):
            place.say("error", Rule.CLASH, "", "cure.plate-clash", size=2 * radius)


def _plate(beam: Beam, survey: Survey, ledger: Ledger, duct: Duct, side: int) -> None:
    """The cover, the pocket and the bearing stress of a duct's left (0) or right (1) plate."""
    cage = survey.cage
    tendon = duct.tendon
    centre = _anchor(duct, side)
    place = _place(ledger, duct, centre, _end_support(beam, side))
    low, high = duct.plate(side)
    corners = np.array([(centre[X], y, z) for y in (low[Y], high[Y]) for z in (low[Z], high[Z])])
    cover = float(_depth_in_section(cage, corners).min())
    place.least(Rule.PLATE_COVER, "20.6.1.3.2", rules.duct_cover(beam.exposure), cover)
    _pocket(beam, cage, place, duct, side)

    # The square of concrete that supports the plate stops at the nearest edge, or halfway to the next plate.
    to_other_plates = [np.abs(_anchor(other, side) - centre).max() for other in cage.ducts if other is not duct]
    supporting_side = max(min([tendon.plate + 2 * cover, *to_other_plates]), tendon.plate)
    net_area = tendon.plate**2 - np.pi * duct.radius**2
    stress = rules.ANCHORAGE_FACTOR * tendon.force / net_area
    most = rules.bearing_stress(prestress_of(beam).fci, tendon.plate, supporting_side)
    place.most(Rule.PLATE_BEARING, "25.9.3.1", most, stress, "MPa", severity="warning")


def bursting_hoops(cage: Cage, zone: EndZone) -> list[BurstingHoop]:
    """The hoops that lie within the zone's reach, from the plates inward."""
    hoops = []
    for bars in cage.bars:
        if bars.role != "bursting":
            continue
        for offset in bars.offsets:
            depth = (bars.path.start[X] + offset[X] - zone.x) * zone.inward
            if 0 < depth <= zone.reach:
                hoops.append(BurstingHoop(depth, bars.size.area))
    return sorted(hoops)


def _end_zone(beam: Beam, cage: Cage, ledger: Ledger, side: int) -> None:
    """The hoops that resist bursting behind the left (0) or right (1) plates (25.9.4.4.1)."""
    zone = EndZone.of(beam, cage.ducts, side)
    point = (zone.x + zone.inward * zone.depth, 0.0, float(_anchor(cage.ducts[0], side)[Z]))
    place = ledger.at(_end_support(beam, side), point)
    hoops = bursting_hoops(cage, zone)
    callout = prestress_of(beam).bursting  # the count and size, if the engineer gave them
    all_fit = callout is not None and len(hoops) >= callout[0]
    strength = zone.strength(sum(hoop.area for hoop in hoops))
    cure = "" if all_fit else "bursting-room"
    place.least(Rule.BURSTING, "25.9.4.4.1", max(zone.bursting) / KN, strength / KN, "kN", cure=cure)
    reach = zone.reach_across
    if reach < zone.reach:
        _, across = zone.bursting
        near = zone.strength(sum(hoop.area for hoop in hoops if hoop.depth <= reach))
        place.least(Rule.BURSTING_ACROSS, "25.9.4.4.1", across / KN, near / KN, "kN", severity="warning", reach=reach)
    if callout:
        place.least(Rule.BURSTING_HOOPS, "", callout[0], len(hoops), "", cure="bursting-room")
    if not zone.simple:
        ledger.at(WHOLE).say("unchecked", Rule.GENERAL_ZONE, "25.9.4.3.2", "note.general-zone")


def check(beam: Beam, survey: Survey, ledger: Ledger) -> None:
    """Each duct and its plates, each pair of ducts, and the two end zones."""
    ducts = survey.cage.ducts
    for duct in ducts:
        _duct(beam, survey, ledger, duct)
        _clearance(beam, survey, ledger, duct)
        for side in (0, 1):
            _plate(beam, survey, ledger, duct, side)
    for duct, other in combinations(ducts, 2):
        _pair(beam, ledger, duct, other)
    for side in (0, 1):
        _end_zone(beam, survey.cage, ledger, side)
    whole = ledger.at(WHOLE)
    whole.say("unchecked", Rule.LOCAL_ZONE, "25.9.3.1", "note.local-zone")
    forces = [duct.tendon.force for duct in ducts]
    off_centre = round(float(np.average([duct.y for duct in ducts], weights=forces)))
    if off_centre:
        whole.say("unchecked", Rule.TENDON_OFFSET, "", "note.tendon-offset", offset=abs(off_centre))
