"""Footings against figures worked by hand. The pad is 2 m square and 500 thick, with 14 bars of 201 mm² each way."""

import math

import pytest
from footing_cases import CAP, PAD, STRIP, cap, findings_of, footing, one, pad
from helpers import COLUMN, cage, failed, found
from judging import lines
from pytest import approx

BORED = {"diameter": 600, "count": 2, "spacing": 1800, "edge": 600, "length": 5000, "bars": "8D19", "spiral": "D10-150"}


def test_a_pad_under_an_axial_force():
    result = pad(forces=[{"Pu": 900}])  # 225 kPa; d is 417 and 401
    area = 14 * 201.06
    flexure = one(result, "flexure", "bottom, bars along y")
    assert flexure.required == approx(225 * 2 * 0.8**2 / 2)
    assert flexure.provided == approx(0.9 * area * 420 * (401 - area * 420 / (1.7 * 25 * 2000)) / 1e6, rel=1e-3)
    shear = one(result, "shear", "along x")
    assert (shear.required, shear.provided) == approx((225 * 2 * 0.383, 0.75 * 0.17 * 5 * 2 * 417), rel=1e-3)
    punching = one(result, "punching")
    assert punching.required == approx(900 - 225 * 0.809**2, rel=1e-3)
    assert punching.provided == approx(0.75 * 0.33 * 5 * 4 * 0.809 * 409, rel=1e-3)
    assert result.ok


def test_punching_takes_the_share_of_a_moment_that_the_soil_inside_does_not():
    b, d = 809, 409
    moment = 120e6 * (1 - (b / 2000) ** 4)
    polar = d * b**3 / 6 + b * d**3 / 6 + d * b**3 / 2
    stress = 900e3 * (1 - (b / 2000) ** 2) / (4 * b * d) + 0.4 * moment * b / 2 / polar
    assert one(pad(forces=[{"Pu": 900, "Mux": 120}]), "punching").required == approx(stress * 4 * b * d / 1e3, rel=1e-3)


@pytest.mark.parametrize(
    ("load", "pressure"),
    [
        ({"P": 552}, 150),  # with 48 kN of its own
        ({"P": 552, "Mx": 60, "My": 30, "V_width": 20}, 150 + 100 / (8 / 6)),
        ({"P": 552, "My": 300}, 2 * 600 / (3 * 0.5 * 2)),  # e = 0.5 m, outside the kern: a triangle
        ({"P": 552, "Mx": 360, "My": 360}, 6 * 600 / 1.6**2),  # one corner bears: a pyramid with sides of 4 × 0.4 m
    ],
)
def test_soil_pressure(load, pressure):
    assert one(pad(service=[load], soil={"allowable": 200}), "soil-pressure").provided == approx(pressure, rel=1e-3)


def test_soil_on_top_counts_and_an_increase_raises_the_allowable():
    result = pad(service=[{"P": 552, "increase": 1.33}], soil={"allowable": "1.5 kg/cm2", "depth": 1500})
    check = one(result, "soil-pressure")
    assert (check.provided, check.required) == approx((150 + 18, 1.33 * 147.1), rel=1e-3)


def test_an_offset_column_tips_the_pad():
    result = pad(offset=[100, 0], service=[{"P": 552}], soil={"allowable": 200})
    assert one(result, "soil-pressure").provided == approx(150 + 55.2 / (8 / 6), rel=1e-3)


def test_a_column_near_an_edge_punches_out_to_it():
    result = pad(size="2400x2400", offset=[700, 0], forces=[{"Pu": 300}])  # 300 from the edge
    perimeter = 809 + 2 * (300 + 400 + 204.5)
    assert one(result, "punching").provided == approx(0.75 * 0.33 * 5 * perimeter * 409 / 1e3, rel=1e-3)


@pytest.mark.parametrize("forces", [{"Pu": 100, "Muy": 200}, {"Pu": -100}])
def test_a_pad_that_cannot_stand_fails_and_shows_no_strength(forces):
    result = pad(forces=[forces])
    assert found(result, "overturning", "error")
    assert {check.status for check in found(result, "flexure") + found(result, "punching")} == {"unchecked"}


