"""A slab's bars: for each band the lightest callout that will do, made heavier wherever the placed bars fall short."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from betondraw.common.design.trial import Placing, Trial, strays, verdict
from betondraw.core.callouts import BarSize, Tie
from betondraw.core.findings import Phrase, joined, note, phrase
from betondraw.core.geometry.vectors import round_down
from betondraw.core.places import WHOLE
from betondraw.members.slab.detail import bottom_layout
from betondraw.members.slab.model import AXES, Slab, Slot
from betondraw.members.slab.strength import demands_on, limits, outer_axis
from betondraw.members.slab.strength.demands import Moment
from betondraw.members.slab.strength.flat import transfer_need
from betondraw.sni import one_way, spacing
from betondraw.sni.editions import Edition

_SIZES = tuple(map(BarSize, (10, 13, 16, 19, 22, 25)))
_SPACINGS = (300, 250, 225, 200, 175, 150, 125, 100)
_CLOSEST = 75  # only where no size will do at 100
_ROUNDS = 5
_STEP = 1.04  # the least by which a callout that fell short is raised
_MENDED_BY_STEEL = ("flexure", "least-steel", "moment-transfer", "bar-spacing", "corner-steel")


def _per_mm(callout: Tie) -> float:
    return callout.size.area * (callout.legs or 1) / callout.spacing


class _Designer:
    def __init__(self, slab: Slab, edition: Edition) -> None:
        self.edition, self.demands, self.outer = edition, demands_on(slab, edition), outer_axis(slab)
        given = [tie.size for both in (*slab.bottom, *slab.top) if both for tie in both.both if not tie.legs]
        wanted = slab.sizes or tuple(sorted(set(given))[:1])
        larger = (size for size in _SIZES if size > max(wanted, default=BarSize(0)))
        self.sizes = [*wanted, *(() if any(size.plain for size in wanted) else larger)]
        self.slab, self.given_holder = slab, slab.distribution
        self.slab = replace(slab, distribution=slab.distribution or self._holder())
        self.sections: dict[Slot, list[Moment]] = {}
        self.places: dict[Phrase, set[Slot]] = {}
        for moment in (*self.demands.moments, *self._transfers()):
            self.sections.setdefault(moment.slot, []).append(moment)
            self.places.setdefault(moment.where, set()).add(moment.slot)
        for corner, axis in product(self.demands.corners, AXES):
            bay, line = corner.panel[1 - axis], corner.panel[axis] + corner.ends[axis]
            slots = {Slot("bottom", axis, bay), Slot("top", axis, bay, line)}
            self.places.setdefault(slab.corner_place(corner.panel), set()).update(slots)
        self.floors: dict[Slot, float] = {}  # mm² for each mm that a slot must exceed

    def _holder(self) -> Tie:
        slab, size = self.slab, min(*self.sizes, BarSize(10, self.sizes[0].plain))
        if not slab.ribs:
            return Tie(size, min(300.0, round_down(one_way.shrinkage_spacing(slab.thickness), 25)))
        size = min(size, BarSize(8, size.plain))
        by_area = size.area * 1000 / one_way.least_steel(slab.ribs.topping, slab.grade(size), self.edition)
        return Tie(size, max(round_down(min(by_area, one_way.shrinkage_spacing(slab.ribs.topping), 250), 25), 75))

    def _transfers(self) -> Iterator[Moment]:
        slab = self.slab
        for joint in self.demands.connections if slab.loads else ():
            for axis in AXES:
                node, (value, across) = joint.node, transfer_need(slab, joint, axis)
                where = joined(slab.column_place(node), phrase("place.slab-top", way="xy"[axis]))
                yield Moment(Slot("top", axis, 2 * node[1 - axis], node[axis]), 0.0, across, value, "two-way", where)

    def _options(self, slot: Slot, spacings: tuple[float, ...]) -> Iterator[Tie]:
        slab = self.slab
        if not (slab.ribs and slot.face == "bottom"):
            yield from (Tie(size, float(own)) for size in self.sizes for own in spacings)
            yield Tie(self.sizes[-1], _CLOSEST)
            return
        options, room = [], slab.ribs.width - 2 * slab.cover
        for size in self.sizes:
            gap = spacing.gap_in_layer(size.diameter, slab.aggregate)
            fitting = min(max(int((room + gap) / (size.diameter + gap)), 1), 4)
            options += [Tie(size, slab.ribs.spacing, count) for count in range(1, fitting + 1)]
        # Two bars are easier to fix than one, and thicker ones cost depth.
        yield from sorted(options, key=lambda own: _per_mm(own) * (1.25 if own.legs == 1 else 1))

    def _enough(self, moment: Moment, size: BarSize, area: float, widest: float) -> bool:
        slab, slot, fy = self.slab, moment.slot, self.slab.grade(size)
        d = slab.thickness - slab.cover - size.diameter * (0.5 if slot.axis == self.outer else 1.5)
        if limits.in_ribs(slab, moment):
            assert slab.ribs
            ribs = len(slab.rib_centres(slot.axis, slab.bands[slot.axis][slot.band]))
            area *= ribs * slab.ribs.spacing / limits.carried_width(slab, moment)
        elif widest > limits.most_spacing(slab, moment, fy, self.edition).value:
            return False
        if area < limits.least_steel(slab, moment, d, fy, self.edition).value * (1 - 1e-5):
            return False
        loaded = slab.loads or slab.moments[slot.axis]
        return not loaded or limits.resistance(slab, moment, area, d, fy, self.edition).design >= moment.value

    def _choose(self, slot: Slot, bent: Tie | None = None) -> Tie | None:
        """`bent` stands for the bent-up bars that are there already; any more go midway between them."""
        slab, sections, floor = self.slab, self.sections[slot], self.floors.get(slot, -1.0)
        if self.given_holder and all(own.action == "shrinkage" for own in sections):
            return self.given_holder
        there = _per_mm(bent) if bent else 0.0
        if bent and floor < 0 and all(self._enough(own, bent.size, there, bent.spacing) for own in sections):
            return None
        like = slab.callout(Slot("bottom", slot.axis, slot.band)) if slot.face == "top" and not bent else None
        if like and not like.legs and not slab.loaded and floor < 0:
            floor = _per_mm(like) / _STEP * 0.999  # with no forces, the top is no lighter than the bottom
        spacings: tuple[float, ...] = _SPACINGS
        if bent:
            spacings = (bent.spacing, *([bent.spacing / 2] * (bent.spacing >= 300)))
        elif slab.ribs and slab.distribution:
            spacings = (
                slab.distribution.spacing,
                *([slab.distribution.spacing / 2] * (slab.distribution.spacing >= 200)),
            )
        options = list(self._options(slot, spacings))
        for option in options:
            widest = min(option.spacing, bent.spacing / 2) if bent else option.spacing
            if _per_mm(option) >= floor * _STEP and all(
                self._enough(own, option.size, _per_mm(option) + there, widest) for own in sections
            ):
                return option
        # Nothing will do; more steel than this would only crowd the drawing of a slab that must be thicker.
        modest = [own for own in options if own.size.diameter <= slab.thickness / 8 and own.spacing > _CLOSEST]
        return max(modest or options[:1], key=_per_mm)

    def _bent_over(self, slab: Slab) -> dict[Slot, Tie]:
        """The bent-up bars over each line, as one callout."""
        found: dict[Slot, Tie] = {}
        for run in (run for run in bottom_layout(slab, self.edition).runs if run.cranks) if slab.bent_up else ():
            axis = run.axis
            bay = next(k for k, band in enumerate(slab.bands[axis]) if band.low <= run.lanes[0] <= band.high)
            bottom = slab.callout(Slot("bottom", axis, bay))
            assert bottom
            span = sum(run.cranks[1][0] > at for at in slab.lines[axis][1:-1])
            for line in (span, span + 1):
                slot = Slot("top", axis, bay, line)
                found[slot] = replace(bottom, spacing=bottom.spacing * (1 if slot in found else 2))
        return found

    def chosen(self) -> Slab:
        slab, chosen = self.slab, dict[Slot, Tie | None]()
        for face in ("bottom", "top"):
            bent = self._bent_over(slab) if face == "top" else {}
            chosen |= {s: self._choose(s, bent.get(s)) for s in self.sections if s.face == face and not slab.given(s)}
            slab = self.slab = replace(slab, chosen=tuple((slot, own) for slot, own in chosen.items() if own))
        return slab

    def raised(self, trial: Trial) -> bool:
        """Whether there is a callout of its own choosing that more steel would mend."""
        errors = (error for error in trial.errors if error.rule in _MENDED_BY_STEEL)
        slots = {slot for error in errors for slot in self.places.get(error.where, ()) if not self.slab.given(slot)}
        for slot in slots:
            self.floors[slot] = _per_mm(callout) if (callout := self.slab.callout(slot)) else 0.0
        return bool(slots)


def design_slab(slab: Slab, edition: Edition, place: Placing) -> Trial:
    designer, trials = _Designer(slab, edition), list[Trial]()
    for _ in range(_ROUNDS):
        chosen = designer.chosen()
        if trials and chosen == trials[-1].cage.member:
            break
        trials.append(place(chosen))
        if not designer.raised(trials[-1]):
            break
    trial = min(trials, key=lambda own: own.badness)
    best = trial.cage.member
    assert isinstance(best, Slab)
    if not best.chosen:
        return trial
    if not slab.loaded:
        return trial.saying(note("design", "", WHOLE, phrase("note.slab-least")))
    others = strays(slab.sizes, (callout.size for _, callout in best.chosen))
    # Its own errors say what would mend a slab that fails, so they need no verdict on top.
    return trial.saying(*([] if trial.errors else [verdict(trial, None)]), *others)
