"""Chooses a column stack's bars: one size, the least steel that passes every check once it is placed."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import combinations

from betondraw.common.design.trial import (
    Placing,
    Trial,
    best_of,
    cost,
    main_sizes,
    strays,
    tie_sizes,
    uncrowded,
    verdict,
)
from betondraw.common.detail.hooks import bend_radius
from betondraw.common.strength.section import Steel
from betondraw.core.callouts import Bars, BarSize, Tie, Ties
from betondraw.core.findings import Finding, Phrase, phrase
from betondraw.core.geometry.vectors import shifted
from betondraw.core.member import Section
from betondraw.members.column.design import ties as column_ties
from betondraw.members.column.detail.ends import FOOTING_MAT
from betondraw.members.column.detail.layout import Layout, layouts
from betondraw.members.column.model import Column, Storey
from betondraw.members.column.strength.storey import StoreyStrength
from betondraw.sni import columns, lengths, spacing
from betondraw.sni.editions import Edition
from betondraw.sni.spacing import GROUND_COVER

_ROUNDS = 4
_SHALLOW_FOOTING = 0.15  # the surcharge on a size that would earn a warning there
_MOST_LAPPED = 0.04  # so that a lap stays within the 8 % of 10.6.1.1
_WIDEST_PITCH, _WIDEST_ROUND_PITCH = 300.0, 250.0
_CLOSER = {"shear", "capacity-shear", "tie-spacing", "hoop-spacing", "least-stirrups", "confinement", "spiral-ratio"}
_CLOSER |= {"joint-ties", "crank-ties", "required-stirrups"}
_NOT_THE_SECTION = {"concrete-grade", "steel-grade", "plain-bars"}


@dataclass
class _Lessons:
    """What the checks of placed steel have taught that the estimate did not know."""

    floors: dict[int, int] = field(default_factory=dict)
    closer: Counter[int] = field(default_factory=Counter)

    def learn(self, column: Column, errors: list[Finding]) -> None:
        found = {(column.storey_at(error.at[2]), error.rule) for error in errors if error.at}
        self.floors |= {
            k: len(column.storeys[k].bars) + 1 for k, rule in found if rule in ("axial-flexure", "slenderness")
        }
        self.closer.update({k for k, rule in found if rule in _CLOSER})


def _estimate(column: Column, storey: Storey, edition: Edition) -> tuple[StoreyStrength, Layout]:
    layout = layouts(replace(column, storeys=(storey,)))[0]
    steel = tuple(Steel(spot.at, spot.size.area, column.fy) for spot in layout.spots)
    return StoreyStrength(column, storey, steel, edition), layout


def _strong(section: StoreyStrength) -> bool:
    most = section.edition.most_magnifier or math.inf
    return all(load.usage <= 1 and load.magnifier <= most for load in section.loaded())


@lru_cache(maxsize=1024)
def _count(column: Column, size: BarSize, floor: int, edition: Edition) -> tuple[int, bool]:
    """The fewest bars for a column of one storey, and whether they will do. A square has like faces."""
    storey, db = column.storeys[0], size.diameter
    shape = storey.section
    step = 4 if shape.width == shape.depth and not shape.round else 2
    high = column.special and columns.high_axial(storey.most_axial, shape.area, storey.fc, edition)
    most = min(columns.most_ratio(column.special), _MOST_LAPPED if column.splice == "lap" else 1) * shape.area
    least = max(columns.LEAST_RATIO * shape.area, storey.steel.area if storey.steel else 0.0)
    pitch = spacing.gap_in_column(db, column.aggregate) + db

    def having(count: int) -> tuple[StoreyStrength, Layout]:
        return _estimate(column, replace(storey, bars=Bars((size,) * count)), edition)

    def layout(count: int) -> Layout:
        return layouts(replace(column, storeys=(replace(storey, bars=Bars((size,) * count)),)))[0]

    def crowded(count: int) -> bool:
        inner = (shifted(spot.at, spot.inward, db * (column.splice == "lap")) for spot in layout(count).spots)
        return count * size.area > most or min(math.dist(*pair) for pair in combinations(inner, 2)) < pitch

    def sparse(count: int) -> bool:
        if shape.round:
            wide = math.pi * (shape.width - 2 * column.cover) / count > _WIDEST_ROUND_PITCH
        else:
            wide = column_ties.widest_pitch(layout(count)) > (columns.HIGH_AXIAL_HX if high else _WIDEST_PITCH)
        return wide or count < floor or count * size.area < least

    counts = range(6 if shape.round else 4, 101, step)
    counts = counts[: max(bisect_left(counts, True, key=crowded), 1)]
    fitting = counts[bisect_left(counts, True, key=lambda count: not sparse(count)) :]
    if fitting and _strong(having(fitting[0])[0]):
        return fitting[0], not crowded(fitting[0])
    index = bisect_left(fitting, True, key=lambda count: _strong(having(count)[0]))
    return (fitting[index], True) if index < len(fitting) else (counts[-1], False)


def _sized_with(
    column: Column, size: BarSize, tie: BarSize, lessons: _Lessons, edition: Edition
) -> tuple[Column, bool]:
    storeys: list[Storey] = []
    enough, loose = True, Tie(tie, 150.0)
    for index, storey in reversed(list(enumerate(column.storeys))):
        storey = replace(storey, ties=Ties(loose, loose)) if "ties" in storey.designed else storey
        if "bars" in storey.designed:
            # No fewer than above, so that every bar has one under it to lap with.
            above = len(storeys[-1].bars) if storeys and storeys[-1].section == storey.section else 0
            alone = replace(column, storeys=(replace(storey, name=""),))
            count, will_do = _count(
                alone, size, max(above, lessons.floors.get(index, 0), math.ceil(storey.least_area / size.area)), edition
            )
            storey, enough = replace(storey, bars=Bars((size,) * count)), enough and will_do
        if "ties" in storey.designed:
            closer = 0.85 ** lessons.closer[index]
            storey = replace(storey, ties=column_ties.ties(*_estimate(column, storey, edition), tie, closer))
        storeys.append(storey)
    return replace(column, storeys=tuple(reversed(storeys))), enough


def _sized(column: Column, size: BarSize, lessons: _Lessons, edition: Edition) -> tuple[Column, bool]:
    """With the thinnest ties that are not crowded; and whether the estimate says that it will do."""
    sizes = tie_sizes(column.preferred.ties)
    thinnest = max(columns.least_tie_size(size.diameter), column.preferred.thinnest_tie)

    def option(tie: BarSize) -> tuple[tuple[Column, bool], float, bool]:
        sized = _sized_with(column, size, tie, lessons, edition)
        spacings = (storey.ties.ends.spacing for storey in sized[0].storeys if "ties" in storey.designed)
        return sized, min(spacings, default=math.inf), tie in column.preferred.ties

    return uncrowded(map(option, [own for own in sizes if own.diameter >= thinnest] or sizes[-1:]))


def _too_thick(column: Column, size: BarSize, edition: Edition) -> bool:
    """For the footing and the roof's joint that it must hook into, or for a lap in the middle half."""
    db, roof = size.diameter, column.storeys[-1]
    foot = lengths.hook_development_length(db, column.fy, column.storeys[0].fc, edition, covered=True)
    head = lengths.hook_development_length(db, column.fy, roof.fc, edition, tied=True)
    lap = lengths.lap_length(lengths.Bond(db, column.fy, column.fc, column.cover + 10, 4 * db), "general", edition)
    room = min(storey.clear for storey in column.storeys) / (2 if column.special else 1.2)
    return (
        foot > column.footing - 100 or head > roof.joint - column.cover - 10 or (column.splice == "lap" and lap > room)
    )


