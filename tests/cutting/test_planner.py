import math
import random
from collections import Counter
from functools import cache
from itertools import product

import pytest

from betondraw.cutting import planner, pricing
from betondraw.cutting.plan import Order, Piece, bought, waste_percent
from betondraw.cutting.planner import plan


def order(lengths, **yard):
    """`lengths` are (length, count) or (length, count, phase)."""
    return Order("D16", 420, tuple(Piece(str(k), *entry) for k, entry in enumerate(lengths)), **yard)


def assert_sound(found):
    """Follows the plan as a yard would, with only the offcuts that are there at the time."""
    wanted, cut, rack = found.order, Counter(), Counter()
    for length, count in wanted.offcuts:
        rack[length] += count
    for phase in sorted({pattern.phase for pattern in found.patterns}):
        made = Counter()
        for pattern in (p for p in found.patterns if p.phase == phase):
            lengths = [piece.length for piece in pattern.pieces for _ in range(piece.pieces)]
            assert sum(lengths) + wanted.kerf * (len(lengths) - 1) <= pattern.stock
            assert pattern.offcut == max(pattern.stock - sum(lengths) - wanted.kerf * len(lengths), 0)
            assert pattern.kept == (pattern.offcut >= max(wanted.reusable, 1))
            if pattern.source == "offcut":
                rack[pattern.stock] -= pattern.repeat
                assert rack[pattern.stock] >= 0
            else:
                assert pattern.stock in wanted.stock or pattern.source == "special"
            made[pattern.offcut] += pattern.repeat * pattern.kept
            for piece in pattern.pieces:
                cut[piece.mark, piece.length, phase] += piece.pieces * pattern.repeat
        rack += made
    assert cut == {(p.mark, p.length, p.phase): p.pieces for p in wanted.pieces}
    assert dict(found.left) == +rack
    came_in = found.bought + sum(length * count for length, count in wanted.offcuts)
    assert came_in == found.used + found.scrap + sum(length * count for length, count in found.left)
    assert found.least_length <= found.bought <= bought(found.first_fit)
    assert found.least_bars <= sum(found.to_buy.values())


def brute_force(wanted):
    """The least length to buy, by trying every way to fill every bar."""
    widths = [piece.length + wanted.kerf for piece in wanted.pieces]
    on_hand = [length for length, count in wanted.offcuts for _ in range(count)]

    @cache
    def least(left, bar):
        if not any(left):
            return 0
        best = least(left, bar + 1) if bar < len(on_hand) else math.inf
        for taken in product(*(range(count + 1) for count in left)):
            need = sum(map(math.prod, zip(taken, widths))) - wanted.kerf
            rest = tuple(a - b for a, b in zip(left, taken))
            if any(taken) and bar < len(on_hand) and need <= on_hand[bar]:
                best = min(best, least(rest, bar + 1))
            elif any(taken) and bar == len(on_hand) and need <= max(wanted.stock):
                best = min(best, min(s for s in wanted.stock if s >= need) + least(rest, bar))
        return best

    return least(tuple(piece.pieces for piece in wanted.pieces), 0)


def small_order(seed):
    dice = random.Random(seed)
    lengths = [(dice.randrange(1500, 7000, dice.choice((1, 50, 500))), dice.randint(1, 3)) for _ in range(5)]
    stock = dice.choice([(12000,), (12000,), (9000, 12000), (6000, 7300, 11900)])
    offcuts = tuple((dice.randrange(1000, 9000, 100), dice.randint(1, 2)) for _ in range(dice.choice((0, 0, 1, 2))))
    return order(lengths, stock=stock, kerf=dice.choice((0, 0, 4)), offcuts=offcuts)


@pytest.mark.parametrize("seed", range(80))
def test_a_small_plan_equals_brute_force(seed):
    wanted = small_order(seed)
    found = plan(wanted)
    assert_sound(found)
    assert found.bought == found.least_length == brute_force(wanted)


@pytest.mark.parametrize("seed", range(15))
def test_the_bound_holds_with_a_coarse_table_and_no_effort(seed, monkeypatch):
    monkeypatch.setattr(pricing, "_TABLE_CELLS", 300)
    wanted = small_order(seed)
    for effort in (0, 1e6):
        found = plan(wanted, effort)
        assert_sound(found)
        assert found.least_length <= brute_force(wanted)


