"""Walls: chapter 11, and 18.10 for special walls and coupling beams. In N, mm and MPa."""

from __future__ import annotations

import math
from typing import NamedTuple

from betondraw.sni import lengths, strength
from betondraw.sni.columns import MOST_HX
from betondraw.sni.editions import SNI_2002, SNI_2013, SNI_2019, Edition
from betondraw.sni.materials import confining_fyt, root_fc

ONE_CURTAIN_THICKNESS = 250.0  # 11.7.2.3
UNTIED_RATIO = 0.01  # 11.7.4.1
TRIMMER_SIZE = 16  # 11.7.5.1
SPECIAL_RATIO = 0.0025  # 18.10.2.1
OVERSTRENGTH = 1.25  # times fy, where bars yield (18.10.2.3)
RUN_ON = 0.8  # times lw, past the point where bars are no longer needed (18.10.2.3)
FLANGE_REACH = 0.25  # times hw (18.10.5.2)
CONFINE_FROM, CONFINE_UNTIL = 0.2, 0.15  # times fc (18.10.6.3)
INTO_WEB = INTO_FOOTING = 300.0  # 18.10.6.4(d), (g)
HOOK_REACH = 150.0  # 18.10.6.4(h)


class _Rules(NamedTuple):
    drift_factor: float
    least_drift: float
    hoop_share: float  # of an element's least side
    brittle_phi: float
    slender_rules: bool  # what 2019 added: two curtains, least widths, hx, Ash by the core, ties in the hinge


_RULES = {
    SNI_2019.name: _Rules(1.5, 0.005, 1 / 3, 0.6, True),
    SNI_2013.name: _Rules(1.0, 0.007, 1 / 3, 0.6, False),
    SNI_2002.name: _Rules(1.0, 0.007, 1 / 4, 0.55, False),
}


def least_thickness(height: float, length: float) -> float:
    """Of a bearing wall (Table 11.3.1.1)."""
    return max(100.0, min(height, length) / 25)


def slender_strength(ag: float, h: float, lc: float, fc: float) -> float:
    """Pn of a braced wall cast with its floors (k = 0.8), loaded within the middle third of h (11.5.3.1)."""
    return max(0.0, 0.55 * fc * ag * (1 - (0.8 * lc / (32 * h)) ** 2))


def sliding_shear(avf: float, fy: float, pull: float, ac: float, fc: float) -> float:
    """Vn across a roughened joint (μ = 1), less the steel that a net `pull` takes (22.9.4.2, 22.9.4.4, 22.9.4.6)."""
    return min(max(avf * fy - pull, 0.0), ac * min(0.2 * fc, 3.3 + 0.08 * fc, 11.0))


def low_shear_ratio(vertical: bool, db: float, fy: float) -> float:
    """Least ρl or ρt while Vu ≤ 0.5φVc (Table 11.6.1)."""
    fine = db <= 16 and fy >= 420
    return (0.0012 if fine else 0.0015) if vertical else (0.0020 if fine else 0.0025)


def high_shear_vertical_ratio(aspect: float, rho_t: float) -> float:
    """Least ρl where Vu > 0.5φVc, for the ρt that shear needs (11.6.2). `aspect` is hw/lw."""
    return max(0.0025, min(0.0025 + 0.5 * (2.5 - aspect) * (rho_t - 0.0025), rho_t))


def most_spacing(h: float, lw: float, vertical: bool, shear_steel: bool) -> float:
    """Of the bars in a curtain (11.7.2.1, 11.7.3.1)."""
    return min(3 * h, 450.0, lw / (3 if vertical else 5) if shear_steel else math.inf)


def concrete_shear(lw: float, h: float, fc: float, nu: float, mu: float, vu: float) -> float:
    """Vc in the wall's plane by the detailed method of Table 11.5.4.6, with d = 0.8lw. `nu` is compression."""
    root, d = root_fc(fc), 0.8 * lw
    web = 0.27 * root * h * d + nu * d / (4 * lw)
    arm = mu / vu - lw / 2 if vu else 0.0
    flexural = (0.05 * root + lw * (0.1 * root + 0.2 * nu / (lw * h)) / arm) * h * d if arm > 0 else math.inf
    return max(0.0, min(web, flexural))


def simple_concrete_shear(lw: float, h: float, fc: float, axial_stress: float, edition: Edition) -> float:
    """Vc by the simplified method of Table 11.5.4.6, to which compression adds nothing."""
    return strength.concrete_shear(h, 0.8 * lw, fc, edition, min(axial_stress, 0.0))


def steel_shear(lw: float, h: float, rho_t: float, fy: float, edition: Edition) -> float:
    """Vs (11.5.4.8)."""
    return strength.steel_shear(rho_t * h, fy, 0.8 * lw, edition)


