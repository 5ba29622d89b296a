"""A project handed back with the bars that design chose."""

from __future__ import annotations

import copy
from collections.abc import Callable, Mapping
from typing import Any, cast

from betondraw.api import Result, Source, check, load
from betondraw.building.design import types
from betondraw.building.design.types import entry_name, framed_types
from betondraw.core.member import Member
from betondraw.members import KINDS, kind_of
from betondraw.members.inputs import Project

Data = dict[str, Any]


def _settle_types(data: Data, result: Result, run: Callable[[Data], Result]) -> Result:
    """One size, then the main bars, then the ties that those need; checked again whenever a place has to change."""
    trial = copy.deepcopy(data)
    for entry, places, keys in framed_types(trial, result._job.project, result._job.members):
        if len(sizes := types.main_sizes_of(places, keys)) > 1:
            entry["bar"] = str(min(sizes))  # it can be anchored everywhere
    result = result if trial == data else run(trial)
    for stage in (types.MAIN_KEYS, types.TIE_KEYS):
        settled = True
        for entry, places, keys in framed_types(data, result._job.project, result._job.members):
            callouts, unchanged = types.enveloped(places, (key for key in stage if key in keys))
            entry.update(callouts)
            settled &= unchanged
        result = result if settled else run(data)
    return result


def _written(entry: Mapping[str, Any], members: list[Member], placed: bool) -> Data:
    """Any other type takes its bars only if all its places agree on them."""
    if placed and any(map(types.is_enveloped, members)):
        return dict(entry)
    own = [kind_of(member).written_back(member, entry) for member in members]
    by_storey = placed and any("storeys" in one for one in own)
    return dict(own[0] if own and own.count(own[0]) == len(own) and not by_storey else entry)


def choose_bars(source: Source, *, progress: Callable[[str, int, int], None] | None = None) -> tuple[Project, Result]:
    """The project with a callout for every bar that it left to design, and its checks. Raises InputError.

    A member that no bars can satisfy gets the nearest attempt, and an error in the result.
    """
    result = check(source, progress=progress)
    data: Data = copy.deepcopy(dict(source if isinstance(source, Mapping) else load(source)))
    building = result._job.project.building
    placements = building.placements if building else {}
    members: dict[tuple[str, str, bool], list[Member]] = {}
    for member in (item.member for item in result._job.members):
        placement = placements.get(member.name)
        members.setdefault((member.plural(), placement.type if placement else member.name, bool(placement)), []).append(
            member
        )
    for key in (key for key in KINDS if isinstance(data.get(key), list | tuple)):
        entries = ((entry, (key, entry_name(entry), False) not in members) for entry in data[key])
        data[key] = [
            _written(entry, members.get((key, entry_name(entry), placed), []), placed) for entry, placed in entries
        ]
    result = _settle_types(data, result, lambda own: check(cast(Project, own), progress=progress))
    return cast(Project, data), result
