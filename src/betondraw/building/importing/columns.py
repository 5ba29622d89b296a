"""Columns joined into stacks, as the entries of a project file."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import cast

from betondraw.building.importing.entries import Draft, Entry, Use, source, types
from betondraw.building.importing.notes import Assumed, Notes
from betondraw.building.importing.structure import Piece, Point, Structure
from betondraw.core.callouts import BarSize
from betondraw.input.storey_names import bottom_up

_USUAL_HEIGHT, _USUAL_JOINT, _USUAL_FOOTING = 3500, 500, 700
_OF_A_STOREY = ("fc", "bars", "per_face")


def _foot_and_head(piece: Piece) -> list[Point]:
    return sorted(piece.ends or (), key=lambda point: point[2])


def _by_position(columns: Sequence[Piece]) -> Iterator[list[Piece]]:
    waiting: dict[Point, list[Piece]] = {}
    stacks: list[list[Piece]] = []
    for piece in sorted(columns, key=lambda piece: _foot_and_head(piece)[0][::-1]):
        foot, head = _foot_and_head(piece)
        if (stack := waiting.pop(foot, None)) is None:
            stacks.append(stack := [])
        stack.append(piece)
        waiting[head] = stack
    return iter(stacks)


def _by_label(columns: Sequence[Piece], structure: Structure, notes: Notes) -> Iterator[list[Piece]]:
    """ETABS gives a column the same label on every story, and lists the top one first."""
    listed = list(dict.fromkeys([*structure.stories, *(piece.frame.story for piece in structure.pieces)]))[::-1]
    order = listed if structure.stories else [listed[k] for k in bottom_up(listed)]
    if columns and not structure.stories and len(order) > 1:
        notes.assume("this order of stories, from the bottom up", *order)
    number = {story: k for k, story in enumerate(order)}
    waiting: dict[tuple[str, int], list[Piece]] = {}
    stacks: list[list[Piece]] = []
    for piece in sorted(columns, key=lambda piece: number[piece.frame.story]):
        name, story = piece.frame.label or piece.frame.unique, number[piece.frame.story]
        if (stack := waiting.pop((name, story - 1), None)) is None:
            stacks.append(stack := [])
        stack.append(piece)
        waiting[name, story] = stack
    return iter(stacks)


class _Stacker:
    def __init__(self, structure: Structure, notes: Notes) -> None:
        self.structure, self.notes = structure, notes
        self.beams: dict[Point, float] = defaultdict(float)  # the deepest at each joint
        for piece in (piece for piece in structure.pieces if piece.role == "beam"):
            for point in piece.ends or ():
                self.beams[point] = max(self.beams[point], piece.size.depth)
        self.floors = {point[2] for point in self.beams}

    def _is_meshed(self, lower: Piece, upper: Piece) -> bool:
        """Whether two frames are parts of one storey, with no floor between them."""
        if not lower.ends or lower.profile != upper.profile or lower.frame.story != upper.frame.story:
            return False
        head = _foot_and_head(lower)[1]
        return head not in self.beams and bool(lower.frame.story or (self.floors and head[2] not in self.floors))

    def _storey(self, pieces: list[Piece]) -> Entry:
        top, notes = pieces[-1], self.notes
        known = sum(piece.length for piece in pieces) or self.structure.stories.get(top.frame.story)
        # Stations end under the beams, where the model has end offsets.
        last = top.stations[1] if top.stations else 0.0
        offset = round(top.length - last, -1) if top.length and last else 0.0
        joint: object = self.beams.get(_foot_and_head(top)[1]) if top.ends else None
        if not joint and not 100 <= (joint := offset) <= 3000:
            joint = Assumed(_USUAL_JOINT)
            notes.assume(f"beams {_USUAL_JOINT} mm deep on a column where none are exported", top)
        if not known:
            notes.assume("a height from the stations" if last else f"a height of {_USUAL_HEIGHT} mm", top)
        height = round(known) if known else Assumed(round(last + _USUAL_JOINT) if last else _USUAL_HEIGHT)
        section = Assumed(str(top.size)) if top.profile.guessed else str(top.size)
        own = {key: value for key, value in top.profile.keys if key in _OF_A_STOREY}
        named = {"name": top.frame.story[:24]} if top.frame.story else {}
        return named | {"height": height, "joint": joint, "section": section} | own

    def _draft(self, storeys: list[list[Piece]]) -> Draft:
        first = storeys[0][0]
        keys: Entry = {key: value for key, value in first.profile.keys if key not in _OF_A_STOREY[1:]}
        keys |= {"level": _foot_and_head(first)[0][2]} if first.ends else {}
        own = [self._storey(pieces) for pieces in storeys]
        keys["storeys"] = [{k: v for k, v in storey.items() if k != "fc" or v != keys["fc"]} for storey in own]
        self.notes.assume(f"a footing {_USUAL_FOOTING} mm deep under every stack")
        uses = [[Use(p, None, bool(p.ends and p.ends[0][2] > p.ends[1][2])) for p in pieces] for pieces in storeys]
        return Draft({"footing": Assumed(_USUAL_FOOTING)} | keys, uses)

    def drafts(self, stack: list[Piece]) -> Iterator[Draft]:
        storeys = [[stack[0]]]
        for piece in stack[1:]:
            lower = storeys[-1][-1]
            steel = [[pair for pair in own.profile.keys if pair[0] not in _OF_A_STOREY] for own in (lower, piece)]
            if round(piece.angle - lower.angle) % 180 or steel[0] != steel[1]:
                self.notes.assume("a new stack where a column turns or its steel grade changes", piece)
                yield self._draft(storeys)
                storeys = [[piece]]
            elif self._is_meshed(lower, piece):
                storeys[-1].append(piece)
            else:
                storeys.append([piece])
        yield self._draft(storeys)


def _least_bars(piece: Piece) -> Entry:
    """The 1 % of 10.6.1.1, to be replaced by the engineer's."""
    size = BarSize(16 if piece.size.area < 200_000 else 22)
    count = 4 * max(math.ceil(piece.size.area / 100 / size.area / 4), 1 + piece.size.round)
    return {"bars": Assumed(f"{count}{size}"), "ties": Assumed("D10-150")}


def _entry(drafts: Sequence[Draft], notes: Notes) -> Entry:
    first, storeys = drafts[0], []
    for part, storey in enumerate(cast(list[Entry], first.keys["storeys"])):
        own = storey | {key: source(drafts, part, key) for key in first.sources}
        storeys.append(own if first.sources else own | _least_bars(first.parts[part][0].piece) | own)
    if not first.sources:
        pieces = (piece for draft in drafts for piece in draft.pieces)
        notes.assume("nominal bars, whose strength is not checked, where a frame has no results", *pieces)
    return first.keys | {"storeys": storeys}


def column_types(structure: Structure, notes: Notes) -> Iterator[tuple[Entry, list[Draft]]]:
    columns, stacker = [piece for piece in structure.pieces if piece.role == "column"], _Stacker(structure, notes)
    stacks = [
        *_by_position([piece for piece in columns if piece.ends]),
        *_by_label([piece for piece in columns if not piece.ends], structure, notes),
    ]
    drafts = [draft for stack in stacks for draft in stacker.drafts(stack)]
    return ((_entry(group, notes), group) for group in types(drafts))
