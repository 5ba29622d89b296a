"""A project's data, checked and turned into the model."""

from __future__ import annotations

import re
from pathlib import Path
from typing import Annotated

from betondraw.core.errors import InputError, Problem, refusal
from betondraw.core.member import Member
from betondraw.core.placement import Building
from betondraw.core.project import FORMAT, Heading, Language, Project, Revision, Signature
from betondraw.input import limits
from betondraw.input.exports.library import Library
from betondraw.input.exports.source_keys import has_sources
from betondraw.input.keys.schema import (
    Keys,
    ShortText,
    Text,
    at_most,
    choice,
    counted,
    parsed,
    text,
    unknown_key,
    validate,
)
from betondraw.input.keys.site import CuttingKeys, UnitMasses, check_rounding, read_cutting
from betondraw.input.located import Items, Table
from betondraw.input.style_file import read_style
from betondraw.members import KINDS, kind_named
from betondraw.members.reading import read_member, with_defaults
from betondraw.sni.editions import EDITIONS, SNI_2019

_FROM_A_GRID = ("spans", "height", "heights", "x")


class SignatureKeys(Keys):
    role: ShortText
    name: Annotated[str, parsed(lambda value: text(value, 60))] = ""


class RevisionKeys(Keys):
    mark: Annotated[str, parsed(lambda value: text(value, 4))]
    date: ShortText = ""
    note: Text = ""


class HeadingKeys(Keys):
    name: Text = ""
    owner: Text = ""
    location: Text = ""
    consultant: Text = ""
    contractor: Text = ""
    date: ShortText = ""
    prefix: Annotated[str, parsed(lambda value: text(value, 12))] = "S-"
    signatures: Annotated[list[SignatureKeys], at_most(6)] | None = None
    revisions: Annotated[list[RevisionKeys], at_most(100)] | None = None

    def heading(self) -> Heading:
        return Heading(
            **self.model_dump(exclude={"signatures", "revisions"}),
            signatures=tuple(Signature(s.role, s.name) for s in self.signatures) if self.signatures else None,
            revisions=tuple(Revision(r.mark, r.date, r.note) for r in self.revisions or ()),
        )


class ProjectKeys(Keys):
    project: HeadingKeys | None = None
    code: Annotated[str, choice(EDITIONS, **{name[-4:]: name for name in EDITIONS})] = SNI_2019.name
    language: Annotated[Language, choice(("id", "en"))] = "id"
    rounding: Annotated[int, counted(1, 100)] = 5
    unit_masses: UnitMasses = None
    cutting: CuttingKeys | None = None


_READ_APART = ("format", "style", "defaults", "building", *KINDS)


def _check_format(data: Table, problems: list[Problem], required: bool) -> None:
    given = data.get("format")
    if given is None and required:
        problems.append(Problem(data.place, f"`format` is missing; begin the file with `format: {FORMAT}`"))
    elif given is not None and given != str(FORMAT):
        message = (
            f"format {str(given)[:20]} is not one that this betondraw reads; upgrade it, or write `format: {FORMAT}`"
        )
        raise refusal(data.places["format"], message)


def _defaults(data: Table, problems: list[Problem]) -> Table:
    defaults = data.get("defaults", Table())
    if not isinstance(defaults, Table):
        problems.append(Problem(data.places["defaults"], "defaults: `key: value` pairs belong here, as in {fc: 25}"))
        return Table()
    for key in defaults:
        if key == "name" or not (key == "steel" or any(key in kind_named(kind).key_names for kind in KINDS)):
            known = frozenset({"steel"}).union(*(kind_named(kind).key_names for kind in KINDS)) - {"name"}
            problems.append(Problem(defaults.places[key], f"defaults: {unknown_key(key, known)}"))
    return defaults.without("name")


