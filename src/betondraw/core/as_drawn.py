"""Someone else's design, taken off as it is drawn."""

from __future__ import annotations

from dataclasses import dataclass

from betondraw.core.geometry.vectors import round_up

_STANDARD_TAIL = 12  # bar diameters, after a 90° bend (Table 25.3.1)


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

    def length_of_lap(self, db: float, by_code: float) -> float:
        """In mm, where the thicker bar is `db` and the code would ask for `by_code`."""
        return round_up(self.lap * db, 10) if self.lap else by_code

    def tail_of_bar(self, db: float, degrees: float, by_code: float) -> float:
        """In mm. The rule is for 90° hooks; one of 180°, which is used where those have no room, keeps the code's."""
        return self.hook_tail * db if self.hook_tail and degrees < 170 else by_code

    def tail_of_tie(self, dt: float, by_code: float) -> float:
        """In mm, of any hook of a hoop or a crosstie."""
        return self.tie_tail * dt if self.tie_tail else by_code

    @property
    def longer_tail(self) -> float:
        """By how many diameters a 90° hook is longer than the code's."""
        return max((self.hook_tail or 0) - _STANDARD_TAIL, 0)


BY_THE_CODE = StandardDetails()
