"""A column's keys. A storey takes from its column whatever it does not give itself."""

from __future__ import annotations

import re
from itertools import pairwise
from typing import Annotated, Self

from pydantic import Field, ValidationInfo, field_validator, model_validator

from betondraw.core.callouts import Bars, Ties
from betondraw.core.errors import Problem
from betondraw.core.member import Section
from betondraw.input import limits
from betondraw.input.keys import callouts
from betondraw.input.keys.forces import magnitude, ratio
from betondraw.input.keys.member import Concrete, DesignKeys, inherit, refuse_crowd, stand_ins
from betondraw.input.keys.schema import Keys, ShortText, at_most, counted, millimetres, parsed, validate
from betondraw.input.keys.units import FORCE, tidy
from betondraw.input.located import Items, Table
from betondraw.members.column.keys.loads import CombinationKeys
from betondraw.members.column.model import Column, Storey
from betondraw.sni.columns import DOWEL_STEP

_LEAST_CLEAR_HEIGHT = 300


def _per_face(value: object) -> tuple[int, int]:
    found = re.fullmatch(r"(\d{1,3})\s*[xX×]\s*(\d{1,3})", tidy(value))
    if not found or min(int(found[1]), int(found[2])) < 2:
        raise ValueError(f"{tidy(value)!r} does not fit here; give the bars along the width and the depth, as 3x5")
    return int(found[1]), int(found[2])


def _column_bars(value: object) -> Bars:
    bars = callouts.bars(value)
    if len(bars) < 3:
        raise ValueError(f"{tidy(value)!r} makes no cage; give the column's total, as 8D19")
    return bars


class StoreyKeys(Keys):
    name: ShortText = ""
    repeat: Annotated[int, counted(1, limits.STOREYS)] = 1
    height: Annotated[float, millimetres(600, 20_000)] = Field(examples=["3500"])
    joint: Annotated[float, millimetres(100, 3000)] = Field(examples=["600"])
    section: Annotated[Section, parsed(callouts.section)] = Field(examples=["400x400"])
    bars: Annotated[Bars, parsed(_column_bars)] = Field(examples=["12D16"])
    ties: Annotated[Ties | None, parsed(callouts.ties)] = None
    spiral: Annotated[Ties | None, parsed(callouts.ties)] = None
    per_face: Annotated[tuple[int, int] | None, parsed(_per_face)] = None
    fc: Concrete | None = None
    forces: Annotated[list[CombinationKeys], at_most(2000)] | None = None
    k: Annotated[float, ratio(0.5, 3)] = 1.0
    Ve: Annotated[float | None, magnitude(FORCE)] = None

    @field_validator("joint")
    @classmethod
    def _leaves_a_column(cls, joint: float, info: ValidationInfo) -> float:
        if (clear := info.data.get("height", 1e9) - joint) < _LEAST_CLEAR_HEIGHT:
            raise ValueError(f"it leaves only {clear:g} mm of clear height; `height` runs from floor to floor")
        return joint

    @field_validator("ties", "spiral")
    @classmethod
    def _suits_the_section(cls, ties: Ties, info: ValidationInfo) -> Ties:
        section = info.data.get("section")
        if info.field_name == "spiral" and section and not section.round:
            raise ValueError("a spiral needs a round section, as D500; give a rectangular column `ties`")
        if info.field_name == "spiral" and ties.ends != ties.middle:
            raise ValueError("a spiral has one size and pitch; write it as D10-50")
        if section and section.round and any((tie.legs or 2) > 2 for tie in ties.both):
            raise ValueError("a round column has no crossties; leave out the number of legs")
        return ties

    @field_validator("per_face")
    @classmethod
    def _adds_up(cls, per_face: tuple[int, int], info: ValidationInfo) -> tuple[int, int]:
        total, bars, section = 2 * sum(per_face) - 4, info.data.get("bars"), info.data.get("section")
        if section and section.round:
            raise ValueError("a round column has no faces; leave it out")
        if bars and total != len(bars):
            raise ValueError(f"it makes {total} bars where `bars` has {len(bars)}; corner bars count on both faces")
        return per_face

    @model_validator(mode="after")
    def _is_tied(self) -> Self:
        if (self.ties is None) == (self.spiral is None):
            raise ValueError("give either `ties`, as D10-100/150, or `spiral`, as D10-50")
        return self

    def storey(self, fc: float, designed: frozenset[str] = frozenset()) -> Storey:
        ties = self.ties or self.spiral
        assert ties
        grade = self.fc[0] if self.fc else fc
        given = (self.height, self.joint, self.section, self.bars, ties, grade, not self.ties, self.per_face, self.name)
        forces = tuple(keys.combination() for keys in self.forces or ())
        return Storey(*given, forces, designed, self.k, self.Ve)


