"""What the commands print."""

from __future__ import annotations

import sys
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

import click

from betondraw.core.errors import Problem
from betondraw.input.limits import PROBLEMS_SHOWN
from betondraw.project.job import Check, Job, Progress
from betondraw.schedule.table import couplers_by_size, totals_by_size

_COLOURS = {"error": "red", "warning": "yellow"}


@contextmanager
def progress_bar() -> Iterator[Progress | None]:
    """Only on a terminal."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich import console, progress

    # It has no thread of its finding, since that would keep the workers from being forked.
    with progress.Progress(console=console.Console(stderr=True), transient=True, auto_refresh=False) as bar:
        task = bar.add_task("Reading", total=None)
        shown_stage = ""
        shown_at = 0.0

        def show(stage: str, done: int, total: int) -> None:
            nonlocal shown_stage, shown_at
            if stage != shown_stage or time.monotonic() > shown_at + 0.1:
                bar.update(task, description=stage.capitalize(), completed=done, total=total, refresh=True)
                shown_stage = stage
                shown_at = time.monotonic()

        yield show


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def printable(text: str) -> str:
    """With "?" for each control character, so that a user's text cannot steer the terminal."""
    return "".join(c if c.isprintable() else "?" for c in text)


def notes(remarks: Sequence[Problem], most: int = 30) -> None:
    """Prints the first `most` notes, on standard error."""
    for note in remarks[:most]:
        click.echo(printable(f"note: {note}"), err=True)
    if len(remarks) > most:
        click.echo(f"… and {len(remarks) - most} more notes.", err=True)


def problems(remarks: Sequence[Problem]) -> None:
    """Prints the input's mistakes and their count, on standard error."""
    for problem in remarks[:PROBLEMS_SHOWN]:
        click.echo(printable(str(problem)), err=True)
    shown = f", of which the first {PROBLEMS_SHOWN} are shown" if len(remarks) > PROBLEMS_SHOWN else ""
    click.echo(f"{_counted(len(remarks), 'mistake')} in the input{shown}; nothing was written.", err=True)


def failures(checks: Sequence[Check], most: int | None = 30) -> None:
    """Prints the project's own warnings, then the members' errors and warnings: the first `most`, or all."""
    failed = sorted((check for check in checks if check.status in _COLOURS), key=lambda c: (bool(c.member), c.status))
    for check in failed[:most]:
        status = click.style(check.status, fg=_COLOURS[check.status])
        clause = f" [{check.clause}]" if check.clause else ""
        click.echo(f"{status}: {', '.join(filter(None, (check.member, check.where)))}{clause}: {check.message}")
    if most is not None and len(failed) > most:
        click.echo(f"… and {len(failed) - most} more; `betondraw check` prints them all.")


def verdict(job: Job) -> None:
    """Prints the counts of errors, warnings and passes, and the rules that were not checked."""
    counts = Counter(finding.status for _, finding in job.findings)
    failing = sum(bool(item.errors) for item in job.members)
    errors = _counted(counts["error"], "error") + (f" in {_counted(failing, 'member')}" if failing else "")
    click.echo(f"Checks:  {errors}, {_counted(counts['warning'], 'warning')}, {counts['ok']} passed")
    if unchecked := dict.fromkeys(finding.rule for _, finding in job.findings if finding.status == "unchecked"):
        click.echo(f"Not checked: {', '.join(unchecked)}")


def summary(job: Job, out: Path) -> None:
    """Prints what a build made: members, sheets, steel by size, and the verdict."""
    kinds = Counter(item.member.kind for item in job.members)
    click.echo(f"Members: {', '.join(_counted(count, kind) for kind, count in kinds.items())}")
    click.echo(f"Sheets:  {len(job.sheets) if job.drawn else 'none'}, written to {out}")
    totals = totals_by_size(job.rows)
    for number, (size, total) in enumerate(totals.items()):
        click.echo(f"{'Steel:' if not number else '':9}{size!s:6}{total.mass:>12,.1f} kg")
    click.echo(f"{'':9}{'all':6}{sum(total.mass for total in totals.values()):>12,.1f} kg")
    for size, count in couplers_by_size(item.cage for item in job.members).items():
        click.echo(f"{'':9}{_counted(count, f'{size} coupler')}")
    verdict(job)
