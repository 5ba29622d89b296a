"""Where a beam's ducts lie across its width, and which bars they keep from having a crosstie."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import combinations

import numpy as np

from betondraw.core.geometry.vectors import Y, Z, round_up
from betondraw.core.tendons import Duct
from betondraw.members.beam.model import Beam
from betondraw.members.beam.strength.tendon_curves import curve, prestress_of

_PLATE_GAP = 20.0
_PLAY = 2.0  # between a duct and the steel that passes it


def _apart(a: Duct, b: Duct, gap: float) -> float:
    """How far apart in plan two tendons must be; not at all, if one stays above the other."""
    rise = np.abs(a.curve.levels(a.curve.stations) - b.curve.levels(a.curve.stations))
    plates = (a.tendon.plate + b.tendon.plate) / 2
    ducts = a.radius + b.radius + gap
    return max(plates + _PLATE_GAP if min(rise[0], rise[-1]) < plates else 0.0, ducts if rise.min() < ducts else 0.0)


def _side_by_side(ducts: Sequence[Duct], gap: float) -> list[float]:
    """As few columns as will do, as close as they may be, about the beam's axis."""
    needs = {(i, j): _apart(ducts[i], ducts[j], gap) for i, j in combinations(range(len(ducts)), 2)}
    columns: list[int] = []
    for j in range(len(ducts)):
        taken = {columns[i] for i in range(j) if needs[i, j]}
        columns.append(min(set(range(j + 1)) - taken))
    pitch = max((need / abs(columns[i] - columns[j]) for (i, j), need in needs.items() if need), default=0.0)
    return [(column - max(columns) / 2) * round_up(pitch, 10) for column in columns]


def _between_column_bars(beam: Beam, ducts: Sequence[Duct], ys: list[float]) -> list[float]:
    """Moved sideways together, but within the section's kern; or else spread further."""
    if not beam.setting:
        return ys
    steel = beam.setting.capsules.within(np.array([-1e7, -1e7, beam.cover]), np.array([1e7, 1e7, beam.top]))
    steps = steel.chords[:, 1] - steel.chords[:, 0]
    upright = np.abs(steps[:, Z]) > 0.85 * np.linalg.norm(steps, axis=1)
    low, high = (corners[upright, Y] for corners in steel.boxes)

    def free(y: float, duct: Duct) -> bool:
        reach = duct.radius + _PLAY
        return not ((low - reach < y) & (y < high + reach)).any()

    shifts = np.arange(0, beam.widest / 6, 5.0).tolist()
    spreads = [[y + np.sign(y) * by for y in ys] for by in shifts if any(ys)]
    for option in (*spreads, *([y + way * by for y in ys] for by in shifts for way in (1, -1))):
        if all(map(free, option, ducts)):
            return [float(y) for y in option]
    return ys


def placed_ducts(beam: Beam) -> tuple[Duct, ...]:
    """The beam's ducts, where the engineer puts them across the width, or else about its axis."""
    if not beam.prestress:
        return ()
    grouted = beam.prestress.bonded
    ducts = [Duct(tendon, curve(beam, tendon), tendon.offset or 0.0, grouted) for tendon in beam.prestress.tendons]
    if any(duct.tendon.offset is not None for duct in ducts):
        return tuple(ducts)
    ys = _between_column_bars(beam, ducts, _side_by_side(ducts, prestress_of(beam).duct_gap))
    return tuple(Duct(duct.tendon, duct.curve, y + 0.0, grouted) for duct, y in zip(ducts, ys))


def barred(ducts: Sequence[Duct], bars: Iterable[tuple[float, float]], seat: float, dt: float) -> frozenset[float]:
    """The positions of the bars beside which a crosstie's leg would meet a duct, whichever side it took."""

    def blocked(leg: float) -> bool:
        return any(abs(leg - duct.y) < duct.radius + dt / 2 + _PLAY for duct in ducts)

    reach = seat + dt / 2
    return frozenset(y for y, _ in bars if blocked(y - reach) and blocked(y + reach)) if ducts else frozenset()
