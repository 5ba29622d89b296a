"""The catalogue of everything that is printed. Each package keeps its own part, in `words.LANGUAGE.yaml`."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import yaml

from betondraw.core.callouts import Bars, BarSize, Tie
from betondraw.core.findings import Finding, Phrase
from betondraw.core.project import Language
from betondraw.core.style import Style


def catalogue_files(language: Language) -> list[Path]:
    """The part of each package, and of each kind of member."""
    package = Path(__file__).parents[1]
    name = f"words.{language}.yaml"
    return sorted([*package.glob(f"*/{name}"), *package.glob(f"*/*/{name}")])


@cache
def catalogue(language: Language) -> dict[str, str]:
    """Every text of a language, by its key."""
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    entries: dict[str, str] = {}
    for path in catalogue_files(language):
        entries |= yaml.load(path.read_text(encoding="utf-8"), loader)
    return entries


@dataclass(slots=True)
class _Number:
    """Takes a format's decimal point in the language's way."""

    value: float
    point: str

    def __format__(self, spec: str) -> str:
        return format(self.value, spec or "g").replace(".", self.point)


@dataclass(frozen=True)
class Words:
    """Prints phrases, numbers and callouts in one language, with a style's letters for bars."""

    language: Language
    style: Style

    def __call__(self, key: str, /, **values: object) -> str:
        return self._filled(key, values.items())

    def _filled(self, key: str, values: Iterable[tuple[str, object]]) -> str:
        return catalogue(self.language)[key].format_map({name: self._value(value) for name, value in values})

    def say(self, phrase: Phrase) -> str:
        """The phrase's text, with its gaps filled."""
        return self._filled(phrase.key, phrase.values)

    def number(self, value: float, spec: str = "g") -> str:
        """A number in the format `spec`, with the language's decimal point."""
        return format(float(value), spec or "g").replace(".", catalogue(self.language)["decimal-point"])

    def _value(self, value: object) -> object:
        if isinstance(value, (str, int)):
            return value
        if isinstance(value, Phrase):
            return self.say(value)
        if isinstance(value, (BarSize, Bars, Tie)):
            return self.style.notation(value)
        if isinstance(value, float):
            return _Number(value, catalogue(self.language)["decimal-point"])
        return value

    def reason(self, finding: Finding) -> str:
        """The rule and its figures, without the cure."""
        rule = self(f"rule.{finding.rule}")
        if finding.required is None or finding.provided is None:
            return rule
        unit = f" {finding.unit}" if finding.unit else ""
        required, provided = (self.number(figure(v)) + unit for v in (finding.required, finding.provided))
        return self(f"measured.{finding.limit}", rule=rule, required=required, provided=provided)

    def message(self, finding: Finding) -> str:
        """The rule and its figures, and unless it passed, the cure or who accepts it."""
        reason = self.reason(finding)
        comment = finding.comment
        return self("finding", reason=reason, remark=comment) if comment else reason


def figure(value: float) -> float:
    """A measurement with the digits that mean something."""
    return round(value, 1) if abs(value) >= 10 else float(f"{value:.3g}")
