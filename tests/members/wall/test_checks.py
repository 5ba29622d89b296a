"""Walls against a published design, hand calculations, and the limits of each rule.

The hotel is the 18-storey Hotel Dafam, Surabaya, of a published thesis; its figures hold to 0.5 %.
"""

import math
from itertools import pairwise

import pytest
from helpers import cage, failed, found
from measuring import inside_cover, overlaps

import betondraw
from betondraw.core.world import in_world
from betondraw.sni import walls
from betondraw.sni.editions import SNI_2013, SNI_2019

WALL = {"name": "SW", "fc": 35, "system": "SRPMK", "length": 4000, "thickness": 300, "heights": [4000, 4000, 4000]}
WALL |= {"footing": 1000, "vertical": "D13-200", "horizontal": "D13-200"}
ELEMENT = {"length": 700, "bars": "12D22", "ties": "D13-100"}
HOTEL = {"fy": 400, "cover": 40, "heights": [5500, 6600], "vertical": "D22-300", "horizontal": "D16-200"}


def wall(code="SNI 2847:2019", **keys):
    given = {key: value for key, value in (WALL | keys).items() if value is not None}
    return betondraw.check({"language": "en", "code": code, "walls": [given]})


def first(result, rule, clause=None):
    return found(result, rule, clause=clause)[0]


@pytest.mark.parametrize(
    ("lw", "h", "mu", "vu", "cap", "vc", "vs", "vn", "one_curtain"),
    [
        (5600, 250, 16146, 1050.678, 5466, 1755, 1801, 3659, 1408),
        (4725, 300, 21521.5, 1035.007, 5535, 1157, 1519, 3325, 1426),
    ],
)
def test_the_hotels_shear_strengths(lw, h, mu, vu, cap, vc, vs, vn, one_curtain):
    ratio = math.pi * 8**2 / (h * 200)
    ours = (
        walls.most_special_shear(lw * h, 35),
        walls.concrete_shear(lw, h, 35, 15829.8e3, mu * 1e6, vu * 1e3),
        walls.steel_shear(lw, h, ratio, 400, SNI_2013),
        walls.special_shear(lw * h, 65300 / lw, 35, ratio, 400, SNI_2013),
        walls.one_curtain_shear(lw * h, 35),
    )
    assert [value / 1e3 for value in ours] == pytest.approx([cap, vc, vs, vn, one_curtain], rel=0.005)


def test_the_hotels_limit_of_the_neutral_axis():
    assert walls.confining_depth(4725, 65300, 47.1, SNI_2013) == pytest.approx(1125)
    assert walls.confining_depth(4725, 65300, 47.1, SNI_2019) == pytest.approx(4725 / (600 * 1.5 * 0.005))


@pytest.mark.parametrize(
    ("code", "length", "thickness", "clauses"),
    [
        ("SNI 2847:2013", 5600, 250, set()),
        ("SNI 2847:2013", 4725, 300, {"14.3.4"}),
        ("SNI 2847:2019", 5600, 250, {"18.10.2.2"}),
        ("SNI 2847:2019", 4725, 300, {"11.7.2.3", "18.10.2.2"}),
    ],
)
def test_the_hotels_single_curtain_is_caught(code, length, thickness, clauses):
    result = wall(
        code, **HOTEL, length=length, thickness=thickness, curtains=1, forces={"Pu": 9049, "Mu": 9000, "Vu": 1035}
    )
    assert {check.clause for check in found(result, "curtains", "error")} == clauses


def test_the_hotels_shear_strength_is_measured_on_the_placed_bars():
    result = wall(**HOTEL, length=5600, thickness=250, curtains=1, forces={"Pu": 9049, "Mu": 16146, "Vu": 1050.678})
    assert first(result, "shear").provided == pytest.approx(0.75 * 3659, rel=0.005)


def test_phi_falls_where_shear_gives_way_before_bending():
    vn = 4000 * 300 * (0.17 * 35**0.5 + 2 * math.pi * 6.5**2 / (300 * 200) * 420) / 1e3
    ductile, brittle = (wall(boundary=ELEMENT, forces={"Pu": 1000, "Mu": mu, "Vu": 1500}) for mu in (9000, 2000))
    assert [first(one, "shear").provided for one in (ductile, brittle)] == pytest.approx(
        [0.75 * vn, 0.6 * vn], rel=1e-3
    )


