"""Verdicts that depend on statics, on a bar's own grade, or on where a rule does not bind. Worked by hand."""

from dataclasses import replace

import pytest
from beam_cases import Spoiled, checked, cut_back, findings, statuses, told, worst
from helpers import column, found

from betondraw.core.demands import SpanSteel, SteelStation
from betondraw.core.geometry.vectors import X
from betondraw.core.rules import Rule
from betondraw.members.beam.strength.envelope import envelope
from betondraw.sni import beams, lengths
from betondraw.sni.editions import SNI_2002, SNI_2019

SIMPLE = {"supports": "bearing 300"}
CANTILEVER = {"spans": [2250], "supports": [500, "free"]}  # 2000 clear
SWAYED = {"system": "SRPMB", "spans": [3600], "supports": "600x600", "top": "5D22", "bottom": "4D22", "fyt": 280}
SWAYED |= {"stirrups": "D8-90 / D8-250"}
WEIGHT = 0.3 * 0.6 * 24  # kN/m


def demands(keys):
    return envelope(checked(keys).member, 0, SNI_2019)


def errors(keys):
    return {line.rule for line in findings(keys) if line.status == "error"}


@pytest.mark.parametrize("shear", [{"Vu": 220}, {}], ids=["given", "missing"])
def test_sway_moments_need_their_shear_at_midspan(shear):
    line = worst(SWAYED | {"forces": {"Mu_neg": 300, "Mu_pos": "260 / 60"} | shear}, Rule.SHEAR)
    assert (line.status, line.required) == ("error", pytest.approx((300 + 260) / 3.0))


def test_gravity_moments_leave_the_shear_at_a_quarter_unless_the_ends_differ():
    def least(hogging):
        return demands({"forces": {"Mu_neg": hogging, "Mu_pos": 80, "Vu": 100}}).shear.min() / 1e3

    assert (least(150), least("180 / 0 / 15")) == pytest.approx((25, 165 / 5.5))


@pytest.mark.parametrize(
    ("keys", "least", "given"),
    [
        (CANTILEVER | {"forces": {"Mu_neg": 100, "Vu": 40}}, 100 / 2, 40),
        ({"forces": {"Mu_neg": 50, "Mu_pos": 50, "Vu": 80, "Vg": 90}}, 90, 80),
        (SIMPLE | {"forces": {"Mu_pos": 100}, "loads": {"live": 15}}, (1.2 * WEIGHT + 24) * 36 / 8, 100),
        (SIMPLE | {"forces": {"Vu": 50}, "loads": {"live": 15}}, (1.2 * WEIGHT + 24) * (3 - 0.15 - 0.6), 50),
        (CANTILEVER | {"forces": {"Mu_neg": 10}}, 1.4 * WEIGHT * 4 / 2, 10),
        (
            {"forces": {"Mu_neg": "30 / 0 / 30", "Mu_pos": 40}, "loads": {"dead": 20}},
            1.4 * (20 + WEIGHT) * 5.5**2 / 8,
            70,
        ),
    ],
)
def test_forces_that_cannot_all_be_true(keys, least, given):
    line = worst(keys, Rule.STATICS)
    assert (line.status, line.required, line.provided) == ("warning", pytest.approx(least), pytest.approx(given))


def test_a_determinate_span_is_checked_for_the_greater_of_its_forces_and_its_loads():
    envelope = demands(SIMPLE | {"forces": {"Mu_pos": 100, "Vu": 50}, "loads": {"live": 15}})
    load = 1.2 * WEIGHT + 24
    assert (envelope.sagging.max() / 1e6, envelope.shear.max() / 1e3) == pytest.approx((load * 4.5, load * 2.25))
    assert demands(CANTILEVER | {"forces": {"Mu_neg": 100, "Vu": 40}}).shear.min() == pytest.approx(50e3)


def test_shear_at_stations_is_at_least_the_slope_of_the_moments():
    stations = [{"at": 0, "Mu_neg": 150, "Vu": 20}, {"at": 2000, "Vu": 20}, {"at": 6000, "Mu_pos": 60, "Vu": 20}]
    keys = {"forces": {"stations": stations}}
    assert worst(keys, Rule.STATICS).required == pytest.approx(150 / 2)
    assert [demands(keys).at(demands(keys).shear, x) for x in (1000, 4000)] == pytest.approx([75e3, 20e3])


