"""A wall's chosen steel, written as the keys of a project file."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import groupby, islice
from typing import Any

from betondraw.members.wall.model import Wall, WallStorey


def _chosen(storey: WallStorey) -> dict[str, str]:
    callouts: dict[str, object] = {"vertical": storey.vertical, "horizontal": storey.horizontal}
    if storey.boundary:
        callouts |= {"bars": storey.boundary.bars, "ties": storey.boundary.ties}
    return {key: str(callout) for key, callout in callouts.items() if key in storey.designed}


def _filled(given: Mapping[str, Any], chosen: Mapping[str, str]) -> dict[str, Any]:
    """A wall's or a storey's entry with the chosen callouts added."""
    web = {key: chosen[key] for key in ("vertical", "horizontal") if key in chosen}
    element = {key: chosen[key] for key in ("bars", "ties") if key in chosen}
    entry = {**given, **web}
    if element:
        entry["boundary"] = {**given.get("boundary", {}), **element}
    return entry


def _filled_storeys(entry: Mapping[str, Any], chosen: list[dict[str, str]]) -> list[dict[str, Any]]:
    """`chosen` has the callouts of every storey. A repeated storey is split where its bars change."""
    given = entry.get("storeys", {"repeat": len(chosen)})
    if not isinstance(given, list | tuple):
        given = [given]
    remaining = iter(chosen)
    storeys = []
    for storey in given:
        count = int(float(str(storey.get("repeat", 1)).replace(",", ".")))
        for callouts, alike in groupby(islice(remaining, count)):
            repeat = {"repeat": str(len(list(alike)))} if "repeat" in storey else {}
            storeys.append(_filled({**storey, **repeat}, callouts))
    return storeys


def written_back(wall: Wall, entry: Mapping[str, Any]) -> Mapping[str, Any]:
    """Its entry in the project, with the steel that was chosen for it."""
    chosen = [_chosen(storey) for storey in wall.storeys]
    if not any(chosen):
        return entry
    # The cover that is taken when none is given depends on what is left to design.
    written = {**entry, "cover": entry.get("cover", f"{wall.cover:g}")}
    if wall.boundary_length:
        written["boundary"] = {"length": f"{wall.boundary_length:g}", **entry.get("boundary", {})}
    if wall.flange and wall.flange.confined:
        written["flange"] = {**entry["flange"], "confined": "true"}
    if all(callouts == chosen[0] for callouts in chosen):
        return _filled(written, chosen[0])
    return {**written, "storeys": _filled_storeys(entry, chosen)}
