"""Walls whose verdict turns on one reading of the standard or of statics, each with its arithmetic."""

import pytest
from helpers import cage, failed, found
from pypdf import PdfReader

import betondraw
from betondraw.export import calculations

WALL = {"name": "W", "fc": 25, "cover": 40, "length": 2000, "thickness": 200, "heights": [2000], "footing": 800}
WALL |= {"vertical": "D13-200", "horizontal": "D13-200"}
SPECIAL = {"system": "SRPMK", "thickness": 300}
DESIGNED = {"vertical": None, "horizontal": None}


def wall(code="SNI 2847:2019", **keys):
    given = {key: value for key, value in (WALL | keys).items() if value is not None}
    return betondraw.check({"language": "en", "code": code, "walls": [given]})


def line(result, rule, clause=None):
    return found(result, rule, clause=clause)[0]


def forces(pu, mu, vu, **across):
    return {"Pu": pu, "Mu": mu, "Vu": vu, **across}


def working(result, folder):
    calculations.write(result._job, folder)
    return "".join(page.extract_text() for page in PdfReader(folder / "calculations.pdf").pages)


@pytest.mark.parametrize(
    ("mu", "vu", "vc"),
    [
        (4700, 1100, 0.27 * 21**0.5 * 250 * 2440),  # the web cracks first, at 755 kN; at the base it would be 474 kN
        (3200, 750, 0.27 * 21**0.5 * 250 * 2440),
        (4250, 850, (0.05 + 0.1 * 3050 / (5000 - 1525 - 1525)) * 21**0.5 * 250 * 2440),
    ],
)
def test_vc_is_that_of_the_section_half_a_length_above_the_base(mu, vu, vc):
    keys = {"fc": 21, "length": 3050, "thickness": 250, "heights": [6000], "horizontal": "D13-300"}
    result = wall(**keys, forces=forces(0, mu, vu))
    assert line(result, "shear").provided == pytest.approx(0.75 * (vc + 2 * 132.73 / 300 * 420 * 2440) / 1e3, rel=1e-3)


def test_a_plain_bar_counts_and_is_ordered_at_its_own_grade(tmp_path):
    keys = {"length": 3000, "heights": [3500], "vertical": "D16-200", "horizontal": "P10-150"}
    result = wall(**keys, forces=forces(300, 2400, 1200))
    vc = 0.27 * 5 * 200 * 2400 + 300e3 * 0.2
    vs = 2 * 78.54 / 150 * 280 * 2400
    assert line(result, "shear").provided == pytest.approx(0.75 * (vc + vs) / 1e3, rel=1e-3)  # 1059 kN
    assert {(bars.size.plain, bars.fy) for bars in cage(result).bars} == {(True, 280), (False, 420)}
    assert f"Vs = ρt h fy d = 0.00524 × 200 × 280 × 2400 = {vs / 1e3:.0f} kN" in working(result, tmp_path)


def test_plain_hoops_and_vertical_bars_have_their_own_grade_too():
    result = wall(thickness=300, vertical="P12-200", boundary={"length": 400, "bars": "6D16", "ties": "P10-200"})
    assert {(bars.size.plain, bars.fy) for bars in cage(result).bars} == {(True, 280), (False, 420)}


def test_ties_round_much_steel_reach_as_far_as_a_special_element_would():
    keys = {"fc": 30, "length": 6000, "heights": [6000, 6000], "vertical": "D16-250", "displacement": 60}
    boundary = {"length": 300, "bars": "4D25", "ties": "D10-100"}
    result = wall(**SPECIAL | keys, boundary=boundary, forces=forces(5500, 15000, 1000))
    check = line(result, "boundary-length")
    # With the web's steel spread evenly, c/lw = (ω + α)/(2ω + 0.85 β1), where ω = ρ fy/f'c and α = Pu/(f'c Ag).
    omega = 402 / (300 * 250) * 420 / 30
    c = 6000 * (omega + 5500e3 / (30 * 1.8e6)) / (2 * omega + 0.85 * 0.836)
    assert (check.status, check.clause) == ("error", "18.10.6.5")
    assert check.required == pytest.approx(c - 600, rel=0.04)


def test_design_gives_those_ties_their_length():
    keys = {"fc": 30, "length": 8000, "heights": [8000, 8000], "footing": 1200, "displacement": 80}
    result = wall(**SPECIAL | DESIGNED | keys, forces=forces(6000, 44000, 2200))
    assert result.ok
    assert found(result, "boundary-length", "ok", "18.10.6.5")


