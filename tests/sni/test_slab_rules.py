"""Slab clauses against Tampubolon, Struktur Beton I (2022), chapter 8, and the code's own tables."""

import pytest

from betondraw.sni import slabs


@pytest.mark.parametrize(
    ("fixed", "case", "span", "edge"),
    [
        ((0, 0), "I", (84, 41), (0, 0)),
        ((2, 2), "II", (37, 16), (79, 57)),
        ((1, 1), "III", (51, 23), (107, 78)),
        ((0, 2), "IVA", (62, 41), (0, 109)),
        ((2, 0), "IVB", (41, 13), (83, 0)),
        ((0, 1), "VA", (72, 41), (0, 115)),
        ((1, 0), "VB", (55, 22), (114, 0)),
        ((1, 2), "VIA", (46, 25), (99, 77)),
        ((2, 1), "VIB", (39, 14), (80, 57)),
    ],
)
def test_the_nine_edge_cases_at_a_ratio_of_1_6(fixed, case, span, edge):
    assert slabs.panel_coefficients(1.6, *fixed) == (case, pytest.approx(span), pytest.approx(edge))


def test_coefficients_are_interpolated_and_end_as_a_beam():
    assert slabs.panel_coefficients(1.05, 0, 0).span[0] == pytest.approx(48)
    assert slabs.panel_coefficients(4, 0, 0).span[0] == 1000 / 8
    assert slabs.panel_coefficients(4, 2, 2).edge[0] == round(1000 / 12)


def test_thickness_of_the_textbook_panel_on_beams():
    ratios = [slabs.beam_stiffness_ratio(400, 600, 200, 2, width) for width in (6000, 7000)]
    assert ratios == pytest.approx([2.893, 2.48], rel=1e-3)
    assert slabs.panel_thickness(6600, 6600 / 5600, sum(ratios) / 2, 400) == pytest.approx(153.747, rel=1e-5)


def test_thickness_of_the_textbook_flat_plate():
    # TAM-8-3: the book reads the row of fy 420 for its 400; the second pair is interpolated.
    for fy, expected in ((420, [216.67, 196.97]), (400, [213.853, 194.625])):
        found = [slabs.flat_thickness(6500, fy, exterior, False) for exterior in (True, False)]
        assert found == pytest.approx(expected, rel=1e-4)


def test_thin_panels_have_a_floor_and_weak_edges_add_a_tenth():
    assert slabs.panel_thickness(3000, 1, 3, 420) == 90
    assert slabs.panel_thickness(6000, 1, 1.2, 420, weak_edge=True) == pytest.approx(1.1 * 6600 / 41)


@pytest.mark.parametrize(
    ("fy", "exterior", "drops", "divisor"),
    [(420, True, False, 30), (420, False, False, 33), (280, False, True, 40), (520, True, True, 31)],
)
def test_thickness_without_beams(fy, exterior, drops, divisor):
    assert slabs.flat_thickness(6000, fy, exterior, drops) == pytest.approx(6000 / divisor)


@pytest.mark.parametrize(
    ("x", "y", "live", "broken"),
    [
        ([6, 4, 6], [5] * 3, 2, []),
        ([5, 5], [5] * 3, 1, ["8.10.2.1"]),
        ([6, 3.9, 6], [5] * 3, 1, ["8.10.2.2"]),
        ([9] * 3, [4] * 3, 1, ["8.10.2.3"]),
        ([5] * 3, [5] * 3, 2.1, ["8.10.2.6"]),
    ],
)
def test_limits_of_direct_design(x, y, live, broken):
    assert slabs.direct_design_breaches((x, y), 1, live) == broken


@pytest.mark.parametrize(("projection", "side", "counts"), [(50, 2000, True), (49, 2000, False), (50, 1990, False)])
def test_a_drop_panel_is_a_quarter_of_the_slab_deep_and_a_third_of_the_span_wide(projection, side, counts):
    assert slabs.is_drop_panel(projection, side, 200, 6000) == counts


@pytest.mark.parametrize(
    ("width", "topping", "deepest"), [(150, 80, 250), (150, 120, 300), (600, 80, 300), (150, 300, 600)]
)
def test_the_deepest_rib_that_needs_no_least_stirrups(width, topping, deepest):
    assert slabs.is_shallow_rib(deepest, width, topping)
    assert not slabs.is_shallow_rib(deepest + 1, width, topping)
