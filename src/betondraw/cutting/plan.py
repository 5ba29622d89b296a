"""What is to be cut, from what, and the plan for it. Lengths are whole mm."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, NamedTuple

# "special" is a piece longer than any stock: a spiral from a coil, or a bar that has to be ordered to length.
Source = Literal["stock", "offcut", "special"]


class Piece(NamedTuple):
    mark: str
    length: int
    pieces: int
    phase: int = 1


@dataclass(frozen=True)
class Order:
    """The pieces of one size and grade. `offcuts` are on hand, as (length, count). `kg_per_m` is 0 if not known."""

    size: str
    fy: float | None
    pieces: tuple[Piece, ...]
    stock: tuple[int, ...] = (12000,)
    kerf: int = 0
    reusable: int = 1000
    offcuts: tuple[tuple[int, int], ...] = ()
    kg_per_m: float = 0.0


@dataclass(frozen=True)
class Pattern:
    """`repeat` bars of length `stock`, each cut into `pieces`, with `offcut` left; that is `kept`, or is scrap."""

    phase: int
    source: Source
    stock: int
    repeat: int
    pieces: tuple[Piece, ...]
    offcut: int
    kept: bool

    @property
    def used(self) -> int:
        """The length of one bar that ends in pieces."""
        return sum(piece.length * piece.pieces for piece in self.pieces)


def bought(patterns: Iterable[Pattern]) -> int:
    """The length of all the bars that these patterns buy."""
    return sum(pattern.stock * pattern.repeat for pattern in patterns if pattern.source != "offcut")


def waste(patterns: Iterable[Pattern]) -> int:
    """The length of bought bars that ends in no piece. An offcut of an earlier phase that is cut again is no waste."""
    patterns = list(patterns)
    return max(bought(patterns) - sum(pattern.used * pattern.repeat for pattern in patterns), 0)


@dataclass(frozen=True)
class Plan:
    """No plan can buy less than `least_length`, or fewer bars than `least_bars`. `left` is (length, count) to keep."""

    order: Order
    patterns: tuple[Pattern, ...]
    least_length: int
    least_bars: int
    first_fit: tuple[Pattern, ...]
    left: tuple[tuple[int, int], ...]

    @property
    def to_buy(self) -> dict[int, int]:
        """How many bars of each length."""
        bars: Counter[int] = Counter()
        for pattern in self.patterns:
            if pattern.source != "offcut":
                bars[pattern.stock] += pattern.repeat
        return dict(sorted(bars.items(), reverse=True))

    @property
    def bought(self) -> int:
        """The length of all the bars to buy."""
        return bought(self.patterns)

    @property
    def used(self) -> int:
        """The length of all the pieces."""
        return sum(pattern.used * pattern.repeat for pattern in self.patterns)

    @property
    def scrap(self) -> int:
        """Short ends, and what the saw takes."""
        scrap = 0
        for pattern in self.patterns:
            kept = pattern.offcut if pattern.kept else 0
            scrap += (pattern.stock - pattern.used - kept) * pattern.repeat
        return scrap

    @property
    def optimal(self) -> bool:
        """Whether it is proved that no plan buys less."""
        return self.bought == self.least_length

    def kg(self, length: float) -> float:
        """The mass of a length of this bar; 0 if its mass is not known."""
        return length / 1000 * self.order.kg_per_m


def waste_percent(plans: Iterable[Plan], first_fit: bool = False) -> float:
    """What is bought beyond the pieces' own mass, as a share of what is bought; by length if a mass is not known."""
    plans = list(plans)
    by_mass = all(plan.order.kg_per_m for plan in plans)
    parts = [(p.order.kg_per_m if by_mass else 1.0, p.first_fit if first_fit else p.patterns) for p in plans]
    whole = sum(weight * bought(patterns) for weight, patterns in parts)
    return 100 * sum(weight * waste(patterns) for weight, patterns in parts) / whole if whole else 0.0
