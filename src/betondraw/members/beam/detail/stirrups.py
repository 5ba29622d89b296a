"""A beam's stirrup zones, and the crossties in each."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

from betondraw.common.detail import holding
from betondraw.common.detail.stations import Want, closed_up, coupler_bands, lay_out
from betondraw.common.detail.tie_placer import TiePlacer, TiePlan
from betondraw.common.detail.tie_shapes import seat_radius
from betondraw.core.cage import TieZone
from betondraw.core.callouts import Tie
from betondraw.core.findings import Finding, note, phrase
from betondraw.core.geometry.vectors import X, round_down
from betondraw.core.member import FACES
from betondraw.core.places import span_place
from betondraw.core.rules import Rule
from betondraw.members.beam.detail import hangers, tendons
from betondraw.members.beam.detail.bars import Steel
from betondraw.members.beam.detail.chains import Chain
from betondraw.members.beam.detail.cutoffs import CutOffs
from betondraw.sni import beams, lengths

_HOOK_CORNERS = ((0, 3, 1, 2), (3, 0, 2, 1))  # at the top, left and right in turn, where a fixer closes the cage
_PLANES = (1, -1, 2, -2, 3, -3)


class Stirrups:
    def __init__(self, cuts: CutOffs, chains: Sequence[Chain], steel: Steel, notes: list[Finding]) -> None:
        self.cuts, self.web, self.beam = cuts, cuts.web, cuts.beam
        self.chains, self.steel, self.notes = chains, steel, notes
        self.placer = TiePlacer(steel.bars, X, self.beam.tie_grade, (duct.capsules() for duct in self.web.ducts))
        self.zones: list[TieZone] = []
        self._plans: dict[object, TiePlan] = {}

    def _outermost(self, span: int, side: int) -> float:
        """The span's first (0) or last (1) station. Stirrups carry on over a bearing and up to a tip's hooks."""
        beam, index, outward = self.beam, span + side, 2 * side - 1
        spacing, face = beam.spans[span].stirrups.ends.spacing, beam.faces(span)[side]
        if beam.supports[index].kind == "free" or (beam.pinned(index) and beam.supports[index].kind == "bearing"):
            ends = [(c, hook) for (c, at), hook in self.steel.hooks.items() if (c.start, c.end)[at].support == index]
            bends = [hook.bend_start(c.sizes[-side], outward) for c, hook in ends if not c.layer and c.face != "side"]
            return outward * round_down(min(outward * at for at in bends) - 1.5 * self.web.dt, 10)
        if beam.supports[index].kind == "bearing" and not self.web.step(index):
            closest = min(beam.spans[k].stirrups.ends.spacing for k in (index - 1, index))
            return beam.centres[index] - outward * (closest // 2)
        return face - outward * min(beams.FIRST_HOOP, spacing // 2)

    def _closing(self, start: float, end: float, tie: Tie, limit: float, clause: str, span: int, why: str) -> Want:
        closer = closed_up(tie, limit)
        if closer != tie:
            self.notes.append(note(Rule.TIE_SPACING, clause, span_place(span), phrase(why, spacing=closer.spacing)))
        return Want(start, end, closer, self.beam.special)

    def _wants(self, span: int, first: float, last: float) -> list[Want]:
        beam, ties, faces = self.beam, self.beam.spans[span].stirrups, self.beam.faces(span)
        h, clear = beam.spans[span].section.depth, beam.clear(span)
        zone = max(clear / (2 if beam.cantilever(span) else 4), beams.hinge_length(h) * beam.ductile)
        wants = [Want(first, last, ties.middle)]
        for side, stretch in enumerate(((first, faces[0] + zone), (faces[1] - zone, last))):
            if beam.supports[span + side].kind != "free":
                wants.append(Want(*stretch, ties.ends, beam.special))
                continue
            for size in beam.spans[span].top.middle.sizes[-1:]:
                if clear - beam.cover < self.cuts.development(max(beam.spans[span].main_sizes), "top", span):
                    # The hook is needed, and has thin cover on two sides.
                    limit = lengths.hook_tie_spacing(size.diameter)
                    wants.append(
                        self._closing(first, last, ties.middle, limit, "25.4.3.3", span, "note.closed-at-hook")
                    )
        for part in (0, 1, 2):
            if any(self.cuts.estimates[span].leans_on_compression(face, part) for face in FACES):
                start, end = beam.zone(span, part)
                wants.append(Want(first if part == 0 else start, last if part == 2 else end, ties.middle, True))
        if beam.special:
            here = [chain for chain in self.chains if chain.face != "side" and chain.overlaps(*faces)]
            limit = beams.lap_hoop_spacing(h - self.web.inset - max(chain.inset + chain.diameter for chain in here))
            laps = {(s.start, s.end) for chain in self.chains for s in chain.splices if s.offset}
            for start, end in sorted(laps):
                if first < end and start < last:
                    wants.append(self._closing(start, end, ties.middle, limit, "18.6.3.3", span, "note.closed-at-lap"))
        return wants

    def _plan(self, span: int, want: Want, station: float) -> TiePlan:
        outer = tuple(c for c in self.chains if not c.layer and c.face != "side" and c.start.x < station < c.end.x)
        key = (span, want.tie, want.confining, outer)
        if key not in self._plans:
            bottom, top = (
                tuple(sorted((c.y, float(c.diameter)) for c in outer if c.face == face)) for face in ("bottom", "top")
            )
            pitch = beams.HELD_BAR_SPACING if want.confining and self.beam.special else math.inf
            box, seat = self.web.boxes[span], seat_radius(want.tie.size.diameter, self.web.db)
            barred = tendons.barred(self.web.ducts, bottom + top, seat, want.tie.size.diameter)
            legs = want.tie.legs or (holding.legs_needed((bottom, top), pitch, barred) if want.confining else 2)
            links = holding.links(box, seat, 1, (bottom, top), legs, pitch, _PLANES, barred)
            self._plans[key] = TiePlan(want.tie.size, seat, box, _HOOK_CORNERS, links)
            if legs > max(min(len(bottom), len(top)), 2):
                self.notes.append(
                    note(Rule.HELD_BARS, "25.7.1.2", span_place(span), phrase("note.shared-bar", legs=legs))
                )
        plain = hangers.among_crossing_bars(self.beam, station, self.web.dt)
        return replace(self._plans[key], links=()) if plain else self._plans[key]

    def place(self) -> None:
        for span in range(len(self.beam.spans)):
            first, last = self._outermost(span, 0), self._outermost(span, 1)
            wants = self._wants(span, first - 1, last + 1)
            wants += hangers.wants(self.beam, span)
            blocked = coupler_bands(self.steel.couplers, X, wants) + hangers.bands(self.beam, self.web.dt)
            laid = lay_out(wants, first, max(first, last), blocked)
            self.placer.place([(self._plan(span, zone, at), at) for zone, stations in laid for at in stations])
            self.zones += (TieZone(zone.start, zone.end, len(stations), zone.tie) for zone, stations in laid)
