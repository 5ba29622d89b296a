"""The report of a project, built again whenever a file that it was read from changes."""

from __future__ import annotations

import secrets
import time
from dataclasses import dataclass, replace
from pathlib import Path

from betondraw import api
from betondraw.core.errors import InputError
from betondraw.core.speaking import say, speaking, spoken
from betondraw.export.report import page
from betondraw.input.files.text_file import telling
from betondraw.input.limits import PROBLEMS_SHOWN
from betondraw.project.job import Job
from betondraw.project.reading import project_language

_SETTLE = 0.1  # seconds; an editor may save in several steps
Stamp = tuple[int, int, int] | None


@dataclass(frozen=True)
class Shown:
    """`page` is from the last input that could be used, and `problems` are those of the input as it is now."""

    build: str
    page: bytes
    problems: tuple[str, ...] = ()
    building: bool = False


def _stamp(path: Path) -> Stamp:
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino


def _shown(job: Job | None) -> Shown:
    build = secrets.token_hex(8)
    return Shown(build, page(job, build).encode())


class Preview:
    """`shown` is replaced whole, so the server's threads may read it at any time."""

    def __init__(self, source: Path) -> None:
        self.source = source
        self._read: dict[Path, Stamp] = {}
        self._language = project_language(source)
        with speaking(self._language or spoken()):
            self.shown = replace(_shown(None), building=True)

    def _stamps(self) -> dict[Path, Stamp]:
        return {path: _stamp(path) for path in self._read}

    def changed(self) -> bool:
        """Whether a file has been saved since it was read, and has come to rest."""
        if (now := self._stamps()) == self._read:
            return False
        time.sleep(_SETTLE)
        return self._stamps() == now

    def rebuild(self) -> Job | None:
        """Gives None if the input cannot be used."""
        self.shown = replace(self.shown, building=True)
        # Reading stops at a mistake, so the files of the build before are still watched.
        self._read = self._stamps()
        read: dict[Path, Stamp] = {}

        def heard(path: Path) -> None:
            self._read[path] = read.setdefault(path, _stamp(path))

        try:
            with telling(heard):
                job = api.check(self.source)._job
            self.shown = _shown(job)
            self._read = read
            self._language = job.project.language
            return job
        except InputError as error:
            problems = tuple(map(str, error.problems[:PROBLEMS_SHOWN]))
        except Exception as error:  # the next save may well build, so the preview goes on
            with speaking(self._language or spoken()):
                problems = (say("serve.not-built", path=self.source, error=f"{type(error).__name__}: {error}"),)
        self.shown = replace(self.shown, problems=problems, building=False)
        return None
