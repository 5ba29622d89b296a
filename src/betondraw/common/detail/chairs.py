"""The chair that stands on a bottom mat and carries a top one: a seat, two legs and two feet. Lengths are in mm."""

from __future__ import annotations

from betondraw.core.geometry.path import Path
from betondraw.core.geometry.vectors import X
from betondraw.sni.hooks import tie_bend_diameter

CHAIR_SPACING = 1000.0  # each way; site practice


def _bend_radius(db: float) -> float:
    return (tie_bend_diameter(db) + db) / 2


def least_height(db: float) -> float:
    """The overall height of a chair whose legs are nothing but their two bends."""
    return db + 2 * _bend_radius(db)


def chair(db: float, seat_axis: int, seat: float, foot: float, floor: float, ceiling: float) -> Path:
    """A chair centred on x = y = 0 that fills the height from `floor` to `ceiling`.

    `seat` and `foot` are lengths on the bar's axis. The feet point opposite ways, so that it stands by itself.
    """
    low = floor + db / 2
    high = ceiling - db / 2
    half = seat / 2
    corners = [
        (-half, -foot, low),
        (-half, 0, low),
        (-half, 0, high),
        (half, 0, high),
        (half, 0, low),
        (half, foot, low),
    ]
    points = [(along, across, z) if seat_axis == X else (across, along, z) for along, across, z in corners]
    return Path.through(points, _bend_radius(db))
