"""What a post-tensioning crew works from: the ordinates, the stressing record, and the quantities."""

from __future__ import annotations

import math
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

_STEP = 1000.0  # mm between ordinates
_NEAREST = 150.0  # mm: an even ordinate is left out if it is nearer than this to a point that sets the curve
_COLUMN = 10.5  # mm of paper
_HEADINGS = 34.0  # mm of paper


def _view(title: str, table: Drawing, notes: Sequence[str], context: Context) -> View:
    width = max(table.box.width, 80)
    parts = [table, *(labels.paragraph(note, width, context.sizes.small) for note in notes)]
    return View(labels.headed(labels.stacked(parts, 1.8), title, context.sizes), NOTE_SCALE, False)


def ordinate_places(beam: Beam, span: int) -> list[float]:
    """Every metre from the span's left end, or half metre in a short one, and the points that set the curve."""
    start = beam.centres[span]
    end = beam.centres[span + 1]
    controls = control_points(beam)
    low = controls[0] if span == 0 else start  # the end spans run to the anchorages
    high = controls[-1] if span == len(beam.spans) - 1 else end
    fixed = [x for x in {*controls, start, end} if low <= x <= high]
    step = _STEP if end - start > 8 * _STEP else _STEP / 2
    even = np.arange(start, end + 1, step).tolist()
    between = [x for x in even if low < x < high and all(abs(x - at) >= _NEAREST for at in fixed)]
    return sorted([*fixed, *between])


def _origin_note(beam: Beam, span: int, context: Context) -> str:
    """Says from where x is measured: the grid line at the span's left end, or a cantilever's tip."""
    origin = "tip" if beam.supports[span].kind == "free" else "grid"
    number = sum(support.kind != "free" for support in beam.supports[: span + 1])
    return context.words(f"tendon.from-{origin}", grid=beam.grid[span] if beam.grid else str(number))


def _ordinates(item: Detailed, beam: Beam, span: int, context: Context) -> Iterator[View]:
    """The height of each duct above the soffit, in as many tables as the sheet's width calls for."""
    words = context.words
    title = words("tendon.ordinates", name=beam.name)
    if len(beam.spans) > 1:
        title += f", {words('place.span', number=span + 1).upper()}"
    places = ordinate_places(beam, span)
    most_columns = int((context.area.width - _HEADINGS) / _COLUMN)
    for part in np.array_split(np.array(places), math.ceil(len(places) / most_columns)):
        rows: list[Cells] = [[Cell("x", align="left"), *(f"{x - beam.centres[span]:.0f}" for x in part)]]
        for duct in item.cage.ducts:
            centres = duct.curve.levels(part) - beam.soffit(span)
            for key, heights in (("centre", centres), ("underside", centres - duct.radius)):
                name = Cell(words(f"tendon.{key}", name=duct.tendon.name), align="left")
                rows.append([name, *(str(round(height)) for height in heights.tolist())])
        yield _view(title, Table(rows, context.sizes.small).drawing(), [_origin_note(beam, span, context)], context)


def _stressing(item: Detailed, beam: Beam, context: Context) -> View:
    words = context.words
    given = prestress_of(beam)
    headings = ("name", "strands", "duct", "offset", "force", "jack", "elongation", "duct-length", "cut")
    rows: list[Cells] = [[Cell(words(f"tendon.{key}"), wrap=17) for key in headings]]
    for duct, pull in zip(item.cage.ducts, prestressed(beam, context.edition).pulls):
        tendon = duct.tendon
        rows.append(
            [
                tendon.name,
                f"{tendon.strands} × Ø{words.number(tendon.strand)}",
                f"Ø{tendon.duct:g}",
                f"{duct.y:+g}" if duct.y else "0",
                f"{tendon.force / 1e3:.0f}",
                words(f"tendon.{tendon.jack}"),
                f"{pull.elongation:.0f}",
                f"{duct.length:.0f}",
                f"{duct.strand_length:.0f}",
            ]
        )
    kind = "low-relaxation" if low_relaxation(given.fpu, given.fpy) else "stress-relieved"
    steel = words("tendon.steel", kind=words(f"tendon.{kind}"), fpu=given.fpu)
    bond = words("tendon.grouted" if given.bonded else "tendon.unbonded")
    notes = [
        f"{steel} {bond}",
        words("tendon.when", fci=given.fci),
        words("tendon.assumed", mu=given.friction, wobble=given.wobble * 1000, slip=given.anchor_set, ep=given.modulus),
        words("tendon.supplier"),
    ]
    table = Table(rows, context.sizes.small).stretch(125).drawing()
    return _view(words("tendon.stressing", name=beam.name), table, notes, context)


def panels(item: Detailed, context: Context) -> list[View]:
    """A prestressed beam's ordinates, span by span, and its stressing record. Other members have none."""
    beam = item.member
    if not item.cage.ducts or not isinstance(beam, Beam):
        return []
    ordinates = [view for span in range(len(beam.spans)) for view in _ordinates(item, beam, span, context)]
    return [*ordinates, _stressing(item, beam, context)]


def quantities(items: Sequence[Detailed], context: Context) -> list[View]:
    """Strand, duct, anchorages and grout for the whole project, with their totals."""
    words = context.words
    listed = tendon_rows(item.cage for item in items)
    if not listed:
        return []
    keys = ("member", "name", "members", "strands", "cut", "duct", "plate")
    summed = {"mass": ".1f", "duct-metres": ".1f", "live-ends": ".0f", "dead-ends": ".0f", "grout": ".0f"}
    rows: list[Cells] = [[Cell(words(f"tendon.{key}"), wrap=15) for key in (*keys, *summed)]]
    amounts = np.array([[row.mass, row.duct_metres, row.live_ends, row.dead_ends, row.grout] for row in listed])

    def figures(values: Sequence[float]) -> list[Cell]:
        return [Cell(words.number(value, spec), align="right") for value, spec in zip(values, summed.values())]

    for row, amount in zip(listed, amounts.tolist()):
        tendon = row.duct.tendon
        sizes = (
            f"{tendon.strands} × Ø{words.number(tendon.strand)}",
            f"{row.duct.strand_length:.0f}",
            f"Ø{tendon.duct:g}",
        )
        rows.append(
            [row.member.name, tendon.name, str(row.member.count), *sizes, f"{tendon.plate:g}", *figures(amount)]
        )
    rows.append([Cell(words("site.total"), len(keys), "left"), *figures(amounts.sum(axis=0).tolist())])
    parts = Table(rows, context.sizes.small).parts(context.area.height - 30)
    return [_view(words("tendon.quantities").upper(), part, [words("tendon.lengths")], context) for part, _ in parts]
