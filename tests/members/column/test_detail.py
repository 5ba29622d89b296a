import copy
import math
from itertools import pairwise

import pytest
from column_cases import SPECIAL, findings, placed
from helpers import COLUMN, FRAME, cage, column, detailed, failed, found

import betondraw
from betondraw.members.column.model import Floor
from betondraw.members.column.strength.cranks import cranks


def stack(*storeys, **keys):
    return column(
        storeys=[dict(zip(("section", "bars"), storey)) for storey in storeys], footing=800, joint=700, **keys
    )


def test_bars_are_shared_between_the_faces_so_that_gaps_are_even():
    bars = cage(column(section="250x600", bars="10D16")).cut(2700)
    assert sorted(round(bar.at[0] / 65) for bar in bars) == [-1] * 5 + [1] * 5


def test_the_engineer_may_fix_the_bars_on_each_face():
    assert len({round(bar.at[1], -1) for bar in cage(column(per_face="3x5")).cut(2700)}) == 5


def test_the_thicker_bars_take_the_corners():
    bars = cage(column(bars="4D22+8D16", section="450x450", joint=700)).cut(2700)
    assert {bar.bars.size.diameter for bar in bars if min(map(abs, bar.at)) > 150} == {22}


def test_starters_lap_the_bars_just_above_the_footing():
    assert detailed(column()).laps == [(0, 860, "")]  # 1.3 × 640 over 490 in the footing, rounded up to a leg of 1350


def test_hoops_continue_through_a_joint():
    hoops = [ties.station for ties in cage(stack(("400x400", "12D16"), ("400x400", "12D16"))).tie_sets]
    assert max(b - a for a, b in pairwise(z for z in hoops if 2400 < z < 4000)) <= 100


def test_a_small_step_is_cranked_at_one_in_six():
    result = stack(("500x500", "12D19"), ("400x400", "12D19"))
    assert failed(result) == set()
    assert 1 / 7 < max(crank.slope for crank in cranks(cage(result).bars, 420)) <= 1 / 6 + 1e-9
    assert not found(result, "dowels")


def test_a_step_of_75_takes_dowels_and_the_bars_below_are_hooked():
    result = stack(("550x550", "12D19"), ("400x400", "8D19"))
    assert failed(result) == set()
    assert "8 bars" in found(result, "dowels", "note")[0].message
    assert sum(bar.bars.role == "dowel" for bar in cage(result).cut(3000)) == 8
    assert found(result, "anchorage", "ok", "25.4.3.1")


def test_special_frame_laps_lie_in_the_middle_half():
    result = stack(("600x600", "12D22"), ("600x600", "12D22"), system="SRPMK", height=4000, ties="D13-100/125")
    assert failed(result) == set()
    assert len(detailed(result).laps) == 2
    assert all(start % 4000 >= 825 and end % 4000 <= 2475 for start, end, _ in detailed(result).laps)


def test_couplers_are_staggered_and_counted():
    couplers = cage(column(splice="coupler")).couplers
    assert len(couplers) == 12
    assert len({coupler.centre[2] for coupler in couplers}) == 2


def test_a_ring_overlaps_itself_by_150_and_hooks_round_bars():
    placed = cage(column(section="D500", bars="8D19"))
    ring = placed.bars[placed.tie_set_near(2000).sets[0]]
    first, *round_the_core, last = ring.path.arcs
    assert sum(arc.length for arc in round_the_core) >= math.pi * 410 + 150
    assert all(min(math.dist(hook.centre[:2], bar.at) for bar in placed.cut(2000)) < 11 for hook in (first, last))


def test_a_spiral_comes_in_lapped_pieces_from_stock():
    keys = {key: value for key, value in COLUMN.items() if key != "ties"} | {
        "section": "D500",
        "bars": "8D19",
        "spiral": "D10-50",
    }
    result = betondraw.check({"columns": [keys]})
    pieces = [bars.path for bars in cage(result).bars if bars.role == "spiral"]
    assert result.ok
    assert max(piece.length for piece in pieces) <= 12000
    for lower, upper in pairwise(pieces):
        turns = (lower.end[2] - upper.start[2] - 10) / 50
        assert turns * math.pi * 410 >= 48 * 10
    assert found(result, "spiral-ratio")[0].provided == pytest.approx(100 * 4 * 78.54 * 410 / (420**2 * 50), abs=0.01)


def test_a_storey_taller_than_the_stock_allows_is_lapped_higher():
    result = column(height=13000)
    assert result.schedule["cut_length_mm"].max() <= 12000
    assert failed(result) == set()


@pytest.mark.parametrize("system", ["none", "SRPMK"])
@pytest.mark.parametrize(
    "storeys",
    [(("600x600", "16D22"), ("400x600", "12D22")), (("500x500", "8D22"), ("500x500", "12D22"))],
    ids=["stepped one way", "more bars above"],
)
def test_dowels_keep_clear_of_the_bars_below(storeys, system):
    assert failed(stack(*storeys, system=system, height=4200, ties="D13-100", fc=30)) == set()