def test_what_has_no_forces_or_limits_is_unchecked():
    bare, loaded = pad(size="3000x2000"), pad(loads={"dead": 400, "live": 200})
    for rule in ("flexure", "shear", "punching", "central-band", "soil-pressure", "starters"):
        assert [check.status for check in found(bare, rule)] == ["unchecked"]
    assert one(loaded, "soil-pressure").status == "unchecked"
    assert one(loaded, "flexure", "bottom, bars along x").required == approx((1.2 * 400 + 1.6 * 200) / 2 * 0.32)


def test_a_strip_is_loaded_by_the_metre_and_is_not_punched():
    keys = {key: PAD[key] for key in ("name", "fc", "bottom")} | {"size": "5000x1400", "thickness": 350, "wall": 200}
    result = footing(keys | {"forces": [{"Pu": "280 kN/m"}]})
    assert one(result, "flexure", "bottom").required == approx(200 * 5 * 0.6**2 / 2)
    assert one(result, "shear").required == approx(200 * 5 * (0.6 - 0.267))
    assert not found(result, "punching")


def test_spare_steel_shortens_a_bar_only_down_to_its_least_length():
    result = pad(size="1000x1000", thickness=260, bottom="D25-200", forces=[{"Pu": 400}])
    check = one(result, "anchorage", "along x", "25.4.10.1")
    assert (check.status, check.required, check.provided) == ("error", 300, 225)


def test_three_piles_take_a_moment_either_way():
    result = cap({"count": 3, "allowable": 900}, service=[{"P": 1500, "Mx": 208}], forces=[{"Pu": 1500}])
    weight = 24 * 0.9 * (2.1 * 0.5718 + (2.1 + 0.52) / 2 * 1.368)
    assert one(result, "pile-load").provided == approx((1500 + weight) / 3 + 208 / 1.04, rel=0.005)
    assert one(result, "flexure", "bottom, bars along y").required == approx(500 * (0.6933 - 0.25), rel=0.01)


def test_a_corner_pile_punches_out_to_the_edges():
    result = cap({"spacing": 2400}, thickness=600, forces=[{"Pu": 2000}])
    d = 600 - 100 - 19
    perimeter = math.pi * (400 + d) / 4 + 2 * 450
    assert one(result, "punching", "pile").provided == approx(0.75 * 0.33 * 5 * perimeter * d / 1e3, rel=2e-3)


def test_uplift_calls_for_a_top_mat():
    forces = [{"Pu": 400, "Muy": 1200}]  # two piles pull with 400 kN each, 350 from the face
    bare, topped = cap(forces=forces), cap(forces=forces, top="D16-150")
    assert ("flexure", "18.13.2.4") in failed(bare)
    check = one(topped, "flexure", "top, bars along x")
    assert (check.status, check.required) == ("ok", approx(280, rel=0.02))
    assert one(topped, "pile-connection").status == "unchecked"


def test_piles_in_line_leave_the_moment_across_it():
    assert "80.0 kNm" in one(cap({"count": 2}, forces=[{"Pu": 900, "Mux": 80, "Muy": 50}]), "pile-moment").message


def test_a_bored_pile_in_compression_and_in_a_special_frame():
    result = footing(CAP | {"piles": BORED, "system": "SRPMK", "forces": [{"Pu": 1500}]})
    steel = 8 * 283.53
    strength = 0.65 * 0.8 * (0.85 * 25 * (math.pi * 300**2 - steel) + 420 * steel) / 1e3
    assert one(result, "pile-strength").provided == approx(strength, rel=1e-3)
    assert (one(result, "hoop-spacing").status, one(result, "hoop-spacing").required) == ("error", 6 * 19)
    assert one(result, "spiral-ratio").required == approx(100 * 0.45 * ((600 / 450) ** 2 - 1) * 25 / 420, rel=0.005)


def test_the_2002_edition_has_its_own_factors_and_clauses():
    result = footing(PAD | {"forces": [{"Pu": 900}]}, code="SNI 03-2847-2002")
    check = one(result, "punching")
    assert (check.clause, check.provided) == ("13.12.2.1", approx(0.75 / 3 * 5 * 4 * 0.809 * 409, rel=1e-3))


WALL = {"name": "K1", "length": 1200, "thickness": 250, "heights": [3000], "footing": 450, "horizontal": "D10-200"}


