"""The checks notice a spoiled cage by themselves, with or without forces."""

import random
from dataclasses import replace

import pytest
from beam_cases import Spoiled, checked, cut_back, each_set, statuses, stops_in_span, without, without_stirrups, worst
from spoiling import failures, shortened, with_bar_moved, with_set, without_bar

from betondraw.core.geometry.vectors import X
from betondraw.core.rules import Rule

BEAMS = {
    "cut off": {"top": "4D19 / 2D19", "bottom": "2D19 / 4D19", "side": "2D13"},
    "lapped": {"spans": [6500] * 2, "top": "3D16", "bottom": "3D16", "stirrups": "D10-200"},
    "coupled": {"spans": [6500] * 2, "top": "2D19", "bottom": "2D19", "stirrups": "D10-200", "splice": "coupler"},
    "special": {
        "system": "SRPMK",
        "spans": [4000, 1500],
        "supports": [600, 600, "free"],
        "top": "3D19",
        "bottom": "3D19",
        "stirrups": "3D10-100",
    },
    "loaded": {"spans": [4000], "supports": "bearing 300", "top": "2D13", "loads": {"dead": 20, "live": 10}},
}
each_beam = pytest.mark.parametrize("name", BEAMS)


def sound(name):
    cage = checked(BEAMS[name]).cage
    assert not failures(cage)
    return cage


def indices(cage, *roles):
    return [index for index, bars in enumerate(cage.bars) if bars.role in roles]


@each_beam
def test_no_set_can_be_taken_away(name):
    cage = sound(name)
    assert [index for index in range(len(cage.bars)) if not failures(with_set(cage, index))] == []


@each_beam
def test_no_single_bar_can_be_taken_away(name):
    cage = sound(name)
    rng = random.Random(name)
    for index in rng.sample(indices(cage, "main"), 2):
        assert failures(without_bar(cage, index, rng.randrange(len(cage.bars[index].offsets)))), index


@each_beam
def test_no_bar_can_be_shortened(name):
    cage = sound(name)
    rng = random.Random(name)
    ends = [(index, end) for index in indices(cage, "main", "side") for end in (0, 1)]
    for index, end in rng.sample(ends, min(len(ends), 7)):
        by = rng.uniform(750, 1100)
        assert failures(shortened(cage, index, end, by)), (index, end, by)


@each_beam
def test_no_stirrup_can_be_moved(name):
    cage = sound(name)
    rng = random.Random(name)
    for index in indices(cage, "hoop")[:2]:
        number = rng.randrange(1, len(cage.bars[index].offsets) - 1)
        assert failures(with_bar_moved(cage, index, number, (rng.choice((-115.0, 115.0)), 0.0, 0.0))), (index, number)


@pytest.mark.parametrize("role", ["hoop", "main"])
def test_a_bare_beam_is_an_error_and_nothing_that_needs_the_steel_passes(role):
    bare = Spoiled(BEAMS["loaded"], without(role))
    assert "error" in statuses(bare, Rule.CALLED_FOR)
    assert statuses(bare, Rule.SHEAR) == statuses(bare, Rule.FLEXURE) == {"unchecked"}


def test_a_hinge_with_no_hoops_is_an_error():
    assert "error" in statuses(Spoiled(BEAMS["special"], without_stirrups(0, 1600)), Rule.CALLED_FOR)


def test_bars_that_only_just_overlap_are_loose_ends():
    (lap,) = {end - start for start, end, face in checked(BEAMS["lapped"]).laps if face == "bottom"}
    butted = cut_back("bottom", lap - 10, lambda bars: bars.path.end[X] < 12500)
    assert statuses(Spoiled(BEAMS["lapped"], butted), Rule.BAR_END) == {"error"}


def test_a_coupler_with_one_bar_in_it_is_a_loose_end():
    one_sided = each_set(lambda bars: None, lambda bars: bars.face == "top" and bars.path.start[X] > 1000)
    assert statuses(Spoiled(BEAMS["coupled"], one_sided), Rule.BAR_END) == {"error"}


def test_a_cut_off_is_developed_from_its_own_critical_section():
    keys = BEAMS["cut off"]
    # Top bars start at the face, x = 250; bottom bars are needed in full at midspan, x = 3000.
    for face, critical in (("top", 250), ("bottom", 3000)):
        tip = max(bars.path.end[X] for bars in checked(keys).cage.bars if bars.face == face and stops_in_span(bars))
        short = Spoiled(keys, cut_back(face, tip - critical - 400, stops_in_span))
        line = worst(short, Rule.ANCHORAGE)
        assert (line.status, line.provided) == ("error", pytest.approx(400))


def test_a_bottom_bar_without_its_hook_must_be_developed_at_a_simple_support():
    assert not statuses(BEAMS["loaded"], Rule.ANCHORAGE)
    assert statuses(Spoiled(BEAMS["loaded"], cut_back("bottom", 300)), Rule.ANCHORAGE) == {"error"}


def test_the_checks_use_the_grade_of_the_bar_that_is_placed():
    weaker = each_set(lambda bars: replace(bars, fy=210.0), lambda bars: True)
    for rule, share in ((Rule.FLEXURE, 0.52), (Rule.SHEAR, 0.68)):
        strength = worst(BEAMS["loaded"], rule).provided
        assert worst(Spoiled(BEAMS["loaded"], weaker), rule).provided < 1.1 * share * strength
