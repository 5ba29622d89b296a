"""Where each chain lies in the section: as many to a layer as the width allows, upper bars over lower ones."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from betondraw.common.detail.tie_shapes import corner_inset
from betondraw.core.member import FACES
from betondraw.members.beam.detail.chains import Chain
from betondraw.members.beam.detail.concrete import Web
from betondraw.sni import spacing
from betondraw.sni.columns import CRANK_SLOPE

Track = list[Chain]  # chains that follow one another in one place of the section
_END_GAP = 50.0
_MOST_MOVE = 200
_CROSSED = 30.0  # how much deeper a layer may come to lie, under the bars that cross it


class _Faults(NamedTuple):
    """The gravest first."""

    crammed: bool
    beyond_two_layers: int
    blocks_crossties: bool
    layers: int
    cracks: bool
    lopsided: int


@dataclass(frozen=True)
class Arrangement:
    """Tracks in a grid of columns and layers. `faults` ranks it against others: the least is the best."""

    places: list[tuple[Track, int, int]]
    ys: list[float]
    faults: _Faults

    def apply(self) -> None:
        for track, layer, column in self.places:
            for chain in track:
                chain.layer, chain.y = layer, self.ys[column]


def _tracks(chains: Sequence[Chain]) -> list[Track]:
    tracks: list[Track] = []
    for chain in sorted(chains, key=lambda c: (not c.corner, -len(c.zones), -c.diameter)):
        start, end = chain.start.x - _END_GAP, chain.end.x + _END_GAP
        free = next((track for track in tracks if not any(other.overlaps(start, end) for other in track)), None)
        if free is None:
            tracks.append([chain])
        else:
            free.append(chain)
    return tracks


def _lopsided(taken: Sequence[int], columns: int) -> int:
    return sum(columns - 1 - column not in taken for column in taken)


def _spread(count: int, taken: list[int], columns: int) -> list[int]:
    """`count` more columns, which leave the layer as symmetric and as even as they can."""

    def merit(move: tuple[int, ...]) -> tuple[int, int]:
        row = sorted([*taken, *chosen, *move])
        ends = 0 if len(row) == 1 else row[0] + columns - 1 - row[-1]
        return _lopsided(row, columns), ends * columns**2 + sum(
            (b - a) ** 2 for a, b in pairwise([0, *row, columns - 1])
        )

    chosen: list[int] = []
    while left := count - len(chosen):
        free = [column for column in range(columns) if column not in taken and column not in chosen]
        pairs = [(c, columns - 1 - c) for c in free if c < columns - 1 - c and columns - 1 - c in free]
        singles = [(column,) for column in free]
        # An odd bar takes the centre first; with no centre it waits until the pairs are set.
        odd_first = left % 2 and any(2 * column == columns - 1 for column in free)
        moves: Sequence[tuple[int, ...]] = pairs if pairs and left > 1 and not odd_first else singles
        best = min(moves, key=merit)
        chosen += best
    return chosen


def _positions(web: Web, diameters: list[float], face: str, widest: float) -> tuple[list[float], bool, bool]:
    """Evenly spaced if every gap is then wide enough, else with equal gaps.

    With them, whether the gaps suffice, and whether they shut out a joint's crossties.
    """
    box = web.boxes[0]
    first, last = box.left + corner_inset(web.seat, diameters[0]), box.right - corner_inset(web.seat, diameters[-1])
    pitches = [(a + b) / 2 + spacing.gap_in_layer(max(a, b), web.beam.aggregate) for a, b in pairwise(diameters)]
    spare = (last - first - sum(pitches)) / len(pitches)
    even = (last - first) / len(pitches)
    ys = [first]
    for pitch in pitches:
        ys.append(ys[-1] + (even if even >= max(pitches) else pitch + spare))
    free, tight = web.obstacles.in_lanes(ys, diameters, pitches, face, widest) if spare > -1e-6 else (None, False)
    return free or ys, free is not None, tight


def _arrange(web: Web, tracks: list[Track], columns: int) -> Arrangement:
    places: list[tuple[Track, int, int]] = []
    lopsided, gaps = 0, list[tuple[int, int]]()
    for layer, first in enumerate(range(0, len(tracks), columns)):
        taken: list[int] = []
        for _, group in groupby(
            tracks[first : first + columns], lambda t: (t[0].corner, [(c.zones, c.sizes) for c in t])
        ):
            alike = list(group)
            corners = [0, columns - 1][len(taken) :][: len(alike)]
            chosen = corners if alike[0][0].corner else _spread(len(alike), taken, columns)
            places += [(track, layer, column) for track, column in zip(alike, chosen)]
            taken += chosen
            lopsided += _lopsided(taken, columns) if len(taken) > 1 or layer else 0
            if not layer and len(taken) > 2:
                gaps += pairwise(sorted(taken))
    thinnest = min(chain.diameter for track in tracks for chain in track)
    diameters = [float(thinnest)] * columns
    for track, _, column in places:
        diameters[column] = max(diameters[column], *(chain.diameter for chain in track))
    widest = spacing.crack_control_spacing(web.beam.fy, web.inset + _CROSSED * bool(web.beam.setting))
    ys, fits, tight = _positions(web, diameters, tracks[0][0].face, widest)
    cracks = any(ys[b] - ys[a] > widest for a, b in gaps)
    layers = math.ceil(len(tracks) / columns)
    return Arrangement(places, ys, _Faults(not fits, max(layers, 2), tight, layers, cracks, lopsided))


def arrange(web: Web, chains: Sequence[Chain], like: int | None = None) -> Arrangement:
    """The best arrangement; among equals, one of `like` columns, so that crossties stand upright."""
    tracks = _tracks(chains)
    thinnest = min(chain.diameter for chain in chains)
    width = web.boxes[0].right - web.boxes[0].left
    room = max(2, int(width / (thinnest + spacing.gap_in_layer(thinnest, web.beam.aggregate))) + 1)
    columns = min(room, len(tracks))
    while (best := _arrange(web, tracks, columns)).faults.crammed and columns > 2:
        columns -= 1
    rivals = []
    if like and columns < like <= room:
        rivals.append(like)
    if len(tracks) > columns > 2 and len(tracks) % columns == 1:
        rivals.append(columns - 1)  # two bars in the last layer can be tied to the stirrup, where one cannot
    if best.faults.blocks_crossties:
        rivals += range(columns - 1, max(columns - 3, 1), -1)
    wider = range(columns + 1, min(room, 2 * columns) + 1) if best.faults.cracks else ()
    options = [*(_arrange(web, tracks, n) for n in rivals), best, *(_arrange(web, tracks, n) for n in wider)]
    return min(options, key=lambda option: option.faults)


def _outer_inset(web: Web, chain: Chain) -> float:
    box = web.boxes[0]
    in_corner = chain.corner or not box.left + web.seat <= chain.y <= box.right - web.seat
    return corner_inset(web.seat, chain.diameter) if in_corner else chain.diameter / 2


def _clearing(web: Web, chains: Sequence[Chain]) -> float:
    """How much further in a layer must lie to pass the bars that cross it; nothing, if no level is free."""
    if not web.beam.setting:
        return 0.0
    moves = np.arange(0.0, _MOST_MOVE)
    free = np.ones(len(moves), bool)
    for chain in chains:
        for span in {zone.span for zone in chain.zones}:
            box, (start, end) = web.boxes[span], (web.beam.edges(span)[0], web.beam.edges(span + 1)[1])
            zs = box.top - chain.inset - moves if chain.face == "top" else box.bottom + chain.inset + moves
            free &= web.obstacles.levels_free(
                max(start, chain.start.x), min(end, chain.end.x), chain.y, zs, chain.diameter
            )
    return float(moves[free.argmax()])


def clear_crossings(web: Web, chains: Sequence[Chain]) -> None:
    """Lowers the top of the hoops, and raises their bottom, until the outer layers pass the frame's other bars."""
    outer = [chain for chain in chains if not chain.layer]
    for chain in outer:
        chain.inset = _outer_inset(web, chain)
    drop, lift = (_clearing(web, [chain for chain in outer if chain.face == face]) for face in FACES)
    web.boxes = [replace(box, top=box.top - drop, bottom=box.bottom + lift) for box in web.boxes]