@pytest.mark.parametrize(
    "standing",
    [
        {"columns": [COLUMN | {"fc": 45, "section": "500x500", "bars": "8D25"}]},
        {"walls": [WALL | {"fc": 45, "vertical": "D25-400"}]},
    ],
)
def test_starters_are_anchored_in_the_footings_weaker_concrete(standing):
    keys = {key: value for key, value in PAD.items() if key != "column"} | {"fc": 20, "thickness": 450, "under": "K1"}
    check = one(footing(keys, **standing), "anchorage", "footing")
    assert (check.status, check.required) == ("error", approx(0.7 * 0.24 * 420 * 25 / 20**0.5, rel=1e-3))


def test_a_top_mat_that_carries_uplift_needs_the_least_steel():
    check = one(cap(top="D13-250", forces=[{"Pu": -200}]), "least-steel", "top, bars along x")
    assert (check.status, check.required) == ("error", approx(0.0018 * 2100 * 900))
    assert cap(top="D13-250", forces=[{"Pu": 900}]).ok


def test_moments_that_only_the_factored_forces_have_leave_the_ground_unchecked():
    keys = {"loads": {"dead": 400, "live": 100}, "soil": {"allowable": 200}, "forces": [{"Pu": 600, "Mux": 200}]}
    assert one(pad(**keys), "service-cases").status == "unchecked"
    assert not found(pad(**keys, service=[{"P": 500, "Mx": 140}]), "service-cases")


def test_a_bored_piles_own_concrete_has_a_least_grade():
    check = one(footing(CAP | {"piles": BORED | {"fc": 15}}), "concrete-grade", "piles")
    assert (check.status, check.required, check.provided) == ("error", 17, 15)


def test_a_cap_under_a_special_column_is_special_too():
    keys = {key: value for key, value in CAP.items() if key != "column"} | {"piles": BORED, "under": "K1"}
    check = one(footing(keys, columns=[COLUMN | {"system": "SRPMK"}]), "hoop-spacing", clause="18.13.4.3")
    assert (check.status, check.required) == ("error", 6 * 19)


def test_a_plain_bar_beside_deformed_ones_has_its_own_grade():
    keys = {"size": "1600x1600", "thickness": 350, "column": "300x300", "fy": 420, "forces": [{"Pu": 750}]}
    result = pad(**keys, bottom={"x": "D13-150", "y": "P12-150"})
    force = 11 * 113.1 * 280
    check = one(result, "flexure", "bottom, bars along y")
    assert (check.status, check.provided) == ("error", approx(0.9 * force * (256 - force / 68000) / 1e6, rel=1e-3))
    assert one(result, "least-steel", "along y").required == approx(0.002 * 1600 * 350)
    assert one(result, "anchorage", "along y").status == "unchecked"
    assert {(str(bars.size), bars.fy) for bars in cage(result).bars} == {("D13", 420), ("P12", 280)}


@pytest.mark.parametrize(
    ("load", "pressure"),
    [
        ({"My": 160, "signed": True}, 400 / 3.6 + 10.8),  # the moment undoes the offset
        ({"My": 142, "V_width": 40, "signed": True}, 400 / 3.6 + 10.8),
        ({"My": 178, "V_width": -40, "signed": True}, 400 / 3.6 + 10.8),
        ({"My": -160, "signed": True}, 2 * 438.88 / (3 * 1.5 * (1.2 - 320 / 438.88))),
        ({"My": 160}, 2 * 438.88 / (3 * 1.5 * (1.2 - 320 / 438.88))),
    ],
)
def test_a_signed_moment_acts_one_way(load, pressure):
    keys = {"size": "2400x1500", "thickness": 450, "offset": [-400, 0], "soil": {"allowable": 150}}
    assert one(pad(**keys, service=[{"P": 400} | load]), "soil-pressure").provided == approx(pressure, rel=1e-3)


def test_a_signed_factored_moment_acts_one_way():
    result = pad(size="1500x2400", offset=[0, -400], forces=[{"Pu": 540, "Mux": 216, "signed": True}])
    assert one(result, "flexure", "bottom, bars along y").required == approx(540 / 2.4 * 1.4**2 / 2, rel=1e-3)


