"""A column stack as the engineer gives it, in N, mm and MPa."""

from __future__ import annotations

from bisect import bisect_right
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from typing import ClassVar

from betondraw.core.callouts import Bars, Ties
from betondraw.core.demands import Combination, StoreySteel
from betondraw.core.findings import Phrase, phrase
from betondraw.core.member import NO_PREFERENCE, Member, Preferred, Section
from betondraw.core.places import storey_place


@dataclass(frozen=True)
class Storey:
    """`per_face` is the number of bars along the width and along the depth, when the engineer fixes it.

    `designed` is as for a beam. `k` is the effective length factor, and `beam_shear` the most shear that the beams
    can put on the storey when they hinge. A frame gives `sway_bound`, which that shear cannot exceed.
    """

    height: float
    joint: float
    section: Section
    bars: Bars
    ties: Ties
    fc: float
    spiral: bool = False
    per_face: tuple[int, int] | None = None
    name: str = ""
    forces: tuple[Combination, ...] = ()
    designed: frozenset[str] = frozenset()
    k: float = 1.0
    beam_shear: float | None = None
    sway_bound: float | None = None
    least_area: float = 0.0  # that design must give it, to be stronger than its beams
    steel: StoreySteel | None = None

    @property
    def clear(self) -> float:
        """The height from the floor to the soffit of the beams: lu."""
        return self.height - self.joint

    @property
    def most_axial(self) -> float:
        """The greatest Pu, with compression positive; 0 if it has no forces."""
        return max((load.axial for load in self.forces), default=0.0)


@dataclass(frozen=True, kw_only=True)
class Column(Member):
    """A stack of storeys on one axis, standing on z = 0 with its width along x. `fc` is its weakest storey's."""

    kind: ClassVar[str] = "column"
    upright: ClassVar[bool] = True
    bars_in_a_ring: ClassVar[bool] = True
    concrete_rank: ClassVar[int | None] = 0

    storeys: tuple[Storey, ...]
    footing: float
    level: float = 0.0
    preferred: Preferred = NO_PREFERENCE

    @property
    def loaded(self) -> bool:
        """Whether any storey has forces."""
        return any(storey.forces for storey in self.storeys)

    @cached_property
    def floors(self) -> tuple[float, ...]:
        """The z of each floor, from the top of the footing to the roof."""
        return tuple(accumulate((storey.height for storey in self.storeys), initial=0.0))

    def faces(self, storey: int) -> tuple[float, float]:
        """Where the clear height starts and ends."""
        return self.floors[storey], self.floors[storey + 1] - self.storeys[storey].joint

    def jointed_as(self, storey: int) -> int:
        """The storey whose section and ties the joint on top of `storey` takes: the larger of the two that meet."""
        upper = min(storey + 1, len(self.storeys) - 1)
        if self.storeys[storey].section.holds(self.storeys[upper].section):
            return storey
        return upper

    def storey_at(self, z: float) -> int:
        """A floor belongs to the storey over it, the footing to the lowest, and the roof to the highest."""
        return bisect_right(self.floors[1:-1], z)

    @property
    def concrete_grades(self) -> list[float]:
        """The f'c of its storeys, rising."""
        return sorted({storey.fc for storey in self.storeys})

    def fc_at(self, at: float) -> float:
        """The storey's f'c at the level `at`, or the footing's from 0 down."""
        fc = self.storeys[self.storey_at(at)].fc
        return fc if at > 0 else self.footing_fc(fc)

    def place_at(self, at: float, face: str = "") -> Phrase:
        """The footing, a storey, or the joint on top of one."""
        if at < 0:
            return phrase("place.footing")
        storey = self.storey_at(at)
        _, soffit = self.faces(storey)
        return storey_place(storey, "joint") if at > soffit else storey_place(storey)

    def floor_under(self, z: float) -> tuple[float, str]:
        """The level in the building, and the name, of the storey that holds `z`."""
        storey = self.storey_at(z)
        return self.level + self.floors[storey], self.storeys[storey].name
