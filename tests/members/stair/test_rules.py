"""Each of a stair's rules fails, and just passes, at a limit that is worked by hand; and none stays silent."""

import math
import random
from dataclasses import replace

import pytest
import random_stairs
from helpers import cage, found
from judging import Edge, assert_edge, register_faults, without_an_edge
from spoiling import rechecked, shortened, with_set

import betondraw
from betondraw.core.rules import Rule
from betondraw.members.stair.rules import RULES
from betondraw.sni.editions import EDITIONS

# One flight on a span of 3200. D13-200 gives φMn = 28.26 kNm/m and φVc = 86.25 kN/m; qu = 8.678 + 1.6 L.
FLIGHT = {"name": "T1", "fc": 30, "fy": 400, "width": 1425, "risers": 11, "riser": 160, "tread": 290, "waist": 150}
FLIGHT |= {"beams": "300x500", "main": "D13-200", "distribution": "D10-250", "steps": "none"}
LANDING = {"landing": 1275}
COS = 290 / math.hypot(290, 160)
LD = 400 * 13 / (2.1 * math.sqrt(30))
FREE = 1.4 * 24 * (0.15 / COS + 0.08) * 3.2**2 / 8  # under its own weight


def stair(**keys):
    return betondraw.check({"language": "en", "stairs": [FLIGHT | keys]})


def findings(side):
    return rechecked(side() if callable(side) else cage(stair(**side)))


def live(load, **keys):
    return {"loads": {"dead": 1.2, "live": load}, **keys}


def short(role, face, by, **keys):
    """The upper end of the first set of this role and face, shortened."""

    def spoiled():
        placed = cage(stair(**keys))
        index = next(index for index, bars in enumerate(placed.bars) if (bars.role, bars.face) == (role, face))
        return shortened(placed, index, 1, by)

    return spoiled


def called_for(main):
    return lambda: replace(cage(stair()), member=cage(stair(main=main)).member)


def shear(force):
    return {"forces": {"Mu_pos": 20, "Mu_neg": 5, "Vu": force}}


THICK = {"risers": 25, "waist": 400, "beams": "900x1400"}
EDGES = [
    Edge(Rule.FLEXURE, "7.5.1.1", live(8.5), live(8.2), 22.278 * 3.2**2 / 8),
    Edge(Rule.SHEAR, "7.5.1.1", shear(87), shear(86), 87),
    Edge(Rule.STAIR_THICKNESS, "7.3.1.1", {"waist": 155}, {"waist": 160}, 3200 / 20),
    Edge(Rule.LIVE_DEFLECTION, "24.2.2", live(10), live(9.5), 3200 / 360),
    Edge(Rule.DEFLECTION, "24.2.2", live(7.5), live(7), 3200 / 240),
    # εt = 0.004 at c = 3 × 120.5 / 7, which D19 at 103 reach.
    Edge(Rule.MOST_STEEL, "7.3.3.1", {"main": "D19-100"}, {"main": "D19-105"}, 0.004),
    Edge(Rule.LEAST_STEEL, "7.6.1.1", {"main": "D10-270"}, {"main": "D10-260"}, 0.002 * 150e3),
    # The outer bars are 1346 apart: seven spaces of 195, or eight of 190.
    Edge(Rule.CALLED_FOR, "", called_for("D13-190"), called_for("D13-195"), 9 * 132.7),
    Edge(Rule.STAIR_SPACING, "7.7.2.3", {"main": "D16-460"}, {"main": "D16-450"}, 3 * 150),
    Edge(Rule.STAIR_SPACING, "24.4.3.3", {"distribution": "D16-460"}, {"distribution": "D16-450"}, 450),
    Edge(Rule.CRACK_CONTROL, "24.3.2", {"main": "D13-320"}, {"main": "D13-315"}, 300 * 280 / (400 * 2 / 3)),
    Edge(Rule.STAIR_DISTRIBUTION, "24.4.3.2", {"distribution": "D10-270"}, {"distribution": "D10-260"}, 300),
    # A lapped pair leaves the spacing less 26.
    Edge(Rule.CLEAR_SPACING, "25.2.1", {"main": "D13-90", "aggregate": 50}, {"main": "D13-100", "aggregate": 50}, 66.7),
    Edge(Rule.BAR_END, "", short("dowel", "bottom", 640), short("dowel", "bottom", 620)),  # of a lap of 628
    # A hook stops 50 mm from the far side of the landing's beam.
    Edge(
        Rule.ANCHORAGE,
        "25.4.3.1",
        LANDING | {"beams": "200x500"},
        LANDING | {"beams": "215x500"},
        0.168 * 5200 / 30**0.5,
    ),
    Edge(Rule.ANCHORAGE, "7.7.3.8.1", LANDING | {"beams": "190x500"}, LANDING | {"beams": "205x500"}, 150),
    Edge(
        Rule.STAIR_HOOK,
        "7.7.3.8.3",
        short("main", "bottom", 250),
        LANDING | {"beams": ["300x500", "105x500"]},
        300 / 2,
    ),
    Edge(Rule.STAIR_CROSSING, "25.4.2.2", short("main", "bottom", 50, **LANDING), LANDING, LD),
    # The top starters reach 897 from the beam.
    Edge(Rule.STAIR_TOP_LENGTH, "25.4.2.2", short("dowel", "top", 450), short("dowel", "top", 440), LD),
    # A third of the free moment is reached at 0.5 − √(1/6) of the span; then comes ln/16.
    Edge(
        Rule.STAIR_TOP_LENGTH,
        "7.7.3.8.4",
        short("dowel", "top", 555, **live(3)),
        short("dowel", "top", 545, **live(3)),
        (0.09175 * 3200 - 150) / COS + 2900 / 16,
    ),
    Edge(Rule.LAP_LENGTH, "25.5.2.1", short("dowel", "bottom", 45), {}, 1.3 * LD),
    Edge(Rule.LAPPED_SIZE, "25.5.1.1", THICK | {"main": "D40-300"}, THICK | {"main": "D36-300"}, 36),
    Edge(Rule.STAIR_BEAM_DEPTH, "", {"beams": "300x330"}, {"beams": "300x335"}, 160 + 150 / COS),
    Edge(Rule.STAIR_RISE, "", {"rise": 1766}, {"rise": 1765}, 5),
]


