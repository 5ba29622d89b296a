"""Ducts and anchorages as they are placed. These rules need no loads."""

from __future__ import annotations

from itertools import combinations

import numpy as np
import shapely

from betondraw.common.checks.clashes import SLACK, hook_chords
from betondraw.common.checks.ledger import Ledger, Place
from betondraw.common.checks.survey import Survey
from betondraw.core.cage import LONGITUDINAL, Cage
from betondraw.core.findings import Phrase, joined, phrase
from betondraw.core.geometry.distance import Capsules
from betondraw.core.geometry.vectors import Floats, X
from betondraw.core.places import WHOLE, support_place
from betondraw.core.tendons import Duct
from betondraw.members.beam.model import Beam
from betondraw.members.beam.strength.tendon_anchorage import EndZone
from betondraw.members.beam.strength.tendon_curves import prestress_of
from betondraw.sni import prestress as rules
from betondraw.sni import spacing

_LOOKED_AT = 60.0  # steel further than this from a duct is of no concern


def _place(ledger: Ledger, duct: Duct, point: Floats, *where: Phrase) -> Place:
    x, y, z = point.tolist()
    return ledger.at(joined(phrase("place.tendon", name=duct.tendon.name), *where), (x, y, z))


def _depth_in_section(cage: Cage, points: Floats) -> Floats:
    """From the sides of the concrete, negative outside. The ends, which a duct must reach, are no sides."""
    sections = np.array([cage.solid.section(x) for x in points[:, X].tolist()])
    spots = shapely.points(points[:, 1:])
    return np.asarray(shapely.distance(shapely.boundary(sections), spots) * (2 * shapely.contains(sections, spots) - 1))


