"""The commands.

Exit 0: no error. 1: a member breaks a rule. 2: the input or the folder cannot be used. 3: a fault in betondraw.
"""

from __future__ import annotations

import gc
import io
import pkgutil
import signal
import sys
from importlib import import_module

import click

from betondraw.cli.faults import GuardedGroup
from betondraw.core import parallel


@click.group(cls=GuardedGroup, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="betondraw")
def commands() -> None:
    """Reinforcement detailing to SNI 2847: checked shop drawings and bar schedules."""


for _module in pkgutil.iter_modules(__path__):
    if _module.name.endswith("_commands"):
        for _command in import_module(f"{__name__}.{_module.name}").COMMANDS:
            commands.add_command(_command)


def _prepare(stream: object) -> None:
    """A file or a pipe gets UTF-8, since Windows would give it a code page that has no Ø or φ."""
    if not isinstance(stream, io.TextIOWrapper):
        return
    if stream.isatty():
        stream.reconfigure(errors="replace")
    else:
        stream.reconfigure(encoding="utf-8", errors="replace")


def main() -> None:
    """The `betondraw` command: prepares the process, and runs what the arguments ask for."""
    # A request to stop unwinds like Ctrl-C, so that a half-written build is cleared away.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    _prepare(sys.stdout)
    _prepare(sys.stderr)
    parallel.allow_spawning()
    with parallel.seldom_collecting():
        try:
            commands(prog_name="betondraw")
        finally:
            gc.freeze()  # the process is ending, and need not look for garbage first
