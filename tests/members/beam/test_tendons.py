"""Post-tensioned beams as they are placed. BP is the hotel thesis's roof beam."""

import json
import random

import numpy as np
import pytest
import random_tendons
from helpers import cage, failed, found
from measuring import inside_cover, overlaps, sheet_faults, steel_cloud
from openpyxl import load_workbook

import betondraw
from betondraw.schedule.shapes import shape_of

TENDON = {"strands": 24, "strand": 12.7, "duct": 92, "force": 3000, "plate": 315, "heights": [500, 200, 500]}
BP = {"name": "BP", "fc": 50, "fy": 420, "fyt": 400, "section": "600x850", "spans": [16800], "supports": 1000}
BP |= {"top": "8D25 / 6D25", "bottom": "6D25", "stirrups": "D13-150/300"}


def project(tendon=(), **keys):
    return {"language": "en", "beams": [BP | {"tendons": [TENDON | dict(tendon)]} | keys]}


def roof(tendon=(), **keys):
    return betondraw.check(project(tendon, **keys))


def deepest_into_ducts(placed):
    """By points along the bars, apart from the capsules that the checks use."""
    x, y, z, radius = steel_cloud(placed)[:, :4].T
    return max((d.radius + radius - np.hypot(y - d.y, (z - d.curve.levels(x)) * 0.99)).max() for d in placed.ducts)


def test_a_cranked_bar_whose_hook_is_rolled_is_rolled_as_a_whole():
    result = roof({"heights": [540, 180, 540]})
    assert result.ok
    cranked = [bar for bar in cage(result).bars if bar.face == "top" and len(bar.path.arcs) == 3]
    assert any(np.ptp(bar.capsules().chords[..., 1]) > 10 for bar in cranked)  # a 175 mm hook at 5° leans 15 mm
    assert all(shape_of(bar).flat for bar in cranked)


def test_the_hotels_duct_sticks_out_of_the_soffit():
    result = roof({"heights": [541, 41, 541]})
    assert [(c.clause, c.required, c.provided) for c in found(result, "cover", "error")] == [("20.6.1.3.2", 40, -5)]


def test_it_clears_the_bottom_bars_only_from_124_up():
    keys = {"bottom": "5D25"}  # one lies under the duct
    assert ("clash", "") in failed(roof({"heights": [500, 120, 500]}, **keys))
    touching = roof({"heights": [500, 124, 500]}, **keys)
    assert touching.ok
    assert found(touching, "duct-clearance", "warning")


def test_the_hotels_six_bursting_hoops_pass_at_420_and_fail_at_400():
    strong, weak = (roof(fy=fy, prestress={"bursting": "6D13"}) for fy in (420, 400))
    assert {check.required for check in found(strong, "bursting", "ok")} == {566.5}
    assert failed(weak) == {("bursting", "25.9.4.4.1")}
    assert {check.rule for check in strong.checks if check.status == "unchecked"} >= {"service-stresses", "flexure"}


def test_in_a_special_frame_the_hotels_beam_has_too_much_prestress():
    result = roof(system="SRPMK")
    assert {rule for rule, clause in failed(result) if clause == "18.6.3.5"} == {
        "frame-prestress",
        "bonded-in-hinge",
        "hinge-prestress",
    }


@pytest.mark.parametrize("legs", [3, 4])
def test_crossties_leave_the_middle_bar_to_the_duct(legs):
    result = roof(top="7D25", bottom="7D25", stirrups=f"{legs}D13-200")
    assert result.ok
    assert {len(ties.sets) for ties in cage(result).tie_sets} == {legs - 1}
    assert deepest_into_ducts(cage(result)) < 1.5


@pytest.mark.parametrize(
    ("tendon", "keys", "rule"),
    [
        ({"force": 3600}, {}, "jacking-stress"),
        ({"duct": 80}, {}, "duct-bore"),
        ({"plate": 540}, {}, "plate-cover"),
        ({}, {"loads": {"dead": 10}, "prestress": {"fci": 10}}, "transfer-compression"),
        ({}, {"loads": {"dead": 110}}, "sustained-compression"),
        ({}, {"tendons": [TENDON | {"offset": 0}] * 2}, "duct-gap"),
    ],
)
def test_faults_are_caught(tendon, keys, rule):
    assert found(roof(tendon, **keys), rule, "error")


