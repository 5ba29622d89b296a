"""A beam's concrete, its supports, and the room inside its stirrups."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property, lru_cache

from betondraw.common.detail.tie_shapes import Box, seat_radius
from betondraw.core.geometry.distance import Capsules
from betondraw.core.geometry.solid import Prism, rectangle
from betondraw.core.geometry.vectors import Point, X, round_up
from betondraw.members.beam.detail.fitting import Obstacles
from betondraw.members.beam.detail.tendons import placed_ducts
from betondraw.members.beam.model import Beam

_WALL_RETURN = 300.0  # how much of a wall or supporting beam is taken on each side
_BEARING_SHOWN = 250.0


def _thickest(beam: Beam) -> int:
    return max(size.diameter for span in beam.spans for size in span.main_sizes)


class Web:
    """The measures that all of a line's bars are set out from. Bars lie inside its thickest stirrup."""

    def __init__(self, beam: Beam, one_layer: Iterable[str] = ()) -> None:
        self.beam = beam
        self.dt = max(span.stirrups.diameter for span in beam.spans)
        self.db = _thickest(beam)
        self.seat = seat_radius(self.dt, self.db)
        self.inset = beam.cover + self.dt
        half = beam.widest / 2
        self.obstacles = Obstacles(
            beam, dict.fromkeys(one_layer, (self.inset + self.db / 2, self.inset + self.db / 2 + 5))
        )
        self.ducts = placed_ducts(beam)
        boxes = (
            Box.within(-half, beam.soffit(k), half, beam.top, self.inset, self.seat) for k in range(len(beam.spans))
        )
        self.boxes = [self.obstacles.narrowed(box, self.seat, self.db) for box in boxes]

    @cached_property
    def duct_steel(self) -> Capsules:
        return Capsules.joined([duct.capsules() for duct in self.ducts])

    def depth(self, span: int) -> float:
        """The effective depth of a single layer."""
        return self.beam.spans[span].section.depth - self.inset - self.db / 2

    def step(self, support: int) -> float:
        """How far the soffit rises across a support."""
        inner = 0 < support < len(self.beam.spans)
        return self.beam.soffit(support) - self.beam.soffit(support - 1) if inner else 0.0


@lru_cache(maxsize=256)
def _outline(width: float, bottom: float, top: float, flange: tuple[float, float, float] | None) -> tuple[Point, ...]:
    half = width / 2
    if flange is None:
        return rectangle(-half, bottom, half, top)
    left, right, under = flange
    right_side = [(half, under), (right, under)] if right > half else []
    left_side = [(left, under), (-half, under)] if left < -half else []
    return ((-half, bottom), (half, bottom), *right_side, (right, top), (left, top), *left_side)


def _section(beam: Beam, soffit: float) -> tuple[Point, ...]:
    if not (flange := beam.flange):
        return _outline(beam.widest, soffit, beam.top, None)
    half = beam.widest / 2
    left = {"both": -flange.width / 2, "left": half - flange.width, "right": -half}[flange.side]
    return _outline(beam.widest, soffit, beam.top, (left, left + flange.width, beam.top - flange.thickness))


def _support(beam: Beam, index: int) -> list[Prism]:
    support = beam.supports[index]
    start, end = beam.edges(index)
    soffit = min(beam.soffit(span) for span in (index - 1, index) if 0 <= span < len(beam.spans))
    half = beam.widest / 2
    if support.kind == "bearing":
        seat = rectangle(-half, soffit - _BEARING_SHOWN, half, soffit)
        return [Prism(X, _section(beam, soffit), start, end), Prism(X, seat, start, end, context=True)]
    if support.kind == "beam":
        bottom = min(soffit, beam.top - (support.depth or 0))
        return [
            Prism(X, rectangle(-half - _WALL_RETURN, bottom, half + _WALL_RETURN, beam.top), start, end, context=True)
        ]
    side = support.across / 2 if support.across else half + _WALL_RETURN * (support.kind == "wall")
    beyond = round_up(max(300, 16 * _thickest(beam)), 50)  # room for a tail that leaves the joint
    prisms = [Prism(X, rectangle(-side, soffit - beyond, side, beam.top + beyond), start, end, True, goes_on=True)]
    if side < half:
        prisms.append(Prism(X, rectangle(-half, soffit, half, beam.top), start, end, context=True))
    return prisms


def concrete(beam: Beam) -> tuple[Prism, ...]:
    spans = [Prism(X, _section(beam, beam.soffit(span)), *beam.faces(span)) for span in range(len(beam.spans))]
    known = beam.setting.concrete if beam.setting else ()
    held = [index for index, support in enumerate(beam.supports) if support.kind != "free"]
    held = [index for index in held if not any(prism.start < beam.centres[index] < prism.end for prism in known)]
    return (*spans, *known, *(prism for index in held for prism in _support(beam, index)))