def _lacks_compression_length(column: Column, size: BarSize, edition: Edition) -> bool:
    """In the footing, above the bend of its foot (25.4.9)."""
    straight = column.footing - GROUND_COVER - FOOTING_MAT - bend_radius(size) - size.diameter / 2
    return lengths.compression_development_length(size.diameter, column.fy, column.storeys[0].fc, edition) > straight


def _ranked(column: Column, edition: Edition) -> Iterator[tuple[BarSize, bool]]:
    """Sizes from the likeliest, each with whether the estimate says that it will do. Preferred ones come first."""
    given = {size for storey in column.storeys if "bars" not in storey.designed for size in storey.bars.sizes}
    preferred = column.preferred.bars or tuple(sorted(given)[-1:])
    choosing = any("bars" in storey.designed for storey in column.storeys)
    first = [size for size in preferred if column.preferred.allows(size) or not choosing]
    for group in (first, [size for size in main_sizes(preferred) if size not in first and choosing]):
        rows = []
        for size in group:
            sized, enough = _sized(column, size, _Lessons(), edition)
            thick = size.diameter > column.preferred.thickest or _too_thick(column, size, edition)
            price = sum(s.height * (cost(s.bars) + _tie_steel(s)) for s in sized.storeys)
            price *= 1 + _SHALLOW_FOOTING * _lacks_compression_length(column, size, edition)
            rows.append(
                (
                    not enough,
                    thick,
                    size.diameter * thick,
                    size in column.preferred.avoided,
                    price * (1 if enough else -1),
                    size,
                )
            )
        yield from ((row[-1], not row[0]) for row in sorted(rows))


