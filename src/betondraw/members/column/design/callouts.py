"""A column's chosen bars, written as the keys of a project file."""

from __future__ import annotations

from itertools import groupby, islice

from betondraw.common.design.callouts import Entry, ties_callout
from betondraw.members.column.model import Column, Storey


def _chosen(storey: Storey) -> dict[str, str]:
    callouts = {"bars": str(storey.bars), "ties": ties_callout(storey.ties)}
    return {key: callout for key, callout in callouts.items() if key in storey.designed}


def written_back(column: Column, entry: Entry) -> Entry:
    """The column's entry with the callouts that design chose. A repeated storey is split where its bars change."""
    remaining = map(_chosen, column.storeys)
    if "storeys" not in entry:
        return {**entry, **next(remaining)}
    given_storeys = entry["storeys"] if isinstance(entry["storeys"], list) else [entry["storeys"]]
    storeys = []
    for given in given_storeys:
        repeat = int(float(str(given.get("repeat", 1)).replace(",", ".")))
        for callouts, alike in groupby(islice(remaining, repeat)):
            storey = dict(given)
            if "repeat" in given:
                storey["repeat"] = str(len(list(alike)))
            storeys.append(storey | callouts)
    return {**entry, "storeys": storeys}
