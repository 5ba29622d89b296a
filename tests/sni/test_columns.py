"""Each term of a column's limits governs in one case."""

import pytest

from betondraw.sni import columns


@pytest.mark.parametrize(
    ("db", "side", "hx", "spacing"),
    [(32, 800, 150, 150), (32, 800, 290, 120), (32, 800, 400, 100), (16, 800, 150, 96), (32, 360, 150, 90)],
)
def test_hoops_in_a_special_columns_end_zone(db, side, hx, spacing):
    assert columns.special_hoop_spacing(db, side, hx) == spacing


@pytest.mark.parametrize(("end_ratio", "cm"), [(1, 1), (0, 0.6), (-0.25, 0.5), (-1, 0.4)])
def test_cm_falls_with_double_curvature_to_its_floor(end_ratio, cm):
    assert columns.moment_gradient(end_ratio) == pytest.approx(cm)
