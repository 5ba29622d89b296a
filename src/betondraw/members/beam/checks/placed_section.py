"""A beam's section as it is placed, seen with one face in tension."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from betondraw.common.checks.survey import Survey
from betondraw.common.strength.profile import Layers, Profile, bending
from betondraw.common.strength.section import Bending, Steel
from betondraw.core.cage import CutBar
from betondraw.core.geometry.vectors import Vec
from betondraw.core.member import Face
from betondraw.members.beam.model import Beam
from betondraw.members.beam.strength.prestress_strength import tendon_steel
from betondraw.members.beam.strength.profile import profile_of


class BeamSection:
    def __init__(self, beam: Beam, survey: Survey, span: int, x: float, tension: Face) -> None:
        self.beam, self.survey, self.span, self.x, self.tension = beam, survey, span, x, tension
        self.h = beam.spans[span].section.depth
        self.main = [bar for bar in survey.working(x) if bar.bars.role == "main"]
        self.bars = [bar for bar in self.main if bar.bars.face == tension]
        self.area = sum(bar.bars.size.area for bar in self.bars)
        self.d = (
            sum(self.depth(bar.at[1]) * bar.bars.size.area for bar in self.bars) / self.area if self.bars else self.h
        )

    def depth(self, z: float) -> float:
        """Under the compressed face."""
        return self.beam.top - z if self.tension == "bottom" else z - self.beam.soffit(self.span)

    @property
    def point(self) -> Vec:
        return (
            self.x,
            0.0,
            self.beam.top - self.d if self.tension == "bottom" else self.beam.soffit(self.span) + self.d,
        )

    @property
    def profile(self) -> Profile:
        return profile_of(self.beam, self.span, self.survey.edition)

    def layers(self, bars: Iterable[CutBar], stress: Callable[[CutBar], float] = lambda _: 1.0) -> Layers:
        """Each bar may reach `stress` times its fy."""
        soffit = self.beam.soffit(self.span)
        found = ((round(bar.at[1] - soffit, 1), bar.bars.size.area, bar.bars.fy * stress(bar)) for bar in bars)
        return tuple(sorted(found))

    def tendons(self, probable: bool = False) -> tuple[Steel, ...]:
        if not self.beam.prestress:
            return ()
        force = self.area * self.beam.fy
        return tendon_steel(self.beam, self.span, self.x, self.tension, force, self.survey.edition, probable)

    @property
    def bending(self) -> Bending:
        return bending(self.profile, self.layers(self.main), self.tension, 0.0, self.tendons())


def stations(beam: Beam, span: int) -> dict[str, float]:
    """The sections that stand for a span's zones. A cantilever has none at its tip."""
    start, end = beam.faces(span)
    found = {"left": start + 1, "midspan": (start + end) / 2, "right": end - 1}
    tips = [zone for zone, support in (("left", span), ("right", span + 1)) if beam.supports[support].kind == "free"]
    return {zone: x for zone, x in found.items() if zone not in tips}


def tension_face(beam: Beam, span: int, zone: str) -> Face:
    """Without forces: the top at supports and on cantilevers, the bottom at midspan and at a simple end."""
    if beam.cantilever(span):
        return "top"
    return "bottom" if zone == "midspan" or beam.pinned(span + (zone == "right")) else "top"


def least_along(beam: Beam, survey: Survey, span: int, face: Face) -> BeamSection:
    """The section of a span where a face has least steel."""
    start, end = beam.faces(span)
    free = [beam.supports[support].kind == "free" for support in (span, span + 1)]
    first, last = (start + end) / 2 if free[0] else start + 1, (start + end) / 2 if free[1] else end - 1
    tips = {
        at + offset[0]
        for bars in survey.cage.bars
        if bars.face == face
        for at in (bars.path.start[0] - 1, bars.path.end[0] + 1)
        for offset in bars.offsets
    }
    places = sorted({first, last, *(x for x in tips if first < x < last)})
    return min((BeamSection(beam, survey, span, x, face) for x in places), key=lambda section: round(section.area))