LONG_WALL = {"name": "F1", "fc": 25, "wall": "5600x300", "thickness": 1300}
EIGHT = {"diameter": 600, "edge": 700, "at": [[x, y] for x in (-2700, -900, 900, 2700) for y in (-1200, 1200)]}


def test_the_end_piles_of_a_wall_load_their_own_strip():
    keys = LONG_WALL | {"piles": EIGHT, "forces": [{"Pu": 6000, "Muy": 18000}]}
    light = footing(keys | {"bottom": "D22-150", "top": "D22-150"})
    assert [check.where for check in light.errors] == ["bottom, bars along y, most loaded strip"]
    # The pile has 6000/8 + 18000 × 2.7/32.4 kN, 1.05 m from the face; its strip is 1.6 m wide and 1.75 m long.
    weight = 1.2 * 24 * 1.3
    moment = (750 + 1500 + weight * 6.8 * 3.8 / 8) * 1.05 - weight * 1.6 * 1.75**2 / 2
    assert light.errors[0].required == approx(moment, rel=1e-3)
    # Only 0.5 + (1050 − d)/600 of that pile lies beyond d.
    d = 1300 - 100 - 11
    shear = one(light, "shear", "strip", "22.5.5.1")
    assert shear.provided == approx(0.75 * 0.17 * 5 * 1.6 * d, rel=1e-3)
    assert footing(keys).ok


def test_the_end_of_a_wall_on_soil_loads_its_own_strip():
    keys = LONG_WALL | {"size": "6000x1800", "thickness": 500, "bottom": "D16-150"}
    result = footing(keys | {"forces": [{"Pu": 2160, "Muy": 1080}]})
    # 200 ± 100 kPa; over the last 1.5 m it averages 275.
    assert one(result, "flexure", "bottom, bars along y, most").required == approx(275 * 1.5 * 0.75**2 / 2, rel=1e-3)
    assert not [check for check in footing(keys | {"forces": [{"Pu": 2160}]}).checks if "strip" in check.where]


def test_a_special_wall_whose_end_lifts_needs_a_top_mat():
    keys = LONG_WALL | {"wall": "4000x300", "size": "8000x3000", "thickness": 1000, "system": "SRPMK"}
    lifting, pressed = ([{"Pu": 1500, "Muy": moment}] for moment in (1010, 990))  # the kern ends at 4/6 m
    check = one(footing(keys | {"bottom": "D25-200", "forces": lifting}), "least-steel", "top, bars along x")
    assert (check.status, check.clause, check.required) == ("error", "18.13.2.4", approx(5400))
    assert footing(keys | {"bottom": "D25-200", "forces": pressed}).ok
    assert one(footing(keys | {"forces": lifting}), "least-steel", "top, bars along x").status == "ok"


@pytest.mark.parametrize(
    ("keys", "unchecked"),
    [
        ({"forces": [{"Pu": 900, "Mux": 99}], "service": [{"P": 600, "Mx": 100}]}, {"lateral-load"}),
        ({"forces": [{"Pu": 900, "Mux": 100}], "service": [{"P": 600, "Mx": 100}]}, set()),
        ({"forces": [{"Pu": 900, "Mux": 100}], "service": [{"P": 600, "Mx": 49}]}, {"service-cases"}),
        ({"forces": [{"Pu": 900, "Mux": 100}], "service": [{"P": 450, "Mx": 50}]}, set()),
        ({"forces": [{"Pu": 900}], "service": [{"P": 440}]}, {"service-cases"}),
        ({"forces": [{"Pu": 900}, {"Pu": -10}], "service": [{"P": 600}]}, {"service-cases"}),
        ({"forces": [{"Pu": 900}], "system": "SRPMM"}, {"lateral-load"}),
        ({"forces": [{"Pu": 900, "Vu": 10}], "system": "SRPMM"}, set()),
    ],
)
def test_loads_that_only_one_list_has_are_unchecked_in_the_other(keys, unchecked):
    said = {check.rule for check in pad(**keys).checks if check.status == "unchecked"}
    assert said & {"lateral-load", "service-cases"} == unchecked


