"""A member placed and checked, and what every designer shares."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from typing import TypeVar

from betondraw.core.cage import Cage
from betondraw.core.callouts import Bars, BarSize
from betondraw.core.findings import Finding, Phrase, note, phrase
from betondraw.core.member import Member
from betondraw.core.places import WHOLE

T = TypeVar("T")
LEAST_SPACING, _HANDY_SPACING = 50.0, 75.0
_MAIN_SIZES = tuple(map(BarSize, (13, 16, 19, 22, 25, 29, 32)))
_TIE_SIZES = tuple(map(BarSize, (10, 13, 16)))
_HANDLING = 25.0  # mm² of steel that one more bar to cut and fix is worth
_MOST_SIZES = 4  # that are placed in full


@dataclass(frozen=True)
class Trial:
    cage: Cage
    findings: tuple[Finding, ...]

    @property
    def errors(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.status == "error"]

    @property
    def badness(self) -> tuple[bool, float]:
        """Above all it should be buildable, since even a failure is drawn."""
        misses = (
            abs(e.required - e.provided) / max(e.required, e.provided, 1e-9)
            for e in self.errors
            if e.required is not None and e.provided is not None
        )
        unbuildable = any(error.rule in ("detailing", "clash", "cover", "clear-spacing") for error in self.errors)
        return unbuildable, max(misses, default=0.0) + 0.01 * len(self.errors)

    def saying(self, *findings: Finding) -> Trial:
        return replace(self, findings=(*self.findings, *findings))


Placing = Callable[[Member], Trial]
Checked = tuple[Cage, tuple[Finding, ...]]
Work = Callable[[list[Member]], list[Checked]]  # designs, details and checks a batch, each member by itself


def _with_fallback(preferred: tuple[BarSize, ...], usual: tuple[BarSize, ...]) -> list[BarSize]:
    """Plain bars have a grade of their own, so deformed ones cannot stand in for them."""
    return list(dict.fromkeys(preferred + usual * (not any(size.plain for size in preferred))))


def main_sizes(preferred: tuple[BarSize, ...]) -> list[BarSize]:
    return _with_fallback(preferred, _MAIN_SIZES)


def tie_sizes(preferred: tuple[BarSize, ...]) -> list[BarSize]:
    return _with_fallback(preferred, tuple(size for size in _TIE_SIZES if size > max(preferred, default=BarSize(0))))


def uncrowded(options: Iterable[tuple[T, float, bool]]) -> T:
    """Of designs with ever thicker ties, each with its closest spacing and whether its tie is preferred.

    The first that is not crowded; or else the thinnest with the widest spacing, as when the code limits that.
    """
    seen = []
    for design, spacing, preferred in options:
        if spacing >= (LEAST_SPACING + 1 if preferred else _HANDY_SPACING):
            return design
        seen.append((design, spacing))
    design, spacing = max(seen, key=lambda option: option[1])
    return design if spacing > LEAST_SPACING else seen[-1][0]


def cost(bars: Bars) -> float:
    return bars.area + _HANDLING * len(bars)


def best_of(attempts: Iterable[Iterator[Trial]]) -> Trial:
    """The first trial with no error, or else the nearest. Each attempt is one bar size, mended round by round."""
    seen = []
    for _, rounds in zip(range(_MOST_SIZES), attempts):
        for trial in rounds:
            if not trial.errors:
                return trial
            seen.append(trial)
    return min(seen, key=lambda trial: trial.badness)


def verdict(trial: Trial, larger: Phrase | None) -> Finding:
    if not trial.errors:
        return note("design", "", WHOLE, phrase("note.designed"))
    return Finding("design", "", "error", WHOLE, remark=larger or phrase("cure.design"))


def strays(preferred: tuple[BarSize, ...], used: Iterable[BarSize]) -> list[Finding]:
    """A note for a size that had to be taken in place of those preferred."""
    others = sorted(set(used) - set(preferred)) if preferred else []
    return [note("preferred-size", "", WHOLE, phrase("note.other-size", size=size)) for size in others]


def mentions(where: Phrase, key: str) -> bool:
    return where.key == key or any(isinstance(part, Phrase) and mentions(part, key) for _, part in where.values)
