"""A beam's keys."""

from __future__ import annotations

import re
from itertools import repeat
from typing import Annotated, Any, Literal, Self, cast, get_args

from pydantic import Field, ValidationInfo, field_validator, model_validator

from betondraw.core.callouts import Bars, FaceBars, Ties
from betondraw.core.demands import SpanLoads
from betondraw.core.errors import Problem
from betondraw.core.member import Section, Support, SupportKind
from betondraw.input import limits
from betondraw.input.keys import callouts
from betondraw.input.keys.forces import magnitude, ratio
from betondraw.input.keys.member import DesignKeys, refuse_crowd, stand_ins
from betondraw.input.keys.schema import Flag, Keys, at_most, choice, counted, millimetres, parsed, text, validate
from betondraw.input.keys.units import FORCE, LENGTH, bounded, tidy
from betondraw.input.located import Table
from betondraw.members.beam.keys.loads import BeamForceKeys, BeamLoadKeys
from betondraw.members.beam.keys.tendons import MOST_TENDONS, PrestressKeys, TendonKeys, levels, read_prestress
from betondraw.members.beam.model import Beam, Flange, Span, Use

_KINDS = {"column": "column", "kolom": "column", "wall": "wall", "dinding": "wall", "beam": "beam", "balok": "beam"}
_KINDS |= {"bearing": "bearing", "perletakan": "bearing"}
_LEAST_CLEAR_SPAN = 300


def _support(value: object) -> Support:
    """`500`, `column 400x600`, `wall 200`, `beam 300x600`, `bearing 250` or `free`."""
    written = tidy(value)
    if written.lower() in ("free", "bebas"):
        return Support("free", 0.0)
    found = re.fullmatch(r"([a-z]*)\s*(.*)", written.lower())
    assert found
    if (found[1] and found[1] not in _KINDS) or not found[2]:
        raise ValueError(
            f"{written!r} is not a support; write 500, 400x600, wall 200, beam 300x600, bearing 250 or free"
        )
    kind = cast(SupportKind, _KINDS.get(found[1], "column"))
    if not re.search("[x×*/]", found[2]):
        return Support(kind, bounded(found[2], LENGTH, 100, 8000))
    size = callouts.section(found[2])
    if kind == "beam":
        return Support(kind, size.width, depth=size.depth)
    if kind == "bearing":
        raise ValueError(f"{written!r} has two sizes; a bearing has only its length along the beam, as bearing 250")
    return Support(kind, size.width, across=size.depth)


def _rectangle(value: object) -> Section:
    section = callouts.section(value)
    if section.round:
        raise ValueError(f"{tidy(value)!r} is a circle; give a beam its width and depth, as 300x600")
    return section


class FlangeKeys(Keys):
    width: Annotated[float, millimetres(100, 10_000)] = Field(examples=["1200"])
    thickness: Annotated[float, millimetres(40, 1000)] = Field(examples=["120"])
    side: Annotated[Literal["both", "left", "right"], choice(("both", "left", "right"), one="right")] = "both"


_EACH_SPAN = at_most(limits.SPANS)
_EACH_SUPPORT = at_most(limits.SPANS + 1)


