"""Members of Wiyani's thesis on Hotel Dafam Surabaya (ITS, 2017), with the figures recomputed."""

import pytest
from helpers import beam, cage, column, detailed, failed, found

HOTEL = {"fc": 30, "fy": 400, "fyt": 400, "system": "SRPMK"}
K1 = HOTEL | {"section": "1000x1000", "bars": "24D25", "height": 5500, "joint": 650, "footing": 800}
BI_1 = HOTEL | {"section": "500x650", "spans": [7000], "supports": 1000, "top": "6D25 / 4D25", "side": "2D19"}


def test_k1_has_too_few_legs():
    confinement = found(column(**K1, ties="4D13-100/150"), "confinement", "error", "18.7.5.4")[0]
    assert (confinement.required, confinement.provided) == pytest.approx((621, 531), abs=0.5)
    assert "5 legs" in confinement.message


def test_k2_has_too_few_legs():
    result = column(**K1 | {"section": "850x850", "bars": "20D25", "height": 3300}, ties="4D13-110")
    confinement = found(result, "confinement", "error")
    assert (max(c.required for c in confinement), confinement[0].provided) == pytest.approx(
        (572, 531), rel=0.011
    )  # the hoops stand 109 apart


def test_with_legs_left_open_k1_gets_the_five_that_pass():
    result = column(**K1, ties="D13-100/150")
    assert failed(result) == set()
    assert found(result, "confinement")[0].provided == pytest.approx(664, abs=0.5)


def test_k1s_end_zone_is_its_own_depth():
    zone = next(zone for zone in cage(column(**K1, ties="D13-100/150", development="general")).zones if zone.start > 0)
    assert zone.tie.spacing == 100
    assert 1000 <= zone.end < 1100


def test_k1s_lap_by_the_general_formula():
    result = column(**K1, ties="D13-100/150", development="general")
    assert found(result, "lap-length")[0].required == pytest.approx(863, abs=0.5)
    ((start, end, _),) = detailed(result).laps
    assert 863 <= end - start < 870 + 50  # a round leg adds under 50


def test_hoops_over_k1s_lap_are_limited_by_hx():
    limit = found(column(**K1, ties="4D13-100/150"), "hoop-spacing", "ok", "18.7.4.3")[0]
    # 120.1 with corner bars at sharp corners; seated in the bends, they are 8 mm closer over three gaps.
    assert limit.required == pytest.approx(120.1 + 8 / 3 / 3, abs=0.1)
    assert limit.provided <= 120


def test_a_lap_that_the_table_makes_too_long_falls_back_with_a_note():
    result = column(**K1 | {"height": 3300}, ties="D13-100/150")  # 1396 does not fit in half of 2650
    assert failed(result) == set()
    assert "863" in found(result, "length-method", "note")[0].message


def test_bi_1_lacks_a_crosstie_in_its_hinges():
    result = beam(**BI_1, bottom="3D25 / 4D25", stirrups="2D13-100/200")
    assert {("held-spacing", "18.6.4.2"), ("held-bars", "18.6.4.2")} <= failed(result)
    assert found(result, "held-spacing")[0].provided == pytest.approx(369 - 8, abs=0.2)  # seated, as above
    assert failed(beam(**BI_1, bottom="4D25", stirrups="D13-100/150")) == set()
