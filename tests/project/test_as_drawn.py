"""A take-off of someone else's design: its bars, its standard details and its queries."""

import math
import random

import pytest
import random_members
from helpers import BEAM, COLUMN, cage, found
from pypdf import PdfReader

import betondraw
from betondraw.core import runs
from betondraw.schedule.site_steel import site_rows

SLAB = {"name": "S1", "thickness": 120, "x": [4300], "y": [4300], "beams": "300x500"}
SLAB |= {"bottom": "D10-150", "top": "D10-150"}
STAIR = {"name": "T1", "width": 1200, "risers": 14, "riser": 170, "tread": 290, "waist": 150, "beams": "300x600"}
STAIR |= {"main": "D10-150", "distribution": "D10-250"}
WALL = {"name": "W1", "length": 3000, "thickness": 250, "heights": [3500], "footing": 700}
WALL |= {"vertical": "D13-200", "horizontal": "D10-200"}
FOOTING = {"name": "F1", "size": "14000x1500", "thickness": 600, "column": "400x400", "bottom": "D16-200"}
MEMBERS = {"beams": BEAM, "columns": COLUMN, "slabs": SLAB, "stairs": STAIR, "walls": WALL, "footings": FOOTING}


def taken_off(kind, details=None, **keys):
    project = {"language": "en", "mode": "as-drawn", "defaults": {"fc": 25}, kind: [MEMBERS[kind] | keys]}
    return betondraw.check(project | ({"standard_details": details} if details else {}))


def roles(result):
    return {bars.role for bars in cage(result).bars}


def accepted(result):
    return {check.rule for check in result.checks if check.status == "accepted"}


def test_a_column_gets_no_crosstie_unless_its_ties_have_the_legs():
    result = taken_off("columns")
    assert result.ok and "crosstie" not in roles(result) and "alternate-bars" in accepted(result)
    assert "crosstie" in roles(taken_off("columns", ties="4D10-100/150"))


@pytest.mark.parametrize(
    ("kind", "keys"),
    [
        ("beams", {"spans": [7000, 7000], "top": "5D19", "bottom": "5D19", "stirrups": "D10-125/200"}),
        ("columns", {"ties": "D10-125/200", "joint": 200}),
    ],
)
def test_a_special_frame_keeps_its_stated_ties_over_laps_and_through_joints(kind, keys):
    result = taken_off(kind, system="SRPMK", **keys)
    assert {zone.tie.spacing for zone in cage(result).zones if zone.start >= 0} == {125, 200}
    assert "crosstie" not in roles(result) and "hoop-spacing" in accepted(result)


def test_a_wall_gets_no_trimmer_crosstie_or_element_that_is_not_stated():
    door = {"x": 1000, "width": 900, "height": 2100}
    heavy = {"vertical": "D13-75", "forces": [{"Pu": 500, "Mu": 3000, "Vu": 200}], "system": "SRPMK"}
    result = taken_off("walls", openings=[door], **heavy)
    assert {bars.size.diameter for bars in cage(result).bars} == {10, 13} and not {"crosstie", "side"} & roles(result)
    assert result.ok and "opening-bars" in accepted(result)
    assert "side" in roles(taken_off("walls", openings=[door | {"trimmers": "2D16"}]))
    element = {"length": 600, "bars": "10D16", "ties": "D10-100"}
    assert "crosstie" not in roles(taken_off("walls", boundary=element))


def test_an_opening_only_takes_steel_out_of_a_slab():
    whole = taken_off("slabs")
    pierced = taken_off("slabs", openings=[{"at": [1800, 1800], "size": "800x800"}])
    # Five or six bars each way lose 800 mm and two covers, at 0.617 kg/m.
    lost = whole.schedule.mass_kg.sum() - pierced.schedule.mass_kg.sum()
    assert 10 * 0.84 * 0.617 <= lost <= 12 * 0.9 * 0.617
    assert pierced.ok and "opening" in accepted(pierced)


