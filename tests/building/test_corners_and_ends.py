"""Flush corners, the tips of cantilevers, and the ends of stairs."""

from helpers import found

import betondraw
from betondraw.members.column.detail.joints import _between_hoops

COLUMN = {"name": "K", "section": "400x400", "bars": "8D16", "ties": "D10-100/150", "footing": 600}
BEAM = {"name": "G", "section": "250x350", "top": "3D16", "bottom": "3D16", "stirrups": "D10-100"}
STAIR = {"name": "T", "shape": "dogleg", "width": 1000, "risers": 9, "tread": 270, "waist": 140, "landing": 1000}
STAIR |= {"main": "D10-150", "distribution": "D10-200"}


def bay(beams, placed, depth=2500, **more):
    building = {
        "grid": {"x": {"A": 0, "B": 4000}, "y": {"1": 0, "2": depth}},
        "levels": {"L0": 0, "L1": 3000},
        "columns": [{"type": "K", "at": "all"}],
        "beams": [entry | {"levels": "L1"} for entry in placed],
    }
    return {
        "language": "en",
        "defaults": {"fc": "K-300"},
        "columns": [COLUMN],
        "beams": beams,
        "building": building,
    } | more


def members(result, kind):
    return [item.member for item in result._job.members if item.member.kind == kind]


def test_hooks_develop_at_a_flush_corner_under_a_smaller_column():
    deeper = BEAM | {"name": "H", "section": "250x400", "top": "4D16 / 2D16", "bottom": "2D16 / 3D16"}
    project = bay(
        [BEAM, deeper], [{"type": "G", "along": "A", "offset": -75}, {"type": "H", "along": "2", "offset": 75}]
    )
    project["columns"] = [COLUMN, COLUMN | {"name": "U", "section": "300x300"}]
    project["building"]["levels"]["L2"] = 6000
    points = ["A/1", "A/2", "B/2"]
    project["building"]["columns"] = [
        {"type": "K", "at": points, "to": "L1"},
        {"type": "U", "at": points, "from": "L1"},
    ]
    result = betondraw.check(project)
    assert not [check for check in found(result, "anchorage", "error") if check.member[0] in "GH"]
    assert not found(result, "tie-spacing", "error") and not found(result, "clash", "error")


def test_a_lone_hoop_between_two_bands_counts_where_it_lies():
    # 40 mm is room for one hoop, at 3425, so the first gap is 190 and not 170.
    assert _between_hoops([(3235, 3405), (3445, 3570)]) == [(3235, 3425), (3425, 3570)]


def balcony():
    edge = {"name": "E", "section": "200x300", "top": "2D13", "bottom": "2D13", "stirrups": "D10-100"}
    carrying = {"type": "G", "along": ["A", "B"], "from": "1", "cantilevers": [1500, 0]}
    project = bay([BEAM | {"top": "4D16", "bottom": "2D16"}, edge], [carrying, {"type": "E", "along": "0"}])
    project["building"]["grid"]["y"] = {"0": -1500, "1": 0, "2": 2500}
    project["building"]["columns"][0]["at"] = "A/1:B/2"
    return project


def test_a_cantilever_runs_to_the_far_face_of_its_edge_beam():
    result = betondraw.check(balcony())
    assert [beam.spans[0].length for beam in members(result, "beam") if beam.cantilever(0)] == [1500 + 200 / 2] * 2
    assert not [check for check in found(result, "anchorage", "error") if check.member[0] == "E"]


def with_stair(offset, depth=4000):
    project = bay([BEAM], [{"type": "G", "along": "A"}], depth, stairs=[STAIR])
    project["building"]["stairs"] = [{"type": "T", "at": "A/1", "offset": offset}]
    return betondraw.check(project)


def test_a_stair_takes_the_beam_at_its_head_and_warns_of_its_other_ends():
    result = with_stair([125, 600])
    (stair,) = members(result, "stair")
    assert str(stair.beams[2]) == str(members(result, "beam")[0].spans[0].section)
    assert len(found(result, "stair-beams", "warning")) == 2  # the foot and the landing


def test_a_stair_is_not_moved_from_one_column_into_the_next():
    # It is 2100 wide and the columns are 2000 apart, so only a move past their faces, at x = 200, clears both.
    errors = found(with_stair([0, 150], depth=2400), "concrete-overlap", "error")
    assert errors and all("Add [200, 0] to its `offset`" in check.message for check in errors)
    assert not found(with_stair([200, 150], depth=2400), "concrete-overlap", "error")
