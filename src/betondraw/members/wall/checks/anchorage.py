"""The laps and starters of a wall, the ends of its horizontal bars, and the trimmers of its openings."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from typing import get_args

import numpy as np

from betondraw.common.checks.anchorage import in_compression
from betondraw.common.checks.bends import end_hook
from betondraw.common.checks.ledger import Ledger, Place
from betondraw.common.checks.survey import Survey
from betondraw.core.cage import BarSet
from betondraw.core.findings import Status, joined, phrase
from betondraw.core.geometry.vectors import Vec, X, Z, add, round_up
from betondraw.core.member import LengthMethod
from betondraw.core.places import WHOLE, storey_place
from betondraw.members.wall.checks.placed_steel import Hoops, WallSteel, body, levels_of
from betondraw.members.wall.checks.webs import Web
from betondraw.members.wall.model import Leg, Opening, Wall
from betondraw.members.wall.strength import yield_height
from betondraw.sni import lengths, walls

_TRIMMER_REACH = 450.0  # a bar further from an edge does not trim it


def _shortest(length: Callable[[LengthMethod], float]) -> float:
    """Either method of 25.4.2 may be used."""
    return min(map(length, get_args(LengthMethod)))


class Bonds:
    """What holds each set of bars: its least cover, and its least gap to a parallel bar that it does not lap."""

    def __init__(self, survey: Survey, steel: WallSteel) -> None:
        self._wall, self._steel, sets = steel.wall, steel, survey.cage.bars
        self.edition, gaps = survey.edition, np.full(len(sets), 1e4)
        trimmers = np.array([bars.role == "side" for bars in sets])
        for pairs in survey.neighbours:
            apart = ~pairs.lapped & (trimmers[pairs.sets[:, 0]] == trimmers[pairs.sets[:, 1]])
            for column in pairs.sets[apart].T:
                np.minimum.at(gaps, column, pairs.gaps[apart])
        self._gaps = dict(zip(sets, gaps.tolist()))

    def of(self, bars: BarSet, at: Vec, fy: float = 0.0) -> lengths.Bond:
        wall, upright = self._wall, abs(body(bars).exit[Z]) > 0.9
        legs = [leg for leg in wall.legs if leg.holds(at[:2])] if upright else [self._steel.leg_of(bars)]
        cover = min(leg.thickness / 2 - abs(leg.aside(at[:2])) for leg in legs) - bars.radius
        tied = upright and any(h.leg in legs and h.start < at[h.leg.axis] < h.end for h in self._steel.hoops)
        fc = wall.storeys[wall.storey_at(at[Z])].fc
        return walls.bond(
            bars.size.diameter, fy or bars.fy, fc, cover + 0.01, self._gaps[bars] + 0.01, tied, top=not upright
        )

    def development(self, bars: BarSet, at: Vec) -> float:
        return _shortest(lambda method: lengths.development_length(self.of(bars, at), method, self.edition))

    def lap(self, first: BarSet, second: BarSet, at: Vec, fy: float) -> float:
        bonds = self.of(first, at, fy), self.of(second, at, fy)
        return _shortest(lambda method: lengths.unequal_lap_length(*bonds, method, self.edition))


def check_laps(survey: Survey, wall: Wall, bonds: Bonds, ledger: Ledger) -> None:
    sets, yielding = survey.cage.bars, yield_height(wall)
    for pairs in survey.neighbours:
        starts, ends, owners = pairs.starts[pairs.lapped], pairs.ends[pairs.lapped], pairs.sets[pairs.lapped]
        provided = np.linalg.norm(ends - starts, axis=1)
        storeys = np.searchsorted(wall.floors[1:-1], starts[:, Z] + 1)
        kinds = np.column_stack([owners, storeys, provided.round()])
        for k in np.unique(kinds, axis=0, return_index=True)[1].tolist() if len(kinds) else ():
            first, second = (sets[index] for index in owners[k])
            at, upright = tuple(((starts[k] + ends[k]) / 2).tolist()), abs(ends[k, Z] - starts[k, Z]) > 1
            yields = upright and starts[k, Z] < yielding
            size = max(first.size, second.size)
            where = joined(
                storey_place(int(storeys[k])), phrase("place.wall-vertical" if upright else "place.wall-horizontal")
            )
            required = bonds.lap(first, second, at, first.fy * (walls.OVERSTRENGTH if yields else 1))
            ledger.at(where, at).least(
                "lap-length", "18.10.2.3" if yields else "25.5.2.1", required, provided[k], size=size
            )
            ledger.at(WHOLE, at).most("lapped-size", "25.5.1.1", lengths.LARGEST_LAPPED, size.diameter)
    if couplers := survey.cage.couplers:
        clause, remark = ("18.2.7", "note.type-2-couplers") if wall.special else ("25.5.7.1", "note.couplers")
        ledger.at(WHOLE).say("note", "couplers", clause, remark, count=len(couplers))


def check_starters(survey: Survey, wall: Wall, ledger: Ledger) -> None:
    for bars in survey.cage.bars:
        if bars.role == "dowel" and (hook := end_hook(bars.path, 0)):
            db, fc, bend = bars.size.diameter, wall.footing_fc(wall.storeys[0].fc), hook[0]
            place, provided = ledger.at(phrase("place.footing"), bend.middle), bars.radius - bars.path.extent(Z)[0]
            fy, clause = (bars.fy * walls.OVERSTRENGTH, "18.10.2.3") if wall.special else (bars.fy, "25.4.3.1")
            # The footing is taken to be wider than the wall, which gives each foot its side cover.
            required = lengths.hook_development_length(db, fy, fc, survey.edition, covered=True)
            place.least(
                "anchorage",
                clause,
                required,
                provided,
                cure="anchorage-footing",
                more=round_up(required - provided, 10),
                size=bars.size,
            )
            in_compression(place, bars, -bend.centre[Z], fc, survey.edition)


def _outermost(steel: WallSteel, storey: int, leg: Leg, way: int) -> Iterator[tuple[BarSet, float, bool]]:
    """For each curtain, the bar that gets nearest a leg's end: how near, and whether it is bent there."""
    low, high = steel.wall.floors[storey : storey + 2]
    face = leg.end if way > 0 else leg.start
    sets = [bars for bars in steel.horizontals[leg] if any(low <= z < high for z in levels_of(bars))]
    for side in (False, True):
        if own := [bars for bars in sets if side in steel.sides(leg, bars)]:
            short = {
                bars: min(abs(face - end) for end in bars.path.extent(leg.axis)) - bars.radius * bool(bars.path.arcs)
                for bars in own
            }
            for bars in (bars for bars in own if short[bars] < min(short.values()) + 20):
                yield bars, short[bars], any(abs(arc.centre[leg.axis] - face) < 300 for arc in bars.path.arcs)


