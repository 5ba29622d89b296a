"""Losses, moments and strength of post-tensioned beams, against the hotel thesis's roof beam and closed forms."""

import math

import numpy as np
import pytest

from betondraw.common.strength.profile import Profile, bending
from betondraw.common.strength.web import Shear
from betondraw.input.located import from_python
from betondraw.members.beam.keys import read_beam
from betondraw.members.beam.strength import prestress_service as service
from betondraw.members.beam.strength.envelope import envelope
from betondraw.members.beam.strength.prestress import prestressed
from betondraw.members.beam.strength.prestress_strength import tendon_steel, with_prestress
from betondraw.members.beam.strength.tendon_curves import curve
from betondraw.sni.editions import SNI_2019

L, A, W, WEIGHT, P, APS = 16800, 600 * 850, 600 * 850**2 / 6, 12.24, 3e6, 2402.4
TENDON = {"strands": 24, "strand_area": 100.1, "duct": 92, "force": 3000, "plate": 315, "heights": [425, 175, 425]}
NO_LOSS = {"friction": 0, "wobble": 0, "anchor_set": 0}
THESIS = {"friction": 0.15, "wobble": 0.0016, "Ep": 197168}


def state(tendon=(), prestress=NO_LOSS, tendons=1, **keys):
    """The plates are recessed to the supports' centres, where the closed forms have them."""
    data = {"name": "BP", "fc": 50, "section": "600x850", "spans": [L], "supports": "bearing 300", "top": "6D25"}
    data |= {"bottom": "6D25", "stirrups": "D13-150", "loads": {"dead": 10, "live": 8}}
    data |= {"tendons": [TENDON | dict(tendon)] * tendons, "prestress": {"recess": 150, "fci": 45} | prestress}
    return prestressed(read_beam(from_python(data | keys), "BP", []), SNI_2019)


def test_the_hotels_section_has_its_centroid_where_the_findings_put_it():
    section = state(flange={"width": 1560, "thickness": 120}).sections[0]
    assert (section.area, 850 - section.centroid) == pytest.approx((625_200, 357.7), rel=1e-3)


def test_the_hotels_friction_and_anchor_set():
    found = state({"heights": [600, 200, 600]}, THESIS)
    pull = found.pulls[0]
    assert pull.jacked[0] - pull.jacked[-1] == pytest.approx(67.36, rel=0.005)
    # The set reaches the dead end, so on average it takes 6 Ep/L, and at the jack the friction loss besides.
    assert (pull.jacked - pull.seated).mean() == pytest.approx(70.4, rel=0.005)
    assert pull.jacked[0] - pull.seated[0] == pytest.approx(70.4 + 67.4, rel=0.01)
    assert pull.elongation == pytest.approx((P / APS - 67.36 / 2) * L / 197168, rel=0.005)


def test_a_short_set_and_jacking_at_both_ends():
    pull = state({"heights": [600, 200, 600], "jack": "both"}, THESIS | {"anchor_set": 0.8}).pulls[0]
    slope = 68.5 / L  # near the jack, where the exponential is steepest
    assert pull.jacked[[0, -1]] - pull.seated[[0, -1]] == pytest.approx(2 * math.sqrt(0.8 * 197168 * slope), rel=0.01)
    assert pull.seated.min() == pytest.approx(pull.seated[0], rel=1e-3)


def test_long_term_losses_at_midspan():
    found, dead = state(), (10 + WEIGHT) * L**2 / 8
    at_tendon = P / A + (P * 250 - dead) * 250 / (W * 425)
    creep = 1.6 * 195_000 / (4700 * math.sqrt(50)) * at_tendon
    shrinkage = 8.2e-6 * 0.77 * 195_000 * (1 - 0.06 * A / 2900 / 25.4) * 30
    relaxation = (35 - 0.04 * (creep + shrinkage)) * (0.53 + (P / APS / 1860 - 0.65) / 0.05 * 0.22)
    assert P / APS - found.tendons_at(L / 2)[0][2] == pytest.approx(creep + shrinkage + relaxation, rel=0.002)


def test_elastic_shortening_of_two_tendons_on_the_axis():
    found = state({"heights": [425] * 3, "force": 1500, "strands": 12}, tendons=2)
    assert found.shortening == pytest.approx(0.25 * 195_000 / (4700 * math.sqrt(45)) * P / A)
    assert state().shortening == 0


