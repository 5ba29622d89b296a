"""What is read, placed, designed, counted and drawn for a footing."""

import math
import pickle
import random
from itertools import combinations, pairwise

import numpy as np
import pytest
import random_footings
from footing_cases import CAP, PAD, PILES, cap, footing, pad
from helpers import COLUMN, cage, detailed, found
from measuring import inside_cover, overlaps, sheet_faults
from pytest import approx

import betondraw
from betondraw.choosing import choose_bars
from betondraw.core.cage import Cage
from betondraw.members.footing.strength.placed_mats import runs_of
from betondraw.schedule.quantities import quantities

UNDER = {key: value for key, value in (CAP | {"piles": PILES}).items() if key != "column"}


def without(keys, *names):
    return {key: value for key, value in keys.items() if key not in names}


def with_starters(own):
    return Cage(own.member, own.prisms, (*own.bars, *own.borrowed))


def test_a_pad_is_scheduled_to_the_millimetre():
    (row,) = pad().schedule.itertuples()
    # Legs of 260, 1850 and 260; each bend of radius 56 takes 2 × 64 − 56 π/2 = 40.04.
    assert (row.shape_code, row.cut_length_mm, row.total_bars) == ("21", 2290, 28)


@pytest.mark.parametrize(("thickness", "code"), [(500, "21"), (320, "99"), (260, "00")])
def test_hooks_are_those_that_the_thickness_has_room_for(thickness, code):
    assert set(pad(thickness=thickness).schedule["shape_code"]) == {code}


@pytest.mark.parametrize(
    ("thickness", "along_y", "outermost"),
    [(400, "D16-150", 147), (500, "D16-150", 147), (260, "D16-150", 83), (340, "D13-150", 211.5)],
)
def test_bars_are_counted_from_cover_to_cover_and_start_at_the_bends(thickness, along_y, outermost):
    # 1350 / 150 + 1 bars. A D16's bend takes 64 of the room; loops whose tails would meet take 66 more.
    result = pad(size="1500x1500", thickness=thickness, column="300x300", bottom={"x": "D16-150", "y": along_y})
    along_x, crossing = (runs_of(cage(result), "bottom", axis) for axis in (0, 1))
    assert (len(along_x), len(crossing), 750 - crossing[-1].across) == (10, 10, approx(outermost))
    assert result.ok and overlaps(cage(result)) == set()


def test_a_small_pad_is_designed_with_bars_that_its_overhang_anchors():
    keys = {"size": "800x800", "thickness": 275, "column": "200x200", "forces": [{"Pu": 200}]}
    assert footing(without(PAD, "bottom") | keys).ok


def test_a_count_is_kept():
    own = cage(pad(bottom={"x": "9D19", "y": "D16-150"}))
    assert [len(runs_of(own, "bottom", axis)) for axis in (0, 1)] == [9, 14]


@pytest.mark.parametrize("count", range(1, 10))
def test_each_pattern_keeps_its_spacing_and_edge_about_the_column(count):
    member = cage(cap({"count": count})).member
    at = member.piles.at
    assert len(at) == count
    assert np.mean(at, axis=0) == approx((0, 0), abs=0.1)
    assert 1200 <= min((math.dist(*pair) for pair in combinations(at, 2)), default=1200) <= 1206
    sides = [np.subtract(b, a) for a, b in pairwise([*member.outline, member.outline[0]])]
    for start, (dx, dy) in zip(member.outline, sides):
        assert min(np.subtract(at, start) @ (-dy, dx)) / math.hypot(dx, dy) == approx(450, abs=1)
    assert len(sides) == (6 if count in (3, 7) else 4)


def test_short_bars_at_a_hexagons_points_clear_the_other_layers_bends():
    result = cap({"count": 7, "diameter": 500, "spacing": 1250, "edge": 500}, bottom="D25-150")
    assert result.ok and overlaps(cage(result)) == set()


def test_a_count_is_kept_at_a_hexagons_points():
    placed = cage(cap({"count": 7, "diameter": 300, "spacing": 900, "edge": 350}, bottom="25D22", top="20D13"))
    assert [len(runs_of(placed, face, axis)) for face in ("bottom", "top") for axis in (0, 1)] == [25, 25, 20, 20]


def test_piles_at_given_positions():
    member = cage(
        footing(CAP | {"piles": {"square": 300, "edge": 400, "at": [[-700, 0], [500, 600], [500, -600]]}})
    ).member
    assert member.polygon.bounds == (-1100, -1000, 900, 1000)


