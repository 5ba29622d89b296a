"""The small views that go with every member: its ties taken apart, its bar list and its faults."""

from __future__ import annotations

import math
from collections.abc import Sequence

from betondraw.core.cage import TIES
from betondraw.core.findings import Finding
from betondraw.schedule.marks import Detailed
from betondraw.schedule.table import couplers_by_size
from betondraw.sheets import labels
from betondraw.sheets.context import NOTE_SCALE, Context
from betondraw.sheets.primitives import Drawing, Text
from betondraw.sheets.sheet import View
from betondraw.sheets.sketches import sketch
from betondraw.sheets.tables import Cell, Cells, Table

_MOST_REASONS = 8
_FAULT_WIDTH = 85.0
_NOTE_WIDTH = 60.0
_TIE_ROW = 135.0
_FOR_THE_SITE = ("couplers", "hook-contact", "hook-direction")


def tie_views(item: Detailed, scale: int, context: Context) -> list[View]:
    """Hoops and crossties, each by itself."""
    sizes, words = context.sizes, context.words
    rows: list[list[Drawing]] = [[]]
    for row in item.rows:
        if row.role in (*TIES, "spiral", "bursting"):
            mark = row.mark
            name = Drawing.of(
                labels.callout([mark.name], words("sheet.count", count=row.each, size=mark.size), (0, 0), sizes)
            )
            length = Drawing.of([Text(words("sheet.length", length=mark.cut_length), (0, 0), sizes.small)])
            part = labels.stacked([sketch(mark, "ties", context, scale), name, length], 1.5, centred=True)
            if rows[-1] and sum(one.box.width + 5 for one in rows[-1]) + part.box.width > _TIE_ROW:
                rows.append([])
            rows[-1].append(part)
    true = all(row.mark.shape.form == "bent" for row in item.rows)
    title, under = words("sheet.tie-set"), words("sheet.scale", scale=scale) if true else words("sheet.no-scale")
    return [
        View(labels.titled(labels.in_a_row(row, 5.0), title, under, sizes.normal, sizes), scale, true)
        for row in rows
        if row
    ]


def bar_list(item: Detailed, context: Context) -> list[View]:
    words, member = context.words, item.member
    rows: list[Cells] = [[words(f"list.{key}") for key in ("mark", "size", "length", "count", "mass")]]
    for row in item.rows:
        figures = (str(row.mark.cut_length), str(row.each), words.number(row.each * row.mark.mass, ".1f"))
        rows.append(
            [row.mark.name, words.style.notation(row.mark.size), *(Cell(text, align="right") for text in figures)]
        )
    for size, count in couplers_by_size([item.cage]).items():
        rows.append(
            [Cell(words("list.couplers", size=size), 3, "left"), Cell(str(count // member.count), align="right"), ""]
        )
    mass = sum(row.each * row.mark.mass for row in item.rows)
    rows.append([Cell(words("list.one-member"), 4, "left"), Cell(words.number(mass, ".1f"), align="right")])
    table, room = Table(rows, context.sizes.small), context.area.height - 20
    count = math.ceil(sum(table.heights) / min(room, 160))
    parts = table.parts(min(room, sum(table.heights) / count + 2 * max(table.heights)))
    return [
        View(labels.headed(part, words("list.title", name=member.name), context.sizes), NOTE_SCALE, False)
        for part, _ in parts
    ]


def site_notes(item: Detailed, context: Context) -> list[View]:
    """What the checks have to tell a fixer."""
    told = {
        (f.rule, f.remark.key): f for f in item.findings if f.rule in _FOR_THE_SITE and f.remark and f.status != "error"
    }
    texts = [context.words.say(finding.remark) for finding in told.values() if finding.remark]
    if not texts:
        return []
    notes = labels.stacked([labels.paragraph(text, _NOTE_WIDTH, context.sizes.small) for text in texts], 2.0)
    return [View(labels.headed(labels.boxed(notes), context.words("sheet.notes"), context.sizes), NOTE_SCALE, False)]


def numbered_faults(item: Detailed) -> list[tuple[int, Finding]]:
    """Errors under one rule and clause share a number."""
    numbers: dict[tuple[str, str], int] = {}
    return [(numbers.setdefault((f.rule, f.clause), len(numbers) + 1), f) for f in item.errors]


def fault_views(faults: Sequence[tuple[int, Finding]], context: Context) -> list[View]:
    words, height = context.words, context.sizes.small
    firsts = dict(reversed(faults))
    parts = []
    for number, finding in sorted(firsts.items())[:_MOST_REASONS]:
        clause = context.edition.clause(finding.clause)
        text = words("sheet.fault", number=number, where=finding.where, message=words.message(finding))
        parts.append(labels.paragraph(f"{text} [{clause}]" if clause else text, _FAULT_WIDTH, height, layer="faults"))
    if len(firsts) > _MOST_REASONS:
        more = words("sheet.more-faults", count=len(firsts) - _MOST_REASONS)
        parts.append(labels.paragraph(more, _FAULT_WIDTH, height, layer="faults"))
    if not parts:
        return []
    title = labels.paragraph(words("sheet.faults"), _FAULT_WIDTH, context.sizes.normal, layer="faults")
    return [View(labels.boxed(labels.stacked([title, *parts], 2.0), "faults"), NOTE_SCALE, False)]


def member_caption(item: Detailed, scale: int, context: Context) -> str:
    member, words = item.member, context.words
    system = [] if member.system == "none" else [member.system]
    facts = words(
        "sheet.member-facts", count=member.count, fc=member.fc, fy=member.fy, fyt=member.fyt, cover=member.cover
    )
    return " · ".join([words("sheet.scale", scale=scale), *system, facts])
