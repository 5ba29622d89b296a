"""Whether bar ends are developed and laps are long enough (25.4, 25.5, 18.8.5)."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np
import shapely

from betondraw.common.checks.bends import end_hook
from betondraw.common.checks.ledger import Ledger, Place
from betondraw.common.checks.survey import Survey
from betondraw.core.cage import Anchor, BarSet
from betondraw.core.findings import Status
from betondraw.core.geometry.path import Arc, Line
from betondraw.core.geometry.vectors import Vec, X, Y, add, lift, round_up
from betondraw.core.member import LengthMethod
from betondraw.core.places import WHOLE
from betondraw.core.runs import Lap
from betondraw.sni import lengths
from betondraw.sni.editions import Edition

_CLAUSES = {"simplified": "25.4.2.2", "general": "25.4.2.3"}


def in_compression(place: Place, bar: BarSet, straight: float, fc: float, edition: Edition) -> None:
    """The straight part of a bar in a footing. Spare steel would shorten it (25.4.10), which only forces can show."""
    ldc = lengths.compression_development_length(bar.size.diameter, bar.fy, fc, edition)
    cure, more = "anchorage-footing", round_up(ldc - straight, 10)
    place.least(
        "compression-anchorage", "25.4.9.2", ldc, straight, severity="warning", cure=cure, more=more, size=bar.size
    )


def _by_either_method(
    survey: Survey, place: Place, provided: float, length: Callable[[LengthMethod], float]
) -> tuple[float, str]:
    """The length by the member's method; or, with a note, by the general formula if only that is met."""
    method = survey.member.development
    usual, general = length(method), length("general")
    if provided < usual - 0.05 and general < usual:
        if provided >= general - 0.05:
            place.say("note", "length-method", "25.4.2.3", "note.general-formula", simplified=usual, general=general)
        return general, _CLAUSES["general"]
    return usual, _CLAUSES[method]


def _in_special_joint(survey: Survey, anchor: Anchor) -> bool:
    return survey.member.special and anchor.into == "joint"


def _deformed_only(place: Place, *bars: BarSet) -> Place:
    plain = [bar.size for bar in bars if bar.size.plain]
    return place.out_of_scope("note.plain-length", size=max(plain)) if plain else place


def _point_at(anchor: Anchor, axis: int, at: float) -> Vec:
    """On the straight part of the bar that is nearest to the plane `at`."""
    along = [line for line in anchor.bar.path.lines if abs(line.exit[axis]) > 0.999]
    line = min(along, key=lambda line: max(line.start[axis] - at, at - line.end[axis]) - line.length / 1e3)
    low, high = sorted((line.start[axis], line.end[axis]))
    return add(line.start, lift((0.0, 0.0), axis, min(max(at, low), high - 0.5) - line.start[axis]))


def _covered(survey: Survey, anchor: Anchor, bend: Arc, tail: Line) -> bool:
    """Whether the hook has the cover that shortens it (Table 25.4.3.2). Beams that are only assumed give none."""
    cage, radius = survey.cage, anchor.bar.radius
    assumed = survey.member.bars_in_a_ring and anchor.into == "joint" and not survey.member.setting
    solid = cage.own if assumed else cage.solid
    probes = [
        add(p, bend.normal, sign * (lengths.HOOK_SIDE_COVER + radius))
        for sign in (1, -1)
        for p in (bend.start, bend.end)
    ]
    if bend.turn < math.radians(170):
        probes.append(add(tail.start, lift((0.0, 0.0), cage.axis, anchor.toward), lengths.HOOK_TAIL_COVER + radius))
    return bool((solid.depth(np.array(probes)) > -0.05).all())


def _in_core(survey: Survey, anchor: Anchor, bend: Arc, tail: Line) -> bool:
    """Whether a hook lies within the column's hoops, tail and all."""
    cage, member = survey.cage, survey.member
    points, inset = (bend.start, bend.end, tail.start, tail.end), member.cover + anchor.bar.radius - 0.5
    if member.bars_in_a_ring:
        core = cage.own.section(anchor.critical + 1).buffer(-inset)
        return bool(shapely.contains_xy(core, [p[X] for p in points], [p[Y] for p in points]).all())
    sides = [y for p in cage.prisms if p.goes_on and p.start < bend.centre[X] < p.end for y, _ in p.outline]
    return bool(sides) and all(min(sides) + inset <= p[Y] <= max(sides) - inset for p in points)


