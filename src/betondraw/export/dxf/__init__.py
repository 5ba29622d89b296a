"""One DXF file for each series of sheets."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from itertools import groupby
from pathlib import Path

from betondraw.core.style import Style
from betondraw.project.job import Job
from betondraw.sheets.sheet import Sheet

SHEETS_IN_FILE = 100
_FEW_SHEETS = 30  # they take less time than loading ezdxf in a second process


def _write(files: Mapping[Path, Sequence[Sheet]], style: Style) -> None:
    from betondraw.export.dxf.file import dxf_text

    for path, sheets in files.items():
        path.write_bytes(dxf_text(sheets, style).encode())


def parts(job: Job, folder: Path) -> list[Callable[[], None]]:
    (folder / "dxf").mkdir()
    files = {}
    for series, group in groupby(job.sheets, lambda sheet: sheet.series):
        sheets = list(group)
        for number, first in enumerate(range(0, len(sheets), SHEETS_IN_FILE), 1):
            name = series if len(sheets) <= SHEETS_IN_FILE else f"{series}-{number}"
            files[folder / "dxf" / f"{name}.dxf"] = sheets[first : first + SHEETS_IN_FILE]
    shares = [files] if len(job.sheets) <= _FEW_SHEETS else [{path: own} for path, own in files.items()]
    return [partial(_write, share, job.project.style) for share in shares]
