"""Whether bar ends are developed and laps are long enough (25.4, 25.5, 18.8.5). Lengths are in mm."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import shapely

from betondraw.common.checks.ends import Hook, end_hook
from betondraw.common.checks.ledger import LENGTH_TOLERANCE, Ledger, Place
from betondraw.common.checks.survey import Survey
from betondraw.core.cage import Anchor, BarSet
from betondraw.core.findings import Status
from betondraw.core.geometry.path import Line
from betondraw.core.geometry.vectors import Vec, X, Y, add, lift, round_up
from betondraw.core.member import LengthMethod
from betondraw.core.places import WHOLE
from betondraw.core.rules import Rule
from betondraw.core.runs import Lap
from betondraw.sni import lengths
from betondraw.sni.editions import Edition

_METHOD_CLAUSES = {"simplified": "25.4.2.2", "general": "25.4.2.3"}
_U_TURN = math.radians(170)  # a bend of this much is a 180° hook, which needs no cover behind its tail


class _Required(NamedTuple):
    length: float
    clause: str


def in_compression(place: Place, bar: BarSet, straight: float, fc: float, edition: Edition) -> None:
    """The straight part of a bar in a footing. Spare steel would shorten it (25.4.10), which only forces can show."""
    ldc = lengths.compression_development_length(bar.size.diameter, bar.fy, fc, edition)
    place.least(
        Rule.COMPRESSION_ANCHORAGE,
        "25.4.9.2",
        ldc,
        straight,
        severity="warning",
        cure="anchorage-footing",
        more=round_up(ldc - straight, 10),
        size=bar.size,
    )


def _by_either_method(
    survey: Survey, place: Place, provided: float, length_by: Callable[[LengthMethod], float]
) -> _Required:
    """The length by the member's method; or, with a note, by the general formula if only that is met."""
    method = survey.member.development
    general = length_by("general")
    if method == "shortest":
        method = "general" if general < length_by("simplified") else "simplified"
    usual = length_by(method)
    if provided >= usual - LENGTH_TOLERANCE or general >= usual:
        return _Required(usual, _METHOD_CLAUSES[method])
    if provided >= general - LENGTH_TOLERANCE:
        place.say("note", Rule.LENGTH_METHOD, "25.4.2.3", "note.general-formula", simplified=usual, general=general)
    return _Required(general, _METHOD_CLAUSES["general"])


def _in_special_joint(survey: Survey, anchor: Anchor) -> bool:
    return survey.member.special and anchor.into == "joint"


def _upright_in_joint(survey: Survey, anchor: Anchor) -> bool:
    return survey.member.bars_in_a_ring and anchor.into == "joint"


def _deformed_only(place: Place, *bars: BarSet) -> Place:
    """The code's lengths are for deformed bars, so plain ones that meet them are left unchecked."""
    plain = [bar.size for bar in bars if bar.size.plain]
    return place.out_of_scope("note.plain-length", size=max(plain)) if plain else place


def _point_at(anchor: Anchor, axis: int, at: float) -> Vec:
    """On the straight part of the bar that is nearest to the plane `at`."""

    def distance(line: Line) -> float:
        outside = max(line.start[axis] - at, at - line.end[axis])
        return outside - line.length / 1e3  # of two that are as near, the longer

    straights = [line for line in anchor.bar.path.lines if abs(line.exit[axis]) > 0.999]
    nearest = min(straights, key=distance)
    low, high = sorted((nearest.start[axis], nearest.end[axis]))
    station = min(max(at, low), high - 0.5)
    return add(nearest.start, lift((0.0, 0.0), axis, station - nearest.start[axis]))


def _hook_of(anchor: Anchor, axis: int) -> Hook | None:
    return end_hook(anchor.bar.path, 1 if anchor.toward > 0 else 0, axis)


def _covered(survey: Survey, anchor: Anchor, hook: Hook) -> bool:
    """Whether the hook has the cover that shortens it (Table 25.4.3.2). Beams that are only assumed give none."""
    cage = survey.cage
    bend, tail = hook
    radius = anchor.bar.radius
    beams_assumed = _upright_in_joint(survey, anchor) and not survey.member.setting
    concrete = cage.own_concrete if beams_assumed else cage.solid
    side_cover = lengths.HOOK_SIDE_COVER + radius
    probes = [add(point, bend.normal, sign * side_cover) for sign in (1, -1) for point in (bend.start, bend.end)]
    if bend.turn < _U_TURN:
        outward = lift((0.0, 0.0), cage.axis, anchor.toward)
        probes.append(add(tail.start, outward, lengths.HOOK_TAIL_COVER + radius))
    return bool((concrete.depth(np.array(probes)) > -LENGTH_TOLERANCE).all())


def _tied(survey: Survey, anchor: Anchor, hook: Hook) -> bool:
    """Whether the hook has the ties that shorten it (Table 25.4.3.2)."""
    if anchor.into != "joint":
        return False  # at a free end the ties are a duty and earn nothing (25.4.3.3)
    db = anchor.bar.size.diameter
    start, end = sorted((anchor.critical, hook.bend.centre[survey.cage.axis] - anchor.toward * 2 * db))
    if not survey.sets_between(start, end):
        return False
    gap, _ = survey.widest_gap(start, end)
    return gap <= lengths.hook_tie_spacing(db)


