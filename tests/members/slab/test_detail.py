"""Where a slab's bars lie, and that seeded slabs can be built and drawn."""

import pickle
import re
from itertools import pairwise

import numpy as np
import pytest
import shapely
from helpers import cage, found
from measuring import inside_cover, sheet_faults
from pypdf import PdfReader
from random_slabs import random_slab

import betondraw
from betondraw.export import calculations
from betondraw.members.slab.checks.placed_steel import tip
from betondraw.members.slab.views import slab_blocks
from betondraw.sheets.context import Context
from betondraw.sheets.primitives import Text
from betondraw.sni.editions import SNI_2019

PANELS = {"thickness": 120, "x": [4000, 4000], "y": [3500], "beams": "300x500", "bottom": "D10-200", "top": "D10-200"}


def slab(**keys):
    return betondraw.check({"language": "en", "slabs": [{"name": "S1", "fc": 25} | keys]})


def sets(result, face, axis, role="main"):
    own = (bars for bars in cage(result).bars if (bars.face, bars.role) == (face, role))
    return [bars for bars in own if any(line.exit[axis] > 0.999 for line in bars.path.lines)]


def overlapping(own):
    """Whether two bars come closer than their radii allow, by the least distance between their straight parts."""
    rows = [
        (*np.add(line.start, offset), *np.add(line.end, offset), bars.radius, index * 10_000 + number)
        for index, bars in enumerate(own.bars)
        for number, offset in enumerate(bars.offsets)
        for line in bars.path.lines
    ]
    rows = np.array(rows)
    steps = rows[:, 3:6] - rows[:, :3]
    lengths = np.linalg.norm(steps, axis=1, keepdims=True)
    back = steps / lengths * np.minimum(rows[:, 6:7], lengths / 2)  # ends are flat
    rows[:, :3], rows[:, 3:6] = rows[:, :3] + back, rows[:, 3:6] - back
    plan = shapely.buffer(shapely.linestrings(rows[:, [0, 1, 3, 4]].reshape(-1, 2, 2)), rows[:, 6] - 0.7, quad_segs=2)
    i, j = shapely.STRtree(plan).query(plan, "intersects")
    level = (np.abs(rows[:, 2] - rows[:, 5]) < 1e-6) | (np.hypot(*(rows[:, :2] - rows[:, 3:5]).T) < 1e-6)
    low, high = np.minimum(rows[:, 2], rows[:, 5]) - rows[:, 6], np.maximum(rows[:, 2], rows[:, 5]) + rows[:, 6]
    deep = np.minimum(high[i], high[j]) - np.maximum(low[i], low[j]) > 1.4
    return bool((deep & level[i] & level[j] & (rows[i, 7] != rows[j, 7])).any())


def test_the_short_way_lies_outermost_in_both_mats():
    result = slab(**PANELS)
    levels = [
        sets(result, face, axis)[0].path.extent(2)[face == "top"]
        for face, axis in (("bottom", 1), ("bottom", 0), ("top", 0), ("top", 1))
    ]
    assert levels == pytest.approx([-95, -85, -35, -25])


def test_top_bars_are_cut_off_and_hook_inside_the_edge_beams_cage():
    edge, inner, _ = sets(slab(**PANELS), "top", 0)
    assert inner.path.extent(0) == (3850 - 1000, 4150 + 1000)  # 0.3 × 3200, rounded up to 50
    assert edge.path.extent(0) == pytest.approx((-150 + 75 + 5, -75 + 1050))  # 800 past the face is a leg of 1025
    corner_bar = np.array([-150 + 40 + 10 + 12.5, -(40 + 10 + 12.5)])
    assert np.hypot(*(edge.path.points[:, [0, 2]] - corner_bar).T).min() >= 12.5 + 5 - 0.1


def test_a_straight_tip_is_not_taken_for_a_hook():
    result = slab(**PANELS)
    needs = [tip(cage(result).member, sets(result, "top", 0)[0], 0, end, SNI_2019)[1] for end in (0, 1)]
    assert needs == [150, 300]


def test_long_bars_lap_over_a_support():
    first, second = sets(slab(**PANELS | {"x": [4000] * 4}), "bottom", 0)
    # 1.3 × 420 × 10 / (2.1 × 5) = 520, as 550; then each piece grows from 8340 to 8350.
    assert (first.path.end[0], second.path.start[0]) == (8285, 7715)
    assert second.path.start[1] - first.path.start[1] == pytest.approx(10)


def test_an_opening_is_trimmed_and_crossed_at_its_corners():
    result = slab(**PANELS | {"thickness": 150, "openings": [{"at": [1500, 1250], "size": "1000x1000"}]})
    through = [bars for bars in sets(result, "bottom", 0) if bars.path.start[0] < 1500 and bars.path.end[0] > 2500]
    assert sum(len(bars.offsets) for bars in through) >= 3200 / 200
    assert sum(len(bars.offsets) for bars in cage(result).bars if bars.role == "distribution" and not bars.face) == 8
    assert not result.errors and inside_cover(cage(result))


