"""The first sheet: what is in the set, what it is made of, and the standard hooks and lengths."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import groupby

from betondraw.core.cage import LONGITUDINAL
from betondraw.core.callouts import BarSize
from betondraw.core.geometry.vectors import round_up
from betondraw.core.member import LengthMethod
from betondraw.schedule.marks import Detailed
from betondraw.sheets import labels
from betondraw.sheets.canvas import Canvas
from betondraw.sheets.context import NOTE_SCALE, Context
from betondraw.sheets.primitives import Circle, Drawing, Poly, Text
from betondraw.sheets.projection import thickened
from betondraw.sheets.sheet import View
from betondraw.sheets.sketches import beside, traced
from betondraw.sheets.tables import Cell, Cells, Table
from betondraw.sni import hooks, lengths, spacing

_MOST_LISTED = 20
_PAD = 2.1


def _width(context: Context) -> float:
    """Of one column of the sheet."""
    columns = max(1, int((context.area.width + 8) / 158))
    return (context.area.width + 8) / columns - 8


def _views(
    title: str, rows: Sequence[Cells], context: Context, note: str = "", picture: Drawing | None = None
) -> list[View]:
    sizes = context.sizes
    heading = [Cell(cell, wrap=22, height=sizes.small) if isinstance(cell, str) else cell for cell in rows[0]]
    table = Table([heading, *rows[1:]], sizes.normal, pad=_PAD).stretch(_width(context))
    parts = [part for part, _ in table.parts(context.area.height - 60)]
    if picture:
        parts[0] = labels.stacked([picture, parts[0]], 4.0, centred=True)
    if note:
        parts[-1] = labels.stacked([parts[-1], labels.paragraph(note, parts[-1].box.width, sizes.small)], 1.8)
    return [View(labels.headed(part, title, sizes), NOTE_SCALE, False) for part in parts]


def _sheet_list(entries: Sequence[tuple[str, str, str]], context: Context) -> list[View]:
    """`entries` are each sheet's series, number and title. A long set is listed by series."""
    words, wrap = context.words, _width(context) - 45
    lines = [(number, title) for _, number, title in entries]
    if len(entries) > _MOST_LISTED:
        series = [
            (name, [number for _, number, _ in group]) for name, group in groupby(entries, lambda entry: entry[0])
        ]
        lines = [(" – ".join(dict.fromkeys((own[0], own[-1]))), words(f"series.{name}")) for name, own in series]
    rows: list[Cells] = [[words("general.number"), words("general.sheet")]]
    rows += ([number, Cell(title, align="left", wrap=wrap)] for number, title in lines)
    table = Table(
        [[Cell(str(cell), height=context.sizes.small) for cell in rows[0]], *rows[1:]], context.sizes.normal, [22], _PAD
    )
    table.widths[1] = max(table.widths[1], _width(context) - table.widths[0])
    return [
        View(labels.headed(part, words("general.sheets"), context.sizes), NOTE_SCALE, False)
        for part, _ in table.parts(context.area.height - 10)
    ]


def _materials(items: Sequence[Detailed], context: Context) -> list[View]:
    words = context.words
    groups: dict[tuple[str, ...], list[str]] = {}
    for member in (item.member for item in items):
        fc = " / ".join(map(words.number, member.concrete_grades)) + (
            f" (K-{member.cube_grade:g})" if member.cube_grade else ""
        )
        figures = (f"{member.fy:g}", f"{member.fyt:g}", f"{member.cover:g}", f"{member.aggregate:g}")
        key = (words(f"kind.{member.kind}"), fc, *figures, member.system if member.system != "none" else "-")
        groups.setdefault(key, []).append(member.name)
    rows: list[Cells] = [
        [words(f"general.{key}") for key in ("members", "fc", "fy", "fyt", "cover", "aggregate", "system")]
    ]
    for (kind, *facts), names in groups.items():
        listed = ", ".join(names[:6]) + (f" +{len(names) - 6}" if len(names) > 6 else "")
        rows.append([Cell(f"{kind} {listed}", align="left", wrap=42), *(Cell(fact, wrap=26) for fact in facts)])
    cubes = any(item.member.cube_grade for item in items)
    return _views(words("general.materials"), rows, context, words("general.cube-note") if cubes else "")


def _notes(items: Sequence[Detailed], context: Context) -> list[View]:
    words, sizes = context.words, context.sizes
    statuses = Counter(status for item in items for status in {finding.status for finding in item.findings})
    unchecked = dict.fromkeys(
        words(f"rule.{f.rule}").lower() for i in items for f in i.findings if f.status == "unchecked"
    )
    letters = {"deformed": context.style.deformed, "plain": context.style.plain}
    texts = [
        words("general.code", code=context.edition.name),
        *(words(f"general.note-{k}", **letters) for k in range(1, 6)),
    ]
    if any(item.member.special for item in items):
        texts.append(words("general.seismic-steel", clause=context.edition.clause("20.2.2.5")))
    if unchecked:
        texts.append(words("general.unchecked", rules="; ".join(unchecked)))
    texts.append(words("general.verdict", members=len(items), errors=statuses["error"], warnings=statuses["warning"]))
    parts = [
        Drawing.of(
            [
                Text(f"{number}.", (0, -sizes.normal), sizes.normal),
                labels.paragraph(text, _width(context) - 11, sizes.normal).at(6, 0),
            ]
        )
        for number, text in enumerate(texts, 1)
    ]
    notes = labels.stacked(parts, 2.2)
    notes = Drawing(notes.items, notes.box._replace(right=notes.box.left + _width(context) - 5))
    return [View(labels.headed(labels.boxed(notes, "concrete", 2.5), words("general.notes"), sizes), NOTE_SCALE, False)]


