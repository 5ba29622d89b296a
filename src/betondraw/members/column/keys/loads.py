"""The keys of a column's forces."""

from __future__ import annotations

from typing import Annotated

from pydantic import Field

from betondraw.core.demands import Combination
from betondraw.input.keys.forces import MEMBER_AXIAL, MEMBER_MOMENT, MEMBER_SHEAR, magnitude, newtons, slashed
from betondraw.input.keys.schema import Flag, Keys, ShortText, parsed


def _end_moments(value: object) -> tuple[float, float]:
    parts = slashed(value, MEMBER_MOMENT, 2, "error.column.ends")
    return parts[0], parts[-1]


class CombinationKeys(Keys):
    name: ShortText = ""
    Pu: Annotated[float, parsed(lambda value: newtons(value, MEMBER_AXIAL))] = Field(examples=["1500"])
    Mux: Annotated[tuple[float, float], parsed(_end_moments)] = (0.0, 0.0)
    Muy: Annotated[tuple[float, float], parsed(_end_moments)] = (0.0, 0.0)
    Vu: Annotated[float, magnitude(MEMBER_SHEAR)] = 0.0
    Vu_width: Annotated[float, magnitude(MEMBER_SHEAR)] = 0.0
    earthquake: Flag | None = None

    def combination(self) -> Combination:
        """In N and Nmm. `Vu` acts along the depth, and `Vu_width` along the width."""
        stated = self.model_fields_set
        return Combination(
            self.Pu,
            self.Mux,
            self.Muy,
            (self.Vu_width, self.Vu),
            self.name,
            self.earthquake,
            moments_stated={"Mux", "Muy"} <= stated,
            shears_stated=("Vu_width" in stated, "Vu" in stated),
        )
