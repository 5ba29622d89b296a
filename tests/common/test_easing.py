"""Eased bars keep the shape that the yard made, and legs are round figures."""

import math
from dataclasses import replace

import pytest
from helpers import beam, cage

from betondraw.common.detail.easing import Push, eased
from betondraw.common.detail.hooks import Hook, hooked_bar
from betondraw.common.detail.rounding import absorbed, crank_run, with_round_cranks, with_round_end
from betondraw.core.cage import BarSet
from betondraw.core.callouts import BarSize
from betondraw.core.geometry.vectors import X
from betondraw.members import kind_of
from betondraw.schedule.shapes import shape_of
from betondraw.sni.editions import SNI_2019

DOWN = (0.0, -1.0)


def shape(path, db):
    return shape_of(BarSet("main", BarSize(db), 420, path))


@pytest.mark.parametrize("degrees", [90, 180])
def test_an_eased_bar_has_the_shape_of_the_bar_as_made(degrees):
    made = hooked_bar([(0, 0, 0), (3000, 0, 0)], BarSize(16), X, Hook(0, degrees, DOWN), None)
    placed = eased(made, X, [Push(400, (30.0, 0.0)), Push(760, (0.0, 0.0))])
    assert shape(placed, 16) == shape(made, 16)
    assert (placed.start[1], placed.end[1]) == (30, 0)
    assert placed.length - made.length == pytest.approx(math.hypot(360, 30) - 360)
    assert all(math.dist(a.end, b.start) < 1e-6 for a, b in zip(placed.segments, placed.segments[1:]))


def test_a_hooks_leg_is_rounded_up():
    path = hooked_bar([(0, 0, 0), (3000, 0, 0)], BarSize(16), X, Hook(0, 90, DOWN), None)
    assert shape(path, 16).legs == (260, 3000)  # 12 × 16 and a bend of 4 × 16 make 256


@pytest.mark.parametrize(("length", "spare", "leg"), [(1111, 50, 1150), (1111, 20, 1115), (1150, 50, 1150)])
def test_a_free_end_absorbs_what_it_has_room_for(length, spare, leg):
    assert absorbed(length, spare) == leg


def test_every_leg_of_a_cranked_bar_is_round():
    run = crank_run(25, 150, 25)
    corners = with_round_cranks([(3, 0, 0), (2000, 0, 0), (2000 + run, 0, 25), (3471, 0, 25)], X, 25)
    path = with_round_end(hooked_bar(corners, BarSize(25), X, Hook(3, 90, DOWN), None), 25)
    assert run >= 150
    assert [leg % 5 for leg in shape(path, 25).legs] == [0] * 4


@pytest.mark.parametrize(("offset", "ramp", "errors"), [(50, 600, 0), (50, 560, 1), (104, 1300, 1)])
def test_the_check_measures_how_far_and_how_steeply_a_bar_is_eased(offset, ramp, errors):
    placed = cage(beam())
    top = next(bars for bars in placed.bars if bars.face == "top")
    pushed = replace(top, path=eased(top.path, X, [Push(2000, (0.0, 0.0)), Push(2000 + ramp, (0.0, -offset))]))
    spoiled = replace(placed, bars=tuple(pushed if bars is top else bars for bars in placed.bars))
    findings = kind_of(placed.member).findings(spoiled, SNI_2019)
    assert len([finding for finding in findings if (finding.rule, finding.status) == ("easing", "error")]) == errors
