"""The two pile caps of Wiyani's thesis on Hotel Dafam Surabaya (ITS, 2017).

Its faults must be caught, and the figures that it has right reproduced. The expected values are the thesis's, or are
worked out beside the test. Its 70 mm of cover is measured with no embedment, so its piles have none here.
"""

import pytest
from footing_cases import footing, one
from pytest import approx

from betondraw.sni.editions import SNI_2019
from betondraw.sni.punching import concrete_stress

SHARED = {"name": "PC", "fc": 30, "fy": 400, "cover": 70}
COLUMN_CAP = SHARED | {
    "thickness": 800,
    "column": "1000x1000",
    "piles": {"diameter": 600, "count": 6, "spacing": 1500, "edge": 900, "embedment": 0},
    "bottom": {"x": "D25-190", "y": "D25-200"},
    "forces": [{"Pu": 11032}],
}
WALL_PILES = {"diameter": 600, "count": 8, "spacing": 1800, "edge": 900, "embedment": 0, "allowable": "228.37 t"}
WALL_CAP = SHARED | {"thickness": 1000, "wall": "5600x300", "piles": WALL_PILES, "bottom": "D25-120"}
# The thesis lays the cap's long side along its y; here a wall runs along x.
EX = {"P": 10948.91, "My": 24409.87, "V_width": 1723.43, "Mx": 9.76, "V": 7.04}
EY = {"P": 11425.12, "Mx": 7352.0, "V": 518.76, "My": 29.64, "V_width": 13.98}
ONE_DEPTH = {"cover": 57.5}  # which makes the mean depth the one that the thesis takes for punching


@pytest.fixture(scope="module")
def column_cap():
    return footing(COLUMN_CAP)


def test_the_long_cantilever_fails_in_flexure(column_cap):
    check = one(column_cap, "flexure", "bottom, bars along x")
    # Two piles of 11032/6 kN, 1 m from the face. 18 bars lie, where the thesis counts 3300/190 = 17.4 for 2140 kNm.
    area = 18 * 490.87
    strength = 0.9 * area * 400 * (717.5 - area * 400 / (1.7 * 30 * 3300)) / 1e6
    assert (check.status, check.required, check.provided) == ("error", approx(3677.3), approx(strength, rel=1e-3))
    assert one(column_cap, "flexure", "bottom, bars along y").status == "ok"


def test_the_cure_of_flexure_works(column_cap):
    callout = one(column_cap, "flexure", "bottom, bars along x").message.split("about ")[1].split(";")[0]
    mended = footing(COLUMN_CAP | {"bottom": {"x": callout, "y": "D25-200"}})
    assert one(mended, "flexure", "bottom, bars along x").status == "ok"


def test_the_column_cap_fails_in_one_way_shear(column_cap):
    check = one(column_cap, "shear", "along x", "22.5.5.1")
    # 3570 kN from the column, and 28 more from the cap's own weight.
    assert (check.status, check.required, check.provided) == ("error", approx(3598, abs=1), approx(1653, abs=1))


def test_the_column_punches_through():
    check = one(footing(COLUMN_CAP | ONE_DEPTH), "punching", "column")
    assert (check.status, check.required, check.provided) == ("error", approx(8527, abs=1), approx(6682, abs=1))
    assert concrete_stress(30, 1, 6870, 717.5, 40, SNI_2019) * 6870 * 717.5 == approx(8909.5e3, rel=1e-4)


def test_the_thickness_that_a_cure_names_is_the_least_that_works(column_cap):
    thickness = int(one(column_cap, "punching", "column").message.split("footing ")[1].split()[0])
    trials = (footing(COLUMN_CAP | {"thickness": own}) for own in (thickness - 50, thickness))
    assert [one(trial, "punching", "column").status for trial in trials] == ["error", "ok"]


def test_a_cover_of_70_against_soil_is_too_little(column_cap):
    assert (one(column_cap, "cover").status, one(column_cap, "cover").required) == ("error", 75)


def test_the_wall_punches_through_with_its_aspect_ratio_the_right_way_up():
    check = one(footing(WALL_CAP | ONE_DEPTH | {"forces": [{"Pu": 1.2 * 11425.12}]}), "punching", "wall")
    assert (check.status, check.provided) == ("error", approx(10974, rel=1e-3))


def test_the_wall_overloads_its_piles():
    check = one(footing(WALL_CAP | {"service": [EY]}), "pile-load")
    assert (check.status, check.provided, check.required) == ("error", approx(2602.7, abs=0.2), approx(2240, abs=1))


def test_the_case_that_the_thesis_skips_is_worse_and_pulls_a_pile():
    result = footing(WALL_CAP | {"service": [EX, EY], "piles": WALL_PILES | {"uplift": "70.52 t"}})
    assert one(result, "pile-load").provided == approx(3627, abs=1)
    assert (one(result, "pile-uplift").status, one(result, "pile-uplift").provided) == ("error", approx(734, abs=1))


@pytest.mark.parametrize(("keys", "efficiency"), [(COLUMN_CAP, 0.717), (WALL_CAP, 0.744)])
def test_group_efficiency(keys, efficiency):
    piles = keys["piles"] | {"allowable": 1000, "efficiency": "auto"}
    check = one(footing(keys | {"piles": piles, "service": [{"P": 5000}]}), "pile-group")
    assert check.required / piles["count"] / 1000 == approx(efficiency, abs=5e-4)
