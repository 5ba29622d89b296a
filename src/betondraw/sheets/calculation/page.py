"""A4 pages filled from the top down, in mm."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path

from reportlab.lib.units import mm
from reportlab.lib.utils import simpleSplit

from betondraw.core.geometry.vectors import Point
from betondraw.core.project import Heading
from betondraw.core.words import Words
from betondraw.sheets.pdf_canvas import Pdf, width_of
from betondraw.sni.editions import Edition

Colour = tuple[float, float, float]
BLACK, GREY, PALE = (0.0, 0.0, 0.0), (0.45, 0.45, 0.45), (0.9, 0.9, 0.9)
RED, BLUE, TINT = (0.75, 0.1, 0.1), (0.05, 0.3, 0.65), (0.97, 0.86, 0.84)
LEFT, RIGHT, _TOP, _BOTTOM = 22.0, 195.0, 274.0, 18.0
WIDTH = RIGHT - LEFT
_RAISED = {"⁴": "4", "⁶": "6"}  # which the font lacks
_SIZE, _LINE = 8.5 / mm, 4.2


class Page:
    def __init__(self, path: Path, project: Heading, words: Words, edition: Edition) -> None:
        self.project = project
        self.words = words
        self.edition = edition
        self.canvas = Pdf(path, (210, 297))
        self.canvas.setTitle(" - ".join(filter(None, (self.words("calc.title"), project.name))))
        self.canvas.setAuthor(project.consultant)
        self.y, self._subject, self._pages = _TOP, "", 0
        self._head: tuple[Sequence[str], Sequence[float]] | None = None  # repeated when its table runs on

    def write(
        self, at: Point, text: str, *, size: float = 1, bold: bool = False, align: float = 0, colour: Colour = BLACK
    ) -> None:
        """`align` is 0 for left, 0.5 for centre and 1 for right."""
        font = "Helvetica-Bold" if bold else "Helvetica"
        self.canvas.setFillColorRGB(*colour)
        x = at[0] - align * width_of(text, font, _SIZE * size)
        for part in filter(None, re.split(f"([{''.join(_RAISED)}])", text)):
            height, shown = _SIZE * size * (0.62 if part in _RAISED else 1), _RAISED.get(part, part)
            self.canvas.words(shown, font, height, (x, at[1] + 0.9 * (part in _RAISED)))
            x += width_of(shown, font, height)

    def line(
        self,
        points: Sequence[Point],
        colour: Colour = BLACK,
        weight: float = 0.2,
        *,
        fill: Colour | None = None,
        dashed: bool = False,
    ) -> None:
        path = self.canvas.beginPath()
        path.moveTo(*points[0])
        for point in points[1:]:
            path.lineTo(*point)
        self.canvas.setStrokeColorRGB(*colour)
        self.canvas.setLineWidth(weight)
        self.canvas.setDash([1.2, 0.8] if dashed else [])
        if fill:
            self.canvas.setFillColorRGB(*fill)
            path.close()
        self.canvas.drawPath(path, stroke=int(weight > 0), fill=int(bool(fill)))

    def dot(self, at: Point, radius: float, colour: Colour = BLACK) -> None:
        self.canvas.setFillColorRGB(*colour)
        self.canvas.ring(at, radius, filled=True)

    def _turn(self) -> None:
        if self._pages:
            self.canvas.showPage()
        self._pages += 1
        self.canvas.scale(mm, mm)
        self.y, name = _TOP, self._wrapped(self.project.name, WIDTH - 60)[0]
        self.write((LEFT, 283), name, colour=GREY)
        self.write((RIGHT, 283), f"{self.words('calc.title')} · {self.edition.name}", align=1, colour=GREY)
        self.line([(LEFT, 281), (RIGHT, 281)], GREY)
        self.write((LEFT, 11), self._subject, colour=GREY)
        self.write((RIGHT, 11), str(self._pages), align=1, colour=GREY)

    def chapter(self, title: str) -> None:
        self._subject = title
        self._turn()
        self.canvas.bookmarkPage(f"page-{self._pages}")
        self.canvas.addOutlineEntry(title, f"page-{self._pages}")
        self.write((LEFT, self.take(9) + 3), title, size=1.7, bold=True)

    def keep(self, height: float) -> None:
        """Turns the page unless this much is left on it."""
        if self.y - height < _BOTTOM:
            self._turn()

    def take(self, height: float) -> float:
        """The bottom of a band of the page."""
        self.keep(height)
        self.y -= height
        return self.y

    def heading(self, title: str, *, major: bool = False, follows: float = 16) -> None:
        self.keep(10 + follows)
        bottom = self.take(11 if major else 8)
        self.write((LEFT, bottom + 2.2), title, size=1.3 if major else 1.05, bold=True)
        if major:
            self.line([(LEFT, bottom + 0.8), (RIGHT, bottom + 0.8)], weight=0.3)

    @staticmethod
    @lru_cache(maxsize=4096)
    def _wrapped(text: str, width: float) -> list[str]:
        return simpleSplit(text, "Helvetica", _SIZE, width) or [""]

    def row(
        self,
        cells: Sequence[str],
        widths: Sequence[float],
        *,
        head: bool = False,
        ruled: bool = True,
        colour: Colour = BLACK,
    ) -> None:
        """`widths` are shares of the page's. A negative one sets its cell to the right."""
        scale = WIDTH / sum(map(abs, widths))
        lines = [self._wrapped(cell, abs(width) * scale - 3) for cell, width in zip(cells, widths)]
        height = _LINE * max(map(len, lines)) + 0.6
        if self.y - height - 10 * head < _BOTTOM:
            self._turn()
            if not head and self._head and self._head[1] == widths:
                self.row(*self._head, head=True)
        self._head = (cells, widths) if head else self._head
        bottom, x = self.take(height), LEFT
        if head:
            self.line(
                [(LEFT, bottom), (RIGHT, bottom), (RIGHT, bottom + height), (LEFT, bottom + height)],
                weight=0,
                fill=PALE,
            )
        for own, width in zip(lines, widths):
            for number, text in enumerate(own, 1):
                at = (x + 1 if width > 0 else x - width * scale - 1.5, bottom + height + 0.8 - _LINE * number)
                self.write(at, text, align=width < 0, colour=colour)
            x += abs(width) * scale
        if ruled:
            self.line([(LEFT, bottom), (RIGHT, bottom)], PALE)

    def paragraph(self, text: str, colour: Colour = BLACK) -> None:
        self.row([text], [1], ruled=False, colour=colour)

    def figures(self, text: str) -> str:
        """Text that holds only symbols and numbers, with the language's decimal point."""
        return re.sub(r"(?<=\d)\.(?=\d)", self.words("decimal-point"), text)

    def formula(self, label: str, working: str, clause: str = "", colour: Colour = BLACK) -> None:
        cells = [self.words(f"calc.{label}") if label else "", self.figures(working), self.edition.clause(clause)]
        self.row(cells, (37, 119, -17), ruled=False, colour=colour)

    def verdict(self, demand: str, strength: str, passed: bool, clause: str, *, binding: bool = True) -> None:
        word = self.words("calc.ok" if passed else "calc.error" if binding else "calc.warning")
        self.formula(
            "verdict", f"{demand} {'≤' if passed else '>'} {strength}: {word}", clause, BLACK if passed else RED
        )

    def save(self) -> None:
        self.canvas.showOutline()
        self.canvas.save()
