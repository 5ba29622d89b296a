"""A column or a wall that does not start on the ground is refused, however it is typed."""

import pytest

import betondraw
from betondraw.core.errors import InputError

COLUMN = {"section": "400x400", "bars": "8D16", "ties": "D10-150"}
BEAM = {"section": "250x500", "top": "3D13", "bottom": "3D13", "stirrups": "D10-150"}
TYPES = {
    "columns": [COLUMN | {"name": "K", "footing": 600}, COLUMN | {"name": "P"}],
    "beams": [BEAM | {"name": "B"}, BEAM | {"name": "T", "use": "Sloof"}],
    "walls": [{"name": "W", "thickness": 200, "vertical": "D10-200", "horizontal": "D10-200", "footing": 600}],
    "slabs": [{"name": "S", "thickness": 150, "bottom": "D10-150", "top": "D10-150"}],
    "footings": [{"name": "F", "size": "1500x1500", "thickness": 600, "bottom": "D16-150"}],
}
BEAM_A_C = {"type": "B", "along": 1, "to": "C", "levels": "L1"}
WALL = {"type": "W", "along": 1, "between": ["A", "C"]}
FOOTINGS = [{"type": "F", "at": "all"}]


def project(columns=(), **placed):
    """Columns at A/1 and C/1 from the ground, and whatever else is `placed`."""
    placed["columns"] = [{"type": "K", "at": ["A1", "C1"]}, *columns]
    used = {entry["type"] for entries in placed.values() for entry in entries}
    types = {key: [entry for entry in TYPES[key] if entry["name"] in used] for key in placed}
    grid = {"x": {"A": 0, "B": 3500, "C": 7000, "D": 10_000}, "y": {"1": 0, "2": 4000}}
    building = {"grid": grid, "levels": {"L0": 0, "L1": 3600, "L2": 7000}, **placed}
    return {"language": "en", "defaults": {"fc": 25}, **types, "building": building}


def planted(point, kind="K"):
    return [{"type": kind, "at": point, "from": "L1"}]


@pytest.mark.parametrize(
    ("placed", "under"),
    [
        ({"columns": planted("B1"), "beams": [BEAM_A_C]}, "the beam B 1/A-C L1"),
        ({"columns": planted("B1", "P"), "beams": [BEAM_A_C]}, "the beam B 1/A-C L1"),
        ({"columns": planted("B1"), "beams": [BEAM_A_C], "footings": FOOTINGS}, "the beam B"),
        ({"columns": planted("B1"), "beams": [BEAM_A_C | {"type": "T"}], "footings": FOOTINGS}, "the beam T"),
        ({"columns": planted("D1"), "beams": [BEAM_A_C | {"to": "D"}], "footings": FOOTINGS}, "the beam B"),
        ({"columns": planted("D1"), "beams": [BEAM_A_C | {"cantilevers": [0, 3000]}]}, "the beam B"),
        ({"columns": planted("B1"), "walls": [WALL | {"to": "L1"}]}, "the wall W"),
        ({"columns": planted("B2"), "slabs": [{"type": "S", "panels": "all", "levels": "L1"}]}, "a slab"),
        ({"columns": planted("B2")}, "nothing"),
        ({"columns": planted("B1"), "footings": FOOTINGS}, "nothing"),
        ({"walls": [WALL | {"from": "L1"}], "beams": [BEAM_A_C]}, "the beam B"),
        ({"walls": [WALL | {"from": "L1"}]}, "nothing"),
        ({"walls": [WALL | {"from": "L1"}, WALL | {"to": "L1", "between": ["A", "B"]}]}, "the wall W"),
    ],
)
def test_it_is_refused(placed, under):
    with pytest.raises(InputError, match=f"starts at L1 on {under}") as refusal:
        betondraw.check(project(**placed))
    assert len(refusal.value.problems) == 1


@pytest.mark.parametrize(
    "placed",
    [
        {"columns": planted("D1"), "beams": [BEAM_A_C | {"type": "T", "to": "D"}], "footings": FOOTINGS},
        {"walls": [WALL | {"to": "L1"}, WALL | {"from": "L1"}]},
    ],
)
def test_higher_ground_and_a_wall_on_a_wall_are_accepted(placed):
    members = betondraw.check(project(**placed))._job.project.members
    assert [member.level for member in members if member.upright].count(3600) == 1
