"""The ends and the laps of a beam's bars."""

from __future__ import annotations

import math

import numpy as np

from betondraw.common.checks.anchorage import Anchorage, check_anchorages, check_laps, hook_ties, note_couplers
from betondraw.common.checks.ledger import Ledger
from betondraw.common.checks.survey import Survey
from betondraw.core.geometry.vectors import X, Z, add
from betondraw.core.member import Face
from betondraw.core.places import WHOLE
from betondraw.core.rules import Rule
from betondraw.core.runs import Lap
from betondraw.members.beam.checks.bar_ends import FreeEnd, bars_beyond, stops_for
from betondraw.members.beam.checks.development import Development
from betondraw.members.beam.checks.placed_section import BeamSection, called_zones
from betondraw.members.beam.model import Beam
from betondraw.members.beam.strength.envelope import envelope
from betondraw.members.beam.strength.laps import steel_required
from betondraw.sni import beams, lengths


def _transverse_index(survey: Survey, lap: Lap) -> float:
    """Ktr: a layer splits off along its bars, against the stirrups' two outer legs."""
    start = lap.start[X]
    end = lap.end[X]
    sets = survey.sets_between(start, end)
    if not sets:
        return 0.0
    diameter = max(lap.first.size, lap.second.size).diameter
    layer = [
        bar
        for bar in survey.working(lap.middle[X])
        if bar.bars.face == lap.first.face and abs(bar.at[1] - lap.middle[Z]) < diameter + 20
    ]
    legs = 2 * min(survey.hoop(ties).size for ties in sets).area
    spacing, _ = survey.widest_gap(start, end)
    return lengths.transverse_index(legs, spacing, max(len(layer), 1))


def _developed_area(development: Development, section: BeamSection) -> float:
    return sum(bar.bars.size.area * development.share(bar, section.x) for bar in section.bars)


def _lapped_area(survey: Survey, lap: Lap) -> float:
    """Of the bars of its face that are lapped anywhere along a lap, its own among them."""
    beside = [other for other in survey.laps if other.start[X] < lap.end[X] and lap.start[X] < other.end[X]]
    return sum(min(other.first.size, other.second.size).area for other in beside if other.first.face == lap.first.face)


def lap_class(beam: Beam, development: Development, lap: Lap) -> lengths.LapClass:
    """Class A if the developed bars are twice what the moments need all along the lap, and at most half lap there."""
    if beam.development != "shortest" or lap.first.role != "main":
        return "B"
    survey = development.survey
    face: Face = "top" if lap.first.face == "top" else "bottom"
    start = lap.start[X]
    end = lap.end[X]
    sections = [BeamSection(beam, survey, beam.span_at(x), x, face) for x in (start, lap.middle[X], end)]
    if not all(section.bars for section in sections):
        return "B"
    d = min(section.d for section in sections)
    fy = min(bar.bars.fy for section in sections for bar in section.bars)
    required = steel_required(beam, face, (start, end), d, fy, survey.edition)
    if required is None:
        return "B"
    provided = min(_developed_area(development, section) for section in sections)
    share_lapped = _lapped_area(survey, lap) / min(section.area for section in sections)
    return lengths.tension_lap_class(provided, required, share_lapped)


def _thinly_covered(survey: Survey, free: FreeEnd) -> bool:
    """Whether a hook has under 65 mm of cover both at a side, and above or below (25.4.3.3)."""
    hook = free.end.placed_hook
    if not hook:
        return False
    on_body = hook.bend.start if free.end.end else hook.bend.end
    reach = lengths.HOOK_SIDE_COVER + free.end.bars.radius - 0.5
    sides = [add(on_body, (0.0, sign * reach, 0.0)) for sign in (1, -1)]
    over_and_under = [add(on_body, (0.0, 0.0, sign * reach)) for sign in (1, -1)]
    outside = survey.cage.solid.depth(np.array(sides + over_and_under)) < 0
    return bool(outside[:2].any() and outside[2:].any())


