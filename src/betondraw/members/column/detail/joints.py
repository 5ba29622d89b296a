"""The beams' bars as a column's joints meet them."""

from __future__ import annotations

import numpy as np

from betondraw.core.geometry.distance import Capsules
from betondraw.core.geometry.vectors import Z
from betondraw.members.column.model import Column


def beam_steel(column: Column, storey: int | None = None) -> Capsules:
    """In one storey's joint, or in all."""
    steel = column.setting.capsules if column.setting else Capsules.joined([])
    if storey is None:
        return steel
    low, high = steel.boxes
    kept = (high[:, Z] > column.floors[storey] + column.storeys[storey].clear / 2) & (
        low[:, Z] < column.floors[storey + 1] + 500
    )
    return Capsules(steel.chords[kept], steel.radii[kept])


def layers(column: Column, storey: int) -> list[tuple[float, float]]:
    """The bands of levels, from the lowest up, in which beam bars cross the joint."""
    section = column.storeys[column.jointed_as(storey)].section
    core = np.array([section.width / 2 - column.cover + 5, section.depth / 2 - column.cover + 5, 1e9])
    steel = beam_steel(column, storey).within(-core, core)
    steps = steel.chords[:, 1] - steel.chords[:, 0]
    lying = (np.abs(steps[:, Z]) < 0.2 * np.linalg.norm(steps, axis=1)) & (np.linalg.norm(steps, axis=1) > 30)
    low, high = steel.boxes
    return merged(sorted(set(zip(low[lying, Z].tolist(), high[lying, Z].tolist()))), 0.0)


def merged(bands: list[tuple[float, float]], margin: float) -> list[tuple[float, float]]:
    """Sorted bands, each grown by `margin`, and joined where they then meet."""
    found: list[tuple[float, float]] = []
    for low, high in bands:
        if found and low - margin <= found[-1][1]:
            found[-1] = (found[-1][0], max(found[-1][1], high + margin))
        else:
            found.append((low - margin, high + margin))
    return found


def hoop_bands(
    column: Column, storey: int, hooks: list[tuple[float, float]], spacing: float
) -> list[tuple[float, float]]:
    """Where no hoop may lie, for beam bars and the column's `hooks`: with room for crossties, if `spacing` allows."""
    ties, steel = column.storeys[storey].ties, sorted([*layers(column, storey), *hooks])
    bands = []
    for low, high in merged(steel, 1.5 * ties.diameter + 1):
        if high - low <= spacing - 5:
            bands.append((low, high))
        elif high - low - 2 * ties.diameter <= spacing - 5:
            bands.append((low + ties.diameter, high - ties.diameter))
        else:
            bands += merged([band for band in steel if low < band[0] < high], 0.5 * ties.diameter + 1)
    return bands


def headroom(column: Column, storey: int) -> float:
    """The level under which the column's own hooks must stay: beneath the beams' top bars."""
    top, joint = column.floors[storey + 1], column.storeys[storey].joint
    upper = [low for low, _ in layers(column, storey) if low > top - min(joint / 2, 250)]
    return 5 * ((min(upper, default=top) - 1) // 5)
