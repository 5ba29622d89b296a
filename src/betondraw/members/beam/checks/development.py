"""How much of its strength each of a beam's bars has developed at a section (9.7.3.2)."""

from __future__ import annotations

from dataclasses import dataclass

from betondraw.common.checks.anchorage import declared_anchorages, hook_needs
from betondraw.common.checks.ends import end_hook
from betondraw.common.checks.survey import Survey
from betondraw.core.cage import BarSet, CutBar
from betondraw.core.geometry.vectors import Vec, X, Y, add
from betondraw.core.member import LengthMethod
from betondraw.sni import lengths

_LEAST_SHARE = 0.001  # of fy, so that a bar at its very end still counts as steel


@dataclass(frozen=True)
class Tip:
    """A bar's end, or the outside of its hook. One that is lapped or coupled `needs` no length of its own."""

    x: float
    needs: float
    hooked: bool


class Development:
    """The ends of every longitudinal bar, and the length that each end needs.

    `tips` holds, by the index of a set of bars, the left and right ends of its bars. An `end` is 0 for the left and 1
    for the right.
    """

    def __init__(self, survey: Survey) -> None:
        self.survey = survey
        # The longest ldh that the anchorage check asks of the hooks of one size and face that end at one x.
        self._hook_lengths: dict[object, float] = {}
        for anchor in declared_anchorages(survey):
            bars = anchor.end.bars
            toward = anchor.end.toward(X)
            low, high = bars.path.extent(X)
            key = (bars.size, bars.face, toward, round(high if toward > 0 else low))
            self._hook_lengths[key] = max(self._hook_lengths.get(key, 0.0), hook_needs(survey, anchor) or 0.0)
        self.tips: dict[int, list[tuple[Tip, Tip]]] = {}
        for index, bars in enumerate(survey.cage.bars):
            if bars.role in ("main", "side"):
                offsets = _one_at_each_x(bars)
                self.tips[index] = [(self._tip(bars, offset, 0), self._tip(bars, offset, 1)) for offset in offsets]

    def _spliced(self, bars: BarSet, x: float, end: int) -> bool:
        """Whether the bar's `end`, at `x`, closes a lap or lies in a coupler."""
        for lap in self.survey.laps:
            if bars in (lap.first, lap.second):
                lap_end = lap.end if end else lap.start
                if abs(lap_end[X] - x) < 1:
                    return True
        couplers = self.survey.cage.couplers
        return any(coupler.size >= bars.size and abs(coupler.centre[X] - x) < 1 for coupler in couplers)

    def _tip(self, bars: BarSet, offset: Vec, end: int) -> Tip:
        survey = self.survey
        outward = 1 if end else -1
        x = bars.path.extent(X)[end] + offset[X]
        if end_hook(bars.path, end, X):
            basic = lengths.hook_development_length(bars.size.diameter, bars.fy, survey.member.fc, survey.edition)
            ldh = self._hook_lengths.get((bars.size, bars.face, outward, round(x))) or basic
            return Tip(x + outward * bars.radius, ldh, hooked=True)
        if self._spliced(bars, x, end):
            return Tip(x, 0.0, hooked=False)
        end_point = add(bars.path.end if end else bars.path.start, offset)
        just_inside = add(end_point, (-float(outward), 0.0, 0.0))
        bond = survey.bond(bars, just_inside)
        # The code allows either method, so the shorter length is enough.
        methods: tuple[LengthMethod, ...] = (survey.member.development, "general")
        ld = min(lengths.development_length(bond, method, survey.edition) for method in methods)
        return Tip(x, ld, hooked=False)

    def share(self, bar: CutBar, x: float) -> float:
        """The share of fy that a bar can reach at `x`, down to a whole per cent. Bond builds evenly from each end."""
        share = 1.0
        for left, right in self.tips[bar.set]:
            if left.x <= x <= right.x:
                for tip in (left, right):
                    if tip.needs:
                        share = min(share, (abs(x - tip.x) + 1) / tip.needs)  # with 1 mm of tolerance
        per_cent = int(share * 100 + 1e-6)
        return per_cent / 100 or _LEAST_SHARE


def _one_at_each_x(bars: BarSet) -> list[Vec]:
    """Of a set's bars that start at the same x, the offset of the one nearest a side face, whose cover is least."""
    outermost = {}
    for offset in sorted(bars.offsets, key=lambda offset: abs(bars.path.start[Y] + offset[Y])):
        outermost[round(offset[X])] = offset
    return list(outermost.values())
