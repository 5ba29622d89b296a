"""Finds the frames that a member names. Each file is read once."""

from __future__ import annotations

import difflib
from collections.abc import Callable, Collection, Iterable, Sequence
from pathlib import Path

from betondraw.core.errors import InputError
from betondraw.input.exports.files import read_export
from betondraw.input.exports.results import Results, matches
from betondraw.input.exports.source_keys import SourceKeys
from betondraw.input.exports.table import ExportTable, Frame

_RESULTS = ("forces", "beam design", "column design")


def some(names: Iterable[object], most: int = 6) -> str:
    """The first few different names, for a message, and how many more there are."""
    texts = list(dict.fromkeys(map(str, names)))
    shown = ", ".join(text[:40] for text in texts[:most])
    return f"{shown} and {len(texts) - most} more" if len(texts) > most else shown


def _plain(name: str) -> str:
    return name.lower().replace(" ", "")


def _fits(name: str, wanted: str) -> bool:
    return matches(_plain(name), (_plain(wanted),))


def _name_of(frame: Frame, keys: SourceKeys) -> str:
    """Its label or its unique name, whichever the keys go by."""
    return frame.label if keys.label else frame.unique


def _on_stories(frame: Frame, keys: SourceKeys) -> bool:
    """A frame with no story is on any, and keys with no story take all."""
    return not keys.story or not frame.story or any(_fits(frame.story, story) for story in keys.story)


def _absent_story(keys: SourceKeys, stories: Collection[str]) -> str | None:
    """The first story of the keys that fits none of these."""
    for wanted in keys.story or ():
        if not any(not story or _fits(story, wanted) for story in stories):
            return wanted
    return None


def _is_among(name: str, plain_names: set[str]) -> bool:
    return _plain(name) in plain_names or ("*" in name and any(_fits(known, name) for known in plain_names))


def _no_such_frame(files: str, keys: SourceKeys, member: str, name: str, frames: list[Frame]) -> str:
    names = list(dict.fromkeys(_name_of(frame, keys) for frame in frames if _on_stories(frame, keys)))
    near = difflib.get_close_matches(name, names[:5000], n=3) or names
    where = f" on {some(keys.story)}" if keys.story else ""
    return f"{files} has no {member} {name!r}{where}; it has {some(filter(None, near)) or 'no such column'}"


class Library:
    def __init__(self) -> None:
        self._files: dict[Path, list[ExportTable] | InputError] = {}
        self._indexes: dict[tuple[ExportTable, str], dict[str, list[Frame]]] = {}

    def tables(self, path: Path) -> list[ExportTable]:
        """Raises InputError."""
        if path not in self._files:
            try:
                self._files[path] = read_export(path)
            except InputError as error:
                self._files[path] = error
        outcome = self._files[path]
        if isinstance(outcome, InputError):
            raise outcome
        return outcome

    def _named(self, table: ExportTable, field: str, name: str) -> list[Frame]:
        if (table, field) not in self._indexes:
            self._indexes[table, field] = {}
            for frame in table.frames:
                self._indexes[table, field].setdefault(_plain(getattr(frame, field)), []).append(frame)
        index = self._indexes[table, field]
        if "*" in name:
            return [frame for known, frames in index.items() if _fits(known, name) for frame in frames]
        return index.get(_plain(name), [])

    def results(self, keys: SourceKeys, member: str) -> list[Results]:
        """Whatever the files have on the frames, as a "beam" or as a "column". Raises InputError."""
        other = "column" if member == "beam" else "beam"
        field, names = ("label", keys.label) if keys.label else ("unique", keys.unique_name or [])
        return [
            Results(table, frame, table.frames[frame], keys.units)
            for file in keys.file
            for table in self.tables(Path(file))
            if table.kind in _RESULTS and table.member != other
            for frame in dict.fromkeys(frame for name in names for frame in self._named(table, field, name))
            if _on_stories(frame, keys)
        ]

    def _not_found(self, keys: SourceKeys, member: str, usable: Callable[[ExportTable], bool], name: str) -> str:
        """Why the frame `name` is not found: the files lack such results, or the story, or the frame itself."""
        files = some(Path(file).name for file in keys.file)
        tables = [table for file in keys.file for table in self.tables(Path(file))]
        frames: list[Frame] = []
        for table in tables:
            if usable(table) and table.member in ("", "brace", member):
                frames += table.frames
        if not frames:
            has = some(table.title or f"a table of {table.kind}" for table in tables)
            cure = "export its Element Forces for `forces`, or its concrete design for `steel`"
            return f"{files} has no such results of a {member}, only {has}; {cure}"
        stories = dict.fromkeys(frame.story for frame in frames)
        absent = _absent_story(keys, stories)
        if absent is not None:
            return f"{files} has no story {absent!r}; its stories are {some(stories, 12)}"
        return _no_such_frame(files, keys, member, name, frames)

    def require(
        self, keys: SourceKeys, member: str, usable: Callable[[ExportTable], bool], found: Sequence[Results]
    ) -> None:
        """Raises ValueError unless each name is found among the `usable` tables, and is of one frame."""
        frames = list(dict.fromkeys(results.frame for results in found if usable(results.table)))
        have = {_plain(_name_of(frame, keys)) for frame in frames}
        names = keys.label or keys.unique_name or []
        for name in names:
            if not _is_among(name, have):
                raise ValueError(self._not_found(keys, member, usable, name))
        stories = dict.fromkeys(frame.story for frame in frames)
        absent = _absent_story(keys, stories)
        if absent is not None:
            only_there = keys.model_copy(update={"story": [absent]})
            raise ValueError(self._not_found(only_there, member, usable, names[0]))
        if keys.label and not keys.story and len(stories) > 1:
            cure = 'add `story` with one or a list of them, or "*" for all'
            raise ValueError(f"{some(keys.label)} is on several stories ({some(stories)}); {cure}")
