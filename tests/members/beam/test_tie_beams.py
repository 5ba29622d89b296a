"""Tie beams. SLOOF is the hotel thesis's; the other figures are worked out beside each test."""

import math

import pytest
from helpers import cage, failed, found

import betondraw
from betondraw.common.strength.web import Shear
from betondraw.sni.editions import SNI_2019

SLOOF = {"name": "S", "use": "tie-beam", "fc": 30, "fy": 400, "section": "400x600", "spans": [7000], "supports": 1000}
BARS = {"cover": 50, "top": "5D19", "bottom": "5D19", "stirrups": "D13-200"}
D19 = math.pi * 19**2 / 4


def sloof(code="SNI 2847:2019", **keys):
    return betondraw.check({"language": "en", "code": code, "beams": [SLOOF | keys]})


@pytest.mark.parametrize(("code", "clause"), [("SNI 2847:2019", "18.13.3.2"), ("SNI 2847:2013", "21.12.3.2")])
def test_the_hotels_ties_at_250_break_only_the_limit_of_half_the_width(code, clause):
    result = sloof(code, **BARS | {"stirrups": "D13-250", "system": "SRPMK"})
    assert failed(result) == {("stirrup-spacing", clause)}
    assert result.errors[0].required == 200
    assert found(result, "axial-tension", "unchecked")


def test_the_hotels_bar_gaps_and_concrete_shear():
    result = sloof(**BARS, forces={"Mu_neg": 43, "Mu_pos": 43, "Vu": 39})
    across = sorted(bar.at[0] for bar in cage(result).cut(3500) if bar.bars.face == "bottom")
    # The thesis puts the corner bars in sharp corners, 44.75 clear; a real bend moves each in by about 5.
    assert 42 <= (across[-1] - across[0]) / 4 - 19 <= 44.75
    stirrups = 2 * math.pi * 13**2 / 4 / 200 * 420 * 527.5 / 1e3
    # Its Vc of 236.04 kN takes the tie force as compression. With none, 0.17 √fc b d is 196.5.
    assert Shear(400, 527.5, 30, 400, SNI_2019, 676_741 / 240_000).concrete == pytest.approx(236_040, rel=0.005)
    assert found(result, "shear")[0].provided == pytest.approx(0.75 * (196.5 + stirrups), rel=0.015)


def test_each_face_carries_half_the_tie_force():
    result = sloof(**BARS, Nu=677)
    assert not result.errors
    assert {c.provided for c in found(result, "axial-tension")} == {round(0.9 * 400 * 5 * D19 / 1e3, 1)}
    assert ("axial-tension", "22.4.3.1") in failed(sloof(**BARS | {"top": "3D19"}, Nu=677))


def test_tension_lowers_the_strength_in_bending_and_shear():
    forces = {"Mu_neg": 40, "Mu_pos": 40, "Vu": 60}
    plain, pulled = sloof(**BARS, forces=forces), sloof(**BARS, forces=forces, Nu=677)
    # Both faces yield in tension, and their moments about the axis cancel. The concrete takes 1134 − 677/0.9 =
    # 382 kN, in a block 37.4 deep.
    moment = 0.9 * 382 * (300 - 37.4 / 2) / 1e3
    assert max(c.provided for c in found(pulled, "flexure")) == pytest.approx(moment, rel=0.03)
    assert ("flexure", "9.5.1.1") in failed(sloof(**BARS, forces=forces | {"Mu_neg": 110}, Nu=677))
    lost = found(plain, "shear")[0].provided - found(pulled, "shear")[0].provided
    assert lost == pytest.approx(0.75 * 196.5 * 677e3 / 240e3 / 3.5, rel=0.015)


@pytest.mark.parametrize("given", [{"Nu": 677}, {"Nu": 400, "loads": {"dead": 12}, "spans": [6000, 7000, 5000]}])
def test_design_passes_every_check(given):
    result = sloof(**given)
    assert not result.errors
    assert all(span.stirrups.middle.spacing <= 200 for span in cage(result).member.spans)
    assert found(result, "axial-tension", "ok")
    assert all(bars.role != "crosstie" for bars in cage(result).bars)


def test_a_slender_tie_and_one_on_bearings_fail():
    assert ("tie-beam-side", "18.13.3.2") in failed(
        sloof(**BARS | {"top": "3D19", "bottom": "3D19"}, section="250x600")
    )
    assert ("anchorage", "18.13.3.1") in failed(sloof(**BARS, supports="bearing 400"))


def test_one_that_takes_column_moments_is_a_frame_beam():
    assert ("hoop-spacing", "18.6.4.4") in failed(sloof(**BARS, system="SRPMK", column_moments=True))


def test_an_ordinary_beam_refuses_an_axial_force():
    with pytest.raises(betondraw.InputError, match="use: tie-beam"):
        sloof(**BARS, use="beam", Nu=100)
