"""The levels of a slab's layers, how its bars end, and the bars that are laid so far."""

from __future__ import annotations

import math
from typing import NamedTuple

from betondraw.core.callouts import BarSize
from betondraw.core.geometry.vectors import round_down
from betondraw.core.member import FACES, Face
from betondraw.members.slab.detail.concrete import support_depth
from betondraw.members.slab.detail.lanes import Blocked
from betondraw.members.slab.detail.runs import Hook, Run, bend_radius, footprints
from betondraw.members.slab.model import AXES, Band, Range, Rect, Slab, meet
from betondraw.members.slab.strength import demands_on, outer_axis
from betondraw.members.slab.strength.section import hook_length
from betondraw.sni import hooks, spacing
from betondraw.sni.editions import Edition
from betondraw.sni.one_way import LEAST_EMBEDMENT

# A beam's cage is taken to have 40 cover, D10 stirrups and corner bars of up to D25.
BEAM_BARS, _PAST_BEAM_BARS = 50.0, 75.0
_BEAM_COVER = 40.0


class End(NamedTuple):
    at: float
    hook: Hook | None = None


class Layout:
    def __init__(self, slab: Slab, edition: Edition) -> None:
        assert slab.distribution
        self.slab, self.edition, self.holder = slab, edition, slab.distribution
        self.demands, self.outer = demands_on(slab, edition), outer_axis(slab)
        self.runs: list[Run] = []
        self.zones: tuple[list[Rect], list[Rect]] = ([], [])  # where there are top bars along each axis
        self.cranks: tuple[list[Range], list[Range]] = ([], [])  # where bars along each axis change level
        self.sizes: dict[tuple[Face, int], BarSize] = {}
        self._top_sizes: tuple[set[BarSize], set[BarSize]] = (set(), set())
        for slot in dict.fromkeys(moment.slot for moment in self.demands.moments):
            if callout := slab.callout(slot):
                for face in FACES if slab.bent_up and slot.face == "bottom" else (slot.face,):
                    self.sizes[face, slot.axis] = max(callout.size, self.sizes.get((face, slot.axis), callout.size))
                    self._top_sizes[slot.axis].update([callout.size] * (face == "top"))
        self._thick = {key: float(size.diameter) for key, size in self.sizes.items()}
        if slab.ribs and slab.extent[self.outer][1] - slab.extent[self.outer][0] > slab.stock - 1000:
            self._thick["bottom", self.outer] = 2 * self.thick("bottom", self.outer)  # laps lie one above the other
        self._make_room(1 - self.outer)
        self.third_layer = not slab.ribs and self.free_depth - self.holder.size.diameter >= spacing.LAYER_GAP
        if not self.third_layer:
            self._make_room(self.outer)

    def _make_room(self, axis: int) -> None:
        self._thick["top", axis] = max(self.thick("top", axis), self.holder.size.diameter)

    def thick(self, face: Face, axis: int) -> float:
        return self._thick.get((face, axis), 0.0)

    def inside(self, face: Face) -> float:
        """The z of a mat's inner side."""
        depth = self.slab.cover + self.thick(face, 0) + self.thick(face, 1)
        return -depth if face == "top" else depth - self.slab.thickness

    @property
    def free_depth(self) -> float:
        return self.inside("top") - self.inside("bottom")

    def level(self, face: Face, axis: int, size: BarSize) -> float:
        depth = self.slab.cover + (0.0 if axis == self.outer else self.thick(face, self.outer)) + size.diameter / 2
        return -depth if face == "top" else depth - self.slab.thickness

    def gap(self, size: BarSize) -> float:
        return spacing.gap_in_layer(max(size.diameter, *self._thick.values()), self.slab.aggregate) + 0.5

    def pitch(self, size: BarSize) -> float:
        return self.gap(size) + 2 * size.diameter

    def _outermost(self, axis: int, end: int, inset: float) -> float:
        return self.slab.extent[axis][end] + (-inset if end else inset)

    def _tail_inset(self, axis: int, end: int, size: BarSize) -> float:
        """A tail drops inside the beam's far corner bar; or, if that is too short a hold, round it between stirrups."""
        slab = self.slab
        if slab.supports[axis][-end].width - _PAST_BEAM_BARS >= hook_length(slab, size, True, self.edition):
            return max(_PAST_BEAM_BARS, slab.cover)
        return max(BEAM_BARS - size.diameter, slab.cover)

    def _tail_fits(self, axis: int, end: int, z: float, db: float) -> bool:
        depth = support_depth(self.slab, self.slab.supports[axis][-end])
        return -z + bend_radius(db) + hooks.bar_tail(db, 90) + self.slab.cover <= depth

    def _supported(self, axis: int, end: int, band: Band) -> bool:
        slab = self.slab
        return slab.supports[axis][-end].kind != "free" and not (
            band.kind == "bay" and slab.overhangs(1 - axis, band.number)
        )

    def _folded(self, axis: int, size: BarSize) -> Hook:
        db, z = size.diameter, self.level("top", axis, size)
        thickest = max(self.thick("top", axis), db)  # all lean alike, or they would cross
        return Hook(180, max(z + db / 2 - thickest - self.inside("bottom"), thickest) * db / thickest)

    def _lean(self, axis: int, size: BarSize) -> float:
        """How far to the side, toward greater lanes, the tail of a folded hook lies."""
        return math.sqrt(max((2 * bend_radius(size.diameter)) ** 2 - self._folded(axis, size).fall ** 2, 0.0))

    def top_end(self, axis: int, end: int, band: Band, size: BarSize) -> End:
        slab, db, z = self.slab, size.diameter, self.level("top", axis, size)
        if not self._supported(axis, end, band):
            return End(self._outermost(axis, end, slab.cover))
        folded = self._folded(axis, size)
        if slab.column:
            return End(self._outermost(axis, end, slab.cover), folded)
        inset = self._tail_inset(axis, end, size)
        return End(self._outermost(axis, end, inset), Hook(90) if self._tail_fits(axis, end, z, db) else folded)

    def _room_before_tails(self, axis: int, end: int) -> float:
        sizes = self._top_sizes[axis] or {self.holder.size}
        taken = max(self._tail_inset(axis, end, size) + size.diameter for size in sizes)
        return round_down(self.slab.supports[axis][-end].width - taken, 5)

    def bottom_end(self, axis: int, end: int, band: Band, size: BarSize) -> End:
        """In a beam or a wall they stop short of the top bars' tails if they can (8.7.4.1.1, 7.7.3.8.1)."""
        slab, width = self.slab, self.slab.supports[axis][-end].width
        if slab.column or not self._supported(axis, end, band):
            return End(self._outermost(axis, end, slab.cover))
        embedded = max(self._room_before_tails(axis, end), LEAST_EMBEDMENT)
        if embedded <= width - max(_BEAM_COVER, slab.cover):
            return End(self._outermost(axis, end, width - embedded))
        fits = self._tail_fits(axis, end, self.level("bottom", axis, size), size.diameter)
        inset = max(BEAM_BARS - size.diameter, slab.cover) if fits else slab.cover
        return End(self._outermost(axis, end, inset), Hook(90) if fits else None)

    def crowded(self, axis: int) -> bool:
        """Whether the top bars along an axis lie closer over the bottom ones than layers may (25.2.2)."""
        inner = sum(self.thick(face, 1 - axis) for face in FACES) if axis == self.outer else 0
        return self.free_depth + inner < spacing.LAYER_GAP

    def _tails_pass(self, axis: int) -> bool:
        """Whether a support is so narrow that the top bars' tails drop between the bottom bars."""
        ends = [end for end in (0, 1) if self.slab.supports[axis][-end].kind in ("beam", "wall")]
        return any(self._room_before_tails(axis, end) < LEAST_EMBEDMENT for end in ends)

    def edge_inset(self, face: Face, axis: int) -> float:
        """How far the bars along `axis` keep from the slab's edge: on columns, clear of the other way's hooks."""
        cover, crossing = self.slab.cover, self.thick(face, 1 - axis)
        if not self.slab.column:
            return cover
        if face == "bottom":
            past_face = self.slab.edges(1 - axis, 0)[0] - self.slab.extent[1 - axis][0]  # of a round column's square
            return past_face + max(BEAM_BARS, cover) + 4 * crossing
        return cover + max(4 * crossing + hooks.bar_tail(crossing, 180), 8 * self.thick(face, axis))

    def room(self, face: Face, axis: int, width: Range, size: BarSize) -> Range:
        """Where the lanes of a width may lie, leaving their share of the gap to the next band, and room for a lap."""
        db, (low, high), inset = size.diameter, self.slab.extent[1 - axis], self.edge_inset(face, axis)
        half = self.gap(size) / 2
        # Over an edge beam, bars keep inside the other way's hooks.
        hooked = max(_PAST_BEAM_BARS, self.slab.cover) + 4 * self.thick(face, 1 - axis)
        first, last = (hooked if self.slab.supports[1 - axis][k].kind in ("beam", "wall") else inset for k in (0, -1))
        if face == "top" and self.slab.column:
            last += self._lean(axis, size)  # or its tail would lie among the other way's
        return max(width[0] + half, low + first) + db / 2, min(width[1] - half, high - last) - 1.5 * db

    def blocked(
        self, face: Face, axis: int, stretch: Range, width: Range, size: BarSize, *, cranks: bool = False
    ) -> Blocked:
        """For a new bar within `width`. `cranks`: bent-up bars pass through its level, even if it is an outer bar."""
        slab, db, crowded = self.slab, size.diameter, self.crowded(axis)
        lap, found = db * (stretch[1] - stretch[0] > slab.stock - 1000), list[Range]()
        for run in (run for run in self.runs if run.axis == axis and run.lanes and meet(run.stretch, stretch, 30)):
            if meet((run.lanes[0], run.lanes[-1]), width, 150):
                beside = crowded or run.face == face or run.cranks
                clear = db / 2 + (self.gap(size) if beside else 1.0)
                if beside or self._tails_pass(axis):
                    found += [(low - clear - lap, high + clear) for low, high in footprints(slab, run)]
        passing = self.cranks[1 - axis] if cranks or axis != self.outer else []
        return Blocked(found + [(low - db / 2 - lap, high + db / 2) for low, high in passing])

    def axes(self) -> list[int]:
        return sorted(AXES, key=lambda axis: axis != self.outer)
