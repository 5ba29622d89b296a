"""Stirrups where a secondary beam lands on this one."""

from __future__ import annotations

from dataclasses import replace

from betondraw.common.detail.stations import Want
from betondraw.core.setting import Crossing
from betondraw.members.beam.model import Beam

SPACING = 50.0
_EACH_SIDE = 3


def _crossings(beam: Beam) -> tuple[Crossing, ...]:
    return beam.setting.crossings if beam.setting else ()


def wants(beam: Beam, span: int) -> list[Want]:
    """Three close stirrups on each side carry the secondary beam's load up into the main one."""
    if beam.as_drawn:
        return []
    tie = replace(beam.spans[span].stirrups.middle, spacing=SPACING)
    reach = _EACH_SIDE * SPACING
    return [Want(c.start - reach, c.end + reach, tie) for c in _crossings(beam) if beam.span_at(c.start) == span]


def bands(beam: Beam, dt: float) -> list[tuple[float, float]]:
    """Where the secondary beams' bars leave no room for a stirrup."""
    return [(low - dt / 2 - 2, high + dt / 2 + 2) for crossing in _crossings(beam) for low, high in crossing.lanes]


def among_crossing_bars(beam: Beam, station: float, dt: float) -> bool:
    """Whether a crosstie beside this stirrup would lie in their way."""
    return any(low - 3 * dt < station < high + 3 * dt for low, high in bands(beam, dt))
