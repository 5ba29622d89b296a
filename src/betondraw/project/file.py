"""A project's data, checked and turned into the model."""

from __future__ import annotations

import re
from pathlib import Path
from typing import Annotated

from betondraw.core.errors import InputError, Problem, refusal
from betondraw.core.findings import Finding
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
from betondraw.input.notices import notice_at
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
        """What the title block shows. With no signatures given, it has its usual boxes."""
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


def _claim_name(entry: Table, places_by_name: dict[str, str], problems: list[Problem]) -> str:
    """The entry's name, tidied, or nothing if it has none. A name that is used already is a problem."""
    name = entry.get("name")
    label = " ".join(name.split())[: limits.NAME_LENGTH] if isinstance(name, str) else ""
    if label in places_by_name:
        message = f"the name {label} is used already, at {places_by_name[label]}; give each member its own"
        problems.append(Problem(entry.places["name"], message))
    elif label:
        places_by_name[label] = entry.places["name"]
    return label


def _placed_type(kind: str, entry: Table, defaults: Table, label: str) -> Table:
    """The keys of a type that the building places, with the defaults filled in."""
    filled = with_defaults(kind, entry, defaults)
    if has_sources(filled):
        cure = "give its forces as figures, or take it out of `building`, as `betondraw import` does"
        raise refusal(entry.place, f"{label}: a type that the building places cannot name exports; {cure}")
    return filled


def _lacks_grid_size(mistakes: list[Problem]) -> bool:
    return any(f"`{size}` is missing" in mistake.message for mistake in mistakes for size in _FROM_A_GRID)


def _report_once(mistakes: list[Problem], label: str, reported: set[tuple[str, str]], problems: list[Problem]) -> None:
    """A mistake in `defaults` is said once, not for each member that takes it."""
    for mistake in mistakes:
        without_name = (mistake.place, mistake.message.removeprefix(label))
        if without_name not in reported:
            reported.add(without_name)
            problems.append(mistake)


def _all_entries(data: Table, problems: list[Problem]) -> list[tuple[str, Table]]:
    """Each member's kind and keys."""
    entries = [(kind, entry) for kind in KINDS for entry in _entries(data, kind, problems)]
    if len(entries) > limits.MEMBERS:
        raise refusal(data.place, f"there are more than {limits.MEMBERS:,} members; split the project")
    if not entries and not problems:
        problems.append(Problem(data.place, f"there are no members; add a list of {' or '.join(KINDS)}"))
    return entries


def _members(
    data: Table, library: Library, problems: list[Problem], warnings: list[Finding]
) -> tuple[list[Member], Building | None]:
    """The members that the building places, then those that stand alone; and the building, if there is one."""
    defaults = _defaults(data, problems)
    entries = _all_entries(data, problems)
    placed: set[tuple[str, str]] = set()
    if "building" in data:
        from betondraw.building.reading import placed_types, read_building

        placed = placed_types(data)
    members: list[Member] = []
    types: dict[str, dict[str, Table]] = {}
    places_by_name: dict[str, str] = {}
    reported: set[tuple[str, str]] = set()
    for kind, entry in entries:
        label = _claim_name(entry, places_by_name, problems)
        mistakes: list[Problem] = []
        if "under" in entry:  # the table of kinds lists what is carried before what carries it
            from betondraw.building.under import with_support

            entry = with_support(kind, entry, members, label, mistakes)
        if (kind, label) in placed:
            types.setdefault(kind, {})[label] = _placed_type(kind, entry, defaults, label)
        elif member := read_member(kind, entry, defaults, library, label or kind, mistakes):
            members.append(member)
        elif placed and _lacks_grid_size(mistakes):
            warnings.append(notice_at(entry.place, "input.type-not-placed", name=label))
            mistakes = []
        _report_once(mistakes, label, reported, problems)
    if "building" not in data:
        return members, None
    building, placed_members = read_building(data, types, set(places_by_name), library, problems)
    return placed_members + members, building


def _in_file_order(problem: Problem) -> tuple[str, int]:
    match = re.fullmatch(
        r"(?s)(.*)(?::|, (?:cell|sel) [A-Z]+|, (?:row|baris) )(\d+)(?:, (?:column|kolom) \w+)?(?: (?:and|dan) .*)?",
        problem.place,
    )
    return (match[1], int(match[2])) if match else ("", 0)


def read_project(data: Table, folder: Path, problems: list[Problem], library: Library, *, stored: bool) -> Project:
    """Raises InputError with every mistake. Paths are taken from `folder`; `stored` data must state its format."""
    _check_format(data, problems, required=stored)
    settings = validate(ProjectKeys, data.without(*_READ_APART), "", problems, also=_READ_APART)
    style = read_style(data.get("style", "default"), data.places.get("style", data.place), folder, problems)
    warnings: list[Finding] = []
    members, building = _members(data, library, problems, warnings)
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
        warnings=tuple(warnings),
        unit_masses=settings.unit_masses or {},
        cutting=read_cutting(settings.cutting, members, data),
    )
