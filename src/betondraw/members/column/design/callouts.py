"""A column's chosen bars, written as the keys of a project file."""

from __future__ import annotations

from itertools import groupby, islice

from betondraw.common.design.callouts import Entry, ties_callout
from betondraw.members.column.model import Column


def written_back(column: Column, entry: Entry) -> Entry:
    """A repeated storey is split where its bars change."""
    callouts = ({"bars": str(storey.bars), "ties": ties_callout(storey.ties)} for storey in column.storeys)
    chosen = iter([{k: v for k, v in own.items() if k in s.designed} for own, s in zip(callouts, column.storeys)])
    if "storeys" not in entry:
        return {**entry, **next(chosen)}
    storeys = []
    for given in entry["storeys"] if isinstance(entry["storeys"], list) else [entry["storeys"]]:
        count = int(float(str(given.get("repeat", 1)).replace(",", ".")))
        for own, group in groupby(islice(chosen, count)):
            storeys.append({**given, **({"repeat": str(len(list(group)))} if "repeat" in given else {}), **own})
    return {**entry, "storeys": storeys}
