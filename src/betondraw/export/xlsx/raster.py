"""A small drawing as a PNG, for a spreadsheet's cell."""

from __future__ import annotations

import io
from functools import cache
from pathlib import Path

import reportlab
from PIL import Image, ImageDraw, ImageFont

from betondraw.sheets.primitives import CAP_HEIGHT, Drawing, Text

_ANCHORS = {"left": "ls", "centre": "ms", "right": "rs"}
_LINE = 0.45  # mm
_MOST_ZOOM = 1.15


@cache
def _font(pixels: int) -> ImageFont.FreeTypeFont | ImageFont.ImageFont:
    """reportlab ships a face with Helvetica's widths, which the labels were placed by."""
    try:
        return ImageFont.truetype(Path(reportlab.__file__).with_name("fonts") / "_a______.pfb", pixels)
    except OSError:
        return ImageFont.load_default(pixels)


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
            font = _font(max(round(item.height / CAP_HEIGHT * scale), 1))
            pen.text(pixel(item.at[0] + dx, item.at[1] + dy), item.text, 0, font, _ANCHORS[item.align])
        else:
            pen.line([pixel(x + dx, y + dy) for x, y in item.outline()], 0, round(_LINE * pixels_a_mm), "curve")
    file = io.BytesIO()
    image.save(file, "PNG", compress_level=3)
    return file.getvalue()