def test_the_bars_that_hold_a_slabs_top_bars_are_site_steel_unless_they_are_stated():
    assert {row.role for row in site_rows(taken_off("slabs")._job.members)} == {"chair", "distribution"}
    assert {row.role for row in site_rows(taken_off("slabs", distribution="D10-250")._job.members)} == {"chair"}


def test_steps_have_bars_only_if_they_are_stated():
    assert all(bars.face for bars in cage(taken_off("stairs")).bars)
    assert not all(bars.face for bars in cage(taken_off("stairs", steps="D10-200")).bars)


@pytest.mark.parametrize(
    ("kind", "key", "forces"),
    [
        ("beams", "top", {"loads": {"dead": 10}}),
        ("columns", "ties", {"forces": [{"Pu": 500}]}),
        ("slabs", "top", {}),
        ("slabs", "bottom", {}),
        ("stairs", "distribution", {}),
        ("walls", "horizontal", {"forces": [{"Pu": 500, "Mu": 100, "Vu": 50}]}),
        ("footings", "bottom", {"forces": [{"Pu": 500}]}),
    ],
)
def test_nothing_is_designed(kind, key, forces):
    member = {name: value for name, value in MEMBERS[kind].items() if name != key} | forces
    with pytest.raises(betondraw.InputError, match=f"nothing is designed.*give `{key}` from the drawings"):
        betondraw.check({"language": "en", "mode": "as-drawn", "defaults": {"fc": 25}, kind: [member]})


LONG = {"beams": {"spans": [7000, 7000]}, "slabs": {"x": [4300] * 3, "y": [2500]}}


@pytest.mark.parametrize("kind", MEMBERS)
def test_laps_follow_the_consultants_rule_and_are_still_measured(kind):
    result = taken_off(kind, {"lap": "22d"}, **LONG.get(kind, {}))
    # A round leg may add up to 50 mm.
    extra = [math.dist(lap.start, lap.end) - 22 * lap.first.size.diameter for lap in runs.laps(cage(result))]
    assert extra and -1 <= min(extra) <= 50
    assert result.ok and "lap-length" in accepted(result)


def tails(result, *wanted):
    """In bar diameters, after each end's 90° or 135° bend."""
    found_tails = []
    for bars in cage(result).bars:
        segments = bars.path.segments
        for bend, tail in (segments[1::-1], segments[-2:]) if bars.role in wanted and len(segments) > 2 else ():
            if round(math.degrees(getattr(bend, "turn", 0))) in (90, 135):
                found_tails.append(tail.length / bars.size.diameter)
    return found_tails


@pytest.mark.parametrize("kind", MEMBERS)
def test_hook_tails_follow_the_consultants_rule_and_are_still_measured(kind):
    result = taken_off(kind, {"hook_tail": "8d"})
    assert 8 - 1e-6 <= min(tails(result, "main", "dowel")) < 9
    assert result.ok and "hook-tail" in accepted(result)


@pytest.mark.parametrize("kind", ["beams", "columns"])
def test_tie_tails_follow_the_consultants_rule(kind):
    result = taken_off(kind, {"tie_tail": "5d"})
    assert 5 - 1e-6 <= min(tails(result, "hoop")) <= max(tails(result, "hoop")) < 5.6
    assert found(result, "hook-tail", "accepted")[0].required == 75


def test_cut_offs_are_shares_of_the_clear_span():
    details = {"support_bars": "1/4 L", "midspan_bars": "Ln/5"}
    result = taken_off("beams", details, top="4D19 / 2D19", bottom="2D19 / 4D19")
    left, right = cage(result).member.faces(0)
    assert right - left == 5500
    ends = {
        (bars.face, round(min(x - left, right - x)))
        for bars in cage(result).bars
        for x in (bars.path.start[0], bars.path.end[0])
        if bars.role == "main" and left < x < right
    }
    assert all(5500 / 4 <= reach <= 5500 / 4 + 50 for face, reach in ends if face == "top")
    assert all(5500 / 5 - 50 <= short <= 5500 / 5 for face, short in ends if face == "bottom")
    assert {face for face, _ in ends} == {"top", "bottom"} and result.ok and "cut-off" in accepted(result)


