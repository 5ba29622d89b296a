"""From a tendon's few given levels to its whole curve."""

from __future__ import annotations

from itertools import pairwise

from betondraw.core.tendons import Curve, Parabola, Prestress, Tendon
from betondraw.members.beam.model import Beam


def prestress_of(beam: Beam) -> Prestress:
    assert beam.prestress
    return beam.prestress


def plate_faces(beam: Beam) -> tuple[float, float]:
    """The x of the outer faces of the plates."""
    recess = prestress_of(beam).recess
    return beam.edges(0)[0] + recess, beam.edges(len(beam.spans))[1] - recess


def control_points(beam: Beam) -> list[float]:
    """The x that a tendon's levels belong to."""
    places = [beam.centres[0]]
    for span, (start, end) in enumerate(pairwise(beam.centres)):
        places += [end] if beam.cantilever(span) else [(start + end) / 2, end]
    first, last = plate_faces(beam)
    return [first, *places[1:-1], last]


def _from_vertex(start: float, vertex: tuple[float, float], other: tuple[float, float]) -> Parabola:
    return Parabola(start, vertex[0], vertex[1], 0.0, (other[1] - vertex[1]) / (other[0] - vertex[0]) ** 2)


def curve(beam: Beam, tendon: Tendon) -> Curve:
    """Level at each midspan and inner support, with a reverse curve beside the support."""
    points = list(zip(control_points(beam), tendon.levels))
    (x0, z0), (x1, z1), (end, z2) = points[0], points[1], points[-1]
    if len(points) == 2:
        return Curve((Parabola(x0, x0, z0, (z1 - z0) / (x1 - x0), 0.0),), end)
    if len(beam.spans) == 1 and (z1 - z0) * (z2 - z1) > 0:
        # It falls or rises all the way, so midspan is no vertex: one parabola passes through the three.
        before, after = (z1 - z0) / (x1 - x0), (z2 - z1) / (end - x1)
        bend = (after - before) / (end - x0)
        return Curve((Parabola(x0, x1, z1, before + bend * (x1 - x0), bend),), end)
    pieces, share = [_from_vertex(x0, points[1], points[0])], 2 * prestress_of(beam).inflection
    for left, right in pairwise(points[1:-1]):
        along = share if left[0] in beam.centres else 1 - share
        turn = (left[0] + along * (right[0] - left[0]), left[1] + along * (right[1] - left[1]))
        pieces += [_from_vertex(left[0], left, turn), _from_vertex(turn[0], right, turn)]
    return Curve((*pieces, _from_vertex(points[-2][0], points[-2], points[-1])), end)
