"""Lays frames' diagrams along a span, and takes their envelope."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from betondraw.core.speaking import say
from betondraw.input.exports.results import Array, Diagram
from betondraw.input.exports.source_keys import SourceKeys
from betondraw.members.beam.model import Beam

_OVERRUN = 0.02  # of the span
_SHORTEST_BASE = 100  # mm; the slope between closer stations is flattened to this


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


def _start_along_line(name: str, reach: float, keys: SourceKeys, beam: Beam, span: int, whole_line: bool) -> float:
    """The I end of a frame that is longer than the span, from the span's left end. It must run through the line."""
    line_length = beam.centres[-1] - beam.centres[0]
    longest_span = max(other.length for other in beam.spans)
    if not whole_line or reach > line_length * (1 + _OVERRUN) or reach <= longest_span:
        length = beam.spans[span].length
        raise ValueError(say("error.frame-too-long", frame=name, reach=reach, span=span + 1, length=length))
    before = beam.centres[span] - beam.centres[0]
    return (line_length if keys.reversed else 0.0) - before


def place(name: str, diagram: Diagram, keys: SourceKeys, beam: Beam, span: int, whole_line: bool) -> Placed:
    """A frame that was named for the `whole_line` and is as long as it runs through every span. Raises ValueError."""
    length = beam.spans[span].length
    first, last = _faces(beam, span)
    if diagram.relative and keys.start is not None:
        # Nothing says where a part's zones lie, so its greatest values hold for the whole span.
        return Placed(name, np.array([first, last]), np.tile(diagram.values.max(axis=0), (2, 1)), partial=False)
    if diagram.relative:
        shares = 1 - diagram.at if keys.reversed else diagram.at
        at = first + (last - first) * shares
    else:
        if keys.start is not None:
            start = keys.start
        elif diagram.at[-1] > length * (1 + _OVERRUN):
            start = _start_along_line(name, diagram.at[-1], keys, beam, span, whole_line)
        else:
            start = length if keys.reversed else 0.0
        at = start - diagram.at if keys.reversed else start + diagram.at
    order = np.argsort(at, kind="stable")
    return Placed(name, at[order], diagram.values[order], partial=keys.start is not None)


def _values_at(frame: Placed, x: Array) -> Array:
    """Beyond its last station a value is held, or carried on if it is rising."""
    at = frame.at
    values = np.column_stack([np.interp(x, at, column) for column in frame.values.T])
    if len(at) < 2:
        return values
    for end, inner, beyond in ((0, 1, x < at[0]), (-1, -2, x > at[-1])):
        rise = np.maximum(frame.values[end] - frame.values[inner], 0)
        slope = rise / max(abs(at[end] - at[inner]), _SHORTEST_BASE)
        values[beyond] += np.abs(x[beyond] - at[end])[:, None] * slope
    return values


def _gaps(frames: Sequence[Placed], x: Array) -> Array:
    """How far each `x` lies outside each frame's stations; infinite where the frame does not answer for it.

    A whole frame answers for the whole span. Of partial frames, only the nearest answer for a point.
    """
    gaps = np.array([np.maximum(frame.at[0] - x, x - frame.at[-1]) for frame in frames])
    partial = np.array([frame.partial for frame in frames])
    nearest = np.maximum(gaps[partial].min(axis=0, initial=np.inf), 0)
    gaps[partial] = np.where(gaps[partial] <= nearest + 0.1, gaps[partial], np.inf)
    return gaps


def envelope(frames: Sequence[Placed], beam: Beam, span: int, strict: bool) -> Array:
    """Rows of a place and its values, from face to face. If `strict`, a stretch with no stations raises ValueError."""
    first, last = _faces(beam, span)
    reach = beam.spans[span].section.depth  # how far beyond its stations a frame is trusted
    stations = np.concatenate([frame.at for frame in frames]).round(1)
    x = np.unique([first, last, *stations[(first < stations) & (stations < last)]])
    if strict:
        midpoints = (x[1:] + x[:-1]) / 2
        for frame, gap in zip(frames, _gaps(frames, np.concatenate([x, midpoints]))):
            if (gap[np.isfinite(gap)] > reach).any():
                stretches = {"start": frame.at[0], "end": frame.at[-1], "first": first, "last": last}
                raise ValueError(say("error.stations-fall-short", frame=frame.name, span=span + 1, **stretches))
    peaks = np.zeros((len(x), frames[0].values.shape[1]))
    for frame, gap in zip(frames, _gaps(frames, x)):
        answers = np.isfinite(gap)
        within_reach = np.clip(x[answers], frame.at[0] - reach, frame.at[-1] + reach)
        peaks[answers] = np.maximum(peaks[answers], _values_at(frame, within_reach))
    return np.column_stack([x, peaks])
