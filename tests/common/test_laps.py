import random
from itertools import pairwise

import numpy as np
import pytest

from betondraw.common.detail.laps import LapPlaces, split, split_cheapest, split_evenly, staggered


def places(starts, lap, costs):
    starts = np.array(starts, float)
    return LapPlaces(starts, starts + lap, np.array(costs, float))


def test_a_bar_that_the_stock_gives_stays_whole():
    assert split(0, 12000, 800, 12000) == [(0, 12000)]
    assert split_evenly(0, 12000, 800, 12000) == [(0, 12000)]


def test_hooks_shorten_the_first_piece():
    # 12000 - 300 for the hook - 5 spare = 11695, down to 11690; the next piece starts a lap before that.
    assert split(0, 20000, 800, 12000, hooks=(300, 300)) == [(0, 11690), (10890, 20000)]


def test_the_last_piece_is_two_laps_long():
    assert split(0, 12100, 800, 12000) == [(0, 11300), (10500, 12100)]


def test_a_lap_is_centred_on_the_furthest_place_in_reach():
    assert split(0, 18000, 600, 12000, lap_centres=[4500, 9000, 13500]) == [(0, 9300), (8700, 18000)]


def test_stock_too_short_to_lap_leaves_the_bar_whole():
    assert split(0, 9000, 1600, 3000) == [(0, 9000)]


def test_even_pieces():
    # Two pieces reach 2 x 12000 - 600 = 23400, so 24600 takes three, each (24600 + 2 x 600) / 3 = 8600 long.
    assert split_evenly(0, 24600, 600, 12000) == [(0, 8600), (8000, 16600), (16000, 24600)]


def test_staggered_pieces_lap_at_the_other_end():
    assert staggered(split(1000, 16000, 1000, 12000, spare=0)) == [(1000, 5000), (4000, 16000)]


def test_the_cheaper_of_two_like_places_is_taken():
    # Either place gives pieces of 8000 and 11000.
    assert split_cheapest(0, 18000, places([7000, 10000], 1000, [5000, 4000]), 12000, ()) == [
        (0, 11000),
        (10000, 18000),
    ]


def test_lengths_in_use_are_repeated():
    # Both places waste 2 x 12000 - 19000, and the second is dearer by less than a new mark.
    offered = places([7000, 8000], 1000, [4000, 4050])
    assert split_cheapest(0, 18000, offered, 12000, ()) == [(0, 8000), (7000, 18000)]
    assert split_cheapest(0, 18000, offered, 12000, {9000, 10000}) == [(0, 9000), (8000, 18000)]


def test_places_too_far_apart_give_no_pieces():
    assert split_cheapest(0, 30000, places([5000, 20000], 1000, [1, 1]), 12000, ()) is None


@pytest.mark.parametrize("splitter", [split, split_evenly])
def test_pieces_cover_the_bar_lap_fully_and_fit_the_stock(splitter):
    chance = random.Random(1)
    for _ in range(200):
        length = chance.randrange(1000, 60000)
        lap = chance.randrange(300, 2000, 10)
        stock = chance.choice([6000, 9000, 12000])
        pieces = splitter(0, length, lap, stock)
        assert (pieces[0].start, pieces[-1].end) == (0, length)
        assert all(before.end - after.start == lap for before, after in pairwise(pieces))
        assert all(piece.end - piece.start <= stock for piece in pieces)
