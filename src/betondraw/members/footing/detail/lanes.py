"""Where the bars of a layer lie across it: evenly, but clear of the upright bars that pass through."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

import numpy as np

from betondraw.members.footing.model import Layer

Band = tuple[float, float]
_MORE_BARS = 12


def merged(bands: Iterable[Band]) -> list[Band]:
    found: list[Band] = []
    for low, high in sorted(bands):
        if found and low < found[-1][1]:
            found[-1] = (found[-1][0], max(high, found[-1][1]))
        else:
            found.append((low, high))
    return found


def _free(at: float, taken: Sequence[Band], way: int) -> float:
    """The nearest free place, going `way`."""
    return next((band[way > 0] for band in taken if band[0] + 1e-6 < at < band[1] - 1e-6), at)


def _step(at: float, spacing: float, taken: Sequence[Band], way: int, pitch: float) -> float:
    """The furthest that the next bar may lie. A band wider than the spacing is stepped over."""
    short = _free(at + way * spacing, taken, -way)
    return short if (short - at) * way >= min(pitch, spacing) - 1e-6 else _free(at + way * spacing, taken, way)


def _dodging(low: float, high: float, count: int, spacing: float, taken: Sequence[Band], pitch: float) -> list[float]:
    """Empty, if so few bars cannot do it."""
    least = [high]
    for _ in range(count - 1):
        least.append(_step(least[-1], spacing, taken, -1, pitch))
    if least[-1] > low + 1e-6:
        return []
    lanes = [low]
    for even, floor in zip(np.linspace(low, high, count).tolist()[1:], least[-2::-1]):
        start, end = _free(max(floor, lanes[-1] + pitch), taken, 1), _step(lanes[-1], spacing, taken, 1, pitch)
        wanted = min(max(even, start), max(start, end))
        lanes.append(min((_free(wanted, taken, way) for way in (-1, 1)), key=lambda at: abs(at - even)))
    return lanes if lanes[-1] <= high + 1e-6 else []


def count_over(length: float, spacing: float) -> int:
    return max(1, math.ceil(length / spacing - 1e-6)) + 1


def _banded(layer: Layer, low: float, high: float, band: Band) -> list[float]:
    """The band's first and last bars lie just inside it, so that they count in it."""
    start, end = max(low, band[0] + 1), min(high, band[1] - 1)
    start, end = (low if start - low < layer.spacing / 2 else start), (high if high - end < layer.spacing / 2 else end)
    parts = ((low, start, layer.outer), (start, end, layer.spacing), (end, high, layer.outer))
    return sorted({at for a, b, s in parts if b > a for at in np.linspace(a, b, count_over(b - a, s)).tolist()})


def lanes(
    layer: Layer, count: int, low: float, high: float, band: Band | None, taken: Sequence[Band], pitch: float
) -> list[float]:
    """`pitch` is the closest that two bars may lie. Where nothing clears, the even places stand, and a check fails."""
    if layer.outer and band:
        even = _banded(layer, low, high, band)
        return [min((_free(at, taken, way) for way in (-1, 1)), key=lambda to: abs(to - at)) for at in even]
    first, last = _free(low, taken, 1), _free(high, taken, -1)
    for more in range(_MORE_BARS if taken and last > first else 0):
        bars, spacing = (
            (count, (high - low) / (count - 1) + 10 * more) if layer.count else (count + more, layer.spacing)
        )
        if found := _dodging(first, last, bars, spacing, taken, pitch):
            return found
    return [float(at) for at in np.linspace(low, high, count)]
