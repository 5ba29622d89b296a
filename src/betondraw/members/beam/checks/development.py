"""How much of its strength each of a beam's bars has developed at a section (9.7.3.2)."""

from __future__ import annotations

from dataclasses import dataclass

from betondraw.common.checks.anchorage import hook_needs
from betondraw.common.checks.bends import end_hook
from betondraw.common.checks.survey import Survey
from betondraw.core.cage import BarSet, CutBar
from betondraw.core.geometry.vectors import Vec, X, add
from betondraw.core.member import LengthMethod
from betondraw.sni import lengths


@dataclass(frozen=True)
class Tip:
    """A bar's end, or the outside of its hook. One that is lapped or coupled `needs` no length of its own."""

    x: float
    needs: float
    hooked: bool


class Development:
    def __init__(self, survey: Survey) -> None:
        self.survey, cage = survey, survey.cage
        self._hooks: dict[object, float] = {}
        for anchor in cage.anchors:
            key = (anchor.bar.size, anchor.bar.face, anchor.toward, round(anchor.bar.path.extent(X)[anchor.toward > 0]))
            self._hooks[key] = max(self._hooks.get(key, 0.0), hook_needs(survey, anchor) or 0.0)
        self.tips = {
            index: [(self._tip(bars, offset, 0), self._tip(bars, offset, 1)) for offset in _one_at_each_x(bars)]
            for index, bars in enumerate(cage.bars)
            if bars.role in ("main", "side")
        }

    def _spliced(self, bars: BarSet, x: float, end: int) -> bool:
        laps = ((lap.start, lap.end)[end][X] for lap in self.survey.laps if bars in (lap.first, lap.second))
        couplers = (c.centre[X] for c in self.survey.cage.couplers if c.size >= bars.size)
        return any(abs(at - x) < 1 for at in (*laps, *couplers))

    def _tip(self, bars: BarSet, offset: Vec, end: int) -> Tip:
        survey, outward, db = self.survey, 2 * end - 1, bars.size.diameter
        x = bars.path.extent(X)[end] + offset[X]
        if end_hook(bars.path, end, X):
            plain = lengths.hook_development_length(db, bars.fy, survey.member.fc, survey.edition)
            return Tip(
                x + outward * bars.radius, self._hooks.get((bars.size, bars.face, outward, round(x))) or plain, True
            )
        if self._spliced(bars, x, end):
            return Tip(x, 0.0, False)
        point = add(add(bars.path.end if end else bars.path.start, offset), (-float(outward), 0.0, 0.0))
        bond = survey.bond(bars, point)
        methods: tuple[LengthMethod, ...] = (survey.member.development, "general")
        return Tip(x, min(lengths.development_length(bond, method, survey.edition) for method in methods), False)

    def share(self, bar: CutBar, x: float) -> float:
        """Bond builds up evenly from each end."""
        reaches = [
            min(1.0, *((abs(x - tip.x) + 1) / tip.needs if tip.needs else 1.0 for tip in pair))
            for pair in self.tips[bar.set]
            if pair[0].x <= x <= pair[1].x
        ]
        return int(min(reaches, default=1.0) * 100 + 1e-6) / 100 or 0.001


def _one_at_each_x(bars: BarSet) -> list[Vec]:
    """The one nearest a side face, whose cover is least."""
    ordered = sorted(bars.offsets, key=lambda offset: abs(bars.path.start[1] + offset[1]))
    return list({round(offset[X]): offset for offset in ordered}.values())