def _in_core(survey: Survey, anchor: Anchor, hook: Hook) -> bool:
    """Whether a hook lies within the column's hoops, tail and all."""
    cage = survey.cage
    bend, tail = hook
    points = (bend.start, bend.end, tail.start, tail.end)
    inset = survey.member.cover + anchor.bar.radius - 0.5
    if survey.member.bars_in_a_ring:
        core = cage.own_concrete.section(anchor.critical + 1).buffer(-inset)
        return bool(shapely.contains_xy(core, [point[X] for point in points], [point[Y] for point in points]).all())
    supports = [prism for prism in cage.prisms if prism.goes_on and prism.start < bend.centre[X] < prism.end]
    sides = [y for prism in supports for y, _ in prism.outline]
    return bool(sides) and all(min(sides) + inset <= point[Y] <= max(sides) - inset for point in points)


def _hook_length(survey: Survey, anchor: Anchor, hook: Hook, provided: float) -> _Required:
    """ldh. The factors for cover and ties are looked for only if the length without them is not `provided`."""
    bar = anchor.bar
    db = bar.size.diameter
    fc = survey.fc(anchor.critical)
    seismic = 0.0
    if _in_special_joint(survey, anchor):
        seismic = lengths.joint_hook_development_length(db, bar.fy, fc)
        if db <= lengths.LARGEST_IN_JOINT and _in_core(survey, anchor, hook):
            return _Required(seismic, "18.8.5.1")
    ldh = lengths.hook_development_length(db, bar.fy, fc, survey.edition)
    if provided < ldh:
        covered = _covered(survey, anchor, hook)
        tied = _tied(survey, anchor, hook)
        ldh = lengths.hook_development_length(db, bar.fy, fc, survey.edition, covered=covered, tied=tied)
    return _Required(max(ldh, seismic), "25.4.3.1")


def hook_needs(survey: Survey, anchor: Anchor) -> float | None:
    """The ldh that an anchor is checked against, if it has a hook."""
    axis = survey.cage.axis
    hook = _hook_of(anchor, axis)
    if not hook:
        return None
    provided = (hook.bend.centre[axis] - anchor.critical) * anchor.toward + hook.bend.radius + anchor.bar.radius
    return _hook_length(survey, anchor, hook, provided).length


def _check_end(survey: Survey, ledger: Ledger, anchor: Anchor) -> None:
    bar = anchor.bar
    axis = survey.cage.axis
    hook = _hook_of(anchor, axis)
    if hook:
        point = hook.bend.middle
        reach = hook.bend.centre[axis] + anchor.toward * (hook.bend.radius + bar.radius)  # the hook's outside
    else:
        point = bar.path.end if anchor.toward > 0 else bar.path.start
        reach = point[axis]
    provided = (reach - anchor.critical) * anchor.toward

    place = _deformed_only(ledger.at(anchor.where, point), bar)
    if _in_special_joint(survey, anchor) and bar.size.diameter > lengths.LARGEST_IN_JOINT:
        place = place.out_of_scope("note.beyond-d36", size=bar.size)
    if hook:
        required, clause = _hook_length(survey, anchor, hook, provided)
    else:
        bond = survey.bond(bar, _point_at(anchor, axis, anchor.critical + anchor.toward))
        required, clause = _by_either_method(
            survey, place, provided, lambda method: lengths.development_length(bond, method, survey.edition)
        )
    severity: Status = "error" if anchor.essential else "warning"
    cure = "anchorage-upright" if _upright_in_joint(survey, anchor) else f"anchorage-{anchor.into}"
    more = round_up(required - provided, 10)
    place.least(Rule.ANCHORAGE, clause, required, provided, severity=severity, cure=cure, more=more, size=bar.size)
    if anchor.into == "footing" and hook:
        straight = -hook.bend.centre[axis]  # the footing's top is at 0
        in_compression(place, bar, straight, survey.fc(0), survey.edition)


def _check_lap(survey: Survey, ledger: Ledger, lap: Lap, ktr: float) -> None:
    middle = lap.middle
    size = max(lap.first.size, lap.second.size)
    provided = math.dist(lap.start, lap.end)
    place = ledger.at(survey.place(middle, lap.first.face), middle)
    place.most(Rule.LAPPED_SIZE, "25.5.1.1", lengths.LARGEST_LAPPED, size.diameter)
    place = _deformed_only(place, lap.first, lap.second)
    if size.diameter > lengths.LARGEST_LAPPED:
        place = place.out_of_scope("note.beyond-d36", size=size)
    first = survey.bond(lap.first, middle, ktr)
    second = survey.bond(lap.second, middle, ktr)
    required = _by_either_method(
        survey, place, provided, lambda method: lengths.unequal_lap_length(first, second, method, survey.edition)
    )
    place.least(Rule.LAP_LENGTH, "25.5.2.1", required.length, provided, size=size)


def check_ends(survey: Survey, ledger: Ledger) -> None:
    """Every end that must be developed, of bars that run along the member's axis."""
    for anchor in survey.cage.anchors:
        _check_end(survey, ledger, anchor)


def check_laps(survey: Survey, ledger: Ledger, transverse_index: Callable[[Lap], float]) -> None:
    """Every lap along the member's axis. `transverse_index` gives the Ktr of the ties round one, in mm."""
    for lap in survey.laps:
        _check_lap(survey, ledger, lap, transverse_index(lap))


def note_couplers(survey: Survey, ledger: Ledger) -> None:
    """What the couplers must be good for, which only their maker can show."""
    count = len(survey.cage.couplers)
    if count and survey.member.special:
        ledger.at(WHOLE).say("note", Rule.COUPLERS, "18.2.7", "note.type-2-couplers", count=count)
    elif count:
        ledger.at(WHOLE).say("note", Rule.COUPLERS, "25.5.7.1", "note.couplers", count=count)
