"""The report's words and checks. A text that differs with the language is a mapping from language to text."""

from __future__ import annotations

from collections.abc import Iterable
from typing import get_args

from betondraw.core.findings import WORST_FIRST, Finding, Phrase, Status, phrase
from betondraw.core.project import Language
from betondraw.core.words import Words, catalogue, figure
from betondraw.project.job import Job

Data = dict[str, object]
_LANGUAGES: tuple[Language, ...] = get_args(Language)


def vocabulary() -> dict[str, dict[str, str]]:
    """The page's own words and the names of the kinds, by language and then by key."""
    return {
        language: {
            key.removeprefix("report."): text
            for key, text in catalogue(language).items()
            if key.startswith(("report.", "kind."))
        }
        for language in _LANGUAGES
    }


def worst_status(statuses: Iterable[Status]) -> Status:
    """Nothing passes unless something was checked and nothing was left unchecked."""
    return min(set(statuses) - {"note"}, key=WORST_FIRST.index, default="unchecked")


class Teller:
    """Says each phrase once: a building repeats a few of them many thousands of times."""

    def __init__(self, job: Job) -> None:
        self._edition = job.edition
        self._words = [Words(language, job.project.style) for language in _LANGUAGES]
        self._said: dict[Phrase, dict[Language, str]] = {}

    def said(self, what: Phrase | None) -> dict[Language, str] | None:
        """The phrase in every language."""
        if what is None:
            return None
        texts = self._said.get(what)
        if texts is None:
            texts = self._said[what] = {words.language: words.say(what) for words in self._words}
        return texts

    def rule(self, finding: Finding) -> Data:
        """What a finding shares with all others of its rule and status."""
        return {
            "status": finding.status,
            "rule": finding.rule,
            "title": self.said(phrase(f"rule.{finding.rule}")),
            "clause": self._edition.clause(finding.clause),
        }

    def check(self, finding: Finding) -> Data:
        """A whole finding. One that passed goes without its remark."""
        return self.rule(finding) | {
            "where": self.said(finding.where),
            "remark": self.said(finding.comment),
            "required": None if finding.required is None else figure(finding.required),
            "provided": None if finding.provided is None else figure(finding.provided),
            "unit": finding.unit,
            "limit": finding.limit,
            "at": [round(float(value), 1) + 0.0 for value in finding.at] if finding.at else None,
        }
