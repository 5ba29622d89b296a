"""What each member of a frame has round it, in its own coordinates."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import replace

import numpy as np

from betondraw.building.joints.model import Joint, joints_of
from betondraw.core.cage import LONGITUDINAL, Cage
from betondraw.core.geometry.distance import Capsules
from betondraw.core.geometry.solid import Prism, rectangle
from betondraw.core.geometry.vectors import Floats, X, Y, Z, round_up
from betondraw.core.member import Member, Section
from betondraw.core.placement import Building
from betondraw.core.setting import Crossing, Setting, chords_of
from betondraw.members.beam.detail import lanes
from betondraw.members.beam.detail.concrete import Web
from betondraw.members.beam.model import Beam
from betondraw.members.column.detail import upright_steel
from betondraw.members.column.model import Column
from betondraw.sni.editions import Edition

MARGIN = 60.0  # round a joint, in which steel may meet
_BEYOND = 350.0  # how much of a neighbour is shown
_THINNEST_TIE = 8.0
_MOST_ASIDE = 0.75  # of a round core's radius; wider hoops are drawn in to pass its bars
_TAIL = 17  # diameters from a bar's axis to the tip of its 90° hook
_WEAVE = 5.0  # corner bars lie this much deeper than the rest of their layer


def largest_bar(beam: Beam) -> int:
    return max(size.diameter for span in beam.spans for size in span.main_sizes)


def _hook_clearance(section: Section, inset: float, aside: float) -> float:
    """From a column's far side to the inside of its hoops, as far `aside` from its centre as a beam's outer bars."""
    if not section.round:
        return inset
    radius = section.width / 2 - inset
    return section.width / 2 - math.sqrt(radius**2 - min(aside, _MOST_ASIDE * radius) ** 2)


class Frame:
    """`members` have their bars. `cages` fills as they are detailed."""

    def __init__(
        self, building: Building, members: Mapping[str, Member], everything: Mapping[str, Member], edition: Edition
    ) -> None:
        self.placements, self.members, self.edition = building.placements, members, edition
        self.cages: dict[str, Cage] = {}
        self.joints = joints_of(building, everything)
        self._joint_at = {seat: joint for joint in self.joints for seat in joint.beams}
        self._tied = {joint.column for joint in self.joints if joint.at_foot}
        self._carried: dict[str, list[tuple[str, int]]] = {}
        for name in members:
            for support, carrier in enumerate(self.placements[name].carriers):
                if carrier and isinstance(members[carrier], Beam):
                    self._carried.setdefault(carrier, []).append((name, support))
        self._steel: dict[Hashable, Capsules] = {}
        self._lanes: dict[Beam, list[tuple[float, float]]] = {}

    def beam(self, name: str) -> Beam:
        member = self.members[name]
        assert isinstance(member, Beam)
        return member

    def column(self, name: str) -> Column:
        member = self.members[name]
        assert isinstance(member, Column)
        return member

    def is_carried(self, name: str) -> bool:
        return any(isinstance(self.members.get(carrier or ""), Beam) for carrier in self.placements[name].carriers)

    def moved(self, points: Floats, source: str, target: str) -> Floats:
        return self.placements[target].to_local(self.placements[source].to_world(points))

    def box(self, name: str, support: int) -> Floats:
        """The two corners, in the world, of the place where a beam meets one of its supports."""
        beam, placement = self.beam(name), self.placements[name]
        if joint := self._joint_at.get((name, support)):
            x, y = joint.section.width / 2, joint.section.depth / 2
            corners = np.array([(-x, -y, joint.floor - joint.depth - _BEYOND), (x, y, joint.floor + _BEYOND)])
            corners += self.placements[joint.column].origin
        else:
            start, end = beam.edges(support)
            corners = placement.to_world(
                np.array([(start, -beam.widest / 2, -_BEYOND), (end, beam.widest / 2, beam.top)])
            )
        return np.asarray(np.sort(corners, axis=0) + np.array([[-MARGIN], [MARGIN]]))

    def ends_bars(self, joint: Joint) -> bool:
        """Whether some of the column's bars may stop here."""
        pair = self.column(joint.column).storeys[joint.storey : joint.storey + 2]
        return not joint.at_foot and (len(pair) < 2 or len({(own.section, own.bars) for own in pair}) > 1)

    def joint_box(self, joint: Joint) -> Floats:
        """As `box`, and as far into the beams as the tails of the column's bars can reach."""
        thickest = self.column(joint.column).storeys[joint.storey].bars.sizes[0].diameter
        reach = _TAIL * thickest * self.ends_bars(joint)
        return np.asarray(self.box(*joint.beams[0]) + reach * np.array([[-1, -1, 0], [1, 1, 0]]))

    def clipped(self, steel: Capsules, source: str, box: Floats, target: str) -> Capsules:
        """Of `source`'s steel, what lies in a box of the world, in `target`'s coordinates."""
        part = steel.within(*np.sort(self.placements[source].to_local(box), axis=0))
        return Capsules(self.moved(part.chords, source, target), part.radii)

    def _steel_of(self, name: str, ties: bool = False) -> Capsules:
        """A column's upright bars, or a beam's bars as they are placed."""
        if isinstance(member := self.members[name], Column):
            alike = replace(member, name="", setting=Setting())
            if (kind := (alike, name in self._tied)) not in self._steel:
                self._steel[kind] = upright_steel(alike, self.edition, with_feet=name in self._tied)
            return self._steel[kind]
        sets = self.cages[name].bars
        if (key := (id(sets), ties)) not in self._steel:
            self._steel[key] = Capsules.joined(
                [
                    *(b.capsules() for b in sets if ties or b.role in (*LONGITUDINAL, "bursting")),
                    *(d.capsules() for d in self.cages[name].ducts),
                ]
            )
        return self._steel[key]

    def _column_prisms(self, name: str, support: int, joint: Joint) -> Iterator[Prism]:
        beam, column, turned = self.beam(name), self.column(joint.column), self.placements[name].turned
        x, y, _ = self.moved(np.zeros(3), joint.column, name).tolist()
        lowest, (start, end) = beam.top - joint.depth, beam.edges(support)
        for storey, bottom, top in (
            (max(joint.storey, 0), lowest - _BEYOND, beam.top),
            (joint.storey + 1, beam.top, beam.top + _BEYOND),
        ):
            for given in column.storeys[storey : storey + 1]:
                along, side = (given.section.width, given.section.depth)[:: -1 if turned else 1]
                outline = rectangle(y - side / 2, bottom, y + side / 2, top)
                yield Prism(X, outline, x - along / 2, x + along / 2, context=True, goes_on=True)
        soffit = min(beam.soffit(span) for span in (support - 1, support) if 0 <= span < len(beam.spans))
        yield Prism(X, rectangle(-beam.widest / 2, soffit, beam.widest / 2, beam.top), start, end, context=True)

    def _among_columns(self, name: str) -> Setting:
        """The part of a beam's setting that is known before any beam is detailed."""
        concrete: list[Prism] = []
        steel, least, most, clearance, tie = [], -1e6, 1e6, 0.0, 0
        beam = self.beam(name)
        for support, carrier in enumerate(self.placements[name].carriers):
            if joint := self._joint_at.get((name, support)):
                column = self.column(joint.column)
                concrete += self._column_prisms(name, support, joint)
                steel.append(
                    bars := self.clipped(self._steel_of(joint.column), joint.column, self.box(name, support), name)
                )
                level = bars.within(np.array([-1e6, -1e6, 0.0]), np.array([1e6, 1e6, beam.top - beam.cover])).chords[
                    ..., Y
                ]
                least, most = max(least, round(level.min(), 1)), min(most, round(level.max(), 1))
                tie = max(tie, *(storey.ties.diameter for storey in column.storeys))
                aside = abs(float(self.moved(np.zeros(3), joint.column, name)[Y])) + beam.widest / 2 - beam.cover
                clearance = max(clearance, _hook_clearance(joint.section, column.cover + tie, aside - _THINNEST_TIE))
            elif carrier:
                main = self.beam(carrier)
                clearance = max(clearance, main.cover + max(span.stirrups.diameter for span in main.spans))
        return Setting(
            tuple(concrete),
            chords_of(Capsules.joined(steel)),
            (least, most),
            hook_clearance=round_up(clearance, 5),
            tie=tie,
        )

    def _crossing(self, carrier: str, name: str) -> Crossing:
        """A secondary beam on its carrier."""
        beam = replace(self.beam(name), name="", setting=self._among_columns(name))
        if beam not in self._lanes:
            self._lanes[beam] = lanes(beam, self.edition)
        edges = np.array(
            [[(0.0, y, 0.0) for y in band] for band in ((-beam.widest / 2, beam.widest / 2), *self._lanes[beam])]
        )
        (start, end), *bands = np.sort(self.moved(edges, name, carrier)[..., X].round(1), axis=1).tolist()
        return Crossing(start, end, tuple(sorted(map(tuple, bands))))

    def _layer_gap(self, name: str) -> float:
        """Room between two layers for a layer of the beams that cross, and in SRPMK for one of the column's hoops."""
        gaps = [largest_bar(self.beam(other)) + _WEAVE for other, _ in self._carried.get(name, ())]
        for support in range(len(self.beam(name).supports)):
            if joint := self._joint_at.get((name, support)):
                column, turned = self.column(joint.column), self.placements[name].turned
                crossing = [
                    largest_bar(self.beam(other)) + _WEAVE
                    for other, _ in joint.beams
                    if self.placements[other].turned != turned
                ]
                hoop = 3 * column.storeys[joint.storey].ties.diameter + _WEAVE
                gaps.append(max(crossing, default=0) + hoop * (column.special and not joint.at_foot))
        return max(gaps, default=0.0)

    def _crossed(self, name: str) -> Iterator[tuple[float, float]]:
        for support in range(len(self.beam(name).supports)):
            for other, _ in joint.beams if (joint := self._joint_at.get((name, support))) else ():
                if self.placements[other].turned != self.placements[name].turned:
                    x, half = (
                        float(self.moved(np.zeros(3), other, name)[X]),
                        self.beam(other).widest / 2 - self.beam(other).cover,
                    )
                    yield x - half, x + half

    def beam_setting(self, name: str) -> Setting:
        setting, steel = self._among_columns(name), []
        for support, carrier in enumerate(self.placements[name].carriers):
            joint = self._joint_at.get((name, support))
            for other in [other for other, _ in joint.beams] if joint else [carrier] if carrier else []:
                if other in self.cages:
                    steel.append(
                        self.clipped(self._steel_of(other, ties=not joint), other, self.box(name, support), name)
                    )
                elif other != name and self.beam(other).prestress:  # its ducts cannot give way, though its bars will
                    ducts = Web(replace(self.beam(other), setting=self._among_columns(other))).duct_steel
                    steel.append(self.clipped(ducts, other, self.box(name, support), name))
        crossings = sorted(
            (self._crossing(name, other) for other, _ in self._carried.get(name, ())), key=lambda c: c.start
        )
        chords = chords_of(Capsules.joined([setting.capsules, *steel]))
        return replace(
            setting,
            steel=chords,
            layer_gap=self._layer_gap(name),
            crossings=tuple(crossings),
            crossed=tuple(sorted(set(self._crossed(name)))),
        )

    def _stubs(self, joint: Joint) -> Iterator[Prism]:
        for name, support in joint.beams:
            beam = self.beam(name)
            for span, reach in ((support - 1, -1), (support, 1)):
                if 0 <= span < len(beam.spans):
                    far = beam.edges(support)[reach > 0] + reach * min(_BEYOND + 150, beam.clear(span))
                    corners = np.array(
                        [(beam.centres[support], -beam.widest / 2, beam.soffit(span)), (far, beam.widest / 2, beam.top)]
                    )
                    low, high = np.sort(self.moved(corners, name, joint.column), axis=0).tolist()
                    yield Prism(
                        Z, rectangle(low[X], low[Y], high[X], high[Y]), low[Z], high[Z], context=True, goes_on=True
                    )

    def tails_leave(self, name: str) -> bool:
        """Whether a bar of a detailed column ends outside its hoops, among the stirrups of its beams."""
        column = self.column(name)
        for bars in (bars for bars in self.cages[name].bars if bars.role in LONGITUDINAL):
            for x, y, z in (bars.path.points[-1] + bars.shifts).tolist():
                section = column.storeys[column.jointed_as(column.storey_at(z))].section
                spare = (section.width / 2 - abs(x), section.depth / 2 - abs(y))
                if (section.width / 2 - math.hypot(x, y) if section.round else min(spare)) < column.cover:
                    return True
        return False

    def column_setting(self, name: str, far: bool) -> Setting:
        """Only a column whose tails leave it needs to know its beams so `far`; without, more columns are alike."""
        own = [joint for joint in self.joints if joint.column == name]
        steel = (
            self.clipped(
                self._steel_of(beam, ties=far and self.ends_bars(joint)),
                beam,
                self.joint_box(joint) if far else self.box(beam, support),
                name,
            )
            for joint in own
            for beam, support in joint.beams
        )
        return Setting(
            tuple(prism for joint in own for prism in self._stubs(joint)), chords_of(Capsules.joined(list(steel)))
        )
