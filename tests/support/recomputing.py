"""Has LibreOffice work out a workbook's formulas."""

import shutil
import subprocess

import openpyxl
import pytest

needs_libreoffice = pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")


def recomputed(book, folder):
    """The values of a workbook that openpyxl has read with its formulas."""
    book.save(folder / "formulas.xlsx")  # without the stored values, so that all must be worked out
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", "again", "formulas.xlsx"]
    subprocess.run(command, cwd=folder, check=True, capture_output=True, timeout=180)
    return openpyxl.load_workbook(folder / "again" / "formulas.xlsx", data_only=True)
