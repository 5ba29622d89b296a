"""The whole set of sheets, in order and numbered."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from betondraw.core.parallel import run_all
from betondraw.core.project import Project
from betondraw.core.words import Words
from betondraw.members import kind_of, kinds_among
from betondraw.schedule.marks import Detailed
from betondraw.schedule.variants import variants
from betondraw.sheets import packing
from betondraw.sheets.context import Context
from betondraw.sheets.general_sheet import general_views
from betondraw.sheets.schedule_sheets import schedule_views
from betondraw.sheets.sheet import Port, Sheet, View
from betondraw.sheets.title_block import TitleBlock
from betondraw.sni.editions import EDITIONS

_MOST_NAMES = 4


@dataclass(frozen=True)
class _Page:
    series: str
    title: str
    ports: Sequence[Port]

    @property
    def members(self) -> list[str]:
        return list(dict.fromkeys(name for port in self.ports for name in port.view.members))


def _pages(series: str, blocks: Sequence[packing.Block], context: Context, *, named: bool = False) -> list[_Page]:
    """The title of a `named` page lists its members."""
    pages = [_Page(series, context.words(f"series.{series}"), ports) for ports in packing.pages(blocks, context.area)]
    titles = []
    for page in pages:
        names = page.members if named else []
        listed = ", ".join(names) if len(names) <= _MOST_NAMES else f"{names[0]} – {names[-1]}"
        own = page.ports[0].view.title if len(page.ports) == 1 else ""
        titles.append(own or f"{page.title} {listed}".strip())
    repeats: dict[str, list[int]] = {}
    for k, title in enumerate(titles):
        repeats.setdefault(title, []).append(k)
    return [
        _Page(
            series,
            f"{title} ({same.index(k) + 1}/{len(same)})" if len(same := repeats[title]) > 1 else title,
            page.ports,
        )
        for k, (title, page) in enumerate(zip(titles, pages))
    ]


def _loose(views: Sequence[View]) -> list[packing.Block]:
    """Views that need not stay together."""
    return [packing.Block(((view, (0.0, 0.0)),)) for view in views]


def _scale_text(page: _Page, words: Words) -> str:
    scales = sorted({port.view.scale for port in page.ports if port.view.measured})
    return (
        ", ".join(f"1:{scale}" for scale in scales)
        if 0 < len(scales) <= 2
        else words("title.as-shown" if scales else "title.no-scale")
    )


def draw_sheets(project: Project, items: Sequence[Detailed], drawn: Callable[[int, int], None]) -> list[Sheet]:
    """`drawn` is told how many members are done, and of how many."""
    context = Context(project.style, Words(project.language, project.style), EDITIONS[project.code])
    everything, alike = items, variants(items, project.building)
    items = [variant.item for variant in alike]
    names = {name: variant.item.member.name for variant in alike for name in variant.members}
    kinds = sorted(kinds_among(item.member for item in items), key=lambda kind: kind.sheet_order)
    blocks: dict[str, list[packing.Block]] = {kind.plural: [] for kind in kinds}
    tasks = [partial(kind_of(item.member).views, item, context) for item in items]
    seconds = sum(item.member.effort for item in items)
    for item, own in zip(items, run_all(tasks, seconds, lambda done: drawn(done, len(items)))):
        blocks[kind_of(item.member).plural] += own
    pages = []
    if building := project.building:
        from betondraw.building.views.joints import joint_views
        from betondraw.building.views.plans import plan_views
        from betondraw.building.views.tables import building_tables

        views = [
            *plan_views(building, everything, names, context),
            *building_tables(building, everything, alike, context),
        ]
        pages += _pages("plans", _loose(views), context)
        blocks["joints"] = _loose(joint_views(building, everything, names, context))
    tables = [view for kind in kinds for view in kind.type_tables(items, context)]
    pages += _pages("tables", _loose(tables), context)
    for series, own in blocks.items():
        pages += _pages(series, own, context, named=series != "joints")
    *parts, totals = schedule_views(items, context)
    other_totals = [view for kind in kinds for view in kind.totals(items, context)]
    schedule = _pages("schedule", _loose([*parts, totals, *other_totals]), context)
    # Totals that would have a sheet to themselves go on the first one.
    stray = [port.view for port in schedule[-1].ports]
    stray = stray if parts and set(stray) <= {totals, *other_totals} else []
    kept = [view for view in (*parts, totals, *other_totals) if view not in stray]
    pages += _pages("schedule", _loose(kept), context) if stray else schedule

    def number(index: int, total: int) -> str:
        return f"{project.heading.prefix}{index + 1:0{max(2, len(str(total)))}d}"

    # The first sheets list themselves, so their count must settle.
    first = [_Page("general", context.words("series.general"), ())]
    for _ in range(3):
        listed = len(first)
        entries = [(p.series, number(k, len(first) + len(pages)), p.title) for k, p in enumerate(first + pages)]
        first = _pages("general", _loose([*general_views(items, entries, context), *stray]), context)
        if len(first) == listed:
            break
    pages = first + pages
    block, failing = TitleBlock(project.heading, context), {item.member.name for item in items if item.errors}
    return [
        Sheet(
            page.series,
            number(k, len(pages)),
            page.title,
            project.style.size,
            tuple(page.ports),
            block.border,
            block.fields(number(k, len(pages)), len(pages), page.title, _scale_text(page, context.words)),
            block.stamp() if failing.intersection(page.members) else None,
        )
        for k, page in enumerate(pages)
    ]
