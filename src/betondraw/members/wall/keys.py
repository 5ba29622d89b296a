"""A wall's keys. A storey takes from its wall whatever it does not give itself."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, pairwise
from typing import Annotated, Any, Self, get_args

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

# These hold the place of steel that is left to design.
_STAND_IN = Tie(BarSize(13), 200.0)
_STAND_IN_BARS = Bars.of([BarSize(16)] * 6)
_LEAST_PIER = 300.0  # mm of concrete beside or above an opening, or beyond a junction
_PAST_ELEMENT = 200.0  # mm from a boundary element to an opening
_PAST_JUNCTION = 200.0  # mm by which a boundary element must pass a corner
_LEAST_SPACING = 75  # mm, which leaves room for laps
_ROOM_FOR_HOOPS = 100  # mm between the covers
_ROOM_FOR_CURTAIN = 30  # likewise, for each curtain
_MOST_OPENINGS = 400
_EXAMPLES = {
    "vertical": "vertical: D16-200",
    "horizontal": "horizontal: D13-200",
    "bars": "boundary: {length: 700, bars: 12D22}",
    "ties": "boundary: {length: 700, ties: D13-100}",
}
Height = Annotated[float, millimetres(600, 10_000)]
Route = tuple[str | int, ...]  # the keys and list indices that lead to a value in the file
Fault = tuple[Route, str]


def _spaced(value: object) -> Tie:
    ties = callouts.ties(value)
    if ties.ends != ties.middle:
        raise ValueError(f"{tidy(value)!r} has two spacings; give one, as D13-200, and change it under `storeys`")
    return ties.ends


def _curtain(value: object) -> Tie:
    tie = _spaced(value)
    if tie.legs not in (None, 2):
        raise ValueError(f"{tidy(value)!r} has {tie.legs} curtains; write one curtain's bars, as D13-200")
    if tie.spacing < _LEAST_SPACING:
        raise ValueError(f"{tidy(value)!r} leaves no room for laps; give a spacing of at least {_LEAST_SPACING} mm")
    return tie


def _one_size(value: object, fewest: int, example: str) -> Bars:
    bars = callouts.bars(value)
    if len(bars.counts) != 1 or len(bars) < fewest or (fewest > 1 and len(bars) % 2):
        count = f"an even number, at least {fewest}," if fewest > 1 else "a count"
        raise ValueError(f"{tidy(value)!r} does not fit here; give {count} of one size, as {example}")
    return bars


def _storey_numbers(value: object) -> range:
    """The storeys that "2" or "2-5" names, counted from 0."""
    numbers = re.fullmatch(r"(\d{1,3})(?:\s*-\s*(\d{1,3}))?", tidy(value))
    if numbers:
        first = int(numbers[1])
        last = int(numbers[2] or first)
        if 1 <= first <= last:
            return range(first - 1, last)
    raise ValueError(f"{tidy(value)!r} does not fit here; count storeys from 1 at the footing, as 2 or 2-5")


def _load(dimension: Dimension, newtons: float) -> PlainValidator:
    return parsed(lambda value: bounded(value, dimension, -1e7, 1e7) * newtons)


def _one_curtain(mesh: Tie | None) -> Tie:
    return replace(mesh or _STAND_IN, legs=None)


class WallForceKeys(Keys):
    name: ShortText = ""
    Pu: Annotated[float, _load(FORCE, 1e3)] = Field(examples=["3000"])
    Mu: Annotated[float, _load(MOMENT, 1e6)] = Field(examples=["8000"])
    Vu: Annotated[float, _load(FORCE, 1e3)] = Field(examples=["900"])
    Mu_across: Annotated[float, _load(MOMENT, 1e6)] = 0.0
    Vu_across: Annotated[float, _load(FORCE, 1e3)] | None = None

    def forces(self) -> WallForces:
        """Moments and shears lose their signs, since the wall is checked both ways."""
        moments = (abs(self.Mu), abs(self.Mu_across))
        shears = (abs(self.Vu), abs(self.Vu_across or 0.0))
        return WallForces(self.Pu, moments, shears, self.name, has_shear_across=self.Vu_across is not None)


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
        storeys = self.storeys or []
        total = sum(storey.repeat for storey in storeys)
        self._check_heights(storeys, total)
        self._check_section(storeys)
        if total > limits.STOREYS:
            raise ValueError(f"there are {total} storeys; give at most {limits.STOREYS}")
        if not self.boundary and any(storey.boundary for storey in storeys):
            raise ValueError("a storey changes a `boundary` that the wall lacks; give the wall one, with its `length`")
        return self

    def _check_heights(self, storeys: list[WallStoreyKeys], total: int) -> None:
        if not self.heights and not (storeys and all(storey.height for storey in storeys)):
            raise ValueError("give `heights`, as [4000, 3500], or a list of `storeys` that each have a `height`")
        if self.heights and storeys and total != len(self.heights):
            raise ValueError(f"there are {len(self.heights)} `heights` and {total} `storeys`; give as many of each")

    def _check_section(self, storeys: list[WallStoreyKeys]) -> None:
        if self.shape != "straight" and not self.flange:
            raise ValueError(f"the shape {self.shape} has a flange; add `flange: {{length: 2000, thickness: 300}}`")
        if self.shape == "straight" and self.flange:
            raise ValueError("a straight wall has no flange; set `shape` to L, T or C")
        meshes = [mesh for keys in (self, *storeys) for mesh in (keys.vertical, keys.horizontal)]
        if self.curtains == 1 and any(mesh and mesh.legs for mesh in meshes):
            raise ValueError("a callout has two curtains and `curtains` is 1; make them agree")

    def _may_have_boundary(self) -> bool:
        """A wall whose vertical bars are all left to design may get boundary elements that it was not given."""
        verticals_given = self.vertical or any(storey.vertical for storey in self.storeys or ())
        return bool(self.boundary) or not verticals_given

    def _element(self, keys: WallStoreyKeys) -> tuple[Bars | None, Tie | None]:
        """A storey's boundary bars and ties, or else the wall's."""
        of_storey = keys.boundary or ElementKeys()
        of_wall = self.boundary or ElementKeys()
        return of_storey.bars or of_wall.bars, of_storey.ties or of_wall.ties

    def _storey(self, keys: WallStoreyKeys, height: float) -> WallStorey:
        bars, ties = self._element(keys)
        vertical = keys.vertical or self.vertical
        horizontal = keys.horizontal or self.horizontal
        given: dict[str, object] = {"vertical": vertical, "horizontal": horizontal}
        if self._may_have_boundary():
            given |= {"bars": bars, "ties": ties, "boundary": self.boundary}
        return WallStorey(
            height=height,
            fc=(keys.fc or self.fc)[0],
            vertical=_one_curtain(vertical),
            horizontal=_one_curtain(horizontal),
            boundary=Boundary(bars or _STAND_IN_BARS, ties or _STAND_IN) if self.boundary else None,
            forces=tuple(combination.forces() for combination in keys.forces or self.forces or ()),
            name=keys.name,
            designed=frozenset(key for key, value in given.items() if not value),
        )

    def _openings(self, storeys: tuple[WallStorey, ...]) -> Iterator[Opening]:
        for keys in self.openings or ():
            trimmers = keys.trimmers or Bars.of([BarSize(walls.TRIMMER_SIZE)] * self.curtains)
            for storey in keys.storey or range(len(storeys)):
                bottom = sum(below.height for below in storeys[:storey]) + keys.sill
                left = keys.x - self.length / 2
                yield Opening(left, left + keys.width, bottom, bottom + keys.height, trimmers)

    def _storeys(self) -> tuple[WallStorey, ...]:
        given = [keys for keys in self.storeys or () for _ in range(keys.repeat)]
        heights = self.heights or [keys.height or 0.0 for keys in given]
        if not given:
            given = [WallStoreyKeys()] * len(heights)
        return tuple(self._storey(keys, height) for keys, height in zip(given, heights))

    def _materials(self, storeys: tuple[WallStorey, ...]) -> dict[str, Any]:
        """The values that every kind of member has, with a wall's cover and its weakest concrete."""
        web_sizes = [mesh.size for storey in storeys for mesh in (storey.vertical, storey.horizontal)]
        elements = [storey.boundary for storey in storeys if storey.boundary]
        element_sizes = [element.bars.sizes[0] for element in elements]
        shared = self.shared([*web_sizes, *element_sizes], (element.ties.size for element in elements))
        may_have_hoops = elements or self.system == "SRPMK" or any(storey.designed for storey in storeys)
        if not self.cover and not may_have_hoops:
            shared["cover"] = spacing.cover(self.exposure, max(web_sizes).diameter, slab=True)
        weakest = min(storey.fc for storey in storeys)
        if weakest != shared["fc"]:
            shared |= {"fc": weakest, "cube_grade": None}
        return shared

    def wall(self) -> Wall:
        """The model, with each repeated storey and opening written out."""
        storeys = self._storeys()
        flange = self.flange
        return Wall(
            **self._materials(storeys),
            length=self.length,
            thickness=self.thickness,
            shape=self.shape,
            curtains=self.curtains,
            footing=self.footing,
            level=self.level,
            storeys=storeys,
            flange=WallFlange(flange.length, flange.thickness or self.thickness, flange.confined) if flange else None,
            boundary_length=self.boundary.length if self.boundary else 0.0,
            openings=tuple(self._openings(storeys)),
            preferred=self.preferred,
            displacements=(self.displacement, self.displacement_across),
        )


