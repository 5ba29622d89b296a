"""Published column points, and what must hold of any section."""

import math
import random

import numpy as np
import pytest
import shapely

from betondraw.common.strength.interaction import Surface, diagram
from betondraw.common.strength.section import SAGGING, CrossSection, SectionBar
from betondraw.core.geometry.solid import circle, rectangle
from betondraw.core.geometry.vectors import turned
from betondraw.sni.editions import SNI_2002, SNI_2019

KIP, KIP_FT, INCH = 4448.22, 1.35582e6, 25.4


def tied(width, depth, inset, per_face, area, fy, fc, edition=SNI_2019):
    xs, ys = (np.linspace(inset - side / 2, side / 2 - inset, n) for side, n in zip((width, depth), per_face))
    steel = [SectionBar((x, y), area, fy) for x in xs for y in ys if x in xs[[0, -1]] or y in ys[[0, -1]]]
    return CrossSection([rectangle(-width / 2, -depth / 2, width / 2, depth / 2)], steel, fc, edition)


def test_the_points_of_concreteproperties():
    section = tied(600, 600, 65.5, (5, 5), 490.87, 420, 30)
    balanced, pure, whole = section.states(SAGGING, 314.41), section.bending(), diagram(section, SAGGING)
    assert (balanced.axial / 1e3, balanced.about_u / 1e6) == pytest.approx((4013.6, 1195.25), rel=1e-3)
    assert (pure.neutral_axis, pure.moment / 1e6) == pytest.approx((120.85, 783.74), rel=1e-3)
    assert whole.axial[[0, -1]] / 1e3 == pytest.approx((-3298.7, 12278.4), rel=1e-3)


@pytest.mark.parametrize(("axial", "moment"), [(957.4, 261.33), (649.1, 338.54), (416.8, 385.81), (0, 237.73)])
def test_structurepoints_tied_column(axial, moment):
    section = tied(406.4, 406.4, 63.5, (4, 2), 2580.6 / 4, 413.7, 34.47)
    assert section.bending(axial=axial * KIP).moment / KIP_FT == pytest.approx(moment, rel=0.012)


def test_structurepoints_biaxial_point():
    section = tied(16 * INCH, 20 * INCH, 2.5 * INCH, (3, 4), 0.79 * INCH**2, 413.7, 41.37)
    angles = np.linspace(0.2, 1.4, 200)
    found = section.states(angles, section.balance(angles, 426 * KIP))
    assert np.interp(320.8, found.about_u / KIP_FT, found.about_v / KIP_FT) == pytest.approx(200.9, rel=0.02)


@pytest.mark.parametrize(("pu", "strength"), [(11032, 2613), (7067, 3265), (3439, 3070)])
def test_spcolumn_on_the_hotel_thesis_column(pu, strength):
    """The thesis reads its strengths about one axis."""
    surface = Surface(tied(1000, 1000, 65.5, (7, 7), 490.87, 400, 30))
    assert surface.moment(pu * 1e3, SAGGING) / 1e6 == pytest.approx(strength, rel=0.005)
    assert surface.estimate(pu * 1e3, SAGGING) / 1e6 == pytest.approx(strength, rel=0.01)


def test_phi_of_2002_rises_only_under_slight_axial_force():
    section = tied(400, 400, 60, (3, 3), 283.5, 400, 25, SNI_2002)
    phis = [section.bending(axial=share * 25 * 400**2, factored=True).phi for share in (0, 0.05, 0.1, 0.3)]
    assert phis == pytest.approx([0.8, 0.725, 0.65, 0.65], abs=0.002)


SHAPES = {
    "L": ([(0, 0), (900, 0), (900, 250), (250, 250), (250, 700), (0, 700)], []),
    "C": ([(0, 0), (900, 0), (900, 600), (700, 600), (700, 200), (200, 200), (200, 600), (0, 600)][::-1], []),
    "hollow": (circle(400), [circle(220)]),
}


@pytest.mark.parametrize("name", SHAPES)
def test_the_stress_block_is_the_clipped_polygon(name):
    outline, holes = SHAPES[name]
    section, polygon, pick = (
        CrossSection([outline], [], 25, SNI_2019, holes=holes),
        shapely.Polygon(outline, holes),
        random.Random(1),
    )
    for _ in range(20):
        degrees, c = pick.uniform(0, 360), pick.uniform(20, 1200)
        top = max(turned(point, -degrees)[0] for point in outline)
        block = polygon & shapely.Polygon([turned(p, degrees) for p in rectangle(top - 0.85 * c, -5e3, 5e3, 5e3)])
        force, found = 0.85 * 25 * block.area, section.states(math.radians(degrees), c)
        arms = (block.centroid.y - polygon.centroid.y, block.centroid.x - polygon.centroid.x)
        assert (found.axial, found.about_u, found.about_v) == pytest.approx(
            (force, force * arms[0], force * arms[1]), rel=1e-6, abs=1
        )


@pytest.mark.parametrize("seed", range(6))
def test_equilibrium_and_rotation(seed):
    pick, outline = random.Random(seed), SHAPES["L"][0]
    places = [(60, 60), (840, 60), (840, 190), (190, 190), (190, 640), (60, 640)]
    degrees, angle, axial = pick.uniform(0, 360), pick.uniform(0, 6), pick.uniform(-5e5, 4e6)
    first, second = (
        CrossSection(
            [[turned(p, by) for p in outline]], [SectionBar(turned(p, by), 500, 420) for p in places], 30, SNI_2019
        )
        for by in (0, degrees)
    )
    result = first.bending(angle, axial)
    assert first.states(angle, result.neutral_axis).axial == pytest.approx(axial, abs=2e3)
    assert second.bending(angle + math.radians(degrees), axial).moment == pytest.approx(result.moment, rel=1e-3)


def test_a_tendons_prestrain_lets_it_reach_its_strength():
    tendon = SectionBar((0, 100), 1000, 1670, prestrain=0.006, modulus=195_000)
    section = CrossSection([rectangle(-200, 0, 200, 800)], [tendon], 35, SNI_2019)
    assert section.bending().moment == pytest.approx(1670e3 * (700 - 1670e3 / (0.85 * 35 * 400) / 2), rel=1e-3)
