"""Warnings about input that could still be used, and the places that they name."""

from __future__ import annotations

import re
from pathlib import Path

from betondraw.core.errors import Problem
from betondraw.core.findings import Finding, Phrase, Status, phrase
from betondraw.core.rules import Rule
from betondraw.core.speaking import say


class Place(str):
    """A place in a file, worded for an error. It keeps its `phrase`, so that a report can word it in any language."""

    phrase: Phrase


def place_in(file: Path, key: str, /, **values: object) -> Place:
    """The catalogue's text `key`, which names the `file` and a place in it."""
    place = Place(say(key, file=file, **values))
    place.phrase = phrase(key, file=file.name, **values)
    return place


def notice(file: Path, place: str, key: str, status: Status = "warning", /, **values: object) -> Finding:
    """It names the file without its folder, so that the outputs do not depend on where the input lies."""
    if isinstance(place, Place):
        where = place.phrase
    else:
        where = phrase("input.place", place=place.replace(str(file), file.name, 1))
    shown = {name: _printable(value) if isinstance(value, str) else value for name, value in values.items()}
    return Finding(Rule.INPUT, "", status, where, remark=phrase(key, **shown))


def notice_at(place: str, key: str, /, **values: object) -> Finding:
    """A warning at a place in any file, such as a line of the project file."""
    return notice(Path(re.sub(r":\d+$", "", place) or "."), place, key, **values)


def _printable(text: str) -> str:
    return "".join(c if c.isprintable() else " " for c in text)


def as_problem(warning: Finding) -> Problem:
    """A notice as a line for the terminal, in the language that is spoken now."""
    assert warning.remark
    text = say(warning.remark.key, **dict(warning.remark.values))
    return Problem(say(warning.where.key, **dict(warning.where.values)), text[0].lower() + text[1:].removesuffix("."))