def _hook_length(survey: Survey, anchor: Anchor, bend: Arc, tail: Line, provided: float) -> tuple[float, str]:
    bar, axis = anchor.bar, survey.cage.axis
    db, fc = bar.size.diameter, survey.fc(anchor.critical)
    seismic = lengths.joint_hook_development_length(db, bar.fy, fc) if _in_special_joint(survey, anchor) else 0.0
    if seismic and db <= lengths.LARGEST_IN_JOINT and _in_core(survey, anchor, bend, tail):
        return seismic, "18.8.5.1"
    length = lengths.hook_development_length(db, bar.fy, fc, survey.edition)
    if provided < length:
        start, end = sorted((anchor.critical, bend.centre[axis] - anchor.toward * 2 * db))
        enclosed = bool(survey.sets_between(start, end)) and survey.widest_gap(start, end)[
            0
        ] <= lengths.hook_tie_spacing(db)
        tied = enclosed and anchor.into == "joint"  # at a free end the ties are a duty and earn nothing (25.4.3.3)
        covered = _covered(survey, anchor, bend, tail)
        length = lengths.hook_development_length(db, bar.fy, fc, survey.edition, covered=covered, tied=tied)
    return max(length, seismic), "25.4.3.1"


def hook_needs(survey: Survey, anchor: Anchor) -> float | None:
    """The ldh that an anchor is checked against, if it has a hook."""
    axis, bar = survey.cage.axis, anchor.bar
    if not (hook := end_hook(bar.path, int(anchor.toward > 0), axis)):
        return None
    provided = (hook[0].centre[axis] - anchor.critical) * anchor.toward + hook[0].radius + bar.radius
    return _hook_length(survey, anchor, *hook, provided)[0]


def _anchor(survey: Survey, ledger: Ledger, anchor: Anchor) -> None:
    bar, axis, end = anchor.bar, survey.cage.axis, int(anchor.toward > 0)
    hook = end_hook(bar.path, end, axis)
    tip = bar.path.end if end else bar.path.start
    reach = hook[0].centre[axis] + anchor.toward * (hook[0].radius + bar.radius) if hook else tip[axis]
    provided = (reach - anchor.critical) * anchor.toward
    place = _deformed_only(ledger.at(anchor.where, hook[0].middle if hook else tip), bar)
    if _in_special_joint(survey, anchor) and bar.size.diameter > lengths.LARGEST_IN_JOINT:
        place = place.out_of_scope("note.beyond-d36", size=bar.size)
    severity: Status = "error" if anchor.essential else "warning"
    if hook:
        required, clause = _hook_length(survey, anchor, *hook, provided)
    else:
        bond = survey.bond(bar, _point_at(anchor, axis, anchor.critical + anchor.toward))
        required, clause = _by_either_method(
            survey, place, provided, lambda method: lengths.development_length(bond, method, survey.edition)
        )
    cure = f"anchorage-{anchor.into}"
    if survey.member.bars_in_a_ring and anchor.into == "joint":
        cure = "anchorage-upright"
    more = round_up(required - provided, 10)
    place.least("anchorage", clause, required, provided, severity=severity, cure=cure, more=more, size=bar.size)
    if anchor.into == "footing" and hook:
        in_compression(place, bar, -hook[0].centre[axis], survey.fc(0), survey.edition)


def _lap(survey: Survey, ledger: Ledger, lap: Lap, ktr: float) -> None:
    middle = lap.middle
    size = max(lap.first.size, lap.second.size)
    place, provided = ledger.at(survey.place(middle, lap.first.face), middle), math.dist(lap.start, lap.end)
    place.most("lapped-size", "25.5.1.1", lengths.LARGEST_LAPPED, size.diameter)
    place = _deformed_only(place, lap.first, lap.second)
    if size.diameter > lengths.LARGEST_LAPPED:
        place = place.out_of_scope("note.beyond-d36", size=size)
    first, second = (survey.bond(bar, middle, ktr) for bar in (lap.first, lap.second))
    required, _ = _by_either_method(
        survey, place, provided, lambda method: lengths.unequal_lap_length(first, second, method, survey.edition)
    )
    place.least("lap-length", "25.5.2.1", required, provided, size=size)


def check_ends(survey: Survey, ledger: Ledger) -> None:
    """Every end that must be developed, of bars that run along the member's axis."""
    for anchor in survey.cage.anchors:
        _anchor(survey, ledger, anchor)


def check_laps(survey: Survey, ledger: Ledger, transverse_index: Callable[[Lap], float]) -> None:
    """Every lap along the member's axis. `transverse_index` gives the Ktr of the ties round one, in mm."""
    for lap in survey.laps:
        _lap(survey, ledger, lap, transverse_index(lap))


def note_couplers(survey: Survey, ledger: Ledger) -> None:
    """What the couplers must be good for, which only their maker can show."""
    count = len(survey.cage.couplers)
    if count and survey.member.special:
        ledger.at(WHOLE).say("note", "couplers", "18.2.7", "note.type-2-couplers", count=count)
    elif count:
        ledger.at(WHOLE).say("note", "couplers", "25.5.7.1", "note.couplers", count=count)
