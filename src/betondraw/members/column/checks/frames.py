"""Columns of intermediate and special moment frames: 18.4.3, 18.7 and 18.8.3."""

from __future__ import annotations

import math

from betondraw.common.checks import restraint
from betondraw.common.checks.ledger import Place
from betondraw.core.callouts import BarSize, site_spacing
from betondraw.core.findings import Status
from betondraw.core.geometry.vectors import X, Y, Z, round_down
from betondraw.core.rules import Rule
from betondraw.members.column.checks.placed_storey import PlacedStorey
from betondraw.members.column.model import Storey
from betondraw.sni import columns

# The stretches of a special frame's column that are hooped like an end zone, and the clause for their spacing.
_SPACING_CLAUSES = {"foot": "18.7.5.3", "head": "18.7.5.3", "joint": "18.8.3.1", "lap": "18.7.4.3"}


def _check_spacing(storey: PlacedStorey, detail: str, clause: str, start: float, end: float, limit: float) -> float:
    """Judges the widest spacing between two levels, and returns it."""
    if storey.spirals:
        gap = storey.spiral_pitch()
        level = (start + end) / 2
    else:
        gap, middle = storey.survey.widest_gap(start, end)
        level = middle[Z]
    storey.place(detail, level).most(Rule.HOOP_SPACING, clause, limit, gap, cure="spacing", spacing=site_spacing(limit))
    return gap


def confinement_rate(storey: PlacedStorey, given: Storey, core: list[float], size: BarSize, direction: int) -> float:
    """The Ash/s that the legs along `direction` must give, in the section of `given` (Table 18.7.5.4)."""
    fyt = storey.column.fyt
    ach = core[0] * core[1]
    bc = core[1 - direction]
    rate = columns.confinement_area(bc, given.section.area, ach, given.fc, fyt, size.diameter, storey.survey.edition)
    if not storey.high_axial:
        return rate
    held_bars = max(len(storey.bars), 4)  # all of them, or else that is an error of its own
    return max(rate, columns.high_axial_ratio(storey.given.most_axial, ach, given.fc, fyt, held_bars) * bc)


def check_ring_volume(
    storey: PlacedStorey,
    given: Storey,
    place: Place,
    size: BarSize,
    core: float,
    pitch: float,
    severity: Status = "error",
    cure: str = "",
) -> None:
    """ρs of a spiral or of round hoops, `core` mm across, in the section of `given` (25.7.3.3, Table 18.7.5.4)."""
    column = storey.column
    ach = math.pi * core**2 / 4
    required = columns.spiral_ratio(given.section.area, ach, given.fc, column.fyt, column.special)
    if storey.high_axial:
        required = max(required, columns.high_axial_ratio(storey.given.most_axial, ach, given.fc, column.fyt, None))
    percent = 400 * size.area / (core * pitch)  # ρs = 4 Asp / (Dc s)
    widest_pitch = round_down(4 * size.area / (core * required), 5)
    clause = "18.7.5.4" if column.special else "25.7.3.3"
    place.least(
        Rule.SPIRAL_RATIO, clause, 100 * required, percent, "%", severity=severity, cure=cure, spacing=widest_pitch
    )


def _check_confinement(
    storey: PlacedStorey, place: Place, start: float, end: float, gap: float, severity: Status = "error", cure: str = ""
) -> None:
    """Ash each way, or the volume of rings, of hoops that are `gap` apart (Table 18.7.5.4)."""
    survey = storey.survey
    sets = survey.sets_between(start, end)
    if not sets:
        return
    given = storey.given
    if start >= storey.soffit:
        given = storey.column.storeys[storey.column.jointed_as(storey.index)]
    size = min(survey.hoop(ties).size for ties in sets)
    core = storey.core(sets[0])
    if given.section.round:
        check_ring_volume(storey, given, place, size, max(core), gap, severity, cure)
        return
    for direction in (0, 1):
        rate = confinement_rate(storey, given, core, size, direction)
        area = survey.least_leg_area(start, end, direction)
        place.least(
            Rule.CONFINEMENT,
            "18.7.5.4",
            rate * gap,
            area,
            "mm²",
            severity=severity,
            cure=cure,
            legs=math.ceil(rate * gap / size.area),
            size=size,
            spacing=round_down(area / rate, 5),
        )


def _check_every_bar_held(storey: PlacedStorey, place: Place, start: float, end: float, hx: float) -> None:
    """By a hoop's corner or a seismic hook (18.7.5.2(f))."""
    rule = Rule.HIGH_AXIAL_CONFINEMENT
    place.most(rule, "18.7.5.2", columns.HIGH_AXIAL_HX, hx, cure="high-axial")
    for ties in storey.kinds_of_set(start, end):
        loose_bars = [bar for row in storey.faces(ties) for bar in row if not bar.held]
        crossties = [storey.survey.cage.bars[index] for index in ties.sets[1:]]
        open_hooks = [arc for tie in crossties for arc in tie.path.arcs if arc.turn < columns.SEISMIC_TURN]
        place.most(rule, "18.7.5.2", 0, len(loose_bars) + len(open_hooks), "", cure="high-axial")


