"""Given moments, drops, openings and ribs that once could pass what statics or the code forbid."""

import pytest
from helpers import cage, failed, found

import betondraw

LOADS = {"dead": 1.5, "live": 2.5}
STRIP = {"thickness": 150, "x": [4300], "y": [2000], "beams": {"x": "300x600", "y": "free"}, "loads": LOADS}
RIBS = {"along": "x", "width": 150, "spacing": 750, "topping": 80}
RIBBED = {"thickness": 380, "x": [6000], "y": [3000], "beams": "300x600", "ribs": RIBS, "loads": LOADS}


def slab(**keys):
    return betondraw.check({"language": "en", "slabs": [{"name": "S1", "fc": 25} | keys]})


def at(result, rule, where):
    return next(check for check in found(result, rule) if check.where == where and check.required is not None)


def about(value):
    return pytest.approx(value, rel=0.006)


def warned(result):
    return [check.where for check in found(result, "flexure", "warning")]


def along_x(hogging, sagging):
    return {"x": {"Mu_neg": hogging, "Mu_pos": sagging}}


def test_a_cantilever_carries_its_own_moment_whatever_is_given():
    keys = {"thickness": 250, "x": [4000, 2600], "y": [4000], "loads": {"dead": 2.5, "live": 4.79}}
    keys["beams"] = {"x": ["300x600", "300x600", "free"], "y": "300x600"}
    low = slab(**keys, moments=along_x(12, 10))
    assert at(low, "flexure", "B/1-2, top bars along x").required == about(17.864 * 2.45**2 / 2)
    assert warned(low) == ["B/1-2, top bars along x"] and not low.errors
    high = slab(**keys, moments=along_x([12, 70, 0], 10))
    assert at(high, "flexure", "B/1-2, top bars along x").required == 70 and not warned(high)
    assert found(high, "bar-spacing", clause="24.3.2")


@pytest.mark.parametrize(("sagging", "used", "warning"), [(10, 14.24, True), (13.5, 14.24, False), (16, 16, False)])
def test_a_one_way_span_makes_up_its_free_moment(sagging, used, warning):
    result = slab(**STRIP, moments=along_x([-2, -10], sagging))  # 10.12 × 4² / 8 = 20.24, less the mean of 6
    assert at(result, "flexure", "A-B/1-2, bottom bars along x").required == about(used)
    assert bool(warned(result)) == warning
    assert at(result, "shear", "B/1-2, top bars along x").required == about(10.12 * (2 - 0.125) + 8 / 4)


def test_a_two_way_panel_must_stand_on_its_yield_lines():
    given = {"Mu_neg": 1, "Mu_pos": 2}
    result = slab(**STRIP | {"y": [4300], "beams": "300x600"}, moments={"x": given, "y": given})
    assert at(result, "flexure", "A-B/1-2, bottom bars along y").required == about(10.12 * 4**2 / 24 - 1)
    oblong = slab(**STRIP | {"y": [6300], "beams": "300x600"}, moments={"x": given, "y": given})
    # The load does 10.12 × 4 × (18 − 4) / 6 of work, and each kNm/m does 6 + 4.
    assert at(oblong, "flexure", "A-B/1-2, bottom bars along x").required == about(94.45 / 10 - 1)


def test_a_slab_on_columns_makes_up_mo_each_way():
    given = {"Mu_neg": [4, 8], "Mu_pos": 10}
    result = slab(thickness=200, x=[5000], y=[5000], columns="500x500", loads=LOADS, moments={"x": given, "y": given})
    mean = 11.56 * 4.5**2 / 8 - 6
    assert at(result, "flexure", "column strip A-B/1, bottom bars along x").required == about(mean * 0.6 * 2.75 / 1.5)
    assert len(warned(result)) == 2


def top_reaches(result):
    tops = [bars for bars in cage(result).bars if (bars.face, bars.role) == ("top", "main")]
    return [bars.path.extent(0) for bars in tops if any(line.exit[0] > 0.999 for line in bars.path.lines)]


