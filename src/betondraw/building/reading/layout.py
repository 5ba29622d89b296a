"""Where a building's columns and beam lines lie, and what carries each beam, before their bars are read."""

from __future__ import annotations

from dataclasses import dataclass, field
from itertools import combinations

from betondraw.core.member import Section
from betondraw.input.located import Table

NEAR = 1.0
ASTRAY = 500.0  # things further apart than this do not meet


@dataclass(eq=False)
class Stack:
    """The columns at one point of the grid: for each storey, by the level at its top, its type and section."""

    name: str
    place: str
    at: tuple[float, float]
    source: str
    storeys: dict[str, tuple[Table, Section]] = field(default_factory=dict)
    base: str = ""


@dataclass(eq=False)
class BeamLine:
    """It runs from `start` to `end` along x, or along y if it is `turned`, at the coordinate `across`."""

    name: str
    place: str
    type: Table
    source: str
    level: str
    turned: bool
    across: float
    start: float
    end: float
    cantilevers: tuple[float, float]
    width: float
    depth: float
    supports: list[Seat] = field(default_factory=list)

    @property
    def reach(self) -> tuple[float, float]:
        """From tip to tip, with its cantilevers."""
        return self.start - self.cantilevers[0], self.end + self.cantilevers[1]


@dataclass(frozen=True)
class Seat:
    """A support: where its centre lies along the line, how the project file would write it, and whose it is."""

    at: float
    written: str
    carrier: str | None


@dataclass(frozen=True)
class WallLine:
    turned: bool
    across: float
    start: float
    end: float
    thickness: float
    levels: tuple[str, ...]


def _on_columns(line: BeamLine, stacks: list[Stack]) -> list[Seat]:
    seats = []
    for stack in stacks:
        along, across = stack.at[:: -1 if line.turned else 1]
        framed = line.level in stack.storeys
        if (framed or line.level == stack.base) and line.start - NEAR <= along <= line.end + NEAR:
            section = stack.storeys[line.level][1] if framed else next(iter(stack.storeys.values()))[1]
            width, side = (section.width, section.depth)[:: -1 if line.turned else 1]
            if abs(line.across - across) < side / 2:
                seats.append(Seat(along, f"column {width:g}x{side:g}", stack.name))
    return seats


def _on_walls(line: BeamLine, walls: list[WallLine]) -> list[Seat]:
    crossing = (
        w for w in walls if w.turned != line.turned and line.level in w.levels and w.start <= line.across <= w.end
    )
    return [
        Seat(w.across, f"wall {w.thickness:g}", None)
        for w in crossing
        if line.start - NEAR <= w.across <= line.end + NEAR
    ]


def _is_wall_under(seat: Seat, beam: BeamLine) -> bool:
    """Whether a support is a wall that has the beam lying along it. Bars that end there must fit the beam's."""
    return seat.carrier is None and abs(seat.at - beam.across) < beam.width / 2


def _rest_on(line: BeamLine, other: BeamLine) -> None:
    """Makes `other` a support of the line, if they cross where it has none but a wall."""
    if other.turned == line.turned or not other.reach[0] - NEAR <= line.across <= other.reach[1] + NEAR:
        return
    # A beam that is set off the grid still carries a line that ends on that grid line.
    meets = line.start - other.width <= other.across <= line.end + other.width
    if meets and other.depth >= line.depth:
        line.supports = [seat for seat in line.supports if not _is_wall_under(seat, other)]
    if meets and all(abs(other.across - seat.at) > ASTRAY for seat in line.supports):
        line.supports.append(Seat(other.across, f"beam {other.width:g}x{other.depth:g}", other.name))


def _run_tips_past(line: BeamLine, edge: BeamLine) -> None:
    """A cantilever that stops inside an edge beam which it carries goes on to that beam's far face."""
    if all(seat.carrier != line.name for seat in edge.supports):
        return
    low = edge.across - edge.width / 2
    high = edge.across + edge.width / 2
    before, after = line.cantilevers
    if before and low < line.reach[0] < high:
        before = line.start - low
    if after and low < line.reach[1] < high:
        after = high - line.end
    line.cantilevers = (before, after)


def find_supports(lines: list[BeamLine], stacks: list[Stack], walls: list[WallLine]) -> list[BeamLine]:
    """Gives the lines of one level in the order in which they can be detailed: each after those that carry it.

    Where two cross with no column, the one that stands on columns carries the other; else the deeper; else the first.
    """
    for line in lines:
        line.supports = _on_columns(line, stacks)
        line.supports += (
            s for s in _on_walls(line, walls) if all(abs(s.at - seat.at) > ASTRAY for seat in line.supports)
        )
    ordered = sorted(lines, key=lambda line: (-min(len(line.supports), 2), -line.depth, line.turned))
    for index, line in enumerate(ordered):
        for other in ordered[:index]:
            _rest_on(line, other)
        line.supports.sort(key=lambda seat: seat.at)
    for line, edge in combinations(ordered, 2):
        _run_tips_past(line, edge)
    return ordered
