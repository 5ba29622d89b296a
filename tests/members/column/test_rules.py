"""Every rule of a column fails on one side of its limit and passes on the other. The limits are worked by hand."""

import random
from dataclasses import replace

import pytest
import random_members
from column_cases import SPECIAL, SPIRAL, findings, sets_of, shorter_starters, with_storeys, without_ties
from judging import Edge, assert_edge, register_faults, without_an_edge
from spoiling import with_set, without_bar

import betondraw
from betondraw.core.cage import BarSet
from betondraw.core.callouts import BarSize
from betondraw.core.demands import StoreySteel
from betondraw.core.geometry.path import Path
from betondraw.core.rules import Rule
from betondraw.members.column.model import Floor
from betondraw.members.column.rules import RULES
from betondraw.sni.editions import EDITIONS

FOUR = {"bars": "4D22", "ties": "D10-150"}  # d = 400 − 63 = 337
COUPLED = {"splice": "coupler"}
LARGE = {"fc": 35, "section": "600x600", "ties": "D13-150", "height": 4500, "joint": 800, "footing": 1100}
WIDE = {"section": "1000x400", "bars": "12D22"}
SRPMM = {"system": "SRPMM"}
BETWEEN_WIDE_BEAMS = SPECIAL | {"floor": Floor(30, 700, True)}
DRIFTING = {"follows_drift": True, "forces": {"Pu": 1600}}  # 0.35 Po = 0.35 × 4362 = 1527 kN
SHORT = {"system": "SRPMB", "bars": "4D32", "height": 2600, "forces": {"Pu": 0}}
HINGING = SRPMM | {"fc": 30, "section": "500x500", "bars": "8D29", "Ve": 160, "forces": {"Pu": 1000, "Vu": 150}}
ON_A_FOOTING = SPECIAL | {"section": "400x1000", "bars": "20D29", "ties": "D13-80", "height": 3500, "joint": 600}
ON_A_FOOTING |= {"per_face": "4x8", "footing": 1000, "forces": {"Pu": 500, "Vu": 470}}


def either(rule, clause, key, failing, passing, required=None, base=None):
    """An edge that two values of one key lie either side of."""
    base = base or {}
    return Edge(rule, clause, base | {key: failing}, base | {key: passing}, required)


def spoiled(rule, clause, spoil, required=None, base=None):
    return either(rule, clause, "spoil", spoil, None, required, base)


def with_crank(db, run):
    """One more bar, cranked at 1 in `run` from the level of a hoop."""

    def spoil(cage):
        z = cage.tie_set_near(2000).station
        corners = [(0.0, 0.0, z - 500), (0.0, 0.0, z), (30.0, 0.0, z + 30 * run), (30.0, 0.0, z + 700)]
        return replace(cage, bars=(*cage.bars, BarSet("main", BarSize(db), 420, Path.through(corners, 50))))

    return spoil


def without_arcs(piece, count):
    def spoil(cage):
        index = sets_of(cage, "spiral")[piece]
        spiral = cage.bars[index]
        return with_set(cage, index, replace(spiral, path=Path(spiral.path.segments[count:])))

    return spoil


def without_a_main_bar(cage):
    return without_bar(cage, sets_of(cage, "main")[0], 0)


def without_a_starter(cage):
    return without_bar(cage, sets_of(cage, "dowel")[0], 0)


def said_to_be_special(cage):
    return replace(cage, member=replace(cage.member, system="SRPMK"))


def under_a_shallow_beam(cage):
    return replace(cage, member=with_storeys(cage.member, floor=Floor(25, 300, False)))


