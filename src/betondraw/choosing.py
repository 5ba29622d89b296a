"""A project handed back with the bars that design chose."""

from __future__ import annotations

import copy
from collections.abc import Callable, Mapping
from typing import Any, cast

from betondraw.api import Result, Source, check, load
from betondraw.members.inputs import Project


def choose_bars(source: Source, *, progress: Callable[[str, int, int], None] | None = None) -> tuple[Project, Result]:
    """The project with a callout for every bar that it left to design, and its checks. Raises InputError.

    A member that no bars can satisfy gets the nearest attempt, and an error in the result.
    """
    from betondraw.project.written_back import settle_types, write_back

    job = check(source, progress=progress)._job
    data: dict[str, Any] = copy.deepcopy(dict(source if isinstance(source, Mapping) else load(source)))
    write_back(data, job)
    job = settle_types(data, job, lambda changed: check(cast(Project, changed), progress=progress)._job)
    return cast(Project, data), Result(job)
