"""Rules between a table's keys. Each is judged by itself, even while other keys of the table have mistakes.

A rule is given the table without its faulty keys. If it asks for one of those it is passed over, so it never
reports what only follows from another mistake.
"""

from __future__ import annotations

import difflib
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cache
from types import FunctionType
from typing import Annotated, Any, TypeVar

from pydantic import BaseModel, ConfigDict, TypeAdapter

Check = Callable[[Any], "Iterable[Mistake] | None"]
C = TypeVar("C", bound=Check)
M = TypeVar("M", bound=BaseModel)

_ALIKE = 0.75  # difflib's ratio, from which an unknown key is taken for a misspelling
_rules: set[Check] = set()


class Mistake(ValueError):
    """`route` leads from the table to the key that is at fault."""

    def __init__(self, message: str, *route: str | int) -> None:
        super().__init__(message)
        self.route = route


def between_keys(method: C) -> C:
    """Marks a method of a table's keys as a rule. It raises ValueError with the cure, or yields each `Mistake`."""
    _rules.add(method)
    return method


@cache
def rules_of(keys: type[BaseModel]) -> tuple[Check, ...]:
    """The methods that are marked `between_keys`, inherited ones first."""
    methods = (method for base in reversed(keys.__mro__) for method in vars(base).values())
    return tuple(method for method in methods if isinstance(method, FunctionType) and method in _rules)


def meant_keys(given: Iterable[str], known: frozenset[str]) -> dict[str, str]:
    """Each known key that is absent, but seems to be there misspelt; with that spelling."""
    meant = {}
    written = list(given)
    for key in written:
        if key in known:
            continue
        folded = {name.lower(): name for name in sorted(known)}
        for nearest in difflib.get_close_matches(key.partition(":")[0][:60].lower(), folded, n=1, cutoff=_ALIKE):
            if folded[nearest] not in written:
                meant[folded[nearest]] = key
    return meant


@cache
def _reader(keys: type[BaseModel], name: str) -> TypeAdapter[Any]:
    field = keys.model_fields[name]
    of_key: Any = Annotated[field.annotation, name, *field.metadata]
    # In a list, since pydantic takes no settings for an adapter of a model itself.
    return TypeAdapter(list[of_key], config=ConfigDict(arbitrary_types_allowed=True))


def sound_part(keys: type[M], data: Mapping[str, object], faulty: set[str], stand_ins: Mapping[str, object]) -> M:
    """The table without its `faulty` keys. Those that have `stand_ins` take these values instead."""
    values: dict[str, Any] = {}
    lacking = []
    for name, field in keys.model_fields.items():
        key = field.alias or name
        if key in faulty and key in stand_ins:
            values[name] = stand_ins[key]
        elif key in faulty:
            lacking.append(name)
        elif key in data:
            values[name] = _reader(keys, name).validate_python([data[key]])[0]
    part = keys.model_construct(**values)
    for name in lacking:
        vars(part).pop(name, None)  # or else it would have its default
    return part


def broken_rules(keys: BaseModel, whole: bool) -> Iterator[ValueError]:
    """What each rule finds. `keys` is not `whole` if it came from `sound_part`."""
    for rule in rules_of(type(keys)):
        try:
            yield from rule(keys) or ()
        except ValueError as error:
            yield error
        except AttributeError:
            if whole:
                raise
