"""YAML read event by event, so that limits hold before anything large is built."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from pathlib import Path

import yaml

from betondraw.core.errors import InputError, Problem, refusal
from betondraw.core.speaking import say
from betondraw.input import limits
from betondraw.input.files.text_file import read_text
from betondraw.input.located import CommaPart, Data, Items, Table

_NOTHING = ("", "~", "null")
_WHOLE_PART = re.compile(r"[+-]?[0-9]{1,3}")
_DECIMALS = re.compile(r"[0-9]{1,3}(?P<unit> ?([cm]?m|[mk]pa|(kn|kgf?|t|tf|tonf?)[ .-]?(/?c?m[2²]?)?))?", re.IGNORECASE)
# By a part of the complaint that libyaml and PyYAML share. The first that is found holds.
_REASONS = {
    "escape": "error.yaml-escape",
    "hexdecimal": "error.yaml-escape",
    "quoted scalar": "error.yaml-open-quote",
    "flow sequence": "error.yaml-open-list",
    "flow mapping": "error.yaml-open-table",
    "mapping values": "error.yaml-colon",
    "simple key": "error.yaml-no-colon",
    "start any token": "error.yaml-first-character",
    "block": "error.yaml-indentation",
}


@dataclass
class _Open:
    """A table or list that is still being read."""

    data: Table | Items
    anchor: str | None
    values_before: int
    key: tuple[str, str] | None = None
    merges: tuple[Table, ...] = ()
    rejoined: list[str] = field(default_factory=list)  # the keys whose values a decimal comma had split


def _parted_by_comma(before: yaml.ScalarEvent | None, after: yaml.ScalarEvent) -> bool:
    """Whether two values without quotes have only a comma between them, and a digit on each side of it."""
    if not before or before.style or after.style or not before.end_mark or not after.start_mark:
        return False
    touch = (before.end_mark.line, before.end_mark.column + 1) == (after.start_mark.line, after.start_mark.column)
    return touch and before.value[-1:].isdigit() and after.value[:1].isdigit()


def _parted_key(table: Table, bare_key: str, place: str) -> str:
    """In `{dead: 2,5}` YAML sees the value 2 and a key 5 with no value. Gives "dead" for that, and else nothing."""
    last_key = next(reversed(table), None)
    if last_key is None or table.places[last_key] != place:
        return ""
    before = table[last_key]
    return last_key if isinstance(before, str) and before[-1:].isdigit() and bare_key[:1].isdigit() else ""


def _comma_part(text: str, written: str) -> CommaPart:
    part = CommaPart(text)
    part.written = written
    return part


class _Builder:
    def __init__(self, path: Path, problems: list[Problem]) -> None:
        self.path = path
        self.problems = problems
        self.stack: list[_Open] = []
        self.anchors: dict[str, tuple[Data, int]] = {}
        self.documents: list[Data] = []
        self.values = self.aliases = 0
        self.last_scalar: yaml.ScalarEvent | None = None

    def take(self, event: yaml.Event) -> None:
        place = f"{self.path}:{event.start_mark.line + 1 if event.start_mark else 1}"
        if isinstance(event, yaml.ScalarEvent):
            self._scalar(event, place)
        elif isinstance(event, yaml.AliasEvent):
            self._alias(str(event.anchor), place)
        elif isinstance(event, yaml.CollectionStartEvent):
            if len(self.stack) >= limits.NESTING:
                raise refusal(place, say("error.yaml-nesting", most=limits.NESTING))
            data = Table(place) if isinstance(event, yaml.MappingStartEvent) else Items(place)
            self.stack.append(_Open(data, event.anchor, self.values))
        elif isinstance(event, yaml.CollectionEndEvent):
            done = self.stack.pop()
            self._refuse_rejoined(done)
            for merge in done.merges:
                if isinstance(done.data, Table):
                    done.data = done.data.under(merge)
            if done.anchor:
                self.anchors[done.anchor] = (done.data, self.values - done.values_before)
            self._add(done.data, done.data.place)

    def _scalar(self, event: yaml.ScalarEvent, place: str) -> None:
        if event.anchor:
            self.anchors[event.anchor] = (event.value, 1)
        follows_comma = bool(self.stack) and _parted_by_comma(self.last_scalar, event)
        self.last_scalar = event
        if follows_comma and isinstance(items := self.stack[-1].data, Items) and items:
            self._add_after_comma(items, event.value, place)
            return
        self._add(event.value, place, empty=not event.style and event.value in _NOTHING)

    def _add_after_comma(self, items: Items, text: str, place: str) -> None:
        """`[4,5 m]` is refused. `[4,5]` may well be two values, so each only remembers the other."""
        before = items[-1]
        decimals = _DECIMALS.fullmatch(text)
        if (
            not decimals
            or not isinstance(before, str)
            or not _WHOLE_PART.fullmatch(before)
            or (decimals["unit"] and len(before) > 2)
        ):
            self._add(text, place)
        elif decimals["unit"]:
            items[-1] = f"{before},{text}"
            self.problems.append(Problem(place, say("error.yaml-comma-in-list", text=items[-1])))
        else:
            written = before.written if isinstance(before, CommaPart) else f"{before},{text}"
            items[-1] = _comma_part(before, written)
            self._add(_comma_part(text, written), place)

    def _refuse_rejoined(self, done: _Open) -> None:
        if isinstance(done.data, Table):
            for key in dict.fromkeys(done.rejoined):
                message = say("error.yaml-comma-in-table", name=key[:60], text=str(done.data[key])[:60])
                self.problems.append(Problem(done.data.places[key], message))

    def _alias(self, name: str, place: str) -> None:
        if name not in self.anchors:
            raise refusal(place, say("error.yaml-alias", name=name))
        data, size = self.anchors[name]
        self.aliases += 1
        self.values += size
        if self.aliases > limits.ALIASES:
            raise refusal(place, say("error.yaml-aliases", most=limits.ALIASES))
        self._add(data, place)

    def _add(self, value: Data, place: str, empty: bool = False) -> None:
        self.values += 1
        if self.values > limits.VALUES:
            raise refusal(place, say("error.yaml-values", most=limits.VALUES))
        if not self.stack:
            if not empty:
                self.documents.append(value)
            return
        top = self.stack[-1]
        if isinstance(top.data, Items):
            top.data.put(value, place)
        elif top.key is None:
            if not isinstance(value, str):
                raise refusal(place, say("error.yaml-key"))
            top.key = (value.strip(), place)
        else:
            (key, key_place) = top.key
            top.key = None
            self._put(top, top.data, key, key_place, value, empty)

    def _put(self, top: _Open, table: Table, key: str, key_place: str, value: Data, empty: bool) -> None:
        sources = value if isinstance(value, Items) else [value]
        if key == "<<" and all(isinstance(source, Table) for source in sources):
            top.merges += tuple(source for source in sources if isinstance(source, Table))
        elif empty and (parted := _parted_key(table, key, key_place)):
            table[parted] = f"{str(table[parted])[:400]},{key}"
            top.rejoined.append(parted)
        elif key in table:
            first = table.places[key].rpartition(":")[2]
            self.problems.append(Problem(key_place, say("error.yaml-key-twice", name=key, line=first)))
        elif not empty:
            table.put(key, value, key_place)


def _reason(error: yaml.YAMLError) -> str:
    """The parser's complaint in the spoken language. It has no code for one, only English words."""
    complaint = f"{getattr(error, 'context', '')} {getattr(error, 'problem', '')}"
    return say(next((key for sign, key in _REASONS.items() if sign in complaint), "error.yaml-unexpected"))


def _syntax_problem(path: Path, text: str, error: yaml.YAMLError) -> Problem:
    mark = getattr(error, "problem_mark", None)
    if mark is None:
        odd = next((i for i, c in enumerate(text) if not c.isprintable() and c not in "\n\t"), 0)
        line = text.count("\n", 0, odd) + 1
        return Problem(f"{path}:{line}", say("error.yaml-character"))
    lines = text.split("\n")
    written = lines[min(mark.line, len(lines) - 1)]
    cure = say("error.yaml-cure")
    if "\t" in written[: len(written) - len(written.lstrip())]:
        cure = say("error.yaml-tabs")
    message = say("error.yaml-syntax", reason=_reason(error), text=written.strip()[:60], cure=cure)
    return Problem(f"{path}:{mark.line + 1}", message)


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
        raise refusal(path, say("error.yaml-documents"))
    if not builder.documents or not isinstance(builder.documents[0], Table):
        raise refusal(f"{path}:1", say("error.yaml-empty"))
    return builder.documents[0]
