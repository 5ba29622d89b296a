"""A span's stirrups and side bars, by estimate."""

from __future__ import annotations

import math
from dataclasses import dataclass

from betondraw.common.design.trial import LEAST_SPACING
from betondraw.common.detail import holding
from betondraw.core.callouts import Bars, BarSize, Tie, Ties, site_spacing
from betondraw.core.member import FACES, opposite
from betondraw.members.beam.detail.cutoffs import CutOffs
from betondraw.members.beam.detail.estimate import Estimate, in_layers, row_width
from betondraw.members.beam.strength.hinges import HingeShear, framed, hinge_shears, sway_shear
from betondraw.sni import beams, columns, lengths, spacing, tie_beams
from betondraw.sni.strength import PROBABLE_STRESS

_BEHIND_HOOKS = 40.0  # side bars stop short of the main bars' tails
_WIDEST = 300.0
_SIDE_SIZES = tuple(map(BarSize, (10, 13, 16, 19)))


@dataclass(frozen=True)
class _Need:
    """Steel per mm in all legs and in one side of the hoop, and the greatest spacing."""

    rate: float
    leg_rate: float
    spacing: float


def _hinges(estimate: Estimate) -> list[HingeShear]:
    beam, own = estimate.beam, estimate.beam.spans[estimate.span]
    if not framed(beam, estimate.span) or not estimate.demands:
        return []
    stress = PROBABLE_STRESS if beam.special else 1.0
    strengths = {
        (side, face): estimate.bending(
            face, own.bars(face).zones[2 * side], own.bars(opposite(face)).zones[2 * side], stress=stress
        ).moment
        for side in (0, 1)
        for face in FACES
    }
    return hinge_shears(beam, estimate.demands, 1.01 * sway_shear(beam, estimate.span, strengths))


def _stretches(estimate: Estimate, ends: bool) -> list[tuple[float, float]]:
    """Where the end zones' callout rules, or the middle's."""
    beam, span = estimate.beam, estimate.span
    (start, end), clear = beam.faces(span), beam.clear(span)
    zone = max(clear / (2 if beam.cantilever(span) else 4), beams.hinge_length(estimate.profile.h) * beam.ductile)
    left, right = (min(zone, clear / 2) * (support.kind != "free") for support in beam.supports[span : span + 2])
    return (
        [(start, start + left), (end - right, end)][not left : 1 + bool(right)]
        if ends
        else [(start + left, end - right)]
    )


def _need(estimate: Estimate, size: BarSize, ends: bool) -> _Need:
    beam, demands, web = estimate.beam, estimate.demands, estimate.shear()
    own, stretches = beam.spans[estimate.span], _stretches(estimate, ends)
    cases = [(demands.shear, web)] if demands else []
    cases += [(case.shear, estimate.shear(case.concrete_counts or not ends)) for case in _hinges(estimate)]
    loads = [(demands.peak(shears, *part), section) for shears, section in cases for part in stretches if demands]
    twist, db = estimate.torsion.rate_for(estimate.twist), min(own.main_sizes).diameter
    asked = 0.0
    if needs := estimate.required:
        asked, hoops = (max(needs.peak(rates, *part) for part in stretches) for rates in (needs.legs, needs.leg))
        twist = max(twist, hoops)
    limits = [_WIDEST, web.spacing_for(web.design(asked)), *(section.spacing_for(vu) for vu, section in loads)]
    if beam.use == "tie-beam":
        limits.append(tie_beams.tie_spacing(min(beam.width, own.section.depth)))
    if twist:
        limits += [beams.torsion_spacing(estimate.torsion.ph), min([*own.side.sizes, *own.main_sizes]).diameter / 0.042]
    if ends and beam.special and framed(beam, estimate.span):
        limits.append(beams.special_hoop_spacing(web.d, db, size.diameter, estimate.edition))
    elif ends and framed(beam, estimate.span):
        limits.append(beams.intermediate_hoop_spacing(web.d, db, size.diameter))
    if any(estimate.leans_on_compression(face, part) for face in FACES for part in range(3)):
        limits.append(columns.tie_spacing(db, size.diameter, min(beam.width, own.section.depth)))
    rate = max(max((section.rate_for(vu) for vu, section in loads), default=0.0) + 2 * twist, asked)
    return _Need(max(rate, web.least_rate), max(twist, web.least_rate / 2 * bool(twist)), min(limits))


