"""One tendon's stress along its length, under the jack and once its wedges have seated."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from betondraw.common.strength.section import Array
from betondraw.core.tendons import Curve, Prestress, Tendon
from betondraw.sni import prestress as rules

_BISECTIONS = 40


@dataclass(frozen=True, eq=False)
class Stressing:
    """`angle` is the whole change of direction, and `elongation` the stretch to measure before the wedges seat."""

    jacked: Array
    seated: Array
    angle: float
    elongation: float


def _integral(values: Array, along: Array) -> float:
    """By the trapezium rule."""
    return float((values[1:] + values[:-1]) @ np.diff(along) / 2)


def _seated(stress: Array, pulled: Array, along: Array, slip: float) -> Array:
    """The `stress` once the wedges have drawn in. `slip` is the anchor set times Ep.

    Friction reverses as the strand draws in, so near the jack the stress is the mirror image of `pulled`. The mirror's
    level is the one at which the stress given up, summed `along` the tendon, equals `slip`.
    """
    low = float(stress.min() - slip / along[-1] - 1)
    high = float(pulled.max())
    for _ in range(_BISECTIONS):
        level = (low + high) / 2
        mirrored = 2 * level - pulled
        given_up = _integral(stress - np.minimum(stress, mirrored), along)
        if given_up > slip:
            low = level
        else:
            high = level
    return np.asarray(np.minimum(stress, 2 * high - pulled))


def stressing(tendon: Tendon, curve: Curve, prestress: Prestress, x: Array) -> Stressing:
    """A tendon's stresses at each `x`. One that is jacked at both ends is pulled and seated at the left first."""
    along = np.append(0, np.cumsum(np.hypot(np.diff(x), np.diff(curve.levels(x)))))
    turned = np.append(0, np.cumsum(np.abs(np.diff(np.arctan(curve.slopes(x))))))
    from_left = (turned, along)
    from_right = (turned[-1] - turned, along[-1] - along)
    fpj = tendon.force / tendon.area
    slip = prestress.anchor_set * prestress.modulus
    jacked = seated = np.zeros(len(x))
    for has_jack, (angle, length) in zip(tendon.live, (from_left, from_right)):
        if has_jack:
            pulled = rules.after_friction(fpj, prestress.friction, angle, prestress.wobble, length)
            jacked = np.maximum(jacked, pulled)
            seated = _seated(np.maximum(seated, pulled), pulled, along, slip)
    elongation = _integral(jacked, along) / prestress.modulus
    return Stressing(jacked, seated.clip(0), float(turned[-1]), elongation)
