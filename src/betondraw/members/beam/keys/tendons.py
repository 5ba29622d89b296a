"""The keys of a beam's tendons."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Annotated, NamedTuple, get_args

from pydantic import Field

from betondraw.core.member import Section, Support
from betondraw.core.speaking import say
from betondraw.core.tendons import Jack, Prestress, Tendon
from betondraw.input import limits
from betondraw.input.keys import callouts
from betondraw.input.keys.agreement import between_keys
from betondraw.input.keys.forces import magnitude, ratio
from betondraw.input.keys.schema import Flag, Keys, at_most, choice, counted, megapascals, millimetres, parsed
from betondraw.input.keys.units import FORCE, concrete_strength, tidy
from betondraw.sni import prestress

MOST_TENDONS = 12
_MOST_HOOPS = 40
_MOST_NAMED = 7  # of a tendon's points, in an error

# What is assumed where a key is not given.
_JACKING_SHARE = 0.75  # of fpu
_YIELD_SHARE = 0.9  # of fpu, for low-relaxation strand
_TRANSFER_SHARE = 0.8  # of f'c
_BONDED_FRICTION = 0.2
_UNBONDED_FRICTION = 0.1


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

    @between_keys
    def _strand_is_known(self) -> None:
        if self.strand_area is None and self.strand not in prestress.STRAND_AREAS:
            sizes = ", ".join(f"{size:g}" for size in prestress.STRAND_AREAS)
            raise ValueError(say("error.beam.strand-unknown", size=self.strand, sizes=sizes))

    @between_keys
    def _plate_covers_duct(self) -> None:
        if self.plate <= self.duct:
            raise ValueError(say("error.beam.plate-small", plate=self.plate, duct=self.duct))

    @between_keys
    def _force_suits_strands(self) -> None:
        self._strand_is_known()
        if self.force is not None:
            stress = self.force / self.strands / self.area_of_strand
            if not 200 <= stress <= 3000:
                raise ValueError(say("error.beam.tendon-force", stress=stress))

    @property
    def area_of_strand(self) -> float:
        """In mm², as given or from the strand's size."""
        return self.strand_area or prestress.STRAND_AREAS[self.strand]


def _hoops(value: object) -> tuple[int, int]:
    bars = callouts.bars(value)
    if len(set(bars.sizes)) != 1 or bars.sizes[0].plain or len(bars) > _MOST_HOOPS:
        raise ValueError(say("error.beam.bursting", text=tidy(value), most=_MOST_HOOPS))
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

    @between_keys
    def _yields_first(self) -> None:
        if self.fpy and not 0.8 <= self.fpy / self.fpu < 1:
            raise ValueError(say("error.beam.fpy", fpu=self.fpu))


class _ProfilePoint(NamedTuple):
    """A point at which a tendon's height is given, and the beam's depth there."""

    kind: str  # "end", "midspan" or "support"
    depth: float


def _profile_points(sections: Sequence[Section], supports: Sequence[Support]) -> list[_ProfilePoint]:
    depths = [section.depth for section in sections]
    points = [_ProfilePoint("end", depths[0])]
    for span, depth in enumerate(depths):
        if span > 0:
            points.append(_ProfilePoint("support", max(depths[span - 1], depth)))
        is_cantilever = "free" in (supports[span].kind, supports[span + 1].kind)
        if not is_cantilever:
            points.append(_ProfilePoint("midspan", depth))
    points.append(_ProfilePoint("end", depths[-1]))
    return points


def _heights(given: list[float], points: list[_ProfilePoint]) -> list[float]:
    """Three heights serve any line: over its inner supports the tendon is as near the top as it was to the soffit."""
    if len(given) == len(points):
        return given
    if len(given) == 3:
        left, midspan, right = given
        inner = [midspan if point.kind == "midspan" else point.depth - midspan for point in points[1:-1]]
        return [left, *inner, right]
    kinds = ", ".join(say(f"error.beam.tendon-{point.kind}") for point in points[:_MOST_NAMED])
    if len(points) > _MOST_NAMED:
        kinds += ", …"
    message = say("error.beam.heights-count", given=len(given), need=len(points), points=kinds)
    if len(points) != 3:
        message += say("error.beam.or-three-heights")
    raise ValueError(message)


def levels(keys: TendonKeys, sections: Sequence[Section], supports: Sequence[Support]) -> tuple[float, ...]:
    """A tendon's heights over each soffit, as levels over the lowest one. Raises ValueError if they do not fit."""
    points = _profile_points(sections, supports)
    heights = _heights(keys.heights, points)
    for height, (kind, depth) in zip(heights, points):
        if not 0 <= height <= depth:
            raise ValueError(
                say("error.beam.tendon-outside", point=say("error.beam.tendon-" + kind), height=height, depth=depth)
            )
    top = max(section.depth for section in sections)
    return tuple(top - point.depth + height for height, point in zip(heights, points))


def _tendon(name: str, keys: TendonKeys, fpu: float, profile: tuple[float, ...]) -> Tendon:
    whole_kilonewtons = _JACKING_SHARE * fpu * keys.strands * keys.area_of_strand // 1e3
    return Tendon(
        name=name,
        strands=keys.strands,
        strand=keys.strand,
        strand_area=keys.area_of_strand,
        duct=keys.duct,
        force=keys.force or 1e3 * whole_kilonewtons,
        plate=keys.plate,
        levels=profile,
        jack=keys.jack,
        offset=keys.offset,
    )


def read_prestress(
    tendons: Sequence[TendonKeys] | None,
    given: PrestressKeys | None,
    sections: Sequence[Section],
    supports: Sequence[Support],
    fc: float,
) -> Prestress | None:
    """The beam's prestress, with what is not `given` assumed; None if it has no tendons."""
    if not tendons:
        return None
    keys = given or PrestressKeys()
    fci = keys.fci[0] if keys.fci else max(_TRANSFER_SHARE * fc, prestress.least_fci(2))
    friction = keys.friction
    if friction is None:
        friction = _BONDED_FRICTION if keys.bonded else _UNBONDED_FRICTION
    return Prestress(
        tendons=tuple(
            _tendon(f"T{number}", tendon, keys.fpu, levels(tendon, sections, supports))
            for number, tendon in enumerate(tendons, 1)
        ),
        bonded=keys.bonded,
        fci=min(fci, fc),
        fpu=keys.fpu,
        fpy=keys.fpy or _YIELD_SHARE * keys.fpu,
        modulus=keys.Ep,
        friction=friction,
        wobble=keys.wobble / 1000,  # given for a metre
        anchor_set=keys.anchor_set,
        humidity=keys.humidity,
        transfer_dead=keys.transfer_dead,
        inflection=keys.inflection,
        recess=keys.recess,
        duct_gap=keys.duct_gap,
        bursting=keys.bursting,
    )