class ColumnKeys(DesignKeys):
    footing: Annotated[float, millimetres(150, 6000)] = Field(examples=["600"])
    level: Annotated[float, millimetres(-100_000, 1_000_000)] = 0.0
    storeys: Annotated[list[StoreyKeys], at_most(limits.STOREYS)]

    @field_validator("storeys")
    @classmethod
    def _can_be_stacked(cls, storeys: list[StoreyKeys]) -> list[StoreyKeys]:
        if (total := sum(storey.repeat for storey in storeys)) > limits.STOREYS:
            raise ValueError(f"there are {total}; give at most {limits.STOREYS}")
        for lower, upper in pairwise(keys.section for keys in storeys):
            steps = ((upper.width - lower.width) / 2, (upper.depth - lower.depth) / 2)
            if not lower.holds(upper) and not (upper.holds(lower) and max(steps) < DOWEL_STEP):
                raise ValueError(
                    f"{upper} overhangs the {lower} under it, so the bars cannot pass from one to the other; "
                    "make the lower storey as large, or start a new column there"
                )
        each = [(keys.repeat, keys.storey(0)) for keys in storeys]
        refuse_crowd(sum(n * s.height * len(s.bars) / 4 / min(t.spacing for t in s.ties.both) for n, s in each))
        return storeys


STOREY_KEYS = StoreyKeys.known() - {"name", "repeat", "fc"}


def _left_to_design(storey: Table, column: Table) -> tuple[Table, frozenset[str]]:
    if "forces" not in storey:
        return storey, frozenset()
    wanted = {} if "per_face" in storey else {"bars": "8{bar}"}
    wanted |= {} if "spiral" in storey else {"ties": "{tie}-150"}
    filled, designed = stand_ins(storey.under(column, frozenset({"bar", "tie"})), wanted)
    return filled.without(*({"bar", "tie"} - set(storey))), designed


def read_column(data: Table, label: str, problems: list[Problem]) -> Column | None:
    given = data.get("storeys", Table(data.place))
    storeys, designed = Items(data.place), []
    for storey in given if isinstance(given, Items) else [given]:
        place = storey.place if isinstance(storey, Table) else data.places["storeys"]
        if isinstance(storey, Table):
            storey, missing = _left_to_design(inherit(storey, data, STOREY_KEYS), data)
            designed.append(missing)
        storeys.put(storey, place)
    column = data.without(*STOREY_KEYS)
    column.put("storeys", storeys, data.places.get("storeys", data.place))
    keys = validate(
        ColumnKeys, column, label, problems, implied=None if "storeys" in data else "storeys", also=STOREY_KEYS
    )
    if keys is None:
        return None
    stack = tuple(s.storey(keys.fc[0], missing) for s, missing in zip(keys.storeys, designed) for _ in range(s.repeat))
    shared = keys.shared((size for s in stack for size in s.bars.sizes), (t.size for s in stack for t in s.ties.both))
    if (weakest := min(storey.fc for storey in stack)) != shared["fc"]:
        shared |= {"fc": weakest, "cube_grade": None}
    return Column(**shared, storeys=stack, footing=keys.footing, level=keys.level, preferred=keys.preferred)
