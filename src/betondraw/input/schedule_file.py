"""A schedule.csv that a build wrote."""

from __future__ import annotations

import math
import re
from pathlib import Path
from typing import NamedTuple

from betondraw.core.errors import refusal
from betondraw.core.speaking import say
from betondraw.input.files.cells import read_grids
from betondraw.input.keys.units import number

_NEEDED = ("member", "mark", "size", "cut_length_mm", "total_bars", "mass_kg")
_BENDS = ("shape_code", "bends_deg", "twists_deg")


class Listed(NamedTuple):
    member: str
    mark: str
    size: str
    length: int
    bars: int
    mass: float
    role: str
    fy: str
    legs: str
    mandrel: str
    bends: tuple[str, ...]

    @property
    def bar(self) -> tuple[object, ...]:
        """All that makes it the same bar, whatever its mark and count."""
        return (self.size, self.fy, self.length, self.legs, self.mandrel, self.bends)


def _listed(row: dict[str, str]) -> Listed:
    if not math.isfinite(mass := number(row["mass_kg"])):
        raise ValueError(mass)
    member = re.sub(r"^'(?=[-=+@＝＋－＠])", "", row["member"])
    role, fy, legs, mandrel = (row.get(key, "") for key in ("role", "fy_mpa", "legs_mm", "mandrel_mm"))
    figures = (int(row["cut_length_mm"]), int(row["total_bars"]), mass)
    return Listed(
        member, row["mark"], row["size"], *figures, role, fy, legs, mandrel, tuple(row.get(k, "") for k in _BENDS)
    )


def read_schedule(path: Path) -> list[Listed]:
    """`path` is an output folder, or the file itself. Raises InputError."""
    if path.is_dir():
        path /= "schedule.csv"
        if not path.exists():
            raise refusal(path.parent, say("error.no-schedule"))
    grid = next(iter(read_grids(path)), None)
    if grid is None or not grid.rows or not set(_NEEDED) <= set(grid.rows[0]):
        raise refusal(path, say("error.not-a-schedule", names=", ".join(_NEEDED)))
    listed = []
    for row in range(1, len(grid.rows)):
        try:
            if grid.rows[row]:
                listed.append(_listed({str(key): str(grid.cell(row, k)) for k, key in enumerate(grid.rows[0])}))
        except ValueError:
            raise refusal(grid.place(row), say("error.schedule-figure")) from None
    return listed
