"""Each rule fails the member that breaks it, with figures worked by hand."""

import pytest
from helpers import beam, cage, checked_again, column, failed, found

from betondraw.core.cage import BarSet, Cage
from betondraw.sni.editions import SNI_2019

SPECIAL = {"system": "SRPMK", "section": "400x600", "supports": 600, "top": "4D19"}


def test_sound_members_pass_but_their_strength_is_never_shown_as_passed():
    for result, rule in ((beam(), "flexure"), (column(), "axial-flexure")):
        assert result.ok
        assert [c.status for c in found(result, rule) + found(result, "shear")] == ["unchecked"] * 2


def test_a_failure_says_what_would_mend_it():
    message = found(beam(section="150x400", top="2D16", bottom="2D16"), "clear-spacing", "error")[0].message
    assert "At most 1D16 fit in a layer; widen the beam to 170 mm" in message
    assert not found(beam(section="170x400", top="2D16", bottom="2D16"), "clear-spacing", "error")


def test_shallowness_and_plain_bars_only_warn():
    result = beam(section="300x350", spans=[6500], stirrups="P8-100", top="3D16", bottom="3D16")
    assert result.ok
    assert found(result, "least-depth", "warning")[0].required == pytest.approx(6500 / 16, abs=0.1)
    assert found(result, "plain-bars", "warning", "20.2.1.1")


def test_weather_gives_thick_bars_their_50():
    assert cage(beam(exposure="weather", stirrups="P8-100")).member.cover == 42


def test_a_column_wider_than_the_beam_shortens_the_hook():
    assert found(beam(supports="350x500"), "anchorage", "ok")[0].required == pytest.approx(0.7 * 383, abs=1)


def test_a_special_frames_bottom_face_needs_half_the_strength_of_its_top():
    assert ("moment-ratio", "18.6.3.2") in failed(beam(**SPECIAL | {"top": "6D22", "bottom": "3D19"}))


def test_a_bar_put_through_another_is_a_clash():
    sound = cage(beam())
    bar = sound.bars[0]
    intruder = BarSet("main", bar.size, bar.fy, bar.path, ((0.0, 5.0, 0.0),), bar.face)
    findings = checked_again(Cage(sound.member, sound.prisms, (*sound.bars, intruder), sound.zones), SNI_2019)
    assert max(f.provided for f in findings if (f.rule, f.status) == ("clash", "error")) == pytest.approx(19 - 5)


def test_older_editions_report_their_own_clauses_and_keep_the_longer_tails():
    old = beam(code="SNI 03-2847-2002")
    assert {c.clause for c in found(old, "clear-spacing")} == {"9.6.1"}
    assert "105 220 520 220 520 105" in set(old.schedule["legs_mm"])


def test_d12_is_detailed_with_a_warning():
    result = beam(stirrups="D12@240")
    assert "P12" in found(result, "bar-size", "warning")[0].message.replace("Ø", "P")
    assert "D12" in set(result.schedule["size"])


@pytest.mark.parametrize(
    ("make", "keys"),
    [
        (beam, {"spans": [6000, 1800], "supports": [500, 500, "free"]}),
        (beam, {"supports": "bearing 450"}),
        (column, {"section": "500x500", "bars": "8D19"}),
        (column, {"section": "500x500", "bars": "8D19", "joint": 1000}),
    ],
)
def test_in_the_weather_the_ends_of_thick_bars_have_their_50(make, keys):
    result = make(exposure="weather", **keys)
    assert cage(result).member.cover == 40 and not found(result, "cover", "error")
    steel = (bars for bars in cage(result).bars if bars.role == "main")
    axis, solid = cage(result).axis, cage(result).solid
    assert max(bars.path.points[:, axis].max() + bars.shifts[:, axis].max() for bars in steel) <= solid.levels[-1] - 50
