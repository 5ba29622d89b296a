"""Chains made into bars: cranked at laps and at steps in the soffit, and hooked into the supports."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import groupby, pairwise

from betondraw.common.detail.hooks import BarEnd, Choices, Hook, HookFitter, Turn, hooked_bar, passing_step
from betondraw.core.cage import BarSet, Coupler
from betondraw.core.callouts import BarSize
from betondraw.core.geometry.solid import Prism, Solid
from betondraw.core.geometry.vectors import Point, Vec, X, round_up, turned
from betondraw.members.beam.detail.chains import Chain, Splice
from betondraw.members.beam.detail.cutoffs import CutOffs
from betondraw.sni import lengths
from betondraw.sni.columns import CRANK_SLOPE
from betondraw.sni.spacing import LAYER_GAP, gap_in_layer

_CRANK_TO_LAP = 20.0  # lets the bend straighten out before the lap begins
_ROLLS = (
    5,
    -5,
    8,
    -8,
    15,
    -15,
    25,
    -25,
    40,
    -40,
    60,
    90,
)  # degrees that a tail may lean, toward the web's centre first
_STRAIGHT: Turn = (0, (0.0, 0.0))
_CRANK_LEAN = 25.0
_TIP_ZONE = 500.0
_FACE_ORDER = ("top", "bottom", "side")


@cache
def _turns(up: float, side: int, may_leave: bool, free: bool) -> Sequence[Turn]:
    """The hooks that an end on one `side` of the web's centre may take, best first."""

    def leaning(degrees: float, rolls: Sequence[float]) -> list[Turn]:
        return [(degrees, turned((0.0, up), roll * up * side)) for roll in rolls]

    return (
        (90, (0.0, up)),
        *leaning(90, _ROLLS[:6]),
        *[(90, (0.0, -up))] * may_leave,
        *leaning(180, (0, *_ROLLS)),
        *leaning(90, _ROLLS[6:]),
        *[_STRAIGHT] * free,
    )


@dataclass
class Steel:
    bars: list[BarSet] = field(default_factory=list)
    couplers: list[Coupler] = field(default_factory=list)
    hooks: dict[tuple[Chain, int], Hook] = field(default_factory=dict)


