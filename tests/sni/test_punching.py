"""Critical sections against the closed forms of R8.4.4.2.3, worked here apart from the code."""

import math

import pytest

from betondraw.sni import punching
from betondraw.sni.editions import SNI_2002, SNI_2019

COLUMN = (-250, -250, 250, 250)


@pytest.mark.parametrize(
    ("beta", "bo", "alpha", "factor"), [(1, 2640, 40, 0.33), (4, 2640, 40, 0.255), (1, 6400, 40, 0.249)]
)
def test_the_least_of_three_stresses_governs(beta, bo, alpha, factor):
    assert punching.concrete_stress(25, beta, bo, 160, alpha, SNI_2019) == pytest.approx(5 * factor)


def test_2002_keeps_the_fractions():
    assert punching.concrete_stress(36, 1, 2640, 160, 40, SNI_2002) == pytest.approx(2)


def test_an_interior_column():
    section, b, d = punching.critical_section(COLUMN, 160), 660, 160
    jc = d * b**3 / 6 + b * d**3 / 6 + d * b**3 / 2
    assert (section.perimeter, section.alpha_s, section.enclosed) == (2640, 40, b * b)
    assert section.polar_moment(0) == pytest.approx(jc)
    assert section.stress(300e3, (50e6, 0)) == pytest.approx(300e3 / (2640 * d) + 0.4 * 50e6 * 330 / jc)


def test_an_edge_column():
    section, b1, b2, d = punching.critical_section(COLUMN, 160, (-250, -9000, 9000, 9000)), 580, 660, 160
    inner = b1**2 / (2 * b1 + b2)
    jc = 2 * (b1 * d**3 / 12 + d * b1**3 / 12 + b1 * d * (b1 / 2 - inner) ** 2) + b2 * d * inner**2
    assert (section.perimeter, section.alpha_s) == (2 * b1 + b2, 30)
    assert section.centroid(0) == pytest.approx(330 - inner)
    assert section.polar_moment(0) == pytest.approx(jc)
    assert section.shear_share(0) == pytest.approx(1 - 1 / (1 + 2 / 3 * math.sqrt(b1 / b2)))


@pytest.mark.parametrize(
    ("slab", "perimeter", "alpha"),
    [((-250, -250, 9000, 9000), 1160, 20), ((-500, -9000, 9000, 9000), 2320, 30), ((-900, -9e3, 9e3, 9e3), 2640, 40)],
)
def test_the_shortest_section_is_taken(slab, perimeter, alpha):
    section = punching.critical_section(COLUMN, 160, slab)
    assert (section.perimeter, section.alpha_s) == (perimeter, alpha)


def test_a_small_footing_is_not_cut_right_across():
    assert punching.critical_section(COLUMN, 160, (-2000, -2000, 2000, 2000)).perimeter == 2640
    assert punching.critical_section(COLUMN, 600, (-400, -400, 400, 400)).sides == ()


def test_the_root_of_a_high_strength_is_capped():
    assert punching.concrete_stress(90, 1, 2400, 200, 40, SNI_2019) == pytest.approx(0.33 * 8.3)
