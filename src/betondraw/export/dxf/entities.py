"""Primitives as the tags of DXF entities. ezdxf would take twenty times as long to make and write each one."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import lru_cache
from itertools import count, zip_longest

from betondraw.core.geometry.vectors import Point
from betondraw.core.style import DASHES, Layer, Style
from betondraw.sheets.primitives import SHARE_LEFT, Align, Box, Circle, Dimension, Drawing, Poly, Text, text_width

TEXT_STYLE = "BETONDRAW"
FIRST_HANDLE = 0x10000  # those below are left to ezdxf
_HALIGN = {"centre": 1, "right": 2}
# The flags of a dimension, in its group 70.
_ROTATED_DIMENSION = 0
_OWN_BLOCK = 32
_TEXT_MOVED = 128
_ZOOM_LOCKED = 16384
_CODES = re.compile(r"[\\^%\x00-\x1f]")

# Forms for %, which is the quickest way to fill in several figures.
_START = "5\n%X%s%s"  # the handle, the space's head and the pen
_POINT = "10\n%.3f\n20\n%.3f\n"
_TEXT = f"0\nTEXT\n{_START}100\nAcDbText\n"
_LINE = f"0\nLINE\n{_START}100\nAcDbLine\n{_POINT}11\n%.3f\n21\n%.3f\n"
_CIRCLE = f"0\nCIRCLE\n{_START}100\nAcDbCircle\n{_POINT}40\n%s\n"
_DOT = f"0\nINSERT\n{_START}100\nAcDbBlockReference\n2\n%s\n{_POINT}"
_DIMENSION_POINTS = [f"{code}\n%.3f\n{code + 10}\n%.3f\n{code + 20}\n0\n" for code in (10, 11, 13, 14)]


def literal(text: str) -> str:
    """One line of text in which CAD finds no codes: no %% symbols, %< fields, ^ controls or \\U+ characters."""
    if not _CODES.search(text):
        return text
    text = re.sub(r"[\x00-\x1f]", " ", text)
    text = re.sub(r"\\(?=[UuMm]\+)", r"\\U+005C", text)  # a backslash that would open a character's code
    text = text.replace("^", "^ ")
    return re.sub(r"%+(?=<)|%{2,}", lambda signs: "%%%" * len(signs[0]), text)  # %%% is a plain percent sign


@lru_cache(maxsize=4096)
def _text_form(text: str, height: float, align: Align, upright: bool, pen: str, scale: float) -> tuple[float, str]:
    """How far a text starts before its point, and its tags with gaps for both."""
    more = "" if upright else "50\n90\n"
    if align != "left":
        more += f"72\n{_HALIGN[align]}\n11\n%.3f\n21\n%.3f\n"
    words = literal(text).replace("%", "%%")
    pen = pen.replace("%", "%%")
    form = f"{pen}100\nAcDbText\n{_POINT}40\n{height * scale:g}\n1\n{words}\n7\n{TEXT_STYLE}\n{more}"
    return (0.0 if align == "left" else text_width(text, height) * SHARE_LEFT[align]), form


@lru_cache(maxsize=1024)
def _polyline_form(corners: int, closed: bool, bulges: tuple[float, ...]) -> str:
    points = (_POINT + (f"42\n{bulge:.9f}\n" if bulge else "") for _, bulge in zip_longest(range(corners), bulges))
    return f"0\nLWPOLYLINE\n{_START}100\nAcDbPolyline\n90\n{corners}\n70\n{closed:d}\n{''.join(points)}"


def _head(owner: str, paper: bool = False) -> str:
    in_paper_space = "67\n1\n" if paper else ""
    return f"\n330\n{owner}\n100\nAcDbEntity\n{in_paper_space}"


class Space:
    """The entities of model space, of a sheet or of a block. `owner` is the handle of its block record."""

    def __init__(self, owner: str, paper: bool = False) -> None:
        self.tags: list[str] = []
        self.head = _head(owner, paper)
        self.has_attributes = False


class Plotter:
    """Writes drawings into spaces. Paper mm are multiplied by `scale` and then moved to `origin`.

    It gathers the `blocks` and `records` of its dimensions, and the names of the `dots` and `dimension_styles` that
    the document must define.
    """

    def __init__(self, style: Style, block_table: str) -> None:
        self.style = style
        self._block_table = block_table
        self.handles = count(FIRST_HANDLE)
        self.blocks: list[str] = []
        self.records: list[str] = []
        self.dots: dict[str, float] = {}  # the radius of each
        self.dimension_styles: dict[str, tuple[float, float]] = {}
        self._known: dict[float, dict[Layer, str]] = {}  # the tags of each pen, by scale
        self._use(1.0)

    def _use(self, scale: float) -> None:
        self._scale = scale
        if scale not in self._known:
            pens = {}
            for layer, pen in self.style.layers.items():
                dash_scale = f"48\n{scale:g}\n" if DASHES[pen.line] else ""
                pens[layer] = f"8\n{pen.name}\n{dash_scale}"
            self._known[scale] = pens
        self._pens = self._known[scale]

    def _text_tags(self, text: Text, x: float, y: float) -> str:
        scale = self._scale
        (a, b) = text.at
        before, form = _text_form(text.text, text.height, text.align, text.upright, self._pens[text.layer], scale)
        if text.align == "left":
            return form % (x + a * scale, y + b * scale)
        if text.upright:
            return form % (x + (a - before) * scale, y + b * scale, x + a * scale, y + b * scale)
        return form % (x + a * scale, y + (b - before) * scale, x + a * scale, y + b * scale)

    def _entity(self, head: str, item: Poly | Circle | Text, x: float, y: float) -> str:
        """(x, y) is where the item's own origin falls."""
        scale = self._scale
        handle = next(self.handles)
        if isinstance(item, Text):
            return _TEXT % (handle, head, self._text_tags(item, x, y))
        pen = self._pens[item.layer]
        if isinstance(item, Circle):
            (a, b) = item.centre
            radius = round(item.radius * scale, 4)
            if not item.filled:
                return _CIRCLE % (handle, head, pen, x + a * scale, y + b * scale, radius)
            name = f"BAR-{2 * radius:g}".replace(".", "_")
            self.dots.setdefault(name, radius)
            return _DOT % (handle, head, pen, name, x + a * scale, y + b * scale)
        if len(item.points) == 2 and not any(item.bulges):
            (x1, y1), (x2, y2) = item.points
            return _LINE % (handle, head, pen, x + x1 * scale, y + y1 * scale, x + x2 * scale, y + y2 * scale)
        figures = [figure for a, b in item.points for figure in (x + a * scale, y + b * scale)]
        return _polyline_form(len(item.points), item.closed, item.bulges) % (handle, head, pen, *figures)

    def _dimension_block(self, item: Dimension, x: float, y: float) -> str:
        name = f"*D{len(self.records) + 1}"
        record = f"{next(self.handles):X}"
        self.records.append(
            f"0\nBLOCK_RECORD\n5\n{record}\n330\n{self._block_table}\n100\nAcDbSymbolTableRecord\n"
            f"100\nAcDbBlockTableRecord\n2\n{name}\n340\n0\n70\n0\n280\n1\n281\n0\n"
        )
        head = _head(record)
        self.blocks += (
            f"0\nBLOCK\n5\n{next(self.handles):X}{head}8\n0\n100\nAcDbBlockBegin\n"
            f"2\n{name}\n70\n1\n10\n0\n20\n0\n30\n0\n3\n{name}\n1\n\n",
            *[self._entity(head, part, x, y) for part in item.parts],
            f"0\nENDBLK\n5\n{next(self.handles):X}{head}8\n0\n100\nAcDbBlockEnd\n",
        )
        return name

    def _dimension(self, head: str, item: Dimension, x: float, y: float) -> str:
        scale = self._scale
        height = item.text.height
        style = f"{TEXT_STYLE}-{scale:g}"
        if height != self.style.text.normal:
            style += f"-{height:g}".replace(".", "_")
        angle = 90 if item.vertical else 0
        self.dimension_styles[style] = (scale, height)
        on_line = (item.line, item.second[1]) if item.vertical else (item.second[0], item.line)
        points = (on_line, item.text.box.centre, item.first, item.second)
        line, text, first, second = [
            form % (x + a * scale, y + b * scale) for form, (a, b) in zip(_DIMENSION_POINTS, points)
        ]
        return (
            f"0\nDIMENSION\n5\n{next(self.handles):X}{head}{self._pens['dimensions']}100\nAcDbDimension\n280\n0\n"
            f"2\n{self._dimension_block(item, x, y)}\n3\n{style}\n{line}{text}"
            f"70\n{_ROTATED_DIMENSION | _OWN_BLOCK | _TEXT_MOVED}\n71\n5\n1\n<>\n"
            f"100\nAcDbAlignedDimension\n{first}{second}50\n{angle}\n100\nAcDbRotatedDimension\n"
        )

    def plot(self, space: Space, drawing: Drawing, scale: float = 1.0, origin: Point = (0.0, 0.0)) -> None:
        """Adds an entity to the space for each of the drawing's primitives."""
        self._use(scale)
        (left, bottom) = origin
        head = space.head
        put = space.tags.append
        for item, dx, dy in drawing.flattened():
            x = left + dx * scale
            y = bottom + dy * scale
            put(self._dimension(head, item, x, y) if isinstance(item, Dimension) else self._entity(head, item, x, y))

    def define_attributes(self, space: Space, fields: Mapping[str, Text]) -> None:
        """Gives a block a slot for each field, which `insert` fills in."""
        self._use(1.0)
        space.has_attributes = True
        space.tags += (
            f"0\nATTDEF\n5\n{next(self.handles):X}{space.head}{self._text_tags(text, 0, 0)}"
            f"100\nAcDbAttributeDefinition\n3\n{tag}\n2\n{tag}\n70\n0\n"
            for tag, text in fields.items()
        )

    def insert(self, space: Space, block: str, fields: Mapping[str, Text]) -> None:
        """A block at a sheet's origin, with its attributes filled in."""
        self._use(1.0)
        handle = f"{next(self.handles):X}"
        pen = self._pens["frame"]
        head = _head(handle, paper=True)
        space.tags += (
            f"0\nINSERT\n5\n{handle}{space.head}{pen}100\nAcDbBlockReference\n66\n1\n2\n{block}\n10\n0\n20\n0\n30\n0\n",
            *(
                f"0\nATTRIB\n5\n{next(self.handles):X}{head}{self._text_tags(text, 0, 0)}"
                f"100\nAcDbAttribute\n2\n{tag}\n70\n0\n"
                for tag, text in fields.items()
            ),
            f"0\nSEQEND\n5\n{next(self.handles):X}{head}{pen}",
        )

    def viewport(self, space: Space, number: int, on_paper: Box, centre: Point, scale: float) -> None:
        """Locked, and looking straight down on `centre` in model space."""
        (x, y) = on_paper.centre
        height = round(on_paper.height, 4)
        space.tags.append(
            f"0\nVIEWPORT\n5\n{next(self.handles):X}{space.head}8\n{self.style.layers['viewport'].name}\n"
            f"100\nAcDbViewport\n10\n{x:.4f}\n20\n{y:.4f}\n30\n0\n40\n{on_paper.width:.4f}\n41\n{height:.4f}\n"
            f"68\n{number}\n69\n{number}\n12\n{centre[0]:.4f}\n22\n{centre[1]:.4f}\n"
            "13\n0\n23\n0\n14\n10\n24\n10\n15\n10\n25\n10\n16\n0\n26\n0\n36\n1\n17\n0\n27\n0\n37\n0\n42\n50\n43\n0\n44\n0\n"
            f"45\n{height * scale:.4f}\n50\n0\n51\n0\n72\n100\n90\n{_ZOOM_LOCKED}\n1\n\n281\n0\n71\n0\n74\n0\n"
            "110\n0\n120\n0\n130\n0\n111\n1\n121\n0\n131\n0\n112\n0\n122\n1\n132\n0\n79\n0\n146\n0\n282\n0\n"
        )
