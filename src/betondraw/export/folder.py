"""An output folder that is replaced whole or not at all, and in which the user's own files are safe.

A build takes the folder's lock, is written to a work folder inside it, and is then moved into place. A manifest says
which files are the build's. All the old files leave before any new one comes, so two builds are never mixed.
"""

from __future__ import annotations

import errno
import json
import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path, PurePosixPath

from betondraw.core.errors import OutputError
from betondraw.core.speaking import say, system_reason
from betondraw.export import moves
from betondraw.export.moves import Move, digest, patiently, within

MANIFEST = ".betondraw.json"
_LOCK = ".betondraw.lock"
_WORK_PREFIX = ".betondraw-work-"
_LOCK_SECONDS = 10.0  # that a build waits for another to finish


@dataclass
class Build:
    """`staging` is where to write. The rest is filled in once the files are in place; names are within the folder."""

    staging: Path
    files: list[Path] = field(default_factory=list)
    removed: list[str] = field(default_factory=list)  # of the build before, and not written again
    renamed: dict[str, str] = field(default_factory=dict)  # the user's files that were in the way
    outdated: list[str] = field(default_factory=list)  # as `removed`, but left because the user has edited them


def _listed(folder: Path) -> dict[str, object]:
    """The files of the last build that are still there, each with the digest that it had then."""
    try:
        listed = dict(json.loads(patiently((folder / MANIFEST).read_bytes))["files"])
    except (FileNotFoundError, NotADirectoryError, ValueError, KeyError, TypeError):
        return {}
    return {name: listed[name] for name in listed if within(folder, name) and (folder / name).is_file()}


def _unedited(folder: Path, listed: dict[str, object]) -> set[str]:
    return {name for name in listed if digest(folder / name) == listed[name]}


def earlier(folder: Path) -> set[str]:
    """The files of the last build that are still as it left them. One that the user has edited is the user's."""
    restore(folder)
    with _explained(folder):
        return _unedited(folder, _listed(folder))


def _spare_name(folder: Path, name: str) -> str:
    path = PurePosixPath(name)
    labels = ("yours" if number == 1 else f"yours {number}" for number in count(1))
    names = (str(path.with_name(f"{path.stem} ({label}){path.suffix}")) for label in labels)
    return next(spare for spare in names if not os.path.lexists(folder / spare))


def _in_the_way(folder: Path, names: list[str], leaving: set[str]) -> list[str]:
    """Those of `names` that something will still bear once the files `leaving` have gone."""
    # On Windows and macOS, names that differ only in case are one file.
    by_folded_name = {name.casefold(): name for name in leaving}
    taken = []
    for name in names:
        path = folder / name
        if name in leaving or not os.path.lexists(path):
            continue
        twin = by_folded_name.get(name.casefold())
        if not (twin and path.exists() and path.samefile(folder / twin)):
            taken.append(name)
    return taken


def _swap(folder: Path, work: Path, build: Build) -> None:
    """Puts the staged files in the place of the last build's, and tells `build` what became of those."""
    staged = sorted(path for path in build.staging.rglob("*") if path.is_file())
    digests = {path.relative_to(build.staging).as_posix(): digest(path) for path in staged}
    manifest = json.dumps({"format": 1, "files": digests}, indent=1) + "\n"
    (build.staging / MANIFEST).write_bytes(manifest.encode())

    listed = _listed(folder)
    leaving = _unedited(folder, listed)
    edited = listed.keys() - leaving
    for name in _in_the_way(folder, list(digests), leaving):
        if (folder / name).is_file() and digest(folder / name) == digests[name]:
            leaving.add(name)  # it is just what we would write, so nothing of the user's is lost
        else:
            build.renamed[name] = _spare_name(folder, name)
    build.removed = sorted(leaving - digests.keys())
    build.outdated = sorted(edited - digests.keys())
    build.files = [folder / name for name in digests]

    plan = []
    if (folder / MANIFEST).is_file():
        plan.append(Move(MANIFEST, f"{work.name}/old/{MANIFEST}"))
    plan += [Move(name, f"{work.name}/old/{name}") for name in sorted(leaving)]
    plan += [Move(name, spare) for name, spare in build.renamed.items()]
    plan += [Move(f"{work.name}/new/{name}", name, digests[name]) for name in digests]
    plan.append(Move(f"{work.name}/new/{MANIFEST}", MANIFEST))
    moves.make(folder, work, plan)


