"""reportlab's canvas, with quicker ways to put down what a sheet has thousands of."""

from __future__ import annotations

import math
from functools import lru_cache
from pathlib import Path
from typing import Any

from reportlab import rl_config
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas
from reportlab.pdfgen.pdfgeom import bezierArc

from betondraw.core.geometry.vectors import Point
from betondraw.sheets import font

# reportlab cannot vary a font's weight. Bold is the regular letter, outlined, and widened about as Arial Bold is.
_BOLD_OUTLINE = 0.04  # of the size
_BOLD_STRETCH = 1.07


def width_of(text: str, size: float, bold: bool = False) -> float:
    """In the units of `size`, which is the font's em."""
    return font.ems(text) * size * (_BOLD_STRETCH if bold else 1)


def curves(centre: Point, radius: float, first: float, sweep: float) -> str:
    """The operators that go on along an arc from its start. Angles are radians."""
    x, y = centre
    angles: list[Any] = [math.degrees(first), math.degrees(sweep)]  # its stubs wrongly ask for whole degrees
    parts = bezierArc(x - radius, y - radius, x + radius, y + radius, *angles)
    return " ".join("{:.3f} {:.3f} {:.3f} {:.3f} {:.3f} {:.3f} c".format(*part[2:]) for part in parts)


@lru_cache(maxsize=256)
def _ring(radius: float) -> str:
    return f"{radius:.3f} 0 m {curves((0.0, 0.0), radius, 0.0, math.tau)}"


class Pdf(Canvas):
    """`size` is in mm. The same drawing gives the same bytes. `lacking` gathers the characters that the font lacks."""

    def __init__(self, path: Path, size: tuple[float, float]) -> None:
        font.registered()
        first_font: Any = font.NAME  # or else every page names Helvetica; the stubs wrongly ask for a number
        super().__init__(str(path), pagesize=(size[0] * mm, size[1] * mm), invariant=True, initialFontName=first_font)
        self.setCreator("betondraw")
        self.lacking: set[str] = set()
        self._set: dict[tuple[str, float], str] = {}

    def _operators(self, text: str, size: float) -> str:
        code = self._set.get((text, size))
        if code is None:
            self.lacking |= font.lacking(text)
            line = self.beginText(0, 0)
            line.setFont(font.NAME, size)
            line.textLine(font.printed(text))
            code = line.getCode()
            self._set[text, size] = code
        return code

    def words(self, text: str, size: float, at: Point, upright: bool = True) -> None:
        """One line, which starts at `at`, in the fill colour."""
        turn = "1 0 0 1" if upright else "0 1 -1 0"
        self.addLiteral(f"q {turn} {at[0]:.3f} {at[1]:.3f} cm {self._operators(text, size)} Q")

    def bold_words(self, text: str, size: float, at: Point, colour: tuple[float, float, float] = (0, 0, 0)) -> None:
        """As `words`, but bold, upright and in `colour`."""
        rgb = "{:g} {:g} {:g}".format(*colour)
        pen = f"{rgb} rg {rgb} RG {_BOLD_OUTLINE * size:.3f} w 1 j [] 0 d 2 Tr"  # 2 Tr: fill, then stroke
        self.addLiteral(f"q {pen} {_BOLD_STRETCH} 0 0 1 {at[0]:.3f} {at[1]:.3f} cm {self._operators(text, size)} Q")

    def ring(self, centre: Point, radius: float, filled: bool = False) -> None:
        """A circle, whose curves are worked out once for each radius."""
        self.addLiteral(f"q 1 0 0 1 {centre[0]:.3f} {centre[1]:.3f} cm {_ring(radius)} {'f' if filled else 'S'} Q")

    def save(self) -> None:
        """Streams stay binary: spelling them in ASCII takes a second a megabyte."""
        before = rl_config.useA85
        rl_config.useA85 = 0
        try:
            super().save()
        finally:
            rl_config.useA85 = before
