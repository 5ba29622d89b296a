"""From a tendon's few given levels to its whole curve."""

from __future__ import annotations

from itertools import pairwise
from typing import NamedTuple

from betondraw.core.tendons import Curve, Parabola, Prestress, Tendon
from betondraw.members.beam.model import Beam


class _Point(NamedTuple):
    x: float
    z: float


def prestress_of(beam: Beam) -> Prestress:
    """The prestress of a beam that is known to have it."""
    assert beam.prestress
    return beam.prestress


def plate_faces(beam: Beam) -> tuple[float, float]:
    """The x of the outer faces of the plates."""
    recess = prestress_of(beam).recess
    return beam.edges(0)[0] + recess, beam.edges(len(beam.spans))[1] - recess


def control_points(beam: Beam) -> list[float]:
    """The x that a tendon's levels belong to: the plates, inner supports, and the middle of all but a cantilever."""
    places = [beam.centres[0]]
    for span, (start, end) in enumerate(pairwise(beam.centres)):
        if not beam.cantilever(span):
            places.append((start + end) / 2)
        places.append(end)
    first, last = plate_faces(beam)
    return [first, *places[1:-1], last]


def _from_vertex(start: float, vertex: _Point, other: _Point) -> Parabola:
    """The piece from x = `start` of the parabola that is level at `vertex` and passes through `other`."""
    bend = (other.z - vertex.z) / (other.x - vertex.x) ** 2
    return Parabola(start, vertex.x, vertex.z, 0.0, bend)


def _slope(start: _Point, end: _Point) -> float:
    return (end.z - start.z) / (end.x - start.x)


def curve(beam: Beam, tendon: Tendon) -> Curve:
    """A tendon's curve: level at each midspan and inner support, with a reverse curve beside the support."""
    points = [_Point(x, z) for x, z in zip(control_points(beam), tendon.levels)]
    first = points[0]
    second = points[1]
    last = points[-1]
    if len(points) == 2:
        straight = Parabola(first.x, first.x, first.z, _slope(first, last), 0.0)
        return Curve((straight,), last.x)
    if len(beam.spans) == 1 and (second.z - first.z) * (last.z - second.z) > 0:
        # It falls or rises all the way, so midspan is no vertex: one parabola passes through the three.
        bend = (_slope(second, last) - _slope(first, second)) / (last.x - first.x)
        midspan_slope = _slope(first, second) + bend * (second.x - first.x)
        return Curve((Parabola(first.x, second.x, second.z, midspan_slope, bend),), last.x)

    reversed_share = 2 * prestress_of(beam).inflection  # of the half span beside a support
    pieces = [_from_vertex(first.x, second, first)]
    for left, right in pairwise(points[1:-1]):
        share = reversed_share if left.x in beam.centres else 1 - reversed_share
        inflection = _Point(left.x + share * (right.x - left.x), left.z + share * (right.z - left.z))
        pieces.append(_from_vertex(left.x, left, inflection))
        pieces.append(_from_vertex(inflection.x, right, inflection))
    pieces.append(_from_vertex(points[-2].x, points[-2], last))
    return Curve(tuple(pieces), last.x)
