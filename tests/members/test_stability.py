"""Beams and slabs stay on their supports, and the working gives the reactions."""

import pytest
from helpers import beam, failed, found
from judging import register_faults
from pypdf import PdfReader

import betondraw
from betondraw.common.strength.line import Line, LineSpan
from betondraw.export import calculations

# With its weight, the back span carries 5.6 kN/m and the cantilever 11.6.
TIPPING = {"section": "300x500", "spans": [2500, 3000], "top": "5D22", "loads": [{"dead": 2}, {"dead": 8, "live": 3}]}
DEAD = 5.6 * 2.5 / 2 - 11.6 * 3**2 / 2 / 2.5
PULL = -1.2 * DEAD + 1.6 * 3 * 3**2 / 2 / 2.5
SLAB = {"name": "S1", "fc": 25, "thickness": 200, "x": [1000, 2000], "y": [4000], "loads": {"dead": 1.5, "live": 3}}


def overhung(first, **keys):
    return beam(**TIPPING | {"supports": [first, "bearing 300", "free"]} | keys)


def slab(along_x, along_y="free", **keys):
    return betondraw.check({"language": "en", "slabs": [SLAB | {"beams": {"x": along_x, "y": along_y}} | keys]})


def statuses(result, rule):
    return [check.status for check in found(result, rule)]


def working(result, folder):
    calculations.write(result._job, folder)
    return " ".join("".join(page.extract_text() for page in PdfReader(folder / "calculations.pdf").pages).split())


def test_reactions_are_those_of_the_textbook():
    two_spans = Line([LineSpan(8.0)] * 2, [[(1.0, ())] * 2])
    assert two_spans.reactions()[0] == pytest.approx([3, 10, 3])
    tip_load = Line([LineSpan(2.0, free=(True, False)), LineSpan(4.0)], [[(0.0, ((0.0, 10.0),)), (0.0, ())]])
    assert tip_load.reactions()[0] == pytest.approx([0, 15, -5])


def test_a_beam_that_lifts_off_a_bearing_fails(tmp_path):
    result = overhung("bearing 300")
    (error,) = found(result, "uplift", "error")
    assert error.provided == pytest.approx(PULL, abs=0.05)
    assert f"support 1 {DEAD:.1f} {-PULL:.1f}" in working(result, tmp_path)
    assert register_faults(result) == []


@pytest.mark.parametrize(("support", "status"), [("beam 400x600", "warning"), (500, "note")])
def test_a_support_that_can_pull_is_remarked_on(support, status):
    assert sorted(statuses(overhung(support), "uplift")) == sorted(["ok", status])


def test_forces_cannot_show_that_a_beam_stays_on_its_bearings():
    keys = {"spans": [2500, 3000], "supports": ["bearing 300", "bearing 300", "free"], "forces": {"Mu_neg": 50}}
    assert statuses(beam(**keys), "uplift") == ["unchecked"]


def test_a_cantilever_needs_a_support_that_takes_its_moment():
    with pytest.raises(betondraw.InputError, match="nothing holds the beam up"):
        beam(spans=[2000], supports=["bearing 300", "free"])
    assert statuses(beam(spans=[2000], supports=["beam 400x600", "free"]), "overturning") == ["unchecked"]
    assert statuses(beam(spans=[2000], supports=[500, "free"]), "overturning") == ["note"]


def test_a_slab_that_tips_off_its_walls_fails(tmp_path):
    result = slab(["wall 300", "wall 300", "free"])
    assert ("overturning", "") in failed(result)
    assert statuses(result, "uplift") == ["warning"]
    # D = 6.3, so R = 6.3 (1² − 2²)/2 = −9.45, and with live load 1.2 R − 1.6 × 3 × 2²/2 = −20.9.
    assert " -20.9 " in working(result, tmp_path)
    assert register_faults(result) == []


def test_a_two_way_panel_must_balance_its_cantilever_too():
    result = slab(["free", "wall 300", "wall 300"], "wall 200", x=[2000, 2200], y=[2500])
    (error,) = found(result, "overturning", "error")
    assert error.provided == pytest.approx(0.9 * 6.3 * 2.2**2 / 2, abs=0.05)


def test_beams_may_hold_a_slab_down():
    result = slab(["300x600", "300x600", "free"])
    assert statuses(result, "overturning") == ["warning"]
    assert statuses(result, "uplift") == ["note"]
