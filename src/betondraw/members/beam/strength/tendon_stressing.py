"""One tendon's stress along its length, under the jack and once its wedges have seated."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from betondraw.common.strength.section import Array
from betondraw.core.tendons import Curve, Prestress, Tendon
from betondraw.sni import prestress as rules


@dataclass(frozen=True, eq=False)
class Stressing:
    """`angle` is the whole change of direction, and `elongation` the stretch to measure before the wedges seat."""

    jacked: Array
    seated: Array
    angle: float
    elongation: float


def _integral(values: Array, along: Array) -> float:
    return float((values[1:] + values[:-1]) @ np.diff(along) / 2)


def _seated(stress: Array, pulled: Array, along: Array, slip: float) -> Array:
    """Friction reverses as the strand draws in, so the stress mirrors `pulled`. `slip` is the set times Ep."""
    low, high = float(stress.min() - slip / along[-1] - 1), float(pulled.max())
    for _ in range(40):
        level = (low + high) / 2
        given_up = _integral(stress - np.minimum(stress, 2 * level - pulled), along)
        low, high = (level, high) if given_up > slip else (low, level)
    return np.asarray(np.minimum(stress, 2 * high - pulled))


def stressing(tendon: Tendon, curve: Curve, prestress: Prestress, x: Array) -> Stressing:
    """A tendon that is jacked at both ends is pulled and seated at the left first."""
    along = np.append(0, np.cumsum(np.hypot(np.diff(x), np.diff(curve.levels(x)))))
    turned = np.append(0, np.cumsum(np.abs(np.diff(np.arctan(curve.slopes(x))))))
    jacked = seated = np.zeros(len(x))
    for live, angle, length in zip(tendon.live, (turned, turned[-1] - turned), (along, along[-1] - along)):
        if live:
            pulled = rules.after_friction(
                tendon.force / tendon.area, prestress.friction, angle, prestress.wobble, length
            )
            jacked = np.maximum(jacked, pulled)
            seated = _seated(np.maximum(seated, pulled), pulled, along, prestress.anchor_set * prestress.modulus)
    return Stressing(jacked, seated.clip(0), float(turned[-1]), _integral(jacked, along) / prestress.modulus)
