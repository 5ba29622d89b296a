import numpy as np

from betondraw.common.detail.lanes import DOWN, UP, Blocked, chosen_from, end_to_end, packed, spread, threaded


def test_stretches_that_overlap_are_passed_as_one():
    blocked = Blocked([(140, 200), (100, 150)])
    assert (blocked.free(120, UP), blocked.free(180, DOWN), blocked.free(90, UP)) == (200, 100, 90)


def test_lanes_are_centred_on_their_width():
    assert spread((0, 1000), 250, (0, 1000)) == [125, 375, 625, 875]


def test_lanes_close_up_to_stay_in_their_room():
    assert spread((0, 1000), 250, (200, 800)) == [200, 400, 600, 800]


def test_threaded_lanes_miss_what_is_in_the_way_and_keep_their_spacing():
    lanes = threaded((0, 1000), 250, (0, 1000), Blocked([(350, 400), (500, 650)]), 40)
    assert not any(350 < at < 400 or 500 < at < 650 for at in lanes)
    assert len(lanes) >= 4 and 40 <= np.diff(lanes).min() <= np.diff(lanes).max() <= 250


def test_a_lane_moves_to_the_nearer_side_of_what_is_in_its_way():
    assert end_to_end(0, 800, 5, 250, Blocked([(390, 430)]), 40) == [0, 200, 390, 600, 800]


def test_too_few_lanes_to_keep_the_spacing_give_none():
    assert end_to_end(0, 800, 5, 200, Blocked([(390, 430)]), 40) == []


def test_packed_lanes_step_over_what_is_in_the_way_and_stop_at_the_limit():
    assert packed(0, UP, 9, 200, Blocked([(80, 130)]), 50) == [0, 50, 130, 180]


def test_lanes_are_chosen_from_the_free_places():
    free = np.array([x for x in range(1001) if not 230 < x < 270], float)
    lanes = chosen_from(free, 250, 40)
    assert (lanes[0], lanes[-1], len(lanes)) == (0, 1000, 6)
    assert set(lanes) <= set(free) and np.diff(lanes).max() <= 250
