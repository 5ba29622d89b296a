"""The beam examples of Tampubolon, Struktur Beton I (2022; SB1) and of Struktur Beton Gedung (2025; SBG).

The expected values are the examples recomputed to SNI 2847:2019, since the books mix editions and have slips.
"""

import numpy as np
import pytest
from helpers import beam, detailed, found

from betondraw.common.strength.profile import Profile, bending
from betondraw.common.strength.web import Shear, Torsion
from betondraw.members.beam.strength.analysis import analysed
from betondraw.sni import beams
from betondraw.sni.editions import SNI_2002, SNI_2019


def near(value):
    return pytest.approx(value, rel=0.005)


def solved(fc, fy, bw, flange, layers, edition=SNI_2019):
    h = max(depth for depth, _ in layers) + 60
    profile = Profile(bw, h, *(flange or (bw, 0)), fc, edition)
    return bending(profile, tuple((h - depth, area, fy) for depth, area in layers), "bottom")


# Example, f'c, fy, bw, the flange's width and thickness, layers as depth and area; c, Mn, φMn.
SECTIONS = [
    ("SB1 2.9 example 1", 25, 400, 400, None, [(650, 4402.73)], 243.8, 962.3, 866.0),
    ("SB1 2.9 example 1", 25, 400, 400, None, [(650, 5031.7)], 278.6, 1070.0, 873.8),
    ("SB1 3.5 example 1", 20, 400, 250, None, [(450, 1472.62)], 163.1, 224.3, 201.8),
    ("SB1 3.5 example 2", 25, 400, 500, None, [(691, 3000), (633, 1400)], 194.9, 1037.9, 934.1),
    ("SB1 3.5 example 3", 28, 400, 300, None, [(450, 804.248)], 53.0, 137.5, 123.8),
    ("SB1 3.5 example 5", 20, 300, 300, None, [(440, 850.586)], 58.9, 105.9, 95.3),
    (
        "SB1 4.4 example 1",
        29.42,
        392.266,
        220,
        None,
        [(399.5, 1472.62), (349.5, 1472.62), (40.5, 981.748)],
        172.0,
        360.7,
        294.0,
    ),
    ("SB1 4.4 example 2", 25, 400, 300, None, [(600, 3960), (50, 1140)], 212.6, 824.7, 742.2),
    ("SB1 5.7 example 1", 20, 300, 300, None, [(340, 804.248), (299, 804.248), (258, 402.124)], 139.1, 149.6, 127.5),
    (
        "SB1 5.7 example 1",
        20,
        300,
        300,
        None,
        [(340, 804.248), (299, 804.248), (258, 402.124), (60, 402.124)],
        114.3,
        154.8,
        139.3,
    ),
    ("SB1 5.7 example 1", 20, 300, 300, None, [(300, 2010.62)], 139.1, 145.3, 114.9),
    ("SB1 6.6 example 1", 21, 400, 200, (810, 100), [(310, 1935)], 63.0, 219.2, 197.3),
    ("SB1 6.6 example 2", 20, 390, 500, (1120, 140), [(735, 3963.12), (675, 3963.12)], 223.6, 1922.5, 1730.2),
    ("SB1 6.8 example 1", 22.5, 360, 300, (900, 120), [(606.5, 7222.52), (43.5, 1520.53)], 144.5, 1428.5, 1285.7),
    (
        "SB1 6.8 example 1",
        22.5,
        360,
        300,
        (900, 120),
        [(606.5, 1900.66), (559.5, 1900.66), (512.5, 1900.66), (465.5, 1520.53), (43.5, 1520.53)],
        144.5,
        1254.8,
        1129.4,
    ),
    (
        "SB1 6.8 example 1",
        22.5,
        360,
        300,
        (900, 120),
        [(589.0, 1520.53), (542.0, 1520.53), (495.0, 1520.53), (448.0, 1520.53), (401.0, 1140.4), (61, 1520.53)],
        147.2,
        1141.6,
        1027.4,
    ),
    ("SBG 3.5", 30, 400, 400, None, [(538.5, 1134.11)], 53.2, 234.2, 210.8),
]


