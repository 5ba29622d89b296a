"""The table of beam types."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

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
_HEADINGS = ("type", "position", "section", "dimensions", "top", "side", "bottom", "stirrups", "cover")


class _Position(NamedTuple):
    """One column of the table: a support or a midspan. `facts` are its cells under the section."""

    name: str
    cut: Cut
    facts: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class _BeamType:
    item: Detailed
    name: str
    positions: list[_Position]


def _facts(item: Detailed, cut: Cut, context: Context) -> tuple[str, ...]:
    """In the order of the headings, from "dimensions" on."""
    working = item.working(cut.at)

    def bars_in(face: str) -> str:
        return context.style.notation(Bars.of(bar.bars.size for bar in working if bar.bars.face == face))

    return (
        context.dimensions(cut.size),
        bars_in("top"),
        bars_in(""),
        bars_in("bottom"),
        sections.tie_text(item.cage, cut.at, context),
        f"{item.member.cover:g}",
    )


def _positions(item: Detailed, beam: Beam, span: int, context: Context) -> list[_Position]:
    """The right support is left out where it is like the left."""
    by_zone = {}
    for zone, at in elevation.zone_stations(item, beam, span).items():
        name = context.words("table.midspan" if zone == "midspan" else "table.support")
        cut = Cut(at, beam.spans[span].section, [], None)
        by_zone[zone] = _Position(name, cut, _facts(item, cut, context))
    if "left" in by_zone and "right" in by_zone and by_zone["left"].facts == by_zone["right"].facts:
        del by_zone["right"]
    return list(by_zone.values())


def _beam_types(item: Detailed, beam: Beam, context: Context) -> Iterator[_BeamType]:
    """One for each span that differs."""
    alike: dict[object, tuple[list[_Position], list[str]]] = {}
    for span in range(len(beam.spans)):
        positions = _positions(item, beam, span, context)
        look = tuple((position.name, position.facts) for position in positions)
        _, spans = alike.setdefault(look, (positions, []))
        spans.append(str(span + 1))
    for positions, spans in alike.values():
        name = beam.name if len(alike) == 1 else context.words("table.spans", name=beam.name, spans=", ".join(spans))
        yield _BeamType(item, name, positions)


def _width(position: _Position, section: Drawing, height: float) -> float:
    texts = (position.name, *position.facts)
    return max(LEAST_CELL, section.box.width + 4 * PAD, *(text_width(text, height) + 2 * PAD for text in texts))


def _table(
    types: Sequence[_BeamType],
    drawn: dict[_BeamType, list[Drawing]],
    widths: dict[_BeamType, list[float]],
    context: Context,
) -> Table:
    positions = [position for kind in types for position in kind.positions]
    body: list[Cells] = [
        [Cell(kind.name, len(kind.positions), wrap=sum(widths[kind]) - 2 * PAD) for kind in types],
        [position.name for position in positions],
        [Drawing(section.items, section.box.grown(PAD)) for kind in types for section in drawn[kind]],
    ]
    for facts in zip(*(position.facts for position in positions)):
        body.append([Cell(fact, wrap=500) for fact in facts])
    rows = []
    for key, cells in zip(_HEADINGS, body):
        heading = Cell(context.words(f"table.{key}"), align="left", wrap=HEADINGS_WIDTH - 2 * PAD)
        rows.append([heading, *cells])
    return Table(rows, context.sizes.normal, [HEADINGS_WIDTH, *(width for kind in types for width in widths[kind])])


def _tables_at_one_scale(beams: Sequence[tuple[Detailed, Beam]], context: Context) -> list[View]:
    types = [kind for item, beam in beams for kind in _beam_types(item, beam, context)]
    scale = table_scale([position.cut for kind in types for position in kind.positions], context)
    drawn = {}
    widths = {}
    for kind in types:
        drawn[kind] = [sections.bare_section(kind.item, position.cut, scale, context) for position in kind.positions]
        widths[kind] = [
            _width(position, section, context.sizes.normal) for position, section in zip(kind.positions, drawn[kind])
        ]
    views = []
    for chunk in chunks(types, lambda kind: sum(widths[kind]), context.area.width - HEADINGS_WIDTH):
        table = _table(chunk, drawn, widths, context)
        views.append(table_view(table.drawing(), "table.beams", scale, [kind.item for kind in chunk], context))
    return views


def beam_tables(items: Sequence[Detailed], context: Context) -> list[View]:
    """The beams among `items`, in tables as wide as a sheet. Batches of them are drawn on separate cores."""
    beams = [(item, item.member) for item in items if isinstance(item.member, Beam)]
    batches = [beams[first : first + _BEAMS_A_TABLE] for first in range(0, len(beams), _BEAMS_A_TABLE)]
    tasks = [partial(_tables_at_one_scale, batch, context) for batch in batches]
    return [view for views in run_all(tasks, 0.001 * len(beams)) for view in views]
