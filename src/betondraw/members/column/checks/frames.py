"""Columns of intermediate and special moment frames: 18.4.3, 18.7 and 18.8.3."""

from __future__ import annotations

import math
from typing import Any

from betondraw.common.checks import restraint
from betondraw.common.checks.ledger import Place
from betondraw.core.callouts import BarSize, site_spacing
from betondraw.core.geometry.vectors import Z, round_down
from betondraw.members.column.checks.placed_storey import PlacedStorey
from betondraw.members.column.model import Storey
from betondraw.sni import columns


def _spacing(storey: PlacedStorey, detail: str, clause: str, start: float, end: float, limit: float) -> float:
    gap, at = (storey.spiral_pitch(), (start + end) / 2) if storey.spirals else _widest(storey, start, end)
    storey.place(detail, at).most("hoop-spacing", clause, limit, gap, cure="spacing", spacing=site_spacing(limit))
    return gap


def _widest(storey: PlacedStorey, start: float, end: float) -> tuple[float, float]:
    gap, at = storey.survey.widest_gap(start, end)
    return gap, at[Z]


def confinement_rate(storey: PlacedStorey, given: Storey, core: list[float], size: BarSize, direction: int) -> float:
    """The Ash/s that the legs along `direction` must give, in the section of `given`."""
    fyt, ach, width = storey.column.fyt, core[0] * core[1], core[1 - direction]
    rate = columns.confinement_area(width, given.section.area, ach, given.fc, fyt, size.diameter, storey.survey.edition)
    if not storey.high_axial:
        return rate
    held = max(len(storey.bars), 4)  # all of them, or else that is an error of its own
    return max(rate, columns.high_axial_ratio(storey.given.most_axial, ach, given.fc, fyt, held) * width)


def _confinement(storey: PlacedStorey, place: Place, start: float, end: float, gap: float, **how: Any) -> None:
    """Ash each way, or the volume of rings (Table 18.7.5.4)."""
    survey, column = storey.survey, storey.column
    if not (sets := survey.sets_between(start, end)):
        return
    given = column.storeys[column.jointed_as(storey.index)] if start >= storey.soffit else storey.given
    size = min(survey.hoop(ties).size for ties in sets)
    core = [high - low for low, high in restraint.hoop_bounds(survey, sets[0])]
    if given.section.round:
        least = columns.spiral_ratio(
            given.section.area, math.pi * max(core) ** 2 / 4, given.fc, column.fyt, special=True
        )
        if storey.high_axial:
            ach = math.pi * max(core) ** 2 / 4
            least = max(least, columns.high_axial_ratio(storey.given.most_axial, ach, given.fc, column.fyt, None))
        closer = round_down(4 * size.area / (max(core) * least), 5)
        place.least(
            "spiral-ratio", "18.7.5.4", 100 * least, 400 * size.area / (max(core) * gap), "%", spacing=closer, **how
        )
        return
    for direction in (0, 1):
        rate = confinement_rate(storey, given, core, size, direction)
        area = survey.least_leg_area(start, end, direction)
        legs, closer = math.ceil(rate * gap / size.area), round_down(area / rate, 5)
        place.least("confinement", "18.7.5.4", rate * gap, area, "mm²", legs=legs, size=size, spacing=closer, **how)


def _every_bar_held(storey: PlacedStorey, place: Place, start: float, end: float, hx: float) -> None:
    """By a hoop's corner or a seismic hook (18.7.5.2(f))."""
    rule, cage = "high-axial-confinement", storey.survey.cage
    place.most(rule, "18.7.5.2", columns.HIGH_AXIAL_HX, hx, cure="high-axial")
    for ties in storey.kinds_of_set(start, end):
        loose = sum(not bar.held for row in storey.faces(ties) for bar in row)
        loose += sum(arc.turn < columns.SEISMIC_TURN for index in ties.sets[1:] for arc in cage.bars[index].path.arcs)
        place.most(rule, "18.7.5.2", 0, loose, "", cure="high-axial")


