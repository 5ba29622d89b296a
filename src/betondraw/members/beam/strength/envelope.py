"""A span's factored demands from face to face, whichever way they were given. In N and mm."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, NamedTuple

import numpy as np

from betondraw.common.strength.line import simple_span
from betondraw.common.strength.section import Array
from betondraw.core.demands import SpanForces, SpanLoads, Zoned
from betondraw.core.member import Face
from betondraw.members.beam.model import Beam
from betondraw.members.beam.strength.analysis import analysed, loadings
from betondraw.sni.beams import SEISMIC_GRAVITY
from betondraw.sni.editions import Edition
from betondraw.sni.strength import gravity_combinations

_DIVISIONS = 48
_MIDSPAN_SHEAR = 0.25  # of the shear at the faces, where only that is known
_AT_D = 0.75  # of the depth: never more than d, in any section that can be built
_NO_MOMENT = 1e3  # under 1 Nm is the rounding of a moment that statics makes zero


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
        """The moments that put this face in tension."""
        return self.hogging if tension == "top" else self.sagging

    def at(self, values: Array, x: float) -> float:
        """One of the envelope's curves, interpolated at `x`."""
        return float(np.interp(x, self.x, values))

    def peak(self, values: Array, start: float, end: float) -> float:
        """The greatest value of one of the envelope's curves from `start` to `end`."""
        inside = values[np.searchsorted(self.x, start) : np.searchsorted(self.x, end)]
        return max(self.at(values, start), self.at(values, end), float(inside.max(initial=0)))


class _Curves(NamedTuple):
    hogging: Array
    sagging: Array
    shear: Array
    torsion: Array


class _Peaks(NamedTuple):
    left: float
    midspan: float
    right: float


def _peaks(values: Zoned, at_supports: float, at_midspan: float) -> _Peaks:
    """The peaks that one, two or three given values stand for. The two factors apply to a single value."""
    if len(values) < 2:
        value = sum(values)  # zero if none is given
        return _Peaks(value * at_supports, value * at_midspan, value * at_supports)
    right = values[2] if len(values) == 3 else values[0]
    return _Peaks(values[0], values[1], right)


def _cantilever(forces: SpanForces, from_root: Array) -> _Curves:
    """As under a load at the tip, which leaves most force along the way. `from_root` is a share of the length."""
    return _Curves(
        hogging=max(forces.hogging, default=0.0) * (1 - from_root),
        sagging=max(forces.sagging, default=0.0) * (1 - from_root),
        shear=max(forces.shear, default=0.0) + np.zeros_like(from_root),
        torsion=max(forces.torsion, default=0.0) + np.zeros_like(from_root),
    )


def _sagging_curve(beam: Beam, span: int, hogging: _Peaks, sagging: _Peaks, share: Array) -> Array:
    """A parabola from the midspan peak down to each end, or a straight line to an end that sags more."""
    # An end that is given no sagging is taken to hog by half of its peak.
    left_moment = sagging.left or -hogging.left / 2
    right_moment = sagging.right or -hogging.right / 2
    # At a pin the moment reaches zero at the support's centre, not at its face.
    left_to_pin = beam.supports[span].width / 2 if beam.pinned(span) and not left_moment else 0.0
    right_to_pin = beam.supports[span + 1].width / 2 if beam.pinned(span + 1) and not right_moment else 0.0
    end_moment = np.where(share < 0.5, left_moment, right_moment)
    to_pin = np.where(share < 0.5, left_to_pin, right_to_pin)
    half_span = beam.clear(span) / 2
    straight = np.abs(2 * share - 1)  # 0 at midspan and 1 at a face
    parabola = (straight * half_span / (half_span + to_pin)) ** 2
    toward_end = np.where(end_moment > sagging.midspan, straight, parabola)
    return np.maximum(sagging.midspan + (end_moment - sagging.midspan) * toward_end, 0)


def _between_peaks(beam: Beam, span: int, forces: SpanForces, share: Array) -> _Curves:
    """Curves through the peaks that lie outside those of a uniform load in any pattern. `share` is of ln."""
    if beam.cantilever(span):
        return _cantilever(forces, 1 - share if beam.supports[span].kind == "free" else share)
    hogging = _peaks(forces.hogging, at_supports=1, at_midspan=0)
    sagging = _peaks(forces.sagging, at_supports=0, at_midspan=1)
    if len(forces.hogging) < 3 and beam.pinned(span) != beam.pinned(span + 1):
        # One value for both supports is meant for the one that is not pinned.
        hogging = hogging._replace(left=0.0) if beam.pinned(span) else hogging._replace(right=0.0)
    # Sway takes hogging further into the span than gravity does.
    reach = 1 / 3 if beam.system == "none" and not hogging.midspan else 1 / 2
    hogging_values = (hogging.left, hogging.midspan, hogging.midspan, hogging.right)
    return _Curves(
        hogging=np.interp(share, (0, reach, 1 - reach, 1), hogging_values),
        sagging=_sagging_curve(beam, span, hogging, sagging, share),
        shear=np.interp(share, (0, 0.5, 1), _peaks(forces.shear, at_supports=1, at_midspan=_MIDSPAN_SHEAR)),
        torsion=np.interp(share, (0, 0.5, 1), _peaks(forces.torsion, at_supports=1, at_midspan=1)),
    )


