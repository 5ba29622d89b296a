"""A span's factored demands from face to face, whichever way they were given. In N and mm."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

import numpy as np

from betondraw.common.strength.line import simple_span
from betondraw.common.strength.section import Array
from betondraw.core.demands import SpanForces, Zoned
from betondraw.core.member import Face
from betondraw.members.beam.model import Beam
from betondraw.members.beam.strength.analysis import analysed, loadings
from betondraw.sni.beams import SEISMIC_GRAVITY
from betondraw.sni.editions import Edition
from betondraw.sni.strength import gravity_combinations

_DIVISIONS = 48
_MIDSPAN_SHEAR = 0.25  # of the shear at the faces, where only that is known
_AT_D = 0.75  # of the depth: never more than d, in any section that can be built


@dataclass(frozen=True, eq=False)
class Envelope:
    """Magnitudes at each `x` along the beam. `gravity` is the shear that acts with an earthquake, if it is known."""

    source: Literal["peaks", "stations", "loads"]
    x: Array
    hogging: Array
    sagging: Array
    shear: Array
    torsion: Array
    gravity: Array | None

    def moments(self, tension: Face) -> Array:
        return self.hogging if tension == "top" else self.sagging

    def at(self, values: Array, x: float) -> float:
        return float(np.interp(x, self.x, values))

    def peak(self, values: Array, start: float, end: float) -> float:
        inside = values[np.searchsorted(self.x, start) : np.searchsorted(self.x, end)]
        return max(self.at(values, start), self.at(values, end), float(inside.max(initial=0)))


def _three(values: Zoned, lone: tuple[float, float]) -> list[float]:
    """Left, midspan and right. A single value is multiplied by `lone` for the supports and for midspan."""
    if len(values) < 2:
        values = (sum(values) * lone[0], sum(values) * lone[1])
    return [values[0], values[1], values[2 if len(values) == 3 else 0]]


def _cantilever(forces: SpanForces, from_root: Array) -> list[Array]:
    """As under a load at the tip, which leaves most force along the way."""
    moments = [max(values, default=0.0) * (1 - from_root) for values in (forces.hogging, forces.sagging)]
    return [*moments, *(max(values, default=0.0) + 0 * from_root for values in (forces.shear, forces.torsion))]


def _between_peaks(beam: Beam, span: int, forces: SpanForces, share: Array) -> list[Array]:
    """Curves through the peaks that lie outside those of a uniform load in any pattern."""
    if beam.cantilever(span):
        return _cantilever(forces, 1 - share if beam.supports[span].kind == "free" else share)
    hogging, sagging = _three(forces.hogging, (1, 0)), _three(forces.sagging, (0, 1))
    pinned = [beam.pinned(span), beam.pinned(span + 1)]
    if len(forces.hogging) < 3 and pinned[0] != pinned[1]:
        hogging[2 * pinned[1]] = 0.0
    # Sway takes hogging further into the span than gravity does.
    reach = 1 / 3 if beam.system == "none" and not hogging[1] else 1 / 2
    hogs = np.interp(share, (0, reach, 1 - reach, 1), (hogging[0], hogging[1], hogging[1], hogging[2]))
    ends = [sagging[k] or -hogging[k] / 2 for k in (0, 2)]
    at_end, out = np.where(share < 0.5, *ends), np.abs(2 * share - 1)
    half = beam.clear(span) / 2
    to_pin = np.where(share < 0.5, *(beam.supports[span + k].width / 2 * (pinned[k] and not ends[k]) for k in (0, 1)))
    curve = np.where(at_end > sagging[1], out, (out * half / (half + to_pin)) ** 2)
    sags = np.maximum(sagging[1] + (at_end - sagging[1]) * curve, 0)
    lines = (_three(forces.shear, (1, _MIDSPAN_SHEAR)), _three(forces.torsion, (1, 1)))
    return [hogs, sags, *(np.interp(share, (0, 0.5, 1), values) for values in lines)]


def _extremes(cases: Array, edition: Edition) -> tuple[Array, Array]:
    """The least and the greatest over every gravity combination and every pattern of live load (6.4.2)."""
    low, high = np.minimum(cases[1:], 0).sum(axis=0), np.maximum(cases[1:], 0).sum(axis=0)
    each = [dead * cases[0] + live * side for dead, live in gravity_combinations(edition) for side in (low, high)]
    return np.min(each, axis=0), np.max(each, axis=0)


def _from_loads(beam: Beam, span: int, local: Array, edition: Edition) -> list[Array]:
    line, own = analysed(beam), beam.spans[span]
    least, most = _extremes(line.effects(span, local)[0], edition)
    # Near a support that presses on the beam's end, the shear is that at d from its face (9.4.3.2).
    reach, points = min(_AT_D * own.section.depth, beam.clear(span) / 4), loadings(beam, span)[0][1]
    limits = [
        face
        + inward
        * reach
        * (support.kind not in ("beam", "free") and all(abs(at - face) > own.section.depth for at, _ in points))
        for face, inward, support in zip((local[0], local[-1]), (1, -1), beam.supports[span : span + 2])
    ]
    places = np.clip(np.clip(local, *limits), 1e-3, own.length - 1e-3)
    signed = np.array(_extremes(line.effects(span, places)[1], edition))
    if beam.prestress:
        from betondraw.members.beam.strength.prestress import prestressed

        state = prestressed(beam, edition)
        secondary = state.secondary("service", span, beam.centres[span] + local)
        least, most, signed = least + secondary, most + secondary, signed + state.secondary_shear(span)
    shears = np.abs(signed).max(axis=0)
    # Under 1 Nm is the rounding of a moment that statics makes zero.
    return [np.where(least < -1e3, -least, 0.0), np.where(most > 1e3, most, 0.0), shears, 0 * local]


def _gravity_shear(beam: Beam, span: int, local: Array) -> Array | None:
    own, clear = beam.spans[span], beam.clear(span)
    if own.forces and own.forces.gravity_shear is not None:
        share = (local - local[0]) / clear
        return np.asarray(own.forces.gravity_shear * np.interp(share, (0, 0.5, 1), (1, _MIDSPAN_SHEAR, 1)))
    if not own.loads:
        return None
    total = 0 * local
    for factor, (uniform, points) in zip(SEISMIC_GRAVITY, loadings(beam, span)):
        inside = tuple((at - local[0], force) for at, force in points if local[0] < at < local[-1])
        total += factor * simple_span((uniform, inside), clear, local - local[0])[1]
    return np.abs(total)


@lru_cache(maxsize=128)
def envelope(beam: Beam, span: int, edition: Edition) -> Envelope | None:
    forces, loads = beam.spans[span].forces, beam.spans[span].loads
    if not forces and not loads:
        return None
    origin = beam.centres[span]
    first, last = (face - origin for face in beam.faces(span))
    marks = [station.at for station in forces.stations] if forces else []
    marks += [point.at + by for point in loads.points for by in (-0.5, 0, 0.5)] if loads else []
    local = np.unique([*np.linspace(first, last, _DIVISIONS + 1), *(at for at in marks if first < at < last)])
    source: Literal["peaks", "stations", "loads"]
    if not forces:
        source, curves = "loads", _from_loads(beam, span, local, edition)
    elif forces.stations:
        places, *rows = np.array([(s.at, s.hogging, s.sagging, s.shear, s.torsion) for s in forces.stations]).T
        # A station listed twice, as on both sides of a point load, counts with its greater values.
        merged = [[row[places == at].max() for at in places] for row in rows]
        source, curves = "stations", [np.interp(local, places, row) for row in merged]
    else:
        source, curves = "peaks", _between_peaks(beam, span, forces, (local - first) / (last - first))
    hogging, sagging, shear, torsion = curves
    return Envelope(source, origin + local, hogging, sagging, shear, torsion, _gravity_shear(beam, span, local))
