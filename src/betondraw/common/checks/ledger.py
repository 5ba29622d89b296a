"""Collects findings, keeping the governing one for each rule and place."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Literal, NamedTuple

from betondraw.core.findings import Finding, Phrase, Status, phrase
from betondraw.core.geometry.vectors import Vec

_RANK: dict[Status, int] = {"ok": 0, "note": 1, "unchecked": 1, "warning": 2, "error": 3}


class Ledger:
    def __init__(self) -> None:
        self._kept: dict[Hashable, tuple[tuple[int, float], Finding]] = {}

    def at(self, where: Phrase, point: Vec | None = None) -> Place:
        return Place(self, where, point)

    def add(self, finding: Finding, shortfall: float = 0.0) -> None:
        key = (finding.rule, finding.clause, finding.where, finding.limit, finding.unit)
        weight = (_RANK[finding.status], shortfall)
        if (kept := self._kept.get(key)) is None or weight > kept[0]:
            self._kept[key] = (weight, finding)

    def findings(self) -> list[Finding]:
        return [finding for _, finding in self._kept.values()]


class Place(NamedTuple):
    """A failure's cure is the catalogue's `cure.<rule>`, filled with `required` and `values`, unless one is named."""

    ledger: Ledger
    where: Phrase
    point: Vec | None
    doubt: Phrase | None = None

    def out_of_scope(self, remark: str, /, **values: object) -> Place:
        """For a rule that was not written for the case: it can still fail, but meeting it proves nothing."""
        return self._replace(doubt=phrase(remark, **values))

    def _measure(
        self,
        limit: Literal["least", "most"],
        rule: str,
        clause: str,
        required: float,
        provided: float,
        unit: str,
        severity: Status,
        cure: str,
        values: dict[str, object],
    ) -> bool:
        required, provided = float(required), float(provided)
        lacking = required - provided if limit == "least" else provided - required
        shortfall = lacking / (abs(required) or 1.0)
        passed = shortfall < 1e-4 or (unit == "mm" and lacking < 0.05)
        remark = self.doubt if passed else phrase(f"cure.{cure or rule}", required=required, **values)
        status: Status = severity if not passed else "unchecked" if self.doubt else "ok"
        self.ledger.add(
            Finding(rule, clause, status, self.where, required, provided, unit, limit, remark, self.point), shortfall
        )
        return passed

    def least(
        self,
        rule: str,
        clause: str,
        required: float,
        provided: float,
        unit: str = "mm",
        *,
        severity: Status = "error",
        cure: str = "",
        **values: object,
    ) -> bool:
        return self._measure("least", rule, clause, required, provided, unit, severity, cure, values)

    def most(
        self,
        rule: str,
        clause: str,
        required: float,
        provided: float,
        unit: str = "mm",
        *,
        severity: Status = "error",
        cure: str = "",
        **values: object,
    ) -> bool:
        return self._measure("most", rule, clause, required, provided, unit, severity, cure, values)

    def say(self, status: Status, rule: str, clause: str, remark: str = "", /, **values: object) -> None:
        """A finding that has no figures."""
        said = phrase(remark, **values) if remark else None
        self.ledger.add(Finding(rule, clause, status, self.where, remark=said, at=self.point))
