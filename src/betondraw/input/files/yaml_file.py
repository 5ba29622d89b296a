"""YAML read event by event, so that limits hold before anything large is built."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

import yaml

from betondraw.core.errors import InputError, Problem, refusal
from betondraw.input import limits
from betondraw.input.files.text_file import read_text
from betondraw.input.located import Data, Items, Table

_NOTHING = ("", "~", "null")


@dataclass
class _Open:
    """A table or list that is still being read."""

    data: Table | Items
    anchor: str | None
    values_before: int
    key: tuple[str, str] | None = None
    merges: tuple[Table, ...] = ()


class _Builder:
    def __init__(self, path: Path, problems: list[Problem]) -> None:
        self.path = path
        self.problems = problems
        self.stack: list[_Open] = []
        self.anchors: dict[str, tuple[Data, int]] = {}
        self.documents: list[Data] = []
        self.values = self.aliases = 0

    def take(self, event: yaml.Event) -> None:
        place = f"{self.path}:{event.start_mark.line + 1 if event.start_mark else 1}"
        if isinstance(event, yaml.ScalarEvent):
            if event.anchor:
                self.anchors[event.anchor] = (event.value, 1)
            self._add(event.value, place, empty=not event.style and event.value in _NOTHING)
        elif isinstance(event, yaml.AliasEvent):
            self._alias(str(event.anchor), place)
        elif isinstance(event, yaml.CollectionStartEvent):
            if len(self.stack) >= limits.NESTING:
                raise refusal(place, f"this is nested more than {limits.NESTING} deep; flatten it")
            data = Table(place) if isinstance(event, yaml.MappingStartEvent) else Items(place)
            self.stack.append(_Open(data, event.anchor, self.values))
        elif isinstance(event, yaml.CollectionEndEvent):
            done = self.stack.pop()
            for merge in done.merges:
                if isinstance(done.data, Table):
                    done.data = done.data.under(merge)
            if done.anchor:
                self.anchors[done.anchor] = (done.data, self.values - done.values_before)
            self._add(done.data, done.data.place)

    def _alias(self, name: str, place: str) -> None:
        if name not in self.anchors:
            raise refusal(place, f"the alias *{name} refers to nothing above it; define &{name} first")
        data, size = self.anchors[name]
        self.aliases += 1
        self.values += size
        if self.aliases > limits.ALIASES:
            raise refusal(place, f"there are more than {limits.ALIASES:,} aliases; use `defaults` instead")
        self._add(data, place)

    def _add(self, value: Data, place: str, empty: bool = False) -> None:
        self.values += 1
        if self.values > limits.VALUES:
            raise refusal(place, f"there are more than {limits.VALUES:,} values, aliases expanded; split the project")
        if not self.stack:
            if not empty:
                self.documents.append(value)
            return
        top = self.stack[-1]
        if isinstance(top.data, Items):
            top.data.put(value, place)
        elif top.key is None:
            if not isinstance(value, str):
                raise refusal(place, "a key must be a plain word, as in `name: B1`")
            top.key = (value.strip(), place)
        else:
            (key, key_place) = top.key
            top.key = None
            sources = value if isinstance(value, Items) else [value]
            if key == "<<" and all(isinstance(source, Table) for source in sources):
                top.merges += tuple(source for source in sources if isinstance(source, Table))
            elif key in top.data:
                first = top.data.places[key].rpartition(":")[2]
                self.problems.append(Problem(key_place, f"`{key}` is given twice, here and on line {first}; keep one"))
            elif not empty:
                top.data.put(key, value, key_place)


def _syntax_problem(path: Path, text: str, error: yaml.YAMLError) -> Problem:
    mark = getattr(error, "problem_mark", None)
    if mark is None:
        odd = next((i for i, c in enumerate(text) if not c.isprintable() and c not in "\n\t"), 0)
        line = text.count("\n", 0, odd) + 1
        return Problem(f"{path}:{line}", "there is a character here that is not text; remove it or save as UTF-8")
    lines = text.split("\n")
    written = lines[min(mark.line, len(lines) - 1)]
    cure = "check the indentation and brackets here and just above, and put text that holds `: ` or `#` in quotes"
    if "\t" in written[: len(written) - len(written.lstrip())]:
        cure = "indent with spaces, not tabs"
    problem = getattr(error, "problem", "")
    return Problem(f"{path}:{mark.line + 1}", f"this is not valid YAML ({problem}) at {written.strip()[:60]!r}; {cure}")


def read_yaml(path: Path, problems: list[Problem]) -> Table:
    """The file's one table. Mistakes that leave it readable are added to `problems`."""
    text = read_text(path)
    builder = _Builder(path, problems)
    try:
        for event in yaml.parse(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader)):
            builder.take(event)
    except yaml.YAMLError as error:
        raise InputError([*problems, _syntax_problem(path, text, error)]) from None
    if len(builder.documents) > 1:
        raise refusal(path, "this holds several YAML documents; remove the `---` between them")
    if not builder.documents or not isinstance(builder.documents[0], Table):
        raise refusal(f"{path}:1", "this holds no `key: value` lines; `betondraw init` writes an example")
    return builder.documents[0]
