"""The language of what is said to the user at once: input errors, and what the commands print.

Findings and sheets do not come this way. They keep their phrases, and are worded when they are printed.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from betondraw.core.project import Language
from betondraw.core.words import catalogue

_spoken: ContextVar[Language] = ContextVar("spoken", default="en")


@contextmanager
def speaking(language: Language) -> Iterator[None]:
    """Within the block, `say` uses this language."""
    token = _spoken.set(language)
    try:
        yield
    finally:
        _spoken.reset(token)


def spoken() -> Language:
    """The language that `say` uses now."""
    return _spoken.get()


def say(key: str, /, **values: object) -> str:
    """The catalogue's text `key`, with its gaps filled by name. Numbers are shown as a project file takes them."""
    return catalogue(spoken())[key].format_map(values)
