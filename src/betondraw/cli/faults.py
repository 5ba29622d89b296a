"""Exit 3: a fault in betondraw itself, and the log that helps to mend it."""

from __future__ import annotations

import platform
import re
import sys
import tempfile
from collections.abc import Sequence
from typing import Any, NoReturn

import click

from betondraw.api import Result
from betondraw.core.errors import Fault
from betondraw.core.speaking import say

_RULE_BROKEN = 1
_FAULT = 3
_MOST_NAMED = 10


def _versions() -> str:
    """Of betondraw and of the libraries that it needs, as far as they are installed."""
    from importlib import metadata

    installed = {package.name.lower(): package for package in metadata.distributions() if package.name}
    needs = installed["betondraw"].requires if "betondraw" in installed else None
    names = ["betondraw"] + [re.split(r"[^\w.-]", need)[0].lower() for need in needs or () if "extra" not in need]
    return ", ".join(f"{name} {installed[name].version}" for name in names if name in installed)


def _log_text(faults: Sequence[Fault]) -> str:
    """In English, for whoever mends the fault. Members with the same traceback share it."""
    members: dict[str, list[str]] = {}
    for fault in faults:
        members.setdefault(fault.trace, []).append(fault.member or "none")
    parts = [f"Command: {sys.argv[1:]}\nPython {platform.python_version()} on {platform.platform()}\n{_versions()}\n"]
    parts += [f"Member: {', '.join(names)}\n{trace}" for trace, names in members.items()]
    return "\n".join(parts)


def _exit_with_log(faults: Sequence[Fault]) -> NoReturn:
    """The log goes to the temporary folder, since `check` writes nothing and a failed build leaves its folder alone."""
    text = _log_text(faults)
    try:
        with tempfile.NamedTemporaryFile(prefix="betondraw-fault-", suffix=".log", delete=False) as log:
            log.write(text.encode(errors="replace"))
        click.echo(say("fault.send-log", path=log.name), err=True)
    except OSError:
        click.echo(f"{say('fault.send-text')}\n{text}", err=True)
    sys.exit(_FAULT)


def finish(result: Result) -> NoReturn:
    """Ends a command that has checked a project: with 3 after a fault, with 1 if a rule is broken, or else with 0."""
    faults = result._job.faults
    for fault in faults[:_MOST_NAMED]:
        click.echo(say(f"fault.{fault.stage}", member=fault.member, error=fault.error), err=True)
    if len(faults) > _MOST_NAMED:
        click.echo(say("fault.more", count=len(faults) - _MOST_NAMED), err=True)
    if faults:
        _exit_with_log(faults)
    sys.exit(0 if result.ok else _RULE_BROKEN)


class GuardedGroup(click.Group):
    """Commands whose crash exits 3. Python's own 1 would say that a rule is broken and everything is written."""

    def invoke(self, ctx: click.Context) -> Any:
        """Runs the command that the arguments name. What click deals with itself is let through."""
        try:
            return super().invoke(ctx)
        except (click.ClickException, click.Abort, click.exceptions.Exit, BrokenPipeError):
            raise
        except Exception as error:
            fault = Fault.of(error, "command")
            click.echo(say("fault.command", error=fault.error), err=True)
            _exit_with_log([fault])
