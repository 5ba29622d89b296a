"""From the callouts of a face's zones to chains: lines of steel, each one bar or several spliced end to end."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import groupby, takewhile, zip_longest
from typing import Literal, NamedTuple

from betondraw.common.detail.hooks import end_cover
from betondraw.core.callouts import Bars, BarSize
from betondraw.core.findings import Finding, note, phrase
from betondraw.core.member import Face
from betondraw.core.places import span_place, support_place
from betondraw.core.rules import Rule
from betondraw.core.tendons import PLATE_THICKNESS
from betondraw.members.beam.detail.cutoffs import CutOffs
from betondraw.sni.columns import CRANK_SLOPE

LEFT, MIDDLE, RIGHT = 0, 1, 2
CRANK_MARGIN = 50.0  # between a support's face and a crank inside it
_LEAST_BREAK = 200.0  # extra bars that would leave a smaller gap run through
_LEAST_FREE_TIP = 400.0
_COLUMN_TIE = 10.0


class Zone(NamedTuple):
    span: int
    part: int


@dataclass(frozen=True)
class End:
    """Where a chain stops. One that ends in a `support` gets a hook, and `x` is then the furthest it may reach."""

    x: float
    support: int | None = None


@dataclass(frozen=True)
class Splice:
    """A lap, or a coupler where `start` equals `end`. The bar on the `cranked` side steps inward."""

    start: float
    end: float
    before: BarSize
    after: BarSize
    cranked: Literal["left", "right"] = "left"

    @property
    def offset(self) -> float:
        return (self.before.diameter + self.after.diameter) / 2 if self.end > self.start else 0.0


@dataclass(eq=False)
class Chain:
    """`face` is "top", "bottom" or "side". Layout fills in `layer`, `y` and `inset`, and splicing `splices`."""

    face: str
    zones: list[Zone]
    sizes: list[BarSize]
    corner: bool = False
    start: End = End(0.0)
    end: End = End(0.0)
    layer: int = 0
    y: float = 0.0
    inset: float = 0.0  # of its centre from the inside of the stirrup: the top's, or else the bottom's
    splices: list[Splice] = field(default_factory=list)
    twisted: bool = False  # a side bar that carries torsion, and must be developed in the supports (9.7.5.4)

    @property
    def diameter(self) -> int:
        return max(self.sizes).diameter

    def overlaps(self, start: float, end: float) -> bool:
        return self.start.x < end and start < self.end.x


def _enough_for(*callouts: Bars) -> Bars:
    """The least bars that are as many and as thick as each of the callouts."""
    return Bars(tuple(max(filter(None, sizes)) for sizes in zip_longest(*(bars.sizes for bars in callouts))))


def _extras(bars: Bars, beyond: Bars) -> BarSize | None:
    """The largest of the bars that stop, if any do."""
    return max(bars.counts - beyond.counts) if len(bars) > len(beyond) else None


def _run_through(cuts: CutOffs, face: Face, span: int, zones: list[Bars]) -> list[Bars]:
    """A span's zones, with bars carried on where the span is too short to cut them off."""
    clear, middle, ends = cuts.beam.clear(span), zones[MIDDLE], [zones[LEFT], zones[RIGHT]]
    stopping = [_extras(bars, middle) for bars in ends]
    reach = [cuts.from_support(size, face, span, side) if size else 0.0 for side, size in enumerate(stopping)]
    if max(reach) > clear - (_LEAST_FREE_TIP if cuts.beam.cantilever(span) else _LEAST_BREAK):
        return [_enough_for(*zones)] * 3
    if sum(reach) > clear - _LEAST_BREAK:
        middle = _enough_for(middle, min(ends, key=len))
    for side, bars in enumerate(ends):
        if (size := _extras(middle, bars)) and cuts.short_of_support(size, face, span, side) <= 0:
            ends[side] = _enough_for(bars, middle)
    return [ends[0], middle, ends[1]]


def _demands(cuts: CutOffs, face: Face, spans: Sequence[int], notes: list[Finding]) -> dict[Zone, Bars]:
    beam = cuts.beam
    table = {span: list(beam.spans[span].bars(face).zones) for span in spans}
    for span, zones in table.items():
        for part, support in ((LEFT, span), (RIGHT, span + 1)):
            if beam.supports[support].kind == "free":
                zones[part] = zones[MIDDLE]
    shared = [span for span in spans[1:] if face == "top" or cuts.web.step(span)]
    for span in shared:
        if (left := table[span - 1][RIGHT]) != (right := table[span][LEFT]):
            remark = phrase("note.merged", left=left, right=right, bars=_enough_for(left, right))
            notes.append(note(Rule.SUPPORT_STEEL, "", support_place(span, face), remark))
    carried: set[int] = set()
    while True:
        for span in shared:
            table[span - 1][RIGHT] = table[span][LEFT] = _enough_for(table[span - 1][RIGHT], table[span][LEFT])
        longer = {
            span: zones for span in spans if (zones := _run_through(cuts, face, span, table[span])) != table[span]
        }
        if not longer:
            break
        table |= longer
        carried |= set(longer)
    notes += (
        note(Rule.CUT_OFF, "9.7.3.3", span_place(span, face), phrase("note.run-through")) for span in sorted(carried)
    )
    return {Zone(span, part): bars for span in spans for part, bars in enumerate(table[span])}