def _leg_faults(wall: Wall) -> Iterator[Fault]:
    for leg in wall.legs:
        is_web = leg.name == "web"
        outstands = 2 if wall.shape == "T" and not is_web else 1
        junctions = sum(other.thickness for other in wall.crossing_legs(leg))
        least = max(junctions + _LEAST_PIER * outstands, 2 * leg.thickness)
        if leg.length < least:
            key = "length" if is_web else "flange"
            yield (key,), f"it is too short for its thickness; give at least {least:g} mm overall"
        room = leg.thickness - 2 * wall.cover
        if wall.boundary_length:
            least_room = _ROOM_FOR_HOOPS
            cure = "thicken it, or give less `cover`"
        else:
            least_room = _ROOM_FOR_CURTAIN * wall.curtains
            cure = "thicken it, or give less `cover` or `curtains: 1`"
        if room < least_room:
            key = "thickness" if is_web else "flange"
            yield (key,), f"the covers leave only {room:g} mm for steel; {cure}"


def _boundary_faults(wall: Wall) -> Iterator[Fault]:
    if wall.boundary_length > wall.length / 2:
        yield ("boundary", "length"), f"it is measured from each end, so give at most {wall.length / 2:g} mm"
    if not wall.flange:
        return
    if wall.boundary_length:
        least = max(wall.thickness, wall.flange.thickness) + _PAST_JUNCTION
        if wall.boundary_length < least:
            yield ("boundary", "length"), f"it includes the corner, so give at least {least:g} mm"
        if any(storey.boundary and len(storey.boundary.bars) < 6 for storey in wall.storeys):
            yield ("boundary", "bars"), "a corner takes four bars; give at least 6"
    elif wall.flange.confined and "boundary" not in wall.storeys[0].designed:
        yield ("flange", "confined"), "it takes its bars and hoops from `boundary`; add that"