def _tie_steel(storey: Storey) -> float:
    """Roughly, as an area along the column: more bars need more crossties."""
    legs = 2 if storey.section.round else max(2.0, len(storey.bars) / 8 + 1.5)
    rates = (tie.size.area / tie.spacing for tie in storey.ties.both)
    return legs * (storey.section.width + storey.section.depth) * sum(rates) / 2


def _rounds(column: Column, size: BarSize, hopeful: bool, edition: Edition, place: Placing) -> Iterator[Trial]:
    lessons, seen = _Lessons(), set()
    for _ in range(_ROUNDS if hopeful else 1):
        if (sized := _sized(column, size, lessons, edition)[0]) in seen:
            return
        seen.add(sized)
        trial = place(sized)
        yield trial
        lessons.learn(sized, trial.errors)


def _best(column: Column, edition: Edition, place: Placing) -> Trial:
    return best_of(_rounds(column, size, hopeful, edition, place) for size, hopeful in _ranked(column, edition))


def _enlarged(column: Column, by: float) -> Column:
    sections = (Section(s.section.width + by, s.section.depth + by, s.section.round) for s in column.storeys)
    return replace(column, storeys=tuple(replace(s, section=own) for s, own in zip(column.storeys, sections)))


def _larger_section(column: Column, failed: Trial, edition: Edition, place: Placing) -> Phrase | None:
    """One that has been designed and checked in full."""
    # Required areas hold only for the section that they were found for.
    if all(error.rule in _NOT_THE_SECTION for error in failed.errors) or any(s.steel for s in column.storeys):
        return None

    def likely(by: int) -> bool:
        larger = _enlarged(column, by)
        return any(enough and not _too_thick(larger, size, edition) for size, enough in _ranked(larger, edition))

    steps = range(50, 801, 50)
    for by in steps[bisect_left(steps, True, key=likely) :][:3]:
        if not _best(larger := _enlarged(column, by), edition, place).errors:
            return phrase(
                "cure.larger-section", section=", ".join(dict.fromkeys(str(s.section) for s in larger.storeys))
            )
    return None


def design_column(column: Column, edition: Edition, place: Placing) -> Trial:
    if not any(storey.designed for storey in column.storeys):
        return place(column)
    trial = _best(column, edition, place)
    chosen, preferred = trial.cage.member, column.preferred
    assert isinstance(chosen, Column)
    bars = (storey.bars.sizes[0] for storey in chosen.storeys if "bars" in storey.designed)
    ties = (storey.ties.ends.size for storey in chosen.storeys if "ties" in storey.designed)
    larger = _larger_section(column, trial, edition, place) if trial.errors else None
    return trial.saying(verdict(trial, larger), *strays(preferred.bars, bars), *strays(preferred.ties, ties))
