"""How much longitudinal steel a storey has: 10.6.1, 10.7.3 and 18.7.4, and against what was called for."""

from __future__ import annotations

from collections.abc import Iterable

from betondraw.core.cage import CutBar
from betondraw.core.geometry.vectors import round_up
from betondraw.core.rules import Rule
from betondraw.members.column.checks.placed_storey import PlacedStorey
from betondraw.sni import columns


def _area(bars: Iterable[CutBar]) -> float:
    return sum(bar.bars.size.area for bar in bars)


def _check_called_for(storey: PlacedStorey) -> None:
    """At the foot the bars come from below and may be of another size, so there they are only counted."""
    called = storey.given.bars
    at_foot = storey.survey.working(storey.floor - 1)  # those that cross the floor
    storey.place("head", storey.head).least(Rule.CALLED_FOR, "", called.area, _area(storey.bars), "mm²")
    storey.place("foot", storey.foot).least(Rule.CALLED_FOR, "", len(called), len(at_foot), "")


def _check_laps(storey: PlacedStorey, most_percent: float) -> None:
    """The limit is there so that concrete can be placed, and all bars are lapped at one level (R10.6.1.1)."""
    for start, end in storey.survey.lap_stretches():
        middle = (start + end) / 2
        if storey.floor <= middle < storey.soffit:
            percent = 100 * _area(storey.survey.cut(middle)) / storey.given.section.area
            place = storey.place("lap", middle)
            place.most(
                Rule.MOST_STEEL, "10.6.1.1 lap", most_percent, percent, "%", severity="warning", cure="lap-steel"
            )


def check_storey(storey: PlacedStorey) -> None:
    """At its foot and its head, and where its bars lap."""
    _check_called_for(storey)
    column = storey.column
    section = storey.given.section
    place = storey.place()
    areas = (_area(storey.bars), _area(storey.survey.working(storey.foot)))
    percents = [100 * area / section.area for area in areas]
    least = columns.LEAST_RATIO
    place.least(
        Rule.LEAST_STEEL,
        "10.6.1.1",
        100 * least,
        min(percents),
        "%",
        cure="column-steel",
        area=round_up(least * section.area, 1),
    )
    most_percent = 100 * columns.most_ratio(column.probable_hinges)
    place.most(Rule.MOST_STEEL, "18.7.4.1" if column.probable_hinges else "10.6.1.1", most_percent, max(percents), "%")
    _check_laps(storey, most_percent)
    in_round_hoops = column.special and section.round
    fewest = columns.fewest_bars(storey.given.spiral, in_round_hoops)
    place.least(Rule.BAR_COUNT, "18.7.4.2" if in_round_hoops else "10.7.3.1", fewest, len(storey.bars), "")
