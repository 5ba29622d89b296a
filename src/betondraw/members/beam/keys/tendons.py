"""The keys of a beam's tendons."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Annotated, Self, get_args

from pydantic import Field, model_validator

from betondraw.core.member import Section, Support
from betondraw.core.tendons import Jack, Prestress, Tendon
from betondraw.input import limits
from betondraw.input.keys import callouts
from betondraw.input.keys.forces import magnitude, ratio
from betondraw.input.keys.schema import Flag, Keys, at_most, choice, counted, megapascals, millimetres, parsed
from betondraw.input.keys.units import FORCE, concrete_strength, tidy
from betondraw.sni import prestress

MOST_TENDONS = 12
_MOST_HOOPS = 40


class TendonKeys(Keys):
    strands: Annotated[int, counted(1, 61)] = Field(examples=["12"])
    strand: Annotated[float, millimetres(6, 22)] = 12.7
    strand_area: Annotated[float | None, ratio(20, 320)] = None
    duct: Annotated[float, millimetres(12, 200)] = Field(examples=["70"])
    force: Annotated[float | None, magnitude(FORCE)] = None
    plate: Annotated[float, millimetres(50, 800)] = Field(examples=["230"])
    heights: Annotated[list[Annotated[float, millimetres(0, 10_000)]], at_most(2 * limits.SPANS + 1)] = Field(
        examples=["[500, 150, 500]"]
    )
    jack: Annotated[Jack, choice(get_args(Jack), kiri="left", kanan="right", keduanya="both")] = "left"
    offset: Annotated[float | None, millimetres(-2000, 2000)] = None

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.strand_area is None and self.strand not in prestress.STRAND_AREAS:
            sizes = ", ".join(f"{size:g}" for size in prestress.STRAND_AREAS)
            raise ValueError(f"a strand of {self.strand:g} mm is not known; use one of {sizes}, or give `strand_area`")
        if self.plate <= self.duct:
            raise ValueError(f"the {self.plate:g} plate is no larger than the {self.duct:g} duct; give both in mm")
        if self.force is not None and not 200 <= (stress := self.force / self.strands / self.each) <= 3000:
            raise ValueError(f"`force` puts {stress:.0f} MPa in the strands; give the whole tendon's force in kN")
        return self

    @property
    def each(self) -> float:
        return self.strand_area or prestress.STRAND_AREAS[self.strand]


def _hoops(value: object) -> tuple[int, int]:
    bars = callouts.bars(value)
    if len(set(bars.sizes)) != 1 or bars.sizes[0].plain or len(bars) > _MOST_HOOPS:
        raise ValueError(f"{tidy(value)!r} does not fit here; give up to {_MOST_HOOPS} deformed hoops alike, as 6D13")
    return len(bars), bars.sizes[0].diameter


class PrestressKeys(Keys):
    bonded: Flag = True
    fci: Annotated[tuple[float, float | None] | None, parsed(concrete_strength)] = None
    fpu: Annotated[float, megapascals(1500, 2200)] = 1860.0
    fpy: Annotated[float | None, megapascals(1200, 2100)] = None
    Ep: Annotated[float, megapascals(180_000, 210_000)] = 195_000.0
    friction: Annotated[float | None, ratio(0, 0.5)] = None
    wobble: Annotated[float, ratio(0, 0.02)] = 0.003
    anchor_set: Annotated[float, millimetres(0, 20)] = 6.0
    humidity: Annotated[float, ratio(30, 100)] = 70.0
    transfer_dead: Annotated[float, ratio(0, 1)] = 0.0
    inflection: Annotated[float, ratio(0.03, 0.3)] = 0.1
    recess: Annotated[float, millimetres(0, 300)] = 0.0
    duct_gap: Annotated[float, millimetres(0, 200)] = 40.0
    bursting: Annotated[tuple[int, int] | None, parsed(_hoops)] = None

    @model_validator(mode="after")
    def _yields_first(self) -> Self:
        if self.fpy and not 0.8 <= self.fpy / self.fpu < 1:
            raise ValueError(f"`fpy` must be under the `fpu` of {self.fpu:g} MPa, and at least 0.8 of it")
        return self


def _depths(sections: Sequence[Section], supports: Sequence[Support]) -> list[tuple[str, float]]:
    """What each of a tendon's heights belongs to, and the depth under the beam's top that it is measured from."""
    depths = [section.depth for section in sections]
    found = [("end", depths[0])]
    for span, depth in enumerate(depths):
        found += [("midspan", depth)] * ("free" not in (supports[span].kind, supports[span + 1].kind))
        found.append(("support", max(depths[span : span + 2])))
    return [*found[:-1], ("end", depths[-1])]


def levels(keys: TendonKeys, sections: Sequence[Section], supports: Sequence[Support]) -> tuple[float, ...]:
    """Three heights serve any line: over its inner supports the tendon is as near the top as it was to the soffit."""
    places, heights = _depths(sections, supports), keys.heights
    if len(heights) == 3 and len(places) != 3:
        inner = (heights[1] if kind == "midspan" else depth - heights[1] for kind, depth in places[1:-1])
        heights = [heights[0], *inner, heights[2]]
    if len(heights) != len(places):
        short = "" if len(places) == 3 else "; or three: the left end, every midspan, and the right end"
        kinds = ", ".join(kind for kind, _ in places[:7]) + ", …" * (len(places) > 7)
        raise ValueError(f"`heights` has {len(heights)} values; give {len(places)} ({kinds}){short}")
    for height, (kind, depth) in zip(heights, places):
        if not 0 <= height <= depth:
            raise ValueError(
                f"the {kind} height {height:g} is outside the {depth:g} deep beam; measure from the soffit"
            )
    top = max(section.depth for section in sections)
    return tuple(top - depth + height for height, (_, depth) in zip(heights, places))


def read_prestress(
    tendons: Sequence[TendonKeys] | None,
    given: PrestressKeys | None,
    sections: Sequence[Section],
    supports: Sequence[Support],
    fc: float,
) -> Prestress | None:
    if not tendons:
        return None
    keys = given or PrestressKeys()
    made = (
        Tendon(
            f"T{number}",
            own.strands,
            own.strand,
            own.each,
            own.duct,
            own.force or 1e3 * (0.75 * keys.fpu * own.strands * own.each // 1e3),
            own.plate,
            levels(own, sections, supports),
            own.jack,
            own.offset,
        )
        for number, own in enumerate(tendons, 1)
    )
    same = ("bonded", "fpu", "anchor_set", "humidity", "transfer_dead", "inflection", "recess", "duct_gap", "bursting")
    return Prestress(
        **{key: getattr(keys, key) for key in same},
        tendons=tuple(made),
        fci=min(keys.fci[0] if keys.fci else max(0.8 * fc, prestress.least_fci(2)), fc),
        fpy=keys.fpy or 0.9 * keys.fpu,
        modulus=keys.Ep,
        friction=(0.2 if keys.bonded else 0.1) if keys.friction is None else keys.friction,
        wobble=keys.wobble / 1000,
    )
