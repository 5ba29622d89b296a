"""The figures of the first sheet's table of lengths: ld and ldh by the code, and the laps as they are placed."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from betondraw.core import runs
from betondraw.core.cage import LONGITUDINAL, TIES, Cage
from betondraw.core.callouts import BarSize
from betondraw.core.geometry.vectors import round_up
from betondraw.core.member import LengthMethod
from betondraw.sni import lengths, spacing
from betondraw.sni.editions import Edition


class BarInConcrete(NamedTuple):
    """What one row of the table is for."""

    fc: float
    size: BarSize
    fy: float


@dataclass
class Lengths:
    """In mm. `laps` are all those that are placed, but for the `top_laps` in a top face."""

    ld: float = 0.0
    ld_top: float = 0.0
    laps: set[int] = field(default_factory=set)
    top_laps: set[int] = field(default_factory=set)


def _longest_ld(cage: Cage, bar: BarInConcrete, top: bool, edition: Edition) -> float:
    """ld at the least cover and the least spacing that the member may give the bar, rounded up to 10 mm."""
    member = cage.member
    db = bar.size.diameter
    ties = [] if member.thin else [bars.size.diameter for bars in cage.bars if bars.role in TIES]
    cover = member.cover + min(ties, default=0)
    pitch = db + spacing.gap_in_layer(db, member.aggregate)
    bond = lengths.Bond(db, bar.fy, bar.fc, cover, pitch, top)
    return round_up(lengths.development_length(bond, member.development, edition), 10)


def lengths_in_use(cages: Iterable[Cage], edition: Edition) -> dict[LengthMethod, dict[BarInConcrete, Lengths]]:
    """A table for each method that members use. A lap between two sizes is listed under the thinner."""
    tables: dict[LengthMethod, dict[BarInConcrete, Lengths]] = {}
    for cage in cages:
        member = cage.member
        table = tables.setdefault(member.development, {})
        steel = {(bars.size, bars.fy) for bars in cage.bars if bars.role in LONGITUDINAL}
        for bar in (BarInConcrete(fc, size, fy) for fc in member.concrete_grades for size, fy in steel):
            row = table.setdefault(bar, Lengths())
            row.ld = max(row.ld, _longest_ld(cage, bar, False, edition))
            row.ld_top = max(row.ld_top, _longest_ld(cage, bar, True, edition))
        for lap in runs.laps(cage):
            thinner = min(lap.first, lap.second, key=lambda bars: bars.size)
            fc = member.fc_at(lap.middle[cage.axis])
            if fc not in member.concrete_grades:  # in the footing under it
                fc = member.concrete_grades[0]
            row = table[BarInConcrete(fc, thinner.size, thinner.fy)]
            placed = row.top_laps if thinner.face == "top" else row.laps
            placed.add(round(math.dist(lap.start, lap.end)))
    return tables


def as_range(laps: set[int]) -> str:
    """The shortest and the longest, or one figure, or a dash for none."""
    if not laps:
        return "-"
    return " – ".join(dict.fromkeys((str(min(laps)), str(max(laps)))))
