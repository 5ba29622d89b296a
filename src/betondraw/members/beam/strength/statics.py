"""What statics asks of forces that were typed or exported. In N and mm."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby, pairwise
from typing import Literal, NamedTuple

from betondraw.common.strength.line import simple_span
from betondraw.common.strength.section import Array
from betondraw.core.demands import Station
from betondraw.members.beam.model import Beam
from betondraw.members.beam.strength.analysis import loadings
from betondraw.sni.editions import Edition
from betondraw.sni.strength import gravity_combinations


class Balance(NamedTuple):
    """A force that was `given`, and the `least` that it can be. `name` says what it must balance."""

    name: Literal["moments", "determinate-moment", "determinate-shear", "free-moment", "gravity-shear"]
    least: float
    given: float


class Slope(NamedTuple):
    """The mean `shear` between two stations, and the greater of the shears `given` at them."""

    start: float
    end: float
    shear: float
    given: float


def end_moment_shear(hogging: tuple[float, float], sagging: tuple[float, float], clear: float) -> float:
    """The shear all along a span that balances the moments at its left and right faces.

    An end that both hogs and sags is swayed both ways, so it sags while the other hogs. Else both hog at once.
    """
    differences = [abs(hogging[0] - hogging[1])]
    for end, other in ((0, 1), (1, 0)):
        if sagging[end] and hogging[other]:
            differences.append(sagging[end] + hogging[other])
    return max(differences) / clear


def slopes(stations: Sequence[Station], shortest: float) -> list[Slope]:
    """How fast the moments change between stations that are at least `shortest` apart.

    An envelope's moment changes no faster than its shear. Closer stations may stand for a jump, as where a beam lands.
    """
    groups = [list(group) for _, group in groupby(stations, lambda station: station.at)]
    found = []
    for before, after in pairwise(groups):
        length = after[0].at - before[0].at
        if length < shortest:
            continue
        hogging = min(abs(first.hogging - second.hogging) for first in before for second in after)
        sagging = min(abs(first.sagging - second.sagging) for first in before for second in after)
        given = max(station.shear for station in (*before, *after))
        found.append(Slope(before[0].at, after[0].at, max(hogging, sagging) / length, given))
    return found


def determinate(beam: Beam, span: int) -> bool:
    """Whether the span's forces follow from its own loads alone."""
    return beam.cantilever(span) or (beam.pinned(span) and beam.pinned(span + 1))


def free_moments(beam: Beam, span: int, local: Array, edition: Edition) -> Array:
    """The factored moments of the clear span if it were simply supported. `local` runs from face to face."""
    first = float(local[0])
    moments = []
    for uniform, points in loadings(beam, span):
        inside = tuple((at - first, force) for at, force in points if first < at < local[-1])
        moment, _ = simple_span((uniform, inside), beam.clear(span), local - first)
        moments.append(moment)
    dead, live = moments
    combined = (on_dead * dead + on_live * live for on_dead, on_live in gravity_combinations(edition))
    return max(combined, key=lambda moment: float(moment.max()))