def _in_core(
    bars: BarSet, hoops: Hoops, length: float, bent: bool, bonds: Bonds, web: Web, place: Place, severity: Status
) -> None:
    """18.10.6.4(h). A straight end needs hoops that are as strong as the bars."""
    at, leg = add(body(bars).start, (0.0, 0.0, web.wall.floors[web.storey] + 1)), hoops.leg
    required = (
        lengths.hook_development_length(bars.size.diameter, bars.fy, web.fc, web.edition)
        if bent
        else bonds.development(bars, at)
    )
    inside = all(abs(side - leg.centre) + bars.radius <= hoops.half for side in bars.path.extent(1 - leg.axis))
    place.least("horizontal-anchorage", "18.10.6.4", required, length * inside, severity=severity, size=bars.size)
    if not bent:
        storey = web.wall.storeys[web.storey]
        assert storey.boundary
        pull = web.wall.curtains * bars.size.area * bars.fy / storey.horizontal.spacing
        hold = 2 * storey.boundary.ties.size.area * web.wall.fyt / storey.boundary.ties.spacing
        place.least("straight-ends", "18.10.6.4", pull, hold, "kN/m", severity=severity)


def check_ends(steel: WallSteel, web: Web, special: dict[int, bool | None], bonds: Bonds, ledger: Ledger) -> None:
    """`special` tells for each element, by its place among the hoops, whether it has to confine."""
    wall, leg, storey = steel.wall, web.leg, web.storey
    own = [k for k, hoops in enumerate(steel.hoops) if hoops.leg == leg]
    for way, face in ((-1, leg.start), (1, leg.end)):
        place = ledger.at(wall.end_place(storey, leg, way), (*leg.point(face), wall.floors[storey] + 300))
        index = own[0 if way < 0 else -1] if own else None
        confining = None if index is None else special[index]
        corner = any(face in other.faces for other in wall.meeting(leg))
        for bars, short, bent in _outermost(steel, storey, leg, way):
            if index is not None and wall.special and confining is not False:
                hoops, severity = steel.hoops[index], ("warning", "error")[bool(confining)]
                place.most("horizontal-reach", "18.10.6.4", walls.HOOK_REACH, short, severity=severity)  # type: ignore[arg-type]
                length = abs((hoops.end if way < 0 else hoops.start) - face) - short
                _in_core(bars, hoops, length, bent, bonds, web, place, severity)  # type: ignore[arg-type]
            elif (
                wall.special
                and not bent
                and not (web.forces and walls.lightly_sheared(web.most_shear, web.area, web.fc))
            ):
                place.say(
                    "error" if web.forces else "warning",
                    "horizontal-ends",
                    "18.10.6.5",
                    "cure.wall-ends",
                    size=bars.size,
                )
            elif corner and not bent:
                place.say("warning", "horizontal-ends", "", "cure.wall-ends", size=bars.size)
            elif wall.special and bent:
                place.say("ok", "horizontal-ends", "18.10.6.5")


