"""Lays frames' diagrams along a span, and takes their envelope."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from betondraw.input.exports.results import Array, Diagram
from betondraw.input.exports.source_keys import SourceKeys
from betondraw.members.beam.model import Beam

_OVERRUN = 0.02  # of the span


@dataclass(frozen=True)
class Placed:
    """`at` runs from the span's left end. A `partial` frame may leave the rest of the span to others."""

    name: str
    at: Array
    values: Array
    partial: bool


def _faces(beam: Beam, span: int) -> tuple[float, float]:
    first, last = beam.faces(span)
    return first - beam.centres[span], last - beam.centres[span]


def place(name: str, diagram: Diagram, keys: SourceKeys, beam: Beam, span: int, whole_line: bool) -> Placed:
    """A frame that was named for the `whole_line` and is as long as it runs through every span. Raises ValueError."""
    length, (first, last) = beam.spans[span].length, _faces(beam, span)
    at, values, start = diagram.at, diagram.values, keys.start
    if diagram.relative:
        if start is not None:  # nothing says where a part's zones lie
            return Placed(name, np.array([first, last]), np.tile(values.max(axis=0), (2, 1)), False)
        at = first + (last - first) * (1 - at if keys.reversed else at)
    else:
        if start is None and at[-1] > length * (1 + _OVERRUN):
            total, before = beam.centres[-1] - beam.centres[0], beam.centres[span] - beam.centres[0]
            if not whole_line or at[-1] > total * (1 + _OVERRUN) or at[-1] <= max(s.length for s in beam.spans):
                cure = "mend `spans`, or give `start`, the place of the frame's I end"
                raise ValueError(f"{name} has stations up to {at[-1]:g} mm, but span {span + 1} is {length:g}; {cure}")
            start = total * keys.reversed - before
        origin = length * keys.reversed if start is None else start
        at = origin - at if keys.reversed else origin + at
    order = np.argsort(at, kind="stable")
    return Placed(name, at[order], values[order], keys.start is not None)


def _along(placed: Placed, x: Array) -> Array:
    """Beyond its last station a value is held, or carried on if it is rising."""
    at, values = placed.at, placed.values
    found = np.column_stack([np.interp(x, at, column) for column in values.T])
    for end, inner, beyond in ((0, 1, x < at[0]), (-1, -2, x > at[-1])) if len(at) > 1 else ():
        rise = np.maximum(values[end] - values[inner], 0) / max(abs(at[end] - at[inner]), 100)
        found[beyond] += np.abs(x[beyond] - at[end])[:, None] * rise
    return found


def envelope(frames: Sequence[Placed], beam: Beam, span: int, strict: bool) -> Array:
    """Rows of a place and its values, from face to face. If `strict`, a stretch with no stations raises ValueError."""
    (first, last), reach = _faces(beam, span), beam.spans[span].section.depth
    stations = np.concatenate([frame.at for frame in frames]).round(1)
    x = np.unique([first, last, *stations[(first < stations) & (stations < last)]])
    probes = np.concatenate([x, (x[1:] + x[:-1]) / 2])
    gaps = np.array([np.maximum(frame.at[0] - probes, probes - frame.at[-1]) for frame in frames])
    parts = np.array([frame.partial for frame in frames])
    # The parts together must reach everywhere, and so must each whole frame.
    gaps[parts] -= np.where(gaps[parts] <= np.maximum(gaps[parts].min(axis=0, initial=np.inf), 0) + 0.1, 0, -np.inf)
    for frame, gap in zip(frames, gaps) if strict else ():
        if (gap[np.isfinite(gap)] > reach).any():
            have, need = f"{frame.at[0]:g} to {frame.at[-1]:g} mm", f"span {span + 1} runs from {first:g} to {last:g}"
            cure = "mend `spans`, or name each frame of the span with its `start`"
            raise ValueError(f"the stations of {frame.name} run from {have}, but {need}; {cure}")
    peaks = np.zeros((len(x), frames[0].values.shape[1]))
    for frame, gap in zip(frames, gaps[:, : len(x)]):
        near = np.isfinite(gap)
        held = np.clip(x[near], frame.at[0] - reach, frame.at[-1] + reach)
        peaks[near] = np.maximum(peaks[near], _along(frame, held))
    return np.column_stack([x, peaks])
