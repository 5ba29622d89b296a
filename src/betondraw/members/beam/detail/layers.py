"""Where each chain lies in the section: its place in the grid of its face, and the depth of its layer."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from betondraw.common.detail.rounding import FAMILY
from betondraw.common.detail.tie_shapes import corner_inset
from betondraw.members.beam.detail.chains import Chain
from betondraw.members.beam.detail.concrete import Web
from betondraw.members.beam.detail.grid import Grid, Track, grids, lanes_of
from betondraw.sni import spacing

_END_GAP = 50.0 + 2 * FAMILY  # between two chains in one track, each of which may be lengthened


class Stretch(NamedTuple):
    """The chains of one face, over spans through which bars can run."""

    chains: list[Chain]
    spans: range

    @staticmethod
    def of(chains: list[Chain]) -> Stretch:
        """Its first chain is a corner or a side bar, which runs the whole way."""
        return Stretch(chains, range(chains[0].zones[0].span, chains[0].zones[-1].span + 1))

    @property
    def face(self) -> str:
        """Top, bottom or side."""
        return self.chains[0].face


def _tracks(chains: Sequence[Chain]) -> list[list[Chain]]:
    """Chains that can follow one another in one place of the section. The longest come first."""
    tracks: list[list[Chain]] = []
    for chain in sorted(chains, key=lambda chain: (not chain.corner, -len(chain.zones), -chain.diameter)):
        for track in tracks:
            if not any(other.overlaps(chain.start.x - _END_GAP, chain.end.x + _END_GAP) for other in track):
                track.append(chain)
                break
        else:
            tracks.append([chain])
    return tracks


def options(web: Web, stretch: Stretch, across: tuple[float, ...] | None) -> tuple[Grid, ...]:
    """The grids that a stretch may take in its narrowest span, best first. `across` is as for `grids`."""
    kinds: dict[object, int] = {}
    tracks = []
    for track in _tracks(stretch.chains):
        kind = kinds.setdefault(tuple((tuple(chain.zones), tuple(chain.sizes)) for chain in track), len(kinds))
        tracks.append(Track(max(chain.diameter for chain in track), track[0].corner, kind))
    return grids(web.room(min(stretch.spans, key=web.beam.width_of)), tuple(tracks), across)


def take(web: Web, stretch: Stretch, grid: Grid) -> None:
    """Gives each chain its layer, its lanes and its depth."""
    lanes = {span: lanes_of(web.room(span), grid.diameters, grid.closed) for span in stretch.spans}
    for track, (layer, column) in zip(_tracks(stretch.chains), grid.places):
        for chain in track:
            chain.layer = layer
            chain.lanes = {span: lanes[span][column] for span in stretch.spans}
    set_depths(web, stretch)


def inner_lanes(stretch: Stretch) -> tuple[float, ...]:
    """Of the outer layer's bars between the corners, which crossties can hold."""
    return tuple(sorted({chain.y for chain in stretch.chains if not chain.layer and not chain.corner}))


def _lap_depth(chain: Chain, later: Sequence[Chain]) -> float:
    """How far a chain's laps stand into the section, where bars of a later layer run beside them."""
    depths = [0.0]
    for splice in chain.splices:
        reach = splice.approach + 2 * FAMILY
        if any(other.overlaps(splice.start - reach, splice.end + reach) for other in later):
            depths.append(splice.offset)
    return max(depths)


def set_depths(web: Web, stretch: Stretch) -> None:
    """Stacks the layers clear of each other and of the inner bars of laps (25.2.2)."""
    inset = 0.0  # of the next layer's near side
    for layer in range(max(chain.layer for chain in stretch.chains) + 1):
        here = [chain for chain in stretch.chains if chain.layer == layer]
        later = [chain for chain in stretch.chains if chain.layer > layer]
        centre = inset + max(chain.diameter for chain in here) / 2
        for chain in here:
            if layer:
                chain.inset = centre
            else:
                chain.inset = corner_inset(web.seat, chain.diameter) if chain.corner else chain.diameter / 2
            gap = max(web.layer_gap, _lap_depth(chain, later) + spacing.LAYER_GAP)
            inset = max(inset, chain.inset + chain.diameter / 2 + gap)


def _past_steps(web: Web, chain: Chain, main: Sequence[Chain], inset: float) -> float:
    """The nearest inset at which a side bar clears the bottom bars of a shallower span, in the support they share."""
    bottom = web.boxes[chain.zones[0].span].bottom
    taken = []
    for other in main:
        if other.face == "bottom" and other.overlaps(chain.start.x, chain.end.x):
            reach = spacing.LAYER_GAP + (other.diameter + chain.diameter) / 2 + 1
            higher = {web.boxes[zone.span].bottom for zone in other.zones if web.boxes[zone.span].bottom > bottom}
            taken += [(level + other.inset - bottom, reach) for level in sorted(higher)]
    levels = [inset, *(round(level + way * reach) for level, reach in taken for way in (-1, 1))]
    free = (at for at in levels if all(abs(at - level) >= reach - 1 for level, reach in taken))
    return min(free, key=lambda at: abs(at - inset))


def place_side_bars(web: Web, stretch: Stretch, main: Sequence[Chain]) -> None:
    """Evenly up the legs, between the innermost layers."""
    box = web.boxes[stretch.spans[0]]
    start = web.beam.faces(stretch.spans[0])[0]
    end = web.beam.faces(stretch.spans[-1])[1]

    def innermost(face: str) -> float:
        beside = [chain for chain in main if chain.face == face and chain.overlaps(start, end)]
        return max(chain.inset + max((splice.offset for splice in chain.splices), default=0) for chain in beside)

    lowest = innermost("bottom")
    pitch = (box.top - box.bottom - lowest - innermost("top")) / (len(stretch.chains) // 2 + 1)
    for number, chain in enumerate(stretch.chains):
        y = box.right - chain.diameter / 2 if number % 2 else box.left + chain.diameter / 2
        chain.lanes = dict.fromkeys(stretch.spans, y)
        chain.layer = number // 2
        chain.inset = _past_steps(web, chain, main, round(lowest + pitch * (chain.layer + 1)))
