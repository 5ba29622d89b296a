"""Columns and their ties: chapter 10 and 25.7, and 18.4 and 18.7 for moment frames.

In N, mm and MPa; `sni` lists the common symbols. `ag` is the gross area and `ach` that of the core, to the outside of
its hoops. `pu` is the factored axial force, positive in compression. `least_side` is the section's smaller dimension.
"""

from __future__ import annotations

import math

from betondraw.sni.editions import Edition
from betondraw.sni.materials import confining_fyt

LEAST_RATIO = 0.01  # Ast/Ag (10.6.1.1)
CRANK_SLOPE = 6.0  # run over offset (10.7.4.1)
DOWEL_STEP = 75.0  # a face that steps this far needs dowels, not cranked bars (10.7.4.2)
CRANK_TIE_REACH = 150.0  # from a crank's bend to the ties that hold it (10.7.6.4)
UNHELD_GAP = 150.0  # the most, in the clear, from a bar that no tie holds to one that is held (25.7.2.3)
RING_OVERLAP = 150.0  # of the ends of a circular tie (25.7.2.4.1)
SPIRAL_END_TURNS = 1.5  # extra turns that anchor each end (25.7.3.4)
LEAST_SPIRAL_SIZE = 9.5  # the bar's diameter (25.7.3.2)
MOST_SPIRAL_GAP = 75.0  # clear, between turns (25.7.3.1)
SPECIAL_LEAST_SIDE = 300.0  # of an SRPMK column (18.7.2.1)
SPECIAL_LEAST_ASPECT = 0.4  # its short side over its long one (18.7.2.1)
MOST_HX = 350.0  # between the centres of held bars (18.7.5.2)
MOST_PLAIN_COVER = 100.0  # outside an SRPMK column's hoops, beyond which the cover needs ties of its own (18.7.5.7)
SEISMIC_TURN = math.radians(134)  # a hook that turns further is a seismic one (25.3.4)
HIGH_AXIAL_HX = 200.0  # the most between held bars under a high axial force (18.7.5.2(f))
ROUND_DEPTH = 0.8  # d over the diameter (22.5.2.2)
OVERSTRENGTH = 3.0  # Ω0 of every concrete moment frame (SNI 1726)
SUSTAINED_SHARE = 0.6  # βdns, as the commentary to 6.6.4.4.4 allows


def most_ratio(special: bool) -> float:
    """The greatest Ast/Ag of a column (10.6.1.1), or of one in a `special` frame (18.7.4.1)."""
    return 0.06 if special else 0.08


def fewest_bars(spiral: bool, special_ring: bool) -> int:
    """Least number of bars: more inside a `spiral` (10.7.3.1) or the rings of an SRPMK column (18.7.4.2)."""
    return 6 if spiral or special_ring else 4


def least_tie_size(db: float) -> float:
    """Least diameter in mm of the ties round bars of diameter `db` (25.7.2.2)."""
    return 10 if db <= 32 else 13


def tie_spacing(db: float, dt: float, least_side: float) -> float:
    """Greatest spacing of ties in mm (25.7.2.1). `db` is the smallest bar."""
    return min(16 * db, 48 * dt, least_side)


def crank_tie_area(bar_area: float, slope: float, fy: float, fyt: float) -> float:
    """The area of ties in mm² that takes 1.5 times the sideways push of cranked bars (10.7.6.4).

    `bar_area` is that of the cranked bars, and `slope` their offset over their run.
    """
    return 1.5 * bar_area * fy * slope / math.hypot(1, slope) / fyt


def least_spiral_gap(aggregate: float) -> float:
    """Least clear gap in mm between a spiral's turns, for the largest size of `aggregate` (25.7.3.1)."""
    return max(25.0, 4 / 3 * aggregate)


def spiral_ratio(ag: float, ach: float, fc: float, fyt: float, special: bool = False) -> float:
    """Least volume ratio ρs of a spiral (25.7.3.3), or of a `special` frame's spiral or rings (Table 18.7.5.4)."""
    by_core = 0.45 * (ag / ach - 1)
    least = 0.12 if special else 0.0
    return max(by_core, least) * fc / confining_fyt(fyt)


def ring_ratio(area: float, dt: float, core: float, pitch: float) -> float:
    """ρs of a spiral or of rings of bar `area` and diameter `dt`, round a `core` that is measured to their outside.

    The steel's length is that of its centre line (25.7.3.3).
    """
    return 4 * area * (core - dt) / (core**2 * pitch)


def compression_lap_factor(spiral: bool, tie_ratio: float) -> float:
    """What a column's ties take off a compression lap (10.7.5.2.1). `tie_ratio` is Av/(h s) in the weaker direction."""
    if spiral:
        return 0.75
    return 0.83 if tie_ratio >= 0.0015 else 1.0


