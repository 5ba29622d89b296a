"""The rules that arise only where bars stop, are needed in compression, or carry torsion: failing and just passing."""

import pytest
from beam_cases import Spoiled, checked, cut_back, findings, statuses, stops_in_span, told, worst
from judging import Edge, assert_edge

from betondraw.core.geometry.vectors import X
from betondraw.core.places import span_place
from betondraw.core.rules import Rule
from betondraw.sni import beams, lengths


def hogging(zero_at, top="4D19 / 2D19 / 2D19", **each_station):
    """200 kNm at the left face, falling straight to nothing."""
    stations = [{"at": 250, "Mu_neg": 200}, {"at": zero_at}, {"at": 5750, "Mu_pos": 100}]
    return {"top": top, "forces": {"stations": [station | each_station for station in stations]}}


def under(keys, other):
    """The bars of `keys`, under the forces of `other`."""
    return told(keys, forces=other["forces"])


def heavy(stirrups):
    """Nine D25 are too many to yield without the top bars."""
    keys = {"section": "400x500", "supports": 800, "top": "4D16", "bottom": "9D25", "stirrups": stirrups}
    return keys | {"forces": {"Mu_pos": 450}}


SHORT = hogging(2250)
FEW = hogging(1250, top="2D13+2D22 / 2D13 / 2D13")
SLOW = hogging(5000, Vu=60) | {"stirrups": "2D10-150"}
TWISTED = {
    "section": "400x700",
    "top": "5D19",
    "bottom": "5D19",
    "side": "4D13",
    "stirrups": "D13-100",
    "supports": 900,
}
TWISTED |= {"forces": {"Mu_neg": 100, "Mu_pos": 100, "Tu": 60}}
EDGES = [
    Edge(Rule.CUT_OFF, "9.7.3.3", under(SHORT, hogging(2500)), SHORT),
    Edge(
        Rule.PAST_INFLECTION,
        "9.7.3.8.4",
        under(FEW, hogging(1500)),
        hogging(1250, top="6D13 / 2D13 / 2D13"),
        (265.5 + 760.3) / 3,
    ),
    Edge(Rule.STIRRUP_SPACING, "9.7.6.4", heavy("D10-280"), heavy("D10-250"), 16 * 16),
    Edge(Rule.TIE_SIZE, "9.7.6.4", heavy("D8-150"), heavy("D10-150"), 10),
    Edge(Rule.ALTERNATE_BARS, "9.7.6.4", heavy("2D10-150"), heavy("2D10-150") | {"top": "3D19"}, 1),
    Edge(
        Rule.TORSION_BAR_ANCHORAGE,
        "9.7.5.4",
        Spoiled(TWISTED, cut_back("", 400, lambda bars: bars.role == "side")),
        TWISTED,
        100,
    ),
]


@pytest.mark.parametrize("edge", EDGES, ids=str)
def test_a_rule_fails_and_just_passes(edge):
    assert_edge(edge, findings)


def test_a_cut_bar_runs_d_past_the_moment_that_needs_it():
    tip = max(bars.path.end[X] for bars in checked(SHORT).cage.bars if bars.face == "top" and stops_in_span(bars))
    assert worst(SHORT, Rule.CUT_OFF).required == pytest.approx(200 * (2250 - (tip - 539)) / 2000, rel=0.01)


def test_a_bar_stops_in_tension_only_under_two_thirds_of_the_shear_strength():
    assert statuses(SLOW, Rule.CUT_OFF_SHEAR) == {"ok"}
    # Stirrups at 150 give φVn = 0.75 × (137.4 + 157.1/150 × 420 × 0.539) = 281.
    line = worst(under(SLOW, hogging(5000, Vu=195)), Rule.CUT_OFF_SHEAR)
    assert (line.status, line.required) == ("error", pytest.approx(2 / 3 * 281, rel=0.01))


def test_torsion_takes_its_share_of_the_tension_bars():
    # Al = 18.32 × 60 = 1099, of which the side bars take 531 and each face 284.
    pull = (5 * 283.5 - 284) * 420
    expected = 0.9 * pull * (636 - pull / (1.7 * 25 * 400)) / 1e6
    assert worst(TWISTED, Rule.FLEXURE, "9.5.4.3").provided == pytest.approx(expected, rel=0.015)


def test_a_cantilever_to_the_left_is_judged_as_one_to_the_right():
    keys = {"spans": [2250], "top": "4D19 / 2D19", "forces": {"Mu_neg": 150, "Vu": 80}}

    def figures(supports):
        lines = findings(keys | {"supports": supports})
        # Of counts that are met exactly, which one is listed depends on their order.
        lines = [line for line in lines if line.rule is not Rule.CALLED_FOR or line.status != "ok"]
        return sorted((line.rule, line.status, round(line.provided or 0)) for line in lines)

    assert figures(["free", 500]) == figures([500, "free"])


def test_torsion_bars_thicken_with_the_hoops_spacing_and_spirals_lap_by_their_surface():
    assert [beams.least_torsion_bar(spacing) for spacing in (200, 300)] == pytest.approx([10, 12.6])
    assert [lengths.spiral_lap_length(10, plain) for plain in (True, False)] == [720, 480]


def test_a_finding_names_its_quarter_and_is_marked_in_the_beam():
    def weakest(at):
        stations = [{"at": 0, "Vu": 50}, {"at": at - 200, "Vu": 50}, {"at": at, "Vu": 250}]
        stations += [{"at": at + 200, "Vu": 50}, {"at": 6000, "Vu": 50}]
        return worst({"stirrups": "D10-100", "forces": {"stations": stations}}, Rule.SHEAR)

    # The left quarter ends at x = 250 + 5500/4 = 1625.
    assert [weakest(at).where for at in (1450, 1800)] == [span_place(0, "left"), span_place(0, "midspan")]
    assert weakest(1450).at[1:] == (0, 300)


def test_only_hoops_near_the_plates_hold_a_narrow_web_together():
    tendon = {"strands": 12, "duct": 70, "force": 1500, "plate": 200, "heights": [600, 200, 600]}
    keys = {"fc": 50, "section": "350x1200", "spans": [9000], "supports": "bearing 800", "tendons": [tendon]}
    assert worst(keys, Rule.BURSTING_ACROSS).required == pytest.approx(0.25 * 1800 * (1 - 200 / 350))
