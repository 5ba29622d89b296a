"""The whole set of sheets, in order and numbered."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from betondraw.core.errors import Fault
from betondraw.core.member import Member
from betondraw.core.parallel import run_all
from betondraw.core.placement import Building
from betondraw.core.project import Project
from betondraw.core.words import Words
from betondraw.members import kind_of, kinds_among
from betondraw.members.kind import Kind
from betondraw.schedule.marks import Detailed
from betondraw.schedule.variants import Variant, variants
from betondraw.sheets import labels, packing
from betondraw.sheets.context import NOTE_SCALE, Context
from betondraw.sheets.general_sheet import general_views
from betondraw.sheets.schedule_sheets import schedule_views
from betondraw.sheets.sheet import Port, Sheet, View
from betondraw.sheets.title_block import TitleBlock
from betondraw.sni.editions import EDITIONS

_MOST_NAMES = 4
_NOTE_WIDTH = 85.0


@dataclass(frozen=True)
class _Page:
    series: str
    title: str
    ports: Sequence[Port]

    @property
    def members(self) -> list[str]:
        return list(dict.fromkeys(name for port in self.ports for name in port.view.members))


def _title(page: _Page, named: bool) -> str:
    """A lone view gives the page its title. Otherwise the series does, with the members if the page is `named`."""
    if len(page.ports) == 1 and page.ports[0].view.title:
        return page.ports[0].view.title
    names = page.members if named else []
    listed = ", ".join(names) if len(names) <= _MOST_NAMES else f"{names[0]} – {names[-1]}"
    return f"{page.title} {listed}".strip()


def _pages(series: str, blocks: Sequence[packing.Block], context: Context, *, named: bool = False) -> list[_Page]:
    """The blocks packed onto pages. Pages with the same title are counted, as in "(2/3)"."""
    packed = [_Page(series, context.words(f"series.{series}"), ports) for ports in packing.pages(blocks, context.area)]
    titles = [_title(page, named) for page in packed]
    totals = Counter(titles)
    so_far: Counter[str] = Counter()
    pages = []
    for title, page in zip(titles, packed):
        so_far[title] += 1
        counted = f"{title} ({so_far[title]}/{totals[title]})" if totals[title] > 1 else title
        pages.append(_Page(series, counted, page.ports))
    return pages


def _loose(views: Sequence[View]) -> list[packing.Block]:
    """Views that need not stay together."""
    return [packing.Block(((view, (0.0, 0.0)),)) for view in views]


def _scale_text(page: _Page, words: Words) -> str:
    scales = sorted({port.view.scale for port in page.ports if port.view.measured})
    if not scales:
        return words("title.no-scale")
    if len(scales) > 2:
        return words("title.as-shown")
    return ", ".join(f"1:{scale}" for scale in scales)


def _sheet_number(prefix: str, index: int, total: int) -> str:
    digits = max(2, len(str(total)))
    return f"{prefix}{index + 1:0{digits}d}"


def _kinds_in_order(items: Sequence[Detailed]) -> list[Kind[Member]]:
    return sorted(kinds_among(item.member for item in items), key=lambda kind: kind.sheet_order)


def _views(item: Detailed, context: Context) -> list[packing.Block] | Fault:
    """A fault of ours in one member's views must not cost the others theirs."""
    try:
        return kind_of(item.member).views(item, context)
    except Exception as error:
        return Fault.of(error, "drawing", item.member.name)


def _not_drawn(fault: Fault, context: Context) -> list[packing.Block]:
    """A note that stands where the member's views would have."""
    text = context.words("sheet.not-drawn", name=fault.member, error=fault.error)
    note = labels.boxed(labels.paragraph(text, _NOTE_WIDTH, context.sizes.normal, layer="faults"), "faults")
    return _loose([View(note, NOTE_SCALE, False, (fault.member,))])


def _member_blocks(
    items: Sequence[Detailed], context: Context, drawn: Callable[[int, int], None], faults: list[Fault]
) -> dict[str, list[packing.Block]]:
    """The views of every member, by series. The members are drawn on all cores."""
    blocks: dict[str, list[packing.Block]] = {kind.plural: [] for kind in _kinds_in_order(items)}
    tasks = [partial(_views, item, context) for item in items]
    seconds = sum(item.member.effort for item in items)
    for item, views in zip(items, run_all(tasks, seconds, lambda done: drawn(done, len(items)))):
        if isinstance(views, Fault):
            faults.append(views)
            views = _not_drawn(views, context)
        blocks[kind_of(item.member).plural] += views
    return blocks


