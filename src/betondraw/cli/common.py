"""What all commands share."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import click

from betondraw.cli import report
from betondraw.core.errors import InputError, OutputError
from betondraw.core.speaking import say, system_reason

_INTERRUPTED = 130
PATH = click.Path(path_type=Path, readable=False)


@contextmanager
def refusing() -> Iterator[None]:
    """Turns what cannot be used into a message and exit 2."""
    try:
        yield
    except InputError as error:
        report.problems(error.problems)
        sys.exit(2)
    except OutputError as error:
        click.echo(error, err=True)
        sys.exit(2)
    except KeyboardInterrupt:
        click.echo(say("terminal.interrupted"), err=True)
        sys.exit(_INTERRUPTED)


def refuse_existing(path: Path) -> None:
    """Raises OutputError if anything is at this path, even a broken link."""
    if os.path.lexists(path):
        raise OutputError(say("error.output-exists", path=path))


def write_new(path: Path, text: str) -> None:
    """Writes a file that must not be there yet, and makes its folders. Raises OutputError."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("x", encoding="utf-8", newline="\n") as file:
            file.write(text)
    except OSError as error:
        raise OutputError(say("error.output-unwritable", path=path, reason=system_reason(error))) from error