class BeamKeys(DesignKeys):
    spans: Annotated[list[Annotated[float, millimetres(400, 40_000)]], _EACH_SPAN] = Field(examples=["[6000]"])
    supports: Annotated[list[Annotated[Support, parsed(_support)]], _EACH_SUPPORT] = Field(examples=["[500, 500]"])
    section: Annotated[list[Annotated[Section, parsed(_rectangle)]], _EACH_SPAN] = Field(examples=["300x600"])
    top: Annotated[list[Annotated[FaceBars, parsed(callouts.face_bars)]], _EACH_SPAN] = Field(examples=["5D19 / 3D19"])
    bottom: Annotated[list[Annotated[FaceBars, parsed(callouts.face_bars)]], _EACH_SPAN] = Field(examples=["3D19"])
    side: Annotated[list[Annotated[Bars, parsed(callouts.side_bars)]], _EACH_SPAN] | None = None
    stirrups: Annotated[list[Annotated[Ties, parsed(callouts.ties)]], _EACH_SPAN] = Field(examples=["D10-100/150"])
    flange: FlangeKeys | None = None
    perimeter: Flag | None = None
    pinned: Annotated[str, choice(("none", "left", "right", "both"), kiri="left", kanan="right", keduanya="both")] = (
        "none"
    )
    grid: Annotated[list[Annotated[str, parsed(lambda value: text(value, 6))]], _EACH_SUPPORT] | None = None
    forces: Annotated[list[BeamForceKeys], _EACH_SPAN] | None = None
    loads: Annotated[list[BeamLoadKeys], _EACH_SPAN] | None = None
    fixity: Annotated[float, ratio(0, 1)] = Beam.fixity
    sustained: Annotated[float, ratio(0, 1)] = Beam.sustained
    deflection_limit: Annotated[int, counted(240, 2000)] = Beam.deflection_limit
    use: Annotated[Use, choice(get_args(Use), sloof="tie-beam", coupling="coupling-beam", kopel="coupling-beam")] = (
        "beam"
    )
    Nu: Annotated[float, magnitude(FORCE)] = 0.0
    column_moments: Flag | None = None
    tendons: Annotated[list[TendonKeys], at_most(MOST_TENDONS)] | None = None
    prestress: PrestressKeys | None = None

    @field_validator("supports", "section", "top", "bottom", "side", "stirrups", "grid", "forces", "loads", mode="wrap")
    @classmethod
    def _one_each(cls, value: object, read: Any, info: ValidationInfo) -> Any:
        """One value stands for every span or support; a list must be complete."""
        items, spans = read(value), info.data.get("spans")
        if spans is None:
            return items
        what, need = ("support", len(spans) + 1) if info.field_name in ("supports", "grid") else ("span", len(spans))
        if not isinstance(value, list) and info.field_name != "grid":
            items *= need
        if len(items) != need:
            cure = "" if info.field_name == "grid" else ", or one value without brackets for all"
            raise ValueError(f"the list has {len(items)} where the beam has {need}; give one for each {what}{cure}")
        if info.field_name == "supports":
            _check_supports(items, spans)
        if info.field_name == "section" and len({section.width for section in items}) > 1:
            raise ValueError("the width changes along the line, where only the depth may; make each width its own beam")
        if info.field_name in ("forces", "loads") and "supports" in info.data:
            _check_positions(items, spans, info.data["supports"])
        return items

    @field_validator("flange")
    @classmethod
    def _flange_fits(cls, flange: FlangeKeys, info: ValidationInfo) -> FlangeKeys:
        for section in info.data.get("section", ()):
            if flange.width <= section.width or flange.thickness >= section.depth:
                raise ValueError(f"it must be wider than the {section} web, whose width it includes, and thinner")
        return flange

    @field_validator("Nu")
    @classmethod
    def _of_a_tie(cls, force: float, info: ValidationInfo) -> float:
        if force and info.data.get("use", "tie-beam") != "tie-beam":
            raise ValueError("only a tie beam takes an axial force; add `use: tie-beam`")
        return force

    @field_validator("tendons")
    @classmethod
    def _heights_fit(cls, tendons: list[TendonKeys], info: ValidationInfo) -> list[TendonKeys]:
        for tendon in tendons if {"spans", "section", "supports"} <= info.data.keys() else ():
            levels(tendon, info.data["section"], info.data["supports"])
        return tendons

    def as_used(self) -> Self:
        """A tie beam lies in the ground, and is part of the frame only if it takes the columns' moments (18.13.3.3)."""
        if self.use == "coupling-beam":  # the wall's edge lies in the beam's plane, and counts as a column (18.10.7.1)
            edges = [Support("column", own.width) if own.kind == "wall" else own for own in self.supports]
            return self.model_copy(update={"supports": edges})
        if self.use != "tie-beam":
            return self
        framed = bool(self.forces) if self.column_moments is None else self.column_moments
        exposure = self.exposure if "exposure" in self.model_fields_set else "weather"
        return self.model_copy(update={"exposure": exposure, "system": self.system if framed else "none"})

    @model_validator(mode="after")
    def _not_crowded(self) -> Self:
        each = zip(self.spans, self.stirrups)
        refuse_crowd(sum(span * max((t.legs or 2) / t.spacing for t in ties.both) for span, ties in each))
        return self