def by_hand(bars, strips, fc, pu):
    """φMn and c with the left end compressed. `strips` are (start, end, width) of the concrete."""
    left, beta = strips[0][0], 0.85 - 0.05 * (fc - 28) / 7
    centroid = sum((b - a) * w * (a + b) / 2 for a, b, w in strips) / sum((b - a) * w for a, b, w in strips)
    low, high = 1.0, 5000.0
    for _ in range(50):
        c = (low + high) / 2
        edge = left + beta * c
        forces = [(0.85 * fc * w * (min(b, edge) - a), (a + min(b, edge)) / 2) for a, b, w in strips if a < edge]
        forces += [
            (area * (max(-420, min(420, 600 * (1 - (x - left) / c))) - 0.85 * fc * (x < edge)), x) for x, area in bars
        ]
        strain = 0.003 * ((max(x for x, _ in bars) - left) / c - 1)
        phi = min(0.9, max(0.65, 0.65 + 0.25 * (strain - 0.0021) / 0.0029))
        low, high = (c, high) if phi * sum(force for force, _ in forces) < pu else (low, c)
    return phi * sum(force * (centroid - x) for force, x in forces) / 1e6, c


@pytest.mark.parametrize("pu", [-500, 3000, 14000])
@pytest.mark.parametrize("flange", [0, 1800])
def test_bending_strength_is_that_of_the_real_section(pu, flange):
    shape = {"shape": "T", "flange": {"length": flange}} if flange else {}
    result = wall(**shape, heights=[4000], boundary=ELEMENT, forces={"Pu": pu, "Mu": 1000, "Vu": 100})
    bars = [(bar.at[0], bar.bars.size.area) for bar in cage(result).cut(3000)]
    strips = [(-2000, -1700, flange or 300), (-1700, 2000, 300)]
    mirrored = [(-x, area) for x, area in bars], [(-b, -a, w) for a, b, w in strips[::-1]]
    weakest = min(by_hand(bars, strips, 35, pu * 1e3)[0], by_hand(*mirrored, 35, pu * 1e3)[0])
    assert first(result, "axial-flexure").provided == pytest.approx(weakest, rel=0.005)


@pytest.mark.parametrize(("mu", "needed"), [(3500, False), (3700, True)])
def test_elements_are_needed_above_a_fifth_of_fc(mu, needed):
    """3000 kN on 1.2 m² and 3600 kNm on 0.8 m³ make 7 MPa."""
    result = wall(forces={"Pu": 3000, "Mu": mu, "Vu": 300})
    assert (("boundary-length", "18.10.6.4") in failed(result)) == needed


def test_the_displacement_gives_the_elements_length_and_height():
    forces = {"Pu": 6000, "Mu": 10000, "Vu": 500}
    result = wall(boundary=ELEMENT, displacement=120, forces=forces)
    bars = [(bar.at[0], bar.bars.size.area) for bar in cage(result).cut(3000)]
    c = by_hand(bars, [(-2000, 2000, 300)], 35, 0.9 * 6000e3)[1]
    lengths = found(result, "boundary-length", clause="18.10.6.4")
    assert lengths[0].required == pytest.approx(max(c - 400, c / 2), rel=0.01)
    assert {check.where.split(",")[0] for check in lengths} == {"storey 1", "storey 2"}  # Mu/4Vu is 5 m


def test_confinement_counts_the_legs_that_stand():
    result = wall(boundary=ELEMENT, forces={"Pu": 3000, "Mu": 8000, "Vu": 900})
    along = 0.3 * (700 * 300 / (660 * 220) - 1) * 35 / 420 * 220 * 100
    assert result.ok
    check = first(result, "confinement")
    assert (check.required, check.provided) == pytest.approx((along, 2 * math.pi * 6.5**2), rel=0.01)
    thin = wall(boundary=ELEMENT | {"ties": "2D10-150"}, forces={"Pu": 3000, "Mu": 8000, "Vu": 900})
    assert {"confinement", "hoop-spacing", "held-spacing"} <= {rule for rule, _ in failed(thin)}


