"""Cover and clear spacing, in mm. `aggregate` is the largest size of the coarse aggregate."""

from __future__ import annotations

from betondraw.core.member import Exposure

LAYER_GAP = 25.0  # the least clear gap between layers of bars (25.2.2)
GROUND_COVER = 75.0  # of concrete cast against the ground (Table 20.6.1.3.1)
FOOTING_MAT = 35.0  # two layers of bars, on which starters stand where the footing is not known; no clause


def cover(exposure: Exposure, db: float, *, slab: bool = False) -> float:
    """Least cover of cast-in-place concrete to a bar (Table 20.6.1.3.1). `slab` stands for joists and walls too."""
    if exposure == "ground":
        return GROUND_COVER
    if exposure == "weather":
        return 50.0 if db > 16 else 40.0
    return 20.0 if slab and db <= 36 else 40.0


def gap_in_layer(db: float, aggregate: float) -> float:
    """Least clear gap between the bars of a horizontal layer (25.2.1)."""
    return max(25.0, db, 4 / 3 * aggregate)


def gap_in_column(db: float, aggregate: float) -> float:
    """Least clear gap between the bars of a column (25.2.3)."""
    return max(40.0, 1.5 * db, 4 / 3 * aggregate)


def crack_control_spacing(fy: float, clear_cover: float) -> float:
    """Greatest centre spacing in mm of the bars under `clear_cover` at a tension face (Table 24.3.2)."""
    fs = 2 / 3 * fy  # the stress in service, as 24.3.2.1 allows
    ratio = 280 / fs
    return min(380 * ratio - 2.5 * clear_cover, 300 * ratio)
