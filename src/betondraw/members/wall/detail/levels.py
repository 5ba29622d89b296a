"""The levels of a wall's hoops and horizontal bars. They keep in step, so that each bar passes between two hoops."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, groupby, pairwise

from betondraw.core.cage import TieZone
from betondraw.core.findings import Finding, note, phrase
from betondraw.core.geometry.vectors import X, Y, round_down
from betondraw.core.places import storey_place
from betondraw.members.wall.detail.plan import Plan
from betondraw.members.wall.detail.ties import Pattern
from betondraw.members.wall.model import FIRST_LEVEL
from betondraw.sni import columns, walls


@dataclass(frozen=True)
class _Beat:
    """A storey's pitch of levels, and the spacing of its horizontal bars, which is a multiple of that."""

    pitch: float
    spacing: float


class Levels:
    def __init__(self, plan: Plan, patterns: Sequence[Pattern], bends: float) -> None:
        """`patterns` has one for each storey, or none. The starters bend under the level `bends`."""
        self._plan, self._wall, self._patterns = plan, plan.wall, patterns
        self._layer = 2 * plan.dh  # a leg's horizontal bars take two planes: one for each curtain, or one for laps
        self._high = max((pattern.high for pattern in patterns), default=0.0)
        self._beats = [self._beat(storey) for storey in range(len(self._wall.storeys))]
        self._levels = [z for storey in range(len(self._beats)) for z in self._rising(storey)]
        self.ties = [(z, patterns[self._wall.storey_at(z)]) for z in self._sunk(bends) + self._levels if patterns]
        web = self._chosen([self._slot(z) for z in self._levels])
        self.horizontals = {X: web, Y: self._chosen(self._left_over(web)) if self._wall.flange else []}
        self.web_ties = [self._web_tie_levels(storey) for storey in range(len(self._beats))]

    def _band(self, storey: int) -> tuple[float, float]:
        """What a set of ties fills, below and above its level. All storeys leave the same room above."""
        return (self._patterns[storey].low, self._high) if self._patterns else (0.0, 0.0)

    def _beat(self, storey: int) -> _Beat:
        """Where the spacings are not in step, whichever costs less steel is closed up."""
        own = self._wall.storeys[storey]
        spacing = own.horizontal.spacing
        if not own.boundary:
            return _Beat(spacing, spacing)
        pitch = own.boundary.ties.spacing
        steps = math.ceil(spacing / pitch)
        closer = round_down(spacing / steps, 5) if spacing % pitch else pitch
        options = [
            _Beat(closer, closer * steps),
            *([_Beat(pitch, round_down(spacing, pitch))] if spacing > pitch else []),
        ]
        hoops = sum(tie.path.length * tie.size.area for tie, _ in self._patterns[storey].phases[0])
        bars = sum(leg.length for leg in self._wall.legs) * self._wall.curtains * own.horizontal.size.area

        return min(options, key=lambda beat: (self._is_tight(beat, storey), hoops / beat.pitch + bars / beat.spacing))

    def _is_tight(self, beat: _Beat, storey: int) -> bool:
        (low, high), layers = self._band(storey), 2 if self._wall.flange and beat.pitch == beat.spacing else 1
        return high - low + layers * self._layer > beat.pitch

    def _rising(self, storey: int) -> list[float]:
        """Each storey starts afresh, so that like storeys are fixed alike. Its last gaps take up what is left over."""
        wall, (low, high), pitch = self._wall, self._band(storey), self._beats[storey].pitch
        room = high - low + self._layer * (2 if wall.flange else 1)
        least = max(room - self._layer * bool(wall.flange and self._beats[storey].spacing > pitch), self._layer + 50)
        first, stop = wall.floors[storey] + FIRST_LEVEL, wall.floors[storey + 1] + FIRST_LEVEL
        if top := storey == len(wall.storeys) - 1:
            stop = math.floor(wall.height - wall.cover - low - room)
        gaps = [pitch] * math.ceil((stop - first) / pitch - 1e-6)
        excess = sum(gaps) - (stop - first)
        for k in reversed(range(len(gaps))):
            less = min(excess, max(round_down(pitch - least, 5), math.ceil(excess / (k + 1))))
            gaps[k], excess = gaps[k] - less, excess - less
        return list(accumulate(gaps if top else gaps[:-1], initial=first))

    def _sunk(self, bends: float) -> list[float]:
        """Levels in the footing: 300 deep under a special wall (18.10.6.4(g)), as far as the starters are straight."""
        pitch, depth = self._beats[0].pitch, walls.INTO_FOOTING + self._high if self._wall.special else 0.0
        (low, high), levels = self._band(0), [FIRST_LEVEL]
        under, over = self._wall.seat.top_mat if self._wall.seat else (0.0, 0.0)
        while levels[-1] > -depth:
            z = levels[-1] - pitch
            if under < over and z + low < over and z + high > under:  # it goes on the footing's top mat, or under it
                z = (
                    math.ceil(over - low)
                    if levels[-1] + low > math.ceil(over - low) + high
                    else math.floor(under - high)
                )
            levels.append(z)
        return [z for z in levels[:0:-1] if z + low >= bends]

    def _slot(self, level: float) -> float:
        """The axis of the lowest horizontal bar that can lie on the ties of a level."""
        return math.ceil(level + self._high + self._plan.dh / 2) if self._patterns else level

    def _left_over(self, taken: Sequence[float]) -> list[float]:
        """Slots for the flanges: on top of the web's bars where there is room, or else between other hoops."""
        slots, used = [], set(taken)
        for level, above in zip(self._levels, [*self._levels[1:], math.inf]):
            slot, storey = self._slot(level), self._wall.storey_at(level)
            room = above + self._band(self._wall.storey_at(above))[0] - slot + self._plan.dh / 2
            beat = self._beats[storey]
            if slot not in used:
                slots.append(slot)
            elif room >= 2 * self._layer - 1 or beat.pitch == beat.spacing:
                slots.append(slot + self._layer)
        return slots

    def _chosen(self, slots: Sequence[float]) -> list[float]:
        """The fewest slots that keep the spacing, up to the last.

        Each storey takes its first, unless the web and the flanges have to take the gaps between hoops in turn.
        """
        chosen, index, wall = [slots[0]], 0, self._wall
        stacked = (_Beat(beat.pitch - 5, beat.pitch - 5) for beat in self._beats)
        in_turn = wall.flange and any(self._is_tight(beat, storey) for storey, beat in enumerate(stacked))
        while index < len(slots) - 1:
            storey = wall.storey_at(slots[index] - FIRST_LEVEL)
            furthest = bisect_right(slots, slots[index] + self._beats[storey].spacing + 0.01) - 1
            first = len(slots) if in_turn else bisect_left(slots, wall.floors[storey + 1] + FIRST_LEVEL)
            index = max(min(furthest, first), index + 1)
            chosen.append(slots[index])
        return chosen

    def _web_tie_levels(self, storey: int) -> list[float]:
        """Beside the hoops, or else under the horizontal bars. A level's ties lie just over and just under it."""
        plan, wall, tie = self._plan, self._wall, self._plan.web_tie
        heavy = [leg for leg in wall.legs if tie and plan.is_heavy(leg, storey)]
        if not tie or not heavy:
            return []
        dt, db = tie.size.diameter, wall.storeys[storey].vertical.size.diameter
        most = columns.tie_spacing(db, dt, min(leg.thickness for leg in heavy))
        lift = sum(self._band(storey)) / 2 if self._patterns else -plan.dh / 2 - dt
        first, last = (bisect_left(self._levels, floor) for floor in wall.floors[storey : storey + 2])
        slots = self._levels[first : last + 1]
        if not self._patterns:
            slots = sorted({*slots, *((a + b) / 2 for a, b in pairwise(slots) if b - a > most)})
        chosen = [0]
        while chosen[-1] < len(slots) - 1:
            chosen.append(max(bisect_right(slots, slots[chosen[-1]] + most) - 1, chosen[-1] + 1))
        return [slots[k] + lift for k in chosen if slots[k] < wall.floors[storey + 1]]

    def free(self, z: float, half: float, among_hoops: bool) -> bool:
        """Whether a bar `half` thick either side of `z` clears the web's ties, and the hoops if it lies among them."""
        tie = self._plan.web_tie
        if tie and any(abs(z - level) < half + tie.size.diameter for own in self.web_ties for level in own):
            return False
        return not among_hoops or all(
            z + half <= level + own.low or z - half >= level + own.high for level, own in self.ties
        )

    def zones(self) -> list[TieZone]:
        found = []
        for storey, group in groupby((z for z, _ in self.ties), self._wall.storey_at):
            levels, tie = list(group), self._plan.boundaries[storey].ties
            found.append(TieZone(levels[0], levels[-1], len(levels), replace(tie, spacing=self._beats[storey].pitch)))
        return found

    def notes(self) -> list[Finding]:
        found = []
        for index, (storey, beat) in enumerate(zip(self._wall.storeys, self._beats)):
            if storey.boundary and (beat.pitch, beat.spacing) != (
                storey.boundary.ties.spacing,
                storey.horizontal.spacing,
            ):
                remark = phrase("note.wall-in-step", hoops=beat.pitch, bars=beat.spacing)
                found.append(note("wall-spacing", "", storey_place(index), remark))
            if storey.boundary and self._is_tight(beat, index):
                remark = phrase("cure.wall-tight")
                found.append(Finding("wall-spacing", "", "warning", storey_place(index), remark=remark))
        return found