BARS = [
    spoiled(Rule.CALLED_FOR, "", without_a_main_bar, 12 * 201.06),
    spoiled(Rule.CALLED_FOR, "", without_a_starter, 12),
    either(Rule.LEAST_STEEL, "10.6.1.1", "bars", "4D22", "8D16", 1),
    either(Rule.MOST_STEEL, "10.6.1.1", "bars", "4D57+4D32", "4D57+4D25", 8, COUPLED | {"joint": 1200}),
    either(Rule.MOST_STEEL, "18.7.4.1", "section", "400x400", "410x410", 6, SPECIAL | COUPLED | {"bars": "12D32"}),
    either(Rule.MOST_STEEL, "10.6.1.1 lap", "bars", "12D40", "14D36", 8, LARGE),
    either(Rule.BAR_COUNT, "10.7.3.1", "bars", "5D19", "6D19", 6, SPIRAL),
    either(Rule.CLEAR_SPACING, "25.2.3", "section", "290x290", "310x310", 40, COUPLED | {"bars": "12D19"}),
    either(Rule.CRANK_SLOPE, "10.7.4.1", "spoil", with_crank(16, 5.8), with_crank(16, 6.1), 6, FOUR),
    # 1.5 × 660.5/√(1 + 6²) against the 157 mm² of one hoop.
    either(
        Rule.CRANK_TIES, "10.7.6.4", "spoil", with_crank(29, 6), with_crank(29, 6.5), 162.9, FOUR | {"ties": "D10-300"}
    ),
    spoiled(Rule.BAR_END, "", without_a_starter),
    # The feet stand 110 above the underside. ldh = 0.7 × 0.24 × 420 × 16/5, and ldc is that without the 0.7.
    either(Rule.ANCHORAGE, "25.4.3.1", "footing", 330, 340, 225.8),
    either(Rule.COMPRESSION_ANCHORAGE, "25.4.9.2", "footing", 490, 500, 322.6),
    Edge(Rule.HOOK_DIRECTION, "18.13.2.2", {"spoil": said_to_be_special}, SPECIAL),
    either(Rule.LAPPED_SIZE, "25.5.1.1", "bars", "12D40", "14D36", 36, LARGE),
    # 1.3 × 420 × 0.8 × 16/(1.1 × 5 × 2.5); then 0.071 × 420 × 22, and × 16.
    spoiled(Rule.LAP_LENGTH, "25.5.2.1", shorter_starters(50), 508.3, {"bars": "8D16", "development": "general"}),
    spoiled(
        Rule.LAP_LENGTH,
        "10.7.5.2.1",
        shorter_starters(50),
        656,
        FOUR | {"fc": 60, "ties": "D10-300", "development": "general"},
    ),
    spoiled(
        Rule.LAP_LENGTH,
        "25.5.5.1",
        shorter_starters(50),
        477.1,
        {"development": "shortest", "forces": {"Pu": 1200, "Mux": 10}},
    ),
]
TIES = [
    either(Rule.TIE_SIZE, "25.7.2.2", "ties", "P8-100", "D10-100", 10),
    either(Rule.TIE_SPACING, "25.7.2.1", "ties", "D10-300", "D10-250", 16 * 16),
    either(Rule.FIRST_HOOP, "10.7.6.2", "spoil", without_ties(0, 140), without_ties(0, 90), 128, {"ties": "D10-75"}),
    either(Rule.HELD_BARS, "25.7.2.3", "section", "480x480", "450x450", 150, {"bars": "8D16", "ties": "2D10-150"}),
    either(Rule.ALTERNATE_BARS, "25.7.2.3", "bars", "12D16", "8D16", 1, {"ties": "2D10-150"}),
    Edge(
        Rule.TIE_SPACING,
        "15.4.2",
        {"ties": "D10-200", "spoil": under_a_shallow_beam},
        {"ties": "D10-200", "floor": Floor(25, 300, False)},
        150,
    ),
    either(Rule.JOINT_TIES, "15.4.2", "ties", "2D10-250", "2D10-180", 0.35 * 1000 / 420, WIDE),
    either(Rule.TIE_SIZE, "25.7.3.2", "spiral", "P8-50", "D10-50", 9.5, SPIRAL),
    either(Rule.SPIRAL_GAP, "25.7.3.1", "spiral", "D13-90", "D13-85", 75, SPIRAL),
    either(Rule.SPIRAL_GAP, "25.7.3.1", "spiral", "D16-42", "D16-43", 20 * 4 / 3, SPIRAL),
    # 0.45 × (400²/320² − 1) × 28/420, against 4 × 78.54 × 310/(320² s) = 1.64 % at 58.
    either(Rule.SPIRAL_RATIO, "25.7.3.3", "spiral", "D10-58", "D10-56", 1.6875, SPIRAL),
    spoiled(Rule.BAR_END, "25.7.3.4", without_arcs(0, 1), 1.5, SPIRAL),
    spoiled(Rule.LAP_LENGTH, "25.7.3.6", without_arcs(1, 1), 48 * 10, SPIRAL),
]
FORCES = [
    # 0.65 × 0.8 × (0.85 × 25 × 157 587 + 420 × 2413) = 2268 kN, and 0.9 × 420 × 2413 = 912 kN.
    either(Rule.AXIAL_FLEXURE, "22.4.2.1", "forces", {"Pu": 2275}, {"Pu": 2262}, 2275),
    either(Rule.AXIAL_FLEXURE, "22.4.3.1", "forces", {"Pu": -916}, {"Pu": -908}, 916),
    # c = 54.3: 0.9 × (392 × 0.177 + (319 − 73) × 0.137) = 92.8 kNm.
    either(Rule.AXIAL_FLEXURE, "10.5.1.1", "forces", {"Pu": 0, "Mux": 95}, {"Pu": 0, "Mux": 91}, 95, FOUR),
    # Pc = π² × 0.4 × 23 500 × 300⁴/12/1.6/4000² = 2446 kN, so δ = 1.4 at 524 kN.
    either(
        Rule.SLENDERNESS,
        "6.2.6",
        "forces",
        {"Pu": 530},
        {"Pu": 518},
        1.4,
        {"section": "300x300", "bars": "4D19", "height": 4600},
    ),
    # 0.75 × (0.17 × 5 × 400 × 337 + 157 × 420 × 337/150) = 197 kN.
    either(Rule.SHEAR, "10.5.1.1", "forces", {"Pu": 0, "Vu": 202}, {"Pu": 0, "Vu": 193}, 202, FOUR),
    either(
        Rule.LEAST_STIRRUPS,
        "10.6.2.2",
        "ties",
        "2D10-200",
        "2D10-180",
        0.35 * 1000 / 420,
        WIDE | {"forces": {"Pu": 0, "Vu": 200}},
    ),
    either(
        Rule.TIE_SPACING, "10.7.6.5.2", "ties", "D10-180", "D10-165", 337 / 2, FOUR | {"forces": {"Pu": 0, "Vu": 80}}
    ),
    # c = 76.6: Mn = 553 × 0.167 + (122 + 675) × 0.133 = 198 kNm at each end of 2 m.
    either(Rule.CAPACITY_SHEAR, "18.3.3", "ties", "D10-160", "D10-135", 198, SHORT),
    # Mn = 579 kNm at each end of 2.9 m, whatever `Ve` says.
    either(Rule.CAPACITY_SHEAR, "18.4.3.1", "ties", "D10-200", "D10-150", 399, HINGING),
    # Mpr = 2545 kNm at the foot: 2545/2.9 + Ve/2, against 0.75 × 0.66 √30 × 400 × 933 = 1011 kN.
    either(Rule.CAPACITY_SHEAR, "18.7.6", "Ve", 500, 250, 1128, ON_A_FOOTING),
    either(
        Rule.REQUIRED_STEEL,
        "",
        "steel",
        StoreySteel(2450, (0, 0), True, False),
        StoreySteel(2400, (0, 0), True, False),
        2450,
    ),
    either(
        Rule.REQUIRED_STIRRUPS,
        "",
        "steel",
        StoreySteel(0, (0, 1.1), False, True),
        StoreySteel(0, (0, 1.0), False, True),
        1.1,
        FOUR,
    ),
]
EARTHQUAKE = [
    either(Rule.HOOP_SPACING, "18.4.3.3", "ties", "D10-140", "D10-125", 8 * 16, SRPMM),
    Edge(Rule.FIRST_HOOP, "18.4.3.4", SRPMM | {"spoil": without_ties(0, 90)}, SRPMM | {"bars": "12D13"}, 4 * 16),
    either(Rule.HOOP_SPACING, "18.4.3.5", "ties", "D10-100/185", "D10-100/170", (400 - 58) / 2, SRPMM),
    either(Rule.COLUMN_SIDE, "18.7.2.1", "section", "290x400", "300x400", 300, SPECIAL | {"bars": "4D22"}),
    either(Rule.COLUMN_ASPECT, "18.7.2.1", "section", "310x800", "320x800", 0.4, SPECIAL | {"bars": "8D22"}),
    either(Rule.LAP_POSITION, "18.7.4.3", "height", 2900, 4500, 2200 / 4, SPECIAL | {"bars": "12D32"}),
    *(
        either(Rule.HOOP_SPACING, clause, "ties", "4D16-145", "4D16-130", 6 * 22, SPECIAL)
        for clause in ("18.7.4.3", "18.7.5.3", "18.7.5.5", "18.8.3.1")
    ),
    either(Rule.HELD_SPACING, "18.7.5.2", "section", "510x510", "480x480", 350, SPECIAL | {"bars": "4D32"}),
    either(
        Rule.HIGH_AXIAL_CONFINEMENT,
        "18.7.5.2",
        "section",
        "760x760",
        "720x720",
        200,
        SPECIAL | {"forces": {"Pu": 5500}},
    ),
    # 0.3 × (600²/520² − 1) × 30/420 × 520 × 100; and 0.45 times the same bracket for rings.
    either(Rule.CONFINEMENT, "18.7.5.4", "ties", "2D13-100", "3D13-100", 369.2, SPECIAL),
    either(
        Rule.SPIRAL_RATIO, "18.7.5.4", "ties", "D13-100", "D13-90", 1.065, SPECIAL | {"section": "D600", "bars": "8D22"}
    ),
    either(Rule.THICK_COVER, "18.7.5.7", "cover", 105, 100, 100, SPECIAL | {"bars": "8D22"}),
    either(Rule.HOOP_SPACING, "18.8.3.2", "ties", "D16-175", "D16-150", 150, BETWEEN_WIDE_BEAMS),
    either(Rule.CONFINEMENT, "18.8.3.2", "ties", "3D10-100", "4D10-100", 369.2 * 1.5 / 2, BETWEEN_WIDE_BEAMS),
    either(Rule.HOOP_SPACING, "18.14.3.2", "ties", "2D10-110", "2D10-95", 6 * 16, DRIFTING),
    # Half of 0.3 × (400²/320² − 1) × 25/420 × 320 is 157 mm² at 97.7 mm; and half of 0.45 times the bracket.
    either(Rule.CONFINEMENT, "18.14.3.2", "ties", "2D10-100", "2D10-95", None, DRIFTING),
    either(
        Rule.SPIRAL_RATIO,
        "18.14.3.2",
        "ties",
        "D10-135",
        "D10-120",
        0.753,
        DRIFTING | {"section": "D400", "bars": "6D19"},
    ),
]
EDGES = [*BARS, *TIES, *FORCES, *EARTHQUAKE]


@pytest.mark.parametrize("edge", EDGES, ids=str)
def test_a_rule_fails_beyond_its_limit_and_passes_within_it(edge):
    assert_edge(edge, lambda keys: findings(**keys))


def test_every_measured_rule_has_an_edge():
    assert without_an_edge(RULES, EDGES) == []


def random_forces(rng):
    moment = rng.choice([0, 40, "150 / -150"])
    return {"Pu": rng.choice([-200, 300, 2500]), "Mux": moment, "Vu": rng.choice([0, 30, 400])}


@pytest.mark.parametrize("seed", range(12))
def test_every_rule_that_applies_has_a_line(seed):
    rng = random.Random(seed)
    column = random_members.column(rng, roomy=seed % 2 == 0)
    column["storeys"] = column["storeys"][:2]
    column["system"] = random_members.SYSTEMS[seed % 4]
    column["development"] = rng.choice(["simplified", "general", "shortest"])
    if seed % 3:
        column["forces"] = [random_forces(rng), random_forces(rng)]
    code = list(EDITIONS)[seed // 4 % 3]
    assert register_faults(betondraw.check({"code": code, "columns": [column]})) == []
