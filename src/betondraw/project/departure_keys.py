"""The keys `accept` and `standard_details`, and what `mode: as-drawn` asks of the members."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Annotated

from pydantic import Field, PlainValidator

from betondraw.core.as_drawn import StandardDetails
from betondraw.core.errors import Problem
from betondraw.core.member import Member
from betondraw.core.placement import Building
from betondraw.core.project import Acceptance
from betondraw.core.speaking import say
from betondraw.input import limits
from betondraw.input.keys.schema import Keys, at_most, parsed, text, unknown_key
from betondraw.input.keys.units import NUMBER, tidy
from betondraw.input.located import Table, place_of
from betondraw.input.notices import notice_at
from betondraw.members import KINDS

MOST_ENTRIES = 200
_ByList = tuple[tuple[str, float], ...]  # a figure for each list of members that has one


def _filled(longest: int) -> PlainValidator:
    def parse(value: object) -> str:
        if not (words := text(value, longest)):
            raise ValueError(say("error.accept-empty"))
        return words

    return parsed(parse)


class AcceptKeys(Keys):
    rule: Annotated[str, _filled(40)] = Field(examples=["cover"])
    members: Annotated[list[Annotated[str, _filled(limits.NAME_LENGTH)]], at_most(200)] = Field(examples=["[B1, G*]"])
    reason: Annotated[str, _filled(limits.TEXT_LENGTH)]
    by: Annotated[str, _filled(80)] = Field(examples=["Ir. Sari Dewi"])


def acceptances(entries: Sequence[AcceptKeys], data: Table) -> tuple[Acceptance, ...]:
    """The entries of `accept`, each with its place in the project's `data`."""
    accepted = []
    for number, entry in enumerate(entries):
        where = notice_at(place_of(data, ("accept", number)), "accept.unused").where
        accepted.append(Acceptance(entry.rule.lower(), tuple(entry.members), entry.reason, entry.by, where))
    return tuple(accepted)


def _figure(value: object, form: str, least: float, most: float, example: str) -> float:
    match = re.fullmatch(form, tidy(value).lower().replace(" ", ""))
    number = float(next(filter(None, match.groups())).replace(",", ".")) if match else 0.0
    if not least <= number <= most:
        allowed = {"least": example.format(least), "most": example.format(most)}
        raise ValueError(say("error.not-a-standard-detail", text=tidy(value), **allowed))
    return number


def _diameters(least: float, most: float) -> Callable[[object], float]:
    """Reads 40d, 40 db or 40 x D."""
    return lambda value: _figure(value, rf"({NUMBER})[x×*]?db?", least, most, "{:g}d")


def _share_of_span(value: object) -> float:
    """Reads L/4, Ln/4 or 1/4 L."""
    return 1 / _figure(value, rf"ln?/({NUMBER})|1/({NUMBER})ln?", 3, 10, "L/{:g}")


def _by_list(read: Callable[[object], float], lists: Sequence[str] = tuple(KINDS)) -> PlainValidator:
    """One figure for all the `lists`, or a table that has one for some of them."""

    def parse(value: object) -> _ByList:
        given = value if isinstance(value, dict) else dict.fromkeys(lists, value)
        for name in given:
            if name not in lists:
                raise ValueError(unknown_key(name, lists))
        return tuple((name, read(figure)) for name, figure in given.items())

    return parsed(parse)


class StandardDetailKeys(Keys):
    lap: Annotated[_ByList, _by_list(_diameters(20, 100))] = Field(default=(), examples=["40d"])
    support_bars: Annotated[_ByList, _by_list(_share_of_span)] = Field(default=(), examples=["L/4"])
    midspan_bars: Annotated[_ByList, _by_list(_share_of_span)] = Field(default=(), examples=["L/5"])
    hook_tail: Annotated[_ByList, _by_list(_diameters(4, 24))] = Field(default=(), examples=["12d"])
    tie_tail: Annotated[_ByList, _by_list(_diameters(4, 15))] = Field(default=(), examples=["6d"])

    def of(self, member: Member) -> StandardDetails:
        """Those that hold for the member's kind."""
        return StandardDetails(**{key: dict(getattr(self, key)).get(member.plural()) for key in self.known()})


def as_drawn(members: Sequence[Member], details: StandardDetailKeys | None) -> list[Member]:
    """The members, each told that it gets no steel but what is stated, and by which rules that is detailed."""
    details = details or StandardDetailKeys()
    return [replace(member, as_drawn=True, details=details.of(member)) for member in members]


def missing_callouts(
    members: Sequence[Member], building: Building | None, places: Mapping[str, str]
) -> Iterator[Problem]:
    """A mistake for each type that leaves bars to design. `places` are those of the entries, by name."""
    lacking: dict[str, set[str]] = {}
    for member in members:
        placement = building.placements.get(member.name) if building else None
        for part, keys in enumerate(member.left_to_design):
            name = member.name
            if placement:
                types = placement.storey_types or placement.span_types
                name = types[part] if types else placement.type
            lacking.setdefault(name, set()).update(keys)
    for name, missing in lacking.items():
        if missing:
            listed = ", ".join(f"`{key}`" for key in sorted(missing))
            yield Problem(places.get(name, ""), say("error.as-drawn-callout", name=name, keys=listed))
