"""Chosen bars, written as the keys of a project file."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from betondraw.core.callouts import FaceBars, Ties

Entry = Mapping[str, Any]


def face_callout(bars: FaceBars) -> str:
    """The shortest of `left / middle / right`, `support / middle`, and one callout for all three."""
    if bars.left != bars.right:
        return f"{bars.left} / {bars.middle} / {bars.right}"
    if bars.left != bars.middle:
        return f"{bars.left} / {bars.middle}"
    return str(bars.left)


def ties_callout(ties: Ties) -> str:
    """The shortest of `D13-100 / D10-150`, `D10-100/150` and `D10-100`."""
    ends, middle = ties.both
    if (ends.size, ends.legs) != (middle.size, middle.legs):
        return f"{ends} / {middle}"
    if ends == middle:
        return str(ends)
    return f"{ends}/{middle.spacing:g}"
