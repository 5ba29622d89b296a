"""The rules for columns that need forces: 6.6.4, 10.5, 10.6.2, 10.7.6.5, and the capacity shear of chapter 18."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

from betondraw.common.checks.ledger import Place
from betondraw.common.strength.section import SectionBar
from betondraw.common.strength.web import Shear
from betondraw.core.callouts import site_spacing
from betondraw.core.findings import Status, joined, phrase
from betondraw.core.places import WHOLE, storey_place
from betondraw.core.rules import Rule
from betondraw.members.column.checks.placed_storey import DIRECTIONS, PlacedStorey
from betondraw.members.column.model import Column
from betondraw.members.column.strength.storey import Loaded, StoreyStrength

KN = 1e3
KNM = 1e6
_LEAST_MOMENT = 0.001  # kNm, so that a section with no strength fails even under no moment


class TieStretch(NamedTuple):
    """A stretch of like ties: the area of their legs in one direction, their spacing, and a level within it."""

    area: float
    spacing: float
    end_zone: bool
    at: float

    @property
    def rate(self) -> float:
        """Av/s, in mm²/mm."""
        return self.area / self.spacing


def hinge_clause(column: Column) -> str:
    """The clause that asks for the shear of hinges, in the column's kind of frame."""
    return {"SRPMK": "18.7.6", "SRPMM": "18.4.3.1"}.get(column.system, "18.3.3")


def strengths(storey: PlacedStorey) -> list[StoreyStrength]:
    """At the head; and at the foot, where the bars are those from below, if they differ."""
    layouts = []
    for level in (storey.soffit - 1, storey.floor + 1):
        cut = storey.survey.working(level)
        bars = sorted((round(bar.at[0], 1), round(bar.at[1], 1), bar.bars.size.area) for bar in cut)
        steel = tuple(SectionBar((x, y), area, storey.column.fy) for x, y, area in bars)
        if steel and steel not in layouts:
            layouts.append(steel)
    return [StoreyStrength(storey.column, storey.given, steel, storey.survey.edition) for steel in layouts]


def with_most_steel(sections: Iterable[StoreyStrength]) -> StoreyStrength:
    """The section to take for shear, since its hinges are the strongest."""
    return max(sections, key=lambda section: section.surface.section.pull)


def tie_stretches(storey: PlacedStorey, along: int) -> list[TieStretch]:
    """One of each different stretch in the clear height, for shear along x (0) or y (1)."""
    if storey.spirals:
        mid_height = (storey.floor + storey.soffit) / 2
        return [TieStretch(2 * storey.spirals[0].size.area, storey.spiral_pitch(), True, mid_height)]
    sets = storey.survey.sets_between(storey.floor, storey.soffit)
    kinds = {ties.sets: ties for ties in sets}
    areas = {kind: storey.survey.leg_area(ties, along) for kind, ties in kinds.items()}
    stretches = {}
    for below, above in pairwise(sets):
        area = min(areas[below.sets], areas[above.sets])
        spacing = above.station - below.station
        level = (below.station + above.station) / 2
        end_zone = min(level - storey.floor, storey.soffit - level) < storey.lo
        stretches[area, spacing, end_zone] = TieStretch(area, spacing, end_zone, level)
    return list(stretches.values())


def _check_combination(place: Place, section: StoreyStrength, load: Loaded) -> None:
    """The axial force alone, then buckling, and only then the moment at that force."""
    axial = load.combination.axial
    if axial >= 0:
        carried = place.least(Rule.AXIAL_FLEXURE, "22.4.2.1", axial / KN, section.surface.most_compression / KN, "kN")
    else:
        carried = place.least(Rule.AXIAL_FLEXURE, "22.4.3.1", -axial / KN, section.surface.most_tension / KN, "kN")
    pc = min((axis.buckling for axis in load.axes if axis.buckles), default=None)
    if pc:
        place.most(Rule.SLENDERNESS, "6.6.4.5.2", 0.75 * pc / KN, axial / KN, "kN")
    elif carried and (load.moment or not load.strength):
        place.least(Rule.AXIAL_FLEXURE, "10.5.1.1", max(load.moment / KNM, _LEAST_MOMENT), load.strength / KNM, "kNm")
        most_magnifier = section.edition.most_magnifier
        if most_magnifier and any(axis.least for axis in load.axes):
            place.most(Rule.SLENDERNESS, "6.2.6", most_magnifier, load.magnifier, "")