def test_a_negative_sagging_moment_also_hogs():
    keys = {"forces": {"Mu_neg": 100, "Mu_pos": -60}}
    assert demands(keys).at(demands(keys).hogging, 3000) == pytest.approx(60e6)
    assert "warning" in statuses(keys, Rule.STATICS)
    assert statuses({"forces": {"Mu_neg": -100, "Mu_pos": 60}}, Rule.STATICS) == {"ok"}


def test_a_span_with_no_forces_beside_one_that_has_them_is_unchecked():
    def second_unloaded(cage):
        first, second = cage.member.spans
        return replace(cage, member=replace(cage.member, spans=(first, replace(second, forces=None))))

    keys = {"spans": [4000] * 2, "forces": {"Mu_neg": 50, "Mu_pos": 50, "Vu": 80}}
    assert statuses(keys, Rule.SHEAR) == {"ok"}
    assert statuses(Spoiled(keys, second_unloaded), Rule.SHEAR) == {"ok", "unchecked"}


def test_an_edge_beam_with_no_torsion_given_is_unchecked():
    edge = {"flange": {"width": 700, "thickness": 120, "side": "left"}}
    assert statuses(edge | {"forces": {"Vu": 50}}, Rule.TORSION) == {"unchecked"}
    assert not statuses(edge | {"forces": {"Vu": 50, "Tu": 0}}, Rule.TORSION)


def test_plain_stirrups_beside_deformed_ones_count_on_280():
    keys = {"section": "300x500", "stirrups": "D10-100 / P10-200", "spans": [6200], "forces": {"Vu": "180 / 180"}}
    assert {(bars.size.plain, bars.fy) for bars in checked(keys).cage.bars} == {(False, 420), (True, 280)}
    expected = 0.75 * (0.17 * 5 * 300 + 157.08 / 200 * 280) * 0.439  # 156 kN
    assert worst(keys, Rule.SHEAR).provided == pytest.approx(expected, rel=0.03)


def test_plain_main_bars_beside_deformed_ones_count_on_280():
    keys = SIMPLE | {"bottom": "4P16", "top": "2D13", "forces": {"Mu_pos": 100}}
    pull = 804.2 * 280
    expected = 0.9 * pull * (541 - pull / (1.7 * 25 * 300)) / 1e6
    assert worst(keys, Rule.FLEXURE).provided == pytest.approx(expected, rel=0.02)


def test_shear_from_loads_is_taken_at_d_and_with_tendons_at_half_the_depth():
    assert worst(SIMPLE | {"loads": {"live": 50}}, Rule.SHEAR).required <= (1.2 * WEIGHT + 80) * (2.85 - 0.535)
    shears = [line.required for line in findings(SIMPLE | {"loads": {"live": 50}}) if line.rule == Rule.SHEAR]
    assert max(shears) == pytest.approx((1.2 * WEIGHT + 80) * (2.85 - 0.539), rel=0.002)
    tendon = {"strands": 19, "strand": 15.2, "duct": 102, "plate": 350, "heights": [650, 220, 650]}
    keys = {"fc": 40, "section": "500x1400", "spans": [8000], "supports": "bearing 800", "top": "6D19"}
    keys |= {"bottom": "5D22", "side": "10D13", "stirrups": "D10-175", "tendons": [tendon]}
    line = worst(keys | {"loads": {"dead": 290, "live": 110}}, Rule.SHEAR)
    load = 1.2 * (290 + 0.5 * 1.4 * 24) + 1.6 * 110
    assert (line.status, line.required) == ("error", pytest.approx(load * (4 - 0.4 - 0.7), rel=0.002))  # 1578 kN


def test_least_steel_is_not_asked_where_the_analysis_needs_none():
    keys = {"supports": "beam 400x700", "top": "2D13", "loads": {"dead": 10, "live": 5}}
    assert not errors(keys)
    assert errors(keys | {"loads": None}) == {"least-steel"}
    assert "least-steel" in errors(keys | {"supports": 500, "system": "SRPMB"})  # sway is not in the loads


def test_extra_bars_run_on_until_those_that_are_left_are_a_third_more_than_is_needed():
    stations = [{"at": 0, "Mu_neg": 120}, {"at": 2500}, {"at": 6000, "Mu_pos": 100}]
    assert not errors({"top": "6D13 / 2D13", "forces": {"stations": stations}})


