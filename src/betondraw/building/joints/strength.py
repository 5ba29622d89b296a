"""The strength of a special frame's joint: its shear (18.8.4), and strong column, weak beam (18.7.3.2)."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from betondraw.common.checks.ledger import Ledger, Place
from betondraw.common.strength.section import HOGGING, SAGGING, CrossSection, Steel
from betondraw.core import runs
from betondraw.core.cage import Cage
from betondraw.core.findings import Finding, Status, joined, phrase
from betondraw.core.geometry.solid import rectangle
from betondraw.core.geometry.vectors import round_up
from betondraw.core.member import FACES, Face
from betondraw.core.places import WHOLE, storey_place
from betondraw.members.beam.model import Beam
from betondraw.members.beam.strength.prestress_strength import tendon_steel
from betondraw.members.column.model import Column
from betondraw.sni import joints
from betondraw.sni.editions import Edition


@dataclass(frozen=True)
class Arm:
    """A beam where it meets the joint: on its low (0) or high (1) side, along x (0) or y (1), and off its centre."""

    cage: Cage
    span: int
    direction: int
    side: int
    eccentricity: float


@dataclass(frozen=True)
class _Hinge:
    """By the face in tension: the bars' probable force, and the nominal and probable moments, in N and Nmm."""

    force: dict[str, float]
    nominal: dict[str, float]
    probable: dict[str, float]


@lru_cache(maxsize=4096)
def _bending(
    outline: tuple[tuple[float, float], ...],
    steel: tuple[Steel, ...],
    fc: float,
    angle: float,
    axial: float,
    edition: Edition,
) -> float:
    section = CrossSection([outline], steel, fc, edition)
    return max(section.bending(angle, axial).moment, 0.0) if -section.pull < axial < section.squash else 0.0


def _hinge(arm: Arm, edition: Edition) -> _Hinge:
    beam = arm.cage.member
    assert isinstance(beam, Beam)
    x = beam.faces(arm.span)[1 - arm.side] + (1 if arm.side else -1)
    bars = [bar for bar in runs.once_each(arm.cage, x) if bar.bars.role == "main"]
    outline = rectangle(-beam.width / 2, beam.soffit(arm.span), beam.width / 2, beam.top)

    def tendons(face: Face, probable: bool) -> tuple[Steel, ...]:
        found = tendon_steel(beam, arm.span, x, face, 0.0, edition, probable) if beam.prestress else ()
        return tuple(replace(steel, at=(0.0, steel.at[1] + beam.soffit(arm.span))) for steel in found)

    def moments(factor: float) -> dict[str, float]:
        steel = tuple(Steel(bar.at, bar.bars.size.area, factor * bar.bars.fy) for bar in bars)
        return {
            face: _bending(outline, steel + tendons(face, factor > 1), beam.fc, angle, 0.0, edition)
            for face, angle in zip(FACES, (HOGGING, SAGGING))
        }

    force: dict[str, float] = {
        f: sum(joints.PROBABLE * b.bars.fy * b.bars.size.area for b in bars if b.bars.face == f) for f in FACES
    }
    return _Hinge(force, moments(1.0), moments(joints.PROBABLE))


def _swaying(hinges: Sequence[tuple[int, _Hinge]], of: str) -> list[float]:
    """A sum over the beams, for sway each way: one side hogs while the other sags."""
    return [sum(getattr(hinge, of)[FACES[side == way]] for side, hinge in hinges) for way in (0, 1)]


def beams_moment(arms: Sequence[Arm], edition: Edition) -> float:
    """The most that the beams of one direction put on a joint when they hinge, in Nmm."""
    hinges = ([(arm.side, _hinge(arm, edition)) for arm in arms if arm.direction == way] for way in (0, 1))
    return max(moment for own in hinges for moment in _swaying(own, "probable"))


def _column_moment(cage: Cage, storey: int, z: float, direction: int, axial: float, edition: Edition) -> float:
    column = cage.member
    assert isinstance(column, Column)
    given, floor = column.storeys[storey], column.floors[storey]
    # Just above a floor the bars from below are the working steel; just under one, dowels from above are not.
    bars = [bar for bar in runs.once_each(cage, z) if bar.bars.role == "main" or z < floor + 100]
    steel = tuple(Steel((round(b.at[0], 1), round(b.at[1], 1)), b.bars.size.area, b.bars.fy) for b in bars)
    return _bending(given.section.centred_outline, steel, given.fc, math.pi / 2 * direction, axial, edition)