def set_depths(web: Web, chains: Sequence[Chain], clear_of_hooks: bool) -> None:
    """Stacks the layers 25 clear of each other and of the cranked ends of laps (25.2.2)."""
    reached = 0.0
    gap = max(spacing.LAYER_GAP, web.beam.setting.layer_gap if web.beam.setting else 0.0)
    for layer in range(max(chain.layer for chain in chains) + 1):
        here = [chain for chain in chains if chain.layer == layer]
        later = [chain for chain in chains if chain.layer > layer]
        db = max(chain.diameter for chain in here)
        inset = reached + gap + db / 2
        if layer == 1 and clear_of_hooks:
            # Under the tail of a 135° hook, which leaves the corner on the diagonal.
            inset = max(inset, corner_inset(web.seat, db) + math.sqrt(2) * (web.seat + web.dt + db / 2))
        for chain in here:
            chain.inset = inset if layer else _outer_inset(web, chain)
        further = _clearing(web, here) if layer else 0.0
        for chain in here:
            chain.inset += further
            laps = [(s.start - CRANK_SLOPE * s.offset, s.end + CRANK_SLOPE * s.offset, s.offset) for s in chain.splices]
            crank = max((by for start, end, by in laps if any(c.overlaps(start, end) for c in later)), default=0.0)
            reached = max(reached, chain.inset + chain.diameter / 2 + crank)


