"""The strength of any section by strain compatibility (22.2), in N, mm and MPa.

A section lies in a plane (u, v). An `angle` points from its centre toward the compressed edge, anticlockwise from u.
Axial force is positive in compression, and moments are taken about the centroid of the concrete.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from betondraw.core.geometry.vectors import Point
from betondraw.sni import strength
from betondraw.sni.editions import Edition
from betondraw.sni.materials import CRUSHING_STRAIN, STEEL_MODULUS, beta1

Array = NDArray[np.float64]
SAGGING, HOGGING = math.pi / 2, -math.pi / 2  # the top compressed; the bottom compressed
_PROBES = np.linspace(0, 1, 25)


@dataclass(frozen=True)
class Steel:
    """A bar or a bonded tendon, elastic up to `fy` and plastic beyond. `prestrain` is a tendon's locked-in stretch."""

    at: Point
    area: float
    fy: float
    prestrain: float = 0.0
    modulus: float = STEEL_MODULUS


@dataclass(frozen=True)
class States:
    """Nominal resultants, one for each strain plane. `about_u` compresses the side of greater v, `about_v` of u."""

    axial: Array
    about_u: Array
    about_v: Array
    strain: Array  # εt, of the deepest bar
    phi: Array


@dataclass(frozen=True)
class Bending:
    """Nominal moment about the neutral axis's direction, that axis's depth, the deepest bar's strain, and φ."""

    moment: float
    neutral_axis: float
    strain: float
    phi: float

    @property
    def design(self) -> float:
        """φMn."""
        return self.phi * self.moment


def _edges(ring: Sequence[Point], sense: int) -> Array:
    """Rows of (u1, v1, u2, v2), running anticlockwise if `sense` is 1."""
    starts = np.array(ring, dtype=float)
    ends = np.concatenate([starts[1:], starts[:1]])
    turning = (starts[:, 0] * ends[:, 1] - ends[:, 0] * starts[:, 1]).sum()
    return np.hstack([starts, ends] if turning * sense > 0 else [ends, starts])