def _hook(degrees: float, tail: float, words: str, name: str, context: Context) -> Drawing:
    sizes, canvas, radius, body = context.sizes, Canvas(context.sizes), 5.2, tail + 1
    points, bulges = traced([max(body, 16), tail], [degrees], [radius])
    centre = (points[1][0], radius)
    canvas.add(
        thickened(Poly(tuple(points), "bars", bulges=tuple(bulges)), 0.8), Circle(centre, radius - 0.8, "hidden")
    )
    canvas.add(Text("D", (centre[0], radius - sizes.normal / 2), sizes.normal, "centre"))
    canvas.label(beside(words, points[2], points[3], -1, sizes.small))
    return labels.stacked([canvas.finish(), labels.paragraph(name, 34, sizes.small, "centre")], 2.5, centred=True)


def _cranked_lap(context: Context) -> Drawing:
    sizes, words, canvas, end = context.sizes, context.words, Canvas(context.sizes), _width(context) - 4
    a, b, c, d = (end * share for share in (0.25, 0.33, 0.35, 0.7))
    canvas.add(
        thickened(Poly(((0, 0), (a, 0), (b, -2), (d, -2)), "bars"), 0.9),
        thickened(Poly(((c, 0), (end, 0)), "bars"), 0.9),
    )
    canvas.add(*(Poly(((x, 2), (x, 6)), "leaders") for x in (c, d)), Poly(((c, 5), (d, 5)), "leaders"))
    canvas.add(
        Text(words("sheet.lap"), ((c + d) / 2, 6), sizes.normal, "centre"),
        Text("1:6", ((a + b) / 2, -7), sizes.normal, "centre"),
    )
    return labels.stacked(
        [canvas.finish(), labels.paragraph(words("general.cranked-lap"), end, sizes.small, "centre")], 2.0, centred=True
    )


def _hooks(items: Sequence[Detailed], context: Context) -> list[View]:
    words, notation = context.words, context.style.notation
    used = {
        (bars.size, bars.role in LONGITUDINAL) for item in items for bars in item.cage.bars if bars.role != "spiral"
    }
    rows: list[Cells] = [
        [words(f"general.{key}") for key in ("size", "use", "mandrel", "tail-90", "tail-135", "tail-180")]
    ]
    for size, main in sorted(used, key=lambda one: (not one[1], one[0])):
        db = size.diameter
        mandrel = hooks.bar_bend_diameter(db) if main else hooks.tie_bend_diameter(db)
        tails = (
            "-" if main and turn == 135 else f"{(hooks.bar_tail if main else hooks.tie_tail)(db, turn):g}"
            for turn in (90, 135, 180)
        )
        rows.append([notation(size), words("general.main-bar" if main else "general.tie"), f"{mandrel:g}", *tails])
    kinds = (
        (90, 19.0, "12db", "bar"),
        (180, 9.0, "4db, min. 65", "bar"),
        (135, 12.0, "6db, min. 75", "tie"),
        (90, 12.0, "6db, min. 75", "tie"),
    )
    pictures = [
        _hook(turn, tail, text, words(f"general.{kind}-hook", angle=turn), context) for turn, tail, text, kind in kinds
    ]
    gap = max((_width(context) - 2 - sum(picture.box.width for picture in pictures)) / 3, 3.0)
    return _views(words("general.hooks"), rows, context, picture=labels.in_a_row(pictures, gap))


def _length_row(size: BarSize, fy: float, fc: float, method: LengthMethod, special: bool, context: Context) -> Cells:
    db, edition = size.diameter, context.edition
    bonds = [lengths.Bond(db, fy, fc, max(db, 50), db + spacing.gap_in_layer(db, 20), top) for top in (False, True)]
    figures = [
        length(bond, method, edition) for length in (lengths.development_length, lengths.lap_length) for bond in bonds
    ]
    figures += [lengths.hook_development_length(db, fy, fc, edition)]
    figures += [lengths.joint_hook_development_length(db, fy, fc)] * special
    return [
        context.style.notation(size),
        context.words.number(fc),
        f"{fy:g}",
        *(f"{round_up(value, 10):g}" for value in figures),
    ]


def _lengths(items: Sequence[Detailed], context: Context) -> list[View]:
    words, views = context.words, []
    special = any(item.member.special for item in items)
    keys = ("size", "fc", "fy", "ld", "ld-top", "lap", "lap-top", "ldh", *(["ldh-joint"] * special))
    for method in sorted({item.member.development for item in items}, reverse=True):
        own = (item for item in items if item.member.development == method)
        used = {
            (fc, b.size, b.fy)
            for item in own
            for fc in item.member.concrete_grades
            for b in item.cage.bars
            if b.role in LONGITUDINAL
        }
        rows = [_length_row(size, fy, fc, method, special, context) for fc, size, fy in sorted(used)]
        note = words(
            f"general.lengths-{method}",
            clause=context.edition.clause("25.4.2.2" if method == "simplified" else "25.4.2.3"),
        )
        views += _views(
            words("general.lengths"),
            [[words(f"general.{key}") for key in keys], *rows],
            context,
            note,
            _cranked_lap(context),
        )
    return views


def general_views(items: Sequence[Detailed], entries: Sequence[tuple[str, str, str]], context: Context) -> list[View]:
    return [
        *_sheet_list(entries, context),
        *_notes(items, context),
        *_hooks(items, context),
        *_materials(items, context),
        *_lengths(items, context),
    ]