def test_laps_are_longer_where_bars_yield():
    result = wall(boundary=ELEMENT)
    lap = 1.3 * 420 * 22 / (1.7 * 35**0.5)
    tops = sorted(
        {
            round(bars.path.extent(2)[1] + z)
            for bars in cage(result).bars
            if bars.size.diameter == 22
            for _, _, z in bars.offsets
        }
    )
    least = [1.25 * lap, 4000 + lap, 8000 + lap]
    assert all(0 <= top - needed < 60 for top, needed in zip(tops, least))  # rounded up, and then given a round leg
    assert tops[3:] == [11960]


def test_bars_may_not_stop_where_they_are_still_needed():
    storeys = [{"forces": {"Pu": 1000, "Mu": 9000, "Vu": 900}}]
    storeys += [{"boundary": {"bars": "12D13"}, "forces": {"Pu": 1000, "Mu": 4000, "Vu": 900}}]
    result = wall(heights=[4000, 4000], storeys=storeys, boundary=ELEMENT)
    assert first(result, "bars-run-on").required == pytest.approx(9000 - 5000 * 800 / 4000)
    assert ("bars-run-on", "18.10.2.3") in failed(result)
    assert not found(result, "axial-flexure", "error")


@pytest.mark.parametrize(
    ("keys", "apart"),
    [
        ({"system": "none", "thickness": 200, "vertical": "D16-125", "horizontal": "D13-300"}, 200),
        ({"vertical": "D22-200", "boundary": ELEMENT, "openings": {"x": 1200, "width": 600, "height": 700}}, 300),
    ],
)
def test_a_web_with_over_one_per_cent_gets_crossties(keys, apart):
    result = wall(**{"length": 3000, "heights": [2000]} | keys)
    own = cage(result)
    assert result.ok and inside_cover(own) and overlaps(own) <= {"hook-contact"}
    web = [bars for bars in own.bars if bars.role == "crosstie" and abs(bars.path.start[0]) < 790]
    levels = sorted(offset[2] for bars in web for offset in bars.offsets)
    assert max(b - a for a, b in pairwise([0, *levels, 2000])) <= apart  # the thickness governs (25.7.2.1)
    assert first(result, "untied-ratio").status == "note"


@pytest.mark.parametrize(
    "keys",
    [
        {"thickness": 250, "length": 2500, "shape": "T", "forces": {"Pu": 1875, "Mu": 1172, "Vu": 750}},
        {"thickness": 400, "length": 3000, "shape": "L", "forces": {"Pu": 3600, "Mu": 4050, "Vu": 1440}},
    ],
)
def test_a_flanged_wall_is_designed_within_the_limits_of_spacing(keys):
    designed = {"fc": 25, "flange": {"length": 2000}, "heights": [3500] * 2, "vertical": None, "horizontal": None}
    assert not failed(wall(**designed | keys))


def test_a_thin_junctions_one_bar_serves_both_curtains():
    keys = {"system": "none", "thickness": 200, "cover": 40, "shape": "T", "flange": {"length": 2000}}
    assert not failed(wall(**keys, heights=[3000] * 2, vertical="D16-250"))


def test_a_web_with_less_gets_none():
    assert "crosstie" not in {bars.role for bars in cage(wall(system="none", vertical="D19-200", heights=[2000])).bars}


def test_nothing_that_needs_forces_passes_without_them():
    result = wall(boundary=ELEMENT)
    assert result.ok
    assert {check.status for rule in ("axial-flexure", "shear", "boundary-need") for check in found(result, rule)} == {
        "unchecked"
    }


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"vertical": None}, "`vertical` is missing"),
        ({"heights": None}, "give `heights`"),
        ({"shape": "L"}, "has a flange"),
        ({"boundary": ELEMENT | {"length": 2500}}, "at most 2000"),
        ({"boundary": ELEMENT | {"bars": "7D22"}}, "even number"),
        ({"storeys": [{"repeat": 2}]}, "3 `heights` and 2 `storeys`"),
        ({"openings": {"x": 100, "width": 900, "height": 2100}}, "cuts into an end"),
        ({"openings": {"x": 1500, "width": 900, "height": 3900}}, "no lintel"),
        ({"vertical": "D13-100/200"}, "two spacings"),
    ],
)
def test_bad_input_names_its_cure(keys, words):
    with pytest.raises(betondraw.InputError, match=words):
        wall(**keys)


