"""The font that the PDFs embed: Arimo (SIL Open Font License), whose letters are as wide as Arial's."""

from __future__ import annotations

import unicodedata
from functools import cache, lru_cache
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from reportlab.pdfbase.ttfonts import TTFont

NAME = "betondraw-Arimo"  # reportlab's register of fonts is shared with the caller's program
_LOOKALIKES = str.maketrans({"⌀": "Ø", "∅": "Ø", "\t": " ", "\n": " ", "\r": " "})


def path() -> str:
    """Of the TrueType file. It is a variable font, and what reads no variations sees its regular weight."""
    from fontpkg_arimo import ROOT

    return str(ROOT / "files" / "Arimo[wght].ttf")


@cache
def registered() -> TTFont:
    """The font, which reportlab knows as NAME from the first call on."""
    from reportlab.pdfbase.pdfmetrics import registerFont
    from reportlab.pdfbase.ttfonts import TTFont

    font = TTFont(NAME, path())
    registerFont(font)
    return font


def _normalised(text: str) -> str:
    return unicodedata.normalize("NFC", text).translate(_LOOKALIKES)


def lacking(text: str) -> set[str]:
    """The characters that would be set as an empty box."""
    glyphs = registered().face.charToGlyph
    return {letter for letter in _normalised(text) if not glyphs.get(ord(letter))}


def printed(text: str) -> str:
    """The text as it is set: accents joined to their letters, Ø for the diameter sign, and □ for what is lacking."""
    boxes = dict.fromkeys(map(ord, lacking(text)), "□")  # the font's own sign for these is a blank
    return _normalised(text).translate(boxes)


@lru_cache(maxsize=16384)
def ems(text: str) -> float:
    """The text's width, as a multiple of the font's size."""
    return float(registered().stringWidth(printed(text), 1))
