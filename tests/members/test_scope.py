"""Where a rule applies and where it does not, with figures worked by hand."""

from dataclasses import replace

import pytest
from helpers import beam, cage, checked_again, column, detailed, failed, found

import betondraw
from betondraw.core.setting import Setting
from betondraw.sni.editions import SNI_2019

SPECIAL = {"system": "SRPMK", "section": "400x600", "supports": 600, "top": "4D19"}
STRONG = {"system": "SRPMK", "section": "600x600", "bars": "12D22", "ties": "D13-100", "footing": 800}
TWISTED = {"section": "400x700", "top": "5D19", "bottom": "5D19", "side": "4D13", "stirrups": "D13-100"}
TWISTED |= {"forces": {"Mu_neg": 150, "Mu_pos": 150, "Vu": 150, "Tu": 45}}


def statuses(result, rule):
    return {c.status for c in found(result, rule)}


def top_bars(result, x):
    return sum(bar.bars.face == "top" for bar in detailed(result).working(x))


@pytest.mark.parametrize("bars", [("4D19", "8D13"), ("8D13", "8D19")])
def test_unequal_bars_lap_by_the_thicker_ones_ld(bars):
    result = column(section="300x300", bars=None, storeys=[{"bars": own} for own in bars])
    assert statuses(result, "lap-length") == {"ok"}
    upper = [c for c in found(result, "lap-length") if c.where.startswith("storey 2")]
    assert upper[0].required == pytest.approx(420 * 19 / (2.1 * 5))  # 760, over the 676 of a D13 lap


def test_a_columns_ties_shorten_its_laps_by_the_general_formula():
    result = column(section="500x500", bars="8D25", ties="3D10-150", development="general", joint=700, footing=700)
    ktr = 40 * 3 * 78.54 / (150 * 3)
    assert (62.5 + ktr) / 25 > 2.5  # so the cap governs
    assert found(result, "lap-length", "ok")[0].required == pytest.approx(1.3 * 420 * 25 / (1.1 * 5 * 2.5), abs=1)
    thick = column(section="600x600", bars="8D32", ties="3D10-300", development="general", joint=900, footing=900)
    # The ties close up at the cranks only; cb is 66 to 70 with the corner bars in the bends.
    lap = found(thick, "lap-length", "ok")[0].required
    assert 1.3 * 420 * 32 / (1.1 * 5 * 2.5) <= lap < 1.3 * 420 * 32 / (1.1 * 5 * 70 / 32)


def test_real_beams_give_a_columns_hooks_their_side_cover_and_assumed_ones_do_not():
    alone = cage(column(section="250x500", bars="8D19", joint=330, cover=25))
    framed = replace(alone, member=replace(alone.member, setting=Setting()))
    needs = [[f.required for f in checked_again(own, SNI_2019) if f.rule == "anchorage"][-1] for own in (alone, framed)]
    assert needs == pytest.approx([383, 0.7 * 383], abs=0.1)


def test_side_bars_lap_together():
    placed = cage(beam(spans=[6000] * 3, side="4D13"))
    assert len({round(bars.path.extent(0)[1]) for bars in placed.bars if bars.role == "side"}) == 2


@pytest.mark.parametrize("keys", [{}, SPECIAL])
def test_the_two_sets_of_a_symmetric_line_share_their_marks(keys):
    result = beam(**keys | {"spans": [6500] * 2, "top": "4D16", "bottom": "4D19"})
    assert len({start for start, _, face in detailed(result).laps if face == "top"}) == 2
    assert len(result.schedule.query("size == 'D16'")) == 2


@pytest.mark.parametrize("support", ["450x500", "900x500"], ids=["hooked", "straight"])
def test_side_bars_that_carry_torsion_are_developed(support):
    result = beam(**TWISTED, supports=support)
    assert result.ok
    assert statuses(result, "torsion-bar-anchorage") == {"ok"}
    assert {bool(bars.path.arcs) for bars in cage(result).bars if bars.role == "side"} == {support == "450x500"}


def test_side_bars_that_cannot_be_developed_fail():
    assert ("torsion-bar-anchorage", "9.7.5.4") in failed(beam(**TWISTED | {"side": "4D25"}, supports="400x500"))


def test_in_a_frame_side_bars_that_carry_torsion_go_into_the_joints():
    grid = {"x": {"A": 0, "B": 6000}, "y": {"1": 0, "2": 6000}}
    placed = {"columns": [{"type": "K", "at": "all"}], "beams": [{"type": "G", "along": ["A", "1"], "levels": "all"}]}
    result = betondraw.check(
        {
            "defaults": {"fc": 25},
            "columns": [{"name": "K", "section": "600x600", "bars": "8D25", "ties": "D10-150", "footing": 700}],
            "beams": [{"name": "G"} | TWISTED],
            "building": {"grid": grid, "levels": {"L0": 0, "L1": 4000}} | placed,
        }
    )
    assert statuses(result, "torsion-bar-anchorage") == {"ok"}
    assert not found(result, "clash", "error")


def test_the_seismic_hook_length_is_only_for_hooks_in_the_core():
    inside, outside = (beam(**SPECIAL | {"supports": f"600x{across}"}) for across in (400, 300))
    assert {c.clause for c in found(inside, "anchorage")} == {"18.8.5.1"}
    assert found(outside, "anchorage", clause="25.4.3.1")[0].required == pytest.approx(0.24 * 420 * 19 / 5, abs=0.1)


