"""A column's checks. Here are the rules of chapter 10 and 25.7 that need no forces."""

from __future__ import annotations

from betondraw.common.checks import restraint
from betondraw.common.checks.ledger import Ledger
from betondraw.common.checks.survey import Survey
from betondraw.core.callouts import site_spacing
from betondraw.core.geometry.vectors import Z, round_down
from betondraw.core.places import WHOLE
from betondraw.core.rules import Rule
from betondraw.members.column.checks import anchorage, forces, frames, required_steel
from betondraw.members.column.checks.placed_storey import PlacedStorey
from betondraw.members.column.model import Column
from betondraw.members.column.strength.cranks import cranks
from betondraw.sni import beams, columns


def _check_bars(storey: PlacedStorey) -> None:
    special = storey.column.special
    section = storey.given.section
    place = storey.place()
    percent = 100 * sum(bar.bars.size.area for bar in storey.bars) / section.area
    least_area = columns.LEAST_RATIO * section.area
    place.least(
        Rule.LEAST_STEEL, "10.6.1.1", 100 * columns.LEAST_RATIO, percent, "%", cure="column-steel", area=least_area
    )
    place.most(Rule.MOST_STEEL, "18.7.4.1" if special else "10.6.1.1", 100 * columns.most_ratio(special), percent, "%")
    in_round_hoops = special and section.round
    fewest = columns.fewest_bars(storey.given.spiral, in_round_hoops)
    place.least(Rule.BAR_COUNT, "18.7.4.2" if in_round_hoops else "10.7.3.1", fewest, len(storey.bars), "")


def _check_joint_ties(storey: PlacedStorey) -> None:
    """At least two layers, and the least web steel each way (15.4.2)."""
    survey = storey.survey
    given = storey.given
    gap, middle = survey.widest_gap(storey.soffit, storey.tied_to)
    place = storey.place("joint", middle[Z])
    limit = given.joint / 2
    place.most(Rule.TIE_SPACING, "15.4.2", limit, gap, cure="spacing", spacing=site_spacing(limit))
    for direction, width in enumerate((given.section.depth, given.section.width)):
        area = survey.least_leg_area(storey.soffit, storey.tied_to, direction)
        if area:
            required = beams.least_web_steel(width, given.fc, storey.column.fyt)
            place.least(Rule.JOINT_TIES, "15.4.2", required, area / gap, "mm²/mm")


def _check_ties(storey: PlacedStorey) -> None:
    survey = storey.survey
    sets = survey.sets_between(storey.floor, storey.soffit)
    if not sets:
        untied = storey.given.clear
        storey.place().most(Rule.TIE_SPACING, "25.7.2.1", storey.least_side, untied, cure="spacing", spacing=100.0)
        return
    dt = min(survey.hoop(ties).size.diameter for ties in sets)
    storey.place().least(Rule.TIE_SIZE, "25.7.2.2", columns.least_tie_size(storey.diameters[-1]), dt)
    limit = columns.tie_spacing(storey.diameters[0], dt, storey.least_side)
    gap, middle = survey.widest_gap(storey.floor, storey.soffit)
    storey.place(at=middle[Z]).most(
        Rule.TIE_SPACING, "25.7.2.1", limit, gap, cure="spacing", spacing=site_spacing(limit)
    )
    lowest = sets[0].station
    storey.place(at=lowest).most(Rule.FIRST_HOOP, "10.7.6.2", limit / 2, lowest - storey.floor)
    if not storey.given.section.round:
        for ties in storey.kinds_of_set(storey.floor, storey.soffit):
            restraint.check_rows(storey.place(at=ties.station), "25.7.2.3", storey.faces(ties))
    _check_joint_ties(storey)


def _check_spiral(storey: PlacedStorey) -> None:
    place = storey.place()
    size = storey.spirals[0].size
    pitch = storey.spiral_pitch()
    clear = pitch - size.diameter
    place.least(Rule.TIE_SIZE, "25.7.3.2", columns.LEAST_SPIRAL_SIZE, size.diameter)
    place.least(
        Rule.SPIRAL_GAP, "25.7.3.1", columns.least_spiral_gap(storey.column.aggregate), clear, cure="spiral-tight"
    )
    widest_pitch = round_down(columns.MOST_SPIRAL_GAP + size.diameter, 5)
    place.most(Rule.SPIRAL_GAP, "25.7.3.1", columns.MOST_SPIRAL_GAP, clear, cure="spacing", spacing=widest_pitch)
    frames.check_ring_volume(storey, storey.given, place, size, storey.spiral_core(), pitch)


def _check_cranks(storey: PlacedStorey) -> None:
    """Their slope, and the ties that take their push near the lower bend."""
    survey = storey.survey
    reach = columns.CRANK_TIE_REACH
    for crank in storey.cranks:
        place = storey.place("joint" if crank.top > storey.soffit else "", crank.bottom)
        place.least(Rule.CRANK_SLOPE, "10.7.4.1", columns.CRANK_SLOPE, 1 / crank.slope, "")
        nearby = survey.sets_between(crank.bottom - reach, crank.bottom + reach)
        for direction, required in enumerate(crank.ties):
            if storey.spirals:  # two legs to a turn
                area = 2 * storey.spirals[0].size.area * 2 * reach / storey.spiral_pitch()
            else:
                area = sum(survey.leg_area(ties, direction) for ties in nearby)
            place.least(Rule.CRANK_TIES, "10.7.6.4", required, area, "mm²")


def check(column: Column, survey: Survey, ledger: Ledger) -> None:
    """Every rule of a column by itself, storey by storey. Those of its joints need a building."""
    anchorage.check(column, survey, ledger)
    all_cranks = cranks(survey.cage.bars, column.fyt)
    for index in range(len(column.storeys)):
        storey = PlacedStorey(column, survey, ledger, index, all_cranks)
        _check_bars(storey)
        if storey.spirals:
            _check_spiral(storey)
        else:
            _check_ties(storey)
        _check_cranks(storey)
        if column.ductile:
            frames.check_storey(storey)
        forces.check_storey(storey)
        required_steel.check_storey(storey)
    if column.special:
        ledger.at(WHOLE).say("unchecked", Rule.STRONG_COLUMN, "18.7.3.2", "note.needs-frame")
