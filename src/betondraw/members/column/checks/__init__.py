"""The rules of chapter 10 and 25.7. Those that need forces are in `column_strength`."""

from __future__ import annotations

import math

from betondraw.common.checks import restraint
from betondraw.common.checks.ledger import Ledger
from betondraw.common.checks.survey import Survey
from betondraw.core.callouts import site_spacing
from betondraw.core.geometry.vectors import round_down
from betondraw.core.places import WHOLE
from betondraw.members.column.checks import anchorage, forces, frames, required_steel
from betondraw.members.column.checks.placed_storey import PlacedStorey
from betondraw.members.column.model import Column
from betondraw.members.column.strength.cranks import cranks
from betondraw.sni import beams, columns


def _bars(storey: PlacedStorey) -> None:
    special, section, place = storey.column.special, storey.given.section, storey.place()
    ratio = 100 * sum(bar.bars.size.area for bar in storey.bars) / section.area
    clause, area = "18.7.4.1" if special else "10.6.1.1", columns.LEAST_RATIO * section.area
    place.least("least-steel", "10.6.1.1", 100 * columns.LEAST_RATIO, ratio, "%", cure="column-steel", area=area)
    place.most("most-steel", clause, 100 * columns.most_ratio(special), ratio, "%")
    ringed = special and section.round
    place.least(
        "bar-count",
        "18.7.4.2" if ringed else "10.7.3.1",
        columns.fewest_bars(storey.given.spiral, ringed),
        len(storey.bars),
        "",
    )


def _ties(storey: PlacedStorey) -> None:
    survey, column = storey.survey, storey.column
    sets = survey.sets_between(storey.floor, storey.soffit)
    if not sets:
        storey.place().most(
            "tie-spacing", "25.7.2.1", storey.least_side, storey.given.clear, cure="spacing", spacing=100.0
        )
        return
    dt = min(survey.hoop(ties).size.diameter for ties in sets)
    storey.place().least("tie-size", "25.7.2.2", columns.least_tie_size(storey.diameters[-1]), dt)
    limit = columns.tie_spacing(storey.diameters[0], dt, storey.least_side)
    gap, at = survey.widest_gap(storey.floor, storey.soffit)
    storey.place(at=at[2]).most("tie-spacing", "25.7.2.1", limit, gap, cure="spacing", spacing=site_spacing(limit))
    storey.place(at=sets[0].station).most("first-hoop", "10.7.6.2", limit / 2, sets[0].station - storey.floor)
    for ties in storey.kinds_of_set(storey.floor, storey.soffit) if not storey.given.section.round else ():
        restraint.check_rows(storey.place(at=ties.station), "25.7.2.3", storey.faces(ties))
    gap, at = survey.widest_gap(storey.soffit, storey.tied_to)
    joint, limit = storey.place("joint", at[2]), storey.given.joint / 2
    joint.most("tie-spacing", "15.4.2", limit, gap, cure="spacing", spacing=site_spacing(limit))
    for direction, width in enumerate((storey.given.section.depth, storey.given.section.width)):
        if area := survey.least_leg_area(storey.soffit, storey.tied_to, direction):
            joint.least(
                "joint-ties", "15.4.2", beams.least_web_steel(width, storey.given.fc, column.fyt), area / gap, "mm²/mm"
            )


def _spiral(storey: PlacedStorey) -> None:
    column, given, place = storey.column, storey.given, storey.place()
    size, pitch, core = storey.spirals[0].size, storey.spiral_pitch(), storey.spiral_core()
    place.least("tie-size", "25.7.3.2", columns.LEAST_SPIRAL_SIZE, size.diameter)
    place.least(
        "spiral-gap", "25.7.3.1", columns.least_spiral_gap(column.aggregate), pitch - size.diameter, cure="spiral-tight"
    )
    place.most(
        "spiral-gap",
        "25.7.3.1",
        columns.MOST_SPIRAL_GAP,
        pitch - size.diameter,
        cure="spacing",
        spacing=round_down(columns.MOST_SPIRAL_GAP + size.diameter, 5),
    )
    least = columns.spiral_ratio(given.section.area, math.pi * core**2 / 4, given.fc, column.fyt, column.special)
    if storey.high_axial:
        ach = math.pi * core**2 / 4
        least = max(least, columns.high_axial_ratio(given.most_axial, ach, given.fc, column.fyt, None))
    clause, closer = "18.7.5.4" if column.special else "25.7.3.3", round_down(4 * size.area / (core * least), 5)
    place.least("spiral-ratio", clause, 100 * least, 400 * size.area / (core * pitch), "%", spacing=closer)


def _cranks(storey: PlacedStorey) -> None:
    survey, reach = storey.survey, columns.CRANK_TIE_REACH
    for crank in storey.cranks:
        place = storey.place("joint" if crank.top > storey.soffit else "", crank.bottom)
        place.least("crank-slope", "10.7.4.1", columns.CRANK_SLOPE, 1 / crank.slope, "")
        for direction, needed in enumerate(crank.ties):
            area = sum(
                survey.leg_area(ties, direction)
                for ties in survey.sets_between(crank.bottom - reach, crank.bottom + reach)
            )
            if storey.spirals:
                area = 2 * storey.spirals[0].size.area * 2 * reach / storey.spiral_pitch()
            place.least("crank-ties", "10.7.6.4", needed, area, "mm²")


def check(column: Column, survey: Survey, ledger: Ledger) -> None:
    anchorage.check(column, survey, ledger)
    cranked = cranks(survey.cage.bars, column.fyt)
    for index in range(len(column.storeys)):
        storey = PlacedStorey(column, survey, ledger, index, cranked)
        _bars(storey)
        (_spiral if storey.spirals else _ties)(storey)
        _cranks(storey)
        if column.ductile:
            frames.check_storey(storey)
        forces.check_storey(storey)
        required_steel.check_storey(storey)
    if column.special:
        ledger.at(WHOLE).say("unchecked", "strong-column", "18.7.3.2", "note.needs-frame")