def test_stirrups_that_are_not_needed_only_warn_of_their_spacing():
    ring = {"fc": 20, "section": "150x250", "spans": [3000], "supports": "bearing 250", "top": "2D10", "bottom": "2D10"}
    ring |= {"stirrups": "D8-150"}
    # φVc = 0.75 × 0.17 × √20 × 150 × 195 = 16.7 kN, all of which a beam of 250 may carry without stirrups.
    assert statuses(ring | {"forces": {"Vu": 16}}, Rule.STIRRUP_SPACING) == {"warning"}
    assert "error" in statuses(ring | {"forces": {"Vu": 17}}, Rule.STIRRUP_SPACING)
    assert statuses(ring, Rule.STIRRUP_SPACING) == {"error"}
    # Half of φVc is 51.5 kN.
    assert "error" not in statuses({"stirrups": "D10-300", "forces": {"Vu": 51}}, Rule.STIRRUP_SPACING)
    assert "error" in statuses({"stirrups": "D10-300", "forces": {"Vu": 52}}, Rule.STIRRUP_SPACING)


@pytest.mark.parametrize(
    ("h", "bw", "hf", "share"),
    [
        (250, 150, 0, 1),
        (260, 600, 0, 0.5),
        (300, 200, 120, 1),
        (310, 200, 120, 0.5),
        (600, 1300, 99, 1),
        (610, 1300, 99, 0.5),
    ],
)
def test_shallow_beams_need_no_stirrups_up_to_all_of_vc(h, bw, hf, share):
    assert beams.share_without_stirrups(h, bw, hf) == share


def test_the_2002_edition_counts_stirrups_at_400():
    line = worst({"code": "SNI 03-2847-2002"}, Rule.LEAST_STIRRUPS)
    assert line.required == pytest.approx(0.35 * 300 / 400)


def test_an_intermediate_frames_shear_doubles_only_the_earthquake():
    def ve(**given):
        keys = {"system": "SRPMM", "spans": [3500], "forces": {"Mu_neg": 60, "Mu_pos": 30, "Vu": 60} | given}
        return max(line.required for line in findings(keys) if line.rule == Rule.CAPACITY_SHEAR)

    # The hinges alone give (183 + 239)/3 = 141 kN.
    assert (ve(Vg=40), ve()) == pytest.approx((40 + 2 * 20, 2 * 60))


def test_bars_that_end_in_a_special_joint_are_short_in_compression():
    keys = {"fc": 30, "system": "SRPMK", "section": "300x550", "supports": "450x450", "top": "3D22", "bottom": "3D22"}
    line = worst(keys, Rule.COMPRESSION_ANCHORAGE)
    assert (line.status, line.required) == ("warning", pytest.approx(0.24 * 420 * 22 / 30**0.5))


def test_a_straight_bar_through_a_special_joint_needs_more_beyond_the_core():
    keys = {"system": "SRPMK", "spans": [5000] * 2, "top": "3D19", "bottom": ["4D19", "2D19"]}
    confined = 2.5 * 420 * 19 / (5.4 * 5)
    line = worst(keys, Rule.ANCHORAGE, "18.8.5.3")
    assert (line.status, line.required) == ("ok", pytest.approx(420 + 1.6 * (confined - 420)))
    stopped = cut_back("bottom", 100, lambda bars: 5000 < bars.path.end[X] < 7000)
    assert statuses(Spoiled(keys, stopped), Rule.ANCHORAGE, "18.8.5.3") == {"error"}
    assert lengths.joint_development_length(19, 420, 25, True, 2000) == pytest.approx(1.3 * confined)


def test_a_hook_earns_its_factor_only_from_ties_that_reach_its_bend():
    result = column(section="500x500", bars="8D22", ties="D10-150", footing=700, joint=450)
    at_roof = [line for line in found(result, "anchorage") if "joint" in line.where]
    unfactored = 0.24 * 420 * 22 / 5  # 444
    (line,) = at_roof
    hoops = [ties.station for ties in result._job.members[0].cage.tie_sets]
    outside = 3500 - 450 + line.provided
    assert line.required == pytest.approx(unfactored * (0.8 if outside - max(hoops) <= 44 else 1), abs=0.1)


def test_a_short_cantilevers_hook_needs_close_stirrups():
    keys = {"spans": [850], "supports": [500, "free"]}
    assert {line.required for line in findings(keys) if line.rule == Rule.HOOK_TIES} == {2 * 19}
    assert not statuses(CANTILEVER, Rule.HOOK_TIES)
    assert not statuses(keys | {"exposure": "ground"}, Rule.HOOK_TIES)


def test_a_perimeter_beams_quarter_goes_on_through_its_supports():
    keys = {"perimeter": True, "spans": [5000] * 2, "bottom": ["2D13+4D19", "2D13"]}
    line = worst(keys, Rule.INTEGRITY)
    assert (line.status, line.required, line.provided) == (
        "error",
        pytest.approx(349.9, abs=0.1),
        pytest.approx(265.5, abs=0.1),
    )