def _hook_ties(beam: Beam, survey: Survey, ledger: Ledger, free: FreeEnd, anchorage: Anchorage) -> None:
    """A hook that is needed, and has thin cover both ways, is enclosed by close ties (25.4.3.3)."""
    if free.support is None or not anchorage.essential or not _thinly_covered(survey, free):
        return
    place = ledger.at(anchorage.where, free.end.tip)
    if beam.supports[free.support].kind != "free":
        place.say("unchecked", Rule.HOOK_TIES, "25.4.3.3", "note.hook-ties")
        return
    bars = free.end.bars
    at_root = next((bar for bar in survey.cut(anchorage.critical + free.toward) if bar.bars is bars), None)
    if not at_root:
        return  # it is spliced on the way, and the splice develops it
    bond = survey.bond(bars, (anchorage.critical + free.toward, *at_root.at))
    if beam.clear(free.span) - beam.cover >= lengths.development_length(bond, "shortest", survey.edition):
        return  # it would do without its hook
    from_first_stirrup = anchorage._replace(critical=anchorage.critical + free.toward * beams.FIRST_HOOP)
    gap, from_outside = hook_ties(survey, from_first_stirrup)
    db = bars.size.diameter
    place.most(Rule.HOOK_TIES, "25.4.3.3", lengths.hook_tie_spacing(db), gap, severity="warning")
    place.most(Rule.HOOK_TIES, "25.4.3.3", lengths.first_hook_tie(db), from_outside, severity="warning")


def _stops_too_many(beam: Beam, survey: Survey, free: FreeEnd, ends: list[FreeEnd]) -> bool:
    """Whether fewer bars go on past a cut-off than every zone calls for. One that has only just begun is no help."""
    just_begun = [
        other
        for other in ends
        if other.is_main and other.face == free.face and other.toward != free.toward and other.support is None
        if -1 <= (free.x - other.x) * free.toward < lengths.LEAST_LENGTH
    ]
    fewest = min(len(bars) for bars in called_zones(beam, free.span, free.face))
    return bars_beyond(survey, free) - len(just_begun) < fewest


def _past_its_zone(beam: Beam, survey: Survey, ledger: Ledger, free: FreeEnd) -> None:
    """With no diagram of moments, a bar is needed all through its zone, and runs on past that (9.7.3.3)."""
    demands = envelope(beam, free.span, survey.edition)
    serves = stops_for(beam, survey, free)
    if serves == "span behind" or (demands and demands.source != "peaks"):
        return
    if serves == "midspan":
        share = 3 / 4
    elif beam.cantilever(free.span):
        share = 1 / 2
    else:
        share = 1 / 4
    needed_to = free.face_behind(beam) + free.toward * share * beam.clear(free.span)
    d = BeamSection(beam, survey, free.span, free.x - free.toward, free.face).d
    extension = beams.cut_off_extension(d, free.end.bars.size.diameter)
    place = ledger.at(beam.place_at(free.x, free.face), free.end.tip)
    place.least(Rule.CUT_OFF, "9.7.3.3", extension, (free.x - needed_to) * free.toward)


def _loose_ends(beam: Beam, development: Development) -> list[tuple[float, float, float]]:
    """The tips that are neither anchored, lapped, coupled to another bar nor a lawful cut-off."""
    survey = development.survey
    ends = development.free_ends
    loose = []
    for free in ends:
        if free.support is None and (not free.is_main or _stops_too_many(beam, survey, free, ends)):
            loose.append(free.end.tip)
    coupled = [end for end in survey.ends if end.coupled]
    for end in coupled:
        if not any(other is not end and math.dist(other.tip, end.tip) < end.bars.size.diameter for other in coupled):
            loose.append(end.tip)
    return loose


def check(beam: Beam, development: Development, ledger: Ledger) -> None:
    """Development (25.4, 18.8.5), cut-offs without moments (9.7.3.3) and splices (25.5)."""
    survey = development.survey
    check_anchorages(survey, ledger, (anchorage for _, anchorage in development.anchorages))
    for free, anchorage in development.anchorages:
        _hook_ties(beam, survey, ledger, free, anchorage)
    for free in development.free_ends:
        if free.is_main and free.support is None:
            _past_its_zone(beam, survey, ledger, free)
    loose = _loose_ends(beam, development)
    for tip in loose:
        ledger.at(survey.place(tip), tip).say("error", Rule.BAR_END, "", "cure.bar-end")
    if not loose:
        ledger.at(WHOLE).say("ok", Rule.BAR_END, "")
    check_laps(
        survey, ledger, lambda lap: _transverse_index(survey, lap), lambda lap: lap_class(beam, development, lap)
    )
    note_couplers(survey, ledger)
