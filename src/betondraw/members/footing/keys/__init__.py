"""A footing's keys: a pad, a strip or a pile cap."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from typing import Annotated, Any, ClassVar

import shapely
from pydantic import Field

from betondraw.core.errors import Problem
from betondraw.core.geometry.solid import rectangle
from betondraw.core.geometry.vectors import Point
from betondraw.core.member import Preferred, Section
from betondraw.core.speaking import say
from betondraw.input import limits
from betondraw.input.keys import callouts
from betondraw.input.keys.agreement import Mistake, between_keys
from betondraw.input.keys.forces import Sizes
from betondraw.input.keys.member import MemberKeys, stand_ins
from betondraw.input.keys.schema import at_most, millimetres, parsed, text, validate
from betondraw.input.keys.units import LENGTH, bounded, tidy
from betondraw.input.located import Table
from betondraw.members.footing.keys.loads import ForceKeys, GravityKeys, ServiceKeys, SoilKeys
from betondraw.members.footing.keys.pile_patterns import cap_outline
from betondraw.members.footing.keys.piles import PileKeys, plan_point
from betondraw.members.footing.model import AXES, BaseLoad, Footing, Layer, Mat, Soil

_LONGEST = 40_000
_MOST_COMBINATIONS = 500
_MOST_BARS = 2000
_NONE = ("none", "-", "0")
_COUNTED = re.compile(r"\d+\s*-?\s*\D{1,4}\d+(\s*mm)?")


def _sides(value: object, least: float, example: str) -> tuple[float, float]:
    parts = re.split(r"\s*[x×*]\s*", tidy(value).lower())
    if len(parts) != 2:
        raise ValueError(say("error.footing.not-sides", text=tidy(value), example=example))
    unit = parts[1].lstrip("0123456789., ")  # one that is written last serves both sides
    with_units = [part + unit if part[-1:].isdigit() else part for part in parts]
    along_x, along_y = (bounded(part, LENGTH, least, _LONGEST) for part in with_units)
    return along_x, along_y


def _wall(value: object) -> tuple[float | None, float]:
    """Its length, if it has one of its own, and its thickness."""
    if not re.search("[x×*]", tidy(value).lower()):
        return None, bounded(value, LENGTH, 100, 3000)
    length, thickness = _sides(value, 100, "5600x300")
    if length < thickness:
        raise ValueError(say("error.footing.wall-way", length=thickness, thickness=length))
    return length, thickness


def _layer(value: object) -> Layer:
    written = tidy(value)
    if _COUNTED.fullmatch(written):
        bars = callouts.bars(value)
        if len(bars) < 2:
            raise ValueError(say("error.footing.one-bar", text=written))
        return Layer(bars.sizes[0], count=len(bars))
    if not re.search("[-@]", written):
        raise ValueError(say("error.footing.not-a-layer", text=written))
    inner, outer = callouts.ties(value).both
    if inner.legs or outer.legs or inner.size != outer.size:
        raise ValueError(say("error.footing.layer-form", text=written))
    return Layer(inner.size, inner.spacing, 0.0 if outer == inner else outer.spacing)


def _mat(value: object) -> Mat:
    if not isinstance(value, dict):
        return (_layer(value), _layer(value))
    if set(value) != {"x", "y"}:
        raise ValueError(say("error.footing.mat-ways"))
    return (_layer(value["x"]), _layer(value["y"]))


def _top(value: object) -> Mat | None:
    return None if isinstance(value, str) and tidy(value).lower() in _NONE else _mat(value)


def _side(value: object) -> Layer | None:
    if tidy(value).lower() in _NONE:
        return None
    layer = _layer(value)
    if layer.count % 2 or layer.outer:
        raise ValueError(say("error.footing.side-bars", text=tidy(value)))
    return layer


class FootingKeys(MemberKeys):
    size: Annotated[tuple[float, float] | None, parsed(lambda value: _sides(value, 300, "2000x1800"))] = None
    thickness: Annotated[float, millimetres(150, 6000)] = Field(examples=["500"])
    column: Annotated[Section | None, parsed(callouts.section)] = None
    wall: Annotated[tuple[float | None, float] | None, parsed(_wall)] = None
    under: Annotated[str, parsed(lambda value: text(value, limits.NAME_LENGTH))] = ""
    offset: Annotated[Point, parsed(plan_point)] = (0.0, 0.0)
    piles: PileKeys | None = None
    soil: SoilKeys | None = None
    bottom: Annotated[Mat, parsed(_mat)] = Field(examples=["D16-150"])
    top: Annotated[Mat | None, parsed(_top)] = None
    side: Annotated[Layer | None, parsed(_side)] = None
    forces: Annotated[list[ForceKeys], at_most(_MOST_COMBINATIONS)] | None = None
    service: Annotated[list[ServiceKeys], at_most(_MOST_COMBINATIONS)] | None = None
    loads: GravityKeys | None = None
    bar: Sizes | None = None

    if_faulty: ClassVar[Mapping[str, object]] = {
        **MemberKeys.if_faulty,
        **dict.fromkeys(("forces", "service", "loads", "soil", "side", "top")),
    }

    def _moved(self, points: Iterable[Point]) -> list[Point]:
        """From the footing's centre to the column's. Adding 0.0 turns −0.0 into 0.0."""
        return [(round(x - self.offset[0], 1) + 0.0, round(y - self.offset[1], 1) + 0.0) for x, y in points]

    @cached_property
    def centres(self) -> list[Point]:
        """Of the piles, before the column's `offset` is taken off."""
        return self.piles.centres(under_wall=bool(self.wall)) if self.piles else []

    @cached_property
    def outline(self) -> tuple[Point, ...]:
        """About the support's centre: a rectangle of the given `size` over the piles, or a cap shaped to them."""
        if self.size:
            xs, ys = zip(*self.centres or [(0.0, 0.0)])
            x = (min(xs) + max(xs)) / 2
            y = (min(ys) + max(ys)) / 2
            half_x, half_y = (side / 2 for side in self.size)
            return tuple(self._moved(rectangle(x - half_x, y - half_y, x + half_x, y + half_y)))
        if not (self.piles and self.piles.edge):
            raise ValueError(say("error.footing.size-or-edge" if self.piles else "error.footing.size-or-piles"))
        shaped = not (self.piles.at or self.piles.rows)
        return tuple(self._moved(cap_outline(self.centres, self.piles.edge, shaped, self.piles.square or 0.0)))

    def _base_loads(self, times: float) -> tuple[list[BaseLoad], list[BaseLoad]]:
        """The factored loads and the service loads, each multiplied by `times`."""
        forces = [keys.load(times) for keys in self.forces or ()]
        service = [keys.load(times) for keys in self.service or ()]
        if self.loads:
            forces += self.loads.factored(times)
            service.append(self.loads.service(times))
        return forces, service

    def _shared_keys(self) -> dict[str, Any]:
        """The materials and cover that every kind of member has."""
        spiral = [tie.size for tie in self.piles.spiral.both] if self.piles and self.piles.spiral else []
        # A footing is never sheltered, whatever the project's defaults say of its other members.
        keys = self.model_copy(update={"exposure": "ground"} if self.exposure == "interior" else {})
        return keys.shared((layer.size for layer in self.bottom), spiral)

    def _support(self) -> Section:
        """The column or the wall, in plan. A strip's wall is as long as the strip."""
        if self.wall:
            length = max(x for x, _ in self.outline) - min(x for x, _ in self.outline)
            return Section(self.wall[0] or length, self.wall[1])
        assert self.column
        return self.column

    def footing(self, designed: frozenset[str] = frozenset()) -> Footing:
        """The member. `designed` names the keys whose values only stand in for what design will choose."""
        support = self._support()
        strip = bool(self.wall and not self.wall[0])
        forces, service = self._base_loads(support.width / 1000 if strip else 1.0)  # a strip's are given for each metre
        shared = self._shared_keys()
        return Footing(
            **shared,
            outline=self.outline,
            thickness=self.thickness,
            support=support,
            bottom=self.bottom,
            top=self.top,
            side=self.side,
            wall=bool(self.wall),
            strip=strip,
            piles=self.piles.piles(self._moved(self.centres), shared["fc"]) if self.piles else None,
            soil=self.soil.soil(self.thickness) if self.soil else Soil(),
            forces=tuple(forces),
            service=tuple(service),
            under=self.under,
            designed=designed,
            preferred=Preferred(tuple(self.bar or ())),
        )

    @between_keys
    def _has_one_support(self) -> None:
        if (self.column is None) == (self.wall is None):
            raise ValueError(say("error.footing.column-or-wall"))

    @between_keys
    def _fits_in_plan(self) -> Iterator[Mistake]:
        longest = max(max(values) - min(values) for values in zip(*self.outline))
        if longest > _LONGEST:
            raise ValueError(say("error.footing.too-long", most=_LONGEST))
        self._has_one_support()
        concrete = shapely.Polygon(self.outline).buffer(1, join_style="mitre")
        support = self._support()
        if not concrete.covers(shapely.Polygon(support.centred_outline)):
            key = "error.footing.wall-overhangs" if self.wall else "error.footing.column-overhangs"
            yield Mistake(say(key, section=support))
        if not self.piles:
            return
        piles = self.piles.piles(self._moved(self.centres), self.fc[0])
        shaft = piles.section.centred_outline
        for number, (x, y) in enumerate(piles.at, 1):
            if not concrete.covers(shapely.Polygon([(x + dx, y + dy) for dx, dy in shaft])):
                raise ValueError(say("error.footing.pile-outside", number=number))

    @between_keys
    def _holds_its_bars(self) -> Iterator[Mistake]:
        self._has_one_support()
        footing = self.footing()
        floor, ceiling = footing.room()
        if floor > -footing.cover / 2 or (footing.top and floor > ceiling):
            least = self.thickness + floor - ceiling
            yield Mistake(say("error.footing.too-thin", least=least))
        if min(map(footing.side_length, AXES)) < 2 * footing.cover + 150:
            yield Mistake(say("error.footing.too-small"))
        if max(map(footing.side_length, AXES)) <= _LONGEST:
            yield from _layer_mistakes(footing)


def _layer_mistakes(footing: Footing) -> Iterator[Mistake]:
    for key, mat in (("bottom", footing.bottom), ("top", footing.top)):
        for axis, layer in enumerate(mat or ()):
            if layer.outer and not footing.band(axis):
                yield Mistake(say("error.footing.band", layer=layer, way="xy"[axis]), key)
                break
            if footing.side_length(1 - axis) > _MOST_BARS * (layer.spacing or _LONGEST):
                yield Mistake(say("error.footing.crowded", layer=layer, most=_MOST_BARS), key)


def read_footing(data: Table, label: str, problems: list[Problem]) -> Footing | None:
    """None if it cannot be read; the reasons are then added to `problems`, each beginning with `label`."""
    designed: frozenset[str] = frozenset()
    if "bottom" not in data and data.keys() & {"forces", "loads", "under"}:
        data, designed = stand_ins(data, {"bottom": "{bar}-200", "top": "none", "side": "none"})
    keys = validate(FootingKeys, data, label, problems)
    return keys.footing(designed) if keys else None
