"""All views of a member that is long and thin, at the largest scale at which they share a sheet."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Generic, TypeVar

from betondraw.core.findings import Finding
from betondraw.core.geometry.vectors import Z
from betondraw.core.member import Member
from betondraw.schedule.marks import Detailed
from betondraw.sheets import labels, member_panels, packing, sections
from betondraw.sheets.context import Context
from betondraw.sheets.elevation import Elevation, stretches
from betondraw.sheets.sections import Cut
from betondraw.sheets.sheet import View

_AROUND = {True: 34.0, False: 22.0}  # paper that a long view needs beyond its concrete, upright and level


_CAPTION = 18.0


M = TypeVar("M", bound=Member)


@dataclass(frozen=True, kw_only=True)
class LongViews(Generic[M]):
    """What a kind draws for itself. `joints` are the places along it where a view may be split."""

    member: M
    cuts: Callable[[Detailed, Context], list[Cut]]
    joints: Callable[[M], Sequence[float]]
    title: Callable[[M, Context], str]
    elevation: Callable[[Elevation, M, Sequence[Cut]], tuple[float, float]]
    pull_outs: Callable[[Elevation], None]
    details: Callable[[Detailed, int, Context], list[View]]  # at the scale of the sections
    panels: Sequence[View] = ()


def _room(item: Detailed, context: Context) -> float:
    upright = item.cage.axis == Z
    return (context.area.height if upright else context.area.width) - _AROUND[upright]


def _long_views(
    kind: LongViews[M],
    item: Detailed,
    scale: int,
    cuts: Sequence[Cut],
    faults: Sequence[tuple[int, Finding]],
    spilling: bool,
    context: Context,
) -> list[View]:
    member = kind.member
    levels = item.cage.solid.levels
    parts = stretches(kind.joints(member), levels[0], levels[-1], _room(item, context) * scale)
    views = []
    for number, (low, high) in enumerate(parts, 1):
        # The outer ends are left open, so that nothing is clipped there.
        view = Elevation(item, scale, low - 1e4 * (number == 1), high + 1e4 * (number == len(parts)), context)
        if spilling:
            view.room = (context.area.width if view.vertical else context.area.height - _CAPTION) - 2
        view.faults(faults)
        near, far = kind.elevation(view, member, cuts)
        view.match_lines(levels[0], levels[-1], near - 3, far + 3, number)
        kind.pull_outs(view)
        title = kind.title(member, context)
        if len(parts) > 1:
            title = context.words("sheet.part", title=title, number=number, parts=len(parts))
        caption = member_panels.member_caption(item, scale, context)
        for canvas in (view.canvas, *view.spilt):
            name = title if canvas is view.canvas else context.words("sheet.more-bars", title=title)
            views.append(View(labels.titled(canvas.finish(), name, caption, context.sizes.title, context.sizes), scale))
    return views


def _scale_pairs(
    item: Detailed, cuts: Sequence[Cut], context: Context
) -> tuple[list[tuple[int, int]], list[tuple[int, int]]]:
    """Scales of the long view and of the sections: the style's own, best first, and coarser ones as a last resort."""
    levels, scales = item.cage.solid.levels, context.style.elevation_scales
    whole = [scale for scale in scales if (levels[-1] - levels[0]) / scale <= _room(item, context)] or [scales[-1]]
    width, depth = max(cut.size.width for cut in cuts), max(cut.size.depth for cut in cuts)
    large, small = (context.section_scale(width, depth, most) for most in (76, 50))
    own = dict.fromkeys((scale, section) for scale in whole for section in (large, small if scale > 20 else large))
    if small == 10 and len(cuts) > 2:
        own[whole[-1], context.section_scale(width, depth, max(width, depth) / 11)] = None
    return list(own), [(scale, small) for scale in (50, 100, 200) if scale > whole[-1]]


def long_member_blocks(kind: LongViews[M], item: Detailed, context: Context) -> list[packing.Block]:
    """Its long views, sections and panels, packed into as few sheets as the style's scales allow."""
    cuts, faults = kind.cuts(item, context), member_panels.numbered_faults(item)
    panels = [*member_panels.fault_views(faults, context), *member_panels.bar_list(item, context)]
    panels += [*member_panels.site_notes(item, context), *kind.panels]

    @cache
    def long_views(scale: int, spilling: bool) -> list[View]:
        return _long_views(kind, item, scale, cuts, faults, spilling, context)

    @cache
    def details(scale: int) -> list[View]:
        views = [View(sections.section(item, cut, scale, context), scale) for cut in cuts]
        return [*views, *kind.details(item, scale, context), *member_panels.tie_views(item, scale, context)]

    def packed(scale: int, section_scale: int, spilling: bool) -> tuple[bool, int, list[packing.Block]]:
        """Whether a block is too big for a sheet, how many there are, and the blocks."""
        both = (long_views(scale, spilling), [*details(section_scale), *panels])
        leading, others = ([replace(view, members=(item.member.name,)) for view in views] for views in both)
        blocks = packing.reordered_blocks(leading, others, context.area, packing.NEARLY_EMPTY)
        too_big = any(b.size[0] > context.area.width + 1 or b.size[1] > context.area.height + 1 for b in blocks)
        return too_big, len(blocks), blocks

    own, coarser = _scale_pairs(item, cuts, context)
    trials = []
    for pair in own:
        trials.append(packed(*pair, spilling=False))
        if trials[-1][:2] == (False, 1):
            break
    for pair in (own[-1], *coarser):
        if all(too_big for too_big, _, _ in trials):
            trials.append(packed(*pair, spilling=True))
    return min(trials, key=lambda trial: trial[:2])[2]