def test_stresses_and_camber_at_transfer():
    found = state()
    stresses, net = service.stresses(found, 0, "transfer"), (P * 250 - WEIGHT * L**2 / 8) / W
    assert (stresses.most["bottom"].max(), stresses.least["top"].min()) == pytest.approx(
        (P / A + net, P / A - net), rel=1e-3
    )
    stiffness = 4700 * math.sqrt(45) * W * 425
    drop = 5 * (WEIGHT - 8 * P * 250 / L**2) * L**4 / (384 * stiffness)
    assert service.camber(found, 0, W * 425).transfer == pytest.approx(drop, rel=0.005)


def test_held_ends_take_two_thirds_of_the_primary_moment_and_it_enters_mu():
    found = state(supports=300, fixity=1)
    assert found.secondary("transfer", 0, np.array([0.0, L])) == pytest.approx(2 / 3 * P * 250, rel=0.002)
    gravity = (1.2 * (10 + WEIGHT) + 1.6 * 8) * L**2 / 24
    secondary = 2 / 3 * found.force("service", L / 2) * 250
    assert envelope(found.beam, 0, SNI_2019).sagging.max() == pytest.approx(gravity + secondary, rel=0.01)


def test_a_straight_tendon_over_two_spans_has_one_and_a_half_times_its_moment_at_the_middle():
    found = state({"heights": [325] * 5}, spans=[L, L])
    assert found.secondary("transfer", 0, float(L)) == pytest.approx(1.5 * P * 100, rel=0.002)


def test_a_continuous_curve_is_smooth_and_passes_through_its_heights():
    beam = state(spans=[L, 12000, 3000], supports=[300, 300, 300, "free"]).beam
    line = curve(beam, beam.prestress.tendons[0])
    assert line.levels([0, L / 2, L, L + 6000, L + 12000, L + 14850]) == pytest.approx([425, 175, 675, 175, 675, 425])
    joints = np.array([piece.start for piece in line.pieces[1:]])
    assert line.slopes(joints - 1e-3) == pytest.approx(line.slopes(joints), abs=1e-5)
    assert line.levels(joints - 1e-3) == pytest.approx(line.levels(joints), abs=1e-2)


@pytest.mark.parametrize("bonded", [True, False])
def test_flexural_strength_with_bars(bonded):
    found, bars = state(prestress=NO_LOSS | {"bonded": bonded}), 2945 * 420
    fse, beta = found.tendons_at(L / 2)[0][2], 0.85 - 0.05 * 22 / 7
    grouted = 1860 * (1 - 0.28 / beta * (APS * 1860 + bars) / (600 * 675 * 50))
    pull = APS * (grouted if bonded else fse + 70 + 50 * 600 * 675 / (100 * APS))
    pull = max(pull, APS * 1674) if bonded else pull
    a = (pull + bars) / (0.85 * 50 * 600)
    tendons = tendon_steel(found.beam, 0, L / 2, "bottom", bars, SNI_2019)
    moment = bending(found.sections[0].profile, ((65.5, 2945, 420),), "bottom", 0.0, tendons).moment
    assert moment == pytest.approx(pull * (675 - a / 2) + bars * (784.5 - a / 2), rel=0.002)


def test_the_hotels_bars_alone():
    profile = Profile(600, 850, 600, 0, 50, SNI_2019)
    assert bending(profile, ((65.5, 8 * 490.87, 420),), "bottom").design == pytest.approx(1117e6, rel=0.005)


def test_concrete_shear_by_the_simplified_table():
    beam, plain = state().beam, Shear(600, 784.5, 50, 400, SNI_2019)
    d = (APS * 675 + 2945 * 784.5) / (APS + 2945)
    stresses = [
        with_prestress(plain, beam, 0, L / 2, "bottom", 2945, 420, r / 675).concrete / (600 * d) for r in (0, 0.3, 2)
    ]
    assert stresses == pytest.approx([0.17 * 50**0.5, 0.05 * 50**0.5 + 1.44, 0.42 * 50**0.5], rel=1e-3)
    assert with_prestress(plain, beam, 0, L / 2, "bottom", 9000, 420, 0.0) == plain