def _missing_steel(wall: Wall) -> Iterator[Fault]:
    """The first callout that is neither given nor has forces to be designed from."""
    for number, storey in enumerate(wall.storeys, 1):
        lacking = [key for key in _EXAMPLES if key in storey.designed]
        if lacking and not storey.forces:
            where = f" in storey {number}" if number > 1 else ""
            cure = f"add it, as in `{_EXAMPLES[lacking[0]]}`, or give `forces` to design it from"
            yield (), f"`{lacking[0]}` is missing{where}; {cure}"
            return


def _rough_bar_count(wall: Wall) -> float:
    length = sum(leg.length for leg in wall.legs)
    ties = []
    web_bars = []
    for storey in wall.storeys:
        if storey.boundary:
            ties.append(storey.height / storey.boundary.ties.spacing * len(storey.boundary.bars) * len(wall.legs))
        web_bars.append(2 * length / storey.vertical.spacing + 4 * storey.height / storey.horizontal.spacing)
    return (sum(ties) + sum(web_bars)) / 2


def _storey_faults(wall: Wall) -> Iterator[Fault]:
    counts = [len(storey.boundary.bars) for storey in wall.storeys if storey.boundary]
    if len({"bars" in storey.designed for storey in wall.storeys}) > 1:
        yield ("storeys",), "only some have boundary `bars`; give them for all storeys, or for none"
    elif any(upper > lower for lower, upper in pairwise(counts)):
        yield ("storeys",), "a boundary has more bars than the one under it; give the lower storeys as many"
    try:
        refuse_crowd(_rough_bar_count(wall))
    except ValueError as error:
        yield (), str(error)