def test_a_cantilever_has_top_bars_along_its_whole_length():
    beams = {"x": ["400x500", "400x500", "free"], "y": "400x500"}
    result = slab(**PANELS | {"x": [4000, 1000], "y": [3500, 3500], "beams": beams})
    tips = [bars for bars in sets(result, "top", 0) if bars.path.end[0] > 4900]
    lanes = sorted(bars.path.end[1] + offset[1] for bars in tips for offset in bars.offsets)
    assert max(b - a for a, b in pairwise(lanes)) <= 200.01 and lanes[0] < 0 and lanes[-1] > 7000


def test_bent_up_bars_serve_the_inner_support_alone():
    keys = {key: value for key, value in PANELS.items() if key != "top"}
    result = slab(**keys, bent_up=True, loads={"dead": 1, "live": 2})
    assert [len(bars.offsets) for bars in sets(result, "bottom", 0) if len(bars.path.arcs) > 3] == [8, 8]
    assert not any(bars.path.extent(0)[0] < 4000 < bars.path.extent(0)[1] for bars in sets(result, "top", 0))
    assert not result.errors


def test_corner_bars_make_up_for_a_light_long_way():
    keys = {"thickness": 150, "x": [4000], "y": [6500], "beams": "300x600", "loads": {"dead": 3, "live": 4}}
    result = slab(**keys, bottom={"x": "D13-150", "y": "D10-250"}, top="D10-250")
    assert len(sets(result, "bottom", 1)) == 5 and len(found(result, "corner-steel", "ok")) == 1


def test_a_column_strip_has_two_lengths_and_bars_through_small_columns():
    result = slab(thickness=180, x=[4300] * 3, y=[4300] * 3, columns="300x300", bottom="D13-250", top="D13-200")
    over = {bars.path.extent(0) for bars in sets(result, "top", 0) if bars.path.start[0] < 4300 < bars.path.end[0]}
    assert {round(4150 - start) for start, _ in over} == {1200, 900}  # 0.30 ln; and 0.22 ln or 5h, rounded up
    assert not result.errors and len(found(result, "integrity", "ok")) == 32
    assert sum(len(bars.offsets) for bars in sets(result, "bottom", 0) if bars.path.arcs) == 16


@pytest.mark.parametrize("seed", range(14))
def test_a_seeded_slab_can_be_built(seed):
    result = betondraw.check({"slabs": [random_slab(seed, small=True)]})
    own = cage(result)
    assert not {"clash", "cover", "clear-spacing", "detailing", "lap-length", "stock-length"} & {
        e.rule for e in result.errors
    }
    assert not overlapping(own)
    assert len(pickle.loads(pickle.dumps(own)).bars) == len(own.bars)
    if seed < 4:
        assert inside_cover(own)
    if seed % 3 == 0:
        job = result._job
        assert [fault for sheet in job.sheets for fault in sheet_faults(sheet, job.project.style)] == []


def test_a_field_of_six_by_four_names_every_bar_and_enlarges_its_opening():
    spans = {"x": [4000, 3000, 4500, 4000, 3500, 4200], "y": [3500, 4000, 2500, 4000]}
    result = slab(**PANELS | spans, openings=[{"at": [8000, 4500], "size": "1200x900"}])
    job = result._job
    blocks = slab_blocks(job.members[0], Context(job.project.style, job.words, job.edition))
    views = [
        [own.text for own, *_ in view.drawing.flattened() if isinstance(own, Text)]
        for block, *_ in blocks
        for view, _ in block.views
    ]
    (bottom,), (detail,) = ([v for v in views if f"SLAB S1: {name}" in v] for name in ("BOTTOM BARS", "OPENING 1"))
    named = [int(own[1]) for text in bottom if (own := re.match(r"(\d+)D10", text))]
    trimmers = [int(own[1]) for text in detail if (own := re.match(r"(\d+)D10.* bottom", text))]
    assert len(named) < 24 and len(trimmers) == 4 and "8D10 diagonal" in detail and "see OPENING 1" in bottom
    assert sum(named + trimmers) == sum(len(bars.offsets) for bars in cage(result).bars if bars.face == "bottom")


@pytest.mark.parametrize(
    ("thickness", "columns", "bottom"),
    [(180, "450x450", "D13-200"), (190, "D600", "D16-200"), (190, "600x600", "D16-200"), (290, "450x450", "D10-150")],
)
def test_the_bars_at_a_flat_plates_edge_are_clear_anchored_and_all_there(thickness, columns, bottom):
    result = slab(thickness=thickness, x=[4500] * 3, y=[4000] * 3, columns=columns, bottom=bottom, top="D16-125")
    assert not result.errors and not overlapping(cage(result))


def test_a_waffle_on_columns_has_calculations(tmp_path):
    ribs = {"along": "both", "width": 150, "spacing": 850, "topping": 90}
    result = slab(thickness=350, x=[5000] * 3, y=[5000] * 3, columns="500x500", ribs=ribs, loads={"live": 2.5})
    calculations.write(result._job, tmp_path)
    text = " ".join(
        word for page in PdfReader(tmp_path / "calculations.pdf").pages for word in page.extract_text().split()
    )
    assert not result.errors and "round the drop panel" in text and "Governing section" in text
