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
        click.echo("Interrupted; nothing was changed.", err=True)
        sys.exit(_INTERRUPTED)


def refuse_existing(path: Path) -> None:
    """Raises OutputError if anything is at this path, even a broken link."""
    if os.path.lexists(path):
        raise OutputError(f"{path}: is there already, and may hold your edits; name another file, or move it away")


def write_new(path: Path, text: str) -> None:
    """Writes a file that must not be there yet, and makes its folders. Raises OutputError."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("x", encoding="utf-8", newline="\n") as file:
            file.write(text)
    except OSError as error:
        raise OutputError(f"{path}: cannot be written ({error.strerror or error}); choose another file") from error
