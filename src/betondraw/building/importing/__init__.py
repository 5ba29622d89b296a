"""An analysis program's tables as an editable project file."""

from __future__ import annotations

import os
import textwrap
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import cast

from betondraw.building.importing.beams import beam_types
from betondraw.building.importing.columns import column_types
from betondraw.building.importing.entries import Draft, Entry, one_or_all
from betondraw.building.importing.notes import Assumed, Notes, plain
from betondraw.building.importing.structure import gather
from betondraw.building.importing.writing import lines_of
from betondraw.core.errors import InputError, Problem, refusal
from betondraw.core.project import FORMAT
from betondraw.input import limits
from betondraw.input.exports.library import Library, some
from betondraw.input.tables.measures import base_units
from betondraw.input.exports.source_keys import SOURCE_KEYS
from betondraw.input.exports.sources import has_forces, has_steel
from betondraw.input.exports.table import ExportTable
from betondraw.input.located import Table, from_python
from betondraw.members.reading import read_member

_KINDS = (("beams", "B", beam_types), ("columns", "K", column_types))


@dataclass(frozen=True)
class Imported:
    """`counts` has, for each list, its types and the members that they stand for."""

    text: str
    notes: Notes
    counts: dict[str, tuple[int, int]]


def _shared_sources(files: Mapping[Path, list[ExportTable]], units: str | None, folder: Path | None) -> Entry:
    """Design tables go with the forces too, since they tell which frames failed."""

    def named(path: Path) -> str:
        try:
            return Path(os.path.relpath(path, folder)).as_posix() if folder else str(path)
        except ValueError:  # on another drive
            return path.as_posix()

    found: Entry = {}
    for key, needed in zip(SOURCE_KEYS, (has_forces, has_steel)):
        if any(needed(table) for tables in files.values() for table in tables):
            own = [named(path) for path, tables in files.items() if any(needed(t) or has_steel(t) for t in tables)]
            found[key] = {"file": one_or_all(own)} | ({"units": units} if units else {})
    return found


def _faults(kind: str, entry: Entry, defaults: Entry, library: Library) -> list[str]:
    problems: list[Problem] = []
    own, shared = (cast(Table, from_python(plain(data))) for data in (entry, defaults))
    read_member(kind, own, shared, library, "", problems)
    return [problem.message.removeprefix(": ") for problem in problems]


def _comment(text: str, indent: str = "", hanging: str = "") -> list[str]:
    printable = "".join(c if c.isprintable() else " " for c in text)
    return textwrap.wrap(printable, 120, initial_indent=f"{indent}# ", subsequent_indent=f"{indent}# {hanging}")


def _member_lines(entry: Entry, drafts: Sequence[Draft], usable: bool) -> Iterator[str]:
    labels: dict[str, list[str]] = {}
    pieces = [piece for draft in drafts for piece in draft.pieces]
    for frame in (piece.frame for piece in pieces):
        labels.setdefault(frame.story, []).append(frame.label or frame.unique)
    stories: dict[str, list[str]] = {}
    for story, own in labels.items():
        ordered = sorted(own, key=lambda name: (len(name), name))
        stories.setdefault(some(ordered, 100), []).append(story)
    frames = "; ".join(names + f" on {some(own, 100)}" * any(own) for names, own in stories.items())
    sections = some(piece.section for piece in pieces if piece.section)
    yield from _comment(f"Frames {frames}" + f" ({sections})" * bool(sections), "  ")
    for number, line in enumerate(lines_of(entry)):
        yield f"  {'' if usable else '# '}{'  ' if number else '- '}{line}"


def _nothing_usable(paths: Sequence[Path], notes: Notes) -> InputError:
    reasons = [f"{text} ({some(subjects, 3)})" for text, subjects in list(notes.unused.items())[:6]]
    found = f", only {' and '.join(reasons)}" * bool(reasons)
    cure = "export a concrete frame's section assignments, and its forces under the factored combinations"
    return refusal(", ".join(map(str, paths)), f"there is no concrete beam or column to import{found}; {cure}")


def import_project(paths: Sequence[Path], folder: Path, units: str | None = None) -> Imported:
    """The text of a project file that is to lie in `folder`. Raises InputError."""
    try:
        base = base_units(units) if units else None
    except ValueError as error:
        raise refusal("units", str(error)) from None
    library, notes = Library(), Notes()
    files = {path.resolve(): library.tables(path.resolve()) for path in paths}
    structure = gather(files, base, notes)
    notes.assume("no seismic system; set `system` to SRPMB, SRPMM or SRPMK where the frame resists earthquakes")
    notes.assume("the code's cover for sheltered members, and 420 MPa where the model gives no steel grade")
    sources, body, counts = _shared_sources(files, units, None), list[str](), Counter[tuple[str, str]]()
    for kind, prefix, find in _KINDS:
        for number, (keys, drafts) in enumerate(find(structure, notes), 1):
            if counts["beams", "types"] + counts["columns", "types"] >= limits.MEMBERS:
                raise refusal(paths[0], f"this makes more than {limits.MEMBERS:,} types; export fewer stories")
            entry = {"name": f"{prefix}{number}", "count": len(drafts)} | keys
            if faults := _faults(kind, entry, sources, library):
                notes.leave_out(f"{entry['name']} is written as a comment, for you to mend ({faults[0]})")
            else:
                counts.update({(kind, "types"): 1, (kind, "members"): len(drafts)})
            body += [*(["", f"{kind}:"] if number == 1 else []), *_member_lines(entry, drafts, not faults)]
    if not counts:
        raise _nothing_usable(paths, notes)
    defaults = {"system": Assumed("none")} | _shared_sources(files, units, folder.resolve())
    head = [
        *_comment(f"Imported from {some((path.name for path in files), 20)}. Check every line marked `assumed`."),
        *(line for note in notes.lines(8, most_unused=200) for line in _comment(note, hanging="  ")),
        *lines_of({"format": FORMAT, "project": {"name": paths[0].stem[: limits.NAME_LENGTH]}}),
        "defaults:",
        *(f"  {line}" for line in lines_of(defaults)),
    ]
    totals = {kind: (counts[kind, "types"], counts[kind, "members"]) for kind, _, _ in _KINDS}
    return Imported("\n".join([*head, *body, ""]), notes, totals)
