"""Sound walls spoiled as a faulty detailer might spoil them. The checks must notice, with no forces to help them."""

import random
from dataclasses import replace
from functools import cache

import pytest
from helpers import cage
from spoiling import failures, shortened, with_bar_moved, with_set, without_bar

import betondraw
from betondraw.common.checks.survey import Survey
from betondraw.sni.editions import SNI_2019

WALL = {"name": "W", "fc": 30, "length": 1600, "thickness": 200, "heights": [1500, 1500], "footing": 700}
WALL |= {"vertical": "D13-250", "horizontal": "D10-250"}
WALLS = {
    "plain": {},
    "coupled": {"splice": "coupler"},
    "door": {"length": 2600, "heights": [1800], "openings": {"x": 900, "width": 700, "height": 1000}},
    "tied web": {"length": 900, "heights": [1200], "vertical": "D16-125", "horizontal": "D10-200"},
    "pier": {"system": "SRPMK", "length": 700, "heights": [1500], "vertical": "D10-150", "horizontal": "D10-150"},
    "elements": {
        "thickness": 300,
        "length": 2000,
        "horizontal": "D13-200",
        "boundary": {"length": 550, "bars": "8D13", "ties": "4D10-200"},
        "storeys": [{}, {"boundary": {"bars": "6D13", "ties": "3D10-200"}}],
    },
    "L": {"shape": "L", "flange": {"length": 900}, "heights": [1500], "thickness": 250},
}


@cache
def sound(name):
    made = cage(betondraw.check({"walls": [WALL | WALLS[name]]}))
    assert failures(made) == set()
    return made


def sets_of(name, *roles):
    return [index for index, bars in enumerate(sound(name).bars) if bars.role in roles]


def some(indices, count):
    return random.Random(1).sample(indices, min(count, len(indices)))


@pytest.mark.parametrize("name", WALLS)
def test_a_set_taken_away_is_missed(name):
    made = sound(name)
    unnoticed = [index for index in some(range(len(made.bars)), 14) if not failures(with_set(made, index))]
    assert unnoticed == []


@pytest.mark.parametrize("name", WALLS)
def test_one_bar_taken_away_is_missed(name):
    made = sound(name)
    for index in some(sets_of(name, "main", "dowel", "distribution", "hoop"), 5):
        # Near the foot and the top, levels are closer than they need be.
        assert failures(without_bar(made, index, (len(made.bars[index].offsets) - 1) // 2)), index


@pytest.mark.parametrize("name", WALLS)
def test_a_bar_cut_short_is_noticed_at_either_end(name):
    made = sound(name)
    ends = [(index, end) for index in sets_of(name, "main", "dowel", "distribution", "side") for end in (0, 1)]
    unnoticed = [(index, end) for index, end in some(ends, 10) if not failures(shortened(made, index, end, 520))]
    assert unnoticed == []


@pytest.mark.parametrize("name", ["tied web", "pier", "elements"])
def test_a_tie_out_of_place_is_noticed(name):
    made = sound(name)
    for index in some(sets_of(name, "hoop", "crosstie"), 6):
        middle = len(made.bars[index].offsets) // 2
        assert failures(with_bar_moved(made, index, middle, (0.0, 0.0, 70.0))), index


@pytest.mark.parametrize("role", ["main", "dowel", "distribution", "hoop", "crosstie"])
def test_a_wall_without_a_whole_kind_of_bar_fails(role):
    made = sound("elements")
    assert failures(replace(made, bars=tuple(bars for bars in made.bars if bars.role != role)))


def test_bars_that_meet_without_their_couplers_are_not_spliced():
    assert {rule for rule, _, _ in failures(replace(sound("coupled"), couplers=()))} == {"bar-end"}


def test_a_bar_that_is_no_longer_called_for_still_runs_its_development_length_past_the_floor():
    made = sound("elements")
    free = [end for end in Survey(made, SNI_2019).ends if not end.spliced]
    cut_offs = [end for end in free if end.bars.role == "main" and 1500 < end.tip[2] < 2900]
    assert len(cut_offs) == 4
    index = made.bars.index(cut_offs[0].bars)
    past_floor = cut_offs[0].tip[2] - 1500
    # 420 × 0.8 × 13/(1.1 × √30 × 2.5) is 290 mm, so the least of 300 mm governs.
    assert ("bar-end", "11.7.1.2") in {line[:2] for line in failures(shortened(made, index, 1, past_floor - 295))}
    assert ("bar-end", "11.7.1.2") not in {line[:2] for line in failures(shortened(made, index, 1, past_floor - 305))}