def test_a_building_gives_a_wall_its_length_and_storeys():
    kind = {key: value for key, value in WALL.items() if key not in ("length", "heights")}
    grid = {"x": {"A": 0, "B": 5000}, "y": {"1": 0, "2": 6000}}
    building = {"grid": grid, "levels": {"G": 0, "L2": 4000, "R": 7500}}
    building["walls"] = [{"type": "SW", "along": "B", "between": ["1", "2"]}]
    result = betondraw.check({"walls": [kind], "building": building})
    own = in_world(cage(result), *result._job.project.building.placements.values()).own_concrete
    assert result.ok
    assert (own.section(100).bounds, own.levels) == ((4850, 0, 5150, 6000), [0, 4000, 7500])


def coupling_beam(clear, **forces):
    keys = {
        "name": "CB",
        "use": "coupling-beam",
        "fc": 35,
        "system": "SRPMK",
        "section": "350x700",
        "supports": "wall 900",
    }
    keys |= {"spans": [clear + 900], "top": "3D19", "bottom": "3D19", "stirrups": "3D13-100"}
    keys |= {"forces": {"Mu_neg": 150, "Mu_pos": 150, "Vg": 10, **forces}} if forces else {}
    return betondraw.check({"language": "en", "beams": [keys]})


def test_a_short_coupling_beam_under_high_shear_needs_diagonal_bars():
    check = first(coupling_beam(1200, Vu=500), "diagonal-bars")
    assert (check.status, check.clause) == ("error", "18.10.7.2")
    assert check.required == pytest.approx(0.33 * 35**0.5 * 350 * 700 / 1e3, rel=1e-3)
    assert "diagonal" in check.message
    assert first(coupling_beam(1200, Vu=450), "diagonal-bars").status == "ok"
    assert first(coupling_beam(1200), "diagonal-bars").status == "unchecked"


def test_a_longer_coupling_beam_is_a_frame_beam_free_of_the_least_span():
    result = coupling_beam(1800, Vu=200)
    assert result.ok
    assert first(result, "diagonal-bars").clause == "18.10.7.3"
    assert found(result, "hoop-spacing", "ok", "18.6.4.4")
    assert found(result, "capacity-shear", "ok")


def edge_stress(result, where):
    note = next(check for check in found(result, "boundary-need") if check.where == f"storey 1, {where}")
    return float(note.message.split("stress of ")[1].split()[0])


def test_an_l_bends_askew_and_a_corner_takes_both_moments():
    # Web 4 × 0.3 m and flange 1.7 × 0.3 m: A = 1.71 m², with its centroid 1.448 and 0.448 m from the outer corner.
    lever = 1.2 * 0.51 / 1.71
    ixx, iyy, ixy = 1.6 + 0.0038 + lever * 1.85**2, 0.009 + 0.1228 + lever, -lever * 1.85
    keys = {"flange": {"length": 2000}, "heights": [8000, 8000]}
    tip = 3 / 1.71 + 4.5 * (2.552 * iyy + 0.148 * ixy) / (ixx * iyy - ixy**2)  # 7.2 MPa, where Mc/I gives 5.8
    result = wall(shape="L", **keys, forces={"Pu": 3000, "Mu": 4500, "Vu": 300})
    assert edge_stress(result, "web, right end") == pytest.approx(tip, abs=0.051)
    result = wall(shape="T", **keys, forces={"Pu": 3000, "Mu": 6000, "Vu": 300, "Mu_across": 600})
    corner = 3 / 1.71 + 6 * 1.448 / ixx + 0.6 * 1.0 / (0.2 + 0.0083)
    assert edge_stress(result, "web, left end") == pytest.approx(corner, abs=0.051)


def test_a_callout_may_count_its_two_curtains():
    assert wall(vertical="2D16-200").schedule.equals(wall(vertical="D16-200").schedule)
    with pytest.raises(betondraw.InputError, match="make them agree"):
        wall(vertical="2D16-200", curtains=1)
