"""The steel that an analysis program asks of a span, from face to face. In mm."""

from __future__ import annotations

from dataclasses import astuple, dataclass
from functools import lru_cache

import numpy as np

from betondraw.common.strength.section import Array
from betondraw.common.strength.web import Torsion
from betondraw.core.member import Face
from betondraw.members.beam.model import Beam
from betondraw.members.beam.strength.envelope import Envelope

_DIVISIONS = 48


@dataclass(frozen=True, eq=False)
class Required(Envelope):
    """An envelope with no forces, but areas. `legs` is Av/s + 2 At/s, `leg` is At/s, and `around` is Al."""

    top: Array
    bottom: Array
    legs: Array
    leg: Array
    around: Array

    def face(self, face: Face, torsion: Torsion, side_area: float | Array) -> Array:
        """The area that a face needs: for flexure, and half of what the side bars leave of Al (9.5.4.3)."""
        for_flexure = self.top if face == "top" else self.bottom
        # The sides take no more of Al than their share of the hoop's perimeter.
        by_sides = np.minimum(side_area, self.around * 2 * torsion.y1 / torsion.ph)
        return for_flexure + (self.around - by_sides) / 2


@lru_cache(maxsize=128)
def required(beam: Beam, span: int) -> Required | None:
    """The areas that the span was given, interpolated between their stations. None if it was given none."""
    steel = beam.spans[span].steel
    if not steel:
        return None
    from_support, *columns = np.array([astuple(station) for station in steel.stations]).T
    stations = from_support + beam.centres[span]
    x = np.unique([*np.linspace(*beam.faces(span), _DIVISIONS + 1), *stations])
    top, bottom, for_shear, around, leg = (np.interp(x, stations, column) for column in columns)
    zero = 0 * x
    return Required(
        "stations",
        x,
        hogging=zero,
        sagging=zero,
        shear=zero,
        torsion=zero,
        gravity=None,
        top=top,
        bottom=bottom,
        legs=for_shear + 2 * leg,
        leg=leg,
        around=around,
    )
