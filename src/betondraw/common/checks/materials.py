"""Grades of concrete and steel, and what was assumed in reading them."""

from __future__ import annotations

from betondraw.common.checks.ledger import Ledger
from betondraw.common.checks.survey import Survey
from betondraw.core.cage import LONGITUDINAL, TIES
from betondraw.core.callouts import BarSize
from betondraw.core.places import WHOLE
from betondraw.sni import materials


def check(survey: Survey, ledger: Ledger) -> None:
    member, bars, whole = survey.member, survey.cage.bars, ledger.at(WHOLE)
    least = survey.edition.least_fc_special if member.special else materials.LEAST_FC
    whole.least("concrete-grade", "19.2.1.1 special" if member.special else "19.2.1.1", least, member.fc, "MPa")
    if member.cube_grade:
        whole.say("note", "cube-grade", "", "note.cube-grade", grade=member.cube_grade, fc=member.fc)
    highest = max(b.fy for b in bars if b.role in LONGITUDINAL)
    clause = "20.2.2.4 special" if member.special else "20.2.2.4"
    whole.most("steel-grade", clause, materials.most_fy(member.special), highest, "MPa")
    for spiral, fyt in sorted({(b.role == "spiral", b.fy) for b in bars if b.role in (*TIES, "spiral")}):
        whole.most(
            "tie-grade", "20.2.2.4", materials.most_fyt(member.special or spiral), fyt, "MPa", cure="steel-grade"
        )
    if plain := [b.size for b in bars if b.size.plain and b.role != "spiral"]:
        whole.say("warning", "plain-bars", "20.2.1.1", "cure.plain-bars", size=max(plain))
    if odd := [b.size for b in bars if not b.size.plain and b.size.diameter in materials.TRADE_SIZES]:
        whole.say("warning", "bar-size", "", "cure.bar-size", size=max(odd), plain=BarSize(max(odd).diameter, True))
    if strongest := max((b.fy for b in bars if b.size.plain), default=None):
        whole.most("plain-grade", "", materials.PLAIN_FY, strongest, "MPa", severity="warning")
    for tie in (zone.tie for zone in survey.cage.zones if zone.tie.guessed_cm):
        whole.say("note", "units", "", "note.spacing-in-cm", tie=tie)
