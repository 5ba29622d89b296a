"""Post-tensioned beams, in N, mm and MPa. The long-term losses are those of Zia, Preston, Scott and Workman (1979)."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike, NDArray

from betondraw.sni.editions import Edition
from betondraw.sni.materials import beta1, root_fc

# A strand's area in mm², by its nominal diameter.
STRAND_AREAS = {9.5: 54.8, 11.1: 74.2, 12.7: 98.7, 12.9: 100.0, 15.2: 140.0, 15.24: 140.0, 15.7: 150.0}
ANCHORAGE_FACTOR = 1.2  # on the jacking force (5.3.12)
ANCHORAGE_PHI = 0.85  # Table 21.2.1
AT_ANCHOR = 0.70  # of fpu, just after transfer (Table 20.3.2.5.1)
SUSTAINED_COMPRESSION = 0.45  # of fc, under prestress and sustained load (Table 24.5.4.1)
TOTAL_COMPRESSION = 0.60  # of fc, under prestress and total load (Table 24.5.4.1)
UNCRACKED = 0.62  # times √fc: the most tension of class U (Table 24.5.2.1)
TRANSITION = 1.0  # times √fc: the most tension of class T (Table 24.5.2.1)
OVER_CRACKING = 1.2  # φMn over Mcr (9.6.2.1)
UNBONDED_BARS = 0.004  # of Act (9.6.2.3)
CREEP = 1.6  # Kcr
SHRINKAGE = 0.77  # Ksh, for stressing a week after curing ends
HINGE_SHARE = 0.25  # the most of a hinge's strength that tendons may give (18.6.3.5(c))


def duct_cover(exposure: str) -> float:
    """Least cover in mm to the ducts and end fittings of a beam with this `exposure` (Table 20.6.1.3.2)."""
    return 75.0 if exposure == "ground" else 40.0


def least_bore(strands: int, strand: float, area: float) -> float:
    """Least inside diameter in mm of a grouted duct (20.6.4.3, 20.6.4.4).

    It holds `strands` strands of diameter `strand`, whose `area` together may fill half of it.
    """
    if strands == 1:
        return strand + 6
    return math.sqrt(8 * area / math.pi)


def least_radius(breaking_force: float, strands: int) -> float:
    """Least radius in mm of a tendon of `strands` strands, whose `breaking_force` is Aps fpu.

    The code has no rule. This is the suppliers' usual one: 3 m times the root of the force in MN.
    """
    if strands > 1:
        return max(3000 * math.sqrt(breaking_force / 1e6), 2500.0)
    return 2500.0


def most_jacking_stress(fpu: float, fpy: float) -> float:
    """The greatest stress in MPa that the jack may put in a strand (Table 20.3.2.5.1)."""
    return min(0.94 * fpy, 0.80 * fpu)


def after_friction(
    stress: float, friction: float, angle: ArrayLike, wobble: float, length: ArrayLike
) -> NDArray[np.float64]:
    """What is left of the jack's `stress`, in MPa, after a change of `angle` in `length` (20.3.2.6.2).

    `friction` is μ for each radian, and `wobble` is K for each mm.
    """
    return np.asarray(stress * np.exp(-friction * np.asarray(angle) - wobble * np.asarray(length)))


def shrinkage_loss(modulus: float, volume_to_surface: float, humidity: float) -> float:
    """SH in MPa, by Zia and others. `modulus` is Ep, `volume_to_surface` is in mm, and `humidity` is in per cent."""
    size_factor = max(1 - 0.06 * volume_to_surface / 25.4, 0.3)  # the paper's V/S is in inches
    return 8.2e-6 * SHRINKAGE * modulus * size_factor * (100 - humidity)


def low_relaxation(fpu: float, fpy: float) -> bool:
    """Whether strand is low-relaxation: that yields at 0.90 fpu, and stress-relieved at 0.85 (Table R20.3.2.3.1)."""
    return fpy > 0.88 * fpu


def relaxation_terms(fpu: float, fpy: float) -> tuple[float, float]:
    """Kre in MPa and J, in the relaxation loss RE = C (Kre − J (SH + CR + ES)) of Zia and others."""
    return (35.0, 0.04) if low_relaxation(fpu, fpy) else (138.0, 0.15)


def relaxation_factor(stress: ArrayLike, fpu: float, fpy: float) -> NDArray[np.float64]:
    """C in the relaxation loss of Zia and others, for the strand's `stress` after seating."""
    shares_of_fpu = (0.6, 0.65, 0.7, 0.75, 0.8)
    factors = (0.33, 0.53, 0.75, 1.0, 1.28) if low_relaxation(fpu, fpy) else (0.49, 0.73, 1.0, 1.45, 1.9)
    return np.asarray(np.interp(np.asarray(stress, float) / fpu, shares_of_fpu, factors))


