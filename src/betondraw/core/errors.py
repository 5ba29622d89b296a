"""What is raised when an input or an output folder cannot be used, and the record of a fault of our own."""

from __future__ import annotations

import traceback
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal

from betondraw.core.findings import Phrase

Stage = Literal["detailing", "drawing", "calculation", "command"]


@dataclass(frozen=True)
class Problem:
    """One mistake: `place` is a file and line, or the key's path for data built in code."""

    place: str
    message: str
    missing: str = field(default="", compare=False, repr=False)  # the key that is not there, as "flange.width"
    follows: bool = field(default=False, compare=False, repr=False)  # from another mistake, which is told instead
    warning: bool = field(default=False, compare=False, repr=False)  # no mistake itself, but it may explain one

    def __str__(self) -> str:
        return f"{self.place}: {self.message}" if self.place else self.message


class InputError(Exception):
    """The input cannot be used. `problems` lists every mistake that was found."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(dict.fromkeys(problems))
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class OutputError(Exception):
    """The output could not be written; what the folder held before is still whole, unless the message says not."""


class UnbuildableError(Exception):
    """A member's sizes leave no way to place its bars. It becomes that member's error, and `cure` says what to do."""

    def __init__(self, cure: Phrase) -> None:
        self.cure = cure
        super().__init__(cure)


@dataclass(frozen=True)
class Fault:
    """An exception that betondraw did not mean to raise. `error` is one line, and `trace` is the whole traceback."""

    stage: Stage
    member: str  # empty if it is of no one member
    error: str
    trace: str

    @staticmethod
    def of(error: Exception, stage: Stage, member: str = "") -> Fault:
        """As text, which can be sent from a worker. `error` has only the class's name, since outputs print it."""
        return Fault(stage, member, type(error).__name__, "".join(traceback.format_exception(error)))


def once_for_all(mistakes: Iterable[Problem], label: str, told: set[tuple[str, str]]) -> list[Problem]:
    """Those of a member's mistakes that no other has had. One in `defaults` or in a type is told for the first only."""
    new = []
    for mistake in mistakes:
        without_name = (mistake.place, mistake.message.removeprefix(label))
        if without_name not in told:
            told.add(without_name)
            new.append(mistake)
    return new


def refusal(place: object, message: str) -> InputError:
    """An error with one problem, for the caller to raise."""
    return InputError([Problem(str(place), message)])
