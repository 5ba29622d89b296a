"""Forces that are missing or cannot all be true, what each combination counts for, and each bar's own grade."""

import math

import pytest
from column_cases import SPECIAL, SPIRAL, findings, lines, placed, read, shorter_starters, without_ties

from betondraw.core.demands import Combination
from betondraw.core.runs import laps
from betondraw.members.column.model import Floor, may_have_earthquake

TWO_STOREYS = {"storeys": [{"repeat": 2}]}
SHORTEST = {"section": "500x500", "bars": "12D22", "ties": "D10-150", "height": 4000, "footing": 800}
SHORTEST |= {"development": "shortest"}


def required(said, rule, clause=None):
    return max(line.required for line in lines(said, rule, clause=clause) if line.required is not None)


@pytest.mark.parametrize(("given", "used"), [(0, 200 / 2.9), (53, 200 / 2.9), (55, 55), (90, 90)])
def test_a_shear_must_balance_its_moments(given, used):
    # At the floors' centres they need 200/3.5 = 57 kN, and 5 % less is believed.
    said = findings(forces={"Pu": 500, "Muy": "100 / -100", "Vu_width": given})
    assert required(said, "shear") == pytest.approx(used)
    assert len(lines(said, "envelope", "note")) == (used != given)


def test_a_force_that_is_missing_is_unchecked():
    said = findings(forces={"Pu": 500, "Vu": 20})
    missing = {dict(line.remark.values)["keys"] for line in said if line.status == "unchecked"}
    assert missing == {"Mux, Muy", "Vu_width"}
    assert not [
        line for line in findings(forces={"Pu": 500, "Mux": 9, "Vu": 20, "Vu_width": 5}) if line.status == "unchecked"
    ]


@pytest.mark.parametrize(("below", "warned"), [(890, True), (910, False)])
def test_a_storey_carries_the_one_above(below, warned):
    said = findings(storeys=[{"forces": {"Pu": below}}, {"forces": {"Pu": 1000}}])
    assert bool(lines(said, "envelope", "warning")) == warned


@pytest.mark.parametrize(
    ("name", "key", "seismic"),
    [
        ("1.2D+1.6L", None, False),
        ("1,2 DL + 1,6 LL + 0,5 Lr", None, False),
        ("1.2D+L+E", None, True),
        ("1.2D+1.0L+1.0E", None, True),
        ("D", None, True),
        ("", None, True),
        ("1.4D", True, True),
        ("COMB2", False, False),
    ],
)
def test_a_combination_says_whether_it_has_earthquake(name, key, seismic):
    assert may_have_earthquake(Combination(0.0, name=name, earthquake=key)) == seismic


@pytest.mark.parametrize(("earthquake", "high"), [(False, False), (True, True)])
def test_only_earthquake_sets_off_the_confinement_for_high_axial_force(earthquake, high):
    # 0.3 × 600² × 30 = 3240 kN.
    forces = [{"Pu": 3260, "earthquake": earthquake}, {"Pu": 3220}]
    assert bool(lines(findings(**SPECIAL, forces=forces), "high-axial-confinement")) == high


def test_gravity_combinations_stand_in_where_there_are_no_others():
    said = findings(**SPECIAL, forces={"Pu": 6000, "name": "1.4D"})
    assert lines(said, "lateral-load", "unchecked")
    # 0.2 × 12/10 × 6000e3/(420 × 520²) × 520 × 100.
    assert required(said, "confinement") == pytest.approx(659.3, rel=0.005)


def test_a_sway_k_is_not_used_again_on_moments_that_hold_the_sway():
    said = findings(section="300x300", bars="4D19", height=4600, k=1.5, forces={"Pu": 400, "Mux": 40})
    assert required(said, "slenderness", "6.2.6") == 1.4
    assert lines(said, "slenderness", "ok")[0].provided == pytest.approx(1 / (1 - 400 / (0.75 * 2446)), rel=0.002)


