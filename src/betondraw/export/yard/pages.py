"""A4 pages for the yard, in mm and in black, with few calls."""

from __future__ import annotations

from pathlib import Path

from reportlab.lib.units import mm

from betondraw.sheets.pdf_canvas import Pdf, width_of
from betondraw.sheets.primitives import CAP_HEIGHT, SHARE_LEFT, Align

A4 = (210.0, 297.0)
_SMALLEST = 1.8


def document(path: Path, size: tuple[float, float], title: str) -> Pdf:
    """An empty PDF with pages of `size` mm, and without reportlab's default author and subject."""
    page = Pdf(path, size)
    page.setTitle(title)
    page.setAuthor("")
    page.setSubject("")
    return page


def put(
    page: Pdf,
    text: str,
    at: tuple[float, float],
    height: float = 2.5,
    align: Align = "left",
    bold: bool = False,
    room: float = 1e4,
) -> None:
    """Text that is wider than `room` is made smaller, and at the smallest size is cut short."""
    width = width_of(text, height / CAP_HEIGHT, bold)
    if width > room:
        height = max(height * room / width - 0.01, _SMALLEST)
        while len(text) > 2 and width_of(text, height / CAP_HEIGHT, bold) > room:
            text = text[:-2] + "…"
    size = height / CAP_HEIGHT
    before = SHARE_LEFT[align] * width_of(text, size, bold)
    start = ((at[0] - before) * mm, at[1] * mm)
    if bold:
        page.bold_words(text, size * mm, start)
    else:
        page.words(text, size * mm, start)


def box(page: Pdf, left: float, bottom: float, width: float, height: float, grey: float | None = None) -> None:
    """A rectangle, filled if `grey` is given: 0 is black and 1 is white."""
    page.setFillGray(grey or 0)
    page.rect(left * mm, bottom * mm, width * mm, height * mm, fill=int(grey is not None))
    page.setFillGray(0)


def rule(page: Pdf, start: tuple[float, float], end: tuple[float, float]) -> None:
    """A straight line between two points, in mm from the page's bottom left corner."""
    page.line(start[0] * mm, start[1] * mm, end[0] * mm, end[1] * mm)
