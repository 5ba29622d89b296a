"""A spiral, in lapped pieces that can each be cut from stock."""

from __future__ import annotations

import math
from collections.abc import Sequence

from betondraw.core.cage import BarSet, Helix
from betondraw.core.callouts import Tie
from betondraw.core.geometry.path import Arc, Path
from betondraw.core.geometry.vectors import Vec
from betondraw.sni.columns import SPIRAL_END_TURNS
from betondraw.sni.lengths import spiral_lap_length

STEPS = 8  # arcs in a turn


def _coil(radius: float, first_step: int, z: float, rises: Sequence[float]) -> Path:
    def point(step: float, level: float) -> Vec:
        angle = math.tau * step / STEPS
        return (radius * math.cos(angle), radius * math.sin(angle), level)

    arcs = []
    for step, rise in enumerate(rises, first_step):
        arcs.append(Arc.through(point(step, z), point(step + 0.5, z + rise / 2), point(step + 1, z + rise)))
        z += rise
    return Path(tuple(arcs))


def spiral(tie: Tie, fyt: float, inside_radius: float, bottom: float, top: float, stock: float) -> list[BarSet]:
    """Each end has its extra turns wound close (25.7.3.4), and each piece starts against the one before it."""
    dt, radius = tie.size.diameter, inside_radius + tie.size.diameter / 2
    step_length = math.hypot(math.tau * radius, tie.spacing) / STEPS
    lap = math.ceil(spiral_lap_length(dt, tie.size.plain) / step_length)
    closing = [dt / STEPS] * round(SPIRAL_END_TURNS * STEPS)
    most = max(int((stock - 10) / step_length), len(closing) + lap + 1)
    pieces: list[BarSet] = []
    step, z, rises = 0, bottom, list(closing)
    while True:
        wanted = max(int((top - sum(closing) - z - sum(rises)) * STEPS / tie.spacing), lap * bool(pieces))
        done = len(rises) + wanted + len(closing) <= most
        rises += [tie.spacing / STEPS] * min(wanted, most - len(rises)) + closing * done
        helix = Helix(2 * radius + dt, tie.spacing, len(rises) / STEPS)
        pieces.append(BarSet("spiral", tie.size, fyt, _coil(radius, step, z, rises), helix=helix))
        if done or z + sum(rises) > top + tie.spacing:
            return pieces
        step, z, rises = step + len(rises) - lap, z + sum(rises[:-lap]) - min(dt, sum(rises[:-lap]) / 2), []
