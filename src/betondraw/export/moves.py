"""Files moved within a folder, all of them or none.

The plan is written to a journal first, and the journal is deleted last. So while there is a journal, the moves are
unfinished, and any process can take them back.
"""

from __future__ import annotations

import hashlib
import json
import os
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path, PurePosixPath
from typing import NamedTuple, TypeVar

T = TypeVar("T")
_JOURNAL = "journal.json"
_PAUSES = (0.05, 0.1, 0.25, 0.6, 1.0)  # seconds between tries


class Move(NamedTuple):
    """Names are within the folder. A new file has its `digest`, so that undoing can tell if it was edited since."""

    source: str
    target: str
    digest: str = ""


def patiently(action: Callable[[], T]) -> T:
    """Tries again for two seconds while it is refused: on Windows, a virus scanner holds each new file for a moment."""
    for pause in _PAUSES:
        try:
            return action()
        except PermissionError:
            time.sleep(pause)
    return action()


def digest(path: Path) -> str:
    """The SHA-256 of a file's content, in hexadecimal."""
    with patiently(lambda: path.open("rb")) as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def within(folder: Path, name: object) -> bool:
    """Whether a name from a manifest or a journal stays within the folder; those files can be edited."""
    if not isinstance(name, str) or not name or PurePosixPath(name).is_absolute():
        return False
    return (folder / name).parent.resolve().is_relative_to(folder.resolve()) and ".." not in PurePosixPath(name).parts


def write_through(path: Path, content: bytes) -> None:
    """Writes a file, and waits until it is on the disk."""
    with path.open("wb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())


def _move(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    patiently(partial(os.replace, source, target))


def _finish(folder: Path, work: Path, plan: Sequence[Move]) -> None:
    """Deletes the journal, and the subfolders that the moves have left empty."""
    patiently((work / _JOURNAL).unlink)
    names = [name for move in plan for name in (move.source, move.target)]
    for parent in {(folder / name).parent for name in names} - {folder}:
        with suppress(OSError):
            parent.rmdir()


def make(folder: Path, work: Path, plan: Sequence[Move]) -> None:
    """Makes the moves in order, with the journal in `work`. If it raises, call `undo`."""
    write_through(work / _JOURNAL, json.dumps(plan).encode())
    for move in plan:
        _move(folder / move.source, folder / move.target)
    _finish(folder, work, plan)


def unfinished(work: Path) -> bool:
    """Whether `work` holds the journal of moves that were neither completed nor undone."""
    return (work / _JOURNAL).exists()


def _journal(folder: Path, work: Path) -> list[Move]:
    try:
        plan = [Move(*entry) for entry in json.loads(patiently((work / _JOURNAL).read_bytes))]
    except (ValueError, TypeError):
        return []  # it was cut short, so no move had begun
    return [move for move in plan if within(folder, move.source) and within(folder, move.target)]


def undo(folder: Path, work: Path) -> None:
    """Takes back whatever moves of a journal were made, last first. It may be cut short, and run again."""
    if not unfinished(work):
        return
    plan = _journal(folder, work)
    for move in reversed(plan):
        source = folder / move.source
        target = folder / move.target
        if os.path.lexists(source) or not os.path.lexists(target):
            continue
        if move.digest and (not target.is_file() or digest(target) != move.digest):
            continue  # it is the user's now
        _move(target, source)
    _finish(folder, work, plan)