def test_a_column_that_buckles_fails():
    said = findings(section="300x300", bars="4D19", height=9600, forces={"Pu": 900})
    assert required(said, "slenderness", "6.6.4.5.2") == pytest.approx(0.75 * 2446 * (4 / 9) ** 2, rel=0.002)


def test_the_beams_limit_the_shear_of_a_special_storey_above_the_lowest():
    keys = SPECIAL | TWO_STOREYS | {"height": 2000, "splice": "coupler", "forces": {"Pu": 500, "Vu": 100}}
    own_hinges = lines(findings(**keys), "capacity-shear")
    assert {line.status for line in own_hinges} == {"warning"}
    said = lines(findings(**keys, Ve=370), "capacity-shear")
    assert {line.required for line in said if line.at[2] > 2000} == {370}
    assert min(line.required for line in said if line.at[2] < 2000) == pytest.approx(
        (own_hinges[0].required + 370) / 2, rel=0.02
    )


@pytest.mark.parametrize(("earthquake", "shear"), [(True, 3 * 40), (None, 198)])
def test_overstrength_limits_the_shear_only_of_combinations_said_to_have_earthquake(earthquake, shear):
    forces = {"Pu": 0, "Vu": 40, "Vu_width": 40, "earthquake": earthquake}
    said = findings(system="SRPMM", bars="4D32", height=2600, forces=forces)
    assert required(said, "capacity-shear") == pytest.approx(shear, rel=0.01)


@pytest.mark.parametrize(("height", "hinges"), [(2600, True), (2650, False)])
def test_only_a_short_ordinary_column_is_checked_for_its_hinges(height, hinges):
    assert bool(lines(findings(system="SRPMB", height=height), "capacity-shear", "unchecked")) == hinges


@pytest.mark.parametrize(("axial", "vc"), [(530, 0), (550, 0.17 * (1 + 550 / 14 / 360) * 30**0.5 * 600 * 0.536)])
def test_a_special_column_under_a_slight_force_has_no_vc_in_its_hinges(axial, vc):
    # Ag f'c/20 = 540 kN.
    said = lines(findings(**SPECIAL | {"ties": "3D13-100"}, forces={"Pu": axial}), "capacity-shear")
    assert min(line.provided for line in said) == pytest.approx(0.75 * (vc + 398.2 * 420 * 0.536 / 100), rel=0.01)


@pytest.mark.parametrize(("axial", "confined"), [(1520, False), (1535, True)])
def test_a_column_that_follows_drift_is_confined_over_a_third_of_its_squash_load(axial, confined):
    said = findings(follows_drift=True, ties="D10-95", forces={"Pu": axial})
    assert bool(lines(said, "confinement", "ok")) == confined
    assert lines(said, "imposed-drift", "unchecked") and lines(said, "capacity-shear", clause="18.7.6")


@pytest.mark.parametrize(
    ("keys", "lap"),
    [
        ({"forces": {"Pu": 1000, "Mux": 40}}, 660),  # 0.071 × 420 × 22
        ({"forces": {"Pu": 1000, "Mux": 60}}, 880),  # with the least moment about y it leaves the kern
        ({"forces": {"Pu": 1000, "Mux": 82}, "height": 3500}, 660),  # the kern reaches 500/6
        ({"forces": {"Pu": 1000, "Mux": 85}, "height": 3500}, 880),  # 1.3 × 420 × 22/(1.1 × 5 × 2.5)
        ({"forces": {"Pu": 1000, "Mux": 42, "Muy": 43}, "height": 3500}, 880),
        ({"forces": {"Pu": 1000, "Mux": 61}, "height": 3000, "section": "D500", "bars": "6D22"}, 660),  # 500/8
        ({"forces": {"Pu": 1000, "Mux": 64}, "height": 3000, "section": "D500", "bars": "6D22"}, 880),
        ({"forces": [{"Pu": 1000, "Mux": 40}, {"Pu": -10}]}, 880),
        ({"forces": {"Pu": 1000}}, 880),  # its moments are not known
        ({"forces": {"Pu": 1000, "Mux": 40}, "system": "SRPMM"}, 880),
        ({"forces": {"Pu": 1000, "Mux": 40}, "development": "simplified"}, 1420),  # 1.3 × 420 × 22/(1.7 × 5)
    ],
)
def test_the_shortest_lap_that_the_forces_allow(keys, lap):
    (length,) = {round(math.dist(found.start, found.end)) for found in laps(placed(**SHORTEST | keys))}
    assert lap - 10 < length < lap + 50  # the starters' legs are round
    said = findings(**SHORTEST | keys)
    assert not lines(said, "lap-length", "error")
    assert bool(lines(said, "lap-length", "ok", "25.5.5.1")) == (lap == 660)


