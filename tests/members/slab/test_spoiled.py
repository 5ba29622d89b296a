"""Sound slabs with bars taken away, shortened or moved: the checks must notice from the bars alone."""

import random
from dataclasses import replace

import pytest
from helpers import cage
from spoiling import failures, rechecked, shortened, with_bar_moved, with_set

import betondraw
from betondraw.members.slab.checks.placed_steel import direction

MATS = {"thickness": 150, "beams": "300x500", "bottom": "D10-200", "top": "D10-200"}
RIBS = {"along": "x", "width": 150, "spacing": 750, "topping": 80}
OPENING = {"at": [1600, 1300], "size": "600x600"}
# None has loads, so no check of strength can help.
SLABS = {
    "lapped": MATS | {"x": [4500] * 3, "y": [3000]},
    "cantilever": MATS | {"x": [3500, 1200], "y": [3000], "beams": {"x": ["300x500", "300x500", "free"], "y": "free"}},
    "bent up": MATS | {"x": [4000] * 2, "y": [3500], "bent_up": True},
    "opening": MATS | {"x": [4000], "y": [3500], "openings": [OPENING]},
    "ribs": MATS | {"thickness": 380, "x": [5000], "y": [3000], "beams": "400x600", "ribs": RIBS, "bottom": "2D16"},
    "columns": {"thickness": 200, "x": [4500], "y": [4500], "columns": "500x500", "bottom": "D13-200"},
}


@pytest.fixture(scope="module", params=SLABS)
def sound(request):
    placed = cage(betondraw.check({"slabs": [{"name": "S1", "fc": 25} | SLABS[request.param]]}))
    assert not failures(placed)
    return placed


def needed(placed):
    """The sets that the code asks for. Of those at an opening, the mats' own and the bottom trimmers are."""
    slab = placed.member
    indices = []
    for index, bars in enumerate(placed.bars):
        in_mat = bars.role == "main" or bars.face == "bottom" or (slab.ribs and bars.face == "top")
        cut_or_trimming = slab.openings and len(bars.offsets) < 5
        if in_mat and not cut_or_trimming:
            indices.append(index)
    return indices


def test_a_set_that_is_taken_away_is_missed(sound):
    assert [index for index in needed(sound) if not failures(with_set(sound, index))] == []


def test_a_set_that_is_shortened_is_noticed(sound):
    rng = random.Random(1)
    for index in rng.sample(needed(sound), min(8, len(needed(sound)))):
        end = rng.choice((0, 1))
        assert failures(shortened(sound, index, end, rng.randrange(650, 800))), (index, end)


def test_a_bar_that_is_moved_up_to_its_neighbour_is_noticed(sound):
    index = next(index for index in needed(sound) if len(sound.bars[index].offsets) > 4)
    bars = sound.bars[index]
    step = [0.0, 0.0, 0.0]
    across = 1 - direction(bars)
    step[across] = bars.offsets[3][across] - bars.offsets[2][across] - 2 * bars.size.diameter
    assert "clear-spacing" in {rule for rule, _, _ in failures(with_bar_moved(sound, index, 2, tuple(step)))}


def test_a_cage_with_no_mats_is_an_error_and_no_crash(sound):
    one_set = replace(sound, bars=sound.bars[:1])
    assert {"called-for", "cut-off", "anchorage"} <= {rule for rule, _, _ in failures(one_set)}


def pierced():
    return cage(betondraw.check({"slabs": [{"name": "S1", "fc": 25} | SLABS["opening"]]}))


def bottom_trimmers(placed):
    inside = [0 < bars.path.start[0] < 1600 and 2200 < bars.path.end[0] < 3800 for bars in placed.bars]
    return [index for index, bars in enumerate(placed.bars) if inside[index] and bars.face == "bottom"]


def test_trimmers_must_be_there_and_developed_past_their_opening():
    placed = pierced()
    first, second = bottom_trimmers(placed)
    assert "opening" in {rule for rule, _, _ in failures(with_set(with_set(placed, second), first))}
    assert "bar-end" in {rule for rule, _, _ in failures(shortened(placed, first, 1, 400))}


def test_a_bar_beside_an_opening_has_its_cover_to_its_surface():
    placed = pierced()
    below = bottom_trimmers(placed)[0]
    bars = placed.bars[below]
    to_edge = 1300 - bars.path.start[1] - bars.offsets[-1][1]
    for centre, status in ((24, "error"), (25, "ok")):
        moved = with_bar_moved(placed, below, len(bars.offsets) - 1, (0.0, to_edge - centre, 0.0))
        assert [line.status for line in rechecked(moved) if line.rule == "cover"] == [status]


def test_top_bars_with_nothing_across_them_get_a_warning():
    placed = cage(betondraw.check({"slabs": [{"name": "S1", "fc": 25} | SLABS["cantilever"]]}))
    kept = tuple(bars for bars in placed.bars if (bars.face, bars.role) != ("top", "distribution"))
    for bars, status in ((placed.bars, "ok"), (kept, "warning")):
        assert [line.status for line in rechecked(replace(placed, bars=bars)) if line.rule == "called-for"] == [status]