@pytest.mark.parametrize(("example", "fc", "fy", "bw", "flange", "layers", "c", "mn", "design"), SECTIONS)
def test_strength_of_a_given_section(example, fc, fy, bw, flange, layers, c, mn, design):
    result = solved(fc, fy, bw, flange, layers)
    assert (result.neutral_axis, result.moment / 1e6, result.design / 1e6) == near((c, mn, design))


@pytest.mark.parametrize(
    ("example", "fc", "fy", "bw", "flange", "d", "mu", "area", "least"),
    [
        ("SB1 3.5 example 3", 28, 400, 300, None, 450, 199.44, 1343.46, 472.5),
        ("SB1 3.5 example 4", 28, 400, 220, None, 450, 140, 939.05, 346.5),
        ("SB1 3.5 example 5", 20, 300, 300, None, 440, 80.8, 714.23, 616),
        ("SB1 5.7 example 1", 20, 300, 300, None, 340, 32.51, 365.74, 476),
        ("SB1 6.6 example 2", 20, 390, 500, (1120, 140), 705, 1500, 6717.49, 1265.38),
        ("SB1 7.5 example 1", 20, 300, 300, None, 444, 28.53, 241.9, 621.6),
        ("SBG 3.5", 30, 400, 400, None, 538.5, 200, 1073.64, 753.9),
        ("SBG 4.6 case 1", 35, 400, 400, None, 535, 500, 2851.48, 791.28),
        ("SBG 4.6 case 2", 35, 400, 400, None, 535, 750, 4542.21, 791.28),
    ],
)
def test_the_required_steel_carries_just_the_moment(example, fc, fy, bw, flange, d, mu, area, least):
    assert solved(fc, fy, bw, flange, [(d, area)]).design / 1e6 == near(mu)
    assert beams.least_steel(bw, d, fc, fy) == near(least)


def test_sbg_4_6_case_3_needs_compression_steel():
    layers = [(535, 9020.18), (65, 4586.42)]
    assert solved(35, 400, 400, None, layers).design / 1e6 == near(1500)


def test_sb1_3_5_example_1_in_its_own_edition():
    assert solved(20, 400, 250, None, [(450, 1472.62)], SNI_2002).design / 1e6 == near(179.4)


def test_sb1_3_5_example_3_from_its_loads():
    keys = {"fc": 28, "fy": 400, "section": "300x500", "supports": "bearing 300", "bottom": "4D16", "top": "2D10"}
    result = beam(**keys, loads={"live": 25})
    assert max(check.required for check in found(result, "flexure", "error")) == near(199.44)


def test_sb1_5_7_overhanging_beam():
    # The book's loads are factored and hold the beam's weight, so they go in as one live load.
    loads = [{"live": 40}, {"live": 40, "points": [{"at": 2000, "live": 18}]}]
    keys = {"section": "300x400", "spans": [4000, 2000], "supports": ["bearing 200", "bearing 200", "free"]}
    line = analysed(detailed(beam(**keys, loads=loads)).member)
    moments, shears = (rows[1:].sum(axis=0) for rows in line.effects(0, np.array([0, 1275, 4000.0])))
    assert (shears[0] / 1e3, moments[1] / 1e6, moments[2] / 1e6) == near((51, 32.51, -116))
    web = Shear(300, 300, 20, 300, SNI_2019)
    assert (web.design(0) / 1e3, web.rate_for(97e3), web.rate_for(86e3)) == near((51.32, 0.6768, 0.5138))
    assert (web.least_rate, web.spacing_for(97e3)) == near((0.35, 150))


def test_sb1_7_5_torsion():
    tube, web = Torsion(300, 500, 210, 410, 20, 300, 300, SNI_2019), Shear(300, 444, 20, 300, SNI_2019)
    assert (tube.rate_for(20.96e6), tube.bars_for(20.96e6)) == near((0.6364, 789.2))
    assert tube.stress(31.388e3, 20.96e6, web) == near((2.076, 2.784))
    assert beams.torsion_spacing(tube.ph) == near(155)
    assert (tube.threshold / 1e6, tube.least_bars(20.96e6)) == near((3.915, 149.96))
