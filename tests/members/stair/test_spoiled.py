"""Sound stairs with bars taken away, shortened or moved: the checks must notice from the bars alone."""

import random
from dataclasses import replace

import pytest
from helpers import cage
from spoiling import failures, rechecked, shortened, with_set, without_bar

import betondraw
from betondraw.core.callouts import BarSize

FLIGHT = {"name": "T1", "fc": 30, "width": 1000, "risers": 10, "riser": 160, "tread": 290, "waist": 150}
FLIGHT |= {"main": "D13-200", "distribution": "D10-250"}
# None has loads, so no check of strength can help.
STAIRS = {
    "flight": {},
    "top mat": {"landing": 1200, "top_mat": True, "main_top": "D10-200"},
    "dog-leg": {"shape": "dogleg", "landing": 1200, "well": 450, "steps": "none"},
}


@pytest.fixture(scope="module", params=STAIRS)
def sound(request):
    placed = cage(betondraw.check({"stairs": [FLIGHT | STAIRS[request.param]]}))
    assert not failures(placed)
    return placed


def rules(placed):
    return {rule for rule, _, _ in failures(placed)}


def spanning(placed):
    return [index for index, bars in enumerate(placed.bars) if bars.role != "distribution" and len(bars.offsets) > 3]


def test_a_set_that_is_taken_away_is_missed(sound):
    assert [index for index in range(len(sound.bars)) if not failures(with_set(sound, index))] == []


def test_one_main_bar_that_is_taken_away_is_missed(sound):
    rng = random.Random(2)
    for index in rng.sample(spanning(sound), 3):
        assert "called-for" in rules(without_bar(sound, index, rng.choice((0, 2)))), index


def test_a_set_that_is_shortened_is_noticed(sound):
    rng = random.Random(1)
    for index in spanning(sound):
        end = rng.choice((0, 1))
        assert failures(shortened(sound, index, end, rng.randrange(900, 1000))), (index, end)


def test_distribution_bars_count_only_if_they_cross_the_whole_flight(sound):
    index = next(index for index, bars in enumerate(sound.bars) if (bars.role, bars.face) == ("distribution", "bottom"))
    assert {"stair-spacing", "called-for"} <= rules(shortened(sound, index, 1, 30))


def test_a_stair_with_no_distribution_bars_has_none_counted(sound):
    bare = replace(sound, bars=tuple(bars for bars in sound.bars if bars.role != "distribution"))
    assert {line.provided for line in rechecked(bare) if line.rule == "stair-distribution"} == {0}


def test_starters_that_lie_too_far_from_their_bars_make_no_lap(sound):
    starters = sound.bars[0]
    bunched = tuple((0.0, 100.0 + 60 * number, 0.0) for number in range(len(starters.offsets)))
    assert "lap-length" in rules(with_set(sound, 0, replace(starters, offsets=bunched)))


def test_a_cage_with_one_set_is_an_error_and_no_crash(sound):
    assert {"called-for", "least-steel", "anchorage"} <= rules(replace(sound, bars=sound.bars[:1]))


def test_most_of_the_top_distribution_bars_are_missed(sound):
    tops = [index for index, bars in enumerate(sound.bars) if (bars.role, bars.face) == ("distribution", "top")]
    index = max(tops, key=lambda index: len(sound.bars[index].offsets))
    bars = sound.bars[index]
    assert "called-for" in rules(with_set(sound, index, replace(bars, offsets=bars.offsets[:1])))


def test_a_lap_is_judged_for_its_thicker_bar(sound):
    thicker = replace(sound.bars[0], size=BarSize(16))
    assert "lap-length" in rules(with_set(sound, 0, thicker))