def test_a_slabs_top_bars_stop_where_the_consultant_says():
    result = taken_off("slabs", {"support_bars": {"slabs": "L/8"}})
    assert result.ok and all(500 <= check.provided <= 550 for check in found(result, "cut-off"))  # 4000 / 8
    assert "cut-off" in accepted(result)


def test_a_rule_for_one_kind_leaves_the_others_to_the_code():
    assert "lap-length" not in accepted(taken_off("columns", {"lap": {"beams": "22d"}}))


@pytest.mark.parametrize(
    ("details", "said"),
    [
        ({"lap": "40"}, "from 20d to 100d"),
        ({"lap": "400d"}, "from 20d to 100d"),
        ({"support_bars": "L/0"}, "from L/3 to L/10"),
        ({"lap": {"colums": "40d"}}, "columns"),
    ],
)
def test_a_rule_that_cannot_be_read_is_refused(details, said):
    with pytest.raises(betondraw.InputError, match=said):
        taken_off("beams", details)


def test_standard_details_need_the_mode():
    with pytest.raises(betondraw.InputError, match="add `mode: as-drawn`"):
        betondraw.check({"language": "en", "beams": [BEAM], "standard_details": {"lap": "40d"}})


def test_there_is_one_query_for_each_type_and_rule_and_every_sheet_says_what_it_is(tmp_path):
    beams = [BEAM | {"name": name, "cover": 30, "spans": [5000, 5000], "stirrups": "D10-300"} for name in ("B1", "B2")]
    answer = {"rule": "cover", "members": "B2", "reason": "Plastered", "by": "Sari"}
    betondraw.build({"language": "en", "mode": "as-drawn", "beams": beams, "accept": [answer]}, tmp_path, only="pdf")

    def pages(name):
        return [" ".join(page.extract_text().split()) for page in PdfReader(tmp_path / name).pages]

    asked, answered = " ".join(pages("queries.pdf")).split("Already answered")
    assert asked.count("Beam B1: Cover") == 1 and "Beam B2: Cover" not in asked and "Sari: Plastered" in answered
    assert "We find 30 mm; clause 20.6.1.3.1 asks for at least 40 mm." in asked
    assert asked.count("Stirrup spacing") == 2 and "span 1" in asked and "span 2" in asked and "`" not in asked
    assert all("NOT A DESIGN CHECK" in page and "NOT FOR" not in page for page in pages("drawings.pdf"))


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(("kind", "make"), [("beams", random_members.beam), ("columns", random_members.column)])
def test_a_roomy_member_can_be_taken_off_by_any_standard_details(kind, make, seed):
    rng = random.Random(seed)
    member = make(rng, True)
    choices = {"lap": ("30d", "50d"), "support_bars": ("L/3", "L/5"), "midspan_bars": ("L/4", "L/8")}
    choices |= {"hook_tail": ("6d", "15d"), "tie_tail": ("6d", "8d")}
    details = {key: rng.choice(rules) for key, rules in choices.items()}
    result = betondraw.check({"language": "en", "mode": "as-drawn", "standard_details": details, kind: [member]})
    assert result.ok and not [check for check in result.checks if "closed up" in check.message]


def test_a_columns_roof_hooks_are_all_bent_alike():
    column = {"name": "K", "section": "300x300", "bars": "8D16", "ties": "D10-100/150", "footing": 500}
    beam = {"name": "R", "section": "200x350", "top": "3D13", "bottom": "2D13", "stirrups": "P8-100/150"}
    building = {
        "grid": {"x": {"A": 0, "B": 4000}, "y": {"1": 0, "2": 5000}},
        "levels": {"Ground": 0, "Roof": 3400},
        "columns": [{"type": "K", "at": "all"}],
        "beams": [{"type": "R", "along": "all", "levels": "Roof"}],
    }
    project = {"mode": "as-drawn", "defaults": {"fc": "K-300", "cover": 30}, "building": building}
    result = betondraw.check(project | {"columns": [column], "beams": [beam]})
    for item in result._job.members[:4]:
        assert len({row.mark.shape.code for row in item.rows if row.role == "main"}) == 1
