"""Checks where members meet: that their steel is clear of each other's, and that each joint is strong enough."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from dataclasses import replace
from itertools import combinations

import numpy as np

from betondraw.building.joints.model import Joint
from betondraw.building.joints.strength import Arm, beams_moment, check_joint
from betondraw.building.settings import Frame
from betondraw.common.checks.clashes import SLACK, hook_chords
from betondraw.common.checks.ledger import Ledger
from betondraw.core.findings import Finding
from betondraw.core.geometry.distance import Capsules
from betondraw.core.geometry.vectors import Floats, round_up
from betondraw.members.beam.model import Beam
from betondraw.members.column.model import Column, Storey

_MOST_SIDE_COVER = 100.0


class _Meetings:
    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        self.ledgers = {name: Ledger() for name in frame.cages}
        self._whole: dict[int, tuple[Capsules, Capsules]] = {}
        self._parts: dict[Hashable, tuple[Capsules, Capsules]] = {}
        self._overlaps: dict[Hashable, tuple[str, float, Floats]] = {}

    def _part(self, name: str, box: Floats) -> tuple[Capsules, Capsules]:
        """A member's steel in a box of the world, in its own coordinates: all but its ties' hooks, and those."""
        sets, own = self.frame.cages[name].bars, np.sort(self.frame.placements[name].to_own(box), axis=0)
        if id(sets) not in self._whole:
            steel = Capsules.joined(
                [*(b.capsules() for b in sets), *(d.capsules() for d in self.frame.cages[name].ducts)]
            )
            hooks = np.concatenate([np.zeros(0, bool), *(hook_chords(bars) for bars in sets)])
            hooks = np.pad(hooks, (0, len(steel) - len(hooks)))
            self._whole[id(sets)] = (
                Capsules(steel.chords[~hooks], steel.radii[~hooks]),
                Capsules(steel.chords[hooks], steel.radii[hooks]),
            )
        if (key := (id(sets), own.tobytes())) not in self._parts:
            firm, hooks_only = self._whole[id(sets)]
            self._parts[key] = (firm.within(*own), hooks_only.within(*own))
        return self._parts[key]

    def _overlap(self, first: str, second: str, box: Floats) -> tuple[str, float, Floats]:
        """The worst kind of overlap, its depth, and where it is in the first member."""
        mine, theirs = self._part(first, box), self._part(second, box)
        key = (id(mine), id(theirs), self.frame.moved(np.eye(3), second, first).tobytes())
        if key not in self._overlaps:
            firm, hooks = (Capsules(self.frame.moved(part.chords, second, first), part.radii) for part in theirs)
            depth, point = mine[0].deepest(firm)
            self._overlaps[key] = ("clash", depth, point)
            if depth <= SLACK:
                touch = max(
                    mine[1].deepest(Capsules.joined([firm, hooks])), mine[0].deepest(hooks), key=lambda found: found[0]
                )
                self._overlaps[key] = ("hook-contact", *touch) if touch[0] > SLACK else ("clash", 0.0, point)
        return self._overlaps[key]

    def clearance(self, names: list[str], box: Floats) -> None:
        for pair in combinations(names, 2):
            rule, depth, point = self._overlap(*pair, box)
            point = point if depth else self.frame.placements[pair[0]].to_own(box.mean(axis=0))
            for name, other in (pair, pair[::-1]):
                x, y, z = self.frame.moved(point, pair[0], name).tolist()
                cage = self.frame.cages[name]
                place = self.ledgers[name].at(cage.member.place_at((x, y, z)[cage.axis]), (x, y, z))
                place.most(
                    rule,
                    "",
                    0,
                    depth,
                    severity="error" if rule == "clash" else "warning",
                    cure=f"joint-{rule}",
                    other=other,
                )

    def side_cover(self, name: str) -> None:
        """A hoop that is drawn far in, to pass a narrow column, no longer holds its beam's sides."""
        cage = self.frame.cages[name]
        if isinstance(cage.member, Beam) and cage.tie_sets:
            hoop = cage.bars[cage.tie_sets[0].sets[0]]
            low, high = hoop.path.extent(1)
            cover = cage.member.width / 2 - min(-low, high) - hoop.radius
            place = self.ledgers[name].at(cage.member.place_at(0.0), (0.0, 0.0, cage.member.top / 2))
            limit = max(_MOST_SIDE_COVER, cage.member.cover)
            place.most("side-cover", "", limit, cover, severity="error" if cover > cage.member.width / 3 else "warning")


def _arms(frame: Frame, joint: Joint) -> Iterator[Arm]:
    for name, support in joint.beams:
        offset = float(frame.moved(np.zeros(3), joint.column, name)[1])
        for side, span in enumerate((support - 1, support)):
            if 0 <= span < len(frame.beam(name).spans) and frame.cages[name].bars:
                yield Arm(frame.cages[name], span, int(frame.placements[name].turned), side, offset)


def _look(arms: list[Arm]) -> Hashable:
    return tuple((id(arm.cage.bars), arm.span, arm.direction, arm.side, arm.eccentricity) for arm in arms)


def with_sway_bounds(frame: Frame, names: list[str]) -> list[Column]:
    """The columns, told the most shear that their beams can give them (18.7.6.1.1).

    How a joint's moment divides between two storeys takes an analysis, so each is given the whole of it.
    """
    known: dict[Hashable, float] = {}
    moments: dict[tuple[str, int], float] = {}
    for joint in frame.joints:
        if (column := frame.column(joint.column)).special and column.loaded and not joint.at_foot:
            arms = list(_arms(frame, joint))
            if len({arm.cage.member.name for arm in arms}) == len(joint.beams):
                if (key := _look(arms)) not in known:
                    known[key] = beams_moment(arms, frame.edition)
                moments[joint.column, joint.storey] = known[key]

    def bounded(name: str, index: int, storey: Storey) -> Storey:
        if (name, index - 1) not in moments or (name, index) not in moments:
            return storey
        return replace(
            storey, sway_bound=round_up((moments[name, index - 1] + moments[name, index]) / storey.clear, 1e4)
        )

    return [
        replace(column, storeys=tuple(bounded(column.name, k, storey) for k, storey in enumerate(column.storeys)))
        for column in map(frame.column, names)
    ]


def joint_findings(frame: Frame) -> dict[str, list[Finding]]:
    meetings = _Meetings(frame)
    strengths: dict[Hashable, list[Finding]] = {}
    for joint in frame.joints:
        meetings.clearance([joint.column, *(name for name, _ in joint.beams)], frame.joint_box(joint))
        cage, arms = frame.cages[joint.column], list(_arms(frame, joint))
        if cage.member.special and cage.bars and not joint.at_foot:
            key = (id(cage.bars), joint.storey, _look(arms))
            if key not in strengths:
                strengths[key] = check_joint(cage, joint.storey, arms, frame.edition)
            for finding in strengths[key]:
                meetings.ledgers[joint.column].add(finding)
    for name in frame.cages:
        meetings.side_cover(name)
        for support, carrier in enumerate(frame.placements[name].carriers):
            if carrier and isinstance(frame.members[carrier], Beam):
                meetings.clearance([carrier, name], frame.box(name, support))
    return {name: ledger.findings() for name, ledger in meetings.ledgers.items()}
