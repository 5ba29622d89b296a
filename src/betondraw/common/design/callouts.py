"""Chosen bars, written as the keys of a project file."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from betondraw.core.callouts import FaceBars, Ties

Entry = Mapping[str, Any]


def face_callout(bars: FaceBars) -> str:
    zones = bars.zones if bars.left != bars.right else bars.zones[: 1 + (bars.left != bars.middle)]
    return " / ".join(map(str, zones))


def ties_callout(ties: Ties) -> str:
    ends, middle = ties.both
    if (ends.size, ends.legs) != (middle.size, middle.legs):
        return f"{ends} / {middle}"
    return str(ends) if ends == middle else f"{ends}/{middle.spacing:g}"
