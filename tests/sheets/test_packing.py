import random
from itertools import combinations

from betondraw.sheets import blocks
from betondraw.sheets.packing import packed
from betondraw.sheets.primitives import Box, Drawing
from betondraw.sheets.sheet import View

AREA = Box(20, 10, 320, 210)  # 300 × 200


def view(width, height, left=0.0, bottom=0.0):
    return View(Drawing((), Box(left, bottom, left + width, bottom + height)), 10)


def test_every_view_is_placed_once_inside_the_area_and_clear_of_the_others():
    chance = random.Random(1)
    for _ in range(30):
        members = [[view(chance.uniform(20, 280), chance.uniform(20, 180)) for _ in range(5)] for _ in range(4)]
        sheets = packed([blocks.arranged(views[:2], views[2:], AREA) for views in members], AREA)
        assert sorted(id(v) for sheet in sheets for v in sheet.views) == sorted(id(v) for m in members for v in m)
        for sheet in sheets:
            boxes = [port.placed.box for port in sheet.ports()]
            assert Box.around([AREA.grown(0.01), *boxes]) == AREA.grown(0.01)
            assert not any(first.grown(blocks.GAP - 0.01).meets(second) for first, second in combinations(boxes, 2))


def test_a_member_is_drawn_smaller_only_to_share_a_sheet():
    def member():
        large = view(280, 150)
        small = view(280, 90)
        return large, small, blocks.best_of([blocks.arranged([v], [], AREA) for v in (large, small)], AREA)

    first, second, third = member(), member(), member()
    sheets = packed([choices for _, _, choices in (first, second, third)], AREA)
    assert [sheet.views for sheet in sheets] == [[first[1], second[1]], [third[0]]]


def test_a_small_member_goes_back_to_a_sheet_that_has_room():
    wide, full, small = view(300, 120), view(300, 200), view(50, 50)
    sheets = packed([blocks.arranged([v], [], AREA) for v in (wide, full, small)], AREA)
    assert [sheet.views for sheet in sheets] == [[wide, small], [full]]


def test_views_that_are_lined_up_keep_their_origins_in_line():
    plan, beside, under = view(80, 60, -50, -20), view(40, 90, -5, -70), view(120, 30, -10, -30)
    (sheet,) = packed([[(blocks.lined_up([[plan, beside], [under]]),)]], AREA)
    ports = {port.view: port for port in sheet.ports()}
    assert ports[plan].dx == ports[under].dx
    assert ports[plan].dy == ports[beside].dy