def _past_steps(web: Web, chain: Chain, main: Sequence[Chain], inset: float) -> float:
    """The nearest inset at which a side bar clears the bottom bars of a shallower span, in the support they share."""
    bottom = web.boxes[chain.zones[0].span].bottom
    taken = [
        (box.bottom + other.inset - bottom, spacing.LAYER_GAP + (other.diameter + chain.diameter) / 2 + 1)
        for other in main
        if other.face == "bottom" and other.overlaps(chain.start.x, chain.end.x)
        for box in {web.boxes[zone.span] for zone in other.zones}
        if box.bottom > bottom
    ]
    levels = [inset, *(round(level + way * reach) for level, reach in taken for way in (-1, 1))]
    free = (at for at in levels if all(abs(at - level) >= reach - 1 for level, reach in taken))
    return min(free, key=lambda at: abs(at - inset))


def place_side_bars(web: Web, chains: Sequence[Chain], main: Sequence[Chain]) -> None:
    """Evenly up the legs, between the innermost layers."""
    span = chains[0].zones[0].span
    box, start, end = web.boxes[span], web.beam.faces(span)[0], web.beam.faces(chains[0].zones[-1].span)[1]
    low, high = (
        max(
            c.inset + max((s.offset for s in c.splices), default=0)
            for c in main
            if c.face == face and c.overlaps(start, end)
        )
        for face in ("bottom", "top")
    )
    pitch = (box.top - box.bottom - low - high) / (len(chains) // 2 + 1)
    for number, chain in enumerate(chains):
        chain.y = box.right - chain.diameter / 2 if number % 2 else box.left + chain.diameter / 2
        chain.inset = _past_steps(web, chain, main, round(low + pitch * (number // 2 + 1)))
    if web.beam.setting and chains[0].twisted:  # they go on between the columns' bars, and past those that cross
        for chain in chains:
            ys = chain.y - math.copysign(1, chain.y) * np.arange(_MOST_MOVE, dtype=np.float64)
            chain.y = float(ys[web.obstacles.lanes_free(ys, chain.diameter).argmax()])
        for pair in zip(chains[::2], chains[1::2]):
            further = _clearing(web, pair)
            for chain in pair:
                chain.inset += further