def _building_pages(
    building: Building, items: Sequence[Detailed], alike: Sequence[Variant], context: Context
) -> tuple[list[_Page], list[_Page]]:
    """The pages of plans, and those of joints."""
    from betondraw.building.views.joints import joint_views
    from betondraw.building.views.plans import plan_views
    from betondraw.building.views.tables import building_tables

    drawn_as = {name: variant.item.member.name for variant in alike for name in variant.members}
    plans = [*plan_views(building, items, drawn_as, context), *building_tables(building, items, alike, context)]
    plan_pages = _pages("plans", _loose(plans), context)
    joints = joint_views(building, items, drawn_as, context)
    return plan_pages, _pages("joints", _loose(joints), context)


def _schedule_pages(items: Sequence[Detailed], context: Context) -> tuple[list[_Page], list[View]]:
    """The schedule's pages, and any totals that would have a sheet to themselves, which go on the first one."""
    *parts, steel_totals = schedule_views(items, context)
    totals = [steel_totals]
    for kind in _kinds_in_order(items):
        totals += kind.totals(items, context)
    pages = _pages("schedule", _loose([*parts, *totals]), context)
    on_last_page = [port.view for port in pages[-1].ports]
    if not parts or not set(on_last_page) <= set(totals):
        return pages, []
    kept = [view for view in (*parts, *totals) if view not in on_last_page]
    return _pages("schedule", _loose(kept), context), on_last_page


def _general_pages(
    items: Sequence[Detailed], others: list[_Page], stray_totals: list[View], prefix: str, context: Context
) -> list[_Page]:
    """The first sheets. Their list of sheets includes themselves, so they are redrawn until their count settles."""
    general = [_Page("general", context.words("series.general"), ())]
    for _ in range(3):
        count_listed = len(general)
        pages = general + others
        entries = [(page.series, _sheet_number(prefix, k, len(pages)), page.title) for k, page in enumerate(pages)]
        general = _pages("general", _loose([*general_views(items, entries, context), *stray_totals]), context)
        if len(general) == count_listed:
            break
    return general


def _framed(pages: list[_Page], project: Project, failing: set[str], context: Context) -> list[Sheet]:
    """The pages with their numbers and title blocks. One that shows a `failing` member is stamped."""
    block = TitleBlock(project.heading, context)
    sheets = []
    for index, page in enumerate(pages):
        number = _sheet_number(project.heading.prefix, index, len(pages))
        fields = block.fields(number, len(pages), page.title, _scale_text(page, context.words))
        stamp = block.stamp() if failing.intersection(page.members) else None
        ports = tuple(page.ports)
        sheets.append(Sheet(page.series, number, page.title, project.style.size, ports, block.border, fields, stamp))
    return sheets


def draw_sheets(
    project: Project, items: Sequence[Detailed], drawn: Callable[[int, int], None], faults: list[Fault]
) -> list[Sheet]:
    """General sheets, plans, tables, members, joints and schedule. `drawn` is told how many of how many are done.

    A member that cannot be drawn gets a note on a stamped sheet, and its fault is added to `faults`.
    """
    context = Context(project.style, Words(project.language, project.style), EDITIONS[project.code])
    alike = variants(items, project.building)
    distinct = [variant.item for variant in alike]
    member_blocks = _member_blocks(distinct, context, drawn, faults)
    pages: list[_Page] = []
    joint_pages: list[_Page] = []
    if project.building:
        pages, joint_pages = _building_pages(project.building, items, alike, context)
    tables = [view for kind in _kinds_in_order(distinct) for view in kind.type_tables(distinct, context)]
    pages += _pages("tables", _loose(tables), context)
    for series, blocks in member_blocks.items():
        pages += _pages(series, blocks, context, named=True)
    schedule_pages, stray_totals = _schedule_pages(distinct, context)
    pages += joint_pages + schedule_pages
    general_pages = _general_pages(distinct, pages, stray_totals, project.heading.prefix, context)
    failing = {item.member.name for item in distinct if item.errors} | {fault.member for fault in faults}
    return _framed(general_pages + pages, project, failing, context)