def _clear_of_ends(wall: Wall) -> tuple[float, float]:
    """The stretch of the web that openings may lie in, from its left end."""
    left_flange = wall.flange.thickness if wall.flange else 0.0
    right_flange = left_flange if wall.shape == "C" else 0.0
    past_element = wall.boundary_length + _PAST_ELEMENT
    left = max(left_flange + _LEAST_PIER, past_element)
    right = max(right_flange + _LEAST_PIER, past_element)
    return left, wall.length - right


def _opening_faults(wall: Wall, given: list[OpeningKeys]) -> Iterator[Fault]:
    first, last = _clear_of_ends(wall)
    for index, keys in enumerate(given):
        storeys = keys.storey or range(len(wall.storeys))
        if storeys.stop > len(wall.storeys):
            yield ("openings", index, "storey"), f"the wall has only {len(wall.storeys)} storeys"
        else:
            most = min(wall.storeys[storey].height for storey in storeys) - _LEAST_PIER
            if keys.sill + keys.height > most:
                yield ("openings", index, "height"), f"it leaves no lintel; keep `sill` + `height` within {most:g} mm"
        if keys.x < first or keys.x + keys.width > last:
            cure = f"keep it between {first:g} and {last:g} mm"
            yield ("openings", index, "x"), f"it cuts into an end of the wall; {cure}"
    if len(wall.openings) > _MOST_OPENINGS:
        yield ("openings",), f"there are {len(wall.openings)} over all storeys; give at most {_MOST_OPENINGS}"
        return
    for one, other in combinations(wall.openings, 2):
        beside = max(other.left - one.right, one.left - other.right)
        above = max(other.bottom - one.top, one.bottom - other.top)
        if max(beside, above) < _LEAST_PIER:
            yield ("openings",), f"two are less than {_LEAST_PIER:g} mm apart; give them as one opening"
            return


def read_wall(data: Table, label: str, problems: list[Problem]) -> Wall | None:
    """The wall in a table of the project file; or None, with what is wrong added to `problems`."""
    keys = validate(WallKeys, data, label, problems)
    if keys is None:
        return None
    wall = keys.wall()
    faults = [
        *_leg_faults(wall),
        *_boundary_faults(wall),
        *_missing_steel(wall),
        *_storey_faults(wall),
        *_opening_faults(wall, keys.openings or []),
    ]
    for route, message in faults:
        names = [step for step in route if isinstance(step, str)]
        problems.append(Problem(place_of(data, route), ": ".join([label, *names, message])))
    return None if faults else wall
