"""A cage where its building puts it."""

from __future__ import annotations

from dataclasses import replace

from betondraw.core.cage import Cage
from betondraw.core.geometry.path import Arc, Line, Path, Segment
from betondraw.core.geometry.solid import Prism
from betondraw.core.geometry.vectors import flat, lift
from betondraw.core.placement import Placement


def _segment(segment: Segment, at: Placement) -> Segment:
    if isinstance(segment, Line):
        return Line(at.point(segment.start), at.point(segment.end))
    return Arc(at.point(segment.start), at.direction(segment.entry), at.point(segment.centre), segment.turn)


def placed_path(path: Path, at: Placement) -> Path:
    """A member's path, in the building's coordinates."""
    return Path(tuple(_segment(segment, at) for segment in path.segments), path.made and placed_path(path.made, at))


def _prism(prism: Prism, at: Placement) -> Prism:
    heading = at.direction(lift((0.0, 0.0), prism.axis, 1.0))
    axis = max(range(3), key=lambda k: abs(heading[k]))
    start, end = sorted(at.point(lift((0.0, 0.0), prism.axis, along))[axis] for along in (prism.start, prism.end))
    outline = tuple(flat(at.point(lift(point, prism.axis)), axis) for point in prism.outline)
    return replace(prism, axis=axis, outline=outline, start=start, end=end)


def in_world(cage: Cage, at: Placement | None) -> Cage:
    """Its concrete, bars and couplers, for export. Zones and anchors stay behind, in the member's own coordinates."""
    if at is None:
        return cage
    bars = (replace(b, path=placed_path(b.path, at), offsets=tuple(map(at.direction, b.offsets))) for b in cage.bars)
    couplers = (replace(coupler, centre=at.point(coupler.centre)) for coupler in cage.couplers)
    return Cage(cage.member, tuple(_prism(prism, at) for prism in cage.prisms), tuple(bars), couplers=tuple(couplers))
