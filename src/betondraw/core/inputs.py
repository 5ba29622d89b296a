"""What the typed dictionaries of the public API share."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Literal, TypedDict

Quantity = float | str  # mm or MPa, or text with a unit: "6 m", "K-300"
Callouts = str | Sequence[str]  # one for all spans, or one for each
Values = Mapping[str, object]


class MemberInput(TypedDict, total=False):
    name: str
    count: int
    fc: Quantity
    fy: Quantity
    fyt: Quantity
    cover: Quantity
    exposure: Literal["interior", "weather", "ground"]
    aggregate: Quantity
    system: Literal["none", "SRPMB", "SRPMM", "SRPMK"]
    splice: Literal["lap", "coupler"]
    development: Literal["simplified", "general", "shortest"]
    stock: Quantity
    phase: int
