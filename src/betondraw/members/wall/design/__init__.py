"""A wall's steel: the shortest boundary elements that will do, or none, and then the lightest bars in each storey."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from betondraw.common.design.trial import Placing, Trial, best_of, strays, verdict
from betondraw.core.findings import phrase
from betondraw.core.geometry.vectors import round_down, round_up
from betondraw.members.wall.checks import boundaries
from betondraw.members.wall.checks.boundaries import Edge
from betondraw.members.wall.design import bars
from betondraw.members.wall.design.storeys import Chooser
from betondraw.members.wall.model import Wall
from betondraw.sni.editions import Edition

_MARGINS = (1.01, 1.06, 1.15)  # over the estimate of strength, raised if the placed steel fails
_GROWTH = 1.25
_EASY_HOOPS = 100.0
_SHORTEST = dict(zip(_MARGINS, (450.0, 550.0, 700.0)))  # of an element; a longer one anchors the horizontal bars
_PAST_JUNCTION, _BEFORE_OPENING = 300.0, 200.0


def _longest(wall: Wall) -> float:
    """Of boundary elements, which keep clear of the openings."""
    piers = (wall.length / 2 - abs(edge) - _BEFORE_OPENING for o in wall.openings for edge in (o.left, o.right))
    return round_down(min(piers, default=wall.length / 2), 10)


def _wanted(wall: Wall, needed: Sequence[Edge], margin: float) -> Wall:
    """With elements as long, and flanges as confined, as these edges ask, so far as that is left to design."""
    if "boundary" not in wall.storeys[0].designed or not needed:
        return wall
    flanges = {leg.name for edge in needed for leg in edge.flanges(wall)}
    length = max(
        wall.boundary_length, wall.length / 2 * ("web" in flanges), *(e.length(wall) * (margin + 0.01) for e in needed)
    )
    flange = wall.flange and replace(wall.flange, confined=wall.flange.confined or bool(flanges - {"web"}))
    return replace(wall, boundary_length=min(round_up(length, 50), _longest(wall)), flange=flange)


def _filled(chooser: Chooser, thin: bool, edition: Edition) -> tuple[Wall, list[Edge]]:
    """The layout with all its bars, and the edges that need confining. If `thin`, other storeys may lose bars."""
    special = [False] * len(chooser.wall.storeys)
    while True:
        chosen, sections = chooser.verticals(special, thin)
        edges = boundaries.edges(chosen, sections, edition)
        now = [was or any(edge.needed for edge in own) for was, own in zip(special, edges)]
        if now == special:
            return chooser.tied(chosen, sections, special), [edge for own in edges for edge in own if edge.needed]
        special = now


def _closest_hoops(wall: Wall) -> float:
    spacings = (s.boundary.ties.spacing for s in wall.storeys if s.boundary and "ties" in s.designed)
    return min((*spacings, _EASY_HOOPS))


def _settled(wall: Wall, margin: float, edition: Edition) -> tuple[Wall, bool, list[Edge]]:
    """Bars for one length of element, whether they are strong enough, and the edges that need confining.

    Short of a fifth of the wall, an element is better made longer than given heavy bars.
    """
    short = "boundary" in wall.storeys[0].designed and 0 < wall.boundary_length < min(wall.length / 5, _longest(wall))
    choosers = [Chooser(layout, margin, edition) for layout in bars.layouts(wall, edition)]
    for sparing in (True,) if short else (True, False):
        found: list[tuple[Wall, list[Edge]]] = []
        for chooser in (chooser for chooser in choosers if chooser.could_carry(sparing)):
            found.append(_filled(chooser, margin == _MARGINS[0], edition))
            # More bars take more crossties, which lets the hoops stand further apart.
            if _closest_hoops(found[-1][0]) == _EASY_HOOPS or _wanted(wall, found[-1][1], margin) != wall:
                break
        if found:
            chosen, needed = max(found, key=lambda one: _closest_hoops(one[0]))
            return chosen, True, needed
    chosen, needed = _filled(choosers[-1], False, edition)
    return chosen, False, [] if short else needed


def _chosen(wall: Wall, margin: float, edition: Edition) -> Wall:
    free = "boundary" in wall.storeys[0].designed and wall.thickness - 2 * wall.cover >= bars.LEAST_CORE
    thickest = max(leg.thickness for leg in wall.legs)
    shortest = round_up(
        max(_SHORTEST[margin], 1.5 * wall.thickness, (thickest + _PAST_JUNCTION) * bool(wall.flange)), 50
    )
    if free and wall.flange and wall.flange.confined:
        wall = replace(wall, boundary_length=min(shortest, _longest(wall)))
    while True:
        chosen, strong, needed = _settled(wall, margin, edition)
        following = _wanted(wall, needed, margin)
        if free and (following != wall or not strong):
            grown = round_up(wall.boundary_length * _GROWTH, 50) * (not strong)
            length = min(max(following.boundary_length, shortest, grown), _longest(wall))
            following = replace(following, boundary_length=length)
        if not free or following == wall or following.boundary_length < bars.least_length(wall):
            return chosen
        wall = following


def design_wall(wall: Wall, edition: Edition, place: Placing) -> Trial:
    if not any(storey.designed for storey in wall.storeys):
        return place(wall)

    def rounds() -> Iterator[Trial]:
        tried = []
        for margin in _MARGINS:
            if (chosen := _chosen(wall, margin, edition)) not in tried:
                tried.append(chosen)
                yield place(chosen)

    trial = best_of([rounds()])
    done = trial.cage.member
    assert isinstance(done, Wall)
    elements = [(storey.designed, storey.boundary) for storey in done.storeys if storey.boundary]
    notes = strays(wall.preferred.bars, (own.bars.sizes[0] for designed, own in elements if "bars" in designed))
    notes += strays(wall.preferred.ties, (own.ties.size for designed, own in elements if "ties" in designed))
    return trial.saying(verdict(trial, phrase("cure.wall-design")), *notes)
