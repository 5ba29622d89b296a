from dataclasses import replace

import pytest
from helpers import BEAM, beam, detailed

import betondraw
from betondraw.core.findings import Finding
from betondraw.core.geometry.path import Path
from betondraw.core.placement import Building, Placement
from betondraw.core.places import WHOLE
from betondraw.core.rules import Rule
from betondraw.schedule.variants import variants


def drawn(*items):
    """The variants of these members, taken as one type of a building."""
    named = [replace(item, cage=item.cage.renamed(replace(item.member, name=f"M{k}"))) for k, item in enumerate(items)]
    placements = {item.member.name: Placement("G", "A", "L1", (0.0, 0.0, 0.0)) for item in named}
    return [(v.item.member.name, v.members, set(v.mirrored)) for v in variants(named, Building((), (), (), placements))]


def with_first_set(item, **changes):
    first, *others = item.cage.bars
    assert first.role == "main"
    return replace(item, cage=replace(item.cage, bars=(replace(first, **changes), *others)))


@pytest.fixture(scope="module")
def plain():
    return detailed(beam())


def test_a_bar_in_another_lane_makes_no_variant(plain):
    moved = with_first_set(plain, path=plain.cage.bars[0].path.moved((0.0, 30.0, 0.0)))
    assert drawn(plain, moved) == [("G", ("M0", "M1"), set())]


def test_an_eased_bar_makes_no_variant(plain):
    made = plain.cage.bars[0].path
    eased = with_first_set(plain, path=Path(made.moved((0.0, 0.0, -40.0)).segments, made))
    assert drawn(plain, eased) == [("G", ("M0", "M1"), set())]


def test_the_same_marks_in_other_places_are_not_shown_as_one(plain):
    moved = with_first_set(plain, path=plain.cage.bars[0].path.moved((300.0, 0.0, 0.0)))
    assert [name for name, _, _ in drawn(plain, moved)] == ["G.1", "G.2"]


def test_a_member_with_an_error_is_not_shown_as_a_sound_one(plain):
    failing = replace(plain, findings=(*plain.findings, Finding(Rule.CLASH, "", "error", WHOLE)))
    assert [members for _, members, _ in drawn(plain, failing, plain)] == [("M0", "M2"), ("M1",)]


def test_a_beam_turned_end_for_end_is_drawn_once_and_said_to_be_mirrored():
    even = BEAM | {"bottom": "3D19", "stirrups": "D10-150", "top": "2D19"}
    beams = [even | {"name": "A", "spans": [3500, 5000]}, even | {"name": "B", "spans": [5000, 3500]}]
    assert drawn(*betondraw.check({"beams": beams})._job.members) == [("G", ("M0", "M1"), {"M1"})]
