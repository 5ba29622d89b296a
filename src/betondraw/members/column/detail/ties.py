"""A column's tie zones, and the lightest set of crossties that each needs."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import islice

from betondraw.common.detail import holding
from betondraw.common.detail.spiral import spiral
from betondraw.common.detail.stations import Want, closed_up, coupler_bands, lay_out
from betondraw.common.detail.tie_placer import Link, TiePlacer, TiePlan
from betondraw.common.detail.tie_shapes import Box, Ring, corner_inset, seat_radius
from betondraw.core.cage import BarSet, TieZone
from betondraw.core.callouts import Tie
from betondraw.core.findings import note, phrase
from betondraw.core.geometry.vectors import Z, round_down, round_up
from betondraw.core.places import storey_place
from betondraw.core.rules import Rule
from betondraw.members.column.detail import joints
from betondraw.members.column.detail.ends import Ends
from betondraw.members.column.detail.layout import Layout
from betondraw.members.column.detail.splices import Stack
from betondraw.members.column.model import Column
from betondraw.members.column.strength.cranks import cranks
from betondraw.members.column.strength.demands import drift_confinement
from betondraw.sni import columns, lengths
from betondraw.sni.editions import Edition

_LOWEST_FIRST = 25.0  # under the floor, where beam bars keep the last hoop of the joint low
_TIGHT = 60.0  # a spacing that only just straddles the beams' bars
_CRANK_SPACING = 100.0
_FOOTING_SPACING = 400.0
_PLANES = ((1, 2, 3, -2, -3, -1), (-1, -2, -3, 2, 3, 1))  # crossties along x lie on the hoop, those along y under it


class Ties:
    def __init__(
        self, column: Column, layouts: Sequence[Layout], stack: Stack, bars: Sequence[BarSet], edition: Edition
    ) -> None:
        self.column, self.layouts, self.stack, self.edition = column, layouts, stack, edition
        self.cranks = cranks(bars, min(map(column.weakest_ties, column.storeys)))
        self.placer = TiePlacer(bars, Z, column.fyt, [joints.beam_steel(column)])
        self.spirals: list[BarSet] = []
        self.zones: list[TieZone] = []
        self._plans: dict[object, TiePlan] = {}

    def _high_axial(self, storey: int) -> bool:
        here = self.column.storeys[storey]
        return columns.high_axial(here.seismic_axial, here.section.area, here.fc, self.edition)

    def _legs(self, storey: int, tie: Tie, confining: bool, direction: int, pitch: float) -> int:
        if tie.legs:
            return tie.legs
        column, here, inside = self.column, self.column.storeys[storey], self.layouts[storey].inside
        rows, dt = self.layouts[storey].rows(direction), tie.size.diameter
        legs = holding.legs_needed(rows, pitch)
        if confining and self._high_axial(storey):
            return max(map(len, rows))
        share = 1.0 if confining else drift_confinement(column, here)
        if share and isinstance(inside, Box):
            core = (inside.right - inside.left + 2 * dt, inside.top - inside.bottom + 2 * dt)
            fyt = column.tie_grade(tie.size)
            area = share * columns.confinement_area(
                core[1 - direction], here.section.area, core[0] * core[1], here.fc, fyt, dt, self.edition
            )
            # More legs than bars would not confine the core, so the check reports what is still lacking.
            legs = max(legs, min(math.ceil(area * tie.spacing / tie.size.area - 1e-9), max(map(len, rows))))
        return legs

    def _plan(self, storey: int, tie: Tie, confining: bool) -> TiePlan:
        here, layout = self.column.storeys[storey], self.layouts[storey]
        every_bar = confining and self._high_axial(storey)
        key = (layout, here.fc, tie, confining, every_bar, drift_confinement(self.column, here))
        if key not in self._plans:
            seat = seat_radius(tie.size.diameter, here.bars.sizes[0].diameter)
            # 18.7.5.3 turned round: the widest hx at which this spacing is allowed.
            pitch = min(columns.MOST_HX, max(350 - 3 * (tie.spacing - 100), 200)) if confining else math.inf
            if self.column.follows_drift:
                pitch = columns.MOST_HX
            links: tuple[Link, ...] = ()
            for direction in (0, 1) if isinstance(layout.inside, Box) else ():
                assert isinstance(layout.inside, Box)
                rows, legs = layout.rows(direction), self._legs(storey, tie, confining, direction, pitch)
                links += holding.links(layout.inside, seat, direction, rows, legs, pitch, _PLANES[direction])
                if legs > max(min(map(len, rows)), 2):
                    remark = phrase("note.shared-bar", legs=legs)
                    self.stack.notes.append(note(Rule.HELD_BARS, "25.7.2.3", storey_place(storey), remark))
            self._plans[key] = TiePlan(tie.size, seat, layout.inside, links=links, seismic=every_bar)
        return self._plans[key]

    def _closing(self, storey: int, want: Want, limit: float, clause: str, why: str) -> Want:
        tie = closed_up(want.tie, limit)
        if tie != want.tie:
            self.stack.notes.append(
                note(Rule.TIE_SPACING, clause, storey_place(storey), phrase(why, spacing=tie.spacing))
            )
        return replace(want, tie=tie)

    def _wants(self, storey: int, hooked: Ends | None) -> list[Want]:
        column, here = self.column, self.column.storeys[storey]
        (floor, soffit), top, ties = column.faces(storey), column.floors[storey + 1], here.ties
        side = max(here.section.width, here.section.depth)
        zone = columns.end_zone_length(here.clear, side, self.edition) if column.ductile else here.clear / 4
        joint = Want(soffit, top, ties.ends, column.special)
        wants = [
            Want(floor, soffit, ties.middle),
            Want(floor - 2 * _LOWEST_FIRST, floor + zone, ties.ends, column.special),
            Want(soffit - zone, soffit, ties.ends, column.special),
            self._closing(storey, joint, here.shallowest_beam / 2, "15.4.2", "note.closed-in-joint"),
        ]
        if column.special and self.stack.laps:
            wants.append(Want(*self.stack.laps[storey], ties.ends, confining=True))
            if ties.ends.spacing < ties.middle.spacing:
                remark = phrase("note.closed-at-lap", spacing=ties.ends.spacing)
                self.stack.notes.append(note(Rule.TIE_SPACING, "18.7.4.3", storey_place(storey), remark))
        for crank in self.cranks:
            start, end = crank.bottom - columns.CRANK_TIE_REACH, crank.top + columns.CRANK_TIE_REACH
            if start < top and end > floor:
                tie = ties.middle if floor + zone < crank.bottom < soffit - zone else ties.ends
                legs = [
                    self._legs(storey, ties.middle, False, k, math.inf) if not here.section.round else 2 for k in (0, 1)
                ]
                thinnest = min(t.size for t in ties.both)
                sets = max(math.ceil(area / (n * thinnest.area)) for area, n in zip(crank.ties, legs))
                limit = min(_CRANK_SPACING, 2 * columns.CRANK_TIE_REACH / sets)
                wants.append(self._closing(storey, Want(start, end, tie), limit, "10.7.6.4", "note.closed-at-crank"))
        if hooked and not column.special:
            wants += self._around_hooks(storey, hooked, joint)
        return wants

    def _around_hooks(self, storey: int, hooked: Ends, joint: Want) -> list[Want]:
        """Close ties, where they are what lets a hook develop in a shallow joint (Table 25.4.3.2)."""
        column, fc = self.column, self.column.joint_fc(storey)
        lacking = []
        for rod, hook in hooked.hooks.items():
            db = rod.spot.size.diameter
            loose, tied = (
                lengths.hook_development_length(db, column.grade(rod.spot.size), fc, self.edition, tied=t)
                for t in (False, True)
            )
            if hook.degrees and hook.reach - joint.start < loose:
                lacking.append((db, hook.reach - joint.start >= tied))
        if not any(helps for _, helps in lacking):
            return []
        limit = lengths.hook_tie_spacing(min(lacking)[0])
        return [self._closing(storey, joint, limit, "25.4.3.2", "note.closed-at-hook")]

    def _round_bends(self, storey: int, hooked: Ends) -> float | None:
        """At a roof whose hooks count on their ties, the level of a last hoop that encloses the bends (25.4.3.2)."""
        column = self.column
        joint = Want(column.faces(storey)[1], column.floors[storey + 1], column.storeys[storey].ties.ends)
        if column.special or storey + 1 < len(column.storeys) or not self._around_hooks(storey, hooked, joint):
            return None
        fc = column.joint_fc(storey)
        levels = []  # the lowest that will do for each hook that needs it, since the tails lie higher
        for rod, hook in hooked.hooks.items():
            db = rod.spot.size.diameter
            if hook.reach - joint.start < lengths.hook_development_length(
                db, column.grade(rod.spot.size), fc, self.edition
            ):
                levels.append(hook.reach - lengths.first_hook_tie(db))
        return round_up(max(levels), 5)

    def _strict_spacing(self, storey: int, hooked: Ends | None) -> float:
        """In a joint, the spacing that comes before room for crossties: a special frame's, or one that hooks need."""
        ties, soffit = self.column.storeys[storey].ties.ends, self.column.faces(storey)[1]
        if self.column.special:
            return ties.spacing
        close = self._around_hooks(storey, hooked, Want(soffit, self.column.floors[storey + 1], ties)) if hooked else []
        return min((want.tie.spacing for want in close), default=math.inf)

    def _last(self, storey: int, hooked: Ends | None) -> float:
        """The highest station: under the cover at the floor, with room for a crosstie unless it lies over hooks."""
        column = self.column
        thickness = column.storeys[storey].ties.diameter * (0.5 if hooked else 1.5)
        return column.floors[storey + 1] - round_up(column.cover + thickness, 5)

    def _first(self, storey: int) -> float:
        """Half a spacing above the floor, or less so as to keep the spacing from the last hoop of the joint below."""
        floor, spacing = self.column.floors[storey], self.column.storeys[storey].ties.ends.spacing
        if not storey:
            return floor + min(50.0, spacing // 2)
        under = self.zones[-1]
        lowest = -_LOWEST_FIRST * self.column.special  # elsewhere the first hoop's place matters more (18.4.3.4)
        return floor + max(min(50.0, spacing // 2, under.end + min(spacing, under.tie.spacing) - floor), lowest)

    def _storey(self, storey: int, hooked: Ends | None) -> None:
        column, here = self.column, self.column.storeys[storey]
        hooks = [(rod.spot.size, hook) for rod, hook in hooked.hooks.items() if hook.degrees] if hooked else []
        first, last, dt = self._first(storey), self._last(storey, hooked if hooks else None), here.ties.diameter
        bends = round_down(min((hook.lowest(size) for size, hook in hooks), default=1e9), 10)
        tails = min((hook.reach - size.diameter for size, hook in hooks), default=1e9)
        blocked, step = [], 5.0
        if column.setting and not here.spiral:
            own = [(hook.reach - size.diameter, hook.reach) for size, hook in hooks]
            strict = self._strict_spacing(storey, hooked)
            blocked, step = joints.hoop_bands(column, storey, own, strict), 1 if strict < _TIGHT else step
            tails = min(tails, joints.headroom(column, storey))
        elif hooked and not here.spiral and (round_bends := self._round_bends(storey, hooked)):
            last = round_bends
        elif storey + 1 == len(column.storeys) or here.spiral:
            last = max(min(last, bends), first)
        elif hooks:
            blocked.append((tails - dt / 2 - 1, last))
        if here.spiral and isinstance(inside := self.layouts[storey].inside, Ring):
            first = column.floors[storey] + dt
            pieces = spiral(here.ties.ends, column.fyt, inside.radius, first, last, column.stock)
            self.spirals += pieces
            self.zones.append(TieZone(first, last, len(pieces), here.ties.ends, spiral=True))
            return
        wants, soffit = self._wants(storey, hooked), column.faces(storey)[1]
        feet = (rod.corners[0][Z] for rod in self.stack.rods if rod.role == "dowel" and not rod.footed)
        doweled = min((z for z in feet if z >= column.floors[storey]), default=math.inf) - 3 * dt

        def plan(zone: Want, station: float) -> TiePlan:
            made = self._plan(column.jointed_as(storey) if station > soffit else storey, zone.tie, zone.confining)
            if station > doweled or any(crank.bottom < station < crank.top + 3 * dt for crank in self.cranks):
                made = replace(made, crowded=True)
            if column.setting and station > soffit:
                # Outside SRPMK a joint needs only its hoops (15.4.2).
                made = replace(made, crowded=True, yielding=not column.special)
            above = column.storeys[storey + 1 : storey + 2]
            # Under a ledge, a crosstie on the last hoop would lie in the cover.
            covered = any(up.section.holds(here.section) or station <= self._last(storey, None) for up in above)
            linked = station < tails or (column.special and covered)
            return replace(made, yielding=True, links=made.links * linked) if station > bends else made

        laid = lay_out(wants, first, last, blocked + coupler_bands(self.stack.couplers, Z, wants), step)
        placed = iter(self.placer.place([(plan(zone, at), at) for zone, stations in laid for at in stations]))
        self.zones += (TieZone(zone.start, zone.end, sum(islice(placed, len(own))), zone.tie) for zone, own in laid)

    def _footing(self, feet: Ends) -> None:
        """A few hoops that keep the starters in place while the footing is poured."""
        here, inside = self.column.storeys[0], self.layouts[0].inside
        size = here.ties.ends.size
        seat = seat_radius(size.diameter, here.bars.sizes[0].diameter)
        places = [(rod.corners[0][:2], rod.spot) for rod in feet.hooks]
        if isinstance(inside, Ring):
            inside = replace(inside, radius=max(math.hypot(*at) + spot.size.diameter / 2 for at, spot in places))
        else:
            room = [(at, corner_inset(seat, s.size.diameter) if s.corner else s.size.diameter / 2) for at, s in places]
            x, y = (max(seat + 1, *(abs(at[k]) + by for at, by in room)) for k in (0, 1))
            inside = Box(-x, -y, x, y)
        lowest = round_up(max(hook.bend_start(rod.spot.size, -1) for rod, hook in feet.hooks.items()) + 10, 10)
        highest = round_down(-self.column.cover - size.diameter, 50)
        if self.column.seat:
            highest = min(highest, round_down(self.column.seat.top_mat[0] - 2 * size.diameter, 50))
        if lowest <= highest and self.column.special and self.column.seat and self.column.seat.near_an_edge:
            # So near the footing's edge the confinement goes on down to the feet (18.13.2.3).
            tie, plan = here.ties.ends, replace(self._plan(0, here.ties.ends, True), inside=inside, yielding=True)
            stations = [highest - k * tie.spacing for k in range(int((highest - lowest) // tie.spacing), -1, -1)]
            placed = sum(self.placer.place([(plan, at) for at in stations]))
            self.zones += [TieZone(stations[0], highest, placed, tie)] * bool(placed)
        elif lowest <= highest:
            gaps = math.ceil((highest - lowest) / _FOOTING_SPACING) or 1
            tie = Tie(size, max(round_down((highest - lowest) / gaps, 50), 50.0))
            lowest = highest - gaps * tie.spacing if highest - lowest >= tie.spacing else highest
            for zone, stations in lay_out([Want(lowest, highest, tie)], lowest, highest):
                placed = sum(self.placer.place([(TiePlan(size, seat, inside, yielding=True), at) for at in stations]))
                self.zones += [TieZone(zone.start, zone.end, placed, tie)] * bool(placed)

    def place(self, feet: Ends, tops: dict[int, Ends]) -> None:
        self._footing(feet)
        for storey in range(len(self.column.storeys)):
            self._storey(storey, tops.get(storey))