def _corner_sizes(demands: list[Counter[BarSize]]) -> list[tuple[BarSize, BarSize]]:
    """For each zone, the two corner bars: those that go on furthest unchanged, alike if they can be."""
    pairs: list[tuple[BarSize, BarSize]] = []
    while len(pairs) < len(demands):
        ahead = demands[len(pairs) :]
        choices = [(a, b) for a in ahead[0] for b in ahead[0] if a > b or (a == b and ahead[0][a] > 1)]
        lasting = {pair: len(list(takewhile(Counter(pair).__le__, ahead))) for pair in choices}
        best = max(choices, key=lambda pair: (pair[0] == pair[1], lasting[pair], pair))
        pairs += [best] * lasting[best]
    return pairs


def _link(face: Face, demands: dict[Zone, Bars]) -> list[Chain]:
    """A bar goes on while its size is wanted, or else is spliced to a bar of the size that starts there."""
    corners = _corner_sizes([bars.counts for bars in demands.values()])
    chains = [Chain(face, list(demands), [pair[side] for pair in corners], corner=True) for side in (0, 1)]
    going: list[Chain] = []
    for (zone, bars), pair in zip(demands.items(), corners):
        wanted, following = bars.counts - Counter(pair), {}
        for chain in going:
            if wanted[chain.sizes[-1]]:
                wanted[chain.sizes[-1]] -= 1
                following[chain] = chain.sizes[-1]
        spare = [chain for chain in going if chain not in following]
        for size in sorted(wanted.elements(), reverse=True):
            if not spare:
                chains.append(Chain(face, [], []))
            following[spare.pop(0) if spare else chains[-1]] = size
        for chain, size in following.items():
            chain.zones.append(zone)
            chain.sizes.append(size)
        going = [chain for chain in chains if chain in following]
    return chains


def _in_support(cuts: CutOffs, support: int, side: int) -> End:
    """As far as a hook may go: the far side, inside the cover and a column's ties."""
    beam = cuts.beam
    clearance = beam.cover + _COLUMN_TIE * (beam.supports[support].kind not in ("free", "bearing"))
    clearance = max(clearance, end_cover(beam, cuts.web.db))
    if beam.prestress and support in (0, len(beam.spans)):
        clearance = max(clearance, beam.prestress.recess + PLATE_THICKNESS)
    return End(beam.edges(support)[side] - (2 * side - 1) * clearance, support)


def _end(cuts: CutOffs, chain: Chain, side: int, spans: Sequence[int]) -> End:
    (span, part), size, outward = chain.zones[-side], chain.sizes[-side], 2 * side - 1
    faces = cuts.beam.faces(span)
    if part == MIDDLE:
        return End(faces[side] - outward * cuts.short_of_support(size, chain.face, span, side))
    if part != 2 * side:
        reach = cuts.from_support(size, chain.face, span, 1 - side)
        return End(faces[1 - side] + outward * reach)
    if span == spans[-side]:
        return _in_support(cuts, span + side, side)
    x, limit = (
        faces[side] + outward * cuts.past_face(size, chain.face, span, side),
        cuts.beam.faces(span + outward)[side],
    )
    return End(outward * min(outward * x, outward * limit - _LEAST_FREE_TIP / 2))


def _unbroken(cuts: CutOffs, face: Face) -> list[list[int]]:
    """Stretches of spans whose bars can run through: a small step in the soffit takes a crank, a large one does not."""
    stretches = [[0]]
    for span in range(1, len(cuts.beam.spans)):
        room = cuts.beam.supports[span].width - 2 * CRANK_MARGIN
        if face == "bottom" and abs(cuts.web.step(span)) * CRANK_SLOPE > room:
            stretches.append([])
        stretches[-1].append(span)
    return stretches


def as_placed(cuts: CutOffs, face: Face) -> dict[Zone, Bars]:
    """The bars that each zone will really have."""
    return {zone: bars for spans in _unbroken(cuts, face) for zone, bars in _demands(cuts, face, spans, []).items()}


def face_chains(cuts: CutOffs, face: Face, notes: list[Finding]) -> list[list[Chain]]:
    """The chains of each stretch of the face."""
    stretches = []
    for spans in _unbroken(cuts, face):
        chains = _link(face, _demands(cuts, face, spans, notes))
        for chain in chains:
            chain.start, chain.end = (_end(cuts, chain, side, spans) for side in (0, 1))
        stretches.append(chains)
    return stretches


def side_chains(cuts: CutOffs) -> list[list[Chain]]:
    """Side bars run through like spans. In each stretch they come in pairs, from the bottom up."""
    beam, stretches = cuts.beam, []
    for (bars, _), group in groupby(range(len(beam.spans)), lambda span: (beam.spans[span].side, beam.soffit(span))):
        spans = list(group)
        zones = [Zone(span, part) for span in spans for part in (LEFT, MIDDLE, RIGHT)]
        start, end = _in_support(cuts, spans[0], 0), _in_support(cuts, spans[-1] + 1, 1)
        if bars:
            twisted = any(cuts.estimates[span].twisted for span in spans)
            chains = (
                Chain("side", zones, [size] * len(zones), False, start, end, twisted=twisted) for size in bars.sizes
            )
            stretches.append(list(chains))
    return stretches