def _culprit(folder: Path, error: OSError) -> Path:
    """The file that an error is about, by the name that the user knows; or else the folder."""
    for name in (error.filename, error.filename2):
        if isinstance(name, str | Path) and Path(name).is_relative_to(folder):
            inside = Path(name).relative_to(folder).as_posix()
            if not inside.startswith((_WORK_PREFIX, _LOCK)):
                return Path(name)
    return folder


def _complaint(folder: Path, error: OSError) -> str:
    path = _culprit(folder, error)
    reason = system_reason(error)
    if isinstance(error, PermissionError) and path != folder:
        return say("error.file-in-use", path=path, reason=reason)
    return say("error.folder-unwritable", path=path, reason=reason)


@contextmanager
def _explained(folder: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise OutputError(_complaint(folder, error)) from error


def _take_back(folder: Path, work: Path) -> None:
    """Undoes an unfinished swap, and clears its work folder away. If that fails, all is left for the next build."""
    try:
        moves.undo(folder, work)
    except OSError as error:
        complaint = _complaint(folder, error)
        raise OutputError(say("error.not-restored", complaint=complaint, kept=work / "old")) from error
    shutil.rmtree(work, ignore_errors=True)  # whatever stays has no journal, and the next build clears it


@contextmanager
def _held(folder: Path) -> Iterator[None]:
    """Keeps other builds out, and first undoes what a killed one left. The system frees a dead process's lock."""
    import filelock

    lock = filelock.FileLock(folder / _LOCK)
    try:
        patiently(lambda: lock.acquire(timeout=_LOCK_SECONDS))
    except filelock.Timeout:
        raise OutputError(say("error.folder-busy", path=folder)) from None
    try:
        for left_behind in sorted(folder.glob(f"{_WORK_PREFIX}*")):
            _take_back(folder, left_behind)
        yield
    finally:
        # While it is still held: filelock sees that a file it has waited on is gone, and starts again.
        # Windows refuses this, and there filelock removes the file itself.
        with suppress(OSError):
            (folder / _LOCK).unlink()
        lock.release()


def restore(folder: Path) -> None:
    """Brings the last whole build back, if one after it was killed. Otherwise nothing is touched."""
    with _explained(folder):
        if any(moves.unfinished(work) for work in folder.glob(f"{_WORK_PREFIX}*")):
            with _held(folder):
                pass  # taking the lock restores the folder


@contextmanager
def replacing(folder: Path) -> Iterator[Build]:
    """Gives a folder to write in. If the block ends well, its files replace those of the build before."""
    with _explained(folder):
        is_new = not folder.exists()
        folder.mkdir(parents=True, exist_ok=True)
        try:
            with _held(folder):
                # Not mkdtemp: on Windows only its owner may read what it makes, and files keep that when moved.
                work = folder / f"{_WORK_PREFIX}{secrets.token_hex(4)}"
                try:
                    build = Build(work / "new")
                    build.staging.mkdir(parents=True)
                    yield build
                    _swap(folder, work, build)
                finally:
                    _take_back(folder, work)
        finally:
            if is_new:
                with suppress(OSError):
                    folder.rmdir()  # only if it is empty


@contextmanager
def replacing_file(path: Path, content: bytes) -> Iterator[None]:
    """Puts `content` on the disk beside `path` first. If the block ends well, it takes the file's place in one step."""
    target = Path(os.path.realpath(path))
    spare = target.with_name(f".{target.name}.{os.getpid()}.new")
    try:
        if target.exists() and not os.access(target, os.W_OK):
            raise PermissionError(errno.EACCES, say("error.read-only"))
        moves.write_through(spare, content)
        with suppress(FileNotFoundError):
            shutil.copymode(target, spare)
        yield
        patiently(lambda: os.replace(spare, target))
    except OSError as error:
        raise OutputError(say("error.register-unwritable", path=path, reason=system_reason(error))) from error
    finally:
        with suppress(OSError):
            spare.unlink()
