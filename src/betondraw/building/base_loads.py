"""The forces that columns and walls hand down to their footings (16.3.1.1)."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

import shapely

from betondraw.core.geometry.vectors import X, Y
from betondraw.members.column.model import Column
from betondraw.members.footing.model import BaseLoad, Footing
from betondraw.members.wall.model import Wall


class Standing(NamedTuple):
    """A footing, the name of its type, and the forces of the member that stands on it."""

    footing: Footing
    type: str
    forces: tuple[BaseLoad, ...]


def _of_column(column: Column) -> Iterable[BaseLoad]:
    lowest = column.storeys[0]
    for load in lowest.forces:
        # A moment about y tips the footing along x. The first of each pair is at the foot.
        moments = (abs(load.about_y[0]), abs(load.about_x[0]))
        shears = (abs(lowest.shear(load, X)), abs(lowest.shear(load, Y)))
        yield BaseLoad(load.axial, moments, shears, load.name)


def _of_wall(wall: Wall) -> Iterable[BaseLoad]:
    """A flanged wall's forces act at its centroid, and its footing's at the middle of its web."""
    plan = shapely.union_all([shapely.Polygon(leg.outline(leg.start, leg.end)) for leg in wall.legs])
    arms = (round(plan.centroid.x), round(plan.centroid.y))
    for load in wall.storeys[0].forces:
        along_x, along_y = (abs(moment) + abs(load.axial * arm) for moment, arm in zip(load.moments, arms))
        yield BaseLoad(load.axial, (along_x, along_y), (abs(load.shears[0]), abs(load.shears[1])), load.name)


def base_loads(support: Column | Wall, label: str) -> tuple[BaseLoad, ...]:
    """The forces at the foot of its lowest storey, each named after `label`. They act either way, as they do on it."""
    loads = _of_column(support) if isinstance(support, Column) else _of_wall(support)
    return tuple(
        replace(load, name=f"{label} {load.name or number}", taken=True) for number, load in enumerate(loads, 1)
    )


def _added_to(given: Sequence[BaseLoad], more: Iterable[BaseLoad]) -> tuple[BaseLoad, ...]:
    """Without those that can govern nothing. The worst are tried first, so that they make the most others needless."""
    kept = list(given)
    for load in sorted(dict.fromkeys(more), key=lambda load: (sum(load.tipping), abs(load.axial)), reverse=True):
        if not load.covered_by(kept):
            kept.append(load)
    return tuple(kept)


def with_forces_taken(standing: Sequence[Standing]) -> list[Footing]:
    """Each footing with the forces of every member that stands on its type, so that one type has one set of bars.

    Forces that serve the members on several kinds of footing are the worst of them all. A footing that was given its
    own is then not loaded with them; its checks warn if they are the worse.
    """
    served: dict[tuple[BaseLoad, ...], set[tuple[BaseLoad, ...]]] = {}
    for footing, _, forces in standing:
        served.setdefault(forces, set()).add(footing.forces)
    handed_down: dict[str, list[BaseLoad]] = {}
    given: dict[str, tuple[BaseLoad, ...]] = {}
    for footing, type_name, forces in standing:
        given[type_name] = footing.forces
        loads = handed_down.setdefault(type_name, [])
        if len(served[forces]) == 1 or not footing.forces:
            loads += forces
    by_type = {name: _added_to(given[name], loads) for name, loads in handed_down.items()}
    return [replace(footing, forces=by_type[type_name]) for footing, type_name, _ in standing]
