"""An output folder that is replaced whole or not at all, and in which the user's own files are safe.

A build is written to a work folder inside the output folder and then moved into place. A manifest says which files
are the build's. A journal lets the next build undo a move that was cut short by a kill or a power cut.
"""

from __future__ import annotations

import errno
import hashlib
import json
import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path, PurePosixPath

from betondraw.core.errors import OutputError

MANIFEST = ".betondraw.json"
_WORK_PREFIX = ".betondraw-work-"
_JOURNAL = "journal.json"


@dataclass
class Build:
    staging: Path
    files: list[Path] = field(default_factory=list)


def _digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _inside(folder: Path, name: object) -> bool:
    """Whether a name from a manifest or a journal stays within the folder; those files can be edited."""
    if not isinstance(name, str) or not name or PurePosixPath(name).is_absolute():
        return False
    return (folder / name).parent.resolve().is_relative_to(folder.resolve()) and ".." not in PurePosixPath(name).parts


def earlier(folder: Path) -> set[str]:
    """The files of the last build that are still as it left them. One that the user has edited is the user's."""
    try:
        listed = dict(json.loads((folder / MANIFEST).read_text(encoding="utf-8"))["files"])
    except (OSError, ValueError, KeyError, TypeError):
        return set()
    present = (name for name in listed if _inside(folder, name) and (folder / name).is_file())
    return {name for name in present if _digest(folder / name) == listed[name]}


def _spare_name(folder: Path, name: str) -> str:
    path = PurePosixPath(name)
    names = (str(path.with_name(f"{path.stem} (yours{f' {k}' if k > 1 else ''}){path.suffix}")) for k in count(1))
    return next(spare for spare in names if not os.path.lexists(folder / spare))


def _undo(folder: Path, work: Path) -> None:
    """Takes back whatever moves of a journal were made, last first, and clears the work folder away."""
    with suppress(FileNotFoundError, ValueError):
        for source, target in reversed(json.loads((work / _JOURNAL).read_text(encoding="utf-8"))):
            safe = _inside(folder, source) and _inside(folder, target)
            if safe and os.path.lexists(folder / target) and not os.path.lexists(folder / source):
                os.replace(folder / target, folder / source)
    shutil.rmtree(work, ignore_errors=True)


def _swap(folder: Path, work: Path, staging: Path) -> list[Path]:
    digests = {
        path.relative_to(staging).as_posix(): _digest(path) for path in sorted(staging.rglob("*")) if path.is_file()
    }
    (staging / MANIFEST).write_text(json.dumps({"format": 1, "files": digests}, indent=1) + "\n", encoding="utf-8")
    ours = earlier(folder) | {
        name
        for name in (*digests, MANIFEST)
        if (folder / name).is_file() and (name == MANIFEST or _digest(folder / name) == digests[name])
    }
    moves = [(name, f"{work.name}/old/{name}") for name in sorted(ours)]
    moves += [
        (name, _spare_name(folder, name)) for name in digests if name not in ours and os.path.lexists(folder / name)
    ]
    moves += [(f"{work.name}/new/{name}", name) for name in (*digests, MANIFEST)]
    for _, target in moves:
        (folder / target).parent.mkdir(parents=True, exist_ok=True)
    (work / _JOURNAL).write_text(json.dumps(moves), encoding="utf-8")
    for source, target in moves:
        os.replace(folder / source, folder / target)
    (work / _JOURNAL).unlink()
    for parent in {(folder / name).parent for name in ours} - {folder}:
        with suppress(OSError):
            parent.rmdir()
    return [folder / name for name in digests]


@contextmanager
def replacing(folder: Path) -> Iterator[Build]:
    """Gives a folder to write in. If the block ends well, its files replace those of the build before."""
    new, work = not folder.exists(), None
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for left_behind in folder.glob(f"{_WORK_PREFIX}*"):
            _undo(folder, left_behind)
        work = Path(tempfile.mkdtemp(prefix=_WORK_PREFIX, dir=folder))
        build = Build(work / "new")
        build.staging.mkdir()
        yield build
        build.files = _swap(folder, work, build.staging)
    except OSError as error:
        cure = "close any program that has its files open, or choose another folder"
        raise OutputError(f"{folder}: cannot be written ({error.strerror or error}); {cure}") from error
    finally:
        if work:
            _undo(folder, work)
        if new:
            with suppress(OSError):
                folder.rmdir()


@contextmanager
def replacing_file(path: Path, content: bytes) -> Iterator[None]:
    """Puts `content` on the disk beside `path` first. If the block ends well, it takes the file's place in one step."""
    target = Path(os.path.realpath(path))
    spare = target.with_name(f".{target.name}.{os.getpid()}.new")
    try:
        if target.exists() and not os.access(target, os.W_OK):
            raise PermissionError(errno.EACCES, "it is read-only")
        with spare.open("wb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        with suppress(FileNotFoundError):
            shutil.copymode(target, spare)
        yield
        os.replace(spare, target)
    except OSError as error:
        cure = "check that its folder is there and that you may write to it, then build again"
        raise OutputError(f"{path}: cannot be written ({error.strerror or error}); {cure}") from error
    finally:
        with suppress(OSError):
            spare.unlink()