def least_fci(strands: int) -> float:
    """Least f'ci in MPa to stress a tendon of `strands` strands, unless its anchorages are oversized (25.9.4.5.4)."""
    return 28.0 if strands > 1 else 17.0


def transfer_limits(fci: float, simple_end: bool) -> tuple[float, float]:
    """The most compression and the most tension in MPa just after transfer (Tables 24.5.3.1 and 24.5.3.2).

    Both are higher at a `simple_end`, the end of a simply supported member.
    """
    if simple_end:
        return 0.70 * fci, 0.5 * math.sqrt(fci)
    return 0.60 * fci, 0.25 * math.sqrt(fci)


def transfer_bar_stress(fy: float) -> float:
    """The stress in MPa at which bonded bars take the tension at transfer (24.5.3.2.1)."""
    return min(0.6 * fy, 210.0)


def bonded_stress(fpu: float, fpy: float, fc: float, index: float, edition: Edition) -> float:
    """fps in MPa of a bonded tendon (20.3.2.3.1).

    `index` is (Aps fpu + As fy)/(b dp fc). Bars in compression are left out.
    """
    if low_relaxation(fpu, fpy):
        gamma_p = 0.28
    elif fpy >= 0.85 * fpu:
        gamma_p = 0.40
    else:
        gamma_p = 0.55
    return fpu * (1 - gamma_p / beta1(fc, edition) * index)


def unbonded_stress(fse: float, fpy: float, fc: float, ratio: float, slenderness: float) -> float:
    """fps in MPa of an unbonded tendon (Table 20.3.2.4.1).

    `fse` is its effective stress, `ratio` is ρp, and `slenderness` is ln/h.
    """
    if slenderness <= 35:
        return min(fse + 70 + fc / (100 * ratio), fse + 420, fpy)
    return min(fse + 70 + fc / (300 * ratio), fse + 210, fpy)


def counts_in_shear(effective_force: float, tensile_strength: float) -> bool:
    """Whether Table 22.5.8.2 applies. `effective_force` is Aps fse, and `tensile_strength` is Aps fpu + As fy."""
    return effective_force >= 0.4 * tensile_strength


def concrete_shear_stress(fc: float, span_ratio: float) -> float:
    """Vc/(bw d) in MPa of a prestressed web, where `span_ratio` is Vu dp/Mu (Table 22.5.8.2)."""
    root = root_fc(fc)
    stress = 0.05 * root + 4.8 * min(span_ratio, 1)
    return min(max(stress, 0.17 * root), 0.42 * root)


def stirrup_spacing(h: float) -> float:
    """Greatest spacing of stirrups in mm, in a prestressed beam `h` deep (Table 9.7.6.2.2)."""
    return min(0.75 * h, 600.0)


def bursting_force(factored: float, plate: float, side: float) -> float:
    """Tburst in N, under the `factored` jacking force Ppu (R25.9.4.3.1).

    It acts in the direction in which the plates measure `plate` and the section `side`.
    """
    return 0.25 * factored * max(1 - plate / side, 0)


def bursting_depth(side: float, eccentricity: float) -> float:
    """dburst in mm from the plate, whose centre lies `eccentricity` from the middle of `side` (R25.9.4.3.1)."""
    return 0.5 * (side - 2 * abs(eccentricity))


def bearing_stress(fci: float, plate: float, support: float) -> float:
    """The most bearing stress in MPa under a plain square plate, by the AASHTO rule for local zones.

    `plate` is the plate's side, and `support` that of the concentric square of concrete under it.
    """
    return ANCHORAGE_PHI * fci * min(0.7 * support / plate, 2.25)


def most_frame_prestress(fc: float) -> float:
    """The greatest mean prestress fpc in a special frame's beam, in MPa (18.6.3.5(a))."""
    return min(3.5, fc / 10)
