"""The table of beam types."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, partial

from betondraw.core.callouts import Bars
from betondraw.core.parallel import run_all
from betondraw.members.beam.model import Beam
from betondraw.members.beam.views import elevation
from betondraw.schedule.marks import Detailed
from betondraw.sheets import sections
from betondraw.sheets.context import Context
from betondraw.sheets.primitives import Drawing, text_width
from betondraw.sheets.sections import Cut
from betondraw.sheets.sheet import View
from betondraw.sheets.tables import PAD, Cell, Cells, Table
from betondraw.sheets.type_tables import HEADINGS_WIDTH, LEAST_CELL, chunks, table_scale, table_view

_BEAMS_A_TABLE = 60


@dataclass(frozen=True, eq=False)
class _BeamType:
    item: Detailed
    name: str
    positions: list[tuple[str, Cut, tuple[str, ...]]]


def _beam_facts(item: Detailed, cut: Cut, context: Context) -> tuple[str, ...]:
    notation, bars = context.style.notation, item.working(cut.at)
    top, side, bottom = (
        notation(Bars.of(b.bars.size for b in bars if b.bars.face == face)) for face in ("top", "", "bottom")
    )
    return (
        context.dimensions(cut.size),
        top,
        side,
        bottom,
        sections.tie_text(item.cage, cut.at, context),
        f"{item.member.cover:g}",
    )


def _beam_types(item: Detailed, beam: Beam, context: Context) -> Iterator[_BeamType]:
    """One for each span that differs."""
    words = context.words
    found: dict[object, tuple[list[tuple[str, Cut, tuple[str, ...]]], list[str]]] = {}
    for span in range(len(beam.spans)):
        stations, size = elevation.zone_stations(item, beam, span), beam.spans[span].section
        bare = {zone: Cut(at, size, [], None) for zone, at in stations.items()}
        cuts = {zone: (cut, _beam_facts(item, cut, context)) for zone, cut in bare.items()}
        if "left" in cuts and "right" in cuts and cuts["left"][1] == cuts["right"][1]:
            del cuts["right"]
        positions = [
            (words("table.midspan" if zone == "midspan" else "table.support"), *both) for zone, both in cuts.items()
        ]
        found.setdefault(tuple((name, facts) for name, _, facts in positions), (positions, []))[1].append(str(span + 1))
    for positions, spans in found.values():
        name = beam.name if len(found) == 1 else words("table.spans", name=beam.name, spans=", ".join(spans))
        yield _BeamType(item, name, positions)


def beam_tables(items: Sequence[Detailed], context: Context) -> list[View]:
    beams = [(item, item.member) for item in items if isinstance(item.member, Beam)]
    tasks = [partial(_beam_table, beams[k : k + _BEAMS_A_TABLE], context) for k in range(0, len(beams), _BEAMS_A_TABLE)]
    return [view for views in run_all(tasks, 0.001 * len(beams)) for view in views]


def _beam_table(beams: Sequence[tuple[Detailed, Beam]], context: Context) -> list[View]:
    types = [kind for item, beam in beams for kind in _beam_types(item, beam, context)]
    words, height = context.words, context.sizes.normal
    cuts = [cut for kind in types for _, cut, _ in kind.positions]
    scale = table_scale(cuts, context)
    drawn = {id(cut): sections.bare_section(k.item, cut, scale, context) for k in types for _, cut, _ in k.positions}

    @cache
    def widths(kind: _BeamType) -> list[float]:
        return [
            max(
                LEAST_CELL,
                drawn[id(cut)].box.width + 4 * PAD,
                *(text_width(t, height) + 2 * PAD for t in (name, *facts)),
            )
            for name, cut, facts in kind.positions
        ]

    views = []
    for chunk in chunks(types, lambda kind: sum(widths(kind)), context.area.width - HEADINGS_WIDTH):
        positions = [position for kind in chunk for position in kind.positions]
        body: list[Cells] = [
            [Cell(kind.name, len(kind.positions), wrap=sum(widths(kind)) - 2 * PAD) for kind in chunk],
            [name for name, _, _ in positions],
            [Drawing(drawn[id(cut)].items, drawn[id(cut)].box.grown(PAD)) for _, cut, _ in positions],
            *([Cell(fact, wrap=500) for fact in row] for row in zip(*(facts for _, _, facts in positions))),
        ]
        headings = ("type", "position", "section", "dimensions", "top", "side", "bottom", "stirrups", "cover")
        rows = [
            [Cell(words(f"table.{key}"), align="left", wrap=HEADINGS_WIDTH - 2 * PAD), *row]
            for key, row in zip(headings, body)
        ]
        table = Table(rows, height, [HEADINGS_WIDTH, *(width for kind in chunk for width in widths(kind))])
        views.append(table_view(table.drawing(), "table.beams", scale, [kind.item for kind in chunk], context))
    return views
