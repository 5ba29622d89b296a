"""Grades of concrete and steel, and what was assumed in reading them."""

from __future__ import annotations

from betondraw.common.checks.ledger import Ledger, Place
from betondraw.common.checks.survey import Survey
from betondraw.core.cage import LONGITUDINAL, TIES, BarSet
from betondraw.core.callouts import BarSize
from betondraw.core.places import WHOLE
from betondraw.core.rules import Rule
from betondraw.sni import materials


def _concrete(survey: Survey, place: Place) -> None:
    member = survey.member
    if member.special_grades:
        place.least(Rule.CONCRETE_GRADE, "19.2.1.1 special", survey.edition.least_fc_special, member.fc, "MPa")
    else:
        place.least(Rule.CONCRETE_GRADE, "19.2.1.1", materials.LEAST_FC, member.fc, "MPa")
    if member.cube_grade:
        place.say("note", Rule.CUBE_GRADE, "", "note.cube-grade", grade=member.cube_grade, fc=member.fc)


def _steel(survey: Survey, place: Place) -> None:
    special = survey.member.special_grades
    sets = survey.cage.bars
    fy = max((bars.fy for bars in sets if bars.role in LONGITUDINAL), default=survey.member.fy)
    place.most(Rule.STEEL_GRADE, "20.2.2.4 special" if special else "20.2.2.4", materials.most_fy(special), fy, "MPa")
    tie_grades = {(bars.role == "spiral", bars.fy) for bars in sets if bars.role in (*TIES, "spiral")}
    for is_spiral, fyt in sorted(tie_grades):
        confines = survey.member.special or is_spiral
        place.most(Rule.TIE_GRADE, "20.2.2.4", materials.most_fyt(confines), fyt, "MPa", cure="steel-grade")


def _yielding(survey: Survey) -> list[BarSet]:
    """The bars that an earthquake may yield in a special system. In a footing, those are starters and piles' cages."""
    member = survey.member
    if member.special_grades:
        return [bars for bars in survey.cage.bars if bars.role in LONGITUDINAL]
    if member.special and member.carries_others:
        return [bars for bars in survey.cage.bars if bars.role in ("main", "dowel") and not bars.face]
    return []


def _plain_bars(survey: Survey, place: Place) -> None:
    """Only spirals may be plain (20.2.1.1), and in a special system plain main bars cannot be excused (20.2.2.5)."""
    plain = [bars for bars in survey.cage.bars if bars.size.plain]
    not_allowed = [bars.size for bars in plain if bars.role != "spiral"]
    if not_allowed:
        place.say("warning", Rule.PLAIN_BARS, "20.2.1.1", "cure.plain-bars", size=max(not_allowed))
    if yielding := _yielding(survey):
        main = [bars.size for bars in yielding if bars.size.plain]
        if main:
            place.say("error", Rule.PLAIN_BARS, "20.2.2.5", "cure.plain-in-special", size=max(main))
        else:
            place.say("ok", Rule.PLAIN_BARS, "20.2.2.5")
    if plain:
        place.most(Rule.PLAIN_GRADE, "", materials.PLAIN_FY, max(bars.fy for bars in plain), "MPa", severity="warning")


def _grades_not_taken(survey: Survey, place: Place) -> None:
    """Says so where plain bars count on less than the `fy` or `fyt` that was typed."""
    member = survey.member
    for bars in survey.cage.bars:
        is_tie = bars.role in (*TIES, "spiral")
        stated = member.stated_fyt if is_tie else member.stated_fy
        if bars.size.plain and stated and bars.fy < stated:
            key = "fyt" if is_tie else "fy"
            place.say("note", Rule.PLAIN_GRADE, "", "note.plain-grade", name=key, stated=stated, taken=bars.fy)


def _unusual_sizes(survey: Survey, place: Place) -> None:
    """A deformed bar in a size that is sold only plain is likely a slip."""
    deformed = [bars.size for bars in survey.cage.bars if not bars.size.plain]
    unusual = [size for size in deformed if size.diameter in materials.TRADE_SIZES]
    if unusual:
        size = max(unusual)
        place.say("warning", Rule.BAR_SIZE, "", "cure.bar-size", size=size, plain=BarSize(size.diameter, True))


def check(survey: Survey, ledger: Ledger) -> None:
    """The limits on f'c (19.2.1.1), fy and fyt (20.2.2.4), and a note for each spacing that was read as cm."""
    place = ledger.at(WHOLE)
    _concrete(survey, place)
    _steel(survey, place)
    _plain_bars(survey, place)
    _grades_not_taken(survey, place)
    _unusual_sizes(survey, place)
    for zone in survey.cage.zones:
        if zone.tie.guessed_cm:
            place.say("note", Rule.UNITS, "", "note.spacing-in-cm", tie=zone.tie)