@pytest.mark.parametrize(
    ("code", "length", "height", "is_pier"),
    [("2019", 1800, 3600, True), ("2019", 1810, 3700, False), ("2019", 1800, 3590, False), ("2013", 1200, 3000, True)],
)
def test_a_pier_is_narrow_and_twice_as_high_as_long(code, length, height, is_pier):
    result = wall(f"SNI 2847:{code}", **SPECIAL, length=length, heights=[height])
    assert bool(found(result, "hoop-spacing", "error")) == is_pier
    assert [check.status for check in found(result, "capacity-shear")] == (["unchecked"] if is_pier else [])


def test_only_special_walls_since_2013_have_piers():
    assert not found(wall("SNI 03-2847-2002", **SPECIAL, length=1200, heights=[3000]), "wall-pier")
    assert not found(wall(length=1000, heights=[3000]), "wall-pier")


def test_a_pier_between_two_doors_is_found():
    doors = [{"x": x, "width": 600, "height": 1700} for x in (1000, 2400)]
    result = wall(**SPECIAL, length=4000, heights=[2600], openings=doors)
    assert [check.where for check in found(result, "wall-pier")] == ["storey 1, pier from x = 1600"]
    assert {rule for rule, clause in failed(result) if clause == "18.10.8.1"} == {"hoop-spacing"}


def test_a_pier_takes_the_shear_of_its_two_hinges(tmp_path):
    result = wall(**SPECIAL, length=1200, heights=[3000], horizontal="D13-150", forces=forces(0, 300, 200))
    pull = 14 * 132.7 * 525
    c = pull / (0.85 * 25 * 0.85 * 300 + 2 * pull / 1200)
    assert line(result, "capacity-shear").required == pytest.approx(2 * pull * (1200 - c) / 2 / 3000 / 1e3, rel=0.04)
    assert f"Ve = {line(result, 'capacity-shear').required:.0f} kN" in working(result, tmp_path)


@pytest.mark.parametrize("pu", [200, 1500])
def test_a_pier_is_designed_with_hoops(pu):
    result = wall(**SPECIAL | DESIGNED, length=1200, heights=[3000], footing=1000, forces=forces(pu, 250, 150))
    assert result.ok
    assert found(result, "horizontal-ends", "ok", "18.10.8.1")


def test_a_low_wall_is_designed_with_as_much_vertical_steel_as_horizontal():
    result = wall(**SPECIAL | DESIGNED, length=3000, forces=forces(500, 800, 1500))
    assert result.ok
    # 1500 kN/(0.6 × 900 000 mm²) = 0.25 × 5 + 420 ρt
    assert line(result, "vertical-ratio", "18.10.4.3").provided >= 100 * (1500 / 540 - 1.25) / 420


@pytest.mark.parametrize(("height", "applies"), [(4000, True), (4010, False)])
def test_that_is_asked_up_to_twice_its_length(height, applies):
    result = wall(**SPECIAL, heights=[height], horizontal="D13-150")
    assert (("vertical-ratio", "18.10.4.3") in failed(result)) == applies


def test_a_moment_across_is_magnified_in_a_wall_that_is_stocky_without_it(tmp_path):
    """lu/r = 2000/60. Pc = π² × 0.25 × 23 500 × 1.333e9/1600² = 30 200 kN."""
    assert line(wall(forces=forces(2000, 0, 0)), "wall-slenderness").clause == "6.2.5"
    result = wall(forces=forces(2000, 0, 0, Mu_across=150))
    assert line(result, "wall-slenderness", "6.6.4.5.2").required == pytest.approx(150 / (1 - 2000 / 22650), rel=1e-3)
    assert "Pc = 30200 kN" in working(result, tmp_path)


@pytest.mark.parametrize(
    ("height", "across", "clause"),
    [(2050, 0, "11.5.3.1"), (1320, 70, "6.2.5"), (1330, 66, "11.5.3.1"), (1330, 67, "6.2.6")],
)
def test_the_method_for_slenderness_turns_on_lu_over_r_and_the_middle_third(height, across, clause):
    result = wall(heights=[height], forces=forces(2000, 0, 0, Mu_across=across))
    assert line(result, "wall-slenderness").clause == clause


def test_design_allows_for_the_magnified_moment():
    result = wall(**DESIGNED, heights=[4000], forces=forces(1000, 0, 0, Mu_across=118, Vu_across=0))
    assert result.ok
    assert found(result, "wall-slenderness", "ok", "6.6.4.5.2")


@pytest.mark.parametrize(
    ("keys", "taken"),
    [
        ({"forces": forces(100, 900, 50)}, (900 - 100 * 1.0) / 2),
        ({"forces": forces(100, 900, 50), "heights": [2000, 2000]}, (900 - 100 * 1.0) / 4),
        (
            {"heights": [2000, 2000], "storeys": [{"forces": forces(300, 900, 50)}, {"forces": forces(100, 200, 50)}]},
            (900 - 200 - 200 * 1.0) / 2,
        ),
    ],
)
def test_shear_is_at_least_what_balances_the_moments(keys, taken):
    result = wall(**keys)
    assert line(result, "shear", "11.5.4").required == pytest.approx(taken)
    assert f"{taken:.0f} kN is taken" in found(result, "shear", "warning")[0].message


