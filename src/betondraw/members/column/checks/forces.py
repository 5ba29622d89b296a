"""The rules for columns that need forces: 6.6.4, 10.5, 10.6.2, 10.7.6.5, and the capacity shear of chapter 18."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from betondraw.common.checks.ledger import Place
from betondraw.common.strength.section import Steel
from betondraw.common.strength.web import Shear
from betondraw.core.callouts import site_spacing
from betondraw.core.findings import Status, joined, phrase
from betondraw.core.places import WHOLE, storey_place
from betondraw.members.column.checks.placed_storey import PlacedStorey
from betondraw.members.column.model import Column
from betondraw.members.column.strength.storey import Loaded, StoreyStrength
from betondraw.sni import columns

KN, KNM = 1e3, 1e6


class Tied(NamedTuple):
    """A stretch of like ties: the area of their legs in one direction, and their spacing."""

    area: float
    spacing: float
    end_zone: bool
    at: float

    @property
    def rate(self) -> float:
        return self.area / self.spacing


def hinge_clause(column: Column) -> str:
    return {"SRPMK": "18.7.6", "SRPMM": "18.4.3.1"}.get(column.system, "18.3.3")


def strengths(storey: PlacedStorey) -> list[StoreyStrength]:
    """At the head; and at the foot, where the bars are those from below, if they differ."""
    cuts = (storey.survey.working(level) for level in (storey.soffit - 1, storey.floor + 1))
    layouts = (sorted((round(bar.at[0], 1), round(bar.at[1], 1), bar.bars.size.area) for bar in cut) for cut in cuts)
    steel = (tuple(Steel((x, y), area, storey.column.fy) for x, y, area in layout) for layout in layouts)
    return [
        StoreyStrength(storey.column, storey.given, own, storey.survey.edition) for own in dict.fromkeys(steel) if own
    ]


def tied(storey: PlacedStorey, along: int) -> list[Tied]:
    survey, given = storey.survey, storey.given
    if storey.spirals:
        return [Tied(2 * storey.spirals[0].size.area, storey.spiral_pitch(), True, (storey.floor + storey.soffit) / 2)]
    lo = columns.end_zone_length(given.clear, max(given.section.width, given.section.depth), survey.edition)
    sets, found = survey.sets_between(storey.floor, storey.soffit), {}
    areas = {key: survey.leg_area(ties, along) for key, ties in {ties.sets: ties for ties in sets}.items()}
    for below, above in pairwise(sets):
        at = (below.station + above.station) / 2
        end_zone = min(at - storey.floor, storey.soffit - at) < lo
        found[min(areas[below.sets], areas[above.sets]), above.station - below.station, end_zone] = at
    return [Tied(*key, at) for key, at in found.items()]


def _interaction(storey: PlacedStorey, section: StoreyStrength) -> Iterator[tuple[Place, Loaded]]:
    loads, limits = section.loaded(), section.surface
    for number, load in enumerate(loads):
        name = phrase("place.combination", name=load.combination.name or str(number + 1))
        place = storey.ledger.at(joined(storey_place(storey.index), name), storey.place().point)
        axial = load.combination.axial
        if axial >= 0:
            held = place.least("axial-flexure", "22.4.2.1", axial / KN, limits.most_compression / KN, "kN")
        else:
            held = place.least("axial-flexure", "22.4.3.1", -axial / KN, limits.most_tension / KN, "kN")
        buckling = min((axis.buckling for axis in load.axes if math.isinf(axis.least_factor)), default=None)
        if buckling:
            place.most("slenderness", "6.6.4.5.2", 0.75 * buckling / KN, axial / KN, "kN")
        elif held and (load.moment or not load.strength):
            place.least("axial-flexure", "10.5.1.1", max(load.moment / KNM, 0.001), load.strength / KNM, "kNm")
            yield place, load


def _slenderness(storey: PlacedStorey, place: Place, load: Loaded) -> None:
    if (most := storey.survey.edition.most_magnifier) and any(axis.least for axis in load.axes):
        place.most("slenderness", "6.2.6", most, load.magnifier, "")


def _ties_for(place: Place, rule: str, clause: str, vu: float, web: Shear, ties: Tied, severity: Status) -> None:
    cure = "own-hinges" if severity == "warning" else "web" if vu > web.most else "shear"
    place.least(rule, clause, vu / KN, web.design(ties.rate) / KN, "kN", severity=severity, cure=cure)
    if web.needs_stirrups(vu) and severity == "error":
        limit = web.spacing_for(vu)
        place.least("least-stirrups", "10.6.2.2", web.least_rate, ties.rate, "mm²/mm", cure="shear")
        place.most("tie-spacing", "10.7.6.5.2", limit, ties.spacing, cure="spacing", spacing=site_spacing(limit))


def _shear(storey: PlacedStorey, section: StoreyStrength, along: int) -> None:
    given, stretches = storey.given, tied(storey, along)
    loads = [(load.shears[along], section.shear(along, load.axial)) for load in given.forces if load.shears[along]]
    for ties in stretches:
        place = storey.place(("along-width", "along-depth")[along], ties.at)
        for vu, web in loads:
            _ties_for(place, "shear", "10.5.1.1", vu, web, ties, "error")
    if section.hinges(along):
        clause = hinge_clause(storey.column)
        # Its own hinges are only an upper bound, which the beams may never reach.
        severity: Status = "warning" if given.beam_shear is None else "error"
        ve = section.hinge_shear(along)
        for ties in stretches:
            place = storey.place(("along-width", "along-depth")[along], ties.at)
            _ties_for(place, "capacity-shear", clause, ve, section.hinge_web(along, ties.end_zone), ties, severity)


def _unloaded(storey: PlacedStorey) -> None:
    column = storey.column
    place = storey.place() if column.loaded else storey.ledger.at(WHOLE)
    for rule in ("axial-flexure", "shear"):
        place.say("unchecked", rule, "10.5.1.1", "note.no-forces")
    if column.ductile:
        place.say("unchecked", "capacity-shear", hinge_clause(column), "note.no-forces")
    if column.special and storey.survey.edition.high_axial_rules:
        place.say("unchecked", "high-axial-confinement", "18.7.5.2", "note.no-forces")


def check_storey(storey: PlacedStorey) -> None:
    given = storey.given
    if not given.forces:
        _unloaded(storey)
        return
    sections = strengths(storey)
    for section in sections:
        for place, load in _interaction(storey, section):
            _slenderness(storey, place, load)
    for along in (0, 1):
        _shear(storey, max(sections, key=lambda section: section.surface.section.pull), along)
    if not any(any(load.shears) for load in given.forces):
        storey.place().say("unchecked", "shear", "10.5.1.1", "note.not-given", keys="Vu")
    storey.ledger.at(WHOLE).say("note", "slenderness", "6.6.4.6", "note.sway-included")
