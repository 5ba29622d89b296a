"""A DXF file: views at 1:1 in model space, and a paper-space layout for each sheet."""

from __future__ import annotations

import io
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import ezdxf
from ezdxf.filemanagement import new
from ezdxf.layouts.base import BaseLayout

from betondraw.core.geometry.vectors import Point
from betondraw.core.style import Style
from betondraw.export.dxf.entities import Plotter, Space
from betondraw.export.dxf.tables import define_dimension_styles, define_dots, define_style
from betondraw.export.names import sheet_name
from betondraw.sheets.primitives import Box
from betondraw.sheets.sheet import Sheet

_TITLE_BLOCK = "TITLE-BLOCK"
_MILLIMETRES = 4
_HAS_ATTRIBUTES = 2
_PORT_MARGIN = 1.0
_MODEL_GAP = 15.0  # between views in model space, as mm on paper
_ROWS = 12  # sheets in one column of model space
_STAND_IN = re.compile(r"^  0\nPOINT\n  5\n(\w+)\n(?:(?!  0\n).*\n.*\n)*", re.MULTILINE)


@contextmanager
def _same_bytes() -> Iterator[None]:
    """Keeps the clock and random identifiers out of the file."""
    options = ezdxf.options  # type: ignore[attr-defined]
    before = options.write_fixed_meta_data_for_testing
    options.write_fixed_meta_data_for_testing = True
    try:
        yield
    finally:
        options.write_fixed_meta_data_for_testing = before


def _gap(sheet: Sheet) -> float:
    return _MODEL_GAP * max(port.view.scale for port in sheet.ports)


class _File:
    """ezdxf makes the document, in which a point stands in for each space's entities until it is written."""

    def __init__(self, style: Style) -> None:
        self.doc = new("R2010", units=_MILLIMETRES)
        self.style = style
        define_style(self.doc, style)
        self.plotter = Plotter(style, self.doc.block_records.head.dxf.handle)
        self._spaces: dict[str, Space] = {}
        self.model = self.space(self.doc.modelspace())

    def space(self, layout: BaseLayout) -> Space:
        space = Space(layout.block_record_handle, layout.is_any_paperspace)
        self._spaces[layout.add_point((0, 0)).dxf.handle] = space
        return space

    def add_sheet(self, sheet: Sheet, corner: Point) -> list[Box]:
        """Its views go into model space in a row, to the right of and under `corner`. Gives where they lie."""
        plotter = self.plotter
        layout = self.doc.layouts.new(sheet_name(sheet))
        gap = _gap(sheet)
        layout.page_setup(sheet.size, (0, 0, 0, 0), "mm", name=f"ISO_full_bleed_{self.style.paper}")
        main = layout.main_viewport()
        if main:
            main.dxf.layer = self.style.layers["viewport"].name
        paper = self.space(layout)
        boxes: list[Box] = []
        plotter.insert(paper, _TITLE_BLOCK, sheet.fields)
        if sheet.stamp:
            plotter.plot(paper, sheet.stamp)
        for number, port in enumerate(sheet.ports, 2):
            scale = port.view.scale
            on_paper = port.view.drawing.box
            left = (boxes[-1].right if boxes else corner[0]) + gap
            x = round(left - on_paper.left * scale, -1)
            y = round(corner[1] - on_paper.top * scale, -1)
            plotter.plot(self.model, port.view.drawing, scale, (x, y))
            boxes.append(Box(*(side * scale for side in on_paper)).moved(x, y))
            plotter.viewport(paper, number, port.placed.box.grown(_PORT_MARGIN), boxes[-1].centre, scale)
        return boxes

    def text(self) -> str:
        doc = self.doc
        plotter = self.plotter
        stream = io.StringIO()
        define_dots(doc, plotter.dots)
        define_dimension_styles(doc, plotter.dimension_styles)
        doc.entitydb.handles.reset(f"{next(plotter.handles):X}")
        doc.classes.add_required_classes(doc.dxfversion)
        doc.classes.classes = type(doc.classes.classes)(sorted(doc.classes.classes.items()))  # else in a set's order
        doc.write(stream)
        text = stream.getvalue()
        records_end = text.index("  0\nENDTAB\n", text.index("  0\nTABLE\n  2\nBLOCK_RECORD\n"))
        blocks_end = text.index("  0\nENDSEC\n", text.index("  0\nSECTION\n  2\nBLOCKS\n"))
        blocks = self._with_entities(text[records_end:blocks_end])
        rest = self._with_entities(text[blocks_end:])
        return "".join([text[:records_end], *plotter.records, blocks, *plotter.blocks, rest])

    def _with_entities(self, text: str) -> str:
        """Each point that stands in for a space gives way to that space's entities."""
        return _STAND_IN.sub(lambda point: "".join(self._spaces[point[1]].tags), text)


@_same_bytes()
def dxf_text(sheets: Sequence[Sheet], style: Style) -> str:
    """The whole file. In model space, each sheet's views lie in a row, and the rows in columns."""
    file = _File(style)
    doc = file.doc
    boxes: list[Box] = []
    title_block = file.space(doc.blocks.new(_TITLE_BLOCK, dxfattribs={"flags": _HAS_ATTRIBUTES}))
    file.plotter.plot(title_block, sheets[0].border)
    file.plotter.define_attributes(title_block, sheets[0].fields)
    left = top = 0.0
    for number, sheet in enumerate(sheets):
        if number % _ROWS == 0:
            left = Box.around(boxes).right + 2 * _gap(sheet)
            top = 0.0
        row = file.add_sheet(sheet, (left, top))
        boxes += row
        top = Box.around(row).bottom - 2 * _gap(sheet)
    doc.layouts.set_active_layout(sheet_name(sheets[0]))
    doc.layouts.delete("Layout1")
    whole = Box.around(boxes)
    doc.modelspace().reset_extents((whole.left, whole.bottom, 0), (whole.right, whole.top, 0))
    doc.set_modelspace_vport(1.05 * max(whole.height, whole.width / 1.5), whole.centre)
    # Dashes take their size from each entity, so that they look the same in model space and on paper.
    doc.header["$PSLTSCALE"] = 0
    doc.header["$LWDISPLAY"] = 1
    return file.text()
