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

_WIDTH = 150.0  # mm of paper across a table
_PLACES = 92.0  # and across its column of places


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


def _headings(keys: Sequence[str], context: Context) -> Cells:
    return [Cell(context.words(f"building.{key}"), height=context.sizes.small) for key in keys]


def _member_row(variant: Variant, building: Building, context: Context) -> Cells:
    member = variant.item.member
    height = context.sizes.small
    name = Cell(f"{context.words(f'kind.{member.kind}')} {member.name}", align="left", wrap=36)
    placements = [building.placements[name] for name in variant.members]
    if placements[0].framed:
        text = place_list(((at.place, at.level) for at in placements), building)
        places = Cell(text, align="left", wrap=_PLACES, height=height)
    else:
        places = Cell(_names(variant.members, height), align="left")
    return [name, str(member.count), places]


def _quantity_rows(building: Building, items: Sequence[Detailed], context: Context) -> list[Cells]:
    """Concrete in m³, steel in kg and their ratio, for each level and in all."""
    words = context.words
    totals = by_level(items, building)
    all_concrete = sum(volume for volume, _ in totals.values())
    all_steel = sum(mass for _, mass in totals.values())
    totals[words("recap.total")] = (all_concrete, all_steel)
    rows = [_headings(("level", "concrete", "steel", "ratio"), context)]
    for level, (volume, mass) in totals.items():
        ratio = words.number(mass / volume, ".0f") if volume else "-"
        figures = (words.number(volume, ".2f"), words.number(mass, ".1f"), ratio)
        rows.append([Cell(level, align="left"), *(Cell(figure, align="right") for figure in figures)])
    return rows


def building_tables(
    building: Building, items: Sequence[Detailed], variants: Sequence[Variant], context: Context
) -> list[View]:
    """Both tables, in parts that each fit a sheet. Members that are not in the building are left out."""
    placed = [variant for variant in variants if variant.members[0] in building.placements]
    members = tuple(variant.item.member.name for variant in placed)
    rows = [_headings(("drawn-as", "count", "places"), context)]
    rows += [_member_row(variant, building, context) for variant in placed]
    return [
        *_views(context.words("building.members"), rows, members, context),
        *_views(context.words("building.quantities"), _quantity_rows(building, items, context), members, context),
    ]
