"""Where chains are lapped or coupled: where the code allows, wasting little, and staggered."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby, pairwise, product

import numpy as np

from betondraw.core.callouts import BarSize
from betondraw.core.findings import Finding, note, phrase
from betondraw.core.geometry.vectors import Floats, round_down, round_up
from betondraw.core.member import LengthMethod
from betondraw.members.beam.detail.chains import LEFT, MIDDLE, Chain, Splice
from betondraw.members.beam.detail.cutoffs import CutOffs
from betondraw.sni import beams, lengths
from betondraw.sni.columns import CRANK_SLOPE

_GRID = 50.0
_HOOK_ALLOWANCE = 15  # bar diameters that the longest standard hook adds beyond its reach
_SHORTEST_BODY = 400.0  # of a bar outside its laps, with room for a crank
_COUPLER_STAGGER = 600.0
# Costs, in mm of bar.
_SPLICE_COST = 4000.0
_LAST_RESORT = 3 * _SPLICE_COST
_OVERLAP_COST = 2500.0
_NEW_MARK_COST = 150.0
_HANDY_LENGTH = 3000.0  # a shorter piece is hardly more than its laps
_WASTE_SHARE = 0.25  # most offcuts find another use


def _starts(low: float, high: float, centred: float) -> list[float]:
    """From `low` to `high`: round figures up to `centred`, and from there on their mirror images."""
    before = np.arange(round_up(low, _GRID), min(high, centred) + 1e-6, _GRID)
    mirror = float(round(2 * centred))
    beyond = mirror - np.arange(round_up(mirror - high, _GRID), mirror - max(low, centred) + 1e-6, _GRID)
    return sorted({*before.tolist(), *beyond.tolist()})


class Splicer:
    """Splices the chains of one beam. It remembers its work, so that laps stagger and lengths repeat."""

    def __init__(self, cuts: CutOffs, notes: list[Finding]) -> None:
        self.cuts, self.beam, self.notes = cuts, cuts.beam, notes
        self._coupled = self.beam.splice == "coupler"
        self._made: list[tuple[str, bool, Splice]] = []  # with its face, and whether it lies in a corner
        self._corner = False
        self._lengths: dict[BarSize, set[float]] = {}
        self._face: Sequence[Chain] = ()

    def _lap(self, chain: Chain, sizes: tuple[BarSize, BarSize], span: int, method: LengthMethod, tied: bool) -> float:
        if self._coupled:
            return 0.0
        across = sorted({round(other.y, 3) for other in self._face if other.layer == chain.layer})
        pitch = min((b - a for a, b in pairwise(across)), default=None)
        ties = self.beam.spans[span].stirrups
        gap = max(tie.spacing for tie in ties.both)
        legs = 2 * min(tie.size for tie in ties.both).area
        ktr = lengths.transverse_index(legs, min(gap, 100) if self.beam.special else gap, len(across)) if tied else 0.0
        height = self.cuts.web.inset + chain.layer * (2 * chain.diameter + 25)
        first, second = (self.cuts.bond(size, chain.face, span, pitch) for size in sizes)
        top = first.top or second.top or (chain.face == "bottom" and height > lengths.TOP_BAR_DEPTH)
        first, second = (replace(bond, ktr=ktr, top=top) for bond in (first, second))
        return round_up(lengths.unequal_lap_length(first, second, method, self.cuts.edition), 10)

    def _hinges(self, span: int) -> list[float]:
        """How far laps keep from the span's left and right faces (18.6.3.3)."""
        length = beams.hinge_length(self.beam.spans[span].section.depth) * self.beam.special
        return [length * self.beam.clamped(support) for support in (span, span + 1)]

    def _windows(self, chain: Chain, span: int) -> list[tuple[float, float, float, float]]:
        """Stretches where a splice may lie, each with its best spot and its cost: top bars near midspan, bottom bars
        near supports (9.7.7.5), and in SRPMK outside the hinges (18.6.3.3)."""
        beam, (start, end), clear, hinges = self.beam, self.beam.faces(span), self.beam.clear(span), self._hinges(span)
        middle = (start + end) / 2
        if chain.face != "bottom":
            left, right = (max(clear / 4, hinge) for hinge in hinges)
            # In a very long span no stock bar reaches from one middle half to the next.
            wider = [(start + max(hinges[0], clear / 8), end - max(hinges[1], clear / 8), middle, _LAST_RESORT)]
            windows = [(start + left, end - right, middle, 0.0), *wider * (clear > 1.25 * beam.stock)]
            return [] if beam.cantilever(span) else windows
        if beam.special:
            low, high = start + hinges[0], end - hinges[1]
            return [(low, middle, low, 0.0), (middle, high, high, 0.0), (low, high, low, _LAST_RESORT)]
        wider = [(start, end, start, _LAST_RESORT)] * (clear > 2 * beam.stock)
        return [(start, start + clear / 3, start, 0.0), (end - clear / 3, end, end, 0.0), *wider]

    def _candidates(
        self, chain: Chain, size: BarSize, method: LengthMethod, centre: float
    ) -> list[tuple[float, float, float]]:
        """Every place for a splice: its start, its end and the cost of lying there.

        Places beyond the bar's `centre` mirror those before it, so that pieces from its two ends can be alike.
        """
        beam, spans, windows = self.beam, sorted({zone.span for zone in chain.zones}), []
        for span in spans:
            lap = self._lap(chain, (size, size), span, method, tied=True)
            # A step in the soffit, or the other bars of a frame, leave no room for a crank in the support.
            crowded = beam.setting or any(map(self.cuts.web.step, (span, span + 1)))
            margin = _SHORTEST_BODY / 2 * (chain.face == "bottom" and bool(crowded))
            start, end = beam.faces(span)
            for low, high, best, penalty in self._windows(chain, span):
                windows.append((max(low, start + margin), min(high, end - margin), best, lap, penalty))
            if self._coupled:  # a Type 2 coupler may go anywhere (18.2.7)
                windows.append((start + _GRID, end - _GRID, (start + end) / 2, 0.0, _LAST_RESORT))
            elif (
                chain.face == "bottom"
                and not (beam.special or beam.setting or self.cuts.web.step(span))
                and span > spans[0]
            ):
                lap = self._lap(chain, (size, size), span, method, tied=False)
                low, high = beam.faces(span - 1)[1] - beam.clear(span - 1) / 3, start + beam.clear(span) / 3
                windows.append((low, high, beam.centres[span], lap, 1000.0))  # a joint is crowded enough
        return [
            (at, at + lap, penalty + lap + 0.3 * abs(at + lap / 2 - best))
            for low, high, best, lap, penalty in windows
            for at in _starts(low, high - lap, centre - lap / 2)
        ]

    def _crowding(self, chain: Chain, starts: Floats, ends: Floats) -> Floats:
        cost = np.zeros(len(starts))
        margin = _COUPLER_STAGGER if self._coupled else 0.0
        for face, _, made in self._made:
            shared = (np.minimum(ends, made.end) - np.maximum(starts, made.start) + margin).clip(0)
            cost += shared / (ends - starts + margin) * _OVERLAP_COST * (1.0 if face == chain.face else 0.1)
        if self._corner and not self._coupled:
            # A hoop's hooks need a corner that has no lap in it.
            reach = 2 * CRANK_SLOPE * chain.diameter
            others = [(starts < s.end + reach) & (ends > s.start - reach) for _, own, s in self._made if own]
            cost += _OVERLAP_COST * (np.sum(others, axis=0) - 1).clip(0) if others else 0.0
        for start, end in {(other.start.x, other.end.x) for other in self._face if other.layer > chain.layer}:
            cost += 500.0 * ((starts < end) & (ends > start))  # a crank there would push the next layer in
        return cost

    def _divide(
        self, chain: Chain, size: BarSize, ends: tuple[float, float], free: tuple[float, float]
    ) -> list[Splice] | None:
        """The cheapest splices, all within `free`, for a bar that would run between `ends` if it were unbent."""
        stock = self.beam.stock - 10  # cranks and rounding add a little
        if ends[1] - ends[0] <= stock:
            return []
        known = np.array(sorted(self._lengths.setdefault(size, set())))[:, None]
        # A secondary beam's bars leave no room for a crank, or for the close hoops over a lap.
        crossings, reach = self.beam.setting.crossings if self.beam.setting else (), (CRANK_SLOPE + 2) * chain.diameter
        methods: tuple[LengthMethod, ...] = (self.beam.development, "general")
        for avoided, method in dict.fromkeys(product((crossings, ()), methods)):
            found = [
                (start, end, cost)
                for start, end, cost in self._candidates(chain, size, method, sum(ends) / 2)
                if free[0] <= start and end <= free[1]
                if not any(start < other.end + reach and end > other.start - reach for other in avoided)
            ]
            starts, stops, costs = np.array([(ends[0], -1e9, 0.0), *sorted(found), (1e9, ends[1], 0.0)]).T
            costs[1:-1] += _SPLICE_COST + self._crowding(chain, starts[1:-1], stops[1:-1])
            total, before = np.where(np.arange(len(starts)) > 0, np.inf, 0.0), np.zeros(len(starts), int)
            for k in range(1, len(starts)):
                first = int(starts[:k].searchsorted(stops[k] - stock))
                piece = stops[k] - starts[first:k]
                waste = self.beam.stock / (self.beam.stock // np.minimum(np.maximum(piece + 5, 1), stock)) - piece
                cost = total[first:k] + _WASTE_SHARE * waste + _NEW_MARK_COST * (known != piece).all(axis=0)
                cost += np.maximum(_HANDY_LENGTH - piece, 0)
                cost[stops[first:k] > starts[k] - _SHORTEST_BODY] = np.inf
                if len(cost):
                    best = cost.argmin()
                    total[k], before[k] = cost[best] + costs[k], first + best
            if np.isfinite(total[-1]):
                route = [len(starts) - 1]
                while route[-1]:
                    route.append(int(before[route[-1]]))
                self._lengths[size] |= {float(stops[later] - starts[earlier]) for later, earlier in pairwise(route)}
                return [Splice(float(starts[k]), float(stops[k]), size, size) for k in route[-2:0:-1]]
        return None

    def _size_change(self, chain: Chain, index: int, method: LengthMethod) -> Splice | None:
        """The lap between zones `index` and the next. It lies in the thinner bar's zone, which the thicker enters."""
        before, after = chain.sizes[index : index + 2]
        toward = 1 if before > after else -1
        span, part = chain.zones[index + (toward > 0)]
        lap = self._lap(chain, (before, after), span, method, tied=True)
        (start, end), clear = self.beam.faces(span), self.beam.clear(span)
        left, right = (max(hinge, _SHORTEST_BODY / 2) for hinge in self._hinges(span))
        low, high = start + left, end - right
        border = start + clear * ((0, 0.25, 0.75) if toward > 0 else (0.25, 0.75, 1))[part]
        if part == MIDDLE:
            half = (start + end - toward * _SHORTEST_BODY) / 2
            low, high = (low, half) if toward > 0 else (half, high)
        elif (part == LEFT) != (toward > 0):
            border += toward * _GRID
        if round_up(low, 10) > round_down(high - lap, 10):
            return None
        at = min(max(round(border - lap * (toward < 0), -1), round_up(low, 10)), round_down(high - lap, 10))
        return Splice(at, at + lap, before, after, "right" if toward > 0 else "left")

    def _size_changes(self, chain: Chain) -> list[Splice]:
        """Where a lap has no room, the thicker bar carries on instead."""
        while True:
            found: list[Splice] = []
            for index in (k for k, (a, b) in enumerate(pairwise(chain.sizes)) if a != b):
                laps = (self._size_change(chain, index, method) for method in (self.beam.development, "general"))
                low = (found[-1].end if found else chain.start.x) + _SHORTEST_BODY
                fitting = (s for s in laps if s and s.start >= low - 1e-6 and s.end <= chain.end.x - _SHORTEST_BODY)
                if not (splice := next(fitting, None)):
                    thinner = index + (chain.sizes[index] > chain.sizes[index + 1])
                    chain.sizes[thinner] = max(chain.sizes[index : index + 2])
                    where = self.beam.place_at(sum(self.beam.faces(chain.zones[thinner].span)) / 2, chain.face)
                    self.notes.append(note("lap-position", "25.5.2.1", where, phrase("note.no-size-change")))
                    break
                found.append(splice)
            else:
                return found

    def _splice(self, chain: Chain) -> list[Splice]:
        changes = self._size_changes(chain)
        sizes = [size for size, _ in groupby(chain.sizes)]
        hooks = [_HOOK_ALLOWANCE * chain.diameter * (end.support is not None) for end in (chain.start, chain.end)]
        starts = [(chain.start.x - hooks[0], chain.start.x), *((s.start, s.end) for s in changes)]
        stops = [*((s.end, s.start) for s in changes), (chain.end.x + hooks[1], chain.end.x)]
        splices = list(changes)
        for size, (start, low), (stop, high) in zip(sizes, starts, stops):
            divided = self._divide(chain, size, (start, stop), (low + _SHORTEST_BODY, high - _SHORTEST_BODY))
            if divided is None:
                where = self.beam.place_at((start + stop) / 2, chain.face)
                clause = "18.6.3.3" if self.beam.special else "9.7.7.5"
                self.notes.append(
                    Finding("lap-position", clause, "error", where, remark=phrase("cure.no-lap", size=size))
                )
            splices += divided or []
        return sorted(splices, key=lambda splice: splice.start)

    def splice_all(self, chains: Sequence[Chain]) -> None:
        """Like chains are split into two sets of alternate bars, and the second keeps away from the first's laps."""
        self._face = chains
        families: dict[object, list[Chain]] = {}
        for chain in sorted(chains, key=lambda c: (c.layer, c.y)):
            families.setdefault((tuple(chain.zones), tuple(chain.sizes), chain.layer), []).append(chain)
        for family in families.values():
            # Side bars work little, and staggering them would only double their marks.
            halves = (family, []) if family[0].face == "side" else (family[::2], family[1::2])
            if len(halves[0]) > 1 and halves[0][-1].corner:
                halves[1].append(halves[0].pop())  # the two corners lap apart
            for second, half in enumerate(filter(None, halves)):
                model, self._corner = half[0], any(chain.corner for chain in half)
                splices = self._splice(model)
                if second:  # cranked the other way round, its bars mirror the first set's and can share their marks
                    splices = [replace(s, cranked="right") if s.before == s.after else s for s in splices]
                self._made += ((model.face, self._corner, splice) for splice in splices)
                for chain in half:
                    chain.splices, chain.sizes = splices, list(model.sizes)
