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
_SPARE = 10  # of a stock bar, for the rounding of the cut length


def _coil(radius: float, first_step: int, z: float, rises: Sequence[float]) -> Path:
    """One arc for each of the `rises`, from the level `z` and `first_step` steps round from the x axis."""

    def point(step: float, level: float) -> Vec:
        angle = math.tau * step / STEPS
        return (radius * math.cos(angle), radius * math.sin(angle), level)

    arcs = []
    for step, rise in enumerate(rises, first_step):
        arcs.append(Arc.through(point(step, z), point(step + 0.5, z + rise / 2), point(step + 1, z + rise)))
        z += rise
    return Path(tuple(arcs))


def spiral(tie: Tie, fyt: float, inside_radius: float, bottom: float, top: float, stock: float) -> list[BarSet]:
    """The pieces of a spiral about the z axis from `bottom` to `top`, in mm; `tie.spacing` is its pitch.

    Each end has its extra turns wound close (25.7.3.4). Each piece starts against the underside of the one before it,
    which loses a little height, so the whole length is not known beforehand and the pieces are wound one at a time.
    """
    dt = tie.size.diameter
    radius = inside_radius + dt / 2
    step_length = math.hypot(math.tau * radius, tie.spacing) / STEPS
    lap_steps = math.ceil(spiral_lap_length(dt, tie.size.plain) / step_length)
    end_turns = [dt / STEPS] * round(SPIRAL_END_TURNS * STEPS)  # the rise of each of their steps
    most_steps = max(int((stock - _SPARE) / step_length), len(end_turns) + lap_steps + 1)

    pieces: list[BarSet] = []
    first_step = 0
    z = bottom
    rises = list(end_turns)
    while True:
        height_left = top - sum(end_turns) - z - sum(rises)
        steps_left = max(int(height_left * STEPS / tie.spacing), lap_steps if pieces else 0)
        is_last = len(rises) + steps_left + len(end_turns) <= most_steps
        rises += [tie.spacing / STEPS] * min(steps_left, most_steps - len(rises))
        if is_last:
            rises += end_turns
        helix = Helix(2 * radius + dt, tie.spacing, len(rises) / STEPS)
        pieces.append(BarSet("spiral", tie.size, fyt, _coil(radius, first_step, z, rises), helix=helix))
        if is_last or z + sum(rises) > top + tie.spacing:
            return pieces
        rise_to_lap = sum(rises[:-lap_steps])
        first_step += len(rises) - lap_steps
        z = z + rise_to_lap - min(dt, rise_to_lap / 2)
        rises = []
