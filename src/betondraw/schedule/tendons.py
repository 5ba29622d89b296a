"""Strand, duct, anchorages and grout. They are bought apart from the bars, and so are counted apart."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from betondraw.core.cage import Cage
from betondraw.core.member import Member
from betondraw.core.tendons import Duct


@dataclass(frozen=True)
class TendonRow:
    """One tendon in all the members of its name."""

    member: Member
    duct: Duct

    @property
    def strand_metres(self) -> float:
        """Of single strand, as it is cut."""
        return self.member.count * self.duct.tendon.strands * self.duct.strand_length / 1000

    @property
    def mass(self) -> float:
        """Of the strand, in kg."""
        return self.member.count * self.duct.strand_mass

    @property
    def duct_metres(self) -> float:
        """Along the duct's curve."""
        return self.member.count * self.duct.length / 1000

    @property
    def live_ends(self) -> int:
        """Anchorages at which a jack pulls."""
        return self.member.count * sum(self.duct.tendon.live)

    @property
    def dead_ends(self) -> int:
        """Anchorages that only hold."""
        return 2 * self.member.count - self.live_ends

    @property
    def grout(self) -> float:
        """Litres, with no waste."""
        return self.member.count * self.duct.void if self.duct.grouted else 0.0


def tendon_rows(cages: Iterable[Cage]) -> list[TendonRow]:
    """One for each tendon, in the order of the members."""
    return [TendonRow(cage.member, duct) for cage in cages for duct in cage.ducts]