def _between_stations(forces: SpanForces, local: Array) -> _Curves:
    """Straight lines between the given stations."""
    places, *columns = np.array([(s.at, s.hogging, s.sagging, s.shear, s.torsion) for s in forces.stations]).T
    curves = []
    for column in columns:
        # A station listed twice, as on both sides of a point load, counts with its greater values.
        greatest = [column[places == at].max() for at in places]
        curves.append(np.interp(local, places, greatest))
    return _Curves(*curves)


def _extremes(cases: Array, edition: Edition) -> tuple[Array, Array]:
    """The least and the greatest over every gravity combination and every pattern of live load (6.4.2)."""
    dead = cases[0]
    least_live = np.minimum(cases[1:], 0).sum(axis=0)
    most_live = np.maximum(cases[1:], 0).sum(axis=0)
    combined = []
    for on_dead, on_live in gravity_combinations(edition):
        combined.append(on_dead * dead + on_live * least_live)
        combined.append(on_dead * dead + on_live * most_live)
    return np.min(combined, axis=0), np.max(combined, axis=0)


def _to_critical_section(beam: Beam, span: int, support: int, face: float) -> float:
    """How far from a support's `face` the shear is taken: about d, where 9.4.3.2 allows it.

    The support must press on the beam's end, and no point load may stand near it.
    """
    h = beam.spans[span].section.depth
    loads = beam.spans[span].loads or SpanLoads()
    if beam.supports[support].kind in ("beam", "free") or any(abs(point.at - face) <= h for point in loads.points):
        return 0.0
    return min(_AT_D * h, beam.clear(span) / 4)


def _from_loads(beam: Beam, span: int, local: Array, edition: Edition) -> _Curves:
    """By analysis of the line. `local` runs from face to face, measured from the left support's centre."""
    line = analysed(beam)
    case_moments, _ = line.effects(span, local)
    least, most = _extremes(case_moments, edition)

    first = local[0] + _to_critical_section(beam, span, span, local[0])
    last = local[-1] - _to_critical_section(beam, span, span + 1, local[-1])
    shear_places = np.clip(np.clip(local, first, last), 1e-3, beam.spans[span].length - 1e-3)
    _, case_shears = line.effects(span, shear_places)
    shears = np.array(_extremes(case_shears, edition))

    if beam.prestress:
        from betondraw.members.beam.strength.prestress import prestressed

        # The secondary effects of prestress are added with a factor of 1 (5.3.11).
        state = prestressed(beam, edition)
        secondary = state.secondary("service", span, beam.centres[span] + local)
        least = least + secondary
        most = most + secondary
        shears = shears + state.secondary_shear(span)
    return _Curves(
        hogging=np.where(least < -_NO_MOMENT, -least, 0.0),
        sagging=np.where(most > _NO_MOMENT, most, 0.0),
        shear=np.abs(shears).max(axis=0),
        torsion=0 * local,
    )


def _gravity_shear(beam: Beam, span: int, local: Array) -> Array | None:
    """Vg: as it is given, or else from the loads on the clear span, simply supported. None if it is unknown."""
    forces = beam.spans[span].forces
    clear = beam.clear(span)
    from_face = local - local[0]
    if forces and forces.gravity_shear is not None:
        return np.asarray(forces.gravity_shear * np.interp(from_face / clear, (0, 0.5, 1), (1, _MIDSPAN_SHEAR, 1)))
    if not beam.spans[span].loads:
        return None
    total = 0 * local
    for factor, (uniform, points) in zip(SEISMIC_GRAVITY, loadings(beam, span)):
        inside = tuple((at - local[0], force) for at, force in points if local[0] < at < local[-1])
        _, shears = simple_span((uniform, inside), clear, from_face)
        total += factor * shears
    return np.abs(total)


def _sampling_points(beam: Beam, span: int) -> Array:
    """Even steps from face to face, each given station, and both sides of each point load.

    They are measured from the left support's centre.
    """
    first, last = (face - beam.centres[span] for face in beam.faces(span))
    forces = beam.spans[span].forces
    loads = beam.spans[span].loads or SpanLoads()
    marks = [station.at for station in forces.stations] if forces else []
    for point in loads.points:
        marks += [point.at - 0.5, point.at, point.at + 0.5]
    inside = [at for at in marks if first < at < last]
    return np.unique([*np.linspace(first, last, _DIVISIONS + 1), *inside])


@lru_cache(maxsize=128)
def envelope(beam: Beam, span: int, edition: Edition) -> Envelope | None:
    """A span's demands: from its forces if it has them, or else from its loads. None if it has neither."""
    forces = beam.spans[span].forces
    if not forces and not beam.spans[span].loads:
        return None
    local = _sampling_points(beam, span)
    source: Literal["peaks", "stations", "loads"]
    if not forces:
        source = "loads"
        curves = _from_loads(beam, span, local, edition)
    elif forces.stations:
        source = "stations"
        curves = _between_stations(forces, local)
    else:
        source = "peaks"
        share = (local - local[0]) / (local[-1] - local[0])
        curves = _between_peaks(beam, span, forces, share)
    return Envelope(source, beam.centres[span] + local, *curves, _gravity_shear(beam, span, local))