def _check_confined(storey: PlacedStorey, detail: str, start: float, end: float, hx: float) -> float:
    """A stretch that must be hooped like an end zone. Returns its hx, or the `hx` given if none is measured there."""
    place = storey.place(detail, (start + end) / 2)
    if not storey.given.section.round and detail != "joint":
        hx = max((restraint.widest_hold(storey.faces(ties)) for ties in storey.kinds_of_set(start, end)), default=hx)
        place.most(Rule.HELD_SPACING, "18.7.5.2", columns.MOST_HX, hx, cure="held-bars")
        if storey.high_axial and detail != "lap":
            _check_every_bar_held(storey, place, start, end, hx)
    limit = columns.special_hoop_spacing(storey.diameters[0], storey.least_side, hx)
    gap = _check_spacing(storey, detail, _SPACING_CLAUSES[detail], start, end, limit)
    if detail != "lap":
        _check_confinement(storey, place, start, end, gap)
    return hx


def _check_among_hooks(storey: PlacedStorey) -> None:
    """The joint above the first bend of a hook, where a tie that finds no room is left out."""
    start = storey.tied_to
    end = storey.top - storey.column.cover
    if end - start <= storey.given.ties.ends.spacing:
        return
    place = storey.place("among-hooks", (start + end) / 2)
    at_roof = storey.index + 1 == len(storey.column.storeys)
    if at_roof or not storey.survey.sets_between(start, end):
        place.say("note", Rule.CONFINEMENT, "18.8.3.1", "note.among-hooks", length=end - start)
    else:
        gap, _ = storey.survey.widest_gap(start, end)
        _check_confinement(storey, place, start, end, gap, severity="warning", cure="among-hooks")


def _check_laps(storey: PlacedStorey, hx: float) -> None:
    """They are hooped, and lie in the middle half of the clear height (18.7.4.3)."""
    for start, end in storey.survey.lap_stretches():
        middle = (start + end) / 2
        if storey.floor <= middle < storey.top:
            _check_confined(storey, "lap", start, end, hx)
            clearance = min(start - storey.floor, storey.soffit - end)
            place = storey.place("lap", middle)
            place.least(Rule.LAP_POSITION, "18.7.4.3", storey.given.clear / 4, clearance, cure="lap-in-middle-half")


def _check_special(storey: PlacedStorey, lo: float) -> None:
    place = storey.place()
    place.least(Rule.COLUMN_SIDE, "18.7.2.1", columns.SPECIAL_LEAST_SIDE, storey.least_side)
    place.least(
        Rule.COLUMN_ASPECT, "18.7.2.1", columns.SPECIAL_LEAST_ASPECT, storey.least_side / storey.greatest_side, ""
    )
    place.most(Rule.THICK_COVER, "18.7.5.7", columns.MOST_PLAIN_COVER, storey.column.cover)
    hx = _check_confined(storey, "foot", storey.floor, storey.floor + lo, 0.0)
    hx = _check_confined(storey, "head", storey.soffit - lo, storey.soffit, hx)
    _check_confined(storey, "joint", storey.soffit, storey.tied_to, hx)
    _check_among_hooks(storey)
    _check_laps(storey, hx)
    limit = columns.special_middle_spacing(storey.diameters[0])
    _check_spacing(storey, "", "18.7.5.5", storey.floor, storey.soffit, limit)


def _least_effective_depth(storey: PlacedStorey) -> float:
    section = storey.given.section
    if section.round:
        return columns.ROUND_DEPTH * section.width
    along_x = section.width / 2 + max(bar.at[X] for bar in storey.bars)
    along_y = section.depth / 2 + max(bar.at[Y] for bar in storey.bars)
    return min(along_x, along_y)


def _check_intermediate(storey: PlacedStorey, lo: float) -> None:
    survey = storey.survey
    sets = survey.sets_between(storey.floor, storey.soffit)
    if not sets:
        return
    lowest = sets[0]
    so = columns.intermediate_hoop_spacing(storey.diameters[0], survey.hoop(lowest).size.diameter, storey.least_side)
    for detail, start in (("foot", storey.floor), ("head", storey.soffit - lo)):
        _check_spacing(storey, detail, "18.4.3.3", start, start + lo, so)
    storey.place("foot", lowest.station).most(Rule.FIRST_HOOP, "18.4.3.4", so / 2, lowest.station - storey.floor)
    limit = columns.intermediate_middle_spacing(so, _least_effective_depth(storey), survey.edition)
    _check_spacing(storey, "", "18.4.3.5", storey.floor, storey.soffit, limit)


def check_storey(storey: PlacedStorey) -> None:
    """The hoops of a storey in an SRPMK (18.7) or an SRPMM (18.4.3), and an SRPMK's proportions."""
    lo = min(storey.lo, storey.given.clear)
    if storey.column.special:
        _check_special(storey, lo)
    else:
        _check_intermediate(storey, lo)
