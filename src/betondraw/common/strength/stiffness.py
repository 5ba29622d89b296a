"""A section's gross and cracked stiffness, and the parts of a deflection (24.2). In N and mm."""

from __future__ import annotations

from dataclasses import dataclass

from betondraw.common.strength.profile import Layers, Profile
from betondraw.core.member import Face
from betondraw.sni import beams, strength
from betondraw.sni.materials import STEEL_MODULUS


@dataclass(frozen=True)
class Stiffness:
    gross: float
    cracked: float
    cracking_moment: float
    compression_ratio: float

    def effective(self, moment: float) -> float:
        return beams.effective_inertia(self.gross, self.cracked, self.cracking_moment, moment)


def stiffness(profile: Profile, layers: Layers, tension: Face) -> Stiffness:
    """Ig, Icr, Mcr and ρ′."""
    h, n = profile.h, STEEL_MODULUS / strength.elastic_modulus(profile.fc)
    flange = (0.0, profile.hf) if tension == "bottom" else (h - profile.hf, h)
    bands = [(profile.bw, 0.0, h), (profile.bf - profile.bw, *flange)]
    bars = [(h - z if tension == "bottom" else z, area) for z, area, _ in layers]

    def concrete(axis: float, reach: float, power: int) -> float:
        """The moment about `axis` of the concrete above `reach`."""
        return (
            sum(b * ((axis - min(top, reach)) ** power - (axis - min(end, reach)) ** power) for b, top, end in bands)
            / power
        )

    def cracked(axis: float, power: int) -> float:
        steel = sum((n - (depth < axis)) * area * (axis - depth) ** (power - 1) for depth, area in bars)
        return concrete(axis, axis, power) + steel

    centroid, low, high = -concrete(0, h, 2) / concrete(0, h, 1), 0.0, h
    while high - low > 0.01:
        middle = (low + high) / 2
        low, high = (low, middle) if cracked(middle, 2) > 0 else (middle, high)
    gross, d = concrete(centroid, h, 3), max(depth for depth, _ in bars)
    width = profile.bf if tension == "bottom" else profile.bw
    ratio = sum(area for depth, area in bars if depth < h / 2) / (width * d)
    cracking = strength.rupture_modulus(profile.fc, profile.edition) * gross / (h - centroid)
    return Stiffness(gross, cracked(high, 3), cracking, ratio)


@dataclass(frozen=True)
class Deflection:
    """`later` is what follows the fixing of finishes: creep under the sustained load, and the live load."""

    section: Stiffness
    moment: float
    inertia: float
    dead: float
    live: float
    sustained: float
    creep: float

    @property
    def later(self) -> float:
        return self.creep * self.sustained + self.live
