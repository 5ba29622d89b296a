"""A strip of slab as a continuous beam: by the coefficients of 6.5, or else by analysis under patterns of live load."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from betondraw.common.strength.line import Line, LineSpan, dead_and_live_cases
from betondraw.members.slab.model import Slab
from betondraw.members.slab.strength.demands import Load
from betondraw.sni import slabs, strength
from betondraw.sni.editions import Edition

_STATIONS = np.linspace(0, 1, 41)
_SHORT_SPAN = 3000.0  # Table 6.5.2
Worked = tuple[float, str]  # a moment, and how it came about
Pair = tuple[float, float]


@dataclass(frozen=True)
class SpanEffects:
    """Pairs are for a span's start and end. `hogs` is how far from each face the top can be in tension."""

    sagging: Worked
    hogging: tuple[Worked, Worked]
    shears: Pair
    clause: str
    hogs: Pair = (0.0, 0.0)
    peak: float = 0.5  # where the sagging is greatest, as a share of the clear span


def _divided(load: Load, ln: float, divisor: int) -> Worked:
    return load.factored * ln**2 / divisor, f"{load.factored * 1e3:.2f} × {ln / 1e3:.3f}² / {divisor}"


def _hogging(slab: Slab, axis: int, line: int, load: Load, short: bool) -> Worked:
    count = len(slab.spans[axis])
    beside = [slab.clear(axis, span) for span in (line - 1, line) if 0 <= span < count]
    divisor = slabs.hogging_divisor(line, count, short, slab.supports[axis][line].kind == "wall")
    return _divided(load, sum(beside) / len(beside), divisor)


def _by_coefficients(slab: Slab, axis: int, load: Load) -> list[SpanEffects]:
    count, short, found = len(slab.spans[axis]), max(slab.spans[axis]) <= _SHORT_SPAN, []
    for span in range(count):
        ln = slab.clear(axis, span)
        shear = load.factored * ln / 2
        found.append(
            SpanEffects(
                _divided(load, ln, slabs.sagging_divisor(span, count)),
                (_hogging(slab, axis, span, load, short), _hogging(slab, axis, span + 1, load, short)),
                (shear * (1.15 if span == count - 1 else 1), shear * (1.15 if span == 0 else 1)),
                "6.5.2",
            )
        )
    return found


def _analysed(slab: Slab, axis: int, load: Load) -> Line:
    """A strip one mm wide. No support holds it against turning."""
    free = [support.kind == "free" for support in slab.supports[axis]]
    spans = [LineSpan(length, free=(free[k], free[k + 1])) for k, length in enumerate(slab.spans[axis])]
    dead = [(load.dead, ()) for _ in spans]
    live = [(load.live, ()) for _ in spans]
    return Line(spans, dead_and_live_cases(dead, live))


def _by_analysis(slab: Slab, axis: int, load: Load, edition: Edition) -> list[SpanEffects]:
    line, count, found = _analysed(slab, axis, load), len(slab.spans[axis]), []

    def most(cases: np.ndarray) -> np.ndarray:
        live = cases[1:].clip(0).sum(axis=0)
        return np.asarray(np.max([a * cases[0] + b * live for a, b in strength.gravity_combinations(edition)], axis=0))

    for span in range(count):
        ln, start = slab.clear(axis, span), slab.supports[axis][span].width / 2
        moments, shears = line.effects(span, start + ln * _STATIONS)
        sagging, hogging, shear = most(moments), most(-moments), np.maximum(most(shears), most(-shears))
        ends: list[Worked] = [(max(float(hogging[k]), 0.0), "") for k in (0, -1)]
        for end, at in enumerate((span, span + 1)):
            if slab.bridges(axis, span) and at in (0, count):  # an edge holds the slab somewhat, wanted or not
                ends[end] = max(ends[end], _hogging(slab, axis, at, load, False))
        clear = np.flatnonzero(hogging <= 0)
        hogs = (ln * _STATIONS[clear[0]], ln * (1 - _STATIONS[clear[-1]])) if len(clear) else (ln, ln)
        peak = float(np.clip(_STATIONS[sagging.argmax()], 0.3, 0.7)) if slab.bridges(axis, span) else 0.5
        greatest = (max(float(sagging.max()), 0.0) * slab.bridges(axis, span), "")
        found.append(SpanEffects(greatest, (ends[0], ends[1]), (shear[0], shear[-1]), "6.6.1", hogs, peak))
    return found


def strip_effects(slab: Slab, axis: int, load: Load, edition: Edition) -> list[SpanEffects]:
    spans = range(len(slab.spans[axis]))
    clear = [slab.clear(axis, span) for span in spans]
    if all(slab.bridges(axis, span) for span in spans) and slabs.coefficients_apply(clear, load.dead, load.live):
        return _by_coefficients(slab, axis, load)
    return _by_analysis(slab, axis, load, edition)


def cantilever_effects(slab: Slab, axis: int, span: int, load: Load) -> SpanEffects:
    ln = slab.clear(axis, span)
    root = _divided(load, ln, 2)
    return SpanEffects((0.0, ""), (root, root), (load.factored * ln,) * 2, "6.6.1", (ln, ln))