@pytest.mark.parametrize(
    ("keys", "along_x", "factor"),
    [
        ({"development": "shortest"}, "10D13", 1.0),  # 1327 mm², over twice 0.0018 × 1200 × 300
        ({"development": "shortest"}, "8D13", 1.3),
        ({"development": "shortest"}, "11D13", 1.3),  # six of eleven lap together
        ({"development": "shortest", "forces": None}, "10D13", 1.3),
        ({"development": "general"}, "10D13", 1.3),
    ],
)
def test_class_a_laps_need_spare_steel_that_forces_prove(keys, along_x, factor):
    keys = STRIP | {"size": "15000x1200", "bottom": {"x": along_x, "y": "D13-200"}, "forces": [{"Pu": 100}]} | keys
    (lap,) = lines(findings_of(keys), "lap-length", "25.5.2.1")
    ld = 420 * 0.8 * 13 / (1.1 * 5 * 2.5)
    assert (lap.required, lap.provided) == (approx(factor * ld), approx(50 * math.ceil(factor * ld / 50)))


@pytest.mark.parametrize(
    ("load", "clause", "length"),
    [
        ({"Pu": 900}, "25.5.5.1", 0.071 * 420 * 22),
        ({"Pu": 900, "Vu": 5}, "25.5.2.1", 1.3 * 420 * 22 / (1.1 * 5 * 2.5)),
        ({"Pu": 900, "Mux": 5}, "25.5.2.1", 1.3 * 420 * 22 / (1.1 * 5 * 2.5)),
        ({"Pu": -5}, "25.5.2.1", 1.3 * 420 * 22 / (1.1 * 5 * 2.5)),
    ],
)
def test_a_pile_that_is_only_pressed_has_compression_laps(load, clause, length):
    piles = {"diameter": 600, "count": 1, "edge": 600, "length": 7000, "bars": "6D22", "spiral": "D10-300"}
    keys = CAP | {"piles": piles, "stock": 6000, "development": "shortest", "forces": [load]}
    (lap,) = lines(findings_of(keys), "lap-length", clause)
    assert (lap.required, lap.provided) == (approx(length), approx(50 * math.ceil(length / 50)))


def test_shear_is_taken_at_the_face_only_where_the_overhang_is_pulled_down():
    # Two piles pull with 400 kN each, less the cap's weight; they stand 350 from the face, and so count in full.
    result = cap(forces=[{"Pu": 400, "Muy": 1200}], top="D16-150")
    assert one(result, "shear", "along x", "22.5.5.1").required == approx(800, rel=0.02)
    # A cap whose piles are all pressed may hog under its own weight; its shear is still that at d, 871.5 mm out.
    piles = {"diameter": 400, "count": 4, "spacing": 1200, "edge": 2000}
    wide = cap(piles, thickness=1000, top="D16-150", forces=[{"Pu": 1}])
    at_d = 1.2 * 24 * 5.2 * (2.6 - 0.25 - 0.8715)
    assert one(wide, "shear", "along y", "22.5.5.1").required == approx(at_d, rel=1e-3)


def test_the_piles_that_govern_are_the_ones_ringed():
    result = cap({"count": 2, "allowable": 900, "uplift": 900}, service=[{"P": 100, "My": 600, "signed": True}])
    assert (one(result, "pile-load").at[0], one(result, "pile-uplift").at[0]) == (600, -600)


@pytest.mark.parametrize(("spacing", "top", "rings"), [(220, "D13-200", 2), (215, "D13-200", 3), (220, None, 3)])
def test_side_bars_by_spacing_are_counted_between_the_mats(spacing, top, rings):
    # The mats are 660 apart. With no top mat, the last ring is 647 above the bottom one.
    keys = CAP | {"thickness": 899, "piles": {"diameter": 400, "count": 1, "edge": 450}, "side": f"D13-{spacing}"}
    (line,) = (line for line in lines(findings_of(keys | {"top": top}), "called-for", "") if not line.unit)
    assert (line.required, line.provided) == (rings, rings)


def test_plain_concrete_carries_an_overhang_that_leaves_the_soil():
    check = one(pad(forces=[{"Pu": 100, "Muy": 120}]), "flexure", "top, bars along x", "14.5.2.1")
    assert (check.required, check.provided) == approx((1.2 * 24 * 0.8**2 / 2, 0.6 * 0.42 * 5 * 2 * 450**2 / 6e3), 0.005)