def most_shear(lw: float, h: float, fc: float) -> float:
    """The most Vn of an ordinary wall (11.5.4.3)."""
    return 0.83 * math.sqrt(fc) * h * 0.8 * lw


def lightly_sheared(vu: float, acv: float, fc: float) -> bool:
    """Whether a special wall may have the ratios of 11.6, and horizontal bars without hooks (18.10.2.1, 18.10.6.5)."""
    return vu <= 0.083 * acv * root_fc(fc)


def one_curtain_shear(acv: float, fc: float) -> float:
    """The Vu above which a special wall needs two curtains (18.10.2.2)."""
    return 0.17 * acv * root_fc(fc)


def slender(aspect: float, edition: Edition) -> bool:
    """Whether hw/lw alone calls for two curtains (18.10.2.2)."""
    return _RULES[edition.name].slender_rules and aspect >= 2


def shear_coefficient(aspect: float) -> float:
    """αc (18.10.4.1)."""
    return 0.25 - 0.08 * min(max((aspect - 1.5) / 0.5, 0.0), 1.0)


def special_shear(acv: float, aspect: float, fc: float, rho_t: float, fy: float, edition: Edition) -> float:
    """Vn of a special wall (18.10.4.1)."""
    return acv * (shear_coefficient(aspect) * root_fc(fc) + rho_t * strength.shear_fyt(fy, edition))


def most_special_shear(acv: float, fc: float) -> float:
    """The most Vn of all segments that share a force (18.10.4.4)."""
    return 0.66 * acv * math.sqrt(fc)


def special_shear_phi(vn: float, shear_at_mn: float, edition: Edition) -> float:
    """φ, which is lower for a wall that fails in shear before it yields in bending (21.2.4.1)."""
    return strength.SHEAR_PHI if vn >= shear_at_mn else _RULES[edition.name].brittle_phi


def confining_depth(lw: float, hw: float, displacement: float, edition: Edition) -> float:
    """The depth c of the neutral axis from which a special boundary element is needed (18.10.6.2)."""
    rules = _RULES[edition.name]
    return lw / (600 * rules.drift_factor * max(displacement / hw, rules.least_drift))


def hinge_height(lw: float, mu: float, vu: float) -> float:
    """How far special boundary elements rise from the critical section (18.10.6.2)."""
    return max(lw, mu / (4 * vu)) if vu else math.inf if mu else lw


def boundary_length(c: float, lw: float) -> float:
    """18.10.6.4(a)."""
    return max(c - 0.1 * lw, c / 2)


def boundary_width(hu: float, c: float, lw: float, aspect: float, edition: Edition) -> float:
    """Least width of the compression zone, for an unsupported height hu (18.10.6.4(b), (c))."""
    if not _RULES[edition.name].slender_rules:
        return 0.0
    return max(hu / 16, 300.0 if aspect >= 2 and c / lw >= 3 / 8 else 0.0)


def most_hx(thickness: float, edition: Edition) -> float:
    """Between held bars of a special boundary element (18.10.6.4(e))."""
    return min(MOST_HX, 2 * thickness / 3) if _RULES[edition.name].slender_rules else MOST_HX


def confining_spacing(db: float, least_side: float, hx: float, edition: Edition) -> float:
    """Of the hoops of a special boundary element (18.10.6.4(e))."""
    return min(least_side * _RULES[edition.name].hoop_share, 6 * db, min(150.0, max(100.0, 100 + (350 - hx) / 3)))


def confining_area(bc: float, ag: float, ach: float, fc: float, fyt: float, edition: Edition) -> float:
    """Ash/s in mm²/mm, for the legs that cross a core `bc` wide (Table 18.10.6.4(f))."""
    by_core = 0.3 * (ag / ach - 1) if _RULES[edition.name].slender_rules else 0.0
    return max(by_core, 0.09) * fc / confining_fyt(fyt) * bc


def untied_edge_ratio(fy: float) -> float:
    """The ratio of vertical steel at an edge above which it needs hoops (18.10.6.5(a))."""
    return 2.8 / fy


def edge_tie_spacing(db: float, hinge: bool, edition: Edition) -> float:
    """Of the hoops of a boundary that is not special (18.10.6.5(a))."""
    if not _RULES[edition.name].slender_rules:
        return 200.0
    return min(6 * db, 150.0) if hinge else min(8 * db, 200.0)


def bond(db: float, fy: float, fc: float, cover: float, gap: float, tied: bool, top: bool = False) -> lengths.Bond:
    """`gap` is clear. Bars that no ties enclose need a diameter more of it to count as roomy (Table 25.4.2.2)."""
    return lengths.Bond(db, fy, fc, cover, gap + db * tied, top)


def diagonal_shear(acw: float, fc: float) -> float:
    """The Vu from which a coupling beam with ln/h < 2 needs diagonal bars (18.10.7.2)."""
    return 0.33 * root_fc(fc) * acw
