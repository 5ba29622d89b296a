"""Beam lines as the entries of a project file."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from betondraw.building.importing.entries import Draft, Entry, Use, one_or_all, source, types
from betondraw.building.importing.lines import Laid, Line, beam_lines
from betondraw.building.importing.notes import Assumed, Notes
from betondraw.building.importing.structure import Piece, Structure
from betondraw.core.callouts import BarSize

_TOUCH = 30.0
_GRADES = ("fc", "fy", "fyt")
_Span = tuple[float, float, list[Laid]]


def _least(span: _Span) -> Piece:
    return min((laid.piece for laid in span[2]), key=lambda piece: (piece.size.depth, piece.size.width))


def _grades(span: _Span) -> Entry:
    return {key: value for key, value in _least(span).profile.keys if key in _GRADES}


def _uses(span: _Span, mirrored: bool) -> list[Use]:
    low, high, frames = span
    uses = []
    for laid in frames:
        origin = laid.high if laid.reversed else laid.low
        whole = abs(laid.low - low) < _TOUCH and abs(laid.high - high) < _TOUCH
        start = None if whole else float(round(high - origin if mirrored else origin - low))
        uses.append(Use(laid.piece, start, laid.reversed != mirrored))
    return uses


def _draft(line: Line, spans: list[_Span], mirrored: bool) -> Draft:
    way, pieces = -1 if mirrored else 1, [_least(span) for span in spans]
    sections = [Assumed(str(piece.size)) if piece.profile.guessed else str(piece.size) for piece in pieces]
    lengths = [
        round(high - low) if piece.length else Assumed(round(high - low))
        for (low, high, _), piece in zip(spans, pieces)
    ]
    supports = [line.supports[at] for at in (spans[0][0], *(span[1] for span in spans))]
    keys = {"section": one_or_all(sections[::way]), "spans": lengths[::way], "supports": one_or_all(supports[::way])}
    return Draft(keys | _grades(spans[0]), [_uses(span, mirrored) for span in spans[::way]])


def _drafts(line: Line, notes: Notes) -> Iterator[Draft]:
    spans = [
        (low, high, [laid for laid in line.frames if min(laid.high, high) - max(laid.low, low) > _TOUCH])
        for low, high in pairwise(sorted(line.supports))
    ]
    if not spans or not all(span[2] for span in spans):
        notes.leave_out("beams too short to have a span", *(laid.piece for laid in line.frames))
        return
    for span in (span for span in spans if len({laid.piece.profile for laid in span[2]}) > 1):
        notes.assume("the least section throughout a span whose frames differ", *(laid.piece for laid in span[2]))
    runs = [list(run) for _, run in groupby(spans, lambda span: (_least(span).size.width, _grades(span)))]
    for run in runs[1:]:
        notes.assume("a new beam, anchored by itself, where the width or a grade changes", _least(run[0]))
    for run in runs:
        # A line and its mirror image are one type.
        yield max(_draft(line, run, False), _draft(line, run, True), key=lambda draft: repr(draft.keys))


def _least_bars(draft: Draft) -> Entry:
    """About the least steel of 9.6.1.2, to be replaced by the engineer's."""
    sizes = [piece.size for piece in draft.pieces]
    count = max(
        math.ceil(max(size.area for size in sizes) / 280 / BarSize(16).area), math.ceil(sizes[0].width / 200) + 1
    )
    spacing = min(max(25 * math.floor((min(size.depth for size in sizes) - 60) / 50), 50), 200)
    return {"top": Assumed(f"{count}D16"), "bottom": Assumed(f"{count}D16"), "stirrups": Assumed(f"D10-{spacing}")}


def _entry(drafts: Sequence[Draft], notes: Notes) -> Entry:
    first, entry = drafts[0], dict(drafts[0].keys)
    for key in first.sources:
        each = [source(drafts, part, key) for part in range(len(first.parts))]
        entry[key] = each if len(each) > 1 else each[0]
    if not first.sources:
        pieces = (piece for draft in drafts for piece in draft.pieces)
        notes.assume("nominal bars, whose strength is not checked, where a frame has no results", *pieces)
        entry |= _least_bars(first)
    return entry


def beam_types(structure: Structure, notes: Notes) -> Iterator[tuple[Entry, list[Draft]]]:
    drafts = [draft for line in beam_lines(structure, notes) for draft in _drafts(line, notes)]
    return ((_entry(group, notes), group) for group in types(drafts))
