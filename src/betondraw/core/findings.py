"""What detailing and checking have to say, in a form that any language can print."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, NamedTuple

from betondraw.core.geometry.vectors import Vec
from betondraw.core.rules import Rule

Status = Literal["ok", "note", "warning", "error", "accepted", "unchecked"]
OPEN: tuple[Status, ...] = ("error", "accepted", "warning")  # measured, and not met
WORST_FIRST: tuple[Status, ...] = (*OPEN, "unchecked", "note", "ok")


class Phrase(NamedTuple):
    """A key of the message catalogue and the values for its gaps, which may be phrases themselves."""

    key: str
    values: tuple[tuple[str, object], ...] = ()


def phrase(key: str, /, **values: object) -> Phrase:
    """The catalogue's text `key`, with its gaps filled by name."""
    return Phrase(key, tuple(values.items()))


def joined(first: Phrase, *rest: Phrase) -> Phrase:
    """Phrases as one, with commas between."""
    return phrase("joined", first=first, rest=joined(*rest)) if rest else first


AS_DRAWN = phrase("accept.as-drawn")


@dataclass(frozen=True)
class Finding:
    """`clause` is the SNI 2847:2019 number, which an edition translates.

    `limit` tells whether `required` is a least or a most value, and `at` is the place to ring. `remark` is the cure
    of a failure, or the whole text of a note. `acceptance` says who lets an `accepted` breach stand, and why.
    """

    rule: Rule
    clause: str
    status: Status
    where: Phrase
    required: float | None = None
    provided: float | None = None
    unit: str = ""
    limit: Literal["least", "most"] = "least"
    remark: Phrase | None = None
    at: Vec | None = None
    acceptance: Phrase | None = None

    @property
    def is_query(self) -> bool:
        """Whether it is accepted only because the drawings have it so, and nobody has answered for it."""
        return self.acceptance == AS_DRAWN

    @property
    def shortfall(self) -> float:
        """By how much it misses its limit, as a share of that. With no figures, it counts as missing all of it."""
        if self.required is None or self.provided is None:
            return 1.0
        lacking = self.required - self.provided if self.limit == "least" else self.provided - self.required
        return lacking / (abs(self.required) or 1.0)

    @property
    def comment(self) -> Phrase | None:
        """What follows its figures: nothing if it passed, and the acceptance in place of a cure."""
        if self.status == "ok":
            return None
        if self.acceptance and self.remark and self.required is None:  # only the remark says what is wrong
            return phrase("accept.both", first=self.remark, second=self.acceptance)
        return self.acceptance or self.remark


def note(rule: Rule, clause: str, where: Phrase, remark: Phrase) -> Finding:
    """A finding that informs, and neither passes nor fails."""
    return Finding(rule, clause, "note", where, remark=remark)
