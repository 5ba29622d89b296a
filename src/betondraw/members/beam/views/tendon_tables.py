"""What a post-tensioning crew works from: the ordinates, the stressing record, and the quantities."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from betondraw.members.beam.model import Beam
from betondraw.members.beam.strength.prestress import prestressed
from betondraw.members.beam.strength.tendon_curves import control_points, prestress_of
from betondraw.schedule.marks import Detailed
from betondraw.schedule.tendons import tendon_rows
from betondraw.sheets import labels
from betondraw.sheets.context import NOTE_SCALE, Context
from betondraw.sheets.primitives import Drawing
from betondraw.sheets.sheet import View
from betondraw.sheets.tables import Cell, Cells, Table
from betondraw.sni.prestress import low_relaxation

_STEP, _NEAREST = 1000.0, 150.0
_COLUMN, _HEADINGS = 10.5, 34.0


def _view(title: str, table: Drawing, notes: Sequence[str], context: Context) -> View:
    width = max(table.box.width, 80)
    parts = [table, *(labels.paragraph(note, width, context.sizes.small) for note in notes)]
    return View(labels.headed(labels.stacked(parts, 1.8), title, context.sizes), NOTE_SCALE, False)


def ordinate_places(beam: Beam, span: int) -> list[float]:
    """Every metre from the span's left end, or half metre in a short one, and the points that set the curve."""
    start, end, fixed = beam.centres[span], beam.centres[span + 1], control_points(beam)
    low, high = fixed[0] if span == 0 else start, fixed[-1] if span == len(beam.spans) - 1 else end
    fixed = [x for x in {*fixed, start, end} if low <= x <= high]
    even = np.arange(start, end + 1, _STEP / (1 if end - start > 8 * _STEP else 2)).tolist()
    return sorted([*fixed, *(x for x in even if low < x < high and all(abs(x - at) >= _NEAREST for at in fixed))])


def _ordinates(item: Detailed, beam: Beam, context: Context) -> Iterator[View]:
    words, most = context.words, int((context.area.width - _HEADINGS) / _COLUMN)
    for span in range(len(beam.spans)):
        places, title = ordinate_places(beam, span), words("tendon.ordinates", name=beam.name)
        title += f", {words('place.span', number=span + 1).upper()}" * (len(beam.spans) > 1)
        origin = "tip" if beam.supports[span].kind == "free" else "grid"
        held = sum(support.kind != "free" for support in beam.supports[: span + 1])
        note = words(f"tendon.from-{origin}", grid=beam.grid[span] if beam.grid else str(held))
        for part in np.array_split(np.array(places), -(-len(places) // most)):
            rows: list[Cells] = [[Cell("x", align="left"), *(f"{x - beam.centres[span]:.0f}" for x in part)]]
            for duct in item.cage.ducts:
                heights = duct.curve.levels(part) - beam.soffit(span)
                for key, values in (("centre", heights), ("underside", heights - duct.radius)):
                    name = Cell(words(f"tendon.{key}", name=duct.tendon.name), align="left")
                    rows.append([name, *(str(round(value)) for value in values.tolist())])
            yield _view(title, Table(rows, context.sizes.small).drawing(), [note], context)


def _stressing(item: Detailed, beam: Beam, context: Context) -> View:
    words, given = context.words, prestress_of(beam)
    keys = ("name", "strands", "duct", "offset", "force", "jack", "elongation", "duct-length", "cut")
    rows: list[Cells] = [[Cell(words(f"tendon.{key}"), wrap=17) for key in keys]]
    for duct, pull in zip(item.cage.ducts, prestressed(beam, context.edition).pulls):
        tendon = duct.tendon
        strands = f"{tendon.strands} × Ø{words.number(tendon.strand)}"
        figures = (f"{value:.0f}" for value in (pull.elongation, duct.length, duct.strand_length))
        sizes = (f"Ø{tendon.duct:g}", f"{duct.y:+g}" if duct.y else "0", f"{tendon.force / 1e3:.0f}")
        rows.append([tendon.name, strands, *sizes, words(f"tendon.{tendon.jack}"), *figures])
    kind = "low-relaxation" if low_relaxation(given.fpu, given.fpy) else "stress-relieved"
    notes = [
        words("tendon.steel", kind=words(f"tendon.{kind}"), fpu=given.fpu)
        + " "
        + words("tendon.grouted" if given.bonded else "tendon.unbonded"),
        words("tendon.when", fci=given.fci),
        words("tendon.assumed", mu=given.friction, wobble=given.wobble * 1000, slip=given.anchor_set, ep=given.modulus),
        words("tendon.supplier"),
    ]
    return _view(
        words("tendon.stressing", name=beam.name),
        Table(rows, context.sizes.small).stretch(125).drawing(),
        notes,
        context,
    )


def panels(item: Detailed, context: Context) -> list[View]:
    beam = item.member
    if not item.cage.ducts or not isinstance(beam, Beam):
        return []
    return [*_ordinates(item, beam, context), _stressing(item, beam, context)]


def quantities(items: Sequence[Detailed], context: Context) -> list[View]:
    words, listed = context.words, tendon_rows(item.cage for item in items)
    if not listed:
        return []
    keys = ("member", "name", "members", "strands", "cut", "duct", "plate")
    summed = {"mass": ".1f", "duct-metres": ".1f", "live-ends": ".0f", "dead-ends": ".0f", "grout": ".0f"}
    rows: list[Cells] = [[Cell(words(f"tendon.{key}"), wrap=15) for key in (*keys, *summed)]]
    amounts = np.array([[getattr(row, key.replace("-", "_")) for key in summed] for row in listed])

    def figures(values: Sequence[float]) -> list[Cell]:
        return [Cell(words.number(value, spec), align="right") for value, spec in zip(values, summed.values())]

    for row, own in zip(listed, amounts.tolist()):
        tendon = row.duct.tendon
        sizes = (
            f"{tendon.strands} × Ø{words.number(tendon.strand)}",
            f"{row.duct.strand_length:.0f}",
            f"Ø{tendon.duct:g}",
        )
        rows.append([row.member.name, tendon.name, str(row.member.count), *sizes, f"{tendon.plate:g}", *figures(own)])
    rows.append([Cell(words("site.total"), len(keys), "left"), *figures(amounts.sum(axis=0).tolist())])
    parts = Table(rows, context.sizes.small).parts(context.area.height - 30)
    return [_view(words("tendon.quantities").upper(), part, [words("tendon.lengths")], context) for part, _ in parts]
