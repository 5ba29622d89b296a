"""The commands. Exit 0: no error. Exit 1: a member breaks a rule. Exit 2: the input or the folder cannot be used."""

from __future__ import annotations

import gc
import pkgutil
import signal
import sys
from importlib import import_module

import click

from betondraw.core import parallel


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="betondraw")
def commands() -> None:
    """Reinforcement detailing to SNI 2847: checked shop drawings and bar schedules."""


for _module in pkgutil.iter_modules(__path__):
    if _module.name.endswith("_commands"):
        for _command in import_module(f"{__name__}.{_module.name}").COMMANDS:
            commands.add_command(_command)


def main() -> None:
    # A request to stop unwinds like Ctrl-C, so that a half-written build is cleared away.
    """The `betondraw` command: prepares the process, and runs what the arguments ask for."""
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    for stream in (sys.stdout, sys.stderr):
        if reconfigure := getattr(stream, "reconfigure", None):
            reconfigure(errors="replace")  # an old Windows console has no φ
    parallel.allow_spawning()
    with parallel.seldom_collecting():
        try:
            commands(prog_name="betondraw")
        finally:
            gc.freeze()  # the process is ending, and need not look for garbage first