def _run_past(steel: WallSteel, opening: Opening, face: float, way: int) -> Iterator[tuple[BarSet, Vec, float]]:
    """Each vertical bar beside a jamb, and how far its line runs past the nearer of the opening's corners."""
    middle, web = (opening.bottom + opening.top) / 2, steel.wall.legs[0]
    seen: list[tuple[float, float]] = []
    near = [
        bar for bar in steel.cage.cut(middle) if web.holds(bar.at) and 0 < (bar.at[X] - face) * way < _TRIMMER_REACH
    ]
    for bar in sorted(near, key=lambda bar: -bar.bars.radius):
        db = bar.bars.size.diameter
        if any(math.dist(bar.at, other) < 1.5 * db + 20 for other in seen) or db < walls.TRIMMER_SIZE:
            continue
        seen.append(bar.at)
        low = high = middle
        spans = steel.spans_at(bar.at, db)
        for start, end in spans:
            high = max(high, end) if start <= high else high
        for start, end in sorted(spans, key=lambda span: -span[1]):
            low = min(low, start) if end >= low else low
        yield bar.bars, (*bar.at, middle), min(high - opening.top, opening.bottom - low if low > 0 else math.inf)


def _run_beside(steel: WallSteel, opening: Opening, face: float, way: int) -> Iterator[tuple[BarSet, Vec, float]]:
    for bars in steel.cage.bars:
        if (
            bars.role == "side"
            and bars.size.diameter >= walls.TRIMMER_SIZE
            and 0 < (bars.path.start[Z] - face) * way < _TRIMMER_REACH + 50
        ):
            start, end = bars.path.extent(X)
            if (past := min(opening.left - start, end - opening.right)) > 0:
                yield from ((bars, add(bars.path.start, offset), past) for offset in bars.offsets)


def check_trimmers(steel: WallSteel, bonds: Bonds, ledger: Ledger) -> None:
    wall = steel.wall
    for opening in wall.openings:
        where = joined(
            storey_place(wall.storey_at(opening.bottom)), phrase("place.wall-opening", x=opening.left + wall.length / 2)
        )
        place = ledger.at(where, (opening.left, 0.0, opening.top))
        sides = [
            _run_past(steel, opening, opening.left, -1),
            _run_past(steel, opening, opening.right, 1),
            _run_beside(steel, opening, opening.top, 1),
        ]
        sides += [_run_beside(steel, opening, opening.bottom, -1)] * (opening.bottom > 0)
        for side in sides:
            found = sorted(side, key=lambda one: -one[2])[: wall.curtains]
            place.least("opening-bars", "11.7.5.1", wall.curtains, len(found), "")
            for bars, at, past in found:
                place.least("opening-bar-anchorage", "11.7.5.1", bonds.development(bars, at), past, size=bars.size)
        if wall.special or wall.loaded:
            place.say("unchecked", "wall-segments", "18.10.8" if wall.special else "11.5.1.1", "note.wall-segments")