def _duct(beam: Beam, survey: Survey, ledger: Ledger, duct: Duct) -> None:
    given, tendon, points = prestress_of(beam), duct.tendon, duct.points
    covers = _depth_in_section(survey.cage, points) - duct.radius
    worst, need = points[covers.argmin()], max(rules.duct_cover(beam.exposure), beam.cover)
    place = _place(ledger, duct, worst, survey.place(tuple(worst)))
    place.least("cover", "20.6.1.3.2", need, covers.min(), cure="duct-cover", more=need - float(covers.min()))
    place = _place(ledger, duct, points[len(points) // 2])
    if given.bonded:
        clause = "20.6.4.3" if tendon.strands == 1 else "20.6.4.4"
        place.least("duct-bore", clause, rules.least_bore(tendon.strands, tendon.strand, tendon.area), tendon.bore)
    if (sharpest := max(duct.curve.pieces, key=lambda piece: abs(piece.bend))).bend:
        least = rules.least_radius(tendon.area * given.fpu, tendon.strands)
        place = _place(ledger, duct, np.array([sharpest.origin, duct.y, sharpest.level]))
        place.least("tendon-radius", "", least, 1 / abs(2 * sharpest.bend), severity="warning")


def _clearance(beam: Beam, survey: Survey, ledger: Ledger, duct: Duct) -> None:
    """No steel may enter a duct, and concrete should pass between it and the bars that run beside it."""
    halo = Capsules.of(duct.capsules().chords, duct.radius + _LOOKED_AT)
    others = [(phrase("bar.of-neighbour"), beam.setting.capsules, False, False)] if beam.setting else []
    for bars in survey.cage.bars:
        steel, hooks, name = bars.capsules(), hook_chords(bars), phrase(f"bar.{bars.role}", size=bars.size)
        steps = np.abs(steel.chords[:, 1] - steel.chords[:, 0])
        beside = (steps[:, X] > 300) & (bars.role in LONGITUDINAL)
        for kept, hook, parallel in ((hooks, True, False), (beside, False, True), (~hooks & ~beside, False, False)):
            others.append((name, Capsules(steel.chords[kept], steel.radii[kept]), hook, parallel))
    clear = True
    for name, steel, hook, parallel in others:
        depth, point = halo.deepest(steel) if len(steel) else (0.0, duct.points[0])
        gap, point = _LOOKED_AT - depth, np.array([point[X], duct.y, duct.curve.level(point[X])])
        if gap < -SLACK:
            clear &= hook
            rule, first = "hook-contact" if hook else "clash", phrase("bar.duct", name=duct.tendon.name)
            _place(ledger, duct, point, survey.place(tuple(point))).most(
                rule,
                "",
                0,
                -gap,
                severity="warning" if hook else "error",
                cure="" if hook else "duct-clash",
                first=name,
                second=first,
            )
        elif parallel and depth:
            need = spacing.gap_in_layer(0, beam.aggregate)
            _place(ledger, duct, point).least("duct-clearance", "25.6.2.1", need, max(gap, 0), severity="warning")
    if clear:
        _place(ledger, duct, duct.points[0]).most("clash", "", 0, 0)


def _pair(beam: Beam, ledger: Ledger, a: Duct, b: Duct) -> None:
    rise = a.points[:, 2] - b.curve.levels(a.points[:, X])
    gaps = np.hypot(rise, a.y - b.y) - a.radius - b.radius
    other = phrase("place.tendon", name=b.tendon.name)
    _place(ledger, a, a.points[gaps.argmin()], other).least(
        "duct-gap", "25.6.2.1", prestress_of(beam).duct_gap, gaps.min()
    )
    for side in (0, 1):
        apart = np.abs(a.points[-side] - b.points[-side]).max() - (a.tendon.plate + b.tendon.plate) / 2
        _place(ledger, a, a.points[-side], other).least("plate-gap", "", 0, apart)


def _plate(beam: Beam, survey: Survey, ledger: Ledger, duct: Duct, side: int) -> None:
    given, tendon, cage, centre = prestress_of(beam), duct.tendon, survey.cage, duct.points[-side]
    place, (low, high) = _place(ledger, duct, centre, support_place(side * len(beam.spans))), duct.plate(side)
    corners = np.array([(centre[X], y, z) for y in (low[1], high[1]) for z in (low[2], high[2])])
    edge = float(_depth_in_section(cage, corners).min())
    place.least("plate-cover", "20.6.1.3.2", rules.duct_cover(beam.exposure), edge)
    # The pocket, from the plate to the end of the concrete, must be as free of steel as the plate itself.
    (low, high)[side][X] = cage.solid.levels[-side]
    steel = Capsules.joined([*(b.capsules() for b in cage.bars), *([beam.setting.capsules] if beam.setting else [])])
    for radius in np.unique(steel.radii).tolist():
        own = Capsules.of(steel.chords[steel.radii == radius], radius)
        if len(own.within(low - radius + SLACK, high + radius - SLACK)):
            place.say("error", "clash", "", "cure.plate-clash", size=2 * radius)
    apart = [np.abs(other.points[-side] - centre).max() for other in cage.ducts if other is not duct]
    support = max(min([tendon.plate + 2 * edge, *apart]), tendon.plate)
    stress = rules.ANCHORAGE_FACTOR * tendon.force / (tendon.plate**2 - np.pi * duct.radius**2)
    most = rules.bearing_stress(given.fci, tendon.plate, support)
    place.most("plate-bearing", "25.9.3.1", most, stress, "MPa", severity="warning")


def bursting_hoops(cage: Cage, zone: EndZone) -> list[tuple[float, float]]:
    """The depth behind the plates and the bar's area of each hoop that counts."""
    sets = (bars for bars in cage.bars if bars.role == "bursting")
    found = (
        ((bars.path.start[X] + at[X] - zone.x) * zone.inward, bars.size.area) for bars in sets for at in bars.offsets
    )
    return sorted((depth, area) for depth, area in found if 0 < depth <= zone.reach)


def _end_zone(beam: Beam, cage: Cage, ledger: Ledger, side: int) -> None:
    zone, given = EndZone.of(beam, cage.ducts, side), prestress_of(beam).bursting
    point = (zone.x + zone.inward * zone.depth, 0.0, float(cage.ducts[0].points[-side, 2]))
    place, hoops = ledger.at(support_place(side * len(beam.spans)), point), bursting_hoops(cage, zone)
    provided = zone.strength(sum(area for _, area in hoops))
    roomy = given is not None and len(hoops) >= given[0]
    place.least(
        "bursting", "25.9.4.4.1", max(zone.bursting) / 1e3, provided / 1e3, "kN", cure="" if roomy else "bursting-room"
    )
    if zone.reach_across < zone.reach:
        near = zone.strength(sum(area for depth, area in hoops if depth <= zone.reach_across))
        across = zone.bursting[1] / 1e3
        place.least(
            "bursting-across", "25.9.4.4.1", across, near / 1e3, "kN", severity="warning", reach=zone.reach_across
        )
    if given:
        place.least("bursting-hoops", "", given[0], len(hoops), "", cure="bursting-room")
    if not zone.simple:
        ledger.at(WHOLE).say("unchecked", "general-zone", "25.9.4.3.2", "note.general-zone")


def check(beam: Beam, survey: Survey, ledger: Ledger) -> None:
    ducts = survey.cage.ducts
    for duct in ducts:
        _duct(beam, survey, ledger, duct)
        _clearance(beam, survey, ledger, duct)
        for side in (0, 1):
            _plate(beam, survey, ledger, duct, side)
    for a, b in combinations(ducts, 2):
        _pair(beam, ledger, a, b)
    for side in (0, 1):
        _end_zone(beam, survey.cage, ledger, side)
    whole = ledger.at(WHOLE)
    whole.say("unchecked", "local-zone", "25.9.3.1", "note.local-zone")
    if off_centre := round(float(np.average([d.y for d in ducts], weights=[d.tendon.force for d in ducts]))):
        whole.say("unchecked", "tendon-offset", "", "note.tendon-offset", offset=abs(off_centre))