@pytest.mark.parametrize("seed", range(12))
def test_plans_in_phases_can_be_followed_and_repeat_themselves(seed):
    dice = random.Random(seed)
    lengths = [(dice.randrange(500, 9000, 250), dice.randint(1, 90), dice.randint(1, 3)) for _ in range(25)]
    wanted = order(lengths, stock=(9000, 12000)[seed % 2 :], kerf=seed % 3, reusable=600, offcuts=((4000, 5),))
    found = plan(wanted, 1e5)
    assert_sound(found)
    assert found == plan(wanted, 1e5)


def test_two_of_3700_and_one_of_2200_take_two_bars_of_6000():
    assert plan(order([(3700, 2), (2200, 1)], stock=(6000,))).to_buy == {6000: 2}


@pytest.mark.parametrize(("length", "count", "kerf", "bars"), [(12000, 1, 5, 1), (6000, 2, 0, 1), (6000, 2, 1, 2)])
def test_kerf_falls_only_between_pieces(length, count, kerf, bars):
    assert plan(order([(length, count)], kerf=kerf)).to_buy == {12000: bars}


def test_it_beats_first_fit_decreasing_on_the_classic_bad_list():
    # Johnson's family, on which first-fit-decreasing takes 11 bars for every 9.
    found = plan(order([(6100, 6), (3200, 6), (3100, 6), (2800, 12)]))
    assert (found.to_buy, bought(found.first_fit), len(found.patterns)) == ({12000: 9}, 11 * 12000, 2)
    assert (waste_percent([found]), waste_percent([found], first_fit=True)) == (0, pytest.approx(100 * 2 / 11))


def test_triplets_that_fill_their_bars_exactly_are_found():
    dice, lengths = random.Random(4), Counter()
    for _ in range(20):
        first = dice.randint(380, 490)
        second = dice.randint(251, (1000 - first) // 2)
        lengths.update((first, second, 1000 - first - second))
    assert plan(order(lengths.items(), stock=(1000,))).to_buy == {1000: 20}


def test_offcuts_pass_forward_and_never_back():
    forward = plan(order([(8000, 3, 1), (4000, 3, 2)]))
    assert [(p.phase, p.source, p.stock) for p in forward.patterns] == [(1, "stock", 12000), (2, "offcut", 4000)]
    back = plan(order([(4000, 3, 1), (8000, 3, 2)]))
    assert_sound(back)
    assert all(pattern.source == "stock" for pattern in back.patterns)


def test_an_offcut_under_the_threshold_is_not_used_again():
    lengths = [(11000, 1, 1), (900, 1, 2)]
    assert [plan(order(lengths, reusable=least)).to_buy[12000] for least in (1000, 1001)] == [1, 2]


def test_a_piece_longer_than_stock_is_ordered_specially():
    found = plan(order([(13000, 2), (6000, 2)]))
    assert_sound(found)
    assert found.to_buy == {13000: 2, 12000: 1}


def test_bars_that_can_be_cut_alike_are():
    # First-fit-decreasing cuts these in three ways, on as many bars.
    found = plan(order([(5000, 3), (3400, 6)]))
    assert [(p.repeat, len(p.pieces)) for p in found.patterns] == [(3, 2)]


@pytest.mark.parametrize("seed", range(4))
def test_fewer_patterns_cost_under_half_a_per_cent(seed, monkeypatch):
    dice = random.Random(seed)
    lengths = [(length, dice.randint(5, 300), dice.randint(1, 1 + seed % 2)) for length in range(1100, 5000, 130)]
    wanted = order(lengths, stock=(9000, 12000)[seed // 2 :], kerf=seed, offcuts=((4000, 5),))
    found = plan(wanted, 2e5)
    assert_sound(found)
    monkeypatch.setattr(planner, "with_fewer_layouts", lambda problem, solution, limit, effort: solution)
    cheapest = plan(wanted, 2e5)
    assert len(found.patterns) < len(cheapest.patterns)
    assert found.bought < 1.005 * cheapest.bought
