"""The limits on materials that special frames and walls have, and the exactness of cover."""

from dataclasses import replace

import pytest
from helpers import beam, cage, failed, found
from judging import register_faults
from spoiling import rechecked

import betondraw
from betondraw.core.rules import Rule

SLAB = {"thickness": 120, "x": [3000], "y": [3000], "beams": "250x400", "bottom": "P10-150", "top": "P10-150"}
STAIR = {"shape": "dogleg", "width": 1200, "risers": 10, "rise": 3600, "tread": 280, "waist": 150, "landing": 1200}
FOOTING = {"size": "2000x2000", "thickness": 450, "column": "400x400", "bottom": "P12-100"}


@pytest.mark.parametrize(
    ("kind", "keys"), [("slabs", SLAB), ("stairs", STAIR | {"main": "P12-100"}), ("footings", FOOTING)]
)
def test_srpmk_does_not_limit_the_materials_of_what_is_no_frame_or_wall(kind, keys):
    result = betondraw.check({"defaults": {"fc": 20, "system": "SRPMK"}, kind: [{"name": "A"} | keys]})
    assert not {rule for rule, _ in failed(result)} & {"plain-bars", "concrete-grade", "steel-grade"}
    assert found(result, "plain-bars", "warning")
    assert register_faults(result) == []


def test_half_a_millimetre_too_little_cover_fails():
    placed = cage(beam())
    said = rechecked(replace(placed, member=replace(placed.member, cover=40.5)))
    assert [(line.status, line.provided) for line in said if line.rule is Rule.COVER] == [("error", 40)]