def _confined(storey: PlacedStorey, detail: str, start: float, end: float, hx: float) -> float:
    """A stretch that must be hooped like an end zone; gives the widest hx met so far."""
    place = storey.place(detail, (start + end) / 2)
    if not storey.given.section.round and detail != "joint":
        hx = max((restraint.widest_hold(storey.faces(ties)) for ties in storey.kinds_of_set(start, end)), default=hx)
        place.most("held-spacing", "18.7.5.2", columns.MOST_HX, hx, cure="held-bars")
        if storey.high_axial and detail != "lap":
            _every_bar_held(storey, place, start, end, hx)
    limit = columns.special_hoop_spacing(storey.diameters[0], storey.least_side, hx)
    gap = _spacing(storey, detail, {"joint": "18.8.3.1", "lap": "18.7.4.3"}.get(detail, "18.7.5.3"), start, end, limit)
    if detail != "lap":
        _confinement(storey, place, start, end, gap)
    return hx


def _among_hooks(storey: PlacedStorey) -> None:
    """The joint above the first bend of a hook, where a tie that finds no room is left out."""
    start, end = storey.tied_to, storey.top - storey.column.cover
    if end - start <= storey.given.ties.ends.spacing:
        return
    place = storey.place("among-hooks", (start + end) / 2)
    if storey.index + 1 == len(storey.column.storeys) or not storey.survey.sets_between(start, end):
        place.say("note", "confinement", "18.8.3.1", "note.among-hooks", length=end - start)
    else:
        gap = _widest(storey, start, end)[0]
        _confinement(storey, place, start, end, gap, severity="warning", cure="among-hooks")


def _special(storey: PlacedStorey, lo: float) -> None:
    section, place, clear = storey.given.section, storey.place(), storey.given.clear
    place.least("column-side", "18.7.2.1", columns.SPECIAL_LEAST_SIDE, storey.least_side)
    place.least(
        "column-aspect",
        "18.7.2.1",
        columns.SPECIAL_LEAST_ASPECT,
        storey.least_side / max(section.width, section.depth),
        "",
    )
    place.most("thick-cover", "18.7.5.7", columns.MOST_PLAIN_COVER, storey.column.cover)
    hx = _confined(storey, "foot", storey.floor, storey.floor + lo, 0.0)
    hx = _confined(storey, "head", storey.soffit - lo, storey.soffit, hx)
    _confined(storey, "joint", storey.soffit, storey.tied_to, hx)
    _among_hooks(storey)
    for start, end in storey.survey.lap_stretches():
        if storey.floor <= (start + end) / 2 < storey.top:
            _confined(storey, "lap", start, end, hx)
            clearance = min(start - storey.floor, storey.soffit - end)
            storey.place("lap", (start + end) / 2).least(
                "lap-position", "18.7.4.3", clear / 4, clearance, cure="lap-in-middle-half"
            )
    _spacing(storey, "", "18.7.5.5", storey.floor, storey.soffit, columns.special_middle_spacing(storey.diameters[0]))


def check_storey(storey: PlacedStorey) -> None:
    section, survey = storey.given.section, storey.survey
    lo = min(
        columns.end_zone_length(storey.given.clear, max(section.width, section.depth), survey.edition),
        storey.given.clear,
    )
    if storey.column.special:
        _special(storey, lo)
    elif sets := survey.sets_between(storey.floor, storey.soffit):
        limit = columns.intermediate_hoop_spacing(
            storey.diameters[0], survey.hoop(sets[0]).size.diameter, storey.least_side
        )
        for detail, start in (("foot", storey.floor), ("head", storey.soffit - lo)):
            _spacing(storey, detail, "18.4.3.3", start, start + lo, limit)
        storey.place("foot", sets[0].station).most("first-hoop", "18.4.3.4", limit / 2, sets[0].station - storey.floor)
        reaches = (
            section.width / 2 + max(bar.at[0] for bar in storey.bars),
            section.depth / 2 + max(bar.at[1] for bar in storey.bars),
        )
        d = columns.ROUND_DEPTH * section.width if section.round else min(reaches)
        _spacing(
            storey,
            "",
            "18.4.3.5",
            storey.floor,
            storey.soffit,
            columns.intermediate_middle_spacing(limit, d, survey.edition),
        )