class BarMaker:
    def __init__(
        self, cuts: CutOffs, prisms: Sequence[Prism], chains: Sequence[Chain], crowded: Sequence[float]
    ) -> None:
        """`crowded` are stations at which a hoop's hooks found no free corner."""
        self.cuts, self.web, self.beam = cuts, cuts.web, cuts.beam
        self._prisms, self._chains, self._crowded = prisms, chains, crowded

    def _level(self, chain: Chain, x: float) -> float:
        span = min(max(self.beam.span_at(x), chain.zones[0].span), chain.zones[-1].span)
        box = self.web.boxes[span]
        return box.top - chain.inset if chain.face == "top" else box.bottom + chain.inset

    def _crank(self, chain: Chain, splice: Splice) -> Point:
        """How far a lapping bar steps sideways and up. In a corner it leans where that frees the hoops' hooks."""
        inward, reach = 1 if chain.face == "bottom" else -1, 2 * CRANK_SLOPE * splice.offset
        upright = (0.0, inward * splice.offset)
        if not chain.corner or not any(splice.start - reach < at < splice.end + reach for at in self._crowded):
            return upright
        leaning = turned(upright, _CRANK_LEAN * inward * (1 if chain.y > 0 else -1))
        beside = [
            c
            for c in self._chains
            if c is not chain and (c.face, c.layer) == (chain.face, 0) and c.overlaps(splice.start, splice.end)
        ]
        for other in beside:
            db, lapping = (
                max(chain.diameter, other.diameter),
                any(s.start < splice.end and splice.start < s.end for s in other.splices),
            )
            apart = math.hypot(other.y - chain.y - leaning[0], 0 if lapping else abs(leaning[1]) - 4)
            if apart - (chain.diameter + other.diameter) / 2 < gap_in_layer(db, self.beam.aggregate):
                return upright
        # Leaning closes up the spacing, on which a lap by the general formula depends.
        span, size = self.beam.span_at(splice.start), max(splice.before, splice.after)
        usual = lengths.lap_length(self.cuts.bond(size, chain.face, span), "simplified", self.cuts.edition)
        return leaning if self.beam.development == "simplified" and splice.end - splice.start >= usual else upright

    def _corners(self, chain: Chain, before: Splice | None, after: Splice | None) -> list[Vec]:
        """The centre line of the bar between two splices, without its hooks."""
        start, end = before.start if before else chain.start.x, after.end if after else chain.end.x

        def point(x: float, step: Point = (0.0, 0.0), level_of: float | None = None) -> Vec:
            return (x, chain.y + step[0], self._level(chain, x if level_of is None else level_of) + step[1])

        first, last = [point(start)], [point(end)]
        if before and before.offset and before.cranked == "right":
            step, bend = self._crank(chain, before), before.end + _CRANK_TO_LAP
            first = [
                point(start, step),
                point(bend, step, start),
                point(bend + CRANK_SLOPE * before.offset, level_of=start),
            ]
        if after and after.offset and after.cranked == "left":
            step, bend = self._crank(chain, after), after.start - _CRANK_TO_LAP
            last = [point(bend - CRANK_SLOPE * after.offset, level_of=end), point(bend, step, end), point(end, step)]
        for support in range(chain.zones[0].span + 1, chain.zones[-1].span + 1) if chain.face == "bottom" else ():
            centre, half = self.beam.centres[support], abs(self.web.step(support)) * CRANK_SLOPE / 2
            if half and start < centre < end:
                first += [point(centre - half), point(centre + half)]
        return first + last

    def _bars(self, chain: Chain, hooks: dict[tuple[Chain, int], Hook]) -> list[BarSet]:
        joints: list[Splice | None] = [None, *chain.splices, None]
        made = []
        for before, after in pairwise(joints):
            size = before.after if before else chain.sizes[0]
            first, last = None if before else hooks.get((chain, 0)), None if after else hooks.get((chain, 1))
            path = hooked_bar(self._corners(chain, before, after), size, X, first, last)
            main = chain.face != "side"
            made.append(BarSet("main" if main else "side", size, self.beam.grade(size), path, face=chain.face * main))
        return made

    def _face(self, support: int, side: int) -> float:
        """The face by which a chain's left (0) or right (1) end enters its support."""
        return self.beam.edges(support)[1 - side]

    def _needed(self, size: BarSize, support: int) -> float:
        beam = self.beam
        held = beam.supports[support]
        beside = ((held.across or beam.widest) - beam.widest) / 2 + self.web.inset
        in_core = beam.setting or beside >= beam.cover
        if beam.special and held.kind == "column" and in_core:
            return lengths.joint_hook_development_length(size.diameter, beam.grade(size), beam.fc)
        covered = held.kind in ("wall", "beam") or beside >= lengths.HOOK_SIDE_COVER
        return lengths.hook_development_length(
            size.diameter, beam.grade(size), beam.fc, self.cuts.edition, covered=covered
        )

    def _hooks_side_bar(self, chain: Chain, support: int) -> bool:
        """Whether it carries torsion, and has no room to develop straight behind the main bars' tails."""
        held, span = self.beam.supports[support], chain.zones[0].span
        if not chain.twisted or held.kind == "free":
            return False
        inner = 0 < support < len(self.beam.spans)
        room = held.width / 2 - 15 if inner else held.width - self.web.inset - 2 * (self.web.db + LAYER_GAP)
        return self.cuts.development(max(chain.sizes), "side", span) > room

    def _turns(self, chain: Chain, support: int) -> Sequence[Turn]:
        kind = self.beam.supports[support].kind
        if (chain.face == "side" and not self._hooks_side_bar(chain, support)) or (kind, chain.face) == (
            "free",
            "bottom",
        ):
            return (_STRAIGHT,)
        low = chain.face == "bottom" or (
            chain.face == "side" and self._level(chain, self.beam.centres[support]) < self.beam.top / 2
        )
        # In SRPMK the tail stays in the joint (18.8.5.1), and in a frame it keeps away from the column's laps.
        may_leave = kind in ("column", "wall") and not self.beam.special and not self.beam.setting
        return _turns(1.0 if low else -1.0, 1 if chain.y >= 0 else -1, may_leave, kind == "free")

    def _choices(
        self, group: list[Chain], side: int, support: int, taken: list[tuple[float, BarSize]], spaced: bool
    ) -> list[Choices]:
        """For each chain, its hooks in order of merit. A later hook stands just inside those `taken` already."""
        outward, size = 2 * side - 1, max(chain.sizes[-side] for chain in group)
        face, furthest = self._face(support, side), outward * (group[0].start, group[0].end)[side].x
        free = self.beam.supports[support].kind == "free"
        if self.beam.setting and not free:
            # With room to spare, tails stand behind the hooks of the column's crossties.
            clearance = self.beam.setting.hook_clearance + round_up(4 * self.beam.setting.tie, 5) * spaced
            furthest = min(furthest, outward * self.beam.edges(support)[side] - clearance)
        straight = group[0].face == "side" and not free and not any(self._hooks_side_bar(c, support) for c in group)
        if straight:
            inner = 0 < support < len(self.beam.spans)
            embedment = round_up(self.cuts.development(size, "side", group[0].zones[-side].span), 10)
            furthest = min(furthest, outward * face + embedment, *[outward * self.beam.centres[support] - 15] * inner)
        needed = -1e9 if free or straight else outward * face + self._needed(size, support)
        roomy = {outward * reach - round_up(other.diameter + LAYER_GAP, 5) for reach, other in taken if spaced}
        tight = {outward * reach - passing_step(other) for reach, other in taken}
        ranked = [furthest, *sorted(roomy, reverse=True), *sorted(tight, reverse=True)]
        if straight:
            ranked += range(int(furthest), int(outward * face), -50)
        if self.beam.setting:  # a neighbour's bar may be in the way
            ranked += range(int(furthest) // 5 * 5, int(max(needed - 60, furthest - 250)), -10)
        ranked = [reach for reach in dict.fromkeys(ranked) if reach <= furthest]
        enough = [outward * reach for reach in ranked if reach >= needed]
        short = [outward * reach for reach in sorted(ranked, reverse=True) if reach < needed]
        return [Choices(self._turns(chain, support), enough, short) for chain in group]

    def _fit_support(
        self, support: int, chains: Sequence[Chain], steel: Steel, rooms: tuple[Solid, Solid, Solid]
    ) -> None:
        ends: dict[tuple[Chain, int], BarEnd] = {}
        for chain in chains:
            for side, end in enumerate((chain.start, chain.end)):
                if end.support == support:
                    outward, free = 2 * side - 1, self.beam.supports[support].kind == "free"
                    face = self._face(support, side) - outward * _TIP_ZONE * free
                    claim = face if chain.face == "side" else face + (end.x - face) / 3
                    at = (chain.y, self._level(chain, face))
                    ends[chain, side] = BarEnd(at, chain.sizes[-side], outward, face - outward * 200, claim)
        start, stop = self.beam.edges(support)
        through = [c for c in chains if c.overlaps(start, stop) and (c, 0) not in ends and (c, 1) not in ends]
        passing = [bar.capsules() for chain in through for bar in self._bars(chain, {})]
        passing.append(self.web.obstacles.near(start - 200, stop + 200))
        passing += (duct.capsules() for duct in self.web.ducts)
        room, low_room = (rooms[2], rooms[2]) if self.beam.supports[support].kind == "bearing" else rooms[:2]

        def order(key: tuple[Chain, int]) -> tuple[int, int, int]:
            return _FACE_ORDER.index(key[0].face), key[0].layer, key[1]

        def fitted(spaced: bool) -> tuple[float, dict[tuple[Chain, int], Hook]]:
            """The hooks, and how much anchorage they lack in all."""
            fitter = HookFitter(ends.values(), passing, X, self.beam.cover)
            taken: dict[int, list[tuple[float, BarSize]]] = {0: [], 1: []}
            for (_, _, side), keys in groupby(sorted(ends, key=order), order):
                group = [chain for chain, _ in keys]
                own = [ends[chain, side] for chain in group]
                choices = self._choices(group, side, support, taken[side], spaced)
                # There may be no column above, so tails stay under the beam's top if they can.
                if not fitter.fit_together(own, choices, low_room):
                    fitter.fit(own, choices, room, insist=True)
                taken[side] += ((fitter.hooks[end].reach, end.size) for end in own if fitter.hooks[end].degrees)
            held = [(abs(reach - self._face(support, side)), size) for side in taken for reach, size in taken[side]]
            lacking = sum(max(self._needed(size, support) - length, 0) for length, size in held)
            # A tail among the bars of a crossing beam would cost that beam its width.
            tails = [
                sorted((reach, reach - (2 * side - 1) * size.diameter)) for side in taken for reach, size in taken[side]
            ]
            crossed = self.beam.setting.crossed if self.beam.setting else ()
            lacking += sum(0.01 for low, high in tails for start, end in crossed if low < end and start < high)
            return lacking, {key: fitter.hooks[end] for key, end in ends.items()}

        # Tails stand 25 apart unless that costs a later hook its anchorage.
        best = fitted(spaced=True)
        if best[0] and self.beam.supports[support].kind not in ("free", "bearing"):
            best = min(best, fitted(spaced=False), key=lambda fit: fit[0])
        steel.hooks |= best[1]

    def make(self) -> Steel:
        steel, chains = Steel(), self._chains
        top = self.beam.top
        low = [
            replace(p, outline=tuple((y, min(z, top)) for y, z in p.outline))
            for p in self._prisms
            if min(z for _, z in p.outline) < top
        ]
        rooms = Solid(self._prisms), Solid(low), Solid([prism for prism in self._prisms if not prism.context])
        for support in sorted({end.support for c in chains for end in (c.start, c.end) if end.support is not None}):
            self._fit_support(support, chains, steel, rooms)
        for chain in chains:
            bars = self._bars(chain, steel.hooks)
            steel.bars += bars
            for splice in chain.splices:
                if not splice.offset:
                    centre = (splice.start, chain.y, self._level(chain, splice.start))
                    steel.couplers.append(Coupler(max(splice.before, splice.after), centre))
        return steel