def drift_confinement_share(pu: float, ag: float, ast: float, fc: float, fy: float) -> float:
    """The share of Table 18.7.5.4 that a column outside the seismic system needs: half, over 0.35 Po (18.14.3.2)."""
    po = 0.85 * fc * (ag - ast) + fy * ast
    return 0.5 if pu > 0.35 * po else 0.0


def end_zone_length(clear_height: float, largest_side: float, edition: Edition) -> float:
    """lo in mm, from a column's height between joints and its section's larger dimension (18.4.3.3, 18.7.5.1)."""
    return max(clear_height / 6, largest_side, edition.least_lo)


def intermediate_hoop_spacing(db: float, dt: float, least_side: float) -> float:
    """so in mm: the greatest spacing within lo of an SRPMM column (18.4.3.3). `db` is the smallest bar."""
    return min(8 * db, 24 * dt, least_side / 2, 300.0)


def intermediate_middle_spacing(so: float, d: float, edition: Edition) -> float:
    """Greatest spacing in mm beyond lo in an SRPMM column, whatever its shear (18.4.3.5). `so` is that within lo."""
    return 2 * so if edition.intermediate_twice_so else min(d / 2, 600.0)


def special_hoop_spacing(db: float, least_side: float, hx: float) -> float:
    """Greatest spacing in mm within lo, joints and laps of an SRPMK column (18.7.5.3).

    `db` is the smallest bar, and `hx` the greatest distance between held bars.
    """
    so = min(150.0, max(100.0, 100 + (350 - hx) / 3))
    return min(least_side / 4, 6 * db, so)


def special_middle_spacing(db: float) -> float:
    """Greatest spacing in mm beyond lo in an SRPMK column (18.7.5.5). `db` is the smallest bar."""
    return min(6 * db, 150.0)


def confinement_area(bc: float, ag: float, ach: float, fc: float, fyt: float, dt: float, edition: Edition) -> float:
    """Ash/s in mm²/mm, for the legs that cross a core `bc` wide to the outside of its hoop (Table 18.7.5.4)."""
    width = bc - dt if edition.core_to_hoop_centres else bc
    return max(0.3 * (ag / ach - 1), 0.09) * fc / confining_fyt(fyt) * width


def high_axial(pu: float, ag: float, fc: float, edition: Edition) -> bool:
    """Whether an SRPMK column needs the added confinement of 18.7.5.2(f) and Table 18.7.5.4."""
    return edition.high_axial_rules and (pu > 0.3 * ag * fc or fc > 70)


def high_axial_ratio(pu: float, ach: float, fc: float, fyt: float, held: int | None) -> float:
    """The confinement that a high axial force calls for (Table 18.7.5.4).

    It is Ash/(s bc) of hoops that hold `held` bars, or ρs of a spiral or rings if `held` is None.
    """
    kf = max(fc / 175 + 0.6, 1.0)
    factor = 0.35 if held is None else 0.2 * held / (held - 2)  # 0.2 kn for hoops
    return factor * kf * pu / (confining_fyt(fyt) * ach)


def slenderness_limit(end_ratio: float, braced: bool) -> float:
    """The k lu/r up to which slenderness is neglected (6.2.5).

    `end_ratio` is M1/M2, positive in single curvature. It counts only if the column is `braced` against sway.
    """
    return min(34 - 12 * end_ratio, 40.0) if braced else 22.0


def buckling_stiffness(ec: float, ig: float, es_ise: float) -> float:
    """(EI)eff in Nmm², by the greater of 6.6.4.4.4(a) and (b).

    `ec` is the concrete's modulus, `ig` the gross inertia, and `es_ise` the bars' own stiffness Es Ise.
    """
    return max(0.4 * ec * ig, 0.2 * ec * ig + es_ise) / (1 + SUSTAINED_SHARE)


def moment_gradient(end_ratio: float) -> float:
    """Cm (6.6.4.5.3), with the floor of the 2002 edition. `end_ratio` is M1/M2, positive in single curvature."""
    return max(0.6 + 0.4 * end_ratio, 0.4)


def magnifier(cm: float, pu: float, pc: float) -> float:
    """δ, from the factor `cm` and the buckling load `pc` (6.6.4.5.2). It is infinite if the column buckles."""
    if pu < 0.75 * pc:
        return max(cm / (1 - pu / (0.75 * pc)), 1.0)
    return math.inf


def least_moment(pu: float, h: float) -> float:
    """M2,min in Nmm, where `h` is the section's depth in the plane of bending (6.6.4.5.4)."""
    return pu * (15 + 0.03 * h)
