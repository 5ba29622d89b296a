"""One small writer for each format. A writer's library is imported only when it is asked for."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import partial
from importlib import import_module
from pathlib import Path

from betondraw.core.parallel import run_all
from betondraw.export.folder import replacing
from betondraw.project.job import Job

# Each format's writers: modules with `write(job, folder)`, or with `parts(job, folder)`: a task for each file.
WRITERS: dict[str, tuple[str, ...]] = {
    "dxf": ("dxf",),
    "svg": ("svg",),
    "pdf": ("pdf", "calculations", "yard.tags"),
    "csv": ("csv_schedule",),
    "xlsx": ("xlsx",),
    "cutting": ("yard.cutting",),
    "bvbs": ("yard.bvbs",),
    "json": ("json_files",),
    "html": ("report",),
    "ifc": ("ifc",),
}
DEFAULT_FORMATS = tuple(name for name in WRITERS if name != "ifc")
_IN_PARTS = ("dxf", "svg")
_SECONDS_A_SHEET = 0.005
SHEET_FORMATS = frozenset({"dxf", "svg", "pdf", "html"})


def heavy_modules(formats: Iterable[str]) -> list[str]:
    """Those that drawing, and several writers at once, will import."""
    wanted = set(formats)
    modules = []
    if SHEET_FORMATS & wanted:
        modules.append("betondraw.project.sheet_set")
    if "dxf" in wanted:
        modules.append(f"{__name__}.dxf.file")
    return modules


def _whole(writer: str, job: Job, folder: Path) -> None:
    import_module(f"{__name__}.{writer}").write(job, folder)


def _parts(job: Job, folder: Path, writer: str) -> list[Callable[[], None]]:
    if writer in _IN_PARTS:
        return list(import_module(f"{__name__}.{writer}").parts(job, folder))
    return [partial(_whole, writer, job, folder)]


def write(job: Job, folder: Path, formats: Iterable[str]) -> list[Path]:
    """Writes the formats into `folder`, all of them or none; gives the files."""
    formats = list(formats)
    sheets = len(job.sheets) if SHEET_FORMATS.intersection(formats) else 0
    with replacing(folder) as build:
        by_writer = [_parts(job, build.staging, writer) for name in formats for writer in WRITERS[name]]
        # Whole writers go first, so that the small parts of the others fill the cores at the end.
        tasks = [task for parts in sorted(by_writer, key=len) for task in parts]
        seconds = _SECONDS_A_SHEET * (sheets + len(job.members) / 4 + 4) * len(formats)
        run_all(tasks, seconds, lambda done: job.progress("writing", done, len(tasks)), batched=False)
    return build.files
