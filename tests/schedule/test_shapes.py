import pytest
from helpers import BEAM, beam, column

import betondraw
from betondraw.common.detail import tie_shapes
from betondraw.core.cage import BarSet
from betondraw.core.callouts import BarSize
from betondraw.core.geometry.path import Path
from betondraw.schedule.shapes import shape_of


def l_bar(first, second, diameter, mandrel):
    corners = [(0, 0, first - diameter / 2), (0, 0, 0), (second - diameter / 2, 0, 0)]
    return BarSet("main", BarSize(diameter), 420, Path.through(corners, (mandrel + diameter) / 2))


# The first is from Tekla's manual; the others are worked by hand from the outside legs.
@pytest.mark.parametrize(
    ("legs", "diameter", "mandrel", "length"),
    [((250, 450), 14, 60, 670.1), ((400, 600), 12, 48, 975.1), ((304, 3000), 19, 114, 3256.5)],
)
def test_an_l_bar(legs, diameter, mandrel, length):
    bar = l_bar(*legs, diameter, mandrel)
    assert bar.path.length == pytest.approx(length, abs=0.05)
    assert (shape_of(bar).legs, shape_of(bar).code) == (legs, "11")


def test_a_seismic_hoop_in_a_300_by_500_beam():
    path = tie_shapes.hoop(tie_shapes.Box(-100, 50, 100, 450), 0, (135, 135), 10, 20, 0)
    shape = shape_of(BarSet("hoop", BarSize(10), 420, path))
    assert path.length == pytest.approx(1425.6, abs=0.05)
    assert (shape.legs, shape.code, shape.length) == ((105, 220, 420, 220, 420, 105), "52", 1426)


def test_a_crosstie_with_a_135_and_a_90_degree_hook():
    path = tie_shapes.crosstie(((0, 70), (0, 430)), 1, (135, 90), 10, 20, 0)
    assert path.length == pytest.approx(608.2, abs=0.05)
    assert shape_of(BarSet("crosstie", BarSize(10), 420, path)).legs == (105, 420, 105)


def test_a_reversed_bar_has_the_same_shape():
    corners = [(0, 0, 300), (0, 0, 0), (2000, 0, 0), (2120, 0, 20), (3000, 20, 20)]
    paths = (Path.through(corners, 60), Path.through(corners[::-1], 60))
    assert len({shape_of(BarSet("main", BarSize(16), 420, path)) for path in paths}) == 1


def test_printed_legs_less_the_deduction_give_the_cut_length():
    for result in (
        beam(spans=[7000] * 3, top="5D19 / 3D19", stirrups="3D10-100"),
        column(system="SRPMK", bars="12D19"),
    ):
        for row in result.schedule.itertuples():
            worked = sum(map(float, row.legs_mm.split())) - row.deduction_mm
            assert 0 <= row.cut_length_mm - worked < 5


def test_equal_bars_share_a_mark_and_plain_bars_never_do():
    members = [
        BEAM,
        BEAM | {"name": "B2", "spans": [5000]},
        BEAM | {"name": "B3", "stirrups": "P10-100/150", "fyt": 420},
    ]
    schedule = betondraw.check({"beams": members}).schedule
    hoops = schedule[schedule["role"] == "hoop"].set_index("member")["mark"]
    assert hoops["B1"] == hoops["B2"] != hoops["B3"]


def test_end_order_does_not_change_the_schedule():
    one = beam(supports=[500, 700], top="5D19 / 3D19 / 4D19").schedule
    other = beam(supports=[700, 500], top="4D19 / 3D19 / 5D19").schedule
    assert sorted(zip(one["cut_length_mm"], one["total_bars"])) == sorted(
        zip(other["cut_length_mm"], other["total_bars"])
    )


def test_mass_is_length_times_the_standards_unit_mass():
    row = beam(count=4).schedule.query("size == 'D10'").iloc[0]
    assert row["mass_kg"] == pytest.approx(0.617 * 1.63 * 4 * row["bars_each"], rel=1e-3)
