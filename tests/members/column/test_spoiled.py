"""The checks notice by themselves when a sound column's steel is taken away, cut short or moved."""

import random
from dataclasses import replace

import pytest
from column_cases import SPECIAL, SPIRAL, findings, lines, placed, sets_of, without_ties
from spoiling import failures, rechecked, shortened, with_bar_moved, with_set, without_bar

from betondraw.core.geometry.vectors import Z

SOUND = {
    "stepped": {"bars": "8D16", "storeys": [{"section": "550x550", "bars": "8D22"}, {}], "footing": 700},
    "special": SPECIAL,
    "coupled": {"splice": "coupler", "bars": "8D16"},
    "spiral": SPIRAL | {"footing": 700},
}


@pytest.fixture(params=SOUND, scope="module")
def sound(request):
    cage = placed(**SOUND[request.param])
    assert failures(cage) == set()
    return cage


def some(indices, count):
    return random.Random(14).sample(indices, min(count, len(indices)))


def test_a_bar_that_is_taken_away_is_noticed(sound):
    for index in some(sets_of(sound, "main", "dowel"), 5):
        assert failures(without_bar(sound, index, 0)), index


@pytest.mark.parametrize("role", ["main", "dowel"])
def test_all_its_bars_or_starters_taken_away_are_noticed(sound, role):
    assert failures(replace(sound, bars=tuple(bars for bars in sound.bars if bars.role != role)))


def test_a_bar_that_is_cut_short_is_noticed(sound):
    for index in some(sets_of(sound, "main", "dowel"), 3):
        for end in (0, 1):
            assert failures(shortened(sound, index, end, 750)), (index, end)


def test_ties_that_are_taken_away_are_noticed(sound):
    def in_a_clear_height(bars):
        levels = [bars.path.start[Z] + offset[Z] for offset in bars.offsets]
        return any(level > 0 and "joint" not in str(sound.member.place_at(level)) for level in levels)

    ties = [index for index in sets_of(sound, "hoop", "spiral") if in_a_clear_height(sound.bars[index])]
    for index in some(ties, 3):
        assert failures(with_set(sound, index)), index
    assert failures(without_ties(-1e6, 1e6, ("hoop", "crosstie", "spiral"))(sound))


@pytest.mark.parametrize("name", ["stepped", "special"])
@pytest.mark.parametrize("level", [300, 1100, 2700])
def test_a_hoop_that_is_moved_is_noticed(name, level):
    cage = placed(**SOUND[name])
    ties = cage.tie_set_near(level)
    hoop = cage.bars[ties.sets[0]]
    number = [hoop.path.start[Z] + offset[Z] for offset in hoop.offsets].index(ties.station)
    assert ("called-for", "") in {
        failure[:2] for failure in failures(with_bar_moved(cage, ties.sets[0], number, (0, 0, 70)))
    }


@pytest.mark.parametrize(("low", "high", "place"), [(0, 600, "foot"), (2700, 3290, "head"), (3310, 3800, "joint")])
def test_crossties_are_missed_in_each_zone_of_a_special_column(low, high, place):
    said = findings(**SPECIAL, spoil=without_ties(low, high, ("crosstie",)))
    for rule in ("confinement", "held-spacing"):
        assert any(f"place.{place}" in str(line.where) for line in lines(said, rule, "error"))


def test_legs_that_were_called_for_are_missed():
    said = findings(bars="8D16", ties="3D10-150", spoil=without_ties(1000, 1500, ("crosstie",)))
    assert lines(said, "called-for", "error")


def test_a_bar_alone_in_its_coupler_is_loose():
    cage = placed(**SOUND["coupled"])
    assert ("bar-end", "") in {failure[:2] for failure in failures(without_bar(cage, sets_of(cage, "dowel")[0], 0))}


def test_a_crosstie_slid_off_its_bar_in_a_joint_warns():
    cage = placed(**SPECIAL)
    for index in cage.tie_set_near(3450).sets[1:]:
        crosstie = cage.bars[index]
        level = crosstie.path.start[Z]
        here = min(crosstie.offsets, key=lambda offset: abs(level + offset[Z] - 3450))
        slid = replace(crosstie, path=crosstie.path.moved((50.0, 50.0, 0.0)), offsets=(here,))
        others = replace(crosstie, offsets=tuple(offset for offset in crosstie.offsets if offset != here))
        cage = replace(cage, bars=(*with_set(cage, index, others).bars, slid))
    assert [line.status for line in lines(rechecked(cage), "held-spacing") if line.status != "ok"] == ["warning"]


@pytest.mark.parametrize("along", [0, 1])
def test_feet_that_point_outward_from_either_pair_of_faces_are_noticed(along):
    cage = placed(bars="8D16")
    feet = [cage.bars[index] for index in sets_of(cage, "dowel")]
    others = [bars for bars in feet if abs(bars.path.lines[0].exit[along]) < 0.99]
    steel = tuple(bars for bars in cage.bars if bars not in others)
    said = rechecked(replace(cage, bars=steel, member=replace(cage.member, system="SRPMK")))
    assert lines(said, "hook-direction", "warning", "18.13.2.2")
