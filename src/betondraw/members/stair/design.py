"""The bars of a stair: the lightest callouts that pass, each estimated first and then placed."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

from betondraw.common.design.callouts import Entry
from betondraw.common.design.trial import Placing, Trial, best_of, strays, verdict
from betondraw.core.callouts import BarSize, Tie
from betondraw.core.findings import phrase
from betondraw.core.geometry.vectors import round_down, round_up
from betondraw.core.member import Face
from betondraw.members.stair.detail.concrete import seated
from betondraw.members.stair.model import Part, Stair
from betondraw.members.stair.strength import METRE, Slab, Span
from betondraw.sni import beams, one_way, spacing
from betondraw.sni.editions import Edition

_SIZES = tuple(map(BarSize, (10, 13, 16, 19, 22, 25)))
_SPACINGS = tuple(map(float, range(250, 99, -25)))
_HANDLING = 25.0  # mm² of steel that one more bar to cut and fix is worth
_MOST_THICKER = 200  # mm that are tried on a stair that no bars can mend


def _with_distribution(stair: Stair, edition: Edition) -> Stair:
    if "distribution" not in stair.designed:
        return stair
    thickest = max(stair.waist, stair.landing_thickness)
    for size in _SIZES:
        most = METRE * size.area / one_way.least_steel(thickest, stair.grade(size), edition)
        if most >= _SPACINGS[-1]:
            break
    return replace(stair, distribution=Tie(size, min(round_down(most, 25), _SPACINGS[0])))


def _slab(stair: Stair, part: Part, face: Face, edition: Edition) -> Slab:
    bars = stair.bars(face)
    d, area = part.thickness - stair.cover - bars.size.diameter / 2, METRE * bars.size.area / bars.spacing
    return Slab(part.thickness, d, area, stair.grade(bars.size), stair.fc, edition)


def _strong(stair: Stair, spans: Sequence[Span], face: Face, edition: Edition) -> bool:
    """In all that the bars of a face decide, but stiffness."""
    for span, part in [(own, part) for own in spans for part in own.flight.parts]:
        slab = _slab(stair, part, face, edition)
        widest = min(one_way.main_spacing(slab.h, edition), spacing.crack_control_spacing(slab.fy, stair.cover))
        if (
            slab.area < one_way.least_steel(slab.h, slab.fy, edition)
            or stair.bars(face).spacing > widest
            or slab.d <= 0
        ):
            return False
        found, strain = slab.bending, beams.least_tension_strain(slab.fy, edition)
        if found.design < (span.moment(part, face) or 0) or found.strain < strain:
            return False
    return True


def _weight(bars: Tie) -> float:
    return (bars.size.area + _HANDLING) / bars.spacing


def _with_top(stair: Stair, spans: Sequence[Span], edition: Edition) -> Stair | None:
    """The lightest top bars that stand in every lane of the bottom ones, or in every second."""
    if "main_top" not in stair.designed:
        return stair
    main = stair.main
    sizes = {main.size, *(size for size in stair.preferred or _SIZES if size < main.size)}
    options = (Tie(size, k * main.spacing) for size in sorted(sizes) for k in (1, 2))
    tried = (replace(stair, main_top=top) for top in sorted(options, key=_weight) if top.spacing <= _SPACINGS[0])
    return next((own for own in tried if _strong(own, spans, "top", edition)), None)


def _stiff(stair: Stair, span: Span, edition: Edition) -> bool:
    flight = span.flight
    thick = min(part.thickness for part in flight.parts) >= one_way.least_thickness(flight.span, 0, False, stair.fy)
    if thick or not stair.loads:
        return True
    found, (live, later) = (
        span.deflection({p: _slab(stair, p, "bottom", edition) for p in flight.parts}),
        span.deflection_limits(),
    )
    return found.live <= live and found.later <= later


def _likely(stair: Stair, edition: Edition, *, stiff: bool = True) -> Iterator[Stair]:
    """The lightest spacing of each size that should pass: preferred sizes first, then by weight."""
    plain = any(size.plain for size in stair.preferred)
    found = []
    for size in dict.fromkeys(stair.preferred + _SIZES * (not plain)):
        sized = seated(replace(stair, main=Tie(size, _SPACINGS[0])), edition)
        spans = [Span(sized, flight, edition) for flight in sized.flights]
        for own in (replace(stair, main=Tie(size, apart)) for apart in _SPACINGS):
            enough = _strong(own, spans, "bottom", edition) and all(not stiff or _stiff(own, s, edition) for s in spans)
            if enough and (whole := _with_top(own, spans, edition)):
                found.append((size not in stair.preferred, _weight(own.main), whole))
                break
    return (own for *_, own in sorted(found, key=lambda one: one[:2]))


def _thicker(stair: Stair, edition: Edition, place: Placing) -> float | None:
    """The least thickness of waist and landing at which some bars pass."""

    def options() -> Iterator[tuple[float, Stair]]:
        thinnest = int(round_up(min(stair.waist, stair.landing_thickness) + 1, 10))
        for h in map(float, range(thinnest, thinnest + _MOST_THICKER, 10)):
            own = replace(stair, waist=max(stair.waist, h), landing_thickness=max(stair.landing_thickness, h))
            yield from ((h, one) for one in islice(_likely(_with_distribution(own, edition), edition), 1))

    return next((h for h, own in islice(options(), 4) if not place(own).errors), None)


def design_stair(given: Stair, edition: Edition, place: Placing) -> Trial:
    stair = _with_distribution(given, edition)
    if "main" not in stair.designed:
        return place(stair)
    # Where nothing passes, the nearest attempt is at least strong enough, if any is.
    last_resort = replace(stair, main=Tie(max(stair.preferred, default=_SIZES[2]), _SPACINGS[-1]))
    options = list(_likely(stair, edition)) or list(_likely(stair, edition, stiff=False))[:1] or [last_resort]
    trial = best_of(map(place, [option]) for option in options)
    thickness = _thicker(given, edition, place) if trial.errors else None
    cure = phrase("cure.stair-thicker", thickness=thickness) if thickness else None
    chosen = trial.cage.member
    assert isinstance(chosen, Stair)
    return trial.saying(verdict(trial, cure), *strays(stair.preferred, [chosen.main.size]))


def _callouts(stair: Stair) -> dict[str, str]:
    """Those that were chosen, as the keys of a project file."""
    callouts = {"main": stair.main, "main_top": stair.bars("top"), "distribution": stair.distribution}
    return {key: str(bars) for key, bars in callouts.items() if key in stair.designed}


def written_back(stair: Stair, entry: Entry) -> Entry:
    """Its entry in the project, with the callouts that were chosen for it."""
    return {**entry, **_callouts(stair)}
