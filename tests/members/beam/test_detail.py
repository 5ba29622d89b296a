import math
from itertools import pairwise

import pytest
from helpers import beam, cage, detailed, failed, found


def bars_at(result, x, face):
    return [bar for bar in detailed(result).working(x) if bar.bars.face == face]


def stations(result):
    return [ties.station for ties in cage(result).tie_sets]


def test_a_corner_bar_lies_in_the_hoops_bend():
    corner = max(bars_at(beam(), 3000, "bottom"), key=lambda bar: bar.at[0])
    bend_centre = (150 - 40 - 10 - 20, 40 + 10 + 20)
    assert math.dist(corner.at, bend_centre) == pytest.approx(20 - 9.5)
    assert corner.at[0] - bend_centre[0] == pytest.approx(bend_centre[1] - corner.at[1])


def test_bars_that_do_not_fit_a_layer_go_over_the_ones_below():
    bars = bars_at(beam(bottom="7D22", supports=800), 3000, "bottom")
    lower, upper = ([bar.at for bar in bars if (bar.at[1] > 90) == high] for high in (False, True))
    assert (len(lower), len(upper)) == (4, 3)  # 200 inside: 4 × 22 + 3 × 26.7 = 168, and a fifth needs 217
    assert {round(y) for y, _ in upper} <= {round(y) for y, _ in lower}
    assert min(z for _, z in upper) - max(z for _, z in lower) >= 22 + 25


def test_extra_top_bars_run_past_the_quarter_point_by_the_effective_depth():
    result = beam(top="5D19 / 3D19", supports=600)
    assert len(bars_at(result, 300 + 5400 / 4 + 540, "top")) == 5
    assert len(bars_at(result, 300 + 5400 / 4 + 600, "top")) == 3


def test_a_cut_off_is_never_nearer_than_ld():
    result = beam(section="350x450", spans=[4600], supports=800, top="4D25 / 2D25", bottom="3D25")
    assert len(bars_at(result, 400 + 1605, "top")) == 4  # 1.3 × 420 × 25 / (1.7 × 5) = 1606


def test_mixed_sizes_put_the_through_bars_in_the_corners():
    bars = sorted(bars_at(beam(top="2D19+2D16 / 2D19"), 400, "top"), key=lambda bar: bar.at)
    assert [bar.bars.size.diameter for bar in bars] == [19, 16, 16, 19]


def test_a_change_of_size_is_lapped():
    result = beam(top="3D19 / 2D16")
    assert result.ok
    assert {bar.bars.size.diameter for bar in bars_at(result, 3000, "top")} == {16}
    laps = [end - start for start, end, _ in detailed(result).laps]
    assert len(laps) == 2 and all(1082 <= lap < 1090 + 100 for lap in laps)  # 1.3 × 832, and what two round legs add


def test_stirrup_zones_leave_no_gap_and_no_double():
    result = beam()
    gaps = [b - a for a, b in pairwise(stations(result))]
    assert (stations(result)[0], stations(result)[-1]) == (300, 5700)
    assert set(gaps[:14] + gaps[-14:]) == {100}
    assert 100 <= min(gaps) <= max(gaps) <= 150
    assert sum(zone.count for zone in cage(result).zones) == len(stations(result))


def test_crossties_lie_beside_the_hoop_and_swap_ends():
    placed = cage(beam(section="400x600", top="4D19", stirrups="4D10-150"))
    square_ends = []
    for ties in placed.tie_sets[:4]:
        crossties = [placed.bars[index] for index in ties.sets[1:]]
        assert len(crossties) == 2
        assert all(min(abs(x - ties.station) for x, _, _ in bars.offsets) >= 10 for bars in crossties)
        square = next(
            arc for arc in min(crossties, key=lambda bars: bars.path.arcs[0].centre[1]).path.arcs if arc.turn < 1.6
        )
        square_ends.append(square.centre[2] > 300)
    assert square_ends in ([True, False] * 2, [False, True] * 2)


@pytest.mark.parametrize(("side", "edges"), [("both", (-600, 600)), ("left", (-1050, 150)), ("right", (-150, 1050))])
def test_a_flange_lies_on_its_side(side, edges):
    left, _, right, _ = (
        cage(beam(flange={"width": 1200, "thickness": 120, "side": side})).own_concrete.section(3000).bounds
    )
    assert (left, right) == edges


