"""A beam's section in bending, and the shear that its hinges cause. In N and mm."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from betondraw.common.strength.profile import Layers
from betondraw.common.strength.section import Array
from betondraw.core.member import Face
from betondraw.members.beam.model import Beam
from betondraw.members.beam.strength.envelope import Envelope


def framed(beam: Beam, span: int) -> bool:
    """Whether the span is part of a frame whose beams are to hinge."""
    return beam.ductile and not beam.cantilever(span) and (beam.clamped(span) or beam.clamped(span + 1))


def sway_shear(beam: Beam, span: int, strengths: Mapping[tuple[int, Face], float]) -> float:
    """From the strengths at the left (0) and right (1) faces, swaying either way (18.4.2.3, 18.6.5.1)."""
    moments = {key: 0.0 if beam.pinned(span + key[0]) else moment for key, moment in strengths.items()}
    return max(moments[side, "top"] + moments[1 - side, "bottom"] for side in (0, 1)) / beam.clear(span)


@dataclass(frozen=True, eq=False)
class HingeShear:
    """Ve along a span, and whether Vc still counts in the hinges (18.6.5.2)."""

    shear: Array
    concrete_counts: bool


def hinge_shears(beam: Beam, demands: Envelope, sway: float) -> list[HingeShear]:
    """One if the gravity shear is known. If not, it lies between none and Vu: the least comes first, then the worst."""
    peak = float(demands.shear.max())
    options = [0 * demands.x, demands.shear * min(1, sway / (peak or 1)), demands.shear]
    found = []
    for gravity in options if demands.gravity is None else [demands.gravity]:
        shear = sway + gravity
        if not beam.special and demands.source != "loads" and peak:
            shear = shear.clip(max=2 * peak)  # twice the earthquake gives no more than this (18.4.2.3(b))
        found.append(HingeShear(shear, not beam.special or sway < gravity.max() * (1 - 1e-9)))
    return found


def spared(layers: Layers, area: float) -> Layers:
    """Tension bars, less the `area` that torsion takes of them (9.5.4.3)."""
    left = max(1 - area / sum(own for _, own, _ in layers), 1e-6) if area and layers else 1.0
    return tuple((z, own * left, fy) for z, own, fy in layers)