def test_top_bars_are_cut_off_by_the_longer_of_two_spans():
    result = beam(spans=[7500, 5500], top="5D19 / 3D19")
    assert top_bars(result, 7750 + 7000 / 4 + 535) == 5
    assert top_bars(result, 7750 + 7000 / 4 + 600) == 3


def test_top_bars_run_through_a_corridor():
    assert top_bars(beam(spans=[7500, 4500, 7500], top="5D19 / 3D19"), 9750) == 5


def test_a_note_says_when_two_spans_differ_over_a_support():
    (note,) = found(beam(spans=[6000] * 2, top=["5D16 / 3D16", "4D19 / 3D19"]), "support-steel", "note")
    assert (note.where, "4D19+1D16 is placed" in note.message) == ("support 2, top", True)
    assert not found(beam(spans=[6000] * 2, top="5D16 / 3D16"), "support-steel")


def test_concrete_over_70_needs_every_bar_held_at_200():
    sparse = column(**STRONG | {"fc": 75, "bars": "8D25"})
    assert found(sparse, "high-axial-confinement", "error")[0].required == 200
    assert found(column(**STRONG | {"fc": 75, "bars": "16D19", "ties": "3D16-75"}), "high-axial-confinement", "error")
    assert not found(
        column(**STRONG | {"fc": 75, "bars": "16D19", "ties": "D16-75"}), "high-axial-confinement", "error"
    )


def test_plain_bars_are_never_shown_as_developed():
    result = beam(top="4P12", bottom="5P12", fy=280, spans=[5000] * 3, section="200x400")
    assert [statuses(result, rule) for rule in ("anchorage", "lap-length", "crack-control")] == [{"unchecked"}] * 3
    assert "error" in statuses(beam(top="4P16", bottom="5P16", fy=280, supports=200), "anchorage")


def test_bars_over_d36_are_outside_the_rules_for_joints_and_laps():
    result = beam(
        **SPECIAL | {"section": "600x1200", "spans": [9000], "supports": 1400, "top": "4D40", "bottom": "4D40"}
    )
    assert statuses(result, "anchorage") == {"unchecked"}
    lapped = column(section="900x900", bars="8D40", ties="D13-150", height=6000, joint=1200, footing=1200)
    assert (statuses(lapped, "lap-length"), statuses(lapped, "lapped-size")) == ({"unchecked"}, {"error"})


def test_laps_keep_2h_from_columns_but_not_from_bearings():
    keys = SPECIAL | {"section": "400x700", "spans": [4200] * 4, "top": "4D22", "bottom": "4D22"}
    assert ("lap-position", "18.6.3.3") in failed(beam(**keys | {"supports": "wall 700"}))
    assert beam(**keys | {"supports": [700, *["bearing 300"] * 3, 700]}).ok


@pytest.mark.parametrize(("support", "applies"), [("wall 300", True), ("300", True), ("bearing 300", False)])
def test_twenty_diameters_through_columns_and_walls(support, applies):
    result = beam(**SPECIAL | {"spans": [5000] * 2, "supports": [600, support, 600]})
    assert [c.required for c in found(result, "bars-through-joint")] == [380] * applies


@pytest.mark.parametrize("support", ["wall 200", "beam 250x700"])
def test_a_pinned_end_needs_no_anchorage_and_takes_no_moment(support):
    keys = {"supports": support, "top": "2D19", "loads": {"dead": 10, "live": 5}}
    assert ("anchorage", "25.4.3.1") in failed(beam(**keys))
    result = beam(**keys, pinned="both")
    assert result.ok
    simple = (1.2 * (10 + 0.3 * 0.6 * 24) + 1.6 * 5) * 6**2 / 8
    assert max(c.required for c in found(result, "flexure")) == pytest.approx(simple, abs=0.1)
    assert len(found(result, "pinned-end", "note")) == 2


def test_a_column_is_never_pinned():
    result = beam(supports=300, pinned="left")
    assert "is not applied" in found(result, "pinned-end")[0].message
    assert {c.where for c in found(result, "anchorage", "error")} == {"support 1, top", "support 2, top"}


def test_ties_have_a_highest_grade():
    assert found(column(fyt=600), "tie-grade", "error")[0].required == 550
    assert found(column(**STRONG, fyt=600), "tie-grade", "ok")[0].required == 700


def test_thick_cover_on_a_special_column_needs_its_own_ties():
    assert found(column(**STRONG, cover=110), "thick-cover", "error", "18.7.5.7")


def test_an_intermediate_columns_ties_beyond_lo():
    keys = {"system": "SRPMM", "ties": "D10-100/200"}
    assert found(column(**keys), "hoop-spacing", "error", "18.4.3.5")[0].required == pytest.approx(342 / 2, abs=1)
    assert found(column("SNI 03-2847-2002", **keys), "hoop-spacing", "ok", "23.10.5.4")[0].required == 2 * 8 * 16


@pytest.mark.parametrize(
    ("code", "clauses"),
    [
        ("SNI 2847:2019", ["25.3.1", "19.2.1.1", "20.2.2.4"]),
        ("SNI 2847:2013", ["7.1", "21.1.4.2", "21.1.5.2"]),
        ("SNI 03-2847-2002", ["9.1", "23.2.4.1", "23.2.5"]),
    ],
)
def test_editions_that_split_a_clause(code, clauses):
    result = beam(code, **SPECIAL)
    assert [
        min(c.clause for c in found(result, rule)) for rule in ("hook-tail", "concrete-grade", "steel-grade")
    ] == clauses