@pytest.mark.parametrize("edge", EDGES, ids=str)
def test_a_rule_fails_and_just_passes(edge):
    assert_edge(edge, findings)


def test_every_measured_rule_has_an_edge():
    assert without_an_edge(RULES, EDGES) == []


@pytest.mark.parametrize("seed", range(18))
def test_every_rule_that_applies_has_a_line(seed):
    rng = random.Random(seed)
    keys = random_stairs.stair(rng, roomy=seed % 4 > 0) | ({}, live(2), shear(40))[seed % 3]
    keys["system"] = rng.choice(["none", "SRPMB", "SRPMM", "SRPMK"])
    keys["development"] = rng.choice(["simplified", "general", "shortest"])
    result = betondraw.check({"code": rng.choice(list(EDITIONS)), "stairs": [keys]})
    assert register_faults(result) == []
    if seed % 4:
        assert not {"bar-end", "called-for", "detailing"} & {error.rule for error in result.errors}


def required(result, rule, where):
    return next(check.required for check in found(result, rule) if check.where.endswith(where))


def about(value):
    return pytest.approx(value, rel=0.006)


def test_given_moments_are_raised_to_make_up_the_free_moment():
    result = stair(forces={"Mu_pos": 4, "Mu_neg": 3})
    assert required(result, "flexure", "waist, bottom") == about(FREE - 3)
    assert len(found(result, "flexure", "warning")) == 1
    assert not found(stair(forces={"Mu_pos": 7.6, "Mu_neg": 3}), "flexure", "warning")


def test_a_hogging_moment_that_is_missing_can_fail_but_not_pass():
    for load, status in ((8, "unchecked"), (10, "error")):
        top = next(c for c in found(stair(**live(load), forces={"Mu_pos": 2}), "flexure") if c.where.endswith("top"))
        assert (top.required, top.status) == (about((8.678 + 1.6 * load) * 1.28 - 2), status)


def test_a_given_shear_must_balance_the_loads_and_the_moments():
    assert required(stair(**shear(1)), "shear", "waist") == about(2 * 25 / 3.2)
    loaded = stair(**shear(20), **live(5))
    assert required(loaded, "shear", "waist") == about(16.678 * 2.9 / 2)
    assert found(loaded, "shear", "warning") and not found(stair(**shear(15.5)), "shear", "warning")


def test_a_negative_span_moment_is_held_against_the_top_too():
    result = stair(forces={"Mu_pos": -20, "Mu_neg": 5})
    assert [required(result, "flexure", f"waist, {face}") for face in ("top", "bottom")] == [20, 20]


def test_the_shortest_formula_shortens_laps_and_crossings():
    result = stair(**LANDING, development="shortest")
    ld = 400 * 0.8 * 13 / (1.1 * math.sqrt(30) * 26.5 / 13)
    crossing = found(result, "stair-crossing")[0]
    assert (crossing.clause, crossing.required) == ("25.4.2.3", about(ld))
    assert 1.3 * ld <= found(result, "lap-length")[0].provided < 1.3 * ld + 65  # with what round legs add
    assert result.ok


def test_each_bar_has_the_grade_of_its_type():
    result = stair(main="P12-150")
    assert {(bars.size.plain, bars.fy) for bars in cage(result).bars} == {(True, 280), (False, 400)}
    assert {check.status for check in found(result, "lap-length")} == {"unchecked"}


@pytest.mark.parametrize(("nearer", "status"), [(0.5, "error"), (0.0, "ok")])
def test_cover_under_a_riser_is_not_rounded_up(nearer, status):
    placed = cage(stair())
    index = next(index for index, bars in enumerate(placed.bars) if (bars.role, bars.face) == ("dowel", "top"))
    bars = placed.bars[index]
    raised = with_set(placed, index, replace(bars, path=bars.path.moved((0.0, 0.0, nearer / COS))))
    assert [line.status for line in rechecked(raised) if line.rule == "cover"] == [status]
