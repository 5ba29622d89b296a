"""The project's settings for the yard: unit masses, stock lengths, kerf and offcuts."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from typing import Annotated

from pydantic import Field

from betondraw.core.callouts import BarSize
from betondraw.core.errors import Problem
from betondraw.core.member import Member
from betondraw.core.project import Cutting, Offcut
from betondraw.core.speaking import say
from betondraw.input.keys import callouts
from betondraw.input.keys.schema import Keys, at_most, counted, megapascals, millimetres, parsed
from betondraw.input.keys.units import NUMBER, number, tidy
from betondraw.input.located import Table, place_of

_SPARE = 5  # mm that detailing leaves at the end of a stock bar


def bar_size(value: object) -> BarSize:
    """One size, as `D16`, in any spelling that a callout allows. Raises ValueError."""
    text = tidy(value)
    try:
        sizes = () if text[:1].isdigit() else callouts.bars(f"1{text}").sizes
    except callouts.NotACalloutError:
        sizes = ()
    if len(sizes) != 1:
        raise ValueError(say("error.not-a-bar-size", text=text))
    return sizes[0]


def _unit_mass(size: BarSize, value: object) -> float:
    found = re.fullmatch(rf"({NUMBER})\s*(?:kg/m)?", tidy(value).lower())
    if not found or not 0.8 <= number(found[1]) / size.kg_per_m <= 1.2:
        raise ValueError(say("error.unit-mass", size=size, text=tidy(value), mass=size.kg_per_m))
    return number(found[1])


def _unit_masses(value: object) -> dict[BarSize, float]:
    if not isinstance(value, dict):
        raise ValueError(say("error.not-unit-masses"))
    return {bar_size(size): _unit_mass(bar_size(size), mass) for size, mass in value.items()}


UnitMasses = Annotated[dict[BarSize, float] | None, parsed(_unit_masses)]


class OffcutKeys(Keys):
    size: Annotated[BarSize, parsed(bar_size)] = Field(examples=["D16"])
    length: Annotated[float, millimetres(100, 18000)] = Field(examples=["3500"])
    count: Annotated[int, counted(1, 100_000)] = 1
    fy: Annotated[float | None, megapascals(200, 700)] = None


class CuttingKeys(Keys):
    stock: Annotated[list[Annotated[float, millimetres(1000, 18000)]], at_most(10)] | None = None
    kerf: Annotated[float, millimetres(0, 50)] = Cutting.kerf
    reusable: Annotated[float, millimetres(0, 18000)] = Cutting.reusable
    offcuts: Annotated[list[OffcutKeys], at_most(2000)] | None = None


def check_rounding(rounding: int, members: Sequence[Member], data: Table, problems: list[Problem]) -> None:
    """Bars are detailed to just under the stock length, so rounding up must not be able to carry one past it."""
    if odd := next((member for member in members if member.stock % rounding >= _SPARE), None):
        message = say("error.rounding-past-stock", name=odd.name, stock=odd.stock)
        problems.append(Problem(place_of(data, ("rounding",)), message))


def read_cutting(keys: CuttingKeys | None, members: Sequence[Member], data: Table, problems: list[Problem]) -> Cutting:
    """Parts of a millimetre are rounded to the safe side. Stock that is too short is added to `problems`."""
    if keys is None:
        return Cutting()
    stock = tuple(sorted({math.floor(length) for length in keys.stock or ()}))
    longest = max(members, key=lambda member: member.stock, default=None)
    if stock and longest and stock[-1] < math.floor(longest.stock):
        message = say("error.stock-too-short", name=longest.name, stock=longest.stock, longest=stock[-1])
        problems.append(Problem(place_of(data, ("cutting", "stock")), message))
    offcuts = tuple(Offcut(o.size, math.floor(o.length), o.count, o.fy) for o in keys.offcuts or ())
    return Cutting(stock, math.ceil(keys.kerf), math.ceil(keys.reusable), offcuts)