def test_bars_stand_further_from_a_corner_where_its_lap_needs_the_room():
    # Evenly, the pitch is 68.1; the lap on the diagonal would leave 68.1 − 19 − 13.4 = 35.7 of the 40 that is needed.
    result = column(section="600x600", bars="28D19")
    assert failed(result) == set()
    first, second, third = sorted(bar.at[0] for bar in cage(result).cut(2700) if bar.at[1] > 230)[:3]
    assert second - first >= 40 + 19 + 13.4 > third - second >= 40 + 19


def test_a_thicker_bar_under_a_coupler_stays_inside_the_ties():
    assert failed(stack(("600x600", "16D25"), ("600x600", "16D19"), splice="coupler")) == set()


def test_crossties_slide_past_dowels():
    assert failed(stack(("450x650", "22D19"), ("450x650", "24D16"), height=4500, fc=30)) == set()


def test_a_ring_of_feet_turns_one_way_and_shares_its_marks():
    keys = {"section": "D1000", "bars": "24D25", "ties": "D13-60", "height": 4200, "footing": 800}
    result = column(**keys, system="SRPMK", fc=30)
    assert sum(result.schedule["size"] == "D25") <= 4  # two levels of feet, and two of hooks


def test_the_slightest_crank_has_room_for_its_bends():
    storeys = (("600x600", "16D25"), ("600x600", "16D22"), ("600x600", "16D22"))
    placed = cage(stack(*storeys, splice="coupler", ties="D13-100"))
    straights = [line for bars in placed.bars if bars.role == "main" for line in bars.path.lines[:-1]]
    assert all(line.end[2] > line.start[2] for line in straights)  # bends that overlap leave one running back


@pytest.mark.parametrize(("bars", "bends"), [("12D19", 0), ("12D22", 2)])
def test_laps_up_to_d19_are_eased_and_thicker_ones_cranked(bars, bends):
    result = stack(*[("500x500", bars)] * 2, system="SRPMK", height=4500, ties="D13-100", fc=30)
    item = detailed(result)
    lower = [mark for bars, mark in zip(item.cage.bars, item.marks) if bars.role == "main" and bars.path.end[2] < 8000]
    assert failed(result) == set()
    assert {len(mark.shape.bends) for mark in lower} == {bends}


def test_crossties_are_symmetric():
    placed = cage(column())  # four bars a face, which three legs would hold
    middles = [
        sum(bars.path.arcs[k].centre[0] for k in (0, 1))
        for bars in map(placed.bars.__getitem__, placed.tie_set_near(2000).sets[1:])
    ]
    assert len(middles) == 4 and sum(middles) == pytest.approx(0, abs=0.1)


def test_ties_stand_at_the_called_spacing_or_a_round_one():
    hoops = [ties.station for ties in cage(column(height=3730)).tie_sets if ties.station > 0]
    gaps = [b - a for a, b in pairwise(hoops)]
    assert all(gap % 5 == 0 for gap in gaps)
    assert len([gap for gap in gaps if gap not in (100, 150)]) <= 4  # two in each of two zones


def test_forces_that_are_given_as_zero_are_checked_and_those_left_out_are_not():
    stated = column(forces={"Pu": -300, "Mux": 0, "Muy": 0, "Vu": 0, "Vu_width": 0})
    left_out = column(forces={"Pu": -300})
    for rule in ("axial-flexure", "shear"):
        assert {check.status for check in found(stated, rule, clause="10.5.1.1")} == {"ok"}
        assert found(left_out, rule, "unchecked")


@pytest.mark.parametrize(("wide", "spacing"), [(False, 100), (True, 150)])
def test_hoops_are_further_apart_between_four_wide_beams(wide, spacing):
    keys = SPECIAL | {"floor": Floor(30, 700, wide), "height": None, "storeys": [{"height": 4000}] * 2}
    in_joint = [zone.tie.spacing for zone in placed(**keys).zones if zone.start < 3650 < zone.end]
    assert in_joint == [spacing]
    assert not [line for line in findings(**keys) if line.status == "error"]


def test_a_hoop_encloses_the_bends_of_roof_hooks_among_beams():
    frame = copy.deepcopy(FRAME)
    frame["beams"][0]["section"] = "300x350"
    frame["building"]["levels"] = {"Ground": 500, "Roof": 3500}
    frame["building"]["beams"][0]["levels"] = ["Roof"]
    result = betondraw.check(frame)
    # ldh = 0.24 × 420 × 22/√30 = 405, which fits the joint only with both 0.7 for cover and 0.8 for ties.
    required = [check.required for check in found(result, "anchorage", "ok", "25.4.3.1")]
    assert pytest.approx(405 * 0.7 * 0.8, abs=1) in required
