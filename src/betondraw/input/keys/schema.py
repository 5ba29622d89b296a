"""Pieces that every table of a project or style file is described with, and its mistakes as problems."""

from __future__ import annotations

import difflib
import typing
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Annotated, Any, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, PlainValidator, ValidationError

from betondraw.core.errors import Problem
from betondraw.input import limits
from betondraw.input.keys.units import LENGTH, STRESS, bounded, tidy, whole
from betondraw.input.located import Table, place_of


class Keys(BaseModel):
    """A table whose keys are all known."""

    model_config = ConfigDict(extra="forbid", frozen=True, arbitrary_types_allowed=True, defer_build=True)

    @classmethod
    @cache
    def known(cls) -> frozenset[str]:
        """The keys' names, as a file writes them."""
        return frozenset(field.alias or name for name, field in cls.model_fields.items())


K = TypeVar("K", bound=Keys)


def parsed(parser: Callable[[object], object]) -> PlainValidator:
    """Reads a key with `parser`, which raises ValueError with the cure."""
    return PlainValidator(lambda value: parser(value))


def millimetres(least: float, most: float) -> PlainValidator:
    """Reads a length in any unit, from `least` to `most` mm."""
    return parsed(lambda value: bounded(value, LENGTH, least, most))


def megapascals(least: float, most: float) -> PlainValidator:
    """Reads a stress in any unit, from `least` to `most` MPa."""
    return parsed(lambda value: bounded(value, STRESS, least, most))


def counted(least: int, most: int) -> PlainValidator:
    """Reads a whole number from `least` to `most`."""
    return parsed(lambda value: whole(value, least, most))


@dataclass(frozen=True)
class Choice(PlainValidator):
    """Keeps its `options`, for drop-downs and the JSON Schema."""

    options: tuple[str, ...] = ()


def choice(options: Iterable[str], **aliases: str) -> PlainValidator:
    """One of `options`, in any case and spacing."""

    def key(text: str) -> str:
        return "".join(c for c in text.casefold() if c.isalnum())

    names = list(options)
    known = {key(name): name for name in names} | {key(alias): name for alias, name in aliases.items()}

    def parse(value: object) -> str:
        if key(tidy(value)) not in known:
            raise ValueError(f"{tidy(value)!r} is not known; use one of {', '.join(names)}")
        return known[key(tidy(value))]

    return Choice(parsed(parse).func, options=tuple(names))


def text(value: object, longest: int = limits.TEXT_LENGTH) -> str:
    """The user's words, on one line."""
    tidy(value)
    words = " ".join(str(value).split())
    if len(words) > longest:
        raise ValueError(f"{words[:30]!r}… has {len(words)} characters; shorten it to {longest}")
    if not words.isprintable():
        raise ValueError(f"{words!r} holds a character that cannot be printed; remove it")
    return words


def _flag(value: object) -> bool:
    word = tidy(value).lower()
    if word not in ("true", "yes", "ya", "false", "no", "tidak"):
        raise ValueError(f"{word!r} is neither yes nor no; write true or false")
    return word in ("true", "yes", "ya")


def at_most(longest: int) -> BeforeValidator:
    """Takes one value as a list of one, and refuses a list that is empty or too long before reading it."""

    def check(value: object) -> object:
        items = value if isinstance(value, list) else [value]
        if not 1 <= len(items) <= longest:
            raise ValueError(f"the list has {len(items)} entries; give 1 to {longest}")
        return items

    return BeforeValidator(check)


Text = Annotated[str, parsed(text)]
ShortText = Annotated[str, parsed(lambda value: text(value, 24))]
Flag = Annotated[bool, parsed(_flag)]


def unknown_key(key: str, known: Iterable[str]) -> str:
    """The message for a key that is not `known`: the nearest one, and all of them if none is close."""
    names = sorted(known)
    folded = {name.lower(): name for name in names}
    nearest = [folded[name] for name in difflib.get_close_matches(key[:60].lower(), folded, n=1, cutoff=0)]
    others = "" if difflib.get_close_matches(key[:60].lower(), folded) else f" The keys here are {', '.join(names)}"
    cure = "put a space after the colon, as in" if ":" in key else "did you mean"
    return f"unknown key `{key[:60]}`; {cure} `{nearest[0]}`?{others}"


def _keys_within(annotation: Any) -> type[Keys] | None:
    if isinstance(annotation, type) and issubclass(annotation, Keys):
        return annotation
    return next(filter(None, map(_keys_within, typing.get_args(annotation))), None)


def _keys_at(keys: type[Keys], route: Sequence[str | int]) -> type[Keys]:
    for step in route:
        if step in keys.model_fields:
            keys = _keys_within(keys.model_fields[str(step)].annotation) or keys
    return keys


_WRONG_KIND = {
    "model_type": "`key: value` pairs belong here, as in {name: B1}",
    "dict_type": "`key: value` pairs belong here",
    "list_type": "a list belongs here, as in [a, b]",
}


def validate(
    keys: type[K],
    data: Table,
    label: str,
    problems: list[Problem],
    implied: str | None = None,
    also: Iterable[str] = (),
) -> K | None:
    """`data` as `keys`; or None, with every mistake added to `problems` under `label`.

    `implied` is a level that the user did not write, and `also` are keys that were moved down into it.
    """
    try:
        return keys.model_validate(data)
    except ValidationError as failure:
        errors = failure.errors(include_url=False, include_input=False)
    strays = [str(error["loc"][-1]).lower() for error in errors if error["type"] == "extra_forbidden"]
    for error in errors:
        route = error["loc"]
        names = [step for step in route if isinstance(step, str) and step != implied]
        if error["type"] == "extra_forbidden":
            message = unknown_key(
                names.pop(), {*_keys_at(keys, route[:-1]).known(), *(also if len(route) == 1 else ())}
            )
        elif error["type"] == "missing":
            name = names.pop()
            if difflib.get_close_matches(name.lower(), strays, cutoff=0.75):
                continue  # it is only misspelt, which is reported already
            example = _keys_at(keys, route[:-1]).model_fields[name].examples
            message = f"`{name}` is missing; add it" + (f", as in `{name}: {example[0]}`" if example else "")
        else:
            message = _WRONG_KIND.get(error["type"]) or error["msg"].removeprefix("Value error, ")
        problems.append(Problem(place_of(data, route), ": ".join(filter(None, [label, *names, message]))))
    return None
