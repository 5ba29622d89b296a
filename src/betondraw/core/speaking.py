"""The language of what is said to the user at once: input errors, and what the commands print.

It is the one that the user insists on, or else the project's, or else the computer's.
Findings and sheets do not come this way. They keep their phrases, and are worded when they are printed.
"""

from __future__ import annotations

import errno
import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from betondraw.core.project import Language
from betondraw.core.words import catalogue

_LOCALE_VARIABLES = ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG")  # in gettext's order
_INDONESIAN_LOCALES = ("id", "in", "indonesian")
_WINDOWS_INDONESIAN = 0x21  # LANG_INDONESIAN
_WINDOWS_PRIMARY_LANGUAGE = 0x3FF  # the bits of a language identifier that leave out the country

_spoken: ContextVar[Language | None] = ContextVar("spoken", default=None)
_insisted: ContextVar[Language | None] = ContextVar("insisted", default=None)


@contextmanager
def speaking(language: Language) -> Iterator[None]:
    """Within the block, `say` uses this language, unless another is insisted on."""
    token = _spoken.set(language)
    try:
        yield
    finally:
        _spoken.reset(token)


@contextmanager
def insisting(language: Language | None) -> Iterator[None]:
    """Within the block, `say` uses this language whatever a project states. None leaves the choice open."""
    token = _insisted.set(language)
    try:
        yield
    finally:
        _insisted.reset(token)


def _windows_language() -> int:
    """The identifier of the language in which Windows shows its menus; 0 on any other system."""
    if sys.platform == "win32":
        import ctypes

        return int(ctypes.windll.kernel32.GetUserDefaultUILanguage())
    return 0


def locale_language() -> Language:
    """Indonesian if the computer is set to it, and otherwise English."""
    for variable in _LOCALE_VARIABLES:
        if locale := os.environ.get(variable):
            name = re.split(r"[^a-z]", locale.lower())[0]
            return "id" if name in _INDONESIAN_LOCALES else "en"
    return "id" if _windows_language() & _WINDOWS_PRIMARY_LANGUAGE == _WINDOWS_INDONESIAN else "en"


def spoken() -> Language:
    """The language that `say` uses now."""
    return _insisted.get() or _spoken.get() or locale_language()


def say(key: str, /, **values: object) -> str:
    """The catalogue's text `key`, with its gaps filled by name. Numbers are shown as a project file takes them."""
    return catalogue(spoken())[key].format_map(values)


def system_reason(error: OSError) -> str:
    """Why the operating system refused: in the spoken language if the reason is a common one, or else in its words."""
    key = f"os.{errno.errorcode.get(error.errno or 0, '').lower()}"
    return say(key) if key in catalogue(spoken()) else str(error.strerror or error)