def _strong_column(cage: Cage, storey: int, direction: int, beams: float, place: Place, edition: Edition) -> None:
    column = cage.member
    assert isinstance(column, Column)
    levels = {storey: column.faces(storey)[1] - 1}
    if storey + 1 < len(column.storeys):
        levels[storey + 1] = column.floors[storey + 1] + 1
    loads = {k: [load.axial for load in column.storeys[k].forces] for k in levels}
    known = all(loads.values())
    light = (
        known
        and len(levels) == 1
        and max(loads[storey]) < joints.LIGHT_AXIAL * column.storeys[storey].section.area * column.storeys[storey].fc
    )
    if light and not edition.light_columns_strong:
        place.say("note", "strong-column", "18.7.3.1", "note.light-roof-column")
        return
    moments = (
        min(_column_moment(cage, k, z, direction, axial, edition) for axial in loads[k] or [0.0])
        for k, z in levels.items()
    )
    required, provided = joints.STRONG_COLUMN * beams / 1e6, sum(moments) / 1e6
    if known:
        severity: Status = "warning" if light else "error"
        cure = "strong-column-light" if light else ""
        if place.least("strong-column", "18.7.3.2", required, provided, "kNm", severity=severity, cure=cure):
            place.ledger.at(WHOLE).say("unchecked", "slab-in-beams", "18.7.3.2", "note.slab-in-beams")
    elif provided < required and len(levels) > 1:
        place.least(
            "strong-column", "18.7.3.2", required, provided, "kNm", severity="warning", cure="strong-column-unloaded"
        )
    else:
        place.say(
            "unchecked", "strong-column", "18.7.3.2", "note.strong-column-unloaded", beams=required, columns=provided
        )


def _stub(arm: Arm) -> bool:
    """A cantilever that is shorter than it is deep confines nothing (18.8.4.2)."""
    beam = arm.cage.member
    assert isinstance(beam, Beam)
    return beam.cantilever(arm.span) and beam.clear(arm.span) < beam.spans[arm.span].section.depth


def check_joint(cage: Cage, storey: int, arms: Sequence[Arm], edition: Edition) -> list[Finding]:
    column, ledger = cage.member, Ledger()
    assert isinstance(column, Column)
    given, above = column.storeys[storey], column.storeys[storey + 1 : storey + 2]
    section = column.storeys[column.jointed_as(storey)].section
    sides = [side * (math.sqrt(math.pi) / 2 if section.round else 1) for side in (section.width, section.depth)]
    widths = {arm: arm.cage.member.width for arm in arms if isinstance(arm.cage.member, Beam)}
    covered = {
        arm: min(w / 2 + arm.eccentricity, sides[1 - arm.direction] / 2)
        + min(w / 2 - arm.eccentricity, sides[1 - arm.direction] / 2)
        for arm, w in widths.items()
    }
    confining = [a for a in arms if covered[a] >= joints.CONFINING_SHARE * sides[1 - a.direction] and not _stub(a)]
    x, y = (len({a.side for a in confining if a.direction == k}) for k in (0, 1))
    for direction in (0, 1):
        framing = [
            a
            for a in arms
            if a.direction == direction and isinstance(a.cage.member, Beam) and not a.cage.member.cantilever(a.span)
        ]
        if not framing:
            continue
        hinges = [(arm.side, _hinge(arm, edition)) for arm in framing]
        where = joined(storey_place(storey, "joint"), phrase("place.direction", axis="xy"[direction]))
        place = ledger.at(where, (0.0, 0.0, column.floors[storey + 1] - given.joint / 2))
        # The column above takes some shear off the joint; its moments turn at mid-height.
        height = (given.height + above[0].height) / 2 if above else math.inf
        shear = max(
            force - moment / height for force, moment in zip(_swaying(hinges, "force"), _swaying(hinges, "probable"))
        )
        width = min(
            joints.effective_width(sides[1 - direction], sides[direction], widths[a], a.eccentricity) for a in framing
        )
        strength = joints.shear_strength(given.fc, width * sides[direction], (x, y), edition)
        depth = round_up(sides[direction] * shear / max(strength, 1.0), 50)
        place.least("joint-shear", "18.8.4", shear / 1e3, strength / 1e3, "kN", depth=depth)
        _strong_column(cage, storey, direction, max(_swaying(hinges, "nominal")), place, edition)
    return ledger.findings()
