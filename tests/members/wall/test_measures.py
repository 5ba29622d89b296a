"""How a wall's bars are measured, and where its findings point."""

import pytest
from helpers import cage, detailed, found

import betondraw
from betondraw.core.cage import BarSet
from betondraw.core.callouts import BarSize
from betondraw.core.geometry.path import Path
from betondraw.members.wall.checks.placed_curtains import sides
from betondraw.members.wall.model import Leg

WALL = {"name": "W", "fc": 25, "cover": 40, "length": 2000, "thickness": 300, "heights": [2000], "footing": 800}
WALL |= {"vertical": "D13-200", "horizontal": "D13-200"}
PRESSED = {"system": "SRPMK", "forces": {"Pu": 3000, "Mu": 1500, "Vu": 500}}


def wall(code="SNI 2847:2019", **keys):
    return betondraw.check({"language": "en", "code": code, "walls": [WALL | keys]})


def test_the_tail_of_a_hook_is_no_curtain():
    bar = Path.through([(-900, 40, 0), (900, 40, 0), (900, -40, 0), (780, -40, 0)], 35)
    assert sides(Leg("web", 0, -1000, 1000, 0, 200), BarSet("distribution", BarSize(10), 420, bar)) == {True}


def test_bars_that_lap_do_not_narrow_the_spacing():
    (line,) = [line for line in found(wall(), "called-for") if "horizontal" in line.where]
    assert line.provided == pytest.approx(2 * 132.73 / 0.2, rel=1e-3)


def test_a_storey_is_judged_by_its_own_hoops():
    storeys = [{"boundary": {"ties": "D10-200"}}, {"boundary": {"ties": "D10-100"}}]
    result = wall(heights=[1400, 1400], storeys=storeys, boundary={"length": 400, "bars": "6D13"})
    assert {(line.where[:8], line.provided) for line in found(result, "tie-spacing")} == {
        ("storey 1", 200),
        ("storey 2", 100),
    }


def test_bars_count_through_a_window_that_lies_within_their_laps():
    def strength(sill):
        window = {"x": 800, "width": 400, "height": 400, "sill": sill}
        result = wall(heights=[2600], openings=window, forces={"Pu": 0, "Mu": 100, "Vu": 100})
        return found(result, "axial-flexure")[0].provided

    assert strength(200) == pytest.approx(strength(1200), rel=0.02)


def test_an_upper_storey_balances_its_moment_over_its_own_height():
    storeys = [{"forces": {"Pu": 0, "Mu": 900, "Vu": 200}}, {"forces": {"Pu": 0, "Mu": 600, "Vu": 10}}]
    result = wall(heights=[2000, 1500], storeys=storeys)
    assert [line.required for line in found(result, "shear", clause="11.5.4")] == [200, 600 / 1.5]


@pytest.mark.parametrize(("code", "share"), [("SNI 2847:2019", 3), ("SNI 2847:2013", 3), ("SNI 03-2847-2002", 4)])
def test_hoops_are_spaced_by_the_least_side_of_the_element(code, share):
    result = wall(code, **PRESSED, thickness=400, boundary={"length": 300, "bars": "6D22", "ties": "D13-100"})
    assert found(result, "hoop-spacing")[0].required == pytest.approx(300 / share)


def test_in_2002_only_buckling_limits_the_magnifier():
    result = wall(
        "SNI 03-2847-2002", thickness=200, heights=[3000], forces={"Pu": 3000, "Mu": 0, "Vu": 0, "Mu_across": 110}
    )
    pc = 9.8696 * 0.25 * 23500 * 2000 * 200**3 / 12 / 2400**2 / 1e3
    assert found(result, "wall-slenderness")[0].provided == pytest.approx(0.75 * pc, rel=0.015)


def test_findings_point_into_the_wall_or_its_footing():
    pier = wall(**PRESSED, length=1200, heights=[3000])
    flanged = wall(shape="L", flange={"length": 1500})
    for result in (pier, flanged):
        for x, y, z in (finding.at for finding in detailed(result).findings if finding.at):
            assert abs(x) <= 1300 and -450 <= y <= 1650 and -800 <= z <= cage(result).member.height


@pytest.mark.parametrize("system", ["none", "SRPMK"])
def test_root_fc_counts_up_to_8_3(system):
    def strength(fc):
        result = wall(system=system, fc=fc, horizontal="D10-200", forces={"Pu": 0, "Mu": 100, "Vu": 100})
        return found(result, "shear")[0].provided

    assert strength(80) == strength(69) > strength(65)