def test_the_mat_lies_over_the_pile_heads_and_chairs_touch_both_mats():
    own = cage(cap({"embedment": 100}, top="D13-200"))
    assert runs_of(own, "bottom", 0)[0].level == -900 + 100 + 25 + 9.5
    (chair,) = (bars for bars in own.bars if bars.role == "chair")
    low, high = chair.path.extent(2)
    assert (low - chair.radius, high + chair.radius) == approx((-775 + 38, -75 - 26))


def test_a_long_strip_is_lapped():
    result = footing(without(PAD, "column") | {"wall": 200, "size": "26000x1200", "bottom": "D13-125"})
    assert result.ok and result.schedule["cut_length_mm"].max() <= 12000
    for run in runs_of(cage(result), "bottom", 0):
        assert (run.end(-1), run.end(1)) == (-12925, 12925)
        assert min(a.ends[1] - b.ends[0] for a, b in pairwise(run.pieces)) >= 1.3 * 420 * 13 / (2.1 * 5)


def test_bored_piles_are_counted_and_need_no_formwork():
    bored = {"count": 2, "length": 13000, "bars": "6D16", "spiral": "D10-100/200"}
    result = cap(bored)
    assert result.ok and found(result, "lap-length", "ok")
    assert quantities(cage(result)).concrete == approx(2.1 * 0.9 * 0.9 + 2 * math.pi * 0.2**2 * 13, rel=1e-3)
    assert quantities(cage(result)).formwork == approx(2 * (2.1 + 0.9) * 0.9)
    assert pickle.loads(pickle.dumps(cage(result))).member == cage(result).member


@pytest.mark.parametrize("system", ["none", "SRPMK"])
def test_starters_are_counted_once_and_stand_on_the_mat(system):
    column, keys = COLUMN | {"system": system, "ties": "D13-75/90"}, UNDER | {"top": "D13-150", "side": "4D13"}
    linked = footing(keys | {"under": "K1"}, columns=[column])
    own = cage(linked, 1)
    assert linked.ok and overlaps(with_starters(own)) <= {"hook-contact"}
    rising = [bars for bars in own.borrowed if bars.role in ("main", "dowel")]
    assert sum(len(bars.offsets) for bars in rising) == 12
    assert min(bars.path.extent(2)[0] - bars.radius for bars in rising) == approx(-900 + 100 + 38, abs=4)
    marks = {name: set(rows["mark"]) for name, rows in linked.schedule.groupby("member")}
    shown = {mark.name for mark in detailed(linked, 1).borrowed_marks}
    assert shown <= marks["K1"] and not shown & marks["P1"]


def test_a_special_column_near_an_edge_is_confined_down_to_its_feet():
    column = COLUMN | {"system": "SRPMK", "ties": "D13-75/90"}
    keys = UNDER | {"under": "K1", "system": "SRPMK", "piles": PILES | {"count": 2}}
    (check,) = found(footing(keys, columns=[column]), "edge-hoops")
    assert (check.status, check.required) == ("ok", 96)


def test_a_pile_under_the_column_and_the_mats_clear_the_starters():
    piles = {"diameter": 600, "count": 1, "edge": 550, "length": 2000, "bars": "8D19", "spiral": "D10-150"}
    result = footing(UNDER | {"under": "K1", "piles": piles, "top": "D13-150"}, columns=[COLUMN | {"bars": "8D16"}])
    assert result.ok and overlaps(with_starters(cage(result, 1))) == set()


def test_a_wall_stands_on_its_footing():
    wall = {"name": "W1", "fc": 25, "length": 2000, "thickness": 200, "heights": [3000], "footing": 300}
    wall |= {"vertical": "D13-200", "horizontal": "D10-200"}
    result = footing(without(PAD, "column") | {"under": "W1", "size": "2600x1200", "top": "D13-200"}, walls=[wall])
    own = cage(result, 1)
    assert result.ok and overlaps(with_starters(own)) == set()
    assert min(bars.path.extent(2)[0] - bars.radius for bars in own.borrowed) == approx(-500 + 75 + 32)