def test_a_compression_lap_fails_in_a_column_that_has_tension():
    said = findings(**SHORTEST, forces={"Pu": 1000, "Mux": 200}, spoil=shorter_starters(220))
    assert required(said, "lap-length") == pytest.approx(873.6, abs=0.1) and lines(said, "lap-length", "error")


@pytest.mark.parametrize(("keys", "factor"), [({}, 0.83), (SPIRAL | {"bars": "6D16"}, 0.75)])
def test_ties_shorten_the_least_lap(keys, factor):
    assert required(findings(**keys), "lap-length", "10.7.5.2.1") == pytest.approx(factor * 0.071 * 420 * 16)


def test_a_roof_hook_counts_on_its_ties_only_if_one_encloses_the_bend():
    keys = {"section": "500x500", "bars": "8D22", "ties": "D10-150", "joint": 450, "footing": 700}
    at_roof = max(lines(findings(**keys), "anchorage", "ok"), key=lambda line: line.at[2])
    assert at_roof.required == pytest.approx(0.8 * 443.5, abs=0.1)
    short = lines(findings(**keys, spoil=without_ties(3400, 3500)), "anchorage", "error")
    assert short[0].required == pytest.approx(0.24 * 420 * 22 / 5)


def test_bars_that_end_in_a_joint_count_on_the_floors_concrete():
    said = findings(fc=36, floor=Floor(25, 600, False))
    assert required(said, "anchorage") == pytest.approx(0.24 * 420 * 16 / 5)


def test_a_joint_takes_the_weaker_of_the_storeys_whose_section_it_has():
    column = read(storeys=[{"fc": 40}, {"fc": 30, "section": "450x450"}, {"fc": 25}])
    assert [column.joint_fc(storey) for storey in range(3)] == [30, 30, 25]


def test_a_plain_tie_counts_on_its_own_grade():
    said = findings(bars="4D22", ties="P10-150", fyt=420, forces={"Pu": 0, "Vu": 100})
    assert lines(said, "shear", "ok")[0].provided == pytest.approx(0.75 * (114.6 + 157 * 0.28 * 337 / 150), rel=0.01)


def test_a_plain_bar_counts_on_its_own_grade():
    said = findings(bars="4D16+4P16", fy=420, forces={"Pu": -100})
    assert lines(said, "axial-flexure", clause="22.4.3.1")[0].provided == pytest.approx(0.9 * 804.2 * 0.7, rel=0.001)


def test_the_thinnest_bar_sets_the_spacing_of_ties():
    assert required(findings(bars="4D22+4D16"), "tie-spacing", "25.7.2.1") == 16 * 16


def test_rings_under_a_high_axial_force():
    said = findings(**SPECIAL | {"section": "D600", "bars": "8D22"}, forces={"Pu": 4000})
    assert required(said, "spiral-ratio") == pytest.approx(100 * 0.35 * 4000e3 / (420 * math.pi * 260**2), rel=0.005)


def test_a_lap_counts_on_the_ties_of_its_weaker_face():
    # Six bars share two legs: Ktr = 40 × 157/(150 × 6) = 7, and cb is about 50. Two bars would reach the cap of 2.5.
    said = findings(section="700x400", bars="12D25", per_face="6x2", ties="2D10-150", development="general")
    assert required(said, "lap-length", "25.5.2.1") == pytest.approx(1.3 * 420 * 25 / (1.1 * 5 * 57 / 25), rel=0.04)
