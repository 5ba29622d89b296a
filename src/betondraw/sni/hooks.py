"""Bends and hooks. Every edition keeps the tails of 2019, which are the longest."""

from __future__ import annotations

SEISMIC_HOOK = 135  # the least turn, in degrees (25.3.4)


def bar_bend_diameter(db: float) -> float:
    """Least inside diameter in mm of a bend in a main bar (Table 25.3.1). Sizes between rows take the larger bend."""
    if db <= 25:
        return db * 6
    if db <= 36:
        return db * 8
    return db * 10


def bar_tail(db: float, degrees: float) -> float:
    """Straight length in mm after a main bar's hook of 90 or 180 `degrees` (Table 25.3.1)."""
    return max(4 * db, 65) if degrees > 170 else 12 * db


def tie_bend_diameter(dt: float) -> float:
    """Least inside diameter in mm of a bend in a stirrup, tie or hoop of diameter `dt` (Table 25.3.2)."""
    return dt * (4 if dt <= 16 else 6)


def tie_tail(dt: float, degrees: float) -> float:
    """Straight length in mm after a tie's hook (Table 25.3.2). From 135 `degrees` on it is a seismic hook (25.3.4)."""
    if dt > 16 and degrees < 135:
        return 12 * dt
    return max(6 * dt, 75)
