"""Seeded property tests over random beam lines and column stacks, in every system."""

import random

import pytest
import random_members
from helpers import cage, detailed, found
from measuring import inside_cover, overlaps, sheet_faults

import betondraw

KINDS = {"beams": random_members.beam, "columns": random_members.column}


def checked(kind, seed, roomy, **project):
    return betondraw.check({"language": "en", kind: [KINDS[kind](random.Random(seed), roomy)], **project})


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(10))
def test_a_member_with_ample_room_has_no_error_and_sound_steel(kind, seed):
    result = checked(kind, seed, roomy=True)
    assert [check.message for check in result.errors] == []
    assert inside_cover(cage(result))
    assert overlaps(cage(result)) <= {check.rule for check in found(result, "hook-contact", "note")}
    assert result.schedule["cut_length_mm"].max() <= 12000


@pytest.mark.parametrize("kind", KINDS)
def test_members_with_ample_room_have_round_legs_in_one_plane(kind):
    for seed in range(100, 120):
        result = checked(kind, seed, roomy=True)
        assert [(seed, check.message) for check in result.errors] == []
        shapes = [mark.shape for mark in detailed(result).marks if mark.shape.form == "bent"]
        assert [(seed, shape) for shape in shapes if not shape.flat or any(leg % 5 for leg in shape.legs)] == []


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(12))
def test_steel_is_inside_the_cover_and_clear_or_else_a_check_says_so(kind, seed):
    result = checked(kind, seed, roomy=False)
    said = {check.rule for check in result.checks if check.status in ("error", "note")}
    assert "detailing" not in said
    assert inside_cover(cage(result)) or "cover" in said
    assert overlaps(cage(result)) <= said or "clash" in said


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(6))
def test_no_label_collides(kind, seed):
    style, language = ("default", "a1", "monochrome")[seed % 3], ("id", "en")[seed // 3]
    job = checked(kind, seed + 20, roomy=seed % 2 == 0, style=style, language=language)._job
    assert [fault for sheet in job.sheets for fault in sheet_faults(sheet, job.project.style)] == []
