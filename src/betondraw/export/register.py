"""The register of marks, brought up to date by a build."""

from __future__ import annotations

import json
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from betondraw.core.errors import OutputError
from betondraw.core.project import Register
from betondraw.core.speaking import say
from betondraw.export.folder import replacing_file
from betondraw.input.register_file import FORMAT, read_register
from betondraw.project.job import Job

_OUTPUT_STEMS = (".betondraw", "calculations", "checks", "cutting", "drawings", "model", "report", "schedule", "tags")


def _text(register: Register, in_use: set[str]) -> str:
    """One line a mark, so that version control shows what an edit did."""
    entries = []
    for bar, number in sorted(register.marks.items(), key=lambda pair: pair[1]):
        entry = {"mark": number, "bar": bar}
        if bar not in in_use:
            entry["retired"] = True
        entries.append(entry)
    lines = ",\n".join(f"  {json.dumps(entry)}" for entry in entries)
    return f'{{"format": {FORMAT}, "last": {register.last}, "marks": [\n{lines}\n]}}\n'


@contextmanager
def recording(job: Job, path: Path | None, out: Path) -> Iterator[None]:
    """Records the job's marks in `path` if the block ends well. What would stop that is found before the block."""
    if path is None:
        yield
        return
    if path.resolve().parent == out.resolve() and path.stem.lower() in _OUTPUT_STEMS:
        raise OutputError(say("error.register-is-output", path=path))
    before = job.project.register
    given = {mark.description: int(mark.name) for mark in {row.mark for row in job.rows}}
    after = Register({**before.marks, **given}, max([before.last, *given.values()]))

    def refuse_if_changed() -> None:
        if read_register(path) not in (before, after):
            raise OutputError(say("error.register-changed", path=path))

    refuse_if_changed()
    with replacing_file(path, _text(after, set(given)).encode()):
        yield
        refuse_if_changed()