def test_a_shear_that_balances_them_is_taken_as_given():
    assert not found(wall(forces=forces(100, 900, 400)), "shear", "warning")


@pytest.mark.parametrize("shape", [{}, {"shape": "L", "flange": {"length": 1000}}])
def test_a_shear_across_that_is_left_out_is_not_passed(shape):
    assert found(wall(**shape, forces=forces(500, 100, 50, Mu_across=20)), "shear", "unchecked")
    assert not found(wall(**shape, forces=forces(500, 100, 50, Mu_across=20, Vu_across=0)), "shear", "unchecked")


@pytest.mark.parametrize(
    ("keys", "lap"),
    [
        ({"forces": forces(600, 199, 100)}, 0.071 * 420 * 13),
        ({"forces": forces(600, 201, 100)}, 1.3 * 420 * 0.8 * 13 / (1.1 * 5 * 2.5)),  # past the kern, at lw/6
        ({"forces": [forces(600, 100, 100), forces(100, 100, 100)]}, 413),
        ({"forces": forces(600, 100, 100, Mu_across=9), "heights": [1300]}, 388),
        ({"forces": forces(600, 100, 100, Mu_across=11), "heights": [1300]}, 413),
        ({"forces": forces(600, 100, 100, Mu_across=9)}, 413),  # slenderness adds to the moment
        ({}, 413),
        ({"forces": forces(600, 100, 100), "system": "SRPMK", "thickness": 300}, 1.25 * 413),
        ({"forces": forces(600, 100, 100), "development": "simplified"}, 1.3 * 420 * 13 / (2.1 * 5)),
    ],
)
def test_the_shortest_lap_is_in_compression_only_where_no_combination_pulls(keys, lap):
    result = wall(**{"development": "shortest", "cover": 30} | keys)
    assert result.ok
    (placed,) = {bars.path.end[2] for bars in cage(result).bars if bars.role == "dowel"}
    assert lap <= placed < lap + 60  # rounded up, and then lengthened to give the starter a round leg


@pytest.mark.parametrize(("mu", "clause"), [(195, "25.5.5.1"), (205, "25.5.2.1")])
def test_the_kern_of_a_t_is_that_of_its_web_tip(mu, clause):
    """A = 0.56 m², the centroid is 1.257 m from the tip, and I = 0.2264 m⁴: 622 kN holds 200 kNm."""
    result = wall(shape="T", flange={"length": 1000}, development="shortest", forces=forces(622, mu, 100))
    assert [check.clause for check in found(result, "lap-length") if "vertical" in check.where] == [clause]


def test_a_lap_that_reaches_the_head_of_a_low_storey_counts_once():
    keys = {"vertical": "D19-300", "forces": forces(0, 100, 100)}
    low = wall(**keys, heights=[900, 3000])
    assert line(low, "axial-flexure").provided == pytest.approx(line(wall(**keys), "axial-flexure").provided, rel=0.02)


def test_bars_that_end_beside_a_door_are_not_counted_through_it():
    door = {"x": 1200, "width": 600, "height": 1000, "storey": 2}
    keys = {"thickness": 300, "length": 3000, "heights": [2000, 2000], "openings": door, "forces": forces(0, 100, 100)}
    boundary = {"length": 700, "bars": "10D19", "ties": "D10-200"}
    fewer = wall(**keys, boundary=boundary, storeys=[{}, {"boundary": {"bars": "6D19"}}])
    few = wall(**keys, boundary=boundary | {"bars": "6D19"})
    strengths = [found(result, "axial-flexure")[1].provided for result in (fewer, few)]
    assert strengths[0] == pytest.approx(strengths[1], rel=0.02)


@pytest.mark.parametrize(
    ("given", "cure"),
    [(forces(50, 9000, 0), "lengthen the wall"), (forces(50, 100, 0, Mu_across=400, Vu_across=0), "Thicken the wall")],
)
def test_the_cure_for_bending_is_for_the_direction_that_fails(given, cure):
    assert cure in found(wall(forces=[given]), "axial-flexure", "error")[0].message


def test_the_top_bar_on_the_hoops_has_its_whole_cover():
    boundary = {"length": 900, "bars": "12D22", "ties": "D10-100"}
    result = wall(**SPECIAL, horizontal="D13-200", boundary=boundary)
    assert line(result, "cover").provided >= 40
