"""Someone else's design, taken off as it is drawn."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class StandardDetails:
    """The consultant's own rules. Where one is None, the code's is followed.

    `lap` and the tails are in bar diameters. The cut-offs are shares of the clear span, from a support's face: to
    where the support's bars end, and to where the midspan's begin.
    """

    lap: float | None = None
    support_bars: float | None = None
    midspan_bars: float | None = None
    hook_tail: float | None = None
    tie_tail: float | None = None


BY_THE_CODE = StandardDetails()