@pytest.mark.parametrize(
    ("tendon", "message"),
    [
        ({"heights": [500, 200]}, "give 3"),
        ({"heights": [500, 900, 500]}, "outside the 850 deep beam"),
        ({"strand": 14}, "strand_area"),
        ({"force": 3}, "whole tendon's force in kN"),
    ],
)
def test_bad_input_names_its_cure(tendon, message):
    with pytest.raises(betondraw.InputError, match=message):
        roof(tendon)


def test_strand_is_counted_apart_from_the_bars(tmp_path):
    result = betondraw.build(project(count=2, loads={"dead": 15, "live": 6}), tmp_path)
    assert result.ok
    length = 17800 * (1 + 8 / 3 * (300 / 17800) ** 2)  # of a flat parabola: 17813.5, so 17820 is ordered
    *_, total = load_workbook(tmp_path / "schedule.xlsx", data_only=True)["Tendons"].values
    assert total[8] == pytest.approx(2 * 24 * (length + 900) * 98.7 * 7.85e-6, rel=1e-3)
    assert set(result.schedule["diameter_mm"]) == {13, 25}
    points = json.loads((tmp_path / "model.json").read_text())["members"][0]["tendons"][0]["points"]
    assert (points[0], min(z for _, _, z in points)) == ([-500, 0, 500], 200)
    assert (tmp_path / "calculations.pdf").exists()


def test_in_a_building_the_duct_passes_between_the_columns_bars():
    tendon = {"strands": 12, "duct": 70, "plate": 250, "heights": [520, 190, 520]}
    result = betondraw.check(
        {
            "defaults": {"fc": 40, "top": "4D22", "bottom": "4D22", "stirrups": "D13-200"},
            "columns": [{"name": "K", "section": "800x800", "bars": "16D25", "ties": "D13-150", "footing": 900}],
            "beams": [{"name": "BP", "section": "500x900", "tendons": [tendon]}, {"name": "G", "section": "400x600"}],
            "building": {
                "grid": {"x": {"A": 0, "B": 14000}, "y": {"1": 0, "2": 6000}},
                "levels": {"L1": 0, "L2": 5000},
                "columns": [{"type": "K", "at": "all"}],
                "beams": [
                    {"type": "BP", "along": ["1", "2"], "levels": ["L2"]},
                    {"type": "G", "along": ["A", "B"], "levels": ["L2"]},
                ],
            },
        }
    )
    assert result.ok
    ducts = [duct for item in result._job.members for duct in item.cage.ducts]
    assert len(ducts) == 2
    assert all(abs(duct.y) >= (70 + 25) / 2 for duct in ducts)  # a column bar stands on the axis


@pytest.mark.parametrize("seed", [1, 7, 12])
def test_a_beam_with_ample_room_has_no_error_and_sound_steel(seed):
    beam = random_tendons.beam(random.Random(seed), roomy=True)
    result = betondraw.check({"language": ("id", "en")[seed % 2], "beams": [beam]})
    assert [check.message for check in result.errors] == []
    assert deepest_into_ducts(cage(result)) < 1.5
    if seed < 2:
        assert inside_cover(cage(result))
        assert not overlaps(cage(result))
        assert [fault for sheet in result._job.sheets for fault in sheet_faults(sheet, result._job.project.style)] == []


@pytest.mark.parametrize("seed", [0, 1])
def test_steel_is_clear_of_the_ducts_or_else_a_check_says_so(seed):
    result = betondraw.check({"beams": [random_tendons.beam(random.Random(seed), roomy=False)]})
    said = {check.rule for check in result.checks if check.status in ("error", "warning")}
    assert "detailing" not in said
    assert deepest_into_ducts(cage(result)) < 1.5 or said & {"clash", "hook-contact"}


def test_hoops_far_from_the_plate_do_not_hold_a_narrow_web_together():
    result = roof({"heights": [900, 300, 900]}, section="500x1800", top="4D25", bottom="4D25", side="10D13")
    check = found(result, "bursting-across")[0]
    assert found(result, "bursting", "ok") and check.status == "warning"
    assert check.required == pytest.approx(0.25 * 1.2 * 3000 * (1 - 315 / 500))
    assert not found(roof(), "bursting-across", "warning")
