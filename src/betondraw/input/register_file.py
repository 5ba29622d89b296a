"""The register of marks that earlier builds gave."""

from __future__ import annotations

import json
import os
from pathlib import Path

from betondraw.core.errors import refusal
from betondraw.core.project import Register
from betondraw.input.files.text_file import read_text

FORMAT = 1
_FILE_BYTES = 64_000_000
_HIGHEST_MARK = 999_999_999
_CURE = "restore it from your version control or a backup, or name a new file to start the marks afresh"


def _number(value: object) -> int:
    if type(value) is not int or not 0 <= value <= _HIGHEST_MARK:
        raise ValueError(f"{str(value)[:20]!r} is not a mark's number")
    return value


def read_register(path: Path) -> Register:
    """A file that is not there yet is an empty register. A damaged one is refused, never replaced."""
    if not os.path.exists(path):
        return Register()
    text = read_text(path, _FILE_BYTES)
    try:
        data = json.loads(text)
        if data["format"] != FORMAT:
            raise refusal(path, f"format {str(data['format'])[:20]} is not one that this betondraw reads; upgrade it")
        marks = {str(entry["bar"]): _number(entry["mark"]) for entry in data["marks"]}
        if len(set(marks.values())) != len(data["marks"]):
            raise ValueError("a mark or a bar is listed twice")
        return Register(marks, max([_number(data["last"]), *marks.values()]))
    except json.JSONDecodeError as error:
        raise refusal(f"{path}:{error.lineno}", f"this is not a register of marks ({error.msg}); {_CURE}") from None
    except ValueError as error:
        raise refusal(path, f"this register of marks is damaged: {error}; {_CURE}") from None
    except (KeyError, TypeError, RecursionError):
        raise refusal(path, f"this is not a register of marks; {_CURE}") from None
