"""A wall's keys. A storey takes from its wall whatever it does not give itself."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, pairwise
from typing import Annotated, Self, get_args

from pydantic import Field, PlainValidator, model_validator

from betondraw.core.callouts import Bars, BarSize, Tie
from betondraw.core.errors import Problem
from betondraw.input import limits
from betondraw.input.keys import callouts
from betondraw.input.keys.member import Concrete, DesignKeys, refuse_crowd
from betondraw.input.keys.schema import Flag, Keys, ShortText, at_most, choice, counted, millimetres, parsed, validate
from betondraw.input.keys.units import FORCE, MOMENT, Dimension, bounded, tidy
from betondraw.input.located import Table, place_of
from betondraw.members.wall.model import Boundary, Opening, Shape, Wall, WallFlange, WallForces, WallStorey
from betondraw.sni import spacing, walls

_STAND_IN, _STAND_IN_BARS = Tie(BarSize(13), 200.0), Bars.of([BarSize(16)] * 6)
_LEAST_PIER, _PAST_ELEMENT, _PAST_JUNCTION = 300.0, 200.0, 200.0
_MOST_OPENINGS = 400
_EXAMPLES = {
    "vertical": "vertical: D16-200",
    "horizontal": "horizontal: D13-200",
    "bars": "boundary: {length: 700, bars: 12D22}",
    "ties": "boundary: {length: 700, ties: D13-100}",
}
Height = Annotated[float, millimetres(600, 10_000)]
Route = tuple[str | int, ...]


def _spaced(value: object) -> Tie:
    ties = callouts.ties(value)
    if ties.ends != ties.middle:
        raise ValueError(f"{tidy(value)!r} has two spacings; give one, as D13-200, and change it under `storeys`")
    return ties.ends


def _curtain(value: object) -> Tie:
    tie = _spaced(value)
    if tie.legs not in (None, 2):
        raise ValueError(f"{tidy(value)!r} has {tie.legs} curtains; write one curtain's bars, as D13-200")
    if tie.spacing < 75:
        raise ValueError(f"{tidy(value)!r} leaves no room for laps; give a spacing of at least 75 mm")
    return tie


def _one_size(value: object, fewest: int, example: str) -> Bars:
    bars = callouts.bars(value)
    if len(bars.counts) != 1 or len(bars) < fewest or (fewest > 1 and len(bars) % 2):
        count = f"an even number, at least {fewest}," if fewest > 1 else "a count"
        raise ValueError(f"{tidy(value)!r} does not fit here; give {count} of one size, as {example}")
    return bars


def _storey_numbers(value: object) -> range:
    found = re.fullmatch(r"(\d{1,3})(?:\s*-\s*(\d{1,3}))?", tidy(value))
    if not found or not 1 <= int(found[1]) <= int(found[2] or found[1]):
        raise ValueError(f"{tidy(value)!r} does not fit here; count storeys from 1 at the footing, as 2 or 2-5")
    return range(int(found[1]) - 1, int(found[2] or found[1]))


def _load(dimension: Dimension, newtons: float) -> PlainValidator:
    return parsed(lambda value: bounded(value, dimension, -1e7, 1e7) * newtons)


class WallForceKeys(Keys):
    name: ShortText = ""
    Pu: Annotated[float, _load(FORCE, 1e3)] = Field(examples=["3000"])
    Mu: Annotated[float, _load(MOMENT, 1e6)] = Field(examples=["8000"])
    Vu: Annotated[float, _load(FORCE, 1e3)] = Field(examples=["900"])
    Mu_across: Annotated[float, _load(MOMENT, 1e6)] = 0.0
    Vu_across: Annotated[float, _load(FORCE, 1e3)] = 0.0

    def forces(self) -> WallForces:
        return WallForces(self.Pu, (abs(self.Mu), abs(self.Mu_across)), (abs(self.Vu), abs(self.Vu_across)), self.name)


class ElementKeys(Keys):
    bars: Annotated[Bars, parsed(lambda value: _one_size(value, 4, "12D22"))] | None = None
    ties: Annotated[Tie, parsed(_spaced)] | None = None


class BoundaryKeys(ElementKeys):
    length: Annotated[float, millimetres(250, 15_000)] = Field(examples=["700"])


class WallFlangeKeys(Keys):
    length: Annotated[float, millimetres(400, 20_000)] = Field(examples=["2000"])
    thickness: Annotated[float, millimetres(100, 1500)] | None = None
    confined: Flag = False


class OpeningKeys(Keys):
    storey: Annotated[range, parsed(_storey_numbers)] | None = None
    x: Annotated[float, millimetres(0, 30_000)] = Field(examples=["1500"])
    width: Annotated[float, millimetres(100, 10_000)] = Field(examples=["900"])
    height: Annotated[float, millimetres(100, 10_000)] = Field(examples=["2100"])
    sill: Annotated[float, millimetres(0, 10_000)] = 0.0
    trimmers: Annotated[Bars, parsed(lambda value: _one_size(value, 1, "2D16"))] | None = None


class _SteelKeys(Keys):
    vertical: Annotated[Tie, parsed(_curtain)] | None = None
    horizontal: Annotated[Tie, parsed(_curtain)] | None = None
    forces: Annotated[list[WallForceKeys], at_most(200)] | None = None


class WallStoreyKeys(_SteelKeys):
    name: ShortText = ""
    repeat: Annotated[int, counted(1, limits.STOREYS)] = 1
    height: Height | None = None
    boundary: ElementKeys | None = None
    fc: Concrete | None = None


class WallKeys(DesignKeys, _SteelKeys):
    length: Annotated[float, millimetres(500, 30_000)] = Field(examples=["4000"])
    thickness: Annotated[float, millimetres(100, 1500)] = Field(examples=["300"])
    shape: Annotated[Shape, choice(get_args(Shape), I="straight", lurus="straight", U="C")] = "straight"
    flange: WallFlangeKeys | None = None
    heights: Annotated[list[Height], at_most(limits.STOREYS)] | None = None
    storeys: Annotated[list[WallStoreyKeys], at_most(limits.STOREYS)] | None = None
    curtains: Annotated[int, counted(1, 2)] = 2
    boundary: BoundaryKeys | None = None
    openings: Annotated[list[OpeningKeys], at_most(100)] | None = None
    displacement: Annotated[float, millimetres(0, 5000)] | None = None
    displacement_across: Annotated[float, millimetres(0, 5000)] | None = None
    footing: Annotated[float, millimetres(250, 6000)] = Field(examples=["1000"])
    level: Annotated[float, millimetres(-100_000, 1_000_000)] = 0.0

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if not self.heights and not (self.storeys and all(storey.height for storey in self.storeys)):
            raise ValueError("give `heights`, as [4000, 3500], or a list of `storeys` that each have a `height`")
        total = sum(storey.repeat for storey in self.storeys or ())
        if self.heights and self.storeys and total != len(self.heights):
            raise ValueError(f"there are {len(self.heights)} `heights` and {total} `storeys`; give as many of each")
        if self.shape != "straight" and not self.flange:
            raise ValueError(f"the shape {self.shape} has a flange; add `flange: {{length: 2000, thickness: 300}}`")
        if self.shape == "straight" and self.flange:
            raise ValueError("a straight wall has no flange; set `shape` to L, T or C")
        meshes = (mesh for keys in (self, *(self.storeys or ())) for mesh in (keys.vertical, keys.horizontal))
        if self.curtains == 1 and any(mesh and mesh.legs for mesh in meshes):
            raise ValueError("a callout has two curtains and `curtains` is 1; make them agree")
        if total > limits.STOREYS:
            raise ValueError(f"there are {total} storeys; give at most {limits.STOREYS}")
        if not self.boundary and any(storey.boundary for storey in self.storeys or ()):
            raise ValueError("a storey changes a `boundary` that the wall lacks; give the wall one, with its `length`")
        return self

    def _storey(self, keys: WallStoreyKeys, height: float) -> WallStorey:
        own, shared = keys.boundary or ElementKeys(), self.boundary or ElementKeys()
        vertical, horizontal = keys.vertical or self.vertical, keys.horizontal or self.horizontal
        bars, ties, boundary = own.bars or shared.bars, own.ties or shared.ties, None
        given: dict[str, object] = {"vertical": vertical, "horizontal": horizontal}
        if self.boundary or not (self.vertical or any(storey.vertical for storey in self.storeys or ())):
            given |= {"bars": bars, "ties": ties, "boundary": self.boundary}
        if self.boundary:
            boundary = Boundary(bars or _STAND_IN_BARS, ties or _STAND_IN)
        forces = tuple(one.forces() for one in keys.forces or self.forces or ())
        designed = frozenset(key for key, value in given.items() if not value)
        upright, lying = (replace(mesh or _STAND_IN, legs=None) for mesh in (vertical, horizontal))
        return WallStorey(height, (keys.fc or self.fc)[0], upright, lying, boundary, forces, keys.name, designed)

    def _openings(self, storeys: tuple[WallStorey, ...]) -> Iterator[Opening]:
        for keys in self.openings or ():
            trimmers = keys.trimmers or Bars.of([BarSize(walls.TRIMMER_SIZE)] * self.curtains)
            for storey in keys.storey or range(len(storeys)):
                bottom = sum(below.height for below in storeys[:storey]) + keys.sill
                left = keys.x - self.length / 2
                yield Opening(left, left + keys.width, bottom, bottom + keys.height, trimmers)

    def wall(self) -> Wall:
        given = [keys for keys in self.storeys or () for _ in range(keys.repeat)]
        heights = self.heights or [keys.height or 0.0 for keys in given]
        storeys = tuple(map(self._storey, given or [WallStoreyKeys()] * len(heights), heights))
        web = [tie.size for storey in storeys for tie in (storey.vertical, storey.horizontal)]
        elements = [storey.boundary for storey in storeys if storey.boundary]
        shared = self.shared([*web, *(one.bars.sizes[0] for one in elements)], (one.ties.size for one in elements))
        if not (self.cover or elements or self.system == "SRPMK" or any(storey.designed for storey in storeys)):
            shared["cover"] = spacing.cover(self.exposure, max(web).diameter, slab=True)
        if (weakest := min(storey.fc for storey in storeys)) != shared["fc"]:
            shared |= {"fc": weakest, "cube_grade": None}
        flange = self.flange
        return Wall(
            **shared,
            **{key: getattr(self, key) for key in ("length", "thickness", "shape", "curtains", "footing", "level")},
            storeys=storeys,
            flange=WallFlange(flange.length, flange.thickness or self.thickness, flange.confined) if flange else None,
            boundary_length=self.boundary.length if self.boundary else 0.0,
            openings=tuple(self._openings(storeys)),
            preferred=self.preferred,
            displacements=(self.displacement, self.displacement_across),
        )


def _plan_faults(wall: Wall) -> Iterator[tuple[Route, str]]:
    for leg in wall.legs:
        key = "length" if leg.name == "web" else "flange"
        least = sum(other.thickness for other in wall.meeting(leg)) + _LEAST_PIER * (
            1 + (wall.shape == "T" and key == "flange")
        )
        if leg.length < max(least, 2 * leg.thickness):
            yield (
                (key,),
                f"it is too short for its thickness; give at least {max(least, 2 * leg.thickness):g} mm overall",
            )
        room = leg.thickness - 2 * wall.cover
        if room < (100 if wall.boundary_length else 30 * wall.curtains):
            cure = "thicken it, or give less `cover`" + ("" if wall.boundary_length else " or `curtains: 1`")
            yield ("thickness" if key == "length" else key,), f"the covers leave only {room:g} mm for steel; {cure}"
    if wall.boundary_length > wall.length / 2:
        yield ("boundary", "length"), f"it is measured from each end, so give at most {wall.length / 2:g} mm"
    if wall.flange and wall.boundary_length:
        if wall.boundary_length < (least := max(wall.thickness, wall.flange.thickness) + _PAST_JUNCTION):
            yield ("boundary", "length"), f"it includes the corner, so give at least {least:g} mm"
        if any(storey.boundary and len(storey.boundary.bars) < 6 for storey in wall.storeys):
            yield ("boundary", "bars"), "a corner takes four bars; give at least 6"
    if wall.flange and wall.flange.confined and not wall.boundary_length and "boundary" not in wall.storeys[0].designed:
        yield ("flange", "confined"), "it takes its bars and hoops from `boundary`; add that"


def _storey_faults(wall: Wall) -> Iterator[tuple[Route, str]]:
    for number, storey in enumerate(wall.storeys, 1):
        if (lacking := [key for key in _EXAMPLES if key in storey.designed]) and not storey.forces:
            cure = f"add it, as in `{_EXAMPLES[lacking[0]]}`, or give `forces` to design it from"
            yield (), f"`{lacking[0]}` is missing{f' in storey {number}' * (number > 1)}; {cure}"
            break
    if len({"bars" in storey.designed for storey in wall.storeys}) > 1:
        yield ("storeys",), "only some have boundary `bars`; give them for all storeys, or for none"
    elif any(
        a.boundary and b.boundary and len(b.boundary.bars) > len(a.boundary.bars) for a, b in pairwise(wall.storeys)
    ):
        yield ("storeys",), "a boundary has more bars than the one under it; give the lower storeys as many"
    length = sum(leg.length for leg in wall.legs)
    hoops = sum(
        s.height / s.boundary.ties.spacing * len(s.boundary.bars) * len(wall.legs) for s in wall.storeys if s.boundary
    )
    try:
        refuse_crowd(
            (hoops + sum(2 * length / s.vertical.spacing + 4 * s.height / s.horizontal.spacing for s in wall.storeys))
            / 2
        )
    except ValueError as error:
        yield (), str(error)


def _clear_of_ends(wall: Wall) -> tuple[float, float]:
    """The stretch of the web that openings may lie in, from its left end."""
    flange = wall.flange.thickness if wall.flange else 0.0
    left, right = (
        max(end + _LEAST_PIER, wall.boundary_length + _PAST_ELEMENT) for end in (flange, flange * (wall.shape == "C"))
    )
    return left, wall.length - right


def _opening_faults(wall: Wall, given: list[OpeningKeys]) -> Iterator[tuple[Route, str]]:
    first, last = _clear_of_ends(wall)
    for index, keys in enumerate(given):
        storeys = keys.storey or range(len(wall.storeys))
        if storeys.stop > len(wall.storeys):
            yield ("openings", index, "storey"), f"the wall has only {len(wall.storeys)} storeys"
        elif keys.sill + keys.height > (most := min(wall.storeys[k].height for k in storeys) - _LEAST_PIER):
            yield ("openings", index, "height"), f"it leaves no lintel; keep `sill` + `height` within {most:g} mm"
        if keys.x < first or keys.x + keys.width > last:
            yield (
                ("openings", index, "x"),
                f"it cuts into an end of the wall; keep it between {first:g} and {last:g} mm",
            )
    if len(wall.openings) > _MOST_OPENINGS:
        yield ("openings",), f"there are {len(wall.openings)} over all storeys; give at most {_MOST_OPENINGS}"
        return
    for a, b in combinations(wall.openings, 2):
        if max(b.left - a.right, a.left - b.right, b.bottom - a.top, a.bottom - b.top) < _LEAST_PIER:
            yield ("openings",), f"two are less than {_LEAST_PIER:g} mm apart; give them as one opening"
            break


def read_wall(data: Table, label: str, problems: list[Problem]) -> Wall | None:
    keys = validate(WallKeys, data, label, problems)
    if keys is None:
        return None
    wall = keys.wall()
    faults = [*_plan_faults(wall), *_storey_faults(wall), *_opening_faults(wall, keys.openings or [])]
    for route, message in faults:
        names = [step for step in route if isinstance(step, str)]
        problems.append(Problem(place_of(data, route), ": ".join([label, *names, message])))
    return None if faults else wall