class CrossSection:
    """Concrete `outlines` that do not overlap, less `holes`, and its steel, which displaces concrete."""

    def __init__(
        self,
        outlines: Sequence[Sequence[Point]],
        steel: Sequence[Steel],
        fc: float,
        edition: Edition,
        *,
        holes: Sequence[Sequence[Point]] = (),
        spiral: bool = False,
    ) -> None:
        self.outlines, self.steel, self.fc, self.edition, self.spiral = outlines, steel, fc, edition, spiral
        edges = np.vstack([*(_edges(ring, 1) for ring in outlines), *(_edges(ring, -1) for ring in holes)])
        u1, v1, u2, v2 = edges.T
        cross = u1 * v2 - u2 * v1
        self.area = float(cross.sum() / 2)
        self.centroid = (float((u1 + u2) @ cross / (6 * self.area)), float((v1 + v2) @ cross / (6 * self.area)))
        self._edges = (edges - self.centroid * 2).T
        self._size = float(max(np.ptp(u1), np.ptp(v1)))
        rows = [(*bar.at, bar.area, bar.fy, bar.prestrain, bar.modulus) for bar in steel]
        u, v, self._areas, self._fy, self._prestrain, self._modulus = np.array(rows, dtype=float).reshape(-1, 6).T
        self._u, self._v = u - self.centroid[0], v - self.centroid[1]
        # A layer given as one lump of steel must not be taken for one huge bar.
        self._diameters = np.clip(np.sqrt(4 / math.pi * self._areas), 1, 40)
        self._grade = max((bar.fy for bar in steel if not bar.prestrain), default=420.0)

    @property
    def squash(self) -> float:
        """Po (22.4.2.2)."""
        return float(0.85 * self.fc * (self.area - self._areas.sum()) + self._areas @ self._fy)

    @property
    def pull(self) -> float:
        """Pnt,max (22.4.3.1), as a positive number."""
        return float(self._areas @ self._fy)

    def depths(self, shares: ArrayLike) -> Array:
        """Depths of the neutral axis for shares that run from pure tension (0) to pure compression (1)."""
        share = np.clip(np.asarray(shares, dtype=float), 1e-7, 1 - 1e-7)
        return np.asarray(self._size * share / (1 - share))

    def _block(self, cos: Array, sin: Array, block: Array) -> tuple[Array, Array, Array, Array]:
        """The top's height, and the stress block's area and first moments along and across the angle.

        They are integrals round the outline in the height alone, to which the cut itself adds nothing.
        """
        u1, v1, u2, v2 = self._edges
        h1, h2, w1, w2 = u1 * cos + v1 * sin, u2 * cos + v2 * sin, u1 * sin - v1 * cos, u2 * sin - v2 * cos
        top = h1.max(axis=-1, keepdims=True)
        slope = (w2 - w1) / np.where(np.abs(h2 - h1) < 1e-9, np.inf, h2 - h1)
        g1, g2 = np.maximum(h1, top - block), np.maximum(h2, top - block)
        a, b, rise = w1 + slope * (g1 - h1), w1 + slope * (g2 - h1), g2 - g1
        area = (rise * (a + b)).sum(axis=-1) / 2
        along = (rise * (a * (2 * g1 + g2) + b * (g1 + 2 * g2))).sum(axis=-1) / 6
        return top, area, along, (rise * (a * a + a * b + b * b)).sum(axis=-1) / 6

    def stresses(self, strains: Array) -> Array:
        """Of the steel, positive in compression, from the concrete's strain beside each bar."""
        return np.asarray(np.minimum(np.maximum(self._modulus * (strains - self._prestrain), -self._fy), self._fy))

    def states(self, angles: ArrayLike, depths: ArrayLike) -> States:
        """For crushing at the edge and the neutral axis at `depths`. The two arrays are broadcast together."""
        angle, c = np.asarray(angles, dtype=float), np.asarray(depths, dtype=float)[..., None]
        cos, sin, stress = np.cos(angle), np.sin(angle), 0.85 * self.fc
        block = beta1(self.fc, self.edition) * c
        top, area, along, sideways = self._block(cos[..., None], sin[..., None], block)
        under = top - (self._u * cos[..., None] + self._v * sin[..., None])
        strains = CRUSHING_STRAIN * (1 - under / c)
        displaced = np.minimum(np.maximum((block - under) / self._diameters + 0.5, 0), 1)
        forces = self._areas * (self.stresses(strains) - stress * displaced)
        strain = -strains.min(axis=-1, initial=CRUSHING_STRAIN)
        axial = stress * area + forces.sum(axis=-1)
        return States(
            axial,
            stress * (along * sin - sideways * cos) + forces @ self._v,
            stress * (along * cos + sideways * sin) + forces @ self._u,
            strain,
            self._phi(strain, axial),
        )

    def _phi(self, strain: Array, axial: Array) -> Array:
        low, high = strength.compression_phi(self.edition, self.spiral), self.edition.tension_phi
        if self.edition.balanced_share is None:
            return np.asarray(np.interp(strain, strength.transition_strains(self._grade), (low, high)))
        # In 2002, φ rises as φPn falls from 0.1 fc Ag, or from φPb if that is less: so never before the bars yield.
        limit = 0.1 * self.fc * self.area
        rising = np.clip(high / (1 + (high - low) * np.maximum(axial, 0) / limit), low, high)
        return np.where((strain >= self._grade / STEEL_MODULUS) | (axial < 1e-3 * limit), rising, low)

    def balance(self, angles: ArrayLike, axial: float, *, factored: bool = False) -> Array:
        """The neutral axis's depth at each angle for which Pn, or φPn if `factored`, is `axial`."""
        angle = np.atleast_1d(np.asarray(angles, dtype=float))[:, None]
        probes = _PROBES if len(angle) < 4 else _PROBES[::4]
        low, width, rows = np.zeros(len(angle)), 1.0, np.arange(len(angle))
        while True:
            found = self.states(angle, self.depths(low[:, None] + width * probes))
            excess = found.axial * (found.phi if factored else 1) - axial
            excess[:, -1] = np.maximum(excess[:, -1], 0)
            step, width = np.maximum((excess >= 0).argmax(axis=1) - 1, 0), width * probes[1]
            low = low + width * step
            if width < 2e-3:
                before, after = excess[rows, step], excess[rows, step + 1]
                return self.depths(low + width * np.clip(-before / np.maximum(after - before, 1e-9), 0, 1))

    def bending(self, angle: float = SAGGING, axial: float = 0.0, *, factored: bool = False) -> Bending:
        """The strength with Pn, or φPn if `factored`, equal to `axial`."""
        depth = self.balance(angle, axial, factored=factored)
        found = self.states(angle, depth)
        moment = found.about_u[0] * math.sin(angle) + found.about_v[0] * math.cos(angle)
        return Bending(float(moment), float(depth[0]), float(found.strain[0]), float(found.phi[0]))
