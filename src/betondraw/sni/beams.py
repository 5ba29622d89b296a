"""Beams: chapter 9, and 18.4 and 18.6 for moment frames."""

from __future__ import annotations

import math

from betondraw.sni.editions import Edition

SKIN_DEPTH = 900.0  # 9.7.2.3
LEAST_EMBEDMENT = 150.0  # 9.7.3.8.1
FIRST_HOOP = 50.0  # 18.4.2.4, 18.6.4.4
MOST_SPECIAL_RATIO = 0.025  # 18.6.3.1
HELD_BAR_SPACING = 350.0  # 18.6.4.2
JOINT_DIAMETERS = 20  # 18.8.2.3
TORSION_BAR_SPACING = 300.0  # 9.7.5.1
CUT_OFF_SHEAR = 2 / 3  # the share of φVn under which a bar may stop in tension (9.7.3.5(a))
LIVE_DEFLECTION = 360  # span over deflection (Table 24.2.2)
LATER_DEFLECTION = 240  # span over what follows the fixing of finishes that it will not damage (Table 24.2.2)
SUSTAINED_SHARE = 0.25  # of the live load, taken to stay on unless the engineer says otherwise
SEISMIC_GRAVITY = (1.2, 1.0)  # factors on the dead and live load that act with an earthquake (Table 5.3.1)


def least_depth(span: float, continuous_ends: int, cantilever: bool, fy: float) -> float:
    """The depth from which deflection need not be computed (Table 9.3.1.1); never lowered for weak steel."""
    divisor = 8 if cantilever else (16, 18.5, 21)[continuous_ends]
    return span / divisor * max(1.0, 0.4 + fy / 700)


def least_steel(bw: float, d: float, fc: float, fy: float) -> float:
    """As,min (9.6.1.2)."""
    return max(0.25 * math.sqrt(fc), 1.4) * bw * d / fy


def least_tension_strain(fy: float, edition: Edition) -> float:
    """The limit on most steel, as the strain that the deepest bar must reach (9.3.3.1; in 2002, ρ ≤ 0.75ρb)."""
    if edition.balanced_share is None:
        return 0.004
    return 0.003 * ((600 + fy) / 600 / edition.balanced_share - 1)


def least_web_steel(bw: float, fc: float, fyt: float) -> float:
    """Av,min/s in mm²/mm (9.6.3.3), which is also the least for the ties of a joint (15.4.2)."""
    return max(0.062 * math.sqrt(fc), 0.35) * bw / fyt


def cut_off_extension(d: float, db: float) -> float:
    """How far a bar runs past the point where it stops being needed (9.7.3.3)."""
    return max(d, 12 * db)


def stirrup_spacing(d: float) -> float:
    """Greatest spacing of stirrups while Vs is moderate (Table 9.7.6.2.2)."""
    return min(d / 2, 600.0)


def hinge_length(h: float) -> float:
    """The end zone of a frame beam, in which a special frame allows no lap (18.4.2.4, 18.6.3.3, 18.6.4.1)."""
    return 2 * h


def intermediate_hoop_spacing(d: float, db: float, dt: float) -> float:
    """In the end zones of an SRPMM beam (18.4.2.4); db is the smallest bar."""
    return min(d / 4, 8 * db, 24 * dt, 300.0)


def special_hoop_spacing(d: float, db: float, dt: float, edition: Edition) -> float:
    """In the end zones of an SRPMK beam (18.6.4.4); db is the smallest flexural bar."""
    bars, ties, cap = edition.hinge_hoops
    return min(d / 4, bars * db, ties * dt if ties else cap, cap)


def lap_hoop_spacing(d: float) -> float:
    """Over a lap in an SRPMK beam (18.6.3.3)."""
    return min(d / 4, 100.0)


def special_least_width(h: float, edition: Edition) -> float:
    """18.6.2.1(b)."""
    return (max if edition.special_width_needs_both else min)(0.3 * h, 250.0)


def special_most_width(c1: float, c2: float) -> float:
    """Widest beam on a column that measures c1 along it and c2 across (18.6.2.1(c))."""
    return c2 + 2 * min(c2, 0.75 * c1)


def strength_shares(special: bool) -> tuple[float, float]:
    """Least M+ over M− at a face, and least strength anywhere over the greatest at a face (18.4.2.2, 18.6.3.2)."""
    return (1 / 2, 1 / 4) if special else (1 / 3, 1 / 5)


def flange_overhang(bw: float, hf: float, span: float, clear: float, one_sided: bool, edition: Edition) -> float:
    """The most flange that works with the web, on each side that has one (Table 6.3.2.1)."""
    if one_sided:
        return min(6 * hf, (clear if edition.flange_by_clear_span else span) / 12)
    return min(8 * hf, clear / 8 if edition.flange_by_clear_span else max(span / 4 - bw, 0) / 2)


def past_inflection(d: float, db: float, clear: float) -> float:
    """How far a third of the top steel runs past the point of inflection (9.7.3.8.4)."""
    return max(d, 12 * db, clear / 16)


def torsion_spacing(ph: float) -> float:
    """Greatest spacing of hoops that carry torsion (9.7.6.3.3)."""
    return min(ph / 8, 300.0)


def least_torsion_bar(spacing: float) -> float:
    """The diameter of bars that carry torsion, inside hoops at `spacing` (9.7.5.2)."""
    return max(0.042 * spacing, 10.0)


def effective_inertia(gross: float, cracked: float, cracking_moment: float, moment: float) -> float:
    """Ie (24.2.3.5)."""
    share = (cracking_moment / max(moment, cracking_moment)) ** 3
    return min(gross, share * gross + (1 - share) * cracked)


def creep_factor(compression_ratio: float) -> float:
    """λΔ after five years (24.2.4.1.1)."""
    return 2 / (1 + 50 * compression_ratio)
