"""The keys of a stair."""

from __future__ import annotations

import math
from typing import Annotated, Any, Literal, Self, get_args

from pydantic import Field, model_validator

from betondraw.core.callouts import BarSize, Tie
from betondraw.core.errors import Problem
from betondraw.core.geometry.vectors import round_up
from betondraw.core.member import Section
from betondraw.input.keys import callouts
from betondraw.input.keys.forces import Sizes, magnitude
from betondraw.input.keys.member import MemberKeys, stand_ins
from betondraw.input.keys.schema import Flag, Keys, at_most, choice, counted, millimetres, parsed, validate
from betondraw.input.keys.units import AREA_LOAD, FORCE, MOMENT, bounded, tidy
from betondraw.input.located import Table
from betondraw.members.stair.model import Stair, StairForces, StairLoads, Turn
from betondraw.sni import spacing
from betondraw.sni.materials import PLAIN_FY

_RISERS = (100.0, 250.0)
_LEAST_SPACING = 50
_STEP_BARS = Tie(BarSize(10), 300.0)


def _spaced(value: object) -> Tie:
    try:
        found = callouts.ties(value)
    except ValueError as error:
        if "tie callout" not in str(error):
            raise
        found = None
    if not found or found.ends != found.middle or found.ends.legs:
        raise ValueError(f"{tidy(value)!r} does not fit here; write one size and one spacing, as D13-200")
    if found.ends.spacing < _LEAST_SPACING:
        raise ValueError(f"{tidy(value)!r} is too close for a stair; give a spacing of at least {_LEAST_SPACING} mm")
    return found.ends


def _step_bars(value: object) -> Tie | Literal["none"]:
    return "none" if tidy(value).lower() in ("none", "-", "0") else _spaced(value)


def _beam(value: object) -> Section:
    if (section := callouts.section(value)).round:
        raise ValueError(f"{tidy(value)!r} is round; give a beam's width and depth, as 250x400")
    return section


_Spaced = Annotated[Tie, parsed(_spaced)]
_Load = Annotated[float, parsed(lambda value: bounded(value, AREA_LOAD, 0, 50))]


class StairLoadKeys(Keys):
    dead: _Load = 0.0
    live: _Load = 0.0


class StairForceKeys(Keys):
    Mu_pos: Annotated[float, magnitude(MOMENT)] = Field(examples=["25"])
    Mu_neg: Annotated[float | None, magnitude(MOMENT)] = None
    Vu: Annotated[float | None, magnitude(FORCE)] = None


