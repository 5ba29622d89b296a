"""All views of a member that is long and thin, at the largest scale at which they share a sheet."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Generic, NamedTuple, TypeVar

from betondraw.core.findings import Finding
from betondraw.core.geometry.vectors import Z
from betondraw.core.member import Member
from betondraw.schedule.marks import Detailed
from betondraw.sheets import labels, member_panels, packing, sections
from betondraw.sheets.context import Context
from betondraw.sheets.elevation import Elevation, stretches
from betondraw.sheets.sections import Cut
from betondraw.sheets.sheet import View

# The paper that a long view needs beyond the ends of its concrete, in mm.
_AROUND_UPRIGHT = 34.0
_AROUND_LEVEL = 22.0
_CAPTION = 18.0
_OPEN_END = 1e4  # mm beyond the member's outer ends, so that nothing is clipped there
# The most that a section measures on paper, in mm.
_LARGE_SECTION = 76
_SMALL_SECTION = 50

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


class _Scales(NamedTuple):
    long_view: int
    section: int


class _Layout(NamedTuple):
    too_big: bool  # a block does not fit on a sheet
    blocks: list[packing.Block]


def _room(item: Detailed, context: Context) -> float:
    """The length of paper that its concrete may take up."""
    if item.cage.axis == Z:
        return context.area.height - _AROUND_UPRIGHT
    return context.area.width - _AROUND_LEVEL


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
        start = low - _OPEN_END if number == 1 else float(low)
        end = high + _OPEN_END if number == len(parts) else float(high)
        view = Elevation(item, scale, start, end, context)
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


def _scale_pairs(item: Detailed, cuts: Sequence[Cut], context: Context) -> tuple[list[_Scales], list[_Scales]]:
    """The style's scales, best first, and coarser ones as a last resort."""
    levels = item.cage.solid.levels
    scales = context.style.elevation_scales
    length = levels[-1] - levels[0]
    long_scales = [scale for scale in scales if length / scale <= _room(item, context)] or [scales[-1]]
    width = max(cut.size.width for cut in cuts)
    depth = max(cut.size.depth for cut in cuts)
    large = context.section_scale(width, depth, _LARGE_SECTION)
    small = context.section_scale(width, depth, _SMALL_SECTION)
    preferred = []
    for scale in long_scales:
        preferred.append(_Scales(scale, large))
        if scale > 20:
            preferred.append(_Scales(scale, small))
    if small == 10 and len(cuts) > 2:
        next_smaller = context.section_scale(width, depth, max(width, depth) / 11)
        preferred.append(_Scales(long_scales[-1], next_smaller))
    coarser = [_Scales(scale, small) for scale in (50, 100, 200) if scale > long_scales[-1]]
    return list(dict.fromkeys(preferred)), coarser


def long_member_blocks(kind: LongViews[M], item: Detailed, context: Context) -> list[packing.Block]:
    """Its long views, sections and panels, packed into as few sheets as the style's scales allow."""
    area = context.area
    cuts = kind.cuts(item, context)
    faults = member_panels.numbered_faults(item)
    panels = [*member_panels.fault_views(faults, context), *member_panels.bar_list(item, context)]
    panels += [*member_panels.site_notes(item, context), *kind.panels]

    @cache
    def long_views(scale: int, spilling: bool) -> list[View]:
        return _long_views(kind, item, scale, cuts, faults, spilling, context)

    @cache
    def details(scale: int) -> list[View]:
        views = [View(sections.section(item, cut, scale, context), scale) for cut in cuts]
        return [*views, *kind.details(item, scale, context), *member_panels.tie_views(item, scale, context)]

    def named(views: Sequence[View]) -> list[View]:
        return [replace(view, members=(item.member.name,)) for view in views]

    def lay_out(scales: _Scales, spilling: bool) -> _Layout:
        leading = named(long_views(scales.long_view, spilling))
        others = named([*details(scales.section), *panels])
        blocks = packing.reordered_blocks(leading, others, area, packing.NEARLY_EMPTY)
        too_big = any(block.size[0] > area.width + 1 or block.size[1] > area.height + 1 for block in blocks)
        return _Layout(too_big, blocks)

    preferred, coarser = _scale_pairs(item, cuts, context)
    layouts = []
    for scales in preferred:
        layout = lay_out(scales, spilling=False)
        if not layout.too_big and len(layout.blocks) == 1:
            return layout.blocks
        layouts.append(layout)
    for scales in (preferred[-1], *coarser):
        if all(layout.too_big for layout in layouts):
            layouts.append(lay_out(scales, spilling=True))
    return min(layouts, key=lambda layout: (layout.too_big, len(layout.blocks))).blocks
