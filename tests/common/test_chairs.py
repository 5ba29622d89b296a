import math

import pytest

from betondraw.common.detail.chairs import chair, least_height
from betondraw.core.geometry.vectors import X, Y, Z


@pytest.mark.parametrize("seat_axis", [X, Y])
def test_a_chair_fills_its_height_with_its_feet_opposite_ways(seat_axis):
    path = chair(10, seat_axis, 200, 250, -300, -100)
    assert path.extent(Z) == pytest.approx((-295, -105))
    assert path.extent(seat_axis) == pytest.approx((-100, 100))
    assert path.extent(1 - seat_axis) == pytest.approx((-250, 250))
    # Seat, two legs and two feet, less (2 - π/2) r at each of four bends, with r = (4 db + db) / 2.
    assert path.length == pytest.approx(200 + 2 * 190 + 2 * 250 - 4 * (2 - math.pi / 2) * 25)


def test_the_lowest_chair_is_two_bends_high():
    assert least_height(10) == 10 + 40 + 10  # a bar at each side of a bend of 4 db
