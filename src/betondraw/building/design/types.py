"""One set of callouts for a type that a building places many times: the most that any of its places needs."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from betondraw.common.design.callouts import face_callout, ties_callout
from betondraw.core.callouts import Bars, BarSize, FaceBars, Tie, Ties
from betondraw.core.member import FACES, Member
from betondraw.core.project import Project
from betondraw.members.beam.model import Beam, Span
from betondraw.members.column.model import Column, Storey
from betondraw.schedule.marks import Detailed

Data = dict[str, Any]
Part = Span | Storey
MAIN_KEYS, TIE_KEYS = ("top", "bottom", "side", "bars"), ("stirrups", "ties")


def _most(callouts: Iterable[Bars]) -> Bars:
    return max(callouts, key=lambda bars: bars.area)


def _closest(ties: Sequence[Tie]) -> Tie:
    return Tie(max(t.size for t in ties), min(t.spacing for t in ties), max(t.legs or 0 for t in ties) or None)


def _callout(key: str, parts: Sequence[Part]) -> str:
    own = [getattr(part, key) for part in parts]
    if key in FACES:
        return face_callout(FaceBars(*map(_most, zip(*(bars.zones for bars in own)))))
    if key in TIE_KEYS:
        return ties_callout(Ties(*map(_closest, zip(*(ties.both for ties in own)))))
    return str(bars) if (bars := _most(own)) else ""


def main_sizes_of(places: Sequence[Sequence[Part]], designed: frozenset[str]) -> set[BarSize]:
    parts = [part for place in places for part in place]
    faces = (getattr(part, face).middle for part in parts for face in FACES if face in designed)
    return {
        bars.sizes[0] for bars in (*faces, *(p.bars for p in parts if isinstance(p, Storey) and "bars" in designed))
    }


def enveloped(places: Sequence[Sequence[Part]], keys: Iterable[str]) -> tuple[dict[str, Any], bool]:
    """The callouts, span by span if all places have as many; and whether every place had just those already."""
    by_span = len(set(map(len, places))) == 1 and isinstance(places[0][0], Span)
    groups = list(zip(*places)) if by_span else [tuple(part for place in places for part in place)]
    chosen: dict[str, Any] = {}
    unchanged = True
    for key in keys:
        own = [_callout(key, group) for group in groups]
        unchanged &= all(_callout(key, [part]) == whole for group, whole in zip(groups, own) for part in group)
        if key == "side":  # a span may not go without, if another has them
            own = [_callout(key, [part for group in groups for part in group])]
        if any(own):
            chosen[key] = own[0] if len(set(own)) == 1 else own
    return chosen, unchanged


def entry_name(entry: Mapping[str, Any]) -> str:
    return " ".join(str(entry["name"]).split())


def framed_types(
    data: Data, project: Project, items: Sequence[Detailed]
) -> Iterator[tuple[Data, list[list[Part]], frozenset[str]]]:
    """Each beam or column type that leaves bars to design: its entry, its spans or storeys by place, and those keys."""
    placements = project.building.placements if project.building else {}
    places: dict[tuple[str, str], list[list[Part]]] = {}
    designed: dict[tuple[str, str], frozenset[str]] = {}
    for given, item in zip(project.members, items):
        if not (placement := placements.get(given.name)):
            continue
        if isinstance(given, Beam) and isinstance(item.member, Beam):
            places.setdefault(key := ("beams", placement.type), []).append(list(item.member.spans))
            designed[key] = given.designed
        elif isinstance(given, Column) and isinstance(item.member, Column):
            for name, asked, storey in zip(placement.storey_types, given.storeys, item.member.storeys):
                places.setdefault(key := ("columns", name), []).append([storey])
                designed[key] = asked.designed
    for (kind, name), keys in designed.items():
        if keys:
            yield next(entry for entry in data[kind] if entry_name(entry) == name), places[kind, name], keys


def is_enveloped(member: Member) -> bool:
    """Whether its type, where a building places it, takes the most that any place needs."""
    return isinstance(member, Beam | Column)
