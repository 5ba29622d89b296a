"""The language of the terminal: the one that `--language` names, or the project's, or the computer's."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import TypeVar, get_args

import click

from betondraw.core.project import Language
from betondraw.core.speaking import insisting, speaking
from betondraw.project.reading import project_language

F = TypeVar("F", bound=Callable[..., object])
_HELP = "Of the terminal. By default the project's, or with none the computer's."


def _insist(context: click.Context, _: click.Parameter, language: Language | None) -> Language | None:
    if language:
        context.find_root().with_resource(insisting(language))
    return language


def language_option(help_text: str = _HELP, *, passed: bool = False) -> Callable[[F], F]:
    """`--language`, which holds until the process has said all. If `passed`, the command is given it too."""
    choices = click.Choice(get_args(Language))
    return click.option("--language", type=choices, callback=_insist, expose_value=passed, help=help_text)


def follow_project(source: Path) -> None:
    """From here on the command speaks the project's language, if its file can be read."""
    if language := project_language(source):
        click.get_current_context().find_root().with_resource(speaking(language))
