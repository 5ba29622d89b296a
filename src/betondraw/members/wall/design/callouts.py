"""A wall's chosen steel, written as the keys of a project file."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import groupby, islice
from typing import Any

from betondraw.members.wall.model import Wall, WallStorey


def _chosen(storey: WallStorey) -> dict[str, str]:
    own: dict[str, object] = {"vertical": storey.vertical, "horizontal": storey.horizontal}
    if storey.boundary:
        own |= {"bars": storey.boundary.bars, "ties": storey.boundary.ties}
    return {key: str(callout) for key, callout in own.items() if key in storey.designed}


def _filled(given: Mapping[str, Any], chosen: Mapping[str, str]) -> dict[str, Any]:
    entry = {**given, **{key: chosen[key] for key in ("vertical", "horizontal") if key in chosen}}
    if element := {key: chosen[key] for key in ("bars", "ties") if key in chosen}:
        entry["boundary"] = {**given.get("boundary", {}), **element}
    return entry


def written_back(wall: Wall, entry: Mapping[str, Any]) -> Mapping[str, Any]:
    """A repeated storey is split where its bars change."""
    chosen = [_chosen(storey) for storey in wall.storeys]
    if not any(chosen):
        return entry
    # The cover that is taken when none is given depends on what is left to design.
    written = {**entry, "cover": entry.get("cover", f"{wall.cover:g}")}
    if wall.boundary_length:
        written["boundary"] = {"length": f"{wall.boundary_length:g}", **entry.get("boundary", {})}
    if wall.flange and wall.flange.confined:
        written["flange"] = {**entry["flange"], "confined": "true"}
    if all(own == chosen[0] for own in chosen):
        return _filled(written, chosen[0])
    given, rest, storeys = entry.get("storeys", {"repeat": len(chosen)}), iter(chosen), []
    for storey in given if isinstance(given, list | tuple) else [given]:
        count = int(float(str(storey.get("repeat", 1)).replace(",", ".")))
        for own, group in groupby(islice(rest, count)):
            repeat = {"repeat": str(len(list(group)))} if "repeat" in storey else {}
            storeys.append(_filled({**storey, **repeat}, own))
    return {**written, "storeys": storeys}
