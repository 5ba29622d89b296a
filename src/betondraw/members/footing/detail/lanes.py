"""Where the bars of a layer lie across it: evenly, but clear of the upright bars that pass through."""

from __future__ import annotations

from betondraw.common.detail.lanes import DOWN, UP, Blocked, Range, count_over, end_to_end, evenly
from betondraw.members.footing.model import Layer

_TRIALS = 12  # each with one more bar, or where the number is given with a wider greatest gap
_WIDER = 10


def _banded(layer: Layer, low: float, high: float, band: Range) -> list[float]:
    """The central band's first and last bars lie just inside it, so that they count in it."""
    start = max(low, band[0] + 1)
    end = min(high, band[1] - 1)
    if start - low < layer.spacing / 2:
        start = low
    if high - end < layer.spacing / 2:
        end = high
    lanes: set[float] = set()
    for first, last, spacing in ((low, start, layer.outer), (start, end, layer.spacing), (end, high, layer.outer)):
        if last > first:
            lanes.update(evenly(first, last, count_over(last - first, spacing), spacing))
    return sorted(lanes)


def layer_lanes(
    layer: Layer, count: int, low: float, high: float, band: Range | None, blocked: Blocked, pitch: float
) -> list[float]:
    """`pitch` is the closest that two bars may lie. Where nothing clears, the even places stand, and a check fails."""
    if layer.outer and band:
        return [blocked.nearest_free(at, at) for at in _banded(layer, low, high, band)]
    first = blocked.free(low, UP)
    last = blocked.free(high, DOWN)
    if blocked.stretches and last > first:
        for trial in range(_TRIALS):
            if layer.count:
                lanes = end_to_end(first, last, count, (high - low) / (count - 1) + _WIDER * trial, blocked, pitch)
            else:
                lanes = end_to_end(first, last, count + trial, layer.spacing, blocked, pitch)
            if lanes:
                return lanes
    return evenly(low, high, count, layer.spacing)
