"""Any input as a project: a project file, a table, or data built in code, with the files that they name."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from betondraw.core.errors import InputError, Problem
from betondraw.core.findings import Finding
from betondraw.core.project import Project
from betondraw.core.words import catalogue
from betondraw.input.exports.source_keys import SOURCE_KEYS
from betondraw.input.files.cells import is_workbook
from betondraw.input.files.text_file import read_text
from betondraw.input.files.yaml_file import read_yaml
from betondraw.input.located import Data, Items, Table
from betondraw.members import KINDS
from betondraw.project.file import read_project

_TABLES = (".csv", ".tsv", ".tab", ".xlsx", ".xlsm", ".xls", ".ods")
_NAMED_TABLE = re.compile(rf"(?is)(.+(?:{'|'.join(map(re.escape, (*_TABLES, '.txt')))}))(?:\s*#(.+))?")


def _is_table(path: Path) -> bool:
    if path.suffix.lower() == ".txt":
        return not re.search(r"^\W*format\W*:", read_text(path), re.MULTILINE)
    return path.suffix.lower() in _TABLES or (path.is_file() and is_workbook(path))


def _located(name: str, folder: Path) -> Path:
    return folder / name.strip().replace("\\", "/")


def _anchor_files(data: Data, folder: Path, inside: bool = False) -> None:
    """Makes the paths of exports independent of the file that they were written in."""
    if isinstance(data, Items):
        for item in data:
            _anchor_files(item, folder, inside)
    elif isinstance(data, Table):
        if inside and isinstance(files := data.get("file"), Items):
            files[:] = [str(_located(name, folder).absolute()) if isinstance(name, str) else name for name in files]
        elif inside and isinstance(files, str):
            data["file"] = str(_located(files, folder).absolute())
        for key in data.keys() & {*SOURCE_KEYS, *KINDS, "storeys", "defaults"}:
            _anchor_files(data[key], folder, key in SOURCE_KEYS)


def _expanded(
    given: Data, place: str, kind: str, folder: Path, problems: list[Problem], warnings: list[Finding]
) -> Iterator[tuple[Data, str]]:
    """Each entry and its place, with the path of a table replaced by the members in it."""
    entries = zip(given, given.places) if isinstance(given, Items) else [(given, place)]
    for entry, entry_place in entries:
        named = _NAMED_TABLE.fullmatch(entry) if isinstance(entry, str) else None
        if not named:
            yield entry, entry_place
            continue
        from betondraw.project.tables import read_table_members

        path = _located(named[1], folder)
        for member in read_table_members(path, (named[2] or "").strip(), kind, problems, warnings):
            _anchor_files(member, path.parent)
            yield member, member.place


def _take_tables(data: Table, folder: Path, problems: list[Problem], warnings: list[Finding]) -> None:
    """Puts the members of a table in place of its path."""
    for kind in (kind for kind in KINDS if kind in data):
        given = data[kind]
        if isinstance(given, Items) or (isinstance(given, str) and _NAMED_TABLE.fullmatch(given)):
            data[kind] = entries = Items(data.places[kind])
            for entry, place in _expanded(given, entries.place, kind, folder, problems, warnings):
                entries.put(entry, place)


def _as_problem(warning: Finding) -> Problem:
    assert warning.remark
    text = catalogue("en")[warning.remark.key].format_map(dict(warning.remark.values))
    return Problem(str(warning.where.values[0][1]), f"warning: {text[0].lower()}{text[1:].removesuffix('.')}")


def _project(data: Table, folder: Path, problems: list[Problem], warnings: list[Finding], stored: bool) -> Project:
    try:
        known = len(problems) if stored else 0
        _take_tables(data, folder, problems, warnings)
        if len(problems) > known:
            raise InputError(problems)  # a cell that could not be read would also be called missing
        _anchor_files(data, folder)
        project = read_project(data, folder, problems, stored=stored)
    except InputError as error:
        # A heading that was not understood is often why a key is missing.
        raise InputError([*error.problems, *map(_as_problem, warnings)]) from None
    return replace(project, warnings=tuple(dict.fromkeys(warnings)))


def read_data(data: Table) -> Project:
    """Its paths are taken from the working folder. Raises InputError."""
    return _project(data, Path(), [], [], stored=False)


def read_input(path: Path) -> tuple[Table, Project]:
    """The file's data, with the members of its tables, and the project. Raises InputError."""
    problems: list[Problem] = []
    warnings: list[Finding] = []
    if tabular := _is_table(path):
        from betondraw.project.tables import read_table_project

        data = read_table_project(path, problems, warnings)
    else:
        data = read_yaml(path, problems)
    return data, _project(data, path.parent, problems, warnings, stored=not tabular)
