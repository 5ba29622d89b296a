"""A small drawing as a PNG, for a spreadsheet's cell."""

from __future__ import annotations

import io
from functools import cache

from PIL import Image, ImageDraw, ImageFont

from betondraw.sheets import font
from betondraw.sheets.primitives import CAP_HEIGHT, Drawing, Text

_ANCHORS = {"left": "ls", "centre": "ms", "right": "rs"}
_LINE = 0.45  # mm
_MOST_ZOOM = 1.15


@cache
def _face(pixels: int) -> ImageFont.FreeTypeFont:
    # The basic layout is in every build of Pillow, so every machine draws the same pixels.
    return ImageFont.truetype(font.path(), pixels, layout_engine=ImageFont.Layout.BASIC)


def png(drawing: Drawing, size: tuple[int, int], pixels_a_mm: float) -> bytes:
    """Centred in an image of `size` pixels, and made smaller if it has to be."""
    box = drawing.box.grown(0.8)
    scale = min(pixels_a_mm * _MOST_ZOOM, size[0] / box.width, size[1] / box.height)
    image = Image.new("L", size, 255)
    pen = ImageDraw.Draw(image)

    def pixel(x: float, y: float) -> tuple[float, float]:
        return size[0] / 2 + (x - box.centre[0]) * scale, size[1] / 2 - (y - box.centre[1]) * scale

    for item, dx, dy in drawing.strokes():
        if isinstance(item, Text):  # sketches have no text on its side
            face = _face(max(round(item.height / CAP_HEIGHT * scale), 1))
            pen.text(pixel(item.at[0] + dx, item.at[1] + dy), font.printed(item.text), 0, face, _ANCHORS[item.align])
        else:
            pen.line([pixel(x + dx, y + dy) for x, y in item.outline()], 0, round(_LINE * pixels_a_mm), "curve")
    file = io.BytesIO()
    image.save(file, "PNG", compress_level=3)
    return file.getvalue()
