"""How many bars of one size each zone of a span needs, by estimate."""

from __future__ import annotations

import math
from collections.abc import Mapping
from itertools import product

from betondraw.core.callouts import Bars, BarSize, FaceBars
from betondraw.core.member import FACES, Face, opposite
from betondraw.members.beam.checks.placed_section import tension_face
from betondraw.members.beam.detail.concrete import Web
from betondraw.members.beam.detail.estimate import Estimate, in_layers, per_layer, row_width
from betondraw.members.beam.model import ZONES
from betondraw.members.beam.strength.hinges import framed
from betondraw.sni import beams, spacing, tie_beams
from betondraw.sni.editions import Edition

Spot = tuple[Face, int]  # a face, and the left (0), middle (1) or right (2) zone
_SPOTS: list[Spot] = list(product(FACES, range(3)))
_MOST_RATIO = 0.04  # at one face; more cannot be concreted
_STRAIN_MARGIN = 1.03


class SpanBars:
    """Counts only rise, until every rule is met or a face is full; `enough` tells which."""

    def __init__(self, web: Web, span: int, size: BarSize, floors: Mapping[Spot, int], edition: Edition) -> None:
        self.web, self.beam, self.span, self.size = web, web.beam, span, size
        self.estimate, self.enough = Estimate(web, span, edition), True
        self.counts = {spot: max(2, floors.get(spot, 0)) for spot in _SPOTS if spot[0] in self.beam.designed}
        h, self._fit = self.estimate.profile.h, per_layer(web, size)
        layers = min(max(int((0.36 * h - web.inset + spacing.LAYER_GAP) / (size.diameter + spacing.LAYER_GAP)), 1), 4)
        ratio = beams.MOST_SPECIAL_RATIO if self.beam.special else _MOST_RATIO
        most = layers * self._fit
        while most > 2 and most * size.area > ratio * self.beam.width * self.estimate.depth(Bars((size,) * most)):
            most -= 1
        self._most, before = most, None
        while before != self.counts:
            before = dict(self.counts)
            for spot in _SPOTS:
                self._least(spot)
                self._strength(spot)
            self._continuity()
            if framed(self.beam, span):
                self._frame()

    def bars(self, spot: Spot) -> Bars:
        given = self.beam.spans[self.span].bars(spot[0]).zones[spot[1]]
        return Bars((self.size,) * self.counts[spot]) if spot in self.counts else given

    def face(self, face: Face) -> FaceBars:
        return FaceBars(*(self.bars((face, part)) for part in range(3)))

    def _add(self, spot: Spot) -> bool:
        if self.counts.get(spot, self._most) >= self._most:
            return False
        self.counts[spot] += 1
        return True

    def _at_least(self, spot: Spot, area: float) -> None:
        while self.bars(spot).area < area - 1e-6 and self._add(spot):
            pass

    def _stretch(self, spot: Spot) -> tuple[float, float]:
        (face, part), (start, end) = spot, self.beam.zone(self.span, spot[1])
        if face == "bottom" and part != 1:
            # Midspan's extra bars reach as far as they are needed, so the ends answer only for the last stretch.
            return (start, (start + end) / 2) if part == 0 else ((start + end) / 2, end)
        return start, end

    def _moment(self, spot: Spot) -> float:
        demands = self.estimate.demands
        return demands.peak(demands.moments(spot[0]), *self._stretch(spot)) if demands else 0.0

    def _least(self, spot: Spot) -> None:
        (face, part), beam, estimate = spot, self.beam, self.estimate
        usual = face == tension_face(beam, self.span, ZONES[part])
        moment, bars = self._moment(spot), self.bars(spot)
        if usual or beam.special or (moment and estimate.strength(face, bars) < 1.36 * moment):
            flanged = beam.flange and beam.cantilever(self.span)
            width = min(beam.flange.width, 2 * beam.width) if beam.flange and flanged else beam.width
            self._at_least(spot, 1.005 * beams.least_steel(width, estimate.depth(bars), beam.fc, beam.fy))
        self._at_least(spot, tie_beams.tension_steel(beam.tie_force / 2, beam.fy, estimate.edition))
        pitch = spacing.crack_control_spacing(beam.fy, self.web.inset) if usual else math.inf
        if estimate.torsion_share:
            pitch = min(pitch, beams.TORSION_BAR_SPACING)
            self._at_least(spot, estimate.torsion_share)
        if needs := estimate.required:
            self._at_least(spot, needs.peak(estimate.required_area(face), *self._stretch(spot)))
            pitch = min(pitch, beams.TORSION_BAR_SPACING if needs.around.any() else math.inf)
        if beam.special:
            pitch = min(pitch, beams.HELD_BAR_SPACING)
        self._at_least(spot, (math.ceil(row_width(self.web, self.size) / max(pitch, 50)) + 1) * self.size.area)

    def _one_more_stands_alone(self, spot: Spot, moment: float) -> bool:
        """Adds a bar if that spares the crossties which bars needed in compression must have."""
        more = Bars((self.size,) * (len(self.bars(spot)) + 1))
        return self.estimate.stands_alone(spot[0], more, moment) and self._add(spot)

    def _strength(self, spot: Spot) -> None:
        (face, part), estimate, moment = spot, self.estimate, self._moment(spot)
        across = (opposite(face), part)
        while moment or face == tension_face(self.beam, self.span, ZONES[part]):
            bars, others = self.bars(spot), self.bars(across)
            if not estimate.ductile(face, bars, others, _STRAIN_MARGIN):
                added = self._add(across)
            elif estimate.strength(face, bars, others) < moment:
                added = self._add(spot) or (others.area < bars.area / 2 and self._add(across))
            elif not estimate.stands_alone(face, bars, moment) and self._one_more_stands_alone(spot, moment):
                added = True
            else:
                return
            if not added:
                self.enough = False
                return

    def _continuity(self) -> None:
        beam = self.beam
        peaks = {face: max(self.bars((face, part)).area for part in range(3)) for face in FACES}
        for side in (0, 1) if not beam.cantilever(self.span) else ():
            self._at_least(("bottom", 2 * side), peaks["bottom"] / (3 if beam.pinned(self.span + side) else 4))
            self._at_least(("top", 2 * side), self.bars(("top", 1)).area)
        self._at_least(("bottom", 1), peaks["bottom"] / 4)
        self._at_least(("top", 1), peaks["top"] / 3)  # 9.7.3.8.4, which is more than integrity asks
        for face in FACES:
            # An odd number cannot run on evenly through a layer of an even number.
            widest = max((self.bars((face, part)) for part in range(3)), key=len)
            columns = len(in_layers(self.web, widest)[0])
            for spot in ((face, part) for part in range(3)):
                if columns % 2 == 0 and len(self.bars(spot)) % 2 and len(self.bars(spot)) < columns:
                    self._add(spot)

    def _nominal(self, spot: Spot) -> float:
        return self.estimate.bending(spot[0], self.bars(spot), self.bars((opposite(spot[0]), spot[1]))).moment

    def _frame(self) -> None:
        at_face, anywhere = beams.strength_shares(self.beam.special)
        greatest = max(self._nominal(spot) for spot in _SPOTS if spot[1] != 1)
        for spot in _SPOTS:
            hinge = spot[0] == "bottom" and spot[1] != 1
            least = 1.01 * max(anywhere * greatest, at_face * self._nominal(("top", spot[1])) * hinge)
            while self._nominal(spot) < least and self._add(spot):
                pass