def _check_supports(supports: list[Support], spans: list[float]) -> None:
    held = [support for support in supports if support.kind != "free"]
    if any(support.kind == "free" for support in supports[1:-1]):
        raise ValueError("`free` stands between two spans; it is a cantilever's tip, so put it first or last")
    if not held or (len(held) == 1 and held[0].kind == "bearing"):
        raise ValueError("nothing holds the beam up; give it two supports, or one that is a column, wall or beam")
    for number, (span, left, right) in enumerate(zip(spans, supports, supports[1:]), 1):
        if (clear := span - (left.width + right.width) / 2) < _LEAST_CLEAR_SPAN:
            raise ValueError(
                f"they leave span {number} only {clear:g} mm clear, under {_LEAST_CLEAR_SPAN}; "
                "spans run centre to centre, and supports are widths in mm"
            )


def _check_positions(items: list[BeamForceKeys | BeamLoadKeys], spans: list[float], supports: list[Support]) -> None:
    for number, (keys, span, left, right) in enumerate(zip(items, spans, supports, supports[1:]), 1):
        places = [item.at for item in (keys.stations if isinstance(keys, BeamForceKeys) else keys.points) or ()]
        if places and max(places) > span:
            raise ValueError(f"{max(places):g} lies beyond span {number}; measure `at` from that span's own left end")
        first, last = left.width / 2, span - right.width / 2
        if places and isinstance(keys, BeamForceKeys) and (min(places) > first + 1 or max(places) < last - 1):
            raise ValueError(f"the stations do not cover span {number}; give them from {first:g} to {last:g} at least")


def read_beam(data: Table, label: str, problems: list[Problem]) -> Beam | None:
    designed: frozenset[str] = frozenset()
    if "forces" in data or "loads" in data or "Nu" in data:
        data, designed = stand_ins(data, {"top": "2{bar}", "bottom": "2{bar}", "stirrups": "{tie}-200"})
        designed |= {"side"} if designed - {"stirrups"} and "side" not in data else set()
    keys = validate(BeamKeys, data, label, problems)
    if keys is None:
        return None
    keys = keys.as_used()
    sides = keys.side or [Bars()] * len(keys.spans)
    forces = [given.forces() for given in keys.forces] if keys.forces else repeat(None)
    own_weight = SpanLoads() if "Nu" in data and not keys.forces else None
    loads = [given.loads() for given in keys.loads] if keys.loads else repeat(own_weight)
    spans = tuple(
        Span(*own) for own in zip(keys.spans, keys.section, keys.top, keys.bottom, sides, keys.stirrups, forces, loads)
    )
    flange = Flange(keys.flange.width, keys.flange.thickness, keys.flange.side) if keys.flange else None
    bars = [size for span in spans for size in (*span.main_sizes, *span.side.sizes)]
    return Beam(
        **keys.shared(bars, (tie.size for span in spans for tie in span.stirrups.both)),
        spans=spans,
        supports=tuple(keys.supports),
        flange=flange,
        perimeter=bool(flange and flange.side != "both") if keys.perimeter is None else keys.perimeter,
        pins=(keys.pinned in ("left", "both"), keys.pinned in ("right", "both")),
        grid=tuple(keys.grid or ()),
        designed=designed,
        preferred=keys.preferred,
        fixity=keys.fixity,
        sustained=keys.sustained,
        deflection_limit=keys.deflection_limit,
        use=keys.use,
        tie_force=keys.Nu,
        prestress=read_prestress(keys.tendons, keys.prestress, keys.section, keys.supports, keys.fc[0]),
    )
