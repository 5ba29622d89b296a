"""Bar sizes (SNI 2052), grades, and the stress block."""

from __future__ import annotations

import math

from betondraw.core.member import STRONGEST_PLAIN
from betondraw.sni.editions import Edition

DEFORMED_SIZES = (6, 8, 10, 13, 16, 19, 22, 25, 29, 32, 36, 40, 50, 54, 57)
TRADE_SIZES = (12,)  # deformed bars that are sold and drawn, though SNI 2052 lacks them
PLAIN_SIZES = (6, 8, 10, 12, 14, 16, 19, 22, 25, 28, 32, 36, 40, 50)
DEFORMED_FY = 420.0  # BjTS 420
PLAIN_FY = STRONGEST_PLAIN  # BjTP 280, the only plain grade of SNI 2052:2017
STEEL_MODULUS = 200_000.0  # 20.2.2.2
CRUSHING_STRAIN = 0.003  # 22.2.2.1
LEAST_FC = 17.0  # 19.2.1.1


def cube_to_cylinder(grade: float) -> float:
    """f'c in MPa for a K `grade`, which is a cube strength in kg/cm²."""
    cylinder_over_cube = 0.83  # the customary ratio
    mpa_per_kg_cm2 = 0.0981
    return grade * cylinder_over_cube * mpa_per_kg_cm2


def root_fc(fc: float) -> float:
    """√f'c in MPa, capped as it must be for lengths and shear (25.4.1.4)."""
    return min(math.sqrt(fc), 8.3)


def beta1(fc: float, edition: Edition) -> float:
    """β1: the depth of the stress block over that of the neutral axis (22.2.2.4.3)."""
    return min(0.85, max(0.65, 0.85 - 0.05 * (fc - edition.beta1_from) / 7))


def most_fy(special: bool) -> float:
    """The highest fy of longitudinal bars in MPa, which is lower in a `special` frame or wall (Table 20.2.2.4a)."""
    return 420.0 if special else 550.0


def most_fyt(confining: bool) -> float:
    """The highest fyt of ties in MPa. Spirals and a special frame's hoops are `confining` (Table 20.2.2.4a)."""
    return 700.0 if confining else 550.0


def confining_fyt(fyt: float) -> float:
    """The fyt in MPa that confinement may count on (Table 20.2.2.4a)."""
    return min(fyt, most_fyt(confining=True))