def test_a_building_sets_each_column_on_its_footing():
    building = {
        "grid": {"x": {"A": 0, "B": 5000}, "y": {"1": 0}},
        "levels": {"Ground": 0, "Roof": 3500},
        "columns": [{"type": "K1", "at": "all"}],
        "beams": [{"type": "B1", "along": ["1"], "levels": ["Roof"]}],
        "footings": [{"type": "P1", "at": "all"}],
    }
    beam = {"name": "B1", "fc": 25, "section": "250x500", "top": "2D16", "bottom": "2D16", "stirrups": "D10-150"}
    column = without(COLUMN, "height", "joint", "footing") | {"bars": "8D16"}
    result = footing(UNDER, building=building, columns=[column], beams=[beam])
    caps = [item.cage for item in result._job.members if item.member.kind == "footing"]
    assert result.ok and len(caps) == 2
    assert all(min(b.path.extent(2)[0] - b.radius for b in own.borrowed) == approx(-762, abs=4) for own in caps)
    assert set(result.schedule.query("kind == 'footing'")["size"]) == {"D19"}


def test_design_gives_the_band_its_share_and_writes_back_bars_that_pass():
    keys = without(PAD, "bottom") | {"size": "3000x1800", "thickness": 550, "forces": [{"Pu": 1100, "Muy": 60}]}
    project, result = choose_bars({"footings": [keys]})
    runs = runs_of(cage(result), "bottom", 1)
    assert result.ok and sum(abs(run.across) <= 900 for run in runs) >= 0.75 * len(runs)
    assert sum(run.size.area for run in runs) <= 1.25 * 0.0018 * 3000 * 550
    assert betondraw.check(project).schedule.equals(result.schedule)


def test_design_gives_a_cap_its_whole_cage():
    result = footing(without(CAP, "bottom") | {"piles": PILES, "forces": [{"Pu": 1500}]})
    placed = {(bars.role, bars.face) for bars in cage(result).bars}
    assert result.ok and placed == {("main", "bottom"), ("main", "top"), ("side", ""), ("chair", "")}


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        (without(PAD, "size"), "give `size`"),
        (without(PAD, "column"), "give either `column`"),
        (without(PAD, "bottom"), "`bottom` is missing"),
        (PAD | {"size": "2x2"}, "write 2000 or '2 m'"),
        (PAD | {"offset": [900, 0]}, "overhangs"),
        (PAD | {"bottom": "D16-100/200"}, "central band"),
        (PAD | {"bottom": {"x": "D16-100"}}, "one for each"),
        (PAD | {"thickness": 180, "top": "D16-200"}, "at least 214 mm"),
        (PAD | {"under": "K9"}, "named 'K9'"),
        (CAP | {"piles": PILES | {"spacing": 300}}, "piles 1 and 2 overlap"),
        (CAP | {"piles": PILES | {"edge": 150}}, "not wholly under the cap"),
        (CAP | {"piles": PILES | {"count": 12}}, "give `rows`"),
        (CAP | {"piles": PILES | {"bars": "8D16"}}, "a bored pile needs"),
    ],
)
def test_bad_input_is_refused_with_its_cure(keys, words):
    with pytest.raises(betondraw.InputError, match=words):
        footing(keys)


@pytest.mark.parametrize("roomy", [True, False])
@pytest.mark.parametrize("seed", range(10))
def test_steel_is_sound_and_labels_are_clear_or_else_a_check_says_so(seed, roomy):
    keys = random_footings.footing(random.Random(seed), roomy)
    job = (result := footing(keys, language=("en", "id")[seed % 2]))._job
    said = {check.rule for check in result.errors}
    assert "detailing" not in said and not (roomy and said)
    if cage(result).member.polygon.area < 6e6:  # the plain measure is slow on a large mat
        assert inside_cover(cage(result)) or "cover" in said
        assert overlaps(cage(result)) <= said
    if seed % 2 == roomy:
        own = (sheet for sheet in job.sheets if sheet.series == "footings")
        assert [fault for sheet in own for fault in sheet_faults(sheet, job.project.style)] == []


def test_the_calculation_sheet_shows_the_working(tmp_path):
    from pypdf import PdfReader

    betondraw.build({"language": "en", "footings": [PAD | {"forces": [{"Pu": 900}]}]}, tmp_path, only=["pdf"])
    text = " ".join(page.extract_text() for page in PdfReader(tmp_path / "calculations.pdf").pages)
    assert all(words in text for words in ("Mu = 144.0 kNm", "bo = 3236 mm", "Vu = 752.7 kN"))


def test_a_layer_with_no_room_names_the_size_that_holds_it():
    keys = {"column": "200x200", "bottom": "2D16", "top": "2D10", "side": "2D13"}
    message = found(pad(size="300x300", **keys), "bar-count")[0].message
    assert "at least 420 mm each way" in message  # 2 × (75 + 13 + 16 + 30) + 150
    assert not found(pad(size="420x420", **keys), "bar-count")
