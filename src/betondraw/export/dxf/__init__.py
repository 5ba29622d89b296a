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
    """Makes the folder `dxf`, and gives the tasks that write its files. A long series is split among several."""
    (folder / "dxf").mkdir()
    files = {}
    for series, group in groupby(job.sheets, lambda sheet: sheet.series):
        sheets = list(group)
        for number, first in enumerate(range(0, len(sheets), SHEETS_IN_FILE), 1):
            name = series if len(sheets) <= SHEETS_IN_FILE else f"{series}-{number}"
            files[folder / "dxf" / f"{name}.dxf"] = sheets[first : first + SHEETS_IN_FILE]
    if len(job.sheets) <= _FEW_SHEETS:
        return [partial(_write, files, job.project.style)]
    return [partial(_write, {path: sheets}, job.project.style) for path, sheets in files.items()]
