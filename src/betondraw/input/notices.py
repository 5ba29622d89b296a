"""Warnings about input that could still be used."""

from __future__ import annotations

from pathlib import Path

from betondraw.core.findings import Finding, phrase
from betondraw.core.rules import Rule


def notice(file: Path, place: str, key: str, /, **values: object) -> Finding:
    """It names the file without its folder, so that the outputs do not depend on where the input lies."""
    where = phrase("input.place", place=place.replace(str(file), file.name, 1))
    shown = {name: _printable(value) if isinstance(value, str) else value for name, value in values.items()}
    return Finding(Rule.INPUT, "", "warning", where, remark=phrase(key, **shown))


def _printable(text: str) -> str:
    return "".join(c if c.isprintable() else " " for c in text[:200])
