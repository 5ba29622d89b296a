"""Chooses a beam line's bars: one main size, the least steel that passes every check once it is placed."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import product

from betondraw.common.design.trial import (
    Placing,
    Trial,
    best_of,
    cost,
    main_sizes,
    mentions,
    strays,
    tie_sizes,
    uncrowded,
    verdict,
)
from betondraw.core.callouts import Bars, BarSize, FaceBars, Tie, Ties
from betondraw.core.findings import Finding, Phrase, phrase
from betondraw.core.member import FACES, Face, Section, opposite
from betondraw.members.beam.design import web as beam_web
from betondraw.members.beam.design.bars import SpanBars, Spot
from betondraw.members.beam.detail.chains import Zone, as_placed
from betondraw.members.beam.detail.concrete import Web
from betondraw.members.beam.detail.cutoffs import CutOffs
from betondraw.members.beam.detail.estimate import Estimate, in_layers
from betondraw.members.beam.model import Beam
from betondraw.sni import beams, lengths
from betondraw.sni.editions import Edition

_ROUNDS = 5
_THINNEST = BarSize(10)  # only where nothing thicker can be anchored
_MORE_BARS = {"flexure", "cut-off", "least-steel", "crack-control", "moment-ratio", "continuous-steel", "integrity"}
_MORE_BARS |= {"steel-into-support", "past-inflection", "torsion", "torsion-bar-spacing", "required-steel"}
_CLOSER = {"shear", "capacity-shear", "stirrup-spacing", "hoop-spacing", "least-stirrups", "cut-off-shear", "torsion"}
_CLOSER |= {"required-stirrups", "required-hoops"}
_NOT_THE_SECTION = {"concrete-grade", "steel-grade", "plain-bars", "joint-depth"}


@dataclass
class _Lessons:
    """What the checks of placed steel have taught that the estimate did not know."""

    floors: dict[int, dict[Spot, int]] = field(default_factory=dict)
    closer: dict[int, float] = field(default_factory=dict)
    side_pairs: int = 0

    def _more(self, beam: Beam, span: int, face: Face, part: int, share: float = 0.0) -> None:
        count = len(beam.spans[span].bars(face).zones[part])
        self.floors.setdefault(span, {})[face, part] = count + max(1, round(share * count))

    def learn(self, beam: Beam, errors: list[Finding]) -> None:
        tight, sparse = set(), False
        for error in (error for error in errors if error.at):
            x = error.at[0] if error.at else 0.0
            span = beam.span_at(x)
            part = sum(x > beam.zone(span, k)[1] for k in (0, 1))
            face = next((face for face in FACES if mentions(error.where, f"place.{face}")), None)
            if face and error.rule in _MORE_BARS:
                counts = [len(bars) for bars in beam.spans[span].bars(face).zones]
                # Beside a cut-off it is the bars that run on which fall short.
                inner = (
                    beam.faces(span)[0] + 100 < x < beam.faces(span)[1] - 100 and abs(x - sum(beam.faces(span)) / 2) > 1
                )
                beside = counts.index(min(counts)) if error.rule in ("cut-off", "crack-control") and inner else part
                self._more(beam, span, face, beside)
            elif face and error.clause == "9.3.3.1":
                self._more(beam, span, opposite(face), part)
            elif error.rule in _CLOSER and error.clause != "22.7.7.1":
                tight.add(span)
            elif error.rule in ("skin-steel", "torsion-bar-spacing"):
                sparse = True
            elif error.rule in ("deflection", "live-deflection"):
                for own, zone in product(FACES, range(3)):
                    if own == "top" or zone == 1:
                        self._more(beam, span, own, zone, 0.25)
        self.closer |= {span: self.closer.get(span, 1.0) * 0.85 for span in tight}
        self.side_pairs += sparse


def _with(beam: Beam, key: str, values: list[FaceBars] | list[Ties] | list[Bars]) -> Beam:
    """The beam with one callout set on every span, if that callout is left to design."""
    if key not in beam.designed:
        return beam
    return replace(beam, spans=tuple(replace(span, **{key: value}) for span, value in zip(beam.spans, values)))  # type: ignore[arg-type]


def _tied(beam: Beam, tie: BarSize, lessons: _Lessons, edition: Edition) -> Beam:
    if "stirrups" not in beam.designed:
        return beam
    estimates = CutOffs(Web(beam), edition).estimates
    return _with(beam, "stirrups", [beam_web.stirrups(e, tie, lessons.closer.get(e.span, 1.0)) for e in estimates])


def _sized_with(beam: Beam, size: BarSize, tie: BarSize, lessons: _Lessons, edition: Edition) -> tuple[Beam, bool]:
    count, pair, loose = len(beam.spans), Bars((size, size)), Tie(tie, 200.0)
    beam = _with(beam, "stirrups", [Ties(loose, loose)] * count)
    for face in FACES:
        beam = _with(beam, face, [FaceBars(pair, pair, pair)] * count)
    beam = _with(beam, "side", [beam_web.side_bars(CutOffs(Web(beam), edition), lessons.side_pairs)] * count)
    web = Web(beam)
    spans = [SpanBars(web, span, size, lessons.floors.get(span, {}), edition) for span in range(count)]
    for face in FACES:
        beam = _with(beam, face, [span.face(face) for span in spans])
    beam = _tied(beam, tie, lessons, edition)
    # The callouts say what is placed: bars that cannot be cut off are called out where they run.
    cuts = CutOffs(Web(beam), edition)
    for face in FACES:
        zones = as_placed(cuts, face)
        beam = _with(beam, face, [FaceBars(*(zones[Zone(span, part)] for part in range(3))) for span in range(count)])
    return _tied(beam, tie, lessons, edition), all(span.enough for span in spans)


def _sized(beam: Beam, size: BarSize, lessons: _Lessons, edition: Edition) -> tuple[Beam, bool]:
    """With the thinnest stirrups that are not crowded; and whether the estimate says that it will do."""

    def option(tie: BarSize) -> tuple[tuple[Beam, bool], float, bool]:
        sized = _sized_with(beam, size, tie, lessons, edition)
        spacings = (span.stirrups.ends.spacing for span in sized[0].spans if "stirrups" in beam.designed)
        return sized, min(spacings, default=math.inf), tie in beam.preferred.ties

    return uncrowded(map(option, tie_sizes(beam.preferred.ties)))


def _web_holds(estimate: Estimate) -> bool:
    vu, web = float(estimate.demands.shear.max()) if estimate.demands else 0.0, estimate.shear()
    stress, most = estimate.torsion.stress(vu, estimate.twist * estimate.torsion.counts(estimate.twist), web)
    return stress <= most


def _too_thick(beam: Beam, size: BarSize, edition: Edition) -> bool:
    """For the supports that it must hook into or pass through."""
    db = size.diameter
    for index, support in enumerate(beam.supports):
        joint = beam.special and support.kind == "column"
        if support.kind == "free" or beam.pinned(index):
            continue
        if 0 < index < len(beam.spans):
            needs: float = beams.JOINT_DIAMETERS * db * (beam.special and beam.clamped(index))
        elif joint:
            needs = lengths.joint_hook_development_length(db, beam.fy, beam.fc) + beam.cover + 10
        else:
            covered = support.kind != "column" or (support.across or 0) > beam.width
            needs = lengths.hook_development_length(db, beam.fy, beam.fc, edition, covered=covered) + beam.cover + 10
        if needs > support.width:
            return True
    return False


def _price(beam: Beam) -> float:
    """Steel by length, with a surcharge for each further layer: more in SRPMK, whose joints are full of hoops."""
    web, surcharge = Web(beam), 0.2 if beam.special else 0.12
    return sum(
        span.length * share * cost(bars) * (1 + surcharge * (len(in_layers(web, bars)) - 1))
        for span in beam.spans
        for face in FACES
        for share, bars in zip((0.3, 0.4, 0.3), span.bars(face).zones)
    )


def _ranked(beam: Beam, edition: Edition) -> Iterator[tuple[BarSize, bool]]:
    """Sizes from the likeliest, each with whether the estimate says that it will do. Preferred ones come first."""
    given = [size for s in beam.spans for f in FACES if f not in beam.designed for size in s.bars(f).middle.sizes]
    preferred = beam.preferred.bars or tuple(sorted(set(given))[-1:])
    others = [size for size in main_sizes(preferred) if size not in preferred] if beam.designed & {*FACES} else []
    if others and _THINNEST not in preferred:
        others.append(_THINNEST)
    avoided = beam.preferred.avoided
    for group in ([size for size in preferred if size not in avoided], [*others, *avoided.intersection(preferred)]):
        rows = []
        for size in group:
            sized, enough = _sized(beam, size, _Lessons(), edition)
            enough &= all(map(_web_holds, CutOffs(Web(sized), edition).estimates))
            thick = _too_thick(beam, size, edition)
            last = size == _THINNEST or size in avoided
            price = _price(sized) * (1 if enough else -1)
            rows.append((not enough, thick, size.diameter if thick else last, price, size))
        # Of the sizes that seem too thick, only the thinnest is worth placing.
        thinnest = min((row for row in rows if row[1]), default=None)
        yield from ((row[-1], not row[0]) for row in sorted(rows) if not row[1] or row is thinnest)


def _rounds(beam: Beam, size: BarSize, hopeful: bool, edition: Edition, place: Placing) -> Iterator[Trial]:
    lessons, seen = _Lessons(), set()
    for _ in range(_ROUNDS if hopeful else 1):
        if (sized := _sized(beam, size, lessons, edition)[0]) in seen:
            return
        seen.add(sized)
        trial = place(sized)
        yield trial
        lessons.learn(sized, trial.errors)


def _best(beam: Beam, edition: Edition, place: Placing) -> Trial:
    return best_of(_rounds(beam, size, hopeful, edition, place) for size, hopeful in _ranked(beam, edition))


def _enlarged(beam: Beam) -> Iterator[Beam]:
    """By steps of 50 mm, no more than about twice as deep as wide unless it was so already."""
    width, extra = beam.width, 0.0
    for _ in range(30):
        extra += 50
        width += 50 * (beam.top + extra > max(2.0, beam.top / beam.width) * width + 50)
        spans = (replace(span, section=Section(width, span.section.depth + extra)) for span in beam.spans)
        flange = beam.flange if beam.flange and beam.flange.width > width else None
        yield replace(beam, spans=tuple(spans), flange=flange)


def _larger_section(beam: Beam, failed: Trial, edition: Edition, place: Placing) -> Phrase | None:
    """One that has been designed and checked in full."""
    if beam.prestress:
        return phrase("cure.design-prestressed")  # another section would need other tendons
    if beam.setting:
        return phrase("cure.design-in-frame")  # the steel round it was placed for this section
    # Required areas hold only for the section that they were found for.
    if all(error.rule in _NOT_THE_SECTION for error in failed.errors) or any(span.steel for span in beam.spans):
        return None

    def likely(larger: Beam) -> bool:
        return any(enough and not _too_thick(larger, size, edition) for size, enough in _ranked(larger, edition))

    candidates = list(_enlarged(beam))
    first = bisect_left(candidates, True, key=likely)
    for larger in (candidates[k] for k in (first, first + 1, first + 3, first + 6) if k < len(candidates)):
        if not _best(larger, edition, place).errors:
            return phrase("cure.larger-section", section=", ".join(dict.fromkeys(str(s.section) for s in larger.spans)))
    return None


def design_beam(beam: Beam, edition: Edition, place: Placing) -> Trial:
    if not beam.designed:
        return place(beam)
    trial = _best(beam, edition, place)
    chosen = trial.cage.member
    assert isinstance(chosen, Beam)
    bars = (size for s in chosen.spans for f in FACES if f in beam.designed for size in s.bars(f).middle.sizes)
    ties = (span.stirrups.ends.size for span in chosen.spans if "stirrups" in beam.designed)
    larger = _larger_section(beam, trial, edition, place) if trial.errors else None
    return trial.saying(verdict(trial, larger), *strays(beam.preferred.bars, bars), *strays(beam.preferred.ties, ties))