def _entries(data: Table, key: str, problems: list[Problem]) -> list[Table]:
    entries = data.get(key, Items())
    if not isinstance(entries, Items):
        problems.append(
            Problem(
                data.places[key],
                f"{key}: a list belongs here; start each member with `- name:`, or name a .xlsx or .csv file",
            )
        )
        return []
    for entry, place in zip(entries, entries.places):
        if not isinstance(entry, Table):
            problems.append(Problem(place, f"{key}: a member is `key: value` pairs, as in `- name: B1`"))
    return [entry for entry in entries if isinstance(entry, Table)]


def _members(data: Table, problems: list[Problem]) -> tuple[list[Member], Building | None]:
    defaults = _defaults(data, problems)
    entries = [(key, entry) for key in KINDS for entry in _entries(data, key, problems)]
    if len(entries) > limits.MEMBERS:
        raise refusal(data.place, f"there are more than {limits.MEMBERS:,} members; split the project")
    members: list[Member] = []
    library = Library()
    named: dict[str, str] = {}
    placed, types = set[tuple[str, str]](), dict[str, dict[str, Table]]()
    if "building" in data:
        from betondraw.building.reading import placed_types, read_building

        placed = placed_types(data)
    said: set[tuple[str, str]] = set()
    for key, entry in entries:
        name = entry.get("name")
        label = " ".join(name.split())[: limits.NAME_LENGTH] if isinstance(name, str) else ""
        if label in named:
            message = f"the name {label} is used already, at {named[label]}; give each member its own"
            problems.append(Problem(entry.places["name"], message))
        elif label:
            named[label] = entry.places["name"]
        found: list[Problem] = []
        if "under" in entry:  # the table of kinds lists what is carried before what carries it
            from betondraw.building.under import with_support

            entry = with_support(key, entry, members, label, found)
        if (key, label) in placed:
            filled = with_defaults(key, entry, defaults)
            if has_sources(filled):
                cure = "give its forces as figures, or take it out of `building`, as `betondraw import` does"
                raise refusal(entry.place, f"{label}: a type that the building places cannot name exports; {cure}")
            types.setdefault(key, {})[label] = filled
        elif member := read_member(key, entry, defaults, library, label or key, found):
            members.append(member)
        elif placed and any(f"`{size}` is missing" in problem.message for problem in found for size in _FROM_A_GRID):
            found = [Problem(entry.place, f"{label}: place it under `building`, or give it its own spans or heights")]
        for problem in found:
            # A mistake in `defaults` is said once, not for each member that takes it.
            if (mistake := (problem.place, problem.message.removeprefix(label))) not in said:
                said.add(mistake)
                problems.append(problem)
    if not entries and not problems:
        problems.append(Problem(data.place, f"there are no members; add a list of {' or '.join(KINDS)}"))
    building, own = read_building(data, types, set(named), library, problems) if "building" in data else (None, [])
    return own + members, building


def _in_file_order(problem: Problem) -> tuple[str, int]:
    found = re.fullmatch(r"(?s)(.*)(?::|, cell [A-Z]+|, row )(\d+)(?:, column \w+)?(?: and .*)?", problem.place)
    return (found[1], int(found[2])) if found else ("", 0)


def read_project(data: Table, folder: Path, problems: list[Problem], *, stored: bool) -> Project:
    """Raises InputError with every mistake. Paths are taken from `folder`; `stored` data must state its format."""
    _check_format(data, problems, required=stored)
    settings = validate(ProjectKeys, data.without(*_READ_APART), "", problems, also=_READ_APART)
    style = read_style(data.get("style", "default"), data.places.get("style", data.place), folder, problems)
    members, building = _members(data, problems)
    if problems or settings is None or style is None:
        raise InputError(sorted(problems, key=_in_file_order))
    check_rounding(settings.rounding, members, data)
    heading = settings.project.heading() if settings.project else Heading()
    return Project(
        tuple(members),
        style,
        heading,
        settings.code,
        settings.language,
        settings.rounding,
        building=building,
        unit_masses=settings.unit_masses or {},
        cutting=read_cutting(settings.cutting, members, data),
    )
