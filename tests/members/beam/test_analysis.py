"""Analysis and deflection, against the closed forms of beam theory."""

import numpy as np
import pytest
from helpers import beam, detailed, found

from betondraw.common.strength.profile import Profile
from betondraw.common.strength.stiffness import Stiffness, stiffness
from betondraw.members.beam.strength.analysis import analysed
from betondraw.members.beam.strength.deflection import deflection
from betondraw.members.beam.strength.envelope import envelope
from betondraw.sni.editions import SNI_2019

OWN = 0.3 * 0.6 * 24  # kN/m
UNCRACKED = Stiffness(5.4e9, 5.4e9, 1e12, 0.0)
EI = 4700 * 5 * 5.4e9


def line(**keys):
    return detailed(beam(**keys)).member


def test_three_equal_spans_under_patterns():
    member = line(spans=[6000] * 3, supports="bearing 200", loads={"dead": 20 - OWN, "live": 10})
    moments = analysed(member).effects(0, np.array([6000.0]))[0][:, 0] / 6000**2
    assert moments == pytest.approx([-20 / 10, -10 / 15, -10 / 20, 10 / 60])
    # The middle span sags most when it alone is loaded: 0.025 of the dead load, 0.075 of the live.
    assert envelope(member, 1, SNI_2019).sagging.max() == pytest.approx((1.2 * 20 * 0.025 + 1.6 * 10 * 0.075) * 6000**2)


@pytest.mark.parametrize(("fixity", "divisor"), [(1, 8), (0.5, 14)])
def test_fixity_of_a_propped_span(fixity, divisor):
    member = line(supports=[500, "bearing 200"], loads={"live": 10}, fixity=fixity)
    assert analysed(member).end_moments[1, 0, 0] == pytest.approx(-10 * 6000**2 / divisor, rel=1e-6)


def test_a_point_load_between_fixed_ends():
    member = line(loads={"points": [{"at": 2000, "live": 90}]}, fixity=1)
    assert analysed(member).end_moments[1, 0] / 1e6 == pytest.approx([-90 * 2 * 16 / 36, -90 * 4 * 4 / 36], rel=1e-6)


def test_dead_load_alone_takes_its_own_factor():
    member = line(supports="bearing 200", loads={"dead": 20 - OWN})
    assert envelope(member, 0, SNI_2019).sagging.max() == pytest.approx(1.4 * 20 * 6000**2 / 8)


def test_elastic_deflection_of_a_simple_span():
    result = deflection(line(supports="bearing 200", loads={"live": 10}), 0, [dict.fromkeys(range(3), UNCRACKED)])
    unit = 5 * 6000**4 / 384 / EI
    assert (result.dead, result.live, result.later) == pytest.approx(
        (OWN * unit, 10 * unit, (2 * (OWN + 2.5) + 10) * unit), rel=1e-3
    )


@pytest.mark.parametrize("way", [1, -1])
def test_an_overhang_turns_with_the_span_behind_it(way):
    tip = {"points": [{"at": 2000 * (way > 0), "live": 50}]}
    member = line(
        spans=[3000, 2000][::way],
        supports=["bearing 200", "bearing 200", "free"][::way],
        loads=[{"live": 0}, tip][::way],
    )
    sections = [dict.fromkeys(range(3), UNCRACKED), {1 - way: UNCRACKED}][::way]
    assert deflection(member, int(way > 0), sections).live == pytest.approx(50e3 * 2000**2 * 5000 / 3 / EI, rel=2e-3)


def test_the_cracked_section():
    n_rho = 200_000 / 23_500 * 1500 / (300 * 540)
    kd = 540 * ((2 * n_rho + n_rho**2) ** 0.5 - n_rho)
    result = stiffness(Profile(300, 600, 300, 0, 25, SNI_2019), ((60, 1500, 420),), "bottom")
    assert result.cracked == pytest.approx(300 * kd**3 / 3 + n_rho * 300 * 540 * (540 - kd) ** 2, rel=1e-3)
    assert (result.gross, result.cracking_moment) == pytest.approx((5.4e9, 0.62 * 5 * 300 * 600**2 / 6))


def test_a_shallow_beam_fails_by_deflection_and_not_by_the_table():
    result = beam(section="300x350", spans=[8000], supports="bearing 300", loads={"dead": 5, "live": 3})
    assert found(result, "deflection", "error")
    assert not found(result, "least-depth")