def _leg_options(estimate: Estimate, ends: bool) -> list[int | None]:
    """Open first, for the crossties that the code asks. A stated number must hold the bars, and have bars to hold."""
    web, own = estimate.web, estimate.beam.spans[estimate.span]
    rows = []
    for bars in (own.bars(face).zones[part] for face in FACES for part in ((0, 2) if ends else (1,))):
        outer = in_layers(web, bars)[0]
        pitch = row_width(web, outer[0]) / (len(outer) - 1)
        rows.append(tuple((k * pitch, float(size.diameter)) for k, size in enumerate(outer)))
    held = estimate.beam.special or any(estimate.leans_on_compression(f, part) for f in FACES for part in range(3))
    fewest = max(3, holding.legs_needed(rows, beams.HELD_BAR_SPACING) if held else 0)
    return [None, *range(fewest, max(map(len, rows)) + 1)]


def _tie(estimate: Estimate, size: BarSize, ends: bool, closer: float) -> Tie:
    need, options = _need(estimate, size, ends), []
    for legs in _leg_options(estimate, ends):
        widest = min(need.spacing, (legs or 2) * size.area / need.rate, size.area / (need.leg_rate or 1e-9))
        options.append(Tie(size, max(site_spacing(widest * closer), LEAST_SPACING), legs))
    # Crossties are added only to open the spacing up to what can be concreted with ease.
    return max(options, key=lambda tie: min(tie.spacing, 100))


def stirrups(estimate: Estimate, size: BarSize, closer: float) -> Ties:
    """`closer` scales the spacing that the estimate allows."""
    ends, middle = (_tie(estimate, size, at_ends, closer) for at_ends in (True, False))
    if middle.spacing < ends.spacing or (middle.legs or 2) > (ends.legs or 2):
        ends = Tie(size, min(ends.spacing, middle.spacing), max(ends.legs or 0, middle.legs or 0) or None)
    return Ties(ends, middle)


def side_bars(cuts: CutOffs, more_pairs: int) -> Bars:
    """For torsion and as skin steel. One callout serves the line, so that they run through its inner supports."""
    beam, pairs, area = cuts.beam, 0, 0.0
    for estimate in cuts.estimates:
        between = estimate.profile.h - 2 * (cuts.web.inset + cuts.web.db / 2)
        if total := estimate.torsion.bars_for(estimate.twist):
            pairs = max(pairs, math.ceil(between / beams.TORSION_BAR_SPACING) - 1)
            area = max(area, total - 2 * estimate.torsion.face_share(estimate.twist, math.inf))
        if estimate.required and (total := float(estimate.required.around.max())):
            pairs = max(pairs, math.ceil(between / beams.TORSION_BAR_SPACING) - 1)
            area = max(area, total * 2 * estimate.torsion.y1 / estimate.torsion.ph)
        if estimate.profile.h > beams.SKIN_DEPTH:
            pairs = max(pairs, math.ceil(between / spacing.crack_control_spacing(beam.fy, cuts.web.inset)) - 1)
    pairs += more_pairs
    room = min(support.width or math.inf for support in (beam.supports[0], beam.supports[-1]))
    developed = [
        size
        for size in _SIDE_SIZES
        if size.diameter <= cuts.web.db
        and lengths.development_length(cuts.bond(size, "side", 0, 1e3), "general", cuts.edition)
        <= room - beam.cover - _BEHIND_HOOKS
    ] or list(_SIDE_SIZES[:1])
    size = next((size for size in developed if 2 * pairs * size.area >= 0.8 * area), developed[-1])
    return Bars((size,) * (2 * pairs))
