"""Slabs, stairs, walls and footings have bars that a yard can make, even where their own dimensions are odd."""

import random

import pytest
import random_footings
import random_stairs
import random_walls
from helpers import cage
from random_slabs import random_slab

import betondraw
from betondraw.common.detail.lanes import evenly
from betondraw.schedule.shapes import shape_of


def odd_slab(seed):
    keys = random_slab(seed, small=True)
    keys["x"] = [span + seed % 7 for span in keys["x"]]
    keys["y"] = [span + seed % 3 for span in keys["y"]]
    return keys


MAKERS = {
    "slabs": odd_slab,
    "stairs": lambda seed: random_stairs.stair(random.Random(seed), True),
    "walls": lambda seed: random_walls.wall(random.Random(seed), True),
    "footings": lambda seed: random_footings.footing(random.Random(seed), True),
}


def awkward(placed):
    shapes = [shape_of(bars) for bars in placed.bars if bars.role not in ("chair", "spiral")]
    return [shape for shape in shapes if any(leg % 5 for leg in shape.legs) or not shape.flat]


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("kind", MAKERS)
def test_every_leg_is_a_multiple_of_five_and_every_bar_is_flat(kind, seed):
    placed = cage(betondraw.check({kind: [{"name": "M", "fc": 30} | MAKERS[kind](seed)]}))
    assert placed.bars
    assert awkward(placed) == []


@pytest.mark.parametrize(("bars", "bends"), [("8D19", 0), ("8D22", 2)])
def test_a_walls_laps_are_cranked_only_over_d19(bars, bends):
    wall = {"name": "W", "fc": 30, "length": 3000, "thickness": 300, "heights": [3500, 3500]}
    wall |= {"vertical": "D13-200", "horizontal": "D13-200", "footing": 800}
    result = betondraw.check({"walls": [wall | {"boundary": {"length": 600, "bars": bars, "ties": "D10-100"}}]})
    tied = [placed for placed in cage(result).bars if placed.role == "main" and placed.size.diameter > 13]
    assert result.ok
    assert max(len(shape_of(placed).bends) for placed in tied) == bends


def test_even_lanes_are_a_round_figure_apart():
    # Ten gaps of 143 become eight of 145, and two of (1430 − 8 × 145) / 2 = 135.
    assert evenly(0, 1430, 11, 150) == [0, *range(135, 1296, 145), 1430]