def test_laps_lie_near_midspan_on_top_and_near_supports_below():
    result = beam(spans=[6000] * 4)
    assert result.ok
    assert {face for _, _, face in detailed(result).laps} == {"top", "bottom"}
    for start, end, face in detailed(result).laps:
        from_midspan = abs((start + end) / 2 % 6000 - 3000)
        assert from_midspan <= 5500 / 4 if face == "top" else from_midspan >= 5500 / 6
        assert end - start >= (1285 if face == "top" else 988)


def test_laps_are_staggered_where_there_is_room():
    laps = [(start, end) for start, end, face in detailed(beam(spans=[6000] * 3)).laps if face == "bottom"]
    assert len(laps) >= 2
    assert all(a[1] <= b[0] for a, b in pairwise(laps))


def test_special_frame_laps_keep_out_of_the_hinges_under_close_hoops():
    result = beam(system="SRPMK", section="400x600", spans=[7000] * 3, supports=600, top="4D19")
    assert result.ok
    for start, end, _ in detailed(result).laps:
        assert start % 7000 >= 300 + 1200 and end % 7000 <= 6700 - 1200
        over = [start, *(at for at in stations(result) if start < at < end), end]
        assert max(b - a for a, b in pairwise(over)) <= 100
    assert found(result, "tie-spacing", "note", "18.6.3.3")


def test_where_no_lap_fits_couplers_are_offered_and_work():
    keys = {
        "system": "SRPMK",
        "section": "400x700",
        "spans": [4200] * 4,
        "supports": 700,
        "top": "4D25",
        "bottom": "4D25",
    }
    assert "splice: coupler" in found(beam(**keys), "lap-position", "error")[0].message
    coupled = beam(**keys, splice="coupler")
    assert coupled.ok
    assert len(cage(coupled).couplers) == 8  # 17.5 m of each of eight bars, in two pieces
    assert detailed(coupled).laps == []


@pytest.mark.parametrize("depths", [(600, 550), (700, 450)], ids=["cranked through", "hooked each side"])
def test_the_soffit_may_step_at_a_support(depths):
    result = beam(section=[f"300x{depth}" for depth in depths], spans=[5000, 4000], supports=600, bottom="3D19")
    assert failed(result) == set()
    low, high = (min(bar.at[1] for bar in bars_at(result, x, "bottom")) for x in (2500, 7000))
    assert high - low == pytest.approx(depths[0] - depths[1])


def test_a_cantilever_on_the_left_lies_before_the_first_support():
    result = beam(spans=[2000, 6000], supports=["free", 500, 500], top=["4D19", "3D19"])
    assert result.ok
    assert cage(result).own_concrete.levels[0] == -2000
    assert [len(bars_at(result, x, "top")) for x in (-1700, 400, 3000)] == [4, 4, 3]


@pytest.mark.parametrize("support", ["wall 300", "beam 350x700", "bearing 400", "400x500"])
def test_other_supports(support):
    assert failed(beam(supports=support, top="3D16", bottom="4D16")) == set()


def test_side_bars_clear_the_bottom_bars_of_a_shallower_span():
    keys = {"section": ["300x700", "300x400"], "spans": [7000, 3000], "side": ["2D13", "-"]}
    assert failed(beam(**keys)) == set()


@pytest.mark.parametrize(("count", "layers"), [(4, [4]), (5, [3, 2]), (6, [4, 2])])
def test_the_outer_layer_is_as_full_as_symmetry_allows(count, layers):
    bars = bars_at(beam(bottom=f"{count}D22", supports=800), 3000, "bottom")
    assert [n for n in (sum((bar.at[1] > 90) == high for bar in bars) for high in (False, True)) if n] == layers
    assert sum(bar.at[0] for bar in bars) == pytest.approx(0, abs=0.1)


def test_crossties_stand_upright_between_four_bars_and_three():
    placed = cage(beam(system="SRPMK", section="400x600", supports=700, top="4D19", bottom="3D19"))
    legs = [placed.bars[index].path.lines[1] for index in placed.tie_sets[0].sets[1:]]
    assert [abs(leg.exit[2]) for leg in legs] == pytest.approx([1, 1])
    assert legs[0].start[1] == pytest.approx(-legs[1].start[1], abs=0.1)


def test_the_width_may_step_at_a_support():
    result = beam(section=["300x600", "250x500"], spans=[5000, 4000], supports=600, bottom="3D19")
    assert failed(result) == set()
    wide, narrow = (max(bar.at[0] for bar in bars_at(result, x, "top")) for x in (2500, 7000))
    assert wide - narrow == pytest.approx(25)