def test_a_point_load_near_a_support_makes_a_deep_beam():
    def near(at):
        return statuses({"loads": {"points": [{"at": at, "dead": 10}]}}, Rule.DEEP_BEAM)

    assert (near(250 + 1200), near(250 + 1210), near(5750 - 1200)) == ({"unchecked"}, set(), {"unchecked"})
    assert (statuses({"spans": [2900]}, Rule.DEEP_BEAM), statuses({"spans": [2910]}, Rule.DEEP_BEAM)) == (
        {"unchecked"},
        set(),
    )
    assert statuses({"spans": [2900], "loads": {"dead": 10}}, Rule.DEEP_BEAM) == {"warning"}


def test_side_bars_on_one_side_do_not_serve_the_other_for_required_torsion_steel():
    def asked(one_sided):
        def spoil(cage):
            stations = tuple(SteelStation(at, 0.0, 0.0, 0.0, 300.0, 0.0) for at in (0.0, 6000.0))
            span = replace(cage.member.spans[0], steel=SpanSteel(stations, True, True))
            steel = [
                replace(bars, offsets=bars.offsets[:1]) if one_sided and bars.role == "side" else bars
                for bars in cage.bars
            ]
            return replace(cage, member=replace(cage.member, spans=(span,)), bars=tuple(steel))

        return statuses(Spoiled({"side": "2D13"}, spoil), Rule.TORSION_BAR_SPACING)

    assert (asked(one_sided=False), "error" in asked(one_sided=True)) == ({"ok"}, True)


LIGHT = {
    "spans": [6000] * 3,
    "top": "4D19",
    "bottom": "4D22",
    "development": "shortest",
    "loads": {"dead": 5, "live": 3},
}


def bottom_laps(keys):
    return {round(end - start) for start, end, face in checked(keys).laps if face == "bottom"}


def test_laps_are_class_a_where_the_steel_is_twice_enough_and_half_of_it_laps():
    ld = 420 * 22 / (1.1 * 5 * 2.5)  # the least that 25.4.2.3 can give
    assert all(ld <= lap < min(bottom_laps(LIGHT | {"loads": None})) - 0.3 * ld + 100 for lap in bottom_laps(LIGHT))
    assert max(bottom_laps(LIGHT)) < min(bottom_laps(LIGHT | {"loads": None}))
    assert not errors(LIGHT)


@pytest.mark.parametrize(
    "change",
    [
        {"development": "general"},
        {"perimeter": True},
        {"system": "SRPMB"},
        {"loads": None, "forces": {"Mu_neg": 50}},
        {"loads": None, "forces": {"Mu_neg": 50, "Mu_pos": 50, "Tu": 1}},
        {"loads": None, "forces": {"Mu_neg": 50, "Mu_pos": "160 / 160"}},  # over half of φMn = 280
    ],
    ids=str,
)
def test_the_check_refuses_a_class_a_lap_that_the_forces_do_not_prove(change):
    assert "error" in statuses(told(LIGHT, **change), Rule.LAP_LENGTH)


def test_class_a_and_compression_laps_by_the_code():
    assert [lengths.tension_lap_class(*case) for case in ((200, 100, 0.5), (199, 100, 0.5), (200, 100, 0.51))] == [
        *"ABB"
    ]
    cases = ((22, 420, 25), (22, 520, 25), (22, 420, 20), (10, 280, 21))
    expected = [0.071 * 420 * 22, (0.13 * 520 - 24) * 22, 0.071 * 420 * 22 * 4 / 3, 300]
    assert [lengths.compression_lap_length(*case, SNI_2019) for case in cases] == pytest.approx(expected)
    assert lengths.compression_lap_length(22, 400, 25, SNI_2002) == pytest.approx(0.07 * 400 * 22)
    thin, thick = (lengths.Bond(db, 420, 25, 50, 200) for db in (13, 25))
    assert lengths.unequal_lap_length(thin, thick, "shortest", SNI_2019, "compression") == pytest.approx(504)
    assert lengths.lap_length(thin, "simplified", SNI_2019, "A") == pytest.approx(520)


def test_root_fc_stops_at_8_3_in_lengths():
    assert lengths.hook_development_length(25, 420, 90, SNI_2019) == pytest.approx(0.24 * 420 * 25 / 8.3)
    assert lengths.development_length(lengths.Bond(25, 420, 90, 50, 200), "simplified", SNI_2019) == pytest.approx(
        420 * 25 / (1.7 * 8.3)
    )
