"""Laps cut down from class B to class A where the forces allow it (Table 25.5.2.1)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from betondraw.core.geometry.vectors import round_down
from betondraw.core.member import Face
from betondraw.members.beam.detail.chains import Chain, Splice
from betondraw.members.beam.detail.cutoffs import CutOffs
from betondraw.members.beam.strength.laps import steel_required
from betondraw.sni import lengths

_DEPTH_MARGIN = 0.95  # the bars as placed may lie deeper in the section than the estimate has them


def _is_class_a(cuts: CutOffs, chains: Sequence[Chain], face: Face, splice: Splice) -> bool:
    """Each figure errs to the safe side, since the check will measure them again."""
    beam = cuts.beam
    spans = range(beam.span_at(splice.start), beam.span_at(splice.end) + 1)
    d = _DEPTH_MARGIN * min(cuts.estimates[span].shear().d for span in spans)
    fy = min(beam.grade(size) for chain in chains for size in chain.sizes)
    required = steel_required(beam, face, (splice.start, splice.end), d, fy, cuts.edition)
    if required is None:
        return False
    provided = 0.0
    lapped = 0.0
    for chain in chains:
        ld = max(cuts.development(max(chain.sizes), face, span) for span in spans)
        if chain.start.x <= splice.start - ld and splice.end + ld <= chain.end.x:
            provided += min(chain.sizes).area
        if any(other.start < splice.end and splice.start < other.end for other in chain.splices):
            lapped += max(chain.sizes).area
    return provided > 0 and lengths.tension_lap_class(provided, required, lapped / provided) == "A"


def _shortened(splice: Splice) -> Splice:
    """About its middle, so that bars which mirrored each other still do."""
    class_b = splice.end - splice.start
    class_a = max(class_b / lengths.CLASS_B, lengths.LEAST_LENGTH)
    off_each_end = round_down((class_b - class_a) / 2, 5)
    return replace(splice, start=splice.start + off_each_end, end=splice.end - off_each_end)


def shorten_laps(cuts: CutOffs, chains: Sequence[Chain]) -> None:
    """Under `development: shortest`, for the chains of one stretch of the top or the bottom face."""
    if cuts.beam.development != "shortest":
        return
    face: Face = "top" if chains[0].face == "top" else "bottom"
    laps = {splice for chain in chains for splice in chain.splices if splice.offset and splice.before == splice.after}
    shorter = {splice: _shortened(splice) for splice in laps if _is_class_a(cuts, chains, face, splice)}
    for chain in chains:
        chain.splices = [shorter.get(splice, splice) for splice in chain.splices]