def test_a_span_that_hogs_has_top_bars_right_through():
    spans = {"x": [4300, 3300, 4300]}
    result = slab(**STRIP | spans, moments=along_x([3, 18, 18, 3], [11, -6, 11]))
    assert at(result, "flexure", "B-C/1-2, top bars along x").required == 6
    assert any(start < 4300 and end > 7600 for start, end in top_reaches(result)) and not result.errors


def test_a_hogging_span_on_columns_shares_its_moment_as_a_support_does():
    moments = along_x([29, 70, 70, 29], [60, -32, 60]) | {"y": {"Mu_neg": 20, "Mu_pos": 40}}
    result = slab(thickness=280, x=[8000, 5200, 8000], y=[5200], columns="700x700", moments=moments)
    strip = at(result, "flexure", "column strip B-C/1, top bars along x")
    assert strip.required == about(32 * 0.75 * 2950 / 1650) and strip.status == "ok"
    assert any(start < 8000 and end > 13200 for start, end in top_reaches(result))


def test_top_bars_pass_the_inflection_of_given_moments():
    result = slab(**STRIP, moments=along_x(18, 4))
    # The parabola crosses zero at (1 − √(4/22)) / 2 = 0.287 of the span, which is found as 0.3; then ln/16.
    assert at(result, "cut-off", "A/1-2, top bars along x").required == about(0.3 * 4000 + 250)


def test_moments_across_one_way_ribs_are_not_dropped_in_silence():
    result = slab(**RIBBED, moments={"y": {"Mu_neg": 5, "Mu_pos": 5}})
    assert any("across the ribs" in check.message for check in found(result, "flexure", "unchecked"))


@pytest.mark.parametrize(("side", "counted"), [(1600, False), (2200, True)])
def test_a_drop_counts_in_flexure_only_if_it_reaches_a_sixth_of_the_span(side, counted):
    keys = {"thickness": 210, "x": [6500] * 3, "y": [6500] * 3, "columns": "500x500", "loads": {"dead": 1.5, "live": 4}}
    result = slab(**keys, drop={"size": f"{side}x{side}", "depth": 140}, top="D13-150/250", bottom="D13-125/175")
    strip = at(result, "flexure", "column strip B/2, top bars along x")
    # 885 mm²/m at d = 183.5, with a = 17.5. The drop adds its 140 over its share of the strip's 3250.
    extra = 140 * side / 3250 if counted else 0
    assert strip.provided == about(0.9 * 885 * 420 * (183.5 + extra - 8.75) / 1e6)
    assert strip.status == ("ok" if counted else "error")
    least = at(result, "least-steel", "column strip B/2, top bars along x")
    assert least.required == about(1.8 * (210 + extra))


def test_openings_in_a_row_are_judged_together():
    keys = {"thickness": 220, "x": [6000] * 2, "y": [6000] * 2, "columns": "600x600", "bottom": "D13-200"}
    result = slab(**keys, openings=[{"at": [6600, y], "size": "350x350"} for y in (4650, 5150, 6600)])
    assert {(check.required, check.provided) for check in found(result, "opening", "warning")} == {(375, 1050)}


@pytest.mark.parametrize(("x", "most"), [(1500, 2000), (400, 500)])
def test_an_opening_may_fill_two_middle_strips_but_only_a_quarter_of_one(x, most):
    panel = STRIP | {"x": [4000], "y": [4000], "beams": "300x600"}
    result = slab(**panel, openings=[{"at": [x, 1700], "size": "550x600"}])
    assert [check.required for check in found(result, "opening") if check.unit == "mm"] == [most]


def test_a_rib_needs_one_bar_that_develops_fy_in_the_beam():
    result = slab(**RIBBED, bottom="2D19")
    assert failed(result) == {("integrity", "9.8.1.6")}
    assert (result.errors[0].required, result.errors[0].provided) == (about(0.7 * 0.24 * 420 * 19 / 5), 260)
    assert not slab(**RIBBED).errors


def test_a_ribs_hooks_turn_up_in_a_beam_that_is_no_deeper():
    result = slab(**RIBBED | {"beams": "300x380"}, bottom="2D16")
    assert found(result, "integrity", "ok") and not result.errors


