"""The font that the PDFs embed."""

import string

import pytest
from helpers import BEAM
from pypdf import PdfReader
from reportlab.pdfbase.pdfmetrics import stringWidth

import betondraw
from betondraw.core.words import catalogue
from betondraw.sheets import font

NAME = "Đ1 ⌀ℓφρ√≤"


def test_its_letters_are_as_wide_as_helveticas():
    for letter in string.ascii_letters + string.digits + string.punctuation + " Ø×°²":
        assert font.ems(letter) == pytest.approx(stringWidth(letter, "Helvetica", 1), abs=0.001), letter


@pytest.mark.parametrize("language", ["en", "id"])
def test_it_has_every_character_of_the_catalogue(language):
    assert font.lacking("".join(catalogue(language).values())) == set()


def test_every_pdf_embeds_it_and_no_other(tmp_path):
    beam = BEAM | {"name": NAME, "loads": {"dead": 10, "live": 5}}
    result = betondraw.build({"project": {"name": NAME}, "beams": [beam]}, tmp_path, only="pdf,cutting")
    assert result.notices == ()
    for name in ("drawings", "calculations", "tags", "cutting"):
        pages = PdfReader(tmp_path / f"{name}.pdf").pages
        fonts = [entry.get_object() for page in pages for entry in page["/Resources"]["/Font"].values()]
        assert fonts and all("/FontFile2" in entry["/FontDescriptor"] for entry in fonts)
        assert "Đ1 Øℓφρ√≤" in pages[0].extract_text()


def test_a_character_that_it_lacks_is_named(tmp_path):
    result = betondraw.build({"beams": [BEAM | {"name": "梁1"}]}, tmp_path, only="pdf")
    (notice,) = result.notices
    assert "梁 (U+6881)" in notice
    assert "□1" in PdfReader(tmp_path / "tags.pdf").pages[0].extract_text()
