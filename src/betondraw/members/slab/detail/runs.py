"""Like bars side by side: cut at openings, lapped to suit the stock, and bent."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise

from betondraw.core.cage import BarSet, Role
from betondraw.core.callouts import BarSize
from betondraw.core.geometry.path import Path
from betondraw.core.geometry.vectors import Point, Vec, round_down, round_up
from betondraw.core.member import Face
from betondraw.members.slab.detail.concrete import without
from betondraw.members.slab.model import Range, Slab, meet, oriented
from betondraw.members.slab.strength.section import lap_length
from betondraw.sni import hooks
from betondraw.sni.editions import Edition

_SHORTEST = 250.0  # a piece that an opening leaves shorter than this is left out


@dataclass(frozen=True)
class Hook:
    """It turns down. A 180° hook leans sideways if it may not fall its whole height, but only `fall`."""

    degrees: int
    fall: float = math.inf


@dataclass(frozen=True)
class Run:
    """From `start` to `end` along `axis`, to the outside of any hook. `cranks` are the corners of a bent-up bar."""

    axis: int
    face: Face
    role: Role
    size: BarSize
    lanes: tuple[float, ...]
    start: float
    end: float
    z: float
    hooks: tuple[Hook | None, Hook | None] = (None, None)
    cranks: tuple[Point, ...] = ()

    @property
    def stretch(self) -> Range:
        return self.start, self.end

    @property
    def spacing(self) -> float:
        return min((b - a for a, b in pairwise(self.lanes)), default=1000.0)


def bend_radius(db: float) -> float:
    return (hooks.bar_bend_diameter(db) + db) / 2


def _hook_extra(hook: Hook | None, db: float) -> float:
    """What a hook adds to the length that a run measures along its axis."""
    if not hook:
        return 0.0
    return bend_radius(db) * (math.radians(hook.degrees) - 1) - db / 2 + hooks.bar_tail(db, hook.degrees)


def _longest(slab: Slab, run: Run) -> float:
    """With room for its hooks, and for any rounding of the cut length."""
    return round_down(slab.stock - sum(_hook_extra(hook, run.size.diameter) for hook in run.hooks), 50)


def needs_laps(slab: Slab, run: Run) -> bool:
    return run.end - run.start > _longest(slab, run)


def footprints(slab: Slab, run: Run) -> list[Range]:
    """The width that each of its bars takes, with the partner that laps it."""
    db = run.size.diameter
    beside = db * needs_laps(slab, run)
    return [(lane - db / 2, lane + db / 2 + beside) for lane in run.lanes]


def cut_at_openings(slab: Slab, run: Run) -> Iterator[Run]:
    in_way = [own for own in slab.openings if meet(own[run.axis], run.stretch, slab.cover)]
    if not in_way:
        yield run
        return

    def crossed(bar: tuple[float, Range]) -> list[Range]:
        return [own[run.axis] for own in in_way if meet(own[1 - run.axis], bar[1], slab.cover)]

    for gaps, group in groupby(zip(run.lanes, footprints(slab, run)), crossed):
        lanes = tuple(lane for lane, _ in group)
        for start, end in without(run.stretch, [(low - slab.cover, high + slab.cover) for low, high in gaps]):
            kept = (run.hooks[0] if start == run.start else None, run.hooks[1] if end == run.end else None)
            if end - start >= _SHORTEST:
                yield replace(run, lanes=lanes, start=start, end=end, hooks=kept)


def _quiet_places(slab: Slab, run: Run) -> Sequence[float]:
    """Where a face's bars work least: over the supports for the bottom, and at midspan for the top."""
    lines = slab.lines[run.axis]
    return lines[1:-1] if run.face == "bottom" else [(a + b) / 2 for a, b in pairwise(lines)]


def lapped(slab: Slab, run: Run, edition: Edition) -> Iterator[Run]:
    """Every other piece lies beside its neighbours, or in a rib above them."""
    db, longest, start = run.size.diameter, _longest(slab, run), run.start
    in_rib = bool(slab.ribs) and run.face == "bottom"
    lap = round_up(lap_length(slab, run.size, run.spacing + db * in_rib, run.face, edition), 50)
    moved = replace(run, z=run.z + db) if in_rib else replace(run, lanes=tuple(lane + db for lane in run.lanes))
    for number in range(10_000):
        piece, first = moved if number % 2 else run, run.hooks[0] if number == 0 else None
        if run.end - start <= longest or 2 * lap > longest:
            yield replace(piece, start=start, hooks=(first, run.hooks[1]))
            return
        latest = min(start + longest, run.end - lap)
        quiet = [at + lap / 2 for at in _quiet_places(slab, run) if start + longest / 4 + lap < at + lap / 2 <= latest]
        end = max(quiet, default=latest)
        yield replace(piece, start=start, end=end, hooks=(first, None))
        start = end - lap


def point(axis: int, along: float, across: float, z: float) -> Vec:
    return (*oriented(axis, along, across), z)


def _hooked(path: Path, hook: Hook | None, run: Run) -> Path:
    if not hook:
        return path
    db = run.size.diameter
    down = min(hook.fall / (2 * bend_radius(db)), 1.0)
    toward = point(run.axis, 0.0, math.sqrt(1 - down**2), -down)
    return path.hooked(toward, hook.degrees, bend_radius(db), hooks.bar_tail(db, hook.degrees))


def bar_set(slab: Slab, run: Run) -> BarSet:
    db, first = run.size.diameter, run.lanes[0]
    start, end = (bend_radius(db) + db / 2 if hook else 0.0 for hook in run.hooks)
    levels = (run.cranks[0][1], run.cranks[-1][1]) if run.cranks else (run.z, run.z)
    corners = [(run.start + start, levels[0]), *run.cranks, (run.end - end, levels[1])]
    path = Path.through([point(run.axis, along, first, z) for along, z in corners], bend_radius(db))
    path = _hooked(_hooked(path.reversed(), run.hooks[0], run).reversed(), run.hooks[1], run)
    offsets = tuple(point(run.axis, 0.0, lane - first, 0.0) for lane in run.lanes)
    return BarSet(run.role, run.size, slab.grade(run.size), path, offsets, run.face)