def test_ribs_that_are_too_far_apart_are_beams_under_a_slab():
    ribs = RIBS | {"width": 300, "spacing": 1200, "topping": 100}
    result = slab(**RIBBED | {"ribs": ribs, "thickness": 450, "beams": "500x700"})
    assert found(result, "rib-gap", "warning") and not result.errors
    assert at(result, "shear", "A/1-2, top bars along x").provided == about(0.75 * 0.17 * 5 * 0.25 * 425)
    (bars,) = (bars for bars in cage(result).bars if bars.face == "bottom")
    assert bars.path.extent(2)[1] - bars.radius == pytest.approx(-450 + 40)


def test_flexure_counts_only_the_developed_part_of_a_bar():
    result = slab(**STRIP | {"beams": {"x": "160x600", "y": "free"}}, bottom="D13-200", top="D10-200")
    force = 392.7 * 420 * 120 / 201.6  # the hook enters by 120, of its ldh
    top = at(result, "flexure", "A/1-2, top bars along x")
    assert top.provided == about(0.9 * force * (125 - force / 42500) / 1e6)


def test_each_bar_has_the_grade_of_its_type():
    result = slab(**STRIP, fy=420, bottom="P12-100", top="P12-150", distribution="D10-300")
    assert {(bars.size.plain, bars.fy) for bars in cage(result).bars} == {(True, 280), (False, 420)}
    assert at(result, "flexure", "A-B/1-2, bottom bars along x").provided == about(0.9 * 1131 * 280 * 116.55 / 1e6)
    assert {check.status for check in found(result, "anchorage")} == {"unchecked"}


def test_the_shortest_formula_shortens_a_lap():
    result = slab(**STRIP | {"x": [4000] * 4}, bottom="D10-150", development="shortest")
    lap = found(result, "lap-length")[0]
    assert (lap.required, lap.provided) == (about(1.3 * 420 * 0.8 * 10 / (1.1 * 5 * 2.5)), 350 + 2 * 10)  # round pieces


def test_a_waffle_is_as_thick_as_the_solid_slab_of_its_stiffness_asks():
    result = slab(thickness=380, x=[6400], y=[6400], walls=400, ribs=RIBS | {"along": "both"}, bottom="2D13")
    inertia = (80**3 + 0.2 * 300**3) / 12 + 80 * 60 / 140 * 190**2
    solid = 6000 * (0.8 + 420 / 1400) / 45
    assert found(result, "slab-thickness")[0].required == about(solid * 380 / (12 * inertia) ** (1 / 3))


def test_on_columns_the_steel_beside_an_opening_is_that_of_its_strip_and_the_next():
    keys = {"thickness": 200, "x": [5000] * 2, "y": [5000] * 2, "columns": "500x500", "bottom": "D13-200/300"}
    result = slab(**keys, openings=[{"at": [2200, 2000], "size": "500x700"}])
    steel, width = sorted(found(result, "opening"), key=lambda check: check.unit, reverse=True)
    assert steel.required == about((4000 * 663.7 + 2500 * 442.4) / 6500)
    assert (width.required, width.provided, width.at) == (2500, 700, (2450, 2350, 0))


@pytest.mark.parametrize(("start", "share"), [(390, 0.75), (410, 1)])
def test_an_opening_within_2d_of_a_face_takes_its_width_from_the_shear(start, share):
    result = slab(**STRIP, bottom="D13-200", top="D10-200", openings=[{"at": [start, 700], "size": "300x500"}])
    assert at(result, "shear", "A/1-2, top bars along x").provided == about(share * 0.75 * 0.17 * 5 * 125)


def test_fifty_millimetres_behind_a_tail_shorten_its_hook():
    result = slab(**STRIP | {"beams": {"x": "250x600", "y": "free"}}, cover=50, top="D13-200")
    assert found(result, "anchorage", clause="25.4.3.1")[0].required == about(0.7 * 0.24 * 420 * 13 / 5)
