"""Where along a member its tie sets stand."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise

from betondraw.common.detail.rounding import STEP
from betondraw.core.cage import Coupler
from betondraw.core.callouts import CLOSEST_SPACING, Tie, site_spacing
from betondraw.core.geometry.vectors import round_down, round_up

LEAST_GAP = 45.0  # between two sets, each with crossties on both sides


@dataclass(frozen=True)
class Want:
    """A stretch that needs sets of `tie`. `confining` ones hold the bars as a hinge needs."""

    start: float
    end: float
    tie: Tie
    confining: bool = False

    @property
    def strictness(self) -> tuple[float, bool, int]:
        """Of two zones that meet, the greater has the set on their border."""
        return (-self.tie.spacing, self.confining, self.tie.legs or 0)

    def like(self, other: Want) -> bool:
        """Whether the two ask for the same sets."""
        return (self.tie, self.confining) == (other.tie, other.confining)


def closed_up(tie: Tie, limit: float) -> Tie:
    """The tie at a round spacing of no more than `limit`, unless it is that close already."""
    return tie if tie.spacing <= limit else replace(tie, spacing=max(site_spacing(limit), CLOSEST_SPACING))


def _merged(stretches: Sequence[Want]) -> list[Want]:
    merged: list[Want] = []
    for want in stretches:
        if merged and merged[-1].like(want):
            merged[-1] = replace(merged[-1], end=want.end)
        else:
            merged.append(want)
    return merged


def _governing(wants: Sequence[Want], start: float, end: float) -> Want:
    """The closest spacing that any want asks for here, in the stoutest set that any asks for."""
    here = [want for want in wants if want.start <= (start + end) / 2 <= want.end]
    stoutest = max(here, key=lambda want: (want.confining, want.tie.size, want.tie.legs or 0))
    tie = replace(stoutest.tie, spacing=min(want.tie.spacing for want in here))
    return Want(start, end, tie, stoutest.confining)


def _profile(wants: Sequence[Want], first: float, last: float) -> list[Want]:
    wants = [replace(want, start=round_down(want.start, 10), end=round_up(want.end, 10)) for want in wants]
    borders = sorted({first, last, *(at for want in wants for at in (want.start, want.end) if first < at < last)})
    zones = _merged([_governing(wants, start, end) for start, end in pairwise(borders)])
    index = 0
    while index < len(zones) > 1:
        zone = zones[index]
        length = zone.end - zone.start
        other = max((k for k in (index - 1, index + 1) if 0 <= k < len(zones)), key=lambda k: zones[k].strictness)
        looser = zones[other].strictness > zone.strictness
        # A stretch that is too short for a few sets of its own, or would look no different, joins its neighbour.
        if length < LEAST_GAP or (looser and (length < 3 * zone.tie.spacing or zone.tie == zones[other].tie)):
            start = min(zone.start, zones[other].start)
            end = max(zone.end, zones[other].end)
            both = _governing([replace(want, start=start, end=end) for want in (zone, zones[other])], start, end)
            zones[min(index, other) : max(index, other) + 1] = [both]
            zones = _merged(zones)
            index = 0
        else:
            index += 1
    return zones


def _snap(zones: list[Want]) -> None:
    """Lengthens each close zone to whole spacings, at the cost of a looser neighbour."""
    for index in sorted(range(len(zones)), key=lambda i: zones[i].strictness, reverse=True):
        zone = zones[index]
        extra = round_up(zone.end - zone.start, zone.tie.spacing) - (zone.end - zone.start)
        for other in (index + 1, index - 1):
            if 0 <= other < len(zones) and zones[other].strictness < zone.strictness:
                if other > index:
                    zones[index] = replace(zone, end=zone.end + extra)
                    zones[other] = replace(zones[other], start=zone.end + extra)
                else:
                    zones[index] = replace(zone, start=zone.start - extra)
                    zones[other] = replace(zones[other], end=zone.start - extra)
                break


def _gaps(length: float, spacing: float) -> list[float]:
    """The called spacing from both ends, and what is left over in the middle: in two parts, if it is under half."""
    whole = math.floor(length / spacing + 1e-9)
    left_over = round(length - whole * spacing, 6)
    odd = [left_over] if left_over else []
    if left_over and whole and left_over < max(spacing / 2, LEAST_GAP):
        whole -= 1
        half = min(round_up((spacing + left_over) / 2, STEP), spacing)
        odd = [half, spacing + left_over - half]
    return [spacing] * (whole - whole // 2) + odd + [spacing] * (whole // 2)


def _stretch(wants: Sequence[Want], first: float, last: float) -> list[tuple[Want, list[float]]]:
    if last - first < LEAST_GAP:
        middle = max(round_down((first + last) / 2, STEP), first)
        return [(_governing(wants, middle, middle), [middle])]
    zones = _profile(wants, first, last)
    _snap(zones)
    laid = []
    for index, zone in enumerate(zones):
        stations = list(accumulate(_gaps(zone.end - zone.start, zone.tie.spacing), initial=zone.start))
        if index and zones[index - 1].strictness >= zone.strictness:
            del stations[0]
        if index + 1 < len(zones) and zones[index + 1].strictness > zone.strictness:
            del stations[-1]
        laid.append((zone, stations))
    return laid


def lay_out(
    wants: Sequence[Want], first: float, last: float, blocked: Sequence[tuple[float, float]] = (), step: float = 5
) -> list[tuple[Want, list[float]]]:
    """Zones from `first` to `last`, each with its stations, none inside a `blocked` band. The wants cover it all.

    The sets on each side of a band stand on multiples of `step`.
    """
    laid: list[tuple[Want, list[float]]] = []
    for start, end in [*sorted(blocked), (last, last)]:
        if first <= min(start, last):
            for zone, stations in _stretch(wants, first, min(round_down(start, step), last)):
                if laid and laid[-1][0].like(zone):
                    laid[-1] = (replace(laid[-1][0], end=zone.end), laid[-1][1] + stations)
                else:
                    laid.append((zone, stations))
        first = max(first, round_up(max(end, min(start, last) + 1), step))
    return laid


def coupler_bands(couplers: Iterable[Coupler], axis: int, wants: Sequence[Want]) -> list[tuple[float, float]]:
    """Bands that keep hoops off the sleeves, wherever the spacing can straddle one."""
    bands = set()
    for coupler in couplers:
        at = coupler.centre[axis]
        if ties := [want.tie for want in wants if want.start <= at <= want.end]:
            half = round_up(coupler.length / 2 + 1.5 * max(tie.size.diameter for tie in ties), STEP)
            half = min(half, round_down(min(tie.spacing for tie in ties) / 2, STEP))
            bands.add((at - half, at + half))
    return sorted(bands)
