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
        """For flexure, and for what the side bars leave of Al (9.5.4.3)."""
        by_sides = np.minimum(side_area, self.around * 2 * torsion.y1 / torsion.ph)
        return (self.top if face == "top" else self.bottom) + (self.around - by_sides) / 2


@lru_cache(maxsize=128)
def required(beam: Beam, span: int) -> Required | None:
    if not (steel := beam.spans[span].steel):
        return None
    at, *columns = np.array([astuple(station) for station in steel.stations]).T
    at = at + beam.centres[span]
    x = np.unique([*np.linspace(*beam.faces(span), _DIVISIONS + 1), *at])
    top, bottom, shear, around, leg = (np.interp(x, at, column) for column in columns)
    none = 0 * x
    return Required("stations", x, none, none, none, none, None, top, bottom, shear + 2 * leg, leg, around)