def _check_ties_for(
    place: Place, rule: Rule, clause: str, vu: float, web: Shear, ties: TieStretch, severity: Status
) -> None:
    if severity == "warning":
        cure = "own-hinges"
    elif vu > web.most:
        cure = "web"  # no ties would be enough
    else:
        cure = "shear"
    place.least(rule, clause, vu / KN, web.design(ties.rate) / KN, "kN", severity=severity, cure=cure)
    if web.needs_stirrups(vu) and severity == "error":
        limit = web.spacing_for(vu)
        place.least(Rule.LEAST_STIRRUPS, "10.6.2.2", web.least_rate, ties.rate, "mm²/mm", cure="shear")
        place.most(Rule.TIE_SPACING, "10.7.6.5.2", limit, ties.spacing, cure="spacing", spacing=site_spacing(limit))


def _check_shear(storey: PlacedStorey, section: StoreyStrength, along: int) -> None:
    given = storey.given
    stretches = tie_stretches(storey, along)
    cases = [(load.shears[along], section.shear(along, load.axial)) for load in given.forces if load.shears[along]]
    for ties in stretches:
        place = storey.place(DIRECTIONS[along], ties.at)
        for vu, web in cases:
            _check_ties_for(place, Rule.SHEAR, "10.5.1.1", vu, web, ties, "error")
    if not section.hinges(along):
        return
    clause = hinge_clause(storey.column)
    # Its own hinges are only an upper bound, which the beams may never reach.
    severity: Status = "warning" if given.beam_shear is None else "error"
    ve = section.hinge_shear(along)
    for ties in stretches:
        place = storey.place(DIRECTIONS[along], ties.at)
        _check_ties_for(place, Rule.CAPACITY_SHEAR, clause, ve, section.hinge_web(along, ties.end_zone), ties, severity)


def _say_unloaded(storey: PlacedStorey) -> None:
    column = storey.column
    place = storey.place() if column.loaded else storey.ledger.at(WHOLE)
    for rule in (Rule.AXIAL_FLEXURE, Rule.SHEAR):
        place.say("unchecked", rule, "10.5.1.1", "note.no-forces")
    if column.ductile:
        place.say("unchecked", Rule.CAPACITY_SHEAR, hinge_clause(column), "note.no-forces")
    if column.special and storey.survey.edition.high_axial_rules:
        place.say("unchecked", Rule.HIGH_AXIAL_CONFINEMENT, "18.7.5.2", "note.no-forces")


def check_storey(storey: PlacedStorey) -> None:
    """Every combination at the head and the foot, then shear each way. Without forces, these are left unchecked."""
    forces = storey.given.forces
    if not forces:
        _say_unloaded(storey)
        return
    sections = strengths(storey)
    for section in sections:
        for number, load in enumerate(section.loaded(), 1):
            name = phrase("place.combination", name=load.combination.name or str(number))
            place = storey.ledger.at(joined(storey_place(storey.index), name), storey.place().point)
            _check_combination(place, section, load)
    for along in (0, 1):
        _check_shear(storey, with_most_steel(sections), along)
    if not any(any(load.shears) for load in forces):
        storey.place().say("unchecked", Rule.SHEAR, "10.5.1.1", "note.not-given", keys="Vu")
    storey.ledger.at(WHOLE).say("note", Rule.SLENDERNESS, "6.6.4.6", "note.sway-included")
