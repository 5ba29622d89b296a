"""The register of marks that earlier builds gave."""

from __future__ import annotations

import json
import os
from pathlib import Path

from betondraw.core.errors import refusal
from betondraw.core.project import Register
from betondraw.core.speaking import say
from betondraw.input.files.text_file import read_text

FORMAT = 1
_FILE_BYTES = 64_000_000
_HIGHEST_MARK = 999_999_999


def _number(value: object) -> int:
    if type(value) is not int or not 0 <= value <= _HIGHEST_MARK:
        raise ValueError(say("error.register-number", text=str(value)[:20]))
    return value


def read_register(path: Path) -> Register:
    """A file that is not there yet is an empty register. A damaged one is refused, never replaced."""
    if not os.path.exists(path):
        return Register()
    text = read_text(path, _FILE_BYTES)
    try:
        data = json.loads(text)
        if data["format"] != FORMAT:
            raise refusal(path, say("error.register-format", format=str(data["format"])[:20]))
        marks = {str(entry["bar"]): _number(entry["mark"]) for entry in data["marks"]}
        if len(set(marks.values())) != len(data["marks"]):
            raise ValueError(say("error.register-twice"))
        return Register(marks, max([_number(data["last"]), *marks.values()]))
    except json.JSONDecodeError as error:
        raise refusal(f"{path}:{error.lineno}", say("error.not-a-register")) from None
    except ValueError as error:
        raise refusal(path, say("error.register-damaged", reason=error)) from None
    except (KeyError, TypeError, RecursionError):
        raise refusal(path, say("error.not-a-register")) from None