class StairKeys(MemberKeys):
    shape: Annotated[str, choice(("straight", "dogleg"), lurus="straight", U="dogleg")] = "straight"
    width: Annotated[float, millimetres(600, 6000)] = Field(examples=["1200"])
    risers: Annotated[list[Annotated[int, counted(3, 30)]], at_most(2)] = Field(examples=["10"])
    riser: Annotated[float | None, millimetres(*_RISERS)] = None
    rise: Annotated[float | None, millimetres(300, 15_000)] = None
    tread: Annotated[float, millimetres(200, 500)] = Field(examples=["300"])
    waist: Annotated[float, millimetres(100, 500)] = Field(examples=["150"])
    landing: Annotated[float, millimetres(0, 5000)] = 0.0
    landing_thickness: Annotated[float | None, millimetres(100, 500)] = None
    well: Annotated[float, millimetres(0, 600)] = 100.0
    turn: Annotated[Turn, choice(get_args(Turn), kiri="left", kanan="right")] = "left"
    beams: Annotated[list[Annotated[Section, parsed(_beam)]], at_most(3)] | None = None
    main: _Spaced = Field(examples=["D13-200"])
    main_top: _Spaced | None = None
    top_mat: Flag = False
    distribution: _Spaced
    steps: Annotated[Tie | Literal["none"] | None, parsed(_step_bars)] = None
    loads: StairLoadKeys | None = None
    forces: StairForceKeys | None = None
    bar: Sizes | None = None

    @property
    def counts(self) -> tuple[int, ...]:
        return (self.risers[0], self.risers[-1]) if self.shape == "dogleg" else (self.risers[0],)

    @property
    def riser_height(self) -> float:
        return self.riser or (self.rise or 0.0) / sum(self.counts)

    @property
    def clear_cover(self) -> float:
        thickest = max(bars.size.diameter for bars in (self.main, self.main_top, self.distribution) if bars)
        return self.cover or spacing.cover(self.exposure, thickest, slab=True)

    @model_validator(mode="after")
    def _adds_up(self) -> Self:
        flights = len(self.counts)
        if len(self.risers) > flights:
            raise ValueError("a straight stair has one flight; give one number of `risers`, or set `shape: dogleg`")
        if self.beams and len(self.beams) not in (1, flights + 1):
            raise ValueError(f"it has {flights + 1} `beams`; give one section for all, or each from the foot upward")
        if not self.riser_height:
            raise ValueError("`riser` is missing; add it, as in `riser: 170`, or give the whole height as `rise`")
        if not _RISERS[0] <= self.riser_height <= _RISERS[1]:
            limits = f"{_RISERS[0]:g} to {_RISERS[1]:g} mm"
            raise ValueError(
                f"`rise` gives risers of {self.riser_height:.0f} mm; change `risers` to make them {limits}"
            )
        if self.landing or flights == 2:
            self._bars_can_cross()
        return self

    def _bars_can_cross(self) -> None:
        """At the corner, bars cross to the slab's other face, which they must reach before a beam."""
        slope, thickest = math.atan2(self.riser_height, self.tread), max(self.waist, self.landing_thickness or 0)
        crossing = (thickest - self.clear_cover * (1 + math.cos(slope))) / math.sin(slope)
        if self.landing < (least := round_up(self.tread + max(crossing, 100), 50)):
            cure = f"give at least {least:g} mm" + ", or 0 for none" * (len(self.counts) == 1)
            raise ValueError(f"a `landing` of {self.landing:g} mm leaves the bars no room to cross; {cure}")
        if min(self.counts) < (fewest := math.ceil((crossing + 50) / self.tread) + 1):
            raise ValueError(f"a flight this thick leaves the bars no room to cross; give it {fewest} `risers` or more")


def read_stair(data: Table, label: str, problems: list[Problem]) -> Stair | None:
    # Distribution bars follow from the thickness alone.
    loaded = "loads" in data or "forces" in data
    data, designed = stand_ins(data, {"distribution": "D10-200"} | ({"main": "D13-200"} if loaded else {}))
    designed |= {"main_top"} if "main" in designed and "main_top" not in data else set()
    keys = validate(StairKeys, data, label, problems)
    if keys is None:
        return None
    usual = Tie(min(keys.distribution.size, _STEP_BARS.size), _STEP_BARS.spacing)
    steps = None if isinstance(keys.steps, str) else keys.steps or usual
    main = keys.bar[0] if keys.bar and "main" in designed else keys.main.size
    shared: dict[str, Any] = keys.shared([main], ()) | {"cover": keys.clear_cover}
    plain = any(bars and bars.size.plain for bars in (keys.main_top, keys.distribution, steps)) and not main.plain
    shared["fyt"] = keys.fyt or PLAIN_FY if plain else shared["fy"]
    beams, dogleg = keys.beams or [], keys.shape == "dogleg"
    return Stair(
        **shared,
        risers=keys.counts,
        riser=keys.riser_height,
        tread=keys.tread,
        width=keys.width,
        waist=keys.waist,
        landing=keys.landing,
        landing_thickness=(keys.landing and keys.landing_thickness) or keys.waist,
        well=keys.well * dogleg,
        turn=keys.turn if dogleg else "left",
        rise=keys.rise,
        beams=tuple(beams * (2 + dogleg) if len(beams) == 1 else beams),
        main=keys.main,
        main_top=keys.main_top,
        top_mat=keys.top_mat,
        distribution=keys.distribution,
        steps=steps,
        loads=StairLoads(keys.loads.dead, keys.loads.live) if keys.loads else None,
        forces=StairForces(keys.forces.Mu_pos, keys.forces.Mu_neg, keys.forces.Vu) if keys.forces else None,
        designed=designed,
        preferred=tuple(keys.bar or ()),
    )
