"""A building's tables: where each drawn member stands, and the quantities of each storey."""

from __future__ import annotations

from collections.abc import Sequence

from betondraw.building.views.plans import place_list
from betondraw.core.placement import Building
from betondraw.schedule.marks import Detailed
from betondraw.schedule.quantities import by_level
from betondraw.schedule.variants import Variant
from betondraw.sheets import labels
from betondraw.sheets.context import NOTE_SCALE, Context
from betondraw.sheets.primitives import LINE_PITCH, Drawing, Text, text_width
from betondraw.sheets.sheet import View
from betondraw.sheets.tables import Cell, Cells, Table

_WIDTH, _PLACES = 150.0, 92.0


def _views(title: str, rows: Sequence[Cells], members: tuple[str, ...], context: Context) -> list[View]:
    parts = Table(rows, context.sizes.normal).stretch(_WIDTH).parts(context.area.height - 8)
    return [View(labels.headed(part, title, context.sizes), NOTE_SCALE, False, members) for part, _ in parts]


def _names(names: Sequence[str], height: float) -> Drawing:
    """As the schedule has them, none broken across lines."""
    lines: list[str] = []
    for name in names:
        if lines and text_width(f"{lines[-1]}; {name}", height) <= _PLACES:
            lines[-1] += f"; {name}"
        else:
            lines.append(name)
    return Drawing.of(Text(words, (0, -k * LINE_PITCH * height), height) for k, words in enumerate(lines))


def building_tables(
    building: Building, items: Sequence[Detailed], variants: Sequence[Variant], context: Context
) -> list[View]:
    words, small = context.words, context.sizes.small
    placed = [variant for variant in variants if variant.members[0] in building.placements]
    members = tuple(variant.item.member.name for variant in placed)
    rows: list[Cells] = [[Cell(words(f"building.{key}"), height=small) for key in ("drawn-as", "count", "places")]]
    for variant in placed:
        member = variant.item.member
        name = Cell(f"{words(f'kind.{member.kind}')} {member.name}", align="left", wrap=36)
        own = [building.placements[name] for name in variant.members]
        places = Cell(
            place_list(((at.place, at.level) for at in own), building), align="left", wrap=_PLACES, height=small
        )
        if not own[0].framed:
            places = Cell(_names(variant.members, small), align="left")
        rows.append([name, str(member.count), places])
    totals = by_level(items, building)
    totals[words("recap.total")] = (sum(v for v, _ in totals.values()), sum(kg for _, kg in totals.values()))
    quantities: list[Cells] = [
        [Cell(words(f"building.{key}"), height=small) for key in ("level", "concrete", "steel", "ratio")]
    ]
    for level, (volume, mass) in totals.items():
        figures = (
            words.number(volume, ".2f"),
            words.number(mass, ".1f"),
            words.number(mass / volume, ".0f") if volume else "-",
        )
        quantities.append([Cell(level, align="left"), *(Cell(figure, align="right") for figure in figures)])
    return [
        *_views(words("building.members"), rows, members, context),
        *_views(words("building.quantities"), quantities, members, context),
    ]
