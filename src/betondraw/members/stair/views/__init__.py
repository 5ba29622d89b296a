"""All views of a stair: a long section of each flight with its bars pulled out, the plan, and a step."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import islice, product

from betondraw.members.stair.model import Stair
from betondraw.members.stair.views.plan import plan
from betondraw.members.stair.views.section import LongSection, letter
from betondraw.schedule.marks import Detailed
from betondraw.sheets import labels, member_panels, packing
from betondraw.sheets.context import Context
from betondraw.sheets.primitives import Drawing
from betondraw.sheets.sheet import View

_STEP_SCALE = 10
_SECTION_SCALES, _PLAN_SCALES = (20, 25), (25, 50)


def _view(drawing: Drawing, title: str, under: str, scale: int, context: Context) -> View:
    return View(labels.titled(drawing, title, under, context.sizes.title, context.sizes), scale)


def _sections(item: Detailed, stair: Stair, scale: int, context: Context) -> list[View]:
    faults, under = member_panels.numbered_faults(item), member_panels.member_caption(item, scale, context)
    return [
        _view(
            LongSection(item, stair, flight, scale, context).whole(faults),
            context.words("sheet.stair-section", name=stair.name, letter=letter(flight)),
            under,
            scale,
            context,
        )
        for flight in stair.flights
    ]


def _plans(item: Detailed, stair: Stair, scale: int, context: Context) -> list[View]:
    title, under = context.words("sheet.stair-plan", name=stair.name), context.words("sheet.scale", scale=scale)
    return [_view(plan(item, stair, scale, context), title, under, scale, context)]


def _fitting(draw: Callable[[int], list[View]], scales: Sequence[int], context: Context) -> list[list[View]]:
    """The views at each of `scales` at which they fit on a sheet; or else at the first coarser one."""

    def fit(views: list[View]) -> bool:
        boxes = (view.drawing.box for view in views)
        return all(box.width <= context.area.width and box.height <= context.area.height for box in boxes)

    return list(filter(fit, map(draw, scales))) or list(islice(filter(fit, map(draw, (50, 100))), 1)) or [draw(200)]


def _panels(item: Detailed, stair: Stair, context: Context) -> list[View]:
    found = []
    if stair.steps and item.cage.bars:
        step = LongSection(item, stair, stair.flights[0], _STEP_SCALE, context).step()
        title, under = (
            context.words("sheet.stair-step", name=stair.name),
            context.words("sheet.scale", scale=_STEP_SCALE),
        )
        found.append(_view(step, title, under, _STEP_SCALE, context))
    return [*found, *member_panels.bar_list(item, context)]


def stair_blocks(item: Detailed, context: Context) -> list[packing.Block]:
    """On the fewest sheets, and then at the largest scales."""
    stair = item.member
    assert isinstance(stair, Stair)
    panels, trials = _panels(item, stair, context), []
    sections = _fitting(lambda scale: _sections(item, stair, scale, context), _SECTION_SCALES, context)
    plans = _fitting(lambda scale: _plans(item, stair, scale, context), _PLAN_SCALES, context)
    faults = member_panels.fault_views(member_panels.numbered_faults(item), context)
    for cuts, above in product(sections, plans):
        for both in (([*cuts, *faults, *above], panels), (cuts, [*faults, *above, *panels])):
            leading, others = ([replace(view, members=(stair.name,)) for view in views] for views in both)
            trials.append(packing.blocks(leading, others, context.area))
    return min(trials, key=len)
