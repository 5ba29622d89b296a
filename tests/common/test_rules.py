"""The rules of every member, each failing and just passing. The member is a beam with D19 bars and D10 stirrups."""

import math
from dataclasses import replace
from itertools import pairwise

import pytest
from beam_cases import Spoiled, cut_back, each_set, findings, statuses
from helpers import beam, column, found
from judging import Edge, assert_edge, without_an_edge

from betondraw.common.checks.rules import EVERY_MEMBER
from betondraw.core.callouts import BarSize
from betondraw.core.geometry.path import Line, Path
from betondraw.core.rules import Rule

SPECIAL = {"system": "SRPMK"}
PLAIN = {"stirrups": "P10-100"}


def regraded(fy):
    return each_set(lambda bars: replace(bars, fy=fy), lambda bars: bars.size.plain)


def thickened(role, size):
    """A thicker bar on the same centre line, whose bends are then too tight."""
    return each_set(lambda bars: replace(bars, size=BarSize(size)), lambda bars: bars.role == role)


def hook_opened(role, degrees, ends):
    def opened(bars):
        segments = list(bars.path.segments)
        for index in ends:
            segments[index] = replace(segments[index], turn=math.radians(degrees))
        return replace(bars, path=Path(tuple(segments)))

    return each_set(opened, lambda bars: bars.role == role)


def with_a_twin(apart):
    def spoil(cage):
        bar = cage.bars[0]
        return replace(cage, bars=(*cage.bars, replace(bar, offsets=((0.0, apart, 0.0),))))

    return spoil


def bar_on_a_hook(cage):
    hoop = next(bars for bars in cage.bars if bars.role == "hoop")
    bar = cage.bars[0]
    _, y, z = hoop.path.end
    through_the_tip = Path.through([(300.0, y, z), (5700.0, y, z)], 0)
    return replace(
        cage, bars=(*cage.bars, replace(bar, size=BarSize(10), path=through_the_tip, offsets=((0.0, 0.0, 0.0),)))
    )


def pushed(by, over):
    """A straight bar that leaves its line by so much, over such a length."""
    made = Path.through([(0.0, 0.0, 300.0), (6000.0, 0.0, 300.0)], 0)
    corners = [(0.0, 0.0, 300.0), (2000.0, 0.0, 300.0), (2000.0 + over, by, 300.0), (6000.0, by, 300.0)]
    path = Path(tuple(Line(*ends) for ends in pairwise(corners)), made=made)
    return lambda cage: replace(cage, bars=(*cage.bars, replace(cage.bars[0], path=path, offsets=((0.0, 0.0, 0.0),))))


def with_stock(length):
    return lambda cage: replace(cage, member=replace(cage.member, stock=length))


EDGES = [
    Edge(Rule.CONCRETE_GRADE, "19.2.1.1", {"fc": 16.5}, {"fc": 17}, 17),
    Edge(Rule.CONCRETE_GRADE, "19.2.1.1 special", SPECIAL | {"fc": 20.5}, SPECIAL | {"fc": 21}, 21),
    Edge(Rule.STEEL_GRADE, "20.2.2.4", {"fy": 560}, {"fy": 550}, 550),
    Edge(Rule.STEEL_GRADE, "20.2.2.4 special", SPECIAL | {"fy": 430}, SPECIAL, 420),
    Edge(Rule.TIE_GRADE, "20.2.2.4", {"fyt": 560}, {"fyt": 550}, 550),
    Edge(Rule.PLAIN_GRADE, "", Spoiled(PLAIN, regraded(290)), PLAIN, 280),
    Edge(Rule.PLAIN_BARS, "20.2.2.5", SPECIAL | {"top": "4P16"}, SPECIAL | PLAIN),
    Edge(Rule.COVER, "20.6.1.3.1", {"cover": 35}, {}, 40),
    Edge(Rule.CLASH, "", Spoiled({}, with_a_twin(17.5)), Spoiled({}, with_a_twin(18.5))),
    Edge(Rule.EASING, "", Spoiled({}, pushed(60, 1200)), Spoiled({}, pushed(48, 1200)), 50),
    Edge(Rule.EASING, "", Spoiled({}, pushed(30, 300)), Spoiled({}, pushed(30, 370)), 100 / 12),
    Edge(Rule.BEND_DIAMETER, "25.3.1", Spoiled({}, thickened("main", 22)), {}, 6 * 22),
    Edge(Rule.BEND_DIAMETER, "25.3.2", Spoiled({}, thickened("hoop", 13)), {}, 4 * 13),
    Edge(Rule.HOOK_TAIL, "25.3.1 tail", Spoiled({}, cut_back("top", 5)), {}, 12 * 19),
    Edge(Rule.HOOK_TAIL, "25.3.2 tail", Spoiled({}, cut_back("", 5)), {}, 75),
    Edge(Rule.SEISMIC_HOOK, "25.3.4", Spoiled({}, hook_opened("hoop", 130, [-2])), {}, 135),
    Edge(Rule.STOCK_LENGTH, "", Spoiled({}, with_stock(6800)), Spoiled({}, with_stock(7000)), 6800),
]


@pytest.mark.parametrize("edge", EDGES, ids=str)
def test_a_rule_fails_and_just_passes(edge):
    assert_edge(edge, findings)


def test_every_measured_rule_has_an_edge():
    assert without_an_edge(EVERY_MEMBER, EDGES) == ["hook-contact "]  # which is at most a note


def test_a_bar_on_a_ties_hook_is_a_note():
    assert statuses(Spoiled({}, bar_on_a_hook), Rule.HOOK_CONTACT) == {"note"}


def test_a_crosstie_needs_one_seismic_hook():
    keys = {"stirrups": "3D10-100", "bottom": "3D19"}
    assert statuses(keys, Rule.SEISMIC_HOOK) == {"ok"}
    assert statuses(Spoiled(keys, hook_opened("crosstie", 90, [1, -2])), Rule.SEISMIC_HOOK) == {"error"}


def test_plain_bars_in_a_special_column_are_an_error_and_elsewhere_a_warning():
    assert found(column(bars="12P16", system="SRPMK"), "plain-bars", "error", "20.2.2.5")
    assert [line.status for line in found(column(bars="12P16"), "plain-bars")] == ["warning"]


def test_a_note_says_when_a_typed_grade_is_not_taken():
    (note,) = found(beam(stirrups="D10-100 / P10-150", fyt=420), "plain-grade", "note")
    assert "`fyt` is 420" in note.message and "280" in note.message
    assert found(beam(top="4P16", bottom="4P16", fy=400), "plain-grade", "note")
    assert not found(beam(stirrups="P10-150"), "plain-grade", "note")
    assert not found(beam(stirrups="P10-150", fy=420, fyt=240), "plain-grade", "note")


def test_a_cage_with_no_steel_is_an_error():
    assert statuses(Spoiled({}, lambda cage: replace(cage, bars=())), Rule.CALLED_FOR) == {"error"}
